/** Short cuts for reading, writing and joining blocks of real matrices, under the rules of `quick-access.ts`. */
import { COLON, type Dims, NumArray, type Value, charArray, discard, temporaryArray } from "../values/index.js";
import { copyRun } from "./planes.js";
import { type PlainDoubles, isPlainDoubles } from "./quick.js";

/** One subscript that is known to be valid: evenly spaced positions from 0, or else a `list` that counts from 1. */
interface Axis {
  readonly start: number;
  readonly step: number;
  readonly count: number;
  readonly list: Float64Array | null;
}

const FIRST: Axis = { start: 0, step: 1, count: 1, list: null };
const isWithin = (x: number, size: number): boolean => (x | 0) === x && x >= 1 && x <= size;
const at = ({ start, step, list }: Axis, i: number): number => (list === null ? start + i * step : (list[i] | 0) - 1);

function axisOf(subscript: Value, size: number): Axis | null {
  if (typeof subscript === "number")
    return isWithin(subscript, size) ? { start: (subscript | 0) - 1, step: 1, count: 1, list: null } : null;
  if (subscript === COLON) return { start: 0, step: 1, count: size, list: null };
  if (!(subscript instanceof NumArray) || subscript.dims.length > 2) return null;
  const { range, flat: list, numel: count } = subscript;
  if (range !== null) {
    const { start, step, last } = range;
    const isValid = isWithin(start, size) && isWithin(last, size) && (step | 0) === step;
    return isValid ? { start: (start | 0) - 1, step: step | 0, count, list: null } : null;
  }
  if (list === null) return null;
  for (let i = 0; i < count; i++) if (!isWithin(list[i], size)) return null;
  return { start: 0, step: 0, count, list };
}

function rowsIn({ dims, numel }: NumArray, args: readonly Value[]): Axis | null {
  if (dims.length > 2) return null;
  return args.length === 2
    ? axisOf(args[0], dims[0])
    : args.length === 1 && args[0] !== COLON
      ? axisOf(args[0], numel)
      : null;
}

function columnsIn({ dims }: NumArray, args: readonly Value[]): Axis | null {
  return args.length === 2 ? axisOf(args[1], dims[1]) : FIRST;
}

/** A vector indexed by a vector keeps its own orientation. */
function linearDims(source: Dims, { dims, numel }: NumArray): Dims {
  if ((dims[0] !== 1 && dims[1] !== 1) || (source[0] !== 1 && source[1] !== 1)) return dims;
  return (source[0] === 1) === (dims[0] === 1) ? dims : source[0] === 1 ? [1, numel] : [numel, 1];
}

/** `array(args)`, where that has several elements. */
export function readBlock(array: PlainDoubles, args: readonly Value[]): Value | undefined {
  const rows = rowsIn(array, args);
  const columns = columnsIn(array, args);
  if (rows === null || columns === null || rows.count * columns.count < 2) return undefined;
  const { flat: from, dims: source } = array;
  const dims = args.length === 2 ? [rows.count, columns.count] : linearDims(source, args[0] as NumArray);
  const block = temporaryArray(dims, rows.count * columns.count);
  const to = block.flat;
  for (let j = 0, done = 0; j < columns.count; j++, done += rows.count) {
    const top = at(columns, j) * source[0];
    if (rows.count === 1) to[done] = from[top + at(rows, 0)];
    else if (rows.list === null) copyRun(to, done, from, top + rows.start, rows.count, rows.step);
    else for (let i = 0; i < rows.count; i++) to[done + i] = from[top + at(rows, i)];
  }
  return block;
}

/** `text(first:last)`, for a row that is held as a string. */
export function readText(text: NumArray, args: readonly Value[]): Value | undefined {
  const { compact } = text;
  const part = typeof compact === "string" && text.dims[0] === 1 && args.length === 1 ? rowsIn(text, args) : null;
  if (part === null || part.step !== 1 || typeof compact !== "string") return undefined;
  return charArray([1, part.count], compact.slice(part.start, part.start + part.count), text.doubleQuoted);
}

/** Rows and columns may stand for each other, and with one subscript only the count matters. */
function fitsBlock({ dims, numel }: NumArray, rows: number, columns: number): boolean {
  if (numel !== rows * columns) return false;
  return rows === 1 || columns === 1 ? dims[0] === numel || dims[1] === numel : dims[0] === rows && dims[1] === columns;
}

/** `array(args) = value`, for a real array that the writer owns. */
export function writeBlock(array: NumArray, args: readonly Value[], value: Value): boolean {
  const rows = rowsIn(array, args);
  const columns = columnsIn(array, args);
  const to = array.flat;
  if (rows === null || columns === null || to === null || rows.list === to || columns.list === to) return false;
  const from =
    isPlainDoubles(value) && value.flat !== to && fitsBlock(value, rows.count, columns.count) ? value.flat : null;
  if (from === null && typeof value !== "number") return false;
  for (let j = 0, done = 0; j < columns.count; j++) {
    const top = at(columns, j) * array.dims[0];
    for (let i = 0; i < rows.count; i++) to[top + at(rows, i)] = from === null ? (value as number) : from[done++];
  }
  return true;
}

const heightOf = (part: Value): number => (typeof part === "number" ? 1 : (part as NumArray).dims[0]);
const widthOf = (part: Value): number => (typeof part === "number" ? 1 : (part as NumArray).dims[1]);

/** The width of a row of real scalars and matrices of one height, or -1 for any other row. */
function rowWidth(row: readonly Value[]): number {
  let width = 0;
  for (const part of row) {
    const isPlain = typeof part === "number" || (isPlainDoubles(part) && part.dims.length === 2);
    if (!isPlain || heightOf(part) !== heightOf(row[0])) return -1;
    width += widthOf(part);
  }
  return width;
}

/** `[a, b; c, d]`. It uses up the parts that are `TEMPORARY`. */
export function joinBlocks(rows: readonly (readonly Value[])[]): Value | undefined {
  const width = rowWidth(rows[0]);
  let height = 0;
  for (const row of rows) {
    if (width <= 0 || (row !== rows[0] && rowWidth(row) !== width)) return undefined;
    height += heightOf(row[0]);
  }
  if (height * width < 2) return undefined;
  const joined = temporaryArray([height, width], height * width);
  let top = 0;
  for (const row of rows) {
    const length = heightOf(row[0]);
    let place = top;
    for (const part of row) {
      if (!isPlainDoubles(part)) joined.flat[place] = part as number;
      else if (length === height) copyRun(joined.flat, place, part.flat, 0, part.numel);
      else
        for (let j = 0; j < part.dims[1]; j++) copyRun(joined.flat, place + j * height, part.flat, j * length, length);
      place += widthOf(part) * height;
    }
    top += length;
  }
  for (const row of rows) for (const part of row) if (part instanceof NumArray) discard(part);
  return joined;
}

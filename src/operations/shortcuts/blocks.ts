/** Reading and writing blocks of a matrix, such as `A(i, :)`, that lie within its bounds. */
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import {
  COLON,
  type Dims,
  NumArray,
  type Value,
  allocate,
  charArray,
  matrixDims,
  temporaryArray,
  temporaryFlags,
} from "../../values/index.js";
import { copyDoubles } from "../planes.js";
import { isPlainDoubles } from "./short-arrays.js";

/** What one subscript selects: evenly spaced positions that count from 0, or else a `list` that counts from 1. */
class Axis {
  constructor(
    readonly start: number,
    readonly step: number,
    readonly count: number,
    readonly list: Float64Array | null,
  ) {}

  /** Null unless the range is of whole numbers, small enough that no sum of them leaves 32 bits. */
  static ofRange(start: number, step: number, limit: number): Axis | null {
    if (!isSmall(start) || !isSmall(step) || !isSmall(limit) || step === 0) return null;
    const span = (limit | 0) - (start | 0);
    const count = step === 1 ? span + 1 : Math.floor(span / step) + 1;
    return new Axis((start | 0) - 1, step | 0, Math.max(count | 0, 0), null);
  }

  get last(): number {
    return this.start + (this.count - 1) * this.step;
  }

  at(i: number): number {
    return this.list === null ? this.start + i * this.step : (this.list[i] | 0) - 1;
  }
}

const FIRST = new Axis(0, 1, 1, null);
const isSmall = (x: number): boolean => (x << 2) >> 2 === x && !Object.is(x, -0);
const isWithin = (x: number, size: number): boolean => (x | 0) === x && x >= 1 && x <= size;

/** Null unless all that it selects lies within `size`. */
function axisOf(subscript: Value, size: number): Axis | null {
  if (typeof subscript === "number")
    return isWithin(subscript, size) ? new Axis((subscript | 0) - 1, 1, 1, null) : null;
  if (subscript === COLON) return new Axis(0, 1, size | 0, null);
  if (!(subscript instanceof NumArray) || subscript.dims.length > 2 || subscript.numel === 0) return null;
  const { range, flat: list, numel: count } = subscript;
  if (range !== null) {
    const axis = Axis.ofRange(range.start, range.step, range.last);
    return axis !== null && isWithin(axis.start + 1, size) && isWithin(axis.last + 1, size) ? axis : null;
  }
  if (list === null) return null;
  for (let i = 0; i < count; i++) if (!isWithin(list[i], size)) return null;
  return new Axis(0, 0, count | 0, list);
}

/** With one subscript, the "rows" are all elements. */
function rowsIn({ dims, numel }: NumArray, i: Value, j: Value | undefined): Axis | null {
  if (dims.length > 2) return null;
  return j !== undefined ? axisOf(i, dims[0]) : i === COLON ? null : axisOf(i, numel);
}

function columnsIn({ dims }: NumArray, j: Value | undefined): Axis | null {
  return j === undefined ? FIRST : axisOf(j, dims[1]);
}

/** A vector indexed by a vector keeps its own orientation. */
function linearDims(source: Dims, subscript: Value, count: number): Dims {
  const dims = subscript instanceof NumArray ? subscript.dims : null;
  if (dims !== null && ((dims[0] !== 1 && dims[1] !== 1) || (source[0] !== 1 && source[1] !== 1))) return dims;
  return source[1] === 1 ? matrixDims(count, 1) : matrixDims(1, count);
}

/** Copies one row or column out of a matrix. Its elements lie at `top` and then `stride` times each position of `axis`. */
function readLine(to: Float64Array, done: number, from: Float64Array, top: number, stride: number, axis: Axis): void {
  const { count, list } = axis;
  if (list === null) copyDoubles(to, done, from, top + axis.start * stride, count, axis.step * stride);
  else for (let i = 0; i < count; i++) to[done + i] = from[top + ((list[i] | 0) - 1) * stride];
}

/** The reverse. With `advance` 0, one element goes to every place. */
function writeLine(
  to: Float64Array,
  top: number,
  stride: number,
  axis: Axis,
  from: Float64Array,
  done: number,
  advance: number,
): void {
  const { count, list } = axis;
  const start = top + axis.start * stride;
  const step = axis.step * stride;
  if (list !== null) for (let i = 0; i < count; i++) to[top + ((list[i] | 0) - 1) * stride] = from[done + i * advance];
  else if (step === 1 && count === from.length) to.set(from, start);
  // No position leaves 32 bits, which V8 cannot know.
  else
    for (let i = 0, at = start | 0; i < count; i++, at = (at + step) | 0, done = (done + advance) | 0)
      to[at] = from[done];
}

function readDoubles(array: NumArray, dims: Dims, rows: Axis, columns: Axis): NumArray {
  const block = temporaryArray(dims, rows.count * columns.count);
  const from = array.flat as Float64Array;
  const height = array.dims[0] | 0;
  if (rows.count === 1) readLine(block.flat, 0, from, rows.at(0), height, columns);
  else
    for (let j = 0; j < columns.count; j++) readLine(block.flat, j * rows.count, from, columns.at(j) * height, 1, rows);
  return block;
}

/** Logicals and characters. */
function readBytes(array: NumArray, dims: Dims, rows: Axis, columns: Axis): NumArray {
  const { compact, doubleQuoted } = array;
  const count = rows.count * columns.count;
  if (typeof compact === "string" && columns === FIRST && rows.step === 1)
    return charArray(dims, compact.slice(rows.start, rows.start + count), doubleQuoted);
  const block =
    array.cls === "logical" ? temporaryFlags(dims, count) : charArray(dims, allocate("char", count), doubleQuoted);
  const to = block.re as Uint8Array;
  const from = array.re as Uint8Array;
  for (let j = 0, done = 0; j < columns.count; j++) {
    const top = columns.at(j) * array.dims[0];
    for (let i = 0; i < rows.count; i++) to[done++] = from[top + rows.at(i)];
  }
  return block;
}

/** `array(i)` or `array(i, j)`, where that is not one element. */
export function readBlock(array: NumArray, i: Value, j: Value | undefined): Value | undefined {
  const isBytes = (array.cls === "char" || array.cls === "logical") && array.numel > 1;
  const rows = isBytes || isPlainDoubles(array) ? rowsIn(array, i, j) : null;
  const columns = rows && columnsIn(array, j);
  if (rows === null || columns === null || rows.count * columns.count === 1) return undefined;
  // The general loops are faster for many bytes.
  if (isBytes && array.compact === null && rows.count * columns.count >= LONG_ARRAY) return undefined;
  const dims = j === undefined ? linearDims(array.dims, i, rows.count) : matrixDims(rows.count, columns.count);
  return isBytes ? readBytes(array, dims, rows, columns) : readDoubles(array, dims, rows, columns);
}

/** Rows and columns may stand for each other, and with one subscript only the count matters. */
function fitsBlock({ dims, numel }: NumArray, rows: number, columns: number): boolean {
  if (numel !== rows * columns) return false;
  return rows === 1 || columns === 1 ? dims[0] === numel || dims[1] === numel : dims[0] === rows && dims[1] === columns;
}

// Scratch space that carries nothing from one call to the next.
const scalar = new Float64Array(1);

/** `array(i) = value` or `array(i, j) = value`, for a real array that the writer owns. */
export function writeBlock(array: NumArray, i: Value, j: Value | undefined, value: Value): boolean {
  const rows = rowsIn(array, i, j);
  const columns = columnsIn(array, j);
  const to = array.flat;
  if (rows === null || columns === null || to === null || rows.list === to || columns.list === to) return false;
  let from: Float64Array = scalar;
  if (typeof value === "number") scalar[0] = value;
  else if (isPlainDoubles(value) && value.flat !== to && fitsBlock(value, rows.count, columns.count)) from = value.flat;
  else return false;
  const advance = from === scalar ? 0 : 1;
  const height = array.dims[0] | 0;
  if (rows.count === 1) writeLine(to, rows.at(0), height, columns, from, 0, advance);
  else
    for (let j = 0; j < columns.count; j++)
      writeLine(to, columns.at(j) * height, 1, rows, from, j * rows.count * advance, advance);
  return true;
}

/** Makers of values. They keep the two normal forms: scalars are unwrapped, and zero imaginary parts are dropped. */
import type { Complex } from "../numeric/complex.js";
import { NumArray, type MatrixForm } from "./kinds/array.js";
import {
  allocate,
  allocateUnset,
  type ArrayClass,
  convertData,
  type Data,
  type FloatData,
  narrowInteger,
} from "./classes.js";
import { Cell, Struct } from "./kinds/containers.js";
import { type Dims, EMPTY_DIMS, SCALAR_DIMS, countOf, matrixDims } from "./dims.js";
import { checkedContainerCount, reserveHeap } from "./limits.js";
import { TEMPORARY } from "./ownership.js";
import { takeShortSpare } from "./spares.js";
import type { ArrayValue, Value } from "./value.js";

/** `[]`. It has no owner and so never changes. */
export const EMPTY: NumArray = new NumArray("double", EMPTY_DIMS, new Float64Array(0));

/** The subscript that selects a whole dimension. */
export const COLON: NumArray = charRow(":");

export function allZero(data: FloatData): boolean {
  for (let i = 0; i < data.length; i++) if (data[i] !== 0) return false;
  return true;
}

/** Turns a 1x1 real double or logical array into a `number` or `boolean`. */
export function unwrap<T extends Value>(value: T): T | number | boolean {
  if (!(value instanceof NumArray) || value.numel !== 1) return value;
  if (value.cls === "logical") return value.re[0] !== 0;
  return value.cls === "double" && !value.isComplex ? (value.re[0] as number) : value;
}

/** An array over storage that is already of the class. */
export function makeArray(cls: ArrayClass, dims: Dims, re: Data, im: FloatData | null = null): ArrayValue {
  return unwrap(new NumArray(cls, dims, re, im === null || allZero(im) ? null : im));
}

/** An array of results that were computed as doubles: they are rounded and saturated to the class. */
export function fromDoubles(cls: ArrayClass, dims: Dims, re: Float64Array, im: Float64Array | null = null): ArrayValue {
  if (im === null) return makeArray(cls, dims, convertData(re, cls));
  const floatClass = cls === "single" ? "single" : "double";
  return makeArray(floatClass, dims, convertData(re, floatClass), convertData(im, floatClass) as FloatData);
}

function asFloat64(numbers: ArrayLike<number>): Float64Array {
  return numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
}

export function matrix(dims: Dims, numbers: ArrayLike<number>): ArrayValue {
  return makeArray("double", dims, asFloat64(numbers));
}

export function rowVector(numbers: ArrayLike<number>): ArrayValue {
  return matrix([1, numbers.length], numbers);
}

export function columnVector(numbers: ArrayLike<number>): ArrayValue {
  return matrix([numbers.length, 1], numbers);
}

export function logicalArray(dims: Dims, flags: Uint8Array | readonly boolean[]): ArrayValue {
  return makeArray("logical", dims, flags instanceof Uint8Array ? flags : new Uint8Array(flags as unknown as number[]));
}

export function scalarOf(cls: ArrayClass, x: number | bigint): ArrayValue {
  if (typeof x === "bigint")
    return makeArray(cls, SCALAR_DIMS, convertData(x < 0n ? BigInt64Array.of(x) : BigUint64Array.of(x), cls));
  if (cls === "double") return x;
  const integer = narrowInteger(cls, x);
  return integer === undefined
    ? fromDoubles(cls, SCALAR_DIMS, Float64Array.of(x))
    : new NumArray(cls, SCALAR_DIMS, integer);
}

export function complexScalar(z: Complex): number | NumArray {
  return z.im === 0 ? z.re : new NumArray("double", SCALAR_DIMS, z);
}

/** A new array of zeros, which the caller may fill before handing it on. */
export function zeroArray(cls: ArrayClass, dims: Dims): NumArray {
  return new NumArray(cls, dims, allocate(cls, countOf(dims)));
}

function asTemporary(array: NumArray, dims: Dims): NumArray {
  array.dims = dims;
  array.form = "full";
  array.owner = TEMPORARY;
  return array;
}

/** A real array of `count` elements for the evaluator, which the caller must fill. `dims` are in normal form. */
export function temporaryArray(dims: Dims, count: number): NumArray & { flat: Float64Array } {
  const array = takeShortSpare("double", count) ?? new NumArray("double", dims, allocateUnset(count));
  return asTemporary(array, dims) as NumArray & { flat: Float64Array };
}

/** Likewise, filled with zeros. Long storage comes so from the system, which maps its pages only when they are used. */
export function temporaryZeros(dims: Dims, count: number): NumArray & { flat: Float64Array } {
  const spare = takeShortSpare("double", count);
  spare?.flat?.fill(0);
  return asTemporary(spare ?? zeroArray("double", dims), dims) as NumArray & { flat: Float64Array };
}

/** Like `temporaryArray`, for logicals. */
export function temporaryFlags(dims: Dims, count: number): NumArray & { re: Uint8Array } {
  const array = takeShortSpare("logical", count) ?? new NumArray("logical", dims, allocate("logical", count));
  return asTemporary(array, dims) as NumArray & { re: Uint8Array };
}

/** Marks a new matrix as diagonal or as a permutation. Its elements must be so already. */
export function withForm(value: ArrayValue, form: MatrixForm): ArrayValue {
  if (value instanceof NumArray && value.numel !== 1) value.form = form;
  return value;
}

export function charArray(dims: Dims, bytes: string | Uint8Array, doubleQuoted = false): NumArray {
  const array = new NumArray("char", dims, bytes);
  array.doubleQuoted = doubleQuoted;
  return array;
}

/** Every character in single quotes, then every one in double quotes. They have no owner, and so never change. */
const CHARACTERS = new Array<NumArray | undefined>(512).fill(undefined);

export function characterOf(code: number, doubleQuoted: boolean): NumArray {
  const at = doubleQuoted ? code + 256 : code;
  return (CHARACTERS[at] ??= charArray(SCALAR_DIMS, String.fromCharCode(code), doubleQuoted));
}

/** A 1xN row from a byte string, so "" gives 1x0. */
export function charRow(text: string, doubleQuoted = false): NumArray {
  return charArray(matrixDims(1, text.length), text, doubleQuoted);
}

/** Like `charRow`, but "" gives 0x0, as the literal does. */
export function makeText(text: string, doubleQuoted = false): NumArray {
  return charArray(text === "" ? EMPTY_DIMS : matrixDims(1, text.length), text, doubleQuoted);
}

/** One row per line, padded on the right with spaces. */
export function charMatrix(lines: readonly string[], doubleQuoted = false): NumArray {
  if (lines.length === 1) return charRow(lines[0], doubleQuoted);
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const bytes = allocate("char", lines.length * width).fill(32);
  lines.forEach((line, row) => {
    for (let i = 0; i < line.length; i++) bytes[row + i * lines.length] = line.charCodeAt(i);
  });
  return charArray([lines.length, width], bytes, doubleQuoted);
}

/** A list of `count` empty matrices. Unlike a plain array of numbers, it keeps an NA that is stored in it. */
export function emptyValues(count: number): Value[] {
  if (count === 1) return [EMPTY];
  reserveHeap(8 * checkedContainerCount(count));
  return new Array<Value>(count).fill(EMPTY);
}

/** An empty list to push values to, which keeps an NA (see `missing.ts`). */
export function valueList(): Value[] {
  const list: Value[] = [EMPTY];
  list.pop();
  return list;
}

/** A list of one value, which keeps an NA. */
export function soleItem(value: Value): Value[] {
  const list: Value[] = [EMPTY];
  list[0] = value;
  return list;
}

export function emptyCell(dims: Dims = EMPTY_DIMS): Cell {
  return new Cell(dims, emptyValues(countOf(dims)));
}

export function cellRow(items: Value[]): Cell {
  return new Cell([1, items.length], items);
}

export function cellColumn(items: Value[]): Cell {
  return new Cell([items.length, 1], items);
}

export function textCell(dims: Dims, texts: readonly string[]): Cell {
  return new Cell(
    dims,
    texts.map((text) => makeText(text)),
  );
}

export function textCellRow(texts: readonly string[]): Cell {
  return textCell([1, texts.length], texts);
}

export function textCellColumn(texts: readonly string[]): Cell {
  return textCell([texts.length, 1], texts);
}

/** Field names that come from users go in as entries, never as the keys of an object. */
export function scalarStruct(fields: Readonly<Record<string, Value>> | Iterable<readonly [string, Value]>): Struct {
  const struct = new Struct();
  if (Symbol.iterator in fields) for (const entry of fields) struct.fields.set(entry[0], soleItem(entry[1]));
  else for (const name in fields) struct.fields.set(name, soleItem(fields[name]));
  return struct;
}

/** A struct array with one record per element. */
export function structArray<Name extends string>(
  dims: Dims,
  names: readonly Name[],
  records: readonly Readonly<Record<Name, Value>>[],
): Struct {
  const struct = new Struct(dims);
  for (const name of names)
    struct.fields.set(
      name,
      records.map((record) => record[name]),
    );
  return struct;
}

/** Moving elements about, for arrays, cells and structs alike. */
import {
  type Collection,
  type Dims,
  NumArray,
  type Value,
  characterOf,
  countOf,
  fail,
  sizeAlong,
  stridesOf,
  unwrap,
} from "../values/index.js";
import { copyGrid, copyListed, copyRun, finish, mapPlanes, type Plane, toCollection, withDims } from "./planes.js";
import { indexSparse } from "./sparse/indexing.js";

/**
 * Calls `visit` for each column of an array of `dims`, in storage order, with the column's number and the sum of
 * `strides[d]` times its subscript in each dimension `d` after the first.
 */
export function forEachColumn(
  dims: Dims,
  strides: readonly number[],
  visit: (column: number, offset: number) => void,
): void {
  if (countOf(dims) === 0) return;
  const subscripts = new Array<number>(dims.length).fill(0);
  for (let column = 0, offset = 0; ; column++) {
    visit(column, offset);
    let d = 1;
    for (; d < dims.length && ++subscripts[d] === dims[d]; d++) {
      offset -= (dims[d] - 1) * strides[d];
      subscripts[d] = 0;
    }
    if (d >= dims.length) return;
    offset += strides[d];
  }
}

/** The elements at `positions`, which count from 0. A negative position gives zero, or an empty matrix. */
export function gather(value: Value, dims: Dims, positions: Int32Array): Value {
  return finish(
    mapPlanes(toCollection(value), dims, positions.length, (to, from) => copyListed(to, 0, from, 0, positions)),
  );
}

/** The element at `position`, which counts from 0, as a 1x1 value of the same type. */
export function elementAt(value: Value, position: number): Value {
  if (typeof value !== "object" || value.kind === "handle" || value.kind === "object") return value;
  if (value.kind === "sparse") return indexSparse(value, [position + 1]);
  if (value.kind === "array") {
    if (value.flat !== null) return value.flat[position];
    if (value.range) return value.range.at(position);
    if (value.cls === "logical") return value.re[position] !== 0;
    if (value.cls === "char") return characterAt(value, position);
  }
  return finish(mapPlanes(value, [1, 1], 1, (to, from) => copyRun(to, 0, from, position, 1)));
}

/** The last part of each long string that was joined. Looking at `s(end)` after each `s = [s, more]` would copy all of `s`. */
export const textEndings = new WeakMap<NumArray, string>();
export const LONG_TEXT = 8192;

export function characterAt(text: NumArray, position: number): NumArray {
  const { compact, numel } = text;
  const ending = numel >= LONG_TEXT && numel - position < 64 && compact !== null ? textEndings.get(text) : undefined;
  if (ending !== undefined && numel - position <= ending.length)
    return characterOf(ending.charCodeAt(ending.length - numel + position), text.doubleQuoted);
  const code = typeof compact === "string" ? compact.charCodeAt(position) : (text.re as Uint8Array)[position];
  return characterOf(code, text.doubleQuoted);
}

/** The same elements under `dims`, which must hold as many. Takes constant time. */
export function reshape(value: Value, dims: Dims): Value {
  return unwrap(withDims(toCollection(value), dims));
}

/** Fills `to`, as an array of `dims`, with the entries of `from` that, from `first` on, lie `strides[d]` apart along each dimension `d`. */
export function copyStrided(to: Plane, from: Plane, dims: Dims, strides: readonly number[], first = 0): void {
  const [sizes, steps]: number[][] = [[], []];
  for (let d = 0, last = -1; d < dims.length; d++) {
    if (dims[d] === 1) continue;
    // Dimensions that continue one another count as one.
    if (last >= 0 && strides[d] === steps[last] * sizes[last]) sizes[last] *= dims[d];
    else [sizes[++last], steps[last]] = [dims[d], strides[d]];
  }
  const [rows = 1, columns = 1, ...pages] = sizes;
  const [down = 1, across = 0, ...pageSteps] = steps;
  forEachColumn([rows * columns, ...pages], [0, ...pageSteps], (page, start) =>
    copyGrid(
      to,
      { start: page * rows * columns, down: 1, across: rows },
      from,
      { start: first + start, down, across },
      rows,
      columns,
    ),
  );
}

/** Dimension `d` of the result is dimension `order[d]` of the value. */
export function permute(value: Value, order: readonly number[]): Value {
  const source = toCollection(value);
  const sourceDims = order.map((_, d) => sizeAlong(source.dims, d));
  const sourceStrides = stridesOf(sourceDims);
  const dims = order.map((d) => sourceDims[d]);
  const strides = order.map((d) => sourceStrides[d]);
  return unwrap(mapPlanes(source, dims, source.numel, (to, from) => copyStrided(to, from, dims, strides)));
}

/** Transposes without conjugating. */
export function transpose(value: Value): Value {
  const source = toCollection(value);
  if (source.dims.length > 2) fail("transpose not defined for N-D objects");
  const [rows, columns] = source.dims;
  const result = rows === 1 || columns === 1 ? reshape(source, [columns, rows]) : permute(source, [1, 0]);
  if (source instanceof NumArray && result instanceof NumArray) result.form = source.form;
  return result;
}

/** A new collection in which each element keeps its subscripts. New ones are zero, or empty matrices. */
export function resize(value: Collection, dims: Dims): Collection {
  const rank = Math.max(dims.length, value.dims.length);
  const padded = (sizes: Dims): number[] => Array.from({ length: rank }, (_, d) => sizeAlong(sizes, d));
  const [before, after] = [padded(value.dims), padded(dims)];
  const kept = before.map((size, d) => Math.min(size, after[d]));
  const starts: number[] = [];
  const resized = mapPlanes(value, dims, countOf(dims), (to, from) => {
    forEachColumn(kept, stridesOf(before), (column, offset) => (starts[column] = offset));
    forEachColumn(kept, stridesOf(after), (column, offset) => copyRun(to, offset, from, starts[column], kept[0]));
  });
  return resized;
}

/** At least two sizes, without trailing ones beyond the second. Never modified, so values can share them. */
export type Dims = readonly number[];

export const SCALAR_DIMS: Dims = [1, 1];
export const EMPTY_DIMS: Dims = [0, 0];

const SHORT_VECTOR = 256;
/** Rows and columns by turns, in order of length. */
const VECTOR_DIMS = new Array<Dims | undefined>(2 * SHORT_VECTOR).fill(undefined);

/** `[rows, columns]`. Short vectors of one shape share theirs, which spares making and comparing them. */
export function matrixDims(rows: number, columns: number): Dims {
  const key = rows === 1 ? 2 * columns : columns === 1 ? 2 * rows + 1 : -1;
  return key >= 0 && key < VECTOR_DIMS.length ? (VECTOR_DIMS[key] ??= [rows, columns]) : [rows, columns];
}

/** Pads to two dimensions and drops trailing ones. */
export function normalDims(dims: Dims): Dims {
  if (dims.length === 2) return dims;
  if (dims.length < 2) return [dims[0] ?? 1, 1];
  let length = dims.length;
  while (length > 2 && dims[length - 1] === 1) length--;
  return length === dims.length ? dims : dims.slice(0, length);
}

export function countOf(dims: Dims): number {
  let count = 1;
  for (let d = 0; d < dims.length; d++) {
    if (dims[d] === 0) return 0;
    count *= dims[d];
  }
  return count;
}

/** As the function `length`. */
export function lengthOf(dims: Dims): number {
  let longest = 0;
  for (let d = 0; d < dims.length; d++) {
    if (dims[d] === 0) return 0;
    if (dims[d] > longest) longest = dims[d];
  }
  return longest;
}

export function sameDims(a: Dims, b: Dims): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let d = 0; d < a.length; d++) if (a[d] !== b[d]) return false;
  return true;
}

/** As in `2x3`. */
export function dimsText(dims: Dims): string {
  return dims.join("x");
}

/** The size along `dim`, which counts from 0 like every `dim` inside octavo. */
export function sizeAlong(dims: Dims, dim: number): number {
  return dim < dims.length ? dims[dim] : 1;
}

export function withSize(dims: Dims, dim: number, size: number): Dims {
  if (dim >= dims.length && size === 1) return dims;
  const changed = [...dims];
  while (changed.length < dim) changed.push(1);
  changed[dim] = size;
  return normalDims(changed);
}

/** The dimension that functions work along by default. */
export function firstNonSingleton(dims: Dims): number {
  return Math.max(
    0,
    dims.findIndex((size) => size !== 1),
  );
}

/** As `firstNonSingleton`, for the functions that also pass over an empty dimension. */
export function firstLongDimension(dims: Dims): number {
  return Math.max(
    0,
    dims.findIndex((size) => size > 1),
  );
}

/** The size of all that are not scalars, or null if they differ. */
export function commonDims(all: readonly Dims[]): Dims | null {
  const [first = SCALAR_DIMS, ...others] = all.filter((dims) => countOf(dims) !== 1);
  return others.every((dims) => sameDims(dims, first)) ? first : null;
}

/** `dims` as `count` subscripts see them: padded with ones, or with the surplus folded into the last. */
export function foldDims(dims: Dims, count: number): Dims {
  if (dims.length === count) return dims;
  if (count === 1) return [countOf(dims)];
  const folded: number[] = [];
  for (let d = 0; d < count; d++) folded.push(sizeAlong(dims, d));
  for (let d = count; d < dims.length; d++) folded[count - 1] *= dims[d];
  return folded;
}

/** The distance in storage between neighbours along each dimension. */
export function stridesOf(dims: Dims): number[] {
  const strides = [1];
  for (let d = 1; d < dims.length; d++) strides.push(strides[d - 1] * dims[d - 1]);
  return strides;
}

/** The subscripts, counted from 1, of a position in storage. */
export function subscriptsAt(dims: Dims, position: number): number[] {
  return stridesOf(dims).map((stride, d) => (Math.floor(position / stride) % dims[d]) + 1);
}

/** A row or a column, 1x1 included. */
export function isVectorDims(dims: Dims): boolean {
  return dims.length === 2 && (dims[0] === 1 || dims[1] === 1);
}

export function isRowDims(dims: Dims): boolean {
  return dims.length === 2 && dims[0] === 1;
}

export function isColumnDims(dims: Dims): boolean {
  return dims.length === 2 && dims[1] === 1;
}

export function isZeroByZero(dims: Dims): boolean {
  return dims.length === 2 && dims[0] === 0 && dims[1] === 0;
}

/** V8 allocates a computed double even where it is whole, unless it is seen to be an integer. */
export function smallIfWhole(x: number): number {
  return (x | 0) === x && (x !== 0 || 1 / x > 0) ? x | 0 : x;
}

/** Between Octave values and the matrices of the numeric layer, which always hold doubles. */
import type { Complex } from "../numeric/complex.js";
import { Matrix, NotConverged, type Poll } from "../numeric/linear/matrix.js";
import {
  type ArrayValue,
  type Diagnostics,
  type Dims,
  type FloatClass,
  type NumArray,
  type Value,
  allocate,
  fail,
  floatClassOf,
  foldDims,
  fromDoubles,
  imaginaryParts,
  realParts,
  toArray,
} from "../values/index.js";
import type { Lanes } from "./lanes.js";
import { copyRun } from "./planes.js";

/** Dimensions after the second are folded into it. The matrix may share the value's storage: copy it before writing. */
export function toMatrix(value: Value): Matrix {
  const array = toArray(value);
  if (array.flat !== null && array.dims.length === 2) return new Matrix(array.rows, array.columns, array.flat);
  const [rows, columns] = foldDims(array.dims, 2);
  return new Matrix(rows, columns, realParts(array), imaginaryParts(array));
}

/** Takes over the storage of the matrix. */
export function fromMatrix(cls: FloatClass, a: Matrix, dims: Dims = [a.rows, a.columns]): ArrayValue {
  return fromDoubles(cls, dims, a.re, a.im);
}

export function epsilonOf(cls: string): number {
  return cls === "single" ? 2 ** -23 : Number.EPSILON;
}

/** Runs an algorithm of the numeric layer so that it can be interrupted, and so that its failure is an Octave error. */
export function iterating<T>(name: string, context: Diagnostics, work: (poll: Poll) => T): T {
  try {
    return work(() => context.poll());
  } catch (error) {
    if (error instanceof NotConverged) fail(`${name}: ${error.message}`);
    throw error;
  }
}

/** Calls `visit` with each lane, real or complex, as a column that it must neither change nor keep. */
export function forEachLane(array: NumArray, lanes: Lanes, visit: (lane: Matrix, index: number) => void): void {
  const all = imaginaryParts(array);
  const im = all && allocate("double", lanes.length);
  lanes.forEach(realParts(array), (re, index) => {
    if (all && im) copyRun(im, 0, all, lanes.start(index), lanes.length, lanes.stride);
    visit(Matrix.column(re, im), index);
  });
}

/** One real or complex number per lane. */
export function reduceLanes(
  array: NumArray,
  lanes: Lanes,
  reducer: (lane: Matrix, index: number) => number | Complex,
  cls: FloatClass = floatClassOf(array),
): ArrayValue {
  const result = Matrix.column(allocate("double", lanes.count));
  forEachLane(array, lanes, (lane, index) => {
    const reduced = reducer(lane, index);
    if (typeof reduced === "number") result.re[index] = reduced;
    else result.put(index, reduced);
  });
  return fromMatrix(cls, result, lanes.dimsWith(1));
}

/** Turns each lane into `length` real or complex elements. */
export function mapLanes(
  array: NumArray,
  lanes: Lanes,
  length: number,
  change: (lane: Matrix, index: number) => Matrix,
  cls: FloatClass = floatClassOf(array),
): ArrayValue {
  const result = Matrix.column(allocate("double", lanes.count * length));
  forEachLane(array, lanes, (lane, index) => {
    const { re, im } = change(lane, index);
    lanes.store(result.re, index, re);
    if (im) lanes.store((result.im ??= allocate("double", result.rows)), index, im);
  });
  return fromMatrix(cls, result, lanes.dimsWith(length));
}

/** Between Octave values and the matrices of the numeric layer, which always hold doubles. */
import { Matrix, NotConverged, type Poll } from "../numeric/linear/matrix.js";
import {
  type ArrayValue,
  type Diagnostics,
  type Dims,
  type FloatClass,
  NumArray,
  type Value,
  fail,
  foldDims,
  fromDoubles,
  imaginaryParts,
  realParts,
  toArray,
} from "../values/index.js";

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

/** The class of a floating-point result: single if any operand is. */
export function floatClassOf(...operands: readonly (Value | undefined)[]): FloatClass {
  return operands.some((operand) => operand instanceof NumArray && operand.cls === "single") ? "single" : "double";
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

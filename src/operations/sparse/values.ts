/** Between Octave values and the sparse matrices of the numeric layer. */
import type { Matrix } from "../../numeric/linear/matrix.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import {
  type Dims,
  LIMITS,
  NumArray,
  Sparse,
  type SparseClass,
  type Value,
  allZero,
  checkedCount,
  imaginaryParts,
  isLogical,
  outOfMemory,
  realParts,
  toArray,
  unwrap,
} from "../../values/index.js";
import { diagonalOf } from "../diagonal.js";
import { toMatrix } from "../matrix-values.js";

/** Dimensions after the second are folded into it. */
export function toSparseMatrix(value: Value): SparseMatrix {
  if (value instanceof Sparse) return value.matrix;
  const array = toArray(value);
  if (array.form !== "diagonal") return SparseMatrix.fromDense(toMatrix(array));
  return SparseMatrix.diagonal(toMatrix(diagonalOf(array)), array.rows, array.columns);
}

/** Drops imaginary parts that are all zero, as every value does. A logical matrix must store only ones. */
export function sparseValue(a: SparseMatrix, cls: SparseClass = "double"): Sparse {
  return new Sparse(cls, a.im && allZero(a.im) ? a.withValues(a.re) : a);
}

export function sparseClassOf(value: Value): SparseClass {
  return isLogical(value) ? "logical" : "double";
}

/** As the function `sparse` of one argument. */
export function toSparse(value: Value): Sparse {
  return value instanceof Sparse ? value : sparseValue(toSparseMatrix(value), sparseClassOf(value));
}

/** A sparse matrix as a full one, and any other value as it is. */
export function withoutSparse(value: Value): Value {
  return value instanceof Sparse ? unwrap(toArray(value)) : value;
}

/** Call it before making a sparse matrix of a size that a user chose. Each column takes memory, but a row takes none. */
export function checkSparseSize([rows, columns]: Dims, stored = 0): void {
  if (rows > LIMITS.arrayElements + 1 || rows * columns > Number.MAX_SAFE_INTEGER) throw outOfMemory();
  checkedCount(columns + 1);
  checkedCount(stored);
}

/**
 * Makes `make` remember its result for a matrix that it gets for the second time, since a loop is then likely. Null marks
 * the first time. An entry goes with its matrix, which never changes.
 */
export function keptOnRepeat<T, A extends unknown[]>(
  make: (a: SparseMatrix, ...rest: A) => T,
): (a: SparseMatrix, ...rest: A) => T {
  const results = new WeakMap<SparseMatrix, T | null>();
  return (a, ...rest) => {
    const known = results.get(a);
    const result = known ?? make(a, ...rest);
    results.set(a, known === undefined ? null : result);
    return result;
  };
}

const [transposeOf, adjointOf] = [false, true].map((conjugate) => keptOnRepeat((a) => a.transpose(conjugate)));

export function transposed(a: SparseMatrix, conjugate = false): SparseMatrix {
  checkSparseSize([a.columns, a.rows]);
  return conjugate && a.isComplex ? adjointOf(a) : transposeOf(a);
}

/** A column for the dense operations to read. It shares the storage of `values`. */
export function columnArray({ re, im }: Matrix, cls: SparseClass = "double"): NumArray {
  return new NumArray(cls, [re.length, 1], cls === "logical" ? new Uint8Array(re) : re, im);
}

export function storedValues({ matrix, cls }: Sparse): NumArray {
  return columnArray(matrix.values, cls);
}

/** A matrix with `values` at the places of `places`, and of their class. */
export function atPlaces(places: SparseMatrix, values: Value): Sparse {
  return sparseValue(places.withValues(realParts(values), imaginaryParts(values)), sparseClassOf(values));
}

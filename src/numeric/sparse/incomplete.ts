/** Incomplete factorisations, which leave out small elements or all fill, and so serve as preconditioners. */
import { ONE, div } from "../complex-arithmetic.js";
import type { Complex } from "../complex.js";
import { Matrix, type Poll } from "../linear/matrix.js";
import { vectorNorm } from "../linear/norms.js";
import { type EliminationRules, type SparseLU, columnLU } from "./column-lu.js";
import { SparseMatrix, placeOf } from "./matrix.js";
import { product } from "./product.js";

export function columnNorms(a: SparseMatrix, p: number): Float64Array {
  const { starts, values } = a;
  return new Float64Array(a.columns).map((_, j) =>
    starts[j + 1] > starts[j] ? vectorNorm(p, starts[j + 1] - starts[j], values, starts[j]) : 0,
  );
}

/** The rule that allows no fill. */
export function outsideOf(a: SparseMatrix): EliminationRules["drops"] {
  return (row, column) => placeOf(a, row, column) < 0;
}

function diagonalOf(a: SparseMatrix, change: (entry: Complex) => Complex): SparseMatrix {
  return SparseMatrix.diagonal(Matrix.of(a.diagonal().entries().map(change)));
}

/** Factors of A from those of its transpose, with the ones again on the diagonal of L. `rowOrder` then orders the columns. */
export function transposedFactors({ lower, upper, rowOrder }: SparseLU): SparseLU {
  const scaled = product(
    upper.transpose(),
    diagonalOf(upper, (pivot) => div(ONE, pivot)),
  );
  // Rounding must not spoil the ones.
  for (let j = 0; j < scaled.columns; j++) {
    scaled.re[scaled.starts[j]] = 1;
    if (scaled.im) scaled.im[scaled.starts[j]] = 0;
  }
  return {
    lower: scaled,
    upper: product(
      diagonalOf(upper, (pivot) => pivot),
      lower.transpose(),
    ),
    rowOrder,
  };
}

/** L with L * L' near the Hermitian matrix, or null if a pivot is not positive. */
export function incompleteCholesky(
  a: SparseMatrix,
  rules: Omit<EliminationRules, "threshold">,
  poll?: Poll,
): SparseMatrix | null {
  const { lower, upper } = columnLU(a, { ...rules, threshold: 0 }, poll);
  const { re, im } = upper.diagonal();
  if (re.some((pivot, k) => !(pivot > 0) || Math.abs(im?.[k] ?? 0) > 1e-10 * pivot)) return null;
  return product(lower, SparseMatrix.diagonal(Matrix.column(re.map(Math.sqrt))));
}

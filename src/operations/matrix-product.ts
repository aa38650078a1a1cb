/** The operator `*` on two matrices. */
import { LONG_ARRAY } from "../numeric/blocks/kernel.js";
import { mul } from "../numeric/complex-arithmetic.js";
import type { Complex } from "../numeric/complex.js";
import { Matrix, inversePermutation, positions } from "../numeric/linear/matrix.js";
import { multiply } from "../numeric/linear/product.js";
import {
  type ArrayValue,
  checkedCount,
  type Diagnostics,
  type FloatClass,
  type NumArray,
  toArray,
  withForm,
} from "../values/index.js";
import { nonconformant } from "./broadcast.js";
import { diagonalOf } from "./diagonal.js";
import { arithmetic, roundedFor } from "./elementwise.js";
import { fromMatrix, toMatrix } from "./matrix-values.js";
import { transpose } from "./rearrange.js";

/** For each column of a permutation matrix, the row of its one. */
function permutationOrder({ rows, re }: Matrix): number[] {
  return positions(rows).map((j) => re.indexOf(1, j * rows) - j * rows);
}

/**
 * Combines each row of `a` with its element of `diagonal`, into a result of `rows` rows. The zeros off the diagonal
 * take no part, so that they make no NaN of an Inf; nor do those of `a`, if it is diagonal too.
 */
export function scaleRows(
  diagonal: readonly Complex[],
  a: Matrix,
  rows: number,
  onlyDiagonal: boolean,
  combine: (element: Complex, factor: Complex) => Complex,
): Matrix {
  const result = Matrix.zeros(rows, a.columns);
  for (let j = 0; j < a.columns; j++) {
    const end = onlyDiagonal ? Math.min(j + 1, diagonal.length) : diagonal.length;
    for (let i = onlyDiagonal ? j : 0; i < end; i++) result.set(i, j, combine(a.get(i, j), diagonal[i]));
  }
  return result;
}

export function matrixProduct(cls: FloatClass, a: NumArray, b: NumArray, context: Diagnostics): ArrayValue {
  const x = toMatrix(roundedFor(cls, a));
  const y = toMatrix(roundedFor(cls, b));
  if (x.columns !== y.rows) nonconformant("operator *", [x.rows, x.columns], [y.rows, y.columns]);
  checkedCount(x.rows * y.columns);
  if (a.form === "full" && b.form === "full")
    return fromMatrix(
      cls,
      multiply(x, y, () => context.poll()),
    );
  const form = a.form === b.form ? a.form : "full";
  const diagonal = a.form === "diagonal" ? a : b;
  if (
    form === "full" &&
    diagonal.form === "diagonal" &&
    diagonal.rows === diagonal.columns &&
    ((!x.im && !y.im) || x.rows * y.columns >= LONG_ARRAY)
  ) {
    const [factors, other] = [diagonalOf(diagonal), diagonal === a ? b : a];
    if (other.form === "full" && other.dims.length === 2)
      return arithmetic(".*", cls, other, diagonal === a ? factors : toArray(transpose(factors)));
  }
  let product: Matrix;
  if (a.form === "permutation") product = y.pickRows(inversePermutation(permutationOrder(x)));
  else if (b.form === "permutation") product = x.pickColumns(permutationOrder(y));
  else if (a.form === "diagonal") product = scaleRows(x.diagonal(), y, x.rows, form === "diagonal", mul);
  else product = scaleRows(y.diagonal(), x.transpose(), y.columns, false, mul).transpose();
  return withForm(fromMatrix(cls, product), form);
}

/** The operators `\` and `/` on matrices, and the inverse. */
import { ONE, ZERO, abs, div, isZero, real } from "../numeric/complex-arithmetic.js";
import { generalDigits } from "../numeric/digits.js";
import { Matrix } from "../numeric/linear/matrix.js";
import { type Structure, factor, leastSquares } from "../numeric/linear/solve.js";
import {
  type ArrayValue,
  type Diagnostics,
  type FloatClass,
  type NumArray,
  checkedCount,
  fail,
  toArray,
  withForm,
} from "../values/index.js";
import { nonconformant } from "./broadcast.js";
import { diagonalMatrix } from "./diagonal.js";
import { roundedFor } from "./elementwise.js";
import { matrixProduct, scaleRows } from "./matrix-product.js";
import { epsilonOf, fromMatrix, iterating, toMatrix } from "./matrix-values.js";
import { transpose } from "./rearrange.js";

/** Warns if `rcond` is lost beside 1. */
export function checkCondition(rcond: number, cls: FloatClass, context: Diagnostics): void {
  if (rcond > epsilonOf(cls) / 2) return;
  const message = "matrix singular to machine precision";
  if (rcond === 0) return context.warn("Octave:singular-matrix", message);
  context.warn("Octave:nearly-singular-matrix", `${message}, rcond = ${generalDigits(rcond, 6)}`);
}

/** a \ b. A singular or oblong `a` gives the shortest least-squares solution. */
export function solveSystem(
  cls: FloatClass,
  a: Matrix,
  b: Matrix,
  context: Diagnostics,
  structure?: Structure,
): Matrix {
  checkedCount(a.columns * b.columns);
  return iterating("operator \\", context, (poll) => {
    if (a.rows === a.columns && a.rows > 0) {
      const { rcond, solve } = factor(a, poll, structure);
      checkCondition(rcond, cls, context);
      if (rcond > 0) return solve(b);
      // With Inf among its elements, a matrix is singular only if the elimination breaks down.
      const solution = a.isFinite() ? null : solve(b);
      if (solution?.isFinite()) return solution;
    }
    return leastSquares(a, b, poll, epsilonOf(cls));
  });
}

/** divisor \ dividend, where `a` and `b` are the arrays that those matrices came from. */
function divide(
  cls: FloatClass,
  a: NumArray,
  b: NumArray,
  divisor: Matrix,
  dividend: Matrix,
  context: Diagnostics,
): Matrix {
  if (a.form !== "diagonal") return solveSystem(cls, divisor, dividend, context);
  const bothDiagonal = b.form === "diagonal";
  return scaleRows(divisor.diagonal(), dividend, divisor.columns, bothDiagonal, (x, d) =>
    isZero(d) ? ZERO : div(x, d),
  );
}

export function leftDivide(cls: FloatClass, a: NumArray, b: NumArray, context: Diagnostics): ArrayValue {
  const [x, y] = [toMatrix(roundedFor(cls, a)), toMatrix(roundedFor(cls, b))];
  if (x.rows !== y.rows) nonconformant("operator \\", [x.rows, x.columns], [y.rows, y.columns]);
  if (a.form === "permutation") return matrixProduct(cls, toArray(transpose(a)), b, context);
  return withForm(fromMatrix(cls, divide(cls, a, b, x, y, context)), a.form === b.form ? a.form : "full");
}

export function rightDivide(cls: FloatClass, a: NumArray, b: NumArray, context: Diagnostics): ArrayValue {
  const [x, y] = [toMatrix(roundedFor(cls, a)), toMatrix(roundedFor(cls, b))];
  if (x.columns !== y.columns) nonconformant("operator /", [x.rows, x.columns], [y.rows, y.columns]);
  if (b.form === "permutation") return matrixProduct(cls, a, toArray(transpose(b)), context);
  const quotient = divide(cls, b, a, y.transpose(), x.transpose(), context).transpose();
  return withForm(fromMatrix(cls, quotient), a.form === b.form ? a.form : "full");
}

/** The inverse of a square matrix, which is all Inf for a singular one. */
export function invert(cls: FloatClass, array: NumArray, context: Diagnostics): { inverse: ArrayValue; rcond: number } {
  if (array.form === "permutation") return { inverse: transpose(array) as ArrayValue, rcond: 1 };
  const a = toMatrix(array);
  const n = a.rows;
  if (array.form === "diagonal" || n === 1) {
    const entries = a.diagonal();
    const sizes = Float64Array.from(entries, abs).sort();
    if (n > 1 && sizes[n - 1] === 0) fail("inverse of the null matrix not defined");
    const inverses = Matrix.of(
      entries.map((entry) => (sizes[0] === 0 ? real(n === 1 ? 1 / entry.re : Infinity) : div(ONE, entry))),
    );
    const rcond = n === 0 ? Infinity : Number.isNaN(sizes[n - 1]) ? NaN : sizes[0] / sizes[n - 1] || 0;
    return { inverse: diagonalMatrix(toArray(fromMatrix(cls, inverses)), [n, n]), rcond };
  }
  const { rcond, solve, invert: directly } = factor(a, () => context.poll());
  // Infinite elements spoil the estimate, but elimination still says what becomes of them.
  if (rcond === 0 && !a.re.some((x) => Math.abs(x) === Infinity))
    return { inverse: fromMatrix(cls, new Matrix(n, n, new Float64Array(n * n).fill(Infinity))), rcond };
  const inverse = directly?.() ?? solve(Matrix.identity(n));
  return { inverse: fromMatrix(cls, inverse), rcond };
}

/** Linear systems: the choice of a factorisation, its condition, and least squares. */
import { isZero } from "../complex-arithmetic.js";
import { fusedInverse, fusedSubstitution, isSmallReal } from "./fused.js";
import { qr, reflectRows } from "./householder.js";
import { inKernel, isResident } from "./kernel.js";
import { cholesky, lu, solveLU } from "./lu.js";
import { EPS, Matrix, type Poll, inversePermutation } from "./matrix.js";
import { estimateOneNorm, oneNorm } from "./norms.js";
import { multiply } from "./product.js";
import { pseudoinverseFactors } from "./svd.js";
import { solveAdjoint, solveTriangular, withSystem } from "./triangular.js";

export type Structure = "upper" | "lower" | "positive definite" | "full";

/** A square matrix that is ready to solve with. */
export interface Factored {
  /** An estimate of the reciprocal condition number in the 1-norm: 0 if the matrix is singular or not finite. */
  readonly rcond: number;
  readonly solve: (b: Matrix) => Matrix;
  /** Where there is a better way than to solve with the identity. */
  readonly invert?: () => Matrix;
}

/** Cheap tests only, so "positive definite" means that Cholesky's method is worth a try. */
export function structureOf(a: Matrix): Structure {
  const n = a.rows;
  let positive = true;
  for (let i = 0; i < n; i++) {
    if (isZero(a.get(i, i))) return "full";
    positive &&= a.re[i * (n + 1)] > 0;
  }
  if (a.isBanded(0, n)) return "upper";
  if (a.isBanded(n, 0)) return "lower";
  if (!positive || !a.isHermitian()) return "full";
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const { re, im } = a.get(i, j);
      if (re * re + im * im >= a.re[i * (n + 1)] * a.re[j * (n + 1)]) return "full";
    }
  }
  return "positive definite";
}

type InPlace = (factor: Matrix, x: Matrix) => void;

function factored(a: Matrix, factor: Matrix, forward: InPlace, backward: InPlace): Factored {
  const estimate = (t: Matrix): number =>
    estimateOneNorm(
      a.rows,
      a.isComplex,
      (x) => withSystem(t, x, forward),
      (x) => withSystem(t, x, backward),
    );
  const inverseNorm = factor.diagonal().some(isZero) ? Infinity : inKernel(factor, estimate, false);
  const solve = (b: Matrix): Matrix => {
    const x = b.copy(a.isComplex);
    withSystem(factor.widened(x.isComplex), x, forward);
    return x;
  };
  return { rcond: a.rows === 0 ? Infinity : 1 / inverseNorm / oneNorm(a) || 0, solve };
}

export function factor(a: Matrix, poll?: Poll, structure: Structure = structureOf(a)): Factored {
  if (structure === "upper" || structure === "lower") {
    const forward: InPlace = (t, x) => solveTriangular(t, structure, x, poll);
    return factored(a, a, forward, (t, x) => solveAdjoint(t, structure, x));
  }
  const root = structure === "positive definite" ? cholesky(a, poll) : null;
  if (root?.rows === a.rows) {
    const both: InPlace = (r, x) => {
      if (isSmallReal(r) && !isResident(x)) {
        fusedSubstitution(r.transpose(), false, false, x, false);
        return fusedSubstitution(r, true, false, x, false);
      }
      solveAdjoint(r, "upper", x, poll);
      solveTriangular(r, "upper", x, poll);
    };
    return factored(a, root, both, both);
  }
  const pivoted = lu(a, poll);
  // The order of the rows does not change the norm of the inverse.
  const forward: InPlace = (t, x) => {
    solveTriangular(t, "unit lower", x);
    solveTriangular(t, "upper", x);
  };
  const backward: InPlace = (t, x) => {
    solveAdjoint(t, "upper", x);
    solveAdjoint(t, "unit lower", x);
  };
  return {
    rcond: factored(a, pivoted.factors, forward, backward).rcond,
    solve: (b) => solveLU(pivoted, b, poll),
    invert: isSmallReal(a)
      ? (): Matrix => fusedInverse(pivoted.factors).pickColumns(inversePermutation(pivoted.order))
      : undefined,
  };
}

/** The shortest x that minimises |a*x - b|. Singular values below `epsilon` times the largest count as zero. */
export function leastSquares(a: Matrix, b: Matrix, poll?: Poll, epsilon: number = EPS): Matrix {
  const { rows, columns } = a;
  if (a.re.length === 0 || !a.isFinite()) {
    const x = Matrix.zeros(columns, b.columns);
    if (Number.isNaN(oneNorm(a))) x.re.fill(NaN);
    return x;
  }
  if (rows > columns) {
    const { reflectors, r } = qr(a.widened(b.isComplex), false, poll);
    const image = b.copy(a.isComplex);
    inKernel(image, (resident) => reflectors.forEach((h) => reflectRows(resident, h, true)));
    const [square, top] = [r.block(0, 0, columns, columns), image.block(0, 0, columns, b.columns)];
    const { rcond, solve } = factor(square, poll, "upper");
    return rcond > Math.sqrt(epsilon) ? solve(top) : leastSquares(square, top, poll, epsilon);
  }
  const [right, left] = pseudoinverseFactors(a, (largest) => epsilon * largest, poll);
  return multiply(right, multiply(left, b, poll), poll);
}

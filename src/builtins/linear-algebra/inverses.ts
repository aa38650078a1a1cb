/** Inverses, determinants, ranks and subspaces. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, ZERO, abs, div, mul, real, scaled, sub } from "../../numeric/complex-arithmetic.js";
import { Complex } from "../../numeric/complex.js";
import { timesPowerOfTwo } from "../../numeric/elementary.js";
import { cholesky, lu } from "../../numeric/linear/lu.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { matrixNorm } from "../../numeric/linear/norms.js";
import { multiply } from "../../numeric/linear/product.js";
import { factor, structureOf } from "../../numeric/linear/solve.js";
import { type SVD, pseudoinverseFactors, singularValues, svd } from "../../numeric/linear/svd.js";
import { combine, negate, swapRows } from "../../numeric/linear/vectors.js";
import { nonconformant } from "../../operations/index.js";
import { checkCondition, invert, solveSystem } from "../../operations/matrix-divide.js";
import { epsilonOf, fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { EMPTY, type NumArray, checkedCount, fail, floatClassOf, isTrue, scalarOf } from "../../values/index.js";
import { computing, diagonalValue, finiteForSvd, matrix2d, square, subscriptRow } from "./operands.js";
import { leading } from "../lenient.js";

export const inv = builtin({
  name: "inv",
  aliases: ["inverse"],
  usage: ["X = inv (A)", "[X, RCOND] = inv (A)"],
  help: "Invert a square matrix. A singular one gives Inf throughout, and a warning unless RCOND is asked for.",
  params: [p.numeric("A", "a square matrix")],
  outputs: 2,
  run([a], call) {
    if (a.numel === 0) return [EMPTY, Infinity];
    if (a.dims.length > 2 || a.rows !== a.columns) fail("inverse: A must be a square matrix");
    const cls = floatClassOf(a);
    const { inverse, rcond } = invert(cls, a, call.runtime);
    if (call.nargout < 2 && (a.numel > 1 || abs(toMatrix(a).at(0)) === 0))
      checkCondition(rcond || 0, cls, call.runtime);
    return [inverse, scalarOf(cls, rcond)];
  },
});

/** Keeps the exponent apart, so that only the final result can overflow. */
export function safeProduct(factors: readonly Complex[]): Complex {
  let [product, exponent] = [ONE, 0];
  for (const each of factors) {
    product = mul(product, each);
    const shift = Math.round(Math.log2(abs(product)));
    if (!Number.isFinite(shift)) continue;
    product = new Complex(timesPowerOfTwo(product.re, -shift), timesPowerOfTwo(product.im, -shift));
    exponent += shift;
  }
  return new Complex(timesPowerOfTwo(product.re, exponent), timesPowerOfTwo(product.im, exponent));
}

function determinant(a: Matrix, call: Call): Complex {
  const structure = structureOf(a);
  if (structure === "upper" || structure === "lower") return safeProduct(a.diagonal());
  const root = structure === "positive definite" ? computing(call, (poll) => cholesky(a, poll)) : null;
  if (root?.rows === a.rows) return safeProduct(root.diagonal().map((entry) => mul(entry, entry)));
  const { factors, sign } = computing(call, (poll) => lu(a, poll));
  const product = scaled(safeProduct(factors.diagonal()), sign);
  return abs(product) === 0 ? ZERO : product;
}

function reciprocalCondition(a: Matrix, call: Call): number {
  return a.planes.some((plane) => plane.includes(NaN)) ? NaN : computing(call, (poll) => factor(a, poll).rcond);
}

export const det = builtin({
  name: "det",
  usage: ["D = det (A)", "[D, RCOND] = det (A)"],
  help: "Compute the determinant of a square matrix, and an estimate of its reciprocal condition number.",
  params: [square("A")],
  outputs: 2,
  borrows: true,
  run([array], call) {
    const [a, cls] = [toMatrix(array), floatClassOf(array)];
    const value = fromMatrix(cls, Matrix.of([determinant(a, call)]));
    return call.nargout < 2 ? value : [value, scalarOf(cls, reciprocalCondition(a, call))];
  },
});

export const rcond = builtin({
  name: "rcond",
  usage: ["C = rcond (A)"],
  help: "Estimate the reciprocal condition number in the 1-norm: near 1 for a well-conditioned matrix, 0 for a singular one.",
  params: [square("A")],
  run: ([a], call) => scalarOf(floatClassOf(a), reciprocalCondition(toMatrix(a), call)),
});

/** The size below which a singular value is indistinguishable from zero. */
function rankTolerance(a: NumArray, largest: number): number {
  return Math.max(a.rows, a.columns) * largest * epsilonOf(a.cls);
}

export const pinv = builtin({
  name: "pinv",
  usage: ["X = pinv (A)", "X = pinv (A, TOL)"],
  help: "Compute the Moore-Penrose pseudoinverse. Singular values below TOL count as zero.",
  params: [matrix2d("X", "a numeric arg"), p.optional(leading(p.realScalar("TOL")), 0)],
  run([array, tolerance], call) {
    if (tolerance < 0) throw call.error("tolerance must be greater than zero");
    const [a, cls] = [toMatrix(array), floatClassOf(array)];
    if (array.numel === 0) return fromMatrix(cls, a.transpose());
    if (array.form === "permutation") return invert(cls, array, call.runtime).inverse;
    const cutoff = (largest: number): number => (tolerance || rankTolerance(array, largest)) * (1 - Number.EPSILON);
    if (array.form === "diagonal") {
      const least = cutoff(matrixNorm(a, 1));
      return diagonalValue(
        cls,
        a.diagonal().map((d) => (abs(d) > least ? div(ONE, d) : ZERO)),
        [a.columns, a.rows],
      );
    }
    if (!a.isFinite())
      return fromMatrix(
        cls,
        Matrix.from(a.columns, a.rows, () => real(NaN)),
      );
    return fromMatrix(
      cls,
      computing(call, (poll) => multiply(...pseudoinverseFactors(a, cutoff, poll), poll)),
    );
  },
});

function countAbove(a: NumArray, values: Float64Array, tolerance: number | undefined): number {
  const least = tolerance ?? rankTolerance(a, values[0]);
  return values.filter((value) => value > least).length;
}

export const rank = builtin({
  name: "rank",
  usage: ["K = rank (A)", "K = rank (A, TOL)"],
  help: "Count the singular values of A that exceed TOL, which by default is their rounding error.",
  params: [matrix2d("A"), p.optionalOrEmpty(p.realScalar("TOL"))],
  run: ([a, tolerance], call) =>
    countAbove(
      a,
      computing(call, (poll) => singularValues(finiteForSvd(a), poll)),
      tolerance,
    ),
});

function decompose(a: NumArray, full: boolean, tolerance: number | undefined, call: Call): SVD & { rank: number } {
  if (full) checkedCount(Math.max(a.rows, a.columns) ** 2);
  const parts = computing(call, (poll) => svd(finiteForSvd(a), full, poll));
  return { ...parts, rank: countAbove(a, parts.values, tolerance) };
}

export const nullSpace = builtin({
  name: "null",
  usage: ["Z = null (A)", "Z = null (A, TOL)"],
  help: "Find an orthonormal basis of the vectors that A takes to zero. Singular values up to TOL count as zero.",
  params: [matrix2d("A"), p.optional(p.realScalar("TOL"))],
  run([a, tolerance], call) {
    const { v, rank } = decompose(a, a.rows < a.columns, tolerance, call);
    const basis = v.block(0, rank, a.columns, a.columns - rank);
    for (let i = 0; i < basis.re.length; i++) if (abs(basis.at(i)) < epsilonOf(a.cls)) basis.put(i, ZERO);
    return fromMatrix(floatClassOf(a), basis);
  },
});

function columnSpace(a: NumArray, tolerance: number | undefined, call: Call): Matrix {
  const { u, rank } = decompose(a, false, tolerance, call);
  // Octave's basis points the other way from the singular vectors.
  negate(u, 0, u.re.length);
  u.re.forEach((x, i) => (u.re[i] = x + 0));
  return u.block(0, 0, a.rows, rank);
}

export const orth = builtin({
  name: "orth",
  usage: ["Q = orth (A)", "Q = orth (A, TOL)"],
  help: "Find an orthonormal basis of the space that the columns of A span. Singular values up to TOL count as zero.",
  params: [matrix2d("A"), p.optional(p.realScalar("TOL"))],
  run: ([a, tolerance], call) => (a.numel === 0 ? EMPTY : fromMatrix(floatClassOf(a), columnSpace(a, tolerance, call))),
});

export const subspace = builtin({
  name: "subspace",
  usage: ["ANGLE = subspace (A, B)"],
  help: "Find the largest principal angle between the spaces that the columns of A and of B span.",
  params: [matrix2d("A"), matrix2d("B")],
  run([first, second], call) {
    if (first.rows !== second.rows) throw call.error("column dimensions of A and B must match");
    const [wide, narrow] = [first, second]
      .map((a) => columnSpace(a, undefined, call))
      .sort((a, b) => b.columns - a.columns);
    const cosines = multiply(wide.adjoint(), narrow);
    const cosine = singularValues(cosines).at(-1) ?? 1;
    // The sine is the accurate way to a small angle.
    const sine = matrixNorm(combine(1, narrow, -1, multiply(wide, cosines)), 2);
    return scalarOf(floatClassOf(first, second), cosine ** 2 > 0.5 ? Math.asin(Math.min(sine, 1)) : Math.acos(cosine));
  },
});

export const rref = builtin({
  name: "rref",
  usage: ["R = rref (A)", "R = rref (A, TOL)", "[R, K] = rref (...)"],
  help: "Reduce A to row echelon form by Gauss-Jordan elimination. K lists the pivot columns.",
  params: [matrix2d("A"), p.optionalOrEmpty(p.realScalar("TOL"))],
  outputs: 2,
  run([array, tolerance], call) {
    const a = toMatrix(array).copy();
    const least = tolerance ?? rankTolerance(array, matrixNorm(a, Infinity));
    const pivots: number[] = [];
    for (let j = 0; j < a.columns && pivots.length < a.rows; j++) {
      call.runtime.poll();
      const row = pivots.length;
      let best = row;
      for (let i = row; i < a.rows; i++) if (abs(a.get(i, j)) > abs(a.get(best, j))) best = i;
      if (abs(a.get(best, j)) <= least) {
        for (let i = row; i < a.rows; i++) a.set(i, j, ZERO);
        continue;
      }
      pivots.push(j);
      swapRows(a, row, best);
      for (let k = a.columns - 1; k >= j; k--) {
        const entry = div(a.get(row, k), a.get(row, j));
        for (let i = 0; i < a.rows; i++) a.set(i, k, i === row ? entry : sub(a.get(i, k), mul(a.get(i, j), entry)));
      }
    }
    return [fromMatrix(floatClassOf(array), a), subscriptRow(pivots)];
  },
});

export const linsolve = builtin({
  name: "linsolve",
  usage: ["X = linsolve (A, B)", "X = linsolve (A, B, OPTS)", "[X, R] = linsolve (...)"],
  help: "Solve A*X = B. The fields UT and LT of OPTS say to read only that triangle of A, and TRANSA to solve with A'. R is the reciprocal condition number.",
  params: [matrix2d("A", "numeric"), matrix2d("B", "numeric"), p.optional(p.struct("OPTS", "a structure"))],
  outputs: 2,
  run([left, right, options], call) {
    const isSet = (name: string): boolean => isTrue(options?.get(name) ?? false);
    const [given, b, cls] = [toMatrix(left), toMatrix(right), floatClassOf(left, right)];
    const part = given.band(isSet("UT") ? 0 : given.rows, isSet("LT") ? 0 : given.columns);
    const a = isSet("TRANSA") ? part.adjoint() : part;
    if (a.rows !== b.rows) nonconformant("operator \\", [a.rows, a.columns], right.dims);
    const x = fromMatrix(cls, solveSystem(cls, a, b, call.runtime));
    return call.nargout < 2 ? x : [x, a.rows === a.columns ? scalarOf(cls, reciprocalCondition(a, call)) : 0];
  },
});

/** Functions of a square matrix: the exponential, the square root and the logarithm. */
import { ZERO, abs, add, div, isZero, log, mul, real, sqrt, sub } from "../complex-arithmetic.js";
import { gaussLegendre } from "../gauss-legendre.js";
import { balance } from "./balance.js";
import { lu, solveLU } from "./lu.js";
import { EPS, Matrix, NotConverged, type Poll, inversePermutation } from "./matrix.js";
import { oneNorm } from "./norms.js";
import { multiply } from "./product.js";
import { type Similarity, schur, triangularSchur } from "./schur.js";
import { solveTriangular } from "./triangular.js";
import { combine, times } from "./vectors.js";

/** `exponent` is a positive integer. */
export function wholePower(a: Matrix, exponent: number, poll?: Poll): Matrix {
  let result = a;
  let square = a;
  for (let rest = exponent - 1; rest > 0;) {
    if (rest % 2 === 1) result = multiply(result, square, poll);
    rest = Math.floor(rest / 2);
    if (rest > 0) square = multiply(square, square, poll);
  }
  return result;
}

const PADE_DEGREE = 13;
/** The norm up to which that approximant is exact to rounding (Higham 2005). */
const PADE_REACH = 5.37;

/** Scaling and squaring, after balancing. The matrix must be finite. */
export function exponential(a: Matrix, poll?: Poll): Matrix {
  const n = a.rows;
  const { matrix, order, scales } = balance(a, true, true);
  const squarings = Math.min(1100, Math.max(0, Math.ceil(Math.log2(oneNorm(matrix) / PADE_REACH))));
  const x = times(matrix, real(2 ** -squarings));
  const coefficients = [1];
  for (let k = 1; k <= PADE_DEGREE; k++) {
    coefficients.push((coefficients[k - 1] * (PADE_DEGREE - k + 1)) / (k * (2 * PADE_DEGREE - k + 1)));
  }
  const square = multiply(x, x, poll);
  let power = Matrix.identity(n);
  let [even, odd] = [power, times(power, real(coefficients[1]))];
  for (let k = 2; k < PADE_DEGREE; k += 2) {
    power = k === 2 ? square : multiply(power, square, poll);
    even = combine(1, even, coefficients[k], power);
    odd = combine(1, odd, coefficients[k + 1], power);
  }
  odd = multiply(x, odd, poll);
  let result = solveLU(lu(combine(1, even, -1, odd), poll), combine(1, even, 1, odd), poll);
  for (let k = 0; k < squarings; k++) result = multiply(result, result, poll);
  const places = inversePermutation(order);
  return Matrix.from(n, n, (i, j) =>
    mul(result.get(places[i], places[j]), real(scales[places[i]] / scales[places[j]])),
  );
}

/** A triangular matrix that is unitarily similar to `a`, which must be finite. */
export function triangularForm(a: Matrix, poll?: Poll): Similarity {
  return a.isBanded(0, a.rows) ? { q: Matrix.identity(a.rows), t: a } : triangularSchur(schur(a, true, poll));
}

/** q * t * q' */
export function transformBack(q: Matrix, t: Matrix, poll?: Poll): Matrix {
  return multiply(multiply(q, t, poll), q.adjoint(), poll);
}

/** The recurrence of Björck and Hammarling. */
export function triangularRoot(t: Matrix, poll?: Poll): Matrix {
  const root = t.copy();
  // Between two zero eigenvalues, what is left above the diagonal may be nothing but rounding.
  const noise = t.rows * EPS * oneNorm(t);
  for (let j = 0; j < t.rows; j++) {
    poll?.();
    root.set(j, j, sqrt(root.get(j, j)));
    for (let i = j - 1; i >= 0; i--) {
      if (isZero(root.get(i, j))) continue;
      const divisor = add(root.get(i, i), root.get(j, j));
      const entry = isZero(divisor) && abs(root.get(i, j)) <= noise ? ZERO : div(root.get(i, j), divisor);
      root.set(i, j, entry);
      for (let k = 0; k < i; k++) root.set(k, j, sub(root.get(k, j), mul(root.get(k, i), entry)));
    }
  }
  return root;
}

/** Takes square roots until t is near I, then sums a Padé approximant as partial fractions (Higham 2001). */
export function triangularLogarithm(t: Matrix, maxRoots: number, poll?: Poll): { value: Matrix; roots: number } {
  const n = t.rows;
  const identity = Matrix.identity(n);
  let value = Matrix.zeros(n, n);
  let roots = 0;
  if (!t.isBanded(0, 0)) {
    let root = t;
    for (; oneNorm(combine(1, root, -1, identity)) > 0.25; roots++) {
      if (roots === maxRoots) throw new NotConverged("maximum number of square roots exceeded");
      root = triangularRoot(root, poll);
    }
    const x = combine(1, root, -1, identity);
    const { nodes, weights } = gaussLegendre(8);
    nodes.forEach((node, k) => {
      const term = x.copy();
      solveTriangular(combine(1, identity, (node + 1) / 2, x), "upper", term, poll);
      value = combine(1, value, weights[k] * 2 ** (roots - 1), term);
    });
  }
  t.diagonal().forEach((entry, i) => value.set(i, i, log(entry)));
  return { value, roots };
}

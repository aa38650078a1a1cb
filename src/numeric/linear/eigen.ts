/** Eigenvalues and eigenvectors of any square matrix, scaled as Octave scales them. */
import { ONE, abs, abs1, add, conj, div, isZero, mul, neg, real, scaled, sub } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import { balance } from "./balance.js";
import { EPS, Matrix, type Poll, TINY, inversePermutation, reversed } from "./matrix.js";
import { multiply } from "./product.js";
import { schur, schurEigenvalues } from "./schur.js";
import { hermitianEigen } from "./symmetric-eigen.js";
import { addMultiple, length, scale } from "./vectors.js";

export interface Eigen {
  readonly values: Complex[];
  readonly right: Matrix | null;
  readonly left: Matrix | null;
}

/** Which vectors are wanted: none, the right ones, or the left ones too. */
export type Sides = 0 | 1 | 2;

/** Completes x, whose elements from `top` to `bottom` are set, to a null vector of the quasi-triangular t - value * I. */
export function backSubstitute(t: Matrix, value: Complex, x: Matrix, top: number, bottom: number, floor: number): void {
  const eliminate = (j: number, above: number): void => addMultiple(above, neg(x.at(j)), t, j * t.rows, x, 0);
  const guarded = (pivot: Complex, least: number): Complex => (abs1(pivot) < least ? real(least) : pivot);
  for (let j = top; j <= bottom; j++) eliminate(j, top);
  for (let j = top - 1; j >= 0; j--) {
    const d = sub(t.get(j, j), value);
    if (j > 0 && !isZero(t.get(j, j - 1))) {
      const [a, b, c] = [sub(t.get(j - 1, j - 1), value), t.get(j - 1, j), t.get(j, j - 1)];
      const determinant = guarded(sub(mul(a, d), mul(b, c)), floor * Math.max(abs1(b), abs1(c)));
      const [first, second] = [x.at(j - 1), x.at(j)];
      x.put(j - 1, div(sub(mul(d, first), mul(b, second)), determinant));
      x.put(j, div(sub(mul(a, second), mul(c, first)), determinant));
      eliminate(j, j - 1);
      j--;
    } else {
      // A repeated eigenvalue is perturbed, and the growth that follows is scaled away before it overflows.
      const pivot = guarded(d, floor);
      if (abs1(x.at(j)) > 1e100 * abs1(pivot)) scale(bottom + 1, real(abs1(pivot) / abs1(x.at(j))), x, 0);
      x.put(j, div(x.at(j), pivot));
    }
    eliminate(j, j);
  }
}

/** The eigenvectors of a Schur form. `values` may list either member of a complex pair first. */
function triangularVectors(schurForm: Matrix, values: readonly Complex[], poll: Poll | undefined): Matrix {
  const n = schurForm.rows;
  const t = schurForm.widened(values.some(({ im }) => im !== 0));
  const vectors = Matrix.zeros(n, n, t.isComplex);
  for (let k = 0; k < n; k++) {
    poll?.();
    const x = Matrix.zeros(n, 1, t.isComplex);
    const value = values[k];
    const floor = Math.max(EPS * abs1(value), (TINY * n) / EPS);
    if (k === n - 1 || isZero(t.get(k + 1, k))) {
      x.put(k, ONE);
      backSubstitute(t, value, x, k, k, floor);
    } else {
      const [above, below] = [t.get(k, k + 1).re, t.get(k + 1, k).re];
      const byAbove = Math.abs(above) >= Math.abs(below);
      x.put(k, byAbove ? ONE : real(-value.im / below));
      x.put(k + 1, new Complex(0, byAbove ? value.im / above : 1));
      backSubstitute(t, value, x, k, k + 1, floor);
      vectors.setBlock(0, k++, x);
      x.im?.forEach((part, i, parts) => (parts[i] = -part));
    }
    vectors.setBlock(0, k, x);
  }
  return vectors;
}

/** The left vectors are the right ones of the adjoint, which is a Schur form again when read backwards. */
function leftTriangularVectors(t: Matrix, values: readonly Complex[], poll: Poll | undefined): Matrix {
  return reversed(triangularVectors(reversed(t.adjoint()), values.map(conj).reverse(), poll));
}

/** Gives each column length 1 and makes its largest element real: for a complex matrix, positive too. */
function normalise(vectors: Matrix, positive: boolean): Matrix {
  const n = vectors.rows;
  for (let at = 0; at < n * n; at += n) {
    scale(n, real(1 / length(n, vectors, at)), vectors, at);
    if (vectors.im === null) continue;
    let peak = at;
    for (let i = at; i < at + n; i++) if (abs(vectors.at(i)) > abs(vectors.at(peak))) peak = i;
    const z = vectors.at(peak);
    if (z.im === 0 && !positive) continue;
    scale(n, scaled(conj(z), (positive || z.re >= 0 ? 1 : -1) / abs(z)), vectors, at);
    for (let i = at; i < at + n; i++) vectors.put(i, add(vectors.at(i), real(0)));
    vectors.im[peak] = 0;
  }
  return vectors;
}

/** The matrix must be finite. */
export function eigen(a: Matrix, sides: Sides, poll?: Poll, balancing = true): Eigen {
  if (a.isHermitian()) {
    const { values, vectors } = hermitianEigen(a, sides > 0, poll);
    return { values: Array.from(values, real), right: vectors, left: vectors };
  }
  const { matrix, order, scales } = balance(a, balancing, balancing);
  const { q, t } = schur(matrix, sides > 0, poll);
  const values = schurEigenvalues(t);
  const restored = (triangular: Matrix, exponent: number): Matrix => {
    const vectors = multiply(q, triangular, poll);
    scales.forEach((factor, i) => scale(a.rows, real(factor ** exponent), vectors, i, a.rows));
    const result = normalise(vectors.pickRows(inversePermutation(order)), a.isComplex);
    // The second of a pair is the exact conjugate of the first, down to the signs of zeros, which print.
    values.forEach((value, k) => {
      if (!a.isComplex && value.im < 0) for (let i = 0; i < a.rows; i++) result.set(i, k, conj(result.get(i, k - 1)));
    });
    return result;
  };
  return {
    values,
    right: sides > 0 ? restored(triangularVectors(t, values, poll), 1) : null,
    left: sides > 1 ? restored(leftTriangularVectors(t, values, poll), -1) : null,
  };
}

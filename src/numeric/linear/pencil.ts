/** The generalised eigenproblem a * x = lambda * b * x, by the QZ algorithm of Moler and Stewart with single shifts. */
import { ONE, ZERO, abs, abs1, add, conj, div, isZero, mul, neg, real, scaled, sub } from "../complex-arithmetic.js";
import type { Complex } from "../complex.js";
import { type Eigen, type Sides, backSubstitute } from "./eigen.js";
import { accumulate, qr } from "./householder.js";
import { cholesky } from "./lu.js";
import { EPS, Matrix, NotConverged, type Poll, TINY, reversed } from "./matrix.js";
import { frobeniusNorm } from "./norms.js";
import { multiply } from "./product.js";
import { wilkinsonShift } from "./schur.js";
import { hermitianEigen } from "./symmetric-eigen.js";
import { solveAdjoint, solveTriangular } from "./triangular.js";
import { combine, largest, rotateColumns, rotateRows, rotation, scale, times } from "./vectors.js";

/** s = q' * a * z and t = q' * b * z */
export type Pencil = Readonly<Record<"s" | "t" | "q" | "z", Matrix>>;

function turnRows({ s, t, q }: Pencil, i: number, f: Complex, g: Complex): void {
  const turn = rotation(f, g);
  for (const m of [s, t]) rotateRows(m, i - 1, i, turn.c, turn.s);
  rotateColumns(q, i - 1, i, turn.c, turn.s);
}

/** Zeroes m(i, j), where m is s or t, against the element above it. */
function clearByRows(pencil: Pencil, m: Matrix, i: number, j: number): void {
  turnRows(pencil, i, m.get(i - 1, j), m.get(i, j));
  m.set(i, j, ZERO);
}

function turnColumns({ s, t, z }: Pencil, j: number, f: Complex, g: Complex): void {
  const turn = rotation(f, g);
  for (const each of [s, t, z]) rotateColumns(each, j + 1, j, turn.c, conj(turn.s));
}

/** Zeroes m(i, j) against the element to its right. */
function clearByColumns(pencil: Pencil, m: Matrix, i: number, j: number): void {
  turnColumns(pencil, j, m.get(i, j + 1), m.get(i, j));
  m.set(i, j, ZERO);
}

/** Swaps eigenvalues k and k + 1 of a triangular pencil, by turning the eigenvector of the second into column k. */
function swapEigenvalues(pencil: Pencil, k: number): void {
  const { s, t } = pencil;
  const [alpha, beta] = [s.get(k + 1, k + 1), t.get(k + 1, k + 1)];
  const shifted = (j: number): Complex => sub(mul(beta, s.get(k, j)), mul(alpha, t.get(k, j)));
  // The two columns end up parallel, and the larger one gives their direction more accurately.
  const larger = abs(alpha) * abs(t.get(k, k)) >= abs(beta) * abs(s.get(k, k)) ? s : t;
  turnColumns(pencil, k, shifted(k + 1), shifted(k));
  clearByRows(pencil, larger, k + 1, k);
  for (const each of [s, t]) each.set(k + 1, k, ZERO);
}

/** Moves the marked eigenvalues of a triangular pencil to the front, in place. */
export function reorderPencil(pencil: Pencil, leading: readonly boolean[], poll?: Poll): void {
  for (let next = 0, front = 0; next < leading.length; next++) {
    if (!leading[next]) continue;
    poll?.();
    for (let k = next - 1; k >= front; k--) swapEigenvalues(pencil, k);
    front++;
  }
}

/** Makes s a Hessenberg matrix and t a triangular one. */
export function hessenbergTriangular(a: Matrix, b: Matrix, complex: boolean, poll?: Poll): Pencil {
  const n = a.rows;
  const { reflectors, r } = qr(b.widened(complex), false, poll);
  const q = accumulate(reflectors, n, n, poll);
  const pencil = { s: multiply(q.adjoint(), a, poll), t: r, q, z: Matrix.identity(n, n, complex) };
  for (let j = 0; j < n - 2; j++) {
    poll?.();
    for (let i = n - 1; i > j + 1; i--) {
      clearByRows(pencil, pencil.s, i, j);
      clearByColumns(pencil, pencil.t, i, i - 1);
    }
  }
  return pencil;
}

/** Moves a zero on the diagonal of t to the bottom, where it splits off an infinite eigenvalue. */
function chaseZero(pencil: Pencil, zero: number, top: number, bottom: number): void {
  const { s, t } = pencil;
  t.set(zero, zero, ZERO);
  if (zero === top) return clearByRows(pencil, s, top + 1, top);
  for (let k = zero; k < bottom; k++) {
    clearByRows(pencil, t, k + 1, k + 1);
    clearByColumns(pencil, s, k + 1, k - 1);
  }
  clearByColumns(pencil, s, bottom, bottom - 1);
}

function sweep(pencil: Pencil, top: number, bottom: number, attempt: number): void {
  const { s, t } = pencil;
  const [k, l] = [bottom - 1, bottom];
  // The trailing 2x2 block of s / t.
  const [a, c] = [div(s.get(k, k), t.get(k, k)), div(s.get(l, k), t.get(k, k))];
  const b = div(sub(s.get(k, l), mul(a, t.get(k, l))), t.get(l, l));
  const d = div(sub(s.get(l, l), mul(c, t.get(k, l))), t.get(l, l));
  const shift = attempt % 10 === 0 ? add(d, scaled(c, attempt / 13)) : wilkinsonShift(a, b, c, d);
  turnRows(pencil, top + 1, sub(s.get(top, top), mul(shift, t.get(top, top))), s.get(top + 1, top));
  for (let i = top + 1; i <= bottom; i++) {
    if (i > top + 1) clearByRows(pencil, s, i, i - 2);
    clearByColumns(pencil, t, i, i - 1);
  }
}

/** Makes s and t triangular, with a diagonal of t that is real and not negative. Both matrices must be finite. */
export function generalisedSchur(a: Matrix, b: Matrix, poll?: Poll): Pencil {
  const n = a.rows;
  const pencil = hessenbergTriangular(a, b, true, poll);
  const { s, t, z } = pencil;
  const [sFloor, tFloor] = [a, b].map((m) => Math.max(TINY, EPS * frobeniusNorm(m)));
  for (let bottom = n - 1, attempt = 1; bottom >= 0; attempt++) {
    let top = bottom;
    while (top > 0 && abs1(s.get(top, top - 1)) > sFloor) top--;
    if (top > 0) s.set(top, top - 1, ZERO);
    let zero = bottom;
    while (zero >= top && abs(t.get(zero, zero)) > tFloor) zero--;
    if (attempt > 30 * Math.max(10, n)) throw new NotConverged("the eigenvalues failed to converge");
    poll?.();
    if (top === bottom) {
      const size = zero === top ? 0 : abs(t.get(top, top));
      const phase = size === 0 ? ONE : div(conj(t.get(top, top)), real(size));
      for (const m of [s, t, z]) scale(n, phase, m, top * n);
      t.set(top, top, real(size));
      [bottom, attempt] = [bottom - 1, 0];
    } else if (zero >= top) chaseZero(pencil, zero, top, bottom);
    else sweep(pencil, top, bottom, attempt);
  }
  return pencil;
}

function pencilVectors(s: Matrix, t: Matrix, poll: Poll | undefined): Matrix {
  const n = s.rows;
  const vectors = Matrix.zeros(n, n, true);
  for (let k = 0; k < n; k++) {
    poll?.();
    const singular = combine(t.get(k, k).re, s, -1, times(t, s.get(k, k)));
    const x = Matrix.zeros(n, 1, true);
    x.put(k, ONE);
    backSubstitute(singular, ZERO, x, k, k, Math.max(EPS * frobeniusNorm(singular), TINY / EPS));
    vectors.setBlock(0, k, x);
  }
  return vectors;
}

/** For each eigenvalue of a real pencil, which one is its conjugate: itself, if it is real. */
function conjugatePartners(values: readonly Complex[]): number[] {
  const partners = values.map(() => -1);
  values.forEach((value, k) => {
    if (partners[k] >= 0) return;
    let best = k;
    const distance = (j: number): number => abs(sub(values[j], conj(value)));
    for (let j = k + 1; j < values.length; j++) if (partners[j] < 0 && distance(j) < distance(best)) best = j;
    [partners[k], partners[best]] = [best, k];
  });
  return partners;
}

/** Complex arithmetic on a real pencil leaves noise. This makes real what is real, and pairs up the rest exactly. */
function restoreSymmetry({ values, right, left }: Eigen): Eigen {
  const partners = conjugatePartners(values);
  const sources = partners.flatMap((partner, k) => {
    const upper = values[k].im > 0 ? k : partner;
    return partner === k ? [k] : partner > k ? [upper, upper] : [];
  });
  const mirrored = (z: Complex, j: number): Complex =>
    partners[sources[j]] === sources[j] ? real(z.re) : sources[j] === sources[j - 1] ? conj(z) : z;
  const rebuilt = (vectors: Matrix): Matrix => {
    const n = vectors.rows;
    for (let k = 0; k < n; k++) {
      const peak = vectors.get(largest(n, vectors, k * n), k);
      if (partners[k] === k)
        scale(n, scaled(peak.re < 0 ? neg(conj(peak)) : conj(peak), 1 / abs(peak)), vectors, k * n);
    }
    return Matrix.from(n, n, (i, j) => mirrored(vectors.get(i, sources[j]), j));
  };
  return {
    values: sources.map((k, j) => mirrored(values[k], j)),
    right: right && rebuilt(right),
    left: left && rebuilt(left),
  };
}

/** A Hermitian a with a positive definite b = r' * r is the ordinary problem of r' \ a / r. */
function definiteEigen(a: Matrix, r: Matrix, sides: Sides, poll: Poll | undefined): Eigen {
  const half = a.copy(r.isComplex);
  solveAdjoint(r, "upper", half, poll);
  const reduced = half.adjoint();
  solveAdjoint(r, "upper", reduced, poll);
  const { values, vectors } = hermitianEigen(combine(0.5, reduced, 0.5, reduced.adjoint()), sides > 0, poll);
  if (vectors) solveTriangular(r, "upper", vectors, poll);
  return { values: Array.from(values, real), right: vectors, left: vectors };
}

/** Both matrices must be finite. `tryCholesky` allows the faster way for a definite pair. */
export function generalisedEigen(a: Matrix, b: Matrix, sides: Sides, tryCholesky: boolean, poll?: Poll): Eigen {
  const n = a.rows;
  const complex = a.isComplex || b.isComplex;
  const root = tryCholesky && a.isHermitian() && b.isHermitian() ? cholesky(b.widened(complex), poll) : null;
  if (root?.rows === n) return definiteEigen(a, root, sides, poll);
  const { s, t, q, z } = generalisedSchur(a, b, poll);
  const found: Eigen = {
    values: s.diagonal().map((alpha, k) => div(isZero(t.get(k, k)) && !complex ? real(alpha.re) : alpha, t.get(k, k))),
    right: sides > 0 ? multiply(z, pencilVectors(s, t, poll)) : null,
    left: sides > 1 ? multiply(q, reversed(pencilVectors(reversed(s.adjoint()), reversed(t.adjoint()), poll))) : null,
  };
  const result = complex ? found : restoreSymmetry(found);
  for (const vectors of [result.right, result.left]) {
    for (let at = 0; vectors && at < n * n; at += n) {
      scale(n, real(1 / abs1(vectors.at(at + largest(n, vectors, at)))), vectors, at);
    }
  }
  return result;
}

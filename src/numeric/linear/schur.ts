/** The Hessenberg and Schur forms. Real matrices use Francis's double shift, complex ones Wilkinson's single shift. */
import {
  ONE,
  ZERO,
  abs,
  abs1,
  add,
  conj,
  div,
  isZero,
  mul,
  neg,
  real,
  scaled,
  sqrt,
  sub,
} from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import { type Reflector, accumulate, clearColumn, reflectColumns, reflector } from "./householder.js";
import { inKernel, kernel } from "./kernel.js";
import { EPS, Matrix, NotConverged, type Poll, TINY } from "./matrix.js";
import { standardBlock } from "./two-by-two.js";
import { rotateColumns, rotateRows, rotation, scale } from "./vectors.js";

/** a = q * t * q'. Where q was not asked for, it has no rows. */
export interface Similarity {
  readonly q: Matrix;
  readonly t: Matrix;
}

export function hessenberg(a: Matrix, withVectors: boolean, poll?: Poll): Similarity {
  const n = a.rows;
  const t = a.copy();
  const reflectors: Reflector[] = [];
  inKernel(t, (resident) => {
    for (let k = 0; k < n - 1; k++) {
      poll?.();
      reflectors.push(clearColumn(resident, k + 1, k));
      reflectColumns(resident, reflectors[k]);
    }
  });
  const q = withVectors ? accumulate(reflectors, n, n, poll) : Matrix.zeros(0, n);
  return { q: q.widened(a.isComplex), t };
}

/** Where the unreduced block that ends at `bottom` starts, by the test of Ahues and Tisseur. */
function blockStart(t: Matrix, bottom: number): number {
  const floor = (TINY * t.rows) / EPS;
  const size = (i: number, j: number): number => (j < 0 || i >= t.rows ? 0 : abs1(t.get(i, j)));
  for (let k = bottom; k > 0; k--) {
    const below = size(k, k - 1);
    if (below <= floor) return k;
    if (below > EPS * (size(k - 1, k - 1) + size(k, k) || size(k - 1, k - 2) + size(k + 1, k))) continue;
    const [above, corner, gap] = [size(k - 1, k), size(k, k), abs1(sub(t.get(k - 1, k - 1), t.get(k, k)))];
    const total = Math.max(below, above) + Math.max(corner, gap);
    if (below * (above / total) <= Math.max(floor, EPS * corner * (gap / total))) return k;
  }
  return 0;
}

/** Applies I - tau * v * v', with v = (1, v1, v2), to `count` triples whose members are `gap` apart. */
function reflectTriples(
  { re: x, reAt }: Matrix,
  at: number,
  gap: number,
  step: number,
  count: number,
  h: Float64Array,
): void {
  const tau = h[0];
  const v1 = h[1];
  const v2 = h[2];
  if (reAt > 0 && v2 !== 0) return void kernel().reflectTriples(reAt + 8 * at, 8 * gap, 8 * step, count, tau, v1, v2);
  for (let k = 0; k < count; k++, at += step) {
    const sum = tau * (x[at] + v1 * x[at + gap] + (v2 === 0 ? 0 : v2 * x[at + 2 * gap]));
    x[at] -= sum;
    x[at + gap] -= sum * v1;
    if (v2 !== 0) x[at + 2 * gap] -= sum * v2;
  }
}

/** The two shifts, which are conjugate or equal. Every tenth attempt takes unusual ones, to break a cycle. */
function doubleShift(t: Matrix, top: number, bottom: number, attempt: number): Complex {
  const h = (i: number, j: number): number => t.re[i + j * t.rows];
  if (attempt % 10 === 0) {
    const [k, corner] = attempt % 20 === 0 ? [bottom - 1, bottom] : [top + 1, top];
    const size = Math.abs(h(k, k - 1)) + Math.abs(h(k + 1, k));
    return new Complex(0.75 * size + h(corner, corner), Math.sqrt(0.4375) * size);
  }
  const corner = [h(bottom - 1, bottom - 1), h(bottom - 1, bottom), h(bottom, bottom - 1), h(bottom, bottom)];
  const size = corner.reduce((sum, x) => sum + Math.abs(x), 0);
  const [a, b, c, d] = corner.map((x) => x / size);
  const mean = (a + d) / 2;
  const determinant = (a - mean) * (d - mean) - b * c;
  const root = Math.sqrt(Math.abs(determinant));
  if (determinant >= 0) return new Complex(mean * size, root * size);
  return real((Math.abs(mean + root - d) <= Math.abs(mean - root - d) ? mean + root : mean - root) * size);
}

function francisStep({ q, t }: Similarity, top: number, bottom: number, attempt: number): void {
  const { rows: n, re } = t;
  const h = (i: number, j: number): number => re[i + j * n];
  const shift = doubleShift(t, top, bottom, attempt);
  // The sweep starts below two small subdiagonal elements in a row, if there are any.
  let [start, x, y, z] = [bottom - 2, 0, 0, 0];
  for (; ; start--) {
    const offset = h(start, start) - shift.re;
    const size = Math.abs(offset) + shift.im + Math.abs(h(start + 1, start));
    const below = h(start + 1, start) / size;
    x = below * h(start, start + 1) + offset * (offset / size) + shift.im * (shift.im / size);
    y = below * (offset + h(start + 1, start + 1) - shift.re);
    z = below * h(start + 2, start + 1);
    if (start === top) break;
    const near = Math.abs(h(start - 1, start - 1)) + Math.abs(h(start, start)) + Math.abs(h(start + 1, start + 1));
    if (Math.abs(h(start, start - 1)) * ((Math.abs(y) + Math.abs(z)) / Math.abs(x)) <= EPS * near) break;
  }
  const reflection = new Float64Array(3);
  // Without vectors, only the block itself has to stay right.
  const [firstRow, end] = q.rows === 0 ? [top, bottom + 1] : [0, n];
  for (let k = start; k < bottom; k++) {
    const bulge = k + (k - 1) * n;
    if (k > start) [x, y, z] = [re[bulge], re[bulge + 1], k + 2 <= bottom ? re[bulge + 2] : 0];
    if (y === 0 && z === 0) continue;
    const beta = (x < 0 ? 1 : -1) * Math.hypot(x, y, z);
    reflection[0] = (beta - x) / beta;
    reflection[1] = y / (x - beta);
    reflection[2] = z / (x - beta);
    if (k > start) re.fill(0, bulge + 1, bulge + Math.min(3, bottom - k + 1))[bulge] = beta;
    else if (start > top) re[bulge] *= 1 - reflection[0];
    reflectTriples(t, k + k * n, 1, n, end - k, reflection);
    reflectTriples(t, firstRow + k * n, n, 1, Math.min(k + 3, bottom) - firstRow + 1, reflection);
    reflectTriples(q, k * n, n, 1, q.rows, reflection);
  }
}

/** Applies a rotation to coordinates k and k + 1 on both sides. */
export function rotateBoth({ q, t }: Similarity, k: number, c: number, s: Complex, from: number = k): void {
  rotateRows(t, k, k + 1, c, s, from);
  rotateColumns(t, k, k + 1, c, s, Math.min(k + 3, t.rows));
  rotateColumns(q, k, k + 1, c, s);
}

/** Multiplies coordinate k by a number of size 1. */
function rephase({ q, t }: Similarity, k: number, phase: Complex): void {
  scale(t.rows, conj(phase), t, k, t.rows);
  for (const m of [t, q]) scale(m.rows, phase, m, k * m.rows);
}

/** The eigenvalue of [a, b; c, d] that is nearer to d. */
export function wilkinsonShift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const size = abs1(a) + abs1(b) + abs1(c) + abs1(d);
  const product = mul(scaled(b, 1 / size), scaled(c, 1 / size));
  if (isZero(product)) return d;
  const half = scaled(sub(a, d), 0.5 / size);
  const root = sqrt(add(mul(half, half), product));
  const aligned = half.re * root.re + half.im * root.im < 0 ? neg(root) : root;
  return sub(d, scaled(div(product, add(half, aligned)), size));
}

/** Matching Octave's phases takes most of the time, and in a larger matrix rounding decides them anyway. */
const LARGEST_REPHASED = 32;

function singleShiftStep(form: Similarity, top: number, bottom: number, attempt: number): void {
  const { t } = form;
  const corner = [t.get(bottom - 1, bottom - 1), t.get(bottom - 1, bottom), t.get(bottom, bottom - 1)] as const;
  const last = t.get(bottom, bottom);
  const shift = attempt % 10 === 0 ? add(last, real(0.75 * abs(corner[2]))) : wilkinsonShift(...corner, last);
  for (let k = top; k < bottom; k++) {
    const f = k === top ? sub(t.get(k, k), shift) : t.get(k, k - 1);
    const g = t.get(k + 1, k === top ? k : k - 1);
    const { c, s, r } = rotation(f, g);
    rotateBoth(form, k, c, s, Math.max(top, k - 1));
    if (k > top) t.set(k + 1, k - 1, ZERO);
    if (t.rows > LARGEST_REPHASED) continue;
    // Octave's factors have the phases that a reflector would leave: its determinant is 1 - tau * |v|^2.
    const { tau, beta } = reflector(Matrix.of([f, g]).widened(true), k);
    if (isZero(tau)) continue;
    const phase = scaled(r, 1 / beta);
    rephase(form, k, phase);
    rephase(form, k + 1, div(neg(div(tau, conj(tau))), phase));
  }
  const below = t.get(bottom, bottom - 1);
  if (below.im !== 0) rephase(form, bottom, div(below, real(abs(below))));
}

export function standardise(form: Similarity, k: number): void {
  const { rows: n, re } = form.t;
  const at = k + k * n;
  const { a, b, c, d, cos, sin } = standardBlock(re[at], re[at + n], re[at + 1], re[at + n + 1]);
  rotateBoth(form, k, cos, real(sin));
  [re[at], re[at + n], re[at + 1], re[at + n + 1]] = [a, b, c, d];
}

function triangularise(form: Similarity, poll: Poll | undefined): void {
  const { t } = form;
  for (let bottom = t.rows - 1, attempt = 1; bottom >= 0; attempt++) {
    const top = blockStart(t, bottom);
    if (top > 0) t.set(top, top - 1, ZERO);
    if (top === bottom || (top === bottom - 1 && !t.isComplex)) {
      if (top < bottom) standardise(form, top);
      [bottom, attempt] = [top - 1, 0];
      continue;
    }
    if (attempt > 30 * Math.max(10, t.rows)) throw new NotConverged("the eigenvalues failed to converge");
    poll?.();
    (t.isComplex ? singleShiftStep : francisStep)(form, top, bottom, attempt);
  }
}

/** The matrix must be finite. A real one keeps a 2x2 block for each pair of complex eigenvalues. */
export function schur(a: Matrix, withVectors: boolean, poll?: Poll): Similarity {
  const form = hessenberg(a, withVectors, poll);
  inKernel(form.t, (t) => inKernel(form.q, (q) => triangularise({ q, t }, poll)));
  return form;
}

/** The eigenvalues along the diagonal of a triangular matrix that may have 2x2 blocks. */
export function schurEigenvalues(t: Matrix): Complex[] {
  const values = t.diagonal();
  for (let k = 0; k < t.rows - 1; k++) {
    if (isZero(t.get(k + 1, k))) continue;
    const { a, b, c, d } = standardBlock(t.get(k, k).re, t.get(k, k + 1).re, t.get(k + 1, k).re, values[k + 1].re);
    const im = Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c));
    [values[k], values[++k]] = [new Complex(a, im), new Complex(d, 0 - im)];
  }
  return values;
}

/** Splits the 2x2 blocks of a real Schur form, which makes it complex if there are any. */
export function triangularSchur({ q, t }: Similarity): Similarity {
  if (t.isBanded(0, t.rows)) return { q, t };
  const values = schurEigenvalues(t);
  const form = { q: q.copy(true), t: t.copy(true) };
  for (let k = 0; k < t.rows - 1; k++) {
    if (isZero(t.get(k + 1, k))) continue;
    const { c, s } = rotation(t.get(k, k + 1), sub(values[k], t.get(k, k)));
    rotateBoth(form, k, c, s);
    form.t.set(k + 1, k, ZERO);
    for (const i of [k, k + 1]) form.t.set(i, i, values[i]);
  }
  return form;
}

/** Solves a * x + x * b = c for upper triangular a and b (Bartels and Stewart). */
export function triangularSylvester(a: Matrix, b: Matrix, c: Matrix): Matrix {
  const x = c.copy();
  for (let j = 0; j < b.rows; j++) {
    for (let i = a.rows - 1; i >= 0; i--) {
      let rest = x.get(i, j);
      for (let k = i + 1; k < a.rows; k++) rest = sub(rest, mul(a.get(i, k), x.get(k, j)));
      for (let k = 0; k < j; k++) rest = sub(rest, mul(x.get(i, k), b.get(k, j)));
      const pivot = add(a.get(i, i), b.get(j, j));
      x.set(i, j, div(rest, isZero(pivot) ? scaled(ONE, EPS * (abs1(a.get(i, i)) || 1)) : pivot));
    }
  }
  return x;
}

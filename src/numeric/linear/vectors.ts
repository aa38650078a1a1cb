/**
 * Operations on runs of a matrix's storage. These hold the inner loops, one real and one complex each, so that the
 * algorithms above them need not care. Two operands are either both real or both complex.
 */
import { kernelFor } from "../blocks/kernel.js";
import { abs, abs1, conj, isZero, mul, real, scaled } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import { hypotenuse } from "../elementary.js";
import { sumOfSquares as squaresAbout } from "../sums.js";
import { kernel } from "./kernel.js";
import { Matrix } from "./matrix.js";

export function addRealMultiple(
  count: number,
  a: number,
  x: Float64Array,
  i: number,
  y: Float64Array,
  j: number,
): void {
  const end = i + count;
  for (; i + 3 < end; i += 4, j += 4) {
    y[j] += a * x[i];
    y[j + 1] += a * x[i + 1];
    y[j + 2] += a * x[i + 2];
    y[j + 3] += a * x[i + 3];
  }
  for (; i < end; i++, j++) y[j] += a * x[i];
}

/** y[j...] += a * x[i...] */
export function addMultiple(count: number, a: Complex, x: Matrix, i: number, y: Matrix, j: number): void {
  if (x.reAt > 0 && y.reAt > 0) {
    if (x.im === null || y.im === null) kernel().addMultiple(count, a.re, x.reAt + 8 * i, y.reAt + 8 * j);
    else kernel().addComplexMultiple(count, a.re, a.im, x.reAt + 8 * i, x.imAt + 8 * i, y.reAt + 8 * j, y.imAt + 8 * j);
    return;
  }
  addRealMultiple(count, a.re, x.re, i, y.re, j);
  if (x.im === null || y.im === null) return;
  addRealMultiple(count, -a.im, x.im, i, y.re, j);
  addRealMultiple(count, a.re, x.im, i, y.im, j);
  addRealMultiple(count, a.im, x.re, i, y.im, j);
}

export function realDot(count: number, x: Float64Array, i: number, y: Float64Array, j: number): number {
  const end = i + count;
  let sum = 0;
  for (; i + 7 < end; i += 4, j += 4) {
    sum += x[i] * y[j] + x[i + 1] * y[j + 1] + (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]);
  }
  for (; i < end; i++, j++) sum += x[i] * y[j];
  return sum;
}

/** The sum of conj(x[i...]) * y[j...]. */
export function dot(count: number, x: Matrix, i: number, y: Matrix, j: number): Complex {
  if (x.reAt > 0 && y.reAt > 0) {
    const { dot: onReals, complexDot, heap } = kernel();
    if (x.im === null || y.im === null) return real(onReals(count, x.reAt + 8 * i, y.reAt + 8 * j));
    complexDot(count, x.reAt + 8 * i, x.imAt + 8 * i, y.reAt + 8 * j, y.imAt + 8 * j);
    return new Complex(heap[0], heap[1]);
  }
  const re = realDot(count, x.re, i, y.re, j);
  if (x.im === null || y.im === null) return real(re);
  return new Complex(
    re + realDot(count, x.im, i, y.im, j),
    realDot(count, x.re, i, y.im, j) - realDot(count, x.im, i, y.re, j),
  );
}

export function scale(count: number, a: Complex, x: Matrix, i: number, step = 1): void {
  const { re, im } = x;
  if (im === null) for (let k = 0; k < count; k++, i += step) re[i] *= a.re;
  else {
    for (let k = 0; k < count; k++, i += step) {
      const p = re[i];
      const q = im[i];
      re[i] = a.re * p - a.im * q;
      // As in `mul`, a product of real numbers is real.
      im[i] = a.im === 0 && q === 0 ? 0 : a.re * q + a.im * p;
    }
  }
}

/** Unlike scaling by -1, it flips the sign of every zero part. */
export function negate(x: Matrix, start: number, count: number): void {
  for (const plane of x.planes) for (let i = start; i < start + count; i++) plane[i] = -plane[i];
}

function swap(count: number, x: Float64Array, i: number, j: number, step: number): void {
  for (let k = 0; k < count; k++, i += step, j += step) {
    const held = x[i];
    x[i] = x[j];
    x[j] = held;
  }
}

export function swapRows(a: Matrix, i: number, j: number): void {
  swap(a.columns, a.re, i, j, a.stride);
  if (a.im) swap(a.columns, a.im, i, j, a.stride);
}

export function swapColumns(a: Matrix, i: number, j: number): void {
  for (const plane of a.planes) swap(a.rows, plane, i * a.stride, j * a.stride, 1);
}

/** Which of the elements, counted from 0, is the first with the largest |re| + |im|. */
export function largest(count: number, x: Matrix, i: number, step = 1): number {
  let best = 0;
  let bestSize = abs1(x.at(i));
  for (let k = 1; k < count; k++) {
    const size = Math.abs(x.re[i + k * step]) + (x.im ? Math.abs(x.im[i + k * step]) : 0);
    if (size > bestSize) {
      best = k;
      bestSize = size;
    }
  }
  return best;
}

function sumOfSquares(count: number, x: Matrix, i: number, step: number, factor: number): number {
  const { re, im } = x;
  if (step === 1 && factor === 1 && im === null && kernelFor(count) !== null)
    return squaresAbout(re.subarray(i, i + count), 0);
  let sum = 0;
  for (let k = 0; k < count; k++, i += step) {
    sum += re[i] * factor * (re[i] * factor);
    if (im) sum += im[i] * factor * (im[i] * factor);
  }
  return sum;
}

/** The Euclidean length, free of needless overflow and underflow. */
export function length(count: number, x: Matrix, i = 0, step = 1): number {
  const sum = sumOfSquares(count, x, i, step, 1);
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  const factor = sum < 1 ? 2 ** 600 : 2 ** -600;
  return Math.sqrt(sumOfSquares(count, x, i, step, factor)) / factor;
}

/** The plane rotation [c, s; -conj(s), c] that takes (f, g) to (r, 0), where r has the direction of f. */
export interface Rotation {
  readonly c: number;
  readonly s: Complex;
  readonly r: Complex;
}

export function rotation(f: Complex, g: Complex): Rotation {
  if (isZero(g)) return { c: 1, s: real(0), r: f };
  if (isZero(f)) return { c: 0, s: new Complex(g.re / abs(g), -g.im / abs(g)), r: real(abs(g)) };
  const size = hypotenuse(abs(f), abs(g));
  const direction = new Complex(f.re / abs(f), f.im / abs(f));
  return { c: abs(f) / size, s: mul(direction, new Complex(g.re / size, -g.im / size)), r: scaled(direction, size) };
}

/** As `rotation` for real numbers, reusing one record because the iterations make very many. */
export class RealRotation {
  c = 1;
  s = 0;

  /** Sets `c` and `s`, and returns r. */
  aim(f: number, g: number): number {
    const square = f * f + g * g;
    const size = square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(f, g);
    const r = g === 0 ? f : f < 0 ? -size : size;
    this.c = g === 0 ? 1 : f / r;
    this.s = g === 0 ? 0 : g / r;
    return r;
  }
}

function rotateReal(count: number, x: Float64Array, i: number, j: number, step: number, c: number, s: number): void {
  for (let k = 0; k < count; k++, i += step, j += step) {
    const first = x[i];
    x[i] = c * first + s * x[j];
    x[j] = c * x[j] - s * first;
  }
}

function rotate(count: number, x: Matrix, i: number, j: number, step: number, c: number, s: Complex): void {
  const { re, im, reAt, imAt } = x;
  if (reAt > 0) {
    if (im === null) kernel().rotate(count, reAt + 8 * i, reAt + 8 * j, 8 * step, c, s.re);
    else kernel().rotateComplex(count, reAt + 8 * i, reAt + 8 * j, 8 * step, c, s.re, s.im, imAt - reAt);
    return;
  }
  if (im !== null && s.im === 0) rotateReal(count, im, i, j, step, c, s.re);
  if (im === null || s.im === 0) return rotateReal(count, re, i, j, step, c, s.re);
  for (let k = 0; k < count; k++, i += step, j += step) {
    const [p, q, u, v] = [re[i], im[i], re[j], im[j]];
    re[i] = c * p + s.re * u - s.im * v;
    im[i] = c * q + s.re * v + s.im * u;
    re[j] = c * u - s.re * p - s.im * q;
    im[j] = c * v - s.re * q + s.im * p;
  }
}

/** Multiplies rows i and j, from column `from` on, by the rotation. */
export function rotateRows(a: Matrix, i: number, j: number, c: number, s: Complex, from = 0): void {
  rotate(a.columns - from, a, i + from * a.rows, j + from * a.rows, a.rows, c, s);
}

/** Multiplies the first `rows` of columns i and j by the adjoint of the rotation, from the right. */
export function rotateColumns(a: Matrix, i: number, j: number, c: number, s: Complex, rows: number = a.rows): void {
  rotate(rows, a, i * a.rows, j * a.rows, 1, c, conj(s));
}

/** x * a + y * b */
export function combine(x: number, a: Matrix, y: number, b: Matrix): Matrix {
  const result = Matrix.zeros(a.rows, a.columns, a.isComplex || b.isComplex);
  a.planes.forEach((plane, k) => addRealMultiple(plane.length, x, plane, 0, result.planes[k], 0));
  b.planes.forEach((plane, k) => addRealMultiple(plane.length, y, plane, 0, result.planes[k], 0));
  return result;
}

export function times(a: Matrix, factor: Complex): Matrix {
  const result = a.copy(factor.im !== 0);
  scale(result.re.length, factor, result, 0);
  return result;
}

/** a * diag(factors) */
export function scaleColumns(a: Matrix, factors: readonly Complex[]): Matrix {
  const result = a.copy(factors.some((factor) => factor.im !== 0));
  factors.forEach((factor, j) => scale(a.rows, factor, result, j * a.rows));
  return result;
}

/** Householder reflectors, and the QR factorisation. The choice of signs here decides those of most factors. */
import { ONE, ZERO, abs, conj, div, isZero, mul, neg, real } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import { hypotenuse, withSignOf } from "../elementary.js";
import { addressOf, inKernel, isResident, isResidentReal, kernel, lend } from "./kernel.js";
import { EPS, Matrix, type Poll, positions } from "./matrix.js";
import { addProduct, Adjoint } from "./product.js";
import { solveAdjoint, solveTriangular, withSystem } from "./triangular.js";
import { addMultiple, dot, length, scale, swapColumns } from "./vectors.js";

/** H = I - tau * v * v', acting on the coordinates from `first` on. The first element of v is 1. */
export interface Reflector {
  readonly first: number;
  readonly v: Matrix;
  readonly tau: Complex;
  /** H' takes the vector that it was made from to this multiple of the first axis. */
  readonly beta: number;
}

/** Takes over the column `v`. */
export function reflector(v: Matrix, first: number): Reflector {
  const alpha = v.at(0);
  const tail = length(v.rows - 1, v, 1);
  if (tail === 0 && alpha.im === 0) {
    v.put(0, ONE);
    return { first, v, tau: ZERO, beta: alpha.re };
  }
  const beta = -withSignOf(hypotenuse(abs(alpha), tail), alpha.re);
  if (Math.abs(beta) < 2 ** -900) {
    scale(v.rows, real(2 ** 900), v, 0);
    return { ...reflector(v, first), beta };
  }
  scale(v.rows - 1, div(ONE, new Complex(alpha.re - beta, alpha.im)), v, 1);
  v.put(0, ONE);
  return { first, v, tau: new Complex((beta - alpha.re) / beta, -alpha.im / beta), beta };
}

/** a = H' * a, or H * a, for the columns from `from` on. */
export function reflectRows(a: Matrix, { first, v: given, tau }: Reflector, adjoint: boolean, from = 0): void {
  if (isZero(tau)) return;
  const v = isResident(a) ? lend(given) : given;
  if (isResidentReal(a))
    return void kernel().reflectRows(v.rows, a.columns - from, tau.re, v.reAt, addressOf(a, first, from), 8 * a.stride);
  const factor = neg(adjoint ? conj(tau) : tau);
  for (let j = from, at = first + from * a.rows; j < a.columns; j++, at += a.rows) {
    addMultiple(v.rows, mul(factor, dot(v.rows, v, 0, a, at)), v, 0, a, at);
  }
}

/** a = a * H, for the rows from `from` up to `to`. */
export function reflectColumns(a: Matrix, { first, v: given, tau }: Reflector, from = 0, to: number = a.rows): void {
  if (isZero(tau)) return;
  const count = to - from;
  const v = isResident(a) ? lend(given) : given;
  if (isResidentReal(a))
    return void kernel().reflectColumns(count, v.rows, tau.re, v.reAt, addressOf(a, from, first), 8 * a.stride);
  const zeros = Matrix.zeros(count, 1, a.isComplex);
  const w = isResident(a) ? lend(zeros, v) : zeros;
  for (let j = 0; j < v.rows; j++) addMultiple(count, v.at(j), a, from + (first + j) * a.rows, w, 0);
  for (let j = 0; j < v.rows; j++) {
    addMultiple(count, neg(mul(tau, conj(v.at(j)))), w, 0, a, from + (first + j) * a.rows);
  }
}

/** Zeroes a column below `row`, and reflects the later columns likewise. */
export function clearColumn(a: Matrix, row: number, column: number): Reflector {
  const h = reflector(a.block(row, column, a.rows - row, 1), row);
  for (const plane of a.planes) plane.fill(0, row + column * a.rows, (column + 1) * a.rows);
  a.set(row, column, real(h.beta));
  reflectRows(a, h, true, column + 1);
  return h;
}

/** So many reflectors act at once, through matrix products, on a matrix with more than `FEWEST_BLOCKED` columns. */
const PANEL = 32;
const FEWEST_BLOCKED = 128;

/**
 * `reflectRows` for the product of the reflectors. That is I - V * inv (S) * V', where S is the upper triangle of V' * V
 * with 1 / tau on its diagonal (Puglisi, 1992).
 */
function reflectAtOnce(a: Matrix, reflectors: readonly Reflector[], adjoint: boolean, from: number): void {
  const active = reflectors.filter(({ tau }) => !isZero(tau));
  if (active.length === 0 || from >= a.columns) return;
  const [{ first }, count] = [active[0], active.length];
  const target = a.view(first, from, a.rows - first, a.columns - from);
  const [v, s, w] = [
    [target.rows, count],
    [count, count],
    [count, target.columns],
  ].map(([rows, columns]) => Matrix.zeros(rows, columns, a.isComplex));
  active.forEach((h, j) => v.setBlock(h.first - first, j, h.v));
  addProduct(s, 1, new Adjoint(v), v);
  active.forEach(({ tau }, j) => s.set(j, j, div(ONE, tau)));
  addProduct(w, 1, new Adjoint(v), target);
  withSystem(s, w, (t, x) => (adjoint ? solveAdjoint : solveTriangular)(t, "upper", x));
  addProduct(target, -1, v, w);
}

/** The leading columns of the product of the reflectors. */
export function accumulate(reflectors: readonly Reflector[], rows: number, columns: number, poll?: Poll): Matrix {
  const q = Matrix.identity(rows, columns, reflectors[0]?.v.isComplex);
  const width = columns > FEWEST_BLOCKED ? PANEL : 1;
  inKernel(q, (resident) => {
    for (let end = reflectors.length; end > 0; end -= width) {
      poll?.();
      const panel = reflectors.slice(Math.max(end - width, 0), end);
      if (width === 1) reflectRows(resident, panel[0], false, panel[0].first);
      else reflectAtOnce(resident, panel, false, panel[0].first);
    }
  });
  return q;
}

export interface QR {
  /** Their product is Q. */
  readonly reflectors: Reflector[];
  readonly r: Matrix;
  /** Column j of Q*R is column `order[j]` of the matrix. */
  readonly order: number[];
}

/** The lengths of what remains of each column, updated cheaply until cancellation spoils that (Drmač and Bujanović). */
function shortenColumns(r: Matrix, k: number, lengths: Float64Array, lastExact: Float64Array): void {
  for (let j = k + 1; j < r.columns; j++) {
    if (lengths[j] === 0) continue;
    const kept = Math.max(0, 1 - (abs(r.get(k, j)) / lengths[j]) ** 2);
    if (kept * (lengths[j] / lastExact[j]) ** 2 > Math.sqrt(EPS / 2)) lengths[j] *= Math.sqrt(kept);
    else lengths[j] = lastExact[j] = length(r.rows - k - 1, r, k + 1 + j * r.rows);
  }
}

/** With `pivoting`, each step takes the longest remaining column. */
export function qr(a: Matrix, pivoting: boolean, poll?: Poll): QR {
  const triangle = a.copy();
  const order = positions(a.columns);
  const lengths = Float64Array.from(pivoting ? order : [], (j) => length(a.rows, a, j * a.rows));
  const lastExact = lengths.slice();
  const step = (r: Matrix, k: number): Reflector => {
    poll?.();
    let best = k;
    for (let j = k + 1; j < lengths.length; j++) if (lengths[j] > lengths[best]) best = j;
    if (best !== k) {
      swapColumns(r, k, best);
      [order[k], order[best], lengths[best], lastExact[best]] = [order[best], order[k], lengths[k], lastExact[k]];
    }
    const h = clearColumn(r, k, k);
    if (pivoting) shortenColumns(r, k, lengths, lastExact);
    return h;
  };
  const reflectors: Reflector[] = [];
  const count = Math.min(a.rows, a.columns);
  inKernel(triangle, (r) => {
    for (let start = 0; start < count; start = reflectors.length) {
      const end = pivoting || a.columns - start <= FEWEST_BLOCKED ? a.columns : start + PANEL;
      const panel = r.view(0, 0, a.rows, end);
      for (let k = start; k < Math.min(end, count); k++) reflectors.push(step(panel, k));
      reflectAtOnce(r, reflectors.slice(start), true, end);
    }
  });
  return { reflectors, r: triangle, order };
}

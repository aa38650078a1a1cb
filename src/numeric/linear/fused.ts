/**
 * Small real problems, rounded as OpenBLAS rounds them: with fused multiply-adds, in its order. The last bit decides
 * whether a textbook system prints 1 or 1.0000, and whether [1 2 3; 4 5 6; 7 8 9] is singular.
 */
import { productError } from "../rounding.js";
import { Matrix, TINY } from "./matrix.js";
import { largest, swapRows } from "./vectors.js";

/** Above this order the cost shows, and the native kernels sum in other orders anyway. */
export const FUSED_ORDER = 10;

export function isSmallReal(a: Matrix): boolean {
  return a.im === null && a.rows <= FUSED_ORDER && a.columns <= FUSED_ORDER;
}

/** a * b + c with one rounding, but for rare ties. */
function fused(a: number, b: number, c: number): number {
  const product = a * b;
  const sum = product + c;
  const share = sum - product;
  const lost = product - (sum - share) + (c - share) + productError(a, b, product);
  // Near overflow, and with Inf or NaN, what was lost is no number.
  return lost === 0 || lost - lost !== 0 ? sum : sum + lost;
}

export function fusedDot(
  count: number,
  x: Float64Array,
  i: number,
  iStep: number,
  y: Float64Array,
  j: number,
  jStep = 1,
): number {
  let sum = 0;
  for (let k = 0; k < count; k++, i += iStep, j += jStep) sum = fused(x[i], y[j], sum);
  return sum;
}

/** Crout's order: each element takes all its updates as one sum. */
export function fusedElimination(a: Matrix, pivots: Int32Array): void {
  const { rows, columns, stride, re } = a;
  for (let j = 0, top = 0; j < columns; j++, top += stride) {
    for (let i = 1; i < rows; i++) re[top + i] -= fusedDot(Math.min(i, j), re, i, stride, re, top);
    if (j >= rows) continue;
    pivots[j] = j + largest(rows - j, a, top + j);
    swapRows(a, j, pivots[j]);
    const pivot = re[top + j];
    for (let i = j + 1; i < rows && pivot !== 0; i++) {
      re[top + i] = Math.abs(pivot) >= TINY ? re[top + i] * (1 / pivot) : re[top + i] / pivot;
    }
  }
}

/** Returns how many leading columns it could factor. */
export function fusedCholesky({ rows: n, stride, re }: Matrix): number {
  for (let j = 0, top = 0; j < n; j++, top += stride) {
    const square = re[top + j] - fusedDot(j, re, top, 1, re, top);
    if (!(square > 0)) return j;
    const root = (re[top + j] = Math.sqrt(square));
    for (let k = j + 1; k < n; k++)
      re[j + k * stride] = (re[j + k * stride] - fusedDot(j, re, top, 1, re, k * stride)) * (1 / root);
  }
  return n;
}

/** Rows are solved in blocks, whose sizes are the binary digits of n. Returns the one that holds row i. */
function blockOf(n: number, i: number): [first: number, end: number] {
  const size = 1 << (31 - Math.clz32(n ^ i));
  return [i & -size, (i & -size) + size];
}

/** Overwrites b with t \ b. One column `alone` is solved as a single block, and by true divisions. */
export function fusedSubstitution(t: Matrix, upper: boolean, unit: boolean, b: Matrix, alone: boolean): void {
  const { rows: n, stride, re } = t;
  const x = b.re;
  for (let j = 0, top = 0; j < b.columns; j++, top += b.stride) {
    for (let step = 0; step < n; step++) {
      const i = upper ? n - 1 - step : step;
      const [first, end] = alone ? [0, n] : blockOf(n, i);
      const solved = upper ? end : 0;
      let rest = x[top + i] - fusedDot(upper ? n - end : first, re, i + solved * stride, stride, x, top + solved);
      for (let k = upper ? end - 1 : first; k !== i; k += upper ? -1 : 1)
        rest = fused(-re[i + k * stride], x[top + k], rest);
      const pivot = unit ? 1 : re[i + i * stride];
      x[top + i] = alone || Math.abs(pivot) < TINY ? rest / pivot : rest * (1 / pivot);
    }
  }
}

/** The inverse of L*U from their joint storage: U is inverted, and then divided by L. */
export function fusedInverse(factors: Matrix): Matrix {
  const { rows: n, re: lower } = factors;
  const x = factors.band(0, n).re;
  for (let j = 0, top = 0; j < n; j++, top += n) {
    x[top + j] = 1 / x[top + j];
    for (let i = 0; i < j; i++) {
      let sum = x[i + i * n] * x[top + i];
      for (let k = i + 1; k < j; k++) sum = fused(x[i + k * n], x[top + k], sum);
      x[top + i] = 0 - sum * x[top + j];
    }
  }
  for (let j = n - 2; j >= 0; j--) {
    for (let i = 0; i < n; i++) x[i + j * n] -= fusedDot(n - 1 - j, x, i + (j + 1) * n, n, lower, j + 1 + j * n);
  }
  return new Matrix(n, n, x);
}

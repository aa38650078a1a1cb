/** Gaussian elimination with partial pivoting, and Cholesky's factorisation. Both halve the matrix recursively. */
import { ONE, abs, div, isZero, neg, real } from "../complex-arithmetic.js";
import { fusedCholesky, fusedElimination, isSmallReal } from "./fused.js";
import { addressOf, inKernel, isResidentReal, kernel, kernelPivots } from "./kernel.js";
import { type Matrix, type Poll, TINY, positions } from "./matrix.js";
import { addProduct, Adjoint } from "./product.js";
import { solveAdjoint, solveTriangular, withSystem } from "./triangular.js";
import { addMultiple, dot, largest, scale, swapRows } from "./vectors.js";

const BLOCK = 8;

export interface LU {
  /** U, and below its diagonal L without its ones. */
  readonly factors: Matrix;
  /** Row i of L*U is row `order[i]` of the matrix. */
  readonly order: number[];
  /** The determinant of that permutation. */
  readonly sign: number;
}

function eliminate(a: Matrix, pivots: Int32Array): void {
  const { rows, columns, stride } = a;
  if (isResidentReal(a)) {
    kernel().eliminate(rows, columns, 0, addressOf(a), 8 * stride);
    return pivots.set(kernelPivots(pivots.length));
  }
  for (let k = 0; k < pivots.length; k++) {
    const corner = k + k * stride;
    pivots[k] = k + largest(rows - k, a, corner);
    swapRows(a, k, pivots[k]);
    const pivot = a.at(corner);
    if (isZero(pivot)) continue;
    if (abs(pivot) >= TINY) scale(rows - k - 1, div(ONE, pivot), a, corner + 1);
    else for (let i = k + 1; i < rows; i++) a.set(i, k, div(a.get(i, k), pivot));
    for (let j = k + 1; j < columns; j++) {
      addMultiple(rows - k - 1, neg(a.get(k, j)), a, corner + 1, a, k + 1 + j * stride);
    }
  }
}

function applyPivots(a: Matrix, pivots: Int32Array): void {
  if (isResidentReal(a)) {
    kernelPivots(pivots.length).set(pivots);
    return void kernel().swapRows(pivots.length, a.columns, 0, addressOf(a), 8 * a.stride);
  }
  for (const plane of a.planes) {
    for (let j = 0, column = 0; j < a.columns; j++, column += a.stride) {
      for (let k = 0; k < pivots.length; k++) {
        const held = plane[column + k];
        plane[column + k] = plane[column + pivots[k]];
        plane[column + pivots[k]] = held;
      }
    }
  }
}

/** Step k swaps rows k and `pivots[k]`. */
function factorInPlace(a: Matrix, pivots: Int32Array, poll: Poll | undefined): void {
  if (pivots.length <= BLOCK) return eliminate(a, pivots);
  const half = pivots.length >> 1;
  const [below, beside] = [a.rows - half, a.columns - half];
  const [early, late] = [pivots.subarray(0, half), pivots.subarray(half)];
  const [lower, upper] = [a.view(half, 0, below, half), a.view(0, half, half, beside)];
  const rest = a.view(half, half, below, beside);
  factorInPlace(a.view(0, 0, a.rows, half), early, poll);
  applyPivots(upper, early);
  solveTriangular(a.view(0, 0, half, half), "unit lower", upper, poll);
  addProduct(rest, -1, lower, upper, poll);
  factorInPlace(rest, late, poll);
  applyPivots(lower, late);
  for (let k = 0; k < late.length; k++) late[k] += half;
}

export function lu(a: Matrix, poll?: Poll): LU {
  const factors = a.copy();
  const pivots = new Int32Array(Math.min(a.rows, a.columns));
  if (isSmallReal(a)) fusedElimination(factors, pivots);
  else inKernel(factors, (resident) => factorInPlace(resident, pivots, poll));
  const order = positions(a.rows);
  let sign = 1;
  pivots.forEach((row, k) => {
    [order[k], order[row]] = [order[row], order[k]];
    if (row !== k) sign = -sign;
  });
  return { factors, order, sign };
}

export function solveLU({ factors, order }: LU, b: Matrix, poll?: Poll): Matrix {
  const x = b.pickRows(order).widened(factors.isComplex);
  const t = factors.widened(x.isComplex);
  withSystem(t, x, (both, sides) => {
    solveTriangular(both, "unit lower", sides, poll);
    solveTriangular(both, "upper", sides, poll);
  });
  return x;
}

/** Returns how many leading columns it could factor. */
function choleskyInPlace(a: Matrix, poll: Poll | undefined): number {
  const n = a.rows;
  if (n <= 2 * BLOCK) {
    for (let j = 0; j < n; j++) {
      solveAdjoint(a.view(0, 0, j, j), "upper", a.view(0, j, j, 1));
      const square = a.get(j, j).re - dot(j, a, j * a.stride, a, j * a.stride).re;
      if (!(square > 0)) return j;
      a.set(j, j, real(Math.sqrt(square)));
    }
    return n;
  }
  const half = n >> 1;
  const [leading, beside] = [a.view(0, 0, half, half), a.view(0, half, half, n - half)];
  const rest = a.view(half, half, n - half, n - half);
  const done = choleskyInPlace(leading, poll);
  if (done < half) return done;
  solveAdjoint(leading, "upper", beside, poll);
  addProduct(rest, -1, new Adjoint(beside), beside, poll);
  return half + choleskyInPlace(rest, poll);
}

/** The upper R with R'*R equal to the largest leading block that is positive definite. Reads the upper triangle. */
export function cholesky(a: Matrix, poll?: Poll): Matrix {
  const r = a.copy();
  const size = isSmallReal(r) ? fusedCholesky(r) : inKernel(r, (resident) => choleskyInPlace(resident, poll));
  return (size === a.rows ? r : r.block(0, 0, size, size)).band(0, size);
}

/** Systems with a triangular matrix. */
import { conj, div, isZero, neg, sub } from "../complex-arithmetic.js";
import { fusedSubstitution, isSmallReal } from "./fused.js";
import { inKernel, isResident, isResidentReal, kernel } from "./kernel.js";
import type { Matrix, Poll } from "./matrix.js";
import { addProduct, Adjoint } from "./product.js";
import { addMultiple, addRealMultiple, dot, realDot } from "./vectors.js";

/** Which part of a square matrix is read. A "unit lower" one has ones on its diagonal, whatever is stored there. */
export type Triangle = "upper" | "lower" | "unit lower";

/** Larger systems are halved, which moves most of the work into the matrix product. */
const BLOCK = 16;

function substitute(t: Matrix, triangle: Triangle, b: Matrix): void {
  const n = t.rows;
  if (isResidentReal(t) && isResidentReal(b)) {
    const [upper, unit] = [+(triangle === "upper"), +(triangle === "unit lower")];
    return void kernel().substitute(n, b.columns, t.reAt, 8 * t.stride, b.reAt, 8 * b.stride, upper, unit);
  }
  for (let j = 0, column = 0; j < b.columns; j++, column += b.stride) {
    for (let step = 0; step < n; step++) {
      const k = triangle === "upper" ? n - 1 - step : step;
      const first = triangle === "upper" ? 0 : k + 1;
      if (b.im === null) {
        if (b.re[column + k] === 0) continue;
        if (triangle !== "unit lower") b.re[column + k] /= t.re[k + k * t.stride];
        addRealMultiple(n - 1 - step, -b.re[column + k], t.re, first + k * t.stride, b.re, column + first);
        continue;
      }
      let x = b.at(column + k);
      if (isZero(x)) continue;
      if (triangle !== "unit lower") b.put(column + k, (x = div(x, t.get(k, k))));
      addMultiple(n - 1 - step, neg(x), t, first + k * t.stride, b, column + first);
    }
  }
}

/** Runs `solve`, which overwrites b, with both in the kernel's memory if that pays. */
export function withSystem(t: Matrix, b: Matrix, solve: (t: Matrix, b: Matrix) => void): void {
  if (b.rows * b.columns > t.rows * t.columns) inKernel(b, (x) => inKernel(t, (matrix) => solve(matrix, x), false));
  else inKernel(t, (matrix) => inKernel(b, (x) => solve(matrix, x)), false);
}

/** Overwrites b with t \ b. Both are real or both complex. */
export function solveTriangular(t: Matrix, triangle: Triangle, b: Matrix, poll?: Poll): void {
  const n = t.rows;
  if (isSmallReal(t) && t.stride === n && !isResident(b))
    return fusedSubstitution(t, triangle === "upper", triangle === "unit lower", b, b.columns === 1);
  if (n <= BLOCK || b.columns < 4) return substitute(t, triangle, b);
  const half = n >> 1;
  const [top, bottom] = [b.view(0, 0, half, b.columns), b.view(half, 0, n - half, b.columns)];
  const [leading, trailing] = [t.view(0, 0, half, half), t.view(half, half, n - half, n - half)];
  if (triangle === "upper") {
    solveTriangular(trailing, triangle, bottom, poll);
    addProduct(top, -1, t.view(0, half, half, n - half), bottom, poll);
    solveTriangular(leading, triangle, top, poll);
  } else {
    solveTriangular(leading, triangle, top, poll);
    addProduct(bottom, -1, t.view(half, 0, n - half, half), top, poll);
    solveTriangular(trailing, triangle, bottom, poll);
  }
}

/** Overwrites b with t' \ b. Both are real or both complex. */
export function solveAdjoint(t: Matrix, triangle: Triangle, b: Matrix, poll?: Poll): void {
  const n = t.rows;
  if (n > BLOCK && b.columns >= 4 && triangle === "upper") {
    const half = n >> 1;
    const [top, bottom] = [b.view(0, 0, half, b.columns), b.view(half, 0, n - half, b.columns)];
    solveAdjoint(t.view(0, 0, half, half), triangle, top, poll);
    addProduct(bottom, -1, new Adjoint(t.view(0, half, half, n - half)), top, poll);
    return solveAdjoint(t.view(half, half, n - half, n - half), triangle, bottom, poll);
  }
  if (isResidentReal(t) && isResidentReal(b)) {
    const [upper, unit] = [+(triangle === "upper"), +(triangle === "unit lower")];
    return void kernel().substituteAdjoint(n, b.columns, t.reAt, 8 * t.stride, b.reAt, 8 * b.stride, upper, unit);
  }
  for (let j = 0, column = 0; j < b.columns; j++, column += b.stride) {
    for (let step = 0; step < n; step++) {
      const k = triangle === "upper" ? step : n - 1 - step;
      const first = triangle === "upper" ? 0 : k + 1;
      if (b.im === null) {
        b.re[column + k] -= realDot(step, t.re, first + k * t.stride, b.re, column + first);
        if (triangle !== "unit lower") b.re[column + k] /= t.re[k + k * t.stride];
        continue;
      }
      const x = sub(b.at(column + k), dot(step, t, first + k * t.stride, b, column + first));
      b.put(column + k, triangle === "unit lower" ? x : div(x, conj(t.get(k, k))));
    }
  }
}

/** Balancing before an eigenvalue computation (Parlett and Reinsch). */
import { isZero, real } from "../complex-arithmetic.js";
import { type Matrix, positions } from "./matrix.js";
import { length, scale, swapColumns, swapRows } from "./vectors.js";

export interface Balanced {
  /** diag(scales) \ a(order, order) * diag(scales) */
  readonly matrix: Matrix;
  readonly order: number[];
  /** Powers of two, so that scaling is exact. */
  readonly scales: Float64Array;
}

/** Moves rows and columns that show an eigenvalue to the ends. Returns the range that is left between. */
function isolate(a: Matrix, order: number[]): [number, number] {
  let [low, high] = [0, a.rows - 1];
  const exchange = (i: number, j: number): void => {
    swapColumns(a, i, j);
    swapRows(a, i, j);
    [order[i], order[j]] = [order[j], order[i]];
  };
  const isAlone = (k: number, inRow: boolean): boolean => {
    for (let i = low; i <= high; i++) if (i !== k && !isZero(inRow ? a.get(k, i) : a.get(i, k))) return false;
    return true;
  };
  for (let k = high; k >= 0; k--) {
    if (!isAlone(k, true)) continue;
    exchange(k, high);
    k = high--;
  }
  for (let k = low; k <= high; k++) {
    if (!isAlone(k, false)) continue;
    exchange(k, low);
    k = low++;
  }
  return [low, high];
}

export function balance(a: Matrix, permutes: boolean, rescales: boolean): Balanced {
  const n = a.rows;
  const [matrix, order, scales] = [a.copy(), positions(n), new Float64Array(n).fill(1)];
  const [low, high] = permutes ? isolate(matrix, order) : [0, n - 1];
  for (let changed = rescales; changed;) {
    changed = false;
    for (let i = low; i <= high; i++) {
      let column = length(high - low + 1, matrix, low + i * n);
      let row = length(high - low + 1, matrix, i + low * n, n);
      const before = column + row;
      if (column === 0 || row === 0 || !Number.isFinite(before)) continue;
      let factor = 1;
      for (; column < row / 2 && factor < 2 ** 500; factor *= 2) [column, row] = [column * 2, row / 2];
      for (; column / 2 >= row && factor > 2 ** -500; factor /= 2) [column, row] = [column / 2, row * 2];
      if (column + row >= 0.95 * before || Math.abs(Math.log2(scales[i] * factor)) > 960) continue;
      scales[i] *= factor;
      scale(n, real(1 / factor), matrix, i, n);
      scale(n, real(factor), matrix, i * n);
      changed = true;
    }
  }
  return { matrix, order, scales };
}

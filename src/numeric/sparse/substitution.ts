/** The systems that need no ordering: triangular and banded ones. Each solves for one vector, in place. */
import { ONE, div } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import type { SparseMatrix } from "./matrix.js";

/** `im` is null exactly if the matrix is real. A real matrix solves for the two parts of a complex vector in turn. */
export type VectorSolver = (re: Float64Array, im: Float64Array | null) => void;

function substitute(
  { columns, starts, index, re, im }: SparseMatrix,
  isUpper: boolean,
  x: Float64Array,
  y: Float64Array | null,
): void {
  for (let step = 0; step < columns; step++) {
    const j = isUpper ? columns - 1 - step : step;
    if (x[j] === 0 && (y === null || y[j] === 0)) continue;
    const from = isUpper ? starts[j] : starts[j] + 1;
    const to = isUpper ? starts[j + 1] - 1 : starts[j + 1];
    const diagonal = isUpper ? to : from - 1;
    if (im === null || y === null) {
      const known = (x[j] /= re[diagonal]);
      for (let at = from; at < to; at++) x[index[at]] -= re[at] * known;
      continue;
    }
    const known = div(new Complex(x[j], y[j]), new Complex(re[diagonal], im[diagonal]));
    x[j] = known.re;
    y[j] = known.im;
    for (let at = from; at < to; at++) {
      x[index[at]] -= re[at] * known.re - im[at] * known.im;
      y[index[at]] -= re[at] * known.im + im[at] * known.re;
    }
  }
}

/** The matrix is square and triangular, and has all of its diagonal. */
export function triangularSolver(t: SparseMatrix, triangle: "upper" | "lower"): VectorSolver {
  return substitute.bind(null, t, triangle === "upper");
}

function swap(list: Float64Array | null, i: number, j: number): void {
  if (list === null) return;
  const held = list[i];
  list[i] = list[j];
  list[j] = held;
}

/**
 * Gaussian elimination with partial pivoting within a band. Exchanging rows widens the upper band by the lower one.
 * Element (i, j) is at `origin + i + j * step`. In a complex matrix the diagonal holds the inverses of the pivots.
 */
class BandLU {
  private readonly re: Float64Array;
  private readonly im: Float64Array | null;
  private readonly origin: number;
  private readonly step: number;
  private readonly exchanges: Int32Array;

  constructor(
    private readonly a: SparseMatrix,
    private readonly below: number,
    /** How far U reaches above its diagonal. */
    private reach: number,
  ) {
    const { columns, starts, index } = a;
    const [origin, step] = [below + reach, 2 * below + reach];
    const re = new Float64Array((step + 1) * columns);
    const im = a.im && new Float64Array(re.length);
    for (let j = 0; j < columns; j++) {
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        re[origin + index[at] + j * step] = a.re[at];
        if (im && a.im) im[origin + index[at] + j * step] = a.im[at];
      }
    }
    [this.re, this.im, this.origin, this.step] = [re, im, origin, step];
    this.exchanges = new Int32Array(columns);
  }

  /** False if the matrix is singular. */
  factor(): boolean {
    const { re, im, origin, step, exchanges } = this;
    const n = this.a.columns;
    for (let k = 0; k < n; k++) {
      const corner = origin + k + k * step;
      const depth = Math.min(this.below, n - 1 - k);
      let best = 0;
      let largest = -1;
      for (let i = 0; i <= depth; i++) {
        const size = Math.abs(re[corner + i]) + (im ? Math.abs(im[corner + i]) : 0);
        if (size <= largest) continue;
        best = i;
        largest = size;
      }
      if (largest === 0) return false;
      exchanges[k] = best;
      if (best > 0) this.reach = origin;
      const end = corner + Math.min(this.reach, n - 1 - k) * step;
      for (let top = corner; best > 0 && top <= end; top += step) {
        swap(re, top, top + best);
        swap(im, top, top + best);
      }
      this.formMultipliers(corner, depth);
      for (let top = corner + step; top <= end; top += step) this.subtract(re, im, top, top + 1, corner + 1, depth);
    }
    return true;
  }

  solve(x: Float64Array, y: Float64Array | null): void {
    const { re, im, origin, step, exchanges } = this;
    const n = this.a.columns;
    for (let k = 0; k < n; k++) {
      if (exchanges[k] > 0) {
        swap(x, k, k + exchanges[k]);
        swap(y, k, k + exchanges[k]);
      }
      this.subtract(x, y, k, k + 1, origin + k + k * step + 1, Math.min(this.below, n - 1 - k));
    }
    for (let k = n - 1; k >= 0; k--) {
      const corner = origin + k + k * step;
      const height = Math.min(this.reach, k);
      if (im && y) multiplyAt(x, y, k, re[corner], im[corner]);
      else x[k] /= re[corner];
      this.subtract(x, y, k, k - height, corner - height, height);
    }
  }

  private formMultipliers(corner: number, depth: number): void {
    const { re, im } = this;
    if (im === null) {
      for (let i = 1; i <= depth; i++) re[corner + i] /= re[corner];
      return;
    }
    const inverse = div(ONE, new Complex(re[corner], im[corner]));
    re[corner] = inverse.re;
    im[corner] = inverse.im;
    for (let i = 1; i <= depth; i++) multiplyAt(re, im, corner + i, inverse.re, inverse.im);
  }

  /** Subtracts element `factor` of x + yi times `count` elements of the band from `from` on, from those from `to` on. */
  private subtract(
    x: Float64Array,
    y: Float64Array | null,
    factor: number,
    to: number,
    from: number,
    count: number,
  ): void {
    const { re, im } = this;
    const p = x[factor];
    if (im === null || y === null) {
      for (let i = 0; i < count; i++) x[to + i] -= p * re[from + i];
      return;
    }
    const q = y[factor];
    for (let i = 0; i < count; i++) {
      x[to + i] -= p * re[from + i] - q * im[from + i];
      y[to + i] -= p * im[from + i] + q * re[from + i];
    }
  }
}

function multiplyAt(x: Float64Array, y: Float64Array, at: number, re: number, im: number): void {
  const real = x[at] * re - y[at] * im;
  y[at] = x[at] * im + y[at] * re;
  x[at] = real;
}

/** Null if the matrix is singular. */
export function bandSolver(a: SparseMatrix, below: number, above: number): VectorSolver | null {
  const lu = new BandLU(a, below, above);
  return lu.factor() ? (x, y): void => lu.solve(x, y) : null;
}

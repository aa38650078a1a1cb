/** Norms of vectors and matrices, and estimates of them. */
import { foldTerm } from "../blocks/folds.js";
import { kernelFor } from "../blocks/kernel.js";
import { step } from "../blocks/terms.js";
import { ONE, abs, div, real, scaled } from "../complex-arithmetic.js";
import { EPS, Matrix, type Poll } from "./matrix.js";
import { multiply } from "./product.js";
import { singularValues } from "./svd.js";
import { length, times } from "./vectors.js";

/** The p-norm of `count` elements that are `step` apart. For p = 0, how many are not zero. */
export function vectorNorm(p: number, count: number, x: Matrix, start = 0, step = 1): number {
  if (p === 2) return length(count, x, start, step);
  const size = (k: number): number => (x.im ? abs(x.at(start + k * step)) : Math.abs(x.re[start + k * step]));
  let sum = 0;
  if (p === 1 || p === 0) {
    for (let k = 0; k < count; k++) sum += p === 1 ? size(k) : Number(size(k) !== 0);
    return sum;
  }
  let extreme = p > 0 ? 0 : Infinity;
  for (let k = 0; k < count; k++) extreme = p > 0 ? Math.max(extreme, size(k)) : Math.min(extreme, size(k));
  if (Math.abs(p) === Infinity || extreme === 0 || extreme === Infinity) return extreme;
  for (let k = 0; k < count; k++) sum += (size(k) / extreme) ** p;
  return extreme * sum ** (1 / p);
}

export function oneNorm(a: Matrix): number {
  const { rows, re } = a;
  if (a.im === null && kernelFor(rows * a.columns) !== null) {
    const totals = new Float64Array(a.columns);
    foldTerm("sum", step("absolute", re), { length: rows, stride: 1, count: a.columns }, 0, { totals });
    return totals.reduce((most, sum) => Math.max(most, sum));
  }
  let norm = 0;
  for (let j = 0; j < a.columns; j++) {
    let sum = 0;
    if (a.im) sum = vectorNorm(1, rows, a, j * rows);
    else for (let i = j * rows; i < (j + 1) * rows; i++) sum += Math.abs(re[i]);
    norm = Math.max(norm, sum);
  }
  return norm;
}

export function frobeniusNorm(a: Matrix): number {
  return length(a.re.length, a);
}

/** The vector of unit dual norm whose inner product with x is the p-norm of x. */
function dual(x: Matrix, p: number): Matrix {
  const norm = vectorNorm(p, x.rows, x);
  return Matrix.from(x.rows, 1, (i) => {
    const size = abs(x.at(i));
    return scaled(x.at(i), size === 0 ? 0 : (size / norm) ** (p - 1) / size);
  });
}

/** Boyd's power method, started from the dominant column and from all ones. */
function iteratedNorm(a: Matrix, p: number, poll: Poll | undefined): number {
  const adjoint = a.adjoint();
  const sizes = Array.from({ length: a.columns }, (_, j) => vectorNorm(p, a.rows, a, j * a.rows));
  const dominant = a.block(0, sizes.indexOf(sizes.reduce((x, y) => Math.max(x, y))), a.rows, 1);
  const ones = times(Matrix.column(new Float64Array(a.columns).fill(1)), real(a.columns ** (-1 / p)));
  const estimates = [dominant, multiply(a, ones)].map((image) => {
    let norm = 0;
    for (let pass = 0; pass < 512; pass++) {
      const previous = norm;
      norm = vectorNorm(p, a.rows, image);
      if (norm - previous <= EPS * norm) break;
      image = multiply(a, dual(multiply(adjoint, dual(image, p)), p / (p - 1)));
      poll?.();
    }
    return norm;
  });
  return Math.max(...estimates);
}

/** The norm that the vector p-norm induces, for p >= 1. */
export function matrixNorm(a: Matrix, p: number, poll?: Poll): number {
  if (p === Infinity) return oneNorm(a.transpose());
  if (p === 1 || a.re.length === 0 || !a.isFinite()) return oneNorm(a);
  return p === 2 ? singularValues(a, poll)[0] : iteratedNorm(a, p, poll);
}

/** Estimates the 1-norm of an operator from a few products (Hager and Higham). Both functions work in place. */
export function estimateOneNorm(
  n: number,
  complex: boolean,
  apply: (x: Matrix) => void,
  applyAdjoint: (x: Matrix) => void,
): number {
  const x = Matrix.zeros(n, 1, complex);
  const imageNorm = (entry: (i: number) => number): number => {
    for (let i = 0; i < n; i++) x.put(i, real(entry(i)));
    apply(x);
    return oneNorm(x);
  };
  let estimate = imageNorm(() => 1 / n);
  if (n === 1) return estimate;
  for (let pass = 0, peak = -1; pass < 4; pass++) {
    for (let i = 0; i < n; i++) x.put(i, abs(x.at(i)) === 0 ? ONE : div(x.at(i), real(abs(x.at(i)))));
    applyAdjoint(x);
    let best = 0;
    for (let i = 1; i < n; i++) if (abs(x.at(i)) > abs(x.at(best))) best = i;
    if (peak >= 0 && (complex ? abs(x.at(peak)) : x.re[peak]) === abs(x.at(best))) break;
    peak = best;
    const previous = estimate;
    estimate = imageNorm((i) => Number(i === peak));
    if (estimate <= previous) break;
  }
  // A vector of alternating signs catches the matrices that mislead the search.
  return Math.max(estimate, (2 * imageNorm((i) => (i % 2 ? -1 : 1) * (1 + i / (n - 1)))) / (3 * n));
}

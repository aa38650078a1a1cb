/** Lawson and Hanson's active-set method for a convex quadratic whose variables must not be negative. */
import { Matrix, type Poll, positions } from "../linear/matrix.js";

export interface Quadratic {
  /** The minimum over the listed variables, with all others at zero. */
  readonly minimumOver: (free: readonly number[]) => Float64Array;
  /** The negative gradient. */
  readonly descent: (x: Matrix) => Float64Array;
  /** Slopes below this are rounding errors. */
  readonly noise: number;
}

export interface NonNegativeMinimum {
  readonly x: Matrix;
  readonly multipliers: Float64Array;
  readonly iterations: number;
}

export function nonNegativeMinimum(
  problem: Quadratic,
  start: Float64Array,
  limit: number,
  poll: Poll,
): NonNegativeMinimum {
  const x = Matrix.column(start.map((part) => Math.max(part, 0)));
  let free = positions(x.rows).filter((i) => x.re[i] > 0);
  let [iterations, entered] = [0, -1];
  while (iterations < limit) {
    poll();
    iterations++;
    const target = problem.minimumOver(free);
    // Only rounding errors can turn back the variable that has just entered.
    if (entered >= 0 && !(target[free.length - 1] > 0)) break;
    const shares = free.map((i, k) => (target[k] < 0 ? x.re[i] / (x.re[i] - target[k]) : Infinity));
    const share = Math.min(1, ...shares);
    free.forEach(
      (i, k) => (x.re[i] = shares[k] === share ? 0 : share === 1 ? target[k] : x.re[i] + share * (target[k] - x.re[i])),
    );
    free = free.filter((_, k) => shares[k] !== share);
    entered = -1;
    if (share < 1) continue;
    const slopes = problem.descent(x);
    for (const i of free) slopes[i] = 0;
    entered = slopes.indexOf(slopes.reduce((most, slope) => Math.max(most, slope), problem.noise));
    if (entered < 0 || slopes[entered] === problem.noise) break;
    free.push(entered);
  }
  const multipliers = problem.descent(x).map((slope, i) => (x.re[i] > 0 ? 0 : slope));
  return { x, multipliers, iterations };
}

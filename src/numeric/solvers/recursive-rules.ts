/** Integration by rules that take one point at a time, and subdivide by recursion. */
import { type Matrix, positions } from "../linear/matrix.js";
import { largestMagnitude, plus, weightedSum } from "./columns.js";

/** The value at one point, as a column. */
type Sampler = (x: number) => Matrix;

/** `proceed` bounds the recursion. */
export type RecursiveRule = (f: Sampler, from: number, to: number, tolerance: number, proceed: () => boolean) => Matrix;

/** Simpson's rule, halved until its extrapolation moves it by less than the tolerance. */
export const adaptiveSimpson: RecursiveRule = (f, from, to, tolerance, proceed) => {
  const rule = (a: number, b: number, values: Matrix[]): Matrix =>
    weightedSum([(b - a) / 6], [weightedSum([1, 4, 1], values)]);
  const refine = (a: number, b: number, values: Matrix[], whole: Matrix): Matrix => {
    const c = (a + b) / 2;
    const [left, right] = [
      [values[0], f((a + c) / 2), values[1]],
      [values[1], f((c + b) / 2), values[2]],
    ];
    const [first, second] = [rule(a, c, left), rule(c, b, right)];
    const sum = plus(first, 1, second);
    const gain = weightedSum([1 / 15], [plus(sum, -1, whole)]);
    if (!(largestMagnitude(gain) > tolerance) || c === a || c === b || !proceed()) return plus(sum, 1, gain);
    return plus(refine(a, c, left, first), 1, refine(c, b, right, second));
  };
  const inside = (x: number, inwards: number): Matrix => {
    const value = f(x);
    return value.isFinite() ? value : f(x + inwards * Number.EPSILON);
  };
  // Three unequal parts, so that a periodic integrand cannot hide between the points.
  const h = 0.13579 * (to - from);
  const points = [from, from + h, from + 2 * h, (from + to) / 2, to - 2 * h, to - h, to];
  const values = [inside(from, to - from), ...points.slice(1, 6).map(f), inside(to, from - to)];
  const parts = [0, 2, 4].map((k) => {
    const [a, b, three] = [points[k], points[k + 2], values.slice(k, k + 3)];
    return refine(a, b, three, rule(a, b, three));
  });
  return weightedSum([1, 1, 1], parts);
};

/** The Gauss-Lobatto rule of four points with its Kronrod extension, after Gander and Gautschi (2000). */
export const adaptiveLobatto: RecursiveRule = (f, from, to, tolerance, proceed) => {
  const offsets = [-Math.sqrt(2 / 3), -1 / Math.sqrt(5), 0, 1 / Math.sqrt(5), Math.sqrt(2 / 3)];
  const refine = (a: number, b: number, first: Matrix, last: Matrix, forced: boolean): Matrix => {
    const half = (b - a) / 2;
    const inner = offsets.map((offset) => (a + b) / 2 + offset * half);
    const [points, values] = [
      [a, ...inner, b],
      [first, ...inner.map(f), last],
    ];
    const coarse = weightedSum([half / 6], [weightedSum([1, 0, 5, 0, 5, 0, 1], values)]);
    const fine = weightedSum([half / 1470], [weightedSum([77, 432, 625, 672, 625, 432, 77], values)]);
    const rough = forced || largestMagnitude(plus(fine, -1, coarse)) >= tolerance;
    if (!rough || inner[0] === a || inner[4] === b || !proceed()) return fine;
    const parts = positions(6).map((k) => refine(points[k], points[k + 1], values[k], values[k + 1], false));
    return weightedSum([1, 1, 1, 1, 1, 1], parts);
  };
  return refine(from, to, f(from), f(to), true);
};

/** Adaptive integration of functions whose values are real or complex arrays. */
import { cos, sin } from "../circular.js";
import { Matrix, positions } from "../linear/matrix.js";
import { multiply } from "../linear/product.js";
import { magnitude, plus, weightedSum } from "./columns.js";
import { KRONROD_15 } from "./kronrod.js";

/** One column of values for each point. */
export type Integrand = (points: Float64Array) => Matrix;

/** Nodes in [-1, 1]. The columns of `weights` give the integral and a less accurate one. */
export interface PairedRule {
  readonly nodes: Float64Array;
  readonly weights: Matrix;
}

export function kronrodPair(): PairedRule {
  const mirrored = (half: readonly number[], sign = 1): number[] => [
    ...half.slice(0, -1).map((x) => sign * x),
    ...half.toReversed(),
  ];
  const { nodes, weights, gauss } = KRONROD_15;
  return {
    nodes: Float64Array.from(mirrored(nodes, -1)),
    weights: new Matrix(15, 2, Float64Array.from([...mirrored(weights), ...mirrored(gauss)])),
  };
}

/** The Clenshaw-Curtis rules of 33 and 17 points. */
export function clenshawCurtisPair(): PairedRule {
  const weight = (n: number, k: number): number => {
    let sum = 0;
    for (let j = n / 2; j >= 1; j--)
      sum += ((2 * j === n ? 1 : 2) * cos((((2 * j * k) % (2 * n)) * Math.PI) / n)) / (4 * j * j - 1);
    return ((k === 0 ? 1 : 2) * (1 - sum)) / n;
  };
  const fromEnd = positions(33).map((k) => Math.min(k, 32 - k));
  const weights = [...fromEnd.map((k) => weight(32, k)), ...fromEnd.map((k) => (k % 2 ? 0 : weight(16, k / 2)))];
  return {
    nodes: Float64Array.from(fromEnd, (_, k) => sin(((k - 16) * Math.PI) / 32)),
    weights: new Matrix(33, 2, Float64Array.from(weights)),
  };
}

export function largestMagnitude(x: Matrix): number {
  return x.re.reduce((most, _, i) => Math.max(most, magnitude(x, i)), 0);
}

/** The integrand in t, for x = `position` (t). */
export function substituted(f: Integrand, position: (t: number) => number, slope: (t: number) => number): Integrand {
  return (points) => {
    const values = f(points.map(position)).copy();
    for (const plane of values.planes)
      for (let i = 0; i < plane.length; i++) plane[i] *= slope(points[Math.floor(i / values.rows)]);
    return values;
  };
}

/** Counts Inf and NaN as zero, which is right at an integrable singularity. Where there is nothing else they stay. */
export function skippingSingularities(f: Integrand): Integrand {
  return (points) => {
    const values = f(points);
    if (values.isFinite() || !values.re.some(Number.isFinite)) return values;
    const cleaned = values.copy();
    for (const plane of cleaned.planes)
      for (let i = 0; i < plane.length; i++) if (!Number.isFinite(plane[i])) plane[i] = 0;
    return cleaned;
  };
}

export interface Integral {
  readonly area: Matrix;
  readonly error: number;
  readonly converged: boolean;
}

interface Panel {
  readonly a: number;
  readonly b: number;
  readonly area: Matrix;
  readonly error: number;
}

/** Applies the rule between each pair of limits, with one call of the integrand. */
function measure(
  { nodes, weights }: PairedRule,
  f: Integrand,
  limits: readonly (readonly [number, number])[],
): Panel[] {
  const n = nodes.length;
  const points = new Float64Array(n * limits.length);
  limits.forEach(([a, b], k) =>
    points.set(
      nodes.map((x) => (x === -1 ? a : x === 1 ? b : (a + b) / 2 + (x * (b - a)) / 2)),
      k * n,
    ),
  );
  const values = f(points);
  return limits.map(([a, b], k) => {
    const sums = weightedSum([(b - a) / 2], [multiply(values.view(0, k * n, values.rows, n), weights)]);
    const area = sums.pickColumns([0]);
    return { a, b, area, error: largestMagnitude(plus(area, -1, sums.pickColumns([1]))) };
  });
}

/** Halves the worst panels until the errors add up to the tolerance, or there are `limit` panels. */
export function adaptiveIntegral(
  rule: PairedRule,
  f: Integrand,
  ends: readonly number[],
  toleranceAt: (size: number) => number,
  limit: number,
): Integral {
  let panels = measure(
    rule,
    f,
    ends.slice(1).map((b, i) => [ends[i], b]),
  );
  for (;;) {
    const area = weightedSum(
      panels.map(() => 1),
      panels.map((panel) => panel.area),
    );
    const error = panels.reduce((sum, panel) => sum + panel.error, 0);
    const converged = error <= toleranceAt(largestMagnitude(area)) && area.isFinite();
    if (converged || panels.length >= limit || !area.isFinite()) return { area, error, converged };
    const divisible = panels.filter(({ a, b }) => Math.abs(b - a) > 2 ** -46 * Math.abs(a) + 2 ** -900);
    const worst = Math.max(...divisible.map((panel) => panel.error));
    // What is left of the error lies in panels that cannot be halved.
    if (!(worst * panels.length > error / 100)) return { area, error, converged };
    const chosen = new Set(divisible.filter((panel) => panel.error >= worst / 4));
    const halves = [...chosen].flatMap(({ a, b }) => [[a, (a + b) / 2] as const, [(a + b) / 2, b] as const]);
    panels = [...panels.filter((panel) => !chosen.has(panel)), ...measure(rule, f, halves)];
  }
}

/** The value at one point, as a column. */
export type Sampler = (x: number) => Matrix;

/** Simpson's rule, halved until its extrapolation moves it by less than the tolerance. `proceed` bounds the recursion. */
export function adaptiveSimpson(
  f: Sampler,
  from: number,
  to: number,
  tolerance: number,
  proceed: () => boolean,
): Matrix {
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
}

/** The Gauss-Lobatto rule of four points with its Kronrod extension, after Gander and Gautschi (2000). */
export function adaptiveLobatto(
  f: Sampler,
  from: number,
  to: number,
  tolerance: number,
  proceed: () => boolean,
): Matrix {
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
}

/** Adaptive integration of functions whose values are real or complex arrays. */
import { cos, sin } from "../circular.js";
import { Matrix, positions } from "../linear/matrix.js";
import { multiply } from "../linear/product.js";
import { largestMagnitude, plus, weightedSum } from "./columns.js";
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

/** One-step methods with an embedded error estimate, and the control of their step size. */
import { pow } from "../exponential.js";
import { lu, solveLU } from "../linear/lu.js";
import type { Matrix } from "../linear/matrix.js";
import { EPS } from "../linear/matrix.js";
import { multiply } from "../linear/product.js";
import { magnitude, norm, plus, weightedSum } from "./columns.js";

export type Rate = (t: number, y: Matrix) => Matrix;

export interface Step {
  readonly y: Matrix;
  readonly error: Matrix;
  /** The rate at the end, with which the next step begins. */
  readonly slope: Matrix;
  /** The solution at a fraction of the step. */
  readonly at: (fraction: number) => Matrix;
  /** Likewise its derivative, where no rate gives that. */
  readonly slopeAt?: (fraction: number) => Matrix;
}

export interface Method {
  readonly order: number;
  readonly step: (t: number, y: Matrix, slope: Matrix, h: number) => Step;
  /** Replaces `stepFactor`. */
  readonly factor?: (ratio: number) => number;
}

interface Tableau {
  readonly order: number;
  /** The last stage is the solution. */
  readonly stages: readonly (readonly [time: number, weights: readonly number[]])[];
  readonly embedded: readonly number[];
  /** Weights for the solution at half the step, which raise the interpolant from a cubic to a quartic. */
  readonly middle?: readonly number[];
}

export const BOGACKI_SHAMPINE: Tableau = {
  order: 3,
  stages: [
    [1 / 2, [1 / 2]],
    [3 / 4, [0, 3 / 4]],
    [1, [2 / 9, 1 / 3, 4 / 9]],
  ],
  embedded: [7 / 24, 1 / 4, 1 / 3, 1 / 8],
};

export const DORMAND_PRINCE: Tableau = {
  order: 5,
  stages: [
    [1 / 5, [1 / 5]],
    [3 / 10, [3 / 40, 9 / 40]],
    [4 / 5, [44 / 45, -56 / 15, 32 / 9]],
    [8 / 9, [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729]],
    [1, [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656]],
    [1, [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84]],
  ],
  embedded: [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40],
  // Shampine (1986).
  middle: [
    6025192743 / 30085553152,
    0,
    51252292925 / 65400821598,
    -2691868925 / 45128329728,
    187940372067 / 1594534317056,
    -1776094331 / 19743644256,
    11237099 / 235043384,
  ],
};

export function explicitMethod({ order, stages, embedded, middle }: Tableau, rate: Rate): Method {
  const step = (t: number, start: Matrix, first: Matrix, h: number): Step => {
    const slopes = [first];
    const advance = (weights: readonly number[], length = h): Matrix =>
      plus(
        start,
        1,
        weightedSum(
          weights.map((weight) => length * weight),
          slopes,
        ),
      );
    let y = start;
    for (const [time, weights] of stages) slopes.push(rate(t + time * h, (y = advance(weights))));
    const slope = slopes[stages.length];
    const cubic = (s: number): Matrix =>
      weightedSum(
        [(1 + 2 * s) * (1 - s) ** 2, h * s * (1 - s) ** 2, (3 - 2 * s) * s * s, h * (s - 1) * s * s],
        [start, first, y, slope],
      );
    const at = (s: number): Matrix =>
      middle ? plus(cubic(s), 16 * (s * (1 - s)) ** 2, plus(advance(middle, h / 2), -1, cubic(0.5))) : cubic(s);
    return { y, slope, error: plus(y, -1, advance(embedded)), at };
  };
  return { order, step };
}

/** The modified Rosenbrock pair of Shampine and Reichelt (1997), for `mass * y' = rate (t, y)`. */
export function rosenbrockMethod(rate: Rate, jacobian: Rate, mass: Matrix): Method {
  const [d, e] = [1 / (2 + Math.SQRT2), 6 + Math.SQRT2];
  const step = (t: number, start: Matrix, first: Matrix, h: number): Step => {
    const nudge = t + Math.sign(h) * Math.sqrt(EPS) * Math.max(Math.abs(t), Math.abs(h)) - t;
    const drift = weightedSum([(h * d) / nudge], [plus(rate(t + nudge, start), -1, first)]);
    const w = lu(plus(mass, -h * d, jacobian(t, start)));
    const k1 = solveLU(w, plus(first, 1, drift));
    const [middle, m1] = [rate(t + h / 2, plus(start, h / 2, k1)), multiply(mass, k1)];
    const k2 = plus(solveLU(w, plus(middle, -1, m1)), 1, k1);
    const y = plus(start, h, k2);
    const slope = rate(t + h, y);
    const k3 = solveLU(w, weightedSum([1, -e, e, -2, 2, 1], [slope, multiply(mass, k2), middle, m1, first, drift]));
    const at = (s: number): Matrix => weightedSum([1 - s * s, h * s * (1 - s), s * s], [start, k1, y]);
    return { y, slope, error: weightedSum([h / 6, -h / 3, h / 6], [k1, k2, k3]), at };
  };
  return { order: 2, step };
}

export interface Accuracy {
  readonly relative: number;
  /** One for all components, or one each. */
  readonly absolute: Float64Array;
  /** Bounds the norm of the error instead of each component. */
  readonly byNorm: boolean;
}

/** The size of `error` in units of the tolerance, for a solution that went from `before` to `after`. */
export function errorRatio(
  { relative, absolute, byNorm }: Accuracy,
  error: Matrix,
  before: Matrix,
  after: Matrix,
): number {
  if (byNorm) return norm(error) / Math.max(Math.min(...absolute), relative * Math.max(norm(before), norm(after)));
  let ratio = 0;
  for (let i = 0; i < error.rows; i++) {
    const size = Math.max(magnitude(before, i), magnitude(after, i));
    ratio = Math.max(ratio, magnitude(error, i) / Math.max(absolute[i % absolute.length], relative * size));
  }
  return ratio;
}

/** After Hairer, Nørsett and Wanner, with each vector measured against its own size, as Octave's steps show. */
export function firstStep(rate: Rate, order: number, t: number, y: Matrix, slope: Matrix, accuracy: Accuracy): number {
  const size = (x: Matrix): number => errorRatio(accuracy, x, x, x);
  const trial = Math.min(size(y), size(slope)) < 1e-5 ? 1e-6 : 0.01 * (size(y) / size(slope));
  const bend = size(plus(rate(t + trial, plus(y, trial, slope)), -1, slope)) / trial;
  const activity = Math.max(size(slope), bend);
  const step = activity <= 1e-15 ? Math.max(1e-6, trial * 1e-3) : pow(0.01 / activity, 1 / (order + 1));
  return Math.min(100 * trial, step) || 1e-6;
}

/** By what to multiply a step whose error was `ratio` times the tolerance. */
export function stepFactor(order: number, ratio: number): number {
  const power = 1 / (order + 1);
  return Math.min(1.5, Math.max(0.8, pow(0.38, power) * pow(1 / (ratio + EPS), power) || 0));
}

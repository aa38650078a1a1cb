/** Powell's dogleg method, for systems of equations and, with BFGS updates, for minima. */
import { real } from "../complex-arithmetic.js";
import { Matrix } from "../linear/matrix.js";
import { addProduct, multiply } from "../linear/product.js";
import { times } from "../linear/vectors.js";
import { divide, inner, norm, plus, weightedSum } from "./columns.js";

export interface Problem {
  /** The residuals, or the one value to minimise. */
  readonly value: (x: Matrix) => Matrix;
  /** The Jacobian, which for a minimum is the gradient as a row. */
  readonly derivative: (x: Matrix, value: Matrix) => Matrix;
  readonly stepTolerance: number;
  readonly valueTolerance: number;
  readonly epsilon: number;
  readonly isExhausted: (iterations: number) => boolean;
  /** Sees each iterate, and stops the search by returning true. */
  readonly observe: (x: Matrix, value: number, iteration: number, step: number) => boolean;
}

/** The exit flags of `fsolve` and `fminunc`. */
const EXIT = { converged: 1, smallStep: 2, smallGain: 3, limit: 0, stopped: -1, singular: -2, collapsed: -3 } as const;

export interface Outcome {
  x: Matrix;
  value: Matrix;
  derivative: Matrix;
  exit: number;
  iterations: number;
  successes: number;
}

/** `curvature` is the second derivative of the quadratic model along a direction. */
function dogleg(newton: Matrix, gradient: Matrix, curvature: (direction: Matrix) => number, radius: number): Matrix {
  if (norm(newton) <= radius) return newton;
  const steepness = norm(gradient);
  if (steepness === 0) return times(newton, real(radius / norm(newton)));
  const downhill = times(gradient, real(-1 / steepness));
  const reach = steepness / curvature(downhill);
  if (!(reach > 0 && reach < radius)) return times(downhill, real(radius));
  const corner = times(downhill, real(reach));
  const leg = plus(newton, -1, corner);
  const [along, room] = [inner(corner, leg), radius * radius - reach * reach];
  return plus(corner, room / (along + Math.sqrt(along * along + inner(leg, leg) * room)), leg);
}

class Region {
  private shrinking = 0.5;
  private lastRatio = 0;

  /** A `wary` region also shrinks after a step that did worse than the last, and ever faster. */
  constructor(
    public radius: number,
    private readonly wary: boolean,
  ) {}

  /** `ratio` is the gain of a step over what the model promised. Returns whether the region shrank. */
  adapt(ratio: number, step: number): boolean {
    if (!(ratio >= Math.min(Math.max(0.1, 0.8 * this.lastRatio), 0.9))) {
      this.radius *= this.shrinking;
      if (this.wary) this.shrinking **= 1.4142;
      return true;
    }
    if (this.wary) [this.lastRatio, this.shrinking] = [ratio, 0.5];
    if (Math.abs(1 - ratio) <= 0.1) this.radius = 1.4142 * step;
    else if (ratio >= 0.5) this.radius = Math.max(this.radius, 1.4142 * step);
    return false;
  }
}

const ACCEPTED_RATIO = 1e-4;

function begin(problem: Problem, x: Matrix): Outcome {
  const value = problem.value(x);
  return { x, value, derivative: Matrix.zeros(0, 0), exit: EXIT.limit, iterations: 1, successes: 0 };
}

export function solveSystem(problem: Problem, start: Matrix): Outcome {
  const { stepTolerance, valueTolerance, epsilon } = problem;
  const state = begin(problem, start);
  const region = new Region(Math.max(norm(start), 1), false);
  const end = (exit: number): Outcome => ({ ...state, exit });
  if (problem.observe(start, norm(state.value), 1, 0)) return end(EXIT.stopped);
  while (!problem.isExhausted(state.iterations)) {
    const { x, value } = state;
    const size = norm(value);
    state.derivative = problem.derivative(x, value);
    if (size === 0) return end(EXIT.converged);
    const jacobian = state.derivative;
    if (norm(jacobian) === 0 || !jacobian.isFinite()) return end(EXIT.singular);
    const newton = times(divide(jacobian, value), real(-1));
    const gradient = multiply(jacobian.adjoint(), value);
    const step = dogleg(newton, gradient, (d) => norm(multiply(jacobian, d)) ** 2, region.radius);
    const length = norm(step);
    if (state.iterations === 1) region.radius = Math.min(region.radius, length);
    const next = plus(x, 1, step);
    const nextValue = problem.value(next);
    const gainOf = (residuals: Matrix): number => 1 - (norm(residuals) / size) ** 2;
    const [gain, promised] = [gainOf(nextValue), gainOf(plus(value, 1, multiply(jacobian, step)))];
    const ratio = promised > 0 ? gain / promised : 0;
    if (region.adapt(ratio, length) && region.radius <= 10 * epsilon * norm(x)) return end(EXIT.collapsed);
    const moved = ratio >= ACCEPTED_RATIO;
    if (moved) [state.x, state.value, state.successes] = [next, nextValue, state.successes + 1];
    state.iterations++;
    if (problem.observe(state.x, norm(state.value), state.iterations, length)) return end(EXIT.stopped);
    if (norm(state.value) <= valueTolerance * x.rows * norm(state.x)) return end(EXIT.converged);
    if (moved && length <= stepTolerance * norm(state.x)) return end(EXIT.smallStep);
    if (moved && gain < valueTolerance) return end(EXIT.smallGain);
  }
  return state;
}

/** Powell's damping keeps the estimate positive definite where the function is not convex. */
function updateHessian(hessian: Matrix, step: Matrix, change: Matrix): void {
  const image = multiply(hessian, step);
  const [expected, found] = [inner(step, image), inner(step, change)];
  const share = 0.8 / Math.max(1 - found / expected, 0.8);
  const damped = weightedSum([share, 1 - share], [change, image]);
  if (!(expected > 0) || !damped.isFinite()) return;
  addProduct(hessian, 1 / inner(step, damped), damped, damped.transpose());
  addProduct(hessian, -1 / expected, image, image.transpose());
}

/** Leaves its estimate of the second derivatives in `hessian`, which starts as the identity. */
export function minimise(problem: Problem, start: Matrix, hessian: Matrix): Outcome {
  const { stepTolerance, valueTolerance, epsilon } = problem;
  const state = begin(problem, start);
  const region = new Region(0.1 * Math.max(norm(start), 1), true);
  const end = (exit: number): Outcome => ({ ...state, exit });
  if (problem.observe(start, state.value.re[0], 1, 0)) return end(EXIT.stopped);
  let taken: Matrix | null = null;
  while (!problem.isExhausted(state.iterations)) {
    const { x, value, derivative: before } = state;
    if (taken || state.iterations === 1) state.derivative = problem.derivative(x, value).transpose();
    const gradient = state.derivative;
    if (taken) updateHessian(hessian, taken, plus(gradient, -1, before));
    if (norm(gradient) <= valueTolerance) return end(EXIT.converged);
    const curvature = (d: Matrix): number => inner(d, multiply(hessian, d));
    const step = dogleg(times(divide(hessian, gradient), real(-1)), gradient, curvature, region.radius);
    const length = norm(step);
    if (state.iterations === 1) region.radius = Math.min(region.radius, length);
    const next = plus(x, 1, step);
    const nextValue = problem.value(next);
    const [y, nextY] = [value.re[0], nextValue.re[0]];
    const drop = -inner(gradient, step) - curvature(step) / 2;
    const gain = (y - nextY) / (Math.abs(y) + Math.abs(nextY));
    const ratio = drop > 0 ? gain / (drop / (Math.abs(y) + Math.abs(y - drop))) : 0;
    if (region.adapt(ratio, length) && !(region.radius > 10 * epsilon * norm(x))) return end(EXIT.collapsed);
    taken = ratio >= ACCEPTED_RATIO ? step : null;
    if (taken) [state.x, state.value, state.successes] = [next, nextValue, state.successes + 1];
    state.iterations++;
    if (problem.observe(state.x, state.value.re[0], state.iterations, length)) return end(EXIT.stopped);
    if (taken && length <= stepTolerance * norm(state.x)) return end(EXIT.smallStep);
    if (taken && gain < valueTolerance) return end(EXIT.smallGain);
  }
  return state;
}

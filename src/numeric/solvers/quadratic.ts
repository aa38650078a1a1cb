/** Quadratic programmes by the primal active-set method, and smooth ones as a sequence of them. */
import { Matrix, type Poll } from "../linear/matrix.js";
import { leastSquares } from "../linear/solve.js";
import { svd } from "../linear/svd.js";
import { hermitianEigen } from "../linear/symmetric-eigen.js";
import { dot, solveLinear, unitRow } from "./simplex.js";

type Vector = readonly number[];

/** `row * x` equals `side`, or is at least that. */
export interface Condition {
  readonly row: Vector;
  readonly side: number;
}

/** Minimise `x' * hessian * x / 2 + linear' * x`. */
export interface QuadraticProgramme {
  readonly hessian: readonly Vector[];
  readonly linear: Vector;
  readonly equal: readonly Condition[];
  readonly atLeast: readonly Condition[];
}

export interface QuadraticSolution {
  readonly x: Vector;
  /** Of the equations, and then of the inequalities. */
  readonly multipliers: Vector;
  readonly steps: number;
  readonly outcome: "solved" | "local" | "unbounded" | "limit" | "infeasible";
}

const SMALL = Math.sqrt(Number.EPSILON);

const length = (x: Vector): number => Math.sqrt(dot(x, x));
const moved = (x: Vector, step: number, direction: Vector): number[] => x.map((v, i) => v + step * direction[i]);
export const times = (rows: readonly Vector[], x: Vector): number[] => rows.map((row) => dot(row, x));
const asColumns = (height: number, columns: readonly Vector[]): Matrix =>
  new Matrix(height, columns.length, Float64Array.from(columns.flat()));
const columnsOf = ({ rows, columns, re }: Matrix): Vector[] =>
  Array.from({ length: columns }, (_, j) => [...re.subarray(j * rows, (j + 1) * rows)]);

function combination(start: Vector, weights: Vector, vectors: readonly Vector[]): Vector {
  return vectors.reduce((sum, vector, k) => moved(sum, weights[k], vector), start);
}

/** An orthonormal basis of the directions that change none of the rows. */
function freeDirections(n: number, rows: readonly Vector[], poll: Poll): Vector[] {
  if (rows.length === 0) return Array.from({ length: n }, (_, j) => unitRow(n, j));
  const { u, values } = svd(asColumns(n, rows), true, poll);
  return columnsOf(u).slice(values.filter((value) => value > 1e-12 * values[0]).length);
}

/** The principal directions of curvature among `basis`, the least curved first. */
function curvatures(
  hessian: readonly Vector[],
  basis: readonly Vector[],
  poll: Poll,
): { value: number; axis: Vector }[] {
  if (basis.length === 0) return [];
  const reduced = basis.map((z) => times(basis, times(hessian, z)));
  const { values, vectors } = hermitianEigen(asColumns(basis.length, reduced), true, poll);
  const [zero, floor] = [hessian.map(() => 0), 1e-13 * Math.max(...hessian.map(length))];
  return columnsOf(vectors as Matrix).map((weights, k) => ({
    value: Math.abs(values[k]) <= floor ? 0 : values[k],
    axis: combination(zero, weights, basis),
  }));
}

function feasiblePoint({ equal, atLeast }: QuadraticProgramme, start: Vector, poll: Poll): Vector | null {
  const excess = ({ row, side }: Condition): number => (dot(row, start) - side) / (1 + Math.abs(side));
  if (equal.every((each) => Math.abs(excess(each)) < 1e-14) && atLeast.every((each) => excess(each) > -1e-14))
    return start;
  const constraints = [...equal, ...atLeast].map(({ row, side }, i) => {
    const lower = side - dot(row, start);
    return { row, lower, upper: i < equal.length ? lower : Infinity };
  });
  const [costs, lower, upper] = [0, -Infinity, Infinity].map((value) => start.map(() => value));
  const found = solveLinear({ costs, constraints, lower, upper }, poll);
  return typeof found === "string" ? null : moved(start, 1, found.x);
}

export function solveQuadratic(
  problem: QuadraticProgramme,
  start: Vector,
  limit: number,
  poll: Poll,
): QuadraticSolution {
  const { hessian, linear, equal, atLeast } = problem;
  const [n, all] = [start.length, [...equal, ...atLeast]];
  const multipliers = all.map(() => 0);
  const feasible = feasiblePoint(problem, start, poll);
  if (feasible === null) return { x: start, multipliers, steps: 0, outcome: "infeasible" };
  const active = equal.map((_, i) => i);
  let [x, isStationary] = [feasible, false];
  for (let steps = 1; steps <= limit; steps++) {
    poll();
    const gradient = moved(times(hessian, x), 1, linear);
    const rows = active.map((i) => all[i].row);
    const axes = curvatures(hessian, freeDirections(n, rows, poll), poll);
    if (isStationary || axes.length === 0) {
      const found = rows.length > 0 ? [...leastSquares(asColumns(n, rows), asColumns(n, [gradient]), poll).re] : [];
      const worst = Math.min(...found.slice(equal.length));
      if (worst < -1e-11 * length(gradient)) {
        active.splice(found.indexOf(worst, equal.length), 1);
        isStationary = false;
        continue;
      }
      active.forEach((i, k) => (multipliers[i] = found[k]));
      const isConvex = curvatures(hessian, freeDirections(n, [], poll), poll).every(({ value }) => value >= 0);
      return { x, multipliers, steps, outcome: isConvex ? "solved" : "local" };
    }
    // Along an axis that curves down, or is flat and slopes, only a constraint ends the descent.
    const ray = axes.find(
      ({ value, axis }) => value < 0 || (value === 0 && Math.abs(dot(axis, gradient)) > 1e-10 * length(gradient)),
    );
    const weights = axes.map((each) =>
      ray
        ? each !== ray
          ? 0
          : dot(ray.axis, gradient) > 0
            ? -1
            : 1
        : each.value && -dot(each.axis, gradient) / each.value,
    );
    const direction = combination(
      x.map(() => 0),
      weights,
      axes.map(({ axis }) => axis),
    );
    let [reach, blocker] = [ray ? Infinity : 1, -1];
    all.forEach(({ row, side }, i) => {
      const slope = dot(row, direction);
      if (active.includes(i) || slope >= -1e-12 * length(row) * length(direction)) return;
      const room = Math.max((side - dot(row, x)) / slope, 0);
      if (room < reach) [reach, blocker] = [room, i];
    });
    if (reach === Infinity) return { x, multipliers, steps, outcome: "unbounded" };
    x = moved(x, reach, direction);
    isStationary = blocker < 0;
    if (!isStationary) active.push(blocker);
  }
  return { x, multipliers, steps: limit, outcome: "limit" };
}

/** A function with several values, and a row of derivatives for each. */
export interface Smooth {
  readonly values: (x: Vector) => Vector;
  readonly jacobian: (x: Vector) => readonly Vector[];
}

export interface SmoothProgramme {
  readonly objective: Smooth;
  readonly hessian: ((x: Vector) => readonly Vector[]) | null;
  readonly zero: Smooth;
  readonly notNegative: Smooth;
}

export interface SmoothSolution {
  readonly x: Vector;
  readonly multipliers: Vector;
  readonly steps: number;
  readonly outcome: "solved" | "stalled" | "limit" | "infeasible";
}

/** Powell's damped form of the BFGS update, which keeps the matrix positive definite. */
function updated(hessian: readonly Vector[], step: Vector, change: Vector): readonly Vector[] {
  const image = times(hessian, step);
  const [curved, seen] = [dot(step, image), dot(step, change)];
  const share = seen >= 0.2 * curved ? 1 : (0.8 * curved) / (curved - seen);
  const mixed = image.map((v, i) => share * change[i] + (1 - share) * v);
  if (!(curved > 0 && dot(step, mixed) > 0)) return hessian;
  return hessian.map((row, i) => moved(moved(row, -image[i] / curved, image), mixed[i] / dot(step, mixed), mixed));
}

export function solveSmooth(
  problem: SmoothProgramme,
  start: Vector,
  limit: number,
  tolerance: number,
  poll: Poll,
): SmoothSolution {
  const { objective, zero, notNegative } = problem;
  const linearised = (f: Smooth, at: Vector): Condition[] => {
    const values = f.values(at);
    return values.length === 0 ? [] : f.jacobian(at).map((row, i) => ({ row, side: -values[i] }));
  };
  const modelAt = (at: Vector): Omit<QuadraticProgramme, "hessian"> => ({
    linear: objective.jacobian(at)[0],
    equal: linearised(zero, at),
    atLeast: linearised(notNegative, at),
  });
  const violation = (at: Vector): number =>
    zero.values(at).reduce((sum, v) => sum + Math.abs(v), 0) +
    notNegative.values(at).reduce((sum, v) => sum - Math.min(v, 0), 0);

  let [x, model, value] = [start, modelAt(start), objective.values(start)[0]];
  const identity = start.map((_, j) => unitRow(start.length, j));
  let [hessian, hasRestarted]: [readonly Vector[], boolean] = [identity, false];
  let multipliers: Vector = [...model.equal, ...model.atLeast].map(() => 0);
  const lagrangian = ({ linear, equal, atLeast }: typeof model): Vector =>
    combination(
      linear,
      multipliers.map((m) => -m),
      [...equal, ...atLeast].map(({ row }) => row),
    );
  for (let steps = 1; steps <= limit; steps++) {
    const broken = violation(x);
    const slackness = model.atLeast.map(({ side }, i) => side * multipliers[model.equal.length + i]);
    if (length([...lagrangian(model), ...slackness, broken]) < tolerance)
      return { x, multipliers, steps, outcome: "solved" };
    hessian = problem.hessian?.(x) ?? hessian;
    const solve = (share: number): QuadraticSolution => {
      const equal = model.equal.map(({ row, side }) => ({ row, side: share * side }));
      const atLeast = model.atLeast.map(({ row, side }) => ({ row, side: Math.min(side, share * side) }));
      return solveQuadratic(
        { ...model, hessian, equal, atLeast },
        x.map(() => 0),
        200 + 10 * multipliers.length,
        poll,
      );
    };
    // Far from the solution the linearised constraints may conflict. They are then asked to close less of their gap.
    let [share, local] = [1, solve(1)];
    while (local.outcome === "infeasible") local = solve((share = share > 1e-3 ? share / 4 : 0));
    multipliers = local.multipliers;
    const penalty = 1.1 * Math.max(0, ...multipliers.map(Math.abs)) + SMALL;
    const [merit, slope] = [value + penalty * broken, dot(model.linear, local.x) - share * penalty * broken];
    let [reach, next] = [1, x];
    for (; reach > 1e-16; reach /= 2) {
      next = moved(x, reach, local.x);
      value = objective.values(next)[0];
      if (value + penalty * violation(next) <= merit + 0.25 * reach * Math.min(slope, 0)) break;
    }
    const step = moved(next, -1, x);
    if (!(length(step) > tolerance * length(x))) {
      if (hasRestarted || problem.hessian)
        return { x, multipliers, steps, outcome: share < 1 ? "infeasible" : "stalled" };
      // Damped updates can leave the matrix so lopsided that the steps shrink away from any solution.
      [hessian, hasRestarted, value] = [identity, true, objective.values(x)[0]];
      continue;
    }
    const nextModel = modelAt(next);
    hessian = updated(hessian, step, moved(lagrangian(nextModel), -1, lagrangian(model)));
    [x, model] = [next, nextModel];
  }
  return { x, multipliers, steps: limit, outcome: "limit" };
}

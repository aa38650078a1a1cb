/** What the integrators share: sampling a user's function, tolerances, and the changes of variable. */
import { type Call, type Callable, p, stateKey } from "../../interpreter/declare.js";
import { tan } from "../../numeric/circular.js";
import { add, scaled, sub } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { scaleColumns } from "../../numeric/linear/vectors.js";
import { fromColumns, largestMagnitude } from "../../numeric/solvers/columns.js";
import {
  type Integral,
  type Integrand,
  adaptiveIntegral,
  clenshawCurtisPair,
  kronrodPair,
  skippingSingularities,
  substituted,
} from "../../numeric/solvers/quadrature.js";
import { formatText } from "../../text/index.js";
import { type Dims, SCALAR_DIMS, type Value, checkedCount, countOf, dimsOf } from "../../values/index.js";
import { optionPairs } from "../options.js";
import { returnedColumn, userFunction, copyAsValue } from "./callbacks.js";

/** Takes a column of points, which may be complex, and returns a column of values for each. */
export type Sampling = (points: Matrix) => Matrix;

export type Goal = (area: number) => number;

export function toleranceOf(absolute: number, relative: number): Goal {
  return (area) => Math.max(absolute, relative * Math.abs(area));
}

export const tolerance = p.paramKind("a scalar that is not negative", (value, call) => {
  const x = p.realScalar("a tolerance").check(value, call);
  return x >= 0 ? x : undefined;
});

export function namedOptions(args: readonly Value[], names: readonly string[], call: Call): Map<string, Value> {
  return new Map(optionPairs(args, p.oneOf("the option", names), call, "property/value options must occur in pairs"));
}

export function warnInaccurate(call: Call, error: number): void {
  call.runtime.warn(
    `Octave:${call.name}:warning-termination`,
    formatText(`${call.name}: Error tolerance not met.  Estimated error %g`, [error]),
  );
}

/** The values of a vectorised function at `count` points, as a row. A constant function may return a scalar. */
export function sampleRow(result: Value, count: number, call: Call): Matrix {
  const values = returnedColumn(result, call);
  if (values.rows === 1) return values.pickColumns(new Int32Array(count));
  if (values.rows !== count) throw call.error("integrand F must return a vector of the same size as the input");
  return new Matrix(1, count, values.re, values.im);
}

export class UserIntegrand {
  evaluations = 0;
  /** Of one value. */
  dims: Dims = SCALAR_DIMS;
  private readonly fn: Callable;

  constructor(
    private readonly call: Call,
    fn: Value,
    extras: readonly Value[] = [],
  ) {
    this.fn = userFunction(call, fn, "x", extras);
  }

  readonly vectorised: Sampling = (points) => {
    this.evaluations += points.rows;
    return sampleRow(this.fn([copyAsValue(points)], 1)[0], points.rows, this.call);
  };

  readonly pointwise: Sampling = (points) => {
    const columns = points.entries().map((point) => {
      const [result] = this.fn([copyAsValue(Matrix.of([point]))], 1);
      if (this.evaluations++ === 0) this.dims = dimsOf(result);
      if (countOf(dimsOf(result)) !== countOf(this.dims))
        throw this.call.error("the size of the function's value changed");
      return returnedColumn(result, this.call);
    });
    checkedCount(countOf(this.dims) * columns.length);
    return fromColumns(countOf(this.dims), columns);
  };
}

const CLENSHAW_CURTIS = stateKey(clenshawCurtisPair);
const MOST_PANELS = 2000;

export function clenshawCurtis(f: Sampling, ends: readonly number[], goal: Goal, call: Call): Integral {
  let integrand: Integrand = (points) => f(Matrix.column(points));
  let limits = ends;
  if (ends.some((end) => Math.abs(end) === Infinity)) {
    // The angle of a point at infinity is finite, so its value is dropped by hand.
    const slope = (angle: number): number => (Math.abs(angle) === Math.PI / 2 ? NaN : 1 + tan(angle) ** 2);
    integrand = substituted(integrand, tan, slope);
    limits = ends.map(Math.atan);
  }
  // The estimate is that of the coarser rule, and at a singularity the finer one is little better.
  const strict: Goal = (area) => Math.max(goal(area) / 100, Math.min(goal(area), 1e-14 * area));
  const result = adaptiveIntegral(
    call.runtime.state(CLENSHAW_CURTIS),
    skippingSingularities(integrand),
    limits,
    strict,
    MOST_PANELS,
  );
  return { ...result, converged: result.converged || result.error <= goal(largestMagnitude(result.area)) };
}

/** A point and its derivative, as t runs from 0 to 1 along a leg whose ends may be real and infinite. */
function along(from: Complex, to: Complex, t: number): [Complex, Complex] {
  const onLine = (x: number, slope: number): [Complex, Complex] => [
    { re: x, im: 0 },
    { re: slope, im: 0 },
  ];
  if (from.re === to.re && from.im === to.im) return onLine(Number.isFinite(from.re) ? from.re : 0, 0);
  const [open, endless] = [!Number.isFinite(from.re), !Number.isFinite(to.re)];
  const sign = Math.sign(to.re - from.re);
  if (open && endless) return onLine(sign * (1 / (1 - t) - 1 / t), sign * (1 / (1 - t) ** 2 + 1 / t ** 2));
  if (endless) return onLine(from.re + sign * (t / (1 - t)) ** 2, (sign * 2 * t) / (1 - t) ** 3);
  if (open) return onLine(to.re - sign * ((1 - t) / t) ** 2, (sign * 2 * (1 - t)) / t ** 3);
  // This cubic is flat at both ends, which weakens singularities there (Shampine, 2008).
  const span = sub(to, from);
  return [add(from, scaled(span, t * t * (3 - 2 * t))), scaled(span, 6 * t * (1 - t))];
}

/** Along the straight legs of a path. Each starts as `pieces` panels. */
export function gaussKronrod(f: Sampling, path: readonly Complex[], goal: Goal, limit: number, pieces = 16): Integral {
  const integrand: Integrand = (times) => {
    const places = Array.from(times, (t) => {
      const leg = Math.min(Math.floor(t), path.length - 2);
      return along(path[leg], path[leg + 1], t - leg);
    });
    return scaleColumns(
      f(Matrix.of(places.map(([point]) => point))),
      places.map(([, slope]) => slope),
    );
  };
  const ends = positions(pieces * (path.length - 1) + 1).map((k) => k / pieces);
  return adaptiveIntegral(kronrodPair(), integrand, ends, goal, Math.min(limit, 50_000));
}

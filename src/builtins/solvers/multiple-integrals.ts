/** Double and triple integrals, as integrals of integrals. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { fromColumns } from "../../numeric/solvers/columns.js";
import type { Integral } from "../../numeric/solvers/quadrature.js";
import { EMPTY, type Value, columnVector, isEmpty, isNumeric, isTrue } from "../../values/index.js";
import { warnOfIgnored } from "../options.js";
import { callback, userFunction, copyAsValue } from "./callbacks.js";
import {
  type Goal,
  type Sampling,
  clenshawCurtis,
  gaussKronrod,
  namedOptions,
  sampleRow,
  tolerance,
  toleranceOf,
  warnInaccurate,
} from "./integrands.js";

const AXES = ["X", "Y", "Z"];

/** The integrand at the outer coordinates and at each of the innermost ones. */
type Slice = (outer: readonly number[], points: Matrix) => Matrix;

/** A limit is a number, or a function of the outer coordinates. */
function nested(
  slice: Slice,
  limits: readonly Value[],
  rule: (f: Sampling, a: number, b: number) => Integral,
  call: Call,
): Integral {
  const bounds = limits.map((limit, i) => {
    const name = `${AXES[i >> 1]}${i % 2 ? "B" : "A"}`;
    const scalar = (value: Value): number => p.realScalar(name).check(value, call);
    if (i < 2 || isNumeric(limit)) return (): number => scalar(limit);
    const fn = userFunction(call, callback(name).check(limit, call), i < 4 ? "x" : "x, y");
    return (outer: number[]): number => scalar(fn([...outer], 1)[0]);
  });
  let converged = true;
  const over = (outer: number[]): Integral => {
    const at = 2 * outer.length;
    const inner: Sampling = (points) =>
      at + 2 === limits.length
        ? slice(outer, points)
        : fromColumns(
            1,
            Array.from(points.re, (x) => over([...outer, x]).area),
          );
    const part = rule(inner, bounds[at](outer), bounds[at + 1](outer));
    converged &&= part.converged;
    return part;
  };
  const result = over([]);
  if (!converged) warnInaccurate(call, result.error);
  return result;
}

function limitNames(dimensions: number): string {
  return AXES.slice(0, dimensions)
    .map((axis) => `${axis}A, ${axis}B`)
    .join(", ");
}

function overRegion(name: string, dimensions: number, outputs: number, accepted: readonly string[]): Builtin {
  const variables = AXES.slice(0, dimensions).join(", ").toLowerCase();
  return builtin({
    name,
    usage: [`Q = ${name} (F, ${limitNames(dimensions)})`, `Q = ${name} (..., NAME, VALUE)`],
    help: `Integrate F (${variables}) over a region. The limits of an inner variable may be functions of the outer ones. F must work element by element, unless the option Vectorized is false. AbsTol and RelTol set the tolerances.`,
    params: [callback("F"), p.rest(p.anyValue("LIMIT"))],
    outputs,
    run([fn, rest], call) {
      if (rest.length < 2 * dimensions) throw call.usageError();
      const options = namedOptions(rest.slice(2 * dimensions), ["AbsTol", "RelTol", "Vectorized", ...accepted], call);
      if (options.has("Method"))
        p.oneOf("Method", ["auto", "tiled", "iterated"]).check(options.get("Method") ?? 0, call);
      for (const option of ["Singular", "FailurePlot"]) p.flag(option).check(options.get(option) ?? true, call);
      p.positiveInteger("MaxFunEvals value", "a scalar integer >= 1").check(options.get("MaxFunEvals") ?? 1, call);
      if (options.has("MaxFunEvals")) warnOfIgnored("MaxFunEvals", call);
      if (isTrue(options.get("FailurePlot") ?? false)) warnOfIgnored("FailurePlot", call);
      const number = (option: string, fallback: number): number =>
        tolerance(option).check(options.get(option) ?? fallback, call);
      const goal = toleranceOf(number("AbsTol", 1e-10), number("RelTol", 1e-6));
      const vectorised = p.flag("Vectorized").check(options.get("Vectorized") ?? true, call);
      const f = userFunction(call, fn, variables);
      const slice: Slice = (outer, points) => {
        if (!vectorised)
          return fromColumns(
            1,
            Array.from(points.re, (x) => sampleRow(f([...outer, x], 1)[0], 1, call)),
          );
        const repeated = outer.map((x) => columnVector(new Float64Array(points.rows).fill(x)));
        return sampleRow(f([...repeated, copyAsValue(points)], 1)[0], points.rows, call);
      };
      const rule = (g: Sampling, a: number, b: number): Integral =>
        gaussKronrod(g, [real(a), real(b)], goal, 200, dimensions === 2 ? 4 : 2);
      const { area, error } = nested(slice, rest.slice(0, 2 * dimensions), rule, call);
      return [copyAsValue(area), error];
    },
  });
}

export const integral2 = overRegion("integral2", 2, 2, ["Method"]);

export const integral3 = overRegion("integral3", 3, 1, ["Method"]);

export const quad2d = overRegion("quad2d", 2, 2, ["Singular", "MaxFunEvals", "FailurePlot"]);

function overBox(name: string, dimensions: number): Builtin {
  const variables = AXES.slice(0, dimensions).join(", ").toLowerCase();
  return builtin({
    name,
    usage: [`Q = ${name} (F, ${limitNames(dimensions)})`, `Q = ${name} (..., TOL, QUADF, P1, ...)`],
    help: `Integrate F (${variables}) between constant limits. F must accept a vector for x. QUADF is accepted, but the rule is always that of quadcc. Further arguments are passed on to F.`,
    params: [callback("F"), p.rest(p.anyValue("LIMIT"))],
    run([fn, rest], call) {
      if (rest.length < 2 * dimensions) throw call.usageError();
      const [rule = EMPTY, ...extras] = rest.slice(2 * dimensions + 1);
      if (!isEmpty(rule)) warnOfIgnored("QUADF", call);
      const goal: Goal = toleranceOf(p.optionalOrEmpty(tolerance("TOL")).read(call, 1 + 2 * dimensions) ?? 1e-6, 1e-6);
      const f = userFunction(call, fn, variables, extras);
      const slice: Slice = (outer, points) =>
        sampleRow(f([copyAsValue(points), ...outer.toReversed()], 1)[0], points.rows, call);
      const limits = AXES.slice(0, dimensions).flatMap((_, k) =>
        rest.slice(2 * (dimensions - k - 1), 2 * (dimensions - k)),
      );
      return copyAsValue(nested(slice, limits, (g, a, b) => clenshawCurtis(g, [a, b], goal, call), call).area);
    },
  });
}

export const dblquad = overBox("dblquad", 2);

export const triplequad = overBox("triplequad", 3);

/** Integrals of a function of one variable. */
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { extrapolatedIntegral } from "../../numeric/solvers/kronrod.js";
import { type RecursiveRule, adaptiveLobatto, adaptiveSimpson } from "../../numeric/solvers/recursive-rules.js";
import { epsilonOf } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type Value,
  floatClassOf,
  isComplex,
  isTrue,
  numelOf,
  realParts,
  scalarOf,
  toNumber,
} from "../../values/index.js";
import { leading } from "../lenient.js";
import { callback, copyAsValue, returnedColumn, userFunction } from "./callbacks.js";
import {
  UserIntegrand,
  clenshawCurtis,
  gaussKronrod,
  namedOptions,
  tolerance,
  toleranceOf,
  warnInaccurate,
} from "./integrands.js";
import { keywordOptions } from "./keywords.js";

const QUAD_SETTINGS = stateKey(() => {
  const both = (prefix: string, cls: string): [string, Value][] =>
    ["absolute", "relative"].map((kind) => [`${prefix}${kind} tolerance`, Math.sqrt(epsilonOf(cls))]);
  return new Map([...both("", "double"), ...both("single precision ", "single")]);
});

export const quadOptions = keywordOptions(
  "quad_options",
  "Quad",
  "Show, read or set the default tolerances of quad. Keywords may be shortened.",
  QUAD_SETTINGS,
  tolerance,
);

const tolerances = p.paramKind("one or two tolerances that are not negative", (value, call) => {
  const parts = realParts(p.realArray("TOL").check(value, call));
  return parts.length <= 2 && parts.every((part) => part >= 0) ? parts : undefined;
});

const LOWER = p.realScalar("lower limit of integration A");
const UPPER = p.realScalar("upper limit of integration B");
const TOLERANCES_AND_BREAKS = [p.optional(tolerances("TOL")), p.optional(p.realArray("SING"), EMPTY)] as const;

export const quad = builtin({
  name: "quad",
  usage: ["Q = quad (F, A, B)", "[Q, IER, NFUN, ERR] = quad (F, A, B, TOL, SING)"],
  help: "Integrate F from A to B, calling it with one point at a time. TOL is the absolute and then the relative tolerance, and SING lists singular points. IER is 0 on success.",
  params: [callback("F"), leading(LOWER), leading(UPPER), ...TOLERANCES_AND_BREAKS],
  outputs: 4,
  run([fn, a, b, given, singular], call) {
    const cls = floatClassOf(call.args[1], call.args[2]);
    const setting = (kind: string): number =>
      toNumber(
        call.runtime.state(QUAD_SETTINGS).get(`${cls === "single" ? "single precision " : ""}${kind} tolerance`) ?? 0,
      );
    const f = userFunction(call, fn);
    let [count, warned] = [0, false];
    const sample = (x: number): number => {
      count++;
      const [y] = f([x], 1);
      if (typeof y === "number") return y;
      if (returnedColumn(y, call).rows === 0)
        throw call.error("expecting user supplied function to return numeric value");
      if (isComplex(y) && !warned)
        call.runtime.warn("", "quad: ignoring imaginary part returned from user-supplied function");
      warned ||= isComplex(y);
      return toNumber(y);
    };
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (singular.numel > 0 && !Number.isFinite(high - low))
      throw call.error("singularities not allowed with infinite limits");
    const breaks = [...realParts(singular).toSorted()].filter((x) => x > low && x < high);
    const goal = toleranceOf(given?.[0] ?? setting("absolute"), given?.[1] ?? setting("relative"));
    const { area, error, status } = extrapolatedIntegral(sample, low, high, breaks, goal);
    if (status !== 0 && call.nargout < 2) warnInaccurate(call, error);
    return [scalarOf(cls, a > b ? -area : area), status, count, scalarOf(cls, error)];
  },
});

export const quadcc = builtin({
  name: "quadcc",
  usage: ["Q = quadcc (F, A, B)", "[Q, ERR, NR_POINTS] = quadcc (F, A, B, TOL, SING)"],
  help: "Integrate F from A to B by adaptive Clenshaw-Curtis rules, which put up with singularities and infinite limits. F must accept a vector. TOL defaults to [1e-10, 1e-6], absolute and relative.",
  params: [callback("F"), LOWER, UPPER, ...TOLERANCES_AND_BREAKS],
  outputs: 3,
  run([fn, a, b, given, singular], call) {
    const cls = floatClassOf(call.args[1], call.args[2]);
    const f = new UserIntegrand(call, fn);
    const { area, error, converged } = clenshawCurtis(
      f.vectorised,
      [a, ...realParts(singular), b],
      toleranceOf(given?.[0] ?? 1e-10, given?.[1] ?? 1e-6),
      call,
    );
    if (!converged && call.nargout < 2) warnInaccurate(call, error);
    return [copyAsValue(area, [1, 1], cls), error, f.evaluations];
  },
});

const limit = p.paramKind("a scalar", (value, call) =>
  numelOf(p.numeric("limit").check(value, call)) === 1 ? value : undefined,
);

function integrateWith(call: Call, fn: Value, a: Value, b: Value, options: Map<string, Value>): [Value, number] {
  const cls = floatClassOf(a, b);
  const number = (name: string, fallback: number): number => tolerance(name).check(options.get(name) ?? fallback, call);
  const goal = toleranceOf(
    number("AbsTol", cls === "single" ? 1e-5 : 1e-10),
    number("RelTol", cls === "single" ? 1e-4 : 1e-6),
  );
  const path = [a, options.get("Waypoints") ?? EMPTY, b].flatMap((part) => returnedColumn(part, call).entries());
  const f = new UserIntegrand(call, fn);
  const integrand = isTrue(options.get("ArrayValued") ?? false) ? f.pointwise : f.vectorised;
  const isPlain = call.name === "integral" && !options.has("Waypoints") && !isComplex(a) && !isComplex(b);
  const { area, error, converged } = isPlain
    ? clenshawCurtis(
        integrand,
        path.map(({ re }) => re),
        goal,
        call,
      )
    : gaussKronrod(integrand, path, goal, number("MaxIntervalCount", 650));
  if (!converged) warnInaccurate(call, error);
  return [copyAsValue(area, f.dims, cls), error];
}

export const quadgk = builtin({
  name: "quadgk",
  usage: [
    "[Q, ERR] = quadgk (F, A, B)",
    "[Q, ERR] = quadgk (F, A, B, ABSTOL)",
    "[Q, ERR] = quadgk (F, A, B, NAME, VALUE, ...)",
  ],
  help: "Integrate F from A to B by adaptive Gauss-Kronrod rules. F must accept a vector. The limits may be infinite or complex. The options are AbsTol, RelTol, Waypoints, MaxIntervalCount and ArrayValued.",
  params: [callback("F"), limit("A"), limit("B"), p.rest(p.anyValue("OPTION"))],
  outputs: 2,
  run([fn, a, b, rest], call) {
    const positional = rest.length > 0 && typeof rest[0] === "number";
    const options = positional
      ? new Map([["AbsTol", rest[0]]])
      : namedOptions(
          rest[0] === EMPTY ? [] : rest,
          ["AbsTol", "RelTol", "Waypoints", "MaxIntervalCount", "ArrayValued", "Trace"],
          call,
        );
    return integrateWith(call, fn, a, b, options);
  },
});

export const integral = builtin({
  name: "integral",
  usage: ["Q = integral (F, A, B)", "[Q, ERR] = integral (F, A, B, NAME, VALUE, ...)"],
  help: "Integrate F from A to B, which may be infinite or complex. F must accept a vector, unless the option ArrayValued is true. The other options are AbsTol, RelTol and Waypoints.",
  params: [callback("F"), limit("A"), limit("B"), p.rest(p.anyValue("OPTION"))],
  outputs: 2,
  run: ([fn, a, b, rest], call) =>
    integrateWith(call, fn, a, b, namedOptions(rest, ["AbsTol", "RelTol", "Waypoints", "ArrayValued"], call)),
});

const MOST_EVALUATIONS = 10_000;

function recursiveRule(name: string, rule: string, integrate: RecursiveRule): Builtin {
  return builtin({
    name,
    usage: [`Q = ${name} (F, A, B)`, `[Q, NFUN] = ${name} (F, A, B, TOL, TRACE, P1, ...)`],
    help: `Integrate F from A to B by the adaptive ${rule} rule, to an absolute tolerance that defaults to 1e-6. F may return an array. Arguments after TRACE are passed on to it.`,
    params: [
      callback("F"),
      p.realScalar("A"),
      p.realScalar("B"),
      p.optionalOrEmpty(tolerance("TOL")),
      p.optional(p.anyValue("TRACE")),
      p.rest(p.anyValue("P")),
    ],
    outputs: 2,
    run([fn, a, b, goal, , extras], call) {
      const f = new UserIntegrand(call, fn, extras);
      const proceed = (): boolean => f.evaluations < MOST_EVALUATIONS;
      const area = integrate((x) => f.pointwise(Matrix.column(Float64Array.of(x))), a, b, goal ?? 1e-6, proceed);
      if (!proceed()) call.runtime.warn("", `${name}: maximum iteration count reached -- possible singular integral`);
      else if (!area.isFinite()) call.runtime.warn("", `${name}: infinite or NaN function evaluations were returned`);
      return [copyAsValue(area, f.dims, floatClassOf(call.args[1], call.args[2])), f.evaluations];
    },
  });
}

export const quadv = recursiveRule("quadv", "Simpson", adaptiveSimpson);

export const quadl = recursiveRule("quadl", "Lobatto", adaptiveLobatto);

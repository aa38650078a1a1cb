/** Exponential and elliptic integrals, and Legendre functions. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import type { Complex } from "../../numeric/complex.js";
import {
  completeElliptic,
  cosineIntegral,
  exponentialIntegral,
  jacobiElliptic,
  sineIntegral,
} from "../../numeric/special/integrals.js";
import { epsilonOf } from "../../operations/matrix-values.js";
import { allocate, dimsOf, floatClassOf, fromDoubles, isVector, realParts, sameDims } from "../../values/index.js";
import { numbersOnly } from "../arrays/arguments.js";
import { arrayFrom, elementReader, mapReals, refuseAny, sharedDims } from "./elements.js";

function integralFunction(name: string, help: string, fn: (z: Complex) => Complex): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X)`],
    help,
    params: [numbersOnly("X")],
    run([x], call) {
      const at = elementReader(x);
      return arrayFrom(dimsOf(x), [x], call, (i) =>
        Number.isNaN(at(i).re) || Number.isNaN(at(i).im) ? NaN : fn(at(i)),
      );
    },
  });
}

export const expint = integralFunction(
  "expint",
  "Return the integral of exp(-t)/t from X to infinity.",
  exponentialIntegral,
);

export const sinint = integralFunction("sinint", "Return the integral of sin(t)/t from 0 to X.", sineIntegral);

export const cosint = integralFunction(
  "cosint",
  "Return minus the integral of cos(t)/t from X to infinity.",
  cosineIntegral,
);

export const ellipke = builtin({
  name: "ellipke",
  usage: ["[K, E] = ellipke (M)", "[K, E] = ellipke (M, TOL)"],
  help: "Return the complete elliptic integrals of the first and second kind, for the parameter M <= 1.",
  params: [p.realArray("M"), p.optional(p.realScalar("TOL"))],
  outputs: 2,
  run([ms, tolerance = epsilonOf("double")], call) {
    refuseAny(ms, (m) => m > 1, "M must be <= 1", call);
    if (!(tolerance > 0)) throw call.error("TOL must be a real scalar > 0");
    return [0, 1].map((kind) => mapReals([ms], "M", call, (m) => completeElliptic(m, tolerance)[kind]));
  },
});

export const ellipj = builtin({
  name: "ellipj",
  usage: ["[SN, CN, DN, ERR] = ellipj (U, M)"],
  help: "Return Jacobi's elliptic functions of U, for the parameter M between 0 and 1. A column of U and a row of M give a table.",
  params: [p.numeric("U"), p.realArray("M"), p.optional(p.realScalar("TOL"))],
  outputs: 4,
  run([us, ms], call) {
    const isTable = sameDims(us.dims, [us.numel, 1]) && sameDims(ms.dims, [1, ms.numel]);
    const dims = isTable ? [us.numel, ms.numel] : sharedDims([us, ms], "U and M", call);
    const [at, m] = [elementReader(us), realParts(ms)];
    const values = [0, 1, 2].map((which) =>
      arrayFrom(
        dims,
        [],
        call,
        (i) => jacobiElliptic(at(i), m[isTable ? Math.floor(i / us.numel) : i % m.length])[which],
      ),
    );
    return [...values, arrayFrom(dims, [], call, () => 0)];
  },
});

/** The associated function of degree n and order m, by recurrence in the degree. */
function associatedLegendre(n: number, m: number, x: number, normalised: boolean): number {
  const sine = Math.sqrt(1 - x * x);
  let [previous, value] = [0, 1];
  for (let k = 1; k <= m; k++) value *= (normalised ? Math.sqrt((2 * k - 1) / (2 * k)) : 1 - 2 * k) * sine;
  for (let k = m + 1; k <= n; k++) {
    const [back, scale] = normalised ? [Math.sqrt((k - 1) ** 2 - m * m), Math.sqrt(k * k - m * m)] : [k + m - 1, k - m];
    [previous, value] = [value, ((2 * k - 1) * x * value - back * previous) / scale];
  }
  return value;
}

export const legendre = builtin({
  name: "legendre",
  usage: ["L = legendre (N, X)", "L = legendre (N, X, NORMALIZATION)"],
  help: 'Return the associated Legendre functions of degree N, with a row for each order from 0 to N. NORMALIZATION is "unnorm", "sch" (Schmidt) or "norm".',
  params: [
    p.nonNegativeInteger("N", "a real non-negative integer"),
    p.realArray("X"),
    p.optional(p.oneOf("NORMALIZATION", ["unnorm", "sch", "norm"]), "unnorm"),
  ],
  run([n, points, scaling], call) {
    refuseAny(points, (x) => Math.abs(x) > 1, "X must be real-valued vector in the range -1 <= X <= 1", call);
    const xs = realParts(points);
    const values = allocate("double", (n + 1) * xs.length);
    for (let at = 0; at < values.length; at++) {
      call.runtime.poll();
      const m = at % (n + 1);
      const factor = scaling === "norm" ? Math.sqrt(n + 0.5) : scaling === "sch" && m > 0 ? Math.SQRT2 : 1;
      values[at] = factor * associatedLegendre(n, m, xs[(at - m) / (n + 1)], scaling !== "unnorm");
    }
    return fromDoubles(
      floatClassOf(points),
      n === 0 && !isVector(points) ? points.dims : [n + 1, ...(isVector(points) ? [xs.length] : points.dims)],
      values,
    );
  },
});

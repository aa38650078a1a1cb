/** Bessel and Airy functions. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, neg, overI, real, timesI } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import * as special from "../../numeric/special/bessel.js";
import { type NumArray, type Value, commonDims, dimsOf, matrix, realParts, sameDims } from "../../values/index.js";
import { elementReader, arrayFrom } from "./elements.js";

type Cylinder = (order: number, z: Complex, isScaled: boolean) => Complex;

const SCALING = p.optional(p.flag("OPT", "0 (or false) or 1 (or true)"), false);

/** The value, and for each element 0 for success, 2 for overflow or 4 for no result. */
function withStatus(value: Value): Value[] {
  return [
    value,
    matrix(
      dimsOf(value),
      realParts(value).map((x) => (Number.isFinite(x) ? 0 : Number.isNaN(x) ? 4 : 2)),
    ),
  ];
}

function tabulated(
  orders: NumArray,
  points: NumArray,
  call: Call,
  entry: (order: number, z: Complex) => Complex,
): Value[] {
  const isTable = sameDims(orders.dims, [1, orders.numel]) && sameDims(points.dims, [points.numel, 1]);
  if (!isTable && !commonDims([orders.dims, points.dims])) {
    throw call.error("the sizes of alpha and x must conform");
  }
  const dims = isTable ? [points.numel, orders.numel] : orders.numel === 1 ? points.dims : orders.dims;
  const [alpha, at] = [realParts(orders), elementReader(points)];
  return withStatus(
    arrayFrom(dims, [orders, points], call, (i) => {
      const [order, z] = [alpha[isTable ? Math.floor(i / points.numel) : i % alpha.length], at(i)];
      return Number.isFinite(order + z.re + z.im) ? entry(order, z) : NaN;
    }),
  );
}

function cylinder(name: string, kind: string, factor: string, fn: Cylinder): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (ALPHA, X)`, `[Y, IERR] = ${name} (ALPHA, X, OPT)`],
    help: `Return the ${kind} of order ALPHA. A row of orders and a column of X give a table. With OPT true, the result is multiplied by ${factor}.`,
    params: [p.realArray("ALPHA"), p.numeric("X"), SCALING],
    outputs: 2,
    run: ([orders, points, isScaled], call) =>
      tabulated(orders, points, call, (order, z) => {
        const value = fn(order, z, isScaled);
        const isReal = z.im === 0 && (z.re >= 0 || (Number.isInteger(order) && "ji".includes(name[6])));
        return isReal ? real(value.re + 0) : value;
      }),
  });
}

export const besselj = cylinder(
  "besselj",
  "Bessel function of the first kind",
  "exp (-abs (imag (X)))",
  (nu, z, isScaled) => special.besselJ(nu, z, isScaled ? Math.abs(z.im) : 0),
);

export const bessely = cylinder(
  "bessely",
  "Bessel function of the second kind",
  "exp (-abs (imag (X)))",
  (nu, z, isScaled) => special.besselY(nu, z, isScaled ? Math.abs(z.im) : 0),
);

export const besseli = cylinder(
  "besseli",
  "modified Bessel function of the first kind",
  "exp (-abs (real (X)))",
  (nu, z, isScaled) => special.besselI(nu, z, isScaled ? Math.abs(z.re) : 0),
);

export const besselk = cylinder(
  "besselk",
  "modified Bessel function of the second kind",
  "exp (X)",
  (nu, z, isScaled) => special.besselK(nu, z, isScaled ? neg(z) : ZERO),
);

export const besselh = builtin({
  name: "besselh",
  usage: ["H = besselh (ALPHA, X)", "[H, IERR] = besselh (ALPHA, K, X, OPT)"],
  help: "Return the Hankel function of kind K, 1 or 2. With OPT true, the result is multiplied by exp (-i*X) or exp (i*X).",
  params: [p.realArray("ALPHA"), p.numeric("K"), p.optional(p.numeric("X")), SCALING],
  outputs: 2,
  run([orders, second, third, isScaled], call) {
    const [kind, points] = third ? [p.integer("K").check(second, call), third] : [1, second];
    if (kind !== 1 && kind !== 2) throw call.error("K must be 1 or 2");
    return tabulated(orders, points, call, (order, z) =>
      special.hankel(kind, order, z, isScaled ? (kind === 1 ? timesI : overI)(z) : ZERO),
    );
  },
});

export const airy = builtin({
  name: "airy",
  usage: ["A = airy (Z)", "[A, IERR] = airy (K, Z, OPT)"],
  help: "Return the Airy function Ai, or for K = 1, 2 and 3 its derivative, Bi and the derivative of Bi. With OPT, the exponential growth is divided out.",
  params: [p.numeric("K"), p.optional(p.numeric("Z")), p.optional(p.anyValue("OPT"))],
  outputs: 2,
  run([first, second, scaling], call) {
    const which = second === undefined ? 0 : p.integer("K", "an integer value").check(first, call);
    if (which < 0 || which > 3) throw call.error("K must be 0, 1, 2, or 3");
    const points = second ?? first;
    const at = elementReader(points);
    return withStatus(
      arrayFrom(points.dims, [points], call, (i) => {
        const z = at(i);
        const value = Number.isFinite(z.re + z.im) ? special.airy(which, z, scaling !== undefined) : real(NaN);
        return z.im === 0 && (scaling === undefined || z.re >= 0 || which >= 2) ? value.re : value;
      }),
    );
  },
});

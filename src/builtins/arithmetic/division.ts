/** Remainders and whole quotients. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { step } from "../../numeric/blocks/terms.js";
import { modulus, remainder } from "../../numeric/elementary.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import { arithmeticClass, broadcastDims, forEachPair, mapPairs, onIntegers } from "../../operations/index.js";
import {
  type ArrayClass,
  type NumArray,
  allocate,
  convertData,
  isIntegerClass,
  isWideData,
  makeArray,
  matrix,
  realParts,
  saturate,
  toNumber,
} from "../../values/index.js";
import { combinePairs, numbers } from "./pairs.js";

function leftOverClass(a: NumArray, b: NumArray, call: Call): ArrayClass {
  if (a.isComplex || b.isComplex) throw call.error("not defined for complex numbers");
  const cls = arithmeticClass(a, b);
  if (cls === null) throw call.error(`cannot combine ${a.cls} and ${b.cls}`);
  return cls;
}

function moduli(x: Float64Array, y: number): Float64Array {
  const result = allocate("double", x.length);
  for (let i = 0; i < x.length; i++) result[i] = modulus(x[i], y);
  return result;
}

export const mod = builtin({
  name: "mod",
  usage: ["M = mod (X, Y)"],
  help: "Return X - Y .* floor (X ./ Y), which has the sign of Y. mod (X, 0) is X.",
  params: [numbers("X"), numbers("Y")],
  borrows: true,
  scalars: (x, y) => modulus(x, y),
  pair: onIntegers((x, y) => modulus(x, y)),
  run([a, b], call) {
    const cls = leftOverClass(a, b, call);
    if (cls === "double" && b.numel === 1 && a.numel < LONG_ARRAY)
      return matrix(a.dims, moduli(realParts(a), toNumber(b)));
    return combinePairs("mod", cls, a, b, {
      real: (x, y) => modulus(x, y, cls === "single"),
      wide: (x, y) => (y === 0n ? x : ((x % y) + y) % y),
      term: cls === "single" ? undefined : (x, y) => step({ name: "modulus", scalar: (u, v) => modulus(u, v) }, x, y),
    });
  },
});

export const rem = builtin({
  name: "rem",
  usage: ["R = rem (X, Y)"],
  help: "Return X - Y .* fix (X ./ Y), which has the sign of X.",
  params: [numbers("X"), numbers("Y")],
  borrows: true,
  scalars: (x, y) => remainder(x, y),
  pair: onIntegers((x, y) => remainder(x, y)),
  run([a, b], call) {
    const cls = leftOverClass(a, b, call);
    return combinePairs("rem", cls, a, b, {
      real: (x, y) => remainder(x, y, cls === "single"),
      wide: (x, y) => (y === 0n ? 0n : x % y),
      term:
        cls === "single" ? undefined : (x, y) => step({ name: "remainder", scalar: (u, v) => remainder(u, v) }, x, y),
    });
  },
});

// In Octave 7, "fix" does not round toward zero but as the help below says, and scripts see that.
const ROUNDINGS = new Map([
  ["fix", Math.floor],
  ["round", roundHalfAway],
  ["floor", Math.floor],
  ["ceil", Math.ceil],
]);

export const idivide = builtin({
  name: "idivide",
  usage: ["C = idivide (A, B)", "C = idivide (A, B, OP)"],
  help: 'Divide integers, rounding as OP says: "round", "floor", "ceil", or by default "fix", which is floor (A / abs (B)) * sign (B).',
  params: [p.realArray("A"), p.realArray("B"), p.optional(p.text("OP"), "fix")],
  run([a, b, mode], call) {
    const cls = arithmeticClass(a, b);
    if (cls === null) throw call.error(`integer type of X (${a.cls}) must match integer type of Y (${b.cls})`);
    if (!isIntegerClass(cls)) throw call.error("at least one input (X or Y) must be an integer type");
    const rounding = ROUNDINGS.get(mode.toLowerCase());
    if (rounding === undefined) throw call.error(`unrecognized rounding type "${mode}"`);
    const mirrors = mode.toLowerCase() === "fix";
    const rounded = (quotient: number, y: number | bigint): number =>
      mirrors && y < 0 ? -rounding(-quotient) : rounding(quotient);
    const dims = broadcastDims("idivide", a.dims, b.dims);
    const quotients = mapPairs(dims, a, b, (x, y) => rounded(x / y, y));
    const result = convertData(quotients, cls);
    if (!isWideData(result)) return makeArray(cls, dims, result);
    forEachPair(dims, a.dims, b.dims, (at, i, j) => {
      if (!Number.isInteger(Number(a.re[i])) || !Number.isInteger(Number(b.re[j])) || Number(b.re[j]) === 0) return;
      const [x, y] = [BigInt(a.re[i]), BigInt(b.re[j])];
      // Only the fraction is left to floating point, clamped so that it cannot round up to a whole.
      const fraction = Math.max(-0.75, Math.min(0.75, Number(x % y) / Number(y)));
      result[at] = saturate(cls, x / y + BigInt(rounded(fraction, y)));
    });
    return makeArray(cls, dims, result);
  },
});

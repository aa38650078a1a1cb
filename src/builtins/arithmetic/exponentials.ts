/** Roots, powers and logarithms. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { type Term, step } from "../../numeric/blocks/terms.js";
import { cosineOf, sineOf } from "../../numeric/circular.js";
import {
  type ComplexFunction,
  complexExp,
  complexExpm1,
  complexLog,
  complexLog1p,
  complexSqrt,
} from "../../numeric/complex-functions.js";
import { Complex } from "../../numeric/complex.js";
import { binaryExponent, hypotenuse, timesPowerOfTwo } from "../../numeric/elementary.js";
import { exp, EXP_LOOP, log, LOG_LOOP } from "../../numeric/exponential.js";
import { realPower } from "../../numeric/power.js";
import { binaryOperation } from "../../operations/index.js";
import {
  type Value,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isComplex,
  isInteger,
  realParts,
} from "../../values/index.js";
import { type Mapping, applyMapping, magnitudesIfComplex, mappedArray, mapper, scalarEntry } from "./mapping.js";

const SQUARE_ROOT: Mapping = {
  real: Math.sqrt,
  complex: complexSqrt,
  widens: true,
  keepsDiagonal: true,
  term: (x) => step("root", x),
  loop(to, from) {
    for (let i = 0; i < to.length; i++) to[i] = Math.sqrt(from[i]);
  },
};

const LOGARITHM = {
  real: log,
  complex: complexLog,
  term: (x: Term) => step(LOG_LOOP, x),
  widens: true,
  loop(to: Float64Array, from: Float64Array): void {
    for (let i = 0; i < to.length; i++) to[i] = log(from[i]);
  },
};

function logarithmTo(real: (x: number) => number, perUnit: number, loop: Mapping["loop"]): Mapping {
  const complex: ComplexFunction = (re, im) => {
    const w = complexLog(re, im);
    return new Complex(im === 0 ? real(Math.abs(re)) : w.re * perUnit, w.im * perUnit);
  };
  return { real, complex, widens: true, loop };
}

export const exponentials = [
  mapper("sqrt", "Return the square root of each element, which is imaginary for a negative one.", SQUARE_ROOT),
  mapper("cbrt", "Return the real cube root of each element.", { real: Math.cbrt }),
  mapper("exp", "Raise e to the power of each element.", {
    real: exp,
    complex: complexExp,
    term: (x) => step(EXP_LOOP, x),
    complexTerms(re, im) {
      const size = step(EXP_LOOP, re);
      return [cosineOf(im), sineOf(im)].map((part) => step("watched", step("multiply", size, part)));
    },
    loop(to, from) {
      for (let i = 0; i < to.length; i++) to[i] = exp(from[i]);
    },
  }),
  mapper("expm1", "Compute exp (X) - 1, accurately also near zero.", { real: Math.expm1, complex: complexExpm1 }),
  mapper("log", "Return the natural logarithm of each element.", LOGARITHM),
  mapper(
    "log10",
    "Return the logarithm to base 10 of each element.",
    logarithmTo(Math.log10, Math.LOG10E, (to, from) => {
      for (let i = 0; i < to.length; i++) to[i] = Math.log10(from[i]);
    }),
  ),
  mapper("log1p", "Compute log (1 + X), accurately also near zero.", {
    real: Math.log1p,
    complex: complexLog1p,
    widens: true,
  }),
];

const BINARY_LOGARITHM = logarithmTo(Math.log2, Math.LOG2E, (to, from) => {
  for (let i = 0; i < to.length; i++) to[i] = Math.log2(from[i]);
});

export const log2 = builtin({
  name: "log2",
  usage: ["Y = log2 (X)", "[F, E] = log2 (X)"],
  help: "Return the logarithm to base 2 of each element. With two outputs, split X into F * 2^E, with abs (F) from 0.5 up to 1.",
  params: [p.anyValue("X")],
  outputs: 2,
  borrows: true,
  scalar: scalarEntry(BINARY_LOGARITHM),
  run([value], call) {
    const array = mappedArray(value, false, true, call);
    if (call.nargout < 2) return applyMapping(BINARY_LOGARITHM, array);
    const exponents = realParts(magnitudesIfComplex(array)).map(binaryExponent);
    const fractions = (part: Float64Array): Float64Array => part.map((x, i) => timesPowerOfTwo(x, -exponents[i]));
    const [cls, im] = [floatClassOf(array), imaginaryParts(array)];
    return [
      fromDoubles(cls, array.dims, fractions(realParts(array)), im && fractions(im)),
      fromDoubles(cls, array.dims, exponents),
    ];
  },
});

function realOnly(result: Value, call: Call): Value {
  if (isComplex(result)) throw call.error("produced complex result");
  return result;
}

function realVariant(name: string, mapping: Mapping): Builtin {
  return builtin({
    name: `real${name}`,
    usage: [`Y = real${name} (X)`],
    help: `Compute ${name} (X), but raise an error where the result would be complex.`,
    params: [p.numeric("X")],
    run: ([array], call) => realOnly(applyMapping(mapping, array), call),
  });
}

export const realVariants = [realVariant("sqrt", SQUARE_ROOT), realVariant("log", LOGARITHM)];

export const realpow = builtin({
  name: "realpow",
  usage: ["Z = realpow (X, Y)"],
  help: "Compute X .^ Y, but raise an error where the result would be complex.",
  params: [p.numeric("X"), p.numeric("Y")],
  run: ([x, y], call) => realOnly(binaryOperation(".^", x, y, call.runtime), call),
});

export const pow2 = builtin({
  name: "pow2",
  usage: ["Y = pow2 (X)", "Y = pow2 (X, E)"],
  help: "Compute 2 .^ X, or X .* 2 .^ E.",
  params: [p.numeric("X"), p.optional(p.numeric("E"))],
  run([x, exponent], { runtime }) {
    const power = binaryOperation(".^", 2, exponent ?? x, runtime);
    return exponent ? binaryOperation(".*", x, power, runtime) : power;
  },
});

function nextExponent(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  const exponent = binaryExponent(x);
  return Math.abs(timesPowerOfTwo(x, -exponent)) === 0.5 ? exponent - 1 : exponent;
}

export const nextpow2 = mapper("nextpow2", "Return the least integer N for which 2^N is at least abs (X).", {
  real: nextExponent,
  complex: (re, im) => new Complex(nextExponent(hypotenuse(re, im)), 0),
});

function realRoot(x: number, degree: number): number {
  if (degree < 0) return 1 / realRoot(x, -degree);
  if (degree === Infinity) return realPower(x, 0);
  const root = Math.sign(x) * realPower(Math.abs(x), 1 / degree);
  // 1 / degree is inexact, which one Newton step makes up for.
  const refined = ((degree - 1) * root + x / realPower(root, degree - 1)) / degree;
  return Number.isInteger(degree) && Number.isFinite(refined) ? refined : root;
}

export const nthroot = builtin({
  name: "nthroot",
  usage: ["Y = nthroot (X, N)"],
  help: "Return the real Nth root of each element. N must be odd if any element is negative.",
  params: [p.numeric("X"), p.realScalar("N", "a real nonzero scalar")],
  run([array, degree], call) {
    if (array.isComplex) throw call.error("X must not contain complex values");
    if (degree === 0) throw call.error("N must be a real nonzero scalar");
    if (Math.abs(degree % 2) !== 1 && realParts(array).some((x) => x < 0)) {
      throw call.error("N must be an odd integer if X contains negative values");
    }
    const roots = realParts(array).map((x) => realRoot(x, degree));
    return fromDoubles(isInteger(array) ? array.cls : floatClassOf(...call.args), array.dims, roots);
  },
});

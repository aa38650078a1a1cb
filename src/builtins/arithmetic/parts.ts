/** Rounding, the parts of a number, and tests of each element. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { kernelFor, type LoopName } from "../../numeric/blocks/kernel.js";
import { type Term, step } from "../../numeric/blocks/terms.js";
import { Complex } from "../../numeric/complex.js";
import { hypotenuse, roundHalfEven, signBitOf } from "../../numeric/elementary.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import { arrayOfTerms, operatorTerm } from "../../operations/index.js";
import { allocate, imaginaryParts, isNA, logicalArray, realParts } from "../../values/index.js";
import { ABSOLUTE, type Mapping, applyMapping, mappedArray, mapper } from "./mapping.js";

function rounding(real: (x: number) => number, name?: LoopName, loop?: Mapping["loop"]): Mapping {
  const term = name && ((x: Term): Term => step(name, x));
  return {
    real,
    complex: (re, im) => new Complex(real(re), real(im)),
    integer: (x) => x,
    keepsIntegers: true,
    takesText: true,
    loop,
    term,
  };
}

export const roundings = [
  mapper(
    "floor",
    "Round each element down to an integer.",
    rounding(Math.floor, "floor", (to, from) => {
      for (let i = 0; i < to.length; i++) to[i] = Math.floor(from[i]);
    }),
  ),
  mapper("ceil", "Round each element up to an integer.", rounding(Math.ceil, "ceiling")),
  mapper("fix", "Round each element toward zero.", rounding(Math.trunc, "truncate")),
  mapper("roundb", "Round each element to the nearest integer, and halves to the even one.", rounding(roundHalfEven)),
];

const NEAREST = rounding(roundHalfAway, "round", (to, from) => {
  for (let i = 0; i < to.length; i++) to[i] = roundHalfAway(from[i]);
});

export const round = builtin({
  name: "round",
  usage: ["Y = round (X)"],
  help: "Round each element to the nearest integer, and halves away from zero. For N decimal places, see roundto.",
  params: [p.anyValue("X"), p.rest(p.anyValue("N"))],
  borrows: true,
  scalar: roundHalfAway,
  run([value, extra], call) {
    if (extra.length === 0) return applyMapping(NEAREST, mappedArray(value, true, true, call));
    const { runtime } = call;
    if (!runtime.traditional || extra.length > 2) {
      throw call.usageError().withHint("round takes one argument in Octave; roundto (x, n) rounds to n decimal places");
    }
    const type = extra.length === 2 && p.oneOf("TYPE", ["decimals", "significant"]).check(extra[1], call);
    return runtime.call(type === "significant" ? "roundsig" : "roundto", value, extra[0]);
  },
});

const UNCHANGED = {
  real: (x: number) => x,
  integer: (x: bigint) => x,
  term: (x: Term) => x,
  takesText: true,
  keepsDiagonal: true,
};

export const parts = [
  mapper("abs", "Return the magnitude of each element.", ABSOLUTE),
  mapper("real", "Return the real part of each element.", {
    ...UNCHANGED,
    complex: (re) => new Complex(re, 0),
    complexTerms: (re) => [re],
    realValued: (z) => z.re,
  }),
  mapper("imag", "Return the imaginary part of each element.", {
    ...UNCHANGED,
    real: () => 0,
    integer: () => 0n,
    complex: (_, im) => new Complex(im, 0),
    term: () => step("add", 0, 0),
    complexTerms: (_, im) => [im],
    realValued: (z) => z.im,
  }),
  mapper("conj", "Return the complex conjugate of each element.", {
    ...UNCHANGED,
    complex: (re, im) => new Complex(re, -im),
    complexTerms: (re, im) => [re, step("negate", im)],
  }),
  mapper("sign", "Return -1, 0 or 1 for each real element, and Z / abs (Z) for a complex one.", {
    real: (x) => Math.sign(x) + 0,
    term: (x) => step({ name: "sign", scalar: (nan) => nan }, x),
    integer: (x) => BigInt(Math.sign(Number(x))),
    complex(re, im) {
      const size = hypotenuse(re, im);
      return size === 0 ? new Complex(0, 0) : new Complex(re / size, im / size);
    },
  }),
];

/** `joins` says whether one part of a complex element or both have to pass. */
function elementTest(
  name: string,
  what: string,
  holds: (x: number) => boolean,
  joins?: "either" | "both",
  term?: (x: Term) => Term,
): Builtin {
  return builtin({
    name,
    usage: [`TF = ${name} (X)`],
    help: `Tell for each element whether it ${what}.`,
    params: [p.anyValue("X")],
    borrows: true,
    scalar: holds,
    run([value], call) {
      const array = mappedArray(value, true, joins !== undefined, call);
      if (term && kernelFor(array.numel) !== null) {
        const parts =
          array.im === null
            ? term(array.re)
            : operatorTerm(joins === "both" ? "&" : "|", term(array.re), term(array.im));
        return arrayOfTerms("logical", array.dims, [parts]);
      }
      const [re, im] = [realParts(array), imaginaryParts(array)];
      const flags = allocate("logical", re.length);
      // Ordinary numbers all get the same answer, so only the others cost a call.
      const usual = +holds(1);
      for (let i = 0; i < re.length; i++) flags[i] = joins !== undefined && re[i] - re[i] === 0 ? usual : +holds(re[i]);
      im?.forEach((y, i) => (flags[i] = joins === "both" ? flags[i] & +holds(y) : flags[i] | +holds(y)));
      return logicalArray(array.dims, flags);
    },
  });
}

export const elementTests = [
  elementTest("isnan", "is NaN or NA", Number.isNaN, "either", (x) => step("unequal", x, x)),
  elementTest("isna", "is NA, the mark of missing data", isNA, "either"),
  elementTest(
    "isinf",
    "is infinite",
    (x) => Math.abs(x) === Infinity,
    "either",
    (x) => step("equal", step("absolute", x), Infinity),
  ),
  elementTest("isfinite", "is neither infinite nor NaN", Number.isFinite, "both", (x) =>
    step("less", step("absolute", x), Infinity),
  ),
  elementTest("signbit", "has its sign bit set, as -0 has too", signBitOf),
];

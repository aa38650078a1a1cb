/** Circular and hyperbolic functions, their inverses, and their variants in degrees. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import {
  acos,
  asin,
  atan,
  atan2,
  cos,
  cosineOf,
  fillCosines,
  fillSines,
  sin,
  sineOf,
  tan,
} from "../../numeric/circular.js";
import {
  type ComplexFunction,
  complexAcos,
  complexAcosh,
  complexAsin,
  complexAsinh,
  complexAtan,
  complexAtanh,
  complexCos,
  complexCosh,
  complexSin,
  complexSinh,
  complexTan,
  complexTanh,
} from "../../numeric/complex-functions.js";
import { Complex, complexQuotient } from "../../numeric/complex.js";
import { modulus } from "../../numeric/elementary.js";
import { acosh, asinh, cosh } from "../../numeric/exponential.js";
import { hasSignBit } from "../../numeric/rounding.js";
import { arithmetic } from "../../operations/index.js";
import { toArray } from "../../values/index.js";
import { type Mapping, mapper } from "./mapping.js";

type Analytic = Mapping & { readonly complex: ComplexFunction };

function inverted(re: number, im: number): Complex {
  return im === 0 ? new Complex(1 / re, 0) : complexQuotient(1, 0, re, im);
}

/** 1 / f(x). */
function reciprocal({ real, complex }: Analytic): Analytic {
  return {
    real: (x) => 1 / real(x),
    complex(re, im) {
      const w = complex(re, im);
      return inverted(w.re, w.im);
    },
  };
}

/** f(1 / x). */
function ofReciprocal({ real, complex, widens }: Analytic): Analytic {
  return {
    real: (x) => real(1 / x),
    complex(re, im) {
      const z = inverted(re, im);
      return complex(z.re, z.im);
    },
    widens,
  };
}

function toDegrees({ real, complex, widens }: Analytic): Analytic {
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  return {
    real: (x) => degrees(real(x)),
    complex(re, im) {
      const w = complex(re, im);
      return new Complex(degrees(w.re), degrees(w.im));
    },
    widens,
  };
}

/** The sine where `halfTurn` units make half a turn, exactly 0 at its multiples. A `lead` of a quarter turn gives the cosine. */
function sineIn(halfTurn: number, lead: number): Analytic {
  const reduced = (x: number): number => modulus(x + lead - halfTurn, 2 * halfTurn) - halfTurn;
  const radians = (x: number): number => (reduced(x) / halfTurn) * Math.PI;
  return {
    real: (x) => (reduced(x) === -halfTurn ? 0 : sin(radians(x))),
    complex(re, im) {
      const w = complexSin(radians(re), (im / halfTurn) * Math.PI);
      return reduced(re) === -halfTurn ? new Complex(0, w.im) : w;
    },
  };
}

const TANGENT_IN_DEGREES: Analytic = {
  real: (x) => (x % 180 === 0 ? 0 : x % 90 === 0 ? Infinity : tan((x / 180) * Math.PI)),
  complex: (re, im) => complexTan((re / 180) * Math.PI, (im / 180) * Math.PI),
};

/** A function in all its variants. Each name is the short one, and then the word. */
interface Kin {
  readonly name: readonly [string, string];
  readonly reciprocalName: readonly [string, string];
  readonly circular: Analytic;
  readonly inverse: Analytic;
  readonly inDegrees: Analytic;
  readonly hyperbolic: Analytic;
  readonly inverseHyperbolic: Analytic;
}

const KINS: readonly Kin[] = [
  {
    name: ["sin", "sine"],
    reciprocalName: ["csc", "cosecant"],
    circular: { real: sin, complex: complexSin, loop: fillSines, term: sineOf },
    inverse: { real: asin, complex: complexAsin, widens: true },
    inDegrees: sineIn(180, 0),
    hyperbolic: { real: Math.sinh, complex: complexSinh },
    inverseHyperbolic: { real: asinh, complex: complexAsinh },
  },
  {
    name: ["cos", "cosine"],
    reciprocalName: ["sec", "secant"],
    circular: { real: cos, complex: complexCos, loop: fillCosines, term: cosineOf },
    inverse: { real: acos, complex: complexAcos, widens: true },
    inDegrees: sineIn(180, 90),
    hyperbolic: { real: cosh, complex: complexCosh },
    inverseHyperbolic: { real: acosh, complex: complexAcosh, widens: true },
  },
  {
    name: ["tan", "tangent"],
    reciprocalName: ["cot", "cotangent"],
    circular: { real: tan, complex: complexTan },
    inverse: { real: atan, complex: complexAtan },
    inDegrees: TANGENT_IN_DEGREES,
    hyperbolic: {
      real: Math.tanh,
      complex: complexTanh,
      loop(to, from) {
        for (let i = 0; i < to.length; i++) to[i] = Math.tanh(from[i]);
      },
    },
    inverseHyperbolic: { real: Math.atanh, complex: complexAtanh, widens: true },
  },
];

function variants(kin: Kin, isReciprocal: boolean): Builtin[] {
  const [name, word] = isReciprocal ? kin.reciprocalName : kin.name;
  const forward = (mapping: Analytic): Analytic => (isReciprocal ? reciprocal(mapping) : mapping);
  const backward = (mapping: Analytic): Analytic => (isReciprocal ? ofReciprocal(mapping) : mapping);
  const inverse = backward(kin.inverse);
  return [
    mapper(name, `Return the ${word} of each element, an angle in radians.`, forward(kin.circular)),
    mapper(`${name}d`, `Return the ${word} of each element, an angle in degrees.`, forward(kin.inDegrees)),
    mapper(`${name}h`, `Return the hyperbolic ${word} of each element.`, forward(kin.hyperbolic)),
    mapper(`a${name}`, `Return the inverse ${word} of each element, in radians.`, inverse),
    mapper(`a${name}d`, `Return the inverse ${word} of each element, in degrees.`, toDegrees(inverse)),
    mapper(`a${name}h`, `Return the inverse hyperbolic ${word} of each element.`, backward(kin.inverseHyperbolic)),
  ];
}

export const trigonometric = [
  ...KINS.flatMap((kin) => [...variants(kin, false), ...variants(kin, true)]),
  mapper("arg angle", "Return the angle of each element in the complex plane, from -pi to pi.", {
    real: (x) => (hasSignBit(x) ? Math.PI : 0),
    complex: (re, im) => new Complex(atan2(im, re), 0),
  }),
  mapper("sinpi", "Compute sin (pi * X), exactly 0 for integers.", sineIn(1, 0)),
  mapper("cospi", "Compute cos (pi * X), exactly 0 halfway between integers.", sineIn(1, 0.5)),
];

function angleConversion(name: string, argument: string, help: string, factor: number): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (${argument})`],
    help,
    params: [p.floatArray(argument, "a floating point class (double or single)")],
    scalar: (x) => x * factor,
    run: ([angles]) => arithmetic(".*", angles.cls, angles, toArray(factor)),
  });
}

export const angleConversions = [
  angleConversion("deg2rad", "DEG", "Convert angles from degrees to radians.", Math.PI / 180),
  angleConversion("rad2deg", "RAD", "Convert angles from radians to degrees.", 180 / Math.PI),
];

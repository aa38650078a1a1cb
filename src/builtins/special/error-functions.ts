/** The error function and its kin. */
import realErf from "@stdlib/math-base-special-erf";
import realErfc from "@stdlib/math-base-special-erfc";
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import type { ComplexFunction } from "../../numeric/complex-functions.js";
import { Complex } from "../../numeric/complex.js";
import { complexDawson, complexErf, complexErfc, complexErfcx, complexErfi } from "../../numeric/special/faddeeva.js";
import { applyMapping, mappedArray, mapper } from "../arithmetic/mapping.js";
import { packaged } from "./elements.js";

function byParts(fn: (z: Complex) => Complex): ComplexFunction {
  return (re, im) => fn(new Complex(re, im));
}

export const erf = mapper(
  "erf",
  "Return the error function of each element: 2/sqrt(pi) times the integral of exp(-t^2) from 0 to X.",
  { real: realErf, complex: byParts(complexErf) },
);

export const erfc = mapper("erfc", "Return 1 - erf (X), accurately also where that is tiny.", {
  real: realErfc,
  complex: byParts(complexErfc),
});

export const erfi = mapper("erfi", "Return the imaginary error function, -i * erf (i*X).", {
  real: (x) => complexErfi(real(x)).re,
  complex: byParts(complexErfi),
});

export const dawson = mapper("dawson", "Return Dawson's integral, sqrt(pi)/2 * exp (-X.^2) .* erfi (X).", {
  real: (x) => complexDawson(real(x)).re,
  complex: byParts(complexDawson),
});

function fromPackage(name: "erfinv" | "erfcinv" | "erfcx", help: string, complex?: ComplexFunction): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X)`],
    help,
    params: [p.anyValue("X")],
    borrows: true,
    run: ([x], call) =>
      applyMapping({ real: packaged(call)[name], complex }, mappedArray(x, false, complex !== undefined, call)),
  });
}

export const erfinv = fromPackage("erfinv", "Return the inverse of the error function, which is NaN outside [-1, 1].");

export const erfcinv = fromPackage("erfcinv", "Return the inverse of erfc, which is NaN outside [0, 2].");

export const erfcx = fromPackage(
  "erfcx",
  "Return exp (X.^2) .* erfc (X), without overflow on the way.",
  byParts(complexErfcx),
);

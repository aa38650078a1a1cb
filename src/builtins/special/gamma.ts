/** The gamma and beta functions. */
import { builtin, p } from "../../interpreter/declare.js";
import { Complex } from "../../numeric/complex.js";
import { exp } from "../../numeric/exponential.js";
import * as special from "../../numeric/special/gamma.js";
import { fail } from "../../values/index.js";
import { mapper } from "../arithmetic/mapping.js";
import { mapReals } from "./elements.js";

const { logGamma, gammaSign } = special;

export const gamma = mapper("gamma", "Return the gamma function of each element, which is (X-1)! for whole X.", {
  real: special.gamma,
});

export const gammaln = mapper("gammaln lgamma", "Return the natural logarithm of the gamma function of each element.", {
  real: (x) => (Math.abs(x) === Infinity ? Infinity : gammaSign(x) < 0 ? NaN : logGamma(x)),
  complex: (re, im) =>
    im === 0
      ? new Complex(logGamma(re), gammaSign(re) < 0 ? Math.PI : 0)
      : fail("lgamma: not defined for complex scalar"),
  widens: true,
});

function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

export const beta = builtin({
  name: "beta",
  usage: ["Y = beta (A, B)"],
  help: "Return gamma (A) .* gamma (B) ./ gamma (A + B), without overflow on the way.",
  params: [p.realArray("A"), p.realArray("B")],
  run: (operands, call) =>
    mapReals(operands, "A and B", call, (a, b) => gammaSign(a) * gammaSign(b) * gammaSign(a + b) * exp(logBeta(a, b))),
});

export const betaln = builtin({
  name: "betaln",
  usage: ["Y = betaln (A, B)"],
  help: "Return the natural logarithm of the beta function.",
  params: [p.realArray("A"), p.realArray("B")],
  run: (operands, call) =>
    mapReals(
      operands,
      "A and B",
      call,
      (a, b) => new Complex(logBeta(a, b), (Math.PI / 2) * (1 - gammaSign(a) - gammaSign(b) + gammaSign(a + b))),
    ),
});

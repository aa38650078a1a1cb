/** The gamma function where a package does not do: at its poles, and at whole numbers, where it must be exact. */
import approximateGamma from "@stdlib/math-base-special-gamma";
import logGamma from "@stdlib/math-base-special-gammaln";
import { exp } from "../exponential.js";
import { factorial } from "./factorial.js";

export { logGamma };

export const EULER = 0.5772156649015329;

export function gamma(x: number): number {
  if (Number.isInteger(x)) return x > 0 ? factorial(x - 1) : x === 0 ? 1 / x : Infinity;
  if (x === -Infinity) return Infinity;
  if (!(x > 0 && x < 6.5)) return approximateGamma(x);
  // Near 1 the logarithm is tiny, and so its exponential is good to the last place, which the package is not.
  if (x < 0.5) return exp(logGamma(x + 1)) / x;
  let [reduced, product] = [x, 1];
  while (reduced > 1.5) product *= --reduced;
  return exp(logGamma(reduced)) * product;
}

export function gammaSign(x: number): number {
  return x < 0 && !Number.isInteger(x) && Math.floor(x) % 2 !== 0 ? -1 : 1;
}

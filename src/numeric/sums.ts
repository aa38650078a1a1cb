import { sumOfTerm } from "./blocks/folds.js";
import { kernelFor } from "./blocks/kernel.js";
import { step } from "./blocks/terms.js";

/** The plain sum from left to right, which rounds as Octave's does. */
export function sumOf(x: Float64Array): number {
  if (kernelFor(x.length) !== null) return sumOfTerm(x, x.length);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i];
  return sum;
}

/** The sum of the squares of the distances from `centre`. */
export function sumOfSquares(x: Float64Array, centre: number): number {
  if (kernelFor(x.length) !== null) {
    const distance = step("subtract", x, centre);
    return sumOfTerm(step("multiply", distance, distance), x.length);
  }
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] - centre) * (x[i] - centre);
  return sum;
}

/** Real powers, with C's special cases. */
import { type Step, type Term, step } from "./blocks/terms.js";
import { LOG_LOOP, pow } from "./exponential.js";
import { productError } from "./rounding.js";

// V8's pow can be a unit off where C's is correctly rounded, so that 10^-5 is not 1e-5.
// Squaring in twice the precision gives C's answer. Returns NaN near overflow and underflow, where it cannot.
function wholePower(x: number, n: number): number {
  let high = 1;
  let low = 0;
  let baseHigh = x;
  let baseLow = 0;
  for (let rest = Math.abs(n); ;) {
    if (rest & 1) {
      const product = high * baseHigh;
      const error = productError(high, baseHigh, product) + (high * baseLow + low * baseHigh);
      high = product + error;
      low = error - (high - product);
    }
    rest >>>= 1;
    if (rest === 0) break;
    const square = baseHigh * baseHigh;
    const error = productError(baseHigh, baseHigh, square) + 2 * baseHigh * baseLow;
    baseHigh = square + error;
    baseLow = error - (baseHigh - square);
  }
  if (!(Math.abs(high) > 1e-290 && Math.abs(high) < 1e290)) return NaN;
  if (n > 0) return high;
  const inverse = 1 / high;
  const product = inverse * high;
  return inverse + inverse * (1 - product - productError(inverse, high, product) - inverse * low);
}

/** NaN where the result is complex. */
export function realPower(x: number, y: number): number {
  if (y === 2) return x * x;
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if ((y | 0) === y && y !== 0) {
    const result = wholePower(x, y);
    if (!Number.isNaN(result)) return result;
    if (x === 10) return Number(`1e${y}`);
  }
  return y === 0.5 && x > 0 ? Math.sqrt(x) : pow(x, y);
}

/** `realPower` for long arrays. Octave multiplies out an array's cubes, which rounds differently from pow. */
export function powerOf(x: Term, y: Term): Step {
  if (y === 2) return step("multiply", x, x);
  if (y === 3) return step("multiply", step("multiply", x, x), x);
  // The root of -0 is -0, but its power is 0.
  if (y === 0.5) return step("absolute", step({ name: "root", scalar: realPower }, x, y));
  if (typeof y === "number" && (y | 0) === y && y !== 0) return step({ name: "wholePower", scalar: realPower }, x, y);
  return step({ name: "power", scalar: realPower, table: LOG_LOOP.table }, x, y);
}

/** Whether Octave computes `x ^ y` in complex arithmetic. */
export function needsComplexPower(x: number, y: number): boolean {
  return x < 0 && (y | 0) !== y;
}

/** The circular functions and their inverses to about 0.51 units in the last place, as `exponential.ts` explains. */
import { leadingBits } from "./elementary.js";
import { UNIT, fixedSum, splitTable, taylorTerms } from "./exponential.js";
import { productError } from "./power.js";

/** The table has this many points in a quarter turn. */
const QUARTER = 64;
const HALF = 2 * QUARTER;
// The first two parts have 30 bits each, so that their products with the number of a point are exact.
const PI_HIGH = 3.1415926553308964;
const PI_MIDDLE = -1.7411031384001463e-9;
const PI_LOW = -7.00686879617986e-19;
/** Beyond this, the number of a point has too many bits. */
const LARGEST_ANGLE = 2e5;
/** Below this, the sine of an angle is the angle. */
const SMALLEST_ANGLE = 1e-9;

/** The sines of a whole turn, with short leading parts. */
function sines(): Float64Array {
  const terms = taylorTerms(fixedSum([PI_HIGH, PI_MIDDLE, PI_LOW]) / BigInt(HALF));
  const alternating = (parity: number): bigint =>
    terms.reduce((sum, term, n) => (n % 2 !== parity ? sum : n % 4 < 2 ? sum + term : sum - term), 0n);
  const cosine = alternating(0);
  const rising = [0n, alternating(1)];
  for (let j = 2; j < QUARTER; j++) rising.push((2n * cosine * rising[j - 1]) / UNIT - rising[j - 2]);
  const arch = [...rising, UNIT, ...rising.slice(1).reverse()];
  return splitTable([...arch, ...arch.map((sine) => -sine)], leadingBits);
}

const SINES = sines();

// Scratch space that carries nothing from one call to the next.
const rest = new Float64Array(1);

/** The sine of `x` plus `ahead` points of the table. What rounding took is left in `rest[0]`. */
function sineAhead(x: number, ahead: number): number {
  const k = Math.floor(x * (HALF / Math.PI) + 0.5);
  const rough = x - k * (PI_HIGH / HALF);
  const middle = k * (PI_MIDDLE / HALF);
  const finer = rough - middle;
  const high = leadingBits(finer);
  const low = finer - high + (rough - finer - middle - k * (PI_LOW / HALF));
  const r = high + low;
  const square = r * r;
  const sineAt = 2 * ((k + ahead) & (2 * HALF - 1));
  const cosineAt = 2 * ((k + ahead + QUARTER) & (2 * HALF - 1));
  const sine = SINES[sineAt];
  const cosine = SINES[cosineAt];
  const leading = sine + cosine * high;
  const even = (sine + SINES[sineAt + 1]) * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
  const odd = (cosine + SINES[cosineAt + 1]) * r * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
  const tail =
    sine - leading + cosine * high + SINES[sineAt + 1] + cosine * low + SINES[cosineAt + 1] * r + square * (even + odd);
  const result = leading + tail;
  rest[0] = leading - result + tail;
  return result;
}

function isOrdinary(x: number): boolean {
  return Math.abs(x) > SMALLEST_ANGLE && Math.abs(x) < LARGEST_ANGLE;
}

export function sin(x: number): number {
  return isOrdinary(x) ? sineAhead(x, 0) : Math.sin(x);
}

export function cos(x: number): number {
  return isOrdinary(x) ? sineAhead(x, QUARTER) : Math.cos(x);
}

/** `y cos(angle) - x sin(angle)`, which cancels where `angle` is near that of the point. */
function miss(angle: number, y: number, x: number): number {
  const sine = sineAhead(angle, 0);
  const sineRest = rest[0];
  const cosine = sineAhead(angle, QUARTER);
  const up = y * cosine;
  const down = x * sine;
  return up - down + (productError(y, cosine, up) - productError(x, sine, down) + y * rest[0] - x * sineRest);
}

// The others take V8's result, and correct it by one Newton step.

export function tan(x: number): number {
  const guess = Math.tan(x);
  return isOrdinary(x) ? guess - miss(x, guess, 1) / Math.cos(x) : guess;
}

export function atan2(y: number, x: number): number {
  const guess = Math.atan2(y, x);
  const radius = Math.sqrt(x * x + y * y);
  return isOrdinary(guess) && radius > 1e-100 && radius < 1e100 ? guess + miss(guess, y, x) / radius : guess;
}

export function atan(x: number): number {
  return atan2(x, 1);
}

/** Corrects an angle whose sine, `ahead` points on, should be `x`. Near ±1 the slope is too flat for that. */
function corrected(guess: number, ahead: number, x: number, direction: number): number {
  if (!isOrdinary(guess) || !(Math.abs(x) < 0.9999)) return guess;
  return guess + (direction * (x - sineAhead(guess, ahead) - rest[0])) / Math.sqrt(1 - x * x);
}

export function asin(x: number): number {
  return corrected(Math.asin(x), 0, x, 1);
}

export function acos(x: number): number {
  return corrected(Math.acos(x), QUARTER, x, -1);
}

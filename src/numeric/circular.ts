/** The circular functions and their inverses to about 0.51 units in the last place, as `exponential.ts` explains. */
import { type Loop, type Step, type Term, step } from "./blocks/terms.js";
import { leadingBits } from "./elementary.js";
import { UNIT, fixedSum, splitTable, taylorTerms } from "./exponential.js";
import { productError } from "./rounding.js";

/** The table has this many points in a quarter turn. */
const QUARTER = 64;
const HALF = 2 * QUARTER;
const POINTS_PER_RADIAN = HALF / Math.PI;
// The angle between two points is pi / HALF. The first two parts have 30 bits each, so that their
// products with the number of a point are exact.
const STEP_HIGH = 3.1415926553308964 / HALF;
const STEP_MIDDLE = -1.7411031384001463e-9 / HALF;
const STEP_LOW = -7.00686879617986e-19 / HALF;

/** The sines of a whole turn, with short leading parts. */
function sines(): Float64Array {
  const terms = taylorTerms(fixedSum([STEP_HIGH, STEP_MIDDLE, STEP_LOW]));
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
const single = new Float64Array(1);
const rest = new Float64Array(1);

/**
 * The sines of the angles plus `ahead` points of the table. What rounding took from the last is left in `rest[0]`.
 * The loop is inside, since V8 would not inline a body of this size and would box every number that it passes.
 */
function sinesAhead(to: Float64Array, angles: Float64Array, ahead: number): void {
  const table = SINES;
  const perRadian = POINTS_PER_RADIAN;
  const stepHigh = STEP_HIGH;
  const stepMiddle = STEP_MIDDLE;
  const stepLow = STEP_LOW;
  const mask = 2 * HALF - 1;
  const cosineAhead = ahead + QUARTER;
  let lost = 0;
  for (let i = 0; i < to.length; i++) {
    const x = angles[i];
    if (!isOrdinary(x)) {
      to[i] = ahead === 0 ? Math.sin(x) : Math.cos(x);
      continue;
    }
    // Adding 1.5 * 2^52 rounds to an integer, faster than Math.round does.
    const k = x * perRadian + 6755399441055744 - 6755399441055744;
    const rough = x - k * stepHigh;
    const middle = k * stepMiddle;
    const finer = rough - middle;
    const high = leadingBits(finer);
    const low = finer - high + (rough - finer - middle - k * stepLow);
    const r = high + low;
    const square = r * r;
    const sineAt = (((k | 0) + ahead) & mask) << 1;
    const cosineAt = (((k | 0) + cosineAhead) & mask) << 1;
    const sine = table[sineAt];
    const sineLow = table[sineAt + 1];
    const cosine = table[cosineAt];
    const cosineLow = table[cosineAt + 1];
    const leading = sine + cosine * high;
    const even = (sine + sineLow) * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
    const odd = (cosine + cosineLow) * r * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
    const tail = sine - leading + cosine * high + (sineLow + cosine * low + cosineLow * r) + square * (even + odd);
    const result = leading + tail;
    lost = leading - result + tail;
    to[i] = result;
  }
  rest[0] = lost;
}

function sineAhead(x: number, ahead: number): number {
  single[0] = x;
  sinesAhead(single, single, ahead);
  return single[0];
}

function isOrdinary(x: number): boolean {
  // Below this range the sine of an angle is the angle, and above it the number of a point has too many bits.
  return Math.abs(x) > 1e-9 && Math.abs(x) < 2e5;
}

export function sin(x: number): number {
  return sineAhead(x, 0);
}

export function cos(x: number): number {
  return sineAhead(x, QUARTER);
}

const SINE_LOOP: Loop = { name: "sine", scalar: sineAhead, table: SINES };

export const sineOf = (angles: Term): Step => step(SINE_LOOP, angles, 0);
export const cosineOf = (angles: Term): Step => step(SINE_LOOP, angles, QUARTER);

export function fillSines(to: Float64Array, angles: Float64Array): void {
  sinesAhead(to, angles, 0);
}

export function fillCosines(to: Float64Array, angles: Float64Array): void {
  sinesAhead(to, angles, QUARTER);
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

/**
 * exp, log and pow to about 0.51 units in the last place. V8's own differ from C's in up to a tenth of their results,
 * which `format long` shows. Each function looks up a nearby point in a table of twice the precision, and adds a short series.
 */
import type { Loop } from "./blocks/terms.js";
import { leadingBits, powerOfTwo } from "./elementary.js";

/** Tables are worked out in fixed point, with this as one. */
export const UNIT = 1n << 100n;

/** Pairs of a leading part, as `shorten` cuts it, and the rest. */
export function splitTable(entries: readonly bigint[], shorten: (x: number) => number): Float64Array {
  const scale = Number(UNIT);
  const table = new Float64Array(2 * entries.length);
  entries.forEach((entry, i) => {
    table[2 * i] = shorten(Number(entry) / scale);
    table[2 * i + 1] = Number(entry - BigInt(table[2 * i] * scale)) / scale;
  });
  return table;
}

/** The first terms `x^n / n!`, in fixed point. */
export function taylorTerms(x: bigint): bigint[] {
  const terms = [UNIT];
  for (let n = 1n; n < 16n; n++) terms.push((terms[terms.length - 1] * x) / UNIT / n);
  return terms;
}

/** A constant in fixed point, from its parts. */
export function fixedSum(parts: readonly number[]): bigint {
  return parts.reduce((sum, part) => sum + BigInt(Math.round(part * Number(UNIT))), 0n);
}

const STEPS = 128;
const STEP = 1 / STEPS;
// The leading part has 32 bits, so that its products with whole numbers are exact.
const LN2_HIGH = 0.6931471806019545;
const LN2_LOW = -4.2009150726810846e-11;

/** 2^(j / STEPS). */
function rootsOfTwo(): Float64Array {
  const ratio = taylorTerms(fixedSum([LN2_HIGH, LN2_LOW]) / BigInt(STEPS)).reduce((sum, term) => sum + term);
  const roots = [UNIT];
  for (let j = 1; j < STEPS; j++) roots.push((roots[j - 1] * ratio) / UNIT);
  return splitTable(roots, Number);
}

const FIRST_POINT = 0.75 * STEPS;

/** log(j / STEPS) from 0.75 to 1.5, through log((j + 1) / j) = 2 atanh(1 / (2j + 1)). */
function logarithms(): Float64Array {
  const sums = [0n];
  for (let j = FIRST_POINT; j < 2 * FIRST_POINT; j++) {
    const odd = BigInt(2 * j + 1);
    let sum = sums[j - FIRST_POINT];
    for (let n = 1n, power = (2n * UNIT) / odd; power > 0n; n += 2n, power /= odd * odd) sum += power / n;
    sums.push(sum);
  }
  const atOne = sums[STEPS - FIRST_POINT];
  return splitTable(
    sums.map((sum) => sum - atOne),
    (x) => Math.round(x * 2 ** 32) / 2 ** 32,
  );
}

const ROOTS = rootsOfTwo();
const LOGARITHMS = logarithms();

// Scratch space that carries nothing from one call to the next.
const scratch = new Float64Array(2);
const scratchWords = new Int32Array(scratch.buffer);

// Beyond this, the result nears overflow or underflow.
const LARGEST_EXPONENT = 700;

/** exp(x + tail), for a small tail. */
function expOfSum(x: number, tail: number): number {
  const k = Math.floor((x + tail) * (STEPS * Math.LOG2E) + 0.5) | 0;
  const r = x - k * (LN2_HIGH * STEP) + (tail - k * (LN2_LOW * STEP));
  const square = r * r;
  const series = r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720)));
  const at = 2 * (k & (STEPS - 1));
  return (ROOTS[at] + (ROOTS[at + 1] + ROOTS[at] * series)) * powerOfTwo(k >> 7);
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? expOfSum(x, 0) : Math.exp(x);
}

function isOrdinary(x: number): boolean {
  return x > 1e-300 && x < 1e300;
}

/** The leading part of log(x). The rest is left in `scratch[1]`. */
function leadingLog(x: number): number {
  scratch[0] = x;
  // Counting from 0.75 keeps the numbers around 1, whose logarithms are small, in one piece.
  const exponent = (scratchWords[1] - 0x3fe80000) >> 20;
  const fraction = x * powerOfTwo(-exponent);
  const j = (fraction * STEPS + 0.5) | 0;
  const point = j * STEP;
  const inverse = 1 / point;
  // The leading part is short, so that its products are exact.
  const high = leadingBits((fraction - point) * inverse);
  const low = (fraction - point - high * point) * inverse;
  const r = high + low;
  const square = r * r;
  const series =
    r * square * (1 / 3 - r / 4 + square * (1 / 5 - r * (1 / 6) + square * (1 / 7 - r / 8 + square * (1 / 9))));
  const at = 2 * (j - FIRST_POINT);
  const base = exponent * LN2_HIGH + LOGARITHMS[at];
  const linear = base + high;
  const halfSquare = (high * high) / 2;
  const leading = linear - halfSquare;
  const lost = base - linear + high + (linear - leading - halfSquare);
  scratch[1] = lost + low + (exponent * LN2_LOW + LOGARITHMS[at + 1]) + (series - low * (high + low / 2));
  return leading;
}

export function log(x: number): number {
  return isOrdinary(x) ? leadingLog(x) + scratch[1] : Math.log(x);
}

/** Like `Math.pow`, to which it leaves negative bases and extreme results. */
export function pow(x: number, y: number): number {
  if (!isOrdinary(x)) return Math.pow(x, y);
  const leading = leadingLog(x);
  if (!(Math.abs(y * leading) < LARGEST_EXPONENT && Math.abs(y) < 1e30)) return Math.pow(x, y);
  const logHigh = leadingBits(leading);
  const logLow = leading - logHigh + scratch[1];
  const yHigh = leadingBits(y);
  return expOfSum(yHigh * logHigh, (y - yHigh) * logHigh + y * logLow);
}

const TABLE = new Float64Array(ROOTS.length + LOGARITHMS.length);
TABLE.set(ROOTS);
TABLE.set(LOGARITHMS, ROOTS.length);

export const EXP_LOOP: Loop = { name: "exponential", scalar: exp, table: TABLE };
export const LOG_LOOP: Loop = { name: "logarithm", scalar: log, table: TABLE };

// The hyperbolic functions use the textbook formulas, as C does, where those rest on exp or log.

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= Math.LN2 / 2 && size < LARGEST_EXPONENT)) return Math.cosh(x);
  const growth = exp(size);
  return growth / 2 + 0.5 / growth;
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  return size > 2 && size < 1e8 ? Math.sign(x) * log(2 * size + 1 / (Math.sqrt(x * x + 1) + size)) : Math.asinh(x);
}

export function acosh(x: number): number {
  return x > 2 && x < 1e8 ? log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : Math.acosh(x);
}

/**
 * Every conversion of a double to decimal text. Digits are those of the exact binary value, with ties to even as in C.
 * Each conversion tries double arithmetic, then JavaScript's own conversion, then decimal.js, and takes the first that
 * is provably right. The functions take a finite magnitude: callers add the sign.
 */
import { exactExponential, exactFixed } from "./exact-decimal.js";
import { productError } from "./rounding.js";

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** The most digits that `toFixed` and `toExponential` give. */
const NATIVE_DIGITS = 100;
/** No double has more digits after the point. */
const MOST_DECIMALS = 1074;

/** Correctly rounded, which `10 ** n` is not. */
export function powerOfTen(n: number): number {
  return n >= 0 && n < EXACT_POWERS.length ? EXACT_POWERS[n] : Number(`1e${n}`);
}

/** `x * 10^shift` rounded to an integer, or -1 where doubles do not hold the power or the halves around the result. */
export function shiftedAndRounded(x: number, shift: number): number {
  if (shift > 22 || shift < -22) return -1;
  const power = EXACT_POWERS[Math.abs(shift)];
  const shifted = shift >= 0 ? x * power : x / power;
  if (!(shifted < 2 ** 51)) return -1;
  const below = Math.floor(shifted);
  let pastHalf = shifted - below - 0.5;
  // Rounding can take a result to a half, but never across one. What it took then decides.
  if (pastHalf === 0)
    pastHalf =
      shift >= 0
        ? productError(x, power, shifted)
        : x - shifted * power - productError(shifted, power, shifted * power);
  return pastHalf > 0 || (pastHalf === 0 && below % 2 === 1) ? below + 1 : below;
}

/** JavaScript sends ties upward. A tie at `decimals` places is always an odd multiple of 2^-(decimals + 1). */
function mayBeTie(x: number, decimals: number): boolean {
  return (x * 2 ** (decimals + 1)) % 2 === 1;
}

/** The numbers below 1000 as they are, and then with one, two and three digits. They are filled in as they are needed. */
const GROUPS = new Array<string | undefined>(4000).fill(undefined);

function digitGroup(n: number, count: number): string {
  return (GROUPS[1000 * count + n] ??= `${n}`.padStart(count, "0"));
}

/** An integer below 2^53 and 10^count as `count` digits. */
function paddedDigits(n: number, count: number): string {
  if (count <= 3) return digitGroup(n | 0, count);
  const thousands = Math.floor(n / 1000);
  return paddedDigits(thousands, count - 3) + digitGroup((n - 1000 * thousands) | 0, 3);
}

/** An integer from 0 to 2^53. V8's own conversion is slow for all but the numbers that it has seen lately. */
export function wholeDigits(n: number): string {
  if (n < 1000) return digitGroup(n | 0, 0);
  const thousands = Math.floor(n / 1000);
  return wholeDigits(thousands) + digitGroup((n - 1000 * thousands) | 0, 3);
}

/** An integer below 2^53 with the point `decimals` places from its right end. */
function shiftedText(n: number, decimals: number): string {
  if (decimals === 0) return wholeDigits(n);
  const whole = Math.floor(n / EXACT_POWERS[decimals]);
  return wholeDigits(whole) + "." + paddedDigits(n - whole * EXACT_POWERS[decimals], decimals);
}

/** The digits of a non-negative integer with the point `decimals` places from their right end. */
function withPoint(digits: string, decimals: number): string {
  if (decimals === 0) return digits;
  const point = digits.length - decimals;
  return point > 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : `0.${"0".repeat(-point)}${digits}`;
}

/** As `%f`. */
export function fixedDigits(x: number, decimals: number): string {
  const rounded = shiftedAndRounded(x, decimals);
  if (rounded >= 0) return shiftedText(rounded, decimals);
  if (x <= Number.MAX_SAFE_INTEGER && decimals > 0 && decimals <= 15) {
    // The fraction is exact by itself, and so has room for more digits.
    const whole = Math.floor(x);
    const fraction = shiftedAndRounded(x - whole, decimals);
    const carries = fraction === EXACT_POWERS[decimals];
    return wholeDigits(carries ? whole + 1 : whole) + "." + paddedDigits(carries ? 0 : fraction, decimals);
  }
  if (x < 1e21 && decimals <= NATIVE_DIGITS && !mayBeTie(x, decimals)) return x.toFixed(decimals);
  const kept = Math.min(decimals, MOST_DECIMALS);
  return exactFixed(x, kept) + "0".repeat(decimals - kept);
}

interface Significant {
  readonly digits: string;
  /** The power of ten of the first digit. */
  readonly exponent: number;
}

function parseExponential(text: string): Significant {
  const mark = text.indexOf("e");
  return { digits: text[0] + text.slice(2, mark), exponent: Number(text.slice(mark + 1)) };
}

/** The first `count` digits of `x` as an integer, or -1 where double arithmetic cannot be sure of them. */
export function leadingDigits(x: number, count: number, exponent: number): number {
  if (count > 15 || x === 0) return -1;
  const rounded = shiftedAndRounded(x, count - 1 - exponent);
  // Just below a power of ten, an exponent that comes from the logarithm may be one too large.
  const least = EXACT_POWERS[count - 1];
  const isSure = rounded > least || (rounded === least && exponent >= 0 && x >= powerOfTen(exponent));
  return isSure && rounded < EXACT_POWERS[count] ? rounded : -1;
}

function significant(x: number, count: number): Significant {
  if (x === 0) return { digits: "0".repeat(count), exponent: 0 };

  if (count <= NATIVE_DIGITS) {
    const native = parseExponential(x.toExponential(count - 1));
    if (!mayBeTie(x, count - 1 - native.exponent)) return native;
  }
  const kept = Math.min(count, MOST_DECIMALS);
  const { digits, exponent } = parseExponential(exactExponential(x, kept - 1));
  return { digits: digits + "0".repeat(count - kept), exponent };
}

/** As in `e+05`. */
export function exponentSuffix(exponent: number, leastDigits = 2): string {
  const size = Math.abs(exponent);
  return (exponent < 0 ? "e-" : "e+") + digitGroup(size, size < 100 ? leastDigits : 3);
}

/** As `%e`. */
export function exponentDigits(x: number, decimals: number): string {
  const estimate = magnitudeOf(x) - 1;
  const leading = leadingDigits(x, decimals + 1, estimate);
  if (leading >= 0) return shiftedText(leading, decimals) + exponentSuffix(estimate);
  const { digits, exponent } = significant(x, decimals + 1);
  return withPoint(digits, decimals) + exponentSuffix(exponent);
}

function isFixedInGeneral(exponent: number, count: number): boolean {
  return exponent >= -4 && exponent < count;
}

/** As `shiftedText`, without trailing zeros after the point. */
function withoutZeros(n: number, decimals: number): string {
  for (; decimals > 0 && Math.floor(n / 10) * 10 === n; decimals--) n /= 10;
  return shiftedText(n, decimals);
}

/** As `%g`, or with `keepZeros` as `%#g` without its trailing point. */
export function generalDigits(x: number, precision: number, keepZeros = false): string {
  const count = keepZeros ? Math.max(precision, 1) : Math.min(Math.max(precision, 1), MOST_DECIMALS);
  if (!keepZeros && Number.isInteger(x) && x < EXACT_POWERS[Math.min(count, 15)]) return wholeDigits(x);
  const estimate = magnitudeOf(x) - 1;
  const leading = keepZeros ? -1 : leadingDigits(x, count, estimate);
  if (leading >= 0) {
    if (isFixedInGeneral(estimate, count)) return withoutZeros(leading, count - 1 - estimate);
    return withoutZeros(leading, count - 1) + exponentSuffix(estimate);
  }
  const { digits, exponent } = significant(x, count);
  const isFixed = isFixedInGeneral(exponent, count);
  const beforePoint = isFixed ? exponent + 1 : 1;
  let end = count;
  if (!keepZeros) while (end > beforePoint && digits.charCodeAt(end - 1) === 48) end--;
  const text = withPoint(digits.slice(0, end), end - beforePoint);
  return isFixed ? text : text + exponentSuffix(exponent);
}

/** The digits before the point: 3 for 123, 0 for 0.5 and for 0, -1 for 0.05. Octave takes it from the logarithm. */
export function magnitudeOf(x: number): number {
  return x === 0 ? 0 : Math.floor(Math.log10(Math.abs(x))) + 1;
}

/** The double with the fewest decimal digits that rounds to the finite single `x`. */
export function shortestForSingle(x: number): number {
  let digits = 1;
  while (Math.fround(Number(x.toPrecision(digits))) !== x) digits++;
  return Number(x.toPrecision(digits));
}

/**
 * Doubles to and from their 17 significant digits, for files that hold millions of them. A pair of doubles carries about
 * 100 bits, which settles all but the cases next to a tie. For those both functions give up, and the caller goes the
 * exact way.
 */
import { productError } from "./rounding.js";

const REACH = 280;

/** 10^n is the sum of the entries at `2 * (n + REACH)` and the next. */
function powerPairs(): Float64Array {
  const pairs = new Float64Array(4 * REACH + 2);
  const store = (at: number, large: number, small: number): void => {
    pairs[at] = large + small;
    pairs[at + 1] = small - (pairs[at] - large);
  };
  pairs[2 * REACH] = 1;
  for (let up = 2 * REACH, down = up; down > 0; up += 2, down -= 2) {
    const product = pairs[up] * 10;
    store(up + 2, product, productError(pairs[up], 10, product) + pairs[up + 1] * 10);
    const quotient = pairs[down] / 10;
    const remainder = pairs[down] - quotient * 10 - productError(quotient, 10, quotient * 10) + pairs[down + 1];
    store(down - 2, quotient, remainder / 10);
  }
  return pairs;
}

const POWERS = powerPairs();
const ZERO = 48;
const POINT = 46;

/** The two characters of each number below 100, as a little-endian pair. */
const PAIRS = Uint16Array.from({ length: 100 }, (_, n) => ZERO + Math.floor(n / 10) + ((ZERO + (n % 10)) << 8));

function putEight(view: DataView, at: number, whole: number): void {
  const high = (whole / 10000) | 0;
  const low = whole - high * 10000;
  const first = (high / 100) | 0;
  const third = (low / 100) | 0;
  view.setInt32(at, PAIRS[first] | (PAIRS[high - first * 100] << 16), true);
  view.setInt32(at + 4, PAIRS[third] | (PAIRS[low - third * 100] << 16), true);
}

/** Lays out the 17 digits of `upper * 10^8 + lower`, of which the first stands for 10^exponent. */
function putGeneral(view: DataView, start: number, upper: number, lower: number, exponent: number): number {
  const isFixed = exponent >= -4 && exponent < 17;
  const isFraction = isFixed && exponent < 0;
  const leading = (upper / 100000000) | 0;
  const rest = isFraction ? start + 2 - exponent : start + 2;
  // "0.000", of which the digits overwrite what is not needed.
  view.setInt32(start, 0x30302e30, true);
  view.setUint8(start + 4, ZERO);
  view.setUint8(isFraction ? rest - 1 : start, ZERO + leading);
  putEight(view, rest, upper - leading * 100000000);
  putEight(view, rest + 8, lower);
  for (let at = start + 1; isFixed && at <= start + exponent; at++) {
    view.setUint8(at, view.getUint8(at + 1));
    view.setUint8(at + 1, POINT);
  }
  let end = rest + 16;
  while (view.getUint8(end - 1) === ZERO) end--;
  if (view.getUint8(end - 1) === POINT) end--;
  if (isFixed) return end;

  const size = Math.abs(exponent);
  view.setUint8(end++, 101);
  view.setUint8(end++, exponent < 0 ? 45 : 43);
  if (size >= 100) view.setUint8(end++, ZERO + Math.floor(size / 100));
  view.setUint16(end, PAIRS[size % 100], true);
  return end + 2;
}

/** Writes one element as `%.17g` into at most 24 bytes. Returns where the text ends, or -1 if it is not sure. */
export function putSeventeenDigits(view: DataView, start: number, data: ArrayLike<number>, position: number): number {
  const x = Math.abs(data[position]);
  if (!(x > 1e-260 && x < 1e260)) return -1;
  // The binary exponent times log10 (2) is the decimal one, or one less.
  view.setFloat64(start, x);
  const estimate = (((view.getUint16(start) >> 4) - 1023) * 78913) >> 18;
  const exponent = x >= POWERS[2 * (estimate + 1 + REACH)] ? estimate + 1 : estimate;
  const power = 2 * (16 - exponent + REACH);
  const scaled = x * POWERS[power];
  const error = productError(x, POWERS[power], scaled) + x * POWERS[power + 1];
  const correction = Math.floor(error + 0.5);
  const rough = Math.floor(scaled * 1e-8);
  const rest = scaled - rough * 1e8 + correction;
  const carry = rest < 0 ? -1 : rest >= 1e8 ? 1 : 0;
  const upper = (rough + carry) | 0;
  const lower = (rest - carry * 1e8) | 0;
  // Next to a power of ten, the exponent may be one off.
  if (Math.abs(error - correction) > 0.499999 || upper >= 1e9 || upper < 1e8 || (upper === 1e8 && lower === 0))
    return -1;
  view.setUint8(start, 45);
  return putGeneral(view, start + Number(data[position] < 0), upper, lower, exponent);
}

/** The double nearest to `(upper * 10^lowerDigits + lower) * 10^exponent`, or -1. Both parts are below 10^15. */
export function fromDigits(upper: number, lower: number, lowerDigits: number, exponent: number): number {
  if (lowerDigits === 0 && exponent >= -22 && exponent <= 22) {
    return exponent < 0 ? upper / POWERS[2 * (REACH - exponent)] : upper * POWERS[2 * (REACH + exponent)];
  }
  if (!(exponent > -250 && exponent < 250)) return -1;
  const shift = POWERS[2 * (REACH + lowerDigits)];
  const shifted = upper * shift;
  const whole = shifted + lower;
  const rest = productError(upper, shift, shifted) + (lower - (whole - shifted));
  const power = 2 * (REACH + exponent);
  const product = whole * POWERS[power];
  const error = productError(whole, POWERS[power], product) + whole * POWERS[power + 1] + rest * POWERS[power];
  const nearest = product + error;
  const remainder = error - (nearest - product);
  return nearest + remainder * 1.000001 === nearest ? nearest : -1;
}

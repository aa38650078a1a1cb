/**
 * Doubles to and from their 17 significant digits, for files that hold millions of them. A pair of doubles carries about
 * 100 bits, which settles all but the cases next to a tie. For those both functions give up, and the caller goes the
 * exact way.
 */

const REACH = 280;
/** Splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, which is `a * b`. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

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

function putDigits(bytes: Uint8Array, start: number, end: number, whole: number): void {
  for (let at = end - 1, rest = whole | 0; at >= start; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = ZERO + rest - next * 10;
    rest = next;
  }
}

/** Writes a positive `x` as `%.17g` into at most 24 bytes. Returns where the text ends, or -1 if it is not sure. */
export function putSeventeenDigits(bytes: Uint8Array, start: number, x: number): number {
  if (!(x > 1e-260 && x < 1e260)) return -1;
  const exponent = Math.floor(Math.log10(x));
  const power = 2 * (16 - exponent + REACH);
  const scaled = x * POWERS[power];
  const error = productError(x, POWERS[power], scaled) + x * POWERS[power + 1];
  const correction = Math.floor(error + 0.5);
  if (Math.abs(error - correction) > 0.499999) return -1;
  let upper = Math.floor(scaled / 1e8);
  let lower = scaled - upper * 1e8 + correction;
  const carry = Math.floor(lower / 1e8);
  upper += carry;
  lower -= carry * 1e8;
  // Next to a power of ten, the logarithm may give the wrong exponent.
  if (upper >= 1e9 || upper < 1e8 || (upper === 1e8 && lower === 0)) return -1;

  const isFixed = exponent >= -4 && exponent < 17;
  const zeros = isFixed && exponent < 0 ? -exponent : 0;
  const first = start + 1 + zeros;
  for (let at = start + 1; at < first; at++) bytes[at] = ZERO;
  putDigits(bytes, first, first + 9, upper);
  putDigits(bytes, first + 9, first + 17, lower);
  const point = start + 1 + (isFixed && exponent > 0 ? exponent : 0);
  for (let at = start; at < point; at++) bytes[at] = bytes[at + 1];
  bytes[point] = POINT;
  let end = first + 17;
  while (bytes[end - 1] === ZERO) end--;
  if (end === point + 1) end--;
  if (isFixed) return end;

  bytes[end] = 101;
  bytes[end + 1] = exponent < 0 ? 45 : 43;
  const last = end + (Math.abs(exponent) < 100 ? 4 : 5);
  putDigits(bytes, end + 2, last, Math.abs(exponent));
  return last;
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

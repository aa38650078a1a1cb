/** Real functions that JavaScript lacks. */
import { type Step, type Term, step } from "./blocks/terms.js";
import { productError } from "./rounding.js";
import { hasSignBit, roundHalfAway } from "./rounding.js";

/** The bits of precision of each floating point class. */
export const SIGNIFICAND_BITS = { double: 53, single: 24 } as const;

// Scratch space that carries nothing from one call to the next.
const scratch = new DataView(new ArrayBuffer(8));

/** The `e` for which `|x| / 2^e` lies in [0.5, 1), or 0 if there is none. */
export function binaryExponent(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return 0;
  scratch.setFloat64(0, x);
  const biased = (scratch.getUint16(0) >>> 4) & 0x7ff;
  return biased === 0 ? binaryExponent(x * 2 ** 64) - 64 : biased - 1022;
}

const POWERS_OF_TWO = new Float64Array(2046).fill(2.2250738585072014e-308);
for (let i = 1; i < POWERS_OF_TWO.length; i++) POWERS_OF_TWO[i] = 2 * POWERS_OF_TWO[i - 1];

/** For a whole exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent + 1022];
}

/** `x` rounded to 26 bits, so that the product of two such numbers is exact. */
export function leadingBits(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}

/** `x * 2^exponent`, in two steps because the power alone may be out of range. `exponent` is whole and within ±2000. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** Also tells a NaN's sign, which no comparison does. */
export function signBitOf(x: number): boolean {
  scratch.setFloat64(0, x);
  return scratch.getInt8(0) < 0;
}

export function withSignOf(x: number, sign: number): number {
  return hasSignBit(sign) ? -Math.abs(x) : Math.abs(x);
}

export function roundHalfEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * roundHalfAway(x / 2) : roundHalfAway(x);
}

/** Math.hypot is often a unit off. One Newton step on the exact residual gives the nearest double, as C does. */
export function hypotenuse(x: number, y: number): number {
  const large = Math.max(Math.abs(x), Math.abs(y));
  const small = Math.min(Math.abs(x), Math.abs(y));
  const largeSquare = large * large;
  const smallSquare = small * small;
  if (!(largeSquare > 1e-280 && largeSquare < 1e280)) return Math.hypot(x, y);
  const root = Math.sqrt(largeSquare + smallSquare);
  const square = root * root;
  const errors =
    productError(large, large, largeSquare) +
    productError(small, small, smallSquare) -
    productError(root, root, square);
  return root + (largeSquare - square + smallSquare + errors) / (2 * root);
}

export const hypotenuseOf = (x: Term, y: Term): Step => step({ name: "hypotenuse", scalar: hypotenuse }, x, y);

/**
 * What is left of `x` after taking whole multiples of `y`. A quotient within rounding of a whole number counts as
 * whole, so that mod (0.3, 0.1) is 0.
 */
function leftOver(x: number, y: number, floors: boolean, single: boolean): number {
  const quotient = single ? Math.fround(x / y) : x / y;
  if (Math.floor(y) !== y) {
    const nearest = roundHalfAway(quotient);
    if (Math.abs((quotient - nearest) / nearest) < (single ? 2 ** -23 : Number.EPSILON)) return 0;
  }
  const multiple = y * (floors ? Math.floor(quotient) : Math.trunc(quotient));
  return x - (single ? Math.fround(multiple) : multiple);
}

/** Has the sign of `y`. */
export function modulus(x: number, y: number, single = false): number {
  if (y === 0) return x;
  const rest = Math.abs(leftOver(x, y, true, single));
  return y < 0 && x !== y ? -rest : rest;
}

/** Has the sign of `x`. */
export function remainder(x: number, y: number, single = false): number {
  if (y === 0) return NaN;
  const rest = Math.abs(leftOver(x, y, false, single));
  return x > 0 || x === y ? rest : withSignOf(rest, x);
}

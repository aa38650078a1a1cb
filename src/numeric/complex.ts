/** Arithmetic on complex scalars, with C's treatment of infinities. */
import { atan2, cos, sin } from "./circular.js";
import { hypotenuse } from "./elementary.js";
import { exp, log } from "./exponential.js";
import { realPower } from "./power.js";
import { hasSignBit } from "./rounding.js";

export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
}

/** 1 for an infinity and 0 for all else, with the sign of x. */
function direction(x: number): number {
  const size = Math.abs(x) === Infinity ? 1 : 0;
  return hasSignBit(x) ? -size : size;
}

function isInfinite(re: number, im: number): boolean {
  return Math.abs(re) === Infinity || Math.abs(im) === Infinity;
}

export function complexProduct(a: number, b: number, c: number, d: number): Complex {
  const re = a * c - b * d;
  const im = a * d + b * c;
  if (!Number.isNaN(re) || !Number.isNaN(im) || !(isInfinite(a, b) || isInfinite(c, d))) return new Complex(re, im);
  // An infinite factor makes an infinite product, even where both parts came out as NaN.
  const [p, q] = isInfinite(a, b) ? [direction(a), direction(b)] : [a || 0, b || 0];
  const [r, s] = isInfinite(c, d) ? [direction(c), direction(d)] : [c || 0, d || 0];
  return new Complex(Infinity * (p * r - q * s), Infinity * (p * s + q * r));
}

/** Smith's method, which does not overflow where the quotient does not. */
export function complexQuotient(a: number, b: number, c: number, d: number): Complex {
  if (c === 0 && d === 0) return new Complex(a / c, b / c);
  if (isInfinite(c, d) && Number.isFinite(a) && Number.isFinite(b)) {
    return new Complex(0 * (a * direction(c) + b * direction(d)), 0 * (b * direction(c) - a * direction(d)));
  }
  if (Math.abs(c) < Math.abs(d)) {
    const ratio = c / d;
    const scale = c * ratio + d;
    return new Complex((a * ratio + b) / scale, (b * ratio - a) / scale);
  }
  const ratio = d / c;
  const scale = d * ratio + c;
  return new Complex((b * ratio + a) / scale, (b - a * ratio) / scale);
}

export function polar(modulus: number, angle: number): Complex {
  return new Complex(modulus * cos(angle), angle === 0 ? angle : modulus * sin(angle));
}

function wholePower(re: number, im: number, n: number): Complex {
  const square = n === 2 ? complexProduct(re, im, re, im) : null;
  // The loop's product with 1 changes only zeros and infinities.
  if (square !== null && square.re * square.im !== 0 && Number.isFinite(square.re * square.im)) return square;
  let base = new Complex(re, im);
  let result = n & 1 ? base : new Complex(1, 0);
  for (let rest = Math.abs(n) >>> 1; rest > 0; rest >>>= 1) {
    base = complexProduct(base.re, base.im, base.re, base.im);
    if (rest & 1) result = complexProduct(result.re, result.im, base.re, base.im);
  }
  return n < 0 ? complexQuotient(1, 0, result.re, result.im) : result;
}

/** (a + bi) ^ (c + di) through the logarithm. */
export function logarithmicPower(a: number, b: number, c: number, d: number): Complex {
  if (b === 0 && a > 0) return polar(realPower(a, c), d === 0 ? 0 : d * log(a));
  if (a === 0 && b === 0) return new Complex(d === 0 ? realPower(0, c) : c > 0 ? 0 : NaN, d === 0 || c > 0 ? 0 : NaN);
  const logModulus = log(hypotenuse(a, b));
  const angle = atan2(b, a);
  if (d === 0) return polar(exp(c * logModulus), c * angle);
  return polar(exp(c * logModulus - d * angle), d * logModulus + c * angle);
}

/** (a + bi) ^ (c + di), by multiplication where the exponent is whole. */
export function complexPower(a: number, b: number, c: number, d: number): Complex {
  return d === 0 && (c | 0) === c ? wholePower(a, b, c) : logarithmicPower(a, b, c, d);
}

/** Octave's order: by modulus, then by angle in (-pi, pi]. Negative, zero or positive; NaN if unordered. */
export function compareComplex(a: number, b: number, c: number, d: number): number {
  const left = hypotenuse(a, b);
  const right = hypotenuse(c, d);
  if (left !== right) return left - right;
  const angle = (re: number, im: number): number => (im === 0 && re < 0 ? Math.PI : atan2(im, re));
  return angle(a, b) - angle(c, d);
}

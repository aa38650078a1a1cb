/**
 * Short names for the arithmetic of finite complex scalars, so that formulas stay readable. Operators and element-wise
 * functions, which meet infinities and signed zeros, use `complex.ts` and `complex-functions.ts` instead.
 */
import { complexExp, complexLog, complexSqrt } from "./complex-functions.js";
import { Complex, complexQuotient } from "./complex.js";
import { hypotenuse } from "./elementary.js";

export const ZERO = new Complex(0, 0);
export const ONE = new Complex(1, 0);

export const real = (x: number): Complex => new Complex(x, 0);
export const add = (a: Complex, b: Complex): Complex => new Complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => new Complex(a.re - b.re, a.im - b.im);
export const scaled = (a: Complex, x: number): Complex => new Complex(a.re * x, a.im * x);
export const neg = (a: Complex): Complex => new Complex(-a.re, -a.im);
export const conj = (a: Complex): Complex => new Complex(a.re, -a.im);
export const abs = (a: Complex): number => (a.im === 0 ? Math.abs(a.re) : hypotenuse(a.re, a.im));
export const isZero = (a: Complex): boolean => a.re === 0 && a.im === 0;

/** |re| + |im|, the cheap size that pivoting and deflation compare. */
export const abs1 = (a: Complex): number => Math.abs(a.re) + Math.abs(a.im);

export function mul(a: Complex, b: Complex): Complex {
  if (a.im === 0 && b.im === 0) return real(a.re * b.re);
  return new Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function div(a: Complex, b: Complex): Complex {
  if (b.im === 0) return new Complex(a.re / b.re, a.im === 0 ? 0 : a.im / b.re);
  return complexQuotient(a.re, a.im, b.re, b.im);
}

export const sqrt = (z: Complex): Complex => complexSqrt(z.re, z.im + 0);
export const exp = (z: Complex): Complex => complexExp(z.re, z.im);
export const log = (z: Complex): Complex => complexLog(z.re, z.im + 0);

export const timesI = (z: Complex): Complex => new Complex(-z.im, z.re);

export const overI = (z: Complex): Complex => new Complex(z.im, -z.re);

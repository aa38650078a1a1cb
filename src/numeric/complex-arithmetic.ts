/** Short names for the arithmetic of finite complex scalars, so that formulas stay readable. */
import { Complex, complexAbs, complexQuotient, polar } from "./complex.js";

export const ZERO = new Complex(0, 0);
export const ONE = new Complex(1, 0);

export const real = (x: number): Complex => new Complex(x, 0);
export const add = (a: Complex, b: Complex): Complex => new Complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => new Complex(a.re - b.re, a.im - b.im);
export const scaled = (a: Complex, x: number): Complex => new Complex(a.re * x, a.im * x);
export const neg = (a: Complex): Complex => new Complex(-a.re, -a.im);
export const conj = (a: Complex): Complex => new Complex(a.re, -a.im);
export const abs = (a: Complex): number => (a.im === 0 ? Math.abs(a.re) : complexAbs(a.re, a.im));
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

/** The length of (x, y), much faster than `Math.hypot`. */
export const hypot = complexAbs;

/** The size of `x` with the sign of `y`. */
export function withSign(x: number, y: number): number {
  return y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x);
}

export function sqrt(z: Complex): Complex {
  const root = Math.sqrt(abs(z) / 2 + Math.abs(z.re) / 2);
  if (root === 0) return ZERO;
  const other = z.im / (2 * root);
  return z.re >= 0 ? new Complex(root, other) : new Complex(Math.abs(other), z.im < 0 ? -root : root);
}

export const exp = (z: Complex): Complex => polar(Math.exp(z.re), z.im);
export const log = (z: Complex): Complex => new Complex(Math.log(abs(z)), Math.atan2(z.im + 0, z.re));

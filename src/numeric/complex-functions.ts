/** Elementary functions of a complex argument. The sign of a zero part chooses the side of a branch cut. */
import { atan2, cos, sin } from "./circular.js";
import { Complex } from "./complex.js";
import { hypotenuse, withSignOf } from "./elementary.js";
import { asinh, cosh, exp, log } from "./exponential.js";

export type ComplexFunction = (re: number, im: number) => Complex;

/** A product in which an exact zero outweighs an infinity. */
function times(x: number, y: number): number {
  return x === 0 ? x * (y < 0 ? -1 : 1) : y === 0 ? y * (x < 0 ? -1 : 1) : x * y;
}

/** `-i f(iz)`, which turns a hyperbolic function into its circular twin. */
function circular(hyperbolic: ComplexFunction, re: number, im: number): Complex {
  const w = hyperbolic(-im, re);
  return new Complex(w.im, -w.re);
}

export function complexSqrt(re: number, im: number): Complex {
  if (Math.abs(im) === Infinity) return new Complex(Infinity, im);
  if (im === 0) return re < 0 ? new Complex(0, withSignOf(Math.sqrt(-re), im)) : new Complex(Math.sqrt(re) + 0, im);
  const larger = Math.sqrt(hypotenuse(re, im) / 2 + Math.abs(re) / 2);
  const smaller = re === 0 ? larger : Math.abs(im) / larger / 2;
  return re < 0 ? new Complex(smaller, withSignOf(larger, im)) : new Complex(larger, withSignOf(smaller, im));
}

export function complexExp(re: number, im: number): Complex {
  const size = exp(re);
  return new Complex(times(size, cos(im)), times(size, sin(im)));
}

export function complexExpm1(re: number, im: number): Complex {
  if (Math.abs(re) >= 1) {
    const w = complexExp(re, im);
    return new Complex(w.re - 1, w.im);
  }
  const growth = Math.expm1(re);
  const cosineLessOne = -2 * sin(im / 2) ** 2;
  return new Complex(growth * cosineLessOne + growth + cosineLessOne, (growth + 1) * sin(im));
}

export function complexLog(re: number, im: number): Complex {
  const [large, small] = [Math.max(Math.abs(re), Math.abs(im)), Math.min(Math.abs(re), Math.abs(im))];
  // Near the unit circle, the rounding of the modulus would swamp its logarithm.
  const nearOne = small !== 0 && large > 0.5 && large < 2;
  const size = nearOne ? Math.log1p((large - 1) * (large + 1) + small * small) / 2 : log(hypotenuse(re, im));
  return new Complex(size, atan2(im, re));
}

export function complexLog1p(re: number, im: number): Complex {
  if (!(Math.abs(re) < 0.5 && Math.abs(im) < 0.5)) return complexLog(1 + re, im);
  return new Complex(Math.log1p(re * (2 + re) + im * im) / 2, atan2(im, 1 + re));
}

export function complexSinh(re: number, im: number): Complex {
  return new Complex(times(Math.sinh(re), cos(im)), times(cosh(re), sin(im)));
}

export function complexCosh(re: number, im: number): Complex {
  return new Complex(cosh(re) * cos(im), times(Math.sinh(re), sin(im)));
}

export function complexTanh(re: number, im: number): Complex {
  const [sine, cosine] = [sin(im), cos(im)];
  // The square below would overflow.
  if (Math.abs(re) > 350) return new Complex(Math.sign(re), times(4 * sine * cosine, exp(-2 * Math.abs(re))));
  const scale = Math.sinh(re) ** 2 + cosine * cosine;
  return new Complex((Math.sinh(re) * cosh(re)) / scale, (sine * cosine) / scale);
}

export function complexSin(re: number, im: number): Complex {
  return circular(complexSinh, re, im);
}

export function complexCos(re: number, im: number): Complex {
  return complexCosh(-im, re);
}

export function complexTan(re: number, im: number): Complex {
  return circular(complexTanh, re, im);
}

// The inverse functions follow Kahan's formulas in square roots, which neither overflow nor cancel.

export function complexAsinh(re: number, im: number): Complex {
  const [u, v] = [complexSqrt(1 + im, -re), complexSqrt(1 - im, re)];
  const angle = Math.abs(im) === Infinity ? atan2(im, Math.abs(re)) : atan2(im, u.re * v.re - u.im * v.im);
  return new Complex(asinh(times(u.re, v.im) - times(u.im, v.re)), angle);
}

export function complexAcosh(re: number, im: number): Complex {
  const [u, v] = [complexSqrt(re - 1, im), complexSqrt(re + 1, im)];
  return new Complex(asinh(times(u.re, v.re) + times(u.im, v.im)), 2 * atan2(u.im, v.re));
}

export function complexAtanh(re: number, im: number): Complex {
  const x = Math.abs(re);
  const size = hypotenuse(re, im) === Infinity ? 0 : Math.log1p((4 * x) / ((1 - x) ** 2 + im * im)) / 4;
  return new Complex(withSignOf(size, re), atan2(2 * im, (1 - x) * (1 + x) - im * im) / 2);
}

/** Octave takes the real axis beyond 1 from below, unlike C. */
function belowCut(re: number, im: number): number {
  return im === 0 && re > 1 ? -im : im;
}

export function complexAsin(re: number, im: number): Complex {
  return circular(complexAsinh, re, belowCut(re, im));
}

export function complexAcos(re: number, im: number): Complex {
  const side = belowCut(re, im);
  const w = complexAcosh(re, side);
  return new Complex(Math.abs(w.im), withSignOf(w.re, -side));
}

export function complexAtan(re: number, im: number): Complex {
  return circular(complexAtanh, re, im);
}

/** The exponential, sine and cosine integrals, and the elliptic ones with their inverses. */
import { asin, cos, sin } from "../circular.js";
import { ONE, abs, add, div, exp, mul, neg, overI, real, scaled, sub, timesI } from "../complex-arithmetic.js";
import { complexLog } from "../complex-functions.js";
import { Complex } from "../complex.js";
import { EPS } from "../linear/matrix.js";
import { hasSignBit } from "../rounding.js";
import { EULER } from "./gamma.js";

/** The sum of z^k / (k k!) for k from `first` in steps of `step`, with alternating signs if the step is 2. */
function integratedSeries(z: Complex, first: number, step: 1 | 2): Complex {
  const ratio = step === 1 ? z : neg(mul(z, z));
  let term = first === 1 ? z : scaled(ratio, 0.5);
  const terms = [];
  for (let k = first; k < 4000 && (k < abs(z) || abs(term) > 1e-20 * Math.min(1, abs(z))); k += step) {
    terms.push(new Complex(term.re / k, term.im / k));
    term = mul(term, div(ratio, real(step === 1 ? k + 1 : (k + 1) * (k + 2))));
  }
  return terms.reduceRight(add, real(0));
}

function logWithEuler(z: Complex): Complex {
  return add(complexLog(z.re, z.im), real(EULER));
}

/** E1, whose cut along the negative axis belongs to the upper half plane. */
export function exponentialIntegral(z: Complex): Complex {
  const size = abs(z);
  if (z.im === 0 && z.re < -716) return new Complex(-Infinity, -Math.PI);
  if (z.re === Infinity) return real(0);
  // The series cancels to the right of this parabola, and the fraction converges slowly to the left of it.
  if (size + z.re < 1.5 && size < 720)
    return neg(add(logWithEuler(new Complex(z.re, z.im + 0)), integratedSeries(neg(z), 1, 1)));
  let tail = real(0);
  for (let k = 12 + Math.ceil(250 / Math.max(size + z.re, 1)); k >= 1; k--)
    tail = div(real(k * k), sub(add(z, real(2 * k + 1)), tail));
  return div(exp(neg(z)), sub(add(z, ONE), tail));
}

function suitsSeries(z: Complex): boolean {
  return abs(z) - Math.abs(z.im) <= 2 && abs(z) < 720;
}

export function sineIntegral(z: Complex): Complex {
  if (z.re === 0 && z.im === 0) return z;
  if (z.re < 0) return neg(sineIntegral(neg(z)));
  if (z.re === Infinity) return real(Math.PI / 2);
  if (suitsSeries(z)) return integratedSeries(z, 1, 2);
  return add(real(Math.PI / 2), scaled(overI(sub(exponentialIntegral(timesI(z)), exponentialIntegral(overI(z)))), 0.5));
}

export function cosineIntegral(z: Complex): Complex {
  if (suitsSeries(z)) return add(logWithEuler(z), integratedSeries(z, 2, 2));
  if (z.re < 0) return add(cosineIntegral(neg(z)), new Complex(0, hasSignBit(z.im) ? -Math.PI : Math.PI));
  if (z.re === Infinity) return real(0);
  return scaled(add(exponentialIntegral(timesI(z)), exponentialIntegral(overI(z))), -0.5);
}

/** The steps of the arithmetic-geometric mean of 1 and sqrt (1 - m): each mean, and half the gap before it. */
function meanSteps(m: number, tolerance: number): [mean: number, gap: number][] {
  const steps: [number, number][] = [];
  for (
    let [a, b, gap] = [1, Math.sqrt(1 - m), 1];
    steps.length < 40 && (steps.length === 0 || Math.abs(gap) > tolerance * a);
  ) {
    [a, b, gap] = [(a + b) / 2, Math.sqrt(a * b), (a - b) / 2];
    steps.push([a, gap]);
  }
  return steps;
}

/** The complete integrals of the first and second kind. */
export function completeElliptic(m: number, tolerance: number): [k: number, e: number] {
  if (m === 1) return [Infinity, 1];
  if (m === -Infinity) return [0, Infinity];
  const steps = meanSteps(m, tolerance);
  const k = Math.PI / 2 / steps[steps.length - 1][0];
  return [k, k * (1 - steps.reduce((sum, [, gap], n) => sum + 2 ** n * gap * gap, m / 2))];
}

function realJacobi(u: number, m: number): [sn: number, cn: number, dn: number] {
  if (m === 1) return [Math.tanh(u), 1 / Math.cosh(u), 1 / Math.cosh(u)];
  const steps = meanSteps(m, EPS);
  const top = 2 ** steps.length * steps[steps.length - 1][0] * u;
  const angle = steps.reduceRight((phi, [mean, gap]) => (phi + asin((gap / mean) * sin(phi))) / 2, top);
  return [sin(angle), cos(angle), Math.sqrt(1 - m + m * cos(angle) ** 2)];
}

/** sn, cn and dn, for m in [0, 1]. */
export function jacobiElliptic(u: Complex, m: number): Complex[] {
  if (!(m >= 0 && m <= 1)) return [NaN, NaN, NaN].map(real);
  const [s, c, d] = realJacobi(u.re, m);
  if (u.im === 0) return [s, c, d].map(real);
  const [s1, c1, d1] = realJacobi(u.im, 1 - m);
  const parts = [
    new Complex(s * d1, c * d * s1 * c1),
    new Complex(c * c1, -s * d * s1 * d1),
    new Complex(d * c1 * d1, -m * s * c * s1),
  ];
  return parts.map((part) => scaled(part, 1 / (c1 * c1 + m * (s * s1) ** 2)));
}

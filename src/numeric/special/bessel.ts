/** Bessel and Airy functions of real order and complex argument. All come from I and K in the right half plane. */
import { cos, sin } from "../circular.js";
import {
  ONE,
  ZERO,
  abs,
  add,
  conj,
  div,
  exp,
  isZero,
  log,
  mul,
  neg,
  overI,
  real,
  scaled,
  sqrt,
  sub,
  timesI,
} from "../complex-arithmetic.js";
import { complexSinh } from "../complex-functions.js";
import { Complex, complexPower } from "../complex.js";
import { EULER, gamma, logGamma } from "./gamma.js";

const NEGLIGIBLE = 1e-17;
/** Recurrences of more steps than this give NaN. */
const MOST_STEPS = 2e6;

/** exp (i pi x), exact at the multiples of one half. */
function halfTurns(x: number): Complex {
  if (!Number.isFinite(x)) return new Complex(NaN, NaN);
  const quarters = Math.round(2 * (x % 2));
  const rest = Math.PI * ((x % 2) - quarters / 2);
  const z = new Complex(cos(rest), sin(rest));
  return [z, timesI(z), neg(z), overI(z)][((quarters % 4) + 4) % 4];
}

/** Temme's series (1975) for K of orders mu and mu + 1, where |mu| <= 1/2. */
function temme(mu: number, z: Complex): Complex[] {
  const square = mu * mu;
  const sinc = mu === 0 ? 1 : sin(Math.PI * mu) / (Math.PI * mu);
  // The odd part of -log (gamma (1 + mu)), over mu. The constants are zeta (k) / k.
  const odd =
    Math.abs(mu) < 0.02
      ? EULER + square * (0.40068563438653143 + square * (0.207385551028674 + square * 0.1440498967688461))
      : (logGamma(1 - mu) - logGamma(1 + mu)) / (2 * mu);
  const exponent = sub(neg(log(scaled(z, 0.5))), real(odd));
  const angle = scaled(exponent, mu);
  let f = scaled(mu === 0 ? exponent : scaled(complexSinh(angle.re, angle.im), 1 / mu), 1 / Math.sqrt(sinc));
  let [p, q] = [angle, neg(angle)].map((power) => scaled(exp(power), 0.5 / Math.sqrt(sinc)));
  let [factor, first, second] = [ONE, f, p];
  for (let k = 1; k < 20; k++) {
    f = scaled(add(scaled(f, k), add(p, q)), 1 / (k * k - square));
    [p, q, factor] = [scaled(p, 1 / (k - mu)), scaled(q, 1 / (k + mu)), scaled(mul(factor, mul(z, z)), 0.25 / k)];
    [first, second] = [add(first, mul(factor, f)), add(second, mul(factor, sub(p, scaled(f, k))))];
  }
  return [first, div(scaled(second, 2), z)].map((value) => mul(value, exp(z)));
}

/** The same pair for larger arguments, by backward recurrence on confluent hypergeometric functions. */
function confluent(mu: number, z: Complex): Complex[] {
  let [ratio, sum] = [ZERO, ZERO];
  for (let k = 12 + Math.ceil(900 / (abs(z) + z.re)); k >= 1; k--) {
    ratio = div(real(((k - 0.5) ** 2 - mu * mu) / k), sub(scaled(add(z, real(k)), 2), scaled(ratio, k + 1)));
    sum = mul(ratio, add(ONE, sum));
  }
  const first = div(sqrt(div(real(Math.PI / 2), z)), add(ONE, sum));
  return [first, mul(first, add(ONE, div(sub(real(mu + 0.5), ratio), z)))];
}

/** exp (z) K of orders nu and nu + 1, for nu >= 0 and z to the right. */
function scaledK(nu: number, z: Complex): Complex[] {
  const steps = Math.round(nu);
  if (!(steps <= MOST_STEPS)) return [real(NaN), real(NaN)];
  let [low, high] = (abs(z) <= 1.5 ? temme : confluent)(nu - steps, z);
  for (let k = 1; k <= steps; k++) {
    if (!(abs(high) < Infinity)) return [real(Infinity), real(Infinity)];
    [low, high] = [high, add(low, div(scaled(high, 2 * (nu - steps + k)), z))];
  }
  return [low, high];
}

function hankelSum(nu: number, z: Complex): Complex {
  let [term, sum] = [ONE, ONE];
  for (let k = 1; k < 60 && abs(term) > NEGLIGIBLE; k++) {
    term = div(scaled(term, (4 * nu * nu - (2 * k - 1) ** 2) / (8 * k)), z);
    sum = add(sum, term);
  }
  return sum;
}

/** exp (-shift) I, for nu >= 0 and z to the right. */
function rightI(nu: number, z: Complex, shift: number): Complex {
  const size = abs(z);
  if ((size * size) / 4 <= (z.im === 0 ? 25 : 1) + nu) {
    let sum = ONE;
    for (let k = 40; k >= 1; k--) sum = add(ONE, div(mul(sum, mul(z, z)), real(4 * k * (k + nu))));
    const lead =
      nu < 100
        ? div(complexPower(z.re / 2, z.im / 2, nu, 0), real(gamma(nu + 1)))
        : exp(sub(scaled(log(scaled(z, 0.5)), nu), real(logGamma(nu + 1))));
    return scaled(mul(lead, sum), Math.exp(-shift));
  }
  const growth = exp(sub(z, real(shift)));
  if (size > Math.max(25, (nu * nu) / 2)) {
    const echo = mul(mul(halfTurns((nu + 0.5) * Math.sign(z.im)), exp(sub(neg(z), real(shift)))), hankelSum(nu, z));
    return div(add(mul(growth, hankelSum(nu, neg(z))), echo), sqrt(scaled(z, 2 * Math.PI)));
  }
  if (!(size <= MOST_STEPS)) return real(NaN);
  let ratio = ZERO;
  for (let k = Math.ceil(Math.max(size - nu, 0) + 30 + 10 * Math.cbrt(size)); k >= 1; k--)
    ratio = div(z, add(real(2 * (nu + k)), mul(z, ratio)));
  const [low, high] = scaledK(nu, z);
  return abs(high) < Infinity ? div(growth, mul(z, add(high, mul(ratio, low)))) : abs(high) === Infinity ? ZERO : high;
}

/** Which way round the origin leads from the right half plane to z. */
const sideOf = (z: Complex): number => (z.im < 0 ? -1 : 1);

function mixed(a: number, x: () => Complex, b: number, y: () => Complex): Complex {
  return add(a === 0 ? ZERO : scaled(x(), a), b === 0 ? ZERO : scaled(y(), b));
}

// Each function returns its value times exp (-shift), which is applied before anything can overflow.

export function besselI(nu: number, z: Complex, shift = 0): Complex {
  if (isZero(z)) return real(nu === 0 ? 1 : nu > 0 || Number.isInteger(nu) ? 0 : Infinity);
  if (z.re < 0) return mul(halfTurns(nu * sideOf(z)), besselI(nu, neg(z), shift));
  if (nu >= 0) return rightI(nu, z, shift);
  return mixed(
    1,
    () => rightI(-nu, z, shift),
    (2 / Math.PI) * halfTurns(-nu).im,
    () => besselK(nu, z, real(shift)),
  );
}

export function besselK(order: number, z: Complex, shift = ZERO): Complex {
  const nu = Math.abs(order);
  if (isZero(z)) return real(Infinity);
  if (z.re >= 0) {
    const [value] = scaledK(nu, z);
    return abs(value) === Infinity ? real(Infinity) : mul(value, exp(neg(add(z, shift))));
  }
  const growing = mul(rightI(nu, neg(z), shift.re), exp(new Complex(0, -shift.im)));
  return add(mul(halfTurns(-nu * sideOf(z)), besselK(nu, neg(z), shift)), overI(scaled(growing, Math.PI * sideOf(z))));
}

export function besselJ(nu: number, z: Complex, shift = 0): Complex {
  if (nu < 0)
    return mixed(
      halfTurns(nu).re,
      () => besselJ(-nu, z, shift),
      halfTurns(nu).im,
      () => besselY(-nu, z, shift),
    );
  return mul(halfTurns((nu * sideOf(z)) / 2), besselI(nu, scaled(overI(z), sideOf(z)), shift));
}

export function besselY(nu: number, z: Complex, shift = 0): Complex {
  if (nu < 0)
    return mixed(
      halfTurns(nu).re,
      () => besselY(-nu, z, shift),
      -halfTurns(nu).im,
      () => besselJ(-nu, z, shift),
    );
  if (z.im < 0) return conj(besselY(nu, conj(z), shift));
  if (isZero(z) || (z.re > 0 && abs(z) < nu && abs(scaledK(nu, overI(z))[0]) === Infinity)) return real(-Infinity);
  const first = hankel(1, nu, z, real(shift));
  return overI(sub(first, besselJ(nu, z, shift)));
}

export function hankel(kind: 1 | 2, nu: number, z: Complex, shift = ZERO): Complex {
  const sign = kind === 1 ? 1 : -1;
  if (z.re < 0 && sideOf(z) !== sign) {
    const twice = scaled(mul(besselJ(nu, z, shift.re), exp(new Complex(0, -shift.im))), 2);
    return sub(twice, hankel(kind === 1 ? 2 : 1, nu, z, shift));
  }
  return scaled(mul(halfTurns((-sign * (nu + 1)) / 2), besselK(nu, scaled(overI(z), sign), shift)), 2 / Math.PI);
}

/** Ai, its derivative, Bi and its derivative, for `which` from 0 to 3. */
export function airy(which: number, z: Complex, isScaled: boolean): Complex {
  if (abs(z) < 1e-20)
    return real([0.3550280538878172, -0.2588194037928068, 0.6149266274460007, 0.4482883573538264][which]);
  const phase = (x: Complex): Complex => scaled(mul(x, sqrt(x)), 2 / 3);
  const shift = !isScaled ? ZERO : which < 2 ? neg(phase(z)) : real(Math.abs(phase(z).re));
  const x = z.re >= 0 ? z : neg(z);
  const [nu, lead] = which % 2 ? [2 / 3, x] : [1 / 3, sqrt(x)];
  if (z.re >= 0 && which < 2)
    return scaled(mul(lead, besselK(nu, phase(x), shift)), (which ? -1 : 1) / (Math.PI * Math.sqrt(3)));
  const [plus, minus] = [nu, -nu].map((order) => (z.re >= 0 ? besselI : besselJ)(order, phase(x), shift.re));
  const sum = z.re >= 0 || which % 3 === 0 ? add(plus, minus) : which === 1 ? sub(plus, minus) : sub(minus, plus);
  return mul(scaled(mul(lead, sum), which < 2 ? 1 / 3 : 1 / Math.sqrt(3)), exp(new Complex(0, -shift.im)));
}

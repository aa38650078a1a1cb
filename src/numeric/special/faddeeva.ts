/** The error functions of a complex argument. */
import { ONE, abs, add, div, exp, mul, neg, overI, real, scaled, sub, timesI } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";

const ROOT_PI = Math.sqrt(Math.PI);

function gaussian({ re, im }: Complex): Complex {
  return exp(new Complex((im - re) * (im + re), re === 0 || im === 0 ? 0 : -2 * re * im));
}

/** exp (-z^2) erfc (-iz), by the trapezoidal rule with a correction for the pole (Matta and Reichel, 1971). */
function faddeeva(z: Complex): Complex {
  if (z.im < 0) return sub(scaled(gaussian(z), 2), faddeeva(neg(z)));
  if (abs(z) > 1e8) return div(new Complex(0, 1 / ROOT_PI), z);
  const h = 0.5;
  // Of two grids, the one whose nodes keep away from the pole.
  const shifted = Math.abs(z.re / h - Math.round(z.re / h)) < 0.25;
  let sum = shifted ? real(0) : div(real(0.5), z);
  for (let t = shifted ? 6.75 : 7; t > 0; t -= h)
    sum = add(sum, div(scaled(z, Math.exp(-t * t)), mul(sub(z, real(t)), add(z, real(t)))));
  const rule = timesI(scaled(sum, (2 * h) / Math.PI));
  if (z.im >= Math.PI / h) return rule;
  const wave = exp(overI(scaled(z, (2 * Math.PI) / h)));
  return add(rule, div(scaled(gaussian(z), 2), shifted ? add(ONE, wave) : sub(ONE, wave)));
}

export function complexErfcx(z: Complex): Complex {
  return faddeeva(timesI(z));
}

export function complexErfc(z: Complex): Complex {
  return z.re < 0 ? sub(real(2), complexErfc(neg(z))) : mul(gaussian(z), complexErfcx(z));
}

export function complexErf(z: Complex): Complex {
  if (!(abs(z) < 1)) {
    const { re, im } = complexErfc(z);
    return new Complex(z.re === 0 ? 0 : 1 - re, -im);
  }
  const square = neg(mul(z, z));
  let sum = real(0);
  for (let k = 20; k >= 0; k--) sum = add(real(1 / (2 * k + 1)), scaled(mul(sum, square), 1 / (k + 1)));
  return scaled(mul(z, sum), 2 / ROOT_PI);
}

export function complexErfi(z: Complex): Complex {
  return z.im === 0 && Math.abs(z.re) > 27 ? real(z.re * Infinity) : overI(complexErf(timesI(z)));
}

export function complexDawson(z: Complex): Complex {
  return scaled(abs(z) < 1 ? mul(gaussian(z), complexErfi(z)) : overI(sub(faddeeva(z), gaussian(z))), ROOT_PI / 2);
}

/** Polynomials as lists of coefficients, the highest power first. */
import { kernelFor } from "./blocks/kernel.js";
import { evaluateTerms, LARGEST_STEP, step, type Term } from "./blocks/terms.js";
import { ONE, ZERO, abs, add, div, isZero, mul, neg, scaled, sub } from "./complex-arithmetic.js";
import type { Complex } from "./complex.js";
import { eigen } from "./linear/eigen.js";
import { Matrix, type Poll } from "./linear/matrix.js";
import { convolve } from "./transforms/convolution.js";

export type Polynomial = readonly Complex[];

/** Horner's rule at every element of x. */
export function evaluate(coefficients: Matrix, x: Matrix, poll?: Poll): Matrix {
  const [c, y] = [coefficients.re, Matrix.zeros(x.rows, x.columns)];
  if (!coefficients.im && !x.im && c.length > 1 && 2 * c.length < LARGEST_STEP && kernelFor(y.re.length) !== null) {
    let value: Term = c[0];
    for (let k = 1; k < c.length; k++) value = step("add", step("multiply", value, x.re), c[k]);
    evaluateTerms([value], [y.re]);
    return y;
  }
  for (let i = 0; i < y.re.length && c.length > 0; i++) {
    if ((i & 4095) === 4095 && c.length > 32) poll?.();
    if (coefficients.im || x.im) {
      let value = coefficients.at(0);
      for (let k = 1; k < c.length; k++) value = add(mul(value, x.at(i)), coefficients.at(k));
      y.put(i, value);
    } else {
      let value = c[0];
      for (let k = 1; k < c.length; k++) value = value * x.re[i] + c[k];
      y.re[i] = value;
    }
  }
  return y;
}

/** Without leading coefficients of size up to `tolerance`. Zero keeps one. */
export function reduced(c: Polynomial, tolerance = 0): Polynomial {
  const first = c.findIndex((each) => !(abs(each) <= tolerance));
  return first < 0 ? [ZERO] : c.slice(first);
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length === 0 || b.length === 0) return [];
  return convolve(Matrix.of(a), [a.length], Matrix.of(b), [b.length]).entries();
}

export function sum(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length < b.length) return sum(b, a);
  return a.map((each, k) => add(each, b[k - a.length + b.length] ?? ZERO));
}

/** The quotient, and the remainder at the length of `dividend`. */
export function divide(dividend: Polynomial, divisor: Polynomial): [Polynomial, Polynomial] {
  const [quotient, rest]: Complex[][] = [[], [...dividend]];
  for (let k = 0; k + divisor.length <= dividend.length; k++) {
    quotient.push(div(rest[k], divisor[0]));
    divisor.forEach((each, j) => (rest[k + j] = j === 0 ? ZERO : sub(rest[k + j], mul(each, quotient[k]))));
  }
  return [quotient, rest];
}

export function derivative(c: Polynomial): Polynomial {
  return c.length === 1 ? [ZERO] : c.slice(0, -1).map((each, k) => scaled(each, c.length - 1 - k));
}

export function fromRoots(roots: readonly Complex[]): Polynomial {
  return roots.reduce<Polynomial>(
    (c, root) => [...c, ZERO].map((each, k) => (k === 0 ? each : sub(each, mul(root, c[k - 1])))),
    [ONE],
  );
}

export function companion(c: Polynomial): Matrix {
  const n = c.length - 1;
  return Matrix.from(n, n, (i, j) => (i === 0 ? div(neg(c[j + 1]), c[0]) : i === j + 1 ? ONE : ZERO));
}

/** The eigenvalues of the companion matrix, and then the roots at zero. The coefficients must be finite. */
export function rootsOf(given: Polynomial, poll?: Poll): Complex[] {
  const largest = given.reduce((most, each) => Math.max(most, abs(each)), 0);
  const c = reduced(given, largest / Number.MAX_VALUE);
  const end = c.findLastIndex((each) => !isZero(each)) + 1;
  return end === 0 ? [] : [...eigen(companion(c.slice(0, end)), 0, poll).values, ...c.slice(end)];
}

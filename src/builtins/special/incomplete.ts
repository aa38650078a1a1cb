/** The incomplete gamma and beta functions, their inverses, and the derivatives of log gamma. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, add, div, log, mul, real, scaled, sub } from "../../numeric/complex-arithmetic.js";
import { complexTan } from "../../numeric/complex-functions.js";
import { type Complex, complexPower } from "../../numeric/complex.js";
import { exp } from "../../numeric/exponential.js";
import { gamma, logGamma } from "../../numeric/special/gamma.js";
import { type Value, dimsOf, isComplex, isFloat, realParts } from "../../values/index.js";
import { elementReader, arrayFrom, mapReals, packaged, refuseAny } from "./elements.js";

const TAIL = p.optional(p.oneOf("TAIL", ["lower", "upper"]), "lower");
const MOST_TERMS = 1e6;

/** The lower function times gamma (a + 1) exp (x) / x^a. Kummer's transformation avoids cancellation below zero. */
function scaledLowerSeries(x: number, a: number): number {
  let [term, sum] = x < 0 ? [exp(x), exp(x)] : [1, 1];
  if (x < -700) return NaN;
  for (let k = 1; k < MOST_TERMS && (k < -x || term > 1e-17 * sum); k++) {
    term *= x < 0 ? -x / k : x / (a + k);
    sum += x < 0 ? (term * a) / (a + k) : term;
  }
  return sum;
}

/** The upper function with the same factor, by Legendre's continued fraction, for x above a and 1. */
function scaledUpperFraction(x: number, a: number): number {
  let tail = 0;
  for (let k = Math.min(Math.ceil(120 + 10 * Math.sqrt(a)), MOST_TERMS); k >= 1; k--)
    tail = (k * (a - k)) / (x - a + 2 * k + 1 + tail);
  return a / (x - a + 1 + tail);
}

/** From this shape on, the package's gammainc can be wrong in the third digit, as at x = 1031.6, a = 1000. */
const LARGE_SHAPE = 20;
/** From here on, the first term of Temme's uniform expansion is accurate, and the series would be long. */
const HUGE_SHAPE = 1e9;

/** x/a - 1 - log (x/a), without cancellation. */
function logDeficit(x: number, a: number): number {
  const t = (x - a) / a;
  if (Math.abs(t) > 0.25) return t - Math.log(x / a);
  let sum = 0;
  for (let k = 30; k >= 2; k--) sum = 1 / k - t * sum;
  return t * t * sum;
}

function regularisedGamma(x: number, a: number, upper: boolean, call: Call): number {
  const { gammainc: forSmallShape, erfcx } = packaged(call);
  if (a < LARGE_SHAPE || !(x > 0)) return forSmallShape(x, a, true, upper);
  const [deficit, beyond, s] = [logDeficit(x, a), x > a, 1 / (a * a)];
  const stirling = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a;
  const density = exp(-a * deficit - stirling) / Math.sqrt(2 * Math.PI * a);
  const eta = Math.sqrt(2 * deficit) * (beyond ? 1 : -1);
  const skew = Math.abs(eta) < 1e-4 ? eta / 12 - 1 / 3 : a / (x - a) - 1 / eta;
  const temme = (): number => Math.sqrt((Math.PI * a) / 2) * erfcx(Math.sqrt(a * deficit)) + (beyond ? skew : -skew);
  const tail =
    density * (a > HUGE_SHAPE ? temme() * exp(stirling) : beyond ? scaledUpperFraction(x, a) : scaledLowerSeries(x, a));
  return beyond === upper ? tail : 1 - tail;
}

function incompleteGamma(x: number, a: number, upper: boolean, isScaled: boolean, call: Call): number | Complex {
  const either = (lower: number, other: number): number => (upper ? other : lower);
  if (Number.isNaN(x + 0 * Math.sign(a))) return NaN;
  if (a === 0) return either(isScaled ? exp(x) : 1, 0);
  if (x === 0 || a === Infinity) return isScaled ? either(1, Infinity) : either(0, 1);
  if (x === Infinity) return either(isScaled ? Infinity : 1, 0);
  if (a === 1 && !isScaled) return either(-Math.expm1(-x), exp(-x));
  if (a === 1) return either(Math.expm1(x), 1) / x;
  if (x < 0) {
    const factor = div(
      scaled(Number.isInteger(a) ? real(x ** a) : complexPower(x, 0, a, 0), exp(-x)),
      real(gamma(a + 1)),
    );
    const lower = real(scaledLowerSeries(x, a));
    if (isScaled) return upper ? sub(div(ONE, factor), lower) : lower;
    return upper ? sub(ONE, mul(factor, lower)) : mul(factor, lower);
  }
  const plain = (side: boolean): number => regularisedGamma(x, a, side, call);
  if (!isScaled) return plain(upper);
  if (a > HUGE_SHAPE && Math.abs(x / a - 1) < 1e-3)
    throw call.error("A is too large for the scaled function near X = A");
  const beyond = x > Math.max(a, 1);
  const small = beyond ? scaledUpperFraction(x, a) : scaledLowerSeries(x, a);
  if (beyond === upper) return small;
  return plain(beyond) > 1e-300 ? small * (plain(upper) / plain(beyond)) : exp(logGamma(a + 1) + x - a * Math.log(x));
}

export const gammainc = builtin({
  name: "gammainc",
  usage: ["Y = gammainc (X, A)", "Y = gammainc (X, A, TAIL)"],
  help: 'Return the integral of exp(-t) t^(A-1) / gamma(A) from 0 to X, or with TAIL "upper" from X on. "scaledlower" and "scaledupper" multiply by gamma(A+1) exp(X) / X^A.',
  params: [
    p.realArray("X"),
    p.realArray("A"),
    p.optional(p.oneOf("TAIL", ["lower", "upper", "scaledlower", "scaledupper"]), "lower"),
  ],
  run([xs, as, tail], call) {
    refuseAny(as, (a) => a < 0, "A must be non-negative", call);
    return mapReals([xs, as], "X and A", call, (x, a) =>
      incompleteGamma(x, a, tail.endsWith("upper"), tail.startsWith("scaled"), call),
    );
  },
});

const outsideUnit = (x: number): boolean => x < 0 || x > 1;

/** Newton's method, for as long as it brings `forward` closer to the target. */
function polished(start: number, target: number, forward: (x: number) => number, slope: (x: number) => number): number {
  let [x, miss] = [start, forward(start) - target];
  for (let step = 0; step < 20; step++) {
    const next = x - miss / slope(x);
    const nextMiss = forward(next) - target;
    if (!(Math.abs(nextMiss) < Math.abs(miss))) break;
    [x, miss] = [next, nextMiss];
  }
  return x;
}

export const gammaincinv = builtin({
  name: "gammaincinv",
  usage: ["X = gammaincinv (Y, A)", "X = gammaincinv (Y, A, TAIL)"],
  help: "Return the X for which gammainc (X, A, TAIL) is Y.",
  params: [p.realArray("Y"), p.realArray("A"), TAIL],
  run([ys, as, tail], call) {
    refuseAny(ys, outsideUnit, "Y must be in the range [0, 1]", call);
    refuseAny(as, (a) => a <= 0, "A must be strictly positive", call);
    const [{ erfcinv, gammaincinv: inverse }, upper] = [packaged(call), tail === "upper"];
    return mapReals([ys, as], "Y and A", call, (y, a) => {
      if (y === 0 || y === 1) return (y === 0) === upper ? Infinity : 0;
      if (!Number.isFinite(a + y)) return a + y;
      const sign = upper ? -1 : 1;
      // The cube root of the variable is nearly normal (Wilson and Hilferty).
      const start =
        a > 1e6 ? a * (1 - 1 / (9 * a) - (sign * erfcinv(2 * y)) / Math.sqrt(4.5 * a)) ** 3 : inverse(y, a, upper);
      const slope = (x: number): number => sign * exp((a - 1) * Math.log(x) - x - logGamma(a));
      return polished(start, y, (x) => regularisedGamma(x, a, upper, call), slope);
    });
  },
});

function checkBetaOperands([x, a, b]: readonly Value[], name: string, call: Call): void {
  refuseAny(x, outsideUnit, `${name} must be in the range [0, 1]`, call);
  refuseAny(a, (part) => part <= 0, "A must be strictly positive", call);
  refuseAny(b, (part) => part <= 0, "B must be strictly positive", call);
  const isHuge = (operand: Value): boolean => realParts(operand).some((part) => part > 1e12 && part < Infinity);
  if (isHuge(a) && isHuge(b)) throw call.error("A and B must not both exceed 1e12");
}

export const betainc = builtin({
  name: "betainc",
  usage: ["Y = betainc (X, A, B)", "Y = betainc (X, A, B, TAIL)"],
  help: 'Return the integral of t^(A-1) (1-t)^(B-1) / beta(A, B) from 0 to X, or with TAIL "upper" from X to 1.',
  params: [p.realArray("X"), p.realArray("A"), p.realArray("B"), TAIL],
  run([xs, as, bs, tail], call) {
    checkBetaOperands([xs, as, bs], "X", call);
    return mapReals([xs, as, bs], "X, A, and B", call, (x, a, b) => {
      if (Number.isFinite(a + b)) return packaged(call).betainc(x, a, b, true, tail === "upper");
      const lower = x === 0 || x === 1 ? x : Math.sign(x * (b - a)) / 2 + 0.5;
      return tail === "upper" ? 1 - lower : lower;
    });
  },
});

export const betaincinv = builtin({
  name: "betaincinv",
  usage: ["X = betaincinv (Y, A, B)", "X = betaincinv (Y, A, B, TAIL)"],
  help: "Return the X for which betainc (X, A, B, TAIL) is Y.",
  params: [p.realArray("Y"), p.realArray("A"), p.realArray("B"), TAIL],
  run([ys, as, bs, tail], call) {
    if (![ys, as, bs].every(isFloat)) throw call.error("Y, A, and B must be floating point values");
    checkBetaOperands([ys, as, bs], "Y", call);
    const [{ betainc: forward, betaincinv: inverse }, upper] = [packaged(call), tail === "upper"];
    return mapReals([ys, as, bs], "Y, A, and B", call, (y, a, b) => {
      if (!Number.isFinite(y + a + b)) return NaN;
      const slope = (x: number): number =>
        (upper ? -1 : 1) *
        exp((a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b));
      return polished(inverse(y, a, b, upper), y, (x) => forward(x, a, b, true, upper), slope);
    });
  },
});

/** The Bernoulli numbers B(2k) over 2k. */
const DIGAMMA_SERIES = [1 / 12, -1 / 120, 1 / 252, -1 / 240, 1 / 132, -691 / 32760, 1 / 12];

function complexDigamma(z: Complex): Complex {
  if (z.re < 0) return sub(complexDigamma(sub(ONE, z)), div(real(Math.PI), complexTan(Math.PI * z.re, Math.PI * z.im)));
  if (z.re < 12) return sub(complexDigamma(add(z, ONE)), div(ONE, z));
  const square = div(ONE, mul(z, z));
  const series = DIGAMMA_SERIES.reduceRight((sum, term) => mul(add(sum, real(term)), square), real(0));
  return sub(sub(log(z), div(real(0.5), z)), series);
}

export const psi = builtin({
  name: "psi",
  usage: ["Y = psi (Z)", "Y = psi (K, Z)"],
  help: "Return the digamma function, the derivative of gammaln, or its Kth derivative.",
  params: [p.anyValue("K"), p.optional(p.anyValue("Z"))],
  run([first, second], call) {
    const k = second === undefined ? 0 : p.nonNegativeInteger("K").check(first, call);
    const zs = p.floatArray("Z", "a floating point variable").check(second ?? first, call);
    if (k > 100) throw call.error("K must be at most 100");
    if (k > 0 && isComplex(zs)) throw call.error("Z must be a floating point and real variable for polygamma (K > 0)");
    if (k > 0) refuseAny(zs, (x) => x < 0, "Z must be non-negative for polygamma (K > 0)", call);
    const [{ digamma, polygamma }, at] = [packaged(call), elementReader(zs)];
    return arrayFrom(dimsOf(zs), [zs], call, (i) => {
      const z = at(i);
      if (z.im !== 0) return complexDigamma(z);
      if (z.re <= 0 && Number.isInteger(z.re)) return k % 2 ? Infinity : -Infinity;
      return k === 0 ? digamma(z.re) : polygamma(k, z.re);
    });
  },
});

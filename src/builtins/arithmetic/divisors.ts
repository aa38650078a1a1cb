/** Greatest common divisors and least common multiples. */
import { builtin, p } from "../../interpreter/declare.js";
import { ONE, ZERO, abs, div, mul, sub } from "../../numeric/complex-arithmetic.js";
import { Complex } from "../../numeric/complex.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import { binomial } from "../../numeric/special/factorial.js";
import { binaryOperation, broadcastDims, forEachPair } from "../../operations/index.js";
import {
  type ArrayClass,
  type ArrayValue,
  type Dims,
  LIMITS,
  type NumArray,
  type Value,
  allocate,
  commonDims,
  convertClass,
  countOf,
  dimsOf,
  fail,
  fromDoubles,
  isWideClass,
  makeArray,
  realParts,
  toArray,
} from "../../values/index.js";
import { combineFloats, combinePairs, widerClass } from "./pairs.js";

function realGcd(x: number, y: number): number {
  let [a, b] = [Math.abs(x), Math.abs(y)];
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** `[g, u, v]` with `g = u * x + v * y`. */
function wholeBezout(x: bigint, y: bigint): bigint[] {
  let current = x < 0n ? [-x, -1n, 0n] : [x, 1n, 0n];
  let next = y < 0n ? [-y, 0n, -1n] : [y, 0n, 1n];
  while (next[0] !== 0n) {
    const quotient = current[0] / next[0];
    [current, next] = [next, current.map((entry, i) => entry - quotient * next[i])];
  }
  return current;
}

/** Likewise for complex numbers with whole parts. */
function gaussianBezout(x: Complex, y: Complex): Complex[] {
  let current = [x, ONE, ZERO];
  let next = [y, ZERO, ONE];
  if (abs(x) < abs(y)) [current, next] = [next, current];
  // Each remainder is smaller than the last, unless the parts are too large to be exact.
  for (let bound = Infinity; abs(next[0]) > 0 && abs(next[0]) < bound; bound = abs(current[0])) {
    const { re, im } = div(current[0], next[0]);
    const quotient = new Complex(roundHalfAway(re), roundHalfAway(im));
    const reduced = next.map((entry, i) => sub(current[i], mul(quotient, entry)));
    [current, next] = [next, reduced];
  }
  return current;
}

function gaussianGcd(cls: ArrayClass, dims: Dims, a: NumArray, b: NumArray): ArrayValue[] {
  const at = ({ re, im }: NumArray, i: number): Complex => new Complex(Number(re[i]), im?.[i] ?? 0);
  const results = [0, 1, 2].map(() => [allocate("double", countOf(dims)), allocate("double", countOf(dims))]);
  forEachPair(dims, a.dims, b.dims, (place, i, j) =>
    gaussianBezout(at(a, i), at(b, j)).forEach((z, k) => ([results[k][0][place], results[k][1][place]] = [z.re, z.im])),
  );
  return results.map(([re, im]) => fromDoubles(cls, dims, re, im));
}

/** The divisor, and with `extended` also the two coefficients. */
function pairGcd(left: NumArray, right: NumArray, extended: boolean): ArrayValue[] {
  const cls = widerClass(left, right) ?? fail(`gcd: invalid class combination for gcd: ${left.cls} and ${right.cls}`);
  const [a, b] = [toArray(convertClass(left, cls)), toArray(convertClass(right, cls))];
  if (![a, b].every((x) => realParts(x).every(Number.isInteger) && (x.im ?? []).every(Number.isInteger))) {
    fail("gcd: all values must be integers");
  }
  const dims = broadcastDims("gcd", a.dims, b.dims);
  if (a.isComplex || b.isComplex) return gaussianGcd(cls, dims, a, b);
  if (!extended) return [combinePairs("gcd", cls, a, b, { real: realGcd, wide: (x, y) => wholeBezout(x, y)[0] })];
  const results = [0, 1, 2].map(() => allocate(cls, countOf(dims)));
  forEachPair(dims, a.dims, b.dims, (at, i, j) =>
    // A negative coefficient of an unsigned class wraps around, as in Octave.
    wholeBezout(BigInt(a.re[i]), BigInt(b.re[j])).forEach(
      (x, k) => (results[k][at] = isWideClass(cls) ? x : Number(x)),
    ),
  );
  return results.map((data) => makeArray(cls, dims, data));
}

export const gcd = builtin({
  name: "gcd",
  usage: ["G = gcd (A1, A2, ...)", "[G, V1, V2, ...] = gcd (A1, A2, ...)"],
  help: "Return the greatest common divisor, element by element. Further outputs are integers with G = V1 .* A1 + V2 .* A2 + ...",
  params: [p.array("A1"), p.array("A2"), p.rest(p.array("A3"))],
  outputs: Infinity,
  scalars: (x, y) => (Number.isInteger(x) && Number.isInteger(y) ? realGcd(x, y) : undefined),
  run([first, second, others], { nargout, runtime }) {
    let results: Value[] = pairGcd(first, second, nargout > 1);
    for (const next of others) {
      const [divisor, factor, coefficient] = pairGcd(toArray(results[0]), next, nargout > 1);
      const earlier = nargout > 1 ? results.slice(1).map((old) => binaryOperation(".*", old, factor, runtime)) : null;
      results = earlier ? [divisor, ...earlier, coefficient] : [divisor];
    }
    return results;
  },
});

export const lcm = builtin({
  name: "lcm",
  usage: ["L = lcm (X, Y, ...)"],
  help: "Return the least common multiple, element by element.",
  params: [p.numeric("X"), p.numeric("Y"), p.rest(p.numeric("Z"))],
  run([first, second, others], call) {
    const { runtime } = call;
    if (!commonDims(call.args.map(dimsOf))) throw call.error("all args must be the same size or scalar");
    return [second, ...others].reduce<Value>((multiple, next) => {
      const [divisor] = pairGcd(toArray(multiple), next, false);
      // Where both are zero, so is the divisor, and any other will do.
      const nonzero = binaryOperation("+", divisor, binaryOperation("==", divisor, 0, runtime), runtime);
      return binaryOperation(".*", multiple, binaryOperation("./", next, nonzero, runtime), runtime);
    }, first);
  },
});

export const bincoeff = builtin({
  name: "bincoeff",
  usage: ["B = bincoeff (N, K)"],
  help: "Return the binomial coefficient of N and K, element by element. N may be any real number.",
  params: [p.realArray("N"), p.realArray("K")],
  run([n, k], call) {
    if (!commonDims([n.dims, k.dims])) throw call.error("N and K must be of common size or scalars");
    const progress = (factors: number): void => {
      call.runtime.poll();
      if (factors > LIMITS.arrayElements) throw call.error("K is too large");
    };
    return combineFloats("bincoeff", n, k, (x, y) => binomial(x, y, progress));
  },
});

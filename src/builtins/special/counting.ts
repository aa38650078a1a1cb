/** Primes, combinations and permutations. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import { exactBinomial, factorial } from "../../numeric/special/factorial.js";
import { isPrime, primeFactors, sieve } from "../../numeric/special/primes.js";
import { copyListed, elementAt, finish, mapPlanes, valuesEqual, withDims } from "../../operations/index.js";
import {
  type Collection,
  EMPTY,
  type Value,
  allocate,
  checkedContainerCount,
  checkedCount,
  convertData,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isIntegerClass,
  isNumeric,
  isVector,
  logicalArray,
  makeArray,
  numelOf,
  realParts,
  rowVector,
  toArray,
  toNumber,
} from "../../values/index.js";
import { collection } from "../arrays/arguments.js";

function isGaussianPrime(re: number, im: number): boolean {
  const size = Math.abs(re + im);
  return re === 0 || im === 0 ? size % 4 === 3 && isPrime(size) : isPrime(BigInt(re) ** 2n + BigInt(im) ** 2n);
}

export const isprime = builtin({
  name: "isprime",
  usage: ["TF = isprime (X)"],
  help: "Tell which elements are prime numbers. Complex elements are tested as Gaussian integers.",
  params: [p.array("X")],
  borrows: true,
  scalar: (x) => (Number.isInteger(x) ? isPrime(Math.abs(x)) : undefined),
  run([x], call) {
    const [re, im] = [realParts(x), imaginaryParts(x)];
    if (!re.every(Number.isInteger) || im?.every(Number.isInteger) === false)
      throw call.error("X contains non-integer entries");
    const flags = allocate("logical", x.numel);
    for (let i = 0; i < flags.length; i++) {
      if (i % 1024 === 0) call.runtime.poll();
      const exact = x.re[i];
      flags[i] = Number(im ? isGaussianPrime(re[i], im[i]) : isPrime(exact < 0 ? -exact : exact));
    }
    return logicalArray(x.dims, flags);
  },
});

export const primes = builtin({
  name: "primes",
  usage: ["P = primes (N)"],
  help: "Return a row of all primes up to N.",
  params: [p.realScalar("N")],
  run([n], call) {
    if (!(n < Infinity)) throw call.error("N must be finite (not +Inf or NaN)");
    const { cls } = toArray(call.args[0]);
    const composite = allocate("logical", Math.max(0, Math.floor((n + 1) / 2)));
    sieve(composite, () => call.runtime.poll());
    const found = allocate("double", n < 2 ? 0 : composite.reduce((count, flag) => count + 1 - flag, 1)).fill(2);
    for (let k = 1, at = 1; at < found.length; k++) if (!composite[k]) found[at++] = 2 * k + 1;
    return fromDoubles(cls === "logical" ? "double" : cls, [1, found.length], found);
  },
});

export const factor = builtin({
  name: "factor",
  usage: ["PF = factor (Q)", "[PF, N] = factor (Q)"],
  help: "Return the prime factors of Q in increasing order. With two outputs, return each once, and how often it occurs.",
  params: [p.nonNegativeInteger("Q", "a real non-negative integer")],
  outputs: 2,
  run([q], call) {
    const { cls, re } = toArray(call.args[0]);
    if (!isIntegerClass(cls) && q > 2 ** (cls === "single" ? 24 : 53))
      throw call.error("Q too large to factor (> flintmax)");
    const all = primeFactors(BigInt(re[0]));
    const listed = call.nargout > 1 ? [...new Set(all)] : all;
    const counts = listed.map((prime) => all.filter((other) => other === prime).length);
    return [makeArray(cls, [1, listed.length], convertData(BigUint64Array.from(listed), cls)), rowVector(counts)];
  },
});

export const factorials = builtin({
  name: "factorial",
  usage: ["F = factorial (N)"],
  help: "Return the product of the whole numbers from 1 to N, for each element.",
  params: [p.array("N")],
  borrows: true,
  scalar: (n) => (Number.isInteger(n) && n >= 0 ? factorial(n) : undefined),
  run([n], call) {
    if (n.isComplex || realParts(n).some((x) => x < 0 || x !== Math.trunc(x)))
      throw call.error("all N must be real non-negative integers");
    return fromDoubles(floatClassOf(n), n.dims, realParts(n).map(factorial));
  },
});

/** A matrix of elements of `items`. `advance` turns the positions of one row into those of the next. */
function selections(items: Collection, rows: number, row: number[], advance: () => void, call: Call): Value {
  const places = allocate("int32", rows * row.length);
  for (let i = 0; i < rows; i++, advance()) {
    if (i % 4096 === 0) call.runtime.poll();
    for (let j = 0; j < row.length; j++) places[i + j * rows] = row[j];
  }
  return finish(mapPlanes(items, [rows, row.length], places.length, (to, from) => copyListed(to, 0, from, 0, places)));
}

export const nchoosek = builtin({
  name: "nchoosek",
  usage: ["C = nchoosek (N, K)", "C = nchoosek (SET, K)"],
  help: "Return the number of ways to choose K of N things. Given a vector, return all the choices, one per row.",
  params: [collection("N"), p.nonNegativeInteger("K", "an integer >= 0")],
  run([items, k], call) {
    if (!isVector(items)) throw call.error("first argument must be a scalar or a vector");
    if (items.numel === 1 && isNumeric(items)) {
      const n = toNumber(items);
      if (imaginaryParts(items) || !Number.isInteger(n) || n < k)
        throw call.error("N must be a non-negative integer >= K");
      const classes = call.args.map((arg) => toArray(arg).cls);
      const cls = classes.find(isIntegerClass) ?? classes.find((other) => other === "single") ?? "double";
      const count = exactBinomial(n, k);
      const result = fromDoubles(cls, [1, 1], Float64Array.of(count));
      if (count > 2 ** 53 || toNumber(result) !== count)
        call.runtime.warn("Octave:nchoosek:large-output-float", "nchoosek: possible loss of precision");
      return result;
    }
    const n = items.numel;
    if (k > n) return finish(mapPlanes(items, [0, k], 0, () => undefined));
    const row = positions(checkedContainerCount(k));
    const advance = (): void => {
      const moved = row.findLastIndex((position, j) => position < n - k + j);
      for (let j = moved, next = row[moved] + 1; j >= 0 && j < k; j++) row[j] = next++;
    };
    return selections(items, exactBinomial(n, k), row, advance, call);
  },
});

/** For each element, the position of the first one that equals it. */
function firstEquals(items: Value, call: Call): number[] {
  const elements = positions(checkedContainerCount(numelOf(items))).map((i) => elementAt(items, i));
  return elements.map((element, i) => {
    call.runtime.poll();
    return elements.findIndex((other, j) => j === i || valuesEqual(other, element));
  });
}

export const perms = builtin({
  name: "perms",
  usage: ["P = perms (V)", 'P = perms (V, "unique")'],
  help: 'Return all orderings of the elements of V, one per row, in decreasing order. With "unique", equal elements give no repeated rows.',
  params: [collection("V"), p.optional(p.oneOf("OPTION", ["unique"]))],
  run([given, unique], call) {
    if (!unique) checkedCount(factorial(given.numel));
    const sorts = given.kind === "array" && given.cls !== "logical";
    const items = sorts ? toArray(call.runtime.call("sort", withDims(given, [1, given.numel]))) : given;
    const row = (unique ? firstEquals(items, call) : positions(items.numel)).sort((a, b) => b - a);
    // The multinomial coefficient, which is N! where all positions differ.
    const count = row.reduce((product, position, j) => (product * (j + 1)) / (j + 1 - row.indexOf(position)), 1);
    const advance = (): void => {
      const pivot = row.findLastIndex((position, j) => position > row[j + 1]);
      if (pivot < 0) return;
      const smaller = row.findLastIndex((position) => position < row[pivot]);
      [row[pivot], row[smaller]] = [row[smaller], row[pivot]];
      row.push(...row.splice(pivot + 1).reverse());
    };
    return selections(items, checkedCount(count), row, advance, call);
  },
});

export const listPrimes = builtin({
  name: "list_primes",
  usage: ["P = list_primes (N)"],
  help: "List the first N primes, by default 25.",
  params: [p.optional(p.nonNegativeInteger("N"), 25)],
  run([count], { runtime }) {
    if (count === 0) return EMPTY;
    // Rosser's bound on the Nth prime holds from the sixth on.
    const bound = count < 6 ? 11 : count * (Math.log(count) + Math.log(Math.log(count)));
    return rowVector(realParts(runtime.call("primes", Math.ceil(bound))).slice(0, count));
  },
});

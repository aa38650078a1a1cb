/** The largest and smallest elements. NaN is passed over unless there is nothing else. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { firstOne, foldTerm } from "../../numeric/blocks/folds.js";
import { LONG_ARRAY, kernelFor } from "../../numeric/blocks/kernel.js";
import { type Term, evaluateTerms, step } from "../../numeric/blocks/terms.js";
import {
  broadcastDims,
  combineLong,
  concatenate,
  copyRun,
  forEachPair,
  forEachRun,
  gather,
  gatherInLanes,
  Lanes,
  onIntegers,
  placesInLanes,
  reshape,
  sortKeys,
  toIndices,
} from "../../operations/index.js";
import {
  allocate,
  allocateUnset,
  type ArrayClass,
  type ArrayValue,
  convertClass,
  countOf,
  emptyValues,
  floatClassOf,
  fromDoubles,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isLogical,
  isScalar,
  isWideClass,
  matrix,
  type NumArray,
  realParts,
  toArray,
  typeName,
  type Value,
  wrongType,
} from "../../values/index.js";
import { plainVector, reducible } from "../arrays/arguments.js";
import { leading } from "../lenient.js";
import { optionPairs } from "../options.js";
import { nonzeroFlags } from "./folding.js";
import { ABSOLUTE, applyMapping, magnitudesIfComplex } from "./mapping.js";
import { combinePairs, widerClass } from "./pairs.js";

/** 1 to look for the largest, -1 for the smallest. */
type Direction = 1 | -1;

/** The position of the first extreme key. */
function extremeAt(keys: Float64Array, direction: Direction): number {
  let at = 0;
  while (at < keys.length && keys[at] !== keys[at]) at++;
  if (at === keys.length) return 0;
  let best = direction * keys[at];
  for (let i = at + 1; i < keys.length; i++) {
    if (direction * keys[i] > best) {
      best = direction * keys[i];
      at = i;
    }
  }
  return at;
}

function runningExtremes(to: Int32Array, keys: Float64Array, direction: Direction): void {
  for (let i = 0, at = 0; i < keys.length; i++) {
    if (direction * keys[i] > direction * keys[at] || (Number.isNaN(keys[at]) && !Number.isNaN(keys[i]))) at = i;
    to[i] = at;
  }
}

/** For a long real array whose elements doubles can hold. The smallest element is the largest of the negated ones. */
function longExtremes(array: NumArray, lanes: Lanes, direction: Direction, withPlaces: boolean): Value[] {
  const { re, cls } = array;
  const totals = allocateUnset(lanes.count);
  const places = withPlaces ? allocateUnset(lanes.count) : undefined;
  foldTerm("largest", direction === 1 ? re : step("negate", re), lanes, -Infinity, { totals, places });
  const first = firstOne(step("equal", totals, -Infinity), 0, totals.length);
  if (direction === -1) evaluateTerms([step("negate", totals)], [totals]);
  // A lane that has nothing but NaN and the opposite infinity still has its starting value.
  for (let lane = first; lane >= 0; lane = totals.indexOf(-direction * Infinity, lane + 1)) {
    const keys = new Float64Array(lanes.length);
    copyRun(keys, 0, re, lanes.start(lane), lanes.length, lanes.stride);
    const at = extremeAt(keys, direction);
    totals[lane] = keys[at];
    if (places) places[lane] = at + 1;
  }
  const dims = lanes.dimsWith(1);
  return [fromDoubles(cls, dims, totals), ...(places ? [matrix(dims, places)] : [])];
}

function extremesAlong(array: NumArray, dim: number | undefined, direction: Direction, withPlaces: boolean): Value[] {
  const numbers = array.cls === "char" ? toArray(convertClass(array, "double")) : array;
  const lanes = new Lanes(array.dims, dim);
  if (!array.isComplex && !isWideClass(array.cls) && kernelFor(array.numel) !== null)
    return longExtremes(numbers, lanes, direction, withPlaces);
  const length = Math.min(lanes.length, 1);
  let isTied = false;
  const placesBy = (all: Float64Array): Int32Array =>
    placesInLanes(lanes, all, length, (to, keys) => {
      to[0] = extremeAt(keys, direction);
      isTied ||= array.isComplex && (!Number.isFinite(keys[to[0]]) || keys.includes(keys[to[0]], to[0] + 1));
    });
  // Magnitudes settle most searches among complex numbers, and need no sorting.
  const bySize = placesBy(sortKeys(magnitudesIfComplex(numbers)));
  const places = isTied ? placesBy(sortKeys(numbers)) : bySize;
  return [gatherInLanes(numbers, lanes, length, places), toIndices(places, lanes.dimsWith(length))];
}

/** Complex operands compare by magnitude, and a NaN in either wins. */
function complexExtremes(name: string, cls: ArrayClass, a: NumArray, b: NumArray, direction: Direction): Value {
  const dims = broadcastDims(name, a.dims, b.dims);
  const [x, y] = [a, b].map((z) => realParts(applyMapping(ABSOLUTE, z)));
  const positions = allocate("int32", countOf(dims));
  forEachPair(dims, a.dims, b.dims, (at, i, j) => {
    positions[at] = direction * x[i] >= direction * y[j] || Number.isNaN(x[i]) ? i : x.length + j;
  });
  const columns = [a, b].map((z) => reshape(convertClass(z, cls), [z.numel, 1]));
  return gather(concatenate(columns, 0), dims, positions);
}

function extremeTerm(direction: Direction): (x: Term, y: Term) => Term {
  return (x, y) => step(direction === 1 ? "larger" : "smaller", x, y);
}

/** Where they tie, the element of `a` wins. */
function pairwiseExtremes(name: string, a: NumArray, b: NumArray, direction: Direction): ArrayValue {
  const dims = broadcastDims(name, a.dims, b.dims);
  const long = combineLong("double", dims, a, b, extremeTerm(direction));
  if (long !== undefined) return long;
  const result = allocate("double", countOf(dims));
  const [x, y] = [realParts(a), realParts(b)];
  forEachRun(dims, a.dims, b.dims, (at, count, i, di, j, dj) => {
    for (const end = at + count; at < end; at++, i += di, j += dj) {
      result[at] = direction * y[j] > direction * x[i] || x[i] !== x[i] ? y[j] : x[i];
    }
  });
  return matrix(dims, result);
}

function extremum(name: string, word: string, direction: Direction): Builtin {
  const pick = (x: number, y: number): number => (direction * y > direction * x || x !== x ? y : x);
  const wide = (x: bigint, y: bigint): bigint => (y > x === (direction === 1) ? y : x);
  const ofPairs = (left: Value, right: Value, call: Call): Value => {
    const cls = isArrayValue(left) && isArrayValue(right) ? widerClass(toArray(left), toArray(right)) : null;
    if (cls === null) throw call.error(`cannot compute ${name} (${typeName(left)}, ${typeName(right)})`);
    if (isComplex(left) || isComplex(right))
      return complexExtremes(name, cls, toArray(left), toArray(right), direction);
    // Between 0 and -0, Octave prefers the operand that is an array.
    const [a, b] = isScalar(left) ? [right, left] : [left, right];
    const bothLogical = isLogical(a) && isLogical(b);
    if (cls === "double" && !bothLogical) return pairwiseExtremes(name, toArray(a), toArray(b), direction);
    return combinePairs(name, bothLogical ? "logical" : cls, a, b, { real: pick, wide, term: extremeTerm(direction) });
  };
  return builtin({
    name,
    usage: [`M = ${name} (X)`, `M = ${name} (X, [], DIM)`, `[M, I] = ${name} (...)`, `M = ${name} (X, Y)`],
    help: `Return the ${word} element along DIM and its first index, or the ${word} of X and Y element by element. NaN is ignored, and complex numbers compare by magnitude.`,
    params: [p.anyValue("X"), p.optional(p.anyValue("Y")), p.optional(leading(p.dimension("DIM")))],
    outputs: 2,
    borrows: true,
    scalars: (x, y) => pick(y, x),
    pair: onIntegers(pick),
    array(x) {
      const vector = plainVector(x);
      return x.numel < LONG_ARRAY ? vector?.[extremeAt(vector, direction)] : undefined;
    },
    run([value, other, dim], call) {
      if (other !== undefined && dim === undefined) {
        if (call.nargout > 1) throw call.error("2 output arguments are not supported for two input arrays");
        return ofPairs(value, other, call);
      }
      const vector = dim === undefined ? plainVector(value) : null;
      if (vector !== null && vector.length > 0 && vector.length < LONG_ARRAY) {
        const at = extremeAt(vector, direction);
        return call.nargout > 1
          ? emptyValues(2)
              .fill(at + 1)
              .fill(vector[at], 0, 1)
          : vector[at];
      }
      if (other !== undefined && !isEmpty(other)) call.runtime.warn("", `${name}: second argument is ignored`);
      return extremesAlong(reducible("X").check(value, call), dim, direction, call.nargout > 1);
    },
  });
}

function runningExtremum(name: string, word: string, direction: Direction): Builtin {
  return builtin({
    name,
    usage: [`M = ${name} (X)`, `M = ${name} (X, DIM)`, `[M, I] = ${name} (...)`],
    help: `Return the ${word} element so far along DIM, and its index. NaN is ignored.`,
    params: [reducible("X"), p.optional(leading(p.dimension("DIM")))],
    outputs: 2,
    borrows: true,
    run([array, dim], call) {
      if (array.cls === "char") wrongType(array, call.name);
      const lanes = new Lanes(array.dims, dim);
      const places = placesInLanes(lanes, sortKeys(array), lanes.length, (to, keys) =>
        runningExtremes(to, keys, direction),
      );
      return [gatherInLanes(array, lanes, lanes.length, places), toIndices(places, array.dims)];
    },
  });
}

export const extrema = [
  extremum("max", "largest", 1),
  extremum("min", "smallest", -1),
  runningExtremum("cummax", "largest", 1),
  runningExtremum("cummin", "smallest", -1),
];

export const rescale = builtin({
  name: "rescale",
  usage: ["B = rescale (A)", "B = rescale (A, L, U)", 'B = rescale (..., "inputmin", LOW, "inputmax", HIGH)'],
  help: "Map the range of A linearly onto L to U, by default 0 to 1. LOW and HIGH replace the extremes of A, and elements beyond them are clipped.",
  params: [p.numeric("A", "a numeric or logical matrix"), p.rest(p.anyValue("OPTION"))],
  run([array, rest], call) {
    if (rest.length % 2 !== 0) throw call.usageError();
    const apply = (fn: string, ...args: Value[]): Value => call.runtime.call(fn, ...args);
    const float = (value: Value, name: string): Value =>
      convertClass(p.numeric(name).check(value, call), floatClassOf(value));
    const hasBounds = rest.length > 0 && !isChar(rest[0]);
    const [lower, upper] = hasBounds ? [float(rest[0], "L"), float(rest[1], "U")] : [0, 1];
    if (nonzeroFlags(toArray(apply("gt", lower, upper))).includes(1)) {
      throw call.error("lower bound L must be smaller than upper bound U");
    }
    const limits = optionPairs(rest.slice(hasBounds ? 2 : 0), p.oneOf("OPTION", ["inputmin", "inputmax"]), call);
    const given = new Map(limits.map(([name, limit]) => [name, float(limit, "a limit")]));
    const x = float(array, "A");
    if (array.numel === 0) return x;
    const low = given.get("inputmin") ?? apply("min", reshape(x, [array.numel, 1]));
    const high = given.get("inputmax") ?? apply("max", reshape(x, [array.numel, 1]));
    // Clipping by min and max would lose NaN, which adding 0 * x brings back.
    const clipped = apply("plus", apply("min", apply("max", x, low), high), apply("times", 0, apply("sign", x)));
    const span = apply("minus", high, low);
    const stretched = apply("times", apply("minus", clipped, low), apply("minus", upper, lower));
    return apply("plus", lower, apply("rdivide", stretched, apply("plus", span, apply("eq", span, 0))));
  },
});

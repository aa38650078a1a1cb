/** Applying a function of two numbers to the elements of two arrays. */
import { p } from "../../interpreter/declare.js";
import type { Term } from "../../numeric/blocks/terms.js";
import {
  arithmeticClass,
  broadcastDims,
  combineLong,
  forEachPair,
  mapPairs,
  roundedFor,
} from "../../operations/index.js";
import {
  type ArrayClass,
  type ArrayValue,
  INTEGER_RANGES,
  type NumArray,
  type Value,
  type WideData,
  allocate,
  convertClass,
  countOf,
  floatClassOf,
  fromDoubles,
  isIntegerClass,
  isNumeric,
  isWideClass,
  makeArray,
  saturate,
  toArray,
  wrongType,
} from "../../values/index.js";

/** Floating point numbers or integers: neither logicals nor characters. */
export const numbers = p.paramKind<NumArray>("numeric", (value, call) => {
  if (!isNumeric(value)) wrongType(value, call.name);
  return toArray(value);
});

/** The class that holds both operands. Integers of one signedness widen; null for all others that do not mix. */
export function widerClass(a: NumArray, b: NumArray): ArrayClass | null {
  if ((a.cls === "char") !== (b.cls === "char")) return null;
  if (!isIntegerClass(a.cls) || !isIntegerClass(b.cls)) return arithmeticClass(a, b);
  const [left, right] = [INTEGER_RANGES[a.cls], INTEGER_RANGES[b.cls]];
  return left.signed !== right.signed ? null : left.bits >= right.bits ? a.cls : b.cls;
}

export interface PairFunction {
  readonly real: (x: number, y: number) => number;
  /** For the 64-bit integer classes. */
  readonly wide: (x: bigint, y: bigint) => bigint;
  /** `real` for long arrays. */
  readonly term?: (x: Term, y: Term) => Term;
}

/** Converts both operands to `cls`, which is also the class of the result, and broadcasts. */
export function combinePairs(name: string, cls: ArrayClass, left: Value, right: Value, fn: PairFunction): ArrayValue {
  const [a, b] = [toArray(convertClass(left, cls)), toArray(convertClass(right, cls))];
  const dims = broadcastDims(name, a.dims, b.dims);
  const long = fn.term && combineLong(cls, dims, a, b, fn.term);
  if (long !== undefined) return long;
  if (!isWideClass(cls)) return fromDoubles(cls, dims, mapPairs(dims, a, b, fn.real));
  const [x, y] = [a.re as WideData, b.re as WideData];
  const result = allocate(cls, countOf(dims));
  forEachPair(dims, a.dims, b.dims, (at, i, j) => (result[at] = saturate(cls, fn.wide(x[i], y[j]))));
  return makeArray(cls, dims, result);
}

/** Like `combinePairs`, for real functions whose result is floating point. */
export function combineFloats(
  name: string,
  a: Value,
  b: Value,
  real: PairFunction["real"],
  term?: PairFunction["term"],
): ArrayValue {
  const cls = floatClassOf(a, b);
  const [x, y] = [roundedFor(cls, toArray(a)), roundedFor(cls, toArray(b))];
  const dims = broadcastDims(name, x.dims, y.dims);
  return (term && combineLong(cls, dims, x, y, term)) ?? fromDoubles(cls, dims, mapPairs(dims, x, y, real));
}

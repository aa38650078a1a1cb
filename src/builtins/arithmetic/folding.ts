/** Sums and products along a dimension, for every class. */
import { firstOne, foldTerm } from "../../numeric/blocks/folds.js";
import { kernelFor } from "../../numeric/blocks/kernel.js";
import { type Term, evaluateTerms, step } from "../../numeric/blocks/terms.js";
import { Complex } from "../../numeric/complex.js";
import { sumOf } from "../../numeric/sums.js";
import { Lanes, complexOperation } from "../../operations/index.js";
import {
  allocate,
  allocateUnsetOf,
  type ArrayClass,
  type ArrayValue,
  countOf,
  type FloatClass,
  type FloatData,
  fromDoubles,
  imaginaryParts,
  isFloatClass,
  isIntegerClass,
  isWideClass,
  makeArray,
  type NumArray,
  realParts,
  roundingOf,
  saturate,
  zeroArray,
} from "../../values/index.js";

export interface Fold {
  readonly identity: number;
  /** The loops for real doubles, written out for speed. */
  readonly total: (x: Float64Array) => number;
  readonly running: (to: Float64Array, x: Float64Array) => void;
  readonly operator: "+" | ".*";
}

export const SUM: Fold = {
  identity: 0,
  operator: "+",
  total: sumOf,
  running(to, x) {
    for (let i = 0, sum = -0; i < x.length; i++) to[i] = sum += x[i];
  },
};

export const PRODUCT: Fold = {
  identity: 1,
  operator: ".*",
  total(x) {
    let product = 1;
    for (let i = 0; i < x.length; i++) product *= x[i];
    return product;
  },
  running(to, x) {
    for (let i = 0, product = 1; i < x.length; i++) to[i] = product *= x[i];
  },
};

/** Also adds up what each addition rounds away. */
export const COMPENSATED_SUM: Fold = {
  ...SUM,
  total(x) {
    let sum = 0;
    let lost = 0;
    for (const term of x) {
      const next = sum + term;
      const taken = next - sum;
      lost += sum - (next - taken) + (term - taken);
      sum = next;
    }
    return Number.isFinite(sum) ? sum + lost : sum;
  },
};

/** Folds element by element, for classes that round or saturate at each step. `store` gets the result's position. */
function foldSlowly<T>(
  lanes: Lanes,
  cumulative: boolean,
  identity: T,
  step: (sofar: T, position: number, isFirst: boolean) => T,
  store: (result: T, position: number) => void,
): void {
  for (let lane = 0; lane < lanes.count; lane++) {
    let sofar = identity;
    for (let i = 0, at = lanes.start(lane); i < lanes.length; i++, at += lanes.stride) {
      sofar = step(sofar, at, i === 0);
      if (cumulative) store(sofar, at);
    }
    if (!cumulative) store(sofar, lane);
  }
}

/** As `foldLanes` for one plane of a long array, in floating point. */
export function foldLong(
  { operator, identity }: Fold,
  term: Term,
  lanes: Lanes,
  cumulative: boolean,
  cls: FloatClass,
): FloatData {
  const name =
    cls === "single" ? (operator === "+" ? "singleSum" : "singleProduct") : operator === "+" ? "sum" : "product";
  const result = allocateUnsetOf(cls, cumulative ? lanes.count * lanes.length : lanes.count) as FloatData;
  // Starting from -0 keeps the sign of a first element that is zero.
  const start = identity === 0 && (cumulative || cls === "single") ? -0 : identity;
  foldTerm(name, term, lanes, start, cumulative ? { running: result } : { totals: result });
  return result;
}

/** The total of each lane or, if `cumulative`, the running totals. `cls` is the class that the work is done in. */
export function foldLanes(
  fold: Fold,
  array: NumArray,
  dim: number | undefined,
  cumulative: boolean,
  cls: ArrayClass,
): ArrayValue {
  const lanes = cumulative ? new Lanes(array.dims, dim) : Lanes.forReduction(array.dims, dim);
  const dims = cumulative ? array.dims : lanes.dimsWith(1);
  if (array.numel === 0 && countOf(dims) === 0) return zeroArray(cls, dims);
  if (isIntegerClass(cls)) {
    const { re } = array;
    const result = allocate(cls, countOf(dims));
    foldSlowly(
      lanes,
      cumulative,
      BigInt(fold.identity),
      (sofar, at) => saturate(cls, fold.operator === "+" ? sofar + BigInt(re[at]) : sofar * BigInt(re[at])),
      (total, at) => (result[at] = isWideClass(cls) ? total : Number(total)),
    );
    return makeArray(cls, dims, result);
  }
  const byPlanes = fold === SUM || (fold === PRODUCT && !array.isComplex);
  if (byPlanes && isFloatClass(cls) && kernelFor(array.numel) !== null) {
    const { re, im } = array;
    return makeArray(
      cls,
      dims,
      foldLong(fold, re, lanes, cumulative, cls),
      im && foldLong(fold, im, lanes, cumulative, cls),
    );
  }
  const [x, y] = [realParts(array), imaginaryParts(array)];
  if (cls !== "single" && (y === null || fold.operator === "+")) {
    const folded = (part: Float64Array): Float64Array =>
      cumulative ? lanes.map(part, lanes.length, fold.running) : lanes.reduce(part, fold.total);
    return fromDoubles(cls, dims, folded(x), y && folded(y));
  }
  const operation = complexOperation(fold.operator, y === null, y === null);
  const round = roundingOf(cls);
  const [re, im] = [allocate("double", countOf(dims)), y && allocate("double", countOf(dims))];
  foldSlowly(
    lanes,
    cumulative,
    new Complex(fold.identity, 0),
    (sofar, at, isFirst) => {
      if (isFirst) return new Complex(x[at], y ? y[at] : 0);
      const next = operation(sofar.re, sofar.im, x[at], y ? y[at] : 0);
      return new Complex(round(next.re), round(next.im));
    },
    (total, at) => {
      re[at] = total.re;
      if (im) im[at] = total.im;
    },
  );
  return fromDoubles(cls, dims, re, im);
}

/** `nonzeroFlags` as a term. */
export function nonzeroTerm({ re, im, cls }: NumArray, forNaN: 0 | 1): Term {
  if (cls === "logical") return re;
  const size = im === null ? re : step("add", step("absolute", re), step("absolute", im));
  return forNaN === 1 ? step("unequal", size, 0) : step("less", 0, step("absolute", size));
}

/** A search most often ends within so many elements, or else goes far. */
const NEAR = 64;

/** The first position from `start` up to `end` where `nonzeroFlags` has `flag`, or -1. Only where there is a kernel. */
export function firstWithFlag(array: NumArray, flag: 0 | 1, forNaN: 0 | 1, start: number, end: number): number {
  const near = Math.min(start + NEAR, end);
  for (let i = start, { re, im } = array; i < near; i++) {
    const x = im === null ? Number(re[i]) : Math.abs(Number(re[i])) + Math.abs(im[i]);
    if ((x === x ? +(x !== 0) : forNaN) === flag) return i;
  }
  const flags = nonzeroTerm(array, forNaN);
  return firstOne(flag === 1 ? flags : step("equal", flags, 0), near, end);
}

/** 1 for each element that is not zero, and `forNaN` for a NaN. This may be the array's own storage. */
export function nonzeroFlags(array: NumArray, forNaN: 0 | 1 = 1): Uint8Array {
  if (array.cls === "logical") return array.re as Uint8Array;
  const flags = allocate("logical", array.numel);
  if (kernelFor(array.numel) !== null) {
    evaluateTerms([nonzeroTerm(array, forNaN)], [flags]);
    return flags;
  }
  const [re, im] = [realParts(array), imaginaryParts(array)];
  for (let i = 0; i < re.length; i++) {
    const size = im === null ? re[i] : Math.abs(re[i]) + Math.abs(im[i]);
    flags[i] = size === size ? +(size !== 0) : forNaN;
  }
  return flags;
}

/** Sums and products along a dimension, for every class. */
import { kernelFor, sumInBlocks } from "../../numeric/blocks.js";
import { Complex } from "../../numeric/complex.js";
import { sumOf } from "../../numeric/sums.js";
import { Lanes, complexOperation } from "../../operations/index.js";
import {
  type ArrayClass,
  type ArrayValue,
  type NumArray,
  allocate,
  countOf,
  fromDoubles,
  imaginaryParts,
  isIntegerClass,
  isWideClass,
  makeArray,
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
  total(x) {
    const kernel = kernelFor(x);
    return kernel === null ? sumOf(x) : sumInBlocks(x, 0, null, kernel);
  },
  running(to, x) {
    const kernel = kernelFor(x);
    if (kernel !== null) sumInBlocks(x, -0, to, kernel);
    else for (let i = 0, sum = -0; i < x.length; i++) to[i] = sum += x[i];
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

/** 1 for each element that is not zero, and `forNaN` for a NaN. This may be the array's own storage. */
export function nonzeroFlags(array: NumArray, forNaN: 0 | 1 = 1): Uint8Array {
  if (array.cls === "logical") return array.re as Uint8Array;
  const [re, im] = [realParts(array), imaginaryParts(array)];
  const flags = allocate("logical", re.length);
  for (let i = 0; i < re.length; i++) {
    const size = im === null ? re[i] : Math.abs(re[i]) + Math.abs(im[i]);
    flags[i] = size === size ? +(size !== 0) : forNaN;
  }
  return flags;
}

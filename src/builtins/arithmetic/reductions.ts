/** Sums, products, truth tests and differences along a dimension. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { Lanes, arithmetic, countFlags, doubleRange, isPlainDoubles, sliceAlong } from "../../operations/index.js";
import {
  type ArrayValue,
  EMPTY_DIMS,
  type NumArray,
  type Value,
  allocate,
  firstNonSingleton,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isChar,
  isNumeric,
  isVectorDims,
  isWideClass,
  matrixDims,
  numelOf,
  realParts,
  sizeAlong,
  temporaryArray,
  toArray,
  toNumber,
  unwrap,
  wrongType,
  zeroArray,
} from "../../values/index.js";
import { plainVector, reducible } from "../arrays/arguments.js";
import { leading } from "../lenient.js";
import { COMPENSATED_SUM, type Fold, PRODUCT, SUM, foldLanes, nonzeroFlags } from "./folding.js";

const ALONG = "along DIM, by default the first dimension whose length is not 1";

const reducedDimension = p.paramKind<number>("a valid dimension", (value, call) => {
  if (!isArrayValue(value) || isChar(value) || numelOf(value) === 0) return undefined;
  const dim = Math.trunc(toNumber(value));
  if (dim < 1) throw call.error(`invalid dimension ${/^(sum|prod)$/.test(call.name) ? "DIM" : "argument"} = ${dim}`);
  return p.dimension("DIM").check(dim, call);
});

/** For a neighbourhood in a grid, say, where setting up `Lanes` would take most of the time. */
function shortColumnSums(array: NumArray): Value | undefined {
  const { dims, rows, columns, numel, cls } = array;
  const isPlain = cls === "logical" || isPlainDoubles(array);
  if (!isPlain || dims.length > 2 || numel === 0 || numel > 256) return undefined;
  const from = array.re as Float64Array | Uint8Array;
  const sums = temporaryArray(matrixDims(1, columns), columns);
  for (let j = 0, at = 0; j < columns; j++) {
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += from[at++];
    sums.flat[j] = sum;
  }
  return sums;
}

function folder(name: string, help: string, fold: Fold, cumulative: boolean, types: readonly string[]): Builtin {
  const ofVector = (array: NumArray): Value | undefined => {
    if (fold === SUM && !cumulative && array.cls === "logical" && isVectorDims(array.dims))
      return countFlags(array.re as Uint8Array);
    if (fold === SUM && !cumulative && !isVectorDims(array.dims)) return shortColumnSums(array);
    const vector = plainVector(array);
    if (vector === null || vector.length < 2) return undefined;
    if (!cumulative) return fold.total(vector);
    const totals = temporaryArray(array.dims, vector.length);
    fold.running(totals.flat, vector);
    return totals;
  };
  return builtin({
    name,
    usage: [`Y = ${name} (X)`, `Y = ${name} (X, DIM)`, ...types.map((type) => `Y = ${name} (..., "${type}")`)],
    help,
    params: [reducible("X"), p.rest(p.anyValue("DIM"))],
    borrows: true,
    array: ofVector,
    run([array, rest], call) {
      const quick = rest.length === 0 ? ofVector(array) : undefined;
      if (quick !== undefined) return quick;
      const options = rest.filter(isChar).map((option) => option.text);
      const [dim, ...surplus] = rest.filter((arg) => !isChar(arg));
      if (surplus.length > 0) throw call.usageError();
      const unknown = options.find((option) => !types.includes(option));
      if (unknown !== undefined) throw call.error(`unrecognized type argument '${unknown}'`);
      if (cumulative && array.cls === "char") wrongType(array, call.name);
      const native = options.includes("native") && array.cls !== "char";
      const cls = native ? array.cls : options.length > 0 ? "double" : floatClassOf(array);
      const along = dim === undefined ? dim : reducedDimension("DIM").check(dim, call);
      return foldLanes(options.includes("extra") ? COMPENSATED_SUM : fold, array, along, cumulative, cls);
    },
  });
}

const CLASS_OPTIONS = 'Integers give doubles; "native" keeps the class of X, and "double" also widens singles.';

export const folders = [
  folder("sum", `Add up the elements ${ALONG}. ${CLASS_OPTIONS} "extra" makes up for rounding.`, SUM, false, [
    "native",
    "double",
    "extra",
  ]),
  folder("prod", `Multiply the elements ${ALONG}. ${CLASS_OPTIONS}`, PRODUCT, false, ["native", "double"]),
  folder("cumsum", `Return the running sums ${ALONG}. ${CLASS_OPTIONS}`, SUM, true, ["native", "double"]),
  folder("cumprod", `Return the running products ${ALONG}.`, PRODUCT, true, []),
];

export const sumsq = builtin({
  name: "sumsq",
  usage: ["Y = sumsq (X)", "Y = sumsq (X, DIM)"],
  help: `Add up the squared magnitudes of the elements ${ALONG}.`,
  params: [p.numeric("X"), p.optional(reducedDimension("DIM"))],
  borrows: true,
  run([array, dim]) {
    const [cls, re, im] = [floatClassOf(array), realParts(array), imaginaryParts(array)];
    const squares = allocate("double", re.length);
    for (let i = 0; i < re.length; i++) squares[i] = re[i] * re[i] + (im === null ? 0 : im[i] * im[i]);
    return foldLanes(SUM, toArray(fromDoubles(cls, array.dims, squares)), dim, false, cls);
  },
});

/** `decisive` is the element that settles the answer. A NaN never does. */
function quantifier(name: string, question: string, decisive: 0 | 1): Builtin {
  const answer = (flags: Uint8Array): number => {
    for (let i = 0; i < flags.length; i++) if (flags[i] === decisive) return decisive;
    return 1 - decisive;
  };
  return builtin({
    name,
    usage: [`TF = ${name} (X)`, `TF = ${name} (X, DIM)`],
    help: `Tell whether ${question} ${ALONG}.`,
    params: [reducible("X"), p.optional(p.anyValue("DIM"), 0)],
    borrows: true,
    scalar: (x) => (Number.isNaN(x) ? decisive === 0 : x !== 0),
    array: (x) => (x.cls === "logical" && isVectorDims(x.dims) ? answer(x.re as Uint8Array) === 1 : undefined),
    run([array, dim], call) {
      const flags = nonzeroFlags(array, decisive === 1 ? 0 : 1);
      if (dim === 0 && isVectorDims(array.dims)) return answer(flags) === 1;
      const lanes = Lanes.forReduction(array.dims, dim === 0 ? undefined : reducedDimension("DIM").check(dim, call));
      return fromDoubles("logical", lanes.dimsWith(1), lanes.reduce(flags, answer));
    },
  });
}

export const quantifiers = [
  quantifier("any", "any element is nonzero", 1),
  quantifier("all", "all elements are nonzero", 0),
];

export const nnz = builtin({
  name: "nnz",
  usage: ["N = nnz (X)"],
  help: "Count the elements that are not zero.",
  params: [reducible("X")],
  borrows: true,
  run: ([array]) => countFlags(nonzeroFlags(array)),
});

export const nzmax = builtin({
  name: "nzmax",
  usage: ["N = nzmax (X)"],
  help: "Count the elements that X has room for, which for a full matrix is all of them.",
  params: [reducible("X")],
  borrows: true,
  run: ([array]) => array.numel,
});

/** Each block holds `stride` interleaved lanes. */
function neighbourDifferences(x: Float64Array, { length, stride, count }: Lanes): Float64Array {
  const result = allocate("double", count * (length - 1));
  for (let at = 0, i = 0; at < result.length; i += stride) {
    for (const end = at + (length - 1) * stride; at < end; at++, i++) result[at] = x[i + stride] - x[i];
  }
  return result;
}

function differences(array: NumArray, dim: number): ArrayValue {
  const lanes = new Lanes(array.dims, dim);
  const cls = isNumeric(array) ? array.cls : "double";
  if (isWideClass(cls)) {
    const from = (first: number): NumArray =>
      toArray(sliceAlong(array, dim, doubleRange(first, 1, lanes.length + first - 2)));
    return arithmetic("-", cls, from(2), from(1));
  }
  const im = imaginaryParts(array);
  const re = neighbourDifferences(realParts(array), lanes);
  return fromDoubles(cls, lanes.dimsWith(lanes.length - 1), re, im && neighbourDifferences(im, lanes));
}

function repeatedDifferences(array: NumArray, times: number, dim: number, call: Call): NumArray {
  let result = array;
  for (let done = 1; done <= times && sizeAlong(result.dims, dim) > 0; done++) {
    result = toArray(differences(result, dim));
    if (result.numel > 10_000) call.runtime.poll();
  }
  return result;
}

/**
 * The order and the dimension of what Octave returns when K uses up the first dimension of X. It spends K on one
 * dimension after another, and applies only the last share, to X itself.
 */
function excessiveOrder(dims: readonly number[], order: number): [times: number, dim: number] {
  let left = order;
  for (let dim = 0; dim < dims.length; dim++) {
    left -= dims[dim] - 1;
    if (left <= 0) return [dims[dim] - 1, dim];
  }
  return [left, dims.length - 1];
}

export const diff = builtin({
  name: "diff",
  usage: ["D = diff (X)", "D = diff (X, K)", "D = diff (X, K, DIM)"],
  help: `Subtract each element from the next, K times over, ${ALONG}.`,
  params: [
    p.numeric("X", "numeric or logical"),
    p.optionalOrEmpty(leading(p.realScalar("order K", "a scalar or []"))),
    p.optional(leading(p.dimension("DIM"))),
  ],
  run([array, order = 1, dim], call) {
    if (!(order >= 0)) throw call.error("order K must be non-negative");
    if (dim !== undefined && dim >= array.dims.length) throw call.error("DIM must be a valid dimension");
    if (dim !== undefined) return unwrap(repeatedDifferences(array, order, dim, call));
    if (array.numel === 1 && order >= 1) return zeroArray(isNumeric(array) ? array.cls : "double", EMPTY_DIMS);
    const first = firstNonSingleton(array.dims);
    if (order < Math.max(array.dims[first], 1)) return unwrap(repeatedDifferences(array, order, first, call));
    const [times, along] = excessiveOrder(array.dims, order);
    const result = repeatedDifferences(array, times, along, call);
    if (result.numel > 0)
      call.runtime.warn(
        "octavo:diff-order",
        `diff: K is not less than the size of X, so this is diff (X, ${times}, ${along + 1}), as in Octave; it is not what K calls of diff give`,
      );
    return unwrap(result);
  },
});

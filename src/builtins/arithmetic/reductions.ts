/** Sums, products, truth tests and differences along a dimension. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { foldTerm } from "../../numeric/blocks/folds.js";
import { kernelFor, LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { evaluateTerms, step } from "../../numeric/blocks/terms.js";
import {
  arithmetic,
  countFlags,
  doubleRange,
  isPlainDoubles,
  Lanes,
  negation,
  sliceAlong,
} from "../../operations/index.js";
import {
  allocate,
  type ArrayValue,
  EMPTY_DIMS,
  firstNonSingleton,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isChar,
  isNumeric,
  isVectorDims,
  isWideClass,
  makeArray,
  matrixDims,
  type NumArray,
  numelOf,
  realParts,
  sizeAlong,
  temporaryArray,
  termInClass,
  toArray,
  toNumber,
  unwrap,
  type Value,
  wrongType,
  zeroArray,
} from "../../values/index.js";
import { plainVector, reducible } from "../arrays/arguments.js";
import { leading } from "../lenient.js";
import {
  COMPENSATED_SUM,
  firstWithFlag,
  type Fold,
  foldLanes,
  foldLong,
  nonzeroFlags,
  nonzeroTerm,
  PRODUCT,
  SUM,
} from "./folding.js";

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
    if (vector.length >= LONG_ARRAY) return undefined;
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
    if (kernelFor(re.length) !== null) {
      const lanes = new Lanes(array.dims, dim);
      const square = step("multiply", re, re);
      const term = termInClass(im === null ? square : step("add", square, step("multiply", im, im)), cls);
      return makeArray(cls, lanes.dimsWith(1), foldLong(SUM, term, lanes, false, cls));
    }
    const squares = allocate("double", re.length);
    for (let i = 0; i < re.length; i++) squares[i] = re[i] * re[i] + (im === null ? 0 : im[i] * im[i]);
    return foldLanes(SUM, toArray(fromDoubles(cls, array.dims, squares)), dim, false, cls);
  },
});

/** `any` or `all` of a long array. Long columns are searched only as far as needed. */
function quantifyLong(array: NumArray, lanes: Lanes, decisive: 0 | 1): Value {
  const { length, stride, count } = lanes;
  const forNaN = decisive === 1 ? 0 : 1;
  const settled = zeroArray("logical", lanes.dimsWith(1));
  if (stride === 1 && length >= 256) {
    for (let lane = 0; lane < count; lane++)
      settled.re[lane] = +(firstWithFlag(array, decisive, forNaN, lane * length, (lane + 1) * length) >= 0);
  } else {
    const flags = nonzeroTerm(array, forNaN);
    foldTerm("largest", decisive === 1 ? flags : step("equal", flags, 0), lanes, 0, { totals: settled.re });
  }
  return decisive === 1 ? unwrap(settled) : negation(settled);
}

/** `decisive` is the element that settles the answer. A NaN never does. */
function quantifier(name: string, question: string, decisive: 0 | 1): Builtin {
  const forNaN = decisive === 1 ? 0 : 1;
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
    array(x) {
      if (!isVectorDims(x.dims)) return undefined;
      if (kernelFor(x.numel) !== null) return firstWithFlag(x, decisive, forNaN, 0, x.numel) >= 0 === (decisive === 1);
      return x.cls === "logical" ? answer(x.re as Uint8Array) === 1 : undefined;
    },
    run([array, dim], call) {
      const isLong = kernelFor(array.numel) !== null;
      if (dim === 0 && isVectorDims(array.dims) && !isLong) return answer(nonzeroFlags(array, forNaN)) === 1;
      const lanes = Lanes.forReduction(array.dims, dim === 0 ? undefined : reducedDimension("DIM").check(dim, call));
      if (isLong) return quantifyLong(array, lanes, decisive);
      return fromDoubles("logical", lanes.dimsWith(1), lanes.reduce(nonzeroFlags(array, forNaN), answer));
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
  const slab = (length - 1) * stride;
  const isLong = kernelFor(slab) !== null;
  for (let at = 0, i = 0; at < result.length; i += stride) {
    if (isLong) {
      const term = step("subtract", x.subarray(i + stride), x.subarray(i));
      evaluateTerms([term], [result.subarray(at, at + slab)]);
      [at, i] = [at + slab, i + slab];
    } else for (const end = at + slab; at < end; at++, i++) result[at] = x[i + stride] - x[i];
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

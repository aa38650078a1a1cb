/** The element-by-element operators on arrays of any class. */
import { combineFlags } from "../numeric/blocks/flags.js";
import { firstOne } from "../numeric/blocks/folds.js";
import { kernelFor } from "../numeric/blocks/kernel.js";
import { evaluateTerms, step } from "../numeric/blocks/terms.js";
import {
  Complex,
  compareComplex,
  complexPower,
  complexProduct,
  complexQuotient,
  logarithmicPower,
} from "../numeric/complex.js";
import { needsComplexPower } from "../numeric/power.js";
import {
  allocate,
  allocateUnsetOf,
  type ArrayClass,
  type ArrayValue,
  convertClass,
  countOf,
  type Dims,
  fromDoubles,
  imaginaryParts,
  isIntegerClass,
  isWideClass,
  makeArray,
  type NumArray,
  realParts,
  saturate,
  toArray,
  truthsOf,
} from "../values/index.js";
import { broadcastDims, forEachPair, forEachRun } from "./broadcast.js";
import { negativeIntegerPower, wideArithmetic } from "./integer-arithmetic.js";
import {
  ARITHMETIC_KERNELS,
  type ArithmeticOperator,
  COMPARISON_KERNELS,
  type ComparisonOperator,
  type Kernel,
} from "./kernels.js";
import { combineLong, longComplexArithmetic, operatorTerm } from "./long-arrays.js";

/** How Octave names each operation when the sizes do not fit. */
export const OPERATION_NAMES = {
  "+": "operator +",
  "-": "operator -",
  ".*": "product",
  "./": "quotient",
  ".^": "operator .^",
  "==": "mx_el_eq",
  "!=": "mx_el_ne",
  "<": "mx_el_lt",
  "<=": "mx_el_le",
  ">": "mx_el_gt",
  ">=": "mx_el_ge",
  "&": "mx_el_and",
  "|": "mx_el_or",
} as const;

/** The class of an arithmetic result, or null where the two do not mix. */
export function arithmeticClass(a: Pick<NumArray, "cls" | "isComplex">, b: typeof a): ArrayClass | null {
  if (isIntegerClass(a.cls)) return b.isComplex || (isIntegerClass(b.cls) && b.cls !== a.cls) ? null : a.cls;
  if (isIntegerClass(b.cls)) return a.isComplex ? null : b.cls;
  return a.cls === "single" || b.cls === "single" ? "single" : "double";
}

/** Beside a single, a double is rounded to single before the operation. */
export function roundedFor(cls: ArrayClass | null, operand: NumArray): NumArray {
  return cls === "single" && operand.cls === "double" ? toArray(convertClass(operand, "single")) : operand;
}

function runKernel<Out>(kernel: Kernel<Out>, out: Out, dims: Dims, a: NumArray, b: NumArray): Out {
  const [x, y] = [realParts(a), realParts(b)];
  forEachRun(dims, a.dims, b.dims, (at, count, i, di, j, dj) => kernel(out, at, at + count, x, i, di, y, j, dj));
  return out;
}

function hasComplexPower(bases: Float64Array, exponents: Float64Array): boolean {
  const fractional = exponents.find((y) => needsComplexPower(-1, y));
  if (fractional === undefined) return false;
  return kernelFor(bases.length) === null
    ? bases.some((x) => x < 0)
    : firstOne(step("less", bases, 0), 0, bases.length) >= 0;
}

/** `cls` comes from `arithmeticClass`. */
export function arithmetic(operator: ArithmeticOperator, cls: ArrayClass, left: NumArray, right: NumArray): ArrayValue {
  const dims = broadcastDims(OPERATION_NAMES[operator], left.dims, right.dims);
  const [a, b] = [roundedFor(cls, left), roundedFor(cls, right)];
  const integer = isIntegerClass(cls);
  if (a.isComplex || b.isComplex || (operator === ".^" && !integer && hasComplexPower(realParts(a), realParts(b)))) {
    return longComplexArithmetic(operator, cls, dims, a, b) ?? complexArithmetic(operator, cls, dims, a, b);
  }
  const cutsPowers = operator === ".^" && integer && a.cls === b.cls;
  // Powers by a row of exponents are multiplied out column by column.
  const suitsKernel =
    operator !== ".^" || (!cutsPowers && !isWideClass(cls) && (b.numel === 1 || b.numel === countOf(dims)));
  const long = suitsKernel ? combineLong(cls, dims, a, b, (x, y) => operatorTerm(operator, x, y)) : undefined;
  if (long !== undefined) return long;
  if (isWideClass(cls) || cutsPowers) {
    const [x, y] = [a.re, b.re];
    const result = allocate(cls, countOf(dims));
    forEachPair(dims, a.dims, b.dims, (at, i, j) => {
      const exact =
        cutsPowers && y[j] < 0
          ? negativeIntegerPower(Number(x[i]), Number(y[j]))
          : wideArithmetic(operator, x[i], y[j]);
      const saturated = saturate(cls as "int64", exact);
      result[at] = isWideClass(cls) ? saturated : Number(saturated);
    });
    return makeArray(cls, dims, result);
  }
  return fromDoubles(cls, dims, runKernel(ARITHMETIC_KERNELS[operator], allocate("double", countOf(dims)), dims, a, b));
}

export type ComplexOperation = (a: number, b: number, c: number, d: number) => Complex;

/** A real operand is not taken as x + 0i, since 0 * Inf would put a NaN into the other part, and 0 + -0 lose a sign. */
export function complexOperation(
  operator: ArithmeticOperator,
  leftIsReal: boolean,
  rightIsReal: boolean,
): ComplexOperation {
  switch (operator) {
    case "+":
      return leftIsReal ? realPlusComplex : rightIsReal ? complexPlusReal : complexSum;
    case "-":
      return leftIsReal ? realMinusComplex : complexDifference;
    case ".*":
      return leftIsReal ? realTimesComplex : rightIsReal ? complexTimesReal : complexProduct;
    case "./":
      return rightIsReal ? complexOverReal : complexQuotient;
    case ".^":
      return leftIsReal ? logarithmicPower : complexPower;
  }
}

const complexSum: ComplexOperation = (a, b, c, d) => new Complex(a + c, b + d);
const complexDifference: ComplexOperation = (a, b, c, d) => new Complex(a - c, b - d);
const realPlusComplex: ComplexOperation = (a, _, c, d) => new Complex(a + c, d);
const complexPlusReal: ComplexOperation = (a, b, c) => new Complex(a + c, b);
const realMinusComplex: ComplexOperation = (a, _, c, d) => new Complex(a - c, -d);
const realTimesComplex: ComplexOperation = (a, _, c, d) => new Complex(a * c, a * d);
const complexTimesReal: ComplexOperation = (a, b, c) => new Complex(a * c, b * c);
const complexOverReal: ComplexOperation = (a, b, c) => new Complex(a / c, b / c);

/** Stands in for the negative bases of a power, which the kernel would hand back one by one. */
const SMALL_BASE = 1e-30;

function complexArithmetic(
  operator: ArithmeticOperator,
  cls: ArrayClass,
  dims: Dims,
  a: NumArray,
  b: NumArray,
): ArrayValue {
  const [aRe, aIm, bRe, bIm] = [realParts(a), imaginaryParts(a), realParts(b), imaginaryParts(b)];
  const operation = complexOperation(operator, aIm === null, bIm === null);
  const [re, im] = [allocate("double", countOf(dims)), allocate("double", countOf(dims))];
  if (aIm === null && bIm === null && bRe.length === 1 && kernelFor(aRe.length) !== null) {
    // Only the bases that are not positive need complex arithmetic.
    evaluateTerms([operatorTerm(operator, step("larger", aRe, SMALL_BASE), bRe[0])], [re]);
    for (let i = 0; i < re.length; i++) {
      if (aRe[i] > SMALL_BASE) continue;
      ({ re: re[i], im: im[i] } = operation(aRe[i], 0, bRe[0], 0));
    }
    return fromDoubles(cls, dims, re, im);
  }
  forEachPair(dims, a.dims, b.dims, (at, i, j) => {
    const z = operation(aRe[i], aIm ? aIm[i] : 0, bRe[j], bIm ? bIm[j] : 0);
    re[at] = z.re;
    im[at] = z.im;
  });
  return fromDoubles(cls, dims, re, im);
}

const ACCEPTS_ORDER: Readonly<Record<ComparisonOperator, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function comparison(operator: ComparisonOperator, left: NumArray, right: NumArray): ArrayValue {
  const dims = broadcastDims(OPERATION_NAMES[operator], left.dims, right.dims);
  const cls = arithmeticClass(left, right);
  const [a, b] = [roundedFor(cls, left), roundedFor(cls, right)];
  const isReal = !a.isComplex && !b.isComplex;
  const long = isReal ? combineLong("logical", dims, a, b, (x, y) => operatorTerm(operator, x, y)) : undefined;
  if (long !== undefined) return long;
  const result = allocate("logical", countOf(dims));
  const order = orderOfPairs(operator, a, b);
  if (order === null) return makeArray("logical", dims, runKernel(COMPARISON_KERNELS[operator], result, dims, a, b));
  const accepts = ACCEPTS_ORDER[operator];
  forEachPair(dims, a.dims, b.dims, (at, i, j) => (result[at] = +accepts(order(i, j))));
  return makeArray("logical", dims, result);
}

/** Compares elements that are more than doubles: negative, zero, positive, or NaN for unordered. */
function orderOfPairs(
  operator: ComparisonOperator,
  a: NumArray,
  b: NumArray,
): ((i: number, j: number) => number) | null {
  if (isWideClass(a.cls) || isWideClass(b.cls)) {
    const [x, y] = [a.re, b.re];
    return (i, j) => (x[i] < y[j] ? -1 : x[i] > y[j] ? 1 : x[i] <= y[j] ? 0 : NaN);
  }
  if (!a.isComplex && !b.isComplex) return null;
  const [aRe, aIm, bRe, bIm] = [realParts(a), imaginaryParts(a), realParts(b), imaginaryParts(b)];
  if (operator === "==" || operator === "!=") {
    return (i, j) => (aRe[i] === bRe[j] && (aIm?.[i] ?? 0) === (bIm?.[j] ?? 0) ? 0 : NaN);
  }
  return (i, j) => compareComplex(aRe[i], aIm?.[i] ?? 0, bRe[j], bIm?.[j] ?? 0);
}

export function logical(operator: "&" | "|", a: NumArray, b: NumArray): ArrayValue {
  const [x, y] = [truthsOf(a), truthsOf(b)];
  const dims = broadcastDims(OPERATION_NAMES[operator], a.dims, b.dims);
  const kernel = kernelFor(countOf(dims));
  const [longer, shorter] = x.length < y.length ? [y, x] : [x, y];
  if (kernel !== null && longer.length === countOf(dims) && (shorter.length === 1 || x.length === y.length)) {
    const flags = allocateUnsetOf("logical", longer.length) as Uint8Array;
    combineFlags(kernel, operator, flags, longer, shorter.length === 1 ? shorter[0] : shorter);
    return makeArray("logical", dims, flags);
  }
  const result = allocate("logical", countOf(dims));
  forEachRun(dims, a.dims, b.dims, (at, count, i, di, j, dj) => {
    const end = at + count;
    if (operator === "&") for (; at < end; at++, i += di, j += dj) result[at] = x[i] & y[j];
    else for (; at < end; at++, i += di, j += dj) result[at] = x[i] | y[j];
  });
  return makeArray("logical", dims, result);
}

export function negation(array: NumArray): ArrayValue {
  const truths = truthsOf(array);
  const kernel = kernelFor(truths.length);
  const flags = allocateUnsetOf("logical", truths.length) as Uint8Array;
  if (kernel !== null) combineFlags(kernel, "!=", flags, truths, 1);
  else for (let i = 0; i < flags.length; i++) flags[i] = truths[i] ^ 1;
  return makeArray("logical", array.dims, flags);
}

/** Element-by-element operations on long arrays of any class, as terms for the kernel of `numeric/blocks`. */
import { LONG_ARRAY, kernelFor } from "../numeric/blocks/kernel.js";
import { type Loop, Repeated, type Term, evaluateTerms, step } from "../numeric/blocks/terms.js";
import { complexProduct, complexQuotient } from "../numeric/complex.js";
import { powerOf } from "../numeric/power.js";
import {
  allocateUnsetOf,
  type ArrayClass,
  type ArrayValue,
  Cell,
  countOf,
  type Data,
  type Dims,
  type FloatData,
  isWideClass,
  isWideData,
  makeArray,
  NumArray,
  sizeAlong,
  TEMPORARY,
  termInClass,
  type Value,
} from "../values/index.js";
import type { ArithmeticOperator, ComparisonOperator } from "./kernels.js";

/** The elements of an operand of `size`, as broadcasting to `dims` repeats them. Null for the rare shapes that alternate more. */
export function termOf(data: Data, size: Dims, dims: Dims): Term | null {
  if (data.length === 1) return Number(data[0]);
  if (data.length === countOf(dims)) return data;
  // Dimensions along which the operand is repeated and those along which it varies take turns.
  const spans = [1, 1, 1, 1];
  for (let d = 0, turn = 0; d < dims.length; d++) {
    if (dims[d] === 1) continue;
    if ((sizeAlong(size, d) === 1) === (turn % 2 === 1) && ++turn === spans.length) return null;
    spans[turn] *= dims[d];
  }
  return new Repeated(data, spans[0], spans[1], spans[2]);
}

/** The term with a guard that fails unless its numbers are whole, and so small that doubles serve for 64-bit integers. */
function exactly(term: Term): Term {
  return step("exact", term);
}

/** A new array of the terms, rounded to the class. Undefined if `strict`, and a guard failed or a loop reported NaN. */
export function arrayOfTerms(
  cls: ArrayClass,
  dims: Dims,
  terms: readonly Term[],
  strict = false,
): ArrayValue | undefined {
  const planes = terms.map(() => allocateUnsetOf(cls, countOf(dims)));
  const isRegular = evaluateTerms(
    terms.map((term) => termInClass(term, cls)),
    planes,
  );
  return isRegular || !strict
    ? makeArray(cls, dims, planes[0], (planes[1] as FloatData | undefined) ?? null)
    : undefined;
}

/** `combine` of the real parts, broadcast to `dims`. Undefined where the kernel does not pay, or cannot be exact. */
export function combineLong(
  cls: ArrayClass,
  dims: Dims,
  a: NumArray,
  b: NumArray,
  combine: (x: Term, y: Term) => Term,
): ArrayValue | undefined {
  if (kernelFor(countOf(dims)) === null) return undefined;
  const [x, y] = [termOf(a.re, a.dims, dims), termOf(b.re, b.dims, dims)];
  if (x === null || y === null) return undefined;
  if (!isWideData(a.re) && !isWideData(b.re)) return arrayOfTerms(cls, dims, [combine(x, y)]);
  const result = combine(exactly(x), exactly(y));
  return arrayOfTerms(cls, dims, [isWideClass(cls) ? exactly(step("round", result)) : result], true);
}

const LOOPS = {
  "+": "add",
  "-": "subtract",
  ".*": "multiply",
  "./": "divide",
  "==": "equal",
  "!=": "unequal",
  "<": "less",
  "<=": "lessOrEqual",
  "&": "multiply",
  "|": "larger",
} as const;

/** For `&` and `|`, the operands must be zeros and ones. */
export function operatorTerm(operator: ArithmeticOperator | ComparisonOperator | "&" | "|", x: Term, y: Term): Term {
  if (operator === ">" || operator === ">=") return step(operator === ">" ? "less" : "lessOrEqual", y, x);
  return operator === ".^" ? powerOf(x, y) : step(LOOPS[operator], x, y);
}

const PRODUCT: readonly Loop[] = [
  { name: "productRe", scalar: (a, b, c, d) => complexProduct(a, b, c, d).re },
  { name: "productIm", scalar: (a, b, c, d) => complexProduct(a, b, c, d).im },
];

const QUOTIENT: readonly Loop[] = [
  { name: "quotientRe", scalar: (a, b, c, d) => complexQuotient(a, b, c, d).re },
  { name: "quotientIm", scalar: (a, b, c, d) => complexQuotient(a, b, c, d).im },
];

/** `complexOperation` for long arrays, or undefined. Of the powers it knows only the square. */
export function longComplexArithmetic(
  operator: ArithmeticOperator,
  cls: ArrayClass,
  dims: Dims,
  left: NumArray,
  right: NumArray,
): ArrayValue | undefined {
  if (kernelFor(countOf(dims)) === null) return undefined;
  const [a, b, c, d] = [left, right].flatMap(({ re, im, dims: size }) => [
    termOf(re, size, dims),
    im === null ? 0 : termOf(im, size, dims),
  ]);
  if (a === null || b === null || c === null || d === null) return undefined;
  const both = (loops: readonly Loop[], ...operands: Term[]): Term[] => loops.map((loop) => step(loop, ...operands));
  if (operator === ".^") {
    if (c !== 2 || d !== 0 || !left.isComplex) return undefined;
    // A whole power starts from 1, and that product changes zeros and infinities.
    return arrayOfTerms(cls, dims, both(PRODUCT, 1, 0, ...both(PRODUCT, a, b, a, b)));
  }
  let terms: Term[];
  if (operator === "+" || operator === "-") terms = [operatorTerm(operator, a, c), operatorTerm(operator, b, d)];
  else if (operator === ".*" && !left.isComplex) terms = [step("multiply", a, c), step("multiply", a, d)];
  else if (!right.isComplex) terms = [operatorTerm(operator, a, c), operatorTerm(operator, b, c)];
  else terms = both(operator === ".*" ? PRODUCT : QUOTIENT, a, b, c, d);
  return arrayOfTerms(cls, dims, terms);
}

function sharesStorage(array: NumArray, other: Value): boolean {
  if (typeof other !== "object") return false;
  if (!(other instanceof NumArray)) return !(other instanceof Cell);
  if (other.numel < LONG_ARRAY || (other.range !== null && other.flat === null)) return false;
  const buffers = [other.re.buffer, other.im?.buffer];
  return buffers.includes(array.re.buffer) || (array.im !== null && buffers.includes(array.im.buffer));
}

/**
 * Makes a long result `TEMPORARY` if it has storage of its own, so that this can serve again when the result has been used.
 * Whatever made it from `operands` must keep nothing, and return no item of a cell.
 */
export function claimIfNew(result: Value, operands: readonly Value[]): void {
  if (!(result instanceof NumArray) || result.numel <= LONG_ARRAY || result.owner !== null) return;
  if (result.compact !== null || result.cls === "char" || result.form !== "full") return;
  const { re, im } = result;
  const isWhole = ({ byteOffset, byteLength, buffer }: Data): boolean =>
    byteOffset === 0 && (result.cls === "double" || byteLength === buffer.byteLength);
  if (!isWhole(re) || (im !== null && (!isWhole(im) || im.buffer === re.buffer))) return;
  if (!operands.some((operand) => sharesStorage(result, operand))) result.owner = TEMPORARY;
}

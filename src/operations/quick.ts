/** Short cuts past `binaryOperation` for what loops do most. Each gives the same result, or hands over to `otherwise`. */
import type { BinaryOperator, UnaryOperator } from "../../grammar/tree.js";
import { LONG_ARRAY } from "../numeric/blocks.js";
import { Complex } from "../numeric/complex.js";
import { Matrix } from "../numeric/linear/matrix.js";
import { multiply } from "../numeric/linear/product.js";
import {
  NumArray,
  TEMPORARY,
  type Value,
  allocate,
  complexScalar,
  discard,
  sameDims,
  temporaryArray,
} from "../values/index.js";
import { complexOperation } from "./elementwise.js";
import { ARITHMETIC_KERNELS, type ArithmeticOperator, COMPARISON_KERNELS, type ComparisonOperator } from "./kernels.js";

const ELEMENTWISE: Partial<Record<BinaryOperator, ArithmeticOperator>> = {
  "+": "+",
  "-": "-",
  "*": ".*",
  ".*": ".*",
  "/": "./",
  "./": "./",
  "^": ".^",
  ".^": ".^",
};

/** The operands may be more than values, which only `otherwise` has to know about. */
type Operation<T> = (left: Value | T, right: Value | T) => Value;

export type PlainDoubles = NumArray & { flat: Float64Array };

/** A real double array that is nothing more: no range, no diagonal matrix. */
export function isPlainDoubles(value: unknown): value is PlainDoubles {
  return (
    value instanceof NumArray &&
    value.flat !== null &&
    value.compact === null &&
    value.numel > 1 &&
    value.form === "full"
  );
}

/** The number that a logical or a single character counts as in arithmetic, or else undefined. */
export function countsAs(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return +value;
  if (!(value instanceof NumArray) || value.numel !== 1 || typeof value.compact !== "string") return undefined;
  return value.compact.charCodeAt(0);
}

/** Longer arrays go faster as a `Formula`. */
function isShortDoubles(value: unknown): value is PlainDoubles {
  return isPlainDoubles(value) && value.numel < LONG_ARRAY;
}

function complexOf(value: unknown): Complex | null {
  return value instanceof NumArray && value.compact instanceof Complex ? value.compact : null;
}

// Scratch space that carries nothing from one call to the next.
const scalar = new Float64Array(1);

function resultLike(operand: PlainDoubles): PlainDoubles {
  return operand.owner === TEMPORARY ? operand : temporaryArray(operand.dims, operand.numel);
}

/** Longer products have to be polled. */
const SHORT_PRODUCT = 4096;

function shortProduct(a: PlainDoubles, b: PlainDoubles): Value | undefined {
  const { rows, columns: depth } = a;
  const { columns } = b;
  if (a.dims.length > 2 || b.dims.length > 2 || depth !== b.rows || a.numel * columns > SHORT_PRODUCT) return undefined;
  const { re } = multiply(new Matrix(rows, depth, a.flat), new Matrix(depth, columns, b.flat));
  discard(a);
  discard(b);
  if (re.length === 1) return re[0];
  const product = new NumArray("double", [rows, columns], re);
  product.owner = TEMPORARY;
  return product;
}

/** `-x` and `x'` of a short real array, which it uses up if that is `TEMPORARY`. */
export function quickUnary(operator: UnaryOperator, operand: Value): Value | undefined {
  if (!isShortDoubles(operand) || operand.dims.length > 2 || operator === "!" || operator === "+") return undefined;
  const { rows, columns, numel, flat: from } = operand;
  const result = operator === "-" ? resultLike(operand) : temporaryArray([columns, rows], numel);
  const to = result.flat;
  if (operator === "-") for (let i = 0; i < numel; i++) to[i] = -from[i];
  else for (let j = 0, at = 0; j < columns; j++) for (let i = 0; i < rows; i++) to[j + i * columns] = from[at++];
  if (result !== operand) discard(operand);
  return result;
}

function quickArithmetic<T>(
  operator: BinaryOperator,
  elementwise: ArithmeticOperator,
  otherwise: Operation<T>,
): Operation<T> {
  const kernel = ARITHMETIC_KERNELS[elementwise];
  const isPower = elementwise === ".^";
  const takesTwoArrays = elementwise === operator && !isPower;
  const takesLeftScalar = operator !== "/" && !isPower;
  const onComplex = complexOperation(elementwise, false, false);
  const onLeftReal = complexOperation(elementwise, true, false);
  const onRightReal = complexOperation(elementwise, false, true);
  return (left, right) => {
    if (typeof left === "number") {
      if (takesLeftScalar && isShortDoubles(right)) {
        const result = resultLike(right);
        scalar[0] = left;
        kernel(result.flat, 0, right.numel, scalar, 0, 0, right.flat, 0, 1);
        return result;
      }
      const b = complexOf(right);
      return b === null ? otherwise(left, right) : complexScalar(onLeftReal(left, 0, b.re, b.im));
    }
    if (!isShortDoubles(left)) {
      const a = complexOf(left);
      if (a !== null && typeof right === "number") return complexScalar(onRightReal(a.re, a.im, right, 0));
      const b = complexOf(right);
      return a === null || b === null ? otherwise(left, right) : complexScalar(onComplex(a.re, a.im, b.re, b.im));
    }
    if (typeof right === "number") {
      if (isPower && (operator === "^" || (right | 0) !== right)) return otherwise(left, right);
      const result = resultLike(left);
      scalar[0] = right;
      kernel(result.flat, 0, left.numel, left.flat, 0, 1, scalar, 0, 0);
      return result;
    }
    if (!isPlainDoubles(right)) return otherwise(left, right);
    if (operator === "*") return shortProduct(left, right) ?? otherwise(left, right);
    if (!takesTwoArrays || !sameDims(left.dims, right.dims)) return otherwise(left, right);
    const result = left.owner === TEMPORARY ? left : resultLike(right);
    kernel(result.flat, 0, left.numel, left.flat, 0, 1, right.flat, 0, 1);
    if (result !== right) discard(right);
    return result;
  };
}

/** A real array against a scalar, or text against one character for equality. */
function quickComparison<T>(operator: ComparisonOperator, otherwise: Operation<T>): Operation<T> {
  const kernel = COMPARISON_KERNELS[operator];
  const isEquality = operator === "==" || operator === "!=";
  const onText = (array: unknown, other: unknown): Value | undefined => {
    if (!isEquality || !(array instanceof NumArray) || array.numel < 2 || array.cls !== "char") return undefined;
    const code = countsAs(other);
    if (code === undefined) return undefined;
    const codes = array.re as Uint8Array;
    const flags = allocate("logical", codes.length);
    const ifSame = operator === "==" ? 1 : 0;
    for (let i = 0; i < codes.length; i++) flags[i] = codes[i] === code ? ifSame : 1 - ifSame;
    return new NumArray("logical", array.dims, flags);
  };
  return (left, right) => {
    if (typeof right !== "number" || !isShortDoubles(left))
      return onText(left, right) ?? onText(right, left) ?? otherwise(left, right);
    const flags = allocate("logical", left.numel);
    scalar[0] = right;
    kernel(flags, 0, flags.length, left.flat, 0, 1, scalar, 0, 0);
    discard(left);
    return new NumArray("logical", left.dims, flags);
  };
}

/** It uses up an operand that is `TEMPORARY`. */
export function quickOperation<T>(operator: BinaryOperator, otherwise: Operation<T>): Operation<T> {
  const elementwise = ELEMENTWISE[operator];
  if (elementwise !== undefined) return quickArithmetic(operator, elementwise, otherwise);
  if (operator in COMPARISON_KERNELS) return quickComparison(operator as ComparisonOperator, otherwise);
  if (operator !== "&" && operator !== "|") return otherwise;
  return (a, b) =>
    typeof a !== "boolean" || typeof b !== "boolean" ? otherwise(a, b) : operator === "&" ? a && b : a || b;
}

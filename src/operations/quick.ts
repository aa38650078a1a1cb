/** Short cuts past `binaryOperation` for what loops do most. Each gives the same result, or undefined to defer. */
import type { BinaryOperator } from "../../grammar/tree.js";
import { Complex } from "../numeric/complex.js";
import { NumArray, type Owner, type Value, allocate, complexScalar, sameDims } from "../values/index.js";
import { complexOperation } from "./elementwise.js";
import { ARITHMETIC_KERNELS, type ArithmeticOperator } from "./kernels.js";

/** Owns each result of a short cut until something keeps it. The next operator of a formula may overwrite it. */
const TEMPORARY: Owner = {};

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

export type QuickOperation = (left: Value, right: Value) => Value | undefined;

function plainDoubles(value: Value): value is NumArray & { flat: Float64Array } {
  return (
    value instanceof NumArray &&
    value.flat !== null &&
    value.form === "full" &&
    value.compact === null &&
    value.numel > 1
  );
}

function complexOf(value: Value): Complex | null {
  return value instanceof NumArray && value.compact instanceof Complex ? value.compact : null;
}

/** `leftIsFresh` says that the left operand comes straight from another operator, and likewise for the right. */
export function quickOperation(
  operator: BinaryOperator,
  leftIsFresh: boolean,
  rightIsFresh: boolean,
): QuickOperation | null {
  const elementwise = ELEMENTWISE[operator];
  if (elementwise === undefined) return null;
  const kernel = ARITHMETIC_KERNELS[elementwise];
  const isPower = elementwise === ".^";
  const takesTwoArrays = elementwise === operator && !isPower;
  const takesLeftScalar = operator !== "/" && !isPower;
  const scalar = new Float64Array(1);
  const onComplex = complexOperation(elementwise, false, false);
  const onLeftReal = complexOperation(elementwise, true, false);
  const onRightReal = complexOperation(elementwise, false, true);

  const resultLike = (operand: NumArray, isFresh: boolean): NumArray => {
    if (isFresh && operand.owner === TEMPORARY) return operand;
    const result = new NumArray("double", operand.dims, allocate("double", operand.numel));
    result.owner = TEMPORARY;
    return result;
  };

  return (left, right) => {
    if (plainDoubles(left)) {
      if (typeof right === "number") {
        if (isPower && (operator === "^" || (right | 0) !== right)) return undefined;
        const result = resultLike(left, leftIsFresh);
        scalar[0] = right;
        kernel(result.flat as Float64Array, 0, left.numel, left.flat, 0, 1, scalar, 0, 0);
        return result;
      }
      if (!takesTwoArrays || !plainDoubles(right) || !sameDims(left.dims, right.dims)) return undefined;
      const result = leftIsFresh && left.owner === TEMPORARY ? left : resultLike(right, rightIsFresh);
      kernel(result.flat as Float64Array, 0, left.numel, left.flat, 0, 1, right.flat, 0, 1);
      return result;
    }
    if (typeof left === "number" && plainDoubles(right)) {
      if (!takesLeftScalar) return undefined;
      const result = resultLike(right, rightIsFresh);
      scalar[0] = left;
      kernel(result.flat as Float64Array, 0, right.numel, scalar, 0, 0, right.flat, 0, 1);
      return result;
    }
    const a = complexOf(left);
    const b = complexOf(right);
    if (a !== null && b !== null) return complexScalar(onComplex(a.re, a.im, b.re, b.im));
    if (a !== null && typeof right === "number") return complexScalar(onRightReal(a.re, a.im, right, 0));
    return b !== null && typeof left === "number" ? complexScalar(onLeftReal(left, 0, b.re, b.im)) : undefined;
  };
}

/** The operators of the language on values without methods: which operation applies, and which operands are refused. */
import type { BinaryOperator, UnaryOperator } from "../../grammar/tree.js";
import { kernelFor } from "../numeric/blocks/kernel.js";
import { evaluateTerms, step } from "../numeric/blocks/terms.js";
import {
  allocateUnsetOf,
  type ArrayValue,
  convertClass,
  type Diagnostics,
  fail,
  fromDoubles,
  FunctionHandle,
  imaginaryParts,
  isArrayValue,
  isFloatClass,
  isIntegerClass,
  isNumeric,
  NumArray,
  realParts,
  Sparse,
  toArray,
  typeName,
  unwrap,
  type Value,
} from "../values/index.js";
import { diagonalArithmetic } from "./diagonal.js";
import { arithmetic, arithmeticClass, comparison, logical, negation } from "./elementwise.js";
import { sameFunction } from "./equality.js";
import { leftDivide, rightDivide } from "./matrix-divide.js";
import { matrixPower } from "./matrix-power.js";
import { matrixProduct } from "./matrix-product.js";
import { rangeArithmetic } from "./ranges.js";
import { transpose } from "./rearrange.js";
import { sparseBinary, sparseUnary } from "./sparse/operators.js";

export interface OperatorContext extends Diagnostics {
  /** Under the display of Octave 3.4, a shifted or scaled range is still one. */
  readonly keepsRanges: boolean;
  /** What pads the shorter rows of text in brackets. */
  readonly fillCharacter: string;
}

/** The function that stands for each unary operator, which is also the method that overloads it. */
export const UNARY_FUNCTIONS: Readonly<Record<UnaryOperator, string>> = {
  "+": "uplus",
  "-": "uminus",
  "!": "not",
  "'": "ctranspose",
  ".'": "transpose",
};

/** Octave names the types that it has reached after trying to convert the operands to plain numbers. */
function operandName(value: Value): string {
  if (!isArrayValue(value) || value instanceof Sparse) return typeName(value);
  const array = toArray(value);
  if (isNumeric(array) && !array.range && array.form === "full") return typeName(array);
  return `${array.isComplex ? "complex " : ""}${array.numel === 1 ? "scalar" : "matrix"}`;
}

export function refuseOperands(operator: string, left: string, right: string): never {
  fail(`binary operator '${operator}' not implemented for '${left}' by '${right}' operations`);
}

export function binaryOperation(operator: BinaryOperator, left: Value, right: Value, context: OperatorContext): Value {
  const range = context.keepsRanges ? rangeArithmetic(operator, left, right) : undefined;
  if (range !== undefined) return range;
  const result =
    isArrayValue(left) && isArrayValue(right)
      ? left instanceof Sparse || right instanceof Sparse
        ? sparseBinary(operator, left, right, context)
        : onArrays(operator, toArray(left), toArray(right), context)
      : onHandles(operator, left, right);
  return result ?? refuseOperands(operator, operandName(left), operandName(right));
}

function onHandles(operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  if (left instanceof FunctionHandle && right instanceof FunctionHandle && (operator === "==" || operator === "!=")) {
    return sameFunction(left, right) === (operator === "==");
  }
  return undefined;
}

function onArrays(operator: BinaryOperator, a: NumArray, b: NumArray, context: Diagnostics): ArrayValue | undefined {
  const cls = arithmeticClass(a, b);
  switch (operator) {
    case "==":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return cls === null && (a.isComplex || b.isComplex) ? undefined : comparison(operator, a, b);
  }
  if (cls === null) return undefined;
  if (a.form === "diagonal" || b.form === "diagonal") {
    const diagonal = diagonalArithmetic(operator, cls, a, b);
    if (diagonal !== undefined) return diagonal;
  }
  const floatClass = isFloatClass(cls) ? cls : undefined;
  switch (operator) {
    case "&":
    case "|":
      return logical(operator, a, b);
    case ".\\":
      return arithmetic("./", cls, b, a);
    case "*":
      return a.numel === 1 || b.numel === 1
        ? arithmetic(".*", cls, a, b)
        : floatClass && matrixProduct(floatClass, a, b, context);
    case "/":
      return b.numel === 1 ? arithmetic("./", cls, a, b) : floatClass && rightDivide(floatClass, a, b, context);
    case "\\":
      return a.numel === 1 ? arithmetic("./", cls, b, a) : floatClass && leftDivide(floatClass, a, b, context);
    case "^":
      return a.numel === 1 && b.numel === 1
        ? arithmetic(".^", cls, a, b)
        : floatClass && matrixPower(floatClass, a, b, context);
    default:
      return arithmetic(operator, cls, a, b);
  }
}

export function unaryOperation(operator: UnaryOperator, operand: Value, context: OperatorContext): Value {
  let result = context.keepsRanges && operator === "-" ? rangeArithmetic("*", operand, -1) : undefined;
  if (operand instanceof Sparse) result = sparseUnary(operator, operand, (x) => onArray(operator, x));
  else if (isArrayValue(operand)) result ??= onArray(operator, toArray(operand));
  else if (operand.kind !== "handle" && operand.kind !== "object" && operator.endsWith("'"))
    result = transpose(operand);
  return result ?? fail(`unary operator '${operator}' not implemented for '${typeName(operand)}' operands`);
}

function onArray(operator: UnaryOperator, array: NumArray): Value {
  switch (operator) {
    case "+":
      return convertClass(array, isNumeric(array) ? array.cls : "double");
    case "-":
      return negate(array);
    case "!":
      return negation(array);
    case ".'":
      return transpose(array);
    case "'":
      return transpose(conjugate(array));
  }
}

function negated(data: Float64Array): Float64Array {
  const result = allocateUnsetOf("double", data.length) as Float64Array;
  if (kernelFor(data.length) !== null) evaluateTerms([step("negate", data)], [result]);
  else for (let i = 0; i < data.length; i++) result[i] = -data[i];
  return result;
}

function negate(array: NumArray): ArrayValue {
  if (isIntegerClass(array.cls)) return arithmetic("-", array.cls, toArray(0), array);
  const cls = array.cls === "single" ? "single" : "double";
  const diagonal =
    array.form === "diagonal" ? diagonalArithmetic("*", cls, array, toArray(convertClass(-1, cls))) : undefined;
  const im = imaginaryParts(array);
  return diagonal ?? fromDoubles(cls, array.dims, negated(realParts(array)), im && negated(im));
}

export function conjugate(array: NumArray): ArrayValue {
  const im = imaginaryParts(array);
  if (im === null) return unwrap(array);
  const result = fromDoubles(array.cls, array.dims, realParts(array).slice(), negated(im));
  if (result instanceof NumArray) result.form = array.form;
  return result;
}

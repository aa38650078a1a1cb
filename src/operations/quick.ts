/** Short cuts past `binaryOperation` for what loops do most. Each gives the same result, or hands over to `otherwise`. */
import type { BinaryOperator } from "../../grammar/tree.js";
import { Complex } from "../numeric/complex.js";
import { NumArray, type Value, complexScalar, temporaryFlags } from "../values/index.js";
import { complexOperation } from "./elementwise.js";
import { type ArithmeticOperator, COMPARISON_KERNELS, type ComparisonOperator } from "./kernels.js";
import {
  arrayWithArray,
  arrayWithScalar,
  compareWithScalar,
  isPlainDoubles,
  isShortDoubles,
  scalarWithArray,
} from "./quick-arrays.js";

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

/** The number that a logical or a single character counts as in arithmetic, or else undefined. */
export function countsAs(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return +value;
  if (!(value instanceof NumArray) || value.numel !== 1 || typeof value.compact !== "string") return undefined;
  return value.compact.charCodeAt(0);
}

export function onScalars(operator: BinaryOperator, a: number, b: number): Value | undefined {
  switch (operator) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    case "*":
    case ".*":
      return a * b;
    case "/":
    case "./":
      return a / b;
    default:
      return undefined;
  }
}

function onCharacters(operator: BinaryOperator, left: unknown, right: unknown): Value | undefined {
  const a = countsAs(left);
  const b = a === undefined ? a : countsAs(right);
  return b === undefined ? b : onScalars(operator, a as number, b);
}

function complexOf(value: unknown): Complex | null {
  return value instanceof NumArray && value.compact instanceof Complex ? value.compact : null;
}

/** The commonest cases are written out, since V8 boxes each number that it hands to an unknown function. */
function onComplex(operator: ArithmeticOperator, left: unknown, right: unknown): Value | undefined {
  const x = complexOf(left);
  const y = complexOf(right);
  if (x === null ? y === null || typeof left !== "number" : y === null && typeof right !== "number") return undefined;
  const a = x === null ? (left as number) : x.re;
  const b = x === null ? 0 : x.im;
  const c = y === null ? (right as number) : y.re;
  const d = y === null ? 0 : y.im;
  if (operator === "+") return complexScalar(new Complex(a + c, b + d));
  const isSquare = operator === ".^" && right === 2;
  if (isSquare || (operator === ".*" && x !== null && y !== null)) {
    const re = isSquare ? a * a - b * b : a * c - b * d;
    const im = isSquare ? a * b + b * a : a * d + b * c;
    // Zeros and infinities have rules of their own.
    if (re * im !== 0 && Number.isFinite(re * im)) return complexScalar(new Complex(re, im));
  }
  return complexScalar(complexOperation(operator, x === null, y === null)(a, b, c, d));
}

function onShortArrays(operator: BinaryOperator, left: unknown, right: unknown): Value | undefined {
  if (typeof left === "number") return isShortDoubles(right) ? scalarWithArray(operator, left, right) : undefined;
  if (!isShortDoubles(left)) return undefined;
  if (typeof right === "number") return arrayWithScalar(operator, left, right);
  return isPlainDoubles(right) ? arrayWithArray(operator, left, right) : undefined;
}

/** `text == character`, or with `ifSame` 0, `text != character`. */
function findCharacter(text: unknown, character: unknown, ifSame: number): Value | undefined {
  if (!(text instanceof NumArray) || text.numel < 2 || text.cls !== "char") return undefined;
  const code = countsAs(character);
  if (code === undefined) return undefined;
  const codes = text.re as Uint8Array;
  const result = temporaryFlags(text.dims, codes.length);
  const flags: Uint8Array = result.re;
  for (let i = 0; i < codes.length; i++) flags[i] = codes[i] === code ? ifSame : 1 - ifSame;
  return result;
}

function quickComparison<T>(operator: ComparisonOperator, otherwise: Operation<T>): Operation<T> {
  const kernel = COMPARISON_KERNELS[operator];
  const ifSame = operator === "==" ? 1 : operator === "!=" ? 0 : null;
  return (left, right) =>
    onCharacters(operator, left, right) ??
    (typeof right === "number" && isShortDoubles(left) ? compareWithScalar(kernel, left, right) : undefined) ??
    (ifSame === null ? undefined : (findCharacter(left, right, ifSame) ?? findCharacter(right, left, ifSame))) ??
    otherwise(left, right);
}

/** It uses up an operand that is `TEMPORARY`. */
export function quickOperation<T>(operator: BinaryOperator, otherwise: Operation<T>): Operation<T> {
  const elementwise = ELEMENTWISE[operator];
  if (elementwise !== undefined) {
    return (left, right) =>
      onShortArrays(operator, left, right) ??
      onComplex(elementwise, left, right) ??
      onCharacters(operator, left, right) ??
      otherwise(left, right);
  }
  if (operator in COMPARISON_KERNELS) return quickComparison(operator as ComparisonOperator, otherwise);
  if (operator !== "&" && operator !== "|") return otherwise;
  return (a, b) =>
    typeof a !== "boolean" || typeof b !== "boolean" ? otherwise(a, b) : operator === "&" ? a && b : a || b;
}

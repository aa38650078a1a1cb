/**
 * Binary operators on the operands that programs use most: scalars of any class, and real double arrays. Like every
 * shortcut in this folder, each function gives exactly the result of the general operation, or else undefined. Unlike the
 * general operation, it may overwrite an operand that is `TEMPORARY`, so only the dispatcher and compiled code call it.
 */
import { Complex } from "../../numeric/complex.js";
import {
  type ArrayClass,
  complexScalar,
  discard,
  isArrayValue,
  isChar,
  isIntegerClass,
  isWideClass,
  narrowInteger,
  NumArray,
  scalarOf,
  TEMPORARY,
  temporaryFlags,
  type Value,
} from "../../values/index.js";
import { complexOperation } from "../elementwise.js";
import { type ArithmeticOperator, COMPARISON_KERNELS, type ComparisonOperator } from "../kernels.js";
import { claimIfNew } from "../long-arrays.js";
import type { Operator } from "../operator-table.js";
import { type Deferred, formulaOf, isLong } from "./formula.js";
import { longProduct } from "./products.js";
import {
  arrayWithArray,
  arrayWithScalar,
  compareWithScalar,
  isPlainDoubles,
  isShortDoubles,
  scalarWithArray,
} from "./short-arrays.js";

/** What an operator receives: a value, or the formula that the operators before it have collected. */
export type Operand = Value | Deferred;

export function quickBinary(operator: Operator, left: Operand, right: Operand): Operand | undefined {
  const a = scalarIn(left);
  const b = a === undefined ? a : scalarIn(right);
  if (a !== undefined && b !== undefined) return onScalars(operator, a, b, classOfPair(left, right));
  if (isLong(left) || isLong(right))
    return formulaOf(operator.symbol, left, right) ?? (operator.symbol === "*" ? longProduct(left, right) : undefined);
  const { symbol, elementwise } = operator;
  if (elementwise === null) return onComparison(operator, left, right);
  return onShortArrays(symbol, left, right) ?? onComplex(elementwise, left, right);
}

/** Hands on the long result of a general operator as `TEMPORARY` if it is new, and frees the operands that were. */
export function recycling(result: Value, operands: readonly Value[]): Value {
  if (!operands.every(isArrayValue)) return result;
  claimIfNew(result, operands);
  for (const operand of operands) if (operand instanceof NumArray && operand !== result) discard(operand);
  return result;
}

/** Arithmetic makes a new array from any two, which the next operator or a variable can therefore take over. */
export function markedTemporary({ symbol, elementwise }: Operator, left: Value, right: Value, result: Value): Value {
  const makesNew = elementwise !== null && symbol !== "/" && symbol !== "^";
  if (makesNew && isPlainDoubles(result) && isArrayValue(left) && isArrayValue(right)) result.owner = TEMPORARY;
  return isLong(result) || isLong(left) ? recycling(result, [left, right]) : result;
}

/** The number that a logical or a single character counts as in arithmetic, or else undefined. */
export function countsAs(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return +value;
  if (!(value instanceof NumArray) || value.numel !== 1 || typeof value.compact !== "string") return undefined;
  return value.compact.charCodeAt(0);
}

/** Like `countsAs`, and also for an integer that a double holds exactly. */
export function scalarIn(value: unknown): number | undefined {
  if (!(value instanceof NumArray))
    return typeof value === "number" ? value : typeof value === "boolean" ? +value : undefined;
  if (value.numel !== 1) return undefined;
  const { compact, cls } = value;
  if (compact !== null)
    return typeof compact === "number" ? compact : typeof compact === "string" ? compact.charCodeAt(0) : undefined;
  return isIntegerClass(cls) && !isWideClass(cls) ? (value.re[0] as number) : undefined;
}

/** The class of arithmetic on two values that `scalarIn` accepts, or null if they are integers of two classes. */
function classOfPair(left: unknown, right: unknown): ArrayClass | null {
  const a = left instanceof NumArray && left.cls !== "char" ? left.cls : "double";
  const b = right instanceof NumArray && right.cls !== "char" ? right.cls : "double";
  return a === "double" ? b : b === "double" || a === b ? a : null;
}

/** Logicals, characters and integers count as numbers, and the result is rounded to the class of an integer. */
function onScalars(operator: Operator, a: number, b: number, cls: ArrayClass | null): Value | undefined {
  if (cls === null || (cls !== "double" && operator.elementwise === ".^")) return undefined;
  const result = operator.onNumbers(a, b);
  return cls !== "double" && typeof result === "number" ? scalarOf(cls, result) : result;
}

/** Makes a builtin's `pair` shortcut for an integer and another of its class or a double that it could hold. */
export function onIntegers(
  compute: (x: number, y: number) => number | undefined,
): (x: Value, y: Value) => Value | undefined {
  return (left, right) => {
    const x = isChar(left) ? undefined : scalarIn(left);
    const y = x === undefined || isChar(right) ? undefined : scalarIn(right);
    const cls = y === undefined ? null : classOfPair(left, right);
    if (x === undefined || y === undefined || cls === null || typeof left === "boolean" || typeof right === "boolean")
      return undefined;
    const result = narrowInteger(cls, x) === x && narrowInteger(cls, y) === y ? compute(x, y) : undefined;
    return result === undefined ? undefined : scalarOf(cls, result);
  };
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

/** For an operator that has an `elementwise` form. */
export function onShortArrays(operator: Operator["symbol"], left: unknown, right: unknown): Value | undefined {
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

function onComparison({ symbol }: Operator, left: Operand, right: Operand): Value | undefined {
  if (typeof right === "number" && isShortDoubles(left) && symbol in COMPARISON_KERNELS)
    return compareWithScalar(COMPARISON_KERNELS[symbol as ComparisonOperator], left, right);
  if (symbol !== "==" && symbol !== "!=") return undefined;
  const ifSame = symbol === "==" ? 1 : 0;
  return findCharacter(left, right, ifSame) ?? findCharacter(right, left, ifSame);
}

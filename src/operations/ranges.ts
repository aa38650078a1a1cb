/** The colon operator. */
import type { BinaryOperator } from "../../grammar/tree.js";
import {
  type Diagnostics,
  type IntegerClass,
  NumArray,
  Range,
  type Value,
  INTEGER_RANGES,
  allocate,
  classOf,
  convertClass,
  fail,
  fromDoubles,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isIntegerClass,
  isLogical,
  isWideClass,
  makeArray,
  toArray,
  toCharacters,
  toNumber,
  zeroArray,
  rangeCount,
} from "../values/index.js";

const SINGLE_EPSILON = 2 ** -23;

/** A range of doubles, which allocates nothing until its elements are needed. */
export function doubleRange(start: number, step: number, limit: number): Value {
  if (Number.isNaN(start) || Number.isNaN(step) || Number.isNaN(limit)) return NaN;
  const range = new Range(start, step, limit);
  if (range.count === Infinity) fail("range with infinite number of elements cannot be stored");
  if (!(range.count > 1)) return range.count === 1 ? start : range.count === 0 ? zeroArray("double", [1, 0]) : NaN;
  return new NumArray("double", [1, range.count], range);
}

/** `start:step:limit` for operands of any class. */
export function makeRange(start: Value, step: Value, limit: Value, context: Diagnostics): Value {
  const operands = [start, step, limit];
  if (operands.some((operand) => !isArrayValue(operand) || isLogical(operand)))
    fail("invalid types found in range expression");
  if (operands.some(isComplex))
    context.warn("Octave:colon-complex-argument", "imaginary part of complex colon arguments is ignored");
  const integerClasses = [...new Set(operands.map(classOf))].filter(isIntegerClass);
  const isSingle = operands.some((operand) => classOf(operand) === "single");
  const isText = operands.some(isChar);
  if (integerClasses.length > 1 || (isText && (isSingle || integerClasses.length > 0)))
    fail("incompatible types found in range expression");
  const cls = integerClasses[0] ?? (isSingle ? "single" : isText ? "char" : "double");
  if (operands.some(isEmpty)) return zeroArray(cls, [1, 0]);
  if (isIntegerClass(cls)) return integerRange(cls, start, step, limit);
  const [first, increment, last] = operands.map(toNumber);
  if (cls === "single") return singleRange(Math.fround(first), Math.fround(increment), Math.fround(last));
  const range = doubleRange(first, increment, last);
  if (cls === "double") return range;
  const text = toCharacters(toArray(range), context);
  text.doubleQuoted = toArray(start).doubleQuoted || toArray(limit).doubleQuoted;
  return text;
}

function singleRange(start: number, step: number, limit: number): Value {
  const plain = doubleRange(start, step, limit);
  if (typeof plain === "number" && Number.isNaN(plain)) return convertClass(plain, "single");
  const secondFits = Math.fround(start + step) === limit;
  const count = secondFits && step !== 0 ? 2 : rangeCount(start, step, limit, SINGLE_EPSILON);
  const data = new Range(start, step, limit, count).expand();
  for (let i = 1; i < count - 1; i++) data[i] = start + Math.fround(i * step);
  return fromDoubles("single", [1, count], data);
}

function integerRange(cls: IntegerClass, start: Value, step: Value, limit: Value): Value {
  const { min, max } = INTEGER_RANGES[cls];
  const bound = (operand: Value, which: string): bigint => {
    const x = toArray(operand).re[0];
    if ((typeof x === "number" && !Number.isInteger(x)) || x < min || x > max) {
      fail(`colon operator ${which} bound invalid (not an integer or out of range for given integer type)`);
    }
    return BigInt(x);
  };
  const [first, last] = [bound(start, "lower"), bound(limit, "upper")];
  if (!Number.isInteger(toNumber(step))) fail("colon operator increment invalid (not an integer)");
  const increment = BigInt(toArray(step).re[0]);
  const empty = increment === 0n || (increment > 0n ? first > last : first < last);
  const count = empty ? 0 : Number((last - first) / increment) + 1;
  const data = allocate(cls, count);
  for (let i = 0, x = first; i < count; i++, x += increment) data[i] = isWideClass(cls) ? x : Number(x);
  return makeArray(cls, [1, count], data);
}

/** A range that is shifted or scaled, as a range whose limit is its last element. Undefined for all else. */
export function rangeArithmetic(operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  const [array, x] = typeof right === "number" ? [left, right] : [right, left];
  if (!(array instanceof NumArray) || array.range === null || typeof x !== "number" || !Number.isFinite(x))
    return undefined;
  if (operator !== "+" && operator !== "-" && operator !== "*") return undefined;
  const [factor, shift] = operator === "*" ? [x, 0] : operator === "+" ? [1, x] : array === left ? [1, -x] : [-1, x];
  const { start, step, last, count } = array.range;
  return new NumArray(
    "double",
    array.dims,
    new Range(start * factor + shift, step * factor, last * factor + shift, count),
  );
}

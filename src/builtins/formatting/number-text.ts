/** Numbers as text: num2str and its kin. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { fixedDigits, magnitudeOf } from "../../numeric/digits.js";
import { hasSignBit, roundHalfAway } from "../../numeric/rounding.js";
import { transpose } from "../../operations/index.js";
import {
  TextBuilder,
  applyTemplate,
  expandEscapes,
  generalText,
  isSpaceOrNull,
  trimColumns,
  trimEnd,
} from "../../text/index.js";
import {
  NumArray,
  type Value,
  allocate,
  charMatrix,
  charRow,
  checkedTextLength,
  firstRow,
  imaginaryParts,
  isArrayValue,
  isChar,
  isEmpty,
  isFloatClass,
  isWideClass,
  makeText,
  realParts,
  reserveItems,
  toArray,
} from "../../values/index.js";
import { templateOf } from "./printing.js";

/** The most significant digits that num2str chooses by itself. */
const MOST_DIGITS = 16;

interface Extent {
  /** The digits before the point of the largest finite part, and at least 1. */
  readonly digits: number;
  readonly whole: boolean;
  readonly finite: boolean;
}

function extentOf(re: Float64Array, im: Float64Array | null): Extent {
  let largest = 0;
  let whole = true;
  let finite = true;
  for (let i = 0; i < re.length; i++) {
    const y = im ? im[i] : 0;
    largest = Math.max(largest, Number.isFinite(re[i]) ? Math.abs(re[i]) : 0, Number.isFinite(y) ? Math.abs(y) : 0);
    if (Number.isFinite(re[i]) && Number.isFinite(y)) whole &&= Number.isInteger(re[i]) && Number.isInteger(y);
    else finite = false;
  }
  return { digits: Math.max(magnitudeOf(largest), 1), whole, finite };
}

/** Four decimals, as far as a double has them. */
function defaultPrecision(digitsBeforePoint: number): number {
  return Math.min(Math.max(digitsBeforePoint, 1) + 4, MOST_DIGITS);
}

function generalFormat(precision: number): string {
  return `%${precision + 7}.${precision}g`;
}

function wholeFormat({ digits, finite }: Extent, isReal: boolean): string {
  return `%${Math.max(digits + 2, isReal && !finite ? 5 : 0)}.0f`;
}

function defaultFormat(array: NumArray): string {
  const extent = extentOf(realParts(array), imaginaryParts(array));
  const isPlain = extent.whole && (array.isComplex || extent.digits <= MOST_DIGITS);
  if (!isPlain) return generalFormat(defaultPrecision(extent.digits));
  // A 64-bit integer of 16 digits may be no double.
  return isWideClass(array.cls) ? `%${extent.digits + 2}d` : wholeFormat(extent, !array.isComplex);
}

/** The elements row by row, with each imaginary part after its real part. Pages continue the rows. */
function rowMajor(array: NumArray): Value {
  if (array.rows === 1 && !array.isComplex) return array;
  const flat = [array.rows, array.numel / array.rows];
  const byRows = toArray(transpose(new NumArray(array.cls, flat, array.re, array.im)));
  if (array.im === null) return byRows;
  const [re, im] = [realParts(byRows), imaginaryParts(byRows) as Float64Array];
  const parts = allocate("double", 2 * re.length);
  for (let i = 0; i < parts.length; i++) parts[i] = i % 2 === 0 ? re[i / 2] : im[(i - 1) / 2];
  return new NumArray("double", [1, parts.length], parts);
}

/** Prints each row with one `format` per column, and drops the blank columns at either side. */
function formattedRows(array: NumArray, format: string, call: Call): NumArray {
  const columns = array.numel / array.rows;
  const element = array.isComplex ? `${trimEnd(format)}%-+${format.slice(1)}i` : format;
  checkedTextLength(element.length * columns);
  const template = `${trimEnd(expandEscapes(element).repeat(columns), isSpaceOrNull)}\n`;
  reserveItems(2 * array.rows);
  let text = applyTemplate(templateOf(charRow(template, true), call, "sprintf"), [rowMajor(array)], 0, "sprintf");
  // The imaginary part is padded on the right, and its unit belongs before that padding.
  if (array.isComplex) text = text.replace(/(?<! )( +)i/g, "i$1");
  const rows = trimColumns((text.endsWith("\n") ? text.slice(0, -1) : text).split("\n"));
  return rows.length === 0 ? makeText("") : charMatrix(rows);
}

function wholeText(x: number): string {
  return Number.isFinite(x) ? (hasSignBit(x) ? "-" : "") + fixedDigits(Math.abs(x), 0) : generalText(x, 0);
}

function scalarText(x: number): string {
  return generalText(x, Number.isInteger(x) ? MOST_DIGITS : defaultPrecision(magnitudeOf(x)));
}

function isPrecision(x: number): boolean {
  return Number.isInteger(x) && x >= 0 && x < 2 ** 31;
}

const precisionParam = p.nonNegativeInteger("PRECISION", "a scalar integer >= 0");

export const num2str = builtin({
  name: "num2str",
  usage: ["S = num2str (X)", "S = num2str (X, PRECISION)", "S = num2str (X, FORMAT)"],
  help:
    "Convert numbers to text, one row of text per row of X. By default there are four decimals or so; " +
    "PRECISION gives significant digits, and FORMAT a printf conversion for each element.",
  params: [p.array("X", "a numeric, logical, or character array"), p.optional(p.anyValue("PRECISION"))],
  scalar: (x) => charRow(scalarText(x)),
  scalars: (x, precision) => (isPrecision(precision) ? charRow(generalText(x, precision)) : undefined),
  array: (x) => (typeof x.compact === "number" ? charRow(wholeText(x.compact)) : undefined),
  run([array, how], call) {
    if (array.cls === "char") return array;
    if (array.numel === 0) return makeText("");
    if (how === undefined) return formattedRows(array, defaultFormat(array), call);
    if (isChar(how)) return formattedRows(array, firstRow(how), call);
    const precision = precisionParam.check(how, call);
    // For integer classes and logicals, Octave takes the precision as a width.
    return formattedRows(array, isFloatClass(array.cls) ? generalFormat(precision) : `%${precision}d`, call);
  },
});

export const int2str = builtin({
  name: "int2str",
  usage: ["S = int2str (N)"],
  help: "Round to whole numbers and convert them to text, one row of text per row of N.",
  params: [p.array("N", "a numeric, logical, or character array")],
  scalar: (x) => charRow(wholeText(roundHalfAway(x))),
  run([array], call) {
    if (array.cls === "char") return array;
    if (array.numel === 0) return makeText("");
    const rounded = realParts(array).map(roundHalfAway);
    return formattedRows(new NumArray("double", array.dims, rounded), wholeFormat(extentOf(rounded, null), true), call);
  },
});

function literalPrecisions(given: Value | undefined, call: Call): number[] {
  if (given === undefined || isEmpty(given)) return [15, 15];
  if (typeof given === "number" && isPrecision(given)) return [given, given];
  const digits = [...realParts(p.array("N").check(given, call))];
  if (digits.length > 2) throw call.error("N must have only 1 or 2 elements");
  if (!digits.every((count) => count >= 0 && count < 2 ** 31)) throw call.error("N must be a non-negative integer");
  return [Math.trunc(digits[0]), Math.trunc(digits[digits.length - 1])];
}

function literalElements(array: NumArray, digits: number[]): (position: number) => string {
  if (array.cls === "logical") return (position) => (array.re[position] ? "true" : "false");
  const re = realParts(array);
  const im = imaginaryParts(array);
  if (im === null) return (position) => generalText(re[position], digits[0]);
  return (position) => {
    const imaginary = generalText(im[position], digits[1]);
    return `${generalText(re[position], digits[0])}${imaginary[0] === "-" ? "" : "+"}${imaginary}i`;
  };
}

export const mat2str = builtin({
  name: "mat2str",
  usage: ["S = mat2str (X, N)", 'S = mat2str (X, N, "class")'],
  help:
    "Write a matrix as the Octave text that makes it, with N significant digits (15 unless given). " +
    'A second element of N is for imaginary parts. With "class", the text also restores the class.',
  params: [p.anyValue("X"), p.optional(p.anyValue("N")), p.optional(p.anyValue("CLASS"))],
  borrows: true,
  run([value, second, third], call) {
    if (!isArrayValue(value) || isChar(value)) throw call.usageError();
    const array = toArray(value);
    if (array.dims.length > 2) throw call.error("X must be two dimensional");
    const option = third ?? (isChar(second) ? second : undefined);
    const write = literalElements(array, literalPrecisions(option === second ? undefined : second, call));
    const { rows, columns, numel } = array;
    checkedTextLength(numel);
    const output = new TextBuilder();
    for (let row = 0; row < rows && numel > 0; row++)
      for (let column = 0; column < columns; column++)
        output.add((column > 0 ? " " : row > 0 ? ";" : "") + write(row + column * rows));
    const literal = numel === 1 ? output.text : `[${output.text}]`;
    return charRow(isChar(option) && option.text === "class" ? `${array.cls}(${literal})` : literal);
  },
});

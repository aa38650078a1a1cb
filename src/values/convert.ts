/** Views of values as the JavaScript types that algorithms work on, and conversion between classes. */
import { roundHalfAway } from "../numeric/rounding.js";
import { NumArray } from "./kinds/array.js";
import {
  type ArrayClass,
  type FloatData,
  allocate,
  convertData,
  dataAsDoubles,
  isFloatClass,
  refuseNaNAsLogical,
} from "./classes.js";
import { SCALAR_DIMS, dimsText } from "./dims.js";
import { type Diagnostics, OctaveError, fail } from "./errors.js";
import { makeArray, unwrap, withForm } from "./make.js";
import { share } from "./ownership.js";
import { type ArrayValue, type Value, typeName } from "./value.js";
import { Sparse } from "./kinds/sparse.js";
import { LIMITS, checkedCount, reserveItems } from "./limits.js";

export function wrongType(value: Value, who?: string): never {
  fail(`${who === undefined ? "" : `${who}: `}wrong type argument '${typeName(value)}'`);
}

/** As the function `full`. */
export function fullOf({ cls, dims, numel, matrix }: Sparse): NumArray {
  checkedCount(numel);
  const { re, im } = matrix.toDense();
  return new NumArray(cls, dims, convertData(re, cls), im);
}

/** The one place where a sparse matrix becomes full unasked, for code that has no sparse form. */
function expanded(value: Sparse): NumArray {
  if (value.numel <= LIMITS.expandedElements) return fullOf(value);
  throw new OctaveError(
    `out of memory: this operation needs a ${dimsText(value.dims)} sparse matrix in full, and the limit is ${LIMITS.expandedElements} elements`,
    "Octave:bad-alloc",
  ).withHint("work on the stored elements, which find and nonzeros give, or call full to go past the limit");
}

/** Wraps a scalar, and makes a sparse matrix full. Anything but numbers, logicals and characters is an error. */
export function toArray(value: Value): NumArray {
  if (value instanceof NumArray) return value;
  if (typeof value === "number") {
    const data = new Float64Array(1);
    data[0] = value;
    return new NumArray("double", SCALAR_DIMS, data);
  }
  if (typeof value === "boolean") return new NumArray("logical", SCALAR_DIMS, new Uint8Array(1).fill(value ? 1 : 0));
  return value instanceof Sparse ? expanded(value) : wrongType(value);
}

/** The real parts as doubles. This may be the value's own storage: copy it before writing. */
export function realParts(value: Value): Float64Array {
  return dataAsDoubles(toArray(value).re);
}

/** The imaginary parts as doubles, or null for a real value. This may be the value's own storage. */
export function imaginaryParts(value: Value): Float64Array | null {
  const im = toArray(value).im;
  return im && dataAsDoubles(im);
}

/** The real part of the first element. */
export function toNumber(value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  const array = toArray(value);
  if (typeof array.compact === "number") return array.compact;
  if (array.numel === 0) fail("invalid conversion from empty value to real scalar");
  return array.range ? array.range.start : Number(array.re[0]);
}

/** The rows of a char array as byte strings, padding included. */
export function textRows(array: NumArray): string[] {
  const { rows, text } = array;
  if (rows === 1) return [text];
  reserveItems(rows);
  return Array.from({ length: rows }, (_, row) => {
    let line = "";
    for (let i = row; i < text.length; i += rows) line += text[i];
    return line;
  });
}

/** What Octave reads where it wants one string and is given a char matrix. */
export function firstRow(chars: NumArray): string {
  const { text } = chars;
  const rows = chars.dims[0];
  if (rows <= 1) return text;
  let row = "";
  for (let i = 0; i < text.length; i += rows) row += text[i];
  return row;
}

/** Whether a condition holds: the value is not empty and none of its elements is zero. */
export function isTrue(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isNaN(value) ? refuseNaNAsLogical() : value !== 0;
  if (value.kind === "cell") fail("invalid conversion from cell array to logical value");
  if (value.kind === "sparse") {
    if (value.matrix.re.includes(NaN)) refuseNaNAsLogical();
    return value.numel > 0 && value.matrix.count === value.numel;
  }
  if (value.kind !== "array") return false;
  return value.numel > 0 && !truthsOf(value).includes(0);
}

/** 1 for each element that is not zero. NaN is an error. This may be the value's own storage. */
export function truthsOf(array: NumArray): Uint8Array {
  if (array.cls === "logical") return array.re as Uint8Array;
  const truths = convertData(array.re, "logical") as Uint8Array;
  if (array.im) (convertData(array.im, "logical") as Uint8Array).forEach((truth, i) => (truths[i] |= truth));
  return truths;
}

/** Converts as the function of the class's name does. Only double and single keep an imaginary part. */
export function convertClass(value: Value, cls: ArrayClass): ArrayValue {
  const array = toArray(value);
  if (array.cls === cls) return unwrap(share(array));
  if (cls === "logical") return makeArray(cls, array.dims, truthsOf(array));
  if (!isFloatClass(cls)) return makeArray(cls, array.dims, convertData(array.re, cls));
  const im = array.im && (convertData(array.im, cls) as FloatData);
  const converted = unwrap(new NumArray(cls, array.dims, convertData(array.re, cls), im));
  return array.form === "diagonal" ? withForm(converted, "diagonal") : converted;
}

/** As `char` and assignment convert: unlike concatenation, they round, and let no code wrap around. */
export function toCharacters(array: NumArray, diagnostics: Diagnostics): NumArray {
  const codes = realParts(array);
  const bytes = allocate("char", codes.length);
  let outOfRange = false;
  for (let i = 0; i < codes.length; i++) {
    if (Number.isNaN(codes[i])) fail("invalid conversion from NaN to character");
    const code = roundHalfAway(codes[i]);
    if (code >= 0 && code <= 255) bytes[i] = code;
    else outOfRange = true;
  }
  if (outOfRange) diagnostics.warn("", "range error for conversion to character value");
  return new NumArray("char", array.dims, bytes);
}

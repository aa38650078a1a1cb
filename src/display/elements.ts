/** Renders single elements in the field of a layout. */
import { exponentDigits, exponentSuffix, fixedDigits, generalDigits, powerOfTen } from "../numeric/digits.js";
import { hasSignBit } from "../numeric/rounding.js";
import { alignRight, bitText, generalText, hexText, nonFiniteName, storedBytes } from "../text/index.js";
import { type Data, type NumArray, type Rounding, dataAsDoubles, isFloatClass, roundingOf } from "../values/index.js";
import { type Field, engineeringExponent } from "./field.js";
import type { Layout } from "./layout.js";
import { ratioText } from "./ratio.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf } from "./versions.js";

/** Gives the padded text of the element at a position. */
export type ElementWriter = (position: number) => string;

function magnitudeText(size: number, field: Field, round: Rounding): string {
  switch (field.notation) {
    case "fixed":
      return fixedDigits(size, field.digits);
    case "exponent":
      return exponentDigits(size, field.digits);
    case "engineering": {
      const exponent = engineeringExponent(size);
      const mantissa = round(size / powerOfTen(exponent));
      // The power underflows for the smallest numbers.
      const finite = Number.isFinite(mantissa) ? mantissa : (size * 1e300) / powerOfTen(exponent + 300);
      return fixedDigits(finite, field.digits) + exponentSuffix(exponent, field.exponentDigits);
    }
    default:
      return generalDigits(size, field.digits);
  }
}

function partWriter(array: NumArray, field: Field, settings: DisplaySettings): (x: number, width: number) => string {
  const rules = rulesOf(settings);
  if (field.notation === "rational")
    return (x, width) => alignRight(ratioText(x, width, array.cls === "single", rules), width);
  const round = roundingOf(array.cls);
  const capitals = settings.uppercase && !(array.isComplex && field.notation === "whole");
  return (x, width) => {
    if (x === 0 && rules.bareZero) return alignRight("0", width);
    if (!Number.isFinite(x)) return alignRight(nonFiniteName(x), field.nonFiniteWidth ?? width);
    const digits = magnitudeText(Math.abs(x), field, round);
    const text = hasSignBit(x) ? `-${digits}` : digits;
    return alignRight(capitals ? text.toUpperCase() : text, width);
  };
}

function scaledParts(array: NumArray, parts: Data, scalePower: number): Data {
  if (scalePower === 0) return parts;
  const factor = roundingOf(array.cls)(powerOfTen(scalePower));
  return (parts as Float64Array).map((x) => x / factor);
}

function storedWriter(re: Data, im: Data | null, settings: DisplaySettings): ElementWriter {
  const { mode, uppercase } = settings;
  const write = (parts: Data, position: number): string => {
    const bytes = storedBytes(parts, position);
    if (mode === "bit") return bitText(bytes);
    if (mode === "native-bit" && rulesOf(settings).nativeBitKeepsBytes) return bitText(bytes.reverse());
    if (mode === "native-bit") return [...bitText(bytes)].reverse().join("");
    const text = hexText(mode === "hex" ? bytes : bytes.reverse());
    return uppercase ? text.toUpperCase() : text;
  };
  return (position) => (im ? `${write(re, position)}  ${write(im, position)}i` : write(re, position));
}

function signWriter(array: NumArray, settings: DisplaySettings): ElementWriter {
  const [positive, negative, zero] = settings.signMarks;
  const { re, im } = array;
  const marksComplex = array.numel === 1 || rulesOf(settings).marksComplexElements;
  return (position) => {
    const x = re[position];
    if (im && !marksComplex) return Math.hypot(Number(x), im[position]) > 0 ? positive : zero;
    if (im && im[position] !== 0) return x === 0 ? "i" : "c";
    return x > 0 ? positive : x < 0 ? negative : zero;
  };
}

function freeWriter(array: NumArray, { digits }: Field, settings: DisplaySettings): ElementWriter {
  if (!isFloatClass(array.cls)) return (position) => `${array.re[position]}`;
  const spellsAsC = array.numel === 1 || !rulesOf(settings).plainFreeMatrices;
  const write = (parts: Data, position: number): string => {
    const x = parts[position] as number;
    if (!spellsAsC) return generalText(x, digits);
    const text = Number.isNaN(x) ? (isNegative(parts, position) ? "-nan" : "nan") : generalText(x, digits);
    return settings.uppercase && settings.mode !== "free" ? text.toUpperCase() : text.toLowerCase();
  };
  const { re, im } = array;
  return (position) => (im ? `(${write(re, position)},${write(im, position)})` : write(re, position));
}

/** By the sign bit, which zero and NaN have too. */
function isNegative(parts: Data, position: number): boolean {
  const x = parts[position] as number;
  return Number.isNaN(x) ? storedBytes(parts, position)[0] >= 0x80 : hasSignBit(x);
}

export function elementWriter(
  array: NumArray,
  { field, scalePower }: Layout,
  settings: DisplaySettings,
): ElementWriter {
  if (field.notation === "signs") return signWriter(array, settings);
  if (field.notation === "free") return freeWriter(array, field, settings);
  const re = scaledParts(array, array.re, scalePower);
  const im = array.im && settings.mode !== "bank" ? scaledParts(array, array.im, scalePower) : null;
  if (field.notation === "stored") return storedWriter(re, im, settings);
  if (field.notation === "integer") {
    const decimals = field.digits > 0 ? ".00" : "";
    return (position) => alignRight(`${re[position]}`, field.width) + decimals;
  }
  const write = partWriter(array, field, settings);
  const real = dataAsDoubles(re);
  if (im === null) return (position) => write(real[position], field.width);
  return (position) => {
    const negative = isNegative(im, position);
    const y = im[position] as number;
    const imaginary = write(negative ? -y : y, field.imaginaryWidth);
    return `${write(real[position], field.width)} ${negative ? "-" : "+"} ${imaginary}i`;
  };
}

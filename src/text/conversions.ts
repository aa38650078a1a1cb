/** One printf conversion of one element. */
import { exponentDigits, fixedDigits, generalDigits, wholeDigits } from "../numeric/digits.js";
import { hasSignBit } from "../numeric/rounding.js";
import { INTEGER_RANGES, saturate } from "../values/index.js";
import { alignRight, nonFiniteName } from "./numbers.js";
import { ABSENT, type Conversion } from "./template.js";

export const DEFAULT_PRECISION = 6;

export function padded(text: string, { width, leftAligned }: Conversion): string {
  return leftAligned ? text.padEnd(width) : alignRight(text, width);
}

function paddedNumber(sign: string, digits: string, conversion: Conversion, zerosAllowed: boolean): string {
  if (conversion.width === ABSENT) return sign + digits;
  if (!zerosAllowed || !conversion.zeroPadded || conversion.leftAligned) return padded(sign + digits, conversion);
  return sign + digits.padStart(conversion.width - sign.length, "0");
}

export function nonFiniteField(x: number, conversion: Conversion): string {
  return padded((conversion.plus === "+" && !(x < 0) ? "+" : "") + nonFiniteName(x), conversion);
}

export function textField(text: string, conversion: Conversion): string {
  return padded(conversion.precision === ABSENT ? text : text.slice(0, conversion.precision), conversion);
}

function floatField(x: number, letter: string, conversion: Conversion): string {
  if (!Number.isFinite(x)) return nonFiniteField(x, conversion);
  const precision = conversion.precision === ABSENT ? DEFAULT_PRECISION : conversion.precision;
  const size = Math.abs(x);
  let digits: string;
  if (letter === "f") digits = fixedDigits(size, precision);
  else if (letter === "e" || letter === "E") digits = exponentDigits(size, precision);
  else digits = generalDigits(size, precision, conversion.alternate);
  if (conversion.alternate && !digits.includes(".")) digits = digits.replace(/e|$/, ".$&");
  if (letter === "E" || letter === "G") digits = digits.toUpperCase();
  return paddedNumber(hasSignBit(x) ? "-" : conversion.plus, digits, conversion, true);
}

/** `x` as the 64-bit integer that an integer conversion prints, or null if it has to fall back on `%g`. */
export function printableInteger(x: number | bigint, letter: string): number | bigint | null {
  const signed = letter === "d" || letter === "i" || letter === "c";
  if (!signed && x < 0) return null;
  const cls = signed ? "int64" : "uint64";
  if (typeof x === "bigint") return x <= INTEGER_RANGES[cls].max ? x : null;
  if (Number.isSafeInteger(x)) return x;
  return Number.isInteger(x) && x <= Number(INTEGER_RANGES[cls].max) ? saturate(cls, x) : null;
}

function integerField(n: number | bigint, conversion: Conversion): string {
  const { letter, precision } = conversion;
  const size = n < 0 ? -n : n;
  const isHex = letter === "x" || letter === "X";
  let digits = isHex ? size.toString(16) : letter === "o" ? size.toString(8) : `${size}`;
  if (precision !== ABSENT) digits = (digits === "0" ? "" : digits).padStart(precision, "0");
  let sign = letter === "d" || letter === "i" ? (n < 0 ? "-" : conversion.plus) : "";
  if (conversion.alternate && isHex && size > 0) sign = `0${letter}`;
  if (conversion.alternate && letter === "o" && digits[0] !== "0") digits = `0${digits}`;
  return paddedNumber(sign, letter === "X" ? digits.toUpperCase() : digits, conversion, precision === ABSENT);
}

/** UTF-8 in its original form, which reaches 31 bits. */
function encodedCharacter(code: number): string {
  let trailing = "";
  let rest = code;
  for (let room = 0x40; rest >= room; room >>= 1, rest >>= 6)
    trailing = String.fromCharCode(0x80 | (rest & 0x3f)) + trailing;
  return String.fromCharCode(((0xff80 >> trailing.length) & 0xff) | rest) + trailing;
}

function characterField(n: number | bigint, conversion: Conversion): string {
  const code = typeof n === "bigint" ? Number(BigInt.asIntN(32, n)) : n | 0;
  if (code < 0 || (code >= 0xd800 && code <= 0xdfff)) return "";
  return code < 256 ? textField(String.fromCharCode(code), conversion) : padded(encodedCharacter(code), conversion);
}

export function isFloatLetter(letter: string): boolean {
  return letter === "f" || letter === "g" || letter === "e" || letter === "E" || letter === "G";
}

/** Any conversion but `%s`, whose width and precision are not starred. */
export function numberField(x: number | bigint, conversion: Conversion): string {
  const { letter } = conversion;
  if (letter === "d" && conversion.isPlain && conversion.precision === ABSENT && Number.isSafeInteger(x))
    return alignRight(x < 0 ? `-${wholeDigits(-x as number)}` : wholeDigits(x as number), conversion.width);
  if (isFloatLetter(letter)) return floatField(typeof x === "bigint" ? Number(x) : x, letter, conversion);
  if (letter === "p") return "";
  const n = printableInteger(x, letter);
  if (n === null) return floatField(typeof x === "bigint" ? Number(x) : x, "g", conversion);
  return letter === "c" ? characterField(n, conversion) : integerField(n, conversion);
}

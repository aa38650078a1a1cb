/** Numbers written in other bases. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { isSpaceCode } from "../../text/index.js";
import {
  Cell,
  type Value,
  charMatrix,
  charRow,
  checkedContainerCount,
  checkedTextLength,
  columnVector,
  isArrayValue,
  isChar,
  isComplex,
  reserveItems,
  textRows,
  toArray,
} from "../../values/index.js";
import { stringsOf } from "./shapes.js";

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The symbols of a base, which is given as a number or as those symbols. */
const symbolsParam = p.paramKind<string>("an integer between 2 and 36, or a string of symbols", (value, call) => {
  if (!isChar(value)) {
    const base = p.integer("BASE").check(value, call);
    return base >= 2 && base <= DIGITS.length ? DIGITS.slice(0, base) : undefined;
  }
  const symbols = [...value.text];
  if (new Set(symbols).size < symbols.length) throw call.error("symbols representing digits must be unique");
  if (symbols.some((symbol) => isSpaceCode(symbol.charCodeAt(0))))
    throw call.error("whitespace characters are not valid symbols");
  return symbols.length >= 2 ? value.text : undefined;
})("BASE");

/** The numbers times `scale`, cut to whole ones. */
function wholeNumbers(value: Value, call: Call, scale = 1n): bigint[] {
  return (value instanceof Cell ? value.items : [value]).flatMap((part) => {
    if (!isArrayValue(part) || isComplex(part)) throw call.error("input must be real numbers");
    const array = toArray(part);
    reserveItems(2 * checkedContainerCount(array.numel));
    return Array.from<number | bigint, bigint>(array.re, (x) => {
      if (typeof x === "bigint") return x * scale;
      if (!Number.isFinite(x)) throw call.error("input must be finite");
      let [whole, doublings] = [x, 0n];
      for (; !Number.isInteger(whole); doublings++) whole *= 2;
      return (BigInt(whole) * scale) / 2n ** doublings;
    });
  });
}

function written(numbers: readonly bigint[], symbols: string, leastLength: number, places = 0): Value {
  const base = BigInt(symbols.length);
  const rows = numbers.map((n) => {
    if (DIGITS.startsWith(symbols)) return n.toString(symbols.length).toUpperCase();
    let digits = "";
    for (let rest = n; rest > 0n; rest /= base) digits = symbols[Number(rest % base)] + digits;
    return digits;
  });
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), Math.max(leastLength, 1));
  checkedTextLength(width * rows.length);
  const padded = rows.map((row) => row.padStart(width, symbols[0]));
  return charMatrix(places === 0 ? padded : padded.map((row) => `${row.slice(0, -places)}.${row.slice(-places)}`));
}

/** The smallest double has this many binary places. */
const MOST_PLACES = 1074;

const lengthParam = p.optional(p.nonNegativeInteger("LEN"), 0);

export const dec2base = builtin({
  name: "dec2base",
  usage: ["S = dec2base (D, BASE)", "S = dec2base (D, BASE, LEN)", "S = dec2base (D, BASE, LEN, DECIMALS)"],
  help: "Write each number of D in BASE, one per row, with at least LEN digits before the point and DECIMALS after it. BASE may be a string of symbols. Negative numbers are written as their complement.",
  params: [p.anyValue("D"), symbolsParam, lengthParam, p.optional(p.nonNegativeInteger("DECIMALS"), 0)],
  run([value, symbols, length, places], call) {
    if (isChar(value)) throw call.error("input must be real numbers");
    if (places > MOST_PLACES) throw call.error(`DECIMALS must be at most ${MOST_PLACES}`);
    const base = BigInt(symbols.length);
    const scale = base ** BigInt(places);
    const numbers = wholeNumbers(value, call, scale);
    if (numbers.every((n) => n >= 0n)) return written(numbers, symbols, length + places, places);
    const largest = numbers.reduce((most, n) => Math.max(most, Math.abs(Number(n / scale))), 1);
    const width = Math.max(length, Math.round(Math.log(largest) / Math.log(symbols.length)) + 1) + places;
    const modulus = base ** BigInt(checkedTextLength(width));
    return written(
      numbers.map((n) => (n < 0n ? n + modulus : n)),
      symbols,
      width,
      places,
    );
  },
});

/** Negative numbers in two's complement, all in the smallest integer class that holds them. */
function complemented(numbers: readonly bigint[]): bigint[] {
  const least = numbers.reduce((lowest, n) => (n < lowest ? n : lowest), 0n);
  const bits = [8, 16, 32].find((size) => BigInt.asIntN(size, least) === least) ?? 64;
  const floor = -(2n ** 63n);
  return numbers.map((n) => (n < 0n ? BigInt.asUintN(bits, n < floor ? floor : n) : n));
}

function read(value: Value, symbols: string, call: Call): Value {
  const texts = isChar(value) ? textRows(value) : stringsOf(value);
  if (texts === undefined) throw call.error("S must be a string or cellstring");
  const ignoresCase = !isChar(call.args[1]);
  const numbers = texts.map((text) => {
    let sum = 0;
    const digits = ignoresCase ? text.toUpperCase() : text;
    for (let i = 0; i < digits.length; i++) {
      if (isSpaceCode(digits.charCodeAt(i))) continue;
      const digit = symbols.indexOf(digits[i]);
      sum = digit < 0 ? NaN : sum * symbols.length + digit;
    }
    return sum;
  });
  return numbers.length === 1 ? numbers[0] : columnVector(numbers);
}

export const base2dec = builtin({
  name: "base2dec",
  usage: ["D = base2dec (S, BASE)"],
  help: "Read a whole number in BASE from each row or string of S. Spaces are ignored, and a wrong digit gives NaN.",
  params: [p.anyValue("S"), symbolsParam],
  run: ([value, symbols], call) => read(value, symbols, call),
});

function fixedBase(short: string, long: string, base: number): Builtin[] {
  const symbols = DIGITS.slice(0, base);
  const digitsOf = (x: number, length: number): Value | undefined =>
    Number.isSafeInteger(x) && x >= 0 && (length & 255) === length
      ? charRow(x.toString(base).toUpperCase().padStart(length, "0"))
      : undefined;
  return [
    builtin({
      name: `dec2${short}`,
      usage: [`S = dec2${short} (D)`, `S = dec2${short} (D, LEN)`],
      help: `Write each whole number of D in ${long}, one per row, with at least LEN digits. Negative numbers are in two's complement.`,
      params: [p.anyValue("D"), lengthParam],
      scalar: (x) => digitsOf(x, 0),
      scalars: digitsOf,
      run: ([value, length], call) => written(complemented(wholeNumbers(value, call)), symbols, length),
    }),
    builtin({
      name: `${short}2dec`,
      usage: [`D = ${short}2dec (S)`],
      help: `Read a ${long} number from each row or string of S. Spaces are ignored, and a wrong digit gives NaN.`,
      params: [p.anyValue("S")],
      run: ([value], call) => read(value, symbols, call),
    }),
  ];
}

export const fixedBases = [...fixedBase("bin", "binary", 2), ...fixedBase("hex", "hexadecimal", 16)];

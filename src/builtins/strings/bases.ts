/** Whole numbers written in other bases. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { isSpaceCode } from "../../text/index.js";
import {
  Cell,
  type Value,
  charMatrix,
  checkedContainerCount,
  checkedTextLength,
  columnVector,
  isArrayValue,
  isChar,
  isComplex,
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

function wholeNumbers(value: Value, what: string, call: Call): bigint[] {
  return (value instanceof Cell ? value.items : [value]).flatMap((part) => {
    if (!isArrayValue(part) || isComplex(part)) throw call.error(`input must be ${what}`);
    const array = toArray(part);
    checkedContainerCount(array.numel);
    return Array.from<number | bigint, bigint>(array.re, (x) => {
      if (typeof x === "number" && !Number.isInteger(x)) throw call.error(`input must be ${what}`);
      return BigInt(x);
    });
  });
}

function written(numbers: readonly bigint[], symbols: string, leastLength: number): Value {
  const base = BigInt(symbols.length);
  const rows = numbers.map((n) => {
    if (DIGITS.startsWith(symbols)) return n.toString(symbols.length).toUpperCase();
    let digits = "";
    for (let rest = n; rest > 0n; rest /= base) digits = symbols[Number(rest % base)] + digits;
    return digits;
  });
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), Math.max(leastLength, 1));
  checkedTextLength(width * rows.length);
  return charMatrix(rows.map((row) => row.padStart(width, symbols[0])));
}

const lengthParam = p.optional(p.nonNegativeInteger("LEN"), 0);

export const dec2base = builtin({
  name: "dec2base",
  usage: ["S = dec2base (D, BASE)", "S = dec2base (D, BASE, LEN)"],
  help: "Write each whole number of D in BASE, one per row, with at least LEN digits. BASE may be a string of symbols.",
  params: [p.anyValue("D"), symbolsParam, lengthParam],
  run([value, symbols, length], call) {
    const what = "real non-negative integers";
    if (isChar(value)) throw call.error(`input must be ${what}`);
    const numbers = wholeNumbers(value, what, call);
    if (numbers.some((n) => n < 0n)) throw call.error(`input must be ${what}`);
    return written(numbers, symbols, length);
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
    for (const symbol of ignoresCase ? text.toUpperCase() : text) {
      if (isSpaceCode(symbol.charCodeAt(0))) continue;
      const digit = symbols.indexOf(symbol);
      sum = digit < 0 ? NaN : sum * symbols.length + digit;
    }
    return sum;
  });
  return columnVector(numbers);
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
  return [
    builtin({
      name: `dec2${short}`,
      usage: [`S = dec2${short} (D)`, `S = dec2${short} (D, LEN)`],
      help: `Write each whole number of D in ${long}, one per row, with at least LEN digits. Negative numbers are in two's complement.`,
      params: [p.anyValue("D"), lengthParam],
      run: ([value, length], call) => written(complemented(wholeNumbers(value, "integers", call)), symbols, length),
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

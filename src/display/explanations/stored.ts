/** What a floating point scalar stores, beside what is shown of it. */
import { exactDecimal } from "../../numeric/exact-decimal.js";
import { hasSignBit } from "../../numeric/rounding.js";
import { bitText, generalText, storedBytes } from "../../text/index.js";
import type { NumArray } from "../../values/index.js";
import { paragraph, shortestText, suggestionText } from "./explanation.js";

export interface StoredScalar {
  /** All digits of the stored value. */
  readonly exact: string;
  /** The nearest numbers of the class below and above. */
  readonly previous: number;
  readonly next: number;
  /** Sign, exponent and fraction, a space apart. */
  readonly bits: string;
}

function neighbour(x: number, direction: 1 | -1, isSingle: boolean): number {
  if (Number.isNaN(x) || x === direction * Infinity) return x;
  const from = x === 0 ? direction * 0 : x;
  const floats = isSingle ? Float32Array.of(from) : Float64Array.of(from);
  // Magnitudes are ordered as their bit patterns are.
  const step = from * direction >= 0 ? 1 : -1;
  if (isSingle) new Uint32Array(floats.buffer)[0] += step;
  else new BigUint64Array(floats.buffer)[0] += BigInt(step);
  return floats[0];
}

function exactText(x: number): string {
  if (!Number.isFinite(x)) return generalText(x, 1);
  const exact = exactDecimal(Math.abs(x));
  return (hasSignBit(x) ? "-" : "") + (exact.e >= -10 && exact.e <= 30 ? exact.toFixed() : exact.toExponential());
}

export function storedScalar(array: NumArray): StoredScalar {
  const x = array.re[0] as number;
  const isSingle = array.cls === "single";
  const bits = bitText(storedBytes(array.re, 0));
  const fraction = isSingle ? 9 : 12;
  return {
    exact: exactText(x),
    previous: neighbour(x, -1, isSingle),
    next: neighbour(x, 1, isSingle),
    bits: `${bits[0]} ${bits.slice(1, fraction)} ${bits.slice(fraction)}`,
  };
}

/** A difference this small beside the number is a rounding error, and not a digit that display has cut off. */
const ROUNDING_ERROR = { double: 1e-12, single: 1e-6 };

/** Where the display suggests a rounder number than the value, which makes `==` surprising. `shown` is that display. */
function nearMiss(x: number, shown: string, isSingle: boolean): string | null {
  const seems = isSingle ? Math.fround(Number(shown)) : Number(shown);
  const looksWhole = /^-?\d+\.0+$/.test(shown) && seems !== 0;
  const isClose = Math.abs(x - seems) < ROUNDING_ERROR[isSingle ? "single" : "double"] * Math.abs(x);
  if (x === seems || !(looksWhole || isClose)) return null;
  const rounder = shortestText(seems, isSingle);
  return `It looks like ${rounder}, but it is about ${generalText(Math.abs(x - seems), 2)} ${x > seems ? "more" : "less"}, so == would say that it is not equal to ${rounder}.`;
}

function significant(decimal: string): string {
  return decimal.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
}

function literalOf(x: number, isSingle: boolean): string {
  return isSingle ? `single(${shortestText(x, true)})` : shortestText(x, false);
}

const LONGEST_EXACT = 72;

/** What matters about the stored value to a reader who has not asked for it. */
export function storedText(array: NumArray, shown: string, width: number): string {
  const x = array.re[0] as number;
  const isSingle = array.cls === "single";
  if (!Number.isFinite(x)) return "";
  const { exact } = storedScalar(array);
  const typed = shortestText(x, isSingle);
  const miss = nearMiss(x, shown, isSingle);
  const isExact = significant(exact) === significant(typed);
  const stored =
    exact.length <= LONGEST_EXACT ? `exactly ${exact}` : `about ${exactDecimal(x).toSignificantDigits(30).toString()}`;
  // A number with all the digits that its class has was computed, and nobody expects it to be exact.
  const inexact =
    significant(typed).length < (isSingle ? 7 : 16)
      ? `The computer stores numbers in binary, which has no way to write ${typed}. What it really stores is ${stored}.`
      : `The computer stores numbers in binary. In decimal, what it stores here is ${stored}.`;
  const bits = { purpose: "how it is stored", code: `explain(${literalOf(x, isSingle)}, "bits")` };
  return (
    (miss === null ? "" : paragraph(miss, width)) +
    (isExact ? "" : paragraph(inexact, width) + suggestionText(bits, width))
  );
}

/** The answer to `explain (x, "bits")`. */
export function bitsText(array: NumArray, width: number): string {
  const { exact, previous, next, bits } = storedScalar(array);
  const isSingle = array.cls === "single";
  const [sign, power, digits] = bits.split(" ").map(({ length }) => length);
  const parts = `A ${array.cls}-precision number is stored in ${sign + power + digits} bits, each of which is a zero or a one: ${sign} for the sign, ${power} for a power of two, and ${digits} for the digits in binary. Here they are:`;
  const meaning = Number.isFinite(array.re[0])
    ? `These bits stand for exactly ${exact}. With so few bits there are gaps between the numbers that can be stored. The nearest ones below and above, its neighbours, are ${shortestText(previous, isSingle)} and ${shortestText(next, isSingle)}.`
    : "When the bits for the power are all ones, the value is infinite or not a number.";
  return `${paragraph(parts, width)}    ${bits}\n${paragraph(meaning, width)}`;
}

/** What a floating point scalar stores, beside what is shown of it. */
import { exactDecimal } from "../numeric/exact-decimal.js";
import { hasSignBit } from "../numeric/rounding.js";
import { bitText, generalText, storedBytes } from "../text/index.js";
import type { NumArray } from "../values/index.js";
import { shortestText } from "./explain-layout.js";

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

/** `shown` is the text that display gave it. */
export function storedLines(array: NumArray, shown: string): string[] {
  const x = array.re[0] as number;
  const { exact, previous, next, bits } = storedScalar(array);
  const show = (y: number): string => shortestText(y, array.cls === "single");
  const bitsLine = `  bits        ${bits}`;
  if (!Number.isFinite(x)) return [`It is stored as a ${array.cls} whose exponent bits are all ones:`, bitsLine];
  const lines = [
    `It is stored as a ${array.cls}:`,
    `  exactly     ${exact.replace(/(\d{64})\d+/, "$1...")}`,
    `  neighbours  ${show(previous)} and ${show(next)}`,
    bitsLine,
  ];
  const seems = Number(shown);
  if (/[.e]/i.test(shown) && Number.isInteger(seems) && !Number.isInteger(x) && seems === Math.round(x)) {
    const gap = generalText(Math.abs(x - seems), 2);
    lines.push(`It looks like the whole number ${seems}, but is ${gap} ${x > seems ? "above" : "below"} it.`);
  }
  return lines;
}

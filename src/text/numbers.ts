/** Signed numbers as text, in Octave's spelling. */
import { generalDigits } from "../numeric/digits.js";
import { hasSignBit } from "../numeric/rounding.js";
import { type Data, isNA } from "../values/index.js";

export function nonFiniteName(x: number): string {
  return x > 0 ? "Inf" : x < 0 ? "-Inf" : isNA(x) ? "NA" : "NaN";
}

/** As `%.Ng` for any double. */
export function generalText(x: number, precision: number): string {
  if (!Number.isFinite(x)) return nonFiniteName(x);
  const digits = generalDigits(Math.abs(x), precision);
  return hasSignBit(x) ? `-${digits}` : digits;
}

/** The bytes that store one element, most significant first. */
export function storedBytes(data: Data, position: number): number[] {
  const size = data.BYTES_PER_ELEMENT;
  // Every platform that runs octavo is little-endian.
  return [...new Uint8Array(data.buffer, data.byteOffset + position * size, size)].reverse();
}

export function hexText(bytes: readonly number[]): string {
  return bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function bitText(bytes: readonly number[]): string {
  return bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
}

const SPACES = Array.from({ length: 32 }, (_, count) => " ".repeat(count));

/** As `padStart`, which is several times slower. */
export function alignRight(text: string, width: number): string {
  const missing = width - text.length;
  return missing <= 0 ? text : missing < SPACES.length ? SPACES[missing] + text : text.padStart(width);
}

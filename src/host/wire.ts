/** JSON that also carries bytes, arrays of doubles and numbers that are not finite, for channels that take only text. */
import { bytesToText, textToBytes } from "../values/bytes.js";

interface Wrapped {
  readonly $bytes?: string;
  readonly $doubles?: string;
  readonly $number?: string;
}

const base64Of = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  btoa(bytesToText(new Uint8Array(buffer, byteOffset, byteLength)));

export function toWire(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown): unknown => {
    if (value instanceof Uint8Array) return { $bytes: base64Of(value) };
    if (value instanceof Float64Array) return { $doubles: base64Of(value) };
    return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_, value: Wrapped | null): unknown => {
    if (value?.$bytes !== undefined) return textToBytes(atob(value.$bytes));
    if (value?.$doubles !== undefined) return new Float64Array(textToBytes(atob(value.$doubles)).buffer);
    return value?.$number === undefined ? value : Number(value.$number);
  });
}

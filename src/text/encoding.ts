/** Text files as editors and spreadsheets save them. */
import { bytesToText, fromUnicode, isAscii, textToBytes } from "../values/index.js";

// Where Windows-1252 differs from Latin-1. Some versions of Node decode it as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return null;
  const [first, second] = bytes;
  // Without a mark, the zero byte of a first character in ASCII gives the order away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : null;
}

/** Turns UTF-8, UTF-16 or Windows-1252 into a byte string of UTF-8, without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order !== null) return fromUnicode(new TextDecoder(order).decode(bytes));
  const text = bytesToText(bytes);
  if (isAscii(text)) return text;
  try {
    return fromUnicode(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return fromUnicode(text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]));
  }
}

/** Passes chunks of UTF-8 on as JavaScript strings. A chunk may end within a character. */
export function decoding(receive: (text: string) => void): (bytes: string) => void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => receive(decoder.decode(textToBytes(bytes), { stream: true }));
}

/** Conversion between UTF-8 and other encodings. */
import { bytesToText, fromUnicode, isAscii, textToBytes, toUnicode } from "../values/index.js";

export function isValidUtf8(text: string): boolean {
  // Decoding replaces whatever is invalid, and so changes the bytes.
  return isAscii(text) || fromUnicode(toUnicode(text)) === text;
}

/** Both directions work on JavaScript strings. */
export interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

/** UTF-16 or UTF-32. Without an order in its name, the text carries a byte-order mark. */
function wideCodec(size: 2 | 4, order: string): Codec {
  return {
    encode(text) {
      const marked = order === "" ? `\ufeff${text}` : text;
      const units = (size === 2 ? marked.split("") : [...marked]).map((unit) => unit.codePointAt(0) as number);
      const bytes = new Uint8Array(units.length * size);
      return bytes.map(
        (_, i) => units[Math.floor(i / size)] >> (8 * (order === "be" ? size - 1 - (i % size) : i % size)),
      );
    },
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const unitAt = (at: number, little: boolean): number =>
        size === 2 ? view.getUint16(at, little) : view.getUint32(at, little);
      const isBig = order === "be" || (order === "" && bytes.length >= size && unitAt(0, false) === 0xfeff);
      let text = "";
      for (let at = 0; at + size <= bytes.length; at += size) {
        const unit = unitAt(at, !isBig);
        text += unit > 0x10ffff ? "?" : String.fromCodePoint(unit);
      }
      return order === "" ? text.replace(/^\ufeff/, "") : text;
    },
  };
}

/** One byte per character. What the table lacks becomes a question mark. */
function tableCodec(table: string): Codec {
  return {
    encode: (text) =>
      Uint8Array.from([...text], (character) => (table.includes(character) ? table.indexOf(character) : 63)),
    decode: (bytes) => Array.from(bytes, (byte) => table[byte] ?? "?").join(""),
  };
}

const MULTI_BYTE = /^(gb|big5|euc|iso-2022|shift)/;

/** Null for a name that is unknown, or that of an East Asian multi-byte encoding. */
export function codecFor(name: string): Codec | null {
  const label = name.toLowerCase();
  if (/^(utf-?8)?$/.test(label))
    return { encode: (text) => textToBytes(fromUnicode(text)), decode: (bytes) => toUnicode(bytesToText(bytes)) };
  const wide = /^utf-?(16|32)(le|be|)$/.exec(label);
  if (wide) return wideCodec(wide[1] === "16" ? 2 : 4, wide[2]);
  const allBytes = new Uint8Array(256).map((_, i) => i);
  // To TextDecoder, both of these mean Windows-1252.
  if (/^(us-)?ascii$/.test(label)) return tableCodec(bytesToText(allBytes.subarray(0, 128)));
  if (/^(latin-?1|iso-?8859-1)$/.test(label)) return tableCodec(bytesToText(allBytes));
  try {
    const decoder = new TextDecoder(label);
    if (MULTI_BYTE.test(decoder.encoding) || decoder.encoding.startsWith("utf")) return null;
    // Streaming avoids a fast path of Node 20 that reads Windows-1252 as Latin-1.
    return tableCodec(decoder.decode(allBytes, { stream: true }));
  } catch {
    return null;
  }
}

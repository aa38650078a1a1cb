/** Conversion between UTF-8 and other encodings. */
import { bytesToText, fromUnicode, isAscii, notImplemented, textToBytes, toUnicode } from "../values/index.js";
import { DOS_PAGES } from "./dos-pages.js";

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

/** All sequences that have one byte from each range. */
function* sequences(ranges: readonly (readonly [number, number])[], head: number[] = []): Iterable<number[]> {
  if (head.length === ranges.length) return yield head;
  const [first, last] = ranges[head.length];
  for (let byte = first; byte <= last; byte++) yield* sequences(ranges, [...head, byte]);
}

/** The sequences of an East Asian encoding. Where two spell one character, the one to write comes first. */
function* spellingsIn(encoding: string): Iterable<number[]> {
  const isShiftJis = encoding === "shift_jis";
  yield* sequences([[0x80, 0xff]]);
  yield* sequences([
    [0x81, isShiftJis ? 0xec : 0xfe],
    [0x40, 0xfe],
  ]);
  if (isShiftJis)
    yield* sequences([
      [0xef, 0xfc],
      [0x40, 0xfc],
    ]);
  if (encoding === "euc-jp")
    yield* sequences([
      [0x8f, 0x8f],
      [0xa1, 0xfe],
      [0xa1, 0xfe],
    ]);
  if (encoding === "gb18030")
    yield* sequences([
      [0x81, 0x84],
      [0x30, 0x39],
      [0x81, 0xfe],
      [0x30, 0x39],
    ]);
}

/** GB 18030 counts through the characters beyond the BMP in order. */
function beyondBmp(code: number): number[] {
  const n = code - 0x10000;
  return [
    0x90 + Math.floor(n / 12600),
    0x30 + (Math.floor(n / 1260) % 10),
    0x81 + (Math.floor(n / 10) % 126),
    0x30 + (n % 10),
  ];
}

/** The platform can only decode these, so the table for encoding comes from decoding every sequence. */
function multiByteCodec(decoder: InstanceType<typeof TextDecoder>): Codec {
  const table = new Map<string, number[]>();
  const bytesOf = (character: string): number[] => {
    const code = character.codePointAt(0) as number;
    if (code < 128) return [code];
    return code > 0xffff && decoder.encoding === "gb18030" ? beyondBmp(code) : (table.get(character) ?? [63]);
  };
  return {
    encode(text) {
      if (decoder.encoding === "iso-2022-jp") notImplemented("encoding text as ISO-2022-JP");
      for (const bytes of table.size === 0 ? spellingsIn(decoder.encoding) : []) {
        const character = decoder.decode(Uint8Array.from(bytes));
        if (!table.has(character) && character !== "\ufffd") table.set(character, bytes);
      }
      return Uint8Array.from([...text].flatMap(bytesOf));
    },
    decode: (bytes) => decoder.decode(bytes).replaceAll("\ufffd", "?"),
  };
}

const MULTI_BYTE = /^(gb|big5|euc|iso-2022|shift)/;

/** The names that iconv knows and `TextDecoder` does not. */
const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cp932: "shift_jis",
    cp936: "gbk",
    "euc-cn": "gbk",
    cp949: "euc-kr",
    uhc: "euc-kr",
    cp950: "big5",
    cp874: "windows-874",
    eucjp: "euc-jp",
    euckr: "euc-kr",
  }),
);

/** Null for a name that is unknown. */
export function codecFor(name: string): Codec | null {
  const label = ALIASES.get(name.toLowerCase()) ?? name.toLowerCase();
  if (/^(utf-?8)?$/.test(label))
    return { encode: (text) => textToBytes(fromUnicode(text)), decode: (bytes) => toUnicode(bytesToText(bytes)) };
  const wide = /^utf-?(16|32)(le|be|)$/.exec(label);
  if (wide) return wideCodec(wide[1] === "16" ? 2 : 4, wide[2]);
  const allBytes = new Uint8Array(256).map((_, i) => i);
  // To TextDecoder, both of these mean Windows-1252.
  if (/^(us-)?ascii$/.test(label)) return tableCodec(bytesToText(allBytes.subarray(0, 128)));
  if (/^(latin-?1|iso-?8859-1)$/.test(label)) return tableCodec(bytesToText(allBytes));
  const dosPage = DOS_PAGES[/^(?:cp|ibm)?-?(\d+)$/.exec(label)?.[1] ?? ""];
  if (dosPage !== undefined) return tableCodec(bytesToText(allBytes.subarray(0, 128)) + dosPage);
  try {
    const decoder = new TextDecoder(label);
    if (MULTI_BYTE.test(decoder.encoding)) return multiByteCodec(decoder);
    if (decoder.encoding.startsWith("utf")) return null;
    // Streaming avoids a fast path of Node 20 that reads Windows-1252 as Latin-1.
    return tableCodec(decoder.decode(allBytes, { stream: true }));
  } catch {
    return null;
  }
}

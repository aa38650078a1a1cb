/** Text in other encodings than UTF-8. */
import { type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { transpose } from "../../operations/index.js";
import { TextCache } from "../../text/cache.js";
import { type Codec, codecFor } from "../../text/codepages.js";
import {
  type Dims,
  type NumArray,
  charArray,
  convertData,
  fromUnicode,
  isVectorDims,
  makeArray,
  matrix,
  textRows,
  toUnicode,
} from "../../values/index.js";

const CODECS = stateKey(() => new TextCache<Codec | null>());

export function codecNamed(name: string, call: Call): Codec {
  const codecs = call.runtime.state(CODECS);
  const codec = codecs.get(name) ?? codecs.add(name, codecFor(name));
  if (codec === null) throw call.error(`the codepage '${name}' is unknown, or is not implemented in octavo`);
  return codec;
}

/** A column for a column, and otherwise a row. */
function orientedLike(source: NumArray, length: number): Dims {
  return source.columns === 1 && source.rows > 1 ? [length, 1] : [1, length];
}

export const unicode2native = builtin({
  name: "unicode2native",
  usage: ["BYTES = unicode2native (STR, CODEPAGE)", "BYTES = unicode2native (STR)"],
  help: 'Encode a string as uint8 bytes in CODEPAGE, such as "latin1", "CP437", "Shift_JIS" or "UTF-16LE". The default is UTF-8.',
  params: [p.chars("UTF8_STR", "a character vector"), p.optional(p.text("CODEPAGE"), "")],
  run([chars, codepage], call) {
    if (chars.numel > 0 && !isVectorDims(chars.dims)) throw call.error("UTF8_STR must be a character vector");
    const bytes = codecNamed(codepage, call).encode(toUnicode(chars.text));
    return makeArray("uint8", chars.numel === 0 ? [0, 0] : orientedLike(chars, bytes.length), bytes);
  },
});

export const native2unicode = builtin({
  name: "native2unicode",
  usage: ["STR = native2unicode (BYTES, CODEPAGE)", "STR = native2unicode (BYTES)"],
  help: "Decode bytes in CODEPAGE as a string. The default is UTF-8.",
  params: [p.realArray("NATIVE_BYTES", "a numeric vector"), p.optional(p.text("CODEPAGE"), "")],
  run([bytes, codepage], call) {
    if (bytes.cls === "char") return bytes;
    if (!isVectorDims(bytes.dims)) throw call.error("NATIVE_BYTES must be a numeric vector");
    const text = fromUnicode(codecNamed(codepage, call).decode(convertData(bytes.re, "uint8") as Uint8Array));
    return charArray(orientedLike(bytes, text.length), text);
  },
});

export const unicodeIdx = builtin({
  name: "unicode_idx",
  usage: ["IDX = unicode_idx (STR)"],
  help: "Number the characters of a UTF-8 string, giving each byte the number of the character that it belongs to.",
  params: [p.chars("STR")],
  run([chars]) {
    const characters =
      textRows(chars)
        .join("")
        .match(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g) ?? [];
    const numbers = characters.flatMap((bytes: string, i) => new Array<number>(bytes.length).fill(i + 1));
    return transpose(matrix([chars.numel / Math.max(chars.rows, 1), chars.rows], numbers));
  },
});

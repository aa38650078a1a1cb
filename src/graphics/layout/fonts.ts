/** The widths and glyph names of Helvetica and Symbol, which every PostScript and PDF reader has. */
import { Encodings, Font, FontNames } from "@pdf-lib/standard-fonts";
import type { Run } from "../drawing.js";

export interface Glyph {
  readonly name: string;
  readonly isSymbol: boolean;
  /** In thousandths of the font's size. */
  readonly width: number;
}

const MARK_NAMES: Readonly<Record<string, string>> = {
  "\u0301": "acute",
  "\u0304": "macron",
  "\u0306": "breve",
  "\u0307": "dotaccent",
  "\u030a": "ring",
  "\u030b": "hungarumlaut",
  "\u030c": "caron",
  "\u0326": "commaaccent",
  "\u0327": "cedilla",
  "\u0328": "ogonek",
};
const OTHER_NAMES: Readonly<Record<string, string>> = {
  ł: "lslash",
  Ł: "Lslash",
  đ: "dcroat",
  Đ: "Dcroat",
  ı: "dotlessi",
  "−": "minus",
};
/** Characters that Symbol has under another code point. */
const SYMBOL_TWINS: Readonly<Record<string, number>> = {
  "\u0394": 0x2206,
  "\u03a9": 0x2126,
  "\u03bc": 0xb5,
  "⟨": 0x2329,
  "⟩": 0x232a,
};

/** Adobe's numbers for the Russian alphabet, in which Ё follows Е. PostScript fonts know its letters only by these. */
function cyrillicName(point: number): string | undefined {
  if (point === 0x401 || point === 0x451) return point === 0x401 ? "afii10023" : "afii10071";
  const letter = (point - 0x410) % 32;
  return point >= 0x410 && point < 0x450
    ? `afii${(point < 0x430 ? 10017 : 10065) + letter + (letter > 5 ? 1 : 0)}`
    : undefined;
}

function guessedWidth(character: string): number {
  if (/\p{Mn}/u.test(character)) return 0;
  if (character >= "\u2e80") return 1000;
  return (/\p{Lu}/u.test(character) ? 720 : 570) + (/[жмфшщыю]/i.test(character) ? 200 : 0);
}

function glyphOf(character: string, isBold: boolean): Glyph {
  const helvetica = Font.load(isBold ? FontNames.HelveticaBold : FontNames.Helvetica);
  const point = character.codePointAt(0) as number;
  const [letter, mark] = character.normalize("NFD");
  const latin = Encodings.WinAnsi.canEncodeUnicodeCodePoint(point)
    ? Encodings.WinAnsi.encodeUnicodeCodePoint(point).name
    : (OTHER_NAMES[character] ?? letter + MARK_NAMES[mark]);
  const width = helvetica.getWidthOfGlyph(latin);
  if (width) return { name: latin, isSymbol: false, width };
  const symbol = [point, SYMBOL_TWINS[character]].find((code) => Encodings.Symbol.canEncodeUnicodeCodePoint(code));
  if (symbol !== undefined) {
    const { name } = Encodings.Symbol.encodeUnicodeCodePoint(symbol);
    return { name, isSymbol: true, width: Font.load(FontNames.Symbol).getWidthOfGlyph(name) || 600 };
  }
  // A reader draws these if its stand-in for Helvetica has them, and can search for them in any case.
  const digits = point.toString(16).toUpperCase().padStart(4, "0");
  const name = cyrillicName(point) ?? (point > 0xffff ? `u${digits}` : `uni${digits}`);
  return { name, isSymbol: false, width: guessedWidth(character) };
}

export function glyphsOf({ text, bold }: Run): Glyph[] {
  return Array.from(text, (character) => glyphOf(character, bold));
}

export function widthOf(run: Run): number {
  return (glyphsOf(run).reduce((sum, { width }) => sum + width, 0) * run.size) / 1000;
}

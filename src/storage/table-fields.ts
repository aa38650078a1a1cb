/** The fields of a text table: how lines split into them, and which of them are numbers. All text is UTF-8 bytes. */
import type { Diagnostics } from "../values/index.js";

/** The delimiter that stands for any run of spaces and tabs. */
export const BLANKS = " \t";

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  /** Without padding and quotes, and without the empty ones at the end. */
  readonly fields: string[];
  /** The number of fields as written, empty ones included. */
  readonly cells: number;
}

/** A field in quotes may hold delimiters, line ends and doubled quotes. A quote anywhere else is plain text. */
function fieldPattern(delimiter: string): RegExp {
  const escaped = delimiter.replace(
    /\W/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  const separator = delimiter === BLANKS ? "[ \\t]+" : delimiter === "" ? "(?!)" : escaped;
  const padding = delimiter === BLANKS || delimiter === " " ? "" : delimiter === "\t" ? " *" : "[ \\t]*";
  return new RegExp(`(?:${padding}"([^"]*(?:""[^"]*)*)"${padding}|([^\\n]*?))(?:(${separator})|\\n|$)`, "y");
}

/** `trim` would also take the byte 160, which ends some characters of UTF-8. */
function unpadded(field: string): string {
  const isPadded = field.charCodeAt(0) <= 32 || field.charCodeAt(field.length - 1) <= 32;
  return isPadded ? field.replace(/^[ \t]+|[ \t]+$/g, "") : field;
}

/** Reads the fields of the row at the pattern's position, and moves it to the next row. */
function quotedFields(text: string, pattern: RegExp, keepsEmpty: boolean): string[] {
  const fields: string[] = [];
  for (let goesOn = true; goesOn;) {
    const [, quoted, plain = "", separator] = pattern.exec(text) as (string | undefined)[];
    if (quoted !== undefined) fields.push(quoted.replaceAll('""', '"'));
    else if (keepsEmpty || plain !== "") fields.push(unpadded(plain));
    goesOn = separator !== undefined;
  }
  return fields;
}

function plainFields(line: string, delimiter: string): string[] {
  if (delimiter === BLANKS) return unpadded(line).split(/[ \t]+/);
  return delimiter === "" ? [unpadded(line)] : line.split(delimiter).map(unpadded);
}

/** The rows that hold anything. Lines end in LF, and "" for a delimiter leaves them whole. */
export function splitRows(text: string, delimiter: string, diagnostics: Diagnostics): Row[] {
  const pattern = fieldPattern(delimiter);
  const rows: Row[] = [];
  for (let line = 1, start = 0; start < text.length; line++) {
    if (line % 1024 === 0) diagnostics.poll();
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    const written = text.slice(start, end - 1);
    const hasQuotes = written.includes('"');
    pattern.lastIndex = start;
    const fields = hasQuotes ? quotedFields(text, pattern, delimiter !== BLANKS) : plainFields(written, delimiter);
    const cells = fields.length;
    while (fields.at(-1) === "") fields.pop();
    if (fields.length > 0) rows.push({ line, fields, cells });
    start = hasQuotes ? pattern.lastIndex : end;
    // A field in quotes may have taken further lines.
    if (start > end) line += text.slice(end - 1, start - 1).split("\n").length - 1;
  }
  return rows;
}

export function isSpreadsheetError(field: string): boolean {
  return /^#(N\/A|NV|[A-Z]+(\/0)?[!?]|#{3,})$/.test(field);
}

/** The usual ways to write that there is no value. */
export function isMissingMark(field: string): boolean {
  return /^(|--?|\?|\.|n\/?a|n\.a\.|null|none|missing|\xe2\x80[\x93\x94])$/i.test(field) || isSpreadsheetError(field);
}

export type DecimalMark = "." | ",";

/** Gives the number that a field spells, as real and imaginary part if it is complex, or else null. */
export type NumberParser = (field: string) => number | readonly [re: number, im: number] | null;

/** Spaces, also narrow and unbreakable ones, and apostrophes. */
const GROUPING = " |\\xc2\\xa0|\\xe2\\x80[\\x89\\xaf\\x99]|'";
const MINUS_SIGN = "\xe2\x88\x92";

export function numberParser(mark: DecimalMark): NumberParser {
  const grouping = `(?:${GROUPING}|\\${mark === "." ? "," : "."})`;
  const digits = `(?:(?:\\d+|[1-9]\\d{0,2}(?:${grouping}\\d{3})+)(?:\\${mark}\\d+|\\.(?<=^[-+]?\\d+\\${mark}))?|\\${mark}\\d+)`;
  const size = `(?:${digits}(?:[ed][-+]?\\d+)?|inf(?:inity)?|nan)`;
  const real = new RegExp(`^[-+]?${size}$`, "i");
  const complex = new RegExp(`^([-+]?${size}(?=[-+]))?([-+]?${size})[ij]$`, "i");
  const groupings = new RegExp(grouping, "g");
  const valueOf = (written: string): number =>
    Number(
      written
        .replace(groupings, "")
        .replace(",", ".")
        .replace(/d/i, "e")
        .replace(/inf\w*/i, "Infinity"),
    );
  return (given) => {
    if (mark === "." && /^-?\d+(?:\.\d+)?(?:e[-+]\d+)?$/.test(given)) return Number(given);
    const field = given.replaceAll(MINUS_SIGN, "-").trim();
    if (real.test(field)) return valueOf(field);
    const [, re = "0", im] = complex.exec(field) ?? ([] as undefined[]);
    return im === undefined ? null : [valueOf(re), valueOf(im)];
  };
}

export const NUMBER_PARSERS: Readonly<Record<DecimalMark, NumberParser>> = {
  ".": numberParser("."),
  ",": numberParser(","),
};

/** With either decimal mark. */
export function spellsNumber(field: string): boolean {
  return NUMBER_PARSERS["."](field) !== null || NUMBER_PARSERS[","](field) !== null;
}

/** A field without the unit or currency around its number. */
export function withoutAffixes(field: string): string {
  return field.replace(/^([-+]?)[^-+.\d]*(?=[-+.]*\d)/, "$1").replace(/(?<=\d)\D*$/, "");
}

/** A number with a percent sign or a currency. */
export function isAmount(field: string): boolean {
  return /^-?(\$|\xc2\xa3|\xe2\x82\xac)|(%|\xe2\x82\xac)$/.test(field) && spellsNumber(withoutAffixes(field));
}

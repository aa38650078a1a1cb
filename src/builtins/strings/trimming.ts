/** Trimming, padding and cutting strings. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type BlankTest,
  TextBuilder,
  contentEnd,
  contentStart,
  isSpaceCode,
  isSpaceOrNull,
  trimColumns,
} from "../../text/index.js";
import {
  type NumArray,
  type Value,
  charMatrix,
  charRow,
  checkedTextLength,
  isChar,
  isEmpty,
  makeText,
  textRows,
} from "../../values/index.js";
import { mapNested } from "./shapes.js";

/** Changes the rows of a string, or of each string within cells. No rows give the empty string. */
function mapRows(value: Value, call: Call, change: (rows: string[]) => string[], keepsEmpty = true): Value {
  return mapNested(value, call, (leaf) => {
    if (keepsEmpty && isEmpty(leaf)) return leaf;
    if (!isChar(leaf)) throw call.error("S argument must be a string or cellstring");
    const rows = leaf.numel === 0 ? [] : change(textRows(leaf));
    return rows.length === 0 ? makeText("") : charMatrix(rows, leaf.doubleQuoted);
  });
}

/** Undefined unless `array` is one row with something other than blanks in it. */
function trimmedRow(array: NumArray, isBlank: BlankTest, atBothEnds: boolean): Value | undefined {
  if (!isChar(array) || array.rows !== 1) return undefined;
  const { text } = array;
  const end = contentEnd(text, isBlank);
  return end === 0
    ? undefined
    : charRow(text.slice(atBothEnds ? contentStart(text, isBlank) : 0, end), array.doubleQuoted);
}

export const strtrim = builtin({
  name: "strtrim",
  usage: ["T = strtrim (S)"],
  help: "Remove white space from both ends of a string, of a char matrix, or of each string of a cell array.",
  params: [p.anyValue("S")],
  array: (x) => trimmedRow(x, isSpaceCode, true),
  run: ([value], call) => mapRows(value, call, trimColumns, false),
});

function deblanked(rows: readonly string[]): string[] {
  const end = rows.reduce((last, row) => Math.max(last, contentEnd(row, isSpaceOrNull)), 0);
  return end === 0 ? [] : rows.map((row) => row.slice(0, end));
}

export const deblank = builtin({
  name: "deblank",
  usage: ["T = deblank (S)"],
  help: "Remove white space and nulls from the end of a string, of a char matrix, or of each string of a cell array.",
  params: [p.anyValue("S")],
  array: (x) => trimmedRow(x, isSpaceOrNull, false),
  run: ([value], call) => mapRows(value, call, deblanked),
});

export const strjust = builtin({
  name: "strjust",
  usage: ["T = strjust (S)", "T = strjust (S, POS)"],
  help: 'Move the text of each row of S to the "right" (the default), the "left" or the "center".',
  params: [
    p.chars("S", "a string or 2-D character matrix"),
    p.optional(p.oneOf("POS", ["left", "right", "center"]), "right"),
  ],
  run([chars, side], call) {
    if (chars.dims.length > 2) throw call.error("S must be a string or 2-D character matrix");
    const isPadding = (code: number): boolean => code === 32 || code === 0;
    const justify = (row: string): string => {
      const content = row.slice(contentStart(row, isPadding), contentEnd(row, isPadding));
      const spare = row.length - content.length;
      return (" ".repeat(side === "left" ? 0 : side === "right" ? spare : spare >> 1) + content).padEnd(row.length);
    };
    return mapRows(chars, call, (rows) => rows.map(justify));
  },
});

export const untabify = builtin({
  name: "untabify",
  usage: ["S = untabify (T)", "S = untabify (T, WIDTH)", "S = untabify (T, WIDTH, DEBLANK)"],
  help: "Replace tabs by the spaces that reach the next multiple of WIDTH, which is 8 unless given. DEBLANK drops trailing blanks.",
  params: [p.anyValue("T"), p.optional(p.positiveInteger("WIDTH"), 8), p.optional(p.flag("DEBLANK"), false)],
  run([value, width, deblanks], call) {
    const expand = (row: string): string => {
      const pieces = row.split("\t");
      const output = new TextBuilder();
      for (const piece of pieces.slice(0, -1))
        output.add(piece + " ".repeat(checkedTextLength(width - (piece.length % width))));
      return output.text + pieces[pieces.length - 1];
    };
    return mapRows(value, call, (rows) => (deblanks ? deblanked(rows.map(expand)) : rows.map(expand)));
  },
});

export const strtrunc = builtin({
  name: "strtrunc",
  usage: ["T = strtrunc (S, N)"],
  help: "Cut a string, the rows of a char matrix, or each string of a cell array to at most N characters.",
  params: [p.anyValue("S"), p.nonNegativeInteger("N")],
  run: ([value, length], call) => mapRows(value, call, (rows) => rows.map((row) => row.slice(0, length))),
});

export const substr = builtin({
  name: "substr",
  usage: ["T = substr (S, OFFSET)", "T = substr (S, OFFSET, LEN)"],
  help: "Take LEN characters of S from position OFFSET on, or all the rest. Negative values count from the end.",
  params: [p.chars("S"), p.integer("OFFSET"), p.optional(p.integer("LEN"))],
  run([chars, given, length], call) {
    const { columns } = chars;
    const offset = given < 0 ? columns + given + 1 : given;
    if (offset < 1 || offset > columns) throw call.error(`OFFSET = ${given} out of range`);
    const end = length === undefined ? columns : length < 0 ? columns + length : offset - 1 + length;
    if (end > columns || end < offset - 1) throw call.error(`length LEN = ${length} out of range`);
    return mapRows(chars, call, (rows) => rows.map((row) => row.slice(offset - 1, end)));
  },
});

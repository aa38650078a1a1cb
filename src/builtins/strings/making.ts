/** Making and joining character arrays. */
import { escapeText } from "../../../grammar/print.js";
import { dispText } from "../../display/index.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { inColumns } from "../../text/columns.js";
import { TextBuilder, expandEscapes } from "../../text/index.js";
import {
  Cell,
  FunctionHandle,
  type NumArray,
  type Value,
  charMatrix,
  charRow,
  characterOf,
  checkedContainerCount,
  checkedDepth,
  checkedTextLength,
  commonDims,
  countOf,
  firstRow,
  isArrayValue,
  isCellOfText,
  isChar,
  makeText,
  textCell,
  textCellColumn,
  textRows,
} from "../../values/index.js";
import { toChars, unpaddedRows, withoutPadding } from "./shapes.js";

/** The rows of all the values, through any cells. Something empty counts as one empty row. */
function stackedRows(values: readonly Value[], call: Call, rows: string[] = [], depth = 0): string[] {
  const inner = checkedDepth(depth, call.name);
  for (const value of values) {
    if (value instanceof Cell && value.numel > 0) {
      stackedRows(value.items, call, rows, inner);
      continue;
    }
    const chars = value instanceof Cell ? makeText("") : toChars(value, call);
    checkedContainerCount(rows.length + chars.rows);
    for (const row of chars.rows === 0 ? [""] : textRows(chars)) rows.push(row);
  }
  return rows;
}

export const char = builtin({
  name: "char",
  aliases: ["setstr"],
  usage: ["S = char (X)", "S = char (S1, S2, ...)", "S = char (CELL)"],
  help: "Make characters from their codes, or stack strings as the rows of a char matrix, padded with spaces.",
  params: [p.optional(p.anyValue("X"), makeText("")), p.rest(p.anyValue("S"))],
  scalar: (code) => ((code & 255) === code ? characterOf(code, false) : undefined),
  run([first, others], call) {
    if (others.length > 0) return charMatrix(stackedRows(call.args, call));
    if (first instanceof FunctionHandle) return charRow(dispText(first, call.runtime.display).slice(0, -1));
    return first instanceof Cell ? charMatrix(stackedRows(first.items, call)) : toChars(first, call);
  },
});

export const strvcat = builtin({
  name: "strvcat",
  usage: ["S = strvcat (S1, S2, ...)"],
  help: "Stack strings as char does, but leave out the empty ones.",
  params: [p.rest(p.anyValue("S"))],
  run([values], call) {
    if (values.length === 1 && isChar(values[0])) return values[0];
    return charMatrix(stackedRows(values, call).filter((row) => row !== ""));
  },
});

export const cellstr = builtin({
  name: "cellstr",
  usage: ["C = cellstr (S)"],
  help: "Make a column of strings from the rows of a char matrix, without their trailing spaces.",
  params: [p.anyValue("S")],
  run([value], call) {
    if (isCellOfText(value)) return value;
    const chars = value instanceof Cell ? charMatrix(stackedRows(value.items, call)) : toChars(value, call);
    if (chars.dims.length > 2) throw call.error("argument STRING must be a 2-D character array");
    return textCellColumn(unpaddedRows(chars));
  },
});

export const blanks = builtin({
  name: "blanks",
  usage: ["S = blanks (N)"],
  help: "Make a row of N spaces, for padding text into columns.",
  params: [p.nonNegativeInteger("N")],
  run: ([count]) => makeText(" ".repeat(checkedTextLength(count))),
});

export const newline = builtin({
  name: "newline",
  usage: ["C = newline ()"],
  help: "Return the character that ends a line.",
  params: [],
  constant: charRow("\n"),
  run: () => charRow("\n"),
});

function joinedRows(rows: readonly NumArray[]): string {
  const output = new TextBuilder();
  for (let i = 0; i < rows.length; i++) output.add(withoutPadding(rows[i].text));
  return output.text;
}

export const strcat = builtin({
  name: "strcat",
  usage: ["S = strcat (S1, S2, ...)"],
  help:
    "Join strings side by side: row by row for char matrices, element by element for cell arrays. " +
    "Trailing spaces are dropped from char arguments, but not from cells.",
  params: [p.rest(p.anyValue("S"))],
  run([values], call) {
    if (values.length === 0) return makeText("");
    if (values.every((value) => isChar(value) && value.rows <= 1)) return charRow(joinedRows(values as NumArray[]));
    if (!values.every((value) => value instanceof Cell || isArrayValue(value)))
      throw call.error("inputs must be strings or cells of strings");
    const parts = values.map((value) =>
      value instanceof Cell
        ? value.items.map((item) => firstRow(toChars(item, call)))
        : unpaddedRows(toChars(value, call)),
    );
    const dims = commonDims(values.map((value, i) => (value instanceof Cell ? value.dims : [parts[i].length, 1])));
    if (dims === null) throw call.error("arguments must be the same size, or be scalars");
    const joined = Array.from({ length: countOf(dims) }, (_, i) => {
      const output = new TextBuilder();
      for (const part of parts) output.add(part[part.length === 1 ? 0 : i]);
      return output.text;
    });
    if (!values.some((value) => value instanceof Cell)) return charMatrix(joined);
    return textCell(dims, joined);
  },
});

export const cstrcat = builtin({
  name: "cstrcat",
  usage: ["S = cstrcat (S1, S2, ...)"],
  help: "Join strings side by side, keeping trailing spaces, as [S1, S2, ...] does.",
  params: [p.rest(p.chars("arguments", "character strings"))],
  run: ([parts], { runtime }) => (parts.length === 0 ? makeText("") : runtime.call("horzcat", ...parts)),
});

export const strjoin = builtin({
  name: "strjoin",
  usage: ["S = strjoin (CSTR)", "S = strjoin (CSTR, DELIMITER)"],
  help:
    "Join the strings of a cell array with DELIMITER between them, a space unless given. " +
    "Escapes in it are expanded. A cell array gives a delimiter for each gap.",
  params: [p.anyValue("CSTR"), p.optional(p.anyValue("DELIMITER"), charRow(" "))],
  run([strings, delimiter], call) {
    if (!isCellOfText(strings) || !(isChar(delimiter) || isCellOfText(delimiter))) throw call.usageError();
    const items = (strings as Cell).items as NumArray[];
    const gaps = isChar(delimiter) ? [expandEscapes(firstRow(delimiter))] : p.texts("DELIMITER").check(delimiter, call);
    if (items.length > 1 && gaps.length !== 1 && gaps.length !== items.length - 1) {
      const message = "the number of delimiters does not match the number of strings";
      throw call.error(message, "Octave:strjoin:cellstring_delimiter_mismatch");
    }
    if (items.length === 1) return items[0];
    if (items.some((item) => item.rows > 1)) throw call.error("each string of CSTR must be one row");
    const output = new TextBuilder();
    items.forEach((item, i) => output.add(i === 0 ? item.text : gaps[gaps.length === 1 ? 0 : i - 1] + item.text));
    return makeText(output.text);
  },
});

export const doStringEscapes = builtin({
  name: "do_string_escapes",
  usage: ["S = do_string_escapes (STRING)"],
  help: "Replace backslash escapes by the characters that they stand for.",
  params: [p.chars("STRING argument", "of type string")],
  run: ([chars], { runtime }) => makeText(expandEscapes(firstRow(chars), runtime)),
});

export const undoStringEscapes = builtin({
  name: "undo_string_escapes",
  usage: ["S = undo_string_escapes (STRING)"],
  help: "Write special characters as the backslash escapes of a double-quoted string.",
  params: [p.chars("STRING argument", "of type string")],
  run: ([chars]) => makeText(escapeText(firstRow(chars).replaceAll("\0", ""))),
});

export const listInColumns = builtin({
  name: "list_in_columns",
  usage: ["S = list_in_columns (ARG, WIDTH, PREFIX)"],
  help: "Arrange strings down columns that fit lines of WIDTH characters, each line starting with PREFIX.",
  params: [p.texts("ARG"), p.optionalOrEmpty(p.integer("WIDTH")), p.optional(p.text("PREFIX"), "")],
  run([names, width, prefix], { runtime }) {
    return charRow(inColumns(names, width !== undefined && width > 0 ? width : runtime.display.width, prefix) || "\n");
  },
});

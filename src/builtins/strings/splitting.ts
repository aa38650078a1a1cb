/** Splitting strings. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { escapedText } from "../../text/index.js";
import { DEFAULT_OPTIONS, escapeLiteral, gapsBetween, spanText } from "../../text/regexp/index.js";
import {
  Cell,
  LIMITS,
  type NumArray,
  type Value,
  cellRow,
  charArray,
  charRow,
  checkedContainerCount,
  emptyCell,
  firstRow,
  isCellOfText,
  isChar,
  isText,
  isVector,
  makeText,
  reserveItems,
  textCellRow,
  textRows,
} from "../../values/index.js";
import { optionPairs } from "../options.js";
import { compiledPattern } from "./patterns.js";
import { mapItems } from "./shapes.js";

const WHITE_SPACE = " \f\n\r\t\v";
const WHITE_SPACE_CELL = textCellRow([...WHITE_SPACE]);

/** The first token and the rest. Null if there are only delimiters. */
function firstToken(text: string, delimiters: string): readonly [string, string] | null {
  let start = 0;
  while (start < text.length && delimiters.includes(text[start])) start++;
  let end = start;
  while (end < text.length && !delimiters.includes(text[end])) end++;
  return start === end ? null : [text.slice(start, end), text.slice(end)];
}

export const strtok = builtin({
  name: "strtok",
  usage: ["[TOKEN, REST] = strtok (STR)", "[TOKEN, REST] = strtok (STR, DELIMITERS)"],
  help:
    "Take the first token of a string, or of each string of a cell array: the text between any leading DELIMITERS " +
    "and the next one. They are white space unless given. REST starts with the delimiter that ended the token.",
  params: [p.anyValue("STR"), p.optional(p.text("DELIMITERS"), WHITE_SPACE)],
  outputs: 2,
  run([value, delimiters], call) {
    if (isCellOfText(value)) {
      const pairs = (value as Cell).items.map((item) => firstToken(firstRow(item as NumArray), delimiters));
      return [0, 1].map((part) => mapItems(value as Cell, (_, i) => makeText(pairs[i]?.[part] ?? "")));
    }
    if (!isChar(value)) throw call.error("STR must be a string or cell array of strings.");
    if (!isText(value) && !isVector(value)) throw call.error("STR cannot be a 2-D character array");
    const pair = firstToken(value.text, delimiters);
    if (pair === null) return [value.numel === 0 ? makeText("") : charRow(""), makeText("")];
    return pair.map((text) =>
      value.rows > 1 && text !== "" ? charArray([text.length, 1], text) : makeText(text, value.doubleQuoted),
    );
  },
});

interface SplitOptions {
  collapses: boolean;
  isPattern: boolean;
}

function splitOptions(args: Value[], call: Call): SplitOptions {
  const options = { collapses: true, isPattern: false };
  if (args.length === 0) return options;
  const collapse = p.flag("CollapseDelimiters");
  if (args.length > 0 && !isChar(args[0])) options.collapses = collapse.check(args.shift() as Value, call);
  for (const [name, value] of optionPairs(args, p.text("each parameter name"), call)) {
    if (name.toLowerCase() === "collapsedelimiters") {
      options.collapses = collapse.check(value, call);
    } else if (name.toLowerCase() === "delimitertype") {
      const type = p.text("DelimiterType").check(value, call).toLowerCase();
      options.isPattern = !"simple".startsWith(type);
      if (options.isPattern && !"regularexpression".startsWith(type)) throw call.error("Invalid DELIMITERTYPE");
    } else {
      throw call.error(`invalid parameter name, '${name}'`, "Octave:strsplit:invalid_parameter_name");
    }
  }
  return options;
}

/** Only a long text can have enough pieces to be worth counting first. */
function reservePieces(text: string, delimiters: readonly string[]): void {
  if (text.length <= 1 << 20) return;
  let count = 0;
  for (const delimiter of delimiters)
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + delimiter.length)) count++;
  reserveItems(count);
}

/** Splits at one plain delimiter, which is the usual case and needs no regular expression. */
function splitPlain(text: string, delimiter: string, collapses: boolean): string[] {
  reservePieces(text, [delimiter]);
  const pieces = text.split(delimiter, LIMITS.containerElements + 1);
  checkedContainerCount(pieces.length);
  return collapses && pieces.includes("")
    ? pieces.filter((piece, i) => piece !== "" || i === 0 || i === pieces.length - 1)
    : pieces;
}

export const strsplit = builtin({
  name: "strsplit",
  usage: [
    "C = strsplit (S)",
    "C = strsplit (S, DEL)",
    "C = strsplit (..., NAME, VALUE)",
    "[C, MATCHES] = strsplit (...)",
  ],
  help:
    "Split S at each DEL, or at any of a cell array of delimiters, or else at white space. Neighbouring delimiters " +
    'count as one unless "CollapseDelimiters" is false. "DelimiterType" may be "simple" or "regularexpression".',
  params: [p.anyValue("S"), p.rest(p.anyValue("DEL"))],
  outputs: 2,
  run([value, args], call) {
    // The options may follow S directly.
    const [first] = args;
    const omitsDelimiter =
      args.length === 0 ||
      typeof first === "boolean" ||
      (args.length === 2 && isText(first) && /^(collapsedelimiters|delimitertype)$/i.test(first.text));
    const given = omitsDelimiter ? WHITE_SPACE_CELL : (args.shift() as Value);
    if (!isChar(value) || !(isChar(given) || isCellOfText(given))) throw call.error("S and DEL must be string values");
    if (!isText(value)) throw call.error("S must be a char row vector");
    const { collapses, isPattern } = splitOptions(args, call);
    const written = (given instanceof Cell ? given.items : [given]) as NumArray[];
    const delimiters = written.map((chars) => (isPattern ? firstRow(chars) : escapedText(chars))).filter(Boolean);
    if (!isPattern && delimiters.length === 1 && call.nargout <= 1)
      return textCellRow(splitPlain(value.text, delimiters[0], collapses));
    const choices = omitsDelimiter
      ? `[${WHITE_SPACE}]`
      : (isPattern ? delimiters : delimiters.map(escapeLiteral)).join("|");
    const pattern = compiledPattern(collapses ? `(?:${choices})+` : choices, DEFAULT_OPTIONS, call);
    const matches = pattern.matches(value.text, {}, call.runtime);
    const pieces = textCellRow(gapsBetween(value.text, matches));
    return call.nargout <= 1 ? pieces : [pieces, textCellRow(matches.map((match) => spanText(value.text, match)))];
  },
});

export const ostrsplit = builtin({
  name: "ostrsplit",
  usage: ["C = ostrsplit (S, SEP)", "C = ostrsplit (S, SEP, STRIP_EMPTY)"],
  help: "Split S at each character that is in SEP, and between its rows. STRIP_EMPTY leaves out the empty pieces.",
  params: [
    p.chars("S and SEP", "string values"),
    p.chars("S and SEP", "string values"),
    p.optional(p.flag("STRIP_EMPTY"), false),
  ],
  run([chars, { text: separators }, stripsEmpty]) {
    if (chars.numel === 0) return emptyCell();
    reservePieces(chars.text, [...separators]);
    const separator = new RegExp(`[${separators.replace(/[\\\]^-]/g, "\\$&")}]`);
    const pieces = textRows(chars).flatMap((row) => row.split(separator));
    return cellRow((stripsEmpty ? pieces.filter(Boolean) : pieces).map((piece) => charRow(piece)));
  },
});

/** Finding and replacing plain text. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { TextBuilder } from "../../text/index.js";
import {
  Cell,
  EMPTY,
  type NumArray,
  type Value,
  allocate,
  cellRow,
  charMatrix,
  commonDims,
  dimsOf,
  emptyCell,
  isChar,
  isVector,
  logicalArray,
  makeText,
  matrix,
  rowVector,
  textRows,
} from "../../values/index.js";
import { optionPairs } from "../options.js";
import { itemAt, mapItems, stringsOf, unpaddedRows } from "./shapes.js";

/** The positions of the pattern, counted from 0. */
function occurrences(text: string, pattern: string, overlaps: boolean): number[] {
  const found: number[] = [];
  if (pattern === "") return found;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + (overlaps ? 1 : pattern.length)))
    found.push(at);
  return found;
}

function positionsValue(found: readonly number[]): Value {
  if (found.length <= 1) return found.length === 0 ? EMPTY : found[0] + 1;
  const positions = allocate("double", found.length);
  for (let i = 0; i < found.length; i++) positions[i] = found[i] + 1;
  return rowVector(positions);
}

function switches<Name extends string>(
  args: Value[],
  defaults: Record<Name, boolean>,
  call: Call,
): Record<Name, boolean> {
  if (args.length === 0) return defaults;
  const chosen = { ...defaults };
  const option = p.oneOf("OPTION", Object.keys(defaults) as Name[]);
  for (const [name, value] of optionPairs(args, option, call)) chosen[name] = p.flag(name).check(value, call);
  return chosen;
}

/** Applies `map` to strings, or to the corresponding strings of cell arrays, where a single string goes with all. */
function mapTogether(
  values: readonly Value[],
  refusal: (position: number) => Error,
  map: (chars: NumArray[]) => Value,
  call: Call,
): Value {
  const charsOf = (value: Value, position: number): NumArray => {
    if (!isChar(value)) throw refusal(position);
    return value;
  };
  const cells = values.filter((value) => value instanceof Cell);
  if (cells.length === 0) return map(values.map(charsOf));
  const dims = commonDims(cells.map(dimsOf));
  if (dims === null) throw call.error("cell array arguments must be scalar or equal size");
  return mapItems(emptyCell(dims), (_, i) => map(values.map((value, k) => charsOf(itemAt(value, i), k))));
}

export const strfind = builtin({
  name: "strfind",
  usage: [
    "IDX = strfind (STR, PATTERN)",
    'IDX = strfind (..., "overlaps", TF)',
    'IDX = strfind (..., "forcecelloutput", TF)',
  ],
  help: "Find each position at which PATTERN starts in a string, or in each string of a cell array.",
  params: [p.anyValue("STR"), p.anyValue("PATTERN"), p.rest(p.anyValue("OPTION"))],
  borrows: true,
  pair: (value, pattern) =>
    isChar(value) && isChar(pattern) ? positionsValue(occurrences(value.text, pattern.text, true)) : undefined,
  run([value, pattern, options], call) {
    const { overlaps, forcecelloutput } = switches(options, { overlaps: true, forcecelloutput: false }, call);
    const refusal = (position: number): Error => {
      if (position === 1) return call.error("PATTERN must be a string or cell array of strings");
      if (value instanceof Cell) return call.error("each element of CELLSTR must be a string");
      return call.error("first argument must be a string or cell array of strings");
    };
    const find = ([chars, sought]: NumArray[]): Value => positionsValue(occurrences(chars.text, sought.text, overlaps));
    const found = mapTogether([value, pattern], refusal, find, call);
    return forcecelloutput && !(found instanceof Cell) ? cellRow([found]) : found;
  },
});

export const findstr = builtin({
  name: "findstr",
  usage: ["IDX = findstr (S, T)", "IDX = findstr (S, T, OVERLAP)"],
  help: "Find the shorter of two strings in the longer. strfind is the newer way.",
  params: [p.chars("S"), p.chars("T"), p.optional(p.flag("OVERLAP"), true)],
  run([a, b, overlaps], call) {
    if ([a, b].some((text) => text.numel > 0 && !isVector(text)))
      throw call.error("arguments must have only one non-singleton dimension");
    const [longer, shorter] = a.numel < b.numel ? [b, a] : [a, b];
    return positionsValue(occurrences(longer.text, shorter.text, overlaps));
  },
});

function replaced(text: string, pattern: string, replacement: string, overlaps: boolean): string {
  const found = occurrences(text, pattern, overlaps);
  if (found.length === 0) return text;
  const output = new TextBuilder();
  let copied = 0;
  for (let i = 0; i < found.length; i++) {
    output.add(text.slice(copied, found[i]) + replacement);
    copied = found[i] + pattern.length;
  }
  return output.text + text.slice(copied);
}

function replacedRows(chars: NumArray, pattern: string, replacement: string, overlaps: boolean): Value {
  if (chars.numel === 0) return chars;
  if (chars.rows === 1) return makeText(replaced(chars.text, pattern, replacement, overlaps), chars.doubleQuoted);
  return charMatrix(
    textRows(chars).map((row) => replaced(row, pattern, replacement, overlaps)),
    chars.doubleQuoted,
  );
}

export const strrep = builtin({
  name: "strrep",
  usage: ["NEW = strrep (STR, PTN, REP)", 'NEW = strrep (..., "overlaps", TF)'],
  help: "Replace each occurrence of PTN by REP in a string, or in each string of a cell array.",
  params: [p.anyValue("STR"), p.anyValue("PTN"), p.anyValue("REP"), p.rest(p.anyValue("OPTION"))],
  run([value, pattern, replacement, options], call) {
    const { overlaps } = switches(options, { overlaps: true }, call);
    if (isChar(value) && isChar(pattern) && isChar(replacement))
      return replacedRows(value, pattern.text, replacement.text, overlaps);
    const refusal = (position: number): Error =>
      call.error(
        position === 0 && value instanceof Cell
          ? "each element of S must be a string"
          : "PTN and REP arguments must be strings or cell arrays of strings",
      );
    const replace = ([chars, old, substitute]: NumArray[]): Value =>
      replacedRows(chars, old.text, substitute.text, overlaps);
    return mapTogether([value, pattern, replacement], refusal, replace, call);
  },
});

/** Works from left to right. Where several patterns start at one place, the first of them goes. */
function erased(text: string, patterns: readonly string[]): string {
  const output = new TextBuilder();
  for (let at = 0; at < text.length;) {
    const found = patterns.find((pattern) => pattern !== "" && text.startsWith(pattern, at));
    if (found === undefined) output.add(text[at]);
    at += found?.length ?? 1;
  }
  return output.text;
}

export const erase = builtin({
  name: "erase",
  usage: ["NEW = erase (STR, PTN)"],
  help: "Delete each occurrence of PTN, or of any of a cell array of patterns, from a string or from each of several.",
  params: [p.anyValue("STR"), p.texts("PTN")],
  run([value, patterns], call) {
    const eraseFrom = (chars: Value): Value => {
      if (!isChar(chars)) throw call.error("STR must be a string or cell array of strings");
      if (chars.numel === 0) return chars;
      const rows = textRows(chars).map((row) => erased(row, patterns));
      return rows.length === 1 ? makeText(rows[0]) : charMatrix(rows);
    };
    return value instanceof Cell ? mapItems(value, eraseFrom) : eraseFrom(value);
  },
});

function indexIn(value: Value, pattern: string, direction: "first" | "last", call: Call): Value {
  const texts = isChar(value) && value.rows > 1 ? unpaddedRows(value) : stringsOf(value);
  if (texts === undefined) throw call.error("S must be a string, string array, or cellstr");
  const found = texts.map((text) =>
    pattern === "" ? 0 : 1 + (direction === "first" ? text.indexOf(pattern) : text.lastIndexOf(pattern)),
  );
  return matrix(value instanceof Cell ? value.dims : [texts.length, 1], found);
}

export const index = builtin({
  name: "index",
  usage: ["N = index (S, T)", "N = index (S, T, DIRECTION)"],
  help: 'Find the first occurrence of T in S, or with "last" the last. The result is 0 if there is none.',
  params: [p.anyValue("S"), p.text("T"), p.optional(p.oneOf("DIRECTION", ["first", "last"]), "first")],
  run: ([value, pattern, direction], call) => indexIn(value, pattern, direction, call),
});

export const rindex = builtin({
  name: "rindex",
  usage: ["N = rindex (S, T)"],
  help: "Find the last occurrence of T in S. The result is 0 if there is none.",
  params: [p.anyValue("S"), p.text("T")],
  run: ([value, pattern], call) => indexIn(value, pattern, "last", call),
});

export const strchr = builtin({
  name: "strchr",
  usage: ["IDX = strchr (STR, CHARS)", "IDX = strchr (STR, CHARS, N, DIRECTION)", "[I, J] = strchr (...)"],
  help: "Find the characters of STR that are among CHARS. Further arguments and outputs are those of find.",
  params: [p.chars("STR"), p.chars("CHARS"), p.rest(p.anyValue("N"))],
  outputs: 3,
  run([chars, { text: sought }, options], { runtime, nargout }) {
    const mask = (chars.re as Uint8Array).map((code) => Number(sought.includes(String.fromCharCode(code))));
    return runtime.callable("find")([logicalArray(chars.dims, mask), ...options], Math.max(nargout, 1));
  },
});

/** Comparing strings. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { isSpaceOrNull, trimEnd } from "../../text/index.js";
import {
  Cell,
  EMPTY,
  NumArray,
  type Value,
  allocate,
  bytesToText,
  charRow,
  columnVector,
  fail,
  firstRow,
  isAscii,
  isChar,
  isNumeric,
  isText,
  logicalArray,
  sameDims,
  textRows,
  toNumber,
} from "../../values/index.js";
import { leading } from "../lenient.js";
import { stringsOf, unpaddedRows } from "./shapes.js";

function folded(text: string): string {
  // toLowerCase alone would also change the bytes of UTF-8 that look like Latin-1 capitals.
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

interface Comparison {
  readonly isExact?: boolean;
  readonly texts: (a: string, b: string) => boolean;
  readonly arrays: (a: NumArray, b: NumArray) => boolean;
}

const sameBytes = (a: string, b: string): boolean => a === b;
const sameLetters = (a: string, b: string): boolean => a === b || (a.length === b.length && folded(a) === folded(b));

/** An array that is being written has no text yet, and only its start is needed. */
function startOf(chars: NumArray, count: number): string {
  return chars.compact === null ? bytesToText((chars.re as Uint8Array).subarray(0, count)) : chars.text.slice(0, count);
}

function comparison(ignoresCase: boolean, count = Infinity): Comparison {
  const equal = ignoresCase ? sameLetters : sameBytes;
  if (count === Infinity)
    return { isExact: !ignoresCase, texts: equal, arrays: (a, b) => sameDims(a.dims, b.dims) && equal(a.text, b.text) };
  const texts = (a: string, b: string): boolean => equal(a.slice(0, count), b.slice(0, count));
  return { texts, arrays: (a, b) => equal(startOf(a, count), startOf(b, count)) };
}

/** The commonest search in a long list. Most items differ in their length or their last character. */
function findText(items: readonly Value[], text: string): Uint8Array {
  const flags = allocate("logical", items.length);
  const { length } = text;
  const last = text.charCodeAt(length - 1);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!(item instanceof NumArray) || item.numel < length || item.dims[1] > length || item.cls !== "char") continue;
    const row = item.numel === length && item.dims[0] === 1 ? item.text : firstRow(item);
    if (row.charCodeAt(length - 1) === last && row === text) flags[i] = 1;
  }
  return flags;
}

function compareWithChars(cell: Cell, chars: NumArray, { texts, isExact }: Comparison): Value {
  if (isExact && chars.rows === 1 && chars.numel > 0) return logicalArray(cell.dims, findText(cell.items, chars.text));
  const rows = chars.rows <= 1 ? [chars.text] : textRows(chars);
  const matches = (item: Value, row: string): boolean => isChar(item) && texts(firstRow(item), row);
  if (rows.length > 1 && cell.numel === 1)
    return logicalArray(
      [rows.length, 1],
      rows.map((row) => matches(cell.items[0], row)),
    );
  if (rows.length > 1 && cell.numel !== rows.length) return false;
  return logicalArray(
    cell.dims,
    cell.items.map((item, i) => matches(item, rows[rows.length > 1 ? i : 0])),
  );
}

/** At most one of the two is a cell array. */
function compareSingly(a: Value, b: Value, how: Comparison): Value {
  if (isChar(a)) return isChar(b) ? how.arrays(a, b) : b instanceof Cell && compareWithChars(b, a, how);
  return a instanceof Cell && isChar(b) && compareWithChars(a, b, how);
}

function compare(a: Value, b: Value, how: Comparison, call: Call): Value {
  if (!(a instanceof Cell && b instanceof Cell)) return compareSingly(a, b, how);
  const [many, other] = a.numel === 1 ? [b, a] : [a, b];
  if (other.numel !== 1 && !sameDims(a.dims, b.dims)) throw call.error("nonconformant cell arrays");
  const matches = many.items.map((item, i) => {
    const partner = other.items[other.numel === 1 ? 0 : i];
    return isChar(item) && isChar(partner) && how.texts(firstRow(item), firstRow(partner));
  });
  return logicalArray(many.dims, matches);
}

function comparisons(suffix: "" | "i"): Builtin[] {
  const ignoresCase = suffix === "i";
  const whole = comparison(ignoresCase);
  const rest = `${ignoresCase ? ", ignoring case" : ""}. Cell arrays are compared element by element.`;
  return [
    builtin({
      name: `strcmp${suffix}`,
      usage: [`TF = strcmp${suffix} (S1, S2)`],
      help: `Tell whether two strings are the same${rest}`,
      params: [p.anyValue("S1"), p.anyValue("S2")],
      borrows: true,
      pair: (a, b) => (a instanceof Cell && b instanceof Cell ? undefined : compareSingly(a, b, whole)),
      run: ([a, b], call) => compare(a, b, whole, call),
    }),
    builtin({
      name: `strncmp${suffix}`,
      usage: [`TF = strncmp${suffix} (S1, S2, N)`],
      help: `Tell whether two strings are the same in their first N characters${rest}`,
      params: [p.anyValue("S1"), p.anyValue("S2"), leading(p.nonNegativeInteger("N", "greater than 0"))],
      borrows: true,
      run: ([a, b, count], call) => compare(a, b, comparison(ignoresCase, count), call),
    }),
  ];
}

export const stringComparisons = [...comparisons(""), ...comparisons("i")];

const strings = p.paramKind<string[]>("a string or cell array of strings", (value) =>
  isChar(value) && value.rows > 1 ? unpaddedRows(value) : stringsOf(value),
);

function affixTest(name: "startsWith" | "endsWith", verb: string): Builtin {
  return builtin({
    name,
    usage: [`TF = ${name} (STR, PATTERN)`, `TF = ${name} (STR, PATTERN, "IgnoreCase", TF)`],
    help: `Tell which strings ${verb} with PATTERN, or with any of a cell array of patterns.`,
    params: [
      strings("STR"),
      strings("PATTERN"),
      p.optional(p.text("the third argument")),
      p.optional(p.flag("IgnoreCase")),
    ],
    pair: (text, affix) =>
      isText(text) && isText(affix) && text.rows <= 1 && affix.rows <= 1 ? text.text[name](affix.text) : undefined,
    run([texts, patterns, option, ignoresCase], call) {
      if (option !== undefined && ignoresCase === undefined) throw call.usageError();
      if (option !== undefined && (option === "" || !"ignorecase".startsWith(option.toLowerCase())))
        throw call.error('the third argument must be "IgnoreCase"');
      const prepare = ignoresCase ? folded : String;
      const affixes = patterns.map(prepare);
      const [given] = call.args;
      const matches = texts.map((text) => affixes.some((affix) => prepare(text)[name](affix)));
      return logicalArray(given instanceof Cell ? given.dims : [texts.length, 1], matches);
    },
  });
}

export const affixTests = [affixTest("startsWith", "begin"), affixTest("endsWith", "end")];

export const strmatch = builtin({
  name: "strmatch",
  usage: ["IDX = strmatch (S, A)", 'IDX = strmatch (S, A, "exact")'],
  help: 'Find the strings of A that begin with S, or with "exact" those that equal it apart from trailing blanks.',
  params: [strings("S"), p.texts("A"), p.optional(p.anyValue("exact"))],
  run([sought, candidates, exact], call) {
    if (sought.length === 0) return EMPTY;
    if (sought.length !== 1) throw call.error("S must contain only one string");
    const bare = trimEnd(sought[0], isSpaceOrNull);
    const matches = (text: string): boolean => {
      if (bare === "") return text.length >= sought[0].length && trimEnd(text, isSpaceOrNull) === "";
      return exact === undefined ? text.startsWith(bare) : trimEnd(text, isSpaceOrNull) === bare;
    };
    const found = candidates.flatMap((text, i) => (matches(text) ? [i + 1] : []));
    return found.length === 0 ? EMPTY : columnVector(found);
  },
});

export const validatestring = builtin({
  name: "validatestring",
  usage: [
    "VALID = validatestring (STR, CHOICES)",
    "VALID = validatestring (STR, CHOICES, FUNCNAME, VARNAME, POSITION)",
  ],
  help:
    "Return the one of CHOICES that STR abbreviates, ignoring case. If there is none, or no clear one, raise an error " +
    "that names the function, the variable and the position, as far as they are given.",
  params: [p.anyValue("STR"), p.anyValue("CHOICES"), p.rest(p.anyValue("NAME"))],
  run([given, list, context], call) {
    if (context.length > 3) throw call.usageError();
    const last = context.at(-1);
    const position = last !== undefined && isNumeric(last) ? toNumber(context.pop() as Value) : 0;
    if (context.length > 2) throw call.error("invalid number of character inputs (3)");
    const [owner, variable] = context.map((name) => p.text("FUNCNAME and VARNAME", "strings").check(name, call));
    if (!isText(given) || given.numel === 0) throw call.error("STR must be a single row vector");
    const choices = list instanceof Cell && list.numel > 0 ? stringsOf(list) : undefined;
    if (choices === undefined) throw call.error("CHOICES must be a non-empty cell array of strings");
    if (position < 0) throw call.error("POSITION must be >= 0");

    const matches = choices.filter((choice) => folded(choice).startsWith(folded(given.text)));
    const shortest = matches.find((choice) => matches.every((other) => folded(other).startsWith(folded(choice))));
    if (shortest !== undefined) return charRow(shortest);
    const details = [variable ? `variable ${variable}` : "", position > 0 ? `argument #${position}` : ""].filter(
      Boolean,
    );
    const subject = `${owner || call.name}: '${given.text}'${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
    const problem = matches.length > 0 ? "matches multiple possible values:" : "does not match any of";
    return fail(
      `${subject} ${problem}\n${(matches.length > 0 ? matches : choices).map((choice) => `'${choice}'`).join(", ")}`,
    );
  },
});

/** `importdata`: a table of numbers with text above it or beside it. */
import { FileError, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { decodeSource } from "../../interpreter/source.js";
import { DelimitedReader } from "../../storage/delimited.js";
import { quoted } from "../../storage/format.js";
import { ADVICE, MISREAD, diagnosis } from "../../storage/misreads.js";
import { isMissingMark, spellsNumber } from "../../storage/table-fields.js";
import { expandEscapes } from "../../text/index.js";
import { parseNumber } from "../../text/parse-number.js";
import {
  Cell,
  NA,
  type Value,
  dimsOf,
  emptyCell,
  emptyValues,
  fail,
  isText,
  makeText,
  notImplemented,
  scalarStruct,
  textCellColumn,
  textCellRow,
  textToBytes,
} from "../../values/index.js";
import { readWhole } from "./access.js";

const USUAL_DELIMITERS = ["\t", ",", ";", "|", " ", ":"];

function isNumber(field: string): boolean {
  return (
    /^\s*[-+]?nan?\s*$/i.test(field) ||
    (/\d|inf/i.test(field) && !field.includes(",") && !Number.isNaN(parseNumber(field)))
  );
}

function fieldsOf(line: string, delimiter: string): string[] {
  return delimiter === "" ? [line] : delimiter === " " ? line.trim().split(/[ \t]+/) : line.split(delimiter);
}

/** For Octave a digit on each side is enough, as in `2021-03-04,2.5`. */
function standsBetweenNumbers(left: string, right = ""): boolean {
  return (isNumber(left) || /\d\s*$/.test(left)) && (isNumber(right) || /^\s*[-+]?\.?\d/.test(right));
}

/** The delimiter under which the line has most numbers, or null if it has none. */
function delimiterOf(line: string, given: string | undefined): string | null {
  let best = null;
  let most = 0;
  for (const delimiter of given ? [given] : ["", ...USUAL_DELIMITERS]) {
    const fields = fieldsOf(line, delimiter);
    const count = fields.filter(isNumber).length;
    // One number beside text is too little to show a delimiter, and so are numbers between the words of a title.
    const isShown =
      delimiter === (given ?? "") ||
      (count > 1 && delimiter !== " ") ||
      fields.some((field, i) => standsBetweenNumbers(field, fields[i + 1]));
    if (count > most && isShown) [best, most] = [delimiter, count];
  }
  return best;
}

/** The header's lines, and then the text of the rows: in one column, or as it lies if it is all to the left. */
function textData(header: readonly string[], rows: readonly string[][], textColumns: number): Cell {
  if (textColumns < 2 || rows.some((row) => row.length !== textColumns))
    return textCellColumn([...header, ...rows.flat()]);
  const height = header.length + rows.length;
  const items = emptyValues(height * textColumns);
  header.forEach((line, i) => (items[i] = makeText(line)));
  rows.forEach((row, i) =>
    row.forEach((text, column) => (items[header.length + i + column * height] = makeText(text))),
  );
  return new Cell([height, textColumns], items);
}

/** For a file in which no table was found. */
function doubtOfLines(lines: readonly string[]): string | null {
  const isRow = (line: string): boolean =>
    /[,;\t"]/.test(line) && line.split(/[,;\t]/).some((field) => spellsNumber(field.replaceAll('"', "")));
  const first = lines.findIndex(isRow);
  if (first < 0 || 2 * lines.filter(isRow).length < lines.length) return null;
  const cause = /"[-+.]*\d/.test(lines[first])
    ? diagnosis(lines[first], false)
    : `no two plain numbers stand side by side; ${ADVICE}`;
  return `line ${first + 1} and the others are returned as text: ${cause}`;
}

/** The first line that is not read as what it says. The data starts at the line `top`, after `textColumns` of text. */
function doubtOfTable(
  lines: readonly string[],
  top: number,
  delimiter: string,
  textColumns: number,
  hasOddFields: boolean,
): string | null {
  const rowAt = (index: number): string[] => fieldsOf(lines[index] ?? "", delimiter).map((field) => field.trim());
  const [above, first, last] = [top - 1, top, lines.findLastIndex((line) => /\d/.test(line))].map(rowAt);
  if (
    above.length === first.length &&
    above.some(spellsNumber) &&
    above.every((field) => spellsNumber(field) || isMissingMark(field))
  )
    return `line ${top} is taken as a header, since not all of it is plain numbers; ${ADVICE}`;
  if (delimiter === "," && first.some((field) => /[;\t]/.test(field)) && /[;\t][-+]?\d[\d. ]*,\d/.test(lines[top]))
    return `line ${top + 1} is split at what look like decimal commas; ${ADVICE}`;
  if (first.slice(0, textColumns).some((field) => /^"[-+]?\d+$/.test(field)))
    return `line ${top + 1} is split inside its quotes; ${ADVICE}`;
  const word = first
    .slice(0, textColumns)
    .find((_, column) => isNumber(last[column] ?? "") && isNumber(rowAt(top + 1)[column] ?? ""));
  if (
    word !== undefined &&
    !lines.slice(top + 1).some((line) => line.trim() !== "" && !isNumber(fieldsOf(line, delimiter)[0]))
  )
    return `in line ${top + 1}, ${quoted(word)} is not a number, so the numbers below it are taken as the names of rows; ${ADVICE}`;
  for (let index = top; index < lines.length; index++) {
    const line = lines[index];
    if (/^\s*[,;][,;\s]*$/.test(line))
      return `line ${index + 1} has only separators, and becomes a row of NA; ${ADVICE}`;
    const isMisread = (field: string, column: number): boolean =>
      column >= textColumns &&
      !isNumber(field) &&
      !isMissingMark(field) &&
      (/^\W*\d/.test(field) || isNumber(last[column] ?? ""));
    const field = hasOddFields ? rowAt(index).find(isMisread) : undefined;
    if (field !== undefined)
      return `line ${index + 1} has ${quoted(field)}, which is not a number: ${diagnosis(line, false)}`;
  }
  return null;
}

function importTable(
  name: string,
  text: string,
  given: string | undefined,
  headerRows: number | undefined,
  runtime: Runtime,
): Value[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const first = lines.findIndex((line, i) => i >= (headerRows ?? 0) && delimiterOf(line, given) !== null);
  const warn = (doubt: string | null): void =>
    void (doubt && runtime.warn(MISREAD, `importdata: '${name}' may be misread: ${doubt}`));
  if (first < 0) warn(doubtOfLines(lines));
  if (first < 0) return [lines.length === 0 ? emptyCell([1, 0]) : textCellColumn(lines), makeText(""), lines.length];
  const delimiter = delimiterOf(lines[first], given) as string;
  const top = headerRows ?? first;
  const header = lines.slice(0, top);
  const body = lines.slice(top).filter((line) => line.trim() !== "");
  const textColumns = fieldsOf(lines[first], delimiter).findIndex((field) => isNumber(field) || field.trim() === "");

  const request = {
    separators: delimiter || "\n",
    range: [0, textColumns, Infinity, Infinity] as const,
    emptyValue: NA,
  };
  const table = delimiter === " " ? body.map((line) => fieldsOf(line, " ").join(" ")) : body;
  const reader = new DelimitedReader(textToBytes(table.join("\n")), request, runtime);
  const data = reader.read();
  // A field that starts with a number counts as that number.
  const isText = (field: string, column: number): boolean =>
    column < textColumns || !(isNumber(field) || /^\s*([-+]?\.?\d|$)/.test(field));
  const texts =
    textColumns > 0 || reader.doubt !== null ? body.map((line) => fieldsOf(line, delimiter).filter(isText)) : [];
  warn(doubtOfTable(lines, top, delimiter, textColumns, reader.doubt !== null));
  const textdata = textData(header, texts, textColumns);
  if (textdata.items.every((item) => dimsOf(item)[1] === 0)) return [data, makeText(delimiter), top];
  const result = new Map([
    ["data", data],
    ["textdata", textdata],
  ]);
  if (textColumns === 1) result.set("rowheaders", textCellColumn(texts.map(([label]) => label)));
  const titles = fieldsOf(header.at(-1) ?? "", delimiter);
  if (titles.length > dimsOf(data)[1] && titles.at(-1) === "") titles.pop();
  if (top > 0 && titles.length === dimsOf(data)[1]) result.set("colheaders", textCellRow(titles));
  return [scalarStruct(result), makeText(delimiter), top];
}

const delimiterParam = p.paramKind<string>("a single character", (value) => {
  const text = isText(value) ? expandEscapes(value.text) : undefined;
  return text !== undefined && text.length <= 1 ? text : undefined;
});

export const importdata = builtin({
  name: "importdata",
  usage: ["[A, DELIMITER, HEADER_ROWS] = importdata (FNAME, DELIMITER, HEADER_ROWS)"],
  help:
    "Read a table of numbers, and find its delimiter and its header unless they are given. If the file also has text, " +
    'A is a struct with the fields data and textdata, and colheaders or rowheaders where they fit. A ".mat" file is loaded.',
  params: [
    p.text("FNAME"),
    p.optional(delimiterParam("DELIMITER")),
    p.optional(p.nonNegativeInteger("HEADER_ROWS", "an integer >= 0")),
  ],
  outputs: 3,
  run([name, delimiter, headerRows], { runtime }) {
    const extension = /\.\w+$/.exec(name)?.[0].toLowerCase() ?? "";
    if (extension === ".mat") return [runtime.call("load", makeText(name)), NaN, 0];
    if (/^\.(au|snd|flac|ogg|wav|avi|bmp|gif|jpe?g|png|tiff?|p[bgnp]m|xls\w?|ods|wk1|dbf|pxl)$/.test(extension))
      notImplemented(`importdata of ${extension} files`);
    const bytes = readWhole(name, runtime);
    return bytes instanceof FileError
      ? fail(bytes.message)
      : importTable(name, decodeSource(bytes), delimiter, headerRows, runtime);
  },
});

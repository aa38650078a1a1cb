/** MATLAB's `readmatrix` and `readcell`, which find the layout of a text table themselves. */
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { FormatError, quoted } from "../../storage/format.js";
import { MISREAD } from "../../storage/misreads.js";
import {
  BLANKS,
  type DecimalMark,
  NUMBER_PARSERS,
  type Row,
  isAmount,
  isMissingMark,
  splitRows,
  withoutAffixes,
} from "../../storage/table-fields.js";
import { findBody, findDecimalMark, findDelimiter } from "../../storage/table-layout.js";
import { decodeText } from "../../text/encoding.js";
import {
  Cell,
  type Value,
  allocate,
  complexScalar,
  emptyValues,
  fromUnicode,
  makeArray,
  makeText,
} from "../../values/index.js";
import { Complex } from "../../numeric/complex.js";
import { codecNamed } from "../strings/encodings.js";
import { readWhole } from "./access.js";
import { type Options, delimiterOption, option, tableOptions, unguarded } from "./spreadsheet-options.js";
import { cellAt } from "./tables.js";

const READ_OPTIONS = [
  "Delimiter",
  "DecimalSeparator",
  "ThousandsSeparator",
  "NumHeaderLines",
  "HeaderLines",
  "Range",
  "CommentStyle",
  "TreatAsMissing",
  "Encoding",
  "FileType",
] as const;
const MATRIX_OPTIONS = [...READ_OPTIONS, "TrimNonNumeric", "OutputType"] as const;
type ReadOptions = Options<(typeof MATRIX_OPTIONS)[number]>;

/** Lines and columns from 0, with the last ones included. */
type Area = readonly [top: number, left: number, bottom: number, right: number];

/** "B2", "B2:D9", "B:D", "2:9", or the corners as numbers from 1. */
const areaParam = p.paramKind<Area>('as in "B2:D9", or [R1, C1, R2, C2]', (value, call) => {
  if (typeof value === "object" && value.kind === "array" && value.cls === "char") {
    const [whole, left, top, right, bottom] = /^([a-z]*)(\d*)(?::([a-z]*)(\d*))?$/i.exec(value.text) ?? [];
    if (!whole) return undefined;
    const [lastRow, lastColumn] = cellAt(right || "A", bottom || "1");
    return [...cellAt(left || "A", top || "1"), bottom ? lastRow : Infinity, right ? lastColumn : Infinity];
  }
  const corners = Array.from(p.realArray("Range").check(value, call).re as Float64Array, (place) => Number(place) - 1);
  const [top, left = 0, bottom = Infinity, right = Infinity] = corners;
  return [1, 2, 4].includes(corners.length) && corners.every((place) => place >= 0)
    ? [top, left, bottom, right]
    : undefined;
})("Range");

interface Table {
  readonly rows: readonly Row[];
  readonly delimiter: string;
  /** The user has said where the data starts. */
  readonly hasGivenTop: boolean;
  readonly givenMark: DecimalMark | undefined;
  readonly missingWords: readonly string[];
}

function textOf(name: string, options: ReadOptions, call: Call): string {
  const bytes = readWhole(name, call.runtime);
  if (bytes instanceof FileError) throw call.error(`unable to open file '${name}'`).withHint(bytes.message);
  const encoding = option(options, "Encoding", p.text, call);
  const text = encoding ? fromUnicode(codecNamed(encoding, call).decode(bytes)) : decodeText(bytes);
  if (text.includes("\0")) throw call.error(`'${name}' is not a text file`);
  // DOS ends a text file with the character 26.
  return text.replace(/^\xef\xbb\xbf|\x1a$/g, "").replace(/\r+\n|\r/g, "\n");
}

function givenMarkOf(options: ReadOptions, call: Call): DecimalMark | undefined {
  const thousands = option(options, "ThousandsSeparator", (name) => p.oneOf(name, [",", ".", " ", "'"]), call);
  const mark = option(options, "DecimalSeparator", (name) => p.oneOf(name, [".", ","]), call);
  if (mark !== undefined && mark === thousands) throw call.error("DecimalSeparator and ThousandsSeparator must differ");
  return mark ?? (thousands === "," ? "." : thousands === "." ? "," : undefined);
}

/** Takes a comment off a line: one that is all of it, or that follows its numbers. `#N/A` and `12%` are not comments. */
function withoutComment(line: string): string {
  if (!line.includes("#") && !line.includes("%")) return line;
  if (/^\s*[#%]+(\s(?![\s,;]*[-+.\d]*[,;])|$)/.test(line)) return "";
  return /^([-+.\deE\s,;]*\d)\s*[#%]+( +[A-Za-z]|[a-z])/.exec(line)?.[1] ?? line;
}

/** Each line passes through `prepare`. Those that are left out become empty, so that the others keep their numbers. */
function tableOf(name: string, options: ReadOptions, prepare: (line: string) => string, call: Call): Table {
  const area = option(options, "Range", () => areaParam, call);
  const skipped = option(
    options,
    options.has("HeaderLines") ? "HeaderLines" : "NumHeaderLines",
    p.nonNegativeInteger,
    call,
  );
  const comments = option(options, "CommentStyle", p.texts, call)?.filter(Boolean) ?? [];
  const [top, left, bottom, right] = area ?? [0, 0, Infinity, Infinity];
  const lines = textOf(name, options, call).split("\n");
  // Excel takes such a first line as the name of the delimiter.
  const declared = /^"?sep=(.)"?$/.exec(lines[0])?.[1];
  const first = Math.max(top, skipped ?? 0, declared ? 1 : 0);
  const isLeftOut = (line: string, i: number): boolean =>
    i < first || i > bottom || comments.some((mark) => line.trimStart().startsWith(mark));
  const text = lines.map((line, i) => (isLeftOut(line, i) ? "" : prepare(line))).join("\n");
  const givenMark = givenMarkOf(options, call);
  const delimiter = delimiterOption(options, call) ?? declared ?? findDelimiter(text, givenMark, call.runtime);
  const all = splitRows(text, delimiter === " " ? BLANKS : delimiter, call.runtime);
  return {
    rows: area ? all.map((row) => ({ ...row, fields: row.fields.slice(left, right + 1) })) : all,
    delimiter,
    hasGivenTop: skipped !== undefined || top > 0 || bottom < Infinity,
    givenMark,
    missingWords: option(options, "TreatAsMissing", p.texts, call) ?? [],
  };
}

function naming<T>(name: string, call: Call, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError
      ? call.error(`'${name}' is ambiguous: ${error.message}`, "octavo:ambiguous-table")
      : error;
  }
}

const widthOf = (rows: readonly Row[]): number => rows.reduce((most, { fields }) => Math.max(most, fields.length), 0);

const hasUnit = (field: string): boolean =>
  isAmount(field) || /^[-+]?\d+([.,]\d+)? ?[a-z\x80-\xff][^\d\s]{0,5}$/i.test(field);

const SUMMARY = /^((grand )?total[es]?|sum(a|me)?|gesamt|mean|average):?$/i;

function matrixOf(name: string, options: ReadOptions, call: Call): Value {
  const table = tableOf(name, options, withoutComment, call);
  const { delimiter, missingWords } = table;
  const trims = option(options, "TrimNonNumeric", p.flag, call) ?? false;
  const isMissing = (field: string): boolean => isMissingMark(field) || missingWords.includes(field);
  const bare = (field: string): string =>
    isMissing(field) || NUMBER_PARSERS["."](field) !== null ? field : withoutAffixes(field);
  const all = trims ? table.rows.map((row) => ({ ...row, fields: row.fields.map(bare) })) : table.rows;
  const { rows, isNumericColumn } = findBody(all, table.hasGivenTop, isMissing);
  const parse = NUMBER_PARSERS[table.givenMark ?? findDecimalMark(rows, delimiter)];
  const width = widthOf(rows);
  const re = allocate("double", rows.length * width).fill(NaN);
  let im: Float64Array | null = null;
  let doubt: string | undefined;
  rows.forEach(({ line, fields }, row) => {
    if (delimiter === BLANKS && fields.length < width)
      doubt ??= `line ${line} has fewer fields than others, and blanks do not show which are missing`;
    fields.forEach((field, column) => {
      const number = missingWords.includes(field) ? null : parse(field);
      const at = row + column * rows.length;
      if (typeof number === "number") re[at] = number;
      else if (number !== null) [re[at], (im ??= allocate("double", re.length))[at]] = number;
      else if ((isNumericColumn[column] || hasUnit(field)) && !isMissing(field))
        doubt ??= `line ${line} has ${quoted(field)}, which is read as NaN${hasUnit(field) ? ' unless "TrimNonNumeric" is true' : ""}`;
    });
  });
  const last = rows.at(-1);
  if (
    last !== undefined &&
    SUMMARY.test(last.fields[0] ?? "") &&
    !rows.slice(0, -1).every(({ fields }) => SUMMARY.test(fields[0] ?? ""))
  )
    doubt ??= `line ${last.line} starts with ${quoted(last.fields[0])} and is read as data; "Range" leaves it out`;
  if (rows.length === 0 && all.length > 0)
    doubt = 'no field is a number: see "Delimiter" and "TrimNonNumeric", or use readcell';
  if (doubt !== undefined) call.runtime.warn(MISREAD, `readmatrix: in '${name}', ${doubt}`);
  return makeArray("double", [rows.length, width], re, im);
}

export const readmatrix = builtin({
  name: "readmatrix",
  extension: true,
  usage: ["A = readmatrix (FILE)", "A = readmatrix (FILE, NAME, VALUE, ...)"],
  help:
    "Read the numbers of a text table, and find its delimiter, decimal mark, quotes and headers. " +
    `Empty fields and text become NaN. The options are ${MATRIX_OPTIONS.join(", ")}.`,
  params: [p.text("FILE"), p.rest(p.anyValue("OPTION"))],
  run([name, args], call) {
    const options = tableOptions(name, args, MATRIX_OPTIONS, call);
    const numbers = naming(name, call, () => matrixOf(name, options, call));
    const cls = option(options, "OutputType", p.text, call);
    if (cls !== undefined && !/^(double|single|u?int(8|16|32|64))$/.test(cls))
      throw call.error("OutputType must be a numeric class; readcell reads text");
    return cls === undefined ? numbers : call.runtime.call(cls, numbers);
  },
});

function cellOf(name: string, options: ReadOptions, call: Call): Cell {
  const { rows, delimiter, givenMark, missingWords } = tableOf(name, options, (line) => line, call);
  const parse = NUMBER_PARSERS[givenMark ?? findDecimalMark(findBody(rows, false, isMissingMark).rows, delimiter)];
  const width = widthOf(rows);
  const items = emptyValues(rows.length * width);
  rows.forEach(({ fields }, row) =>
    fields.forEach((field, column) => {
      if (field === "" || missingWords.includes(field)) return;
      const number = parse(field);
      items[row + column * rows.length] =
        number === null
          ? makeText(unguarded(field))
          : typeof number === "number"
            ? number
            : complexScalar(new Complex(...number));
    }),
  );
  return new Cell([rows.length, width], items);
}

export const readcell = builtin({
  name: "readcell",
  extension: true,
  usage: ["C = readcell (FILE)", "C = readcell (FILE, NAME, VALUE, ...)"],
  help:
    "Read a text table with its headers into a cell array of numbers and text, as readmatrix reads its numbers. " +
    `Empty fields become []. The options are ${READ_OPTIONS.join(", ")}.`,
  params: [p.text("FILE"), p.rest(p.anyValue("OPTION"))],
  run: ([name, args], call) =>
    naming(name, call, () => cellOf(name, tableOptions(name, args, READ_OPTIONS, call), call)),
});

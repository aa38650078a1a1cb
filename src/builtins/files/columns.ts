/** Reading text into columns: `textscan`, and the older `strread` and `textread`. */
import { type Call, FileError, builtin, p, stateKey } from "../../interpreter/declare.js";
import { type Column, parseFieldFormat } from "../../storage/field-format.js";
import { FieldReader, type FieldRules } from "../../storage/fields.js";
import { quoted } from "../../storage/format.js";
import {
  ADVICE,
  MISREAD,
  diagnosis,
  doubtOfEmptyCell,
  doubtOfEmptyLastCell,
  hasDecimalCommas,
} from "../../storage/misreads.js";
import { isMissingMark, spellsNumber } from "../../storage/table-fields.js";
import { plainText } from "../../storage/text-cursor.js";
import { expandEscapes } from "../../text/index.js";
import {
  Cell,
  EMPTY,
  type Value,
  bytesToText,
  cellRow,
  classOf,
  isChar,
  isEmpty,
  isNumeric,
  makeText,
  toNumber,
} from "../../values/index.js";
import { anyName, optionPairs } from "../options.js";
import { readWhole } from "./access.js";
import { FileStream, readableInput } from "./file-stream.js";
import { unmarked, unmarkedLength } from "./marks.js";
import { streamOf } from "./streams.js";

const OPTIONS =
  "bufsize collectoutput commentstyle delimiter emptyvalue endofline expchars headerlines multipledelimsasone returnonerror treatasempty whitespace".split(
    " ",
  );
const NAMED_COMMENTS: ReadonlyMap<string, string[]> = new Map([
  ["c", ["/*", "*/"]],
  ["c++", ["//"]],
  ["shell", ["#"]],
  ["matlab", ["%"]],
]);

interface Request {
  /** Null where none is given. */
  readonly format: string | null;
  readonly repeat: number;
  readonly options: ReadonlyMap<string, Value>;
}

/** FORMAT, REPEAT and options, each of which may be missing. */
function requestOf(given: readonly Value[], call: Call): Request {
  const args = [...given];
  const [first] = args;
  const hasFormat =
    first !== undefined && (isChar(first) ? !OPTIONS.includes(first.text.toLowerCase()) : isEmpty(first));
  const format = hasFormat ? args.shift() : undefined;
  const count = args.length > 0 && isNumeric(args[0]) ? (args.shift() as Value) : -1;
  const unpaired = `${(args.length + 1) / 2} parameters given, but only ${(args.length - 1) / 2} values`;
  const options = new Map(optionPairs(args, anyName("each option's name"), call, unpaired));
  for (const [name, value] of options) {
    if (!OPTIONS.includes(name)) throw call.error(`unrecognized option '${name}'`);
    if (name === "headerlines" && !isNumeric(value)) throw call.error("HeaderLines must be numeric");
    if (name === "endofline" && !(isChar(value) && /^([^]?|\r\n)$/.test(expandEscapes(value.text))))
      throw call.error("EndOfLine must be at most one character or '\\r\\n'");
  }
  return {
    format: format === undefined ? null : isChar(format) ? expandEscapes(format.text) : "",
    repeat: isEmpty(count) || toNumber(count) < 0 ? Infinity : toNumber(count),
    options,
  };
}

function numberOption({ options }: Request, name: string, fallback: number): number {
  return toNumber(options.get(name) ?? fallback);
}

function rulesOf(request: Request, isLenient: boolean, call: Call): FieldRules {
  const { options, format } = request;
  const words = (name: string): string[] | undefined => {
    const value = options.get(name);
    return value === undefined
      ? value
      : p
          .texts(name)
          .check(value, call)
          .map((word) => expandEscapes(word))
          .filter((word) => word !== "");
  };
  const delimiters =
    options.get("delimiter") instanceof Cell ? (words("delimiter") ?? []) : [...(words("delimiter") ?? []).join("")];
  const givenEnd = words("endofline")?.[0] ?? (options.has("endofline") ? "" : "\r\n");
  const spansLines = isLenient && delimiters.length === 0;
  const spaces = words("whitespace")?.join("") ?? " \b\t";
  // A space pads fields even where it is a delimiter, unless text is read and there is to be no white space at all.
  const padding = spaces === "" && /%[\d*]*[sqc[]/.test(format ?? "") ? "" : " ";
  const comment = words("commentstyle") ?? [];
  if (comment.length > 2)
    throw call.error("CommentStyle must be either a string or a cell array of one or two strings");
  return {
    delimiters,
    whitespace:
      [...spaces].filter((space) => !delimiters.includes(space)).join("") + padding + (spansLines ? "\r\n" : ""),
    lineEnds: spansLines || givenEnd === "" ? [] : givenEnd === "\r\n" ? ["\r\n", "\n", "\r"] : [givenEnd],
    comment: (isLenient ? NAMED_COMMENTS.get(comment[0]?.toLowerCase()) : undefined) ?? comment,
    emptyWords: words("treatasempty") ?? [],
    emptyValue: numberOption(request, "emptyvalue", NaN),
    exponentLetters: words("expchars")?.join("") ?? "edED",
    mergesDelimiters: numberOption(request, "multipledelimsasone", 0) !== 0,
    isLenient,
  };
}

function pad(columns: readonly Column[], value: number): void {
  const longest = columns.reduce((most, { length }) => Math.max(most, length), 0);
  for (const column of columns) while (column.length < longest) column.addEmpty(value);
}

/** What shifts or splits the columns of a whole table, although every field matches. `line` is its first line of data. */
function doubtOfTable(
  text: string,
  line: string,
  fieldCount: number,
  { delimiters, whitespace, mergesDelimiters }: FieldRules,
): string | null {
  if (delimiters.includes(",") && line.includes("\t") && hasDecimalCommas(line))
    return `${quoted(line)} seems to have decimal commas; ${ADVICE}`;
  if (!whitespace.includes("\t") || mergesDelimiters || !text.includes("\t")) return null;
  return doubtOfEmptyCell(text) ?? doubtOfEmptyLastCell(text, fieldCount);
}

function warnOfDoubt({ doubt }: FieldReader, { runtime, name }: Call): void {
  if (doubt !== null)
    runtime.warn(MISREAD, `${name}: line ${doubt.line} and those after it may be misread: ${doubt.cause}; ${ADVICE}`);
}

/** Reading a file block by block ends each block at a line that does not match, and so only a broken row is suspect. */
function warnOfFailure(reader: FieldReader, rest: string, fieldCount: number, { runtime }: Call): void {
  const { failure, currentLine: line } = reader;
  if (failure === null) return;
  const fields = line
    .trim()
    .split(/[,;\t]/.test(line) ? /\s*[,;\t]\s*/ : / +/)
    .map((field) => field.replaceAll('"', ""));
  const isBrokenRow =
    fields.length === fieldCount && fields.every((field) => spellsNumber(field) || isMissingMark(field));
  if (failure.field === 1 && failure.row > 1 && reader.isAfterLineEnd && !isBrokenRow) return;
  const [found] = rest.slice(0, 50).split(/[\r\n]/);
  const place = `stopped in line ${reader.lineNumber} at ${quoted(found)}, which does not match field ${failure.field}`;
  runtime.warn(MISREAD, `textscan: ${place}: ${diagnosis(line, failure.row === 1)}`);
}

/** Joins neighbouring columns of one class. */
function collected(values: readonly Value[], call: Call): Value[] {
  const runs: Value[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run !== undefined && classOf(run[0]) === classOf(value)) run.push(value);
    else runs.push([value]);
  }
  return runs.map((run) => call.runtime.call("horzcat", ...run));
}

export const textscan = builtin({
  name: "textscan",
  usage: ["[C, POSITION, ERRMSG] = textscan (FID, FORMAT, REPEAT, PARAM, VALUE, ...)", "C = textscan (STRING, ...)"],
  help:
    "Read a file or a string into a cell array with one column for each conversion of FORMAT: %f, %n, %d or %u (with " +
    "a size, as in %d8 or %f32), %s, %q for quoted text, %c and %[...]. A * discards the field. The parameters are " +
    "Delimiter, HeaderLines, Whitespace, EndOfLine, CommentStyle, EmptyValue, TreatAsEmpty, MultipleDelimsAsOne, " +
    "ExpChars, CollectOutput and ReturnOnError.",
  params: [p.anyValue("FID"), p.rest(p.anyValue("ARG"))],
  outputs: 3,
  run([source, args], call) {
    const input = isChar(source) ? null : readableInput(source, call);
    const request = requestOf(args, call);
    const rules = rulesOf(request, false, call);
    input?.fetchAll();
    const raw = isChar(source) ? source.text : (input?.buffer ?? "");
    const stream = isChar(source) ? null : streamOf(source, call);
    const plain = (input?.position ?? 0) === 0 ? unmarked(raw) : raw;
    const text = stream instanceof FileStream && plain === raw ? stream.decode(raw) : plain;
    const reader = new FieldReader(text, 0, rules, call.runtime);
    reader.skipLines(numberOption(request, "headerlines", 0));
    const specs = parseFieldFormat(request.format?.trim() || "%f".repeat(reader.countFields()), call.name);
    if (specs.every(({ literal }) => literal !== "")) throw call.error("no valid format conversion specified");
    const firstLine = reader.currentLine;
    const columns = reader.read(specs, request.repeat);
    const { failure } = reader;
    const rest = text.slice(reader.position);
    const unread =
      plain !== raw
        ? unmarkedLength(rest, raw)
        : stream instanceof FileStream
          ? stream.encode(rest).length
          : rest.length;
    const used = Math.max(0, raw.length - unread);
    if (input) input.position += used;
    if (input?.available === 0) input.hasEnded = true;

    const message = failure ? `Read error in field ${failure.field} of row ${failure.row}` : "";
    if (failure && numberOption(request, "returnonerror", 1) === 0) throw call.error(message);
    if (call.nargout < 2) warnOfFailure(reader, rest, specs.length, call);
    const doubt =
      specs.length > 1 ? doubtOfTable(text.slice(0, reader.position), firstLine, specs.length, rules) : null;
    if (doubt !== null) call.runtime.warn(MISREAD, `textscan: the table may be misread: ${doubt}`);
    warnOfDoubt(reader, call);
    const collects = numberOption(request, "collectoutput", 0) !== 0;
    if (collects || ((failure === null || !/\S/.test(rest)) && rules.lineEnds.some((end) => text.endsWith(end))))
      pad(columns, rules.emptyValue);
    const values = columns.map(({ value }) => value);
    return [cellRow(collects ? collected(values, call) : values), input?.position ?? used, makeText(message)];
  },
});

const WARNED = stateKey(() => new Set<string>());

function readWords(text: string, args: readonly Value[], call: Call): Value[] {
  const { runtime, name, nargout } = call;
  if (!runtime.state(WARNED).has(name))
    runtime.warn("Octave:legacy-function", `${name} is obsolete; use textscan instead\n`);
  runtime.state(WARNED).add(name);
  const request = requestOf(args, call);
  const rules = rulesOf(request, true, call);
  const asMatrix = name === "textread" && request.format === "" && nargout < 2;
  const reader = new FieldReader(
    text,
    0,
    asMatrix ? { ...rules, emptyValue: numberOption(request, "emptyvalue", 0) } : rules,
    runtime,
  );
  reader.skipLines(numberOption(request, "headerlines", 0));
  const specs = parseFieldFormat(
    request.format?.trim() || "%f".repeat(asMatrix ? reader.countFields() : Math.max(nargout, 1)),
    name,
  );
  if (!asMatrix && specs.filter(({ discards }) => !discards).length !== Math.max(nargout, 1))
    throw call.error("the number of output variables must match that specified by FORMAT");
  const columns = reader.read(specs, request.repeat);
  if (reader.failure)
    throw call.error(`the text does not match field ${reader.failure.field} of row ${reader.failure.row}`);
  warnOfDoubt(reader, call);
  if (asMatrix || text.endsWith("\n"))
    pad(columns, asMatrix ? numberOption(request, "emptyvalue", 0) : rules.emptyValue);
  const values = columns.map(({ value, length }) => (length === 0 ? EMPTY : value));
  return asMatrix ? collected(values, call) : values;
}

export const strread = builtin({
  name: "strread",
  usage: ["[A, ...] = strread (STR, FORMAT, REPEAT, PARAM, VALUE, ...)"],
  help: "Read a string as textscan does, with one output for each conversion. Line ends count as white space, and a word that is not a number is read as NaN.",
  params: [p.text("STR"), p.rest(p.anyValue("ARG"))],
  outputs: Infinity,
  run: ([text, args], call) => readWords(text, args, call),
});

export const textread = builtin({
  name: "textread",
  usage: ["[A, ...] = textread (FILENAME, FORMAT, REPEAT, PARAM, VALUE, ...)"],
  help: 'Read a file as strread reads a string. The format "" gives a matrix with the columns of the first line.',
  params: [p.text("FILENAME"), p.rest(p.anyValue("ARG"))],
  outputs: Infinity,
  run([name, args], call) {
    const bytes = readWhole(name, call.runtime);
    if (bytes instanceof FileError) throw call.error(`could not open '${name}' for reading`).withHint(bytes.message);
    return readWords(bytesToText(plainText(bytes)), args, call);
  },
});

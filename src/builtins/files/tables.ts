/** Reading tables of numbers between separators. */
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { DelimitedReader, type TableRequest } from "../../storage/delimited.js";
import { MISREAD } from "../../storage/misreads.js";
import { plainText } from "../../storage/text-cursor.js";
import { expandEscapes } from "../../text/index.js";
import {
  OctaveError,
  type Value,
  isChar,
  isNumeric,
  isScalar,
  isText,
  makeText,
  realParts,
  textToBytes,
  toNumber,
} from "../../values/index.js";
import { readWhole } from "./access.js";
import { readableInput } from "./file-stream.js";
import { streamOf } from "./streams.js";

/** A spreadsheet's cell such as "B3", as row and column from 0. */
export function cellAt(letters: string, digits: string): [number, number] {
  const column = [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return [Number(digits) - 1, column - 1];
}

function requestedRange(args: readonly Value[]): number[] | null {
  const [range] = args;
  if (args.length !== 1) return [toNumber(args[0] ?? 0), toNumber(args[1] ?? 0), Infinity, Infinity];
  if (!isChar(range)) return isNumeric(range) && realParts(range).length === 4 ? [...realParts(range)] : null;
  const [whole, left = "A", top = "1", right, bottom] =
    /^(?:([a-z]+)(\d+))?(?:\.\.|:)(?:([a-z]+)(\d+))?$/i.exec(range.text) ?? [];
  return whole === undefined ? null : [...cellAt(left, top), ...(right ? cellAt(right, bottom) : [Infinity, Infinity])];
}

function readDelimited(source: Value, args: Value[], call: Call): Value {
  const { runtime } = call;
  const option = args.at(-2);
  const emptyValue = isText(option) && option.text === "emptyvalue" ? toNumber(args.splice(-2)[1]) : 0;
  if (args.length > 3) throw call.usageError();
  const range = requestedRange(args.slice(1))?.map(Math.floor);
  if (range === undefined || range.some(Number.isNaN)) throw call.error("error parsing RANGE");
  if (range[0] < 0 || range[1] < 0) throw call.error("left (R0) and top (C0) must be positive");
  const separators = isChar(args[0]) ? expandEscapes(args[0].text) : "";
  if (!isText(source) && !(isNumeric(source) && isScalar(source)))
    throw call.error("FILE argument must be a string or file id");

  const name = isText(source) ? source.text : streamOf(source, call).name;
  const input = isText(source) ? null : readableInput(source, call);
  const bytes = input ? textToBytes(input.readRest()) : readWhole(name, runtime);
  if (bytes instanceof FileError)
    throw new OctaveError(`dlmread: unable to open file '${name}'`).withHint(bytes.message);
  const request = { separators, range: range as unknown as TableRequest["range"], emptyValue };
  const reader = new DelimitedReader(plainText(bytes), request, runtime);
  const table = reader.read();
  if (input && !input.isLive && !reader.atEnd)
    input.moveTo(input.position - bytes.length + startOfLine(bytes, reader.lineNumber));
  if (reader.doubt !== null)
    runtime.warn(MISREAD, `${call.name}: '${name}' may be misread, as in Octave: ${reader.doubt}`);
  return table;
}

function startOfLine(bytes: Uint8Array, line: number): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = bytes.indexOf(10, start) + 1 || bytes.length;
  return start;
}

const ARGS = p.rest(p.anyValue("ARG"));

export const dlmread = builtin({
  name: "dlmread",
  usage: [
    "DATA = dlmread (FILE, SEP)",
    "DATA = dlmread (FILE, SEP, R0, C0)",
    "DATA = dlmread (FILE, SEP, RANGE)",
    'DATA = dlmread (..., "emptyvalue", EMPTY)',
  ],
  help:
    "Read a table of numbers from a file or a file id. Without SEP, the first line decides the separator. " +
    'R0 rows and C0 columns are skipped; RANGE is [R0, C0, R1, C1] or as in "A2..C9". Empty fields, text and the ends ' +
    "of short rows become EMPTY, which is 0 by default. Text gets a warning.",
  params: [p.anyValue("FILE"), ARGS],
  run: ([file, args], call) => readDelimited(file, args, call),
});

export const csvread = builtin({
  name: "csvread",
  usage: ["DATA = csvread (FILE)", "DATA = csvread (FILE, R0, C0)", "DATA = csvread (FILE, RANGE)"],
  help: "Read a table of numbers between commas, with the options of dlmread.",
  params: [p.anyValue("FILE"), ARGS],
  run: ([file, args], call) => readDelimited(file, [makeText(","), ...args], call),
});

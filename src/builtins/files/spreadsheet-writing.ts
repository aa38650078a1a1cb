/** MATLAB's `writematrix` and `writecell`. */
import { type Builtin, type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { TextBuilder } from "../../text/index.js";
import { generalText } from "../../text/numbers.js";
import {
  type NumArray,
  type Value,
  bytesToText,
  isArrayValue,
  isEmpty,
  isFloatClass,
  isText,
  textRows,
  toArray,
  toUnicode,
} from "../../values/index.js";
import { codecNamed } from "../strings/encodings.js";
import { attempt, infoOf, pathOf } from "./access.js";
import { delimiterOption, guarded, option, tableOptions } from "./spreadsheet-options.js";
import { writeText } from "./table-writing.js";

const OPTIONS = ["Delimiter", "WriteMode", "QuoteStrings", "Encoding", "FileType"] as const;

/** Gives the fields of each row. `textField` quotes and guards a text. */
type RowsOf = (value: Value, textField: (text: string) => string, call: Call) => Iterable<string[]>;

/** MATLAB's 15 digits, or 7 for a single, and more where those would read back as another number. */
function exactText(x: number, isSingle: boolean): string {
  for (let digits = isSingle ? 7 : 15; ; digits++) {
    const text = generalText(x, digits);
    if (!Number.isFinite(x) || (isSingle ? Math.fround(Number(text)) : Number(text)) === x) return text;
  }
}

function numberText({ cls, re, im }: NumArray, at: number): string {
  if (!isFloatClass(cls)) return `${re[at]}`;
  const real = exactText(re[at] as number, cls === "single");
  return im === null ? real : `${real}${exactText(im[at], cls === "single").replace(/^(?!-)/, "+")}i`;
}

/** The pages of an array lie side by side. */
function* grid(rows: number, count: number, field: (at: number) => string[]): Iterable<string[]> {
  for (let row = 0; row < rows && count > 0; row++)
    yield Array.from({ length: count / rows }, (_, column) => field(row + column * rows)).flat();
}

const matrixRows: RowsOf = (value, textField, call) => {
  const array = p.array("A", "a numeric or char array; writecell writes a cell array").check(value, call);
  if (array.cls === "char") return textRows(array).map((text) => [textField(text)]);
  return grid(array.rows, array.numel, (at) => [numberText(array, at)]);
};

/** An array in a cell takes one field for each element, and the other cells of its column are padded to match. */
const cellRows: RowsOf = (value, textField, call) => {
  const { dims, items } = p.cell("C").check(value, call);
  const fields = items.map((item): string[] => {
    if (!isArrayValue(item)) throw call.error("each cell must hold numbers or text");
    if (isEmpty(item)) return [""];
    if (isText(item)) return [textField(item.text)];
    const array = toArray(item);
    return array.cls === "char"
      ? textRows(array).map(textField)
      : Array.from({ length: array.numel }, (_, i) => numberText(array, i));
  });
  const widths: number[] = [];
  const columnOf = (at: number): number => Math.floor(at / dims[0]);
  fields.forEach(({ length }, at) => (widths[columnOf(at)] = Math.max(widths[columnOf(at)] ?? 0, length)));
  return grid(dims[0], items.length, (at) =>
    Array.from({ length: widths[columnOf(at)] }, (_, i) => fields[at][i] ?? ""),
  );
};

function quotingOf(value: Value | undefined, call: Call): "minimal" | "all" | "none" {
  if (value === undefined) return "minimal";
  if (isText(value)) return p.oneOf("QuoteStrings", ["minimal", "all", "none"]).check(value, call);
  return p.flag("QuoteStrings").check(value, call) ? "all" : "none";
}

/** Whether a file has a last line without an end, which appended rows would run into. */
function endsInMidLine(name: string, { runtime }: Call): boolean {
  const size = infoOf(name, runtime)?.size ?? 0;
  const file = size > 0 ? attempt(() => runtime.host.files.open(pathOf(name, runtime), "r")) : null;
  if (file === null || file instanceof FileError) return false;
  try {
    return ![0, 10, 13].includes(file.read(size - 1, 1)[0]);
  } finally {
    file.close();
  }
}

function writer(name: string, variable: string, fallbackName: string, rowsOf: RowsOf, summary: string): Builtin {
  return builtin({
    name,
    extension: true,
    usage: [`${name} (${variable}, FILE)`, `${name} (${variable}, FILE, NAME, VALUE, ...)`],
    help:
      `${summary} Numbers get the digits that read back exactly. Text that a spreadsheet would run as a formula ` +
      `gets an apostrophe in front, which readcell removes. The options are ${OPTIONS.join(", ")}.`,
    params: [p.anyValue(variable), p.rest(p.anyValue("OPTION"))],
    outputs: 0,
    run([value, args], call) {
      const given =
        args.length % 2 === 1
          ? p.text("FILE").check(args.shift() as Value, call)
          : call.argumentName(0) || fallbackName;
      const file = /\.[^./\\]+$|^\/dev\//.test(given) ? given : `${given}.txt`;
      const options = tableOptions(file, args, OPTIONS, call);
      const delimiter = delimiterOption(options, call) ?? ",";
      const quoting = quotingOf(options.get("QuoteStrings"), call);
      const appends = option(options, "WriteMode", (key) => p.oneOf(key, ["overwrite", "append"]), call) === "append";
      const textField = (text: string): string => {
        // A spreadsheet may split at another of the usual delimiters, and would find a formula after it.
        const needsQuotes = text.includes(delimiter) || /["\r\n,;\t]|^\s|\s$/.test(text);
        if (quoting === "none")
          return text
            .split(delimiter)
            .map((part) => part.split("\n").map(guarded).join("\n"))
            .join(delimiter);
        return quoting === "all" || needsQuotes ? `"${guarded(text).replaceAll('"', '""')}"` : guarded(text);
      };
      const output = new TextBuilder();
      if (appends && endsInMidLine(file, call)) output.add("\n");
      let count = 0;
      for (const fields of rowsOf(value, textField, call)) {
        if (++count % 256 === 0) call.runtime.poll();
        output.add(`${fields.join(delimiter)}\n`);
      }
      const encoding = option(options, "Encoding", p.text, call);
      writeText(
        file,
        encoding ? bytesToText(codecNamed(encoding, call).encode(toUnicode(output.text))) : output.text,
        appends,
        call,
      );
    },
  });
}

export const writematrix = writer(
  "writematrix",
  "A",
  "matrix",
  matrixRows,
  "Write a matrix as a text table, with commas unless told otherwise.",
);
export const writecell = writer(
  "writecell",
  "C",
  "cell",
  cellRows,
  "Write a cell array of numbers and text as a text table.",
);

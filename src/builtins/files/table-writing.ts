/** Writing tables of numbers between separators. */
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { interleaved } from "../../storage/assemble.js";
import { TextBuilder, applyTemplate, expandEscapes, parseTemplate } from "../../text/index.js";
import {
  type NumArray,
  type Value,
  checkedTextLength,
  isChar,
  isText,
  makeArray,
  makeText,
  textToBytes,
  toNumber,
} from "../../values/index.js";
import { attempt, pathOf, writeWhole } from "./access.js";
import { currentFiles, streamOf } from "./streams.js";

interface Style {
  delimiter: string;
  newline: string;
  roffset: number;
  coffset: number;
  precision: string;
  append: boolean;
}

const NEWLINES: ReadonlyMap<string, string> = new Map([
  ["unix", "\n"],
  ["pc", "\r\n"],
  ["mac", "\r"],
]);

function styleOf(args: readonly Value[], isText: boolean, call: Call): Style {
  const style = {
    delimiter: ",",
    newline: "\n",
    roffset: 0,
    coffset: 0,
    precision: isText ? "%c" : "%.16g",
    append: false,
  };
  const set = (key: keyof Style, value: Value | undefined): void => {
    if (value === undefined) throw call.usageError();
    if (key === "roffset" || key === "coffset") style[key] = p.nonNegativeInteger(key).check(value, call);
    else if (key === "precision") style.precision = isChar(value) ? value.text : `%.${toNumber(value)}g`;
    else if (key === "append")
      style.append = p
        .paramKind('"on" or "off"', (word) =>
          isChar(word) && /^o(n|ff)$/i.test(word.text) ? word.text.length === 2 : undefined,
        )(key)
        .check(value, call);
    else style[key] = expandEscapes(p.text(key).check(value, call));
  };
  const positional = ["delimiter", "roffset", "coffset"] as const;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    const word = isChar(arg) ? arg.text.toLowerCase() : "";
    if (word === "-append") style.append = true;
    else if (Object.hasOwn(style, word)) set(word as keyof Style, args[++i]);
    else if (i < positional.length) set(positional[i], arg);
    else throw call.usageError();
  }
  return { ...style, newline: NEWLINES.get(style.newline.toLowerCase()) ?? style.newline };
}

function tableText(table: NumArray, { delimiter, newline, roffset, coffset, precision }: Style, call: Call): string {
  const { rows, columns, cls, isComplex, numel } = table;
  const literal = (text: string): string => text.replaceAll("%", "%%");
  const field = isComplex ? `${precision}${precision.replace(/^%([-0-9.])/, "%+$1")}i` : precision;
  checkedTextLength((roffset + 1) * (columns + coffset + 1));
  const format =
    literal(delimiter.repeat(coffset)) +
    new Array<string>(columns).fill(field).join(literal(delimiter)) +
    literal(newline);
  const template = parseTemplate(format, call.name);
  const text = new TextBuilder();
  text.add((delimiter.repeat(Math.max(coffset + columns - 1, 0)) + newline).repeat(roffset));
  if (numel === 0) text.add(newline);
  const re = table.re as Float64Array;
  const rowOf = (data: Float64Array, row: number): Float64Array =>
    data.slice(0, columns).map((_, i) => data[row + i * rows]);
  for (let row = 0; row < rows && numel > 0; row++) {
    if (row % 256 === 0) call.runtime.poll();
    const data = interleaved([rowOf(re, row), table.im && rowOf(table.im as Float64Array, row)]);
    text.add(
      applyTemplate(template, [makeArray(cls === "char" ? "uint8" : cls, [1, data.length], data)], 0, call.name),
    );
  }
  return text.text;
}

function writeTable(target: Value, table: NumArray, args: readonly Value[], call: Call): void {
  if (table.dims.length > 2) throw call.error("M must be a 2-D matrix");
  const style = styleOf(args, table.cls === "char", call);
  const text = tableText(table, style, call);
  if (!isText(target)) {
    if (!streamOf(target, call).write(text)) throw call.error("unable to write to the file");
    return;
  }
  writeText(target.text, text, style.append, call);
}

export function writeText(name: string, text: string, appends: boolean, call: Call): void {
  const { runtime } = call;
  const outcome = attempt(() => {
    if (!appends) return writeWhole(name, textToBytes(text), runtime);
    const file = currentFiles(runtime).open(pathOf(name, runtime), "a");
    try {
      file.write(0, textToBytes(text));
    } finally {
      file.close();
    }
  });
  if (outcome instanceof FileError) throw call.error(outcome.message);
}

export const dlmwrite = builtin({
  name: "dlmwrite",
  usage: [
    "dlmwrite (FILE, M)",
    "dlmwrite (FILE, M, DELIM, R, C)",
    "dlmwrite (FILE, M, KEY, VAL, ...)",
    'dlmwrite (FILE, M, "-append", ...)',
  ],
  help:
    'Write a matrix to a file or a file id, one row on each line. The keys are "delimiter", "newline" ("unix", "pc", ' +
    '"mac" or text), "roffset" and "coffset" for empty rows and columns, "precision" (digits or a template) and "append".',
  params: [p.anyValue("FILE"), p.array("M"), p.rest(p.anyValue("ARG"))],
  outputs: 0,
  run: ([file, table, args], call) => writeTable(file, table, args, call),
});

export const csvwrite = builtin({
  name: "csvwrite",
  usage: ["csvwrite (FILE, M)", "csvwrite (FILE, M, R, C, KEY, VAL, ...)"],
  help: "Write a matrix with commas between its numbers, with the options of dlmwrite.",
  params: [p.anyValue("FILE"), p.array("M"), p.rest(p.anyValue("ARG"))],
  outputs: 0,
  run: ([file, table, args], call) => writeTable(file, table, [makeText(","), ...args], call),
});

/** Why a reader of plain numbers stumbles over a table, in words for its warning. */
import { bytesToText } from "../values/index.js";
import { isSpreadsheetError } from "./table-fields.js";

export const MISREAD = "octavo:misread";
export const ADVICE = "readmatrix (FILE) reads such tables";

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

export function hasDecimalCommas(line: string): boolean {
  const fields = line.trim().split(/[;\t]/.test(line) ? /\s*[;\t]\s*/ : / +/);
  const withCommas = fields.filter((field) => field.includes(","));
  return (
    fields.length > 1 && withCommas.length > 0 && withCommas.every((field) => /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(field))
  );
}

function causeIn(line: string, isFirst: boolean): string {
  const fields = line.split(/[,;|\s]+/);
  const hasWords = /[a-df-z]/i.test(line.replace(/inf|nan?/gi, ""));
  if (fields.some(isSpreadsheetError)) return "it holds a spreadsheet's mark for an error";
  if (hasWords && isFirst && !fields.some((field) => NUMBER.test(field))) return "this looks like a header row";
  if (/\d([-/.])\d\d?\1\d|\d:\d\d:\d\d|(^|[\s,;])\d\d?:\d\d[,;\s]/.test(line)) return "it holds a date or a time";
  if (/(^|[\s,;])"[-+]?\.?\d[-+.,\de]*"/i.test(line)) return "its numbers are in quotes";
  if (/\d%([\s,;]|$)/.test(line)) return "it holds a percentage";
  if (hasDecimalCommas(line)) return "these look like decimal commas";
  if (hasWords) return "it holds text";
  if (/;\s*\S/.test(line)) return "it is separated by semicolons";
  return /\d\t[-+.\d]/.test(line) && !line.includes(",") ? "it is separated by tabs" : "it is not plain numbers";
}

/** What a line that is not plain numbers probably is, and what reads such a file. */
export function diagnosis(line: string, isFirst: boolean): string {
  if ([...line.slice(0, 200)].some((character) => character < "\t"))
    return "this is binary data in no format that load knows";
  if (/^\s*[A-Za-z_]\w*\s*=\s*[^\s,;]/.test(line)) return "this looks like a script, which source or run executes";
  if (/^\s*(\{\s*"|\[\s*[-[{"\d]|[[{]\s*$)/.test(line) && !/\]\s*,\s*\[[a-z]/i.test(line))
    return "this looks like JSON, which jsondecode (fileread (FILE)) reads";
  return `${causeIn(line, isFirst)}; ${ADVICE}`;
}

/** Bytes at the start of a file in which empty cells are looked for. */
const EXAMINED = 1 << 26;

/**
 * For readers that take a run of tabs as one separator. Tabs also align columns, so an empty cell counts only where
 * another line, with at least as many cells, has something in its place.
 */
export function doubtOfEmptyCell(source: Uint8Array | string): string | null {
  if (typeof source !== "string" && !source.includes(9)) return null;
  const text = typeof source === "string" ? source : bytesToText(source.subarray(0, EXAMINED));
  if (!/(^|[\t\n])\t+\S/.test(text)) return null;
  const rows = text
    .split("\n")
    .map((line) => (/^\s*[#%]/.test(line) ? [] : line.split("\t").map((cell) => cell.trim() !== "")));
  const longestFilling: number[] = [];
  for (const row of rows)
    row.forEach((isFilled, i) => isFilled && (longestFilling[i] = Math.max(longestFilling[i] ?? 0, row.length)));
  const line = rows.findIndex((row) =>
    row.some((isFilled, i) => !isFilled && longestFilling[i] >= row.length && row.includes(true, i)),
  );
  return line < 0
    ? null
    : `line ${line + 1} has an empty cell between tabs, which moves the values after it; ${ADVICE}`;
}

/** For readers that fill a short row of `width` fields from the next line. */
export function doubtOfEmptyLastCell(text: string, width: number): string | null {
  if (!/\t\r?\n/.test(text)) return null;
  const isShort = (line: string): boolean =>
    /\S\t+\r?$/.test(line) && line.split("\t").length === width && line.trim().split(/\s+/).length < width;
  const line = text.split("\n").findIndex(isShort);
  return line < 0 ? null : `line ${line + 1} ends in an empty cell, which is filled from the next line; ${ADVICE}`;
}

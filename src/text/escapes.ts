/** Backslash escapes, which printf and its kin expand in text that was written in single quotes. */
import { type Diagnostics, type NumArray, firstRow } from "../values/index.js";

const NAMED: ReadonlyMap<string, string> = new Map([
  ["a", "\x07"],
  ["b", "\b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["v", "\v"],
  ["\\", "\\"],
  ["'", "'"],
  ['"', '"'],
]);

export function expandEscapes(text: string, diagnostics?: Diagnostics): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\([0-7]{1,3}|x[0-9a-fA-F]*|[^])/g, (escape, body: string) => {
    if (body[0] >= "0" && body[0] <= "7") return String.fromCharCode(parseInt(body, 8) & 255);
    if (body === "x") diagnostics?.warn("", "malformed hex escape sequence '\\x' -- converting to '\\0'");
    if (body[0] === "x") return String.fromCharCode(parseInt(`0${body.slice(1).slice(-2)}`, 16));
    const named = NAMED.get(body);
    if (named === undefined && body !== "$")
      diagnostics?.warn("", `unrecognized escape sequence '${escape}' -- converting to '${body}'`);
    return named ?? body;
  });
}

/** The first row of a char array, with its escapes expanded unless double quotes have done that already. */
export function escapedText(chars: NumArray, diagnostics?: Diagnostics): string {
  const text = firstRow(chars);
  return chars.doubleQuoted ? text : expandEscapes(text, diagnostics);
}

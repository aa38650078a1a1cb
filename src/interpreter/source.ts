/** Source text: decoding it once at the edge, and parsing it with errors that a script can catch. */
import { parseProgram } from "../../grammar/parse.js";
import { SourceError } from "../../grammar/syntax-error.js";
import type { Program } from "../../grammar/tree.js";
import { decodeText } from "../text/encoding.js";
import { OctaveError } from "../values/index.js";

export function withUnixLines(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function decodeSource(bytes: Uint8Array): string {
  // Editors of the DOS line end a file with Ctrl-Z.
  return withUnixLines(decodeText(bytes)).replace("\x1a", "");
}

export class ParseError extends OctaveError {
  readonly line: number;
  readonly column: number;
  readonly incomplete: boolean;

  constructor(
    { problem, position, advice, incomplete }: SourceError,
    text: string,
    readonly file: string,
  ) {
    const { line, column } = position;
    const source = text.split("\n", line)[line - 1] ?? "";
    // Tabs keep their width and UTF-8 continuation bytes have none, so that the caret lands under its character.
    const indent = source
      .slice(0, column - 1)
      .replace(/[\x80-\xbf]/g, "")
      .replace(/[^\t]/g, " ");
    const place = file === "" ? ":" : ` near line ${line} of file ${file}`;
    super(`parse error${place}\n\n  ${problem}\n\n>>> ${source}\n    ${indent}^`);
    this.line = line;
    this.column = column;
    this.incomplete = incomplete;
    this.showsCalls = false;
    this.hint = `line ${line}, column ${column}: ${advice || problem}`;
  }
}

export function parseSource(text: string, file = "", partial = false): Program {
  try {
    return parseProgram(text, partial);
  } catch (error) {
    throw error instanceof SourceError ? new ParseError(error, text, file) : error;
  }
}

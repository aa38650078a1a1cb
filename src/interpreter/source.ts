/** Source text: decoding it once at the edge, and parsing it with errors that a script can catch. */
import { parseProgram } from "../../grammar/parse.js";
import { SourceError } from "../../grammar/syntax-error.js";
import type { Program } from "../../grammar/tree.js";
import { decodeText } from "../text/encoding.js";
import { ParseError } from "./parse-error.js";

export { ParseError };

export function withUnixLines(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function decodeSource(bytes: Uint8Array): string {
  // Editors of the DOS line end a file with Ctrl-Z.
  return withUnixLines(decodeText(bytes)).replace("\x1a", "");
}

export function parseSource(text: string, file = "", partial = false): Program {
  try {
    return parseProgram(text, partial);
  } catch (error) {
    throw error instanceof SourceError ? new ParseError(error, text, file) : error;
  }
}

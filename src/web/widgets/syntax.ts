/** The page parses for itself, so that it can check text while the worker is busy. */
import { parseProgram } from "../../../grammar/parse.js";
import { SourceError } from "../../../grammar/syntax-error.js";
import { fromUnicode, toUnicode } from "../../values/bytes.js";
import type { Problem } from "../protocol.js";

/** "incomplete" where more lines could still make the text valid. */
export function syntaxProblem(text: string): Problem | "incomplete" | null {
  try {
    parseProgram(`${fromUnicode(text)}\n`, true);
    return null;
  } catch (error) {
    // Whatever else goes wrong, running the text reports it.
    if (!(error instanceof SourceError)) return null;
    const { line, column } = error.position;
    return error.incomplete ? "incomplete" : { message: toUnicode(error.advice || error.problem), line, column };
  }
}

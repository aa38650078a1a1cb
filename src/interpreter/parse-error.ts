/** A syntax error as scripts see it. It is apart from the parser, so that telling errors apart needs no parser. */
import type { SourceError } from "../../grammar/syntax-error.js";
import { OctaveError } from "../values/errors.js";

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

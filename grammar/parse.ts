/** Text to syntax tree. */
import { EOF, type IToken } from "chevrotain";
import { CLASS_DECISIONS, SCRIPT_DECISIONS } from "./decisions.generated.js";
import { tokenize, withImpliedEnds } from "./lexer.js";
import { at } from "./nodes.js";
import { parserWith } from "./parsers.js";
import type { StatementParser } from "./statement-parser.js";
import { SourceError } from "./syntax-error.js";
import * as T from "./tokens.js";
import type { Expression, Position, Program } from "./tree.js";

// A parser keeps nothing from one text to the next.
let scriptParser: StatementParser | undefined;
let classParser: StatementParser | undefined;

function described(token: IToken): string {
  if (token.tokenType === EOF) return "the end of the input";
  if (token.tokenType === T.Quoted) return "a string";
  return token.image === "" ? (token.tokenType === T.Comma ? "a space" : "the end of the line") : `'${token.image}'`;
}

function endPosition(text: string): Position {
  const lines = text.trimEnd().split("\n");
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/**
 * Parses a byte string whose lines end in "\n", or throws a `SourceError`. Typed text is `partial`: its functions need
 * their `end`, and a continuation mark or an open block comment waits for more.
 */
export function parseProgram(text: string, partial = false): Program {
  const scanned = tokenize(text);
  if (partial && scanned.endsOpen)
    throw new SourceError("syntax error", endPosition(text), "expected another line", true);
  const parser = scanned.hasDeclarations
    ? (classParser ??= parserWith(CLASS_DECISIONS, true))
    : (scriptParser ??= parserWith(SCRIPT_DECISIONS, false));
  parser.input = partial ? scanned.tokens : withImpliedEnds(scanned, text.length);
  parser.source = text;
  parser.openers = [];
  const statements = parser.block();
  const [error] = parser.errors;
  const opener = parser.openers.at(-1);
  parser.input = [];
  if (error === undefined) return { statements };
  const { token, message } = error;
  const atEnd = token.tokenType === EOF;
  if (token.tokenType === T.Reserved) throw new SourceError(`'${token.image}' is not implemented in octavo`, at(token));
  const purpose =
    opener && (message === "'end'" || message === "'until'")
      ? ` to close the '${opener.image}' of line ${opener.startLine}`
      : "";
  throw new SourceError(
    "syntax error",
    atEnd ? endPosition(text) : at(token),
    `expected ${message}${purpose}, but found ${described(token)}`,
    atEnd,
  );
}

/** Parses text that must be exactly one expression. */
export function parseExpression(text: string): Expression {
  const { statements } = parseProgram(text);
  if (statements.length === 1 && statements[0].type === "expression") return statements[0].expression;
  throw new SourceError("syntax error", { line: 1, column: 1 }, "expected one expression");
}

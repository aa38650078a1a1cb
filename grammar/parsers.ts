/** Makes the two parsers: one for all text without `classdef` or `arguments`, and a larger one for the rest. */
import type { IParserErrorMessageProvider } from "chevrotain";
import { ClassParser } from "./class-parser.js";
import { type Decisions, adoptDecisions } from "./decisions.js";
import { StatementParser } from "./statement-parser.js";

const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNotAllInputParsedMessage: () => "a statement",
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
};

function unprepared(forClasses: boolean, validates: boolean): StatementParser {
  const config = { skipValidations: !validates, maxLookahead: 1, errorMessageProvider: EXPECTATIONS };
  return forClasses ? new ClassParser(config) : new StatementParser(config);
}

/** If it `validates`, it throws for an ambiguous grammar. */
export function analysedParser(forClasses: boolean, validates: boolean): StatementParser {
  return unprepared(forClasses, validates).analyse();
}

export function parserWith(decisions: Decisions, forClasses: boolean): StatementParser {
  const parser = unprepared(forClasses, false);
  adoptDecisions(parser, decisions, () => analysedParser(forClasses, false));
  return parser;
}

/** Cuts a script into its `%%` sections. All text in this folder is JavaScript strings, unless it is said to be bytes. */
import type { Program } from "../../../grammar/tree.js";
import { ParseError, parseSource } from "../../interpreter/source.js";
import { fromUnicode } from "../../values/index.js";

export interface Section {
  readonly title: string;
  /** The comments that directly follow the title, without their first two characters. */
  readonly text: readonly string[];
  readonly code: string;
  /** The line of the script on which the code starts. */
  readonly line: number;
}

const HEADING = /^(?:%%%?|###?)(?:[ \t]+(.*))?$/;
const TEXT = /^[%#](?:[ \t]|$)/;

function parsed(code: string, partial: boolean): Program | ParseError {
  try {
    return parseSource(fromUnicode(`${code}\n`), "", partial);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** A file with a syntax error counts as a script, whose error is published under the section that has it. */
export function isScript(source: string): boolean {
  const program = parsed(source, false);
  return program instanceof ParseError || !["function", "classdef"].includes(program.statements[0]?.type);
}

export function sectionsOf(source: string): Section[] {
  const lines = source.split("\n");
  // A heading within a loop or a block comment stays a comment. With a syntax error, a block may never end.
  const isValid = !(parsed(source, false) instanceof ParseError);
  const isWithinBlock = (from: number, to: number): boolean =>
    isValid && parsed(lines.slice(from, to).join("\n"), true) instanceof ParseError;
  const sections: Section[] = [];
  for (let at = 0; at < lines.length;) {
    const heading = HEADING.exec(lines[at]);
    const text: string[] = [];
    if (heading) for (at++; TEXT.test(lines[at] ?? ""); at++) text.push(lines[at].slice(2).trimEnd());
    while (lines[at]?.trim() === "") at++;
    const start = at;
    while (at < lines.length && (!HEADING.test(lines[at]) || isWithinBlock(start, at))) at++;
    const code = lines.slice(start, at).join("\n").trimEnd();
    if (heading || code !== "") sections.push({ title: heading?.[1]?.trim() ?? "", text, code, line: start + 1 });
  }
  return sections;
}

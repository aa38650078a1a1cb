/** Statements such as `hold on`, whose arguments are words. */
import type { Cursor } from "./cursor.js";

// `pi -1` is arithmetic, although it looks like a command with an option.
const CONSTANTS = new Set(["e", "pi", "I", "i", "Inf", "inf", "J", "j", "NaN", "nan"]);
const BLANKS = /(?:[ \t]|\.\.\..*\n)+/y;
const NEVER_A_WORD = /[\n,;%#([{\\]|=(?!=)|\.'|$/y;
const OPERATOR_THEN_BLANK = /(?:\.?(?:\*\*|[-+*/\\^])=?|\+\+|--|[<>=!~&|]=|&&|\|\||[<>&|:])(?:[ \t]|\.\.\.)/y;
const LONE_STEP = /(?:\+\+|--)[ \t]*(?:[\n,;]|$)/y;

/** Whether the name that was just read, at the start of a statement, is followed by words. */
export function startsCommand(name: string, cursor: Cursor): boolean {
  const gap = cursor.sees(BLANKS);
  if (gap === undefined || !/^[ \t]/.test(gap) || CONSTANTS.has(name)) return false;
  return [NEVER_A_WORD, OPERATOR_THEN_BLANK, LONE_STEP].every(
    (pattern) => cursor.sees(pattern, gap.length) === undefined,
  );
}

/** Reads up to the end of the statement. Quotes group, and so do brackets, which stay in the word. */
export function readCommandWords(cursor: Cursor): string[] {
  const words: string[] = [];
  let word = "";
  let depth = 0;
  const finishWord = (): void => {
    if (word !== "") words.push(word);
    word = "";
  };
  for (
    let next = cursor.peek();
    next !== "" && !"\n;%#".includes(next) && (next !== "," || depth !== 0);
    next = cursor.peek()
  ) {
    if (next === "." && cursor.skipContinuation()) {
      finishWord();
      depth = 0;
    } else if (depth === 0 && (next === "'" || next === '"')) {
      word += cursor.readString();
    } else {
      if ("([{".includes(next)) depth++;
      if (")]}".includes(next)) depth--;
      if (depth === 0 && (next === " " || next === "\t")) finishWord();
      else word += next;
      cursor.offset++;
    }
  }
  finishWord();
  return words;
}

/** The parts of an explanation, in the order in which a reader gets them. */
import { shortestForSingle } from "../../numeric/digits.js";
import { wrapped } from "../../text/columns.js";
import { generalText } from "../../text/index.js";

/** Code that needs no variable, so that it prints the same whenever it is typed. */
export interface Suggestion {
  /** It completes "To see ...". */
  readonly purpose: string;
  readonly code: string;
}

export interface Explanation {
  /** One sentence that can stand alone. */
  readonly answer: string;
  readonly steps?: readonly string[];
  /** What single elements hide, or seem to say. */
  readonly notes?: readonly string[];
  readonly suggestions?: readonly Suggestion[];
}

/** The fewest digits that read back as `x` in its class. */
export function shortestText(x: number, isSingle: boolean): string {
  if (!Number.isFinite(x)) return generalText(x, 1);
  return Object.is(x, -0) ? "-0" : `${isSingle ? shortestForSingle(x) : x}`;
}

/** Longer lines are hard to read, however wide the terminal is. */
const WIDEST = 80;

export function paragraph(text: string, width: number, indent = ""): string {
  return wrapped(text, Math.min(width, WIDEST), indent);
}

export function suggestionText({ purpose, code }: Suggestion, width: number): string {
  return `${paragraph(`To see ${purpose}, type:`, width)}    ${code}\n`;
}

export function textOf({ answer, steps = [], notes = [], suggestions = [] }: Explanation, width: number): string {
  const numbered = steps.map((step, i) =>
    steps.length === 1 ? paragraph(step, width) : `  ${i + 1}. ${paragraph(step, width, "     ").trimStart()}`,
  );
  return [
    paragraph(answer, width),
    ...numbered,
    ...notes.map((note) => paragraph(note, width)),
    ...suggestions.map((suggestion) => suggestionText(suggestion, width)),
  ].join("");
}

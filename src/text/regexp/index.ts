/** Regular expressions over byte strings of UTF-8. */
import { type Diagnostics, LIMITS, checkedContainerCount, fail, isAscii, toUnicode } from "../../values/index.js";
import { isValidUtf8 } from "../codepages.js";
import { type Engine, type Finder, enginesFor } from "./engines.js";
import type { PatternOptions } from "./options.js";
import { parsePattern } from "./parser.js";

export { DEFAULT_OPTIONS, type PatternOptions } from "./options.js";

/** Bytes from `start` up to `end`, counted from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Match extends Span {
  /** One for each group of the pattern: null if it took no part. */
  readonly groups: readonly (Span | null)[];
}

export interface Search {
  readonly once?: boolean;
  readonly emptyMatches?: boolean;
}

/** Matches between two polls. */
const BATCH = 4096;

const NO_GROUPS: readonly Span[] = [];

/** The pattern that matches exactly this text. */
export function escapeLiteral(text: string): string {
  return text.replace(/[[\](){}.*+?^$|\\]/g, "\\$&");
}

/** Where in the UTF-8 of `text` each of its UTF-16 units starts. */
function byteOffsets(text: string): Int32Array {
  const offsets = new Int32Array(text.length + 1);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    offsets[i + 1] = offsets[i] + (unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3);
  }
  return offsets;
}

export class Pattern {
  /** One for each group: its name, or null. */
  readonly names: readonly (string | null)[];
  private readonly engineFor: (length: number) => Engine;

  /** `who` starts the error messages. */
  constructor(
    pattern: string,
    options: PatternOptions,
    private readonly who: string,
  ) {
    if (!isValidUtf8(pattern)) fail(`${who}: the pattern is invalid UTF-8`);
    const tree = parsePattern(toUnicode(pattern), options, who);
    this.names = tree.names;
    try {
      this.engineFor = enginesFor(tree);
    } catch (error) {
      this.refuse(error);
    }
  }

  matches(text: string, { once, emptyMatches }: Search, diagnostics: Diagnostics): Match[] {
    const isPlain = isAscii(text);
    if (!isPlain && !isValidUtf8(text)) fail(`${this.who}: the input string is invalid UTF-8`);
    const subject = isPlain ? text : toUnicode(text);
    const offsets = isPlain ? null : byteOffsets(subject);
    const inBytes = (at: number): number => (offsets ? offsets[at] : at);
    const matches: Match[] = [];
    let from = 0;
    /** Returns whether the search is over. */
    const findSome = (find: Finder): boolean => {
      for (let left = BATCH; left > 0; left--) {
        const bounds = from > subject.length ? null : find(from);
        if (bounds === null) return true;
        const end = bounds[1];
        // `\K` within a look can move the start of a match out of the text that it took.
        const start = Math.min(Math.max(bounds[0], from), end);
        from = start < end ? end : end + ((subject.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
        if (start === end && !emptyMatches) continue;
        const spanOf = (_: unknown, i: number): Span | null =>
          bounds[2 * i + 2] < 0 ? null : { start: inBytes(bounds[2 * i + 2]), end: inBytes(bounds[2 * i + 3]) };
        const groups = this.names.length > 0 ? this.names.map(spanOf) : NO_GROUPS;
        matches.push({ start: inBytes(start), end: inBytes(end), groups });
        if (once) return true;
      }
      return false;
    };
    try {
      const engine = this.engineFor(subject.length);
      const find = engine.finder(subject, diagnostics);
      const mayStall = engine.mayStall(subject.length) && diagnostics.cutOff !== undefined;
      const batch = (): boolean => findSome(find);
      while (!(mayStall ? (diagnostics.cutOff?.(batch, LIMITS.patternTime) ?? this.tooComplex()) : batch())) {
        checkedContainerCount(matches.length);
        diagnostics.poll();
      }
    } catch (error) {
      // V8 compiles on first use, and both engines backtrack on a stack of limited size.
      this.refuse(error);
    }
    return matches;
  }

  private tooComplex(): never {
    fail(`${this.who}: the pattern is too complex for this text`);
  }

  private refuse(error: unknown): never {
    if (error instanceof SyntaxError) fail(`${this.who}: ${error.message.split(": ").at(-1)?.toLowerCase()}`);
    if (error instanceof RangeError) this.tooComplex();
    throw error;
  }
}

export function spanText(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/** The text before, between and after the matches. */
export function gapsBetween(text: string, matches: readonly Span[]): string[] {
  const gaps = matches.map(({ start }, i) => text.slice(i === 0 ? 0 : matches[i - 1].end, start));
  gaps.push(text.slice(matches.at(-1)?.end ?? 0));
  return gaps;
}

/** Octave leaves out a group that took no part, is empty at the start of the text, or spans what the one before it does. */
export function tokensOf({ groups }: Match): Span[] {
  return groups.filter(
    (span, i): span is Span =>
      span !== null && span.end > 0 && !(span.start === groups[i - 1]?.start && span.end === groups[i - 1]?.end),
  );
}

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

const NO_GROUPS: Span[] = [];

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

/** A search that is under way. `offsets` is null where each unit of the subject is one byte. */
interface Progress {
  readonly subject: string;
  readonly offsets: Int32Array | null;
  readonly find: Finder;
  readonly matches: Match[];
  readonly groupCount: number;
  from: number;
}

function spanInBytes(start: number, end: number, offsets: Int32Array | null): Span {
  return offsets === null ? { start, end } : { start: offsets[start], end: offsets[end] };
}

/** Adds a batch of matches, and returns whether the search is over. */
function findSome(progress: Progress, { once, emptyMatches }: Search): boolean {
  const { subject, offsets, find } = progress;
  for (let left = BATCH; left > 0; left--) {
    const bounds = progress.from > subject.length ? null : find(progress.from);
    if (bounds === null) return true;
    const end = bounds[1];
    // `\K` within a look can move the start of a match out of the text that it took.
    const start = Math.min(Math.max(bounds[0], progress.from), end);
    progress.from = start < end ? end : end + ((subject.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
    if (start === end && !emptyMatches) continue;
    const groups: (Span | null)[] = progress.groupCount === 0 ? NO_GROUPS : [];
    for (let at = 2; at <= 2 * progress.groupCount; at += 2)
      groups.push(bounds[at] < 0 ? null : spanInBytes(bounds[at], bounds[at + 1], offsets));
    const whole = spanInBytes(start, end, offsets);
    progress.matches.push({ start: whole.start, end: whole.end, groups });
    if (once) return true;
  }
  return false;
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

  matches(text: string, search: Search, diagnostics: Diagnostics): Match[] {
    const isPlain = isAscii(text);
    if (!isPlain && !isValidUtf8(text)) fail(`${this.who}: the input string is invalid UTF-8`);
    const subject = isPlain ? text : toUnicode(text);
    const offsets = isPlain ? null : byteOffsets(subject);
    const matches: Match[] = [];
    try {
      const engine = this.engineFor(subject.length);
      const progress = {
        subject,
        offsets,
        matches,
        find: engine.finder(subject, diagnostics),
        groupCount: this.names.length,
        from: 0,
      };
      const mayStall = engine.mayStall(subject.length) && diagnostics.cutOff !== undefined;
      while (
        !(mayStall
          ? (diagnostics.cutOff?.(() => findSome(progress, search), LIMITS.patternTime) ?? this.tooComplex())
          : findSome(progress, search))
      ) {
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

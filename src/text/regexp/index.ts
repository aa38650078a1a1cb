/** Regular expressions over byte strings of UTF-8. */
import { type Diagnostics, LIMITS, checkedContainerCount, fail, isAscii, toUnicode } from "../../values/index.js";
import { isValidUtf8 } from "../codepages.js";
import type { PatternOptions } from "./options.js";
import { type Group, translate } from "./translate.js";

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

/**
 * The longest text on which backtracking cannot take long, roughly. A repeated group with a choice in it can take exponential time, and
 * otherwise each repetition adds a factor of the length. Longer texts are searched under a timeout, which has a cost.
 */
function safeLengthOf(source: string): number {
  if (/[*+}|?].*\)[*+{]/.test(source.replaceAll("(?", "("))) return 22;
  return 1e8 ** (1 / (1 + (source.match(/[*+{]/g)?.length ?? 0)));
}

export class Pattern {
  readonly groups: readonly Group[];
  private readonly expression: RegExp;
  private readonly safeLength: number;

  /** `who` starts the error messages. */
  constructor(
    pattern: string,
    options: PatternOptions,
    private readonly who: string,
  ) {
    if (!isValidUtf8(pattern)) fail(`${who}: the pattern is invalid UTF-8`);
    const { source, flags, groups } = translate(toUnicode(pattern), options, who);
    this.groups = groups;
    this.safeLength = safeLengthOf(source);
    try {
      this.expression = new RegExp(source, groups.length > 0 ? `${flags}d` : flags);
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
    const findSome = (): boolean => {
      for (let left = BATCH; left > 0; left--) {
        const found = from > subject.length ? null : this.search(subject, from);
        if (found === null) return true;
        const end = found.index + found[0].length;
        const isEmpty = end === found.index;
        from = !isEmpty ? end : end + ((subject.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
        if (isEmpty && !emptyMatches) continue;
        const { indices } = found;
        const spanOf = ({ index }: Group): Span | null => {
          const pair = indices?.[index];
          return pair ? { start: inBytes(pair[0]), end: inBytes(pair[1]) } : null;
        };
        matches.push({
          start: inBytes(found.index),
          end: inBytes(end),
          groups: indices ? this.groups.map(spanOf) : NO_GROUPS,
        });
        if (once) return true;
      }
      return false;
    };
    const mayStall = subject.length > this.safeLength && diagnostics.cutOff !== undefined;
    while (!(mayStall ? (diagnostics.cutOff?.(findSome, LIMITS.patternTime) ?? this.refuse(null)) : findSome())) {
      checkedContainerCount(matches.length);
      diagnostics.poll();
    }
    return matches;
  }

  private search(subject: string, from: number): RegExpExecArray | null {
    this.expression.lastIndex = from;
    try {
      return this.expression.exec(subject);
    } catch (error) {
      // V8 compiles on first use, and backtracks on a stack of limited size.
      this.refuse(error);
    }
  }

  private refuse(error: unknown): never {
    const reason = error instanceof SyntaxError ? error.message.split(": ").at(-1)?.toLowerCase() : undefined;
    fail(`${this.who}: ${reason ?? "the pattern is too complex for this text"}`);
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

/** Octave leaves out groups that took no part, and a group that spans the same text as the one before it. */
export function tokensOf({ groups }: Match): Span[] {
  return groups.filter(
    (span, i): span is Span =>
      span !== null && !(span.start === groups[i - 1]?.start && span.end === groups[i - 1]?.end),
  );
}

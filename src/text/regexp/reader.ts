/** Reads the characters, escapes and bracketed classes of a Perl-compatible pattern, and writes them for JavaScript. */
import { fail, fromUnicode, notImplemented } from "../../values/index.js";
import { PatternCursor } from "../cursor.js";

const POSIX_CLASSES = new Map(
  Object.entries({
    alpha: "a-zA-Z",
    digit: "0-9",
    alnum: "a-zA-Z0-9",
    upper: "A-Z",
    lower: "a-z",
    space: "\\t-\\r ",
    blank: "\\t ",
    punct: "!-\\/:-@\\[-`\\{-~",
    xdigit: "0-9a-fA-F",
    word: "\\w",
    cntrl: "\\x00-\\x1f\\x7f",
    graph: "!-~",
    print: " -~",
    ascii: "\\x00-\\x7f",
  }),
);

/** A set of characters, as the source of a JavaScript pattern that matches one of them. */
export interface CharacterClass {
  readonly source: string;
  /** How it is written inside brackets, where it can be. */
  readonly members?: string;
}

/** The common negated sets as members of a class, which is the fastest form. */
const COMPLEMENTS = new Map([
  ["\\d", "\\D"],
  ["\\w", "\\W"],
  ["\\t-\\r ", "\\x00-\\x08\\x0e-\\x1f!-\\u{10ffff}"],
]);

function classOf(members: string, isNegated: boolean): CharacterClass {
  return isNegated
    ? { source: `[^${members}]`, members: COMPLEMENTS.get(members) }
    : { source: `[${members}]`, members };
}

/** The escapes that stand for sets, whose capitals stand for all else. JavaScript's own `\s` is wider. */
const SET_ESCAPES = new Map(
  Object.entries({ d: "\\d", w: "\\w", s: "\\t-\\r ", h: "\\t\\p{Zs}\\u180e", v: "\\n-\\r\\x85\\u2028\\u2029" }),
);

/** The properties that only PCRE has. */
const OWN_PROPERTIES = new Map(
  Object.entries({
    Any: "\\p{Any}",
    "L&": "\\p{LC}",
    Xan: "\\p{L}\\p{N}",
    Xwd: "\\p{L}\\p{N}_",
    Xsp: "\\p{Z}\\t-\\r",
    Xps: "\\p{Z}\\t-\\r",
  }),
);

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 }));

function literal(code: number): string {
  return code < 128 && /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`;
}

/** The other cases of the characters from `first` to `last`, as members of a class. */
function otherCases(first: number, last: number): string {
  let members = "";
  // No later character has a case.
  for (let code = first; code <= Math.min(last, 0x1e943); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()])
      if (other !== character && [...other].length === 1) members += literal(other.codePointAt(0) as number);
  }
  return members;
}

/** The source for one character. Cases are spelled out, since JavaScript's flag `i` would also change `\w` and `\p`. */
export function character(code: number, bothCases: boolean): string {
  const others = bothCases ? otherCases(code, code) : "";
  return others === "" ? literal(code) : `[${literal(code)}${others}]`;
}

export class PatternReader extends PatternCursor {
  constructor(
    pattern: string,
    private readonly who: string,
  ) {
    super(pattern);
  }

  takeCode(): number {
    const code = this.text.codePointAt(this.position) as number;
    this.position += code > 0xffff ? 2 : 1;
    return code;
  }

  refuse(problem: string, position = this.position): never {
    fail(`${this.who}: ${problem} at position ${position} of expression`);
  }

  unsupported(construct: string): never {
    notImplemented(`${this.who}: '${fromUnicode(construct)}' in a pattern`);
  }

  /** Reads what follows a backslash: the code of one character, or a set. */
  escape(): number | CharacterClass {
    if (this.atEnd) this.refuse("\\ at end of pattern");
    const numbered = this.take(/x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|o\{([0-7]+)\}|o?([0-7]{1,3})/y);
    if (numbered) {
      const hex = numbered[1] ?? numbered[2];
      const code = hex === undefined ? parseInt(numbered[3] ?? numbered[4], 8) : parseInt(`0${hex}`, 16);
      return code <= 0x10ffff ? code : this.refuse("character value is too large");
    }
    const control = this.take(/c([ -~])/y);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 64;
    const property = this.take(/([pP])(?:\{(\^?)([\w&]+)\}|([A-Z]))/y);
    if (property)
      return classOf(this.property(property[3] ?? property[4]), (property[1] === "P") !== (property[2] === "^"));
    if (this.take(/(?=[LlUuN])/y)) this.refuse("PCRE does not support \\L, \\l, \\N{name}, \\U, or \\u");
    const unknown = this.take(/[CPXgpk]/y);
    if (unknown) this.unsupported(`\\${unknown[0]}`);
    const code = this.takeCode();
    const letter = String.fromCodePoint(code);
    const members = SET_ESCAPES.get(letter.toLowerCase());
    return members === undefined ? (CONTROL_ESCAPES.get(letter) ?? code) : classOf(members, letter < "a");
  }

  private property(name: string): string {
    const members = OWN_PROPERTIES.get(name) ?? `\\p{${name.length > 2 || name === "Yi" ? "Script=" : ""}${name}}`;
    try {
      return new RegExp(members, "u").source;
    } catch {
      this.refuse("unknown property name after \\P or \\p", this.position - 1);
    }
  }

  /** Reads what follows an opening bracket, and gives the source that matches one such character. */
  bracketedClass(bothCases: boolean): string {
    if (this.take(/(?=:\^?\w+:\])/y))
      this.refuse("POSIX named classes are supported only within a class", this.position - 1);
    const isNegated = this.take(/\^/y) !== null;
    let members = "";
    const others: string[] = [];
    for (let isFirst = true; isFirst || !this.take(/\]/y); isFirst = false) {
      const quoted = this.take(/\\Q([^]*?)\\E/y);
      for (const each of quoted?.[1] ?? "") others.push(character(each.codePointAt(0) as number, bothCases));
      if (quoted) continue;
      const first = this.member(bothCases);
      const last = typeof first === "number" && this.take(/-(?=[^\]])/y) ? this.member(bothCases) : first;
      if (typeof first !== "number") {
        if (first.members === undefined) others.push(first.source);
        else members += first.members;
      } else if (typeof last !== "number") this.refuse("invalid range in character class", this.position - 1);
      else if (last < first) this.refuse("range out of order in character class", this.position - 1);
      else members += `${literal(first)}-${literal(last)}${bothCases ? otherCases(first, last) : ""}`;
    }
    if (others.length === 0) return classOf(members, isNegated).source;
    // Brackets cannot hold a negated set. A lookahead leaves no second way to match a character that two sets share.
    return `(?:(?${isNegated ? "!" : "="}${[`[${members}]`, ...others].join("|")})[^])`;
  }

  private member(bothCases: boolean): number | CharacterClass {
    if (this.atEnd) this.refuse("missing terminating ] for character class");
    const posix = this.take(/\[:(\^?)(\w+):\]/y);
    if (posix === null) return this.take(/\\/y) ? this.escape() : this.takeCode();
    const name = bothCases && (posix[2] === "upper" || posix[2] === "lower") ? "alpha" : posix[2];
    return classOf(
      POSIX_CLASSES.get(name) ?? this.refuse("unknown POSIX class name", posix.index + 2),
      posix[1] !== "",
    );
  }
}

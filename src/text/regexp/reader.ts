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

/** The escapes that stand for sets, as they are written inside brackets. JavaScript's own `\s` is wider. */
const SET_ESCAPES = new Map(
  Object.entries({
    d: "\\d",
    D: "\\D",
    w: "\\w",
    W: "\\W",
    s: "\\t-\\r ",
    S: "\\x00-\\x08\\x0e-\\x1f!-\\u{10ffff}",
    h: "\\t\\p{Zs}",
    v: "\\n-\\r\\x85\\u2028\\u2029",
  }),
);

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 }));

export function literal(code: number): string {
  return code < 128 && /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`;
}

/** The other cases of the characters from `first` to `last`, as members of a class. */
export function otherCases(first: number, last: number): string {
  let members = "";
  // No later character has a case.
  for (let code = first; code <= Math.min(last, 0x1e943); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()])
      if (other !== character && [...other].length === 1) members += literal(other.codePointAt(0) as number);
  }
  return members;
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

  untranslatable(construct: string): never {
    notImplemented(`${this.who}: '${fromUnicode(construct)}' in a pattern`);
  }

  /** Reads what follows a backslash: the code of one character, or the members of a set. */
  escape(): number | string {
    if (this.atEnd) this.refuse("\\ at end of pattern");
    const numbered = this.take(/x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|o\{([0-7]+)\}|o?([0-7]{1,3})/y);
    if (numbered) {
      const hex = numbered[1] ?? numbered[2];
      const code = hex === undefined ? parseInt(numbered[3] ?? numbered[4], 8) : parseInt(`0${hex}`, 16);
      return code <= 0x10ffff ? code : this.refuse("character value is too large");
    }
    const control = this.take(/c([ -~])/y);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 64;
    const property = this.take(/([pP])(?:\{(\w+)\}|([A-Z]))/y);
    if (property) {
      const name = property[2] ?? property[3];
      return `\\${property[1]}{${name.length > 3 ? "Script=" : ""}${name}}`;
    }
    const unknown = this.take(/[CGHKLNPUVXglpuk]/y);
    if (unknown) this.untranslatable(`\\${unknown[0]}`);
    const code = this.takeCode();
    const character = String.fromCodePoint(code);
    return SET_ESCAPES.get(character) ?? CONTROL_ESCAPES.get(character) ?? code;
  }

  /** Reads what follows an opening bracket. `bothCases` spells out what the `i` flag would do. */
  bracketedClass(bothCases: boolean): string {
    let members = this.take(/\^/y) ? "^" : "";
    for (let isFirst = true; isFirst || !this.take(/\]/y); isFirst = false) {
      const first = this.member(bothCases);
      if (typeof first === "string") {
        members += first;
        continue;
      }
      const last = this.take(/-(?=[^\]])/y) ? this.member(bothCases) : first;
      if (typeof last === "string") members += `${literal(first)}\\-${last}`;
      else if (last < first) this.refuse("range out of order in character class", this.position - 1);
      else members += `${literal(first)}-${literal(last)}${bothCases ? otherCases(first, last) : ""}`;
    }
    return `[${members}]`;
  }

  private member(bothCases: boolean): number | string {
    if (this.atEnd) this.refuse("missing terminating ] for character class");
    const posix = this.take(/\[:(\^?)(\w+):\]/y);
    if (posix === null) return this.take(/\\/y) ? this.escape() : this.takeCode();
    if (posix[1] !== "") this.untranslatable(posix[0]);
    const name = bothCases && (posix[2] === "upper" || posix[2] === "lower") ? "alpha" : posix[2];
    return POSIX_CLASSES.get(name) ?? this.refuse("unknown POSIX class name");
  }
}

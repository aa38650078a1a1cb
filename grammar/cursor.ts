/** A position in source text, and the reading of what needs no context: blanks, comments and strings. */
import { SourceError } from "./syntax-error.js";
import type { Position } from "./tree.js";

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const BLOCK_OPENER = /[%#]\{[ \t]*(?=\n)/y;
const BLOCK_MARK = /[ \t]*[%#]([{}])[ \t]*(?=\n|$)/y;
const CONTINUATION = /\.\.\.|\\[ \t]*(?=[\n%#])/y;
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[0-9a-fA-F]+/y;
const STRING_CONTINUATION = /(?:\\|\.\.\.)[ \t]*\n/y;

export class Cursor {
  offset = 0;
  line = 1;
  private lineStart = 0;
  /** The text ended within a block comment or after a continuation mark. */
  endsOpen = false;

  /** Lines end in "\n" alone. */
  constructor(readonly text: string) {}

  get position(): Position {
    return { line: this.line, column: this.column };
  }

  get column(): number {
    return this.offset - this.lineStart + 1;
  }

  /** "" past the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.offset + ahead);
  }

  /** What a sticky pattern matches here, without moving. */
  sees(pattern: RegExp, ahead = 0): string | undefined {
    const start = (pattern.lastIndex = this.offset + ahead);
    return pattern.test(this.text) ? this.text.slice(start, pattern.lastIndex) : undefined;
  }

  skipToLineEnd(): void {
    const end = this.text.indexOf("\n", this.offset);
    this.offset = end < 0 ? this.text.length : end;
  }

  nextLine(): void {
    this.skipToLineEnd();
    if (this.offset === this.text.length) return;
    this.lineStart = ++this.offset;
    this.line++;
  }

  /** Skips blanks, continuations and comments, and says whether there were any. */
  skipSpace(): boolean {
    const start = this.offset;
    for (;;) {
      const next = this.peek();
      if (next === " " || next === "\t") this.offset++;
      else if (next === "%" || next === "#") this.skipComment();
      else if ((next !== "." && next !== "\\") || !this.skipContinuation()) return this.offset > start;
    }
  }

  skipContinuation(): boolean {
    if (this.sees(CONTINUATION) === undefined) return false;
    this.nextLine();
    this.endsOpen = this.offset === this.text.length;
    return true;
  }

  /** A comment that has its lines to itself takes their ends along, so that it can stand within a continued line. */
  private skipComment(): void {
    const alone = this.text.slice(this.lineStart, this.offset).trim() === "";
    if (this.sees(BLOCK_OPENER) !== undefined) this.skipBlockComment();
    if (alone) this.nextLine();
    else this.skipToLineEnd();
  }

  private skipBlockComment(): void {
    for (let depth = 1; depth > 0;) {
      this.nextLine();
      if (this.offset === this.text.length) return void (this.endsOpen = true);
      const mark = this.sees(BLOCK_MARK);
      if (mark !== undefined) depth += mark.includes("{") ? 1 : -1;
    }
  }

  /** Reads the string that starts here, and returns its contents. */
  readString(): string {
    const quote = this.peek();
    const start = this.position;
    let contents = "";
    for (this.offset++; ;) {
      const next = this.peek();
      if (next === "" || next === "\n") {
        const continued = next === "" && this.offset === this.lineStart;
        throw new SourceError(
          "unterminated character string constant",
          start,
          `expected a closing ${quote}`,
          continued,
        );
      }
      if (quote === '"' && (next === "\\" || next === ".") && this.sees(STRING_CONTINUATION) !== undefined) {
        this.nextLine();
        continue;
      }
      this.offset++;
      if (next === quote && this.peek() !== quote) return contents;
      if (next === quote) this.offset++;
      contents += next === "\\" && quote === '"' ? this.readEscape() : next;
    }
  }

  private readEscape(): string {
    const digits = this.sees(NUMERIC_ESCAPE);
    if (digits === undefined) {
      const letter = this.peek();
      this.offset += letter.length;
      return SIMPLE_ESCAPES[letter] ?? letter;
    }
    const code = digits.startsWith("x") ? parseInt(digits.slice(1).slice(-2), 16) : parseInt(digits, 8);
    if (code > 255) throw new SourceError("invalid octal escape sequence in character string", this.position);
    this.offset += digits.length;
    return String.fromCharCode(code);
  }
}

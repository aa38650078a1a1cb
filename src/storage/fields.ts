/** The engine of `textscan`: reads text field by field, into one column for each conversion of a format. */
import { powerOfTen } from "../numeric/digits.js";
import { roundHalfAway } from "../numeric/rounding.js";
import { type Diagnostics, NA } from "../values/index.js";
import { Column, type FieldSpec, parseFieldFormat } from "./field-format.js";
import { quoted } from "./format.js";

export interface FieldRules {
  readonly delimiters: readonly string[];
  readonly whitespace: string;
  readonly lineEnds: readonly string[];
  /** What opens a comment, and what closes it if the end of the line does not. */
  readonly comment: readonly string[];
  readonly emptyWords: readonly string[];
  readonly emptyValue: number;
  readonly exponentLetters: string;
  readonly mergesDelimiters: boolean;
  /** As in `strread`: text is trimmed and ends at a literal, and a word that is no number is an empty value. */
  readonly isLenient: boolean;
}

export class FieldReader {
  /** Set where a field did not match its conversion. Both count from 1. */
  failure: { field: number; row: number } | null = null;
  /** The first thing that Octave passes over in silence, although it spoils the columns. */
  doubt: { line: number; cause: string } | null = null;
  /** Longest first, so that CR LF is one. */
  private readonly separators: readonly string[];
  private readonly mayStop = new Uint8Array(256);
  private readonly isSpace = new Uint8Array(256);
  private readonly numberPattern: RegExp;
  /** Passes of the format, and line ends within them, which Octave counts alike. */
  private repeats = 0;
  private passedSeparator = false;
  private numberText = "";
  private rowNumber = 0;

  constructor(
    private readonly text: string,
    public position: number,
    private readonly rules: FieldRules,
    private readonly diagnostics: Diagnostics,
  ) {
    this.separators = [...rules.delimiters, ...rules.lineEnds].sort((a, b) => b.length - a.length);
    const letters = rules.exponentLetters.replace(/\W/g, "\\$&");
    const decimal = `(?=\\.?\\d)\\d*(?:\\.\\d*)?(?:[${letters}][-+]?\\d+)?`;
    this.numberPattern = new RegExp(`[-+]?(?:${decimal}|[iI][nN][fF]|[nN][aA][nN]|NA)|[-+](?=[ij])`, "y");
    for (const separator of this.separators) this.mayStop[separator.charCodeAt(0)] = 1;
    for (const space of rules.whitespace) this.isSpace[space.charCodeAt(0)] = 1;
  }

  private get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  get isAfterLineEnd(): boolean {
    return this.rules.lineEnds.some((end) => this.text.endsWith(end, this.position));
  }

  /** Counts from the start, so it is for messages only. */
  get lineNumber(): number {
    return 1 + (this.text.slice(0, this.position).match(/\r\n?|\n/g)?.length ?? 0);
  }

  /** The line around the position, as far as a message needs it. */
  get currentLine(): string {
    const { text, position } = this;
    const before = text.slice(Math.max(position - 500, 0), position).split(/[\r\n]/);
    return before[before.length - 1] + text.slice(position, position + 500).split(/[\r\n]/)[0];
  }

  private suspect(cause: string): void {
    this.doubt ??= { line: this.lineNumber, cause };
  }

  private lengthOf(candidates: readonly string[]): number {
    return candidates.find((candidate) => this.text.startsWith(candidate, this.position))?.length ?? 0;
  }

  private get separatorLength(): number {
    return this.mayStop[this.text.charCodeAt(this.position)] === 1 ? this.lengthOf(this.separators) : 0;
  }

  /** Stops at the line end. */
  private skipLine(): void {
    const { lineEnds } = this.rules;
    while (!this.atEnd && this.lengthOf(lineEnds.length > 0 ? lineEnds : ["\n"]) === 0) this.position++;
  }

  skipLines(count: number): void {
    for (let line = 0; line < count && !this.atEnd; line++) {
      this.skipLine();
      this.position += this.lengthOf(this.rules.lineEnds) || Number(!this.atEnd);
    }
  }

  /** A comment that stands in the place of a field takes its line end with it. */
  private skipSpace(takesLineEnd: boolean): void {
    const { text } = this;
    const [open, close] = this.rules.comment as (string | undefined)[];
    for (;;) {
      while (this.isSpace[text.charCodeAt(this.position)] === 1) this.position++;
      if (open === undefined || !text.startsWith(open, this.position)) return;
      const end = close === undefined ? -1 : text.indexOf(close, this.position + open.length);
      if (close !== undefined) this.position = end < 0 ? text.length : end + close.length;
      else if (takesLineEnd) this.skipLines(1);
      else this.skipLine();
    }
  }

  private skipSeparator(): void {
    this.skipSpace(false);
    this.passedSeparator = this.separatorLength > 0;
    do {
      this.position += this.separatorLength;
      if (this.rules.mergesDelimiters) this.skipSpace(true);
    } while (this.rules.mergesDelimiters && this.separatorLength > 0);
  }

  private word(width: number, stop: string): string {
    const { text, position: start, rules } = this;
    const end = Math.min(text.length, start + width);
    const endsAtSpace = rules.delimiters.length === 0;
    for (; this.position < end && this.separatorLength === 0; this.position++) {
      if (
        (endsAtSpace && this.isSpace[text.charCodeAt(this.position)]) ||
        (stop !== "" && text.startsWith(stop, this.position))
      )
        break;
    }
    return rules.isLenient ? text.slice(start, this.position).trimEnd() : text.slice(start, this.position);
  }

  private quotedText(): string {
    const { text, position: start } = this;
    let end = text.indexOf('"', start + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    this.position = end < 0 ? text.length : end + 1;
    return text.slice(start + 1, end < 0 ? undefined : end).replaceAll('""', '"');
  }

  private real({ width, decimals }: FieldSpec): number | null {
    const pattern = this.numberPattern;
    pattern.lastIndex = width === Infinity ? this.position : 0;
    const [written] =
      pattern.exec(width === Infinity ? this.text : this.text.slice(this.position, this.position + width)) ?? [];
    if (written === undefined) return null;
    this.position += written.length;
    this.numberText = written;
    const x = Number(written);
    if (!Number.isNaN(x)) return decimals < 20 ? roundHalfAway(x * powerOfTen(decimals)) / powerOfTen(decimals) : x;
    if (written.length === 1) return Number(`${written}1`);
    if (/inf/i.test(written)) return written[0] === "-" ? -Infinity : Infinity;
    return written.endsWith("NA") ? NA : Number(written.replace(/[^-+.\d]/, "e"));
  }

  private acceptUnit(): boolean {
    const next = this.text[this.position];
    return (next === "i" || next === "j") && this.separatorLength === 0 && ++this.position > 0;
  }

  private emptyWordLength(): number {
    const { text, position } = this;
    const isWhole = (word: string): boolean =>
      text.startsWith(word, position) && !/[\w.]/.test(text.charAt(position + word.length));
    return this.rules.emptyWords.find(isWhole)?.length ?? 0;
  }

  /** A sign or a point without digits is an empty field. */
  private loneMarkLength(): number {
    const { text, position } = this;
    if (text[position] !== "-" && text[position] !== "+" && text[position] !== ".") return 0;
    const endsField = this.isSpace[text.charCodeAt(position + 1)] === 1 || position + 1 === text.length;
    return Number(endsField || this.separators.some((separator) => text.startsWith(separator, position + 1)));
  }

  /** Passes over what stands in the place of a number. */
  private skipWord(stop: string): void {
    const word = this.word(Infinity, stop);
    if (word !== "") this.suspect(`${quoted(word)} is not a number, and counts as an empty field`);
  }

  /** What follows a row's last number without a gap would start the next row. */
  private checkRowEnd(): void {
    const { text, position } = this;
    if (this.atEnd || this.separatorLength > 0 || this.isSpace[text.charCodeAt(position)] === 1) return;
    if (this.lengthOf(this.rules.comment) > 0) return;
    const [rest] = text.slice(position, position + 50).split(/[\r\n]/);
    this.suspect(`its last number is followed by ${quoted(rest)}, which starts another row`);
  }

  private number(column: Column, stop: string): boolean {
    const { spec } = column;
    const { emptyValue, isLenient } = this.rules;
    const emptyLength = this.emptyWordLength() || this.loneMarkLength();
    const re = emptyLength > 0 || this.separatorLength > 0 ? null : this.real(spec);
    if (re === null) {
      if (!(emptyLength > 0 || this.separatorLength > 0 || this.atEnd || isLenient)) return false;
      if (emptyLength > 0) this.position += emptyLength;
      else this.skipWord(stop);
      column.addEmpty(emptyValue);
    } else if (this.acceptUnit()) {
      column.addNumber(0, re);
    } else {
      const { position, numberText } = this;
      const im = this.text[position] === "+" || this.text[position] === "-" ? this.real(spec) : null;
      const isComplex = im !== null && this.acceptUnit();
      if (!isComplex) this.position = position;
      if (this.text[this.position] === "-" && this.loneMarkLength() > 0)
        this.suspect(`the minus after ${quoted(numberText)} counts as an empty field of its own`);
      column.addNumber(re, isComplex ? im : 0, numberText);
    }
    return true;
  }

  /** `stop` is the literal text that follows in the format. */
  private field(column: Column, stop: string): boolean {
    const { letter, width, literal, accepts } = column.spec;
    const { text, position: start } = this;
    const end = this.rules.isLenient ? stop : "";
    if (letter === "n") return this.number(column, end);
    if (letter === "") return text.startsWith(literal, start) && (this.position += literal.length) > 0;
    if (letter === "s" || letter === "q") {
      column.addText(letter === "q" && text[start] === '"' ? this.quotedText() : this.word(width, end));
    } else {
      while (!this.atEnd && this.position - start < width && accepts(text.charCodeAt(this.position))) this.position++;
      column.addText(text.slice(start, this.position));
    }
    return true;
  }

  /** False once the text has ended or does not match. */
  private row(columns: readonly Column[]): boolean {
    const { isLenient, delimiters } = this.rules;
    const last = columns[columns.length - 1].spec;
    if (isLenient && !delimiters.includes("\n")) while (this.lengthOf(this.rules.lineEnds) > 0) this.skipLines(1);
    const start = this.position;
    for (let i = 0; i < columns.length; i++) {
      const { letter } = columns[i].spec;
      this.skipSpace(true);
      // A separator promises one more field in its row, and in Octave one more row after a set of characters.
      if (this.atEnd && !(this.passedSeparator && !isLenient && (i > 0 || (last.letter === "[" && !last.discards))))
        return false;
      if (i === 0 && columns.length > 1 && letter !== "" && this.lengthOf(this.rules.lineEnds) > 0)
        this.suspect(
          "a blank line or a trailing delimiter counts as an empty field, unless MultipleDelimsAsOne is set",
        );
      if (i === 0 && this.doubt === null && this.separatorLength > 0 && /^\s*[,;][,;\s]*$/.test(this.currentLine))
        this.suspect("it has only separators, and becomes a row of empty fields");
      const stop = columns[i + 1]?.spec.literal ?? "";
      if (!this.field(columns[i], stop)) {
        this.failure = { field: i + 1, row: this.rowNumber };
        return false;
      }
      if (i > 0 && i === columns.length - 1 && last.letter === "n" && last.width === Infinity && delimiters.length > 0)
        this.checkRowEnd();
      if (stop === "" || !this.text.startsWith(stop, this.position)) this.skipSeparator();
      else this.passedSeparator = false;
      if (i < columns.length - 1 && this.passedSeparator && !this.rules.isLenient && this.isAfterLineEnd)
        this.repeats++;
    }
    return this.position > start;
  }

  /** Applies the format `repeat` times. Returns the columns that it does not discard. */
  read(specs: readonly FieldSpec[], repeat: number): Column[] {
    const columns = specs.map((spec) => new Column(spec));
    while (this.rules.mergesDelimiters && this.separatorLength > 0) this.skipSeparator();
    for (this.rowNumber = 1; this.repeats++ < repeat && this.row(columns); this.rowNumber++)
      if (this.rowNumber % 1024 === 0) this.diagnostics.poll();
    return columns.filter(({ spec }) => !spec.discards);
  }

  /** The count of fields on the next line, for an empty format. */
  countFields(): number {
    this.skipSpace(true);
    const start = this.position;
    this.skipLine();
    const line = this.text.slice(start, this.position);
    this.position = start;
    const [numbers] = new FieldReader(
      line,
      0,
      { ...this.rules, isLenient: this.rules.delimiters.length > 0 },
      this.diagnostics,
    ).read(parseFieldFormat("%f", ""), Infinity);
    return Math.max(numbers.length, 1);
  }
}

/** Tables of numbers between separators, read as `dlmread` reads them. */
import { type Diagnostics, LIMITS, type Value, allocate, makeArray, outOfMemory } from "../values/index.js";
import { NumberList } from "../values/number-list.js";
import { quoted } from "./format.js";
import { ADVICE, diagnosis, doubtOfEmptyCell } from "./misreads.js";
import { CR, LF, TextCursor, isBlank } from "./text-cursor.js";

export interface TableRequest {
  /** Each character separates. "" asks for detection from the first line. */
  readonly separators: string;
  /** Counted from 0, with the last row and column included. */
  readonly range: readonly [top: number, left: number, bottom: number, right: number];
  readonly emptyValue: number;
}

const IMAGINARY_UNITS = [..."ijIJ"].map((letter) => letter.charCodeAt(0));

function isLetter(byte: number): boolean {
  return (byte | 32) >= 97 && (byte | 32) <= 122;
}

export class DelimitedReader extends TextCursor {
  /** The first field that is not read as what it says. */
  doubt: string | null = null;
  private readonly separates = new Uint8Array(256);
  /** A run of blanks is one separator, which is so only where they were detected. */
  private merges = false;
  private readonly real = new NumberList();
  /** Pairs of a position in `real` and an imaginary part. */
  private readonly imaginary = new NumberList();
  private lineStart = 0;

  constructor(
    bytes: Uint8Array,
    private readonly request: TableRequest,
    diagnostics: Diagnostics,
  ) {
    super(bytes, diagnostics);
  }

  private chooseSeparators(): void {
    let { separators } = this.request;
    if (separators === "") {
      const line = this.textOf(this.position, Math.min(this.lineEnd(), this.position + 4096));
      separators = /[,:; \t]/.exec(line.trimStart())?.[0] ?? "";
      this.merges = separators === " " || separators === "\t";
    }
    for (const character of this.merges ? " \t" : separators) this.separates[character.charCodeAt(0)] = 1;
    this.separates[LF] = 1;
  }

  private get atFieldEnd(): boolean {
    return this.separates[this.next] === 1;
  }

  private skipPadding(): void {
    while (isBlank(this.next) && !this.atFieldEnd) this.position++;
  }

  private acceptUnit(): boolean {
    return !this.atFieldEnd && IMAGINARY_UNITS.some((unit) => this.accept(unit));
  }

  /** Blanks may follow the sign. */
  private readSigned(): boolean {
    this.skipPadding();
    const start = this.position;
    if (this.atFieldEnd) return false;
    if (this.readNumber()) return true;
    const isNegative = this.accept(45);
    if (isNegative || this.accept(43)) {
      this.skipPadding();
      if (!this.atFieldEnd && this.readNumber()) {
        if (isNegative) this.number = -this.number;
        return true;
      }
    }
    this.position = start;
    return false;
  }

  /** Octave takes what it can from the start of a field, and a second number for an imaginary part. */
  private field(): void {
    const { real, imaginary } = this;
    const start = this.position;
    let isPlain = true;
    if (!this.readSigned()) {
      real.push(this.request.emptyValue);
    } else if (this.atFieldEnd) {
      return real.push(this.number);
    } else if (this.acceptUnit()) {
      if (this.atFieldEnd) [real.length, this.number].forEach((x) => imaginary.push(x));
      real.push(this.atFieldEnd ? 0 : this.request.emptyValue);
    } else {
      real.push(this.number);
      if (!isLetter(this.next) && this.readSigned()) {
        [real.length - 1, this.number].forEach((x) => imaginary.push(x));
        isPlain = this.acceptUnit();
      }
    }
    this.skipPadding();
    if (!(isPlain && this.atFieldEnd) && this.doubt === null) this.noteDoubt(start);
    this.skipField();
  }

  private skipField(): void {
    while (!this.atFieldEnd) this.position++;
  }

  private noteDoubt(start: number): void {
    this.skipField();
    const field = quoted(this.textOf(start, Math.min(this.position, start + 50)));
    const line = this.textOf(this.lineStart, Math.min(this.lineEnd(), this.lineStart + 1000));
    const isFirst = this.bytes.lastIndexOf(LF, start) < 0;
    this.doubt = `line ${this.lineNumber} has the field ${field}, which is not a number: ${diagnosis(line, isFirst)}`;
  }

  private checkEmptyRow(): void {
    if (!/^\s*[,;][,;\s]*$/.test(this.textOf(this.lineStart, Math.min(this.position, this.lineStart + 1000)))) return;
    this.position--;
    this.doubt = `line ${this.lineNumber} has only separators, and becomes a row of zeros; ${ADVICE}`;
    this.position++;
  }

  /** Reads the wanted fields of a line, and returns their count. An empty last field does not count. */
  private row(): number {
    const [, left, , right] = this.request.range;
    const first = this.real.length;
    for (let column = 0; ; column++) {
      if (this.merges) this.skipBlanks();
      if (this.next === CR && this.bytes[this.position + 1] === LF) this.position++;
      if (this.next === LF) break;
      if (column >= left && column <= right) this.field();
      else this.skipField();
      if (this.next !== LF) this.position++;
    }
    this.position++;
    return this.real.length - first;
  }

  read(): Value {
    const { range, separators, emptyValue } = this.request;
    const [top, , bottom] = range;
    for (let line = 0; line < top && !this.atEnd; line++) this.position = this.lineEnd() + 1;
    const lengths = new NumberList();
    let columns = 0;
    while (!this.atEnd && lengths.length <= bottom - top) {
      this.poll();
      this.lineStart = this.position;
      this.skipBlanks();
      if (this.next === LF && !/[ \t]/.test(separators)) {
        this.position++;
        continue;
      }
      this.position = this.lineStart;
      if (lengths.length === 0) this.chooseSeparators();
      const length = this.row();
      lengths.push(length);
      if (emptyValue === 0 && this.doubt === null && this.real.values[this.real.length - 1] === 0) this.checkEmptyRow();
      columns = Math.max(columns, length);
    }
    if (this.merges) this.doubt ??= doubtOfEmptyCell(this.bytes);
    const rows = columns === 0 ? 0 : lengths.length;
    if (rows * columns > Math.max(LIMITS.expandedElements, 2 * this.real.length)) throw outOfMemory();
    const arranged = (values: Float64Array, padding: number): Float64Array => {
      const data = allocate("double", rows * columns).fill(padding);
      for (let row = 0, at = 0; row < rows; row++)
        for (let i = 0; i < lengths.values[row]; i++) data[row + i * rows] = values[at++];
      return data;
    };
    const im = this.imaginary.length === 0 ? null : allocate("double", this.real.length);
    for (let i = 0; im && i < this.imaginary.length; i += 2)
      im[this.imaginary.values[i]] = this.imaginary.values[i + 1];
    return makeArray("double", [rows, columns], arranged(this.real.values, emptyValue), im && arranged(im, 0));
  }
}

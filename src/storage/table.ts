/** Files of plain numbers, one row of a matrix on each line. */
import { exponentDigits } from "../numeric/digits.js";
import { hasSignBit } from "../numeric/rounding.js";
import { nonFiniteName } from "../text/numbers.js";
import { type Value, allocate, dimsOf, isArrayValue, isComplex, matrix, realParts } from "../values/index.js";
import { NumberList } from "../values/number-list.js";
import { ByteWriter } from "./bytes.js";
import { type Format, FormatError, type Services, quoted } from "./format.js";
import { ADVICE, MISREAD, diagnosis, doubtOfEmptyCell } from "./misreads.js";
import { isSpreadsheetError } from "./table-fields.js";
import { LF, TextCursor, isBlank, startsComment } from "./text-cursor.js";

const UNKNOWN_FORMAT = "unable to determine file format of";
const UNREADABLE = "failed to read matrix from file";
const COMMA = 44;

class TableReader extends TextCursor {
  readonly numbers = new NumberList();
  /** The first thing that Octave passes over in silence. */
  doubt: string | null = null;

  private describe(lineStart: number, isFirst: boolean): string {
    this.position = lineStart;
    const place = `line ${this.lineNumber}`;
    const line = this.readLine().slice(0, 1000);
    return `${place} is ${quoted(line)}: ${diagnosis(line, isFirst)}`;
  }

  /** Reads one line, and returns the count of its numbers. */
  row(): number {
    const { numbers } = this;
    const lineStart = this.position;
    const first = numbers.length;
    let isPlain = true;
    let hasBareComma = false;
    let hasBareBlank = false;
    for (;;) {
      const gapStart = this.position;
      let commas = 0;
      for (; isBlank(this.next) || this.next === COMMA; this.position++) if (this.next === COMMA) commas++;
      const gap = this.position - gapStart;
      if (!this.readNumber()) break;
      const isLeading = numbers.length === first;
      if (commas > (isLeading ? 0 : 1) && this.doubt === null)
        this.doubt = `line ${this.lineNumber} has an empty field, which moves the numbers after it; ${ADVICE}`;
      if (!isLeading && gap === 0) isPlain = false;
      if (!isLeading && commas === 0) hasBareBlank = true;
      if (!isLeading && commas === gap) hasBareComma = true;
      numbers.push(this.number);
    }
    if (this.next !== LF && !startsComment(this.next)) {
      const rest = this.textOf(this.position, Math.min(this.lineEnd(), this.position + 1000));
      isPlain &&= /^[\s;,\x1a]*(?:[#%]|$)/.test(rest);
    }
    const end = this.lineEnd();
    if (startsComment(this.next)) this.doubt ??= this.doubtOfComment(end);
    if (!isPlain) this.keepWhatOctaveReads(lineStart, first);
    else if (hasBareBlank && hasBareComma) this.doubt ??= this.describe(lineStart, false);
    this.position = end + 1;
    return numbers.length - first;
  }

  /** A percent sign or a spreadsheet's error starts a comment, and so hides the rest of its line. */
  private doubtOfComment(end: number): string | null {
    const [word] = this.textOf(this.position, Math.min(end, this.position + 20)).split(/[\s,;]/);
    const isPercentage = word === "%" && /\d/.test(this.textOf(Math.max(this.position - 1, 0), this.position));
    if (!isPercentage && !(isSpreadsheetError(word) && /\w/.test(word))) return null;
    return `line ${this.lineNumber} has ${quoted(word)}, which starts a comment and hides the rest of the line; ${ADVICE}`;
  }

  /** Octave counts the words of a line, reads that many numbers, and ignores the rest. */
  private keepWhatOctaveReads(lineStart: number, first: number): void {
    const found = this.numbers.length - first;
    this.position = lineStart;
    const words =
      this.readLine()
        .split(/[#%]/, 1)[0]
        .match(/[^\s,]+/g)?.length ?? 0;
    if (found < words)
      throw new FormatError(this.describe(lineStart, first === 0), found === 0 ? UNKNOWN_FORMAT : UNREADABLE);
    this.numbers.length = first + words;
    this.doubt ??= this.describe(lineStart, first === 0);
  }
}

function readTable(bytes: Uint8Array, services: Services): Value {
  const reader = new TableReader(bytes, services);
  let columns = 0;
  while (!reader.atEnd) {
    reader.poll();
    const count = reader.row();
    columns ||= count;
    if (count === 0 || count === columns) continue;
    reader.position--;
    const cause = `line ${reader.lineNumber} has ${count} numbers where the lines before it have ${columns}`;
    throw new FormatError(reader.doubt ?? doubtOfEmptyCell(bytes) ?? `${cause}; ${ADVICE}`, UNKNOWN_FORMAT);
  }
  if (columns === 0) throw new FormatError("the file holds no data", UNKNOWN_FORMAT);
  reader.doubt ??= doubtOfEmptyCell(bytes);
  if (reader.doubt !== null) services.warn(MISREAD, `load: the numbers may be misread, as in Octave: ${reader.doubt}`);
  const { values, length } = reader.numbers;
  const rows = length / columns;
  const data = allocate("double", length);
  for (let row = 0, at = 0; row < rows; row++) for (let i = row; i < length; i += rows) data[i] = values[at++];
  return matrix([rows, columns], data);
}

function scientific(x: number, decimals: number): string {
  return Number.isFinite(x) ? (hasSignBit(x) ? "-" : "") + exponentDigits(Math.abs(x), decimals) : nonFiniteName(x);
}

export const TABLE: Format = {
  options: ["-ascii", "-a"],
  family: "table",
  isText: true,
  isNameless: true,
  // The last resort, which says what is wrong with a file that nothing else recognises.
  recognises: () => true,
  read: (bytes, services) => [{ name: "", value: readTable(bytes, services), isGlobal: false }],
  holds({ name, value }, diagnostics) {
    const isMatrix = dimsOf(value).length === 2;
    if (!isMatrix) diagnostics.warn("", "save: skipping variable which is not a 2-D matrix");
    else if (!isArrayValue(value)) diagnostics.warn("", `save: unable to save ${name} in ASCII format`);
    return isMatrix && isArrayValue(value);
  },
  write(variables, { longNumbers, tabs }, services) {
    const writer = new ByteWriter(services);
    for (const { value } of variables) {
      if (isComplex(value)) services.warn("", "save: omitting imaginary part for ASCII file");
      const [rows] = dimsOf(value);
      const numbers = realParts(value);
      for (let row = 0; row < rows; row++) {
        for (let at = row; at < numbers.length; at += rows) {
          writer.text(tabs ? (at === row ? "" : "\t") : " ");
          writer.text(scientific(numbers[at], longNumbers ? 16 : 8));
        }
        writer.byte(LF);
      }
    }
    return writer.written;
  },
};

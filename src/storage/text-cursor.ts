/** Reading lines and numbers straight from the bytes of a text file. */
import { fromDigits } from "../numeric/long-digits.js";
import { decodeText, utf16Order } from "../text/encoding.js";
import { type Diagnostics, NA, bytesToText, textToBytes } from "../values/index.js";
import { hasTextAt } from "./bytes.js";

export const LF = 10;
export const CR = 13;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Or this into a letter to get its lower case. */
const LOWER = 32;
const POLL_INTERVAL = 1 << 16;
const LONGEST_LINE = 1 << 24;

/** Decodes UTF-16, and drops a byte-order mark. Other bytes stay, since strings in a file may hold any. */
export function withoutMarks(bytes: Uint8Array): Uint8Array {
  if (utf16Order(bytes) !== null) return textToBytes(decodeText(bytes));
  return hasTextAt(bytes, 0, "\xef\xbb\xbf") ? bytes.subarray(3) : bytes;
}

/** As `withoutMarks`, and undoes a conversion of the line ends, which the end of the first line gives away. */
export function plainText(given: Uint8Array): Uint8Array {
  const bytes = withoutMarks(given);
  const firstEnd = bytes.findIndex((byte) => byte === LF || byte === CR);
  if (bytes[firstEnd] !== CR) return bytes;
  let after = firstEnd;
  while (bytes[after] === CR) after++;
  const isPaired = bytes[after] === LF;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] !== CR) plain[length++] = bytes[i];
    else if (!isPaired || bytes[i + 1] !== LF) plain[length++] = isPaired ? CR : LF;
  }
  return plain.subarray(0, length);
}

export function isBlank(byte: number): boolean {
  return byte === 32 || byte === 9 || byte === CR;
}

export function startsComment(byte: number): boolean {
  return byte === 35 || byte === 37;
}

/** The number that the four characters of a little-endian word spell, or -1 unless all are digits. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 255) * 100 + (pairs >> 16);
}

export class TextCursor {
  position = 0;
  /** What `readNumber` found. */
  number = NaN;
  private nextPoll = 0;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    private readonly diagnostics: Diagnostics,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  /** The byte at the position. The end of the text reads as the end of a line. */
  get next(): number {
    return this.position < this.bytes.length ? this.bytes[this.position] : LF;
  }

  /** Counts from the start, so it is for messages only. */
  get lineNumber(): number {
    let line = 1;
    for (let i = Math.min(this.position, this.bytes.length - 1) - 1; i >= 0; i--) if (this.bytes[i] === LF) line++;
    return line;
  }

  /** Lets an interrupt in, if enough has been read since the last time. */
  poll(): void {
    if (this.position < this.nextPoll) return;
    this.nextPoll = this.position + POLL_INTERVAL;
    this.diagnostics.poll();
  }

  skipBlanks(): void {
    while (isBlank(this.next)) this.position++;
  }

  skipSpace(): void {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && (bytes[at] === LF || isBlank(bytes[at]))) at++;
    this.position = at;
  }

  /** Moves past the byte if it is next. */
  accept(byte: number): boolean {
    const isNext = this.position < this.bytes.length && this.bytes[this.position] === byte;
    if (isNext) this.position++;
    return isNext;
  }

  lineEnd(): number {
    const end = this.bytes.indexOf(LF, this.position);
    return end < 0 ? this.bytes.length : end;
  }

  /** The rest of the line, moving to the start of the next. */
  readLine(): string {
    const { position } = this;
    const end = this.lineEnd();
    this.position = Math.min(end + 1, this.bytes.length);
    return this.textOf(position, Math.min(end, position + LONGEST_LINE));
  }

  textOf(start: number, end: number): string {
    return bytesToText(this.bytes.subarray(start, end));
  }

  /** Reads a decimal number, Inf, NaN or NA into `number`. If none starts here, it stays and returns false. */
  readNumber(): boolean {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.position;
    const isNegative = at < length && bytes[at] === MINUS;
    if (isNegative || (at < length && bytes[at] === PLUS)) at++;
    const start = at;
    let upper = 0;
    let lower = 0;
    let lowerDigits = 0;
    let point = -1;
    for (; at < length; at++) {
      for (let four; point >= 0 && at + 4 < length && (four = fourDigits(this.view.getInt32(at, true))) >= 0; at += 4) {
        if (upper < 1e8) upper = upper * 1e4 + four;
        else {
          lower = lower * 1e4 + four;
          lowerDigits += 4;
        }
      }
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (digit !== POINT - ZERO || point >= 0) break;
        point = at;
      } else if (upper < 1e8) {
        upper = upper * 10 + digit;
      } else {
        lower = lower * 10 + digit;
        lowerDigits++;
      }
    }
    if (at - start === (point < 0 ? 0 : 1)) return this.readName(start, isNegative);
    let exponent = point < 0 ? 0 : point + 1 - at;
    if (at < length && (bytes[at] | LOWER) === 101) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      const first = at;
      let written = 0;
      for (; at < length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) written = written * 10 + bytes[at] - ZERO;
      if (at === first) return false;
      exponent += sign === MINUS ? -written : written;
    }
    let size = lowerDigits > 15 ? -1 : fromDigits(upper, lower, lowerDigits, exponent);
    if (size < 0) size = Number(this.textOf(start, at));
    this.number = isNegative ? -size : size;
    this.position = at;
    return true;
  }

  private readName(start: number, isNegative: boolean): boolean {
    const [name] = /^(?:inf|nan?)(?![a-hk-z])/i.exec(this.textOf(start, start + 4)) ?? [];
    if (name === undefined) return false;
    if (name.length === 2) this.number = NA;
    else this.number = /^n/i.test(name) ? NaN : isNegative ? -Infinity : Infinity;
    this.position = start + name.length;
    return true;
  }
}

/** Text for a great many numbers. As strings, each would leave several pieces for the garbage collector. */
import { leadingDigits, magnitudeOf, shiftedAndRounded } from "../numeric/digits.js";
import { hasSignBit } from "../numeric/rounding.js";
import { bytesToText } from "../values/index.js";
import { TextBuilder } from "./builder.js";

/** With fewer numbers, strings are faster, since this code starts cold. */
export const MANY_NUMBERS = 2000;

const ROOM = 1 << 15;
const WIDEST = 64;
const MOST_DIGITS = 9;
const [SPACE, PLUS, MINUS, POINT, ZERO, LETTER_E] = [32, 43, 45, 46, 48, 101];

function digitCount(whole: number): number {
  let count = 1;
  for (let limit = 10; limit <= whole; limit *= 10) count++;
  return count;
}

/** Writes numbers as C does, aligned to the right, into bytes. */
export class NumberColumns {
  private finished = new TextBuilder();
  private readonly bytes = new Uint8Array(ROOM + 2 * WIDEST);
  private length = 0;

  /** Returns the text so far, and starts afresh. */
  take(): string {
    this.flush();
    const { text } = this.finished;
    this.finished = new TextBuilder();
    return text;
  }

  add(text: string): void {
    if (this.length + text.length > ROOM) this.flush();
    if (text.length > ROOM) return this.finished.add(text);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** As `%f`, `%e` or `%g`, by the letter. It returns false and writes nothing for a number or a letter that is not easy. */
  addNumber(x: number, letter: string, precision: number, width: number): boolean {
    if (letter === "f") return this.fixed(x, precision, width);
    return letter === "g" ? this.general(x, precision, width) : letter === "e" && this.exponential(x, precision, width);
  }

  private fixed(x: number, decimals: number, width: number): boolean {
    return this.put(x, shiftedAndRounded(Math.abs(x), decimals), decimals, NaN, width);
  }

  private exponential(x: number, decimals: number, width: number): boolean {
    const exponent = magnitudeOf(x) - 1;
    return this.put(x, leadingDigits(Math.abs(x), decimals + 1, exponent), decimals, exponent, width);
  }

  private general(x: number, precision: number, width: number): boolean {
    if (precision === 0 || precision > MOST_DIGITS) return false;
    if (x === 0) return this.put(x, 0, 0, NaN, width);
    const exponent = magnitudeOf(x) - 1;
    const isFixed = exponent >= -4 && exponent < precision;
    let digits = leadingDigits(Math.abs(x), precision, exponent) | 0;
    let decimals = precision - 1 - (isFixed ? exponent : 0);
    for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
    return this.put(x, digits, decimals, isFixed ? NaN : exponent, width);
  }

  /** Writes `whole` with the sign of `x` and a point before its last `decimals` digits, and then an exponent unless that is NaN. */
  private put(x: number, whole: number, decimals: number, exponent: number, width: number): boolean {
    if (!(whole >= 0 && whole < 2 ** 31) || width > WIDEST) return false;
    if (this.length > ROOM) this.flush();
    const { bytes } = this;
    const isNegative = hasSignBit(x);
    const hasExponent = !Number.isNaN(exponent);
    let rest = whole | 0;
    const count = Math.max(digitCount(rest), decimals + 1);
    const size = count + (decimals > 0 ? 1 : 0) + (isNegative ? 1 : 0) + (hasExponent ? 4 : 0);
    const start = this.length;
    let at = (this.length = start + Math.max(size, width));
    if (hasExponent) {
      // Only exponents of two digits come with sure digits.
      const power = Math.abs(exponent) | 0;
      bytes[--at] = ZERO + (power % 10);
      bytes[--at] = ZERO + ((power / 10) | 0);
      bytes[--at] = exponent < 0 ? MINUS : PLUS;
      bytes[--at] = LETTER_E;
    }
    for (let place = 1; place <= count; place++) {
      const next = (rest / 10) | 0;
      bytes[--at] = ZERO + rest - 10 * next;
      if (place === decimals) bytes[--at] = POINT;
      rest = next;
    }
    if (isNegative) bytes[--at] = MINUS;
    while (at > start) bytes[--at] = SPACE;
    return true;
  }

  private flush(): void {
    this.finished.add(bytesToText(this.bytes.subarray(0, this.length)));
    this.length = 0;
  }
}

/** The scanf engine: reads numbers and text from a byte string under the control of a template. */
import { INTEGER_RANGES, type IntegerClass, NA, fail, saturate } from "../values/index.js";
import { NumberList } from "../values/number-list.js";
import { isSpaceCode } from "./blanks.js";

export interface ScanConversion {
  readonly kind: "conversion";
  /** `[` for a set of characters. */
  readonly letter: string;
  readonly discards: boolean;
  /** Infinity where none is given. */
  readonly width: number;
  /** The class whose range limits an integer conversion. */
  readonly range: IntegerClass;
  /** Whether a character belongs to the text that `%s`, `%c` or `%[...]` reads. */
  readonly accepts: (code: number) => boolean;
}

export type ScanItem =
  ScanConversion | { readonly kind: "space" } | { readonly kind: "literal"; readonly text: string };

function setTest(written: string): (code: number) => boolean {
  const negated = written[0] === "^";
  const members = new Uint8Array(256);
  for (const [, first, last] of written.slice(Number(negated)).matchAll(/([^])(?:-([^]))?/g)) {
    const [from, to] = [first.charCodeAt(0), (last ?? first).charCodeAt(0)];
    if (from <= to) members.fill(1, from, to + 1);
    else members[from] = members[to] = members["-".charCodeAt(0)] = 1;
  }
  return (code) => (members[code] === 1) !== negated;
}

/** The template's escapes are expanded already. `who` starts the error message. */
export function parseScanTemplate(template: string, who: string): ScanItem[] {
  const pattern = /([\t-\r ]+)|([^%\t-\r ]+)|%(\*?)(\d*)(?:\.\d*)?([hlL]?)(?:([diouxXfeEgGcs%])|\[(\^?\]?[^\]]*)\])|%/g;
  return Array.from(template.matchAll(pattern)).flatMap(
    ([source, space, text, star, width, size, letter, set]): ScanItem[] => {
      if (source === "%") fail(`${who}: invalid format specified`);
      if (space !== undefined) return [{ kind: "space" }];
      if (text !== undefined) return [{ kind: "literal", text }];
      if (letter === "%") return [{ kind: "space" }, { kind: "literal", text: "%" }];
      const bits = size === "h" ? 16 : size === "" ? 32 : 64;
      return [
        {
          kind: "conversion",
          letter: letter ?? "[",
          discards: star === "*",
          width: Number(width) || (letter === "c" ? 1 : Infinity),
          range: `${letter === "d" || letter === "i" ? "int" : "uint"}${bits}`,
          accepts: set !== undefined ? setTest(set) : letter === "c" ? () => true : (code) => !isSpaceCode(code),
        },
      ];
    },
  );
}

export function readsText({ letter }: ScanConversion): boolean {
  return letter === "s" || letter === "c" || letter === "[";
}

// These are sticky, and each use sets its own position.
const FLOAT = /([-+]?)[\t-\r ]*(?:((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d*)?)|(inf(?:inity)?|nan?))/iy;
const DECIMAL = /[-+]?\d+/y;
const OCTAL = /[-+]?[0-7]+/y;
const HEXADECIMAL = /[-+]?(?:0x)?[\da-f]+/iy;
const ANY_BASE = /[-+]?(?:0x[\da-f]+|0[0-7]*|\d+)/iy;

function integerValue(written: string, { letter, range }: ScanConversion): number {
  const digits = written.replace(/^[-+]/, "");
  const isHex = letter === "x" || letter === "X" || /^0x/i.test(digits);
  const isOctal = letter === "o" || (letter === "i" && digits[0] === "0");
  const size = BigInt(isHex ? `0x${digits.replace(/^0x/i, "")}` : isOctal ? `0o${digits}` : digits);
  const { signed, bits, max } = INTEGER_RANGES[range];
  const n = written[0] === "-" ? -size : size;
  // C wraps a negative number round to the top of an unsigned type.
  return Number(signed ? saturate(range, n) : size > max ? max : BigInt.asUintN(bits, n));
}

export class Scanner {
  /** Set once something could not be read before the end of the text. */
  mismatched = false;

  constructor(
    private readonly text: string,
    public position = 0,
  ) {}

  /** Reads one item: a number or text for a conversion, true for anything else, or null if it does not match. */
  read(item: ScanItem): number | string | true | null {
    const result = this.attempt(item);
    if (result === null) this.mismatched = this.position < this.text.length;
    return result;
  }

  private attempt(item: ScanItem): number | string | true | null {
    if (item.kind === "literal") {
      for (const character of item.text) {
        if (this.text[this.position] !== character) return null;
        this.position++;
      }
      return true;
    }
    if (item.kind === "space" || (item.letter !== "c" && item.letter !== "["))
      while (isSpaceCode(this.text.charCodeAt(this.position))) this.position++;
    if (item.kind === "space") return true;
    if (readsText(item)) return this.characters(item);
    return "feEgG".includes(item.letter) ? this.float() : this.integer(item);
  }

  private characters({ width, accepts }: ScanConversion): string | null {
    const { text, position: start } = this;
    const end = Math.min(text.length, start + width);
    while (this.position < end && accepts(text.charCodeAt(this.position))) this.position++;
    return this.position > start ? text.slice(start, this.position) : null;
  }

  /** Octave ignores the width of a floating point conversion. */
  private float(): number | null {
    FLOAT.lastIndex = this.position;
    const match = FLOAT.exec(this.text);
    if (match === null) return null;
    const [, sign, digits, name] = match;
    const size = digits !== undefined ? Number(digits) : name.length === 2 ? NA : /^i/i.test(name) ? Infinity : NaN;
    if (digits !== undefined && Number.isNaN(size)) return null;
    this.position = FLOAT.lastIndex;
    return sign === "-" && !Number.isNaN(size) ? -size : size;
  }

  private integer(conversion: ScanConversion): number | null {
    const { letter, width } = conversion;
    const pattern =
      letter === "d" || letter === "u" ? DECIMAL : letter === "i" ? ANY_BASE : letter === "o" ? OCTAL : HEXADECIMAL;
    const isLimited = width !== Infinity;
    pattern.lastIndex = isLimited ? 0 : this.position;
    const match = pattern.exec(isLimited ? this.text.slice(this.position, this.position + width) : this.text);
    if (match === null) return null;
    const [written] = match;
    this.position += written.length;
    const isSmall = letter === "d" && written.length <= (conversion.range === "int16" ? 4 : 9);
    return isSmall ? Number(written) + 0 : integerValue(written, conversion);
  }
}

export interface Scanned {
  /** The numbers and character codes, in the order of reading. */
  readonly values: Float64Array;
  /** The conversions that were stored. */
  readonly count: number;
}

/** Reuses the template until something does not match, the text ends, or `limit` conversions are stored. */
export function scanAll(scanner: Scanner, items: readonly ScanItem[], limit: number): Scanned {
  const list = new NumberList();
  let count = 0;

  const repeats = items.some(({ kind }) => kind === "conversion");
  const pass = (): boolean => {
    for (const item of items) {
      const stores = item.kind === "conversion" && !item.discards;
      if (count >= limit && item.kind === "conversion") return false;
      const result = scanner.read(item);
      if (result === null) return false;
      if (!stores) continue;
      count++;
      if (typeof result === "number") list.push(result);
      if (typeof result === "string") for (let i = 0; i < result.length; i++) list.push(result.charCodeAt(i));
    }
    return repeats;
  };
  while (pass());
  return { values: list.values.slice(0, list.length), count };
}

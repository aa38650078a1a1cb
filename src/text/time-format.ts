/** Times as text and back, with the conversions of C's strftime and strptime in the C locale. */
import { checkedTextLength } from "../values/index.js";
import { type BrokenTime, DAY_NAMES, MONTH_NAMES, civilDate, clockSeconds, dayNumber, modulo } from "./calendar.js";
import { PatternCursor } from "./cursor.js";

const COMPOSITES: Readonly<Record<string, string | undefined>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  h: "%b",
};

/** An ISO week belongs to the year of its Thursday. */
function isoWeek({ year, yday, wday }: BrokenTime): { year: number; week: number } {
  const thursday = dayNumber(year + 1900, 1, yday + 1) - modulo(wday - 1, 7) + 3;
  const isoYear = civilDate(thursday).year;
  return { year: isoYear, week: Math.floor((thursday - dayNumber(isoYear, 1, 1)) / 7) + 1 };
}

function twelveHour({ hour }: BrokenTime): number {
  return hour % 12 || 12;
}

/** Each numeric conversion: its value, its usual width and its padding. */
const NUMBERS: Readonly<Record<string, readonly [(time: BrokenTime) => number, number, string] | undefined>> = {
  C: [({ year }) => Math.floor((year + 1900) / 100), 2, "0"],
  d: [({ mday }) => mday, 2, "0"],
  e: [({ mday }) => mday, 2, " "],
  g: [(time) => modulo(isoWeek(time).year, 100), 2, "0"],
  G: [(time) => isoWeek(time).year, 1, "0"],
  H: [({ hour }) => hour, 2, "0"],
  I: [twelveHour, 2, "0"],
  j: [({ yday }) => yday + 1, 3, "0"],
  k: [({ hour }) => hour, 2, " "],
  l: [twelveHour, 2, " "],
  m: [({ mon }) => mon + 1, 2, "0"],
  M: [({ min }) => min, 2, "0"],
  s: [(time) => clockSeconds(time) - time.gmtoff, 1, "0"],
  S: [({ sec }) => sec, 2, "0"],
  u: [({ wday }) => wday || 7, 1, "0"],
  U: [({ yday, wday }) => Math.floor((yday + 7 - wday) / 7), 2, "0"],
  V: [(time) => isoWeek(time).week, 2, "0"],
  w: [({ wday }) => wday, 1, "0"],
  W: [({ yday, wday }) => Math.floor((yday + 7 - modulo(wday - 1, 7)) / 7), 2, "0"],
  y: [({ year }) => modulo(year, 100), 2, "0"],
  Y: [({ year }) => year + 1900, 1, "0"],
};

function offsetText({ gmtoff }: BrokenTime): string {
  const minutes = Math.floor(Math.abs(gmtoff) / 60);
  return (gmtoff < 0 ? "-" : "+") + `${Math.floor(minutes / 60) * 100 + (minutes % 60)}`.padStart(4, "0");
}

const WORDS: Readonly<Record<string, ((time: BrokenTime) => string) | undefined>> = {
  a: ({ wday }) => DAY_NAMES[wday]?.slice(0, 3) ?? "?",
  A: ({ wday }) => DAY_NAMES[wday] ?? "?",
  b: ({ mon }) => MONTH_NAMES[mon]?.slice(0, 3) ?? "?",
  B: ({ mon }) => MONTH_NAMES[mon] ?? "?",
  n: () => "\n",
  p: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  P: ({ hour }) => (hour < 12 ? "am" : "pm"),
  t: () => "\t",
  z: offsetText,
  Z: ({ zone }) => zone,
  "%": () => "%",
};

export function formatTime(template: string, time: BrokenTime): string {
  return template.replace(
    /%([-_0^#]*)([1-9]\d*)?[EO]?([^])/g,
    (source, flags: string, size: string | undefined, letter: string) => {
      const width = checkedTextLength(Number(size ?? 0));
      const numeric = NUMBERS[letter];
      if (numeric) {
        const [value, usualWidth, usualPadding] = numeric;
        const padding = flags.includes("_") ? " " : flags.includes("0") ? "0" : usualPadding;
        return `${value(time)}`.padStart(flags.includes("-") ? width : Math.max(width, usualWidth), padding);
      }
      const composite = COMPOSITES[letter];
      const text = composite ? formatTime(composite, time) : (WORDS[letter]?.(time) ?? source);
      return (flags.includes("^") ? text.toUpperCase() : text).padStart(width);
    },
  );
}

/** The fields that a text gave. `shortYear` has two digits, and its century is for the caller to choose. */
export type TimeFields = Partial<Omit<BrokenTime, "zone"> & { shortYear: number; century: number }>;

/** Each numeric conversion: its field, its least and greatest value, and what to add to it. */
const READ_NUMBERS: Readonly<Record<string, readonly [keyof TimeFields | null, number, number, number?] | undefined>> =
  {
    C: ["century", 0, 99],
    d: ["mday", 1, 31],
    e: ["mday", 1, 31],
    H: ["hour", 0, 23],
    k: ["hour", 0, 23],
    I: ["hour", 1, 12],
    l: ["hour", 1, 12],
    j: ["yday", 1, 366, -1],
    m: ["mon", 1, 12, -1],
    M: ["min", 0, 59],
    S: ["sec", 0, 61],
    w: ["wday", 0, 6],
    u: [null, 1, 7],
    U: [null, 0, 53],
    V: [null, 0, 53],
    W: [null, 0, 53],
    y: ["shortYear", 0, 99],
    Y: ["year", 0, 9999, -1900],
  };

class TimeReader extends PatternCursor {
  readonly fields: TimeFields = {};
  private isTwelveHour = false;
  private isAfternoon = false;

  read(template: string): boolean {
    for (const [source, letter] of template.matchAll(/%[-_0^#]*[EO]?([^])|[^]/g)) {
      if (!(letter === undefined ? this.literal(source) : this.conversion(letter))) return false;
    }
    return true;
  }

  settleHour(): void {
    if (this.isTwelveHour) this.fields.hour = ((this.fields.hour ?? 0) % 12) + (this.isAfternoon ? 12 : 0);
  }

  private literal(character: string): boolean {
    return /[\t-\r ]/.test(character) ? this.take(/[\t-\r ]*/y) !== null : this.text[this.position++] === character;
  }

  private name(names: readonly string[], field: "wday" | "mon"): boolean {
    const match = this.take(new RegExp(names.map((name) => `${name}|${name.slice(0, 3)}`).join("|"), "iy"));
    if (match) this.fields[field] = names.findIndex((name) => name.toLowerCase().startsWith(match[0].toLowerCase()));
    return match !== null;
  }

  private number(letter: string): boolean {
    const [field, least, greatest, shift = 0] = READ_NUMBERS[letter] ?? [null, 1, 0];
    this.take(/ */y);
    let value = NaN;
    // Like C, stop before a digit that could only make the value too large.
    for (let digits = 0; digits < `${greatest}`.length && !(value * 10 > greatest); digits++) {
      const digit = this.take(/\d/y);
      if (digit === null) break;
      value = (value || 0) * 10 + Number(digit[0]);
    }
    if (field === "hour") this.isTwelveHour = greatest === 12;
    if (field !== null) this.fields[field] = value + shift;
    return value >= least && value <= greatest;
  }

  private conversion(letter: string): boolean {
    const composite = COMPOSITES[letter];
    if (composite) return this.read(composite);
    if (letter === "a" || letter === "A") return this.name(DAY_NAMES, "wday");
    if (letter === "b" || letter === "B") return this.name(MONTH_NAMES, "mon");
    if (letter === "n" || letter === "t" || letter === "%") return this.literal(letter === "%" ? "%" : " ");
    if (letter === "p") {
      const match = this.take(/([ap])m/iy);
      this.isAfternoon = match?.[1].toLowerCase() === "p";
      return match !== null;
    }
    if (letter === "f") {
      const match = this.take(/\d{1,3}/y);
      this.fields.usec = Number(match?.[0].padEnd(6, "0"));
      return match !== null;
    }
    if (letter === "z") {
      const match = this.take(/ *(?:Z|([-+])(\d\d)(?::?(\d\d))?)/y);
      this.fields.gmtoff = (match?.[1] === "-" ? -60 : 60) * (Number(match?.[2] ?? 0) * 60 + Number(match?.[3] ?? 0));
      return match !== null;
    }
    return this.number(letter);
  }
}

/** The fields that the start of `text` gives, and where they end, or null. Beyond C's conversions, `%f` reads milliseconds. */
export function parseTime(text: string, template: string): { fields: TimeFields; end: number } | null {
  const reader = new TimeReader(text);
  if (!reader.read(template)) return null;
  reader.settleHour();
  return { fields: reader.fields, end: reader.position };
}

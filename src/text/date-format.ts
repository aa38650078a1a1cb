/** Dates as text and back, with formats such as `yyyy-mm-dd HH:MM`. */
import {
  DAY_NAMES,
  MONTH_NAMES,
  SECONDS_PER_DAY,
  UNIX_EPOCH_DAY,
  brokenTime,
  civilDate,
  dayNumber,
  modulo,
} from "./calendar.js";
import { formatTime, parseTime } from "./time-format.js";

/** Year, month, day, hour, minute and second. */
export type DateVector = readonly number[];

/** The formats that `datestr` knows by number. */
export const NUMBERED_FORMATS = (
  "dd-mmm-yyyy HH:MM:SS|dd-mmm-yyyy|mm/dd/yy|mmm|m|mm|mm/dd|dd|ddd|d|yyyy|yy|mmmyy|HH:MM:SS|HH:MM:SS PM|HH:MM|HH:MM PM|" +
  "QQ-YY|QQ|dd/mm|dd/mm/yy|mmm.dd,yyyy HH:MM:SS|mmm.dd,yyyy|mm/dd/yyyy|dd/mm/yyyy|yy/mm/dd|yyyy/mm/dd|QQ-YYYY|mmmyyyy|" +
  "yyyy-mm-dd|yyyymmddTHHMMSS|yyyy-mm-dd HH:MM:SS"
).split("|");

const DATED_FORMATS = "dd-mmm-yyyy|mmm.dd,yyyy|yyyy-mm-dd|mmm-dd-yyyy|dd mmm yyyy|mmm dd yyyy|dd.mmm.yyyy|mmm.dd.yyyy";

/** What is tried, in order, for a date without a format. */
export const GUESSED_FORMATS = [
  ...DATED_FORMATS.split("|").flatMap((format) => [`${format} HH:MM:SS`, format]),
  ..."mm/dd/yy|mm/dd|HH:MM:SS|HH:MM:SS PM|HH:MM|HH:MM PM|mm/dd/yyyy|yyyy/mm/dd|mmmyy|mmmyyyy|mm/dd/yyyy HH:MM".split(
    "|",
  ),
  ..."yyyy|yyyy-mm|yyyy-mm-ddTHH:MM:SSZ|yyyy-mm-ddTHH:MM:SS.FFFZ".split("|"),
];

export function dateVector(number: number): DateVector {
  const whole = Math.floor(number);
  const { year, month, day } = civilDate(whole);
  // Round to what a day number of this size can resolve, so that 15:38:09 does not come back as 15:38:08.99999.
  const steps = 2 ** Math.floor(-Math.log2(Math.abs(Number.EPSILON * SECONDS_PER_DAY * number)));
  const exact = SECONDS_PER_DAY * (number - whole);
  const seconds = Number.isFinite(steps) ? Math.round(exact * steps) / steps : exact;
  return [year, month, day, Math.floor(seconds / 3600), Math.floor(modulo(seconds, 3600) / 60), modulo(seconds, 60)];
}

const FIELDS = /[yY]{4}|[yY]{2}|m{1,4}|[dD]{2,4}|d|HH|MM|[sS]{2}|FFF|[AP]M|[qQ]{2}/g;

const CONVERSIONS: Readonly<Record<string, string | undefined>> = {
  yyyy: "%Y",
  yy: "%y",
  mmmm: "%B",
  mmm: "%b",
  mm: "%m",
  dddd: "%A",
  ddd: "%a",
  dd: "%d",
  MM: "%M",
  ss: "%S",
  AM: "%p",
  PM: "%p",
};

/** The format for strftime or strptime. `own` gives the fields on which the two differ. */
function withConversions(format: string, own: Readonly<Record<string, string | undefined>>): string {
  return format.replace(FIELDS, (field) => {
    const key = /[ydsq]/i.test(field) ? field.toLowerCase() : field;
    return own[key] ?? CONVERSIONS[key] ?? field;
  });
}

/** A part of the date that a format would read twice. */
export function repeatedField(format: string): string | undefined {
  const conversions = withConversions(format, {});
  const parts = Object.entries({ year: /%[yY]/g, month: /%[mbB]/g, day: /%d/g, minute: /%M/g, second: /%S/g });
  return parts.find(([, pattern]) => (conversions.match(pattern)?.length ?? 0) > 1)?.[0];
}

export function formatDate([year, month, day, hour, minute, second]: DateVector, format: string): string {
  const milliseconds = Math.round(second * 1000);
  const days = dayNumber(year, month, day) - UNIX_EPOCH_DAY;
  const time = brokenTime(days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + Math.floor(milliseconds / 1000));
  const own = {
    yyyy: "%4Y",
    m: MONTH_NAMES[time.mon]?.[0],
    d: DAY_NAMES[time.wday]?.[0],
    HH: /[AP]M/.test(format) ? "%l" : "%H",
    FFF: `${modulo(milliseconds, 1000)}`.padStart(3, "0"),
    qq: `Q${Math.floor(time.mon / 3) + 1}`,
  };
  return formatTime(withConversions(format, own), time);
}

/** Null unless the text fits: all of it, or with `ignoresRest` its start. Two-digit years fall in the century that starts with `pivotYear`. */
export function parseDate(
  text: string,
  format: string,
  thisYear: number,
  pivotYear: number,
  ignoresRest = false,
): DateVector | null {
  const parsed = parseTime(text, withConversions(format, { HH: /[AP]M/.test(format) ? "%I" : "%H", FFF: "%f" }));
  if (parsed === null || (parsed.end < text.length && !ignoresRest)) return null;
  const { year, shortYear, mon, mday, hour = 0, min = 0, sec = 0, usec = 0 } = parsed.fields;
  const time = [hour, min, sec + usec / 1e6];
  const written =
    shortYear !== undefined
      ? pivotYear + modulo(shortYear - pivotYear, 100)
      : year !== undefined
        ? year + 1900
        : undefined;
  if (mon === undefined)
    return written === undefined && mday === undefined && !format.includes("ddd")
      ? [thisYear, 1, 1, ...time]
      : [written ?? 1900, 1, mday ?? 0, ...time];
  if (written === undefined && mday === undefined) return [1900, mon + 1, 0, ...time];
  const date = civilDate(dayNumber(written ?? thisYear, mon + 1, mday ?? 1));
  return [date.year, date.month, date.day, ...time];
}

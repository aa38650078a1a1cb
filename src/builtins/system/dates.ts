/** Day numbers, date vectors and dates as text. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { broadcastDims, mapPairs } from "../../operations/index.js";
import {
  DAY_NAMES,
  MONTH_NAMES,
  SECONDS_PER_DAY,
  civilDate,
  dayNumber,
  dayOfWeek,
  daysInMonth,
  isLeapYear,
} from "../../text/calendar.js";
import {
  type DateVector,
  GUESSED_FORMATS,
  NUMBERED_FORMATS,
  dateVector,
  formatDate,
  parseDate,
  repeatedField,
} from "../../text/date-format.js";
import { trimEnd } from "../../text/index.js";
import {
  Cell,
  type Dims,
  type NumArray,
  type Value,
  allocate,
  charMatrix,
  checkedContainerCount,
  columnVector,
  commonDims,
  countOf,
  dimsOf,
  isChar,
  isEmpty,
  isNumeric,
  logicalArray,
  matrix,
  realParts,
  toArray,
} from "../../values/index.js";
import { currentTime } from "./dates-clock.js";

function isDateText(value: Value): boolean {
  return isChar(value) || value instanceof Cell;
}

function formatOf(given: Value, call: Call): string {
  if (isChar(given)) return given.text;
  const format = NUMBERED_FORMATS[p.nonNegativeInteger("F", "a string or the number of a format").check(given, call)];
  if (format === undefined) throw call.error(`the number of a format must be below ${NUMBERED_FORMATS.length}`);
  return format;
}

/** `options` are a format, a pivot year, or both. */
function parsedDates(value: Value, options: readonly Value[], call: Call): DateVector[] {
  const [format, pivot] = options.length === 1 && isNumeric(options[0]) ? [undefined, options[0]] : options;
  const thisYear = currentTime(call.runtime).year + 1900;
  const pivotYear = pivot === undefined || isEmpty(pivot) ? thisYear - 50 : p.integer("P").check(pivot, call);
  const guesses = format === undefined || isEmpty(format);
  const repeated = guesses ? undefined : repeatedField(formatOf(format, call));
  if (repeated) throw call.error(`multiple ${repeated} specifiers in the format`);
  const formats = guesses ? GUESSED_FORMATS : [formatOf(format, call)];
  return p
    .texts("DATE")
    .check(value, call)
    .map((text) => {
      for (const each of formats) {
        const vector = parseDate(trimEnd(text), each, thisYear, pivotYear, !guesses);
        if (vector) return vector;
      }
      throw call.error(
        guesses ? "none of the standard formats match the DATE string" : "DATE not parsed correctly with given format",
      );
    });
}

function rowsOf(array: NumArray): DateVector[] {
  const elements = realParts(array);
  const rows = checkedContainerCount(array.rows);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: array.columns }, (_each, k) => elements[row + k * rows]),
  );
}

function vectorsOf(numbers: NumArray): DateVector[] {
  checkedContainerCount(numbers.numel);
  return Array.from(realParts(numbers), dateVector);
}

/** Fractions of a year or a month count as that share of its days. */
function dayOf([year, month, day]: DateVector): number {
  const [wholeYear, wholeMonth] = [Math.floor(year), Math.floor(Math.max(month, 1))];
  const yearShare = (year - wholeYear) * (isLeapYear(wholeYear) ? 366 : 365);
  const monthShare = (Math.max(month, 1) - wholeMonth) * daysInMonth(wholeYear, wholeMonth);
  return dayNumber(wholeYear, wholeMonth, day + yearShare + monthShare);
}

function daysOf(vector: DateVector): number {
  const [, , , hour = 0, minute = 0, second = 0] = vector;
  return dayOf(vector) + (hour + (minute + second / 60) / 60) / 24;
}

function secondsOf(vector: DateVector): number {
  const [, , , hour = 0, minute = 0, second = 0] = vector;
  return dayOf(vector) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}

function datesToNumber(args: readonly Value[], call: Call): { dims: Dims; vectors: DateVector[] } {
  const column = (vectors: DateVector[]): ReturnType<typeof datesToNumber> => ({ dims: [vectors.length, 1], vectors });
  if (isDateText(args[0]) && args.length <= 3) return column(parsedDates(args[0], args.slice(1), call));
  if (args.length === 2 || args.length > 6) throw call.usageError();
  const parts = args.map((arg) => p.numeric("each part of a date").check(arg, call));
  if (parts.some(({ cls }) => cls !== "double")) throw call.error("all inputs must be of class double");
  if (parts.length === 1) {
    if (parts[0].columns < 3 || parts[0].columns > 6)
      throw call.error("expected date vector containing [YEAR, MONTH, DAY, HOUR, MINUTE, SECOND]");
    return column(rowsOf(parts[0]));
  }
  const dims = commonDims(parts.map(dimsOf));
  if (dims === null) throw call.error("incompatible sizes for YEAR, MONTH, DAY");
  const elements = parts.map(realParts);
  const length = checkedContainerCount(countOf(dims));
  return { dims, vectors: Array.from({ length }, (_, i) => elements.map((part) => part[part.length === 1 ? 0 : i])) };
}

export const datenum = builtin({
  name: "datenum",
  usage: [
    "DAYS = datenum (DATEVEC)",
    "DAYS = datenum (YEAR, MONTH, DAY, HOUR, MINUTE, SECOND)",
    "DAYS = datenum (DATESTR, F, P)",
    "[DAYS, SECS] = datenum (...)",
  ],
  help: "Convert dates to day numbers, in which 1 is the first of January of the year 0. Text is read as by datevec.",
  params: [p.anyValue("DATE"), p.rest(p.anyValue("PART"))],
  outputs: 2,
  run(_, call) {
    const { dims, vectors } = datesToNumber(call.args, call);
    return [matrix(dims, vectors.map(daysOf)), matrix(dims, vectors.map(secondsOf))];
  },
});

export const datevec = builtin({
  name: "datevec",
  usage: [
    "V = datevec (DATE)",
    "V = datevec (DATE, F)",
    "V = datevec (DATE, F, P)",
    "[Y, M, D, H, MI, S] = datevec (...)",
  ],
  help:
    "Convert day numbers or text to rows of year, month, day, hour, minute and second. F is a format as for datestr. " +
    "Two-digit years fall in the century that starts with the year P, by default fifty years ago.",
  params: [p.anyValue("DATE"), p.optional(p.anyValue("F")), p.optional(p.anyValue("P"))],
  outputs: 6,
  run([value], call) {
    const numbers = isDateText(value) ? null : p.numeric("DATE").check(value, call);
    const vectors = numbers ? vectorsOf(numbers) : parsedDates(value, call.args.slice(1), call);
    const parts = [0, 1, 2, 3, 4, 5].map((k) => vectors.map((vector) => vector[k]));
    if (call.nargout <= 1) return matrix([vectors.length, 6], parts.flat());
    return parts.map((part) => matrix(numbers?.dims ?? [vectors.length, 1], part));
  },
});

function looksLikeDateVector(row: DateVector): boolean {
  return (
    row.length === 6 &&
    row.slice(0, 5).every(Number.isInteger) &&
    row[1] >= 1 &&
    row[1] <= 12 &&
    row[2] >= 1 &&
    row[2] <= 31
  );
}

function defaultFormat(vectors: readonly DateVector[]): string {
  if (vectors.every((vector) => vector.slice(3).every((part) => part === 0))) return NUMBERED_FORMATS[1];
  return NUMBERED_FORMATS[vectors.every((vector) => dayOf(vector) === 0 || vector[0] === -1) ? 16 : 0];
}

export const datestr = builtin({
  name: "datestr",
  usage: ["S = datestr (DATE)", "S = datestr (DATE, F)", "S = datestr (DATE, F, P)"],
  help:
    "Write day numbers, date vectors or dates in text, one per row. F is a number from 0 to 31, or a format made of " +
    "yyyy, yy, mmmm, mmm, mm, m, dddd, ddd, dd, d, HH, MM, SS, FFF, AM, PM and QQ.",
  params: [p.anyValue("DATE"), p.optionalOrEmpty(p.anyValue("F")), p.optional(p.anyValue("P"))],
  run([value, format, pivot], call) {
    if (isEmpty(value)) return charMatrix([]);
    const numbers = isDateText(value) ? null : p.numeric("DATE").check(value, call);
    let vectors =
      numbers === null
        ? parsedDates(value, pivot === undefined ? [] : [pivot], call)
        : numbers.columns === 6
          ? rowsOf(numbers)
          : [[]];
    if (numbers && !vectors.every(looksLikeDateVector)) vectors = vectorsOf(numbers);
    if (!vectors.every((vector) => vector.every(Number.isFinite))) throw call.error("DATE must be finite");
    const chosen = format === undefined || format === -1 ? defaultFormat(vectors) : formatOf(format, call);
    return charMatrix(vectors.map((vector) => formatDate(vector, chosen)));
  },
});

export const weekday = builtin({
  name: "weekday",
  usage: ["[N, S] = weekday (D)", "[N, S] = weekday (D, FORMAT)"],
  help: 'Give the day of the week of each date, from 1 for Sunday, and its name: "short" (the default) or "long".',
  params: [p.anyValue("D"), p.optional(p.oneOf("FORMAT", ["short", "long"]), "short")],
  outputs: 2,
  run([value, length], call) {
    const numbers = p
      .numeric("D")
      .check(isDateText(value) ? columnVector(parsedDates(value, [], call).map(daysOf)) : value, call);
    const days = realParts(numbers).map(dayOfWeek);
    const result = matrix(
      numbers.dims,
      days.map((day) => day + 1),
    );
    if (call.nargout <= 1) return result;
    return [
      result,
      charMatrix(Array.from(days, (day) => (DAY_NAMES[day] ?? "").slice(0, length === "short" ? 3 : undefined))),
    ];
  },
});

function combined(a: NumArray, b: NumArray, combine: (x: number, y: number) => number, call: Call): Value {
  const dims = broadcastDims(call.name, a.dims, b.dims);
  return matrix(dims, mapPairs(dims, a, b, combine));
}

export const eomday = builtin({
  name: "eomday",
  usage: ["E = eomday (YEAR, MONTH)"],
  help: "Give the last day of each month.",
  params: [p.numeric("YEAR"), p.numeric("MONTH")],
  run([years, months], call) {
    if (!realParts(months).every((month) => Number.isInteger(month) && month >= 1 && month <= 12))
      throw call.error("MONTH must be an integer from 1 to 12");
    return combined(years, months, daysInMonth, call);
  },
});

export const isLeapYearBuiltin = builtin({
  name: "is_leap_year",
  usage: ["TF = is_leap_year ()", "TF = is_leap_year (YEAR)"],
  help: "Tell whether a year, by default this one, is a leap year.",
  params: [p.optional(p.numeric("YEAR"))],
  run: ([years], { runtime }) =>
    years
      ? logicalArray(years.dims, Array.from(realParts(years), isLeapYear))
      : isLeapYear(currentTime(runtime).year + 1900),
});

/** A day that the new month lacks becomes its last. */
function monthsLater(number: number, months: number): number {
  const whole = Math.floor(number);
  const { year, month, day } = civilDate(whole);
  const later = month + Math.floor(months);
  return dayNumber(year, later, Math.min(day, daysInMonth(year, later))) + (number - whole);
}

const UNITS_PER_DAY = new Map(Object.entries({ day: 1, hour: 24, minute: 1440, second: 86400, millisecond: 86400000 }));

export const addtodate = builtin({
  name: "addtodate",
  usage: ["D = addtodate (D, Q, UNIT)"],
  help: 'Add Q of a UNIT to day numbers: "year", "month", "day", "hour", "minute", "second" or "millisecond".',
  params: [p.numeric("D"), p.numeric("Q"), p.text("UNIT")],
  run([numbers, amounts, word], call) {
    const unit = word.toLowerCase().replace(/s$/, "");
    if (unit === "month") return combined(numbers, amounts, monthsLater, call);
    const yearsLater = (number: number, years: number): number => {
      const [year, ...rest] = dateVector(number);
      return daysOf([year + years, ...rest]);
    };
    if (unit === "year") return combined(numbers, amounts, yearsLater, call);
    const perDay = UNITS_PER_DAY.get(unit);
    if (perDay === undefined) throw call.error(`Invalid time unit: ${word}`);
    return combined(numbers, amounts, (number, amount) => number + amount * (1 / perDay), call);
  },
});

export const etime = builtin({
  name: "etime",
  usage: ["SECS = etime (T2, T1)"],
  help: "Give the seconds from T1 to T2, which are date vectors as clock returns them.",
  params: [p.numeric("T2"), p.numeric("T1")],
  run(times, call) {
    const [later, earlier] = times.map((time) =>
      toArray(columnVector(datesToNumber([time], call).vectors.map(secondsOf))),
    );
    return combined(later, earlier, (a, b) => a - b, call);
  },
});

export const calendar = builtin({
  name: "calendar",
  usage: ["C = calendar ()", "C = calendar (D)", "C = calendar (YEAR, MONTH)"],
  help: "Show a month as six weeks from Sunday to Saturday, or return them as a matrix. D is a day number, by default today.",
  params: [p.optional(p.realScalar("D")), p.optional(p.integer("MONTH"))],
  run([first, givenMonth], call) {
    const today = currentTime(call.runtime);
    const number =
      first === undefined
        ? dayNumber(today.year + 1900, today.mon + 1, today.mday)
        : givenMonth === undefined
          ? first
          : dayOf([first, givenMonth, 1]);
    if (!Number.isSafeInteger(Math.floor(number))) throw call.error("the date is out of range");
    const { year, month, day } = civilDate(Math.floor(number));
    const start = dayOfWeek(dayNumber(year, month, 1));
    const dayAt = (week: number, column: number): number => {
      const each = 7 * week + column - start + 1;
      return each >= 1 && each <= daysInMonth(year, month) ? each : 0;
    };
    if (call.nargout > 0)
      return matrix(
        [6, 7],
        allocate("double", 42).map((_, i) => dayAt(i % 6, Math.floor(i / 6))),
      );
    const mark = (each: number): string => `${each === day && givenMonth === undefined ? "*" : ""}${each}`;
    const weeks = [0, 1, 2, 3, 4, 5].map((week) => DAY_NAMES.map((_, column) => mark(dayAt(week, column))));
    const lines = [["S", "M", "Tu", "W", "Th", "F", "S"], ...weeks].map((row) =>
      row.map((text) => text.padStart(6)).join(""),
    );
    return call.runtime.output.write(
      `${" ".repeat(20)}${MONTH_NAMES[month - 1].slice(0, 3)} ${year}\n${lines.join("\n")}\n`,
    );
  },
});

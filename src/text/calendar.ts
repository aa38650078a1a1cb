/** The proleptic Gregorian calendar, on Octave's day numbers: 1 is the first of January of the year 0. */

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const SECONDS_PER_DAY = 86400;
/** The day number of 1970-01-01. */
export const UNIX_EPOCH_DAY = 719529;

/** Months count from 1. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function modulo(x: number, divisor: number): number {
  return x - divisor * Math.floor(x / divisor);
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** A month or day beyond its range carries over. */
export function dayNumber(year: number, month: number, day: number): number {
  // Counting years from March puts the leap day last.
  const years = year + Math.floor((month - 3) / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * modulo(month - 3, 12) + 2) / 5) + 60 + day;
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

export function civilDate(number: number): CivilDate {
  let year = Math.floor(number / 365.2425) + 1;
  for (let tries = 0; tries < 2 && dayNumber(year, 1, 1) > number; tries++) year--;
  let month = 12;
  while (month > 1 && dayNumber(year, month, 1) > number) month--;
  return { year, month: Number.isFinite(number) ? month : NaN, day: number - dayNumber(year, month, 0) };
}

/** 0 for Sunday. */
export function dayOfWeek(number: number): number {
  return modulo(Math.floor(number) + 5, 7);
}

/** C's `struct tm`, with Octave's additions. `year` counts from 1900, and `mon`, `wday` and `yday` from 0. */
export interface BrokenTime {
  usec: number;
  sec: number;
  min: number;
  hour: number;
  mday: number;
  mon: number;
  year: number;
  wday: number;
  yday: number;
  isdst: number;
  gmtoff: number;
  zone: string;
}

export const ZERO_TIME: Readonly<BrokenTime> = {
  usec: 0,
  sec: 0,
  min: 0,
  hour: 0,
  mday: 0,
  mon: 0,
  year: 0,
  wday: 0,
  yday: 0,
  isdst: 0,
  gmtoff: 0,
  zone: "",
};

/** The time that a clock on Greenwich time shows `seconds` after 1970 began. */
export function brokenTime(seconds: number): BrokenTime {
  const usec = Math.round(modulo(seconds, 1) * 1e6);
  const whole = Math.floor(seconds) + (usec === 1e6 ? 1 : 0);
  const number = Math.floor(whole / SECONDS_PER_DAY) + UNIX_EPOCH_DAY;
  const { year, month, day } = civilDate(number);
  return {
    ...ZERO_TIME,
    usec: usec % 1e6,
    sec: modulo(whole, 60),
    min: modulo(Math.floor(whole / 60), 60),
    hour: modulo(Math.floor(whole / 3600), 24),
    mday: day,
    mon: month - 1,
    year: year - 1900,
    wday: dayOfWeek(number),
    yday: number - dayNumber(year, 1, 1),
    zone: "GMT",
  };
}

/** The inverse of `brokenTime`, in whole seconds. */
export function clockSeconds({ year, mon, mday, hour, min, sec }: BrokenTime): number {
  return (dayNumber(year + 1900, mon + 1, mday) - UNIX_EPOCH_DAY) * SECONDS_PER_DAY + hour * 3600 + min * 60 + sec;
}

/** The clock, and times as C's structures. */
import { type Runtime, builtin, p } from "../../interpreter/declare.js";
import {
  type BrokenTime,
  SECONDS_PER_DAY,
  UNIX_EPOCH_DAY,
  ZERO_TIME,
  brokenTime,
  clockSeconds,
} from "../../text/calendar.js";
import { formatTime, parseTime } from "../../text/time-format.js";
import { type Struct, type Value, charRow, isEmpty, makeText, rowVector, scalarStruct } from "../../values/index.js";

/** Seconds east of Greenwich in the local time zone. */
function offsetAt(seconds: number): number {
  return 0 - 60 * (new Date(seconds * 1000).getTimezoneOffset() || 0);
}

export function localTime(seconds: number): BrokenTime {
  const gmtoff = offsetAt(seconds);
  const halfYear = 182 * SECONDS_PER_DAY;
  const others = [offsetAt(seconds - halfYear), offsetAt(seconds + halfYear), offsetAt(seconds + halfYear / 2)];
  return { ...brokenTime(seconds + gmtoff), gmtoff, isdst: Number(gmtoff > Math.min(...others)), zone: "UTC" };
}

/** Apart from `localTime`, since naming a zone loads the locale data. */
function zonedTime(seconds: number): BrokenTime {
  const time = localTime(seconds);
  if (time.gmtoff === 0) return time;
  const parts = new Intl.DateTimeFormat("en-US", { timeZoneName: "short" }).formatToParts(seconds * 1000);
  return { ...time, zone: parts.find(({ type }) => type === "timeZoneName")?.value ?? "" };
}

function epochSeconds(local: BrokenTime): number {
  const shown = clockSeconds(local);
  return shown - offsetAt(shown - offsetAt(shown)) + local.usec / 1e6;
}

export function currentTime({ host }: Runtime): BrokenTime {
  return localTime(host.now() / 1000);
}

function timeStruct(time: BrokenTime): Struct {
  return scalarStruct({ ...time, zone: makeText(time.zone) });
}

const timeParam = p.paramKind<BrokenTime>("a structure", (value, call) => {
  if (typeof value !== "object" || value.kind !== "struct" || value.numel !== 1) return undefined;
  const fieldOf = (name: string, field: Value): number | string =>
    name === "zone" ? p.text(name).check(field, call) : Math.trunc(p.realScalar(name).check(field, call)) || 0;
  const given = Object.keys(ZERO_TIME).flatMap((name) => {
    const field = value.get(name);
    return field === undefined || isEmpty(field) ? [] : [[name, fieldOf(name, field)] as const];
  });
  return { ...ZERO_TIME, ...Object.fromEntries(given) };
})("TM_STRUCT");

const secondsParam = p.realScalar("T");

export const time = builtin({
  name: "time",
  usage: ["SECONDS = time ()"],
  help: "Return the seconds since 1970 began in Greenwich.",
  params: [],
  run: (_, { runtime }) => runtime.host.now() / 1000,
});

export const now = builtin({
  name: "now",
  usage: ["T = now ()"],
  help: "Return the local date and time as a day number (see datenum).",
  params: [],
  run(_, { runtime }) {
    const seconds = runtime.host.now() / 1000;
    return UNIX_EPOCH_DAY + (seconds + offsetAt(seconds)) / SECONDS_PER_DAY;
  },
});

export const clock = builtin({
  name: "clock",
  usage: ["V = clock ()", "[V, ISDST] = clock ()"],
  help: "Return the local year, month, day, hour, minute and second as a row, and whether it is summer time.",
  params: [],
  outputs: 2,
  run(_, { runtime }) {
    const { year, mon, mday, hour, min, sec, usec, isdst } = currentTime(runtime);
    return [rowVector([year + 1900, mon + 1, mday, hour, min, sec + usec / 1e6]), isdst];
  },
});

export const date = builtin({
  name: "date",
  usage: ["S = date ()"],
  help: "Return today's date as text, as in 20-Aug-1993.",
  params: [],
  run: (_, { runtime }) => charRow(formatTime("%d-%b-%Y", currentTime(runtime))),
});

export const gmtime = builtin({
  name: "gmtime",
  usage: ["TM_STRUCT = gmtime (T)"],
  help: "Break seconds since 1970 into a struct of Greenwich time. Its year counts from 1900, and mon, wday and yday from 0.",
  params: [secondsParam],
  run: ([seconds]) => timeStruct(brokenTime(seconds)),
});

export const localtime = builtin({
  name: "localtime",
  usage: ["TM_STRUCT = localtime (T)"],
  help: "Break seconds since 1970 into a struct of local time, with the fields of gmtime.",
  params: [secondsParam],
  run: ([seconds]) => timeStruct(zonedTime(seconds)),
});

export const mktime = builtin({
  name: "mktime",
  usage: ["SECONDS = mktime (TM_STRUCT)"],
  help: "Convert a struct of local time to seconds since 1970.",
  params: [timeParam],
  run: ([local]) => epochSeconds(local),
});

export const strftime = builtin({
  name: "strftime",
  usage: ["S = strftime (FMT, TM_STRUCT)"],
  help: "Write a time struct with the conversions of C's strftime, such as %Y-%m-%d %H:%M:%S.",
  params: [p.text("FMT"), timeParam],
  run: ([template, broken]) => makeText(formatTime(template, broken)),
});

export const strptime = builtin({
  name: "strptime",
  usage: ["[TM_STRUCT, NCHARS] = strptime (STR, FMT)"],
  help: "Read a time struct with the conversions of strftime. NCHARS is the position after what was read, or 0 on failure.",
  params: [p.text("argument STR"), p.text("FMT")],
  outputs: 2,
  run([text, template]) {
    const parsed = parseTime(text, template);
    if (parsed === null) return [timeStruct(ZERO_TIME), 0];
    const { shortYear, century, ...fields } = parsed.fields;
    if (century !== undefined) fields.year = 100 * (century - 19) + (shortYear ?? 0);
    else if (shortYear !== undefined) fields.year = shortYear < 69 ? shortYear + 100 : shortYear;
    const given = { ...ZERO_TIME, ...fields };
    const isDate = fields.year !== undefined && fields.mon !== undefined && fields.mday !== undefined;
    return [timeStruct(isDate ? zonedTime(epochSeconds(given)) : given), parsed.end + 1];
  },
});

function standardText(broken: BrokenTime): Value {
  return charRow(formatTime("%a %b %d %H:%M:%S %Y\n", broken));
}

export const asctime = builtin({
  name: "asctime",
  usage: ["S = asctime (TM_STRUCT)"],
  help: 'Write a time struct as in "Thu Jan 01 00:00:00 1970", with a newline.',
  params: [timeParam],
  run: ([broken]) => standardText(broken),
});

export const ctime = builtin({
  name: "ctime",
  usage: ["S = ctime (T)"],
  help: "Write seconds since 1970 in local time, as asctime does.",
  params: [secondsParam],
  run: ([seconds]) => standardText(localTime(seconds)),
});

/** Limits and ticks as Octave chooses them. */
import { generalText } from "../text/index.js";
import type { Interval, Ruler } from "./scene.js";

/** More than this could not be told apart on a page. */
const MOST_TICKS = 1000;

/** 1, 2 or 5 times a power of ten, whichever comes nearest to giving five intervals. */
function tickStep([low, high]: Interval): number {
  const wanted = high / 5 - low / 5;
  const power = Number(`1e${Math.floor(Math.log10(wanted))}`);
  const digits = wanted / power;
  return power * (digits < Math.SQRT2 ? 1 : digits < Math.sqrt(10) ? 2 : digits < Math.sqrt(50) ? 5 : 10);
}

function steps(first: number, last: number, at: (k: number) => number): number[] {
  const count = last - first + 1;
  return count > 0 && count <= MOST_TICKS ? Array.from({ length: count }, (_, k) => at(first + k) + 0) : [];
}

const decade = (exponent: number): number => Number(`1e${exponent}`);
const mirrored = ([low, high]: Interval): Interval => [-high, -low];

/** Gives an interval of no width, or nearly none, some room. */
export function widened([low, high]: Interval): Interval {
  if (high - low > 2 ** -26 * Math.abs(high)) return [low, high];
  return low === 0 && high === 0 ? [-1, 1] : [low - 0.1 * Math.abs(low), high + 0.1 * Math.abs(high)];
}

/** Moves the ends outward to ticks. */
export function roundedOut(limits: Interval, isLog: boolean): Interval {
  const [low, high] = limits;
  if (isLog && high < 0) return mirrored(roundedOut(mirrored(limits), true));
  const step = tickStep(limits);
  const [from, to] = isLog
    ? [decade(Math.floor(Math.log10(low))), decade(Math.ceil(Math.log10(high)))]
    : [step * Math.floor(low / step), step * Math.ceil(high / step)];
  return Number.isFinite(from) && Number.isFinite(to) && !(isLog && from === 0) ? [from, to] : limits;
}

/** The last rounding of automatic limits, which keeps the step of the ticks that it was made for. */
export function roundedWithTicks(limits: Interval, isLog: boolean): { limits: Interval; ticks: number[] } {
  const rounded = roundedOut(limits, isLog);
  return { limits: rounded, ticks: isLog ? ticksWithin(rounded, true) : multiples(rounded, tickStep(limits)) };
}

function multiples([low, high]: Interval, step: number): number[] {
  return steps(Math.ceil(low / step - 1e-10), Math.floor(high / step + 1e-10), (k) => k * step);
}

export function ticksWithin(limits: Interval, isLog: boolean): number[] {
  if (!isLog) return multiples(limits, tickStep(limits));
  if (limits[1] < 0)
    return ticksWithin(mirrored(limits), true)
      .map((tick) => -tick)
      .reverse();
  const decades = steps(Math.ceil(Math.log10(limits[0]) - 1e-10), Math.floor(Math.log10(limits[1]) + 1e-10), decade);
  return decades.length > 0 ? decades : ticksWithin(limits, false);
}

export function minorTicks([low, high]: Interval, ticks: readonly number[], isLog: boolean): number[] {
  if (!isLog) return ticks.slice(1).flatMap((to, i) => steps(1, 4, (k) => ticks[i] + (k * (to - ticks[i])) / 5));
  if (!(low > 0 && high / low < 1e12)) return [];
  return steps(Math.floor(Math.log10(low)), Math.floor(Math.log10(high)), decade)
    .flatMap((power) => steps(2, 9, (k) => k * power))
    .filter((tick) => tick >= low && tick <= high);
}

/** Six digits, or as many more as tell the ticks apart. */
export function tickLabels(ticks: readonly number[], isLog: boolean): string[] {
  const exponents = ticks.map((tick) => Math.log10(Math.abs(tick)));
  if (isLog && exponents.every((exponent) => Math.abs(exponent - Math.round(exponent)) < 1e-10))
    return ticks.map((tick, i) => `${tick < 0 ? "-" : ""}10^{${Math.round(exponents[i])}}`);
  const largest = ticks.reduce((most, tick) => Math.max(most, Math.abs(tick)), 0);
  for (let digits = 6; ; digits++) {
    const labels = ticks.map((tick) => generalText(!isLog && Math.abs(tick) < largest * 1e-14 ? 0 : tick, digits));
    if (digits === 16 || new Set(labels).size === labels.length) return labels;
  }
}

/** Labels that were given repeat if there are too few. */
export function labelsFor(ticks: readonly number[], isLog: boolean, given: readonly string[] | null): string[] {
  return given === null ? tickLabels(ticks, isLog) : ticks.map((_, i) => given[i % given.length] ?? "");
}

/** What a ruler with these limits shows of the ticks. */
export function graduation(
  limits: Interval,
  ticks: readonly number[],
  isLog: boolean,
  givenLabels: readonly string[] | null,
): Pick<Ruler, "limits" | "ticks" | "tickLabels" | "minorTicks"> {
  const slack = isLog ? 0 : (limits[1] - limits[0]) * 1e-9;
  const isShown = (tick: number): boolean => tick >= limits[0] - slack && tick <= limits[1] + slack;
  return {
    limits,
    ticks: ticks.filter(isShown),
    tickLabels: labelsFor(ticks, isLog, givenLabels).filter((_, i) => isShown(ticks[i])),
    minorTicks: minorTicks(limits, ticks, isLog).filter(isShown),
  };
}

import { allocate } from "../classes.js";

/** `start:step:limit`, with the limit as it was written, which decides the display. */
export class Range {
  /** The last element, which rounding never takes past the limit. */
  readonly last: number;

  constructor(
    readonly start: number,
    readonly step: number,
    readonly limit: number,
    readonly count: number = rangeCount(start, step, limit),
  ) {
    const last = count > 1 ? start + (count - 1) * step : start;
    const whole = Number.isInteger(start) && Number.isInteger(step);
    this.last =
      count > 1 && last === limit ? limit : whole ? last : step > 0 ? Math.min(last, limit) : Math.max(last, limit);
  }

  at(position: number): number {
    // The first element is not computed, so that -0 and an infinite step survive.
    if (position === 0) return this.start;
    return position === this.count - 1 ? this.last : this.start + position * this.step;
  }

  expand(): Float64Array {
    const { start, step, count } = this;
    const data = allocate("double", count);
    for (let i = 1; i < count - 1; i++) data[i] = start + i * step;
    if (count > 0) data[count - 1] = this.last;
    if (count > 0) data[0] = start;
    return data;
  }
}

/** Counts a last element that misses the limit only by rounding, as in `0:0.1:0.3`. No argument may be NaN. */
export function rangeCount(start: number, step: number, limit: number, epsilon: number = Number.EPSILON): number {
  if (step === 0 || (step > 0 ? start > limit : start < limit)) return 0;
  if (step > 0 ? start + step > limit : start + step < limit) return 1;
  const tolerance = 3 * epsilon;
  const steps = (limit - start) / step;
  if (Number.isInteger(steps)) return steps + 1;
  const count = Math.floor(steps * (1 + tolerance)) + 1;
  const reaches = (position: number): boolean => {
    const element = start + position * step;
    return Math.abs(element - limit) < tolerance * Math.max(Math.abs(element), Math.abs(limit));
  };
  return !reaches(count - 1) && reaches(count) ? count + 1 : count;
}

/** The limits and ticks of an axes, which follow from its marks unless they were set. */
import { spanOf } from "../measures.js";
import type { Interval, Mark } from "../scene.js";
import { labelsFor, roundedOut, roundedWithTicks, ticksWithin, widened } from "../ticks.js";
import { marksOf } from "./marks.js";
import type { GraphicsObject } from "./objects.js";
import { linesOf } from "./styles.js";

export type Direction = "x" | "y" | "z";

export interface Scale {
  readonly limits: Interval;
  readonly ticks: readonly number[];
  readonly isLog: boolean;
}

function unionOf(planes: readonly Float64Array[]): Interval | null {
  let [low, high] = [Infinity, -Infinity];
  for (const [least, most] of planes.map(spanOf)) [low, high] = [Math.min(low, least), Math.max(high, most)];
  return low <= high ? [low, high] : null;
}

/** A logarithmic axis shows the positive data, or else the negative. */
export function dataRange(marks: readonly Mark[], direction: Direction, isLog: boolean): Interval | null {
  const planes = marks.flatMap((mark) => (mark.kind === "text" ? [] : (mark[direction] ?? []))) as Float64Array[];
  if (!isLog) return unionOf(planes);
  const withSign = (sign: number): Interval | null =>
    unionOf(planes.map((plane) => plane.map((value) => (value * sign > 0 ? value : NaN))));
  return withSign(1) ?? withSign(-1);
}

/** After `axis equal`, whichever of x and y would leave room to spare in the box is widened to fill it. */
function filling(axes: GraphicsObject, direction: Direction, marks: readonly Mark[]): Interval | null {
  const [x, y] = (["x", "y"] as const).map((k) => (axes.isAuto(`${k}lim`) ? dataRange(marks, k, false) : null));
  if (x === null || y === null || direction === "z" || axes.numbers("view")[1] !== 90) return null;
  const [place, size] = [axes.numbers("position"), (axes.parent as GraphicsObject).numbers("position")];
  const shape = (place[2] * size[2]) / (place[3] * size[3]);
  const [[low, high], wanted] = direction === "x" ? [x, (y[1] - y[0]) * shape] : [y, (x[1] - x[0]) / shape];
  const spare = Math.max(wanted - (high - low), 0) / 2;
  return Number.isFinite(spare) ? [low - spare, high + spare] : null;
}

/** Adds a margin of 7% of the range on each side. */
function padded([low, high]: Interval, isLog: boolean): Interval {
  const [margin, factor] = [0.07 * (high - low), (high / low) ** 0.07];
  return isLog ? [low / factor, high * factor] : [low - margin, high + margin];
}

export function scaleOf(axes: GraphicsObject, direction: Direction, marks: () => readonly Mark[]): Scale {
  const isLog = axes.word(`${direction}scale`) === "log";
  const manualTicks = axes.isAuto(`${direction}tick`) ? null : [...axes.numbers(`${direction}tick`)];
  const within = (limits: Interval): Scale => ({ limits, isLog, ticks: manualTicks ?? ticksWithin(limits, isLog) });
  const method = axes.word(`${direction}limitmethod`);
  const isTight = method !== "tickaligned";
  const fitted = (): Interval => {
    const range =
      (method === "fill" && !isLog && filling(axes, direction, marks())) || dataRange(marks(), direction, isLog);
    if (range === null) return isLog ? [0.1, 1] : [0, 1];
    if (method === "padded") return padded(widened(range), isLog);
    return isTight ? widened(range) : roundedOut(widened(range), isLog);
  };
  if (axes.isAuto(`${direction}lim`))
    return isTight || manualTicks ? within(fitted()) : { ...roundedWithTicks(fitted(), isLog), isLog };
  let [low, high] = axes.numbers(`${direction}lim`);
  if (low === -Infinity || (isLog && low <= 0 && high > 0)) low = Math.min(fitted()[0], high);
  if (high === Infinity || (isLog && high === 0)) high = Math.max(fitted()[1], low);
  if (!Number.isFinite(high - low) || (isLog && !(low * Math.sign(high) > 0))) return within(fitted());
  return within(low < high ? [low, high] : widened([high, low]));
}

export function scaleOfAxes(axes: GraphicsObject, direction: Direction): Scale {
  return scaleOf(axes, direction, () => marksOf(axes));
}

/** The tick labels that were set, as byte strings. */
export function givenLabelsOf(axes: GraphicsObject, direction: Direction): string[] | null {
  return axes.isAuto(`${direction}ticklabel`) ? null : linesOf(axes.get(`${direction}ticklabel`));
}

export function labelsOf(axes: GraphicsObject, direction: Direction, { ticks, isLog }: Scale): string[] {
  return labelsFor(ticks, isLog, givenLabelsOf(axes, direction));
}

export function colorLimitsOf(axes: GraphicsObject, marks: readonly Mark[] = marksOf(axes)): Interval {
  const planes = marks.flatMap((mark) =>
    mark.kind !== "text" && mark.colors?.mapping === "scaled" ? [mark.colors.values] : [],
  );
  const fitted = unionOf(planes) ?? [0, 1];
  const [low, high] = axes.isAuto("clim")
    ? fitted
    : axes.numbers("clim").map((limit, k) => (Number.isFinite(limit) ? limit : fitted[k]));
  return low < high ? [low, high] : [low - 1, low + 1];
}

/** Zooming, panning and turning in the model. An axes remembers where it was before, so that it can go back. */
import type { Value } from "../../values/index.js";
import { hasSameLimits, isSameInterval, isSameViewpoint } from "../exploring/viewpoint.js";
import type { Interval, ViewChange, Viewpoint } from "../scene.js";
import { scaleOfAxes } from "./limits.js";
import { DIRECTIONS, type GraphicsObject, type Tree } from "./objects.js";

const PROPERTIES = ["view", ...DIRECTIONS.flatMap((direction) => [`${direction}lim`, `${direction}limmode`])];

interface Excursion {
  readonly home: Viewpoint;
  /** The values of `PROPERTIES` at home. */
  readonly before: readonly Value[];
  /** Their values after the last move. Any others were set by the script, which thereby makes a new home. */
  readonly after: readonly Value[];
}

const EXCURSIONS = new WeakMap<GraphicsObject, Excursion>();

const valuesOf = (axes: GraphicsObject): Value[] => PROPERTIES.map((name) => axes.get(name));

function excursionOf(axes: GraphicsObject): Excursion | undefined {
  const excursion = EXCURSIONS.get(axes);
  return excursion?.after.every((value, k) => value === axes.get(PROPERTIES[k])) ? excursion : undefined;
}

export const idOf = (axes: GraphicsObject): string => `${axes.handle} ${axes.resets}`;

export function axesWithId(tree: Tree, id: string): GraphicsObject | undefined {
  const axes = tree.find(parseFloat(id));
  return axes?.kind === "axes" && idOf(axes) === id ? axes : undefined;
}

export const homeOf = (axes: GraphicsObject): Viewpoint | null => excursionOf(axes)?.home ?? null;

/** Makes the present viewpoint the one to go back to. */
export const settle = (axes: GraphicsObject): void => void EXCURSIONS.delete(axes);

function presentViewpoint(axes: GraphicsObject): Viewpoint {
  const [x, y, z] = DIRECTIONS.map((direction): Interval => scaleOfAxes(axes, direction).limits);
  const [azimuth, elevation] = axes.numbers("view");
  return { limits: [x, y, z], view: [azimuth, elevation] };
}

/** Limits that come home follow the data again, if they did so before. */
export function moveTo(axes: GraphicsObject, target: Viewpoint): void {
  const { home, before } = excursionOf(axes) ?? { home: presentViewpoint(axes), before: valuesOf(axes) };
  PROPERTIES.forEach((name, k) => axes.values.set(name, before[k]));
  axes.set({ view: target.view });
  if (isSameViewpoint(target, home)) return settle(axes);
  if (!hasSameLimits(target, home)) {
    const [xlim, ylim, zlim] = target.limits;
    axes.set({ xlim, ylim, zlim: isSameInterval(zlim, home.limits[2]) ? undefined : zlim });
  }
  EXCURSIONS.set(axes, { home, before, after: valuesOf(axes) });
}

export function applyChange(tree: Tree, change: ViewChange): void {
  const axes = axesWithId(tree, change.axes);
  if (axes === undefined) return;
  axes.viewStamp = change.stamp;
  moveTo(axes, change);
}

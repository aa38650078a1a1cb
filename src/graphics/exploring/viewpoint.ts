/** The arithmetic of zooming, panning and turning, which the model and the pages share. */
import type { AxesScene, Interval, Ruler, Triple, Viewpoint } from "../scene.js";
import { graduation, ticksWithin } from "../ticks.js";

/** Limits that are nearer than this share of their size would have no numbers left for ticks. */
const NARROWEST = 1e-12;

const triple = <T>(at: (k: number) => T): Triple<T> => [at(0), at(1), at(2)];

export function viewpointOf({ rulers, view }: AxesScene): Viewpoint {
  return { limits: triple((k) => rulers[k].limits), view };
}

export const isSameInterval = (a: Interval, b: Interval): boolean => a[0] === b[0] && a[1] === b[1];
export const hasSameLimits = (a: Viewpoint, b: Viewpoint): boolean =>
  a.limits.every((limits, k) => isSameInterval(limits, b.limits[k]));
export const isSameViewpoint = (a: Viewpoint, b: Viewpoint): boolean =>
  hasSameLimits(a, b) && isSameInterval(a.view, b.view);

/** Whether the view is from straight above, as that of a two-dimensional plot is. */
export const isFromAbove = ([azimuth, elevation]: Interval): boolean => azimuth % 360 === 0 && elevation === 90;

/** The value that lies at a share of a ruler's length, which may be beyond its ends. */
export function valueAt({ limits: [low, high], isLog, isReversed }: Ruler, share: number): number {
  const part = isReversed ? 1 - share : share;
  return isLog ? low * (high / low) ** part : low + part * (high - low);
}

/** Gives each ruler the limits that lie at two shares of it. Nothing moves if numbers cannot hold the result. */
function reframed(axes: AxesScene, endsOf: (k: number) => Interval): Viewpoint {
  const limits = triple((k): Interval => {
    const [ruler, shares] = [axes.rulers[k], endsOf(k)];
    if (isSameInterval(shares, [0, 1]) || (k === 2 && isFromAbove(axes.view))) return ruler.limits;
    const [a, b] = shares.map((share) => valueAt(ruler, share));
    return a < b ? [a, b] : [b, a];
  });
  const isUsable = ([low, high]: Interval, k: number): boolean =>
    limits[k] === axes.rulers[k].limits ||
    (Number.isFinite(axes.rulers[k].isLog ? high / low + low / high : high - low) &&
      high - low > NARROWEST * Math.abs(high));
  return limits.every(isUsable) ? { limits, view: axes.view } : viewpointOf(axes);
}

/** Magnifies along each ruler by its factor. The point whose shares are `fixed` stays where it is. */
export function zoomed(
  axes: AxesScene,
  factors: readonly number[],
  fixed: readonly number[] = [0.5, 0.5, 0.5],
): Viewpoint {
  return reframed(axes, (k) => [fixed[k] - fixed[k] / factors[k], fixed[k] + (1 - fixed[k]) / factors[k]]);
}

/** Moves the data by a share of each ruler. */
export function panned(axes: AxesScene, step: readonly number[]): Viewpoint {
  return reframed(axes, (k) => [0 - step[k], 1 - step[k]]);
}

/** Adds degrees to the azimuth and the elevation. */
export function turned(axes: AxesScene, [around, up]: Interval): Viewpoint {
  const tidy = (degrees: number): number => Math.round(10 * degrees) / 10 + 0;
  const azimuth = axes.view[0] + around;
  const elevation = Math.min(Math.max(axes.view[1] + up, -90), 90);
  return { ...viewpointOf(axes), view: [tidy(azimuth - 360 * Math.round(azimuth / 360)), tidy(elevation)] };
}

/** The axes as the model would give it from that viewpoint, with its ticks worked out again. */
export function seenFrom(axes: AxesScene, { limits, view }: Viewpoint): AxesScene {
  const rulers = triple((k) => {
    const ruler = axes.rulers[k];
    if (isSameInterval(limits[k], ruler.limits)) return ruler;
    const ticks = ruler.givenTicks ?? ticksWithin(limits[k], ruler.isLog);
    return { ...ruler, ...graduation(limits[k], ticks, ruler.isLog, ruler.givenLabels) };
  });
  return { ...axes, rulers, view };
}

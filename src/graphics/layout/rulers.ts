/** What flat and three-dimensional axes share: tick labels that keep apart, and grid lines. */
import type { Primitive } from "../drawing.js";
import { radians } from "../measures.js";
import type { AxesScene, Interval, Ruler } from "../scene.js";
import { shareAlong } from "./projection.js";
import { type Point, grown, overlaps, strokeOf, strokes } from "./shapes.js";
import { type Placed, placeByBox, plainLabel } from "./text.js";

/** Between a ruler and its tick labels, and between those and its label. */
export const GAP = 3.5;
const MOST_LABELS = 100;
/** More would only turn the background grey. */
const MOST_MINOR_LINES = 60;
const STRIDES = [1, 2, 4, 5, 10, 20, 50, 100, 200, 500, 1000];

/** The box, grid, ticks and labels of an axes. */
export interface Frame {
  readonly back: readonly Primitive[];
  readonly front: readonly Primitive[];
  readonly labels: readonly Placed[];
}

/** Words that would collide are slanted, and then as few labels are left out as keeps the rest apart. */
export function placeTickLabels(
  axes: AxesScene,
  ruler: Ruler,
  pointAt: (share: number) => Point,
  anchor: Interval,
): Placed[] {
  const { ticks, tickLabels, color } = ruler;
  if (color === null) return [];
  const along = shareAlong(ruler);
  const attempt = (stride: number, angle: number): Placed[] | null => {
    const start =
      Math.max(
        tickLabels.findIndex((text) => text === "0" || text === "10^{0}"),
        0,
      ) % stride;
    const shown = ticks
      .map((_, i) => i)
      .filter((i) => i % stride === start && tickLabels[i] !== "" && along(ticks[i]) > -1);
    if (shown.length > MOST_LABELS) return null;
    const isSlanted = anchor[0] === 0.5 && angle % 90 !== 0;
    const corner: Interval = isSlanted ? [angle > 0 === (anchor[1] === 0) ? 0.92 : 0.08, anchor[1]] : anchor;
    const points = shown.map((i) => pointAt(along(ticks[i])));
    const placed = shown.map((i, k) =>
      placeByBox(plainLabel(tickLabels[i], { ...axes.font, color }, [0.5, 0.5], angle), points[k], corner),
    );
    const collides = (k: number): boolean =>
      isSlanted
        ? Math.abs((points[k][0] - points[k - 1][0]) * Math.sin(radians(angle))) < axes.font.size
        : overlaps(
            { ...grown(placed[k].box, -0.5), left: placed[k].box.left - 3, right: placed[k].box.right + 3 },
            placed[k - 1].box,
          );
    return placed.some((_, k) => k > 0 && collides(k)) ? null : placed;
  };
  const areWords = anchor[0] === 0.5 && ruler.tickLabelAngle === 0 && tickLabels.some((text) => /\p{L}{2}/u.test(text));
  let placed = areWords ? attempt(1, 0) : null;
  for (const stride of STRIDES) placed ??= attempt(stride, areWords ? 45 : ruler.tickLabelAngle);
  return placed ?? [];
}

/** `linesAt` gives the lines that cross a ruler at a share of its length. */
export function gridLines(
  { grid, lineWidth }: AxesScene,
  ruler: Ruler,
  linesAt: (share: number) => number[][],
): Primitive[] {
  const along = shareAlong(ruler);
  const draw = (ticks: readonly number[], style: string, alpha: number): Primitive[] =>
    style === "none"
      ? []
      : strokes(
          ticks
            .map(along)
            .filter((share) => share > -1)
            .flatMap(linesAt),
          strokeOf(grid.color, lineWidth, style),
          alpha,
        );
  return [
    ...(ruler.hasMinorGrid && ruler.minorTicks.length <= MOST_MINOR_LINES ? draw(ruler.minorTicks, ":", 0.25) : []),
    ...(ruler.hasGrid ? draw(ruler.ticks, grid.style, grid.alpha) : []),
  ];
}

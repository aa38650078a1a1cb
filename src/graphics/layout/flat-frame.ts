import type { Box, Primitive } from "../drawing.js";
import { withinUnit } from "../measures.js";
import type { AxesScene, Interval } from "../scene.js";
import { shareAlong } from "./projection.js";
import { type Frame, GAP, gridLines, placeTickLabels } from "./rulers.js";
import { type Point, boxHeight, boxWidth, contains, rectangle, strokeOf, strokes, union } from "./shapes.js";
import { type Placed, fitted, placeByBox } from "./text.js";

/** The frame of a two-dimensional plot. `outer` is all the room that its labels may take. */
export function flatFrame(axes: AxesScene, box: Box, outer: Box): Frame {
  const back: Primitive[] = rectangle(box, axes.background, null);
  const front: Primitive[] = [];
  const labels: Placed[] = [];
  const tickLength = Math.min(Math.max(0.01 * Math.max(boxWidth(box), boxHeight(box)), 2), 5);
  for (const isUpright of [false, true]) {
    const [ruler, other] = isUpright ? [axes.rulers[1], axes.rulers[0]] : axes.rulers;
    /** `across` is the share along the other ruler, and `offset` points further that way. */
    const at = (share: number, across: number, offset = 0): Point =>
      isUpright
        ? [box.left + across * boxWidth(box) + offset, box.bottom - share * boxHeight(box)]
        : [box.left + share * boxWidth(box), box.bottom - across * boxHeight(box) - offset];
    back.push(...gridLines(axes, ruler, (share) => [[...at(share, 0), ...at(share, 1)]]));

    const side = ruler.side === "origin" ? withinUnit(shareAlong(other)(0) || 0) : Number(ruler.side === "far");
    const outward = side === 1 ? 1 : -1;
    const along = shareAlong(ruler);
    const edge = (across: number): number[][] => {
      const length = tickLength * (across === 1 ? -1 : 1) * (axes.ticksPointOut ? -1 : 1);
      const marks = (ticks: readonly number[], reach: number): number[][] =>
        ticks
          .map(along)
          .filter((share) => share > -1)
          .map((share) => [...at(share, across), ...at(share, across, reach)]);
      return [
        [...at(0, across), ...at(1, across)],
        ...marks(ruler.ticks, length),
        ...marks(ruler.hasMinorTicks ? ruler.minorTicks : [], length / 2),
      ];
    };
    const sides = axes.hasBox ? new Set([0, 1, side]) : [side];
    if (ruler.color) front.push(...strokes([...sides].flatMap(edge), strokeOf(ruler.color, axes.lineWidth)));

    const anchor: Interval = isUpright ? [(1 - outward) / 2, 0.5] : [0.5, (1 + outward) / 2];
    const clearance = GAP + (axes.ticksPointOut ? tickLength : 0);
    const tickLabels = placeTickLabels(axes, ruler, (share) => at(share, side, outward * clearance), anchor);
    // Where the rulers cross, a label would be struck through.
    const isInside = side > 0 && side < 1;
    const crossing = at(along(0), side, outward * (clearance + 1));
    labels.push(
      ...tickLabels.filter((label) => !(isInside && other.side === "origin" && contains(label.box, ...crossing))),
    );
    if (ruler.label === null) continue;
    if (isInside) {
      labels.push(placeByBox({ ...ruler.label, angle: 0 }, at(1, side, 2 * GAP), isUpright ? [0, 0] : [1, 1]));
      continue;
    }
    const taken = tickLabels.reduce((all, label) => union(all, label.box), box);
    const [x, y] = at(0.5, 0);
    const point: Point = isUpright
      ? [outward > 0 ? taken.right + GAP : taken.left - GAP, y]
      : [x, outward > 0 ? taken.top - GAP : taken.bottom + GAP / 2];
    const room = isUpright
      ? 2 * Math.min(y - outer.top, outer.bottom - y)
      : 2 * Math.min(x - outer.left, outer.right - x);
    labels.push(placeByBox(fitted(ruler.label, room), point, anchor));
  }
  return { back, front, labels };
}

import type { Primitive } from "../drawing.js";
import type { AxesScene, Interval, Triple } from "../scene.js";
import { type Projection, shareAlong } from "./projection.js";
import { type Frame, GAP, gridLines, placeTickLabels } from "./rulers.js";
import { type Point, grown, overlaps, polygon, strokeOf, strokes } from "./shapes.js";
import { type Placed, placeByBox } from "./text.js";

const TICK_LENGTH = 4;
const RULERS = [0, 1, 2];

function moved(corner: Triple<number>, k: number, share: number): Triple<number> {
  return corner.with(k, share) as unknown as Triple<number>;
}

/** The frame of a three-dimensional plot: three walls behind the data, and a ruler along three outer edges. */
export function solidFrame(axes: AxesScene, projection: Projection): Frame {
  const { right, down, near } = projection;
  const [farX, farY, farZ] = near.map((part) => (part >= 0 ? 0 : 1));
  const far: Triple<number> = [farX, farY, farZ];
  const path = (...corners: Triple<number>[]): number[] => corners.flatMap((corner) => projection.at(corner));
  const length = (k: number): number => Math.hypot(right[k], down[k]);
  const walls = RULERS.map((k) => {
    const [a, b] = RULERS.filter((other) => other !== k);
    const start = moved(moved(far, a, 0), b, 0);
    return path(start, moved(start, a, 1), moved(moved(start, a, 1), b, 1), moved(start, b, 1));
  });
  const back: Primitive[] = walls.flatMap((wall) => polygon(wall, axes.background, null));
  const front: Primitive[] = [];
  const labels: Placed[] = [];

  for (const k of RULERS.filter((ruler) => length(ruler) > 1)) {
    const ruler = axes.rulers[k];
    const others = RULERS.filter((other) => other !== k);
    const crossing = (share: number): number[][] =>
      others.map((other) => path(moved(moved(far, k, share), other, 0), moved(moved(far, k, share), other, 1)));
    back.push(...gridLines(axes, ruler, crossing));

    // The ruler runs along the outer edge of a wall: the leftmost if it is upright, and otherwise the lowest.
    const isUpright = Math.abs(right[k]) < 1e-6;
    const remoteness = (other: number): number => {
      const [x, y] = projection.at(moved(moved(far, k, 0.5), other, 1 - far[other]));
      return isUpright ? -x : y;
    };
    const away = remoteness(others[0]) >= remoteness(others[1]) ? others[0] : others[1];
    const edge = moved(far, away, 1 - far[away]);
    const sign = far[away] === 0 ? 1 : -1;
    const [dx, dy] = isUpright
      ? [-1, 0]
      : length(away) > 1
        ? [(sign * right[away]) / length(away), (sign * down[away]) / length(away)]
        : [0, 1];
    const at = (share: number, offset = 0): Point => {
      const [x, y] = projection.at(moved(edge, k, share));
      return [x + dx * offset, y + dy * offset];
    };
    const ticks = ruler.ticks
      .map(shareAlong(ruler))
      .filter((share) => share > -1)
      .map((share) => [...at(share), ...at(share, TICK_LENGTH)]);
    const pen = ruler.color && strokeOf(ruler.color, axes.lineWidth);
    if (pen) front.push(...strokes([[...at(0), ...at(1)], ...ticks], pen));
    if (pen && axes.hasBox) back.push(...polygon(walls[k], null, pen));

    const anchor: Interval = isUpright
      ? [1, 0.5]
      : [Math.abs(dx) < 0.3 ? 0.5 : dx < 0 ? 1 : 0, Math.abs(dy) < 0.2 ? 0.5 : 0];
    const isClear = ({ box }: Placed): boolean => !labels.some((label) => overlaps(grown(label.box, -1), box));
    const labelPoint = (share: number): Point => {
      const [x, y] = at(share, TICK_LENGTH + GAP);
      // The foot of an upright ruler is also the end of another, which has its own label there.
      return [x, isUpright ? Math.min(y, Math.max(at(0)[1], at(1)[1]) - 0.4 * axes.font.size) : y];
    };
    labels.push(...placeTickLabels(axes, ruler, labelPoint, anchor).filter(isClear));
    if (ruler.label === null) continue;
    // The label moves away from the ruler until it is clear of the tick labels.
    const label = isUpright || ruler.label.angle !== 90 ? ruler.label : { ...ruler.label, angle: 0 };
    const [x, y] = at(0.5);
    const [outX, outY] = isUpright
      ? [-1, 0]
      : [(-down[k] / length(k)) * Math.sign(right[k]), Math.abs(right[k]) / length(k)];
    const corner: Interval = isUpright ? anchor : [Math.abs(outX) < 0.15 ? 0.5 : outX < 0 ? 1 : 0, 0];
    for (let offset = TICK_LENGTH + 1.6 * axes.font.size; ; offset += 2) {
      const placed = placeByBox(label, [x + outX * offset, y + outY * offset], corner);
      if (!isClear({ ...placed, box: grown(placed.box, 3.5) }) && offset < 200) continue;
      labels.push(placed);
      break;
    }
  }
  return { back, front, labels };
}

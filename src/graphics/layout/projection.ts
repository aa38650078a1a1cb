/** From data to the page. A flat plot is the view from straight above. */
import type { Box } from "../drawing.js";
import { isFromAbove } from "../exploring/viewpoint.js";
import { radians, withinUnit } from "../measures.js";
import type { AxesScene, Points, Ruler, Triple } from "../scene.js";
import { type Point, boxAt, boxHeight, boxWidth } from "./shapes.js";

/** How far outside the box a point is allowed to be, in box lengths, so that lengths stay finite. */
const FAR = 1e9;

export interface Projected {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Greater is nearer. */
  readonly depth: Float64Array;
}

/** Where a value lies along a ruler: from 0 to 1 within its limits, and NaN if it has no place. */
export function shareAlong({ limits: [low, high], isLog, isReversed }: Ruler): (value: number) => number {
  const span = isLog ? Math.log(Math.abs(high)) - Math.log(Math.abs(low)) : high / 2 - low / 2;
  return (value) => {
    const share = (isLog ? Math.log(value * Math.sign(low)) - Math.log(Math.abs(low)) : value / 2 - low / 2) / span;
    return Number.isFinite(share) ? Math.min(Math.max(isReversed ? 1 - share : share, -FAR), FAR) : NaN;
  };
}

const dot = (row: readonly number[], u: number, v: number, w: number): number =>
  row[0] * (u - 0.5) + row[1] * (v - 0.5) + row[2] * (w - 0.5);

export class Projection {
  readonly isFlat: boolean;
  /** What the axes' box covers: the room that it was given, or less if its proportions are fixed. */
  readonly box: Box;
  /** How a step along each ruler moves a point to the right, down and towards the viewer. */
  readonly right: readonly number[];
  readonly down: readonly number[];
  readonly near: readonly number[];

  constructor(
    readonly axes: AxesScene,
    room: Box,
  ) {
    const [azimuth, elevation] = axes.view.map(radians);
    this.isFlat = isFromAbove(axes.view);
    const [ca, sa, ce, se] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation), Math.sin(elevation)];
    const sides = axes.aspect ?? [1, 1, 1];
    const scaled = (row: number[]): number[] => row.map((part, k) => (Math.abs(part) < 1e-9 ? 0 : part * sides[k]));
    const [right, down] = [scaled([ca, sa, 0]), scaled([se * sa, -se * ca, -ce])];
    const [width, height] = [right, down].map((row) => row.reduce((sum, part) => sum + Math.abs(part), 0));
    let [across, along] = [boxWidth(room) / width, boxHeight(room) / height];
    if (axes.aspect !== null) across = along = Math.min(across, along);
    this.right = right.map((part) => part * across);
    this.down = down.map((part) => part * along);
    this.near = scaled([ce * sa, -ce * ca, se]);
    const [left, top] = [(room.left + room.right - width * across) / 2, (room.top + room.bottom - height * along) / 2];
    this.box = boxAt(left, top, width * across, height * along);
  }

  /** A point given by its shares along the three rulers. */
  at([u, v, w]: Triple<number>): Point {
    const { left, top, right, bottom } = this.box;
    return [(left + right) / 2 + dot(this.right, u, v, w), (top + bottom) / 2 + dot(this.down, u, v, w)];
  }

  /** The shortest step along the three rulers that moves a point so far on the page. */
  stepFor([dx, dy]: Point): number[] {
    const { right, down } = this;
    const product = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    const [rr, rd, dd] = [product(right, right), product(right, down), product(down, down)];
    const [a, b] = [dd * dx - rd * dy, rr * dy - rd * dx].map((part) => part / (rr * dd - rd * rd));
    return right.map((part, k) => a * part + b * down[k]);
  }

  /** The shares of the point that is drawn at a place of the page and is nearest to the middle of the box. */
  sharesAt([x, y]: Point): number[] {
    const [centreX, centreY] = this.at([0.5, 0.5, 0.5]);
    return this.stepFor([x - centreX, y - centreY]).map((step) => 0.5 + step);
  }

  /** Where points lie along the three rulers. With `floorsLogs`, what a logarithmic one cannot show is at its start. */
  shares(points: Points, floorsLogs = false): Triple<Float64Array> {
    const [u, v, w] = [points.x, points.y, points.z].map((plane, k) => {
      const ruler = this.axes.rulers[k];
      const along = shareAlong(ruler);
      if (plane === null) return new Float64Array(points.x.length).fill(withinUnit(along(0) || 0));
      return plane.map(floorsLogs && ruler.isLog ? (value) => along(value <= 0 ? ruler.limits[0] : value) : along);
    });
    return [u, v, w];
  }

  place([u, v, w]: readonly ArrayLike<number>[]): Projected {
    const [x, y, depth] = [0, 1, 2].map(() => new Float64Array(u.length));
    const [centreX, centreY] = this.at([0.5, 0.5, 0.5]);
    for (let i = 0; i < x.length; i++) {
      x[i] = centreX + dot(this.right, u[i], v[i], w[i]);
      y[i] = centreY + dot(this.down, u[i], v[i], w[i]);
      depth[i] = dot(this.near, u[i], v[i], w[i]);
    }
    return { x, y, depth };
  }

  project(points: Points): Projected {
    return this.place(this.shares(points));
  }
}

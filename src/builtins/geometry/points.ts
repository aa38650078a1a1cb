/** Points in the plane, as the geometric functions take them. */
import { type Call, p } from "../../interpreter/declare.js";
import { type Value, realParts } from "../../values/index.js";

export type Point = readonly [x: number, y: number];

/** From two arrays of coordinates, or from the two columns of one. */
export function pointsOf(call: Call, x: Value, y?: Value): Point[] {
  const first = p.realArray("X").check(x, call);
  if (y === undefined && (first.dims.length > 2 || first.dims[1] !== 2))
    throw call.error("X must be a matrix with 2 columns");
  const all = realParts(first);
  const [xs, ys] =
    y === undefined
      ? [all.subarray(0, first.rows), all.subarray(first.rows)]
      : [all, realParts(p.realArray("Y").check(y, call))];
  if (xs.length !== ys.length) throw call.error("X and Y must be the same size");
  return Array.from(xs, (across, i) => [across, ys[i]]);
}

export function finitePointsOf(call: Call, x: Value, y?: Value): Point[] {
  const points = pointsOf(call, x, y);
  if (!points.every((point) => point.every(Number.isFinite)))
    throw call.error("input points contains INF or NAN values");
  return points;
}

/** Twice the area of the triangle, which is positive if its corners run anticlockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

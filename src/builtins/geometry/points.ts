/** Points in the plane and in space, as the geometric functions take them. */
import { type Call, p } from "../../interpreter/declare.js";
import type { Coordinates } from "../../numeric/geometry/orientation.js";
import { positions } from "../../numeric/linear/matrix.js";
import { concatenate } from "../../operations/index.js";
import {
  type NumArray,
  type Value,
  checkedContainerCount,
  isArrayValue,
  isChar,
  isEmpty,
  realParts,
} from "../../values/index.js";
import { warnOnce } from "../options.js";
import { asVector, tabulatedValue } from "../linear-algebra/operands.js";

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

/** The rows of a matrix, as points in any number of dimensions. */
export function rowsOf(array: NumArray): number[][] {
  const [all, columns] = [realParts(array), positions(array.numel / array.rows || 0)];
  return positions(checkedContainerCount(array.rows)).map((i) => columns.map((j) => all[i + j * array.rows]));
}

export const finiteRows = p.paramKind("a real matrix with a point in each row", (value, call) => {
  const array = p.realArray("X").check(value, call);
  if (!realParts(array).every(Number.isFinite)) throw call.error("input points contains INF or NAN values");
  return array.dims.length === 2 ? rowsOf(array) : undefined;
});

/** Lists of positions, which count from 0, as rows of indices. */
export function indexRows(lists: readonly (readonly number[])[], width: number): Value {
  return tabulatedValue(lists.length, width, (i, j) => lists[i - 1][j - 1] + 1);
}

/** Points in space, from three arrays of coordinates, as the rows of a matrix. */
export function joinedColumns(coordinates: readonly Value[], call: Call): Value {
  const columns = coordinates.map((each) => asVector(p.realArray("each coordinate").check(each, call)));
  if (columns.some(({ numel }) => numel !== columns[0].numel)) throw call.error("X, Y, and Z must be the same size");
  return concatenate(columns, 1);
}

const QHULL_OPTIONS = p.texts("OPTIONS");

/** Octave hands its last argument to Qhull, where it chiefly says how to cope with degenerate points. Ours needs no help. */
export function warnOfOptions(options: Value | undefined, call: Call): void {
  if (options === undefined || isEmpty(options)) return;
  QHULL_OPTIONS.check(options, call);
  warnOnce("octavo does not use Qhull, so OPTIONS have no effect", call);
}

/** The one to three arrays of coordinates that come before the options. */
export function coordinatesIn(call: Call): Value[] {
  const last = call.args[call.args.length - 1];
  const hasOptions = call.args.length === 4 || (call.args.length > 1 && (isChar(last) || !isArrayValue(last)));
  if (hasOptions) warnOfOptions(last, call);
  return hasOptions ? call.args.slice(0, -1) : call.args;
}

/** The position of the nearest of `points`, and its distance. */
export function nearestTo(
  at: Coordinates,
  points: readonly Coordinates[],
  call: Call,
): [index: number, distance: number] {
  call.runtime.poll();
  let [best, least] = [NaN, Infinity];
  points.forEach((point, i) => {
    let squares = 0;
    for (let k = 0; k < at.length; k++) squares += (point[k] - at[k]) ** 2;
    if (squares < least) [best, least] = [i, squares];
  });
  return [best, Math.sqrt(least)];
}

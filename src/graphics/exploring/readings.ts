/** The values in a figure that a reader can point at. */
import { generalText } from "../../text/numbers.js";
import { isInCube } from "../layout/cube.js";
import type { Projection } from "../layout/projection.js";
import { type Point, contains } from "../layout/shapes.js";
import type { ColorData, ImageMark, Mark, Points } from "../scene.js";
import { valueAt } from "./viewpoint.js";

/** In points: how near the pointer must be to a data point. */
const REACH = 12;
const DIGITS = 5;

export interface Reading {
  readonly text: string;
  /** Where it is on the page. */
  readonly point: Point;
}

/** The points of one mark. */
export interface Series {
  readonly count: number;
  /** Null for a point that is not on show. */
  at(index: number): Reading | null;
  /** The index of the point that is nearest to a place of the page, and how far it is. */
  nearest(point: Point): readonly [index: number, distance: number];
}

/** After deep zooming, neighbours differ only in their later digits. */
function coordinatesText({ axes, isFlat }: Projection, values: readonly (number | undefined)[]): string {
  const [x = NaN, y = NaN] = values;
  if (axes.role === "polar") {
    const degrees = ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360;
    return `θ = ${generalText(degrees, DIGITS)}°, r = ${generalText(Math.hypot(x, y), DIGITS)}`;
  }
  const texts = values.flatMap((value, k) => {
    if (value === undefined || (k === 2 && isFlat && value === 0)) return [];
    const [low, high] = axes.rulers[k].limits;
    const more = Math.max(Math.floor(Math.log10(Math.abs(high) / (high - low))), 0) || 0;
    return `${"xyz"[k]} = ${generalText(value, Math.min(DIGITS + more, 17))}`;
  });
  return texts.join(", ");
}

function colorText({ values, mapping }: ColorData, index: number, count: number): string {
  if (mapping !== "rgb") return `, value = ${generalText(values[index], DIGITS)}`;
  return `, colour = [${[0, 1, 2].map((k) => generalText(values[index + k * count], 3)).join(" ")}]`;
}

function pointSeries(points: Points, colors: ColorData | undefined, projection: Projection): Series {
  const count = points.x.length;
  const shares = projection.shares(projection.isFlat ? { ...points, z: null } : points);
  const { x, y } = projection.place(shares);
  const isShown = (i: number): boolean => isInCube(shares.map((plane) => plane[i]));
  return {
    count,
    at(i) {
      if (!isShown(i)) return null;
      const hasValue =
        colors?.mapping === "scaled" && colors.values.length === count && colors.values[i] !== points.z?.[i];
      const place = coordinatesText(projection, [points.x[i], points.y[i], points.z?.[i]]);
      return { text: place + (hasValue ? colorText(colors, i, count) : ""), point: [x[i], y[i]] };
    },
    nearest([px, py]) {
      let [best, least] = [0, Infinity];
      for (let i = 0; i < count; i++) {
        const square = (x[i] - px) ** 2 + (y[i] - py) ** 2;
        if (square < least && isShown(i)) [best, least] = [i, square];
      }
      return [best, Math.sqrt(least)];
    },
  };
}

function imageSeries(image: ImageMark, projection: Projection): Series {
  const { rows, columns } = image;
  const corners = projection.project(image);
  const middle = (ends: Float64Array, cell: number, cells: number): number =>
    ends[0] + ((cell + 0.5) / cells) * (ends[1] - ends[0]);
  return {
    count: rows * columns,
    at(i) {
      const [row, column] = [i % rows, Math.floor(i / rows)];
      const [x, y] = [middle(image.x, column, columns), middle(image.y, row, rows)];
      const placed = projection.project({ x: Float64Array.of(x), y: Float64Array.of(y), z: null });
      const point = [placed.x[0], placed.y[0]] as const;
      const text = coordinatesText(projection, [x, y]) + colorText(image.colors, i, rows * columns);
      return contains(projection.box, ...point) ? { text, point } : null;
    },
    nearest([px, py]) {
      const column = Math.floor(((px - corners.x[0]) / (corners.x[1] - corners.x[0])) * columns);
      const row = Math.floor(((py - corners.y[0]) / (corners.y[1] - corners.y[0])) * rows);
      // A line that is drawn over the image wins wherever it is within reach.
      return [row + column * rows, row >= 0 && row < rows && column >= 0 && column < columns ? REACH : Infinity];
    },
  };
}

export function seriesIn(projection: Projection): Series[] {
  return projection.axes.marks.flatMap((mark: Mark) => {
    if (mark.kind === "image") return projection.isFlat ? imageSeries(mark, projection) : [];
    if (mark.kind === "text" || mark.readings === null) return [];
    return pointSeries(mark.readings ?? mark, mark.colors, projection);
  });
}

/** The data point within reach of a place of the page, if there is one. */
export function nearestReading(all: readonly Series[], point: Point): Reading | null {
  const found = all.map((series) => ({ series, near: series.nearest(point) })).sort((a, b) => a.near[1] - b.near[1]);
  return found.length > 0 && found[0].near[1] <= REACH ? found[0].series.at(found[0].near[0]) : null;
}

/** The x and y that are drawn at a place of the page. */
export function coordinatesAt(projection: Projection, point: Point): Point {
  const [u, v] = projection.sharesAt(point);
  return [valueAt(projection.axes.rulers[0], u), valueAt(projection.axes.rulers[1], v)];
}

/** The place itself, which has no single value in three dimensions. */
export function placeReading(projection: Projection, point: Point): Reading | null {
  return projection.isFlat ? { text: coordinatesText(projection, coordinatesAt(projection, point)), point } : null;
}

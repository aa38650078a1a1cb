/** The marks of lines, and of the plots that are made of lines and simple shapes. */
import { dimsOf } from "../../values/index.js";
import { spanOf, withinUnit } from "../measures.js";
import type { FacesMark, LineMark, Mark, Points } from "../scene.js";
import type { GraphicsObject } from "./objects.js";
import { alphaOf, colorDataOf, markerOf, paintOf, penOf } from "./styles.js";

/** While a script sets one coordinate after another their lengths differ, so the shortest counts. */
export function pointsOf(object: GraphicsObject): Points {
  const [x, y] = [object.numbers("xdata"), object.numbers("ydata")];
  const z = object.schema.has("zdata") && object.numbers("zdata").length > 0 ? object.numbers("zdata") : null;
  const count = Math.min(x.length, y.length, z?.length ?? Infinity);
  return { x: x.subarray(0, count), y: y.subarray(0, count), z: z && z.subarray(0, count) };
}

/** `each` points for each of `count` items, which `make` gives as a list of x, a list of y and perhaps one of z. */
export function generated(count: number, each: number, make: (i: number) => readonly (readonly number[])[]): Points {
  const planes = [0, 1, 2].map(() => new Float64Array(count * each));
  let hasDepth = false;
  for (let i = 0; i < count; i++) {
    const lists = make(i);
    hasDepth = lists.length > 2;
    lists.forEach((list, k) => planes[k].set(list, i * each));
  }
  return { x: planes[0], y: planes[1], z: hasDepth ? planes[2] : null };
}

function stroked(object: GraphicsObject, points: Points): LineMark {
  return { kind: "line", ...points, pen: penOf(object, "color"), marker: null };
}

function marked(object: GraphicsObject, points: Points): LineMark {
  return { kind: "line", ...points, pen: null, marker: markerOf(object, object.color("color")) };
}

function filled(object: GraphicsObject, points: Points, corners: number): FacesMark {
  const [fill, pen] = [paintOf(object, "facecolor"), penOf(object, "edgecolor")];
  const colors = { mapping: "scaled", values: Float64Array.of(object.members.indexOf(object) + 1) } as const;
  const isMapped = fill === "data" || pen?.color === "data";
  return {
    kind: "faces",
    ...points,
    corners,
    fill,
    pen,
    alpha: alphaOf(object),
    colors: isMapped ? colors : undefined,
  };
}

export function lineMarks(line: GraphicsObject): Mark[] {
  return [{ ...marked(line, pointsOf(line)), pen: penOf(line, "color") }];
}

export function stairPoints({ x, y }: Points): Points {
  const count = Math.max(2 * x.length - 1, 0);
  const pick = (source: Float64Array, lead: number): Float64Array =>
    new Float64Array(count).map((_, i) => source[(i + lead) >> 1]);
  return { x: pick(x, 1), y: pick(y, 0), z: null };
}

export function stairsMarks(stairs: GraphicsObject): Mark[] {
  return [stroked(stairs, stairPoints(pointsOf(stairs))), marked(stairs, pointsOf(stairs))];
}

export function stemMarks(stem: GraphicsObject): Mark[] {
  const points = pointsOf(stem);
  const { x, y, z } = points;
  const base = stem.number("basevalue");
  const stalks = generated(x.length, 3, (i) =>
    z
      ? [
          [x[i], x[i], NaN],
          [y[i], y[i]],
          [base, z[i]],
        ]
      : [
          [x[i], x[i], NaN],
          [base, y[i]],
        ],
  );
  const marks = [{ ...stroked(stem, stalks), readings: null }, marked(stem, points)];
  if (z || !stem.isOn("showbaseline")) return marks;
  const baseline = { x, y: x.map(() => base), z, pen: { color: [0, 0, 0], width: 0.5, style: "-" } } as const;
  return [{ kind: "line", ...baseline, marker: null, readings: null }, ...marks];
}

/** What the earlier series of a stack add up to. */
function heightsBelow(series: GraphicsObject, count: number): Float64Array {
  const below = new Float64Array(count);
  for (const earlier of series.members.slice(0, series.members.indexOf(series))) {
    const heights = earlier.numbers("ydata");
    for (let i = 0; i < count; i++) below[i] += heights[i] || 0;
  }
  return below;
}

export interface BarShape {
  readonly width: number;
  /** Which of the bars of a group this is, from 0, and how many the group has. */
  readonly index: number;
  readonly count: number;
}

/** Four corners for each bar, clockwise from the bottom left. */
export function barCorners(x: Float64Array, low: Float64Array, high: Float64Array, shape: BarShape): Points {
  const spacing = x.reduce((least, at, i) => Math.min(least, Math.abs(at - x[i - 1]) || Infinity), Infinity);
  const room = (spacing === Infinity ? 1 : spacing) / shape.count;
  const { width } = shape;
  // These proportions within a group are Octave's, short of letting narrow bars vanish.
  const pitch = (room * width * (1 + width)) / 2;
  const half = (room * width * (shape.count === 1 ? 1 : Math.max(3 * width - 1, width) / 2)) / 2;
  const shift = (shape.index - (shape.count - 1) / 2) * pitch;
  return generated(x.length, 4, (i) => {
    const [left, right] = [x[i] + shift - half, x[i] + shift + half];
    return [
      [left, left, right, right],
      [low[i], high[i], high[i], low[i]],
    ];
  });
}

export function barMarks(bar: GraphicsObject): Mark[] {
  const { x, y } = pointsOf(bar);
  const isStacked = bar.word("barlayout") === "stacked";
  const index = bar.members.indexOf(bar);
  const low = isStacked && index > 0 ? heightsBelow(bar, x.length) : x.map(() => bar.number("basevalue"));
  const high = isStacked && index > 0 ? y.map((height, i) => height + low[i]) : y;
  const group = isStacked ? { index: 0, count: 1 } : { index, count: bar.members.length };
  const corners = barCorners(x, low, high, { width: bar.number("barwidth"), ...group });
  const turned = (points: Points): Points => (bar.isOn("horizontal") ? { x: points.y, y: points.x, z: null } : points);
  return [{ ...filled(bar, turned(corners), 4), hasBase: true, readings: turned({ x, y: high, z: null }) }];
}

export function areaMarks(area: GraphicsObject): Mark[] {
  const { x, y } = pointsOf(area);
  const count = x.length;
  const below = heightsBelow(area, count);
  const low = area.members[0] === area ? x.map(() => area.number("basevalue")) : below;
  const outline = new Float64Array(2 * count);
  const points = {
    x: outline.map((_, i) => x[i < count ? i : 2 * count - 1 - i]),
    y: outline.map((_, i) => (i < count ? below[i] + (y[i] || 0) : low[2 * count - 1 - i])),
    z: null,
  };
  return [{ ...filled(area, points, 2 * count), hasBase: true }];
}

function extentOf(values: Float64Array): number {
  const [low, high] = spanOf(values);
  return high > low ? high - low : 0;
}

export function errorbarMarks(series: GraphicsObject): Mark[] {
  const { x, y } = pointsOf(series);
  const bars = (along: Float64Array, across: Float64Array, prefix: string): Mark[] => {
    const [below, above] = [series.numbers(`${prefix}ldata`), series.numbers(`${prefix}udata`)];
    if (below.length === 0) return [];
    const line = generated(x.length, 3, (i) => {
      const lists = [
        [across[i], across[i], NaN],
        [along[i] - below[i], along[i] + above[i], NaN],
      ];
      return prefix === "x" ? lists.reverse() : lists;
    });
    const [color, width] = [series.color("color"), series.number("linewidth")];
    const marker = { shape: prefix === "x" ? "|" : "_", sizes: [6], edge: color, face: null, width };
    return [{ kind: "line", ...line, pen: { color, width, style: "-" }, marker }];
  };
  // Keeps the outermost bars off the sides of the box.
  const [low, high] = spanOf(x);
  const ends = Float64Array.of(low - extentOf(x) / 100, high + extentOf(x) / 100).filter(
    (end) => end * low > 0 || low <= 0,
  );
  const room: Mark = { kind: "line", x: ends, y: ends.map(() => NaN), z: null, pen: null, marker: null };
  return [...bars(y, x, ""), ...bars(x, y, "x"), room, ...lineMarks(series)];
}

export function quiverMarks(quiver: GraphicsObject): Mark[] {
  const points = pointsOf(quiver);
  const { x, y, z } = points;
  const [u, v, w] = ["udata", "vdata", "wdata"].map((name) => quiver.numbers(name));
  let scale = 1;
  if (quiver.isOn("autoscale") && x.length > 1) {
    // The longest arrow about reaches the next point of the grid.
    const [rows, columns] = dimsOf(quiver.get("udata"));
    const [across, down] = rows > 1 && columns > 1 ? [columns, rows] : [Math.sqrt(x.length), Math.sqrt(x.length)];
    const cell = Math.hypot(extentOf(x) / across, extentOf(y) / down, z ? extentOf(z) / down : 0);
    const longest = spanOf(u.map((_, i) => Math.hypot(u[i], v[i], z ? w[i] : 0)))[1];
    if (cell > 0 && longest > 0) scale = (quiver.number("autoscalefactor") * cell) / Math.SQRT2 / longest;
  }
  const head = quiver.isOn("showarrowhead") ? Math.min(1.5 * quiver.number("maxheadsize"), 0.5) : 0;
  const arrows = generated(x.length, 7, (i) => {
    const arrow = (from: number, along: number, across: number): number[] => {
      const [tip, back, wing] = [from + scale * along, scale * along * head, (scale * across * head) / 3];
      return [from, tip, NaN, tip - back + wing, tip, tip - back - wing, NaN];
    };
    const flat = [arrow(x[i], u[i], v[i]), arrow(y[i], v[i], -u[i])];
    return z ? [...flat, arrow(z[i], w[i], 0)] : flat;
  });
  return [stroked(quiver, arrows), marked(quiver, points)];
}

export function scatterMarks(scatter: GraphicsObject): Mark[] {
  const points = pointsOf(scatter);
  const marker = markerOf(scatter, "data");
  const [rows, columns] = dimsOf(scatter.get("cdata"));
  const isTrueColor = columns === 3 && (rows === 1 || rows === points.x.length);
  const colors = colorDataOf(scatter.get("cdata"), "scaled", isTrueColor);
  const sizes = scatter.numbers("sizedata").map(Math.sqrt);
  return [{ kind: "line", ...points, pen: null, marker: marker && { ...marker, sizes }, colors }];
}

export function rectangleMarks(rectangle: GraphicsObject): Mark[] {
  const [left, bottom, width, height] = rectangle.numbers("position");
  const [across = 0, up] = rectangle.numbers("curvature").map((share) => withinUnit(share));
  const radius = (across * Math.min(width, height)) / 2;
  const [rx, ry] = up === undefined ? [radius, radius] : [(across * width) / 2, (up * height) / 2];
  const steps = rx * ry > 0 ? 17 : 1;
  const outline = generated(4 * steps, 1, (i) => {
    const quarter = Math.floor(i / steps);
    const angle = (Math.PI / 2) * (quarter + (i % steps) / 16);
    const x = quarter === 0 || quarter === 3 ? left + width - rx : left + rx;
    const y = quarter < 2 ? bottom + height - ry : bottom + ry;
    return steps === 1
      ? [[quarter % 3 === 0 ? left + width : left], [quarter < 2 ? bottom + height : bottom]]
      : [[x + rx * Math.cos(angle)], [y + ry * Math.sin(angle)]];
  });
  return [filled(rectangle, outline, 4 * steps)];
}

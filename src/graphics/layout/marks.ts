/** Draws the marks of one axes. */
import type { Box, Picture, Primitive } from "../drawing.js";
import {
  type AxesScene,
  type FacesMark,
  type ImageMark,
  type LineMark,
  type Pen,
  type TextMark,
  type Triple,
  WHITE,
} from "../scene.js";
import { colorReader, painter } from "./colors.js";
import { type Vertex, cutToCube, isInCube } from "./cube.js";
import { markerAt, markerWidth } from "./markers.js";
import type { Projected, Projection } from "./projection.js";
import { type Point, around, boxHeight, boxWidth, contains, grown, strokeOf, strokes } from "./shapes.js";
import { placeWithin } from "./text.js";
import { thinnedLine, thinnedOutline, visiblePoints } from "./thinning.js";

const MOST_PIXELS = 2000;
/** Longer lines are not sorted among faces segment by segment. */
const MOST_SORTED_POINTS = 20_000;
/** In lengths of the box. */
const LONGEST_SORTED = 0.05;
/** Lines and markers win against the surface that they lie on. */
const LIFT = 0.02;
/** Readers of some formats lose their way with larger coordinates. */
const FAR = 30_000;

type Shares = Triple<Float64Array>;

interface Canvas {
  readonly axes: AxesScene;
  readonly projection: Projection;
  /** Faces hide some of what lies behind them, so lines are drawn piecemeal. */
  readonly hasFaces: boolean;
  put(item: Primitive, depth: number): void;
}

const vertexOf = (shares: Shares, i: number): Vertex => [shares[0][i], shares[1][i], shares[2][i]];
const coordinatesOf = (vertices: readonly Vertex[]): number[][] =>
  [0, 1, 2].map((k) => vertices.map((vertex) => vertex[k]));
const leavesCube = (shares: Shares): boolean =>
  shares.some((plane) => plane.some((share) => !Number.isNaN(share) && !isInCube([share])));

/** The part of the segment before point `i` that is in the box. */
function segmentOf(shares: Shares, i: number): readonly Vertex[] {
  const ends = [vertexOf(shares, i - 1), vertexOf(shares, i)];
  return ends.flat().some(Number.isNaN) ? [] : cutToCube(ends, false);
}

function cutLine(shares: Shares): number[][] {
  const vertices: Vertex[] = [];
  for (let i = 1; i < shares[0].length; i++) {
    const [from, to] = segmentOf(shares, i);
    if (to === undefined) continue;
    if (!vertices.at(-1)?.every((share, k) => share === from[k])) vertices.push([NaN, NaN, NaN], from);
    vertices.push(to);
  }
  return coordinatesOf(vertices);
}

function drawStrokes(mark: LineMark, pen: Pen, shares: Shares, { axes, projection, hasFaces, put }: Canvas): void {
  const paint = painter(axes, mark.colors);
  const bounds = grown(projection.box, pen.width + 1);
  const draw = ({ x, y }: Projected, i: number, nearness: number): void => {
    const color = paint(pen.color, i);
    if (color !== null)
      for (const path of strokes(thinnedLine(x, y, bounds), strokeOf(color, pen.width, pen.style))) put(path, nearness);
  };
  const isVaried = pen.color === "data" && mark.colors?.values.length !== 1;
  const isAmongFaces = hasFaces && !projection.isFlat && pen.style === "-";
  if (!(isVaried || isAmongFaces) || mark.x.length > MOST_SORTED_POINTS) {
    const whole = !projection.isFlat && leavesCube(shares) ? cutLine(shares) : shares;
    return draw(projection.place(whole), 0, hasFaces ? Infinity : -Infinity);
  }
  for (let i = 1; i < mark.x.length; i++) {
    const [from, to] = segmentOf(shares, i);
    if (to === undefined) continue;
    // A long segment is in front of some faces and behind others.
    const parts = isAmongFaces ? Math.ceil(Math.hypot(...to.map((share, k) => share - from[k])) / LONGEST_SORTED) : 1;
    for (let part = 0; part < parts; part++) {
      const ends = [part, part + 1].map((end) => from.map((share, k) => share + ((to[k] - share) * end) / parts));
      const piece = projection.place(coordinatesOf(ends));
      draw(piece, i - 1, (piece.depth[0] + piece.depth[1]) / 2 + (mark.z === null ? 0 : LIFT));
    }
  }
}

function drawLine(mark: LineMark, canvas: Canvas): void {
  const { pen, marker } = mark;
  const { axes, projection, put } = canvas;
  if (pen === null && marker === null) return;
  const shares = projection.shares(mark);
  if (pen !== null) drawStrokes(mark, pen, shares, canvas);
  if (marker === null) return;
  const { x, y, depth } = projection.place(shares);
  if (!projection.isFlat) for (let i = 0; i < x.length; i++) if (!isInCube(vertexOf(shares, i))) x[i] = NaN;
  const paint = painter(axes, mark.colors);
  const { shape, sizes } = marker;
  for (const i of visiblePoints(x, y, grown(projection.box, 0.01), markerWidth(shape, sizes[0]) || 0)) {
    const [edge, fill, size] = [paint(marker.edge, i), paint(marker.face, i), sizes[i % sizes.length]];
    if ((edge ?? fill) === null || !(size > 0 && size < FAR)) continue;
    put(markerAt(shape, x[i], y[i], size, { fill, stroke: edge && strokeOf(edge, marker.width) }), depth[i] + LIFT);
  }
}

function drawFaces(mark: FacesMark, { axes, projection, put }: Canvas): void {
  const shares = projection.shares(mark, mark.hasBase);
  const whole = projection.place(shares);
  const isCut = !projection.isFlat && leavesCube(shares);
  const { corners, pen } = mark;
  const paint = painter(axes, mark.colors);
  const bounded = (length: number): number => Math.min(Math.max(length, -FAR), FAR);
  for (let face = 0; corners > 0 && (face + 1) * corners <= mark.x.length; face++) {
    const start = face * corners;
    const outline = isCut ? Array.from({ length: corners }, (_, k) => vertexOf(shares, start + k)) : null;
    const { x, y, depth } = outline ? projection.place(coordinatesOf(cutToCube(outline, true))) : whole;
    const [first, end] = outline ? [0, x.length] : [start, start + corners];
    const rings: number[][] = [[]];
    let nearness = 0;
    for (let i = first; i < end; i++) {
      if (Number.isNaN(x[i])) rings.push([]);
      else rings[rings.length - 1].push(bounded(x[i]), bounded(y[i]));
      nearness += (depth[i] || 0) / (end - first);
    }
    const isClosed = rings.length === 1 || mark.hasRings === true;
    const fill = isClosed && mark.alpha > 0 ? paint(mark.fill, face) : null;
    const edge = pen && paint(pen.color, face);
    // A thin edge in its own colour hides the seams that smoothing leaves between neighbours.
    const seam = fill !== null && mark.alpha === 1 && mark.fill === "data" ? strokeOf(fill, 0.5) : null;
    const stroke = pen && edge ? strokeOf(edge, pen.width, pen.style) : seam;
    const pieces = rings.filter((ring) => ring.length > 2).map(thinnedOutline);
    if (pieces.length > 0 && (fill ?? stroke) !== null)
      put({ kind: "path", pieces, isClosed, fill, stroke, alpha: fill ? mark.alpha : 1 }, nearness);
  }
}

/** Only the pixels that can be seen, and no more of them than a page can show. */
function pictureOf(mark: ImageMark, { axes, projection }: Canvas): Picture | null {
  const { x, y } = projection.project(mark);
  const visible = (ends: Float64Array, count: number, low: number, high: number): { ends: Point; cells: number[] } => {
    const step = (ends[1] - ends[0]) / count;
    const [a, b] = [low, high].map((edge) => Math.min(Math.max((edge - ends[0]) / step, 0), count));
    const [first, last] = [Math.floor(Math.min(a, b) + 1e-9), Math.ceil(Math.max(a, b) - 1e-9)];
    const length = Math.min(last - first, MOST_PIXELS) || 0;
    const cells = Array.from({ length }, (_, k) => first + Math.floor(((k + 0.5) * (last - first)) / length));
    return { ends: [ends[0] + first * step, ends[0] + last * step], cells: step < 0 ? cells.reverse() : cells };
  };
  const across = visible(x, mark.columns, projection.box.left, projection.box.right);
  const down = visible(y, mark.rows, projection.box.top, projection.box.bottom);
  const [width, height] = [across.cells.length, down.cells.length];
  if (width * height === 0) return null;
  const colorAt = colorReader(axes, mark.colors);
  const data = new Uint8Array(3 * width * height);
  for (let c = 0; c < width; c++) {
    for (let r = 0; r < height; r++) {
      const color = colorAt(down.cells[r] + across.cells[c] * mark.rows) ?? WHITE;
      for (let k = 0; k < 3; k++) data[3 * (r * width + c) + k] = Math.round(255 * color[k]);
    }
  }
  return { kind: "picture", width, height, data, box: around([0, 1].map((k) => [across.ends[k], down.ends[k]])) };
}

function textItems(mark: TextMark, projection: Projection, page: Box): readonly Primitive[] {
  const { box } = projection;
  const { x, y } = projection.project(projection.isFlat ? { ...mark, z: null } : mark);
  const point: Point = mark.isRelative
    ? [box.left + mark.x[0] * boxWidth(box), box.bottom - mark.y[0] * boxHeight(box)]
    : [x[0], y[0]];
  return contains(page, ...point) ? placeWithin(mark.label, point, page).items : [];
}

/** `under` goes beneath the axes' lines and ticks, and `over` above them. */
export function drawMarks(
  axes: AxesScene,
  projection: Projection,
  page: Box,
): { under: Primitive[]; over: Primitive[] } {
  const drawn: { item: Primitive; depth: number }[] = [];
  const hasFaces = axes.marks.some(({ kind }) => kind === "faces");
  const canvas: Canvas = { axes, projection, hasFaces, put: (item, depth) => drawn.push({ item, depth }) };
  const under: Primitive[] = [];
  const flush = (margin: number): void => {
    if (drawn.length > 0)
      under.push({
        kind: "clipped",
        box: grown(projection.box, margin),
        items: drawn.splice(0).map(({ item }) => item),
      });
  };
  // Lines and markers are cut to the box already, and may overhang it by their own width.
  let margin = 0;
  for (const mark of axes.marks) {
    const wanted = mark.kind === "line" ? 100 : 0;
    if (projection.isFlat && mark.kind !== "text" && wanted !== margin) {
      flush(margin);
      margin = wanted;
    }
    if (mark.kind === "line") drawLine(mark, canvas);
    else if (mark.kind === "faces") drawFaces(mark, canvas);
    else if (mark.kind === "image" && projection.isFlat) {
      const picture = pictureOf(mark, canvas);
      if (picture !== null) canvas.put(picture, 0);
    }
  }
  if (!projection.isFlat) drawn.sort((a, b) => a.depth - b.depth || 0);
  flush(projection.isFlat ? margin : 20);
  return { under, over: axes.marks.flatMap((mark) => (mark.kind === "text" ? textItems(mark, projection, page) : [])) };
}

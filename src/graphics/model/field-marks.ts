/** The marks of patches, surfaces, images and contours. */
import { generalText } from "../../text/index.js";
import { dimsOf, numelOf } from "../../values/index.js";
import { type Curve, type Grid, curvesAt, ringsAt } from "../contours.js";
import { spanOf } from "../measures.js";
import { BLACK, type ColorData, type FacesMark, type Mark, type Points, WHITE } from "../scene.js";
import type { GraphicsObject } from "./objects.js";
import { pointsOf } from "./series-marks.js";
import { alphaOf, colorDataOf, markerOf, paintOf, penOf } from "./styles.js";

/** Cells along one side of a surface: more would be smaller than a pixel or two. */
const MOST_CELLS = 200;
/** Interpolated shading divides the cells until there are about this many along a side. */
const SMOOTH_CELLS = 90;

/** A colour for each of `count` items, as `pick` finds it in one plane of the source. */
function picked(source: ColorData, count: number, pick: (plane: Float64Array, i: number) => number): ColorData {
  const planes = source.mapping === "rgb" ? 3 : 1;
  const length = source.values.length / planes;
  const values = new Float64Array(count * planes);
  for (let k = 0; k < planes; k++) {
    const plane = source.values.subarray(k * length, (k + 1) * length);
    for (let i = 0; i < count; i++) values[k * count + i] = pick(plane, i);
  }
  return { mapping: source.mapping, values };
}

/** The corners of each face in turn, and the vertex that each one is. */
export function patchCorners(patch: GraphicsObject): {
  points: Points;
  corners: number;
  vertexOf: (i: number) => number;
} {
  if (numelOf(patch.get("faces")) === 0) {
    const points = pointsOf(patch);
    return { points, corners: patch.rows("xdata") > 1 ? patch.rows("xdata") : points.x.length, vertexOf: (i) => i };
  }
  const [faces, vertices] = [patch.numbers("faces"), patch.numbers("vertices")];
  const [faceCount, corners] = dimsOf(patch.get("faces"));
  const [vertexCount, dimensions] = dimsOf(patch.get("vertices"));
  // NaN pads a face that has fewer corners than the others.
  const vertexOf = (i: number): number => {
    const face = Math.floor(i / corners);
    return (faces[face + (i % corners) * faceCount] || faces[face]) - 1;
  };
  const plane = (k: number): Float64Array =>
    faces.map((_, i) => (vertexOf(i) < vertexCount ? vertices[vertexOf(i) + k * vertexCount] : NaN));
  return { points: { x: plane(0), y: plane(1), z: dimensions > 2 ? plane(2) : null }, corners, vertexOf };
}

export function patchMarks(patch: GraphicsObject): Mark[] {
  const { points, corners, vertexOf } = patchCorners(patch);
  const count = Math.floor(points.x.length / corners) || 0;
  const table = patch.get("facevertexcdata");
  const mapping = patch.word("cdatamapping");
  const source =
    numelOf(table) > 0 ? colorDataOf(table, mapping, dimsOf(table)[1] === 3) : colorDataOf(patch.get("cdata"), mapping);
  const blended = patch.word("facecolor") === "interp" ? corners : 1;
  const colors = picked(source, count, (plane, face) => {
    if (plane.length === 1 || plane.length === count) return plane[face % plane.length];
    let sum = 0;
    for (let k = 0; k < blended; k++) sum += plane[vertexOf(face * corners + k)];
    return sum / blended;
  });
  const [fill, pen] = [paintOf(patch, "facecolor"), penOf(patch, "edgecolor")];
  const marker = markerOf(patch, patch.color("edgecolor") ?? BLACK);
  const faces: Mark = { kind: "faces", ...points, corners, fill, pen, alpha: alphaOf(patch), colors };
  return marker === null ? [faces] : [faces, { kind: "line", ...points, pen: null, marker }];
}

/** Spreads the coordinates of a grid's sides over it. Missing ones count from 1. */
export function gridOf(rows: number, columns: number, x: Float64Array, y: Float64Array, z: Float64Array): Grid {
  const spread = (side: Float64Array, index: (i: number) => number): Float64Array =>
    side.length === z.length ? side : z.map((_, i) => (side.length === 0 ? index(i) + 1 : side[index(i)]));
  return { rows, columns, x: spread(x, (i) => Math.floor(i / rows)), y: spread(y, (i) => i % rows), z };
}

export function gridOfObject(object: GraphicsObject): Grid {
  const [rows, columns] = dimsOf(object.get("zdata"));
  return gridOf(rows, columns, object.numbers("xdata"), object.numbers("ydata"), object.numbers("zdata"));
}

/** Where to cut a side of `length` points, in fractions of its cells. */
function cuts(length: number, isSmooth: boolean): number[] {
  const cells = length - 1;
  const count = Math.min(cells * (isSmooth ? Math.ceil(SMOOTH_CELLS / cells) : 1), MOST_CELLS);
  return Array.from({ length: count + 1 }, (_, k) =>
    count < cells ? Math.round((k * cells) / count) : (k * cells) / count,
  );
}

function interpolate(plane: Float64Array, rows: number, r: number, c: number): number {
  const [row, column] = [Math.floor(r), Math.floor(c)];
  const down = (i: number): number => (r === row ? plane[i] : plane[i] + (r - row) * (plane[i + 1] - plane[i]));
  const left = down(row + column * rows);
  return c === column ? left : left + (c - column) * (down(row + (column + 1) * rows) - left);
}

export function surfaceMarks(surface: GraphicsObject): Mark[] {
  const grid = gridOfObject(surface);
  const { rows, columns } = grid;
  if (rows < 2 || columns < 2) return [];
  const pen = penOf(surface, "edgecolor");
  const isBlended = surface.word("facecolor") === "interp";
  const [down, across] = [rows, columns].map((length) => cuts(length, isBlended && pen === null));
  const height = down.length - 1;
  const count = height * (across.length - 1);
  const at = (plane: Float64Array, face: number, corner: number): number =>
    interpolate(
      plane,
      rows,
      down[(face % height) + (corner >> 1)],
      across[Math.floor(face / height) + ((corner ^ (corner >> 1)) & 1)],
    );
  const [x, y, z] = [grid.x, grid.y, grid.z].map((plane) =>
    new Float64Array(4 * count).map((_, i) => at(plane, i >> 2, i & 3)),
  );
  const cdata = numelOf(surface.get("cdata")) > 0 ? surface.get("cdata") : surface.get("zdata");
  const [colorRows, colorColumns] = dimsOf(cdata);
  const colors = picked(colorDataOf(cdata, surface.word("cdatamapping")), count, (plane, face) => {
    if (colorRows !== rows || colorColumns !== columns) {
      const [r, c] = [down[face % height] / (rows - 1), across[Math.floor(face / height)] / (columns - 1)];
      return plane[Math.floor(r * colorRows + 1e-9) + Math.floor(c * colorColumns + 1e-9) * colorRows];
    }
    return isBlended
      ? (at(plane, face, 0) + at(plane, face, 1) + at(plane, face, 2) + at(plane, face, 3)) / 4
      : at(plane, face, 0);
  });
  const faces: FacesMark = {
    kind: "faces",
    x,
    y,
    z,
    corners: 4,
    fill: paintOf(surface, "facecolor"),
    pen,
    alpha: alphaOf(surface),
    colors,
    readings: null,
  };
  const marker = markerOf(surface, surface.color("edgecolor") ?? BLACK);
  // The second mark also gives the limits the points and colours that thinning has left out.
  const vertices: Mark = {
    kind: "line",
    x: grid.x,
    y: grid.y,
    z: grid.z,
    pen: null,
    marker,
    colors: colorDataOf(cdata, surface.word("cdatamapping")),
  };
  if (surface.word("meshstyle") !== "row" || pen === null) return [faces, vertices];
  const strips = (plane: Float64Array): Float64Array =>
    new Float64Array(rows * (columns + 1)).map(
      (_, i) => plane[Math.floor(i / (columns + 1)) + (i % (columns + 1)) * rows] ?? NaN,
    );
  const stripColors = picked(
    vertices.colors as ColorData,
    rows * (columns + 1),
    (plane, i) => plane[Math.floor(i / (columns + 1)) + (i % (columns + 1)) * rows],
  );
  return [
    { ...faces, pen: null },
    vertices,
    { kind: "line", x: strips(grid.x), y: strips(grid.y), z: strips(grid.z), pen, marker: null, colors: stripColors },
  ];
}

export function imageMarks(image: GraphicsObject): Mark[] {
  const [rows, columns] = dimsOf(image.get("cdata"));
  if (rows * columns === 0) return [];
  const edges = (name: string, count: number): Float64Array => {
    const centres = image.numbers(name);
    const first = centres[0] ?? 1;
    const last = centres.length > 1 ? centres[centres.length - 1] : first + count - 1;
    const half = count > 1 && last !== first ? (last - first) / (count - 1) / 2 : 0.5;
    return Float64Array.of(first - half, last + half);
  };
  const colors = colorDataOf(image.get("cdata"), image.word("cdatamapping"));
  return [{ kind: "image", x: edges("xdata", columns), y: edges("ydata", rows), z: null, rows, columns, colors }];
}

function joined(curves: readonly Curve[], height: number | null): Points {
  const [x, y] = (["x", "y"] as const).map((k) => Float64Array.from(curves.flatMap((curve) => [...curve[k], NaN])));
  return { x, y, z: height === null ? null : x.map(() => height) };
}

/** Labels the longer curves, at places that differ from level to level so that neighbours keep apart. */
function levelLabels(curves: readonly Curve[], rank: number, height: number | null): Mark[] {
  const font = { size: 7, bold: false, italic: false, color: BLACK, interpreter: "none" };
  return curves
    .filter(({ x }) => x.length > 8)
    .map(({ level, x, y }) => {
      const i = Math.floor(x.length * (0.1 + 0.8 * ((rank * 0.382 + 0.5) % 1)));
      const label = { lines: [generalText(level, 4)], font, anchor: [0.5, 0.5], angle: 0, background: WHITE } as const;
      const z = height === null ? null : Float64Array.of(height);
      return { kind: "text", x: Float64Array.of(x[i]), y: Float64Array.of(y[i]), z, label, isRelative: false };
    });
}

export function contourMarks(contour: GraphicsObject): Mark[] {
  const grid = gridOfObject(contour);
  const mode = contour.word("zlevelmode");
  const pen = penOf(contour, "linecolor");
  const [fills, lines, labels]: Mark[][] = [[], [], []];
  const lowest = spanOf(grid.z)[0];
  contour.numbers("levellist").forEach((level, rank) => {
    const height = mode === "none" ? null : mode === "auto" ? level : contour.number("zlevel");
    const colors = { mapping: "scaled", values: Float64Array.of(level) } as const;
    if (contour.isOn("fill")) {
      const rings = joined(ringsAt(grid, level), height);
      fills.push({
        kind: "faces",
        ...rings,
        corners: rings.x.length,
        fill: "data",
        alpha: 1,
        pen: null,
        colors,
        hasRings: true,
      });
    }
    if (level <= lowest) return;
    const curves = curvesAt(grid, level);
    if (curves.length > 0) lines.push({ kind: "line", ...joined(curves, height), pen, marker: null, colors });
    const isListed = contour.isAuto("textlist") || contour.numbers("textlist").includes(level);
    if (contour.isOn("showtext") && isListed) for (const label of levelLabels(curves, rank, height)) labels.push(label);
  });
  const extent: Mark = { kind: "line", x: grid.x, y: grid.y, z: null, pen: null, marker: null };
  return [...fills, ...lines, ...labels, extent];
}

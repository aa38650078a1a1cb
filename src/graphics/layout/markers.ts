import type { Primitive, Style } from "../drawing.js";

function star(corners: number, radius: number, inner: number, turn = 0): number[] {
  return Array.from({ length: corners }, (_, k) => {
    const [angle, reach] = [2 * Math.PI * (k / corners + turn), k % 2 === 1 ? radius * inner : radius];
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  }).flat();
}

const PLUS = [
  [-1, 0, 1, 0],
  [0, -1, 0, 1],
];
const CROSS = [
  [-0.75, -0.75, 0.75, 0.75],
  [-0.75, 0.75, 0.75, -0.75],
];

/** Around the origin, with a radius of about 1. */
const STROKES: Readonly<Record<string, number[][]>> = {
  "+": PLUS,
  x: CROSS,
  "*": [...PLUS, ...CROSS],
  _: [PLUS[0]],
  "|": [PLUS[1]],
};
const OUTLINES: Readonly<Record<string, number[]>> = {
  s: star(4, 1.2, 1, 1 / 8),
  d: star(4, 1.25, 0.8),
  "^": star(3, 1.2, 1),
  ">": star(3, 1.2, 1, 1 / 4),
  v: star(3, 1.2, 1, 1 / 2),
  "<": star(3, 1.2, 1, 3 / 4),
  p: star(10, 1.3, 0.4),
  h: star(12, 1.25, 0.58),
};

/** A dot is a third of its nominal size. */
export function markerWidth(shape: string, size: number): number {
  return shape === "." ? size / 3 : size;
}

export function markerAt(shape: string, x: number, y: number, size: number, { fill, stroke }: Style): Primitive {
  const radius = markerWidth(shape, size) / 2;
  if (shape === ".") return { kind: "circle", x, y, radius, fill: stroke?.color ?? fill, stroke: null };
  if (shape === "o") return { kind: "circle", x, y, radius, fill, stroke };
  const isClosed = shape in OUTLINES;
  const pieces = (STROKES[shape] ?? [OUTLINES[shape]]).map((piece) =>
    piece.map((at, i) => (i % 2 ? y : x) + at * radius),
  );
  const pen = stroke ?? (fill && { color: fill, width: 0.5, dashes: [] });
  return { kind: "path", pieces, isClosed, fill: isClosed ? fill : null, stroke: isClosed ? stroke : pen };
}

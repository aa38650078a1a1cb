/** Boxes, and the simplest primitives. */
import type { Box, Path, Stroke } from "../drawing.js";
import type { Rgb } from "../scene.js";

export type Point = readonly [number, number];

const DASHES: Readonly<Record<string, readonly number[]>> = { "--": [5, 3], ":": [1, 2], "-.": [5, 2, 1, 2] };

export const boxWidth = ({ left, right }: Box): number => right - left;
export const boxHeight = ({ top, bottom }: Box): number => bottom - top;

export function boxAt(left: number, top: number, width: number, height: number): Box {
  return { left, top, right: left + width, bottom: top + height };
}

export function grown({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function around(points: readonly Point[]): Box {
  return points.map(([x, y]) => boxAt(x, y, 0, 0)).reduce(union);
}

export function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function contains({ left, top, right, bottom }: Box, x: number, y: number): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

export function strokeOf(color: Rgb, width: number, style = "-"): Stroke {
  return { color, width, dashes: (DASHES[style] ?? []).map((length) => length * Math.max(width, 0.8)) };
}

export function strokes(pieces: Path["pieces"], stroke: Stroke, alpha?: number): Path[] {
  return pieces.length === 0 ? [] : [{ kind: "path", pieces, isClosed: false, fill: null, stroke, alpha }];
}

export function polygon(outline: readonly number[], fill: Rgb | null, stroke: Stroke | null, alpha?: number): Path[] {
  return fill === null && stroke === null
    ? []
    : [{ kind: "path", pieces: [outline], isClosed: true, fill, stroke, alpha }];
}

export function rectangle({ left, top, right, bottom }: Box, fill: Rgb | null, stroke: Stroke | null): Path[] {
  return polygon([left, top, right, top, right, bottom, left, bottom], fill, stroke);
}

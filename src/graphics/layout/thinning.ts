/** Cuts lines down to what the picture can show, so that their size does not grow with the data. */
import type { Box } from "../drawing.js";
import { boxHeight, boxWidth, contains } from "./shapes.js";

/** In points: about a pixel at 300 dots per inch. */
const GRAIN = 0.25;
/** Lines of up to this many points are drawn in full. */
const FEW = 4000;
const MANY = 20_000;

/** The pieces of a line that lie within the box. Each is x and y in turn. */
export function clippedPieces(x: Float64Array, y: Float64Array, box: Box): number[][] {
  const pieces: number[][] = [];
  let piece: number[] | null = null;
  for (let i = 1; i < x.length; i++) {
    const [x0, y0, dx, dy] = [x[i - 1], y[i - 1], x[i] - x[i - 1], y[i] - y[i - 1]];
    let [from, to] = [0, Number.isNaN(dx + dy) ? -1 : 1];
    if (to === 1 && !(contains(box, x0, y0) && contains(box, x[i], y[i]))) {
      const [a, b, c, d] = [(box.left - x0) / dx, (box.right - x0) / dx, (box.top - y0) / dy, (box.bottom - y0) / dy];
      from = Math.max(0, Math.min(a, b), Math.min(c, d));
      to = Math.min(1, Math.max(a, b), Math.max(c, d));
    }
    if (from <= to) {
      if (piece === null || from > 0) pieces.push((piece = [x0 + from * dx, y0 + from * dy]));
      piece.push(x0 + to * dx, y0 + to * dy);
    }
    if (!(from <= to && to === 1)) piece = null;
  }
  return pieces;
}

/** Of each run of points in one column, keeps the first, the highest, the lowest and the last. */
function byColumns(piece: readonly number[]): number[] {
  const kept: number[] = [];
  for (let first = 0, last = 0; first < piece.length; first = last += 2) {
    const column = Math.floor(piece[first] / GRAIN);
    let [top, bottom] = [first, first];
    while (Math.floor(piece[last + 2] / GRAIN) === column) {
      last += 2;
      if (piece[last + 1] < piece[top + 1]) top = last;
      if (piece[last + 1] > piece[bottom + 1]) bottom = last;
    }
    let previous = -1;
    for (const i of [first, Math.min(top, bottom), Math.max(top, bottom), last]) {
      if (i !== previous) kept.push(piece[i], piece[i + 1]);
      previous = i;
    }
  }
  return kept;
}

/** Records which cells of a box have ink. */
class Coverage {
  private readonly columns: number;
  private readonly cells: Uint8Array;
  readonly grain: number;

  constructor(
    private readonly box: Box,
    finest: number,
  ) {
    this.grain = Math.max(finest, boxWidth(box) / 2000, boxHeight(box) / 2000);
    this.columns = Math.ceil(boxWidth(box) / this.grain) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(boxHeight(box) / this.grain) + 1));
  }

  /** Whether the cell had none. */
  ink(x: number, y: number): boolean {
    const cell = (((x - this.box.left) / this.grain) | 0) + (((y - this.box.top) / this.grain) | 0) * this.columns;
    if (this.cells[cell] !== 0) return false;
    this.cells[cell] = 1;
    return true;
  }
}

/** Keeps the segments that put ink where there was none, for lines that cross themselves again and again. */
function byCoverage(pieces: readonly number[][], box: Box): number[][] {
  const coverage = new Coverage(box, 2 * GRAIN);
  const kept: number[][] = [];
  for (const piece of pieces) {
    let run: number[] | null = null;
    for (let i = 2, from = 0; i < piece.length; i += 2) {
      const [x, y, dx, dy] = [piece[from], piece[from + 1], piece[i] - piece[from], piece[i + 1] - piece[from + 1]];
      const steps = Math.floor(Math.max(Math.abs(dx), Math.abs(dy)) / coverage.grain);
      if (steps === 0 && i < piece.length - 2) continue;
      let isNew = false;
      for (let k = 0, step = 1 / (steps + 1); k <= steps; k++)
        isNew = coverage.ink(x + dx * k * step, y + dy * k * step) || isNew;
      if (isNew && run === null) kept.push((run = [x, y]));
      if (isNew) run?.push(piece[i], piece[i + 1]);
      else run = null;
      from = i;
    }
  }
  return kept;
}

const pointCount = (pieces: readonly number[][]): number => pieces.reduce((sum, piece) => sum + piece.length / 2, 0);

export function thinnedOutline(outline: number[]): number[] {
  return outline.length > 2 * FEW ? byColumns(outline) : outline;
}

export function thinnedLine(x: Float64Array, y: Float64Array, box: Box): number[][] {
  const pieces = clippedPieces(x, y, box);
  if (pointCount(pieces) <= FEW) return pieces;
  const thinned = pieces.map(byColumns);
  return pointCount(thinned) <= MANY ? thinned : byCoverage(thinned, box);
}

/** The points within the box, without those that a later one all but hides. */
export function visiblePoints(x: Float64Array, y: Float64Array, box: Box, size: number): number[] {
  const coverage = x.length > FEW ? new Coverage(box, Math.max(size / 2, 0.75)) : null;
  const kept: number[] = [];
  for (let i = x.length - 1; i >= 0; i--)
    if (contains(box, x[i], y[i]) && (coverage?.ink(x[i], y[i]) ?? true)) kept.push(i);
  return kept.reverse();
}

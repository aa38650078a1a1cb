/** The surface on which a field, sampled on a box of points, has a given level. */

/** A point of the surface, a fraction of the way from one sample to its neighbour. */
export interface Crossing {
  readonly from: number;
  readonly to: number;
  readonly fraction: number;
}

/** A cube's corners are numbered by a bit for each dimension. All sides go round the same way, seen from outside. */
const SIDES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** An edge is named by its two corners, as two octal digits. */
const edgeOf = (a: number, b: number): number => 8 * Math.min(a, b) + Math.max(a, b);

/**
 * The closed paths of cut edges around a cube. On each side they cut off every run of high corners, a choice that
 * depends on that side alone, so that neighbouring cubes leave no holes.
 */
function loopsAround(highCorners: number): number[][] {
  const next = new Map<number, number>();
  for (const side of SIDES) {
    const isHigh = (k: number): boolean => ((highCorners >> side[k % 4]) & 1) === 1;
    const edgeAfter = (k: number): number => edgeOf(side[k % 4], side[(k + 1) % 4]);
    for (let k = 0; k < 4; k++) {
      if (isHigh(k) || !isHigh(k + 1)) continue;
      let last = k + 1;
      while (isHigh(last + 1)) last++;
      next.set(edgeAfter(last), edgeAfter(k));
    }
  }
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop = [start];
    for (let edge = next.get(start) ?? start; edge !== start; edge = next.get(edge) ?? start) loop.push(edge);
    for (const edge of loop) next.delete(edge);
    loops.push(loop);
  }
  return loops;
}

/** Each face is three positions among the crossings, and looks towards the lower values. Cubes with a NaN are left out. */
export function levelSurface(
  values: Float64Array,
  [rows, columns, pages]: readonly number[],
  level: number,
  poll: () => void,
): { crossings: Crossing[]; faces: number[][] } {
  const offsets = Array.from({ length: 8 }, (_, c) => (c & 1) + rows * (((c >> 1) & 1) + columns * (c >> 2)));
  const patterns = Array.from({ length: 256 }, (_, highCorners) => loopsAround(highCorners));
  const [crossings, faces, known] = [[] as Crossing[], [] as number[][], new Map<number, number>()];
  const crossingOn = (cube: number, edge: number): number => {
    const [from, to] = [cube + offsets[edge >> 3], cube + offsets[edge & 7]];
    const key = 8 * from + ((edge >> 3) ^ (edge & 7));
    const position =
      known.get(key) ??
      crossings.push({ from, to, fraction: (level - values[from]) / (values[to] - values[from]) }) - 1;
    known.set(key, position);
    return position;
  };
  const visit = (cube: number): void => {
    let highCorners = 0;
    for (let c = 0; c < 8; c++) {
      if (Number.isNaN(values[cube + offsets[c]])) return;
      if (values[cube + offsets[c]] > level) highCorners |= 1 << c;
    }
    for (const loop of patterns[highCorners]) {
      const points = loop.map((edge) => crossingOn(cube, edge));
      for (let k = 2; k < points.length; k++) faces.push([points[0], points[k - 1], points[k]]);
    }
  };
  for (let page = 0; page < pages - 1; page++)
    for (let column = 0; column < columns - 1; column++) {
      poll();
      for (let row = 0; row < rows - 1; row++) visit(row + rows * (column + columns * page));
    }
  return { crossings, faces };
}

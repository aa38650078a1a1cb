/** Contour lines by marching squares, in the order and direction that Octave gives them. */

/** Three column-major arrays of the same size. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

export interface Curve {
  readonly level: number;
  readonly x: number[];
  readonly y: number[];
}

// A cell's sides are numbered clockwise from the top, and side k joins corners k and k + 1.
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
const ROW_STEP = [-1, 0, 1, 0];
const COLUMN_STEP = [0, 1, 0, -1];

export function curvesAt({ rows, columns, x, y, z }: Grid, level: number): Curve[] {
  const corner = [0, rows, rows + 1, 1, 0];
  /** For each cell, a bit for each side that a curve has yet to cross. */
  const sides = new Uint8Array(rows * columns);
  for (let c = 0; c < columns - 1; c++) {
    for (let cell = c * rows; cell < (c + 1) * rows - 1; cell++) {
      for (let side = 0; side < 4; side++) {
        const from = z[cell + corner[side]];
        const to = z[cell + corner[side + 1]];
        if ((from < level && to >= level) || (to < level && from >= level)) sides[cell] |= 1 << side;
      }
    }
  }

  const curves: Curve[] = [];
  const follow = (r: number, c: number, entry: number): void => {
    if (!(sides[r + c * rows] & (1 << entry))) return;
    const curve: Curve = { level, x: [], y: [] };
    const cross = (cell: number, side: number): void => {
      const [a, b] = [cell + corner[side], cell + corner[side + 1]];
      const share = Number.isFinite(z[a]) ? (level - z[a]) / (z[b] - z[a]) : 1;
      curve.x.push(x[a] + share * (x[b] - x[a]));
      curve.y.push(y[a] + share * (y[b] - y[a]));
    };
    cross(r + c * rows, entry);
    while (r >= 0 && c >= 0 && r < rows - 1 && c < columns - 1 && sides[r + c * rows] & (1 << entry)) {
      const cell = r + c * rows;
      sides[cell] &= ~(1 << entry);
      if (sides[cell] === 0) break;
      // At a saddle, top pairs with right and bottom with left.
      const exit = sides[cell] & (1 << (entry ^ 1)) ? entry ^ 1 : 31 - Math.clz32(sides[cell]);
      sides[cell] &= ~(1 << exit);
      cross(cell, exit);
      r += ROW_STEP[exit];
      c += COLUMN_STEP[exit];
      entry = exit ^ 2;
    }
    if (curve.x.length > 1) curves.push(curve);
  };

  if (rows < 2 || columns < 2) return curves;
  for (let c = 0; c < columns - 1; c++) {
    follow(0, c, TOP);
    follow(rows - 2, c, BOTTOM);
  }
  for (let r = 0; r < rows - 1; r++) {
    follow(r, 0, LEFT);
    follow(r, columns - 2, RIGHT);
  }
  for (let r = 0; r < rows - 1; r++) {
    for (let c = 0; c < columns - 1; c++)
      while (sides[r + c * rows]) follow(r, c, 31 - Math.clz32(sides[r + c * rows]));
  }
  return curves;
}

/** Closed curves around all that is at least `level`: a rim of no width and endless depth closes the open ones. */
export function ringsAt(grid: Grid, level: number): Curve[] {
  const [rows, columns] = [grid.rows + 2, grid.columns + 2];
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(rows * columns));
  for (let c = 0, i = 0; c < columns; c++) {
    for (let r = 0; r < rows; r++, i++) {
      const [row, column] = [Math.min(Math.max(r, 1), grid.rows), Math.min(Math.max(c, 1), grid.columns)];
      const source = row - 1 + (column - 1) * grid.rows;
      x[i] = grid.x[source];
      y[i] = grid.y[source];
      z[i] = row === r && column === c && !Number.isNaN(grid.z[source]) ? grid.z[source] : -Infinity;
    }
  }
  return curvesAt({ rows, columns, x, y, z }, level);
}

/** Two rows: for each curve a column of its level and length, and then its points. */
export function contourMatrix(curves: readonly Curve[]): Float64Array {
  return Float64Array.from(curves.flatMap(({ level, x, y }) => [level, x.length, ...x.flatMap((u, i) => [u, y[i]])]));
}

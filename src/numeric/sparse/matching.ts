/** Matching rows to columns, and the Dulmage-Mendelsohn decomposition that follows from it (Pothen and Fan, 1990). */
import { naturalOrder } from "./assemble.js";
import { type SparseMatrix, placeOf } from "./matrix.js";

export const UNMATCHED = -1;

export interface Matching {
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
}

/** Pairs as many columns as possible with a row in which they have an element. It starts from the diagonal. */
export function maximumMatching(a: SparseMatrix): Matching {
  const { rows, columns, starts, index } = a;
  const [rowOf, columnOf] = [new Int32Array(columns).fill(UNMATCHED), new Int32Array(rows).fill(UNMATCHED)];
  for (let j = 0; j < Math.min(rows, columns); j++) if (placeOf(a, j, j) >= 0) rowOf[j] = columnOf[j] = j;
  const [queue, cameFrom, seenIn] = [new Int32Array(columns), new Int32Array(rows), new Int32Array(rows).fill(-1)];
  // A search that fails has seen only rows that no later one can use, which spares those the same work.
  const isHopeless = new Uint8Array(rows);
  for (let root = 0; root < columns; root++) {
    if (rowOf[root] !== UNMATCHED) continue;
    let [free, count] = [UNMATCHED, 1];
    queue[0] = root;
    for (let next = 0; next < count && free === UNMATCHED; next++) {
      for (let at = starts[queue[next]]; at < starts[queue[next] + 1] && free === UNMATCHED; at++) {
        const row = index[at];
        if (seenIn[row] === root || isHopeless[row] === 1) continue;
        seenIn[row] = root;
        cameFrom[row] = queue[next];
        if (columnOf[row] === UNMATCHED) free = row;
        else queue[count++] = columnOf[row];
      }
    }
    if (free === UNMATCHED) for (let k = 1; k < count; k++) isHopeless[rowOf[queue[k]]] = 1;
    for (let row = free; row !== UNMATCHED;) {
      const column = (columnOf[row] = cameFrom[row]);
      [rowOf[column], row] = [row, rowOf[column]];
    }
  }
  return { rowOf, columnOf };
}

/** The columns that are unmatched, and then those that could be instead. `mate` has the column of each row. */
function surplus(a: SparseMatrix, own: Int32Array, mate: Int32Array): [unmatched: number[], matched: number[]] {
  const found = Array.from(naturalOrder(a.columns).filter((j) => own[j] === UNMATCHED));
  const [unmatched, isFound] = [found.length, new Uint8Array(a.columns)];
  for (const j of found) {
    for (let at = a.starts[j]; at < a.starts[j + 1]; at++) {
      const other = mate[a.index[at]];
      if (isFound[other] === 0) found.push(other);
      isFound[other] = 1;
    }
  }
  return [found.slice(0, unmatched), found.slice(unmatched).sort((i, j) => i - j)];
}

/** The groups of `columns` that depend on each other, each after those that it needs (Tarjan, 1972). */
function strongComponents(a: SparseMatrix, columns: readonly number[], columnOf: Int32Array): number[][] {
  const FINISHED = 2 ** 31 - 1;
  const [visit, lowest, next] = [new Int32Array(a.columns).fill(FINISHED), new Int32Array(a.columns), a.starts.slice()];
  for (const j of columns) visit[j] = 0;
  const [components, open, path]: [number[][], number[], number[]] = [[], [], []];
  let visits = 0;
  const enter = (j: number): void => {
    visit[j] = lowest[j] = ++visits;
    open.push(j);
    path.push(j);
  };
  for (const root of columns) {
    if (visit[root] === 0) enter(root);
    while (path.length > 0) {
      const j = path[path.length - 1];
      if (next[j] < a.starts[j + 1]) {
        const other = columnOf[a.index[next[j]++]];
        if (visit[other] === 0) enter(other);
        else lowest[j] = Math.min(lowest[j], visit[other]);
        continue;
      }
      path.pop();
      if (lowest[j] < visit[j]) lowest[path[path.length - 1]] = Math.min(lowest[path[path.length - 1]], lowest[j]);
      else {
        components.push(open.splice(open.lastIndexOf(j)).sort((p, q) => p - q));
        for (const member of components[components.length - 1]) visit[member] = FINISHED;
      }
    }
  }
  return components;
}

/** A(rows, columns) is block upper triangular: a wide block, then square ones, then a tall one. */
export interface Decomposition {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Where each block begins, and at the end the size. */
  readonly rowBlocks: number[];
  readonly columnBlocks: number[];
  /** Where these begin: the rows of the wide block, of the square ones, the tall one's matched rows, its others, and the end. */
  readonly rowParts: number[];
  /** Likewise: the wide block's unmatched columns, its others, those of the square blocks, of the tall one, and the end. */
  readonly columnParts: number[];
}

function boundaries(parts: readonly (readonly number[])[]): number[] {
  let end = 0;
  return [0, ...parts.map(({ length }) => (end += length))];
}

export function dulmageMendelsohn(a: SparseMatrix): Decomposition {
  const { rowOf, columnOf } = maximumMatching(a);
  const [spareColumns, wideColumns] = surplus(a, rowOf, columnOf);
  const [spareRows, tallRows] = surplus(a.transpose(), columnOf, rowOf);
  const tallColumns = tallRows.map((i) => columnOf[i]);
  const taken = new Set([...spareColumns, ...wideColumns, ...tallColumns]);
  const squares = strongComponents(a, Array.from(naturalOrder(a.columns).filter((j) => !taken.has(j))), columnOf);
  const rowsOf = (columns: number[]): number[] => columns.map((j) => rowOf[j]);
  const columnParts = [spareColumns, wideColumns, squares.flat(), tallColumns];
  const rowParts = [rowsOf(wideColumns), rowsOf(squares.flat()), tallRows, spareRows];
  const blocks = [
    [rowParts[0], [...spareColumns, ...wideColumns]],
    ...squares.map((square) => [square, square]),
    [[...tallRows, ...spareRows], tallColumns],
  ].filter(([rows, columns]) => rows.length + columns.length > 0);
  return {
    rows: new Int32Array(rowParts.flat()),
    columns: new Int32Array(columnParts.flat()),
    rowBlocks: boundaries(blocks.map(([rows]) => rows)),
    columnBlocks: boundaries(blocks.map(([, columns]) => columns)),
    rowParts: boundaries(rowParts),
    columnParts: boundaries(columnParts),
  };
}

/** Groups the columns of a factor into supernodes: runs that have the same rows, and so form a dense block. */
import { sortRows } from "./assemble.js";
import { type Elimination, ROOT } from "./elimination-tree.js";

/** They come in postorder, so the children of one are the last that were finished and not yet used. */
export interface Supernodes {
  readonly count: number;
  /** The first column of each, and at the end the number of columns. */
  readonly first: Int32Array;
  readonly childCount: Int32Array;
  /** The rows of supernode s, from `rowStarts[s]`: its own columns, and then those below. They rise. */
  readonly rows: Int32Array;
  readonly rowStarts: Int32Array;
  /** The elements of one triangular factor, with the zeros that the blocks hold. */
  readonly elements: number;
}

const trapezoid = (width: number, height: number): number => width * height - (width * (width - 1)) / 2;

/** A few stored zeros cost less than the handling of one more block. */
function isWorthMerging(width: number, zeroShare: number): boolean {
  return zeroShare < (width <= 4 ? 0.5 : width <= 16 ? 0.25 : 0.05);
}

function firstColumns({ parent, counts }: Elimination): Int32Array {
  const first: number[] = [];
  for (let j = 0, width = 0, nonzeros = 0; j < parent.length; j++) {
    const zeroShare = 1 - (nonzeros + counts[j]) / trapezoid(width + 1, width + counts[j]);
    const joins =
      j > 0 && parent[j - 1] === j && (counts[j - 1] === counts[j] + 1 || isWorthMerging(width + 1, zeroShare));
    if (!joins) first.push(j);
    width = joins ? width + 1 : 1;
    nonzeros = (joins ? nonzeros : 0) + counts[j];
  }
  first.push(parent.length);
  return new Int32Array(first);
}

export function supernodesOf(elimination: Elimination): Supernodes {
  const { parent, counts } = elimination;
  const { size, starts, neighbours } = elimination.graph;
  const first = firstColumns(elimination);
  const count = first.length - 1;
  const [rowStarts, childCount] = [new Int32Array(count + 1), new Int32Array(count)];
  let elements = 0;
  for (let s = 0; s < count; s++) {
    const width = first[s + 1] - first[s];
    const height = width + counts[first[s + 1] - 1] - 1;
    rowStarts[s + 1] = rowStarts[s] + height;
    elements += trapezoid(width, height);
  }
  const [rows, listedIn] = [new Int32Array(rowStarts[count]), new Int32Array(size).fill(-1)];
  const waiting: number[] = [];
  for (let s = 0, to = 0; s < count; s++) {
    const end = first[s + 1];
    const add = (list: Int32Array, from: number, upTo: number): void => {
      for (let at = from; at < upTo; at++) {
        if (list[at] >= end && listedIn[list[at]] !== s) listedIn[(rows[to++] = list[at])] = s;
      }
    };
    for (let j = first[s]; j < end; j++) rows[to++] = j;
    const below = to;
    add(neighbours, starts[first[s]], starts[end]);
    for (; waiting.length > 0 && parent[first[waiting[waiting.length - 1] + 1] - 1] < end; childCount[s]++) {
      const child = waiting.pop() as number;
      add(rows, rowStarts[child], rowStarts[child + 1]);
    }
    sortRows(rows, below, to);
    if (parent[end - 1] !== ROOT) waiting.push(s);
  }
  return { count, first, childCount, rows, rowStarts, elements };
}

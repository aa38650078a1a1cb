/** The multifrontal Cholesky factorisation of a real symmetric matrix. */
import type { Poll } from "../linear/matrix.js";
import { inverseOrder } from "./assemble.js";
import type { Elimination } from "./elimination-tree.js";
import { Front, Panels, Pile } from "./front.js";
import type { SparseMatrix } from "./matrix.js";
import { supernodesOf } from "./supernodes.js";

const NARROW = 4;

/** Takes the columns `from` up to `to` out of the lower triangle of the columns `left` up to `right`. */
function updateLower(front: Front, left: number, right: number, from: number, to: number): void {
  const width = front.isResident ? 48 : front.size > 256 ? 320 : 1;
  for (let j = left; j < right; j += width)
    front.subtractProduct(j, front.size, j, Math.min(j + width, right), from, to);
}

/** Returns the first column whose pivot is not positive, or -1. The upper triangle gets the transpose, for the products. */
function factorColumns(front: Front, from: number, to: number): number {
  if (to - from > NARROW) {
    const middle = from + NARROW * Math.ceil((to - from) / (2 * NARROW));
    const failed = factorColumns(front, from, middle);
    if (failed >= 0) return failed;
    updateLower(front, middle, to, from, middle);
    return factorColumns(front, middle, to);
  }
  const { size, data } = front;
  for (let j = from; j < to; j++) {
    front.subtractFromColumn(j, size, j, from, j);
    const column = j * size;
    if (!(data[column + j] > 0)) return j;
    const root = (data[column + j] = Math.sqrt(data[column + j]));
    for (let i = j + 1; i < size; i++) data[j + i * size] = data[column + i] /= root;
  }
  return -1;
}

/** Adds the lower triangle on top of the pile to the front, and removes it. */
function takeUpdate({ size, data }: Front, pile: Pile<Float64Array>, places: Int32Array, count: number): void {
  const values = pile.data;
  let at = (pile.length -= (count * (count + 1)) / 2);
  for (let j = 0; j < count; j++) {
    const column = places[j] * size;
    for (let i = j; i < count; i++) data[column + places[i]] += values[at++];
  }
}

function leaveUpdate({ size, data }: Front, pile: Pile<Float64Array>, pivots: number): void {
  let to = pile.extend(((size - pivots) * (size - pivots + 1)) / 2);
  const values = pile.data;
  for (let j = pivots; j < size; j++)
    for (let at = j + j * size, end = (j + 1) * size; at < end; at++) values[to++] = data[at];
}

/**
 * L with L * L' = A(order, order), where A has both triangles. The labels of L are places in the order. If the matrix is
 * not positive definite, the result is instead a column of A at which that showed.
 */
export function cholesky(a: SparseMatrix, elimination: Elimination, poll?: Poll): Panels | number {
  const { count, first, childCount, rows, rowStarts, elements } = supernodesOf(elimination);
  const { order } = elimination;
  const { starts, index, re } = a;
  const [place, inFront, places] = [inverseOrder(order), new Int32Array(a.rows), new Int32Array(a.rows)];
  const [front, factor, updates] = [
    new Front(poll),
    new Panels(a.rows, elements, rows.length),
    new Pile(new Float64Array(0)),
  ];
  const waiting: number[] = [];
  for (let s = 0; s < count; s++) {
    const size = rowStarts[s + 1] - rowStarts[s];
    const pivots = first[s + 1] - first[s];
    front.reset(size);
    for (let i = 0; i < size; i++) inFront[rows[rowStarts[s] + i]] = i;
    for (let j = first[s], column = 0; j < first[s + 1]; j++, column += size) {
      for (let at = starts[order[j]]; at < starts[order[j] + 1]; at++)
        if (place[index[at]] >= j) front.data[column + inFront[place[index[at]]]] = re[at];
    }
    for (let k = 0; k < childCount[s]; k++) {
      const child = waiting.pop() as number;
      const below = rowStarts[child] + first[child + 1] - first[child];
      for (let at = below; at < rowStarts[child + 1]; at++) places[at - below] = inFront[rows[at]];
      takeUpdate(front, updates, places, rowStarts[child + 1] - below);
    }
    const failed = factorColumns(front, 0, pivots);
    if (failed >= 0) return order[first[s] + failed];
    updateLower(front, pivots, size, 0, pivots);
    factor.add(front, pivots, rows, rowStarts[s], "columns");
    leaveUpdate(front, updates, pivots);
    if (size > pivots) waiting.push(s);
  }
  return factor;
}

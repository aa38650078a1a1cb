/**
 * The multifrontal LU factorisation of a real square matrix, on the pattern of A + A'. A front chooses pivots among the
 * rows that are complete in it. A column that has no safe one there is *delayed*: it goes on to the parent's front.
 */
import type { Poll } from "../linear/matrix.js";
import { inverseOrder } from "./assemble.js";
import type { Elimination } from "./elimination-tree.js";
import { Front, Panels, Pile } from "./front.js";
import type { SparseMatrix } from "./matrix.js";
import { supernodesOf } from "./supernodes.js";

/** L * U is A with its rows in `lower.order()` and its columns in `upper.order()`. The labels are rows and columns of A. */
export interface FrontalLU {
  readonly lower: Panels;
  /** Holds the transpose of U. */
  readonly upper: Panels;
}

/** What a front leaves to its parent. The values and the labels, of the rows and then the columns, are on piles. */
interface Update {
  readonly size: number;
  readonly delayed: number;
}

const NARROW = 4;

function swap(list: Int32Array | Float64Array, i: number, j: number, count: number, step: number): void {
  for (let k = 0; k < count && i !== j; k++, i += step, j += step) {
    const held = list[i];
    list[i] = list[j];
    list[j] = held;
  }
}

class PivotingFront {
  readonly front: Front;
  /** The labels of the rows and the columns of the front. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** So many leading rows and columns are complete. */
  private complete = 0;

  constructor(
    order: number,
    private readonly threshold: number,
    poll?: Poll,
  ) {
    this.front = new Front(poll);
    this.rows = new Int32Array(order);
    this.columns = new Int32Array(order);
  }

  /** Returns the number of pivots, after which the front holds their parts of L and U, and the update. */
  eliminate(complete: number): number {
    const { front } = this;
    const { size } = front;
    this.complete = complete;
    let done = 0;
    for (let candidates = complete; done < candidates;) {
      const reached = this.factorColumns(done, candidates);
      this.applyPivots(done, reached, candidates, complete);
      done = reached;
      if (done === candidates) break;
      candidates--;
      swap(front.data, done * size, candidates * size, size, 1);
      swap(this.columns, done, candidates, 1, 1);
    }
    this.applyPivots(0, done, complete, size);
    return done;
  }

  /** Stops at the first column that has no pivot, and returns it. All columns up to `to` have then seen all pivots. */
  private factorColumns(from: number, to: number): number {
    if (to - from === 1) return this.pivot(from) ? to : from;
    const middle = to - from > NARROW ? from + NARROW * Math.ceil((to - from) / (2 * NARROW)) : from + 1;
    const reached = this.factorColumns(from, middle);
    this.applyPivots(from, reached, middle, to);
    return reached < middle ? reached : this.factorColumns(middle, to);
  }

  /** Prefers the diagonal, which the ordering has planned for. */
  private pivot(k: number): boolean {
    const { size, data } = this.front;
    const column = k * size;
    let [best, largest] = [k, 0];
    for (let i = k; i < size; i++) largest = Math.max(largest, Math.abs(data[column + i]));
    if (Math.abs(data[column + k]) < this.threshold * largest) {
      for (let i = k + 1; i < this.complete; i++)
        if (Math.abs(data[column + i]) > Math.abs(data[column + best])) best = i;
    }
    const pivot = data[column + best];
    if (pivot === 0 || Math.abs(pivot) < this.threshold * largest) return false;
    swap(data, k, best, size, size);
    swap(this.rows, k, best, 1, 1);
    for (let i = k + 1; i < size; i++) data[column + i] /= pivot;
    return true;
  }

  /** Brings the columns `left` up to `right` up to date with the pivots `from` up to `to`. */
  private applyPivots(from: number, to: number, left: number, right: number): void {
    if (from === to || left === right) return;
    this.solveRows(from, to, left, right);
    this.front.subtractProduct(to, this.front.size, left, right, from, to);
  }

  private solveRows(from: number, to: number, left: number, right: number): void {
    if (to - from > NARROW) {
      const middle = from + NARROW * Math.ceil((to - from) / (2 * NARROW));
      this.solveRows(from, middle, left, right);
      this.front.subtractProduct(middle, to, left, right, from, middle);
      return this.solveRows(middle, to, left, right);
    }
    const { size, data } = this.front;
    for (let column = left * size; column < right * size; column += size) {
      for (let k = from; k < to - 1; k++) {
        for (let i = k + 1; i < to; i++) data[column + i] -= data[i + k * size] * data[column + k];
      }
    }
  }
}

/** Null if the matrix is singular. A pivot must be at least `threshold` times the largest element of its column. */
export function frontalLU(a: SparseMatrix, elimination: Elimination, threshold: number, poll?: Poll): FrontalLU | null {
  const { count, first, childCount, rows: planned, rowStarts, elements } = supernodesOf(elimination);
  const [{ order }, transposed, n] = [elimination, a.transpose(), a.rows];
  const [place, rowInFront, columnInFront, places] = [
    inverseOrder(order),
    new Int32Array(n),
    new Int32Array(n),
    new Int32Array(n),
  ];
  const [lower, upper] = [new Panels(n, elements, planned.length), new Panels(n, elements, planned.length)];
  const [values, labels] = [new Pile(new Float64Array(0)), new Pile(new Int32Array(0))];
  const work = new PivotingFront(n, threshold, poll);
  const { front, rows, columns } = work;
  const waiting: Update[] = [];

  /** Lists the supernode's own columns, then the delayed ones, then those below. Returns how many are complete. */
  const startFront = (s: number): number => {
    let size = 0;
    for (let j = first[s]; j < first[s + 1]; j++, size++) rows[size] = columns[size] = order[j];
    const below = rowStarts[s] + size;
    for (let k = 1, at = labels.length; k <= childCount[s]; k++) {
      const child = waiting[waiting.length - k];
      at -= 2 * child.size;
      for (let d = 0; d < child.delayed; d++, size++) {
        rows[size] = labels.data[at + d];
        columns[size] = labels.data[at + child.size + d];
      }
    }
    const complete = size;
    for (let at = below; at < rowStarts[s + 1]; at++, size++) rows[size] = columns[size] = order[planned[at]];
    for (let i = 0; i < size; i++) rowInFront[rows[i]] = columnInFront[columns[i]] = i;
    front.reset(size);
    return complete;
  };

  /** Adds column j from the diagonal down and row j to the right of it, where j is a place in the order. */
  const addOriginal = (j: number): void => {
    const { size, data } = front;
    const own = order[j];
    for (let at = a.starts[own]; at < a.starts[own + 1]; at++)
      if (place[a.index[at]] >= j) data[rowInFront[a.index[at]] + columnInFront[own] * size] = a.re[at];
    for (let at = transposed.starts[own]; at < transposed.starts[own + 1]; at++)
      if (place[transposed.index[at]] > j)
        data[rowInFront[own] + columnInFront[transposed.index[at]] * size] = transposed.re[at];
  };

  const takeUpdate = ({ size }: Update): void => {
    const [{ data }, source] = [front, values.data];
    const firstLabel = (labels.length -= 2 * size);
    for (let i = 0; i < size; i++) places[i] = rowInFront[labels.data[firstLabel + i]];
    for (let j = 0, at = (values.length -= size * size); j < size; j++) {
      const column = columnInFront[labels.data[firstLabel + size + j]] * front.size;
      for (let i = 0; i < size; i++) data[column + places[i]] += source[at++];
    }
  };

  const leaveUpdate = (pivots: number, delayed: number): void => {
    const size = front.size - pivots;
    const firstLabel = labels.extend(2 * size);
    let to = values.extend(size * size);
    const [{ data }, target] = [front, values.data];
    for (let j = 0; j < size; j++) {
      labels.data[firstLabel + j] = rows[pivots + j];
      labels.data[firstLabel + size + j] = columns[pivots + j];
      for (let at = pivots + (pivots + j) * front.size, end = at + size; at < end; at++) target[to++] = data[at];
    }
    waiting.push({ size, delayed });
  };

  for (let s = 0; s < count; s++) {
    const complete = startFront(s);
    for (let j = first[s]; j < first[s + 1]; j++) addOriginal(j);
    for (let k = 0; k < childCount[s]; k++) takeUpdate(waiting.pop() as Update);
    const pivots = work.eliminate(complete);
    if (complete < front.size) leaveUpdate(pivots, complete - pivots);
    else if (pivots < complete) return null;
    upper.add(front, pivots, columns, 0, "rows");
    for (let k = 0; k < pivots; k++) front.data[k + k * front.size] = 1;
    lower.add(front, pivots, rows, 0, "columns");
  }
  return { lower, upper };
}

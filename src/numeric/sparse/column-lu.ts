/**
 * LU column by column, for any shape, real or complex, complete or incomplete. Each column is a sparse triangular
 * system with the columns of L before it (Gilbert and Peierls, 1988), whose unknowns a heap yields in order.
 */
import { div, mul, ONE } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import type { Poll } from "../linear/matrix.js";
import { ColumnBuilder, naturalOrder } from "./assemble.js";
import { SparseMatrix } from "./matrix.js";
import { Accumulator } from "./product.js";

export interface EliminationRules {
  /** The diagonal is the pivot if it is at least this share of the largest candidate, so 0 never exchanges rows. */
  readonly threshold: number;
  /** Tells the elements to leave out, by their row in A, their column, and their size before any division by a pivot. */
  readonly drops?: (row: number, column: number, magnitude: number) => boolean;
  /** Adds what is left out to the pivot, which keeps the sums of the columns. */
  readonly compensates?: boolean;
  /** Stands in for a pivot of a column that is zero. It may throw. Without it, U gets a zero on its diagonal. */
  readonly zeroPivot?: (column: number) => number;
}

/** lower * upper is the matrix with its rows in `rowOrder`. */
export interface SparseLU {
  readonly lower: SparseMatrix;
  readonly upper: SparseMatrix;
  readonly rowOrder: Int32Array;
}

class MinHeap {
  size = 0;
  private readonly items: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const least = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[at] = items[child];
    }
    items[at] = last;
    return least;
  }
}

export function columnLU(a: SparseMatrix, rules: EliminationRules, poll?: Poll): SparseLU {
  const { rows, columns, isComplex } = a;
  const steps = Math.min(rows, columns);
  const [lower, upper] = [
    new ColumnBuilder(rows, steps, isComplex, a.count),
    new ColumnBuilder(steps, columns, isComplex, a.count),
  ];
  const [rowOrder, place] = [naturalOrder(rows), naturalOrder(rows)];
  const [x, pending] = [new Accumulator(rows, isComplex), new MinHeap(rows)];
  let [lostRe, lostIm] = [0, 0];

  const isDropped = (row: number, column: number): boolean => {
    if (!rules.drops?.(row, column, x.magnitude(row))) return false;
    lostRe += x.re[row];
    x.re[row] = 0;
    if (x.im) [lostIm, x.im[row]] = [lostIm + x.im[row], 0];
    return true;
  };

  /** Finds column j of U above the diagonal, and leaves the candidates for the pivot in `x`. */
  const substitute = (j: number): void => {
    x.addMultiple(a, a.starts[j], a.starts[j + 1], 1);
    for (let seen = 0; ;) {
      for (; seen < x.count; seen++) if (place[x.touched[seen]] < j) pending.push(place[x.touched[seen]]);
      if (pending.size === 0) return;
      const k = pending.pop();
      const row = rowOrder[k];
      if (isDropped(row, j)) continue;
      upper.addFrom(k, x, row);
      // The column of L starts with its one.
      x.addMultiple(lower, lower.starts[k] + 1, lower.starts[k + 1], -x.re[row], x.im ? -x.im[row] : 0);
    }
  };

  const choosePivot = (j: number): number => {
    const diagonal = rowOrder[j];
    let [best, largest] = [diagonal, x.magnitude(diagonal)];
    for (let k = 0; k < x.count; k++) {
      const row = x.touched[k];
      if (place[row] <= j || isDropped(row, j)) continue;
      const size = x.magnitude(row);
      if (size > largest || (size === largest && place[row] < place[best])) [best, largest] = [row, size];
    }
    return x.magnitude(diagonal) < rules.threshold * largest ? best : diagonal;
  };

  const eliminate = (j: number, row: number): void => {
    const displaced = rowOrder[j];
    rowOrder[(place[displaced] = place[row])] = displaced;
    rowOrder[(place[row] = j)] = row;
    let pivot = new Complex(x.re[row], x.im ? x.im[row] : 0);
    if (rules.compensates) pivot = new Complex(pivot.re + lostRe, pivot.im + lostIm);
    if (pivot.re === 0 && pivot.im === 0) pivot = new Complex(rules.zeroPivot?.(j) ?? 0, 0);
    upper.add(j, pivot.re, pivot.im);
    lower.add(row, 1);
    const inverse = div(ONE, pivot);
    for (let k = 0; k < x.count; k++) {
      const i = x.touched[k];
      if (place[i] <= j || x.magnitude(i) === 0) continue;
      const factor = x.im && mul(new Complex(x.re[i], x.im[i]), inverse);
      if (factor) lower.add(i, factor.re, factor.im);
      else lower.add(i, x.re[i] / pivot.re);
    }
    lower.endColumn();
  };

  for (let j = 0; j < columns; j++, upper.endColumn()) {
    if (j % 16 === 0) poll?.();
    lostRe = lostIm = 0;
    substitute(j);
    if (j < steps) eliminate(j, choosePivot(j));
    x.clear();
  }
  const { starts, index, re, im } = lower.finish();
  const unsorted = new SparseMatrix(
    rows,
    steps,
    starts,
    index.map((row) => place[row]),
    re,
    im,
  );
  return { lower: unsorted.transpose().transpose(), upper: upper.finish(), rowOrder };
}

/**
 * The multifrontal QR factorisation, real or complex. R has the pattern of the Cholesky factor of A' * A. A front holds
 * the rows of A that start in its supernode, and those that its children left, and dense reflections make it triangular.
 */
import { real } from "../complex-arithmetic.js";
import { type Reflector, reflectRows, reflector } from "../linear/householder.js";
import { inKernel } from "../linear/kernel.js";
import { Matrix, type Poll } from "../linear/matrix.js";
import { length } from "../linear/vectors.js";
import { ColumnBuilder, inverseOrder, naturalOrder, sortedByKey } from "./assemble.js";
import { eliminationOf } from "./elimination-tree.js";
import { columnGraph } from "./graph.js";
import type { SparseMatrix } from "./matrix.js";
import { permuted } from "./select.js";
import { supernodesOf } from "./supernodes.js";

/** A row on its way into a front. It keeps the number of a row of A, which says where Q' puts its part of a vector. */
interface Row {
  readonly slot: number;
  /** Its columns, which rise, are `columns[k]` for k from `from` up to `to`. The values are `step` apart from `at` on. */
  readonly columns: Int32Array;
  readonly from: number;
  readonly to: number;
  readonly values: Pick<Matrix, "re" | "im">;
  readonly at: number;
  readonly step: number;
}

interface Reflections {
  readonly slots: Int32Array;
  readonly reflectors: Reflector[];
}

export class SparseQR {
  constructor(
    /** For the columns in the order that was asked for. It has a row for each pivot, and no rows of zeros. */
    readonly r: SparseMatrix,
    /** The column at which each row of R starts. */
    readonly pivots: Int32Array,
    /** The rows of A that have become those of R, and then all others. */
    private readonly slots: Int32Array,
    private readonly fronts: readonly Reflections[],
  ) {}

  /** Q' * b */
  applyAdjoint(b: Matrix): Matrix {
    return this.reflect(b.copy(this.r.isComplex), true).pickRows(this.slots);
  }

  /** Q * b */
  apply(b: Matrix): Matrix {
    return this.reflect(b.pickRows(inverseOrder(this.slots)).widened(this.r.isComplex), false);
  }

  private reflect(x: Matrix, adjoint: boolean): Matrix {
    for (const { slots, reflectors } of adjoint ? this.fronts : this.fronts.toReversed()) {
      const part = x.pickRows(slots);
      for (const h of adjoint ? reflectors : reflectors.toReversed())
        reflectRows(part, x.isComplex ? { ...h, v: h.v.widened(true) } : h, adjoint);
      part.planes.forEach((from, plane) => {
        const to = x.planes[plane];
        for (let j = 0, at = 0; j < x.columns; j++) for (const slot of slots) to[slot + j * x.rows] = from[at++];
      });
    }
    return x;
  }
}

/**
 * Makes a front triangular, where row i has zeros before column `leads[i]`. Returns the column at which each row then
 * starts. Of the first `own` columns, one whose length is down to `tolerance` depends on the others and gets no row.
 */
function triangularise(
  front: Matrix,
  leads: Int32Array,
  own: number,
  tolerance: number,
  reflectors: Reflector[],
): number[] {
  const starts: number[] = [];
  for (let j = 0, end = 0; j < front.columns && starts.length < front.rows; j++) {
    const top = starts.length;
    while (end < front.rows && leads[end] <= j) end++;
    if (end === top || (j < own && length(end - top, front, top + j * front.rows) <= tolerance)) continue;
    const h = reflector(front.block(top, j, end - top, 1), top);
    front.set(top, j, real(h.beta));
    if (j + 1 < front.columns) reflectRows(front, h, true, j + 1);
    reflectors.push(h);
    starts.push(j);
  }
  return starts;
}

/** Factors A(:, order). A negative `tolerance` takes no column for dependent. */
export function sparseQR(a: SparseMatrix, order: Int32Array, tolerance: number, poll?: Poll): SparseQR {
  const elimination = eliminationOf(columnGraph(a), order);
  const { count, first, childCount, rows: allColumns, rowStarts } = supernodesOf(elimination);
  const byRows = permuted(a, null, elimination.order).transpose();
  const leadOf = naturalOrder(a.rows).map((i) =>
    byRows.starts[i] < byRows.starts[i + 1] ? byRows.index[byRows.starts[i]] : a.columns,
  );
  const arrivals = sortedByKey(naturalOrder(a.rows), leadOf, a.columns + 1);
  const askedPlace = inverseOrder(order);
  const place = elimination.order.map((column) => askedPlace[column]);
  const [rowsOfR, inFront] = [
    new ColumnBuilder(a.columns, Math.min(a.rows, a.columns), a.isComplex),
    new Int32Array(a.columns),
  ];
  const [pivots, slots, fronts, waiting]: [number[], number[], Reflections[], Row[][]] = [[], [], [], []];
  for (let s = 0, arrived = 0; s < count; s++) {
    poll?.();
    const [columns, own] = [allColumns.subarray(rowStarts[s], rowStarts[s + 1]), first[s + 1] - first[s]];
    columns.forEach((column, j) => (inFront[column] = j));
    const rows = waiting.splice(waiting.length - childCount[s]).flat();
    for (; arrived < a.rows && leadOf[arrivals[arrived]] < first[s + 1]; arrived++) {
      const slot = arrivals[arrived];
      const from = byRows.starts[slot];
      rows.push({ slot, columns: byRows.index, from, to: byRows.starts[slot + 1], values: byRows, at: from, step: 1 });
    }
    rows.sort((p, q) => p.columns[p.from] - q.columns[q.from]);
    const front = Matrix.zeros(rows.length, columns.length, a.isComplex);
    rows.forEach(({ columns: labels, from, to, values, at, step }, i) => {
      for (let k = from; k < to; k++, at += step) {
        front.re[i + inFront[labels[k]] * front.rows] = values.re[at];
        if (front.im && values.im) front.im[i + inFront[labels[k]] * front.rows] = values.im[at];
      }
    });
    const [leads, reflectors] = [
      Int32Array.from(rows, (row) => inFront[row.columns[row.from]]),
      new Array<Reflector>(),
    ];
    const starts = inKernel(front, (resident) => triangularise(resident, leads, own, tolerance, reflectors));
    fronts.push({ slots: Int32Array.from(rows, ({ slot }) => slot), reflectors });
    const left: Row[] = [];
    starts.forEach((from, i) => {
      const [{ slot }, at] = [rows[i], i + from * front.rows];
      if (from >= own)
        return void left.push({ slot, columns, from, to: columns.length, values: front, at, step: front.rows });
      for (let j = from; j < columns.length; j++) rowsOfR.addFrom(place[columns[j]], front, i + j * front.rows);
      rowsOfR.endColumn();
      pivots.push(place[columns[from]]);
      slots.push(slot);
    });
    if (own < columns.length) waiting.push(left);
  }
  const rising = sortedByKey(naturalOrder(pivots.length), new Int32Array(pivots), a.columns);
  const [used, allSlots] = [new Set(slots), new Int32Array(a.rows)];
  allSlots.set(rising.map((k) => slots[k]));
  allSlots.set(
    naturalOrder(a.rows).filter((slot) => !used.has(slot)),
    slots.length,
  );
  const r = permuted(rowsOfR.finish(), null, rising).transpose();
  return new SparseQR(
    r,
    rising.map((k) => pivots[k]),
    allSlots,
    fronts,
  );
}

/**
 * The multifrontal QR factorisation, real or complex. R has the pattern of the Cholesky factor of A' * A. A front holds
 * the rows of A that start in its supernode, and those that its children left, and dense reflections make it triangular.
 */
import { real } from "../complex-arithmetic.js";
import { Complex } from "../complex.js";
import { type Reflector, reflectRows, reflector } from "../linear/householder.js";
import { inKernel } from "../linear/kernel.js";
import { Matrix, type Poll } from "../linear/matrix.js";
import { length } from "../linear/vectors.js";
import { ColumnBuilder, inverseOrder, naturalOrder, sortedByKey } from "./assemble.js";
import { eliminationOf } from "./elimination-tree.js";
import { Pile } from "./front.js";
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

/** The reflectors of all fronts, packed into a few lists. There are very many, and an object for each would outweigh them. */
class Reflections {
  private readonly vectors: Pile<Float64Array>[];
  /** Five numbers for each reflector: its first row, where its vector starts, its length, and the parts of tau. */
  private readonly records = new Pile(new Float64Array(0));
  private readonly slots = new Pile(new Int32Array(0));
  /** Where the records and the slots of each front start, and at the end their counts. */
  private readonly recordStarts = [0];
  private readonly slotStarts = [0];

  constructor(complex: boolean) {
    this.vectors = Array.from({ length: complex ? 2 : 1 }, () => new Pile(new Float64Array(0)));
  }

  /** Makes and keeps the reflector for `count` elements of a column, from row `top` down. */
  add(front: Matrix, top: number, column: number, count: number): Reflector {
    const start = this.vectors[0].length;
    for (const plane of this.vectors) plane.extend(count);
    const v = this.vector(start, count);
    v.setBlock(0, 0, front.view(top, column, count, 1));
    const h = reflector(v, top);
    const at = this.records.extend(5);
    this.records.data.set([top, start, count, h.tau.re, h.tau.im], at);
    return h;
  }

  endFront(rows: readonly Row[]): void {
    const start = this.slots.extend(rows.length);
    for (let i = 0; i < rows.length; i++) this.slots.data[start + i] = rows[i].slot;
    this.recordStarts.push(this.records.length);
    this.slotStarts.push(this.slots.length);
  }

  /** x = Q' * x, or Q * x, where the rows of x are the slots. */
  reflect(x: Matrix, adjoint: boolean): Matrix {
    const [{ recordStarts, slotStarts }, records] = [this, this.records.data];
    for (let step = 1; step < slotStarts.length; step++) {
      const s = adjoint ? step : slotStarts.length - step;
      const slots = this.slots.data.subarray(slotStarts[s - 1], slotStarts[s]);
      const part = x.pickRows(slots);
      for (let k = 0; k < recordStarts[s] - recordStarts[s - 1]; k += 5) {
        const at = adjoint ? recordStarts[s - 1] + k : recordStarts[s] - k - 5;
        const v = this.vector(records[at + 1], records[at + 2]).widened(x.isComplex);
        reflectRows(
          part,
          { first: records[at], v, tau: new Complex(records[at + 3], records[at + 4]), beta: 0 },
          adjoint,
        );
      }
      part.planes.forEach((from, plane) => {
        const to = x.planes[plane];
        for (let j = 0, at = 0; j < x.columns; j++)
          for (let i = 0; i < slots.length; i++) to[slots[i] + j * x.rows] = from[at++];
      });
    }
    return x;
  }

  private vector(start: number, count: number): Matrix {
    const { vectors } = this;
    const re = vectors[0].data.subarray(start, start + count);
    return Matrix.column(re, vectors.length > 1 ? vectors[1].data.subarray(start, start + count) : null);
  }
}

export class SparseQR {
  constructor(
    /** For the columns in the order that was asked for. It has a row for each pivot, and no rows of zeros. */
    readonly r: SparseMatrix,
    /** The column at which each row of R starts. */
    readonly pivots: Int32Array,
    /** The rows of A that have become those of R, and then all others. */
    private readonly slots: Int32Array,
    private readonly q: Reflections,
  ) {}

  /** Q' * b */
  applyAdjoint(b: Matrix): Matrix {
    return this.q.reflect(b.copy(this.r.isComplex), true).pickRows(this.slots);
  }

  /** Q * b */
  apply(b: Matrix): Matrix {
    return this.q.reflect(b.pickRows(inverseOrder(this.slots)).widened(this.r.isComplex), false);
  }
}

/**
 * Makes a front triangular, where row i has zeros before column `leads[i]`. Returns the column at which each row then
 * starts. Of the first `own` columns, one whose length is down to `tolerance` depends on the others and gets no row.
 */
function triangularise(front: Matrix, leads: Int32Array, own: number, tolerance: number, q: Reflections): number[] {
  const starts: number[] = [];
  for (let j = 0, end = 0; j < front.columns && starts.length < front.rows; j++) {
    const top = starts.length;
    while (end < front.rows && leads[end] <= j) end++;
    if (end === top || (j < own && length(end - top, front, top + j * front.rows) <= tolerance)) continue;
    const h = q.add(front, top, j, end - top);
    front.set(top, j, real(h.beta));
    if (j + 1 < front.columns) reflectRows(front, h, true, j + 1);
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
  const [pivots, slots, waiting]: [number[], number[], Row[][]] = [[], [], []];
  const [q, leads] = [new Reflections(a.isComplex), new Int32Array(a.rows)];
  for (let s = 0, arrived = 0; s < count; s++) {
    poll?.();
    const [columns, own] = [allColumns.subarray(rowStarts[s], rowStarts[s + 1]), first[s + 1] - first[s]];
    columns.forEach((column, j) => (inFront[column] = j));
    const rows: Row[] = [];
    for (const child of waiting.splice(waiting.length - childCount[s])) for (const row of child) rows.push(row);
    for (; arrived < a.rows && leadOf[arrivals[arrived]] < first[s + 1]; arrived++) {
      const slot = arrivals[arrived];
      const from = byRows.starts[slot];
      rows.push({ slot, columns: byRows.index, from, to: byRows.starts[slot + 1], values: byRows, at: from, step: 1 });
    }
    rows.sort((x, y) => x.columns[x.from] - y.columns[y.from]);
    const front = Matrix.zeros(rows.length, columns.length, a.isComplex);
    rows.forEach(({ columns: labels, from, to, values, at, step }, i) => {
      leads[i] = inFront[labels[from]];
      for (let k = from; k < to; k++, at += step) {
        front.re[i + inFront[labels[k]] * front.rows] = values.re[at];
        if (front.im && values.im) front.im[i + inFront[labels[k]] * front.rows] = values.im[at];
      }
    });
    const starts = inKernel(front, (resident) => triangularise(resident, leads, own, tolerance, q));
    q.endFront(rows);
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
    q,
  );
}

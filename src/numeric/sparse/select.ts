/** Reading and writing the parts of a sparse matrix that subscripts select. */
import { Matrix } from "../linear/matrix.js";
import { ColumnBuilder, naturalOrder, sortedByKey, storageOrder } from "./assemble.js";
import type { EditableMatrix } from "./editable.js";
import { type Columns, type SparseMatrix, groupStarts, lowerBound, placeOf } from "./matrix.js";

/** Positions along one dimension: a list, or else evenly spaced ones. */
export interface Selection {
  readonly count: number;
  readonly start: number;
  readonly step: number;
  readonly list: Int32Array | null;
}

export function run(start: number, count: number): Selection {
  return { count, start, step: 1, list: null };
}

export function listed(list: Int32Array): Selection {
  return { count: list.length, start: 0, step: 0, list };
}

function positionAt({ list, start, step }: Selection, k: number): number {
  return list === null ? start + k * step : list[k];
}

export function asList(selection: Selection): Int32Array {
  return selection.list ?? naturalOrder(selection.count).map((k) => positionAt(selection, k));
}

function isRun({ list, step }: Selection): boolean {
  return list === null && step === 1;
}

/** a(rows, columns) */
export function select(a: Columns, rows: Selection, columns: Selection): SparseMatrix {
  const { begins, ends, index } = a;
  if (!isRun(rows) && rows.count * columns.count > a.rows) return selectMany(a, asList(rows), columns);
  const builder = new ColumnBuilder(rows.count, columns.count, a.im !== null);
  for (let k = 0; k < columns.count; k++, builder.endColumn()) {
    const j = positionAt(columns, k);
    if (isRun(rows)) {
      const { start, count } = rows;
      for (let at = lowerBound(index, begins[j], ends[j], start); at < ends[j] && index[at] < start + count; at++)
        builder.addFrom(index[at] - start, a, at);
    } else {
      for (let i = 0; i < rows.count; i++) {
        const at = placeOf(a, positionAt(rows, i), j);
        if (at >= 0) builder.addFrom(i, a, at);
      }
    }
  }
  return builder.finish();
}

/** Sends each stored element to all the rows that ask for it, which beats looking for every selected place. */
function selectMany(a: Columns, rows: Int32Array, columns: Selection): SparseMatrix {
  const { begins, ends, index } = a;
  const [firstAsker, askers] = [groupStarts(rows, a.rows), sortedByKey(naturalOrder(rows.length), rows, a.rows)];
  const builder = new ColumnBuilder(rows.length, columns.count, a.im !== null);
  for (let k = 0; k < columns.count; k++, builder.endColumn()) {
    const j = positionAt(columns, k);
    for (let at = begins[j]; at < ends[j]; at++) {
      for (let q = firstAsker[index[at]]; q < firstAsker[index[at] + 1]; q++) builder.addFrom(askers[q], a, at);
    }
  }
  const result = builder.finish();
  return rows.every((row, k) => k === 0 || row > rows[k - 1]) ? result : result.transpose().transpose();
}

/** Row i of the result is row `rowOrder[i]`, and likewise for columns. Null leaves an order as it is. */
export function permuted(a: SparseMatrix, rowOrder: Int32Array | null, columnOrder: Int32Array | null): SparseMatrix {
  return select(a, rowOrder ? listed(rowOrder) : run(0, a.rows), columnOrder ? listed(columnOrder) : run(0, a.columns));
}

/** The elements at `positions`, which count down the columns, as a dense column. */
export function gather(a: Columns, positions: Float64Array): Matrix {
  const result = Matrix.zeros(positions.length, 1, a.im !== null);
  for (let k = 0; k < positions.length; k++) {
    const column = Math.floor(positions[k] / a.rows);
    const at = placeOf(a, positions[k] - column * a.rows, column);
    if (at < 0) continue;
    result.re[k] = a.re[at];
    if (a.im && result.im) result.im[k] = a.im[at];
  }
  return result;
}

/** Rewrites one column at a time: new elements arrive with rising rows, and old ones are kept in between. */
class ColumnMerger {
  private readonly merged = new ColumnBuilder(0, 0, true);
  private column = 0;
  private next = 0;

  constructor(
    private readonly target: EditableMatrix,
    /** Tells the rows whose old elements go even where no new one arrives. */
    private readonly clears: (row: number) => boolean,
  ) {}

  begin(column: number): void {
    this.column = column;
    this.next = this.target.begins[column];
    this.merged.count = 0;
  }

  write(row: number, source: Pick<Columns, "re" | "im">, at: number): void {
    this.keepUpTo(row);
    this.merged.addFrom(row, source, at);
  }

  end(): void {
    this.keepUpTo(this.target.rows);
    this.target.replaceColumn(this.column, this.merged, this.merged.count);
  }

  private keepUpTo(row: number): void {
    const { target } = this;
    for (const end = target.ends[this.column]; this.next < end && target.index[this.next] <= row; this.next++) {
      const old = target.index[this.next];
      if (old < row && !this.clears(old)) this.merged.addFrom(old, target, this.next);
    }
  }
}

/** Up to this many elements of a column are set one by one, which spares rewriting it. */
export const FEW_ELEMENTS = 16;

/** a(rows, columns) = values, which has one element for each place or one for all. */
export function assignElementwise(a: EditableMatrix, rows: Selection, columns: Selection, { re, im }: Matrix): void {
  const advance = re.length === 1 ? 0 : 1;
  for (let k = 0, at = 0; k < columns.count; k++) {
    const j = positionAt(columns, k);
    for (let i = 0; i < rows.count; i++, at += advance) a.set(positionAt(rows, i), j, re[at], im ? im[at] : 0);
  }
}

/** a(rows, columns) = block, in time that goes with the stored elements of both. */
export function assignBlock(a: EditableMatrix, rows: Selection, columns: Selection, block: SparseMatrix): void {
  let isSelected = (row: number): boolean => row >= rows.start && row < rows.start + rows.count;
  if (!isRun(rows)) {
    // Of a row that is selected twice, the later one counts.
    const list = asList(rows);
    const order = sortedByKey(naturalOrder(list.length), list, a.rows);
    const latest = order.filter((k, at) => at + 1 === order.length || list[order[at + 1]] !== list[k]);
    const sorted = latest.map((k) => list[k]);
    isSelected = (row) => sorted[lowerBound(sorted, 0, sorted.length, row)] === row;
    [rows, block] = [listed(sorted), permuted(block, latest, null)];
  }
  const merger = new ColumnMerger(a, isSelected);
  for (let k = 0; k < columns.count; k++) {
    merger.begin(positionAt(columns, k));
    for (let at = block.starts[k]; at < block.starts[k + 1]; at++)
      merger.write(positionAt(rows, block.index[at]), block, at);
    merger.end();
  }
}

/** The rows and columns of `positions`, which count down the columns. */
export function splitPositions(positions: Float64Array, rows: number): [rowAt: Int32Array, columnAt: Int32Array] {
  const [rowAt, columnAt] = [new Int32Array(positions.length), new Int32Array(positions.length)];
  for (let k = 0; k < positions.length; k++) {
    columnAt[k] = Math.floor(positions[k] / rows);
    rowAt[k] = positions[k] - columnAt[k] * rows;
  }
  return [rowAt, columnAt];
}

/** The positions of the stored elements, counted down the columns. */
export function storedPositions({ rows, columns, starts, index }: SparseMatrix): Float64Array {
  const positions = new Float64Array(index.length);
  for (let j = 0; j < columns; j++)
    for (let at = starts[j]; at < starts[j + 1]; at++) positions[at] = index[at] + j * rows;
  return positions;
}

/** a(positions) = values, which has one element for each position or one for all. */
export function scatter(a: EditableMatrix, positions: Float64Array, values: Matrix): void {
  const [rowAt, columnAt] = splitPositions(positions, a.rows);
  const advance = values.re.length === 1 ? 0 : 1;
  if (positions.length <= FEW_ELEMENTS) {
    return rowAt.forEach((row, k) => a.set(row, columnAt[k], values.re[k * advance], values.im?.[k * advance] ?? 0));
  }
  const order = storageOrder(rowAt, columnAt, a.rows, a.columns);
  const merger = new ColumnMerger(a, () => false);
  order.forEach((k, at) => {
    const endsColumn = at + 1 === order.length || columnAt[order[at + 1]] !== columnAt[k];
    if (at === 0 || columnAt[order[at - 1]] !== columnAt[k]) merger.begin(columnAt[k]);
    if (endsColumn || rowAt[order[at + 1]] !== rowAt[k]) merger.write(rowAt[k], values, k * advance);
    if (endsColumn) merger.end();
  });
}

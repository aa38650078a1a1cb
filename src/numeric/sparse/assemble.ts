/** Making sparse matrices: column by column, or from elements in any order. */
import type { Matrix } from "../linear/matrix.js";
import { type Columns, SparseMatrix, groupStarts } from "./matrix.js";

/** A copy of `array` with room for `length` elements. */
export function lengthened<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array);
  return longer;
}

/** Collects a matrix whose number of elements is not known beforehand. Add them in storage order. */
export class ColumnBuilder {
  readonly starts: Int32Array;
  index: Int32Array;
  re: Float64Array;
  im: Float64Array | null;
  count = 0;
  private column = 0;

  constructor(
    readonly rows: number,
    readonly columns: number,
    complex: boolean,
    expected = 8,
  ) {
    this.starts = new Int32Array(columns + 1);
    this.index = new Int32Array(expected);
    this.re = new Float64Array(expected);
    this.im = complex ? new Float64Array(expected) : null;
  }

  /** A zero is left out. */
  add(row: number, re: number, im = 0): void {
    if (re === 0 && im === 0) return;
    if (this.count === this.index.length) this.enlarge();
    if (this.im !== null) this.im[this.count] = im;
    this.index[this.count] = row;
    this.re[this.count++] = re;
  }

  addFrom(row: number, { re, im }: Pick<Columns, "re" | "im">, at: number): void {
    this.add(row, re[at], im === null ? 0 : im[at]);
  }

  endColumn(): void {
    this.starts[++this.column] = this.count;
  }

  /** Columns that were not reached are empty. */
  finish(): SparseMatrix {
    const { count, index } = this;
    this.starts.fill(count, this.column + 1);
    // Little spare room is cheaper to keep than to copy away.
    const cut = count === index.length || count > 0.8 * index.length + 64 ? "subarray" : "slice";
    const im = this.im && this.im[cut](0, count);
    return new SparseMatrix(this.rows, this.columns, this.starts, index[cut](0, count), this.re[cut](0, count), im);
  }

  private enlarge(): void {
    const length = 2 * this.count + 8;
    this.index = lengthened(this.index, length);
    this.re = lengthened(this.re, length);
    this.im &&= lengthened(this.im, length);
  }
}

/** 0, 1, ..., count - 1. */
export function naturalOrder(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let k = 0; k < count; k++) order[k] = k;
  return order;
}

export function inverseOrder(order: Int32Array): Int32Array {
  const inverse = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) inverse[order[k]] = k;
  return inverse;
}

/** `order` rearranged so that its keys, which are below `size`, rise. Equal keys keep their order. */
export function sortedByKey(order: Int32Array, keys: Int32Array, size: number): Int32Array {
  // Counting takes memory for each possible key, and a sparse matrix may have a billion rows.
  if (size > 16 * order.length) return order.slice().sort((p, q) => keys[p] - keys[q]);
  const [next, sorted] = [groupStarts(keys, size), new Int32Array(order.length)];
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/** The order in which places would be stored. Repeated places keep their order. */
export function storageOrder(rowAt: Int32Array, columnAt: Int32Array, rows: number, columns: number): Int32Array {
  return sortedByKey(sortedByKey(naturalOrder(rowAt.length), rowAt, rows), columnAt, columns);
}

/** `values` has one element for each place, or one for all. Those of a repeated place add up, or the last one stays. */
export function fromTriplets(
  rows: number,
  columns: number,
  rowAt: Int32Array,
  columnAt: Int32Array,
  { re, im }: Matrix,
  repeats: "sum" | "last" = "sum",
): SparseMatrix {
  const order = storageOrder(rowAt, columnAt, rows, columns);
  const builder = new ColumnBuilder(rows, columns, im !== null, order.length);
  const advance = re.length === 1 ? 0 : 1;
  for (let k = 0, column = 0; k < order.length;) {
    const [i, j] = [rowAt[order[k]], columnAt[order[k]]];
    for (; column < j; column++) builder.endColumn();
    let [x, y] = [-0, -0];
    for (; k < order.length && rowAt[order[k]] === i && columnAt[order[k]] === j; k++) {
      if (repeats === "last") x = y = -0;
      x += re[order[k] * advance];
      if (im) y += im[order[k] * advance];
    }
    builder.add(i, x, y);
  }
  return builder.finish();
}

/**
 * A matrix from compressed columns that come from outside, or null if they make no sense. Rows may come in any order,
 * and zeros may be stored. The lists may be longer than the last column needs.
 */
export function fromColumns(
  rows: number,
  columns: number,
  starts: ArrayLike<number>,
  index: ArrayLike<number>,
  values: Matrix,
): SparseMatrix | null {
  const { re, im } = values;
  const count = starts[columns];
  if (starts.length <= columns || starts[0] !== 0 || !(count <= Math.min(index.length, re.length, (im ?? re).length)))
    return null;
  for (let j = 0; j < columns; j++) if (!Number.isInteger(starts[j + 1]) || starts[j + 1] < starts[j]) return null;
  const [rowAt, columnAt] = [new Int32Array(count), new Int32Array(count)];
  for (let j = 0; j < columns; j++) columnAt.fill(j, starts[j], starts[j + 1]);
  for (let at = 0; at < count; at++) {
    rowAt[at] = index[at];
    if (rowAt[at] !== index[at] || index[at] < 0 || index[at] >= rows) return null;
  }
  return fromTriplets(rows, columns, rowAt, columnAt, values);
}

/** Sorts part of a list of rows in place. Most parts are short, and for those a view would cost more than the sorting. */
export function sortRows(list: Int32Array, from: number, to: number): void {
  if (to - from > 40) return void list.subarray(from, to).sort();
  for (let k = from + 1; k < to; k++) {
    const row = list[k];
    let at = k;
    for (; at > from && list[at - 1] > row; at--) list[at] = list[at - 1];
    list[at] = row;
  }
}

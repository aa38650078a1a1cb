/**
 * A sparse matrix while it is being written. Its columns lie anywhere in a pool, each with room to spare, so a new
 * element moves only the rest of its own column. A column that outgrows its room moves to the end of the pool.
 */
import { lengthened } from "./assemble.js";
import { type Columns, SparseMatrix, lowerBound } from "./matrix.js";

export class EditableMatrix implements Columns {
  rows: number;
  columns: number;
  begins: Int32Array;
  ends: Int32Array;
  index: Int32Array;
  re: Float64Array;
  im: Float64Array | null;
  /** Where the room of each column ends. */
  private limits: Int32Array;
  /** Where the free part of the pool begins. */
  private used: number;

  constructor(source: SparseMatrix) {
    this.rows = source.rows;
    this.columns = source.columns;
    this.begins = source.starts.slice(0, -1);
    this.ends = source.ends.slice();
    this.limits = source.ends.slice();
    this.index = source.index.slice();
    this.re = source.re.slice();
    this.im = source.im && source.im.slice();
    this.used = source.count;
  }

  grow(rows: number, columns: number): void {
    if (columns > this.begins.length) {
      const length = Math.max(columns, 2 * this.begins.length);
      [this.begins, this.ends, this.limits] = [this.begins, this.ends, this.limits].map((list) =>
        lengthened(list, length),
      );
    }
    this.rows = rows;
    this.columns = columns;
  }

  set(row: number, column: number, re: number, im: number): void {
    const offset = lowerBound(this.index, this.begins[column], this.ends[column], row) - this.begins[column];
    const length = this.ends[column] - this.begins[column];
    const isStored = offset < length && this.index[this.begins[column] + offset] === row;
    const isZero = re === 0 && im === 0;
    if (!isStored && !isZero) this.makeRoom(column, length + 1);
    const at = this.begins[column] + offset;
    if (isStored && isZero) this.move(at, at + 1, this.ends[column]--);
    if (isZero) return;
    if (!isStored) this.move(at + 1, at, this.ends[column]++);
    this.put(at, row, re, im);
  }

  /** Gives a column the first `count` elements of `source`. */
  replaceColumn(column: number, { index, re, im }: Pick<Columns, "index" | "re" | "im">, count: number): void {
    this.makeRoom(column, count);
    const begin = this.begins[column];
    for (let k = 0; k < count; k++) this.put(begin + k, index[k], re[k], im === null ? 0 : im[k]);
    this.ends[column] = begin + count;
  }

  compact(): SparseMatrix {
    const { rows, columns, begins, ends, index, im } = this;
    let [count, complex] = [0, false];
    for (let j = 0; j < columns; j++) {
      count += ends[j] - begins[j];
      if (im) for (let at = begins[j]; at < ends[j]; at++) complex ||= im[at] !== 0;
    }
    const result = SparseMatrix.unfilled(rows, columns, count, complex);
    for (let j = 0, to = 0; j < columns; result.starts[++j] = to) {
      for (let at = begins[j]; at < ends[j]; at++) result.copyElement(to++, index[at], this, at);
    }
    return result;
  }

  private put(at: number, row: number, re: number, im: number): void {
    if (im !== 0) this.im ??= new Float64Array(this.re.length);
    if (this.im) this.im[at] = im;
    this.index[at] = row;
    this.re[at] = re;
  }

  private move(to: number, from: number, end: number): void {
    if (from === end) return;
    this.index.copyWithin(to, from, end);
    this.re.copyWithin(to, from, end);
    this.im?.copyWithin(to, from, end);
  }

  private makeRoom(column: number, count: number): void {
    const [begin, end] = [this.begins[column], this.ends[column]];
    if (begin + count <= this.limits[column]) return;
    const room = Math.max(count, 2 * (end - begin), 4);
    if (this.used + room > this.index.length) {
      const length = Math.ceil(1.5 * (this.used + room));
      // All three are made before any is kept, so that running out of memory loses nothing.
      [this.index, this.re, this.im] = [
        lengthened(this.index, length),
        lengthened(this.re, length),
        this.im && lengthened(this.im, length),
      ];
    }
    this.move(this.used, begin, end);
    this.begins[column] = this.used;
    this.ends[column] = this.used + end - begin;
    this.limits[column] = this.used += room;
  }
}

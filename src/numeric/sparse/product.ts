/** Products with sparse matrices. A zero that is not stored takes no part, so it makes no NaN of an Inf. */
import { Matrix, type Poll } from "../linear/matrix.js";
import { sortRows } from "./assemble.js";
import { SparseMatrix } from "./matrix.js";

/** Adds `sign` times the product of one plane of the sparse matrix and one of the dense matrix to `to`. */
type PlaneProduct = (to: Float64Array, sign: number, stored: Float64Array, dense: Float64Array) => void;

function byPlanes(rows: number, columns: number, a: SparseMatrix, b: Matrix, add: PlaneProduct): Matrix {
  const c = Matrix.zeros(rows, columns, a.isComplex || b.isComplex);
  add(c.re, 1, a.re, b.re);
  if (a.im && b.im) add(c.re, -1, a.im, b.im);
  if (c.im && a.im) add(c.im, 1, a.im, b.re);
  if (c.im && b.im) add(c.im, 1, a.re, b.im);
  return c;
}

/** The loops of the commonest product stand in functions of their own, where all that they read is in registers. */
function addRealProduct(
  { rows, columns, starts, index }: SparseMatrix,
  to: Float64Array,
  sign: number,
  stored: Float64Array,
  dense: Float64Array,
): void {
  for (let top = 0, from = 0; top < to.length; top += rows) {
    for (let j = 0, at = 0; j < columns; j++) {
      const factor = sign * dense[from++];
      for (const end = starts[j + 1]; at < end; at++) to[top + index[at]] += stored[at] * factor;
    }
  }
}

function addComplexProduct(
  { rows, columns, starts, index, re }: SparseMatrix,
  im: Float64Array,
  [x, y]: Float64Array[],
  [toRe, toIm]: Float64Array[],
): void {
  for (let top = 0, from = 0; top < toRe.length; top += rows) {
    for (let j = 0, at = 0; j < columns; j++) {
      const p = x[from];
      const q = y[from++];
      for (const end = starts[j + 1]; at < end; at++) {
        const i = top + index[at];
        toRe[i] += re[at] * p - im[at] * q;
        toIm[i] += im[at] * p + re[at] * q;
      }
    }
  }
}

export function timesDense(a: SparseMatrix, b: Matrix): Matrix {
  if (!a.im || !b.im) return byPlanes(a.rows, b.columns, a, b, addRealProduct.bind(null, a));
  const c = Matrix.zeros(a.rows, b.columns, true);
  addComplexProduct(a, a.im, b.planes, c.planes);
  return c;
}

export function denseTimes(b: Matrix, a: SparseMatrix): Matrix {
  const { columns, starts, index } = a;
  const { rows } = b;
  return byPlanes(rows, columns, a, b, (to, sign, stored, dense) => {
    for (let j = 0, top = 0; j < columns; j++, top += rows) {
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        const factor = sign * stored[at];
        for (let i = 0, from = index[at] * rows; i < rows; i++) to[top + i] += dense[from + i] * factor;
      }
    }
  });
}

/** Sums multiples of sparse columns in dense storage, and remembers which rows that has touched. */
export class Accumulator {
  readonly re: Float64Array;
  readonly im: Float64Array | null;
  /** The first `count` are the rows that were touched. */
  readonly touched: Int32Array;
  count = 0;
  private readonly isTouched: Uint8Array;

  constructor(rows: number, complex: boolean) {
    this.re = new Float64Array(rows);
    this.im = complex ? new Float64Array(rows) : null;
    this.touched = new Int32Array(rows);
    this.isTouched = new Uint8Array(rows);
  }

  has(row: number): boolean {
    return this.isTouched[row] === 1;
  }

  touch(row: number): void {
    if (this.isTouched[row] === 1) return;
    this.isTouched[row] = 1;
    this.touched[this.count++] = row;
  }

  magnitude(row: number): number {
    return this.im ? Math.hypot(this.re[row], this.im[row]) : Math.abs(this.re[row]);
  }

  /** Adds x + yi times the stored elements of `a` from `from` up to `to`. */
  addMultiple(a: Pick<SparseMatrix, "index" | "re" | "im">, from: number, to: number, x: number, y = 0): void {
    const { index, re: aRe, im: aIm } = a;
    const { re, im } = this;
    for (let at = from; at < to; at++) {
      this.touch(index[at]);
      re[index[at]] += aRe[at] * x;
    }
    if (im === null) return;
    if (y !== 0) for (let at = from; at < to; at++) im[index[at]] += aRe[at] * y;
    if (aIm === null) return;
    for (let at = from; at < to; at++) {
      re[index[at]] -= aIm[at] * y;
      im[index[at]] += aIm[at] * x;
    }
  }

  sort(): void {
    sortRows(this.touched, 0, this.count);
  }

  /** Writes the touched rows into an `unfilled` matrix from place `to` on, and clears them. */
  moveTo({ index, re: toRe, im: toIm }: SparseMatrix, to: number): void {
    const { touched, count, re, im } = this;
    for (let k = 0; k < count; k++, to++) {
      toRe[to] = re[(index[to] = touched[k])];
      if (im && toIm) toIm[to] = im[touched[k]];
    }
    this.clear();
  }

  clear(): void {
    const { touched, isTouched, re, im } = this;
    for (let k = 0; k < this.count; k++) {
      isTouched[touched[k]] = re[touched[k]] = 0;
      if (im) im[touched[k]] = 0;
    }
    this.count = 0;
  }
}

/** Where each column of a * b starts, if no sum cancels. */
function productStarts(
  a: SparseMatrix,
  b: SparseMatrix,
  poll?: Poll,
  checkCount?: (count: number) => void,
): Int32Array {
  const [{ starts: aStarts, index: aIndex }, { starts: bStarts, index: bIndex, columns }] = [a, b];
  const [starts, seenIn] = [new Int32Array(columns + 1), new Int32Array(a.rows).fill(-1)];
  for (let j = 0, count = 0; j < columns; starts[++j] = count) {
    for (let q = bStarts[j]; q < bStarts[j + 1]; q++) {
      for (let p = aStarts[bIndex[q]], end = aStarts[bIndex[q] + 1]; p < end; p++) {
        if (seenIn[aIndex[p]] !== j) count++;
        seenIn[aIndex[p]] = j;
      }
    }
    if (j % 64 === 0) poll?.();
    checkCount?.(count);
  }
  return starts;
}

/** Gustavson's method. `checkCount` may refuse the number of elements so far by throwing. */
export function product(
  a: SparseMatrix,
  b: SparseMatrix,
  poll?: Poll,
  checkCount?: (count: number) => void,
): SparseMatrix {
  const complex = a.isComplex || b.isComplex;
  const starts = productStarts(a, b, poll, checkCount);
  const c = SparseMatrix.unfilled(a.rows, b.columns, starts[b.columns], complex);
  c.starts.set(starts);
  const sum = new Accumulator(a.rows, complex);
  for (let j = 0; j < b.columns; j++) {
    for (let at = b.starts[j]; at < b.starts[j + 1]; at++)
      sum.addMultiple(a, a.starts[b.index[at]], a.starts[b.index[at] + 1], b.re[at], b.im ? b.im[at] : 0);
    sum.sort();
    sum.moveTo(c, starts[j]);
    if (j % 64 === 0) poll?.();
  }
  return c.withValues(c.re, c.im);
}

export function kronecker(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const c = SparseMatrix.unfilled(
    a.rows * b.rows,
    a.columns * b.columns,
    a.count * b.count,
    a.isComplex || b.isComplex,
  );
  const { starts, index, re, im } = c;
  for (let j = 0, to = 0; j < a.columns; j++) {
    for (let k = 0; k < b.columns; starts[j * b.columns + ++k] = to) {
      for (let p = a.starts[j]; p < a.starts[j + 1]; p++) {
        for (let q = b.starts[k]; q < b.starts[k + 1]; q++, to++) {
          index[to] = a.index[p] * b.rows + b.index[q];
          re[to] = a.re[p] * b.re[q] - (a.im && b.im ? a.im[p] * b.im[q] : 0);
          if (im) im[to] = (a.im ? a.im[p] * b.re[q] : 0) + (b.im ? a.re[p] * b.im[q] : 0);
        }
      }
    }
  }
  // A product may underflow to zero.
  return c.withValues(re, im);
}

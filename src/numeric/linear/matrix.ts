/** The dense matrix that all linear algebra works on. One type serves real and complex, so each algorithm exists once. */
import { sumOfTerm } from "../blocks/folds.js";
import { kernelFor } from "../blocks/kernel.js";
import { step } from "../blocks/terms.js";
import { Complex } from "../complex.js";

/** Called now and then by long computations, so that the caller can stop them by throwing. */
export type Poll = () => void;

/** An iteration reached its bound. The message says which. */
export class NotConverged extends Error {}

export const EPS = Number.EPSILON;
/** The smallest normal double. */
export const TINY = 2 ** -1022;

/** The inner loop runs along the longer side. `| 0` tells V8 that no position leaves 32 bits. */
function transposePlane(
  to: Float64Array,
  from: Float64Array,
  rows: number,
  columns: number,
  stride: number,
  sign: number,
): void {
  const isTall = rows >= columns;
  const count = (isTall ? rows : columns) | 0;
  const toStep = (isTall ? columns : 1) | 0;
  const step = (isTall ? 1 : stride) | 0;
  for (let line = 0; line < Math.min(rows, columns); line++) {
    let at = (isTall ? line : line * columns) | 0;
    let start = (isTall ? line * stride : line) | 0;
    for (let k = 0; k < count; k++, at = (at + toStep) | 0, start = (start + step) | 0) to[at] = sign * from[start];
  }
}

/** Column-major. `im` is null for a real matrix. */
export class Matrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly re: Float64Array,
    public im: Float64Array | null = null,
    /** The distance between columns. It exceeds `rows` only in a `view`. */
    readonly stride: number = rows,
    /** The addresses of the parts, for a matrix that lies in the memory of the kernel (see `kernel.ts`), and otherwise 0. */
    readonly reAt = 0,
    readonly imAt = 0,
  ) {}

  static zeros(rows: number, columns: number, complex = false): Matrix {
    const count = rows * columns;
    return new Matrix(rows, columns, new Float64Array(count), complex ? new Float64Array(count) : null);
  }

  static identity(rows: number, columns: number = rows, complex = false): Matrix {
    const result = Matrix.zeros(rows, columns, complex);
    for (let i = 0; i < Math.min(rows, columns); i++) result.re[i * (rows + 1)] = 1;
    return result;
  }

  static column(re: Float64Array, im: Float64Array | null = null): Matrix {
    return new Matrix(re.length, 1, re, im);
  }

  static from(rows: number, columns: number, entry: (row: number, column: number) => Complex): Matrix {
    const result = Matrix.zeros(rows, columns);
    for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result.set(i, j, entry(i, j));
    return result;
  }

  static of(entries: readonly Complex[]): Matrix {
    return Matrix.from(entries.length, 1, (i) => entries[i]);
  }

  get isComplex(): boolean {
    return this.im !== null;
  }

  /** The real and, if there are any, the imaginary parts. */
  get planes(): Float64Array[] {
    return this.im ? [this.re, this.im] : [this.re];
  }

  at(position: number): Complex {
    return new Complex(this.re[position], this.im ? this.im[position] : 0);
  }

  get(row: number, column: number): Complex {
    return this.at(row + column * this.stride);
  }

  /** A real matrix becomes complex when it has to. */
  put(position: number, z: Complex): void {
    this.re[position] = z.re;
    if (this.im === null && z.im !== 0) this.im = new Float64Array(this.re.length);
    if (this.im) this.im[position] = z.im;
  }

  set(row: number, column: number, z: Complex): void {
    this.put(row + column * this.stride, z);
  }

  entries(): Complex[] {
    return Array.from(this.re, (_, i) => this.at(i));
  }

  diagonal(): Complex[] {
    return Array.from({ length: Math.min(this.rows, this.columns) }, (_, i) => this.get(i, i));
  }

  copy(complex = false): Matrix {
    const im = this.im?.slice() ?? (complex ? new Float64Array(this.re.length) : null);
    return new Matrix(this.rows, this.columns, this.re.slice(), im, this.stride);
  }

  /** This matrix, or where it is real and has to be complex, a copy that is. */
  widened(complex: boolean): Matrix {
    return complex && !this.im ? this.copy(true) : this;
  }

  realPart(): Matrix {
    return new Matrix(this.rows, this.columns, this.re, null, this.stride, this.reAt);
  }

  /** A block that shares this storage. Only products, triangular solves, `block` and `transpose` accept one. */
  view(row: number, column: number, rows: number, columns: number): Matrix {
    const start = row + column * this.stride;
    const { re, im, stride, reAt, imAt } = this;
    return new Matrix(
      rows,
      columns,
      re.subarray(start),
      im && im.subarray(start),
      stride,
      reAt && reAt + 8 * start,
      imAt && imAt + 8 * start,
    );
  }

  block(row: number, column: number, rows: number, columns: number): Matrix {
    const result = Matrix.zeros(rows, columns, this.isComplex);
    result.setBlock(0, 0, this.view(row, column, rows, columns));
    return result;
  }

  setBlock(row: number, column: number, block: Matrix): void {
    if (block.im) this.im ??= new Float64Array(this.re.length);
    const targets = this.planes;
    block.planes.forEach((from, plane) => {
      const to = targets[plane];
      for (let j = 0; j < block.columns; j++) {
        const at = row + (column + j) * this.stride;
        if (block.rows > 32) to.set(from.subarray(j * block.stride, j * block.stride + block.rows), at);
        else for (let i = 0; i < block.rows; i++) to[at + i] = from[i + j * block.stride];
      }
    });
  }

  pickColumns(order: ArrayLike<number>): Matrix {
    const result = Matrix.zeros(this.rows, order.length, this.isComplex);
    for (let j = 0; j < order.length; j++) result.setBlock(0, j, this.view(0, order[j], this.rows, 1));
    return result;
  }

  pickRows(order: ArrayLike<number>): Matrix {
    const result = Matrix.zeros(order.length, this.columns, this.isComplex);
    result.planes.forEach((to, plane) => {
      const from = this.planes[plane];
      for (let j = 0, at = 0; j < this.columns; j++) {
        for (let i = 0; i < order.length; i++) to[at++] = from[order[i] + j * this.stride];
      }
    });
    return result;
  }

  transpose(conjugate = false): Matrix {
    const { rows, columns, stride } = this;
    const result = Matrix.zeros(columns, rows, this.isComplex);
    result.planes.forEach((to, plane) => {
      transposePlane(to, this.planes[plane], rows, columns, stride, plane === 1 && conjugate ? -1 : 1);
    });
    return result;
  }

  adjoint(): Matrix {
    return this.transpose(true);
  }

  /** A copy with zeros outside the band that reaches `below` and `above` the diagonal. */
  band(below: number, above: number): Matrix {
    const { rows, columns } = this;
    const result = this.copy();
    for (const plane of result.planes) {
      for (let j = 0; j < columns; j++) {
        const top = j * rows;
        if (j > above) plane.fill(0, top, top + Math.min(j - above, rows));
        if (j + below + 1 < rows) plane.fill(0, top + j + below + 1, top + rows);
      }
    }
    return result;
  }

  /** Whether all is zero outside the band that reaches `below` and `above` the diagonal. */
  isBanded(below: number, above: number): boolean {
    const { rows, columns } = this;
    return this.planes.every((plane) => {
      for (let j = 0; j < columns; j++) {
        for (let i = 0; i < Math.min(j - above, rows); i++) if (plane[i + j * rows] !== 0) return false;
        for (let i = j + below + 1; i < rows; i++) if (plane[i + j * rows] !== 0) return false;
      }
      return true;
    });
  }

  isHermitian(): boolean {
    const { rows, re, im } = this;
    if (rows !== this.columns) return false;
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i <= j; i++) {
        if (re[i + j * rows] !== re[j + i * rows] || (im && im[i + j * rows] !== -im[j + i * rows])) return false;
      }
    }
    return true;
  }

  isFinite(): boolean {
    return this.planes.every((plane) => {
      if (kernelFor(plane.length) !== null) return sumOfTerm(step("subtract", plane, plane), plane.length) === 0;
      for (let i = 0; i < plane.length; i++) if (plane[i] - plane[i] !== 0) return false;
      return true;
    });
  }
}

/** 0, 1, ..., count - 1. */
export function positions(count: number): number[] {
  const list = [];
  for (let i = 0; i < count; i++) list.push(i);
  return list;
}

export function inversePermutation(order: readonly number[]): number[] {
  const inverse = [...order];
  order.forEach((from, to) => (inverse[from] = to));
  return inverse;
}

/** Reverses the order of both rows and columns, in place. */
export function reversed(a: Matrix): Matrix {
  for (const plane of a.planes) plane.reverse();
  return a;
}

/** The matrix that all sparse algorithms work on: compressed columns, real or complex. */
import { Matrix } from "../linear/matrix.js";

/** Column j has the stored elements from `begins[j]` up to `ends[j]`, with their rows rising in `index`. None is zero. */
export interface Columns {
  readonly rows: number;
  readonly columns: number;
  readonly begins: Int32Array;
  readonly ends: Int32Array;
  readonly index: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array | null;
}

/** The first place from `low` up to `high` whose row is at least `row`. */
export function lowerBound(index: Int32Array, low: number, high: number, row: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (index[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where an element is stored, or -1 if it is zero. */
export function placeOf({ begins, ends, index }: Columns, row: number, column: number): number {
  const at = lowerBound(index, begins[column], ends[column], row);
  return at < ends[column] && index[at] === row ? at : -1;
}

/** Where each of `size` groups starts once the keys are sorted, and at the end how many keys there are. */
export function groupStarts(keys: Int32Array, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let group = 0; group < size; group++) starts[group + 1] += starts[group];
  return starts;
}

/** Its columns follow each other without gaps. It never changes, so matrices share their arrays freely. */
export class SparseMatrix implements Columns {
  private shiftedStarts: Int32Array | null = null;

  constructor(
    readonly rows: number,
    readonly columns: number,
    /** Where each column begins, and at the end how many elements are stored. */
    readonly starts: Int32Array,
    readonly index: Int32Array,
    readonly re: Float64Array,
    readonly im: Float64Array | null = null,
  ) {}

  static zeros(rows: number, columns: number): SparseMatrix {
    return new SparseMatrix(rows, columns, new Int32Array(columns + 1), new Int32Array(0), new Float64Array(0));
  }

  static identity(rows: number, columns: number = rows): SparseMatrix {
    return SparseMatrix.diagonal(Matrix.column(new Float64Array(Math.min(rows, columns)).fill(1)), rows, columns);
  }

  static diagonal({ re, im }: Matrix, rows: number = re.length, columns: number = rows): SparseMatrix {
    const starts = new Int32Array(columns + 1);
    for (let j = 0; j <= columns; j++) starts[j] = Math.min(j, re.length);
    return new SparseMatrix(rows, columns, starts, starts.subarray(0, re.length), re, im).withValues(re, im);
  }

  static fromDense({ rows, columns, re, im }: Matrix): SparseMatrix {
    let count = 0;
    for (let at = 0; at < re.length; at++) if (re[at] !== 0 || (im !== null && im[at] !== 0)) count++;
    const result = SparseMatrix.unfilled(rows, columns, count, im !== null);
    for (let j = 0, at = 0, to = 0; j < columns; result.starts[++j] = to) {
      for (let i = 0; i < rows; i++, at++) {
        if (re[at] === 0 && (im === null || im[at] === 0)) continue;
        if (im && result.im) result.im[to] = im[at];
        result.index[to] = i;
        result.re[to++] = re[at];
      }
    }
    return result;
  }

  /** Room for exactly `count` elements, which the caller must fill, along with `starts`. */
  static unfilled(rows: number, columns: number, count: number, complex: boolean): SparseMatrix {
    const [starts, index] = [new Int32Array(columns + 1), new Int32Array(count)];
    const im = complex ? new Float64Array(count) : null;
    return new SparseMatrix(rows, columns, starts, index, new Float64Array(count), im);
  }

  get begins(): Int32Array {
    return this.starts;
  }

  get ends(): Int32Array {
    return (this.shiftedStarts ??= this.starts.subarray(1));
  }

  /** How many elements are stored. */
  get count(): number {
    return this.index.length;
  }

  get isComplex(): boolean {
    return this.im !== null;
  }

  /** The stored elements as a column, which shares their storage. */
  get values(): Matrix {
    return Matrix.column(this.re, this.im);
  }

  magnitude(at: number): number {
    return this.im ? Math.hypot(this.re[at], this.im[at]) : Math.abs(this.re[at]);
  }

  /** The column of each stored element, as `index` has its row. */
  columnIndex(): Int32Array {
    const { columns, starts } = this;
    const result = new Int32Array(this.count);
    for (let j = 0; j < columns; j++) for (let at = starts[j]; at < starts[j + 1]; at++) result[at] = j;
    return result;
  }

  /** The same places with other values, less those that are zero. */
  withValues(re: Float64Array, im: Float64Array | null = null): SparseMatrix {
    const changed = new SparseMatrix(this.rows, this.columns, this.starts, this.index, re, im);
    return re.includes(0)
      ? changed.filter((_row, _column, at) => re[at] !== 0 || (im !== null && im[at] !== 0))
      : changed;
  }

  /** Ones at the places of the stored elements. */
  pattern(): SparseMatrix {
    return this.withValues(new Float64Array(this.count).fill(1));
  }

  filter(keeps: (row: number, column: number, at: number) => boolean): SparseMatrix {
    const { columns, starts, index } = this;
    const [keptStarts, places] = [new Int32Array(columns + 1), new Int32Array(this.count)];
    let count = 0;
    for (let j = 0; j < columns; keptStarts[++j] = count) {
      for (let at = starts[j]; at < starts[j + 1]; at++) if (keeps(index[at], j, at)) places[count++] = at;
    }
    if (count === this.count) return this;
    const kept = SparseMatrix.unfilled(this.rows, columns, count, this.isComplex);
    kept.starts.set(keptStarts);
    for (let to = 0; to < count; to++) kept.copyElement(to, index[places[to]], this, places[to]);
    return kept;
  }

  /** Fills place `to` of an `unfilled` matrix. */
  copyElement(to: number, row: number, source: Columns, from: number): void {
    this.index[to] = row;
    this.re[to] = source.re[from];
    if (this.im !== null && source.im !== null) this.im[to] = source.im[from];
  }

  /** The rows of the result rise even where those of this matrix do not, so transposing twice sorts them. */
  transpose(conjugate = false): SparseMatrix {
    const { rows, columns, starts, index, re, im, count } = this;
    const next = groupStarts(index, rows);
    const [toIndex, toRe, toIm] = [new Int32Array(count), new Float64Array(count), im && new Float64Array(count)];
    const result = new SparseMatrix(columns, rows, next.slice(), toIndex, toRe, toIm);
    for (let j = 0; j < columns; j++) {
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        const to = next[index[at]]++;
        toIndex[to] = j;
        toRe[to] = re[at];
        if (im && toIm) toIm[to] = conjugate ? -im[at] : im[at];
      }
    }
    return result;
  }

  adjoint(): SparseMatrix {
    return this.transpose(true);
  }

  /** Diagonal number `offset` as a dense column. Those above the main one are positive. */
  diagonal(offset = 0): Matrix {
    const [top, left] = [Math.max(-offset, 0), Math.max(offset, 0)];
    const result = Matrix.zeros(Math.max(Math.min(this.rows - top, this.columns - left), 0), 1, this.isComplex);
    for (let k = 0; k < result.rows; k++) {
      const at = placeOf(this, top + k, left + k);
      if (at < 0) continue;
      result.re[k] = this.re[at];
      if (this.im && result.im) result.im[k] = this.im[at];
    }
    return result;
  }

  toDense(): Matrix {
    const { rows, columns, starts, index } = this;
    const result = Matrix.zeros(rows, columns, this.isComplex);
    result.planes.forEach((to, plane) => {
      const from = this.values.planes[plane];
      for (let j = 0; j < columns; j++) {
        for (let at = starts[j]; at < starts[j + 1]; at++) to[index[at] + j * rows] = from[at];
      }
    });
    return result;
  }

  /** Whether both have the same size and elements, or with `sign` -1, opposite ones. */
  equals(other: SparseMatrix, sign = 1): boolean {
    if (this.rows !== other.rows || this.columns !== other.columns || this.count !== other.count) return false;
    for (let j = 0; j < this.columns; j++) if (this.starts[j] !== other.starts[j]) return false;
    for (let at = 0; at < this.count; at++) {
      if (this.index[at] !== other.index[at] || this.re[at] !== sign * other.re[at]) return false;
      if ((this.im?.[at] ?? 0) !== sign * (other.im?.[at] ?? 0)) return false;
    }
    return true;
  }

  isHermitian(): boolean {
    return this.rows === this.columns && this.equals(this.adjoint());
  }
}

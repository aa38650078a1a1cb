/** Moving the elements of sparse matrices about: other shapes, joins, and two matrices over one pattern. */
import { Matrix } from "../linear/matrix.js";
import { SparseMatrix, groupStarts } from "./matrix.js";
import { splitPositions, storedPositions } from "./select.js";

export function reshaped(a: SparseMatrix, rows: number, columns: number): SparseMatrix {
  if (rows === a.rows && columns === a.columns) return a;
  const [rowAt, columnAt] = splitPositions(storedPositions(a), rows);
  return new SparseMatrix(rows, columns, groupStarts(columnAt, columns), rowAt, a.re, a.im);
}

/** Each element keeps its subscripts. */
export function resized(a: SparseMatrix, rows: number, columns: number): SparseMatrix {
  const kept = a.filter((i, j) => i < rows && j < columns);
  const starts = new Int32Array(columns + 1).fill(kept.count);
  starts.set(kept.starts.subarray(0, columns + 1));
  return new SparseMatrix(rows, columns, starts, kept.index, kept.re, kept.im);
}

/** How each part lies relative to the one before it. */
export type Layout = "below" | "beside" | "diagonal";

export function joined(parts: readonly SparseMatrix[], layout: Layout, rows: number, columns: number): SparseMatrix {
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const complex = parts.some((part) => part.isComplex);
  const result = SparseMatrix.unfilled(rows, columns, count, complex);
  const forEachPart = (visit: (part: SparseMatrix, top: number, left: number) => void): void => {
    let [top, left] = [0, 0];
    for (const part of parts) {
      visit(part, top, left);
      if (layout !== "beside") top += part.rows;
      if (layout !== "below") left += part.columns;
    }
  };
  const { starts } = result;
  forEachPart((part, _, left) => {
    for (let j = 0; j < part.columns; j++) starts[left + j + 1] += part.starts[j + 1] - part.starts[j];
  });
  for (let j = 0; j < columns; j++) starts[j + 1] += starts[j];
  const next = starts.slice();
  forEachPart((part, top, left) => {
    for (let j = 0; j < part.columns; j++) {
      for (let at = part.starts[j]; at < part.starts[j + 1]; at++)
        result.copyElement(next[left + j]++, top + part.index[at], part, at);
    }
  });
  return result;
}

export interface Aligned {
  /** Only its places count: give it values with `withValues`. */
  readonly places: SparseMatrix;
  /** The elements of each matrix at those places, as dense columns. */
  readonly left: Matrix;
  readonly right: Matrix;
}

/** Lines up two matrices of one size, over the places where either or where both have an element. */
export function aligned(a: SparseMatrix, b: SparseMatrix, where: "either" | "both"): Aligned {
  const { rows, columns } = a;
  const most = where === "both" ? Math.min(a.count, b.count) : a.count + b.count;
  const [starts, index] = [new Int32Array(columns + 1), new Int32Array(most)];
  const [left, right] = [Matrix.zeros(most, 1, a.isComplex), Matrix.zeros(most, 1, b.isComplex)];
  let count = 0;
  for (let j = 0, p = 0, q = 0; j < columns; starts[++j] = count) {
    for (const aEnd = a.starts[j + 1], bEnd = b.starts[j + 1]; p < aEnd || q < bEnd;) {
      const aRow = p < aEnd ? a.index[p] : rows;
      const bRow = q < bEnd ? b.index[q] : rows;
      if (aRow === bRow || where === "either") {
        if (aRow <= bRow) copyValue(left, count, a, p);
        if (bRow <= aRow) copyValue(right, count, b, q);
        index[count++] = Math.min(aRow, bRow);
      }
      if (aRow <= bRow) p++;
      if (bRow <= aRow) q++;
    }
  }
  const cut = ({ re, im }: Matrix): Matrix => Matrix.column(re.subarray(0, count), im && im.subarray(0, count));
  const places = new SparseMatrix(rows, columns, starts, index.slice(0, count), cut(left).re);
  return { places, left: cut(left), right: cut(right) };
}

function copyValue(to: Matrix, at: number, from: SparseMatrix, place: number): void {
  to.re[at] = from.re[place];
  if (to.im !== null && from.im !== null) to.im[at] = from.im[place];
}

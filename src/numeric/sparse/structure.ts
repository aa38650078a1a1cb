/** The structure by which a sparse system chooses its method. */
import { inverseOrder } from "./assemble.js";
import { type SparseMatrix, placeOf } from "./matrix.js";

export type Structure =
  | { readonly kind: "diagonal" | "full" | "rectangular" | "singular" }
  | { readonly kind: "banded"; readonly below: number; readonly above: number }
  /** `order` has the columns of an upper matrix, or the rows of a lower one, that make it so. Null if it is already. */
  | { readonly kind: "upper" | "lower"; readonly order: Int32Array | null }
  | { readonly kind: "permuted diagonal" };

/** How many diagonals below and above the main one reach the furthest element. */
export function bandwidths({ columns, starts, index }: SparseMatrix): [below: number, above: number] {
  let [below, above] = [0, 0];
  for (let j = 0; j < columns; j++) {
    if (starts[j] === starts[j + 1]) continue;
    above = Math.max(above, j - index[starts[j]]);
    below = Math.max(below, index[starts[j + 1] - 1] - j);
  }
  return [below, above];
}

export function hasFullDiagonal(a: SparseMatrix): boolean {
  for (let j = Math.min(a.rows, a.columns) - 1; j >= 0; j--) if (placeOf(a, j, j) < 0) return false;
  return true;
}

/** Null unless each of the first `count` positions is the last of exactly one line. A line without elements has -1. */
function orderByLast(lasts: Int32Array, count: number): Int32Array | null {
  const isTaken = new Uint8Array(count);
  for (const last of lasts) if (last < 0 || last >= count || isTaken[last]++ > 0) return null;
  return inverseOrder(lasts);
}

function permutedTriangle(a: SparseMatrix): Structure | null {
  const { rows, columns, starts, index } = a;
  if (rows >= columns) {
    const order = orderByLast(
      a.ends.map((end, j) => (end > starts[j] ? index[end - 1] : -1)),
      columns,
    );
    if (order) return { kind: "upper", order };
  }
  if (rows > columns) return null;
  const lastColumns = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) for (let at = starts[j]; at < starts[j + 1]; at++) lastColumns[index[at]] = j;
  const order = orderByLast(lastColumns, rows);
  return order && { kind: "lower", order };
}

/** A matrix is banded if at least the share `bandDensity` of its band is stored. */
export function structureOf(a: SparseMatrix, bandDensity: number): Structure {
  const { rows, columns, count, starts } = a;
  if (hasFullDiagonal(a)) {
    const [below, above] = bandwidths(a);
    if (below === 0 && above === 0) return { kind: "diagonal" };
    if (below === 0 && rows >= columns) return { kind: "upper", order: null };
    if (above === 0 && rows <= columns) return { kind: "lower", order: null };
    const band = (below + above + 1) * columns - (below * (below + 1) + above * (above + 1)) / 2;
    if (rows === columns && count >= bandDensity * band) return { kind: "banded", below, above };
  }
  const isSingleFile = count === Math.min(rows, columns) && a.ends.every((end, j) => end - starts[j] <= 1);
  if (isSingleFile && new Set(a.index).size === count) return { kind: "permuted diagonal" };
  return permutedTriangle(a) ?? { kind: rows === columns ? "full" : "rectangular" };
}

/** Cheap tests only, so true means that Cholesky's method is worth a try. */
export function looksDefinite(a: SparseMatrix): boolean {
  const { re: diagonal } = a.diagonal();
  if (a.rows !== a.columns || !diagonal.every((x) => x > 0)) return false;
  for (let j = 0; j < a.columns; j++) {
    for (let at = a.starts[j]; at < a.starts[j + 1] && a.index[at] < j; at++)
      if (a.magnitude(at) ** 2 >= diagonal[j] * diagonal[a.index[at]]) return false;
  }
  return a.isHermitian();
}

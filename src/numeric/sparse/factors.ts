/** Cholesky and LU factors as sparse matrices, for those who ask for them and not only for a solution. */
import type { Poll } from "../linear/matrix.js";
import { ColumnBuilder, inverseOrder, naturalOrder } from "./assemble.js";
import { cholesky } from "./cholesky.js";
import { type SparseLU, columnLU } from "./column-lu.js";
import { eliminationOf } from "./elimination-tree.js";
import { frontalLU } from "./frontal-lu.js";
import { type Graph, symmetricGraph } from "./graph.js";
import type { SparseMatrix } from "./matrix.js";
import { bestElimination, columnOrder } from "./ordering.js";
import { fromRealForm, realForm } from "./real-form.js";
import { aligned, resized } from "./rearrange.js";
import { permuted } from "./select.js";
import { diagonalOrder } from "./solve.js";

/** The Hermitian matrix that has the upper triangle of `a`. */
export function fromUpperTriangle(a: SparseMatrix): SparseMatrix {
  const { places, left, right } = aligned(
    a.filter((i, j) => i <= j),
    a.filter((i, j) => i < j).adjoint(),
    "either",
  );
  const columnAt = places.columnIndex();
  const im = left.im?.map((y, at) => (places.index[at] === columnAt[at] ? 0 : y + (right.im as Float64Array)[at]));
  return places.withValues(
    left.re.map((x, at) => x + right.re[at]),
    im,
  );
}

/** R with R' * R equal to the largest leading block of the Hermitian matrix that is positive definite. */
export function choleskyFactor(a: SparseMatrix, poll?: Poll): SparseMatrix {
  for (let size = a.rows; ;) {
    const block = resized(a, size, size);
    const real = a.isComplex ? realForm(block) : block;
    // The columns are eliminated in postorder, so one that fails need not be the first that would.
    const elimination = eliminationOf(symmetricGraph(real, real), naturalOrder(real.rows));
    const factor = cholesky(real, elimination, poll);
    if (typeof factor === "number") size = a.isComplex ? factor >> 1 : factor;
    else return a.isComplex ? fromRealForm(factor.toUpper(elimination.order)) : factor.toUpper(elimination.order);
  }
}

/** Ones where the lower Cholesky factor has elements. Those of a row lie on the ways up the tree from its neighbours. */
export function factorPattern({ size, starts, neighbours }: Graph, parent: Int32Array): SparseMatrix {
  const [rows, seenBy] = [new ColumnBuilder(size, size, false), new Int32Array(size).fill(-1)];
  for (let i = 0; i < size; i++, rows.endColumn()) {
    rows.add(i, 1);
    for (let at = starts[i]; at < starts[i + 1]; at++) {
      for (let j = neighbours[at]; j < i && seenBy[j] !== i; j = parent[j]) {
        seenBy[j] = i;
        rows.add(j, 1);
      }
    }
  }
  return rows.finish().transpose();
}

/** lower * upper = A(rowOrder, columnOrder) */
export interface OrderedLU extends SparseLU {
  readonly columnOrder: Int32Array;
}

/** LU with an order of the columns that keeps the factors sparse. */
export function orderedLU(a: SparseMatrix, threshold: number, poll?: Poll): OrderedLU {
  if (a.rows !== a.columns) return inOrder(a, null, columnOrder(a), threshold, poll);
  const matched = diagonalOrder(a) ?? naturalOrder(a.rows);
  const b = permuted(a, matched, null);
  const elimination = bestElimination(symmetricGraph(b));
  const factors = a.isComplex ? null : frontalLU(b, elimination, threshold, poll);
  if (factors === null)
    return inOrder(
      a,
      elimination.order.map((k) => matched[k]),
      elimination.order,
      threshold,
      poll,
    );
  const [rows, columns] = [factors.lower.order(), factors.upper.order()];
  return {
    lower: factors.lower.toUpper(inverseOrder(rows)).transpose(),
    upper: factors.upper.toUpper(inverseOrder(columns)),
    rowOrder: rows.map((i) => matched[i]),
    columnOrder: columns,
  };
}

function inOrder(
  a: SparseMatrix,
  rows: Int32Array | null,
  columns: Int32Array,
  threshold: number,
  poll?: Poll,
): OrderedLU {
  const { lower, upper, rowOrder } = columnLU(permuted(a, rows, columns), { threshold }, poll);
  return { lower, upper, rowOrder: rows ? rowOrder.map((i) => rows[i]) : rowOrder, columnOrder: columns };
}

/** The determinant of a permutation. */
export function parity(order: Int32Array): number {
  const isSeen = new Uint8Array(order.length);
  let sign = 1;
  for (let start = 0; start < order.length; start++) {
    if (isSeen[start] === 1) continue;
    for (let k = order[start]; k !== start; k = order[k], sign = -sign) isSeen[k] = 1;
  }
  return sign;
}

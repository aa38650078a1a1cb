/**
 * A complex matrix as a real one of twice the order, in which x + yi is the block [x -y; y x]. That lets the real
 * factorisations serve for both. The Cholesky factor of the real form is the real form of the factor.
 */
import { ColumnBuilder } from "./assemble.js";
import type { SparseMatrix } from "./matrix.js";
import type { VectorSolver } from "./substitution.js";

export function realForm({ rows, columns, starts, index, re, im, count }: SparseMatrix): SparseMatrix {
  const builder = new ColumnBuilder(2 * rows, 2 * columns, false, 4 * count);
  for (let j = 0; j < 2 * columns; j++, builder.endColumn()) {
    for (let at = starts[j >> 1]; at < starts[(j >> 1) + 1]; at++) {
      const y = im ? im[at] : 0;
      builder.add(2 * index[at], j % 2 === 0 ? re[at] : -y);
      builder.add(2 * index[at] + 1, j % 2 === 0 ? y : re[at]);
    }
  }
  return builder.finish();
}

export function fromRealForm({ rows, columns, starts, index, re }: SparseMatrix): SparseMatrix {
  const builder = new ColumnBuilder(rows / 2, columns / 2, true);
  for (let j = 0; j < columns; j += 2, builder.endColumn()) {
    for (let at = starts[j]; at < starts[j + 1];) {
      const row = index[at] >> 1;
      const x = index[at] === 2 * row ? re[at++] : 0;
      builder.add(row, x, at < starts[j + 1] && index[at] === 2 * row + 1 ? re[at++] : 0);
    }
  }
  return builder.finish();
}

/** A solver for a complex matrix, from one for its real form. */
export function throughRealForm(solve: VectorSolver): VectorSolver {
  return (re, im) => {
    const both = new Float64Array(2 * re.length).map((_, k) => (k % 2 === 0 ? re : (im as Float64Array))[k >> 1]);
    solve(both, null);
    both.forEach((x, k) => ((k % 2 === 0 ? re : (im as Float64Array))[k >> 1] = x));
  };
}

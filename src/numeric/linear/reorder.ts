/** Reordering a Schur form by swapping neighbouring blocks (Bai and Demmel). */
import { ZERO, isZero, real, sub } from "../complex-arithmetic.js";
import { qr, reflectColumns, reflectRows } from "./householder.js";
import { lu, solveLU } from "./lu.js";
import { Matrix, type Poll } from "./matrix.js";
import { type Similarity, rotateBoth, standardise } from "./schur.js";
import { rotation } from "./vectors.js";

/** Swaps the block of size `first` at k with the one of size `second` that follows it. */
function swapBlocks(form: Similarity, k: number, first: number, second: number): void {
  const { q, t } = form;
  if (first + second === 2) {
    const [upper, lower] = [t.get(k, k), t.get(k + 1, k + 1)];
    const { c, s } = rotation(t.get(k, k + 1), sub(lower, upper));
    rotateBoth(form, k, c, s);
    t.set(k, k, lower);
    t.set(k + 1, k + 1, upper);
    return t.set(k + 1, k, ZERO);
  }
  // With T11 * X - X * T22 = T12, the columns of [-X; I] span the invariant subspace of T22.
  const next = k + first;
  const system = Matrix.from(first * second, first * second, (row, column) => {
    const [i, j, u, v] = [row % first, Math.floor(row / first), column % first, Math.floor(column / first)];
    return sub(j === v ? t.get(k + i, k + u) : ZERO, i === u ? t.get(next + v, next + j) : ZERO);
  });
  const x = solveLU(lu(system), Matrix.column(t.block(k, next, first, second).re));
  const basis = Matrix.from(first + second, second, (i, j) =>
    real(i < first ? -x.re[i + j * first] : Number(i - first === j)),
  );
  for (const local of qr(basis, false).reflectors) {
    const h = { ...local, first: k + local.first };
    reflectRows(t, h, true, k);
    for (const m of [t, q]) reflectColumns(m, h);
  }
  t.setBlock(k + second, k, Matrix.zeros(first, second));
  if (second === 2) standardise(form, k);
  if (first === 2) standardise(form, k + second);
}

/** Moves the eigenvalues that are marked to the front. A complex pair moves if either member is marked. */
export function reorderSchur(given: Similarity, leading: readonly boolean[], poll?: Poll): Similarity {
  const form = { q: given.q.copy(), t: given.t.copy() };
  const { t } = form;
  const joinsNext = (k: number): boolean => !t.isComplex && k >= 0 && k + 1 < t.rows && !isZero(t.get(k + 1, k));
  for (let k = 0, front = 0, size = 1; k < t.rows; k += size) {
    size = joinsNext(k) ? 2 : 1;
    if (!leading[k] && !leading[k + size - 1]) continue;
    poll?.();
    for (let at = k; at > front;) {
      const above = joinsNext(at - 2) ? 2 : 1;
      swapBlocks(form, (at -= above), above, size);
    }
    front += size;
  }
  return form;
}

/** The singular value decomposition of a pair of matrices, from the cosine-sine decomposition of a basis of both. */
import { ONE, abs, isZero, real, scaled } from "../complex-arithmetic.js";
import { accumulate, qr } from "./householder.js";
import { Matrix, type Poll, positions } from "./matrix.js";
import { multiply } from "./product.js";
import { singularValues, svd } from "./svd.js";
import { scaleColumns } from "./vectors.js";

/** A = U * C * X' and B = V * S * X'. C has the cosines on its diagonal, and S the sines on the one that starts in column `offset`. */
export interface GeneralisedSVD {
  readonly u: Matrix;
  readonly v: Matrix;
  readonly x: Matrix;
  /** Descending, one for each dimension that the rows of A and B span together. */
  readonly cosines: number[];
  readonly sines: number[];
  /** How many of the sines are zero. */
  readonly offset: number;
}

/** A square unitary matrix that starts with the directions of the columns, and their lengths. They are orthogonal, and the longest come first. */
function directions(columns: Matrix, poll?: Poll): [Matrix, number[]] {
  const { reflectors, r } = qr(columns, false, poll);
  const diagonal = r.diagonal();
  const phases = positions(columns.rows).map((k) =>
    k < diagonal.length && !isZero(diagonal[k]) ? scaled(diagonal[k], 1 / abs(diagonal[k])) : ONE,
  );
  return [scaleColumns(accumulate(reflectors, columns.rows, columns.rows, poll), phases), diagonal.map(abs)];
}

export function generalisedSvd(a: Matrix, b: Matrix, epsilon: number, poll?: Poll): GeneralisedSVD {
  const both = Matrix.zeros(a.rows + b.rows, a.columns);
  both.setBlock(0, 0, a);
  both.setBlock(a.rows, 0, b);
  const rankOf = (values: Float64Array): number =>
    values.filter((value) => value > Math.max(both.rows, both.columns) * epsilon * values[0]).length;
  const whole = svd(both, false, poll);
  const rank = rankOf(whole.values);
  const [top, bottom] = [whole.u.block(0, 0, a.rows, rank), whole.u.block(a.rows, 0, b.rows, rank)];
  const { v: turn, values } = svd(top, true, poll);
  // Cosines near 1 hardly tell their directions apart, but their sines do (Van Loan, 1985).
  const near = values.filter((cosine) => cosine > Math.SQRT1_2).length;
  if (near > 0) {
    const part = turn.block(0, 0, rank, near);
    const finer = svd(multiply(bottom, part, poll), true, poll).v;
    turn.setBlock(0, 0, multiply(part, finer.pickColumns(positions(near).reverse()), poll));
  }
  const offset = Math.max(rank - rankOf(singularValues(b, poll)), 0);
  const [u, cosines] = directions(multiply(top, turn, poll), poll);
  const [v, sines] = directions(
    multiply(bottom, turn.pickColumns(positions(rank).slice(offset).reverse()), poll),
    poll,
  );
  const spanned = scaleColumns(whole.v.block(0, 0, a.columns, rank), Array.from(whole.values.subarray(0, rank), real));
  return {
    u,
    v: v.pickColumns([...positions(sines.length).reverse(), ...positions(b.rows).slice(sines.length)]),
    x: multiply(spanned, turn, poll),
    cosines: positions(rank).map((k) => cosines[k] ?? 0),
    sines: [...positions(offset).fill(0), ...sines.reverse()],
    offset,
  };
}

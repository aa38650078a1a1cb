/** The singular value decomposition, after Golub and Kahan. */
import { real } from "../complex-arithmetic.js";
import { diagonalise } from "./bidiagonal.js";
import { type Reflector, accumulate, clearColumn, qr, reflectColumns, reflector } from "./householder.js";
import { inKernel } from "./kernel.js";
import type { Matrix } from "./matrix.js";
import { type Poll } from "./matrix.js";
import { multiply } from "./product.js";
import { RealRotation, negate, rotateColumns, scale, swapColumns } from "./vectors.js";

/** a = u * diag(values) * v', with the values in descending order. */
export interface SVD {
  readonly u: Matrix;
  readonly values: Float64Array;
  readonly v: Matrix;
}

interface Bidiagonal {
  readonly d: Float64Array;
  readonly e: Float64Array;
  readonly left: Reflector[];
  readonly right: Reflector[];
}

/** Overwrites `a`, which has no more columns than rows. */
function bidiagonalise(a: Matrix, poll: Poll | undefined): Bidiagonal {
  const n = a.columns;
  const result: Bidiagonal = { d: new Float64Array(n), e: new Float64Array(n), left: [], right: [] };
  for (let k = 0; k < n; k++) {
    poll?.();
    result.left.push(clearColumn(a, k, k));
    result.d[k] = result.left[k].beta;
    if (k === n - 1) break;
    result.right.push(reflector(a.view(k, k + 1, 1, n - k - 1).adjoint(), k + 1));
    result.e[k] = result.right[k].beta;
    reflectColumns(a, result.right[k], k + 1);
  }
  return result;
}

/** The matrix must be finite. */
export function singularValues(a: Matrix, poll?: Poll): Float64Array {
  const { d, e } = inKernel(a.rows < a.columns ? a.adjoint() : a.copy(), (tall) => bidiagonalise(tall, poll), false);
  diagonalise(d, e, null, null, poll);
  return d.map(Math.abs).sort().reverse();
}

function finish(d: Float64Array, e: Float64Array, u: Matrix, v: Matrix, poll: Poll | undefined): SVD {
  inKernel(u, (left) => inKernel(v, (right) => diagonalise(d, e, left, right, poll)));
  // Octave's v is the adjoint of what LAPACK computes, so its zero imaginary parts are negative, and print so.
  v.im?.forEach((part, i, parts) => (parts[i] = part === 0 ? -0 : part));
  d.forEach((value, j) => value < 0 && negate(v, j * v.rows, v.rows));
  const values = d.map(Math.abs);
  for (let last = values.length - 1; last > 0; last--) {
    let least = 0;
    for (let j = 1; j <= last; j++) if (values[j] <= values[least]) least = j;
    if (least === last) continue;
    [values[least], values[last]] = [values[last], values[least]];
    for (const vectors of [u, v]) swapColumns(vectors, least, last);
  }
  return { u, values, v };
}

/** The matrix must be finite. Unless `full`, u and v have only as many columns as there are values. */
export function svd(a: Matrix, full: boolean, poll?: Poll): SVD {
  const wide = a.rows < a.columns;
  const tall = wide ? a.adjoint() : a.copy();
  const { rows: long, columns: short } = tall;
  // An oblong matrix is first reduced to a square one. The threshold is LAPACK's, because the route decides the signs.
  if (long > short && long >= Math.floor(1.6 * short)) {
    const { reflectors, r } = qr(tall, false, poll);
    const square = r.block(0, 0, short, short);
    const { u, values, v } = svd(wide ? square.adjoint() : square, true, poll);
    const q = accumulate(reflectors, long, full ? long : short, poll);
    q.setBlock(0, 0, multiply(q.view(0, 0, long, short), wide ? v : u, poll));
    return wide ? { u, values, v: q } : { u: q, values, v };
  }
  const { d, e, left, right } = inKernel(tall, (resident) => bidiagonalise(resident, poll), false);
  const outer = accumulate(left, long, full ? long : short, poll);
  const inner = accumulate(right, short, short, poll);
  if (!wide) return finish(d, e, outer, inner, poll);
  // The bidiagonal of a wide matrix is a lower one, which rotations make upper.
  const turn = new RealRotation();
  for (let i = 0; i < short - 1; i++) {
    d[i] = turn.aim(d[i], e[i]);
    e[i] = turn.s * d[i + 1];
    d[i + 1] *= turn.c;
    rotateColumns(inner, i, i + 1, turn.c, real(turn.s));
  }
  return finish(d, e, inner, outer, poll);
}

/** The two factors whose product is the pseudoinverse. Singular values up to `cutoff(largest)` count as zero. */
export function pseudoinverseFactors(a: Matrix, cutoff: (largest: number) => number, poll?: Poll): [Matrix, Matrix] {
  const { u, values, v } = svd(a, false, poll);
  const least = cutoff(values[0]);
  const rank = values.filter((value) => value > least).length;
  for (let j = 0; j < rank; j++) scale(v.rows, real(1 / values[j]), v, j * v.rows);
  return [v.view(0, 0, v.rows, rank), u.view(0, 0, u.rows, rank).adjoint()];
}

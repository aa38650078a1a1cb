/** Eigenvalues of a Hermitian matrix: reduction to a real tridiagonal one, then implicit QL (Wilkinson and Reinsch). */
import { conj, isZero, mul, neg, real, scaled } from "../complex-arithmetic.js";
import { hypotenuse, withSignOf } from "../elementary.js";
import { type Reflector, accumulate, reflector } from "./householder.js";
import { addressOf, inKernel, isResident, isResidentReal, kernel, lend } from "./kernel.js";
import { EPS, Matrix, NotConverged, type Poll, reversed } from "./matrix.js";
import { symmetricPair } from "./two-by-two.js";
import { RealRotation, addMultiple, dot, rotateColumns, scale, swapColumns } from "./vectors.js";

/** a = H' * a * H, on the lower triangle. */
function reflectBothSides(a: Matrix, { first, v: given, tau }: Reflector): void {
  if (isZero(tau)) return;
  const v = isResident(a) ? lend(given) : given;
  const count = v.rows;
  if (isResidentReal(a))
    return void kernel().reflectBothSides(count, tau.re, v.reAt, addressOf(a, first, first), 8 * a.stride);
  const zeros = Matrix.zeros(count, 1, a.isComplex);
  const w = isResident(a) ? lend(zeros, v) : zeros;
  const corner = (j: number): number => (first + j) * (a.rows + 1);
  for (let j = 0; j < count; j++) {
    addMultiple(count - j, v.at(j), a, corner(j), w, j);
    const above = dot(count - j - 1, a, corner(j) + 1, v, j + 1);
    w.re[j] += above.re;
    if (w.im) w.im[j] += above.im;
  }
  scale(count, tau, w, 0);
  addMultiple(count, scaled(mul(tau, dot(count, w, 0, v, 0)), -0.5), v, 0, w, 0);
  for (let j = 0; j < count; j++) {
    addMultiple(count - j, neg(conj(w.at(j))), v, j, a, corner(j));
    addMultiple(count - j, neg(conj(v.at(j))), w, j, a, corner(j));
    if (a.im) a.im[corner(j)] = 0;
  }
}

function isNegligible(d: Float64Array, e: Float64Array, i: number): boolean {
  return Math.abs(e[i]) <= Math.sqrt(Math.abs(d[i])) * Math.sqrt(Math.abs(d[i + 1])) * (EPS / 2) + 1e-300;
}

type Rotate = (i: number, c: number, s: number) => void;

/** One QL step with Wilkinson's shift on the elements from `top` to `bottom`. */
function sweep(d: Float64Array, e: Float64Array, top: number, bottom: number, rotate: Rotate): void {
  const turn = new RealRotation();
  const slope = (d[top + 1] - d[top]) / (2 * e[top]);
  let g = d[bottom] - d[top] + e[top] / (slope + withSignOf(hypotenuse(slope, 1), slope));
  let change = 0;
  turn.s = 1;
  for (let i = bottom - 1; i >= top; i--) {
    const b = turn.c * e[i];
    const size = turn.aim(g, turn.s * e[i]);
    if (i < bottom - 1) e[i + 1] = size;
    g = d[i + 1] - change;
    const r = (d[i] - g) * turn.s + 2 * turn.c * b;
    change = turn.s * r;
    d[i + 1] = g + change;
    g = turn.c * r - b;
    rotate(i, turn.c, -turn.s);
  }
  d[top] -= change;
  e[top] = g;
}

/** Diagonalises the unreduced block from `first` to `last`. It converges at its smaller end, so it may be reversed. */
function diagonaliseBlock(d: Float64Array, e: Float64Array, z: Matrix | null, first: number, poll?: Poll): void {
  const last = e.length;
  const flipped = Math.abs(d[last]) < Math.abs(d[0]);
  const column = (i: number): number => first + (flipped ? last - i : i);
  const rotate: Rotate = (i, c, s) => z && rotateColumns(z, column(i), column(i + 1), c, real(s));
  if (flipped) for (const part of [d, e]) part.reverse();
  for (let top = 0, sweeps = 0; top < last;) {
    let bottom = top;
    while (bottom < last && !isNegligible(d, e, bottom)) bottom++;
    if (bottom < last) e[bottom] = 0;
    if (bottom === top + 1) {
      const [upper, lower] = flipped ? [bottom, top] : [top, bottom];
      const { major, minor, cos, sin } = symmetricPair(d[upper], e[top], d[lower]);
      [d[upper], d[lower]] = [major, minor];
      rotate(top, cos, flipped ? -sin : sin);
    }
    if (bottom <= top + 1) {
      top = bottom + 1;
    } else {
      if (sweeps++ > 30 * d.length) throw new NotConverged("the eigenvalues failed to converge");
      poll?.();
      sweep(d, e, top, bottom, rotate);
    }
  }
  if (flipped) d.reverse();
}

/** The eigenvalues in ascending order. The matrix must be finite. */
export function hermitianEigen(
  matrix: Matrix,
  withVectors: boolean,
  poll?: Poll,
): { values: Float64Array; vectors: Matrix | null } {
  const n = matrix.rows;
  // Octave reduces from the last column to the first, which decides the signs of the vectors.
  const a = reversed(matrix.copy());
  const reflectors: Reflector[] = [];
  inKernel(a, (resident) => {
    for (let k = 0; k < n - 1; k++) {
      poll?.();
      reflectors.push(reflector(resident.block(k + 1, k, n - k - 1, 1), k + 1));
      reflectBothSides(resident, reflectors[k]);
    }
  });
  const d = Float64Array.from(a.diagonal(), ({ re }) => re).reverse();
  const e = Float64Array.from(reflectors, ({ beta }) => beta).reverse();
  const vectors = withVectors ? reversed(accumulate(reflectors, n, n, poll)) : null;
  const diagonalise = (z: Matrix | null): void => {
    for (let first = 0, last = 0; first < n; first = ++last) {
      while (last < n - 1 && !isNegligible(d, e, last)) last++;
      diagonaliseBlock(d.subarray(first, last + 1), e.subarray(first, last), z, first, poll);
    }
  };
  if (vectors === null) diagonalise(null);
  else inKernel(vectors, diagonalise);
  if (vectors === null) return { values: d.sort(), vectors };
  // A negative zero would print.
  vectors.im?.forEach((part, i, parts) => (parts[i] = part + 0));
  for (let i = 0; i < n; i++) {
    let least = i;
    for (let j = i + 1; j < n; j++) if (d[j] < d[least]) least = j;
    [d[i], d[least]] = [d[least], d[i]];
    swapColumns(vectors, i, least);
  }
  return { values: d, vectors };
}

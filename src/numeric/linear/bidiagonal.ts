/** Singular values of an upper bidiagonal matrix by implicit QR, after Demmel and Kahan (1990). */
import { real } from "../complex-arithmetic.js";
import { withSignOf } from "../elementary.js";
import { EPS, type Matrix, NotConverged, type Poll, TINY } from "./matrix.js";
import { singularPair } from "./two-by-two.js";
import { RealRotation, rotateColumns } from "./vectors.js";

const UNIT = EPS / 2;
const TOLERANCE = UNIT ** (7 / 8);

/**
 * An unreduced block, seen from the end at which a sweep starts. A sweep upward is a sweep downward on the reversed
 * transpose, so `d` and `e` are then reversed copies, and the left and right vectors change places.
 */
interface Block {
  readonly d: Float64Array;
  readonly e: Float64Array;
  readonly rotateLeft: (i: number, by: RealRotation) => void;
  readonly rotateRight: (i: number, by: RealRotation) => void;
}

function zeroShiftSweep({ d, e, rotateLeft, rotateRight }: Block): void {
  const [left, right] = [new RealRotation(), new RealRotation()];
  const last = e.length;
  for (let i = 0; i < last; i++) {
    const r = right.aim(d[i] * right.c, e[i]);
    if (i > 0) e[i - 1] = left.s * r;
    d[i] = left.aim(left.c * r, d[i + 1] * right.s);
    rotateRight(i, right);
    rotateLeft(i, left);
  }
  const h = d[last] * right.c;
  d[last] = h * left.c;
  e[last - 1] = h * left.s;
}

function shiftedSweep({ d, e, rotateLeft, rotateRight }: Block, shift: number): void {
  const [left, right] = [new RealRotation(), new RealRotation()];
  const last = e.length;
  let f = (Math.abs(d[0]) - shift) * (withSignOf(1, d[0]) + shift / d[0]);
  let g = e[0];
  for (let i = 0; i < last; i++) {
    const r = right.aim(f, g);
    if (i > 0) e[i - 1] = r;
    const above = right.c * e[i] - right.s * d[i];
    const next = right.c * d[i + 1];
    d[i] = left.aim(right.c * d[i] + right.s * e[i], right.s * d[i + 1]);
    f = left.c * above + left.s * next;
    d[i + 1] = left.c * next - left.s * above;
    if (i < last - 1) {
      g = left.s * e[i + 1];
      e[i + 1] *= left.c;
    }
    rotateRight(i, right);
    rotateLeft(i, left);
  }
  e[last - 1] = f;
}

/** Drops one negligible element of the block, or else sweeps it once. */
function advance(block: Block, order: number, biggest: number): void {
  const { d, e } = block;
  const last = e.length;
  if (Math.abs(e[last - 1]) <= TOLERANCE * Math.abs(d[last])) return void (e[last - 1] = 0);
  let bound = Math.abs(d[0]);
  let smallest = bound;
  for (let i = 0; i < last; i++) {
    if (Math.abs(e[i]) <= TOLERANCE * bound) return void (e[i] = 0);
    bound = Math.abs(d[i + 1]) * (bound / (bound + Math.abs(e[i])));
    smallest = Math.min(smallest, bound);
  }
  // A shift would ruin the relative accuracy of a tiny singular value.
  const mayShift = order * TOLERANCE * (smallest / biggest) > Math.max(UNIT, TOLERANCE / 100);
  const shift = mayShift ? Math.abs(singularPair(d[last - 1], e[last - 1], d[last]).minor) : 0;
  if (shift === 0 || (shift / d[0]) ** 2 < UNIT) zeroShiftSweep(block);
  else shiftedSweep(block, shift);
}

function negligibleSize(d: Float64Array, e: Float64Array): number {
  let bound = Math.abs(d[0]);
  let smallest = bound;
  for (let i = 1; i < d.length && smallest > 0; i++) {
    bound = Math.abs(d[i]) * (bound / (bound + Math.abs(e[i - 1])));
    smallest = Math.min(smallest, bound);
  }
  return Math.max((TOLERANCE * smallest) / Math.sqrt(d.length), 6 * d.length ** 2 * TINY);
}

/** Leaves the singular values in `d`, unsorted and with signs, and rotates the columns of `u` and `v` to match. */
export function diagonalise(d: Float64Array, e: Float64Array, u: Matrix | null, v: Matrix | null, poll?: Poll): void {
  const threshold = negligibleSize(d, e);
  let [oldTop, oldBottom, upward] = [-1, -1, false];
  for (let bottom = d.length - 1, sweeps = 0; bottom > 0;) {
    let top = bottom;
    let biggest = Math.abs(d[bottom]);
    for (; top > 0 && Math.abs(e[top - 1]) > threshold; top--) {
      biggest = Math.max(biggest, Math.abs(d[top - 1]), Math.abs(e[top - 1]));
    }
    if (top > 0) e[top - 1] = 0;
    if (top === bottom - 1) {
      const pair = singularPair(d[top], e[top], d[bottom]);
      [d[top], d[bottom]] = [pair.major, pair.minor];
      if (u) rotateColumns(u, top, bottom, pair.leftCos, real(pair.leftSin));
      if (v) rotateColumns(v, top, bottom, pair.rightCos, real(pair.rightSin));
    }
    if (top >= bottom - 1) {
      bottom = top - 1;
      continue;
    }
    if (sweeps++ > 60 * d.length) throw new NotConverged("the singular values failed to converge");
    poll?.();
    // A new block is swept towards its smaller end.
    if (top > oldBottom || bottom < oldTop) upward = Math.abs(d[top]) < Math.abs(d[bottom]);
    [oldTop, oldBottom] = [top, bottom];
    const rotating = (vectors: Matrix | null) => (i: number, by: RealRotation) => {
      if (vectors === null) return;
      const first = upward ? bottom - i : top + i;
      rotateColumns(vectors, first, upward ? first - 1 : first + 1, by.c, real(by.s));
    };
    const parts = { d: d.subarray(top, bottom + 1), e: e.subarray(top, bottom) };
    if (upward) for (const part of [parts.d, parts.e]) part.reverse();
    const [rotateLeft, rotateRight] = upward ? [rotating(v), rotating(u)] : [rotating(u), rotating(v)];
    advance({ d: parts.d, e: parts.e, rotateLeft, rotateRight }, d.length, biggest);
    if (upward) for (const part of [parts.d, parts.e]) part.reverse();
  }
}

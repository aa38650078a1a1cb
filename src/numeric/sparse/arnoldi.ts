/**
 * A few eigenvalues of a large operator, by Arnoldi's method with Stewart's Krylov-Schur restarts (SIAM J. Matrix Anal.
 * Appl. 23, 2001). For a Hermitian operator that is Lanczos's method with thick restarts.
 */
import { abs, add, conj, isZero, neg, real, scaled } from "../complex-arithmetic.js";
import type { Complex } from "../complex.js";
import { eigen } from "../linear/eigen.js";
import { EPS, Matrix, type Poll } from "../linear/matrix.js";
import { frobeniusNorm } from "../linear/norms.js";
import { multiply } from "../linear/product.js";
import { reorderSchur } from "../linear/reorder.js";
import { type Similarity, schur, schurEigenvalues } from "../linear/schur.js";
import { hermitianEigen } from "../linear/symmetric-eigen.js";
import { addMultiple, dot } from "../linear/vectors.js";
import type { Field } from "../solvers/columns.js";
import { norm } from "./krylov.js";

export interface EigenProblem {
  readonly size: number;
  readonly apply: Field;
  readonly isHermitian: boolean;
  readonly isComplex: boolean;
  /** Lists the positions of some eigenvalues, the most wanted first. */
  readonly rank: (values: readonly Complex[]) => number[];
}

export interface EigenSearch {
  readonly count: number;
  /** How many vectors the basis has before a restart. It exceeds `count` and is at most the size. */
  readonly width: number;
  readonly tolerance: number;
  readonly restarts: number;
  readonly start?: Matrix;
}

/** The most wanted come first. */
export interface RitzPairs {
  readonly values: Complex[];
  readonly vectors: Matrix;
  readonly converged: boolean[];
}

/** The same numbers in every run, so that results repeat and the user's random numbers are left alone. */
export function scatteredVector(size: number, seed: number): Matrix {
  let state = 1 + 7919 * seed;
  return Matrix.column(new Float64Array(size).map(() => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5));
}

/** A * V(:, 1:k) = V(:, 1:k+1) * H(1:k+1, 1:k), where V has orthonormal columns. */
class KrylovBasis {
  private readonly v: Matrix;
  h: Matrix;
  private seeds = 0;

  constructor(
    private readonly problem: EigenProblem,
    private readonly width: number,
    start: Matrix | undefined,
  ) {
    this.v = Matrix.zeros(problem.size, width + 1, problem.isComplex);
    this.h = Matrix.zeros(width + 1, width, problem.isComplex);
    this.append(0, start?.copy(problem.isComplex) ?? null);
  }

  extend(from: number, poll?: Poll): void {
    const { v, h, problem } = this;
    for (let j = from; j < this.width; j++) {
      poll?.();
      const w = problem.apply(v.block(0, j, v.rows, 1)).copy(v.isComplex);
      const record = (i: number, share: Complex): void => h.set(i, j, add(h.get(i, j), share));
      // Nearly all of the image lies along the last two vectors, so taking that out first mostly spares a second pass.
      if (problem.isHermitian) this.project(w, Math.max(j - 1, 0), j + 1, record);
      h.set(j + 1, j, real(this.append(j + 1, w, record)));
    }
  }

  /** Combinations of the basis vectors. */
  combined(weights: Matrix, poll?: Poll): Matrix {
    return multiply(this.v.view(0, 0, this.v.rows, this.width), weights, poll);
  }

  /** Keeps the first `count` vectors of a Schur form of H, and the last vector of the basis. */
  restart({ q, t }: Similarity, count: number, poll?: Poll): void {
    const { v, width } = this;
    const residual = this.h.get(width, width - 1).re;
    v.setBlock(0, 0, this.combined(q.block(0, 0, width, count), poll));
    v.setBlock(0, count, v.block(0, width, v.rows, 1));
    this.h = Matrix.zeros(width + 1, width, v.isComplex);
    this.h.setBlock(0, 0, t.block(0, 0, count, count));
    for (let j = 0; j < count; j++) this.h.set(count, j, scaled(q.get(width - 1, j), residual));
  }

  private project(w: Matrix, from: number, to: number, record?: (i: number, share: Complex) => void): void {
    const { v } = this;
    for (let i = from; i < to; i++) {
      const share = dot(v.rows, v, i * v.rows, w, 0);
      addMultiple(v.rows, neg(share), v, i * v.rows, w, 0);
      record?.(i, share);
    }
  }

  /** Makes the part of `w` that is new into column j, and returns its length. Without such a part, any new vector will do. */
  private append(j: number, w: Matrix | null, record?: (i: number, share: Complex) => void): number {
    const { v } = this;
    for (let pass = 0, before = w ? norm(w) : 0; w && pass < 3 && before > 0; pass++) {
      this.project(w, 0, j, record);
      const after = norm(w);
      if (after > 0.7 * before && j < v.rows) {
        for (const plane of w.planes) for (let i = 0; i < plane.length; i++) plane[i] /= after;
        v.setBlock(0, j, w);
        return after;
      }
      before = after;
    }
    if (j < v.rows) this.append(j, scatteredVector(v.rows, ++this.seeds).widened(v.isComplex));
    return 0;
  }
}

function ritzPairs(h: Matrix, isHermitian: boolean, poll?: Poll): [values: Complex[], vectors: Matrix] {
  if (!isHermitian) {
    const { values, right } = eigen(h, 1, poll, false);
    return [values, right as Matrix];
  }
  const mirrored = Matrix.from(h.rows, h.rows, (i, j) =>
    i === j ? real(h.get(i, i).re) : i > j ? h.get(i, j) : conj(h.get(j, i)),
  );
  const { values, vectors } = hermitianEigen(mirrored, true, poll);
  return [Array.from(values, real), vectors as Matrix];
}

/** A Schur form with about `count` wanted eigenvalues in front, and how many those are. A conjugate pair stays together. */
function wantedSchur(h: Matrix, rank: EigenProblem["rank"], count: number, poll?: Poll): [Similarity, number] {
  const form = schur(h, true, poll);
  const joinsNext = (k: number): boolean =>
    !form.t.isComplex && k >= 0 && k + 1 < h.rows && !isZero(form.t.get(k + 1, k));
  const leading = new Array<boolean>(h.rows).fill(false);
  let kept = 0;
  for (const k of rank(schurEigenvalues(form.t))) {
    const block = joinsNext(k) ? [k, k + 1] : joinsNext(k - 1) ? [k - 1, k] : [k];
    if (leading[k] || kept >= count || kept + block.length >= h.rows) continue;
    for (const member of block) leading[member] = true;
    kept += block.length;
  }
  return [reorderSchur(form, leading, poll), kept];
}

export function krylovSchur(problem: EigenProblem, search: EigenSearch, poll?: Poll): RitzPairs {
  const { count, width, tolerance } = search;
  const basis = new KrylovBasis(problem, width, search.start);
  for (let round = 1, kept = 0; ; round++) {
    basis.extend(kept, poll);
    const h = basis.h.block(0, 0, width, width);
    const [values, weights] = ritzPairs(h, problem.isHermitian, poll);
    const order = problem.rank(values);
    const wanted = order.slice(0, count);
    const [residual, floor] = [basis.h.get(width, width - 1).re, EPS * frobeniusNorm(h)];
    const converged = wanted.map(
      (k) => residual * abs(weights.get(width - 1, k)) <= Math.max(tolerance * abs(values[k]), floor),
    );
    if (round >= search.restarts || !converged.includes(false))
      return {
        values: wanted.map((k) => values[k]),
        vectors: basis.combined(weights.pickColumns(wanted), poll),
        converged,
      };
    kept = Math.min(count + Math.floor((width - count) / 2), width - 1);
    let form = {
      q: weights.pickColumns(order),
      t: Matrix.from(width, width, (i, j) => real(i === j ? values[order[i]].re : 0)),
    };
    if (!problem.isHermitian) [form, kept] = wantedSchur(h, problem.rank, kept, poll);
    basis.restart(form, kept, poll);
  }
}

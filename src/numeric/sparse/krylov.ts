/** Krylov methods for a real or complex system. Each yields its iterates, and ends where it breaks down. */
import { ONE, ZERO, abs, add, conj, div, mul, neg, real, sub } from "../complex-arithmetic.js";
import type { Complex } from "../complex.js";
import { Matrix } from "../linear/matrix.js";
import { addMultiple, dot, realDot, rotation, times } from "../linear/vectors.js";
import { type Field, norm as carefulNorm } from "../solvers/columns.js";

export interface System {
  readonly apply: Field;
  readonly precondition: Field;
  readonly applyAdjoint: Field;
  readonly preconditionAdjoint: Field;
  readonly b: Matrix;
}

export interface Iterate {
  readonly x: Matrix;
  /** The norm of the residual. */
  readonly size: number;
  /** The norm of the step that led here. */
  readonly moved: number;
}

export type Method = (system: System, start: Matrix, restart: number) => Generator<Iterate, void>;

const isUsable = (step: Complex): boolean => abs(step) !== 0 && Number.isFinite(abs(step));

/** x' * y */
export function inner(x: Matrix, y: Matrix): Complex {
  return dot(x.rows, x.widened(y.isComplex), 0, y.widened(x.isComplex), 0);
}

export function norm(x: Matrix): number {
  const square = x.planes.reduce((sum, plane) => sum + realDot(plane.length, plane, 0, plane, 0), 0);
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : carefulNorm(x);
}

/** x + weight * y */
export function plus(x: Matrix, weight: Complex, y: Matrix): Matrix {
  const sum = x.copy(y.isComplex || weight.im !== 0);
  addMultiple(sum.rows, weight, y.widened(sum.isComplex), 0, sum, 0);
  return sum;
}

export const residualOf = ({ apply, b }: System, x: Matrix): Matrix => plus(b, real(-1), apply(x));

/** An iterate with its residual, which a method advances along one direction after another. */
class Walk implements Iterate {
  readonly size: number;

  constructor(
    readonly x: Matrix,
    readonly r: Matrix,
    readonly moved = 0,
  ) {
    this.size = norm(r);
  }

  /** `image` is the matrix times `direction`. */
  step(length: Complex, direction: Matrix, image: Matrix): Walk {
    return new Walk(plus(this.x, length, direction), plus(this.r, neg(length), image), abs(length) * norm(direction));
  }
}

type WalkingMethod = (system: System, start: Matrix) => Generator<Walk, void>;

/** `observe` learns the length of each step and r' * (M \ r) before it, from which eigenvalues can be estimated. */
export function conjugateGradients(observe?: (length: number, energy: number) => void): WalkingMethod {
  return function* (system, start) {
    let [walk, p, previous] = [new Walk(start, residualOf(system, start)), Matrix.zeros(start.rows, 1), ONE];
    for (;;) {
      const z = system.precondition(walk.r);
      const energy = inner(z, walk.r);
      p = plus(z, div(energy, previous), p);
      const image = system.apply(p);
      const curvature = inner(p, image);
      const isPositive = ({ re, im }: Complex): boolean => re > 0 && re < Infinity && Math.abs(im) < 1e-6 * re;
      if (!isPositive(energy) || !isPositive(curvature)) return;
      observe?.(energy.re / curvature.re, energy.re);
      previous = energy;
      yield (walk = walk.step(div(energy, curvature), p, image));
    }
  };
}

export const conjugateResiduals: WalkingMethod = function* (system, start) {
  const zeros = Matrix.zeros(start.rows, 1);
  let [walk, p, image, previous] = [new Walk(start, residualOf(system, start)), zeros, zeros, ONE];
  for (let z = system.precondition(walk.r); ;) {
    const zImage = system.apply(z);
    const rho = inner(z, zImage);
    [p, image, previous] = [plus(z, div(rho, previous), p), plus(zImage, div(rho, previous), image), rho];
    const change = system.precondition(image);
    const alpha = div(rho, inner(image, change));
    if (!isUsable(alpha)) return;
    z = plus(z, neg(alpha), change);
    yield (walk = walk.step(alpha, p, image));
  }
};

export const biconjugate: WalkingMethod = function* (system, start) {
  let walk = new Walk(start, residualOf(system, start));
  let [shadow, p, q, previous] = [walk.r, times(walk.r, ZERO), times(walk.r, ZERO), ONE];
  for (;;) {
    const z = system.precondition(walk.r);
    const rho = inner(shadow, z);
    const beta = div(rho, previous);
    [p, q] = [plus(z, beta, p), plus(system.preconditionAdjoint(shadow), conj(beta), q)];
    const image = system.apply(p);
    const alpha = div(rho, inner(q, image));
    if (!isUsable(alpha)) return;
    [shadow, previous] = [plus(shadow, neg(conj(alpha)), system.applyAdjoint(q)), rho];
    yield (walk = walk.step(alpha, p, image));
  }
};

/** Each step of conjugate gradients squared is the sum of two, which it yields apart if `inHalves`. */
export function conjugateSquared(inHalves: boolean): WalkingMethod {
  return function* (system, start) {
    const { apply, precondition } = system;
    const shadow = residualOf(system, start);
    let [walk, p, q, previous] = [new Walk(start, shadow), times(shadow, ZERO), times(shadow, ZERO), ONE];
    for (;;) {
      const rho = inner(shadow, walk.r);
      const beta = div(rho, previous);
      const u = plus(walk.r, beta, q);
      p = plus(u, beta, plus(q, beta, p));
      const image = apply(precondition(p));
      const alpha = div(rho, inner(shadow, image));
      if (!isUsable(alpha)) return;
      [q, previous] = [plus(u, neg(alpha), image), rho];
      for (const part of inHalves ? [u, q] : [plus(u, ONE, q)]) {
        const direction = precondition(part);
        yield (walk = walk.step(alpha, direction, apply(direction)));
      }
    }
  };
}

/** Yields twice for each iteration. */
export const stabilised: WalkingMethod = function* (system, start) {
  const { apply, precondition } = system;
  const shadow = residualOf(system, start);
  let [walk, p, rho] = [new Walk(start, shadow), shadow, inner(shadow, shadow)];
  for (;;) {
    const first = precondition(p);
    const image = apply(first);
    const alpha = div(rho, inner(shadow, image));
    if (!isUsable(alpha)) return;
    yield (walk = walk.step(alpha, first, image));
    const second = precondition(walk.r);
    const t = apply(second);
    const omega = div(inner(t, walk.r), inner(t, t));
    if (!isUsable(omega)) return;
    yield (walk = walk.step(omega, second, t));
    const next = inner(shadow, walk.r);
    [p, rho] = [plus(walk.r, mul(div(next, rho), div(alpha, omega)), plus(p, neg(omega), image)), next];
  }
};

/**
 * Averages the iterates of a method, each weighted by its inverse squared residual. That makes QMR of biconjugate
 * gradients, and TFQMR of the half steps of their square (Zhou and Walker, 1994).
 */
export function smoothed(method: WalkingMethod): WalkingMethod {
  return function* (system, start) {
    let mean = new Walk(start, residualOf(system, start));
    let bound = mean.size;
    for (const { x, r, size } of method(system, start)) {
      const share = 1 / (1 + (size / bound) ** 2);
      bound = size * Math.sqrt(share);
      yield (mean = mean.step(real(share), plus(x, real(-1), mean.x), plus(mean.r, real(-1), r)));
    }
  };
}

/** Its residuals are those of the preconditioned system. It measures how far it has moved once for each restart. */
export const minimalResidual: Method = function* (system, x, restart) {
  const { apply, precondition } = system;
  for (;;) {
    const [origin, r] = [x, precondition(residualOf(system, x))];
    const [basis, right] = [[times(r, real(1 / norm(r)))], [real(norm(r))]];
    const triangle: Complex[][] = [];
    const turns: ((pair: Complex[], i: number) => void)[] = [];
    for (let k = 0; k < restart; k++) {
      let w = precondition(apply(basis[k]));
      const column = basis.map((v) => {
        const share = inner(v, w);
        w = plus(w, neg(share), v);
        return share;
      });
      turns.forEach((turn, i) => turn(column, i));
      column.push(real(norm(w)));
      const { c, s } = rotation(column[k], column[k + 1]);
      turns.push((pair, i) =>
        pair.splice(
          i,
          2,
          add(mul(real(c), pair[i]), mul(s, pair[i + 1])),
          sub(mul(real(c), pair[i + 1]), mul(conj(s), pair[i])),
        ),
      );
      right.push(ZERO);
      for (const list of [column, right]) turns[k](list, k);
      if (!isUsable(column[k])) return;
      triangle.push(column);
      const weights = right.slice(0, -1);
      x = origin.copy(w.isComplex);
      for (let j = k; j >= 0; j--) {
        const weight = div(weights[j], triangle[j][j]);
        for (let i = 0; i < j; i++) weights[i] = sub(weights[i], mul(weight, triangle[j][i]));
        addMultiple(x.rows, weight, basis[j].widened(x.isComplex), 0, x, 0);
      }
      yield { x, size: abs(right[k + 1]), moved: k + 1 === restart ? norm(plus(x, real(-1), origin)) : Infinity };
      basis.push(times(w, real(1 / norm(w))));
    }
  }
};

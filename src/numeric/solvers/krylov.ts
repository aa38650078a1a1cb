/** Krylov methods for a real system that need not be symmetric. Each yields its iterates, and ends where it breaks down. */
import type { Matrix } from "../linear/matrix.js";
import { type Field, inner, norm, plus, weightedSum } from "./columns.js";

export interface System {
  readonly apply: Field;
  readonly precondition: Field;
  readonly applyTransposed: Field;
  readonly preconditionTransposed: Field;
  readonly b: Matrix;
}

export interface Iterate {
  readonly x: Matrix;
  /** The norm of the residual. */
  readonly size: number;
}

export type Method = (system: System, start: Matrix, restart: number) => Generator<Iterate, void>;

const isUsable = (step: number): boolean => step !== 0 && Number.isFinite(step);
const scaled = (weight: number, x: Matrix): Matrix => weightedSum([weight], [x]);

export const biconjugate: Method = function* ({ apply, applyTransposed, precondition, preconditionTransposed, b }, x) {
  let r = plus(b, -1, apply(x));
  let [shadow, p, q, previous] = [r, scaled(0, r), scaled(0, r), 1];
  for (;;) {
    const z = precondition(r);
    const rho = inner(shadow, z);
    [p, q] = [plus(z, rho / previous, p), plus(preconditionTransposed(shadow), rho / previous, q)];
    const image = apply(p);
    const alpha = rho / inner(q, image);
    if (!isUsable(alpha)) return;
    [x, r, shadow, previous] = [
      plus(x, alpha, p),
      plus(r, -alpha, image),
      plus(shadow, -alpha, applyTransposed(q)),
      rho,
    ];
    yield { x, size: norm(r) };
  }
};

export const conjugateSquared: Method = function* ({ apply, precondition, b }, x) {
  const shadow = plus(b, -1, apply(x));
  let [r, p, q, previous] = [shadow, scaled(0, b), scaled(0, b), 1];
  for (;;) {
    const rho = inner(shadow, r);
    const u = plus(r, rho / previous, q);
    p = plus(u, rho / previous, plus(q, rho / previous, p));
    const image = apply(precondition(p));
    const alpha = rho / inner(shadow, image);
    if (!isUsable(alpha)) return;
    q = plus(u, -alpha, image);
    const direction = precondition(plus(u, 1, q));
    [x, r, previous] = [plus(x, alpha, direction), plus(r, -alpha, apply(direction)), rho];
    yield { x, size: norm(r) };
  }
};

/** Yields twice for each iteration. */
export const stabilised: Method = function* ({ apply, precondition, b }, x) {
  const shadow = plus(b, -1, apply(x));
  let [r, p, rho] = [shadow, shadow, inner(shadow, shadow)];
  for (;;) {
    const first = precondition(p);
    const image = apply(first);
    const alpha = rho / inner(shadow, image);
    if (!isUsable(alpha)) return;
    [x, r] = [plus(x, alpha, first), plus(r, -alpha, image)];
    yield { x, size: norm(r) };
    const second = precondition(r);
    const t = apply(second);
    const omega = inner(t, r) / inner(t, t);
    if (!isUsable(omega)) return;
    [x, r] = [plus(x, omega, second), plus(r, -omega, t)];
    yield { x, size: norm(r) };
    const next = inner(shadow, r);
    [p, rho] = [plus(r, (next / rho) * (alpha / omega), plus(p, -omega, image)), next];
  }
};

/** Its residuals are those of the preconditioned system. */
export const minimalResidual: Method = function* ({ apply, precondition, b }, x, restart) {
  for (;;) {
    const [origin, r] = [x, precondition(plus(b, -1, apply(x)))];
    const [basis, right] = [[scaled(1 / norm(r), r)], [norm(r)]];
    const triangle: number[][] = [];
    const rotations: [cos: number, sin: number][] = [];
    for (let k = 0; k < restart; k++) {
      let w = precondition(apply(basis[k]));
      const column = basis.map((v) => {
        const share = inner(v, w);
        w = plus(w, -share, v);
        return share;
      });
      rotations.forEach(
        ([c, s], i) =>
          ([column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]]),
      );
      const radius = Math.hypot(column[k], norm(w));
      if (!isUsable(radius)) return;
      rotations.push([column[k] / radius, norm(w) / radius]);
      triangle.push(column.with(k, radius));
      [right[k], right[k + 1]] = [rotations[k][0] * right[k], -rotations[k][1] * right[k]];
      const weights = right.slice(0, -1);
      for (let j = k; j >= 0; j--) {
        weights[j] /= triangle[j][j];
        for (let i = 0; i < j; i++) weights[i] -= weights[j] * triangle[j][i];
      }
      x = plus(origin, 1, weightedSum(weights, basis));
      yield { x, size: Math.abs(right[k + 1]) };
      basis.push(scaled(1 / norm(w), w));
    }
  }
};

/**
 * Fully implicit systems F (t, y, y') = 0 of index 0 or 1, by the Radau IIA collocation method of order 5. The estimate of
 * its error is that of Hairer and Wanner (1996).
 */
import { pow } from "../exponential.js";
import { lu, solveLU } from "../linear/lu.js";
import { EPS, Matrix } from "../linear/matrix.js";
import { multiply } from "../linear/product.js";
import { differenceJacobian, fromColumns, magnitude, plus, weightedSum } from "./columns.js";
import { type Method, type Accuracy, type Step, errorRatio } from "./runge-kutta.js";

export type Residual = (t: number, y: Matrix, slope: Matrix) => Matrix;
/** The derivatives of the residual by y and by y'. */
export type Derivatives = (t: number, y: Matrix, slope: Matrix) => Matrix[];

const NODES = [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1];
/** The real eigenvalue of the method's matrix. */
const GAMMA = 1 / (3 + Math.cbrt(9) - Math.cbrt(3));
const MOST_ITERATIONS = 10;
/** Newton's method stops once it changes the solution by less than this share of the tolerance. */
const SETTLED = 1e-3;

/** For each node, its Lagrange polynomial and the integral of that from 0. */
const BASIS = NODES.map((node, k) => {
  const [a, b] = NODES.toSpliced(k, 1);
  const scale = (node - a) * (node - b);
  return {
    value: (s: number): number => ((s - a) * (s - b)) / scale,
    integral: (s: number): number => (s * (s * (s / 3 - (a + b) / 2) + a * b)) / scale,
  };
});

export function differenceDerivatives(residual: Residual): Derivatives {
  return (t, y, slope) => {
    const here = residual(t, y, slope);
    const stepOf = (x: Matrix) => (j: number) => Math.sqrt(EPS) * Math.max(magnitude(x, j), 1e-2);
    return [
      differenceJacobian((moved) => residual(t, moved, slope), y, here, stepOf(y)),
      differenceJacobian((moved) => residual(t, y, moved), slope, here, stepOf(slope)),
    ];
  };
}

/** The derivative of the residuals at all nodes by the slopes at all nodes. */
function newtonMatrix(byValue: Matrix, bySlope: Matrix, h: number): Matrix {
  const n = byValue.rows;
  const whole = Matrix.zeros(NODES.length * n, NODES.length * n);
  NODES.forEach((node, i) =>
    BASIS.forEach(({ integral }, j) =>
      whole.setBlock(i * n, j * n, weightedSum([h * integral(node), Number(i === j)], [byValue, bySlope])),
    ),
  );
  return whole;
}

/** A step whose equations cannot be solved has an infinite error. */
export function radauMethod(residual: Residual, derivatives: Derivatives, accuracy: Accuracy): Method {
  const step = (t: number, start: Matrix, first: Matrix, h: number): Step => {
    const n = start.rows;
    const [byValue, bySlope] = derivatives(t, start, first);
    const newton = lu(newtonMatrix(byValue, bySlope, h));
    let slopes = NODES.map(() => first);
    const at = (s: number): Matrix =>
      plus(
        start,
        h,
        weightedSum(
          BASIS.map(({ integral }) => integral(s)),
          slopes,
        ),
      );
    const slopeAt = (s: number): Matrix =>
      weightedSum(
        BASIS.map(({ value }) => value(s)),
        slopes,
      );
    let change = Infinity;
    for (let pass = 0; pass < MOST_ITERATIONS && change > SETTLED; pass++) {
      const { re, im } = fromColumns(
        n,
        NODES.map((node, k) => residual(t + node * h, at(node), slopes[k])),
      );
      const solution = solveLU(newton, Matrix.column(re, im));
      const corrections = NODES.map((_, k) => solution.block(k * n, 0, n, 1));
      slopes = slopes.map((slope, k) => plus(slope, -1, corrections[k]));
      change =
        Math.abs(h) * Math.max(...corrections.map((correction) => errorRatio(accuracy, correction, start, at(1))));
    }
    // The jump of the slope at the start measures the error. The solve damps its stiff and algebraic parts.
    const jump = multiply(bySlope, weightedSum([GAMMA * h, -GAMMA * h], [first, slopeAt(0)]));
    const error = solveLU(lu(plus(bySlope, GAMMA * h, byValue)), jump);
    if (!(change <= 10 * SETTLED) || !error.isFinite()) error.re.fill(Infinity);
    return { y: at(1), error, slope: slopes[NODES.length - 1], at, slopeAt };
  };
  return { order: 3, step, factor: (ratio) => Math.min(Math.max(0.9 * pow(ratio + EPS, -1 / 4) || 0, 0.2), 5) };
}

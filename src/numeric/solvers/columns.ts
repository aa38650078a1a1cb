/** What the solvers do with real or complex columns. */
import { EPS, Matrix } from "../linear/matrix.js";
import { factor, leastSquares } from "../linear/solve.js";
import { dot, length } from "../linear/vectors.js";

export type Field = (x: Matrix) => Matrix;

export function norm(x: Matrix): number {
  return length(x.re.length, x);
}

/** The real part of x' * y. */
export function inner(x: Matrix, y: Matrix): number {
  return dot(x.re.length, x, 0, y, 0).re;
}

export function magnitude({ re, im }: Matrix, i: number): number {
  return im ? Math.hypot(re[i], im[i]) : Math.abs(re[i]);
}

/** The sum of each weight times its term. */
export function weightedSum(weights: ArrayLike<number>, terms: readonly Matrix[]): Matrix {
  const sum = Matrix.zeros(terms[0].rows, terms[0].columns);
  const count = sum.re.length;
  for (let k = 0; k < weights.length; k++) {
    const { re, im } = terms[k];
    const weight = weights[k];
    for (let i = 0; i < count; i++) sum.re[i] += weight * re[i];
    if (im) for (let i = 0, to = (sum.im ??= new Float64Array(count)); i < count; i++) to[i] += weight * im[i];
  }
  return sum;
}

export function plus(x: Matrix, weight: number, y: Matrix): Matrix {
  return weightedSum([1, weight], [x, y]);
}

export function fromColumns(rows: number, columns: readonly Matrix[]): Matrix {
  const result = Matrix.zeros(rows, columns.length);
  columns.forEach((column, j) => result.setBlock(0, j, column));
  return result;
}

/** a \ b, which is the shortest least-squares solution where a is not square or is singular. */
export function divide(a: Matrix, b: Matrix): Matrix {
  const square = a.rows === a.columns ? factor(a) : null;
  return square && square.rcond > EPS ? square.solve(b) : leastSquares(a, b);
}

/** By forward differences from `value`, which is f (x), or by central ones without it. */
export function differenceJacobian(f: Field, x: Matrix, value: Matrix | null, stepOf: (j: number) => number): Matrix {
  const columns = Array.from(x.re, (_, j) => {
    const moved = (step: number): Matrix => {
      const copy = x.copy();
      copy.re[j] += step;
      return copy;
    };
    const step = stepOf(j);
    const [ahead, behind] = [moved(step), value ? x : moved(-step)];
    const difference = plus(f(ahead), -1, value ?? f(behind));
    const run = ahead.re[j] - behind.re[j];
    for (const plane of difference.planes) for (let i = 0; i < plane.length; i++) plane[i] /= run;
    return difference;
  });
  return fromColumns(columns[0]?.rows ?? value?.rows ?? 0, columns);
}

export function largestMagnitude(x: Matrix): number {
  return x.re.reduce((most, _, i) => Math.max(most, magnitude(x, i)), 0);
}

/** Piecewise polynomials, and the slopes that make cubic pieces into an interpolant. */
import { add, real, scaled } from "./complex-arithmetic.js";
import { Matrix } from "./linear/matrix.js";
import { countsUpTo } from "./sorting.js";

export interface Piecewise {
  readonly breaks: Float64Array;
  /** A row of coefficients for each curve of the first piece, then for each of the second, and so on. */
  readonly coefficients: Matrix;
}

/** The piece that holds each point, or the nearest one. Breaks that descend make the pieces closed at their upper ends. */
export function piecesOf(breaks: Float64Array, points: Float64Array): Int32Array {
  const last = breaks.length - 1;
  const [table, keys] =
    breaks[0] > breaks[last] ? [breaks, points].map((list) => list.map((x) => -x)) : [breaks, points];
  const pieces = countsUpTo(table, keys);
  for (let i = 0; i < pieces.length; i++) pieces[i] = Math.max(Math.min(pieces[i], last), 1) - 1;
  return pieces;
}

/** One row per curve and one column per point. */
export function evaluatePiecewise({ breaks, coefficients: c }: Piecewise, points: Float64Array): Matrix {
  const [curves, pieces] = [(c.rows / (breaks.length - 1)) | 0, piecesOf(breaks, points)];
  const result = Matrix.zeros(curves, points.length, c.isComplex);
  c.planes.forEach((from, plane) => {
    const to = result.planes[plane];
    for (let j = 0; j < points.length && c.columns > 0; j++) {
      const piece = pieces[j];
      const offset = points[j] - breaks[piece];
      for (let i = 0; i < curves; i++) {
        let value = from[i + piece * curves];
        for (let k = 1; k < c.columns; k++) value = value * offset + from[i + piece * curves + k * c.rows];
        to[i + j * curves] = value;
      }
    }
  });
  return result;
}

export function differentiatePiecewise({ breaks, coefficients: c }: Piecewise): Piecewise {
  return {
    breaks,
    coefficients: Matrix.from(c.rows, Math.max(c.columns - 1, 1), (i, k) => scaled(c.get(i, k), c.columns - 1 - k)),
  };
}

/** The value of each row's polynomial at the far end of its piece. */
export function valuesAtEnds({ breaks, coefficients: c }: Piecewise): Matrix {
  const curves = c.rows / (breaks.length - 1);
  return Matrix.from(c.rows, 1, (i) => {
    const piece = Math.floor(i / curves);
    let value = real(0);
    for (let k = 0; k < c.columns; k++) value = add(scaled(value, breaks[piece + 1] - breaks[piece]), c.get(i, k));
    return value;
  });
}

/** The slope at each of the ascending x. `ends` are prescribed slopes at the first and the last. */
export type SlopeRule = (x: Float64Array, y: Float64Array, ends?: readonly number[]) => Float64Array;

function secants(x: Float64Array, y: Float64Array): [Float64Array, Float64Array] {
  const widths = x.subarray(1).map((next, i) => next - x[i]);
  return [widths, widths.map((width, i) => (y[i + 1] - y[i]) / width)];
}

/** The slope at an end of the parabola through the three points there. */
function endSlope(h: Float64Array, d: Float64Array, outer: number, inner: number): number {
  return ((2 * h[outer] + h[inner]) * d[outer] - h[outer] * d[inner]) / (h[outer] + h[inner]);
}

/** The slopes of the parabola through each point and its neighbours. */
export const parabolicSlopes: SlopeRule = (x, y) => {
  const [[h, d], last] = [secants(x, y), x.length - 1];
  return x.map((_, i) => {
    if (last === 1) return d[0];
    if (i === 0 || i === last) return i === 0 ? endSlope(h, d, 0, 1) : endSlope(h, d, last - 1, last - 2);
    return (h[i] * d[i - 1] + h[i - 1] * d[i]) / (h[i - 1] + h[i]);
  });
};

/** Slopes that keep the shape of the data (Fritsch and Butland). */
export const monotoneSlopes: SlopeRule = (x, y) => {
  const [[h, d], last] = [secants(x, y), x.length - 1];
  return parabolicSlopes(x, y).map((slope, i) => {
    if (last === 1) return slope;
    if (i === 0 || i === last) {
      const [outer, inner] = i === 0 ? [d[0], d[1]] : [d[last - 1], d[last - 2]];
      if (slope * outer <= 0) return 0;
      return outer * inner < 0 && Math.abs(slope) > 3 * Math.abs(outer) ? 3 * outer : slope;
    }
    if (d[i - 1] * d[i] <= 0) return 0;
    const [before, after] = [2 * h[i] + h[i - 1], h[i] + 2 * h[i - 1]];
    return (before + after) / (before / d[i - 1] + after / d[i]);
  });
};

/** Solves a tridiagonal system, each of whose rows is [below, diagonal, above, right side]. */
function solveBands(count: number, rowAt: (i: number) => readonly number[]): Float64Array {
  const [diagonal, above, solution] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    const [below, middle, upper, right] = rowAt(i);
    [diagonal[i], above[i], solution[i]] = [middle, upper, right];
    if (i === 0) continue;
    const factor = below / diagonal[i - 1];
    diagonal[i] -= factor * above[i - 1];
    solution[i] -= factor * solution[i - 1];
  }
  for (let i = count - 1; i >= 0; i--)
    solution[i] = (solution[i] - (i < count - 1 ? above[i] * solution[i + 1] : 0)) / diagonal[i];
  return solution;
}

/** Half the second derivative at each of four or more knots, such that the third is continuous at the outer ones. */
function notAKnotCurvatures(h: Float64Array, d: Float64Array): Float64Array {
  const last = h.length;
  const inner = solveBands(last - 1, (i) => {
    const [before, after, right] = [h[i], h[i + 1], 3 * (d[i + 1] - d[i])];
    if (i === 0) return [0, before + 2 * after, after - before, (right / (before + after)) * after];
    if (i === last - 2) return [before - after, after + 2 * before, 0, (right / (before + after)) * before];
    return [before, 2 * (before + after), after, right];
  });
  const c = new Float64Array(last + 1);
  c.set(inner, 1);
  c[0] = c[1] + (h[0] / h[1]) * (c[1] - c[2]);
  c[last] = c[last - 1] + (h[last - 1] / h[last - 2]) * (c[last - 1] - c[last - 2]);
  return c;
}

/** Slopes that make the second derivative continuous, and unless `ends` are given, the third at the outer knots too. */
export const splineSlopes: SlopeRule = (x, y, ends) => {
  const [[h, d], last] = [secants(x, y), x.length - 1];
  if (ends)
    return solveBands(x.length, (i) =>
      i === 0 || i === last
        ? [0, 1, 0, ends[i === 0 ? 0 : 1]]
        : [h[i], 2 * (h[i - 1] + h[i]), h[i - 1], 3 * (h[i] * d[i - 1] + h[i - 1] * d[i])],
    );
  if (last < 3) return parabolicSlopes(x, y);
  const c = notAKnotCurvatures(h, d);
  return c.map((_, i) =>
    i < last ? d[i] - (h[i] / 3) * (2 * c[i] + c[i + 1]) : d[i - 1] + (h[i - 1] / 3) * (c[i - 1] + 2 * c[i]),
  );
};

/**
 * Interpolates each row of y over the ascending x, by cubics with the slopes of `rule`, or by lines without one. Rows
 * with two more elements than x start and end with prescribed slopes.
 */
export function interpolant(x: Float64Array, y: Matrix, rule: SlopeRule | null): Piecewise {
  const rows = y.rows * (x.length - 1);
  const coefficients = Matrix.zeros(rows, rule ? 4 : 2, y.isComplex);
  y.transpose().planes.forEach((plane, part) => {
    const to = coefficients.planes[part];
    for (let curve = 0; curve < y.rows; curve++) {
      const row = plane.subarray(curve * y.columns, (curve + 1) * y.columns);
      const [values, ends] = row.length > x.length ? [row.subarray(1, -1), [row[0], row[row.length - 1]]] : [row];
      const [[h, d], s] = [secants(x, values), rule?.(x, values, ends)];
      // Taken back from the slopes, a spline's zero coefficients would be rounding errors, which change the display.
      const c = rule === splineSlopes && !ends && h.length > 2 ? notAKnotCurvatures(h, d) : null;
      for (let i = 0, at = curve; i < h.length; i++, at += y.rows) {
        const leading = s
          ? c
            ? [(c[i + 1] - c[i]) / (3 * h[i]), c[i], s[i]]
            : [(s[i] + s[i + 1] - 2 * d[i]) / h[i] ** 2, (3 * d[i] - 2 * s[i] - s[i + 1]) / h[i], s[i]]
          : [d[i]];
        leading.forEach((coefficient, k) => (to[at + k * rows] = coefficient));
        to[at + leading.length * rows] = values[i];
      }
    }
  });
  return { breaks: x, coefficients };
}

/** Fitting polynomials to data, and evaluating them. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, div, real, sub } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { frobeniusNorm, vectorNorm } from "../../numeric/linear/norms.js";
import { multiply } from "../../numeric/linear/product.js";
import { factor } from "../../numeric/linear/solve.js";
import { combine } from "../../numeric/linear/vectors.js";
import { evaluate } from "../../numeric/polynomial.js";
import { solveSystem } from "../../operations/matrix-divide.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Struct,
  type Value,
  allocate,
  dimsOf,
  floatClassOf,
  isFloat,
  isVector,
  realParts,
  sameDims,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import { orCodes } from "../lenient.js";
import { explicitQR } from "../linear-algebra/factorisations.js";
import { vandermonde } from "../linear-algebra/special-matrices.js";
import { meanOf, varianceOf } from "../statistics/samples.js";
import { coefficientRow } from "./algebra.js";

function standardised(x: Matrix, [centre, spread]: readonly Complex[]): Matrix {
  return Matrix.from(x.re.length, 1, (i) => div(sub(x.at(i), centre), spread));
}

/** The standard error of a prediction at each x, from the fit that `polyfit` described. */
function predictionErrors(x: Matrix, count: number, fit: Struct, call: Call): Matrix {
  const r = toMatrix(fit.get("R") ?? EMPTY);
  if (r.columns !== count) throw call.error("S must be the second output of polyfit");
  const rows = solveSystem("double", r.transpose(), vandermonde(x, count).transpose(), call.runtime);
  const scale = toNumber(fit.get("normr") ?? NaN) / Math.sqrt(toNumber(fit.get("df") ?? NaN));
  return Matrix.from(rows.columns, 1, (j) =>
    real(Math.hypot(1, vectorNorm(2, rows.rows, rows, j * rows.rows)) * scale),
  );
}

export const polyval = builtin({
  name: "polyval",
  usage: [
    "Y = polyval (P, X)",
    "Y = polyval (P, X, [], MU)",
    "[Y, DY] = polyval (P, X, S)",
    "[Y, DY] = polyval (P, X, S, MU)",
  ],
  help: "Evaluate a polynomial at each element of X, or of (X - MU(1)) / MU(2). With the S of polyfit, DY estimates the error of a prediction.",
  params: [p.anyValue("P"), p.anyValue("X"), p.optionalOrEmpty(p.anyValue("S")), p.optionalOrEmpty(p.numeric("MU"))],
  outputs: 2,
  borrows: true,
  run([coefficients, points, statistics, mu], call) {
    const fit = statistics !== undefined && call.nargout > 1 ? p.struct("S").check(statistics, call) : undefined;
    const c = p.floatArray("P", "a numeric floating point vector").check(coefficients, call);
    if (!isVector(c) && c.numel > 0) throw call.error("P must be a numeric floating point vector");
    if (!isFloat(points)) throw call.error("X must be numeric floating point");
    if (mu && mu.numel < 2) throw call.error("MU must be numeric floating point with 2 values");
    if (call.nargout > 1 && !fit) throw call.error("S input is required for DY output argument");
    const x = mu ? standardised(toMatrix(points), toMatrix(mu).entries()) : toMatrix(points);
    const [cls, dims] = [floatClassOf(c, points, mu), dimsOf(points)];
    const y = fromMatrix(
      cls,
      evaluate(toMatrix(c), x, () => call.runtime.poll()),
      dims,
    );
    return fit ? [y, fromMatrix(cls, predictionErrors(x, c.numel, fit, call), dims)] : y;
  },
});

/** Which coefficients are fitted, the highest power first. */
function fittedPowers(degree: NumArray, points: number, call: Call): boolean[] {
  const wanted =
    degree.cls === "logical"
      ? realParts(degree)
      : allocate("double", p.nonNegativeInteger("N").check(degree, call) + 1).fill(1);
  let surplus = wanted.filter(Boolean).length - points;
  if (surplus > 0)
    call.runtime.warn("", "polyfit: degree of polynomial N is >= number of data points; solution is not unique");
  return Array.from(wanted, (flag) => flag !== 0 && surplus-- <= 0);
}

export const polyfit = builtin({
  name: "polyfit",
  usage: ["P = polyfit (X, Y, N)", "[P, S] = polyfit (X, Y, N)", "[P, S, MU] = polyfit (X, Y, N)"],
  help: "Fit a polynomial of degree N by least squares. A logical N marks the coefficients to fit. S describes the fit for polyval. With MU, X is first centred and scaled by its mean and standard deviation.",
  params: [p.numeric("X"), orCodes(p.numeric("Y")), p.numeric("N", "a non-negative integer")],
  outputs: 3,
  run([xs, ys, degree], call) {
    if (isVector(xs) && isVector(ys) ? xs.numel !== ys.numel : !sameDims(xs.dims, ys.dims))
      throw call.error("X and Y must have the same number of points");
    const [x, y] = [xs, ys].map(toMatrix).map(({ re, im }) => Matrix.column(re, im));
    const [cls, fitted] = [floatClassOf(xs, ys), fittedPowers(degree, x.rows, call)];
    const mu = [meanOf(x), real(Math.sqrt(varianceOf(x, 1)))];
    const columns = positions(fitted.length).filter((k) => fitted[k]);
    const powers = vandermonde(call.nargout > 2 ? standardised(x, mu) : x, fitted.length);
    const a = powers.pickColumns(columns);
    const [q, r] = explicitQR(a, Math.min(a.rows, a.columns), false, call);
    const solution = solveSystem(cls, r, multiply(q.adjoint(), y), call.runtime);
    const coefficients = coefficientRow(
      fitted.map((used, k) => (used ? solution.at(columns.indexOf(k)) : ZERO)),
      call,
    );
    if (call.nargout < 2) return coefficients;
    const values = multiply(a, solution);
    const inverse =
      r.rows === r.columns ? factor(r).solve(Matrix.identity(r.rows)) : Matrix.from(r.columns, 1, () => real(NaN));
    const spread = (m: Matrix): Value =>
      fromMatrix(
        cls,
        Matrix.from(m.rows, fitted.length, (i, j) => (fitted[j] ? m.get(i, columns.indexOf(j)) : ZERO)),
      );
    const fit = scalarStruct({
      yf: fromMatrix(cls, values, ys.dims),
      X: spread(a),
      R: spread(r),
      C: spread(multiply(inverse, inverse.adjoint())),
      df: x.rows - columns.length,
      normr: frobeniusNorm(combine(1, values, -1, y)),
    });
    return [coefficients, fit, coefficientRow(mu, call)];
  },
});

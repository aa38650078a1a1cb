/** Linear least squares with weights, and with variables that must not be negative. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import { cholesky } from "../../numeric/linear/lu.js";
import { EPS, Matrix } from "../../numeric/linear/matrix.js";
import { oneNorm } from "../../numeric/linear/norms.js";
import { multiply } from "../../numeric/linear/product.js";
import { pseudoinverseFactors } from "../../numeric/linear/svd.js";
import { scaleColumns, times } from "../../numeric/linear/vectors.js";
import { divide, inner, norm, plus } from "../../numeric/solvers/columns.js";
import { type NonNegativeMinimum, type Quadratic, nonNegativeMinimum } from "../../numeric/solvers/nonnegative.js";
import { toMatrix } from "../../operations/matrix-values.js";
import {
  type Value,
  checkedCount,
  columnVector,
  dimsOf,
  isEmpty,
  isNumeric,
  makeText,
  realParts,
  rowVector,
  scalarStruct,
} from "../../values/index.js";
import { computing, newMatrix, tabulate } from "../linear-algebra/operands.js";
import { copyAsValue } from "./callbacks.js";
import { Options, askedDefaults } from "./options.js";

const numericMatrix = p.paramKind("a numeric matrix", (value) =>
  isNumeric(value) && dimsOf(value).length === 2 ? toMatrix(value) : undefined,
);

type Minimiser = (problem: Omit<Quadratic, "noise">, algorithm: string) => [NonNegativeMinimum, Value[]];

function nonNegativeSolver(
  name: string,
  results: string,
  help: string,
  run: (c: Matrix, d: Matrix, minimiser: Minimiser, call: Call) => Value[],
): Builtin {
  return builtin({
    name,
    usage: [`X = ${name} (C, D)`, `[X, ${results}, EXITFLAG, OUTPUT, LAMBDA] = ${name} (C, D, X0, OPTIONS)`],
    help,
    params: [
      p.anyValue("C"),
      p.optional(numericMatrix("D")),
      p.optionalOrEmpty(p.realArray("X0")),
      p.optional(p.struct("OPTIONS")),
    ],
    outputs: 4 + results.split(",").length,
    run([given, d, start, options], call) {
      const defaults = askedDefaults(call);
      if (defaults) return defaults;
      if (d === undefined) throw call.usageError();
      const c = numericMatrix("C").check(given, call);
      if (d.rows !== c.rows || d.columns !== 1 || c.im || d.im)
        throw call.error("C and D must be real, and D a column with a row for each of C");
      if (start && start.numel !== c.columns) throw call.error("X0 must have an element for each column of C");
      const limit = new Options(call, options).number("MaxIter");
      const minimiser: Minimiser = (problem, algorithm) => {
        const x0 = start ? realParts(start) : new Float64Array(c.columns);
        const found = computing(call, (poll) =>
          nonNegativeMinimum({ ...problem, noise: EPS * oneNorm(c) * norm(d) }, x0, limit, poll),
        );
        const { iterations } = found;
        const output = scalarStruct({ algorithm: makeText(algorithm), iterations });
        return [found, [iterations < limit ? iterations : 0, output, columnVector(found.multipliers)]];
      };
      return run(c, d, minimiser, call);
    },
  });
}

export const lsqnonneg = nonNegativeSolver(
  "lsqnonneg",
  "RESNORM, RESIDUAL",
  "Minimise norm (C*X - D) subject to X >= 0. EXITFLAG is 0 if the limit of iterations was reached.",
  (c, d, minimiser) => {
    const residual = (x: Matrix): Matrix => plus(d, -1, multiply(c, x));
    const transposed = c.transpose();
    const [{ x }, details] = minimiser(
      {
        minimumOver: (free) => divide(c.pickColumns(free), d).re,
        descent: (at) => multiply(transposed, residual(at)).re,
      },
      "nnls",
    );
    return [copyAsValue(x), inner(residual(x), residual(x)), copyAsValue(residual(x)), ...details];
  },
);

export const pqpnonneg = nonNegativeSolver(
  "pqpnonneg",
  "MINVAL",
  "Minimise X'*C*X/2 + D'*X subject to X >= 0, for a symmetric positive definite C.",
  (c, d, minimiser, call) => {
    if (c.rows !== c.columns) throw call.error("C must be a square matrix");
    const pull = times(d, real(-1));
    const minimumOver = (free: readonly number[]): Float64Array =>
      divide(c.pickColumns(free).pickRows(free), pull.pickRows(free)).re;
    const [{ x }, details] = minimiser({ minimumOver, descent: (at) => plus(pull, -1, multiply(c, at)).re }, "nnpqp");
    return [copyAsValue(x), inner(x, multiply(c, x)) / 2 + inner(d, x), ...details];
  },
);

interface Regression {
  readonly coefficients: Matrix;
  readonly residuals: Matrix;
  /** The covariance of the residuals. */
  readonly variance: Matrix;
  /** The pseudoinverse of x' * x. */
  readonly spread: Matrix;
}

function regress(x: Matrix, y: Matrix, call: Call): Regression {
  if (x.rows !== y.rows) throw call.error("number of rows of X and Y must be equal");
  checkedCount(Math.max(x.columns, y.columns) ** 2);
  const [right, left] = computing(call, (poll) =>
    pseudoinverseFactors(x, (largest) => Math.max(x.rows, x.columns) * EPS * largest, poll),
  );
  const inverse = multiply(right, left);
  const first = multiply(inverse, y);
  // One round of refinement recovers the digits that the pseudoinverse loses.
  const coefficients = plus(first, 1, multiply(inverse, plus(y, -1, multiply(x, first))));
  const residuals = plus(y, -1, multiply(x, coefficients));
  const variance = times(multiply(residuals.adjoint(), residuals), real(1 / (x.rows - left.rows)));
  return { coefficients, residuals, variance, spread: multiply(inverse, inverse.adjoint()) };
}

/** Turns errors with this covariance into independent ones of equal size. */
function whitening(covariance: Matrix, rows: number, name: string, call: Call): (a: Matrix) => Matrix {
  if (covariance.rows !== rows || covariance.columns !== rows)
    throw call.error(`${name} must be a square matrix with a row for each observation`);
  const root = cholesky(covariance).adjoint();
  if (root.rows < rows) throw call.error(`${name} must be positive definite`);
  return (a) => divide(root, a);
}

export const ols = builtin({
  name: "ols",
  usage: ["[BETA, SIGMA, R] = ols (Y, X)"],
  help: "Fit Y = X*BETA by ordinary least squares. SIGMA estimates the covariance of the errors, and R holds the residuals.",
  params: [numericMatrix("Y"), numericMatrix("X")],
  outputs: 3,
  run([y, x], call) {
    const { coefficients, variance, residuals } = regress(x, y, call);
    return [coefficients, variance, residuals].map((part) => copyAsValue(part));
  },
});

export const gls = builtin({
  name: "gls",
  usage: ["[BETA, V, R] = gls (Y, X, O)"],
  help: "Fit Y = X*BETA by generalised least squares, where the covariance of the errors in Y(:) is V times O.",
  params: [numericMatrix("Y"), numericMatrix("X"), numericMatrix("O")],
  outputs: 3,
  run([y, x, covariance], call) {
    if (x.rows !== y.rows) throw call.error("number of rows of X and Y must be equal");
    const whiten = whitening(covariance, y.re.length, "O", call);
    const design = newMatrix(y.re.length, x.columns * y.columns);
    for (let j = 0; j < y.columns; j++) design.setBlock(j * x.rows, j * x.columns, x);
    const { coefficients, variance } = regress(whiten(design), whiten(Matrix.column(y.re, y.im)), call);
    const beta = new Matrix(x.columns, y.columns, coefficients.re, coefficients.im);
    return [beta, variance, plus(y, -1, multiply(x, beta))].map((part) => copyAsValue(part));
  },
});

export const lscov = builtin({
  name: "lscov",
  usage: ["X = lscov (A, B)", "[X, STDX, MSE, S] = lscov (A, B, V)"],
  help: "Solve A*X = B by least squares, where V is a vector of weights or the covariance of B. Also return the standard errors, the mean squared error and the covariance of X.",
  params: [numericMatrix("A"), numericMatrix("B"), p.optional(p.anyValue("V"))],
  outputs: 4,
  run([a, b, given], call) {
    if (a.rows !== b.rows) throw call.error("A and B must have the same number of rows");
    const v = given === undefined || isEmpty(given) ? null : numericMatrix("V").check(given, call);
    const weigh = (m: Matrix): Matrix =>
      scaleColumns(
        m.transpose(),
        Array.from(v?.re ?? [], (w) => real(Math.sqrt(w))),
      ).transpose();
    const whiten =
      v === null ? (m: Matrix): Matrix => m : v.re.length === a.rows ? weigh : whitening(v, a.rows, "V", call);
    const { coefficients, variance, spread } = regress(whiten(a), whiten(b), call);
    const mse = variance.diagonal().map(({ re }) => re);
    const errors = tabulate(a.columns, b.columns, (i, j) => Math.sqrt(spread.get(i - 1, i - 1).re * mse[j - 1]));
    const covariances = tabulate(a.columns ** 2, b.columns, (i, j) => spread.re[i - 1] * mse[j - 1]);
    return [
      copyAsValue(coefficients),
      copyAsValue(errors),
      rowVector(mse),
      copyAsValue(covariances, [a.columns, a.columns, b.columns]),
    ];
  },
});

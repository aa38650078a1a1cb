/** Models of time series: autoregression, changing variance and long memory. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { abs } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { leastSquares } from "../../numeric/linear/solve.js";
import { plus } from "../../numeric/solvers/columns.js";
import { sumOf } from "../../numeric/sums.js";
import { Lanes } from "../../operations/index.js";
import { fromMatrix, mapLanes, reduceLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  type NumArray,
  allocate,
  charRow,
  columnVector,
  isComplex,
  isEmpty,
  isNumeric,
  isVector,
  numelOf,
  realParts,
  rowVector,
  toArray,
} from "../../values/index.js";
import { asVector, computing, tabulate, vector } from "../linear-algebra/operands.js";
import { centred, varianceOf } from "../statistics/samples.js";

const series = p.paramKind("a real vector", (value) =>
  isNumeric(value) && isVector(value) && !isComplex(value) ? realParts(value) : undefined,
);

/** Row t is [1, y(t-1), ..., y(t-lags)], with zeros before the start. */
const lagged = (y: Float64Array, lags: number): Matrix =>
  tabulate(y.length, lags + 1, (t, j) => (j === 1 ? 1 : (y[t - j] ?? 0)));
const fitted = (x: Matrix, y: Float64Array): Matrix => leastSquares(x, Matrix.column(y));
const residuals = (y: Float64Array, x: Matrix, b: Matrix): Float64Array =>
  plus(Matrix.column(y), -1, multiply(x, b)).re;
const squared = (e: Float64Array): Float64Array => e.map((each) => each * each);
const scaledRows = (x: Matrix, factor: (t: number) => number): Matrix =>
  new Matrix(
    x.rows,
    x.columns,
    x.re.map((each, at) => each * factor(at % x.rows)),
  );
const normalNoise = (count: number, call: Call): Float64Array => realParts(call.runtime.call("randn", count, 1));

export const autoregMatrix = builtin({
  name: "autoreg_matrix",
  usage: ["X = autoreg_matrix (Y, K)"],
  help: "Make the regressors of an autoregression: a column of ones, and the series Y delayed by 1 to K steps.",
  params: [series("Y"), p.nonNegativeInteger("K")],
  run([y, lags], call) {
    if (lags > y.length) throw call.error("K must not exceed the length of Y");
    return fromMatrix("double", lagged(y, lags));
  },
});

/** One step of the Durbin-Levinson recursion. The coefficient of the longest lag comes first. */
function nextOrder(c: Float64Array, phi: readonly number[], variance: number): [number[], number] {
  const partial = phi.reduce((rest, each, i) => rest - each * c[i + 1], c[phi.length + 1]) / variance;
  return [
    [partial, ...phi.map((each, i) => each - partial * phi[phi.length - 1 - i])],
    variance * (1 - partial * partial),
  ];
}

function allOrders(c: Float64Array, call: Call): [number[], number] {
  if (c.length < 2) throw call.error("C must have the autocovariances of at least the lags 0 and 1");
  let model: [number[], number] = [[], c[0]];
  for (; model[0].length < c.length - 1; call.runtime.poll()) model = nextOrder(c, ...model);
  return model;
}

export const durbinlevinson = builtin({
  name: "durbinlevinson",
  usage: ["[PHI, V] = durbinlevinson (C)", "[PHI, V] = durbinlevinson (C, OLDPHI, OLDV)"],
  help: "Fit an autoregression to the autocovariances C, or raise the order of a fit by one. PHI starts with the longest lag, and V is the variance that is left.",
  params: [series("C"), p.optional(series("OLDPHI")), p.optional(p.realScalar("OLDV"))],
  outputs: 2,
  run([c, oldPhi, oldVariance], call) {
    if (oldPhi && (oldVariance === undefined || c.length < oldPhi.length + 2)) throw call.usageError();
    const [phi, variance] = oldPhi ? nextOrder(c, [...oldPhi], oldVariance ?? NaN) : allOrders(c, call);
    return [rowVector(phi), variance];
  },
});

export const yulewalker = builtin({
  name: "yulewalker",
  usage: ["[A, V] = yulewalker (C)"],
  help: "Fit an autoregression to the autocovariances C of the lags 0 to P. A has its coefficients, and V is the variance of its noise.",
  params: [series("C")],
  outputs: 2,
  run([c], call) {
    const [phi, variance] = allOrders(c, call);
    return [columnVector(phi.reverse()), variance];
  },
});

export const armaRnd = builtin({
  name: "arma_rnd",
  usage: ["X = arma_rnd (A, B, V, T)", "X = arma_rnd (A, B, V, T, N)"],
  help: "Simulate T steps of an ARMA process with the autoregressive coefficients A, the moving-average ones B, and noise of variance V. N steps, by default 100, come before and are dropped.",
  params: [
    p.realArray("A"),
    p.realArray("B"),
    p.realScalar("V"),
    p.nonNegativeInteger("T"),
    p.optional(p.nonNegativeInteger("N"), 100),
  ],
  run([a, b, variance, count, dropped], call) {
    const noise = normalNoise(count + dropped, call).map((e) => Math.sqrt(variance) * e);
    const filter = [
      [1, ...realParts(b)],
      [1, ...realParts(a).map((each) => -each)],
    ].map((part) => rowVector(part));
    return columnVector(realParts(call.runtime.call("filter", ...filter, columnVector(noise))).slice(dropped));
  },
});

export const archRnd = builtin({
  name: "arch_rnd",
  usage: ["Y = arch_rnd (A, B, T)"],
  help: "Simulate T steps of an ARCH process. B has the constant and the coefficients of the earlier values, and A those of the earlier squared errors in the variance.",
  params: [series("A"), series("B"), p.positiveInteger("T")],
  run([a, b, count], call) {
    if (!(a[0] > 0)) throw call.error("A(1) must be positive");
    const [y, squares] = [allocate("double", count), allocate("double", count)];
    const predicted = (weights: Float64Array, past: Float64Array, t: number): number =>
      weights.reduce((sum, weight, lag) => sum + weight * (lag === 0 ? 1 : (past[t - lag] ?? 0)), 0);
    normalNoise(count, call).forEach((noise, t) => {
      const error = Math.sqrt(predicted(a, squares, t)) * noise;
      [y[t], squares[t]] = [predicted(b, y, t) + error, error * error];
    });
    return columnVector(y);
  },
});

/** X itself, or for a number K those of an autoregression of that order. */
function regressors(y: Float64Array, x: NumArray, call: Call): Matrix {
  if (x.numel === 1) return lagged(y, p.nonNegativeInteger("K").check(x, call));
  if (x.rows !== y.length) throw call.error("either rows (X) == length (Y), or X is a scalar");
  return toMatrix(x);
}

export const archTest = builtin({
  name: "arch_test",
  usage: ["[PVAL, LM] = arch_test (Y, X, P)"],
  help: "Test whether the variance of the errors in the regression of Y on X depends on the P errors before, by Engle's Lagrange multiplier LM. A number X is the order of an autoregression.",
  params: [series("Y"), p.realArray("X"), p.positiveInteger("P")],
  outputs: 2,
  run([y, given, order], call) {
    const x = regressors(y, given, call);
    const squares = squared(residuals(y, x, fitted(x, y)));
    const variance = sumOf(squares) / (y.length - x.columns);
    const [z, excess] = [lagged(squares, order), squares.map((square) => square / variance - 1)];
    const statistic = sumOf(squared(multiply(z, fitted(z, excess)).re)) / 2;
    return [call.runtime.call("gammainc", statistic / 2, order / 2, charRow("upper")), statistic];
  },
});

/** One round of the scoring algorithm of Engle (1982), which improves first A and then B. */
function scored(y: Float64Array, x: Matrix, a: Matrix, b: Matrix, rate: number): Matrix[] {
  const e = residuals(y, x, b);
  const z = lagged(squared(e), a.rows - 1);
  const before = multiply(z, a).re;
  const better = plus(
    a,
    rate,
    fitted(
      scaledRows(z, (t) => 1 / before[t]),
      e.map((each, t) => (each * each) / before[t] - 1),
    ),
  );
  const h = multiply(z, better).re;
  const ahead = (t: number, term: (weight: number, later: number) => number): number =>
    better.re.reduce(
      (sum, weight, lag) => sum + (lag > 0 && t + lag < y.length ? term(weight, t + lag) / h[t + lag] ** 2 : 0),
      0,
    );
  const r = e.map((each, t) => Math.sqrt(1 / h[t] + 2 * each * each * ahead(t, (weight) => weight * weight)));
  const s = e.map((_, t) => 1 / h[t] - ahead(t, (weight, later) => weight * (e[later] ** 2 - h[later])));
  return [
    better,
    plus(
      b,
      rate,
      fitted(
        scaledRows(x, (t) => r[t]),
        e.map((each, t) => (each * s[t]) / r[t]),
      ),
    ),
  ];
}

export const archFit = builtin({
  name: "arch_fit",
  usage: ["[A, B] = arch_fit (Y, X, P)", "[A, B] = arch_fit (Y, X, P, ITER, GAMMA, A0, B0)"],
  help: "Fit the regression of Y on X, with coefficients B, whose variance depends on the P errors before, with coefficients A. A number X is the order of an autoregression. It takes ITER rounds of scoring (50) at the rate GAMMA (0.1).",
  params: [
    series("Y"),
    p.realArray("X"),
    p.nonNegativeInteger("P"),
    p.optional(p.nonNegativeInteger("ITER"), 50),
    p.optional(p.realScalar("GAMMA"), 0.1),
    p.optional(series("A0")),
    p.optional(series("B0")),
  ],
  outputs: 2,
  run([y, given, order, rounds, rate, a0, b0], call) {
    const x = regressors(y, given, call);
    let b = b0 ? Matrix.column(b0.slice()) : fitted(x, y);
    if (b.rows !== x.columns || (a0 && a0.length !== order + 1))
      throw call.error("A0 and B0 must have the sizes of A and B");
    const variance = sumOf(squared(residuals(y, x, b))) / (y.length - x.columns);
    let a = a0 ? Matrix.column(a0.slice()) : tabulate(order + 1, 1, (i) => (i === 1 ? variance : 0));
    for (let round = 0; round < rounds; round++) {
      call.runtime.poll();
      [a, b] = computing(call, () => scored(y, x, a, b, rate));
    }
    return [fromMatrix("double", a), fromMatrix("double", b)];
  },
});

/** The columns of a matrix, or a vector as one column. */
function eachSeries(x: NumArray): [NumArray, Lanes] {
  const columns = isVector(x) ? asVector(x) : x;
  return [columns, new Lanes(columns.dims, 0)];
}

export const hurst = builtin({
  name: "hurst",
  usage: ["H = hurst (X)"],
  help: "Estimate the Hurst exponent of a series, or of each column, from its rescaled range.",
  params: [p.realArray("X")],
  run([x], call) {
    if (x.numel < 2) throw call.error("X must not be a scalar");
    return reduceLanes(...eachSeries(x), (lane) => {
      let [sum, least, most] = [0, Infinity, -Infinity];
      for (const step of centred(lane).re) [least, most] = [Math.min(least, (sum += step)), Math.max(most, sum)];
      return Math.log((most - least) / Math.sqrt(varianceOf(lane, 1))) / Math.log(lane.rows);
    });
  },
});

export const diffpara = builtin({
  name: "diffpara",
  usage: ["[D, DD] = diffpara (X)", "[D, DD] = diffpara (X, A, B)"],
  help: "Estimate how often a series, or each column, has been integrated. DD has the estimates from the first A to the first B frequencies of the periodogram, by default from half to one and a half times the root of the length, and D is their mean.",
  params: [p.realArray("X"), p.optional(p.positiveInteger("A")), p.optional(p.positiveInteger("B"))],
  outputs: 2,
  run([given, a, b], call) {
    const [x, lanes] = eachSeries(given);
    const n = lanes.length;
    const [fewest, most] =
      a === undefined
        ? [Math.max(Math.round(0.5 * Math.sqrt(n)), 2), Math.round(1.5 * Math.sqrt(n))]
        : b === undefined
          ? [2, a]
          : [a, b];
    if (fewest < 2 || fewest > most || most >= n)
      throw call.error("the numbers of frequencies must lie between 2 and the length of X");
    // The regression of Geweke and Porter-Hudak (1983).
    const gains = tabulate(most, 2, (k, j) => (j === 1 ? 1 : -2 * Math.log(2 * Math.sin((Math.PI * k) / n))));
    const estimates = mapLanes(toArray(call.runtime.call("fft", x)), lanes, most - fewest + 1, (spectrum) => {
      const powers = tabulate(most, 1, (k) => 2 * Math.log(abs(spectrum.at(k)))).re;
      return tabulate(
        most - fewest + 1,
        1,
        (i) => fitted(gains.block(0, 0, fewest + i - 1, 2), powers.slice(0, fewest + i - 1)).re[1],
      );
    });
    return [call.runtime.call("mean", estimates, 1), estimates];
  },
});

export const fractdiff = builtin({
  name: "fractdiff",
  usage: ["Y = fractdiff (X, D)"],
  help: "Take differences of the order D, which may be any number above -1. Each whole order shortens the series by one.",
  params: [vector("X"), p.realScalar("D", "a scalar")],
  run([x, order], call) {
    if (!(order > -1)) throw call.error("D must be > -1");
    const whole = Math.trunc(order);
    const differences = whole > 0 ? call.runtime.call("diff", x, whole) : x;
    if (order === whole || isEmpty(differences)) return differences;
    let binomial = 1;
    const weights = allocate("double", numelOf(differences)).map((_, k) =>
      k === 0 ? 1 : (binomial *= (k - 1 - (order - whole)) / k),
    );
    return call.runtime.call("filter", rowVector(weights), 1, differences);
  },
});

const SPENCER_WEIGHTS = [-3, -6, -5, 3, 21, 46, 67, 74, 67, 46, 21, 3, -5, -6, -3].map((weight) => weight / 320);

export const spencer = builtin({
  name: "spencer",
  usage: ["Y = spencer (X)"],
  help: "Smooth each column with Spencer's moving average of 15 points. The first and last seven rows are zero.",
  params: [p.realArray("X")],
  run([x], call) {
    if (x.rows < SPENCER_WEIGHTS.length) throw call.error("X must have at least 15 rows");
    const smoothed = (column: Float64Array, i: number): number =>
      i < 7 || i >= column.length - 7
        ? 0
        : SPENCER_WEIGHTS.reduce((sum, weight, k) => sum + weight * column[i + k - 7], 0);
    return mapLanes(x, new Lanes(x.dims, 0), x.rows, ({ re }) => Matrix.column(re.map((_, i) => smoothed(re, i))));
  },
});

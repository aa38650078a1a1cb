/** How variables vary together. The columns of a matrix are variables, and its rows observations. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, div, real } from "../../numeric/complex-arithmetic.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  checkedCount,
  floatClassOf,
  isEmpty,
  isText,
  numelOf,
  scalarOf,
  toArray,
  toNumber,
} from "../../values/index.js";
import { filledWith } from "../arrays/arguments.js";
import { matrix2d, newMatrix } from "../linear-algebra/operands.js";
import { optionPairs } from "../options.js";
import { zeroOrOne } from "./averages.js";
import { tiedRanks } from "./order.js";
import { centred, numbersAndWords, varianceOf } from "./samples.js";

const variables = (name: string): p.Check<NumArray> => matrix2d(name, "a numeric 2-D matrix or vector");

function observations(x: NumArray): Matrix {
  return x.rows === 1 ? toMatrix(x).transpose() : toMatrix(x);
}

function paired(x: NumArray, y: NumArray | undefined, call: Call): [Matrix, Matrix] {
  const [a, b] = [observations(x), observations(y ?? x)];
  if (a.rows !== b.rows) throw call.error("X and Y must have the same number of observations");
  checkedCount(a.columns * b.columns);
  return [a, b];
}

function mapColumns(a: Matrix, rows: number, change: (column: Matrix) => Matrix): Matrix {
  const result = newMatrix(rows, a.columns);
  for (let j = 0; j < a.columns; j++) result.setBlock(0, j, change(a.pickColumns([j])));
  return result;
}

function covariance(a: Matrix, b: Matrix, offset: number): Matrix {
  const x = mapColumns(a, a.rows, (column) => centred(column));
  const y =
    b.re === a.re && b.im === a.im && b.rows === a.rows ? x : mapColumns(b, b.rows, (column) => centred(column));
  const [sums, divisor] = [multiply(x.adjoint(), y), a.rows > 1 ? a.rows - offset : a.rows];
  for (const plane of sums.planes) plane.forEach((sum, i) => (plane[i] = sum / divisor));
  return sums;
}

function correlation(a: Matrix, b: Matrix): Matrix {
  const [left, right] = [a, b].map((each) =>
    positions(each.columns).map((j) => Math.sqrt(varianceOf(each.pickColumns([j]), 1))),
  );
  const c = covariance(a, b, 1);
  return Matrix.from(c.rows, c.columns, (i, j) => div(c.get(i, j), real(left[i] * right[j])));
}

/** The observations in which none of the `columns` is NaN. */
function completeRows(data: Matrix, columns: readonly number[]): number[] {
  return positions(data.rows).filter((i) => columns.every((j) => !Number.isNaN(data.get(i, j).re)));
}

/** X and Y as two variables, whatever their shapes. */
function sideBySide(x: NumArray, y: NumArray): Matrix {
  const both = [toMatrix(x), toMatrix(y)];
  return Matrix.from(x.numel, 2, (i, j) => both[j].at(i));
}

function covarianceWithGaps(data: Matrix, nanFlag: string | undefined, offset: number, call: Call): Matrix {
  const n = data.columns;
  checkedCount(n * n);
  if (nanFlag !== "partialrows") {
    const known = nanFlag === "omitrows" ? data.pickRows(completeRows(data, positions(n))) : data;
    return covariance(known, known, offset);
  }
  return Matrix.from(n, n, (i, j) => {
    call.runtime.poll();
    const rows = completeRows(data, [i, j]);
    return covariance(data.pickColumns([i]).pickRows(rows), data.pickColumns([j]).pickRows(rows), offset).at(0);
  });
}

export const cov = builtin({
  name: "cov",
  usage: ["C = cov (X)", "C = cov (X, OPT)", "C = cov (X, Y)", "C = cov (X, Y, OPT)", "C = cov (..., NANFLAG)"],
  help: 'Compute the covariance of each column of X with each column of X or Y. OPT 1 divides by N instead of N-1. NANFLAG is "includenan", "omitrows" or "partialrows"; with it, X and Y are two variables and C is 2x2.',
  params: [variables("X"), p.rest(p.anyValue("Y"))],
  run([x, rest], call) {
    const [numbers, [nanFlag]] = numbersAndWords(rest, [["includenan", "omitrows", "partialrows"]], call);
    if (numbers.length > 2 || (nanFlag && !isText(rest.at(-1)))) throw call.usageError();
    const last = numbers.at(-1) ?? EMPTY;
    const isLoneOption = numelOf(last) === 1 && (x.numel !== 1 || [0, 1].includes(toNumber(last)));
    const biased =
      numbers.length === 2 || isLoneOption
        ? zeroOrOne("normalization OPT").check(numelOf(last) === 1 ? toNumber(last) : last, call)
        : 0;
    const given = numbers.length === 2 || !isLoneOption ? numbers.at(0) : undefined;
    const y = given === undefined || isEmpty(given) ? undefined : variables("Y").check(given, call);
    // Octave 7 pairs the columns of X with those of Y. The calls that it refuses follow Octave 10.
    const pairsColumns =
      !nanFlag && (!y || (observations(x).rows === observations(y).rows && (y.numel > 1 || numbers.length === 2)));
    if (pairsColumns) return fromMatrix(floatClassOf(x, y), covariance(...paired(x, y, call), 1 - biased));
    if (y && y.numel !== x.numel) throw call.error("X and Y must have the same number of observations");
    const data = y ? sideBySide(x, y) : observations(x);
    return fromMatrix(floatClassOf(x, y), covarianceWithGaps(data, nanFlag, 1 - biased, call));
  },
});

function coefficient(name: string, what: string, scores: (a: Matrix) => Matrix): Builtin {
  return builtin({
    name,
    usage: [`R = ${name} (X)`, `R = ${name} (X, Y)`],
    help: `Compute ${what} of each column of X with each column of X or Y.`,
    params: [variables("X"), p.optional(variables("Y"))],
    run([x, y], call) {
      // Rows of different lengths are single observations of different variables.
      if (y && x.rows === 1 && y.rows === 1 && x.numel !== y.numel && name === "corr")
        return filledWith(toArray(scalarOf(floatClassOf(x, y), NaN)), [x.numel, y.numel]);
      const [a, b] = paired(x, y, call);
      return fromMatrix(floatClassOf(x, y), x.numel === 1 ? Matrix.of([ONE]) : correlation(scores(a), scores(b)));
    },
  });
}

/** For each ordered pair of observations, which is the greater. */
function pairSigns(a: Matrix): Matrix {
  const n = a.rows;
  return mapColumns(a, n * n, ({ re }) =>
    Matrix.from(n * n, 1, (k) => real(Math.sign(re[k % n] - re[Math.floor(k / n)]))),
  );
}

export const coefficients = [
  coefficient("corr", "Pearson's correlation", (a) => a),
  coefficient("spearman", "Spearman's rank correlation", (a) =>
    mapColumns(a, a.rows, ({ re }) => Matrix.column(tiedRanks(re))),
  ),
  coefficient("kendall", "Kendall's rank correlation", pairSigns),
];

export const corrcoef = builtin({
  name: "corrcoef",
  usage: [
    "R = corrcoef (X)",
    "R = corrcoef (X, Y)",
    "R = corrcoef (..., PARAM, VALUE, ...)",
    "[R, P, LCI, HCI] = corrcoef (...)",
  ],
  help: 'Compute the matrix of correlations, with p-values and confidence bounds. "alpha" sets the level of those, and "rows" says which observations count where there is NaN: "all", "complete" or "pairwise".',
  params: [variables("X"), p.rest(p.anyValue("PARAM"))],
  outputs: 4,
  run([x, options], call) {
    const y =
      options.length > 0 && !isText(options[0]) ? variables("Y").check(options.shift() ?? EMPTY, call) : undefined;
    if (y && y.numel !== x.numel) throw call.error("X and Y must be the same size");
    let [alpha, rows] = [0.05, "all"];
    const unpaired = `parameter "${options.findLast(isText)?.text}" missing value`;
    for (const [name, value] of optionPairs(options, p.oneOf("PARAM", ["alpha", "rows"]), call, unpaired)) {
      if (name === "alpha") alpha = p.realScalar('"alpha"').check(value, call);
      else rows = p.oneOf('"rows"', ["all", "complete", "pairwise"]).check(value, call);
    }
    if (!(alpha >= 0 && alpha <= 1)) throw call.error('"alpha" must be a scalar between 0 and 1');
    if (x.numel === 0) return [NaN, NaN, NaN, NaN];
    const data = y ? sideBySide(x, y) : observations(x);
    const n = data.columns;
    const results = positions(4).map(() => newMatrix(n, n));
    const apply = (name: string, ...args: number[]): number => toNumber(call.runtime.call(name, ...args));
    const usable = (columns: number[]): number[] => completeRows(data, rows === "all" ? [] : columns);
    const complete = usable(positions(n));
    for (let at = 0; at < n * n; at++) {
      call.runtime.poll();
      const [i, j] = [at % n, Math.floor(at / n)];
      const kept = rows === "pairwise" ? usable([i, j]) : complete;
      const found = correlation(data.pickColumns([i]).pickRows(kept), data.pickColumns([j]).pickRows(kept)).at(0);
      const r = Math.min(Math.max(found.re, -1), 1);
      const isOne = i === j && kept.length > 1 && data.pickColumns([i]).pickRows(kept).isFinite();
      if (isOne) for (const result of results) result.put(at, ONE);
      else if (call.nargout > 1) {
        const reach = (Math.SQRT2 * apply("erfinv", 1 - alpha)) / Math.sqrt(kept.length - 3);
        results[1].re[at] =
          kept.length > 2 && !Number.isNaN(r) ? apply("betainc", 1 - r * r, (kept.length - 2) / 2, 0.5) : NaN;
        [results[2].re[at], results[3].re[at]] = [Math.tanh(Math.atanh(r) - reach), Math.tanh(Math.atanh(r) + reach)];
      }
      if (!isOne) results[0].put(at, found.im === 0 ? real(r) : found);
    }
    return results.map((result) => fromMatrix(floatClassOf(x, y), result));
  },
});

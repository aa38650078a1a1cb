/** The test matrices of `gallery` that are built from other matrices or from random numbers, or that are complex. */
import { type Call, p } from "../../interpreter/declare.js";
import { cos, sin } from "../../numeric/circular.js";
import { ONE, real, scaled } from "../../numeric/complex-arithmetic.js";
import { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { vectorNorm } from "../../numeric/linear/norms.js";
import { multiply } from "../../numeric/linear/product.js";
import { svd } from "../../numeric/linear/svd.js";
import { combine } from "../../numeric/linear/vectors.js";
import { toMatrix } from "../../operations/matrix-values.js";
import { allocate, checkedCount } from "../../values/index.js";
import { newMatrix, tabulate } from "./operands.js";

/** Takes its arguments as matrices, of which there is at least one. */
type Maker = (args: Matrix[], call: Call) => Matrix | Matrix[];

const { abs, PI, sqrt } = Math;

function scalarAt(args: readonly Matrix[], position: number, fallback: number, call: Call): number {
  if (position < args.length && args[position].re.length !== 1)
    throw call.error(`parameter ${position + 1} must be a scalar`);
  return args.at(position)?.re[0] ?? fallback;
}

function orderOf(args: readonly Matrix[], call: Call): number {
  return p.nonNegativeInteger("N").check(scalarAt(args, 0, NaN, call), call);
}

/** From an order, or from the two sizes. */
function sizesOf([{ re }]: readonly Matrix[], call: Call): number[] {
  if (re.length < 1 || re.length > 2) throw call.error("N must be a 1 or 2 element integer");
  return [re[0], re[re.length - 1]].map((size) => p.nonNegativeInteger("N").check(size, call));
}

/** The variant K among `choices`, which count from 1. */
function variant<T>(choices: readonly T[], k: number, call: Call): T {
  if (choices[k - 1] === undefined) throw call.error(`unknown K '${k}'`);
  return choices[k - 1];
}

const drawn = (name: string, rows: number, columns: number, call: Call): Matrix =>
  toMatrix(call.runtime.call(name, rows, columns));
const turn = (share: number): Complex => new Complex(cos(2 * PI * share), sin(2 * PI * share));

function complexSquare(n: number, entry: (i: number, j: number) => Complex): Matrix {
  checkedCount(n * n);
  return Matrix.from(n, n, (i, j) => entry(i + 1, j + 1));
}

function rectangleOf(rows: number, columns: number, entries: readonly number[]): Matrix {
  return tabulate(rows, columns, (i, j) => entries[(i - 1) * columns + j - 1]);
}

/** Counter-examples to estimators of the condition number, padded with the identity. */
function condex(n: number, k: number, theta: number, call: Call): Matrix {
  const padded = (size: number, entries: number[]): Matrix => {
    const whole = tabulate(Math.max(n, size), Math.max(n, size), (i, j) => Number(i === j));
    whole.setBlock(0, 0, rectangleOf(size, size, entries));
    return whole;
  };
  const projected = (): Matrix => {
    const spanning = tabulate(n, 3, (i, j) => [1, Number(i === 1), (-1) ** (i - 1) * (1 + (i - 1) / (n - 1))][j - 1]);
    const { u } = svd(spanning, false);
    return combine(
      1 + theta,
      tabulate(n, n, (i, j) => Number(i === j)),
      -theta,
      multiply(u, u.transpose()),
    );
  };
  const makers = [
    (): Matrix => padded(4, [1, -1, -2 * theta, 0, 0, 1, theta, -theta, 0, 1, 1 + theta, -(theta + 1), 0, 0, 0, theta]),
    (): Matrix => padded(3, [1, 1 - 2 / theta ** 2, -2, 0, 1 / theta, -1 / theta, 0, 0, 1]),
    (): Matrix => tabulate(n, n, (i, j) => (j > i ? 0 : i === j && i < n ? 1 : -1)),
    projected,
  ];
  return variant(makers, k, call)();
}

function orthogonal(n: number, k: number, call: Call): Matrix {
  if (k === -1) return tabulate(n, n, (i, j) => cos(((i - 1) * (j - 1) * PI) / (n - 1)));
  if (k === -2) return tabulate(n, n, (i, j) => cos(((i - 1) * (j - 0.5) * PI) / n));
  const entries: ((i: number, j: number) => Complex)[] = [
    (i, j) => real(sqrt(2 / (n + 1)) * sin((i * j * PI) / (n + 1))),
    (i, j) => real((2 / sqrt(2 * n + 1)) * sin((2 * i * j * PI) / (2 * n + 1))),
    (i, j) => scaled(turn(((i - 1) * (j - 1)) / n), 1 / sqrt(n)),
    (i, j) => real(i === 1 ? 1 / sqrt(n) : (j < i ? 1 : j === i ? 1 - i : 0) / sqrt(i * (i - 1))),
    (i, j) => real((turn(((i - 1) * (j - 1)) / n).re + turn(((i - 1) * (j - 1)) / n).im) / sqrt(n)),
  ];
  return complexSquare(n, variant(entries, k, call));
}

export const COMPOSED: Readonly<Record<string, Maker>> = {
  chebvand(args, call) {
    const last = args[args.length - 1].re;
    const points =
      last.length === 1 ? tabulate(orderOf(args.slice(-1), call), 1, (i) => (i - 1) / (last[0] - 1 || 1)).re : last;
    const values = newMatrix(args.length > 1 ? orderOf(args, call) : points.length, points.length);
    const { rows, re } = values;
    re.forEach((_, at) => {
      const x = points[Math.floor(at / rows)];
      re[at] = at % rows === 0 ? 1 : at % rows === 1 ? x : 2 * x * re[at - 1] - re[at - 2];
    });
    return values;
  },
  compar(args, call) {
    const [a] = args;
    const size = (i: number, j: number): number => abs(a.get(i - 1, j - 1).re);
    const largestInRow = (i: number): number =>
      positions(a.columns).reduce((most, j) => Math.max(most, size(i, j + 1)), 0);
    const beside = variant([size, largestInRow], scalarAt(args, 1, 0, call) + 1, call);
    const [isUpper, isLower] = [a.isBanded(0, Infinity), a.isBanded(Infinity, 0)];
    return tabulate(a.rows, a.columns, (i, j) =>
      i === j ? size(i, j) : (i > j ? isUpper : isLower) ? 0 : -beside(i, j),
    );
  },
  condex: (args, call) => condex(orderOf(args, call), scalarAt(args, 1, 4, call), scalarAt(args, 2, 100, call), call),
  cycol(args, call) {
    const [rows, columns] = sizesOf(args, call);
    const period = p.positiveInteger("K").check(scalarAt(args, 1, Math.max(Math.round(columns / 4), 1), call), call);
    const first = drawn("randn", rows, period, call);
    return tabulate(rows, columns, (i, j) => first.get(i - 1, (j - 1) % period).re);
  },
  dramadah(args, call) {
    const kinds: ((above: number) => boolean)[] = [
      (above) => (above < 0 ? above % 4 === -3 || above % 4 === 0 : above < 2 || above === 3),
      (above) => above === 0 || above % 2 === 1,
      (above) => above === 1 || (above <= 0 && above % 2 === 0),
    ];
    const isOne = variant(kinds, scalarAt(args, 1, 1, call), call);
    return tabulate(orderOf(args, call), orderOf(args, call), (i, j) => Number(isOne(j - i)));
  },
  house([x], call) {
    if (x.columns !== 1) throw call.error("X must be a column vector for house matrix");
    const [v, s] = [x.copy(), (x.re[0] < 0 ? -1 : 1) * vectorNorm(2, x.rows, x)];
    v.re[0] += s;
    return [v, tabulate(1, 1, () => (s === 0 ? 1 : 1 / (s * v.re[0])))];
  },
  invol(args, call) {
    const n = orderOf(args, call);
    const factors = allocate("double", n).fill(1);
    for (let i = 1, d = -n; i < n; i++) factors[i] = d = (-(n + i) * (n - i) * d) / (i * i);
    return tabulate(n, n, (i, j) => (factors[i - 1] * (j === 1 ? -n : 1)) / (i + j - 1));
  },
  krylov(args, call) {
    // A scalar stands for a random matrix of that order.
    const a = args[0].re.length === 1 ? drawn("randn", args[0].re[0], args[0].re[0], call) : args[0];
    const x = args.at(1) ?? tabulate(a.rows, 1, () => 1);
    if (a.rows !== a.columns || x.re.length !== a.rows)
      throw call.error("A must be square, and X a vector of its order, for krylov matrix");
    const powers = newMatrix(a.rows, p.nonNegativeInteger("J").check(scalarAt(args, 2, a.rows, call), call));
    for (let j = 0, column = Matrix.column(x.re); j < powers.columns; j++, column = multiply(a, column))
      powers.setBlock(0, j, column);
    return powers;
  },
  orthog: (args, call) => orthogonal(orderOf(args, call), scalarAt(args, 1, 1, call), call),
  rando(args, call) {
    const kinds: ((u: number) => number)[] = [
      (u) => Math.floor(u + 0.5),
      (u) => 2 * Math.floor(u + 0.5) - 1,
      (u) => Math.floor(3 * u) - 1,
    ];
    const [pick, [rows, columns]] = [variant(kinds, scalarAt(args, 1, 1, call), call), sizesOf(args, call)];
    return new Matrix(rows, columns, drawn("rand", rows, columns, call).re.map(pick));
  },
  randhess(args, call) {
    const isOrder = args[0].re.length === 1;
    const n = isOrder ? orderOf(args, call) : args[0].re.length;
    const angles = isOrder ? drawn("rand", n, 1, call).re.map((share) => 2 * PI * share) : args[0].re;
    const product = tabulate(n, n, (i, j) => (i !== j ? 0 : i === n && angles[n - 1] < 0 ? -1 : 1));
    for (let i = n - 2; i >= 0; i--) {
      const [c, s] = [cos(angles[i]), sin(angles[i])];
      for (let at = i; at < n * n; at += n) {
        const [upper, lower] = product.re.subarray(at, at + 2);
        product.re.set([c * upper + s * lower, c * lower - s * upper], at);
      }
    }
    return product;
  },
  smoke(args, call) {
    const n = orderOf(args, call);
    const hasCorner = variant([true, false], scalarAt(args, 1, 0, call) + 1, call);
    return complexSquare(n, (i, j) =>
      i === j ? (i === n ? ONE : turn(i / n)) : real(Number(j === i + 1 || (hasCorner && i === n && j === 1))),
    );
  },
  toeppd(args, call) {
    const [n, terms] = [orderOf(args, call), scalarAt(args, 1, orderOf(args, call), call)];
    const [weights, angles] = [2, 3].map((k) => (args.at(k) ?? drawn("rand", terms, 1, call)).re);
    if (weights.length !== terms || angles.length !== terms)
      throw call.error("W and THETA must be vectors of length M for toeppd matrix");
    const diagonals = allocate("double", n).map((_, lag) =>
      weights.reduce((sum, weight, k) => sum + weight * turn(angles[k] * lag).re, 0),
    );
    return tabulate(n, n, (i, j) => diagonals[abs(i - j)]);
  },
  wilk(args, call) {
    const n = orderOf(args, call);
    if (n === 3)
      return [rectangleOf(3, 3, [1e-10, 0.9, -0.4, 0, 0.9, -0.4, 0, 0, 1e-10]), rectangleOf(3, 1, [0, 0, 1])];
    if (n === 4) {
      const rows = [[9.143e-5], [0.8762, 7.156e-5], [0.7943, 0.8143, 9.504e-5], [0.8017, 0.6123, 0.7165, 7.123e-5]];
      return [tabulate(4, 4, (i, j) => rows[i - 1][j - 1] ?? 0), rectangleOf(4, 1, [0.6524, 0.3127, 0.4186, 0.7853])];
    }
    if (n === 5) return tabulate(5, 5, (i, j) => 1.8144 * (1 / (i + j)));
    if (n === 21) return toMatrix(call.runtime.call("wilkinson", n));
    throw call.error(`unknown N '${n}' for wilk matrix`);
  },
};

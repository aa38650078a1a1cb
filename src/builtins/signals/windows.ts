/** Windows, and small tools for signals. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { ONE, div, exp, isZero, mul, scaled } from "../../numeric/complex-arithmetic.js";
import { complexSin } from "../../numeric/complex-functions.js";
import { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { leastSquares } from "../../numeric/linear/solve.js";
import { combine } from "../../numeric/linear/vectors.js";
import { evaluate } from "../../numeric/polynomial.js";
import { Lanes } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import { type Value, floatClassOf, isText } from "../../values/index.js";
import { matrix2d, tabulate, tabulatedValue, vector } from "../linear-algebra/operands.js";

function window(name: string, what: string, shape: (turn: number) => number): Builtin {
  return builtin({
    name,
    usage: [`W = ${name} (M)`, `W = ${name} (M, "periodic")`],
    help: `Make ${what} window of M points. A "periodic" one leaves out the last point of a window of M+1.`,
    params: [p.positiveInteger("M"), p.optional(p.oneOf("OPT", ["periodic", "symmetric"]))],
    run: ([m, kind]) => tabulatedValue(m, 1, (i) => (m === 1 ? 1 : shape((i - 1) / (kind === "periodic" ? m : m - 1)))),
  });
}

const cosine = (turn: number): number => Math.cos(2 * Math.PI * turn);

export const windows = [
  window("hanning", "a Hann", (turn) => 0.5 - 0.5 * cosine(turn)),
  window("hamming", "a Hamming", (turn) => 0.54 - 0.46 * cosine(turn)),
  window("blackman", "a Blackman", (turn) => 0.42 - 0.5 * cosine(turn) + 0.08 * cosine(2 * turn)),
  window("bartlett", "a triangular", (turn) => (turn <= 0.5 ? 2 * turn : 2 - 2 * turn)),
];

export const sinc = builtin({
  name: "sinc",
  usage: ["Y = sinc (X)"],
  help: "Compute sin (pi*X) / (pi*X), which is 1 at 0.",
  params: [p.numeric("X")],
  run([x]) {
    const angles = toMatrix(x)
      .entries()
      .map((z) => scaled(z, Math.PI));
    return fromMatrix(
      floatClassOf(x),
      Matrix.of(angles.map((z) => (isZero(z) ? ONE : div(complexSin(z.re, z.im), z)))),
      x.dims,
    );
  },
});

export const unwrap = builtin({
  name: "unwrap",
  usage: ["B = unwrap (X)", "B = unwrap (X, TOL)", "B = unwrap (X, TOL, DIM)"],
  help: "Add multiples of 2*pi to phases, to remove the jumps that exceed TOL, by default pi.",
  params: [p.numeric("X"), p.optionalOrEmpty(p.realScalar("TOL")), p.optional(p.dimension("DIM"))],
  run([x, tolerance = Math.PI, dim]) {
    const lanes = new Lanes(x.dims, dim);
    return mapLanes(x, lanes, lanes.length, ({ re }) => {
      let turns = 0;
      const unwrapped = re.map((phase, i) => {
        const jump = phase - re[i - 1];
        if (Math.abs(jump) > Math.abs(tolerance)) turns -= Math.sign(jump) * Math.round(Math.abs(jump) / (2 * Math.PI));
        return phase + 2 * Math.PI * turns;
      });
      return Matrix.column(unwrapped);
    });
  },
});

export const detrend = builtin({
  name: "detrend",
  usage: ["Y = detrend (X)", "Y = detrend (X, P)"],
  help: 'Subtract from each column its best polynomial of degree P: a number, "constant", or by default "linear".',
  params: [matrix2d("X"), p.optional(p.anyValue("P"), 1)],
  run([x, given], call) {
    const degree = isText(given)
      ? Number(p.oneOf("P", ["constant", "linear"]).check(given, call) === "linear")
      : p.nonNegativeInteger("P").check(given, call);
    const data = x.rows === 1 ? toMatrix(x).transpose() : toMatrix(x);
    const powers = tabulate(data.rows, Math.min(degree + 1, data.rows), (i, j) => (i / data.rows) ** (j - 1));
    return fromMatrix(floatClassOf(x), combine(1, data, -1, multiply(powers, leastSquares(powers, data))), x.dims);
  },
});

export const freqz = builtin({
  name: "freqz",
  usage: [
    "[H, W] = freqz (B, A, N)",
    '[H, W] = freqz (B, A, N, "whole")',
    "H = freqz (B, A, W)",
    "[H, F] = freqz (..., FS)",
  ],
  help: "Compute the frequency response of a filter at N frequencies of the half or whole circle, or at the frequencies W. With the sampling rate FS they are in hertz. Without outputs, plot it.",
  params: [vector("B"), p.optionalOrEmpty(vector("A")), p.optionalOrEmpty(vector("N")), p.rest(p.anyValue("FS"))],
  outputs: 2,
  run([b, a, given, options], call) {
    const [word, rate] = [options.find(isText), options.find((option) => !isText(option))];
    const whole = word
      ? p.oneOf("REGION", ["half", "whole"]).check(word, call) === "whole"
      : b.isComplex || a?.isComplex;
    const period = rate === undefined ? 2 * Math.PI : p.realScalar("FS").check(rate, call);
    const count = given === undefined ? 512 : given.numel === 1 ? p.positiveInteger("N").check(given, call) : 0;
    const w =
      count > 0
        ? tabulate(count, 1, (i) => ((i - 1) * period) / (whole ? count : 2 * count))
        : toMatrix(given as Value).copy();
    const delays = Matrix.from(w.rows, w.columns, (i, j) =>
      exp(mul(w.get(i, j), new Complex(0, (-2 * Math.PI) / period))),
    );
    const [above, below] = [b, a ?? 1].map((c) => evaluate(Matrix.of(toMatrix(c).entries().reverse()), delays));
    const [h, at] = [Matrix.from(w.rows, w.columns, (i, j) => div(above.get(i, j), below.get(i, j))), w].map((each) =>
      fromMatrix("double", each),
    );
    return call.nargout > 0 ? [h, at] : void call.runtime.callable("freqz_plot")([at, h, rate === undefined], 0);
  },
});

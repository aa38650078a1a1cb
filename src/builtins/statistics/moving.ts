/** Statistics over a window that slides along a dimension. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, ZERO, add, mul, real } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { Lanes } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  fail,
  floatClassOf,
  isText,
  notImplemented,
  numelOf,
  realParts,
} from "../../values/index.js";
import { deviationOf, zeroOrOne } from "./averages.js";
import { meanOf, medianOf, sample, sorted, varianceOf } from "./samples.js";

type Statistic = (window: Matrix) => Complex;
/** What stands beyond the ends: nothing, the other end, the end itself, or a number. */
type Ends = "shrink" | "periodic" | "same" | number;

function reach(lengths: NumArray, available: number, call: Call): [number, number] {
  const sizes = realParts(lengths);
  if (sizes.length === 0 || sizes.length > 2 || !sizes.every((size) => Number.isInteger(size) && size >= 0)) {
    throw call.error("WLEN must be a scalar or 2-element array of integers >= 0", "Octave:invalid-input-arg");
  }
  if (sizes.length === 1 && sizes[0] < 2) fail("movslice: WLEN must be > 1", "Octave:invalid-input-arg");
  const [before, after] = sizes.length === 1 ? [Math.floor(sizes[0] / 2), Math.ceil(sizes[0] / 2) - 1] : sizes;
  if (before + after + 1 <= available) return [before, after];
  const message = `movslice: window length WLEN (${before + after + 1}) must be shorter than length along DIM (${available})`;
  fail(message, "Octave:invalid-input-arg");
}

function readOptions(options: Value[], call: Call): { dim: number | undefined; ends: Ends } {
  let dim =
    options.length > 0 && !isText(options[0]) ? p.dimension("DIM").check(options.shift() ?? EMPTY, call) : undefined;
  let ends: Ends = "shrink";
  while (options.length > 0) {
    const name = p
      .oneOf("PROPERTY", ["Endpoints", "dim", "includenan", "omitnan"])
      .check(options.shift() ?? EMPTY, call);
    if (name === "omitnan") call.runtime.warn("", `${call.name}: "omitnan" is not yet implemented, using "includenan"`);
    if (name === "dim") dim = p.dimension("DIM").check(options.shift() ?? EMPTY, call);
    if (name !== "Endpoints") continue;
    const value = options.shift() ?? EMPTY;
    const word =
      typeof value === "number"
        ? value
        : p.oneOf("Endpoints", ["shrink", "periodic", "same", "fill"]).check(value, call);
    ends = word === "fill" ? NaN : word;
  }
  return { dim, ends };
}

function slide(x: NumArray, lengths: NumArray, options: Value[], statistic: Statistic, call: Call): Value {
  const { dim, ends } = readOptions(options, call);
  const lanes = new Lanes(x.dims, dim);
  const n = lanes.length;
  const [before, after] = reach(lengths, n, call);
  return mapLanes(x, lanes, n, (lane) => {
    const beyond = (i: number): Complex =>
      typeof ends === "number" ? real(ends) : lane.at(ends === "same" ? (i < 0 ? 0 : n - 1) : (i + n) % n);
    const padded = Matrix.from(before + n + after, 1, (k) =>
      k >= before && k < before + n ? lane.at(k - before) : beyond(k - before),
    );
    const [first, end] = ends === "shrink" ? [before, before + n] : [0, padded.rows];
    return Matrix.from(n, 1, (i) => {
      if (i % 1024 === 0) call.runtime.poll();
      const [from, to] = [Math.max(i, first), Math.min(i + before + after + 1, end)];
      return statistic(Matrix.column(padded.re.subarray(from, to), padded.im && padded.im.subarray(from, to)));
    });
  });
}

const WINDOW_HELP =
  'The window has WLEN elements, or reaches [BEFORE, AFTER]. The property "Endpoints" is "shrink", "fill", "periodic", "same" or a number.';

function moving(
  name: string,
  what: string,
  statistic: (window: Matrix, biased: number) => Complex,
  normalises = false,
): Builtin {
  return builtin({
    name,
    usage: [
      `Y = ${name} (X, WLEN${normalises ? ", OPT" : ""})`,
      `Y = ${name} (..., DIM)`,
      `Y = ${name} (..., PROPERTY, VALUE)`,
    ],
    help: `Compute the ${what} over a sliding window. ${WINDOW_HELP}`,
    params: [sample, p.numeric("WLEN"), p.rest(p.anyValue("PROPERTY"))],
    run([x, lengths, options], call) {
      const given = normalises && !isText(options[0]) ? (options.shift() ?? EMPTY) : EMPTY;
      const biased = numelOf(given) === 0 ? 0 : zeroOrOne("OPT").check(given, call);
      return slide(x, lengths, options, (window) => statistic(window, biased), call);
    },
  });
}

function extreme(window: Matrix, greatest: boolean): Complex {
  const known = sorted(window)
    .entries()
    .filter(({ re }) => !Number.isNaN(re));
  return known.at(greatest ? -1 : 0) ?? real(NaN);
}

export const movingStatistics = [
  moving("movmean", "mean", meanOf),
  moving("movmedian", "median", medianOf),
  moving("movsum", "sum", (window) => window.entries().reduce(add, ZERO)),
  moving("movprod", "product", (window) => window.entries().reduce(mul, ONE)),
  moving("movmin", "minimum", (window) => extreme(window, false)),
  moving("movmax", "maximum", (window) => extreme(window, true)),
  moving("movmad", "mean absolute deviation", (window) => deviationOf(window, meanOf)),
  moving("movvar", "variance", (window, biased) => real(varianceOf(window, 1 - biased)), true),
  moving("movstd", "standard deviation", (window, biased) => real(Math.sqrt(varianceOf(window, 1 - biased))), true),
];

export const movfun = builtin({
  name: "movfun",
  usage: ["Y = movfun (FCN, X, WLEN)", "Y = movfun (..., PROPERTY, VALUE)"],
  help: `Apply FCN, which takes a column to one number, over a sliding window. ${WINDOW_HELP} "dim" chooses the dimension.`,
  params: [p.callable("FCN"), sample, p.numeric("WLEN"), p.rest(p.anyValue("PROPERTY"))],
  run([fn, x, lengths, options], call) {
    const statistic: Statistic = (window) => {
      const result = toMatrix(fn([fromMatrix(floatClassOf(x), window.copy())], 1)[0] ?? EMPTY);
      return result.re.length === 1 ? result.at(0) : notImplemented("movfun with several results per window");
    };
    return slide(x, lengths, options, statistic, call);
  },
});

/** How widely a sample is spread, and its shape. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { sumOfTerm } from "../../numeric/blocks/folds.js";
import { kernelFor } from "../../numeric/blocks/kernel.js";
import { ZERO, abs, div, real } from "../../numeric/complex-arithmetic.js";
import { Complex, complexPower } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { powerOf, realPower } from "../../numeric/power.js";
import { sumOf } from "../../numeric/sums.js";
import { Lanes, binaryOperation } from "../../operations/index.js";
import { mapLanes, reduceLanes } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  isEmpty,
  isText,
  isVector,
  numelOf,
  realParts,
  sameDims,
  toNumber,
} from "../../values/index.js";
import { extremesOf, zeroOrOne } from "./averages.js";
import {
  NAN_FLAGS,
  centred,
  dimensionsIn,
  meanOf,
  numbersAndWords,
  sample,
  samplesAlong,
  varianceOf,
  withoutNaN,
} from "./samples.js";

/** The variance and the mean of a lane. */
type Moments = (lane: Matrix, index: number) => [variance: number, mean: Complex];

function weightedMoments(x: Matrix, weights: Float64Array): ReturnType<Moments> {
  const average = (values: Float64Array): number =>
    sumOf(values.map((value, i) => value * weights[i])) / sumOf(weights);
  const means = x.planes.map(average);
  const variance = x.planes.reduce((sum, plane, k) => sum + average(plane.map((value) => (value - means[k]) ** 2)), 0);
  return [variance, new Complex(means[0], means[1] ?? 0)];
}

/** The weights of each lane, from one list for all of them or from an array of the size of X. */
function weightsOf(w: NumArray, x: NumArray, along: Value | undefined, call: Call): (lane: number) => Float64Array {
  if (realParts(w).some((weight) => weight < 0)) throw call.error("W must be 0, 1, or a vector of positive integers");
  if (sameDims(w.dims, x.dims) && (!isVector(w) || numelOf(along ?? 1) > 1)) {
    const [arranged, lanes] = samplesAlong(w, along, call);
    const all: Float64Array[] = [];
    lanes.forEach(realParts(arranged), (weights) => all.push(weights.slice()));
    return (lane) => all[lane];
  }
  const [, { length }] = samplesAlong(x, along, call);
  if (w.numel !== length || (!isVector(w) && numelOf(along ?? 1) === 1))
    throw call.error(
      "the length of W must be equal to the size of X in the dimension along which variance is calculated",
    );
  return () => realParts(w);
}

function momentsRule(w: NumArray, x: NumArray, along: Value | undefined, omitsNaN: boolean, call: Call): Moments {
  const biased = w.numel === 0 ? 0 : w.numel === 1 ? toNumber(w) : NaN;
  if (biased === 0 || biased === 1)
    return (lane) => {
      const known = omitsNaN ? withoutNaN(lane) : lane;
      return [varianceOf(known, 1 - biased), call.nargout > 1 ? meanOf(known) : ZERO];
    };
  const weightsAt = weightsOf(w, x, along, call);
  return (lane, index) => {
    const weights = weightsAt(index);
    if (!omitsNaN) return weightedMoments(lane, weights);
    const known = positions(lane.rows).filter((i) => !Number.isNaN(weights[i]) && !Number.isNaN(abs(lane.at(i))));
    return weightedMoments(
      lane.pickRows(known),
      Float64Array.from(known, (i) => weights[i]),
    );
  };
}

function dispersion(name: string, what: string, finish: (variance: number) => number): Builtin {
  return builtin({
    name,
    usage: [
      `Y = ${name} (X)`,
      `Y = ${name} (X, W)`,
      `Y = ${name} (X, W, DIM)`,
      `Y = ${name} (..., "omitnan")`,
      `[Y, M] = ${name} (...)`,
    ],
    help: `Compute the ${what} along a dimension, and the mean M. W is 0 to divide by N-1, 1 to divide by N, or weights. DIM may list several dimensions, or be "all". "omitnan" leaves NaN out.`,
    params: [sample, p.rest(p.anyValue("W"))],
    outputs: 2,
    run([given, options], call) {
      const [[first = EMPTY, ...others], [nanFlag, all]] = numbersAndWords(options, [NAN_FLAGS, ["all"]], call);
      const along = dimensionsIn(others.length === 1 && isEmpty(others[0]) ? [] : others, all, call);
      const w = p.numeric("W", "0, 1, or a vector of positive integers").check(first, call);
      const moments = momentsRule(w, given, along, nanFlag === "omitnan", call);
      const [x, lanes] = samplesAlong(given, along, call);
      const spread = reduceLanes(x, lanes, (lane, index) => finish(moments(lane, index)[0]));
      return call.nargout < 2 ? spread : [spread, reduceLanes(x, lanes, (lane, index) => moments(lane, index)[1])];
    },
  });
}

export const dispersions = [
  dispersion("var", "variance", (variance) => variance),
  dispersion("std", "standard deviation", Math.sqrt),
];

export const zscore = builtin({
  name: "zscore",
  usage: ["Z = zscore (X)", "Z = zscore (X, OPT, DIM)", "[Z, MU, SIGMA] = zscore (...)"],
  help: "Subtract the mean and divide by the standard deviation, along a dimension. OPT is as W is for std.",
  params: [sample, p.optionalOrEmpty(zeroOrOne("OPT")), p.optional(p.dimension("DIM"))],
  outputs: 3,
  run([x, biased = 0, dim]) {
    const lanes = new Lanes(x.dims, dim);
    const deviation = (lane: Matrix): number => Math.sqrt(varianceOf(lane, 1 - biased));
    const scores = mapLanes(x, lanes, lanes.length, (lane) => {
      const [result, divisor] = [centred(lane), deviation(lane)];
      if (divisor !== 0) for (const plane of result.planes) for (let i = 0; i < plane.length; i++) plane[i] /= divisor;
      return result;
    });
    return [scores, reduceLanes(x, lanes, meanOf), reduceLanes(x, lanes, deviation)];
  },
});

function momentOf(x: Matrix, order: number): Complex {
  if (x.im === null && (order | 0) === order && kernelFor(x.rows) !== null)
    return real(sumOfTerm(powerOf(x.re, order), x.rows) / x.rows);
  if (x.im === null && Number.isInteger(order)) return real(sumOf(x.re.map((part) => realPower(part, order))) / x.rows);
  const power = (z: Complex): Complex =>
    z.im === 0 && (z.re >= 0 || Number.isInteger(order))
      ? real(realPower(z.re, order))
      : complexPower(z.re, z.im, order, 0);
  return meanOf(Matrix.of(x.entries().map(power)));
}

export const moment = builtin({
  name: "moment",
  usage: [
    "M = moment (X, P)",
    "M = moment (X, P, TYPE)",
    "M = moment (X, P, TYPE, DIM)",
    "M = moment (X, P, DIM, TYPE)",
  ],
  help: 'Average the P-th powers of the distances from the mean, along a dimension. TYPE may hold "r" to leave the mean in, and "a" to take absolute values.',
  params: [
    sample,
    p.realScalar("P", "a numeric scalar"),
    p.optional(p.anyValue("TYPE")),
    p.optional(p.anyValue("DIM")),
  ],
  run([x, order, ...options], call) {
    if (x.numel === 0) throw call.error("X must be a non-empty numeric matrix or vector");
    if (options[1] !== undefined && isText(options[0]) === isText(options[1]))
      throw call.error("TYPE must be a string");
    const type = options.find(isText)?.text ?? "";
    const dim = options.find((option) => option !== undefined && !isText(option));
    return reduceLanes(x, new Lanes(x.dims, dim === undefined ? dim : p.dimension("DIM").check(dim, call)), (lane) => {
      const shifted = type.includes("r") ? lane : centred(lane);
      return momentOf(type.includes("a") ? Matrix.column(Float64Array.from(shifted.entries(), abs)) : shifted, order);
    });
  },
});

/** A central moment in units of the standard deviation. */
export function standardMoment(x: Matrix, order: number): Complex {
  return div(momentOf(centred(x), order), real(Math.sqrt(varianceOf(x, 0)) ** order));
}

function shape(name: string, what: string, order: number, unbiased: (value: number, n: number) => number): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X)`, `Y = ${name} (X, FLAG)`, `Y = ${name} (X, FLAG, DIM)`],
    help: `Measure ${what} along a dimension. FLAG 0 corrects for the bias of a small sample.`,
    params: [sample, p.optionalOrEmpty(zeroOrOne("FLAG")), p.optional(p.dimension("DIM"))],
    run: ([x, flag, dim]) =>
      reduceLanes(x, Lanes.forReduction(x.dims, dim), (lane) => {
        const value = standardMoment(lane, order);
        return flag !== 0 ? value : lane.rows < order ? NaN : unbiased(value.re, lane.rows);
      }),
  });
}

export const shapes = [
  shape("skewness", "the asymmetry of a sample", 3, (value, n) => (value * Math.sqrt(n * (n - 1))) / (n - 2)),
  shape(
    "kurtosis",
    "the weight of a sample's tails",
    4,
    (value, n) => 3 + ((n - 1) / ((n - 2) * (n - 3))) * ((n + 1) * value - 3 * (n - 1)),
  ),
];

export const range = builtin({
  name: "range",
  usage: ["Y = range (X)", "Y = range (X, DIM)"],
  help: "Subtract the least element from the greatest, along a dimension.",
  params: [sample, p.optional(p.dimension("DIM"))],
  run([x, dim], call) {
    const [least, greatest] = extremesOf(x, dim, call);
    return binaryOperation("-", greatest, least, call.runtime);
  },
});

export const bounds = builtin({
  name: "bounds",
  usage: ["[S, L] = bounds (X)", "[S, L] = bounds (X, DIM)", "[S, L] = bounds (..., NANFLAG)"],
  help: 'Find the least and the greatest element along a dimension. NaN is ignored unless NANFLAG is "includenan".',
  params: [sample, p.optional(p.anyValue("DIM")), p.optional(p.anyValue("NANFLAG"))],
  outputs: 2,
  run([x, second, third], call) {
    const [along, flag] = isText(second) && third === undefined ? [undefined, second] : [second, third];
    const dim = along === undefined ? along : p.dimension("DIM").check(along, call);
    const extremes = extremesOf(x, dim, call);
    if (flag === undefined || p.oneOf("NANFLAG", ["omitnan", "includenan"]).check(flag, call) === "omitnan")
      return extremes;
    const poison = reduceLanes(x, new Lanes(x.dims, dim), (lane) => (lane.re.includes(NaN) ? NaN : 0));
    return extremes.map((extreme) => (x.numel === 0 ? EMPTY : binaryOperation("+", extreme, poison, call.runtime)));
  },
});

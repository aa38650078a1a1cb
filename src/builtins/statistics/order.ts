/** Statistics that depend on the order of a sample: quantiles, ranks and runs. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { countUpTo, sortedKeys, sortedOrder } from "../../numeric/sorting.js";
import { Lanes, finish, gather, withDims } from "../../operations/index.js";
import { mapLanes, reduceLanes } from "../../operations/matrix-values.js";
import { allocate, isText, pollRunning, realParts, rowVector, toArray } from "../../values/index.js";
import { existingDimension } from "../arrays/arguments.js";
import { vector } from "../linear-algebra/operands.js";
import { meanOf, sample, samplesAlong, varianceOf } from "./samples.js";
import { standardMoment } from "./spread.js";

/** For methods 4 to 9 of Hyndman and Fan, the a and b that put probability q at the rank a + q * (n + 1 - a - b). */
const PLOTTING_POSITIONS = [
  [0, 1],
  [0.5, 0.5],
  [0, 0],
  [1, 1],
  [1 / 3, 1 / 3],
  [3 / 8, 3 / 8],
];

function quantileOf(ordered: Float64Array, q: number, method: number): number {
  const n = ordered.length;
  if (!(q >= 0 && q <= 1)) return (q - 0.5) * Infinity;
  if (n === 0) return NaN;
  const at = (rank: number): number => ordered[Math.min(Math.max(rank, 1), n) - 1];
  if (method === 1) return at(Math.ceil(q * n));
  if (method === 2) return (at(Math.ceil(q * n)) + at(Math.floor(q * n + 1))) / 2;
  if (method === 3) return at((q * n) % 1 === 0.5 ? 2 * Math.round((q * n) / 2) : Math.round(q * n));
  const [a, b] = PLOTTING_POSITIONS[method - 4];
  const rank = a + q * (n + 1 - a - b);
  const [below, part] = [Math.floor(rank), rank - Math.floor(rank)];
  return part === 0 || at(below) === at(below + 1) ? at(below) : (1 - part) * at(below) + part * at(below + 1);
}

/** NaN is left out. */
function quantilesOf(x: Matrix, probabilities: ArrayLike<number>, method = 5): Float64Array {
  const all = sortedKeys(x.re, pollRunning);
  const ordered = all.subarray(0, countUpTo(all, Infinity));
  return Float64Array.from(probabilities, (q) => quantileOf(ordered, q, method));
}

const QUARTILES = [0, 0.25, 0.5, 0.75, 1];

function quantiles(name: string, unit: number, help: string): Builtin {
  return builtin({
    name,
    usage: [`Q = ${name} (X)`, `Q = ${name} (X, P)`, `Q = ${name} (X, P, DIM)`, `Q = ${name} (X, P, DIM, METHOD)`],
    help: `${help} NaN is left out. METHOD is one of the nine of Hyndman and Fan, by default 5.`,
    params: [
      sample,
      p.optionalOrEmpty(vector("P", "a numeric vector")),
      p.optional(p.dimension("DIM")),
      p.optional(p.positiveInteger("METHOD"), 5),
    ],
    run([x, given, dim, method], call) {
      if (x.numel === 0) throw call.error("X must be a non-empty numeric vector or matrix");
      if (given?.cls === "logical") throw call.error("P must be a numeric vector");
      if (method > 9) throw call.error(`Unknown METHOD, '${method}'`);
      const probabilities = given ? realParts(given).map((q) => q / unit) : QUARTILES;
      const lanes = new Lanes(x.dims, dim);
      const found = mapLanes(x, lanes, probabilities.length, (lane) =>
        Matrix.column(quantilesOf(lane, probabilities, method)),
      );
      // The quantiles of a single sample lie as P does.
      return lanes.count === 1 ? finish(withDims(toArray(found), given?.dims ?? [1, QUARTILES.length])) : found;
    },
  });
}

export const quantileFunctions = [
  quantiles("quantile", 1, "Find the values below which the fractions P of a sample lie, by default its quartiles."),
  quantiles("prctile", 100, "Find the values below which P percent of a sample lie, by default its quartiles."),
];

export function interquartileRange(x: Matrix): number {
  const [first, third] = quantilesOf(x, [0.25, 0.75]);
  return third - first;
}

export const iqr = builtin({
  name: "iqr",
  usage: ["Z = iqr (X)", "Z = iqr (X, DIM)", 'Z = iqr (X, "all")'],
  help: "Subtract the first quartile from the third, along one or several dimensions.",
  params: [sample, p.optional(p.anyValue("DIM"))],
  run([given, along], call) {
    return reduceLanes(...samplesAlong(given, along, call), interquartileRange);
  },
});

export const statistics = builtin({
  name: "statistics",
  usage: ["STATS = statistics (X)", "STATS = statistics (X, DIM)"],
  help: "List the minimum, the three quartiles, the maximum, the mean, the standard deviation, the skewness and the kurtosis.",
  params: [sample, p.optional(p.dimension("DIM"))],
  run([x, dim], call) {
    const lanes = new Lanes(x.dims, dim);
    if (lanes.length < 2) throw call.error("dimension of X is too small (<2)");
    return mapLanes(x, lanes, 9, (lane) => {
      const moments = [
        meanOf(lane).re,
        Math.sqrt(varianceOf(lane, 1)),
        standardMoment(lane, 3).re,
        standardMoment(lane, 4).re,
      ];
      return Matrix.column(Float64Array.of(...quantilesOf(lane, QUARTILES, 7), ...moments));
    });
  },
});

const TIE_RULES = ["fractional", "competition", "modified", "ordinal", "dense"];

/** `rule` is a position in `TIE_RULES`. */
export function tiedRanks(x: Float64Array, rule = 0): Float64Array {
  const [order, result] = [sortedOrder(x), new Float64Array(x.length)];
  for (let start = 0, end = 1, group = 1; start < x.length; start = end++, group++) {
    while (end < x.length && x[order[end]] === x[order[start]]) end++;
    for (let i = start; i < end; i++) result[order[i]] = [(start + end + 1) / 2, start + 1, end, i + 1, group][rule];
  }
  return result;
}

export const ranks = builtin({
  name: "ranks",
  usage: ["Y = ranks (X)", "Y = ranks (X, DIM)", "Y = ranks (X, DIM, RTYPE)"],
  help: 'Rank the elements along a dimension. RTYPE treats ties: 0 or "fractional", 1 or "competition", 2 or "modified", 3 or "ordinal", 4 or "dense".',
  params: [sample, p.optionalOrEmpty(p.dimension("DIM")), p.optional(p.anyValue("RTYPE"), 0)],
  run([x, dim, type], call) {
    const rule = isText(type) ? TIE_RULES.indexOf(type.text.toLowerCase()) : p.integer("RTYPE").check(type, call);
    if (TIE_RULES[rule] === undefined) throw call.error("unknown RTYPE");
    const lanes = new Lanes(x.dims, existingDimension(x.dims, dim, call));
    return mapLanes(x, lanes, lanes.length, (lane) => Matrix.column(tiedRanks(lane.re, rule)), "double");
  },
});

/** Where each run starts, and then the end. */
function runStarts(x: Float64Array, continues: (previous: number, next: number) => boolean): number[] {
  return [...x.keys()].filter((i) => i === 0 || !continues(x[i - 1], x[i])).concat(x.length);
}

export const runCount = builtin({
  name: "run_count",
  usage: ["COUNT = run_count (X, N)", "COUNT = run_count (X, N, DIM)"],
  help: "Count the upward runs of length 1, 2, ..., N-1 and at least N, along a dimension.",
  params: [sample, p.positiveInteger("N"), p.optional(p.dimension("DIM"))],
  run([x, longest, dim], call) {
    const lanes = new Lanes(x.dims, existingDimension(x.dims, dim, call));
    const tally = (lane: Matrix): Matrix => {
      const counts = allocate("double", longest);
      runStarts(lane.re, (a, b) => !(a > b)).forEach(
        (start, k, starts) => k > 0 && counts[Math.min(start - starts[k - 1], longest) - 1]++,
      );
      return Matrix.column(counts);
    };
    return mapLanes(x, lanes, longest, tally, "double");
  },
});

export const runlength = builtin({
  name: "runlength",
  usage: ["[COUNT, VALUE] = runlength (X)"],
  help: "Find the length and the value of each run of equal elements.",
  params: [vector("X", "a numeric vector")],
  outputs: 2,
  run([x]) {
    const ends = runStarts(realParts(x), (a, b) => a === b);
    const starts = Int32Array.from(ends.slice(0, -1));
    return [rowVector(starts.map((start, k) => ends[k + 1] - start)), gather(x, [1, starts.length], starts)];
  },
});

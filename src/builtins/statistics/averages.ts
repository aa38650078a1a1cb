/** Where the middle of a sample lies. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { kernelFor } from "../../numeric/blocks/kernel.js";
import { step } from "../../numeric/blocks/terms.js";
import { ONE, abs, div, exp, log } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { sumOf, sumOfSquares } from "../../numeric/sums.js";
import { arrayOfTerms, Lanes } from "../../operations/index.js";
import { forEachLane, fromMatrix, mapLanes, reduceLanes } from "../../operations/matrix-values.js";
import {
  allocate,
  Cell,
  convertClass,
  EMPTY,
  emptyValues,
  firstLongDimension,
  type FloatClass,
  floatClassOf,
  fromDoubles,
  isChar,
  isInteger,
  isWideClass,
  makeArray,
  matrix,
  type NumArray,
  numelOf,
  realParts,
  type Value,
  type WideData,
  withSize,
} from "../../values/index.js";
import { foldLong, SUM } from "../arithmetic/folding.js";
import { plainVector } from "../arrays/arguments.js";
import {
  centred,
  dimensionsIn,
  meanOf,
  medianOf,
  NAN_FLAGS,
  numbersAndWords,
  realMedian,
  sample,
  samplesAlong,
  sorted,
  withoutNaN,
} from "./samples.js";

const MEANS: Readonly<Record<string, (x: Matrix) => Complex>> = {
  a: meanOf,
  g: (x) => exp(meanOf(Matrix.of(x.entries().map(log)))),
  h: (x) => div(ONE, meanOf(Matrix.of(x.entries().map((z) => div(ONE, z))))),
};

const OUTPUT_TYPES = ["default", "double", "native"];

const OPTIONS_HELP =
  'DIM may list several dimensions, or be "all". "omitnan" leaves NaN out. OUTTYPE is "default", "double" or "native".';

/** Averages 64-bit integers, which doubles cannot hold, and rounds halves away from zero. `chosen` picks from each lane. */
function wideAverages(x: NumArray, lanes: Lanes, chosen: (lane: WideData) => WideData): Value {
  const average = (result: WideData, lane: WideData): void => {
    const terms = chosen(lane);
    let sum = 0n;
    for (const term of terms) sum += term;
    const count = BigInt(Math.max(terms.length, 1));
    result[0] = (2n * sum + (sum < 0n ? -count : count)) / (2n * count);
  };
  return makeArray(x.cls, lanes.dimsWith(1), lanes.map(x.re as WideData, 1, average, x.cls));
}

function longMeans({ re, im }: NumArray, lanes: Lanes, cls: FloatClass): Value {
  const sums = (im === null ? [re] : [re, im]).map((plane) => foldLong(SUM, plane, lanes, false, "double"));
  return arrayOfTerms(
    cls,
    lanes.dimsWith(1),
    sums.map((sum) => step("divide", sum, lanes.length)),
  ) as Value;
}

export const mean = builtin({
  name: "mean",
  usage: [
    "Y = mean (X)",
    "Y = mean (X, DIM)",
    'Y = mean (..., "omitnan")',
    "Y = mean (..., OPT)",
    "Y = mean (..., OUTTYPE)",
  ],
  help: `Average along a dimension. ${OPTIONS_HELP} OPT is "a", "g" or "h" for the arithmetic, geometric or harmonic mean.`,
  params: [p.array("X", "a numeric vector or matrix"), p.rest(p.anyValue("OPT"))],
  borrows: true,
  run([given, options], call) {
    const plain = options.length === 0 && given.numel > 0 && plainVector(given);
    if (plain) return sumOf(plain) / plain.length;
    const groups = [Object.keys(MEANS), OUTPUT_TYPES, NAN_FLAGS, ["all"]];
    const [numbers, [kind = "a", type, nanFlag, all]] = numbersAndWords(options, groups, call);
    const along = dimensionsIn(numbers, all, call);
    let [x, lanes] = samplesAlong(given, along, call);
    // In the calls that Octave 7 knows, it passes over an empty dimension and takes [] as one empty column.
    if (given.numel === 0 && !nanFlag && numelOf(along ?? 1) === 1 && !isChar(given))
      [x, lanes] = [
        given,
        Lanes.forReduction(given.dims, along === undefined ? firstLongDimension(given.dims) : lanes.dim),
      ];
    if (type === "native" && isChar(x)) throw call.error("OUTTYPE 'native' cannot be used with char type inputs");
    if (type === "native" && kind === "a" && isWideClass(x.cls)) return wideAverages(x, lanes, (lane) => lane);
    const average = nanFlag === "omitnan" ? (lane: Matrix): Complex => MEANS[kind](withoutNaN(lane)) : MEANS[kind];
    const cls = type === "double" ? "double" : floatClassOf(x);
    const isPlain = kind === "a" && nanFlag !== "omitnan" && kernelFor(x.numel) !== null;
    const result = isPlain ? longMeans(x, lanes, cls) : reduceLanes(x, lanes, average, cls);
    return type === "native" && isInteger(x) ? convertClass(result, x.cls) : result;
  },
});

const middleOf = (lane: WideData): WideData => lane.toSorted().subarray((lane.length - 1) >> 1, (lane.length >> 1) + 1);

export const median = builtin({
  name: "median",
  usage: ["Y = median (X)", "Y = median (X, DIM)", 'Y = median (..., "omitnan")', "Y = median (..., OUTTYPE)"],
  help: `Find the middle value along a dimension, or the average of the two middle values. ${OPTIONS_HELP}`,
  params: [sample, p.rest(p.anyValue("OPT"))],
  borrows: true,
  run([given, options], call) {
    const [numbers, [type, nanFlag, all]] = numbersAndWords(options, [OUTPUT_TYPES, NAN_FLAGS, ["all"]], call);
    const [x, lanes] = samplesAlong(given, dimensionsIn(numbers, all, call), call);
    const keepsClass = type === undefined || (type === "native" && x.cls !== "logical");
    if (keepsClass && isWideClass(x.cls)) return wideAverages(x, lanes, middleOf);
    const work = allocate("double", lanes.length);
    const middle = (lane: Matrix): Complex | number => {
      if (keepsClass && x.cls === "logical" && lane.rows === 0) return 0;
      return medianOf(nanFlag === "omitnan" ? withoutNaN(lane) : lane);
    };
    const cls = type === "double" ? "double" : floatClassOf(x);
    const result =
      x.isComplex || x.numel === 0 || nanFlag === "omitnan"
        ? reduceLanes(x, lanes, middle, cls)
        : fromDoubles(
            cls,
            lanes.dimsWith(1),
            lanes.reduce(realParts(x), (lane) => realMedian(lane, work)),
          );
    return keepsClass ? convertClass(result, x.cls) : result;
  },
});

/** The most frequent values, in ascending order, and their frequency. */
function modesOf(lane: Matrix): { modes: Complex[]; frequency: number } {
  const x = sorted(lane);
  let [modes, frequency] = [[] as Complex[], 0];
  for (let start = 0, end = 1; start < x.rows; start = end++) {
    while (end < x.rows && x.re[end] === x.re[start] && x.im?.[end] === x.im?.[start]) end++;
    if (end - start > frequency) [modes, frequency] = [[], end - start];
    if (end - start === frequency) modes.push(x.at(start));
  }
  return { modes, frequency };
}

export const mode = builtin({
  name: "mode",
  usage: ["M = mode (X)", "M = mode (X, DIM)", "[M, F, C] = mode (...)"],
  help: "Find the most frequent value along a dimension, the smallest one in a tie. F is its frequency, and the cells of C list all the tied values.",
  params: [sample, p.optional(p.dimension("DIM"))],
  outputs: 3,
  run([x, dim], call) {
    const lanes = new Lanes(x.dims, dim);
    const dims = lanes.dimsWith(1);
    if (x.numel === 0) {
      const none = lanes.count === 0 ? dims : withSize(x.dims, lanes.dim, 0);
      return [matrix(none, []), EMPTY, new Cell(none, [])];
    }
    const found: ReturnType<typeof modesOf>[] = [];
    forEachLane(x, lanes, (lane) => found.push(modesOf(lane)));
    const valueOf = (entries: Complex[], shape?: readonly number[]): Value =>
      convertClass(fromMatrix("double", Matrix.of(entries), shape), x.cls);
    const ties =
      call.nargout < 3
        ? EMPTY
        : new Cell(
            dims,
            emptyValues(found.length).map((_, k) => valueOf(found[k].modes)),
          );
    return [
      valueOf(
        found.map(({ modes }) => modes[0]),
        dims,
      ),
      matrix(
        dims,
        found.map(({ frequency }) => frequency),
      ),
      ties,
    ];
  },
});

export const meansq = builtin({
  name: "meansq",
  usage: ["Y = meansq (X)", "Y = meansq (X, DIM)"],
  help: "Average the squared magnitudes along a dimension.",
  params: [sample, p.optional(p.dimension("DIM"))],
  run: ([x, dim]) =>
    reduceLanes(
      x,
      Lanes.forReduction(x.dims, dim),
      (lane) => lane.planes.reduce((sum, plane) => sum + sumOfSquares(plane, 0), 0) / lane.rows,
    ),
});

export const center = builtin({
  name: "center",
  usage: ["Y = center (X)", "Y = center (X, DIM)"],
  help: "Subtract the mean along a dimension.",
  params: [sample, p.optional(p.dimension("DIM"))],
  run([x, dim]) {
    const lanes = new Lanes(x.dims, dim);
    return mapLanes(x, lanes, lanes.length, (lane) => centred(lane));
  },
});

/** The mean or the median of the distances from the mean or the median. */
export function deviationOf(x: Matrix, middle: (x: Matrix) => Complex): Complex {
  return middle(Matrix.column(Float64Array.from(centred(x, middle(x)).entries(), abs)));
}

export const zeroOrOne = p.paramKind("0 or 1", (value) =>
  typeof value !== "object" && (+value === 0 || +value === 1) ? +value : undefined,
);

export const mad = builtin({
  name: "mad",
  usage: ["M = mad (X)", "M = mad (X, OPT)", "M = mad (X, OPT, DIM)"],
  help: 'Compute the mean absolute deviation along a dimension, or with OPT 1, the median absolute deviation. DIM may list several dimensions, or be "all", and then NaN is left out.',
  params: [sample, p.optionalOrEmpty(zeroOrOne("OPT")), p.optional(p.anyValue("DIM"))],
  run([x, byMedian, along], call) {
    const middle = byMedian ? medianOf : meanOf;
    if (numelOf(along ?? 1) !== 1)
      return reduceLanes(...samplesAlong(x, along, call), (lane) => deviationOf(withoutNaN(lane), middle));
    const dim = along === undefined ? along : p.dimension("DIM").check(along, call);
    return reduceLanes(x, Lanes.forReduction(x.dims, dim), (lane) => deviationOf(lane, middle));
  },
});

/** The least and the greatest elements along a dimension. */
export function extremesOf(x: NumArray, dim: number | undefined, call: Call): Value[] {
  return ["min", "max"].map((name) => call.runtime.call(name, x, EMPTY, new Lanes(x.dims, dim).dim + 1));
}

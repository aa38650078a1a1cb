/** Where the middle of a sample lies. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, abs, div, exp, log } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { sumOf } from "../../numeric/sums.js";
import { Lanes } from "../../operations/index.js";
import { forEachLane, fromMatrix, mapLanes, reduceLanes } from "../../operations/matrix-values.js";
import {
  Cell,
  EMPTY,
  type NumArray,
  type Value,
  convertClass,
  emptyValues,
  firstLongDimension,
  floatClassOf,
  isInteger,
  isText,
  matrix,
  numelOf,
  withSize,
} from "../../values/index.js";
import { plainVector } from "../arrays/arguments.js";
import { centred, meanOf, medianOf, sample, sorted } from "./samples.js";

const MEANS: Readonly<Record<string, (x: Matrix) => Complex>> = {
  a: meanOf,
  g: (x) => exp(meanOf(Matrix.of(x.entries().map(log)))),
  h: (x) => div(ONE, meanOf(Matrix.of(x.entries().map((z) => div(ONE, z))))),
};

const OUTPUT_TYPES = ["default", "double", "native"];

export const mean = builtin({
  name: "mean",
  usage: ["Y = mean (X)", "Y = mean (X, DIM)", "Y = mean (..., OPT)", "Y = mean (..., OUTTYPE)"],
  help: 'Average along a dimension. OPT is "a", "g" or "h" for the arithmetic, geometric or harmonic mean. OUTTYPE is "default", "double" or "native".',
  params: [sample, p.rest(p.anyValue("OPT"))],
  borrows: true,
  run([x, options], call) {
    const plain = options.length === 0 && x.numel > 0 && plainVector(x);
    if (plain) return sumOf(plain) / plain.length;
    const words = options.filter(isText).map(({ text }) => text.toLowerCase());
    const numbers = options.filter((option) => !isText(option));
    const [kinds, types] = [
      words.filter((word) => Object.hasOwn(MEANS, word)),
      words.filter((word) => OUTPUT_TYPES.includes(word)),
    ];
    if (kinds.length > 1 || types.length > 1 || kinds.length + types.length < words.length) throw call.usageError();
    if (numbers.length > 1 || numbers.some((dim) => numelOf(dim) !== 1)) throw call.usageError();
    // Octave takes the first dimension that is longer than 1, and so passes over an empty one.
    const dim = numbers.length > 0 ? p.dimension("DIM").check(numbers[0], call) : firstLongDimension(x.dims);
    const lanes = Lanes.forReduction(x.dims, dim);
    const result = reduceLanes(x, lanes, MEANS[kinds[0] ?? "a"], types[0] === "double" ? "double" : floatClassOf(x));
    return types[0] === "native" && isInteger(x) ? convertClass(result, x.cls) : result;
  },
});

export const median = builtin({
  name: "median",
  usage: ["Y = median (X)", "Y = median (X, DIM)"],
  help: "Find the middle value along a dimension, or the average of the two middle values.",
  params: [sample, p.optional(p.dimension("DIM"))],
  borrows: true,
  run([x, dim], call) {
    if (x.numel === 0) throw call.error("X cannot be an empty matrix");
    return convertClass(reduceLanes(x, new Lanes(x.dims, dim), medianOf), x.cls);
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
  run([x, dim]) {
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
    const ties = new Cell(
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
      (lane) => lane.planes.reduce((sum, plane) => sum + sumOf(plane.map((part) => part * part)), 0) / lane.rows,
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
  help: "Compute the mean absolute deviation along a dimension, or with OPT 1, the median absolute deviation.",
  params: [sample, p.optionalOrEmpty(zeroOrOne("OPT")), p.optional(p.dimension("DIM"))],
  run: ([x, byMedian, dim]) =>
    reduceLanes(x, Lanes.forReduction(x.dims, dim), (lane) => deviationOf(lane, byMedian ? medianOf : meanOf)),
});

/** The least and the greatest elements along a dimension. */
export function extremesOf(x: NumArray, dim: number | undefined, call: Call): Value[] {
  return ["min", "max"].map((name) => call.runtime.call(name, x, EMPTY, new Lanes(x.dims, dim).dim + 1));
}

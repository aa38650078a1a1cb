/** `normalize`: shifting and scaling each sample. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import type { Complex } from "../../numeric/complex.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { vectorNorm } from "../../numeric/linear/norms.js";
import { Lanes, binaryOperation } from "../../operations/index.js";
import { reduceLanes } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type Value,
  charRow,
  convertClass,
  floatClassOf,
  isText,
  realParts,
  rowVector,
  sameDims,
} from "../../values/index.js";
import { numbersOnly } from "../arrays/arguments.js";
import { deviationOf } from "./averages.js";
import { interquartileRange } from "./order.js";
import { meanOf, medianOf, varianceOf, withoutNaN } from "./samples.js";

/** A statistic of the elements that are not NaN. `whole` has them all. */
type Measure = (known: Matrix, whole: Matrix) => Complex | number;

/** Z = (X - centre) ./ scale. */
interface Normalisation {
  readonly centre: Measure | number;
  readonly scale: Measure | number;
}

const CENTRES = { mean: meanOf, median: medianOf } as const;

const SCALES = {
  std: (x) => Math.sqrt(varianceOf(x, 1)),
  mad: (x) => deviationOf(x, medianOf),
  first: (_, whole) => (whole.rows > 0 ? whole.at(0) : NaN),
  iqr: interquartileRange,
} as const satisfies Record<string, Measure>;

const METHODS = ["zscore", "norm", "scale", "range", "center", "medianiqr"] as const;

function measureIn<Name extends string>(
  table: Record<Name, Measure>,
  what: string,
  option: Value,
  call: Call,
): Measure | number {
  if (!isText(option)) return p.realScalar(what, "a scalar value").check(option, call);
  return table[p.oneOf(what, Object.keys(table) as Name[]).check(option, call)];
}

function toRange(option: Value, call: Call): Normalisation {
  const ends = p.realArray("the range").check(option, call);
  if (!sameDims(ends.dims, [1, 2])) throw call.error("'range' must be specified as a 2-element row vector [a, b]");
  const [low, high] = realParts(ends);
  const least = (x: Matrix): number => x.re.reduce((a, b) => Math.min(a, b), Infinity);
  const scale = (x: Matrix): number =>
    (x.re.reduce((a, b) => Math.max(a, b), -Infinity) - least(x) || 1) / (high - low);
  return { centre: (x) => least(x) - low * scale(x), scale };
}

function methodOf(name: (typeof METHODS)[number], option: Value | undefined, call: Call): Normalisation {
  switch (name) {
    case "zscore":
      return p.oneOf("the type of zscore", ["std", "robust"]).check(option ?? charRow("std"), call) === "std"
        ? { centre: meanOf, scale: SCALES.std }
        : { centre: medianOf, scale: SCALES.mad };
    case "norm": {
      const order = p.realScalar("the order of the norm").check(option ?? 2, call);
      if (!(order > 0)) throw call.error("'norm' option must be a positive scalar or Inf");
      // Octave leaves NaN out of only these two norms.
      const omitsNaN = order === 1 || order === Infinity;
      const norm = (x: Matrix): number => vectorNorm(order, x.rows, x);
      return { centre: 0, scale: (known, whole) => norm(omitsNaN ? known : whole) };
    }
    case "scale":
      return { centre: 0, scale: measureIn(SCALES, "the scale", option ?? charRow("std"), call) };
    case "center":
      return { centre: measureIn(CENTRES, "the center", option ?? charRow("mean"), call), scale: 1 };
    case "range":
      return toRange(option ?? rowVector([0, 1]), call);
    case "medianiqr":
      if (option !== undefined) throw call.usageError();
      return { centre: medianOf, scale: SCALES.iqr };
  }
}

/** One method, or "center" and "scale" together, each perhaps with its option. */
function normalisationOf(args: Value[], call: Call): Normalisation {
  const isMethod = (arg: Value): boolean => isText(arg) && METHODS.some((name) => name === arg.text.toLowerCase());
  const chosen = new Map<string, Normalisation>();
  while (args.length > 0) {
    const name = p.oneOf("METHOD", METHODS).check(args.shift() ?? EMPTY, call);
    if (chosen.has(name)) throw call.usageError();
    chosen.set(name, methodOf(name, args.length > 0 && !isMethod(args[0]) ? args.shift() : undefined, call));
  }
  if (chosen.size < 2) return [...chosen.values()][0] ?? methodOf("zscore", undefined, call);
  const [centring, scaling] = [chosen.get("center"), chosen.get("scale")];
  if (!centring || !scaling || chosen.size > 2) throw call.error("only 'center' and 'scale' may be combined");
  return { centre: centring.centre, scale: scaling.scale };
}

export const normalize = builtin({
  name: "normalize",
  usage: [
    "Z = normalize (X)",
    "Z = normalize (X, DIM)",
    "Z = normalize (..., METHOD, OPTION)",
    "[Z, C, S] = normalize (...)",
  ],
  help:
    'Shift and scale X along a dimension, so that Z = (X - C) ./ S. NaN is left out of C and S. METHOD is "zscore" ' +
    '("std" or "robust"), "norm" (its order), "range" ([A, B]), "medianiqr", or one or both of "center" ("mean", ' +
    '"median" or a number) and "scale" ("std", "mad", "first", "iqr" or a number).',
  params: [numbersOnly("X", "a numeric vector, matrix, or array"), p.rest(p.anyValue("METHOD"))],
  outputs: 3,
  run([x, args], call) {
    const dim = args.length > 0 && !isText(args[0]) ? p.dimension("DIM").check(args.shift() ?? EMPTY, call) : undefined;
    const lanes = dim === undefined ? Lanes.forReduction(x.dims, dim) : new Lanes(x.dims, dim);
    const { centre, scale } = normalisationOf(args, call);
    const [c, s] = [centre, scale].map((measure) =>
      typeof measure === "number" ? measure : reduceLanes(x, lanes, (lane) => measure(withoutNaN(lane), lane)),
    );
    const shifted = binaryOperation("-", convertClass(x, floatClassOf(x)), c, call.runtime);
    return [binaryOperation("./", shifted, s, call.runtime), c, s];
  },
});

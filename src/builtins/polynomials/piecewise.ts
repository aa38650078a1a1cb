/** Piecewise polynomials as structs, and the splines that make them. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, add, div, real, sub } from "../../numeric/complex-arithmetic.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import {
  type Piecewise,
  type SlopeRule,
  differentiatePiecewise,
  evaluatePiecewise,
  interpolant,
  monotoneSlopes,
  splineSlopes,
  valuesAtEnds,
} from "../../numeric/piecewise.js";
import { keysAt, sortedOrder } from "../../numeric/sorting.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  type Dims,
  type FloatClass,
  type NumArray,
  Struct,
  type Value,
  charRow,
  checkedCount,
  countOf,
  floatClassOf,
  isText,
  isVector,
  realParts,
  rowVector,
  scalarStruct,
} from "../../values/index.js";
import { numbersIn } from "../arrays/arguments.js";
import { vector } from "../linear-algebra/operands.js";

/** A piecewise polynomial whose value at each point is an array of `shape`. */
export interface Curves extends Piecewise {
  readonly shape: Dims;
  readonly cls: FloatClass;
  /** Results have the points along their first dimensions, not their last. */
  readonly pointsFirst?: boolean;
}

export function curvesStruct({ breaks, coefficients, shape, cls, pointsFirst }: Curves): Struct {
  return scalarStruct({
    form: charRow("pp"),
    breaks: rowVector(breaks),
    coefs: fromMatrix(cls, coefficients),
    pieces: breaks.length - 1,
    order: coefficients.columns,
    dim: rowVector(shape),
    ...(pointsFirst && { orient: charRow("first") }),
  });
}

function assemble(breaks: NumArray, coefs: NumArray, given: NumArray, call: Call): Curves {
  if (breaks.numel < 2) throw call.error("at least one interval is needed");
  const shape = numbersIn(given).map((size) => p.positiveInteger("D").check(size, call));
  const [rows, { re, im }] = [countOf(shape) * (breaks.numel - 1), toMatrix(coefs)];
  if (coefs.numel % rows !== 0) throw call.error("the number of coefficients does not fit the pieces");
  return {
    breaks: realParts(breaks),
    coefficients: new Matrix(rows, coefs.numel / rows, re, im),
    shape,
    cls: floatClassOf(coefs),
  };
}

const curves = p.paramKind<Curves>("a piecewise polynomial structure", (value, call) => {
  if (!(value instanceof Struct)) return undefined;
  const [form, orient, ...parts] = ["form", "orient", "breaks", "coefs", "dim"].map((name) => value.get(name));
  if (!isText(form) || form.text !== "pp" || parts.includes(undefined)) return undefined;
  const [breaks, coefs, dim] = parts.map((part) => p.numeric("PP").check(part as Value, call));
  return { ...assemble(breaks, coefs, dim, call), pointsFirst: isText(orient) && orient.text === "first" };
});

export const mkpp = builtin({
  name: "mkpp",
  usage: ["PP = mkpp (BREAKS, COEFS)", "PP = mkpp (BREAKS, COEFS, D)"],
  help: "Make a piecewise polynomial. Each row of COEFS is one piece, in powers of the distance from its first break. D is the size of each value.",
  params: [p.realArray("BREAKS"), p.numeric("COEFS"), p.optional(p.numeric("D"))],
  run: ([breaks, coefs, shape], call) =>
    curvesStruct(assemble(breaks, coefs, shape ?? p.numeric("D").check(1, call), call)),
});

export const unmkpp = builtin({
  name: "unmkpp",
  usage: ["[BREAKS, COEFS, PIECES, ORDER, D] = unmkpp (PP)"],
  help: "Take a piecewise polynomial apart.",
  params: [curves("PP")],
  outputs: 5,
  run: ([pp]) => [...curvesStruct(pp).fields.values()].slice(1, 6).flat(),
});

/** `values` has one row per curve and one column per point. */
export function arranged({ shape, cls, pointsFirst }: Curves, values: Matrix, points: NumArray): Value {
  const resultClass = points.cls === "single" ? "single" : cls;
  if (countOf(shape) === 1) return fromMatrix(resultClass, values, points.dims);
  const along = isVector(points) ? [points.numel] : points.dims;
  return pointsFirst
    ? fromMatrix(resultClass, values.transpose(), [...along, ...shape])
    : fromMatrix(resultClass, values, [...shape, ...along]);
}

export function valuesAt(pp: Curves, points: NumArray): Matrix {
  checkedCount(countOf(pp.shape) * points.numel);
  return evaluatePiecewise(pp, realParts(points));
}

export const ppval = builtin({
  name: "ppval",
  usage: ["YI = ppval (PP, XI)"],
  help: "Evaluate a piecewise polynomial. The outer pieces go on beyond the breaks.",
  params: [curves("first argument"), p.realArray("XI")],
  run: ([pp, points]) => arranged(pp, valuesAt(pp, points), points),
});

export const ppder = builtin({
  name: "ppder",
  usage: ["PPD = ppder (PP)", "PPD = ppder (PP, M)"],
  help: "Differentiate a piecewise polynomial M times, by default once.",
  params: [curves("PP"), p.optional(p.nonNegativeInteger("M"), 1)],
  run([pp, times]) {
    let result: Piecewise = pp;
    for (let k = 0; k < Math.min(times, pp.coefficients.columns); k++) result = differentiatePiecewise(result);
    return curvesStruct({ ...pp, ...result });
  },
});

export const ppint = builtin({
  name: "ppint",
  usage: ["PPI = ppint (PP)", "PPI = ppint (PP, C)"],
  help: "Integrate a piecewise polynomial, starting from the value C at its first break.",
  params: [curves("PP"), p.optional(p.numeric("C"))],
  run([pp, constant], call) {
    const [c, count, start] = [pp.coefficients, countOf(pp.shape), toMatrix(constant ?? 0)];
    if (start.re.length !== 1 && start.re.length !== count) throw call.error("C must have one element for each curve");
    const coefficients = Matrix.from(c.rows, c.columns + 1, (i, k) =>
      k < c.columns ? div(c.get(i, k), real(c.columns - k)) : ZERO,
    );
    const areas = valuesAtEnds({ ...pp, coefficients });
    for (let i = 0; i < c.rows; i++) {
      coefficients.set(
        i,
        c.columns,
        i < count ? start.at(i % start.re.length) : add(coefficients.get(i - count, c.columns), areas.at(i - count)),
      );
    }
    return curvesStruct({ ...pp, coefficients });
  },
});

export const ppjumps = builtin({
  name: "ppjumps",
  usage: ["JUMPS = ppjumps (PP)"],
  help: "Find the jump of a piecewise polynomial at each inner break.",
  params: [curves("PP")],
  run([pp]) {
    const [c, count, ends] = [pp.coefficients, countOf(pp.shape), valuesAtEnds(pp)];
    const jumps = Matrix.from(c.rows - count, 1, (i) => sub(c.get(i + count, c.columns - 1), ends.at(i)));
    return fromMatrix(pp.cls, jumps, [...pp.shape, pp.breaks.length - 2]);
  },
});

/** Puts the points in ascending order. `y` has a column for each, and may have one more at either end. */
export function ascending(x: Float64Array, y: Matrix): [Float64Array, Matrix] {
  const order = sortedOrder(x);
  return [
    keysAt(x, order),
    y.pickColumns(y.columns > x.length ? [0, ...order.map((k) => k + 1), x.length + 1] : order),
  ];
}

/** A spline through up to three points is one polynomial, of the least order. */
export function splineThrough(x: Float64Array, y: Matrix): Piecewise {
  const { coefficients } = interpolant(x, y, splineSlopes);
  if (x.length > 3 || y.columns > x.length) return { breaks: x, coefficients };
  return {
    breaks: Float64Array.of(x[0], x[x.length - 1]),
    coefficients: coefficients.block(0, 4 - x.length, y.rows, x.length),
  };
}

/** Leaves out the points whose values are missing, which would spoil the whole spline. */
function withoutGaps(x: Float64Array, y: Matrix): readonly [Float64Array, Matrix] {
  const known = positions(x.length).filter((j) => !y.re.subarray(j * y.rows, (j + 1) * y.rows).includes(NaN));
  return known.length < 2 ? [x, y] : [Float64Array.from(known, (j) => x[j]), y.pickColumns(known)];
}

function cubic(name: string, help: string, rule: SlopeRule): Builtin {
  return builtin({
    name,
    usage: [`PP = ${name} (X, Y)`, `YI = ${name} (X, Y, XI)`],
    help: `${help} The last dimension of Y runs along X.`,
    params: [vector("X"), p.numeric("Y"), p.optional(p.realArray("XI"))],
    run([xs, ys, points], call) {
      const [shape, count] = isVector(ys) ? [[1], ys.numel] : [ys.dims.slice(0, -1), ys.dims[ys.dims.length - 1]];
      const isSpline = rule === splineSlopes;
      if (xs.numel < 2) throw call.error("requires at least 2 points");
      if (count !== xs.numel && !(isSpline && count === xs.numel + 2))
        throw call.error("length of X and last dimension of Y must match");
      const { re, im } = toMatrix(ys);
      const all = new Matrix(countOf(shape), count, re, im);
      const [x, y] = ascending(
        ...(isSpline && count === xs.numel ? withoutGaps(realParts(xs), all) : ([realParts(xs), all] as const)),
      );
      if (x.some((each, i) => !(each > (x[i - 1] ?? -Infinity)))) throw call.error("X must be strictly monotonic");
      const pp = { ...(isSpline ? splineThrough(x, y) : interpolant(x, y, rule)), shape, cls: floatClassOf(xs, ys) };
      return points ? arranged(pp, valuesAt(pp, points), points) : curvesStruct(pp);
    },
  });
}

export const cubics = [
  cubic(
    "spline",
    "Interpolate by a cubic spline. Two more values in Y than in X give the slopes at the ends.",
    splineSlopes,
  ),
  cubic("pchip", "Interpolate by cubic pieces that keep the data's rises and falls.", monotoneSlopes),
];

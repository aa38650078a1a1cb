/** Integrals and derivatives of sampled data. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, add, div, mul, scaled, sub } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { Lanes, binaryOperation, indexParen } from "../../operations/index.js";
import { mapLanes, reduceLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  COLON,
  EMPTY,
  type NumArray,
  type Value,
  firstLongDimension,
  floatClassOf,
  isArrayValue,
  isChar,
  isVector,
  sameDims,
} from "../../values/index.js";
import { existingDimension } from "../arrays/arguments.js";
import { orCodes } from "../lenient.js";

/** The widths of the gaps after the elements of a lane. */
type Gaps = (lane: number) => Matrix;

/** From one spacing, from the coordinates along the lanes, or from a coordinate for every element. */
function gapsOf(x: NumArray | undefined, lanes: Lanes, call: Call): Gaps {
  const { planes } = toMatrix(x ?? 1);
  const count = lanes.count === 0 ? 0 : Math.max(lanes.length - 1, 0);
  const columnOf = ([re, im]: Float64Array[]): Matrix => Matrix.column(re, im);
  const differences = (start: number, step: number): Matrix =>
    columnOf(
      planes.map((points) => {
        const widths = new Float64Array(count);
        for (let i = 0; i < count; i++) widths[i] = points[start + (i + 1) * step] - points[start + i * step];
        return widths;
      }),
    );
  if (x === undefined || x.numel === 1 || (isVector(x) && x.numel === lanes.length)) {
    const isEven = planes[0].length === 1;
    const common = isEven ? columnOf(planes.map(([width]) => new Float64Array(count).fill(width))) : differences(0, 1);
    return () => common;
  }
  if (!sameDims(x.dims, lanes.dims))
    throw call.error(isVector(x) ? "length of X and length of Y along DIM must match" : "X and Y must have same shape");
  return (lane) => differences(lanes.start(lane), lanes.stride);
}

/** The area up to each sample. Here and below, real numbers have a loop of their own, which is ten times as fast. */
function areas(y: Matrix, gaps: Matrix): Matrix {
  if (y.isComplex || gaps.isComplex) {
    let total = ZERO;
    return Matrix.from(y.rows, 1, (i) =>
      i === 0 ? ZERO : scaled((total = add(total, mul(gaps.at(i - 1), add(y.at(i - 1), y.at(i))))), 0.5),
    );
  }
  const [to, from, widths] = [new Float64Array(y.rows), y.re, gaps.re];
  for (let i = 1, total = 0; i < to.length; i++) to[i] = (total += widths[i - 1] * (from[i - 1] + from[i])) * 0.5;
  return Matrix.column(to);
}

function trapezoids(name: string, help: string, cumulative: boolean): Builtin {
  return builtin({
    name,
    usage: [`Q = ${name} (Y)`, `Q = ${name} (X, Y)`, `Q = ${name} (X, Y, DIM)`],
    help: `${help} X holds the points or their spacing, by default 1.`,
    params: [orCodes(p.numeric("X")), p.optional(orCodes(p.numeric("Y"))), p.optional(p.dimension("DIM"))],
    run([first, second, given], call) {
      // A scalar after an array is a dimension.
      const byDimension = given === undefined && second?.numel === 1 && first.numel !== 1;
      const [x, y] = second && !byDimension ? [first, second] : [undefined, first];
      const dim = byDimension ? p.dimension("DIM").check(second, call) : given;
      const along = existingDimension(y.dims, dim ?? firstLongDimension(y.dims), call);
      const lanes = dim === undefined && !cumulative ? Lanes.forReduction(y.dims, dim) : new Lanes(y.dims, along);
      const gaps = gapsOf(x, lanes, call);
      if (cumulative)
        return mapLanes(y, lanes, lanes.length, (lane, index) => areas(lane, gaps(index)), floatClassOf(x, y));
      return reduceLanes(
        y,
        lanes,
        (lane, index) => (lane.rows === 0 ? 0 : areas(lane, gaps(index)).at(lane.rows - 1)),
        floatClassOf(x, y),
      );
    },
  });
}

export const trapezoidRules = [
  trapezoids("trapz", "Integrate the samples Y by the trapezoid rule.", false),
  trapezoids("cumtrapz", "Integrate the samples Y by the trapezoid rule, from the first point up to each.", true),
];

/** The lanes and gaps of each direction, in the order x, y, z: so the second dimension comes before the first. */
function directions(m: NumArray, spacings: readonly Value[], call: Call): [Lanes, Gaps][] {
  const dims = isVector(m) ? [m.rows === 1 ? 1 : 0] : m.dims.map((_, d) => (d < 2 ? 1 - d : d));
  if (spacings.length > 1 && spacings.length !== dims.length) throw call.error("dimensions mismatch");
  return dims.map((dim, k) => {
    const [lanes, spacing] = [new Lanes(m.dims, dim), spacings.at(spacings.length === 1 ? 0 : k)];
    return [
      lanes,
      gapsOf(spacing === undefined ? spacing : p.numeric("the spacing").check(spacing, call), lanes, call),
    ];
  });
}

function realSlopes(y: Float64Array, widths: Float64Array): Float64Array {
  const result = new Float64Array(y.length);
  const last = y.length - 1;
  result[0] = (y[1] - y[0]) / (0 + widths[0]);
  result[last] = (y[last] - y[last - 1]) / (widths[last - 1] + 0);
  for (let i = 1; i < last; i++) result[i] = (y[i + 1] - y[i - 1]) / (widths[i - 1] + widths[i]);
  return result;
}

function slopes(y: Matrix, gaps: Matrix): Matrix {
  const last = y.rows - 1;
  if (!y.isComplex && !gaps.isComplex && last > 0) {
    return Matrix.column(realSlopes(y.re, gaps.re));
  }
  return Matrix.from(y.rows, 1, (i) => {
    const span = add(i > 0 ? gaps.at(i - 1) : ZERO, i < last ? gaps.at(i) : ZERO);
    return last === 0 ? ZERO : div(sub(y.at(Math.min(i + 1, last)), y.at(Math.max(i - 1, 0))), span);
  });
}

/** Central differences of a function, at points that are the rows of `at`. */
function functionGradient(fn: Value, [at, ...steps]: readonly Value[], call: Call): Value[] {
  const { runtime } = call;
  const [f, points] = [p.callable("F").check(fn, call), p.numeric("X0").check(at ?? EMPTY, call)];
  const coordinates = isVector(points)
    ? [points]
    : Array.from({ length: points.columns }, (_, j) => indexParen(points, [COLON, j + 1]));
  return coordinates.map((x, k) => {
    const step = steps.at(steps.length === 1 ? 0 : k) ?? 1;
    const [ahead, behind] = (["+", "-"] as const).map(
      (sign) => f(coordinates.with(k, binaryOperation(sign, x, step, runtime)), 1)[0] ?? EMPTY,
    );
    return binaryOperation(
      "./",
      binaryOperation("-", ahead, behind, runtime),
      binaryOperation("*", 2, step, runtime),
      runtime,
    );
  });
}

export const gradient = builtin({
  name: "gradient",
  usage: [
    "DX = gradient (M)",
    "[DX, DY, ...] = gradient (M)",
    "... = gradient (M, S)",
    "... = gradient (M, X, Y, ...)",
    "... = gradient (F, X0, S)",
  ],
  help: "Estimate the derivatives of sampled data, or of the function F at X0, by central differences. S is the spacing; X, Y and so on are spacings or coordinates.",
  params: [p.anyValue("M"), p.rest(p.anyValue("S"))],
  outputs: Infinity,
  run([value, spacings], call) {
    if (!isArrayValue(value) || isChar(value)) return functionGradient(value, spacings, call);
    const m = p.numeric("M").check(value, call);
    const wanted = directions(m, spacings, call).slice(0, Math.max(call.nargout, 1));
    return wanted.map(([lanes, gaps]) => mapLanes(m, lanes, lanes.length, (y, lane) => slopes(y, gaps(lane))));
  },
});

/** Second differences, continued linearly to the ends. */
function curvatures(y: Matrix, gaps: Matrix): Matrix {
  const last = y.rows - 1;
  const secant = (i: number): Complex => div(sub(y.at(i + 1), y.at(i)), gaps.at(i));
  const inner = (i: number): Complex => div(scaled(sub(secant(i), secant(i - 1)), 2), add(gaps.at(i - 1), gaps.at(i)));
  const outer = (near: number, far: number, reach: Complex, span: Complex): Complex =>
    add(inner(near), mul(sub(inner(near), inner(far)), div(reach, span)));
  if (!y.isComplex && !gaps.isComplex && last >= 3) {
    const [to, from, widths] = [new Float64Array(y.rows), y.re, gaps.re];
    for (let i = 1; i < last; i++)
      to[i] =
        (((from[i + 1] - from[i]) / widths[i] - (from[i] - from[i - 1]) / widths[i - 1]) * 2) /
        (widths[i - 1] + widths[i]);
    to[0] = outer(1, 2, gaps.at(0), gaps.at(1)).re;
    to[last] = outer(last - 1, last - 2, gaps.at(last - 1), gaps.at(last - 2)).re;
    return Matrix.column(to);
  }
  return Matrix.from(y.rows, 1, (i) => {
    if (last < 3) return last < 2 ? ZERO : inner(1);
    if (i === 0) return outer(1, 2, gaps.at(0), gaps.at(1));
    return i === last ? outer(last - 1, last - 2, gaps.at(last - 1), gaps.at(last - 2)) : inner(i);
  });
}

export const del2 = builtin({
  name: "del2",
  usage: ["L = del2 (M)", "L = del2 (M, H)", "L = del2 (M, DX, DY, ...)"],
  help: "Estimate the Laplacian of sampled data, divided by twice the number of dimensions. H is the spacing; DX, DY and so on are spacings or coordinates.",
  params: [p.numeric("M"), p.rest(p.anyValue("H"))],
  run([m, spacings], call) {
    const terms: Value[] = directions(m, spacings, call).map(([lanes, gaps]) =>
      mapLanes(m, lanes, lanes.length, (y, lane) => curvatures(y, gaps(lane))),
    );
    return binaryOperation(
      "/",
      terms.reduce((sum, term) => binaryOperation("+", sum, term, call.runtime)),
      2 * m.dims.length,
      call.runtime,
    );
  },
});

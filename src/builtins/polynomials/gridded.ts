/** Interpolation on grids of several dimensions, as products of the one-dimensional methods. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { monotoneSlopes, parabolicSlopes, piecesOf, type SlopeRule, splineSlopes } from "../../numeric/piecewise.js";
import { copyStrided, Lanes } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  type Dims,
  NA,
  type NumArray,
  type Value,
  allocate,
  countOf,
  floatClassOf,
  isComplex,
  isText,
  isVector,
  notImplemented,
  realParts,
  sameDims,
  stridesOf,
  toNumber,
} from "../../values/index.js";

const SLOPES: Readonly<Record<string, SlopeRule | undefined>> = {
  cubic: parabolicSlopes,
  pchip: monotoneSlopes,
  spline: splineSlopes,
};
/** A cubic needs 4^N terms at each point. */
const MOST_DIMENSIONS = 10;

/** The values, and for a cubic method their derivatives by each set of dimensions, listed by the bits of that set. */
function tables(
  values: Float64Array,
  dims: Dims,
  axes: readonly Float64Array[],
  rule: SlopeRule | undefined,
): Float64Array[] {
  const all = [values];
  axes.forEach((axis, d) => {
    const lanes = new Lanes(dims, d);
    if (rule)
      all.push(
        ...all.map((table) =>
          lanes.map(table, lanes.length, (slopes: Float64Array, lane) => slopes.set(rule(axis, lane))),
        ),
      );
  });
  return all;
}

/** Writes from `at` on, for the cell's two ends, the weights of their values and then of their slopes. */
function setWeights(weights: Float64Array, at: number, method: string, t: number, width: number): void {
  if (method === "linear" || method === "nearest") {
    weights[at] = method === "linear" ? 1 - t : Number(t < 0.5);
    weights[at + 1] = method === "linear" ? t : Number(t >= 0.5);
    return;
  }
  weights[at] = (1 + 2 * t) * (1 - t) ** 2;
  weights[at + 1] = t * t * (3 - 2 * t);
  weights[at + 2] = width * t * (1 - t) ** 2;
  weights[at + 3] = width * t * t * (t - 1);
}

interface Query {
  readonly dims: Dims;
  /** A list for each dimension, with an entry for each point. */
  readonly coordinates: readonly Float64Array[];
}

function interpolate(
  v: NumArray,
  axes: readonly Float64Array[],
  query: Query,
  method: string,
  outside: Float64Array | null,
  call: Call,
): Matrix {
  const dims = axes.map(({ length }) => length);
  const [strides, cells] = [stridesOf(dims), axes.map((axis, d) => piecesOf(axis, query.coordinates[d]))];
  const terms = SLOPES[method] ? 4 : 2;
  const planes = [...toMatrix(v).planes];
  if (planes.length === 1 && outside?.length === 2) planes.push(new Float64Array(v.numel));
  const [re, im] = planes.map((plane, part) => {
    const data = tables(plane, dims, axes, SLOPES[method]);
    const weights = new Float64Array(4 * axes.length);
    // Each level of the sum leaves its result here, since V8 would box one that it returns.
    const sums = new Float64Array(axes.length);
    const blend = (d: number, table: number, at: number): void => {
      let sum = 0;
      for (let k = 0; k < terms; k++) {
        const weight = weights[4 * d + k];
        if (weight === 0) continue;
        const next = table | ((k >> 1) << d);
        const place = at + (k & 1) * strides[d];
        if (d + 1 < axes.length) blend(d + 1, next, place);
        sum += weight * (d + 1 < axes.length ? sums[d + 1] : data[next][place]);
      }
      sums[d] = sum;
    };
    const result = allocate("double", countOf(query.dims));
    for (let point = 0; point < result.length; point++) {
      if (point % 4096 === 0) call.runtime.poll();
      let corner = 0;
      let d = 0;
      for (; d < axes.length; d++) {
        const axis = axes[d];
        const x = query.coordinates[d][point];
        if (outside && !((x - axis[0]) * (x - axis[axis.length - 1]) <= 0)) break;
        const cell = cells[d][point];
        const width = axis[cell + 1] - axis[cell];
        setWeights(weights, 4 * d, method, (x - axis[cell]) / width, width);
        corner += cell * strides[d];
      }
      if (d === axes.length) {
        blend(0, 0, corner);
        result[point] = sums[0];
      } else if (outside && part < outside.length) result[point] = outside[part];
    }
    return result;
  });
  return Matrix.column(re, im);
}

function gridQuery(axes: readonly Float64Array[]): Query {
  const dims = axes.map(({ length }) => length);
  const coordinates = axes.map((axis, along) => {
    const all = allocate("double", countOf(dims));
    copyStrided(
      all,
      axis,
      dims,
      dims.map((_, d) => Number(d === along)),
    );
    return all;
  });
  return { dims, coordinates };
}

/** Arrays of one size are scattered points. Vectors that differ in shape span a grid. */
function queryOf(points: readonly NumArray[], call: Call): Query {
  const coordinates = points.map(realParts);
  if (points.every(({ dims }) => sameDims(dims, points[0].dims))) return { dims: points[0].dims, coordinates };
  if (!points.every(isVector))
    throw call.error("the coordinates of the points must be vectors, or arrays of equal size");
  return gridQuery(coordinates);
}

/** The coordinates along dimension d, from a vector of them or from a whole grid. */
function axisOf(given: NumArray | undefined, dims: Dims, d: number, call: Call): Float64Array {
  if (given && (isVector(given) ? given.numel !== dims[d] : !sameDims(given.dims, dims)))
    throw call.error("the coordinates must match the dimensions of the values");
  const [all, stride] = [given && realParts(given), !given || isVector(given) ? 1 : stridesOf(dims)[d]];
  const axis = Float64Array.from(positions(dims[d]), (k) => (all ? all[k * stride] : k + 1));
  if (axis.some((x, k) => k > 0 && !((x - axis[k - 1]) * (axis[1] - axis[0]) > 0)))
    throw call.error("the coordinates must be strictly monotonic");
  return axis;
}

/** The real and imaginary parts of the result outside the grid, or null where the outer cells are carried on. */
function outsideValue(given: Value | undefined, v: NumArray, extrapolates: boolean, call: Call): Float64Array | null {
  if (given === undefined) return extrapolates ? null : new Float64Array(isComplex(v) ? 2 : 1).fill(NA);
  const value = p.numeric("EXTRAPVAL", "a numeric scalar").check(given, call);
  if (value.numel !== 1) throw call.error("EXTRAPVAL must be a numeric scalar");
  return Float64Array.from(toMatrix(value).planes, (plane) => plane[0]);
}

/** `rank` is undefined where the arguments decide it. Otherwise the first two coordinates are those of `meshgrid`. */
function interpolateArguments(args: readonly Value[], rank: number | undefined, call: Call): Value {
  const word = args.findIndex(isText);
  const [given, options] = word < 0 ? [args, []] : [args.slice(0, word), args.slice(word)];
  const named =
    options.length > 0 ? p.text("METHOD").check(options[0], call).toLowerCase().replace(/^\*/, "") : "linear";
  if (!["linear", "nearest", ...Object.keys(SLOPES)].includes(named))
    throw call.error(`unrecognized interpolation method '${named}'`);
  if (options.length > 2 || given.length === 0) throw call.usageError();
  const arrays = given.map((each) => p.numeric("the coordinates and values").check(each, call));
  const rankOf = (array: NumArray): number => rank ?? (isVector(array) ? 1 : array.dims.length);
  const hasAxes =
    arrays.length > 2 &&
    arrays.length % 2 === 1 &&
    rankOf(arrays[arrays.length >> 1]) === arrays.length >> 1 &&
    rankOf(arrays[0]) !== arrays.length - 1;
  const coordinates = hasAxes ? arrays.splice(0, arrays.length >> 1) : [];
  const [v, ...points] = arrays;
  const dims = rankOf(v) === 1 ? [v.numel] : v.dims;
  if (dims.length !== rankOf(v) || dims.some((size) => size < 2))
    throw call.error(`the values must be a ${rankOf(v)}-D array with at least 2 points in each dimension`);
  if (dims.length > MOST_DIMENSIONS) notImplemented(`interpolation in more than ${MOST_DIMENSIONS} dimensions`);
  const refines = points.length === 0 || (points.length === 1 && dims.length > 1 && points[0].numel === 1);
  if (!refines && points.length !== dims.length) throw call.usageError();
  if (rank !== undefined) for (const list of [coordinates, points]) list.unshift(...list.splice(1, 1));
  const axes = dims.map((_, d) => axisOf(coordinates[d], dims, d, call));
  const parts = 2 ** (refines && points.length > 0 ? p.nonNegativeInteger("N").check(toNumber(points[0]), call) : 1);
  const query = refines
    ? gridQuery(dims.map((size) => allocate("double", (size - 1) * parts + 1).map((_, k) => 1 + k / parts)))
    : queryOf(points, call);
  const outside = outsideValue(options.at(1), v, named === "spline", call);
  return fromMatrix(
    floatClassOf(...given),
    interpolate(v, axes, query, named, outside, call),
    query.dims.length === 1 ? [1, query.dims[0]] : query.dims,
  );
}

function gridded(name: string, rank: number | undefined, axes: string, points: string, layout: string): Builtin {
  return builtin({
    name,
    usage: [
      `VI = ${name} (${axes}, V, ${points})`,
      `VI = ${name} (V, ${points})`,
      `VI = ${name} (V, N)`,
      `VI = ${name} (..., METHOD, EXTRAPVAL)`,
    ],
    help: `Interpolate the values V on a grid like that of ${layout}, at given points or after halving its cells N times. METHOD is linear, nearest, cubic, pchip or spline. Outside the grid the result is EXTRAPVAL, by default NA, though a spline is carried on.`,
    params: [p.anyValue("V"), p.rest(p.anyValue("XI"))],
    run: (_, call) => interpolateArguments(call.args, rank, call),
  });
}

export const griddedInterpolation = [
  gridded("interp2", 2, "X, Y", "XI, YI", "meshgrid"),
  gridded("interp3", 3, "X, Y, Z", "XI, YI, ZI", "meshgrid"),
  gridded("interpn", undefined, "X1, X2, ...", "Y1, Y2, ...", "ndgrid"),
];

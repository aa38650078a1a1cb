/** Evenly spaced points, and grids of them. */
import { builtin, p } from "../../interpreter/declare.js";
import { binaryOperation, makeRange, reshape, toCollection } from "../../operations/index.js";
import {
  type ArrayValue,
  type Collection,
  type Rounding,
  SCALAR_DIMS,
  type Value,
  allocate,
  convertClass,
  fail,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isComplex,
  isEmpty,
  isVector,
  numelOf,
  realParts,
  roundingOf,
  toNumber,
  unwrap,
  withSize,
} from "../../values/index.js";
import { collection, commonSize } from "./arguments.js";
import { tile } from "./repeating.js";

/** Steps inward from both ends, so that the points are symmetric. */
function fillSymmetric(points: Float64Array, start: number, end: number, round: Rounding): void {
  const last = points.length - 1;
  const step = round(round(end - start) / last);
  for (let i = 1; 2 * i < last; i++) {
    const distance = round(i * step);
    points[i] = start + distance;
    points[last - i] = end - distance;
  }
  if (last % 2 === 0) points[last / 2] = start === -end ? 0 : (start + end) / 2;
  points[0] = start;
  points[last] = end;
}

function spacedRows(starts: Float64Array, ends: Float64Array, count: number, round: Rounding): Float64Array {
  const rows = starts.length;
  const points = allocate("double", rows * count);
  if (points.length === 0) return points;
  if (rows === 1) {
    fillSymmetric(points, starts[0], ends[0], round);
    return points;
  }
  starts.forEach((start, row) => {
    const step = start === ends[row] ? 0 : round(round(ends[row] - start) / (count - 1));
    points[row] = start;
    for (let i = 1; i < count - 1; i++) points[row + i * rows] = start + round(i * step);
  });
  points.set(ends, (count - 1) * rows);
  return points;
}

export function linearSpace(start: Value, end: Value, count: number): ArrayValue {
  if (!isVector(start) || !isVector(end)) fail("linspace: START, END must be scalars or vectors");
  const cls = floatClassOf(start, end);
  const columns = [start, end].map((bound) => reshape(convertClass(bound, cls), [numelOf(bound), 1]));
  const [first, last] = commonSize(columns) ?? fail("linspace: vectors must be of equal length");
  const rows = numelOf(first);
  const round = roundingOf(cls);
  const re = spacedRows(realParts(first), realParts(last), count, round);
  if (!isComplex(first) && !isComplex(last)) return fromDoubles(cls, [rows, count], re);
  const [firstIm, lastIm] = [first, last].map((bound) => imaginaryParts(bound) ?? allocate("double", rows));
  return fromDoubles(cls, [rows, count], re, spacedRows(firstIm, lastIm, count, round));
}

const pointCount = p.paramKind<number>("a scalar", (value) => {
  if (!isArrayValue(value) || numelOf(value) > 1) return undefined;
  return isEmpty(value) ? 1 : Math.max(Math.trunc(toNumber(value)), 0) || 0;
});

export const linspace = builtin({
  name: "linspace",
  usage: ["Y = linspace (START, END)", "Y = linspace (START, END, N)"],
  help: "Make a row of N evenly spaced points from START to END, 100 by default. Vectors of bounds give one row each.",
  params: [p.numeric("START"), p.numeric("END"), p.optional(pointCount("N"), 100)],
  run: ([start, end, count]) => linearSpace(start, end, count),
});

export const logspace = builtin({
  name: "logspace",
  usage: ["Y = logspace (A, B)", "Y = logspace (A, B, N)"],
  help: "Make a row of N points from 10^A to 10^B with a constant ratio, 50 by default. If B is pi, they end at pi.",
  params: [p.numeric("A"), p.numeric("B"), p.optional(pointCount("N"), 50)],
  run([start, end, count], call) {
    if (start.numel !== 1 || end.numel !== 1) throw call.error("arguments A, B, and N must be scalars");
    const last = unwrap(end) === Math.PI ? Math.log10(Math.PI) : end;
    return binaryOperation(".^", 10, linearSpace(start, last, count), call.runtime);
  },
});

export const colon = builtin({
  name: "colon",
  usage: ["R = colon (BASE, LIMIT)", "R = colon (BASE, INCREMENT, LIMIT)"],
  help: "Make the range BASE:LIMIT or BASE:INCREMENT:LIMIT.",
  params: [p.anyValue("BASE"), p.anyValue("INCREMENT"), p.optional(p.anyValue("LIMIT"))],
  run: ([base, second, third], { runtime }) =>
    makeRange(base, third === undefined ? 1 : second, third ?? second, runtime),
});

/** One array per axis, in which that axis runs along its own dimension. */
function grids(axes: readonly Collection[], wanted: number): Value[] {
  const dims = axes.map((axis) => axis.numel);
  return axes.slice(0, Math.max(wanted, 1)).map((axis, d) => {
    const line = reshape(axis, withSize(SCALAR_DIMS, d, axis.numel));
    return tile(toCollection(line), dims.with(d, 1));
  });
}

export const meshgrid = builtin({
  name: "meshgrid",
  usage: ["[XX, YY] = meshgrid (X, Y)", "[XX, YY, ZZ] = meshgrid (X, Y, Z)", "[XX, YY, ...] = meshgrid (X)"],
  help: "Make the coordinates of a grid, with X running along the rows and Y down the columns.",
  params: [collection("X"), p.optional(collection("Y")), p.optional(collection("Z"))],
  outputs: 3,
  run([x, y = x, z], call) {
    const axes = z !== undefined || call.nargout > 2 ? [y, x, z ?? y] : [y, x];
    if (!axes.every(isVector)) throw call.error(`${axes.length > 2 ? "X, Y, and Z" : "X and Y"} must be vectors`);
    const [yy, xx, ...zz] = grids(axes, 3);
    return [xx, yy, ...zz];
  },
});

export const ndgrid = builtin({
  name: "ndgrid",
  usage: ["[Y1, Y2, ...] = ndgrid (X1, X2, ...)", "[Y1, Y2, ...] = ndgrid (X)"],
  help: "Make the coordinates of a grid in any number of dimensions, with the Nth vector running along the Nth of them.",
  params: [collection("X1"), p.rest(collection("X2"))],
  outputs: Infinity,
  run([first, others], call) {
    const axes = [first, ...(others.length > 0 ? others : Array.from({ length: call.nargout - 1 }, () => first))];
    if (axes.length < call.nargout) throw call.error("wrong number of input arguments");
    if (!axes.every((axis) => isVector(axis) || isEmpty(axis))) throw call.error("arguments must be vectors");
    return grids(axes, call.nargout);
  },
});

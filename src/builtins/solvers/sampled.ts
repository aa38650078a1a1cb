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

/** The width of the gap after element i of a lane. */
type Gap = (i: number, lane: number) => Complex;

/** From one spacing, from the coordinates along the lanes, or from a coordinate for every element. */
function gapsOf(x: NumArray | undefined, lanes: Lanes, call: Call): Gap {
  const points = toMatrix(x ?? 1);
  if (x === undefined || x.numel === 1) return () => points.at(0);
  if (isVector(x) && x.numel === lanes.length) return (i) => sub(points.at(i + 1), points.at(i));
  if (!sameDims(x.dims, lanes.dims))
    throw call.error(isVector(x) ? "length of X and length of Y along DIM must match" : "X and Y must have same shape");
  return (i, lane) =>
    sub(points.at(lanes.start(lane) + (i + 1) * lanes.stride), points.at(lanes.start(lane) + i * lanes.stride));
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
      const gap = gapsOf(x, lanes, call);
      const areas = (lane: Matrix, index: number): Matrix => {
        let total = ZERO;
        return Matrix.from(lane.rows, 1, (i) =>
          i === 0 ? ZERO : scaled((total = add(total, mul(gap(i - 1, index), add(lane.at(i - 1), lane.at(i))))), 0.5),
        );
      };
      if (cumulative) return mapLanes(y, lanes, lanes.length, areas, floatClassOf(x, y));
      return reduceLanes(
        y,
        lanes,
        (lane, index) => (lane.rows === 0 ? 0 : areas(lane, index).at(lane.rows - 1)),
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
function directions(m: NumArray, spacings: readonly Value[], call: Call): [Lanes, Gap][] {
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

function slopes(y: Matrix, lane: number, gap: Gap): Matrix {
  const last = y.rows - 1;
  return Matrix.from(y.rows, 1, (i) => {
    const span = add(i > 0 ? gap(i - 1, lane) : ZERO, i < last ? gap(i, lane) : ZERO);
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
    return wanted.map(([lanes, gap]) => mapLanes(m, lanes, lanes.length, (y, lane) => slopes(y, lane, gap)));
  },
});

/** Second differences, continued linearly to the ends. */
function curvatures(y: Matrix, lane: number, gap: Gap): Matrix {
  const last = y.rows - 1;
  const secant = (i: number): Complex => div(sub(y.at(i + 1), y.at(i)), gap(i, lane));
  const inner = (i: number): Complex =>
    div(scaled(sub(secant(i), secant(i - 1)), 2), add(gap(i - 1, lane), gap(i, lane)));
  const outer = (near: number, far: number, reach: Complex, span: Complex): Complex =>
    add(inner(near), mul(sub(inner(near), inner(far)), div(reach, span)));
  return Matrix.from(y.rows, 1, (i) => {
    if (last < 3) return last < 2 ? ZERO : inner(1);
    if (i === 0) return outer(1, 2, gap(0, lane), gap(1, lane));
    return i === last ? outer(last - 1, last - 2, gap(last - 1, lane), gap(last - 2, lane)) : inner(i);
  });
}

export const del2 = builtin({
  name: "del2",
  usage: ["L = del2 (M)", "L = del2 (M, H)", "L = del2 (M, DX, DY, ...)"],
  help: "Estimate the Laplacian of sampled data, divided by twice the number of dimensions. H is the spacing; DX, DY and so on are spacings or coordinates.",
  params: [p.numeric("M"), p.rest(p.anyValue("H"))],
  run([m, spacings], call) {
    const terms: Value[] = directions(m, spacings, call).map(([lanes, gap]) =>
      mapLanes(m, lanes, lanes.length, (y, lane) => curvatures(y, lane, gap)),
    );
    return binaryOperation(
      "/",
      terms.reduce((sum, term) => binaryOperation("+", sum, term, call.runtime)),
      2 * m.dims.length,
      call.runtime,
    );
  },
});

/** Distances, angles and coordinates in the plane and in space. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { atan2 } from "../../numeric/circular.js";
import { hypotenuse, hypotenuseOf, modulus } from "../../numeric/elementary.js";
import { Lanes, reshape, sliceAlong } from "../../operations/index.js";
import {
  EMPTY,
  type Value,
  dimsOf,
  fail,
  floatClassOf,
  fromDoubles,
  isNumeric,
  isVector,
  numelOf,
  realParts,
  sameDims,
} from "../../values/index.js";
import { commonSize } from "../arrays/arguments.js";
import { magnitudesIfComplex } from "./mapping.js";
import { combineFloats, numbers } from "./pairs.js";

type Apply = (fn: string, ...args: Value[]) => Value;

function distance(a: Value, b: Value): Value {
  const [x, y] = [a, b].map(magnitudesIfComplex);
  return combineFloats("hypot", x, y, hypotenuse, hypotenuseOf);
}

/** The plain formula, which rounds as Octave's transforms do. */
function radius(axes: readonly Value[], apply: Apply): Value {
  return apply(
    "sqrt",
    axes.map((axis) => apply("times", axis, axis)).reduce((sum, square) => apply("plus", sum, square)),
  );
}

export const hypot = builtin({
  name: "hypot",
  usage: ["H = hypot (X, Y, ...)"],
  help: "Compute sqrt (abs (X).^2 + abs (Y).^2 + ...) without overflow on the way.",
  params: [numbers("X"), numbers("Y"), p.rest(numbers("Z"))],
  scalars: hypotenuse,
  run: (_, { args }) => args.reduce(distance),
});

function arcTangent(name: string, unit: string, angle: (y: number, x: number) => number): Builtin {
  return builtin({
    name,
    usage: [`A = ${name} (Y, X)`],
    help: `Return the angle from the positive x axis to the point (X, Y), in ${unit}.`,
    params: [numbers("Y"), numbers("X")],
    scalars: angle,
    run([y, x], call) {
      if (y.isComplex || x.isComplex) throw call.error("not defined for complex numbers");
      return combineFloats(name, y, x, angle);
    },
  });
}

export const arcTangents = [
  arcTangent("atan2", "radians from -pi to pi", atan2),
  arcTangent("atan2d", "degrees from -180 to 180", (y, x) => (180 / Math.PI) * atan2(y, x)),
];

/** The coordinates as arrays of one size, from one argument each or from the columns of a matrix. */
function coordinates(names: readonly string[], fewest: number, call: Call): Value[] {
  const { args } = call;
  if (args.length === 1) {
    const points = isVector(args[0]) ? reshape(args[0], [1, numelOf(args[0])]) : args[0];
    const [, count, ...pages] = dimsOf(points);
    if (!isNumeric(points) || pages.length > 0 || count < fewest || count > 3) {
      const sizes = fewest === 2 ? "2- or 3" : "3";
      throw call.error(`matrix input must be a ${sizes}-element vector or a ${sizes}-column array`);
    }
    return names.slice(0, count).map((_, column) => sliceAlong(points, 1, column + 1));
  }
  if (args.length < fewest) throw call.usageError();
  const listed = names.slice(0, args.length).join(", ");
  if (!args.every(isNumeric)) throw call.error(`${listed} must be numeric arrays or scalars`);
  return commonSize(args) ?? fail(`${call.name}: ${listed} must be the same size or scalars`);
}

function transform(
  name: string,
  from: string,
  to: string,
  help: string,
  convert: (given: Value[], apply: Apply) => Value[],
): Builtin {
  const fewest = name.includes("pol") ? 2 : 3;
  const planar = (list: string): string => list.replace(/, Z$/, "");
  return builtin({
    name,
    usage: [
      ...(fewest === 2 ? [`[${planar(to)}] = ${name} (${planar(from)})`] : []),
      `[${to}] = ${name} (${from})`,
      `[...] = ${name} (POINTS)`,
    ],
    help: `${help} POINTS has one row per point.`,
    params: [p.anyValue("X"), p.optional(p.anyValue("Y")), p.optional(p.anyValue("Z"))],
    outputs: 3,
    run: (_, call) => convert(coordinates(from.split(", "), fewest, call), call.runtime.call.bind(call.runtime)),
  });
}

export const transforms = [
  transform(
    "cart2pol",
    "X, Y, Z",
    "THETA, R, Z",
    "Convert Cartesian coordinates to polar or cylindrical ones.",
    ([x, y, z = EMPTY], apply) => [apply("atan2", y, x), radius([x, y], apply), z],
  ),
  transform(
    "pol2cart",
    "THETA, R, Z",
    "X, Y, Z",
    "Convert polar or cylindrical coordinates to Cartesian ones.",
    ([theta, r, z = EMPTY], apply) => [
      apply("times", r, apply("cos", theta)),
      apply("times", r, apply("sin", theta)),
      z,
    ],
  ),
  transform(
    "cart2sph",
    "X, Y, Z",
    "THETA, PHI, R",
    "Convert Cartesian coordinates to azimuth, elevation and radius.",
    ([x, y, z], apply) => [apply("atan2", y, x), apply("atan2", z, radius([x, y], apply)), radius([x, y, z], apply)],
  ),
  transform(
    "sph2cart",
    "THETA, PHI, R",
    "X, Y, Z",
    "Convert azimuth, elevation and radius to Cartesian coordinates.",
    ([theta, phi, r], apply) => [
      apply("times", r, apply("cos", phi), apply("cos", theta)),
      apply("times", r, apply("cos", phi), apply("sin", theta)),
      apply("times", r, apply("sin", phi)),
    ],
  ),
];

export const polyarea = builtin({
  name: "polyarea",
  usage: ["A = polyarea (X, Y)", "A = polyarea (X, Y, DIM)"],
  help: "Return the area of the polygon whose corners are listed in X and Y. Matrices give one polygon per column.",
  params: [p.realArray("X"), p.realArray("Y"), p.optional(p.dimension("DIM"))],
  run([x, y, dim], call) {
    if (!sameDims(x.dims, y.dims)) throw call.error("X and Y must have the same shape");
    const lanes = new Lanes(x.dims, dim);
    const heights = realParts(y);
    const areas = lanes.reduce(realParts(x), (corners, lane) => {
      const height = (i: number): number => heights[lanes.start(lane) + modulus(i, lanes.length) * lanes.stride];
      return Math.abs(corners.reduce((sum, corner, i) => sum + corner * (height(i + 1) - height(i - 1)), 0)) / 2;
    });
    return fromDoubles(floatClassOf(x, y), lanes.dimsWith(1), areas);
  },
});

/** Derivatives of vector fields that are sampled on a grid. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { indexParen, reshape } from "../../operations/index.js";
import { COLON, type NumArray, type Value, isVector, numelOf, sameDims } from "../../values/index.js";

/** A field in two or three dimensions, with `slopes[i][j]` the derivative of component `i` along axis `j`. */
interface Field {
  readonly components: readonly NumArray[];
  readonly slopes: readonly (readonly Value[])[];
}

/** The positions along axis `axis`, from a grid as `meshgrid` makes it or from a vector. */
function axisPoints(grid: NumArray, axis: number): Value {
  if (isVector(grid)) return grid;
  return indexParen(
    grid,
    grid.dims.map((_, d) => (d === [1, 0, 2][axis] ? COLON : 1)),
  );
}

function readField(arrays: readonly NumArray[], call: Call): Field {
  if (![2, 3, 4, 6].includes(arrays.length)) throw call.usageError();
  const rank = arrays.length % 3 === 0 ? 3 : 2;
  const components = arrays.slice(-rank);
  const { dims } = components[0];
  if (dims.length !== rank || dims.some((size) => size < 2) || components.some((part) => !sameDims(part.dims, dims))) {
    throw call.error(`the components must be ${rank}-D arrays of the same size`);
  }
  const axes = arrays.slice(0, -rank).map((grid, axis) => {
    const points = axisPoints(grid, axis);
    if (numelOf(points) !== dims[[1, 0, 2][axis]]) throw call.error("the coordinates must match the size of the field");
    return reshape(points, [1, numelOf(points)]);
  });
  const gradient = call.runtime.callable("gradient");
  return { components, slopes: components.map((part) => gradient([part, ...axes], rank)) };
}

export const divergence = builtin({
  name: "divergence",
  usage: [
    "DIV = divergence (FX, FY)",
    "DIV = divergence (FX, FY, FZ)",
    "DIV = divergence (X, Y, FX, FY)",
    "DIV = divergence (X, Y, Z, FX, FY, FZ)",
  ],
  help: "Estimate the divergence of a vector field from its components on a grid, whose spacing is 1 unless coordinates are given.",
  params: [p.rest(p.numeric("each argument"))],
  run([arrays], call) {
    const { slopes } = readField(arrays, call);
    return call.runtime.call("plus", ...slopes.map((row, i) => row[i]));
  },
});

export const curl = builtin({
  name: "curl",
  usage: [
    "[CZ, V] = curl (FX, FY)",
    "[CX, CY, CZ, V] = curl (FX, FY, FZ)",
    "[...] = curl (X, Y, ..., FX, FY, ...)",
    "V = curl (...)",
  ],
  help: "Estimate the curl of a vector field from its components on a grid, and its angular velocity V. A single output is V.",
  params: [p.rest(p.numeric("each argument"))],
  outputs: 4,
  run([arrays], call) {
    const { runtime } = call;
    const { components, slopes } = readField(arrays, call);
    const twist = (i: number, j: number): Value => runtime.call("minus", slopes[j][i], slopes[i][j]);
    const dot = (a: readonly Value[], b: readonly Value[]): Value =>
      runtime.call("plus", ...a.map((x, i) => runtime.call("times", x, b[i])));
    const isPlane = components.length === 2;
    const curls = isPlane ? [twist(0, 1)] : [twist(1, 2), twist(2, 0), twist(0, 1)];
    const along = isPlane
      ? curls[0]
      : runtime.call("rdivide", dot(curls, components), runtime.call("sqrt", dot(components, components)));
    const velocity = runtime.call("rdivide", along, 2);
    return call.nargout > 1 ? [...curls, velocity] : velocity;
  },
});

/** Thinning volumes, and drawing, colouring and shrinking the faces of meshes. */
import {
  COLON,
  EMPTY,
  type NumArray,
  Struct,
  type Value,
  charRow,
  columnVector,
  dimsOf,
  matrix,
  realParts,
  scalarStruct,
  sizeAlong,
  toArray,
  toNumber,
} from "../../values/index.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { indexParen } from "../../operations/index.js";
import { plotter } from "./request.js";
import { objectOf } from "./state.js";

export const reducevolume = builtin({
  name: "reducevolume",
  usage: [
    "[NX, NY, NZ, NV] = reducevolume (V, R)",
    "[NX, NY, NZ, NV] = reducevolume (X, Y, Z, V, R)",
    "NV = reducevolume (...)",
  ],
  help: "Keep every R-th point of a volume. R may have one step for each of x, y and z.",
  params: [p.rest(p.realArray("each argument"))],
  outputs: 4,
  run([args], call) {
    if (args.length !== 2 && args.length !== 5) throw call.usageError();
    const [volume, given] = args.slice(-2);
    const steps = [...realParts(given)];
    if ((steps.length !== 1 && steps.length !== 3) || !steps.every((step) => Number.isInteger(step) && step > 0))
      throw call.error("R must be one or three positive integers");
    if (volume.dims.length !== 3) throw call.error("data V must be a 3-dimensional array");
    const upTo = (dim: number, step: number): Value => call.runtime.call("colon", 1, step, sizeAlong(volume.dims, dim));
    // The rows of a volume run along y, and its columns along x.
    const kept = [1, 0, 2].map((axis, dim) => upTo(dim, steps[axis % steps.length]));
    const axes = args.length === 5 ? args.slice(0, 3) : [1, 0, 2].map((dim) => toArray(upTo(dim, 1)));
    const grids = axes.every(({ dims }) => dims.length === 3) ? axes : call.runtime.callable("meshgrid")(axes, 3);
    if (grids.some((grid) => dimsOf(grid).join() !== volume.dims.join())) throw call.error("X, Y, Z, and V must match");
    return (call.nargout < 2 ? [volume] : [...grids, volume]).map((array) => indexParen(array, kept));
  },
});

/** Gives each face corners of its own, moved towards its centre until its area is `factor` times what it was. */
function shrunk(
  faces: NumArray,
  vertices: NumArray,
  factor: number,
  call: Call,
): { faces: Value; vertices: Value; order: Value } {
  const { rows: count, columns: corners } = faces;
  const [indices, points] = [realParts(faces), realParts(vertices)];
  if (!indices.every((index) => Number.isInteger(index) && index >= 1 && index <= vertices.rows))
    throw call.error("each corner of a face must be the number of a vertex");
  const order = indices.map((_, k) => indices[Math.floor(k / corners) + (k % corners) * count]);
  const moved = new Float64Array(order.length * vertices.columns);
  for (let axis = 0; axis < vertices.columns; axis++) {
    for (let start = 0; start < order.length; start += corners) {
      const old = order.slice(start, start + corners).map((index) => points[index - 1 + axis * vertices.rows]);
      const centre = old.reduce((sum, x) => sum + x) / corners;
      moved.set(
        old.map((x) => centre + Math.sqrt(factor) * (x - centre)),
        start + axis * order.length,
      );
    }
  }
  return {
    faces: matrix(
      faces.dims,
      indices.map((_, k) => (k % count) * corners + Math.floor(k / count) + 1),
    ),
    vertices: matrix([order.length, vertices.columns], moved),
    order: columnVector(order),
  };
}

export const shrinkfaces = builtin({
  name: "shrinkfaces",
  usage: ["shrinkfaces (PATCH, FACTOR)", "NFV = shrinkfaces (FV, FACTOR)", "[NF, NV] = shrinkfaces (F, V, FACTOR)"],
  help: "Shrink each face of a patch, or of a struct with faces and vertices, to FACTOR times its area, by default 0.3.",
  params: [p.anyValue("P"), p.optional(p.anyValue("V")), p.optional(p.anyValue("SF"))],
  outputs: 2,
  run([first], call) {
    const { runtime, nargout } = call;
    const isPatch = objectOf(runtime, first, "patch") !== undefined;
    const args = [...call.args];
    const field = (name: string): Value =>
      first instanceof Struct ? (first.get(name) ?? EMPTY) : runtime.call("get", first, charRow(name));
    if (isPatch || first instanceof Struct) args.splice(0, 1, field("faces"), field("vertices"));
    if (args.length < 2 || args.length > 3) throw call.usageError();
    const factor = p.realScalar("SF").check(args[2] ?? 0.3, call);
    if (!(factor > 0)) throw call.error("scale factor must be a positive scalar");
    const [oldFaces, oldVertices] = args.slice(0, 2).map((arg) => p.realArray("F and V").check(arg, call));
    const { faces, vertices, order } = shrunk(oldFaces, oldVertices, factor, call);
    const colours = isPatch || first instanceof Struct ? field("facevertexcdata") : EMPTY;
    const isPerVertex = dimsOf(colours)[0] === oldVertices.rows;
    const result = scalarStruct({
      faces,
      vertices,
      facevertexcdata: isPerVertex ? indexParen(colours, [order, COLON]) : colours,
    });
    if (nargout === 0 && isPatch) return void runtime.callable("set")([first, result], 0);
    return nargout === 2 ? [faces, vertices] : result;
  },
});

const TETRAHEDRON_FACES = matrix([4, 3], [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]);

export const tetramesh = plotter({
  name: "tetramesh",
  usage: ["H = tetramesh (T, X)", "H = tetramesh (T, X, C, PROPERTY, VALUE, ...)"],
  help: "Draw the tetrahedra whose corners are the rows of X that each row of T names. C picks their colours from the colour map.",
  run(request, call) {
    const { runtime } = call;
    const [tetrahedra, points, shades] = request.takeData(2, 3).map((data) => toArray(data));
    if (tetrahedra.columns !== 4) throw call.error("T must be an N-by-4 matrix");
    if (points.columns !== 3) throw call.error("X must be an N-by-3 matrix");
    if (shades && shades.numel !== tetrahedra.rows) throw call.error("C must have the same number of elements as T");
    const map = runtime.call("colormap");
    const { handle } = request.newPlot({ view: [-37.5, 30] });
    const patches = Array.from({ length: tetrahedra.rows }, (_, k) => {
      const shade = shades ? realParts(shades)[k] : Math.floor((k * dimsOf(map)[0]) / tetrahedra.rows) + 1;
      const shape = scalarStruct({
        faces: TETRAHEDRON_FACES,
        vertices: indexParen(points, [indexParen(tetrahedra, [k + 1, COLON]), COLON]),
        facecolor: indexParen(map, [shade, COLON]),
      });
      return toNumber(runtime.call("patch", handle, shape, ...request.args));
    });
    return columnVector(patches);
  },
});

export const isocolors = builtin({
  name: "isocolors",
  usage: [
    "CDATA = isocolors (C, VERTICES)",
    "CDATA = isocolors (X, Y, Z, C, VERTICES)",
    "CDATA = isocolors (X, Y, Z, R, G, B, VERTICES)",
    "isocolors (..., PATCH)",
  ],
  help: "Interpolate a volume of colour values, or three of red, green and blue, at vertices. X, Y and Z may be left out. Without an output, colour the patch.",
  params: [p.rest(p.realArray("each argument"))],
  run([args], call) {
    const { runtime } = call;
    if (![2, 4, 5, 7].includes(args.length)) throw call.usageError();
    const last = call.args[args.length - 1];
    const isPatch = objectOf(runtime, last, "patch") !== undefined;
    const vertices = isPatch ? runtime.call("get", last, charRow("vertices")) : last;
    if (dimsOf(vertices)[1] !== 3) throw call.error("last argument must be a vertex list or patch handle");
    const grid = args.length > 4 ? args.slice(0, 3) : [];
    const points = [1, 2, 3].map((axis) => indexParen(vertices, [COLON, axis]));
    const channels = args.slice(grid.length, -1).map((volume) => runtime.call("interp3", ...grid, volume, ...points));
    const colours = runtime.call("horzcat", ...channels);
    if (call.nargout > 0 || !isPatch) return colours;
    return void runtime.callable("set")([last, charRow("facevertexcdata"), colours], 0);
  },
});

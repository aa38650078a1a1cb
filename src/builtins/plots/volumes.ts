/** Fields that fill a box in three dimensions. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { levelSurface } from "../../numeric/isosurface.js";
import {
  type NumArray,
  type Value,
  columnVector,
  isText,
  isVector,
  makeText,
  matrix,
  notImplemented,
  numelOf,
  realParts,
  rowVector,
  scalarStruct,
} from "../../values/index.js";
import { plotter } from "./request.js";
import { counting } from "./series.js";
import { objectOf } from "./state.js";

function volumeOf(value: Value, call: Call): NumArray {
  const volume = p.realArray("V").check(value, call);
  if (volume.dims.length !== 3 || volume.dims.some((length) => length < 2))
    throw call.error("V must be a non-singleton 3-dimensional matrix");
  return volume;
}

/** Takes V or X, Y, Z, V off the arguments, and gives the coordinates as full grids. */
function takeField(args: Value[], call: Call): { volume: NumArray; grids: readonly Value[] } {
  const given = args.splice(0, args.length > 3 ? 3 : 0).map((arg) => p.realArray("X, Y and Z").check(arg, call));
  const volume = volumeOf(args.splice(0, 1)[0], call);
  const lengths = [1, 0, 2].map((dim) => volume.dims[dim]);
  if (given.length > 0 && given.every(({ dims }) => dims.join() === volume.dims.join()))
    return { volume, grids: given };
  if (given.some((side, k) => !isVector(side) || side.numel !== lengths[k]))
    throw call.error("X, Y and Z must match the size of V");
  const sides = given.length > 0 ? given : lengths.map((length) => rowVector(counting(length)));
  return { volume, grids: call.runtime.callable("meshgrid")(sides, 3) };
}

const inThreeColumns = (columns: readonly ArrayLike<number>[]): Value =>
  matrix([columns[0].length, 3], Float64Array.from(columns.flatMap((column) => Array.from(column))));

export const isosurface = plotter({
  name: "isosurface",
  usage: [
    "isosurface (X, Y, Z, V, LEVEL)",
    "FV = isosurface (V, LEVEL)",
    "[FACES, VERTICES, C] = isosurface (..., COLORS)",
  ],
  help: "Find the triangles on which a field has a level, or draw them. They come in another order than Octave's.",
  outputs: 3,
  run(request, call) {
    const { runtime, nargout } = call;
    const args = request.takeData(2, 6);
    const option = request.takeWord(/^(noshare|verbose)$/);
    if (option !== undefined) notImplemented(`the option "${option}" of isosurface`);
    if (args.length === 4 || request.args.length > 0) throw call.usageError();
    const { volume, grids } = takeField(args, call);
    const level = p.realScalar("ISO", "a scalar").check(args[0], call);
    const colors = args.at(1);
    if (colors !== undefined && numelOf(colors) !== volume.numel) throw call.error("COL must match the size of V");
    const { crossings, faces } = levelSurface(realParts(volume), volume.dims, level, () => runtime.poll());
    if (faces.length === 0) runtime.warn("", "isosurface: triangulation is empty");
    const sampled = (field: Value): number[] => {
      const values = realParts(field);
      return crossings.map(({ from, to, fraction }) => values[from] + fraction * (values[to] - values[from]));
    };
    const parts = new Map([
      ["faces", inThreeColumns([0, 1, 2].map((k) => faces.map((face) => face[k] + 1)))],
      ["vertices", inThreeColumns(grids.map(sampled))],
    ]);
    if (colors !== undefined || nargout === 0)
      parts.set("facevertexcdata", columnVector(colors === undefined ? crossings.map(() => level) : sampled(colors)));
    if (nargout > 0) return nargout === 1 ? scalarStruct(parts) : [...parts.values()];
    const { axes } = request;
    if (axes.children.length === 0) axes.set({ view: [-37.5, 30] });
    if (faces.length > 0) axes.add("patch", { ...Object.fromEntries(parts), facecolor: "flat" });
    return undefined;
  },
});

export const isonormals = plotter({
  name: "isonormals",
  usage: ["N = isonormals (X, Y, Z, V, VERTICES)", "isonormals (V, PATCH)", 'isonormals (..., "negate")'],
  help: "Return minus the gradient of a field at vertices, or store it with a patch. Octave's normals have other lengths.",
  outputs: 1,
  run(request, call) {
    const { runtime } = call;
    const args = request.takeData(2, 5);
    const sign = request.takeWord(/^negate$/) ? 1 : -1;
    if ((args.length !== 2 && args.length !== 5) || request.args.length > 0) throw call.usageError();
    const { volume, grids } = takeField(args, call);
    const patch = objectOf(runtime, args[0], "patch");
    const vertices = p.realArray("VERT").check(patch?.get("vertices") ?? args[0], call);
    if (vertices.numel === 0) return matrix([0, 3], new Float64Array(0));
    if (vertices.numel !== 3 * vertices.rows) throw call.error("VERT must have three columns, or be a patch");
    const [count, [rows, columns]] = [vertices.rows, volume.dims];
    const places = [0, 1, 2].map((k) => columnVector(realParts(vertices).slice(k * count, (k + 1) * count)));
    const sides = [rows, 1, rows * columns].map((stride, k) => {
      const grid = realParts(grids[k]);
      return rowVector(Array.from({ length: volume.dims[[1, 0, 2][k]] }, (_, i) => grid[i * stride]));
    });
    const slopes = runtime.callable("gradient")([matrix(volume.dims, realParts(volume)), ...sides], 3);
    const normals = inThreeColumns(
      slopes.map((slope) => realParts(runtime.call("interp3", ...sides, slope, ...places)).map((x) => sign * x)),
    );
    if (call.nargout === 0) patch?.set({ vertexnormals: normals });
    return normals;
  },
});

/** The work on each element grows with the kernel, however small the data. */
const WIDEST_KERNEL = 9999;

export const smooth3 = builtin({
  name: "smooth3",
  usage: ["W = smooth3 (V)", 'W = smooth3 (V, "box", SIZE)', 'W = smooth3 (V, "gaussian", SIZE, DEVIATION)'],
  help: "Replace each element of a three-dimensional array by an average of its neighbours, by default 3 by 3 by 3.",
  params: [
    p.realArray("DATA"),
    p.optional(p.anyValue("METHOD")),
    p.optional(p.realArray("SZ")),
    p.optional(p.realScalar("STD_DEV"), 0.65),
  ],
  run([data, method = makeText("box"), size, deviation], call) {
    if (data.dims.length !== 3) throw call.error("DATA must have 3 dimensions");
    if (!isText(method) || !/^(b|box|g|gaussian)$/i.test(method.text)) throw call.error("invalid METHOD");
    const widths = size === undefined ? [3] : [...realParts(size)];
    if (![1, 3].includes(widths.length) || widths.some((width) => width % 2 !== 1))
      throw call.error("SZ must be one or three odd positive integers");
    if (widths.some((width) => width > WIDEST_KERNEL)) throw call.error(`SZ must be at most ${WIDEST_KERNEL}`);
    const isBox = /^b/i.test(method.text);
    let [values, stride] = [realParts(data), 1];
    data.dims.forEach((length, dim) => {
      const [source, reach] = [values, (widths[dim % widths.length] - 1) / 2];
      const weights = new Float64Array(2 * reach + 1).map((_, k) =>
        isBox ? 1 : Math.exp(-(((k - reach) / deviation) ** 2) / 2),
      );
      const total = weights.reduce((sum, weight) => sum + weight);
      values = source.map((_, at) => {
        call.runtime.poll();
        const i = Math.floor(at / stride) % length;
        const neighbour = (k: number): number =>
          source[at + stride * Math.min(Math.max(k - reach, -i), length - 1 - i)];
        return weights.reduce((sum, weight, k) => sum + weight * neighbour(k), 0) / total;
      });
      stride *= length;
    });
    return matrix(data.dims, values);
  },
});

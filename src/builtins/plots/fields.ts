/** Paths through vector fields, and the normals of surfaces. */
import { handleColumn } from "../../graphics/model/access.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  Cell,
  type Value,
  cellRow,
  checkedCount,
  columnVector,
  dimsOf,
  matrix,
  numelOf,
  realParts,
  sameDims,
} from "../../values/index.js";
import { plotter } from "./request.js";
import { counting } from "./series.js";

/** The position of `x` among ascending or descending ticks, counted from 0 with a fraction, or NaN outside them. */
function placeAmong(ticks: readonly number[], x: number): number {
  const i = ticks.findIndex((tick, k) => (x - tick) * (x - ticks[k + 1]) <= 0);
  return i < 0 ? NaN : i + (x - ticks[i]) / (ticks[i + 1] - ticks[i]);
}

/** Heun's method on the direction of the field, in steps that are a fraction of a cell. */
function streamlines(size: number, args: readonly Value[], call: Call): Value[] {
  const data = args.map((arg) => p.realArray("each argument").check(arg, call));
  const [step = 0.1, most = 10_000] = data.length % size === 1 ? realParts(data.pop() as Value) : [];
  if (data.length !== 2 * size && data.length !== 3 * size) throw call.usageError();
  const [starts, field] = [data.splice(-size).map(realParts), data.splice(-size)];
  const { dims } = field[0];
  if (
    dims.length !== size ||
    dims.some((length) => length < 2) ||
    field.some((part) => !sameDims(part.dims, dims)) ||
    starts.some(({ length }) => length !== starts[0].length)
  )
    throw call.error("matrix dimensions must match");
  if (!(step > 0 && most >= 1)) throw call.error("invalid STEPSIZE or MAX_VERTICES in OPTIONS");
  const strides = [dims[0], 1, dims[0] * dims[1]];
  const ticks = [dims[1], dims[0], dims[2]].slice(0, size).map((length, k) => {
    const given = data.length > 0 ? realParts(data[k]) : counting(length);
    return Array.from({ length }, (_, i) => given[given.length === length ? i : i * strides[k]]);
  });
  const parts = field.map(realParts);
  const cellOf = (place: number, k: number): number => Math.min(Math.floor(place), ticks[k].length - 2);
  const isInside = (at: readonly number[]): boolean =>
    at.every((place, k) => place >= 0 && place <= ticks[k].length - 1);
  const heading = (at: readonly number[]): number[] => {
    const cell = at.map(cellOf);
    const blend = (part: Float64Array, k: number, offset: number): number =>
      k === size
        ? part[offset]
        : (1 - at[k] + cell[k]) * blend(part, k + 1, offset + cell[k] * strides[k]) +
          (at[k] - cell[k]) * blend(part, k + 1, offset + (cell[k] + 1) * strides[k]);
    const velocity = parts.map((part, k) => blend(part, 0, 0) / (ticks[k][cell[k] + 1] - ticks[k][cell[k]]));
    return velocity.map((speed) => (step * speed) / Math.hypot(...velocity));
  };
  return Array.from(starts[0], (_, n) => {
    const path: number[][] = [];
    for (let at = ticks.map((each, k) => placeAmong(each, starts[k][n])); isInside(at) && path.length < most;) {
      if (checkedCount(16 * path.push(at)) % 1024 === 0) call.runtime.poll();
      const [here, first] = [at, heading(at)];
      const ahead = here.map((place, k) => place + first[k]);
      if (!isInside(ahead)) break;
      at = heading(ahead).map((second, k) => here[k] + (first[k] + second) / 2);
    }
    const coordinates = ticks.flatMap((each, k) =>
      path.map((at) => {
        const i = cellOf(at[k], k);
        return each[i] + (at[k] - i) * (each[i + 1] - each[i]);
      }),
    );
    return matrix([path.length, path.length && size], coordinates);
  });
}

export const streams = [2, 3].map((size) =>
  builtin({
    name: `stream${size}`,
    usage: [
      `PATHS = stream${size} (${size === 2 ? "X, Y, U, V, SX, SY" : "X, Y, Z, U, V, W, SX, SY, SZ"}, [STEP MOST])`,
    ],
    help: `Follow a vector field ${size === 2 ? "in the plane" : "in space"} from each starting point, in at most MOST steps of STEP cells. Each path has a row for each point.`,
    params: [p.rest(p.anyValue("X"))],
    run: ([args], call) => cellRow(streamlines(size, args, call)),
  }),
);

export const streamline = plotter({
  name: "streamline",
  usage: ["streamline (X, Y, U, V, SX, SY)", "streamline (X, Y, Z, U, V, W, SX, SY, SZ)", "H = streamline (PATHS)"],
  help: "Draw the paths that stream2 or stream3 finds, without clearing the axes.",
  run(request, call) {
    const [first] = request.args;
    const size = request.args.some((arg) => dimsOf(arg).length > 2) ? 3 : 2;
    const paths = first instanceof Cell ? first.items : streamlines(size, request.args, call);
    const lines = paths
      .filter((path) => numelOf(path) > 0)
      .map((path) => {
        const [[rows, columns], all] = [dimsOf(path), realParts(p.realArray("PATHS").check(path, call))];
        if (columns !== 2 && columns !== 3) throw call.error("each path must have 2 or 3 columns");
        const [xdata, ydata, zdata] = Array.from({ length: columns }, (_, k) =>
          columnVector(all.slice(k * rows, (k + 1) * rows)),
        );
        return request.axes.add("line", { xdata, ydata, zdata, color: [0, 0, 1] });
      });
    return handleColumn(lines);
  },
});

export const surfnorm = plotter({
  name: "surfnorm",
  usage: ["surfnorm (X, Y, Z)", "[NX, NY, NZ] = surfnorm (Z)"],
  help: "Compute the normals of a surface at its grid points, not scaled to length 1, or draw the surface with them.",
  outputs: 3,
  run(request, call) {
    const { runtime } = call;
    const data = request.takeData(1, 3);
    const z = data[data.length - 1];
    const [rows, columns, pages] = dimsOf(z);
    if (data.length === 2) throw call.usageError();
    if (rows < 2 || columns < 2 || pages !== undefined || data.some((grid) => !sameDims(dimsOf(grid), dimsOf(z))))
      throw call.error("X, Y, and Z must be matrices of the same size");
    const grids =
      data.length === 3
        ? data
        : [...runtime.callable("meshgrid")([columnVector(counting(columns)), columnVector(counting(rows))], 2), z];
    // The grid goes on in straight lines beyond its edges, and its two tangents are smoothed central differences.
    const [first, second] = [0, 1].map((down) =>
      grids.map(realParts).map((plane) => {
        const at = (r: number, c: number): number =>
          r < 0 || r >= rows
            ? 2 * at(r < 0 ? 0 : r - 1, c) - at(r < 0 ? 1 : r - 2, c)
            : c < 0 || c >= columns
              ? 2 * at(r, c < 0 ? 0 : c - 1) - at(r, c < 0 ? 1 : c - 2)
              : plane[r + c * rows];
        return plane.map((_, i) => {
          const [r, c] = [i % rows, Math.floor(i / rows)];
          const change = (aside: number): number =>
            down ? at(r + 1, c + aside) - at(r - 1, c + aside) : at(r + aside, c + 1) - at(r + aside, c - 1);
          return (change(-1) + 2 * change(0) + change(1)) / 4;
        });
      }),
    );
    const normals = [0, 1, 2].map((k) => {
      const [a, b] = [(k + 1) % 3, (k + 2) % 3];
      return matrix(
        [rows, columns],
        first[k].map((_, i) => (first[a][i] * second[b][i] - first[b][i] * second[a][i]) / 2),
      );
    });
    if (call.nargout > 0) return normals;
    const { handle } = request.axes;
    runtime.callable("surf")([handle, ...grids], 0);
    const nextplot = request.axes.word("nextplot");
    request.axes.set({ nextplot: "add" });
    runtime.callable("quiver3")([handle, ...grids, ...normals], 0);
    request.axes.set({ nextplot });
  },
});

export const brighten = builtin({
  name: "brighten",
  usage: ["brighten (BETA)", "MAP = brighten (MAP, BETA)"],
  help: "Make a colormap, by default the current one, lighter for BETA between 0 and 1 or darker for BETA between -1 and 0.",
  params: [p.realArray("MAP"), p.optional(p.realArray("BETA"))],
  run([first, second], call) {
    const { runtime } = call;
    const beta = p.realScalar("BETA").check(second ?? first, call);
    if (!(Math.abs(beta) < 1)) throw call.error("BETA must be a scalar in the range (-1,1)");
    const owner = second !== undefined && first.numel === 1 ? [realParts(first)[0]] : [];
    const map = second === undefined || owner.length > 0 ? runtime.call("colormap", ...owner) : first;
    const changed = runtime.call("power", map, beta > 0 ? 1 - beta : 1 / (1 + beta));
    return call.nargout > 0 ? changed : void runtime.callable("colormap")([...owner, changed], 0);
  },
});

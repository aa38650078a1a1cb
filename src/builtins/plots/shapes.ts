/** Polygons and other shapes. */
import { namedColor } from "../../graphics/color-names.js";
import { handleColumn } from "../../graphics/model/access.js";
import type { Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import type { Call } from "../../interpreter/declare.js";
import { type Value, columnVector, dimsOf, isText, numelOf, realParts } from "../../values/index.js";
import { BOXED, SOLID_VIEW, addSeries, coordinateSettings } from "./lines.js";
import { type Request, create, plotter } from "./request.js";
import { aligned, joinColumns, lineSpec, specSettings } from "./series.js";
import { SURFACE_VIEW } from "./surfaces.js";

function paintSettings(color: Value | undefined, faces: number, corners: number, call: Call): Settings {
  if (color === undefined) return {};
  if (isText(color)) return { facecolor: lineSpec(color.text)?.color ?? color };
  const [rows, columns, planes = 1] = dimsOf(color);
  const count = numelOf(color) / planes;
  if (rows === 1 && columns === 3 && planes === 1 && realParts(color).every((part) => part >= 0 && part <= 1))
    return { facecolor: color };
  if (![1, faces, faces * corners].includes(count)) throw call.error("invalid format for color data C");
  return { cdata: color, facecolor: count === 1 || count === faces ? "flat" : "interp" };
}

function polygonsOf(coordinates: readonly Value[], call: Call): Float64Array[][] {
  const polygons = aligned(coordinates);
  if (polygons === null)
    throw call.error(`${coordinates.length === 2 ? "X and Y" : "X, Y, and Z"} must be of equal size`);
  return polygons;
}

function polygonSettings(polygons: readonly Float64Array[][], color: Value | undefined, call: Call): Settings {
  const corners = polygons[0]?.[0].length ?? 0;
  const [xdata, ydata, zdata] = (polygons[0] ?? []).map((_, k) =>
    joinColumns(
      corners,
      polygons.map((polygon) => polygon[k]),
    ),
  );
  return { xdata, ydata, zdata, ...(corners > 0 && paintSettings(color, polygons.length, corners, call)) };
}

function takeColorName(request: Request): Value | undefined {
  const [next] = request.args;
  return isText(next) && (namedColor(next.text) ?? lineSpec(next.text)?.color) ? request.args.shift() : undefined;
}

export const patch = plotter({
  name: "patch",
  usage: ["patch (X, Y, COLOR)", "patch (X, Y, Z, COLOR)", 'patch ("Faces", F, "Vertices", V, ...)', "H = patch (...)"],
  help: "Add filled polygons, one for each column, without clearing the axes.",
  run(request, call) {
    const data = request.takeData(0, 4);
    const named = takeColorName(request);
    const color = named ?? (data.length > 2 ? data.pop() : undefined);
    if (data.length === 1 || data.length === 4) throw call.usageError();
    const settings = data.length === 0 ? {} : polygonSettings(polygonsOf(data, call), color, call);
    return create(request.axes, "patch", settings, request.takePairs()).handle;
  },
});

export const fills = [2, 3].map((size) => {
  const [name, point] = size === 2 ? ["fill", "X, Y"] : ["fill3", "X, Y, Z"];
  return plotter({
    name,
    usage: [`${name} (${point}, COLOR, ...)`, `H = ${name} (...)`],
    help: `Plot filled polygons${size === 2 ? "" : " in space"}, one for each column.`,
    run(request, call) {
      const patches: Settings[] = [];
      do {
        const group = request.args.splice(0, size + 1);
        if (group.length <= size || !group.slice(0, size).every(isData)) throw call.usageError();
        const [polygons, color] = [polygonsOf(group.slice(0, size), call), group[size]];
        const whole = polygonSettings(polygons, color, call);
        patches.push(
          ...(whole.cdata === undefined ? polygons.map((polygon) => polygonSettings([polygon], color, call)) : [whole]),
        );
      } while (isData(request.args[0]));
      const pairs = request.takePairs();
      const axes = request.newPlot(size === 2 ? BOXED : SOLID_VIEW);
      return handleColumn(patches.map((settings) => create(axes, "patch", settings, pairs)));
    },
  });
});

export const rectangle = plotter({
  name: "rectangle",
  usage: ['rectangle ("Position", [X Y W H], "Curvature", [H V], ...)', "H = rectangle (...)"],
  help: "Add a rectangle. A curvature rounds its corners, and [1 1] makes an ellipse.",
  run: (request) => create(request.axes, "rectangle", {}, request.takePairs()).handle,
});

function triangleLines(request: Request, triangles: Value, coordinates: readonly Value[]): Value {
  const [count, corners] = dimsOf(triangles);
  const indices = realParts(triangles);
  const outlines = coordinates.map(realParts).map((plane) =>
    new Float64Array(count * (corners + 2)).map((_, i) => {
      const corner = i % (corners + 2);
      return corner > corners ? NaN : plane[indices[Math.floor(i / (corners + 2)) + (corner % corners) * count] - 1];
    }),
  );
  const [spec, pairs] = [request.takeText(lineSpec), request.takePairs()];
  return addSeries(request.newPlot(BOXED), "line", { ...coordinateSettings(outlines), ...specSettings(spec) }, pairs)
    .handle;
}

export const triangulations = ["triplot", "trimesh", "trisurf"].map((name) =>
  plotter({
    name,
    usage: [name === "triplot" ? "triplot (TRI, X, Y, STYLE)" : `${name} (TRI, X, Y, Z, C)`, `H = ${name} (...)`],
    help: `Draw the ${name === "trisurf" ? "faces" : "edges"} of triangles${name === "triplot" ? "" : " in space"}. Each row of TRI has the indices of one triangle's corners.`,
    run(request, call) {
      const [faces, x, y, z, c = z] = request.takeData(name === "trisurf" ? 4 : 3, name === "triplot" ? 3 : 5);
      if (z === undefined) return triangleLines(request, faces, [x, y]);
      if (numelOf(x) !== numelOf(y) || numelOf(x) !== numelOf(z)) throw call.error("X, Y, and Z must be of equal size");
      const vertices = joinColumns(numelOf(x), [x, y, z].map(realParts));
      const paints = name === "trisurf" ? { facecolor: "flat" } : { facecolor: "white", edgecolor: "flat" };
      const pairs = request.takePairs();
      return create(
        request.newPlot(SURFACE_VIEW),
        "patch",
        { faces, vertices, facevertexcdata: columnVector(realParts(c)), ...paints },
        pairs,
      ).handle;
    },
  }),
);

/** Surfaces and contours over a grid. */
import { type Grid, contourMatrix, curvesAt } from "../../graphics/contours.js";
import { spanOf } from "../../graphics/measures.js";
import { getProperty } from "../../graphics/model/access.js";
import { gridOf } from "../../graphics/model/field-marks.js";
import { scaleOfAxes } from "../../graphics/model/limits.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import type { Builtin, Call } from "../../interpreter/declare.js";
import {
  type Value,
  columnVector,
  dimsOf,
  fail,
  isComplex,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { BOXED, SOLID_VIEW } from "./lines.js";
import { type Request, create, plotter } from "./request.js";
import { counting, lineSpec } from "./series.js";
import { objectOf } from "./state.js";

export const SURFACE_VIEW: Settings = { ...SOLID_VIEW, xgrid: "on", ygrid: "on", zgrid: "on" };
const TIGHT_BOX: Settings = { ...BOXED, xlimitmethod: "tight", ylimitmethod: "tight" };
const WIRES: Settings = { facecolor: "white", edgecolor: "flat" };

type Field = { readonly xdata: Value; readonly ydata: Value; readonly zdata: Value };

/** From Z alone, or from X, Y and Z. */
function fieldOf(data: readonly Value[], call: Call): Field {
  const zdata = data[data.length - 1];
  const [rows, columns, planes] = dimsOf(zdata);
  if (data.some(isComplex)) throw call.error("X, Y, Z, C arguments must be real");
  if (planes !== undefined) throw call.error("Z must be a 2-D matrix");
  const [xdata, ydata] = data.length === 1 ? [rowVector(counting(columns)), columnVector(counting(rows))] : data;
  const fits = (side: Value, length: number): boolean =>
    dimsOf(side).join() === dimsOf(zdata).join() || (numelOf(side) === length && dimsOf(side).includes(1));
  if (!fits(xdata, columns) || !fits(ydata, rows)) {
    const caller = call.name.includes("contour") ? call.name : "surface";
    fail(`${caller}: rows (Z) must be the same as length (Y) and columns (Z) must be the same as length (X)`);
  }
  return { xdata, ydata, zdata };
}

function gridOfField({ xdata, ydata, zdata }: Field): Grid {
  return gridOf(dimsOf(zdata)[0], dimsOf(zdata)[1], realParts(xdata), realParts(ydata), realParts(zdata));
}

/** `count` levels evenly spaced strictly between the extremes. */
function levelsBetween(z: Value, count: number): number[] {
  const [low, high] = spanOf(realParts(z));
  if (!(count >= 0 && count <= 100_000)) fail("the number of contour levels must be from 0 to 100000");
  return low < high
    ? Array.from({ length: count }, (_, k) => low + (k + 1) * ((high - low) / (Math.floor(count) + 1)))
    : [];
}

/** A scalar is a number of levels, and a vector lists them. */
function takeContourData(request: Request): { field: Field; levels: number[]; isCounted: boolean } {
  const data = request.takeData(1, 4);
  const given = data.length % 2 === 0 ? (data.pop() as Value) : 10;
  const field = fieldOf(data, request.call);
  if (dimsOf(field.zdata).some((length) => length < 2))
    throw request.call.error("Z must be a matrix of at least 2 rows and 2 columns");
  const isCounted = numelOf(given) === 1;
  return {
    field,
    isCounted,
    levels: isCounted ? levelsBetween(field.zdata, toNumber(given)) : [...new Set(realParts(given).toSorted())],
  };
}

/** Adds a rim that drops straight to the lowest height. */
function curtained(field: Field): Settings {
  const { rows, columns, x, y, z } = gridOfField(field);
  const floor = spanOf(z)[0];
  const [xdata, ydata, zdata] = [x, y, z].map((plane) =>
    matrix(
      [rows + 2, columns + 2],
      new Float64Array((rows + 2) * (columns + 2)).map((_, i) => {
        const [r, c] = [(i % (rows + 2)) - 1, Math.floor(i / (rows + 2)) - 1];
        const [row, column] = [Math.min(Math.max(r, 0), rows - 1), Math.min(Math.max(c, 0), columns - 1)];
        return plane === z && (row !== r || column !== c) ? floor : plane[row + column * rows];
      }),
    ),
  );
  return { xdata, ydata, zdata, cdata: zdata };
}

function surfacePlot(name: string, style: Settings, help: string): Builtin {
  return plotter({
    name,
    usage: [`${name} (Z)`, `${name} (X, Y, Z)`, `${name} (..., C)`, `H = ${name} (...)`],
    help,
    run(request, call) {
      const data = request.takeData(name === "surface" ? 0 : 1, 4);
      const colors = data.length % 2 === 0 ? data.pop() : undefined;
      const field = data.length > 0 ? fieldOf(data, call) : undefined;
      const pairs = request.takePairs();
      const axes = name === "surface" ? request.axes : request.newPlot(SURFACE_VIEW);
      const shape = field && (name === "meshz" ? curtained(field) : { ...field, cdata: colors ?? field.zdata });
      const surface = create(axes, "surface", { ...shape, ...style }, pairs);
      if (field === undefined || !name.endsWith("c")) return surface.handle;
      const floor = { levellist: levelsBetween(field.zdata, 10), zlevel: scaleOfAxes(axes, "z").limits[0] };
      return columnVector([surface.handle, axes.add("contour", { ...field, ...floor }).handle]);
    },
  });
}

export const surfacePlots = [
  surfacePlot("surf", {}, "Draw a surface of height Z over a grid, coloured by C or else by its height."),
  surfacePlot("surfc", {}, "Draw a surface with its contours beneath it."),
  surfacePlot("surface", {}, "Add a surface without clearing the axes or changing the view."),
  surfacePlot("mesh", WIRES, "Draw a surface as a mesh of coloured lines."),
  surfacePlot("meshc", WIRES, "Draw a mesh with its contours beneath it."),
  surfacePlot("meshz", WIRES, "Draw a mesh with a curtain around its edge."),
  surfacePlot("waterfall", { ...WIRES, meshstyle: "row" }, "Draw a mesh with lines along its rows only."),
];

export const pcolor = plotter({
  name: "pcolor",
  usage: ["pcolor (C)", "pcolor (X, Y, C)", "H = pcolor (...)"],
  help: "Colour each cell of a grid by the value at its first corner.",
  run(request, call) {
    const data = request.takeData(1, 3);
    if (data.length === 2) throw call.usageError();
    const [field, pairs] = [fieldOf(data, call), request.takePairs()];
    const zdata = matrix(dimsOf(field.zdata), new Float64Array(numelOf(field.zdata)));
    return create(request.newPlot(TIGHT_BOX), "surface", { ...field, zdata, cdata: field.zdata }, pairs).handle;
  },
});

function contourPlot(name: string, style: Settings, help: string): Builtin {
  return plotter({
    name,
    usage: [`${name} (Z)`, `${name} (X, Y, Z, LEVELS, STYLE)`, `[C, H] = ${name} (...)`],
    help: `${help} LEVELS is their number, or a vector of them. C is as from contourc.`,
    outputs: 2,
    run(request, call) {
      const { field, levels, isCounted } = takeContourData(request);
      const [spec, pairs] = [request.takeText(lineSpec), request.takePairs()];
      const levellist = isCounted ? [spanOf(realParts(field.zdata))[0], ...levels].filter(Number.isFinite) : levels;
      const axes = request.newPlot(name === "contour3" ? SURFACE_VIEW : TIGHT_BOX);
      const settings = {
        ...field,
        levellist,
        ...style,
        ...(spec?.color && { linecolor: spec.color }),
        linestyle: spec?.linestyle,
      };
      const contour = create(
        axes,
        "contour",
        settings,
        pairs.map(([key, value]) => [key.replace(/^(edge)?color$/i, "linecolor"), value]),
      );
      return call.nargout === 0 ? undefined : [getProperty(contour, "contourmatrix"), contour.handle];
    },
  });
}

export const contourPlots = [
  contourPlot("contour", {}, "Draw the curves on which Z has certain levels."),
  contourPlot("contourf", { fill: "on", linecolor: "black" }, "Fill the bands between certain levels of Z."),
  contourPlot("contour3", { zlevelmode: "auto" }, "Draw the curves of certain levels of Z, each at its height."),
];

export const contourc = plotter({
  name: "contourc",
  usage: ["[C, LEVELS] = contourc (Z)", "[C, LEVELS] = contourc (X, Y, Z, LEVELS)"],
  help: "Compute contour lines. For each curve, C has a column of its level and its number of points, and then the points.",
  outputs: 2,
  isQuery: true,
  run(request, { runtime }) {
    const { field, levels } = takeContourData(request);
    const grid = gridOfField(field);
    const numbers = contourMatrix(
      levels.flatMap((level) => {
        runtime.poll();
        return curvesAt(grid, level);
      }),
    );
    return [matrix([2, numbers.length / 2], numbers), rowVector(levels)];
  },
});

export const clabel = plotter({
  name: "clabel",
  usage: ["clabel (C, H)", "clabel (C, H, LEVELS)", "clabel (C)"],
  help: "Write their levels on contour lines.",
  run(request, call) {
    const [, ...others] = request.takeData(1, 3);
    const named = objectOf(call.runtime, others[0]);
    const contour =
      named?.kind === "contour" ? named : request.axes.children.findLast(({ kind }) => kind === "contour");
    if (contour === undefined) throw call.error("there are no contours to label");
    return contour.set({ showtext: "on", textlist: others[named === contour ? 1 : 0] }).handle;
  },
});

const surfacesIn = (axes: GraphicsObject): GraphicsObject[] =>
  axes.descendants().filter(({ kind }) => kind === "surface" || kind === "patch");

export const shading = plotter({
  name: "shading",
  usage: ['shading ("flat")', 'shading ("interp")', 'shading ("faceted")'],
  help: "Colour the faces of surfaces evenly, smoothly, or evenly with black edges.",
  outputs: 0,
  run(request, call) {
    const mode = request.takeWord(/^(flat|interp|faceted)$/);
    if (mode === undefined) throw request.args.length === 0 ? call.usageError() : call.error("Invalid MODE");
    const blend = mode === "interp" ? mode : "flat";
    for (const surface of surfacesIn(request.axes)) {
      if (/^(flat|interp)$/.test(surface.word("facecolor")))
        surface.set({ facecolor: blend, edgecolor: mode === "faceted" ? "black" : "none" });
      else if (surface.kind === "surface") surface.set({ edgecolor: blend });
    }
  },
});

export const hidden = plotter({
  name: "hidden",
  usage: ["hidden", 'hidden ("on")', 'hidden ("off")'],
  help: "Make meshes hide what lies behind them, or let it show through.",
  run(request, call) {
    const mode = request.takeWord(/^(on|off)$/);
    if (request.args.length > 0) throw call.error('MODE must be "on" or "off"');
    for (const mesh of surfacesIn(request.axes).filter((surface) => surface.word("edgecolor") === "flat"))
      mesh.set({ facecolor: (mode ? mode === "on" : mesh.word("facecolor") === "none") ? "white" : "none" });
  },
});

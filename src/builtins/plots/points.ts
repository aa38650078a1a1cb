/** Plots of separate points and arrows. */
import { gridOf } from "../../graphics/model/field-marks.js";
import { isData } from "../../graphics/model/properties.js";
import type { Builtin } from "../../interpreter/declare.js";
import {
  type Value,
  dimsOf,
  fail,
  imaginaryParts,
  isText,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { BOXED, SOLID_VIEW, addSeries, coordinateSettings, makePolar } from "./lines.js";
import { create, plotter } from "./request.js";
import { type LineSpec, lineSpec, specSettings } from "./series.js";
import { nextColor } from "./state.js";

function scatterPlot(name: string, size: number): Builtin {
  const point = size === 2 ? "X, Y" : "X, Y, Z";
  return plotter({
    name,
    usage: [
      `${name} (${point})`,
      `${name} (${point}, AREA, COLOR)`,
      `${name} (..., MARKER, "filled")`,
      `H = ${name} (...)`,
    ],
    help: `Draw a marker at each point${size === 2 ? "" : " in space"}. AREA is in square points. COLOR is a name, rows of red, green and blue, or values for the colour map.`,
    run(request, call) {
      const data = request.takeData(size, size + 2);
      const points = data.slice(0, size).map(realParts);
      const count = points[0].length;
      const [areas, colors] = data.slice(size).map((value) => (numelOf(value) > 0 ? value : undefined));
      if (points.some(({ length }) => length !== count))
        throw call.error(`${point} must have the same number of elements`);
      if (areas !== undefined && ![1, count].includes(numelOf(areas)))
        throw call.error("AREA must be a scalar or have one element for each point");
      if (colors !== undefined && ![1, 3, count, 3 * count].includes(numelOf(colors)))
        throw call.error("invalid color data");
      let style: LineSpec & { isFilled?: boolean } = {};
      const option = (text: string): typeof style | null =>
        /^fill(ed)?$/i.test(text) ? { isFilled: true } : lineSpec(text);
      for (let next = request.takeText(option); next; next = request.takeText(option)) style = { ...style, ...next };
      const pairs = request.takePairs();
      const axes = request.newPlot(size === 2 ? {} : { ...SOLID_VIEW, xgrid: "on", ygrid: "on", zgrid: "on" });
      const paints = style.isFilled
        ? { markerfacecolor: "flat", markeredgecolor: /^[+x*.]$/.test(style.marker ?? "") ? "flat" : "none" }
        : {};
      const settings = { sizedata: areas ?? 36, cdata: colors ?? style.color ?? nextColor(axes), marker: style.marker };
      return create(axes, "scatter", { ...coordinateSettings(points), ...settings, ...paints }, pairs).handle;
    },
  });
}

export const scatterPlots = [scatterPlot("scatter", 2), scatterPlot("scatter3", 3)];

export const quivers = [2, 3].map((size) => {
  const [name, point, arrow] = size === 2 ? ["quiver", "X, Y", "U, V"] : ["quiver3", "X, Y, Z", "U, V, W"];
  return plotter({
    name,
    usage: [
      `${name} (${point}, ${arrow})`,
      `${name} (${size === 2 ? "" : "Z, "}${arrow})`,
      `${name} (..., SCALE, STYLE)`,
      `H = ${name} (...)`,
    ],
    help: `Draw an arrow (${arrow}) from each point. The arrows are scaled to fit between the points, unless SCALE is 0.`,
    run(request, call) {
      const data = request.takeData(2 * size - 2, 2 * size + 1);
      const scale = data.length % 2 === 1 ? toNumber(data.pop() as Value) : undefined;
      const [xdata, ydata, ...others] = data.length === 2 * size ? data : [rowVector([]), rowVector([]), ...data];
      const [udata, vdata, wdata] = others.slice(-size);
      const [rows, count] = [dimsOf(udata)[0], numelOf(udata)];
      const fits = (side: Value, length: number): boolean => [0, length, count].includes(numelOf(side));
      if (others.some((value) => numelOf(value) !== count) || !fits(xdata, count / rows) || !fits(ydata, rows))
        throw call.error(`${point}, ${arrow} must be the same size`);
      const { x, y } = gridOf(rows, count / rows, realParts(xdata), realParts(ydata), realParts(udata));
      const isOff = request.takeWord(/^off$/) !== undefined;
      const [spec, isFilled, pairs] = [request.takeText(lineSpec), request.takeWord(/^filled$/), request.takePairs()];
      const settings = {
        ...spec,
        xdata: matrix(dimsOf(udata), x),
        ydata: matrix(dimsOf(udata), y),
        zdata: size === 3 ? others[0] : undefined,
        udata,
        vdata,
        wdata,
        autoscale: scale === 0 || isOff ? "off" : "on",
        autoscalefactor: scale || undefined,
        markerfacecolor: isFilled && "auto",
      };
      return addSeries(request.newPlot(size === 2 ? BOXED : SOLID_VIEW), "quiver", settings, pairs).handle;
    },
  });
});

export const fans = ["compass", "feather"].map((name) =>
  plotter({
    name,
    usage: [`${name} (U, V)`, `${name} (Z)`, `${name} (..., STYLE)`, `H = ${name} (...)`],
    help:
      name === "compass"
        ? "Draw arrows from the origin, on a circular grid."
        : "Draw arrows from evenly spaced points of the x axis.",
    run(request, call) {
      const [first, second] = request.takeData(1, 2);
      const u = realParts(first);
      const v = second === undefined ? (imaginaryParts(first) ?? u.map(() => 0)) : realParts(second);
      if (u.length !== v.length) throw call.error("U and V must be the same size");
      const [spec, pairs] = [request.takeText(lineSpec), request.takePairs()];
      const axes = request.newPlot(BOXED);
      const style = { color: spec?.color ?? nextColor(axes), linestyle: spec?.linestyle };
      const handles = Array.from(u, (_, i) => {
        const arrow = (from: number, along: number, across: number): number[] =>
          [0, along, 0.85 * along + 0.06 * across, along, 0.85 * along - 0.06 * across].map((offset) => from + offset);
        return create(
          axes,
          "line",
          { ...style, xdata: arrow(name === "compass" ? 0 : i + 1, u[i], v[i]), ydata: arrow(0, v[i], -u[i]) },
          pairs,
        ).handle;
      });
      if (name === "compass") makePolar(axes);
      return matrix([handles.length, 1], handles);
    },
  }),
);

export const spy = plotter({
  name: "spy",
  usage: ["spy (A)", "spy (A, STYLE, SIZE)"],
  help: "Mark the elements of a matrix that are not zero.",
  outputs: 0,
  run(request, call) {
    const [table, ...options] = request.args;
    if (table === undefined) throw call.usageError();
    const [rows, columns] = call.runtime.callable("find")([table], 2).map(realParts);
    const text = options.find(isText)?.text ?? "";
    const spec = lineSpec(text) ?? fail(`spy: invalid line style '${text}'`);
    const [height, width] = dimsOf(table);
    const axes = request.newPlot({ ...BOXED, xlim: [0, width + 1], ylim: [0, height + 1], ydir: "reverse" });
    addSeries(axes, "line", {
      ...coordinateSettings([columns, rows]),
      ...specSettings({ marker: "*", ...spec }),
      markersize: options.find(isData),
    });
    axes.label("xlabel").set({ string: `nnz = ${rows.length}` });
  },
});

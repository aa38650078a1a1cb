/** Plots that are put together from simpler ones. */
import { handleColumn } from "../../graphics/model/access.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { type Call, p } from "../../interpreter/declare.js";
import { sliceAlong } from "../../operations/index.js";
import {
  type Value,
  cellColumn,
  charRow,
  checkedCount,
  columnVector,
  dimsOf,
  isChar,
  isVector,
  makeText,
  matrix,
  numelOf,
  realParts,
  rowVector,
  textRows,
  toNumber,
} from "../../values/index.js";
import { type Request, plotter } from "./request.js";
import { counting } from "./series.js";
import { objectOf } from "./state.js";
import { SURFACE_VIEW } from "./surfaces.js";

/** Calls another plotting command on the request's axes. */
function draw(request: Request, name: string, args: readonly Value[], nargout = 1): readonly Value[] {
  return request.call.runtime.callable(name)([request.axes.handle, ...args], nargout);
}

const objectsOf = ({ runtime }: Call, handles: Value): GraphicsObject[] =>
  Array.from(realParts(handles)).flatMap((handle) => objectOf(runtime, handle) ?? []);

export const errorbarsOnLogAxes = Object.entries({ semilogxerr: "x", semilogyerr: "y", loglogerr: "xy" }).map(
  ([name, sides]) =>
    plotter({
      name,
      usage: [`${name} (X, Y, ERRORS, STYLE)`, `H = ${name} (...)`],
      help: `Plot as errorbar does, with a logarithmic scale along ${[...sides].join(" and ")}.`,
      run(request) {
        const handles = draw(request, "errorbar", request.args);
        for (const side of sides) request.axes.set({ [`${side}scale`]: "log" });
        return handles;
      },
    }),
);

export const comet3 = plotter({
  name: "comet3",
  usage: ["comet3 (Z)", "comet3 (X, Y, Z, PAUSE)"],
  help: "Plot a path in space with a mark at its end. It is not animated.",
  outputs: 0,
  run(request) {
    const data = request.takeData(1, 4);
    const steps = rowVector(counting(numelOf(data[0])));
    const path = data.length < 3 ? [steps, steps, data[0]] : data.slice(0, 3);
    draw(request, "plot3", [...path, charRow("-"), ...path.map((side) => realParts(side).at(-1) ?? NaN), charRow("o")]);
  },
});

export const pareto = plotter({
  name: "pareto",
  usage: ["pareto (Y)", "pareto (Y, NAMES)", "H = pareto (...)"],
  help: "Draw the largest values as bars, until they make 95% of the total, with their running share as a line.",
  run(request, call) {
    const [data, named] = request.args;
    if (data === undefined || request.args.length > 2) throw call.usageError();
    const values = realParts(p.realArray("Y").check(data, call));
    const names =
      named === undefined || isData(named)
        ? Array.from(named === undefined ? counting(values.length) : realParts(named), String)
        : p.texts("NAMES").check(named, call);
    if (names.length !== values.length || values.length === 0)
      throw call.error("Y and NAMES must have the same length");
    const total = values.reduce((sum, value) => sum + value, 0);
    const order = names.map((_, i) => i).sort((i, j) => values[j] - values[i]);
    let sum = 0;
    const shares = order.map((i) => (100 * (sum += values[i])) / total);
    const shown = order.slice(0, shares.findIndex((share) => share >= 95) + 1 || undefined);
    const [places, heights] = [rowVector(counting(shown.length)), rowVector(shown.map((i) => values[i]))];
    const [axes, bars, line] = draw(
      request,
      "plotyy",
      [places, heights, places, rowVector(shares.slice(0, shown.length)), charRow("bar"), charRow("plot")],
      3,
    );
    const xticklabel = cellColumn(shown.map((i) => makeText(names[i])));
    objectsOf(call, axes).forEach((each, k) =>
      each.set({
        xlim: [0.4, shown.length + 0.6],
        xtick: k === 0 ? places : [],
        xticklabel: k === 0 ? xticklabel : [],
        ylim: [0, k === 0 && total > 0 && total < Infinity ? total : 100],
      }),
    );
    return rowVector([toNumber(bars), toNumber(line)]);
  },
});

export const gplot = plotter({
  name: "gplot",
  usage: ["gplot (A, XY, STYLE)", "[X, Y] = gplot (A, XY)"],
  help: "Draw the graph with the adjacency matrix A and its nodes at the rows of XY, or return its edges with NaN between them.",
  outputs: 2,
  run(request, call) {
    const [links, places] = request.takeData(2, 2);
    const [[nodes, sides], at] = [dimsOf(places), realParts(places)];
    if (sides < 2 || dimsOf(links).some((length) => length > nodes))
      throw call.error("XY must have a row of two coordinates for each node");
    const [from, to] = call.runtime.callable("find")([links], 2).map(realParts);
    const edges = Array.from(from, (node, k) => [node - 1, to[k] - 1]);
    const path = [0, nodes].map((side) => columnVector(edges.flatMap(([i, j]) => [at[i + side], at[j + side], NaN])));
    return call.nargout > 0 ? path : draw(request, "plot", [...path, ...request.args]);
  },
});

export const ribbon = plotter({
  name: "ribbon",
  usage: ["ribbon (Y)", "ribbon (X, Y, WIDTH)", "H = ribbon (...)"],
  help: "Draw each column of Y as a strip in space.",
  run(request, call) {
    const data = request.takeData(1, 3);
    const [y, width] = [data[Math.min(data.length - 1, 1)], toNumber(data[2] ?? 0.75)];
    const rows = isVector(y) ? numelOf(y) : dimsOf(y)[0];
    const [along, heights] = [data.length > 1 ? realParts(data[0]) : counting(rows), realParts(y)];
    if (along.length !== rows && along.length !== heights.length)
      throw call.error("X and Y must have the same number of rows");
    const axes = request.newPlot(SURFACE_VIEW);
    const strip = (k: number): GraphicsObject => {
      const twice = (at: (i: number) => number): Value =>
        matrix(
          [rows, 2],
          Array.from({ length: 2 * rows }, (_, i) => at((i % rows) + k * rows)),
        );
      const xdata = rowVector([k + 1 - width / 2, k + 1 + width / 2]);
      return axes.add("surface", {
        xdata,
        ydata: twice((i) => along[i % along.length]),
        zdata: twice((i) => heights[i]),
        cdata: twice(() => k + 1),
      });
    };
    return handleColumn(Array.from({ length: heights.length / rows || 0 }, (_, k) => strip(k)));
  },
});

export const pie3 = plotter({
  name: "pie3",
  usage: ["pie3 (X)", "pie3 (X, EXPLODE, LABELS)", "H = pie3 (...)"],
  help: "Draw a pie chart as a solid in space. The arguments are those of pie.",
  run(request, call) {
    const [height, { axes }] = [0.35, request];
    const solids = objectsOf(call, draw(request, "pie", request.args)[0]).flatMap((part) => {
      if (part.kind === "text")
        return part.set({ position: [1.15 * part.numbers("position")[0], 1.15 * part.numbers("position")[1], height] });
      const [x, y] = ["xdata", "ydata"].map((side) => [...part.numbers(side), part.numbers(side)[0]]);
      const wall = (bottom: number[], top: number[]): Value => matrix([x.length, 2], [...bottom, ...top]);
      const [color, level] = [x.map(() => part.number("cdata")), (z: number): number[] => x.map(() => z)];
      const rim = axes.add("surface", {
        xdata: wall(x, x),
        ydata: wall(y, y),
        zdata: wall(level(0), level(height)),
        cdata: wall(color, color),
        edgecolor: "none",
      });
      return [rim, part.set({ zdata: columnVector(level(height).slice(1)) })];
    });
    axes.set({ view: [-37.5, 30], zlim: [-0.3, 0.65] });
    return handleColumn(solids);
  },
});

export const surfl = plotter({
  name: "surfl",
  usage: ["surfl (Z)", "surfl (X, Y, Z, LIGHT, SHARES)", "H = surfl (...)"],
  help: "Draw a surface coloured by how it reflects light. LIGHT is a direction or [AZIMUTH ELEVATION]. SHARES weigh ambient, diffuse and specular light, and end with the shine.",
  run(request, call) {
    const data = request.takeData(1, 5);
    const field = data.splice(0, data.length >= 3 && !isVector(data[2]) ? 3 : 1);
    const [handle] = draw(request, "surf", field);
    const toward = ([azimuth, elevation]: number[]): number[] => [
      Math.sin(azimuth) * Math.cos(elevation),
      -Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    ];
    const radians = (angles: ArrayLike<number>): number[] => Array.from(angles, (angle) => (angle * Math.PI) / 180);
    const [azimuth, elevation] = request.axes.numbers("view");
    const given = data.length > 0 ? Array.from(realParts(data[0])) : [azimuth + 45, elevation];
    const shares = data.length > 1 ? realParts(data[1]) : [0.55, 0.6, 0.4, 10];
    if (![2, 3].includes(given.length) || shares.length !== 4)
      throw call.error("LIGHT must have 2 or 3 elements, and SHARES 4");
    const unit = (v: number[]): number[] => v.map((part) => part / Math.hypot(...v));
    const cosine = (u: number[], v: number[]): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    const [light, eye] = [
      given.length === 2 ? toward(radians(given)) : unit(given),
      toward(radians([azimuth, elevation])),
    ];
    const z = field[field.length - 1];
    const [heights, [rows, columns]] = [realParts(z), dimsOf(z)];
    // The surface is lit as it is seen, filling a cube, whatever the units of its axes.
    const range =
      heights.reduce((a, b) => (b > a ? b : a), -Infinity) - heights.reduce((a, b) => (b < a ? b : a), Infinity) || 1;
    const [dx, dy] = call.runtime
      .callable("gradient")([z, range / (columns - 1), range / (rows - 1)], 2)
      .map(realParts);
    const brightness = dx.map((slope, i) => {
      const normal = unit([-slope, -dy[i], 1]);
      const mirrored = 2 * cosine(normal, light) * cosine(normal, eye) - cosine(light, eye);
      return (
        (shares[0] + shares[1] * Math.max(cosine(normal, light), 0) + shares[2] * Math.max(mirrored, 0) ** shares[3]) /
        (shares[0] + shares[1] + shares[2])
      );
    });
    objectsOf(call, handle)[0].set({ cdata: matrix([rows, columns], brightness) });
    return handle;
  },
});

export const slice = plotter({
  name: "slice",
  usage: ["slice (V, SX, SY, SZ)", "slice (X, Y, Z, V, SX, SY, SZ, METHOD)", "H = slice (...)"],
  help: "Colour planes through a volume by its values. SX, SY and SZ place planes across each axis, or are the grids of one surface.",
  run(request, call) {
    const { runtime } = call;
    const data = request.takeData(4, 7);
    const cuts = data.splice(-3);
    const volume = data.pop() as Value;
    const [rows, columns, pages] = dimsOf(volume);
    if (data.length % 3 !== 0) throw call.usageError();
    if (pages === undefined) throw call.error("V must be a 3-dimensional array of values");
    const ticks = [columns, rows, pages].map((length, k) => {
      const [given, stride] = [
        data[k] === undefined ? counting(length) : realParts(data[k]),
        [rows, 1, rows * columns][k],
      ];
      return rowVector(Array.from({ length }, (_, i) => given[given.length === length ? i : i * stride]));
    });
    const planes = cuts.every((cut) => dimsOf(cut).every((length) => length > 1))
      ? [cuts]
      : [2, 1, 0].flatMap((k) =>
          Array.from(realParts(cuts[k]), (place) =>
            runtime
              .callable("meshgrid")(ticks.with(k, place), 3)
              .map((grid) => runtime.call("squeeze", grid)),
          ),
        );
    const axes = request.newPlot(SURFACE_VIEW);
    return handleColumn(
      planes.map(([xdata, ydata, zdata]) =>
        axes.add("surface", {
          xdata,
          ydata,
          zdata,
          cdata: runtime.call("interp3", ...ticks, volume, xdata, ydata, zdata, ...request.args),
        }),
      ),
    );
  },
});

export const plotmatrix = plotter({
  name: "plotmatrix",
  usage: ["plotmatrix (X)", "plotmatrix (X, Y, STYLE)", "[H, AXES] = plotmatrix (...)"],
  help: "Plot each column of X against each column of Y in a grid. With X alone, the diagonal has histograms.",
  outputs: 2,
  run(request, { runtime }) {
    const data = request.takeData(1, 2);
    const [xs, ys] = [data[0], data[1] ?? data[0]].map((each) =>
      Array.from({ length: dimsOf(each)[1] }, (_, j) => sliceAlong(each, 1, j + 1)),
    );
    checkedCount((xs.length * ys.length) ** 2);
    runtime.callable("clf")([], 0);
    const drawn = xs.flatMap((x, j) =>
      ys.map((y, i) => {
        runtime.poll();
        const axes = toNumber(runtime.call("subplot", ys.length, xs.length, i * xs.length + j + 1));
        if (data.length === 2 || i !== j)
          return [toNumber(runtime.call("plot", x, y, request.args[0] ?? charRow("."))), axes];
        runtime.callable("hist")([x], 0);
        return [NaN, axes];
      }),
    );
    return [0, 1].map((k) =>
      matrix(
        [ys.length, xs.length],
        drawn.map((pair) => pair[k]),
      ),
    );
  },
});

/** Days between ticks, with the datestr format that suits each. From 30 on, ticks fall on the first of a month. */
const DATE_STEPS: readonly (readonly [days: number, format: string])[] = [
  ...[1, 5, 15, 30].map((seconds) => [seconds / 86400, "HH:MM:SS"] as const),
  ...[1, 5, 15, 30, 60, 180, 360].map((minutes) => [minutes / 1440, "HH:MM"] as const),
  ...[1, 2, 7, 14].map((days) => [days, "mm/dd"] as const),
  ...[1, 2, 3, 6].map((months) => [30 * months, "mmmyy"] as const),
  ...[1, 2, 5, 10, 20, 50, 100, 500, 2000].map((years) => [360 * years, "yyyy"] as const),
];

function dateTicks(low: number, high: number, step: number, { runtime }: Call): number[] {
  const [from, to] = [low, high].map((day, k) => {
    if (step < 30) return day / step;
    const [year, month, date] = realParts(runtime.call("datevec", day));
    return (12 * year + month - 1 + (k === 1 && date > 1 ? 0.5 : 0)) / (step / 30);
  });
  const first = Math.floor(from + 1e-6);
  return Array.from({ length: Math.max(Math.ceil(to - 1e-6) - first, 1) + 1 }, (_, k) =>
    step < 30 ? (first + k) * step : toNumber(runtime.call("datenum", 0, ((first + k) * step) / 30 + 1, 1)),
  );
}

export const datetick = plotter({
  name: "datetick",
  usage: ["datetick", "datetick (AXIS, FORMAT)", 'datetick (..., "keeplimits", "keepticks")'],
  help: "Label an axis, by default x, with dates in a format of datestr. The ticks and limits move to round dates unless they are kept.",
  outputs: 0,
  run(request, call) {
    const { axes } = request;
    const side = request.takeWord(/^[xyz]$/) ?? "x";
    const isWord = (arg: Value, word: string): boolean => isChar(arg) && arg.text.toLowerCase() === word;
    const [keepsLimits, keepsTicks] = ["keeplimits", "keepticks"].map((word) =>
      request.args.some((arg) => isWord(arg, word)),
    );
    const given = request.args.find((arg) => !isWord(arg, "keeplimits") && !isWord(arg, "keepticks"));
    const ask = (property: string): Float64Array =>
      realParts(call.runtime.call("get", axes.handle, charRow(side + property)));
    const method = axes.word(`${side}limitmethod`);
    if (!keepsLimits) axes.set({ [`${side}limitmethod`]: "tight" });
    const [low, high] = ask("lim");
    axes.set({ [`${side}limitmethod`]: method });
    const fitting = DATE_STEPS.find(([days]) => (high - low) / days <= 7);
    if (fitting === undefined) throw call.error("the axis does not span a range of dates");
    const ticks = keepsTicks ? Array.from(ask("tick")) : dateTicks(low, high, fitting[0], call);
    const labels = p
      .chars("FORMAT")
      .check(call.runtime.call("datestr", columnVector(ticks), given ?? charRow(fitting[1])), call);
    axes.set({
      [`${side}tick`]: ticks,
      [`${side}ticklabel`]: cellColumn(textRows(labels).map((label) => makeText(label.trim()))),
    });
    if (!keepsLimits && !keepsTicks) axes.set({ [`${side}lim`]: [ticks[0], ticks[ticks.length - 1]] });
  },
});

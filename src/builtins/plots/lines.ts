/** Plots that are made of lines. */
import { handleColumn } from "../../graphics/model/access.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { stairPoints } from "../../graphics/model/series-marks.js";
import type { Builtin } from "../../interpreter/declare.js";
import {
  EMPTY,
  OctaveError,
  type Value,
  columnVector,
  dimsOf,
  fail,
  imaginaryParts,
  isText,
  makeText,
  matrix,
  numelOf,
  realParts,
  rowVector,
} from "../../values/index.js";
import type { Pair } from "../options.js";
import { type Request, create, plotter } from "./request.js";
import {
  type Group,
  aligned,
  counting,
  flatSeries,
  joinColumns,
  lineSpec,
  specSettings,
  takeGroups,
} from "./series.js";
import { isHeld, nextColor, select, presenterOf } from "./state.js";

export const BOXED: Settings = { box: "on" };
export const SOLID_VIEW: Settings = { view: [-37.5, 30] };

export function coordinateSettings([x, y, z]: readonly Float64Array[]): Settings {
  return { xdata: rowVector(x), ydata: rowVector(y), zdata: z && rowVector(z) };
}

/** A series in the next colour, unless it has its own. */
export function addSeries(
  axes: GraphicsObject,
  kind: "line" | "stem" | "stairs" | "errorbar" | "quiver",
  settings: Settings,
  pairs: readonly Pair[] = [],
): GraphicsObject {
  const hasColor = settings.color !== undefined || pairs.some(([name]) => name.toLowerCase() === "color");
  try {
    return create(axes, kind, hasColor ? settings : { ...settings, color: nextColor(axes) }, pairs);
  } catch (error) {
    if (!(error instanceof OctaveError) || kind !== "line") throw error;
    fail(`__go_line__: ${error.message}, unable to create graphics handle`);
  }
}

/** The data is read before the axes is cleared, so that a mistake does not cost the last plot. */
function drawGroups(
  request: Request,
  size: number,
  read: (data: Value[]) => Float64Array[][],
  settings: Settings,
): GraphicsObject[] {
  const groups = takeGroups(request, size);
  const series = groups.map(({ data }) => read(data));
  const axes = request.newPlot(settings);
  const draw = ({ spec, pairs }: Group, points: Float64Array[]): GraphicsObject => {
    // One point alone would be invisible.
    const dot = points[0].length === 1 && !spec?.marker && !spec?.linestyle ? { marker: "." } : {};
    return addSeries(axes, "line", { ...coordinateSettings(points), ...specSettings(spec), ...dot }, pairs);
  };
  const lines = groups.flatMap((group, k) => series[k].map((points) => draw(group, points)));
  if (groups.some(({ spec }) => spec?.displayname) && !axes.attached.has("legend"))
    request.call.runtime.callable("legend")(
      [
        axes.handle,
        handleColumn(axes.children.filter((child) => child.kind === "line" && child.word("displayname") !== "")),
      ],
      0,
    );
  return lines;
}

function logScales(directions: string): Settings {
  return Object.fromEntries(
    [...directions].flatMap((x) => [
      [`${x}scale`, "log"],
      [`${x}minortick`, "on"],
    ]),
  );
}

function linePlot(name: string, logs: string, help: string): Builtin {
  return plotter({
    name,
    usage: [`${name} (Y)`, `${name} (X, Y, STYLE, ...)`, `${name} (..., PROPERTY, VALUE, ...)`, `H = ${name} (...)`],
    help,
    run(request, call) {
      const lines = drawGroups(request, 2, (data) => flatSeries(data, call), BOXED);
      request.axes.set(logScales(logs));
      return handleColumn(lines);
    },
  });
}

export const linePlots = [
  linePlot(
    "plot",
    "",
    'Draw Y against X, one line for each column. STYLE joins a colour (krgbymcw), a line (- -- : -.), a marker (+o*.xsd^v><ph) and ";name;" for the legend, as in "r--o". NaN makes a gap.',
  ),
  linePlot("semilogx", "x", "Plot with a logarithmic x axis."),
  linePlot("semilogy", "y", "Plot with a logarithmic y axis."),
  linePlot("loglog", "xy", "Plot with both axes logarithmic."),
];

export const plot3 = plotter({
  name: "plot3",
  usage: ["plot3 (X, Y, Z, STYLE, ...)", "H = plot3 (...)"],
  help: "Draw lines in three dimensions. A complex array stands for the last two coordinates.",
  run(request, call) {
    const read = (data: Value[]): Float64Array[][] => {
      const last = data[data.length - 1];
      const imaginary = matrix(dimsOf(last), imaginaryParts(last) ?? new Float64Array(numelOf(last)));
      const coordinates =
        data.length === 3
          ? data
          : [data.length === 2 ? data[0] : matrix(dimsOf(last), counting(numelOf(last))), last, imaginary];
      return aligned(coordinates) ?? fail(`${call.name}: X, Y, and Z must have the same shape`);
    };
    return handleColumn(drawGroups(request, 3, read, SOLID_VIEW));
  },
});

export const line = plotter({
  name: "line",
  usage: ["line (X, Y)", "line (X, Y, Z)", "line (..., PROPERTY, VALUE, ...)", "H = line (...)"],
  help: "Add lines to the axes without clearing it.",
  run(request, call) {
    const data = request.takeData(0, 3);
    const pairs = request.takePairs();
    if (data.length === 1) throw call.usageError();
    if (data.length === 0) return create(request.axes, "line", {}, pairs).handle;
    const series = aligned(data) ?? fail("line: number of X, Y, and Z points must be equal");
    if (series.length === 0) return create(request.axes, "line", { xdata: EMPTY, ydata: EMPTY }, pairs).handle;

    return handleColumn(
      series.map((points) =>
        create(request.axes, "line", { ...coordinateSettings(points), color: nextColor(request.axes) }, pairs),
      ),
    );
  },
});

export function makePolar(axes: GraphicsObject): void {
  if (!isHeld(axes) || axes.role === "polar" || axes.children.every((child) => child.kind === "line"))
    axes.role = "polar";
}

export const polar = plotter({
  name: "polar",
  usage: ["polar (THETA, RHO, STYLE)", "polar (Z)", "H = polar (...)"],
  help: "Plot radii against angles in radians, on a circular grid.",
  run(request, call) {
    const read = (data: Value[]): Float64Array[][] =>
      flatSeries(data, call).map(([angles, radii]) =>
        data.length === 1 && imaginaryParts(data[0])
          ? [angles, radii]
          : [Math.cos, Math.sin].map((wave) => angles.map((angle, i) => radii[i] * wave(angle))),
      );
    const lines = drawGroups(request, 2, read, {});
    makePolar(request.axes);
    return handleColumn(lines);
  },
});

export const stairs = plotter({
  name: "stairs",
  usage: ["stairs (Y)", "stairs (X, Y, STYLE)", "H = stairs (...)", "[XS, YS] = stairs (...)"],
  help: "Plot steps that hold each value until the next. With two outputs, return the corners instead.",
  outputs: 2,
  run(request, call) {
    const series = flatSeries(request.takeData(1, 2), call);
    if (call.nargout === 2) {
      const steps = series.map(([x, y]) => stairPoints({ x, y, z: null }));
      return (["x", "y"] as const).map((k) =>
        joinColumns(
          steps[0]?.x.length ?? 0,
          steps.map((step) => step[k]),
        ),
      );
    }
    const [spec, pairs] = [request.takeText(lineSpec), request.takePairs()];
    const axes = request.newPlot(BOXED);
    return handleColumn(
      series.map((points) => addSeries(axes, "stairs", { ...coordinateSettings(points), ...spec }, pairs)),
    );
  },
});

export const stems = [2, 3].map((size) => {
  const name = size === 2 ? "stem" : "stem3";
  return plotter({
    name,
    usage: [
      size === 2 ? "stem (Y)" : "stem3 (X, Y, Z)",
      size === 2 ? 'stem (X, Y, STYLE, "filled")' : 'stem3 (..., STYLE, "filled")',
      `H = ${name} (...)`,
    ],
    help: `Plot each value as a marker on a stalk${size === 2 ? "" : ", in three dimensions"}.`,
    run(request, call) {
      const data = request.takeData(1, size);
      if (size === 3 && data.length === 2) throw call.usageError();
      if (size === 3 && data.length === 1) {
        const [rows, columns] = dimsOf(data[0]);
        data.unshift(
          ...call.runtime.callable("meshgrid")(
            [columns, rows].map((n) => rowVector(counting(n))),
            2,
          ),
        );
      }
      const series =
        size === 2
          ? flatSeries(data, call)
          : (aligned(data.map((value) => columnVector(realParts(value)))) ??
            fail("stem3: inconsistent sizes for X, Y, and Z"));
      const [early, spec, late] = [
        request.takeWord(/^fill(ed)?$/),
        request.takeText(lineSpec),
        request.takeWord(/^fill(ed)?$/),
      ];
      const style = { ...spec, markerfacecolor: (early ?? late) && "auto" };
      const pairs = request.takePairs();
      const axes = request.newPlot(size === 2 ? BOXED : SOLID_VIEW);
      return handleColumn(
        series.map((points) => addSeries(axes, "stem", { ...coordinateSettings(points), ...style }, pairs)),
      );
    },
  });
});

export const errorbar = plotter({
  name: "errorbar",
  usage: [
    "errorbar (Y, E)",
    "errorbar (X, Y, E, STYLE)",
    "errorbar (X, Y, BELOW, ABOVE, STYLE)",
    'errorbar (X, Y, EX, EY, "~>")',
    "H = errorbar (...)",
  ],
  help: 'Plot values with bars for their errors. STYLE may start with "~" for errors in y, ">" for errors in x, or "~>" for both.',
  run(request, call) {
    const plots: Settings[] = [];
    do {
      const data = request.takeData(2, 6);
      const styled = request.takeText((text) => {
        const [prefix] = /^#?(~>|~|>)?/.exec(text) as RegExpExecArray;
        const spec = lineSpec(text.slice(prefix.length));
        return spec && { spec, hasX: prefix.includes(">"), hasY: !prefix.includes(">") || prefix.includes("~") };
      });
      const [x, y, ...errors] =
        data.length === 2
          ? [columnVector(counting(dimsOf(data[0])[0] > 1 ? dimsOf(data[0])[0] : numelOf(data[0]))), ...data]
          : data;
      const spread = errors.map((error) =>
        numelOf(error) === 1
          ? matrix(
              dimsOf(y),
              realParts(y).map(() => realParts(error)[0]),
            )
          : error,
      );
      const series = aligned([x, y, ...spread]);
      if (series === null) throw call.error("size of argument 2 does not match others");
      const { spec, hasX = errors.length === 4, hasY = true } = styled ?? {};
      for (const [xs, ys, ...sizes] of series) {
        const half = hasX && hasY ? Math.ceil(sizes.length / 2) : hasX ? sizes.length : 0;
        const [across, up] = [sizes.slice(0, half), sizes.slice(half)].map((list) =>
          list.map((size) => rowVector(size)),
        );
        plots.push({
          ...coordinateSettings([xs, ys]),
          ...specSettings(spec),
          xldata: across[0],
          xudata: across.at(-1),
          ldata: up[0],
          udata: up.at(-1),
        });
      }
    } while (request.args.length > 0 && !isText(request.args[0]));
    const pairs = request.takePairs();
    const axes = request.newPlot(BOXED);
    return handleColumn(plots.map((settings) => addSeries(axes, "errorbar", settings, pairs)));
  },
});

export const plotyy = plotter({
  name: "plotyy",
  usage: ["plotyy (X1, Y1, X2, Y2)", "plotyy (..., FUN1, FUN2)", "[AX, H1, H2] = plotyy (...)"],
  help: "Plot two sets of data, with one y axis on the left and another on the right.",
  outputs: 3,
  run(request, call) {
    const data = request.takeData(4, 4);
    const [first = makeText("plot"), second = first] = request.args;
    const left = request.newPlot();
    const draw = (axes: GraphicsObject, fn: Value, x: Value, y: Value): Value => {
      select(axes);
      const handles = call.runtime.call(fn, x, y);
      const series = axes.children.at(-1);
      if (series?.schema.has("color")) axes.set({ ycolor: series.get("color") });
      return handles;
    };
    const leftHandles = draw(left, first, data[0], data[1]);
    const placement = Object.fromEntries(
      ["position", "outerposition", "colororderindex"].map((name) => [name, left.get(name)]),
    );
    const right = (left.parent as GraphicsObject).add("axes", {
      ...placement,
      nextplot: "add",
      color: "none",
      yaxislocation: "right",
    });
    const rightHandles = draw(right, second, data[2], data[3]);
    const ends = [left, right].map((axes) => realParts(call.runtime.call("xlim", axes.handle)));
    const xlim = [Math.min(ends[0][0], ends[1][0]), Math.max(ends[0][1], ends[1][1])];
    left.set({ xlim, box: "off" }).members = [left, right];
    right.set({ xlim, xaxislocation: "top", xticklabel: "", nextplot: "replace" });
    select(left);
    return [handleColumn([left, right]), leftHandles, rightHandles];
  },
});

export const comet = plotter({
  name: "comet",
  usage: ["comet (Y)", "comet (X, Y)"],
  help: "Plot a path, and move a marker along it.",
  outputs: 0,
  run(request, call) {
    const [points] = flatSeries(request.takeData(1, 3).slice(0, 2), call);
    if (points === undefined) return;
    const path = addSeries(request.newPlot(BOXED), "line", coordinateSettings(points));
    const head = request.axes.add("line", { marker: "o", color: path.get("color") });
    const frames = presenterOf(call.runtime).isWatched ? Math.min(points[0].length, 100) : 1;
    for (let frame = 1; frame <= frames; frame++) {
      const end = Math.round((frame * points[0].length) / frames);
      head.set(coordinateSettings(points.map((plane) => plane.subarray(end - 1, end))));
      if (frames > 1) call.runtime.callable("pause")([0.03], 0);
    }
  },
});

/** Bars, areas and pies. */
import { namedColor } from "../../graphics/color-names.js";
import { handleColumn } from "../../graphics/model/access.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { barCorners, generated } from "../../graphics/model/series-marks.js";
import { linesOf } from "../../graphics/model/styles.js";
import type { Call } from "../../interpreter/declare.js";
import { sumOf } from "../../numeric/sums.js";
import {
  type Value,
  columnVector,
  dimsOf,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { BOXED } from "./lines.js";
import { type Request, applyPairs, plotter } from "./request.js";
import { columnsOf, counting, lineSpec, seriesIn } from "./series.js";
import { isHeld, nextColor } from "./state.js";

/** More bars than this get ordinary ticks instead of one each. */
const MOST_TICKED_BARS = 25;

interface Table {
  readonly x: Float64Array;
  readonly series: Float64Array[];
}

function tableOf(data: readonly Value[], call: Call): Table {
  const heights = data[data.length - 1];
  const series = data.length === 2 && numelOf(data[0]) === 1 ? columnsOf(heights) : seriesIn(heights);
  const length = series[0]?.length ?? 0;
  const x = data.length === 1 ? counting(length) : (seriesIn(data[0])[0] ?? new Float64Array(0));
  if (x.length !== length) throw call.error("length of X and Y must be equal");
  return { x, series };
}

export function addGroup(
  request: Request,
  kind: "bar" | "area",
  { x, series }: Table,
  settings: Settings,
): GraphicsObject[] {
  const pairs = request.takePairs();
  const axes = request.newPlot(BOXED);
  const members = series.map((y) =>
    axes.add(kind, {
      ...settings,
      xdata: columnVector(x),
      ydata: columnVector(y),
      facecolor: settings.facecolor ?? nextColor(axes),
    }),
  );
  for (const member of members) member.members = members;
  return members.map((member) => applyPairs(member, pairs));
}

export function takeBarOptions(request: Request): Settings {
  let settings: Settings = {};
  const option = (text: string): Settings | null => {
    if (/^(grouped|stacked)$/i.test(text)) return { barlayout: text };
    if (/^histc?$/i.test(text)) return { barwidth: 1 };
    const color = lineSpec(text)?.color ?? namedColor(text);
    return color ? { facecolor: color } : null;
  };
  for (;;) {
    const next = isData(request.args[0]) ? { barwidth: request.args.shift() } : request.takeText(option);
    if (next === undefined) return settings;
    settings = { ...settings, ...next };
  }
}

export const bars = ["bar", "barh"].map((name) =>
  plotter({
    name,
    usage: [
      `${name} (Y)`,
      `${name} (X, Y, WIDTH)`,
      `${name} (..., "stacked")`,
      `H = ${name} (...)`,
      `[XB, YB] = ${name} (...)`,
    ],
    help: `Draw ${name === "bar" ? "upright" : "horizontal"} bars, with a group for each row of Y. With two outputs, return their corners instead.`,
    outputs: 2,
    run(request, call) {
      const data = request.takeData(1, 3);
      const hasWidth = data.length === 3 || (data.length === 2 && numelOf(data[1]) === 1 && numelOf(data[0]) > 1);
      if (hasWidth) request.args.unshift(data.pop() as Value);
      const table = tableOf(data, call);
      const { x, series } = table;
      const settings = takeBarOptions(request);
      if (call.nargout === 2) {
        const shape = { width: toNumber((settings.barwidth as Value | undefined) ?? 0.8), count: series.length };
        const corners = series.map((y, index) =>
          barCorners(
            x,
            x.map(() => 0),
            y,
            { ...shape, index },
          ),
        );
        return (["x", "y"] as const).map((k) =>
          matrix(
            [4, x.length, series.length],
            corners.flatMap((one) => [...one[k]]),
          ),
        );
      }
      const members = addGroup(request, "bar", table, { ...settings, horizontal: name === "barh" ? "on" : "off" });
      if (!isHeld(request.axes) && x.length <= MOST_TICKED_BARS && x.every(Number.isInteger))
        request.axes.set({ [name === "bar" ? "xtick" : "ytick"]: rowVector(x.toSorted()) });
      return handleColumn(members);
    },
  }),
);

export const area = plotter({
  name: "area",
  usage: ["area (Y)", "area (X, Y, LEVEL)", "H = area (...)"],
  help: "Fill the area under each column of Y, stacked on the columns before it.",
  run(request, call) {
    const data = request.takeData(1, 3);
    const basevalue = data.length > 1 && numelOf(data[data.length - 1]) === 1 ? data.pop() : undefined;
    return handleColumn(addGroup(request, "area", tableOf(data, call), { basevalue }));
  },
});

export const pie = plotter({
  name: "pie",
  usage: ["pie (X)", "pie (X, EXPLODE, LABELS)", "H = pie (...)"],
  help: "Draw a pie chart. Shares that add up to less than 1 leave a gap. EXPLODE pulls slices out.",
  run(request, call) {
    const [sizes, ...options] = request.args;
    if (!isData(sizes)) throw call.usageError();
    const values = realParts(sizes);
    if (dimsOf(sizes).every((length) => length > 1) || values.some((value) => !(value >= 0 && value < Infinity)))
      throw call.error("X must be a vector of finite values that are not negative");
    const [exploded, named] = [options.find(isData), options.find((option) => !isData(option))];
    if (options.some((option) => numelOf(option) !== values.length))
      throw call.error("mismatch between number of elements and number of labels or offsets");
    const total = Math.max(sumOf(values), 1);
    const limits = [-1.35, 1.35];
    const axes = request.newPlot({ visible: "off", dataaspectratio: [1, 1, 1], xlim: limits, ylim: limits });
    const names = named === undefined ? [] : linesOf(named);
    let [start, previous] = [0, -1];
    const objects = Array.from(values).flatMap((value, i) => {
      const sweep = (2 * Math.PI * value) / total;
      const [middle, steps] = [start + sweep / 2, Math.ceil(sweep * 20) + 1];
      const offset = exploded !== undefined && realParts(exploded)[i] ? 0.1 : 0;
      const [dx, dy] = [-Math.sin(middle), Math.cos(middle)];
      const { x, y } = generated(steps + 2, 1, (k) => {
        const [radius, angle] = [k === 0 ? 0 : 1, start + (sweep * (k - 1)) / steps];
        return [[offset * dx - radius * Math.sin(angle)], [offset * dy + radius * Math.cos(angle)]];
      });
      start += sweep;
      // The labels of thin neighbours move round the rim to keep apart.
      previous = Math.max(middle, previous + 0.13 + 0.12 * Math.abs(dy));
      const [across, up] = [-Math.sin(previous), Math.cos(previous)];
      return [
        axes.add("patch", { xdata: columnVector(x), ydata: columnVector(y), cdata: i + 1, facecolor: "flat" }),
        axes.add("text", {
          string: names[i] ?? `${Math.round((100 * value) / total)}%`,
          position: [(1.05 + offset) * across, (1.12 + offset) * up],
          horizontalalignment: Math.abs(across) < 0.1 ? "center" : across < 0 ? "right" : "left",
        }),
      ];
    });
    return handleColumn(objects);
  },
});

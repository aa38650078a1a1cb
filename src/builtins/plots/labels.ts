/** Titles, labels, text, legends and colour bars. */
import { handleColumn } from "../../graphics/model/access.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { legendCandidates } from "../../graphics/model/snapshot.js";
import { linesOf } from "../../graphics/model/styles.js";
import { Cell, EMPTY, type Value, cellRow, isChar, isText, makeText, numelOf, realParts } from "../../values/index.js";
import type { Pair } from "../options.js";
import { type Request, applyPairs, create, pairsOf, plotter } from "./request.js";
import { objectOf } from "./state.js";

/** Only these can be told from a label by their name alone. */
const LEGEND_OPTIONS =
  /^(location|orientation|numcolumns|interpreter|autoupdate|font(size|name|weight|angle)|(text|edge)?color|box|position|textposition|units|linewidth)$/i;

export const labels = ["title", "xlabel", "ylabel", "zlabel"].map((name) =>
  plotter({
    name,
    usage: [`${name} (TEXT)`, `${name} (TEXT, PROPERTY, VALUE, ...)`, `${name} (HAX, ...)`, `H = ${name} (...)`],
    help: `${name === "title" ? "Write a title above the axes" : `Label the ${name[0]} axis`}. TEXT may use TeX's \\alpha, x^2 and x_{ij}, and a cell array gives several lines.`,
    run(request, call) {
      const [string, ...options] = request.args;
      if (string === undefined || options.length % 2 === 1) throw call.usageError();
      const pairs = pairsOf(options, call);
      return applyPairs(request.axes.label(name).set({ string }), pairs).handle;
    },
  }),
);

export const text = plotter({
  name: "text",
  usage: ["text (X, Y, TEXT)", "text (X, Y, Z, TEXT)", "text (..., PROPERTY, VALUE, ...)", "H = text (...)"],
  help: "Write text at points of the axes. With several points, TEXT may have a row or a cell for each.",
  run(request, call) {
    const points = request.takeData(0, 3).map(realParts);
    if (points.length === 0) return create(request.axes, "text", {}, request.takePairs()).handle;
    const string = request.args.shift();
    if (points.length === 1 || string === undefined) throw call.usageError();
    if (!isChar(string) && !(string instanceof Cell))
      throw call.error("STRING must be a character string or cell array of character strings");
    const count = points[0].length;
    const parts =
      count === 1 ? [string] : string instanceof Cell ? string.items : linesOf(string).map((line) => makeText(line));
    if (points.some(({ length }) => length !== count && length !== 1))
      throw call.error("number of X, Y, and Z coordinates must match");
    if (parts.length !== 1 && parts.length !== count)
      throw call.error("Invalid combination of points and text strings");
    const pairs = request.takePairs();
    const settings = (i: number): Settings => ({
      string: parts[i % parts.length],
      position: points.map((plane) => plane[i % plane.length]),
    });
    return handleColumn(Array.from({ length: count }, (_, i) => create(request.axes, "text", settings(i), pairs)));
  },
});

function attach(axes: GraphicsObject, kind: "legend" | "colorbar"): GraphicsObject {
  const part = axes.attached.get(kind) ?? (axes.parent as GraphicsObject).add(kind);
  part.owner = axes;
  axes.attached.set(kind, part);
  return part;
}

const LEGEND_WORDS: Readonly<Record<string, Settings>> = {
  show: { visible: "on" },
  on: { visible: "on" },
  hide: { visible: "off" },
  boxon: { box: "on" },
  boxoff: { box: "off" },
  left: { textposition: "left" },
  right: { textposition: "right" },
};

function takeLegendTexts(request: Request): { names: string[]; pairs: Pair[] } {
  const { args, call } = request;
  const names: string[] = [];
  const pairs: Pair[] = [];
  while (args.length > 0) {
    const next = args.shift() as Value;
    if (isText(next) && args.length > 0 && (pairs.length > 0 || LEGEND_OPTIONS.test(next.text)))
      pairs.push([next.text, args.shift() as Value]);
    else if (isChar(next) || next instanceof Cell) names.push(...linesOf(next));
    else throw call.error("expecting label to be a string", "Octave:invalid-fun-call");
  }
  return { names, pairs };
}

export const legend = plotter({
  name: "legend",
  usage: [
    "legend (LABEL1, LABEL2, ...)",
    "legend (HANDLES, LABELS)",
    'legend (..., "location", WHERE)',
    "legend off",
    "H = legend (...)",
  ],
  help: 'Name the plots of the axes in a box. WHERE is a direction such as "northwest", with "outside" added if wanted, or "best". The words show, hide, toggle, off, boxon and boxoff change the legend that there is.',
  outputs: 4,
  run(request, call) {
    const { args } = request;
    const handles = isData(args[0])
      ? Array.from(realParts(args.shift() as Value), (handle) => objectOf(call.runtime, handle))
      : undefined;
    const chosen = handles?.filter((object): object is GraphicsObject => object?.schema.has("displayname") === true);
    if (chosen?.length !== handles?.length) throw call.error("HANDLES must be those of plotted objects");
    const axes = request.axes.owner ?? request.axes;
    const old = axes.attached.get("legend");
    const word =
      args.length === 1 ? request.takeWord(/^(show|on|off|hide|toggle|boxon|boxoff|left|right)$/) : undefined;
    if (word === "off") {
      old?.remove();
      return EMPTY;
    }
    const { names, pairs } = takeLegendTexts(request);
    const key = attach(axes, "legend");
    if (old === undefined || chosen !== undefined || names.length > 0) {
      const all = chosen ?? legendCandidates(axes);
      if (all.length === 0) call.runtime.warn("", "legend: plot data is empty; setting key labels has no effect");
      else if (names.length > all.length) call.runtime.warn("", "legend: ignoring extra labels");
      const named = all.filter((object) => object.word("displayname") !== "");
      key.members =
        names.length > 0 ? all.slice(0, names.length) : chosen === undefined && named.length > 0 ? named : all;
      key.members.forEach((object, i) =>
        object.set({ displayname: names[i] ?? (object.word("displayname") || `data${i + 1}`) }),
      );
      key.members = key.members.filter((object) => object.word("displayname") !== "");
      if (names.length > 0) key.values.delete("interpreter");
    }
    key.set(word === "toggle" ? { visible: old?.isOn("visible") ? "off" : "on" } : LEGEND_WORDS[word ?? "show"]);
    const where = pairs.find(([name]) => name.toLowerCase() === "location")?.[1];
    if (isText(where) && !/^(none|(best|(north|south)?(east|west)?)(outside)?)$/i.test(where.text))
      throw call.error("unrecognized legend location");
    applyPairs(key, pairs);
    return [
      key.handle,
      EMPTY,
      handleColumn(key.members),
      cellRow(key.members.map((object) => object.get("displayname"))),
    ];
  },
});

export const colorbar = plotter({
  name: "colorbar",
  usage: ["colorbar", "colorbar (WHERE)", "colorbar off", "H = colorbar (...)"],
  help: 'Show beside the axes which values the colours stand for. WHERE is "eastoutside", "westoutside", "northoutside" or "southoutside".',
  run(request, call) {
    const peer = request.takeWord(/^peer$/) && objectOf(call.runtime, request.args.shift(), "axes");
    const axes = peer || (request.axes.owner ?? request.axes);
    if (request.takeWord(/^(off|delete|hide|none)$/)) {
      axes.attached.get("colorbar")?.remove();
      return EMPTY;
    }
    const word = request.takeWord(/^((east|west|north|south)(outside)?|on|vert(ical)?|horiz(ontal)?)$/);
    const location = word?.startsWith("horiz")
      ? "southoutside"
      : word === "on" || word?.startsWith("vert")
        ? undefined
        : word;
    if (request.args.length === 1 && numelOf(request.args[0]) > 0)
      throw call.error("unknown location or missing value");
    return applyPairs(attach(axes, "colorbar").set({ location }), request.takePairs()).handle;
  },
});

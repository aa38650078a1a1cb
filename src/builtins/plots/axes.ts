/** The limits, ticks, grid and view of an axes. */
import { getProperty, setProperty } from "../../graphics/model/access.js";
import { dataRange } from "../../graphics/model/limits.js";
import { marksOf } from "../../graphics/model/marks.js";
import { DIRECTIONS, type GraphicsObject, type Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { widened } from "../../graphics/ticks.js";
import type { Builtin, Call } from "../../interpreter/declare.js";
import { type Value, isText, makeText, numelOf, realParts, rowVector } from "../../values/index.js";
import { applyPairs, plotter } from "./request.js";
import { objectOf } from "./state.js";

const each = (suffix: string, value: (x: string) => string | undefined): Settings =>
  Object.fromEntries(DIRECTIONS.map((x) => [x + suffix, value(x)]));

function tighten(axes: GraphicsObject): void {
  const marks = marksOf(axes);
  for (const x of DIRECTIONS) {
    const range = dataRange(marks, x, axes.word(`${x}scale`) === "log");
    axes.set(range === null ? { [`${x}limitmethod`]: "tight" } : { [`${x}lim`]: widened(range) });
  }
}

const AXIS_WORDS: Readonly<Record<string, Settings>> = {
  on: { visible: "on" },
  off: { visible: "off" },
  ij: { ydir: "reverse" },
  xy: { ydir: "normal" },
  square: { dataaspectratiomode: "auto", plotboxaspectratio: [1, 1, 1] },
  vis3d: { plotboxaspectratio: [1, 1, 1] },
  equal: { dataaspectratio: [1, 1, 1], xlimitmethod: "fill", ylimitmethod: "fill", zlimitmethod: "fill" },
  image: { dataaspectratio: [1, 1, 1] },
  padded: { ...each("limmode", () => "auto"), ...each("limitmethod", () => "padded") },
  tickaligned: { ...each("limmode", () => "auto"), ...each("limitmethod", () => "tickaligned") },
  normal: { dataaspectratiomode: "auto", plotboxaspectratiomode: "auto" },
  nolabel: { xticklabel: "", yticklabel: "", zticklabel: "" },
};

function applyAxisWord(axes: GraphicsObject, word: string, call: Call): void {
  const [, what, named] = /^(auto|tic|label) ?([xyz]*)$/.exec(word) ?? [];
  const isNamed = (x: string): boolean => named === "" || named.includes(x);
  if (Object.hasOwn(AXIS_WORDS, word)) axes.set(AXIS_WORDS[word]);
  if (word === "tight" || word === "image") tighten(axes);
  else if (word === "manual") for (const x of DIRECTIONS) setProperty(axes, `${x}limmode`, makeText("manual"));
  else if (what === "auto")
    axes.set({
      ...each("limmode", (x) => (isNamed(x) ? "auto" : undefined)),
      ...each("limitmethod", () => "tickaligned"),
    });
  else if (what !== undefined) {
    const name = what === "tic" ? "tick" : "ticklabel";
    for (const x of DIRECTIONS) axes.set(isNamed(x) ? { [`${x}${name}mode`]: "auto" } : { [x + name]: [] });
  } else if (!Object.hasOwn(AXIS_WORDS, word)) call.runtime.warn("", `axis: unknown option '${word}'`);
}

export const axis = plotter({
  name: "axis",
  usage: ["axis ([XMIN XMAX YMIN YMAX])", "axis (OPTION, ...)", "LIMITS = axis ()"],
  help: "Set or return the limits of the axes. The options are equal, square, image, normal, tight, padded, tickaligned, auto, manual, ij, xy, on, off, tic, label and nolabel.",
  isQuery: true,
  run({ axes, args }, call) {
    if (args.length === 0) {
      const shown = axes.numbers("view")[1] === 90 ? "xy" : "xyz";
      return rowVector([...shown].flatMap((x) => [...realParts(getProperty(axes, `${x}lim`))]));
    }
    for (const option of args) {
      if (isText(option)) applyAxisWord(axes, option.text.toLowerCase(), call);
      else if (!isData(option)) throw call.usageError();
      else {
        const limits = [...realParts(option)];
        if (![2, 4, 6, 8].includes(limits.length)) throw call.error("LIMITS vector must have 2, 4, 6, or 8 elements");
        for (let k = 0; k < limits.length; k += 2)
          if (limits[k] >= limits[k + 1]) throw call.error(`LIMITS(${k + 1}) must be less than LIMITS(${k + 2})`);
        for (let k = 0; k < limits.length; k += 2) axes.set({ [`${"xyzc"[k / 2]}lim`]: limits.slice(k, k + 2) });
      }
    }
    return undefined;
  },
});

/** A function that returns or sets one property, and its mode. */
function accessor(name: string, property: string, help: string, check?: (value: Value, call: Call) => void): Builtin {
  return plotter({
    name,
    usage: [`VALUE = ${name} ()`, `${name} (VALUE)`, `${name} ("auto")`, `${name} (HAX, ...)`],
    help,
    isQuery: true,
    run(request, call) {
      const { axes, args } = request;
      const mode = axes.schema.has(`${property}mode`) ? request.takeWord(/^(auto|manual|mode)$/) : undefined;
      const method = axes.schema.has(`${property}itmethod`)
        ? request.takeWord(/^(tight|padded|tickaligned|method)$/)
        : undefined;
      if (method === "method") return axes.get(`${property}itmethod`);
      if (method !== undefined) return void axes.set({ [`${property}itmethod`]: method, [`${property}mode`]: "auto" });
      if (mode === "mode") return axes.get(`${property}mode`);
      if (mode !== undefined) return setProperty(axes, `${property}mode`, makeText(mode));
      if (args.length === 0) return getProperty(axes, property);
      if (args.length > 1) throw call.usageError();
      check?.(args[0], call);
      return setProperty(axes, property, args[0]);
    },
  });
}

function checkLimits(value: Value, call: Call): void {
  if (!isData(value) || numelOf(value) !== 2) throw call.error("LIMITS must be a 2-element vector");
  if (realParts(value)[0] >= realParts(value)[1]) throw call.error("axis limits must be increasing");
}

export const accessors = [
  ...DIRECTIONS.flatMap((x) => [
    accessor(
      `${x}lim`,
      `${x}lim`,
      `Return or set the limits of the ${x} axis. An infinite limit follows the data.`,
      checkLimits,
    ),
    accessor(`${x}ticks`, `${x}tick`, `Return or set where the ${x} axis has ticks.`),
    accessor(`${x}ticklabels`, `${x}ticklabel`, `Return or set the labels of the ticks of the ${x} axis.`),
    accessor(
      `${x}tickangle`,
      `${x}ticklabelrotation`,
      `Return or set the angle of the tick labels of the ${x} axis, in degrees.`,
    ),
  ]),
  ...["caxis", "clim"].map((name) =>
    accessor(name, "clim", "Return or set the values that the ends of the colour map stand for.", checkLimits),
  ),
  accessor("daspect", "dataaspectratio", "Return or set how many units of x, y and z are drawn equally long."),
  accessor("pbaspect", "plotboxaspectratio", "Return or set the proportions of the axes' box."),
];

export const grid = plotter({
  name: "grid",
  usage: ["grid", "grid on", "grid off", "grid minor", "grid minor on", "grid minor off", "grid (HAX, ...)"],
  help: "Show or hide grid lines at the ticks, or at the minor ticks. Alone, it switches them.",
  outputs: 0,
  run(request, call) {
    const { axes } = request;
    const [isMinor, word] = [request.takeWord(/^minor$/), request.takeWord(/^(on|off)$/)];
    if (request.args.length > 0) throw call.usageError();
    const state = word ?? (axes.isOn(isMinor ? "xminorgrid" : "xgrid") ? "off" : "on");
    if (!isMinor || state === "on") axes.set(each("grid", () => state));
    axes.set(
      each("minorgrid", (x) => (isMinor || state === "off" || axes.word(`${x}scale`) === "log" ? state : undefined)),
    );
  },
});

export const box = plotter({
  name: "box",
  usage: ["box", "box on", "box off"],
  help: "Draw the border of the axes on all sides, or only where its labels are.",
  outputs: 0,
  run(request, call) {
    const state = request.takeWord(/^(on|off)$/);
    if (request.args.length > 0) throw call.error('argument must be "on" or "off"');
    request.axes.set({ box: state ?? (request.axes.isOn("box") ? "off" : "on") });
  },
});

export const view = plotter({
  name: "view",
  usage: ["view (AZIMUTH, ELEVATION)", "view ([X Y Z])", "view (2)", "view (3)", "[AZIMUTH, ELEVATION] = view ()"],
  help: "Set or return the direction from which the axes is seen, in degrees. 2 is from above, and 3 is the usual slant.",
  outputs: 2,
  isQuery: true,
  run(request, call) {
    const numbers = request.takeData(0, 2).flatMap((value) => [...realParts(value)]);
    const [x, y, z] = numbers;
    if (numbers.length === 0) return call.nargout === 2 ? [...request.axes.numbers("view")] : request.axes.get("view");
    if (numbers.length > 3 || (numbers.length === 1 && x !== 2 && x !== 3)) throw call.usageError();
    const towards = [x === 0 && y === 0 ? 0 : Math.atan2(x, -y), Math.atan2(z, Math.hypot(x, y))].map(
      (angle) => (angle * 180) / Math.PI,
    );
    request.axes.set({
      view: numbers.length === 3 ? towards : numbers.length === 2 ? numbers : x === 2 ? [0, 90] : [-37.5, 30],
    });
    return undefined;
  },
});

export const linkaxes = plotter({
  name: "linkaxes",
  usage: ["linkaxes (HAXES)", "linkaxes (HAXES, DIRECTIONS)"],
  help: 'Give several axes the same limits in "x", "y" or "xy", which take in the data that they have now.',
  outputs: 0,
  run(_, call) {
    const [handles, directions = makeText("xy")] = call.args;
    const all = isData(handles)
      ? Array.from(realParts(handles), (handle) => objectOf(call.runtime, handle, "axes"))
      : [undefined];
    if (!all.every((axes) => axes !== undefined) || !isText(directions))
      throw call.error("HAX must be a vector of axes handles");
    for (const x of DIRECTIONS.filter((direction) => directions.text.includes(direction))) {
      const ends = all.flatMap((axes) => [...realParts(getProperty(axes, `${x}lim`))]);
      for (const axes of all) axes.set({ [`${x}lim`]: [Math.min(...ends), Math.max(...ends)] });
    }
  },
});

export const lights = ["light", "camlight"].map((name) =>
  plotter({
    name,
    usage: [`H = ${name} (...)`],
    help: "Add a light. It is stored, but surfaces are drawn without lighting.",
    run: (request) => applyPairs(request.axes.add("light"), name === "light" ? request.takePairs() : []).handle,
  }),
);

export const lighting = plotter({
  name: "lighting",
  usage: ["lighting (METHOD)"],
  help: "Store how surfaces are to be lit. They are drawn without lighting.",
  outputs: 0,
  run({ axes, args }, call) {
    if (args.length !== 1) throw call.usageError();
    for (const object of axes.descendants())
      if (object.schema.has("facelighting")) object.set({ facelighting: args[0] });
  },
});

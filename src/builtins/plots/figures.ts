/** Making, choosing, clearing and closing figures and axes. */
import { currentIn, listedChildren } from "../../graphics/model/access.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Value, cellRow, isText, makeText, numelOf, realParts, toNumber } from "../../values/index.js";
import { warnOnce } from "../options.js";
import { applyPairs, create, pairsOf, plotter } from "./request.js";
import {
  clearAxes,
  currentAxes,
  currentFigure,
  isHeld,
  newFigure,
  objectOf,
  presenterOf,
  select,
  treeOf,
} from "./state.js";

export const figure = plotter({
  name: "figure",
  usage: ["figure", "figure (N)", "figure (..., PROPERTY, VALUE, ...)", "H = figure (...)"],
  help: "Start a new figure, or make figure N the one that plots go to.",
  run(_, call) {
    const { runtime } = call;
    // Command syntax, as in `figure 2`, passes the number as text.
    const args = call.args.map((arg, i) => (i === 0 && isText(arg) && /^\d+$/.test(arg.text) ? Number(arg.text) : arg));
    const hasNumber = isData(args[0]);
    const number = hasNumber && numelOf(args[0]) > 0 ? toNumber(args[0]) : undefined;
    const existing = objectOf(runtime, number, "figure");
    if (
      number !== undefined &&
      !existing &&
      !(Number.isInteger(number) && number > 0 && number < 2 ** 31 && numelOf(args[0]) === 1)
    )
      throw call.error("N must be figure handle or figure number");
    const pairs = pairsOf(args.slice(hasNumber ? 1 : 0), call);
    return applyPairs(existing ? select(existing) : newFigure(runtime, number), pairs).handle;
  },
});

export const gcf = builtin({
  name: "gcf",
  usage: ["H = gcf ()"],
  help: "Return the handle of the current figure, making one if need be.",
  params: [],
  run: (_, { runtime }) => currentFigure(runtime).handle,
});

export const gca = builtin({
  name: "gca",
  usage: ["H = gca ()"],
  help: "Return the handle of the current axes, making one if need be.",
  params: [],
  run: (_, { runtime }) => currentAxes(runtime).handle,
});

export const groot = builtin({
  name: "groot",
  usage: ["H = groot ()"],
  help: "Return the handle of the root, which is the parent of all figures.",
  params: [],
  run: () => 0,
});

export const axes = plotter({
  name: "axes",
  usage: ["axes (PROPERTY, VALUE, ...)", "axes (H)", "H = axes (...)"],
  help: "Add an axes to the figure, or make H the current axes.",
  run(request, call) {
    if (call.args.length === 1 && isData(call.args[0])) {
      const named = objectOf(call.runtime, call.args[0], "axes");
      if (named === undefined) throw call.error("HAX must be a scalar axes handle");
      return select(named.owner ?? named).handle;
    }
    return select(create(request.takeFigure(), "axes", {}, request.takePairs())).handle;
  },
});

/** The cells of a grid, as left, bottom, width and height, and the place of an axes within them. */
function gridPlaces(numbers: readonly Value[], call: Call): { cell: number[]; position: number[] } {
  const code = toNumber(numbers[0]);
  if (numbers.length === 2 || (numbers.length === 1 && !(code >= 111 && code <= 999))) throw call.usageError();
  const [rows, columns] =
    numbers.length === 1 ? [code / 100, (code / 10) % 10].map(Math.floor) : numbers.map((n) => Math.round(toNumber(n)));
  const indices = numbers.length === 1 ? [code % 10] : Array.from(realParts(numbers[2]), Math.round);
  if (!(rows >= 1 && columns >= 1 && rows * columns < Infinity)) throw call.error("ROWS and COLS must be positive");
  if (indices.length === 0 || indices.some((index) => !(index >= 1 && index <= rows * columns)))
    throw call.error("INDEX value must be >= 1 and <= ROWS*COLS");
  const span = (place: (index: number) => number): number[] => {
    const places = indices.map((index) => place(index - 1)).sort((a, b) => a - b);
    return [places[0], places[places.length - 1] + 1];
  };
  const [left, right] = span((k) => k % columns).map((column) => column / columns);
  const [top, bottom] = span((k) => Math.floor(k / columns)).map((row) => 1 - row / rows);
  // The margins of a single axes, which shrink more slowly than the cells do, since the labels keep their size.
  const [west, east, south, north] = [
    0.13 / columns ** 0.8,
    0.095 / columns ** 1.6,
    0.11 / rows ** 0.7,
    0.075 / rows ** 0.7,
  ];
  return {
    cell: [left, bottom, right - left, top - bottom],
    position: [left + west, bottom + south, right - left - west - east, top - bottom - south - north],
  };
}

export const subplot = plotter({
  name: "subplot",
  usage: [
    "subplot (ROWS, COLS, INDEX)",
    "subplot (RCN)",
    'subplot ("position", [X Y W H])',
    "subplot (H)",
    "H = subplot (...)",
  ],
  help: "Choose a cell of a grid of axes, counted along the rows. A vector INDEX spans several cells. Axes that are in the way are removed.",
  run(request, call) {
    if (call.args.length === 1 && request.args.length === 0) return select(request.axes).handle;
    const given = request.takeWord(/^position$/) && [...realParts(request.takeData(1, 1)[0])];
    const { cell, position } = given ? { cell: undefined, position: given } : gridPlaces(request.takeData(1, 3), call);
    const isReplacing = request.takeWord(/^(replace|align)$/) === "replace";
    const pairs = request.takePairs();
    const parent = currentFigure(call.runtime);
    const others = listedChildren(parent)
      .filter(({ kind }) => kind === "axes")
      .reverse();
    const placeOf = (other: GraphicsObject): Float64Array =>
      other.numbers(other.values.has("layout") ? "layout" : "position");
    const same = others.find((other) => placeOf(other).every((length, k) => Math.abs(length - position[k]) < 1e-9));
    if (same !== undefined && !isReplacing) return applyPairs(select(same), pairs).handle;
    for (const other of others) {
      const place = other.numbers("position");
      if (
        [0, 1].every(
          (k) => place[k] < position[k] + position[k + 2] - 1e-9 && position[k] < place[k] + place[k + 2] - 1e-9,
        )
      )
        other.remove();
    }
    return select(create(parent, "axes", { position, outerposition: cell, layout: position }, pairs)).handle;
  },
});

export const hold = plotter({
  name: "hold",
  usage: ["hold on", "hold off", "hold", "hold (HAX, ...)"],
  help: "Make later plots add to the axes, or replace what it shows. Alone, it switches between the two.",
  outputs: 0,
  run(request, call) {
    const state = request.takeWord(/^(on|off|all)$/);
    if (request.args.length > 0) throw state ? call.usageError() : call.error("invalid hold STATE");
    request.axes.set({ nextplot: (state ? state === "off" : isHeld(request.axes)) ? "replace" : "add" });
  },
});

export const ishold = plotter({
  name: "ishold",
  usage: ["TF = ishold ()", "TF = ishold (HAX)"],
  help: "Tell whether the next plot will add to the axes.",
  isQuery: true,
  run: (request) => isHeld(request.axes),
});

export const newplot = plotter({
  name: "newplot",
  usage: ["HAX = newplot ()"],
  help: "Ready the current axes for a new plot, clearing it unless it is held.",
  run: (request) => request.newPlot().handle,
});

export const cla = plotter({
  name: "cla",
  usage: ["cla", "cla reset", "cla (HAX)"],
  help: 'Remove what is plotted in the axes. With "reset", also restore its properties.',
  outputs: 0,
  run: (request) => clearAxes(request.axes, request.takeWord(/^reset$/) !== undefined),
});

export const clf = plotter({
  name: "clf",
  usage: ["clf", "clf reset", "H = clf (HFIG)"],
  help: 'Remove all axes from the figure. With "reset", also restore its properties.',
  run(request, call) {
    const target = request.takeFigure();
    if (request.takeWord(/^reset$/)) target.reset(["position", "units"]);
    if (request.args.length > 0) throw call.error("HFIG must be a figure handle");
    target.removeChildren();
    return target.handle;
  },
});

export const close = plotter({
  name: "close",
  usage: ["close", "close all", "close (H)", "close (NAME)"],
  help: "Close the current figure, all figures, or those given.",
  run(_, call) {
    const [which] = call.args;
    const { root } = treeOf(call.runtime);
    let doomed: (GraphicsObject | null | undefined)[];
    if (which === undefined) doomed = [currentIn(root)];
    else if (!isText(which))
      doomed = isData(which)
        ? Array.from(realParts(which), (handle) => objectOf(call.runtime, handle, "figure"))
        : [undefined];
    else if (which.text.toLowerCase() === "all") doomed = listedChildren(root, call.args.length > 1).reverse();
    else doomed = root.children.filter((child) => child.word("name") === which.text);
    if (doomed.length > 0 && doomed.every((one) => one === undefined))
      throw call.error('first argument must be "all", a figure handle, or a figure name');
    for (const one of new Set(doomed)) one?.remove();
    return 1;
  },
});

export const drawnow = builtin({
  name: "drawnow",
  aliases: ["refresh", "shg"],
  usage: ["drawnow"],
  help: "Bring the figures that are on show up to date, without waiting for the next pause or prompt.",
  params: [p.rest(p.anyValue("OPTION"))],
  outputs: 0,
  run([options], call) {
    if (options.length > 1 && options.every(isText) && !options.some(({ text }) => text === "limitrate"))
      warnOnce("TERM and FILE have no effect in octavo; print writes a figure to a file", call);
    presenterOf(call.runtime).showFrame();
  },
});

export const graphicsToolkit = builtin({
  name: "graphics_toolkit",
  usage: ["NAME = graphics_toolkit ()", "graphics_toolkit (NAME)"],
  help: "Name what draws the figures. octavo draws them itself, whichever toolkit a script asks for.",
  params: [p.optional(p.anyValue("H")), p.optional(p.text("NAME"))],
  run: ([first], call) => (first === undefined || call.nargout > 0 ? makeText("octavo") : undefined),
});

export const availableToolkits = builtin({
  name: "available_graphics_toolkits",
  aliases: ["loaded_graphics_toolkits"],
  usage: ["NAMES = available_graphics_toolkits ()"],
  help: "List what can draw figures.",
  params: [],
  run: () => cellRow([makeText("octavo")]),
});

export const whitebg = plotter({
  name: "whitebg",
  usage: ["whitebg ()", "whitebg (COLOR)", "whitebg (FIGURE, ...)"],
  help: "Invert the colours of a figure and of all in it, or give it and its axes a background colour.",
  outputs: 0,
  run(request, call) {
    const figure = request.takeFigure();
    const [background] = request.args;
    if (request.args.length > 1) throw call.usageError();
    if (background !== undefined) {
      for (const object of [figure, ...figure.children]) object.set({ color: background });
      figure.defaults.set("axescolor", figure.get("color"));
      return;
    }
    // The axes that is made now has its colours inverted with the rest, and hands them on to later ones.
    const model = figure.add("axes");
    for (const object of [figure, ...figure.descendants()])
      for (const name of object.schema.keys()) {
        const color = name.endsWith("color") ? object.color(name) : null;
        if (color?.length === 3) object.set({ [name]: color.map((part) => 1 - part) });
      }
    for (const name of ["color", "xcolor", "ycolor", "zcolor"]) figure.defaults.set(`axes${name}`, model.get(name));
    figure.defaults.set("textcolor", model.get("xcolor"));
    model.remove();
  },
});

/** Commands for what a reader does to a figure: zooming, and choosing points. */
import { zoomed } from "../../graphics/exploring/viewpoint.js";
import { currentIn } from "../../graphics/model/access.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { snapshot } from "../../graphics/model/snapshot.js";
import { axesWithId, homeOf, idOf, moveTo, settle } from "../../graphics/model/viewpoints.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Value, columnVector, isText, realParts } from "../../values/index.js";
import { warnOnce } from "../options.js";
import { plotter } from "./request.js";
import { currentAxes, currentFigure, objectOf, select, treeOf } from "./state.js";

/** Figures always answer to the pointer, so "on" asks for what holds already. */
function takeMode(mode: Value | undefined, call: Call): void {
  if (mode !== undefined && !isText(mode)) throw call.usageError();
  const word = mode?.text ?? "on";
  if (!/^([xy]?on|off)$/.test(word)) throw call.error(`unrecognized OPTION '${word}'`);
  if (word !== "on") warnOnce(`"${word}" has no effect, since figures can always be explored`, call);
}

function zoomBy(axes: GraphicsObject, factor: Value, call: Call): void {
  const factors = realParts(factor);
  if (factors.length < 1 || factors.length > 2 || !factors.every((x) => x > 0 && x < Infinity))
    throw call.error("FACTOR must be one or two positive numbers");
  if (axes.role === "polar") throw call.error("a polar plot cannot be zoomed");
  const [x, y = x] = factors;
  for (const drawn of snapshot(axes.parent as GraphicsObject).axes)
    if (drawn.id === idOf(axes)) moveTo(axes, zoomed(drawn, [x, y, factors.length === 1 ? x : 1]));
}

export const zoom = builtin({
  name: "zoom",
  usage: ["zoom (FACTOR)", "zoom ([XFACTOR YFACTOR])", "zoom out", "zoom reset", "zoom on", "zoom (HFIG, ...)"],
  help:
    "Magnify the current axes about its middle; a factor below 1 shows more. out goes back to the limits from before " +
    "any zooming, and reset makes the present limits those to go back to.",
  params: [p.optional(p.anyValue("HFIG")), p.optional(p.anyValue("OPTION"))],
  outputs: 0,
  run([first, second], call) {
    const { runtime } = call;
    const figure = second === undefined ? currentFigure(runtime) : objectOf(runtime, first, "figure");
    if (figure === undefined) throw call.error("invalid figure handle HFIG");
    const [option, axes] = [second ?? first, currentIn(figure)];
    if (option !== undefined && isData(option)) return axes === null ? undefined : zoomBy(axes, option, call);
    if (!isText(option) || !/^(out|reset)$/.test(option.text)) return takeMode(option, call);
    const home = axes && homeOf(axes);
    if (axes === null || home === null) return;
    if (option.text === "out") moveTo(axes, home);
    else settle(axes);
    axes.touch();
  },
});

export const mouseModes = ["rotate3d", "pan"].map((name) =>
  plotter({
    name,
    usage: [`${name} on`, `${name} (HFIG, "on")`],
    help: "Accept a mouse mode. Dragging always pans a flat plot and turns a three-dimensional one.",
    outputs: 0,
    run({ args }, call) {
      const mode = objectOf(call.runtime, args[0]) === undefined ? args[0] : args[1];
      if (args.length > 2) throw call.usageError();
      takeMode(mode, call);
    },
  }),
);

/** X, Y and the button. */
type Chosen = readonly number[];

function typedPoint(call: Call): Chosen | null {
  call.runtime.output.writeError("Type a point as X Y: ");
  const line = call.runtime.readLine("")?.trim();
  if (!line) return null;
  const point = line.split(/[\s,;]+/).map(Number);
  if (point.length !== 2 || point.some(Number.isNaN)) throw call.error("a point must be two numbers");
  return [...point, 1];
}

function clickedPoint({ runtime }: Call): Chosen | "ended" | "unseen" {
  const { screen } = runtime.host;
  if (screen === undefined) return "unseen";
  const figure = currentAxes(runtime).parent as GraphicsObject;
  if (!figure.isOn("visible")) return "unseen";
  runtime.beforeWaiting();
  const click = screen.pick(figure.handle);
  runtime.poll();
  if (typeof click === "string") return click;
  const axes = axesWithId(treeOf(runtime), click.axes);
  if (axes !== undefined) select(axes);
  return [click.x, click.y, click.button];
}

export const ginput = builtin({
  name: "ginput",
  usage: ["[X, Y, BUTTONS] = ginput (N)", "XY = ginput ()"],
  help:
    "Take N clicks on the current figure, or clicks until Enter is pressed. Where no figure is on show, each point is " +
    "typed as two numbers, and an empty line ends the list.",
  params: [p.optional(p.nonNegativeInteger("N"), Infinity)],
  outputs: 3,
  run([count], call) {
    const points: Chosen[] = [];
    while (points.length < count) {
      const clicked = clickedPoint(call);
      if (clicked === "ended") break;
      const point = clicked === "unseen" ? typedPoint(call) : clicked;
      if (point === null && count < Infinity) throw call.error("the input ended before all points were given");
      if (point === null) break;
      points.push(point);
    }
    const [x, y, buttons] = [0, 1, 2].map((k) => columnVector(points.map((point) => point[k])));
    return call.nargout > 1 ? [x, y, buttons] : call.runtime.call("horzcat", x, y);
  },
});

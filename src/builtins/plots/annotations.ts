/** Arrows, boxes and text that lie over a whole figure. */
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { type Value, columnVector, realParts } from "../../values/index.js";
import type { Pair } from "../options.js";
import { coordinateSettings } from "./lines.js";
import { plotter } from "./request.js";

function overlayOf(figure: GraphicsObject): GraphicsObject {
  const existing = figure.children.find(({ role }) => role === "overlay");
  const overlay =
    existing ??
    figure.add("axes", { position: [0, 0, 1, 1], xlim: [0, 1], ylim: [0, 1], visible: "off", handlevisibility: "off" });
  overlay.role = "overlay";
  return overlay;
}

function addArrowhead(group: GraphicsObject, [x0, x1]: Float64Array, [y0, y1]: Float64Array): void {
  const [, , width, height] = (group.ancestor("figure") as GraphicsObject).numbers("position");
  const angle = Math.atan2((y1 - y0) * height, (x1 - x0) * width);
  const corners = (tip: number, side: number, wave: (angle: number) => number): Value =>
    columnVector([tip, ...[-0.35, 0.35].map((turn) => tip - (11 * wave(angle + turn)) / side)]);
  group.add("patch", { xdata: corners(x1, width, Math.cos), ydata: corners(y1, height, Math.sin), edgecolor: "none" });
}

function addAnnotation(group: GraphicsObject, type: string, data: readonly Float64Array[]): void {
  const [first, second] = data;
  if (second === undefined) {
    const [left, bottom, , height] = first;
    if (type === "textbox")
      group.add("text", { position: [left, bottom + height], verticalalignment: "top", edgecolor: "black" });
    else group.add("rectangle", { position: [...first], curvature: type === "ellipse" ? [1, 1] : [0, 0] });
    return;
  }
  group.add("line", coordinateSettings(data));
  if (type !== "line") addArrowhead(group, first, second);
  if (type === "doublearrow") addArrowhead(group, first.toReversed(), second.toReversed());
  if (type !== "textarrow") return;
  const alignment = {
    horizontalalignment: first[1] > first[0] ? "right" : "left",
    verticalalignment: second[1] > second[0] ? "top" : "bottom",
  };
  group.add("text", { position: [first[0], second[0]], ...alignment });
}

/** Hands a property to each part that has it. The group stores them all. */
function distribute(group: GraphicsObject, [written, value]: Pair): void {
  const name = written.toLowerCase();
  if (!group.schema.has(name)) group.addProperty(name, value);
  for (const part of group.children) {
    const own =
      name !== "color"
        ? name.replace("textcolor", "color")
        : part.kind === "patch"
          ? "facecolor"
          : part.kind === "rectangle"
            ? "edgecolor"
            : name;
    if (part.schema.has(own) && own !== "position" && own !== "units") part.set({ [own]: value });
  }
}

export const annotation = plotter({
  name: "annotation",
  usage: ["annotation (LINE, X, Y, ...)", "annotation (SHAPE, [X Y W H], ...)", "H = annotation (...)"],
  help: 'Draw over the figure, in fractions of its size. LINE is "line", "arrow", "doublearrow" or "textarrow", and SHAPE is "textbox", "rectangle" or "ellipse".',
  run(request, call) {
    const figure = request.takeFigure();
    const type = request.takeWord(/^(line|(double|text)?arrow|textbox|rectangle|ellipse)$/);
    if (type === undefined) throw call.error("unknown annotation TYPE");
    const isLine = /line|arrow/.test(type);
    const given = request.takeData(0, 2).map(realParts);
    const data =
      given.length > 0
        ? given
        : isLine
          ? [Float64Array.of(0.3, 0.4), Float64Array.of(0.3, 0.4)]
          : [Float64Array.of(0.3, 0.3, 0.1, 0.1)];
    if (data.length !== (isLine ? 2 : 1) || data.some(({ length }) => length !== (isLine ? 2 : 4)))
      throw call.error(isLine ? "X and Y must be 2-element vectors" : "POS must be a 4-element vector");
    const pairs = request.takePairs();
    const group = overlayOf(figure).add("hggroup");
    addAnnotation(group, type, data);
    for (const pair of pairs) distribute(group, pair);
    return group.handle;
  },
});

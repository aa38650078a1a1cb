/** Turns a figure into the plain data that the layout reads. */
import { numelOf } from "../../values/index.js";
import { withinUnit } from "../measures.js";
import {
  type AxesScene,
  BLACK,
  type Font,
  type Interval,
  type LegendScene,
  type Mark,
  type Place,
  type Ruler,
  type Scene,
  type Triple,
} from "../scene.js";
import { graduation } from "../ticks.js";
import { DEFAULT_COLORMAP_SIZE, colormapOf } from "./colormaps.js";
import { type Direction, type Scale, colorLimitsOf, givenLabelsOf, scaleOf } from "./limits.js";
import { marksOf } from "./marks.js";
import { DIRECTIONS, type GraphicsObject } from "./objects.js";
import { polarGrid } from "./polar-grid.js";
import { fontOf, labelOf, readable } from "./styles.js";
import { homeOf, idOf } from "./viewpoints.js";

const POINTS_PER_UNIT: Readonly<Record<string, number>> = {
  pixels: 0.75,
  points: 1,
  inches: 72,
  centimeters: 72 / 2.54,
  characters: 6,
};
const SCREEN: Interval = [1440, 810];
const LETTER: Interval = [612, 792];
/** In points: 200 inches is the largest page of a PDF. */
const SIDE_RANGE: Interval = [30, 14_400];

function inPoints(place: Float64Array, units: string, whole: Interval): number[] {
  return Array.from(place, (length, k) => length * (POINTS_PER_UNIT[units] ?? whole[k % 2]));
}

/** In points. */
export function sizeOf(figure: GraphicsObject, isForPaper = false): Interval {
  const place =
    isForPaper && !figure.isAuto("paperposition")
      ? inPoints(figure.numbers("paperposition"), figure.word("paperunits"), LETTER)
      : inPoints(
          figure.numbers(figure.values.has("outerposition") ? "outerposition" : "position"),
          figure.word("units"),
          SCREEN,
        );
  const [width, height] = place.slice(2).map((side) => Math.min(Math.max(side, SIDE_RANGE[0]), SIDE_RANGE[1]));
  return [width, height];
}

function placeOf(object: GraphicsObject, name: string): Place {
  const size = sizeOf(object.ancestor("figure") as GraphicsObject);
  const units = object.values.has(name) ? object.word("units") : "normalized";
  return inPoints(object.numbers(name), units, size).map((length, k) => length / size[k % 2]) as unknown as Place;
}

/** An axes uses its figure's map unless it has its own. */
export function colormapIn(object: GraphicsObject | null): Float64Array {
  if (object === null || object.kind === "root") return colormapOf("viridis", DEFAULT_COLORMAP_SIZE);
  return numelOf(object.get("colormap")) > 0 ? object.numbers("colormap") : colormapIn(object.owner ?? object.parent);
}

/** Small axes get smaller text, unless its size was set. */
function axesFont(axes: GraphicsObject): Font {
  const font = fontOf(axes, "xcolor", "ticklabelinterpreter");
  if (!axes.isAuto("fontsize")) return font;
  const [width, height] = sizeOf(axes.ancestor("figure") as GraphicsObject);
  const place = placeOf(axes.owner ?? axes, "position");
  const room = Math.min(place[2] * width * 0.8, place[3] * height);
  return { ...font, size: Math.max(6, Math.min(font.size, Math.round(5.5 + room / 45))) };
}

function rulerOf(axes: GraphicsObject, direction: Direction, scale: Scale, font: Font): Ruler {
  const { limits, ticks, isLog } = scale;
  const givenLabels = givenLabelsOf(axes, direction)?.map(readable) ?? null;
  const location = direction === "z" ? "" : axes.word(`${direction}axislocation`);
  const color = axes.color(`${direction}color`);
  const hasGrid = axes.isOn(`${direction}grid`);
  return {
    ...graduation(limits, ticks, isLog, givenLabels),
    isLog,
    isReversed: axes.word(`${direction}dir`) === "reverse",
    givenTicks: axes.isAuto(`${direction}tick`) ? null : ticks,
    givenLabels,
    tickLabelAngle: axes.number(`${direction}ticklabelrotation`) % 360 || 0,
    hasMinorTicks: axes.isOn(`${direction}minortick`),
    hasGrid,
    hasMinorGrid: axes.isOn(`${direction}minorgrid`),
    side: location === "origin" ? location : location === "top" || location === "right" ? "far" : "near",
    color,
    label: labelOf(axes.attached.get(`${direction}label`), {
      size: font.size * axes.number("labelfontsizemultiplier"),
      color: color ?? BLACK,
    }),
  };
}

function aspectOf(axes: GraphicsObject, rulers: Triple<Ruler>): Triple<number> | null {
  const span = ({ limits: [low, high], isLog }: Ruler): number =>
    isLog ? Math.abs(Math.log10(high / low)) : high - low;
  const sides = axes.isAuto("dataaspectratio")
    ? axes.isAuto("plotboxaspectratio")
      ? []
      : [...axes.numbers("plotboxaspectratio")]
    : rulers.map((ruler, k) => span(ruler) / axes.numbers("dataaspectratio")[k]);
  return sides.length > 0 && sides.every((side) => side > 0 && side < Infinity) ? [sides[0], sides[1], sides[2]] : null;
}

/** The objects that can have an entry in a legend, oldest first. */
export function legendCandidates(axes: GraphicsObject): GraphicsObject[] {
  const twins = axes.members.filter((twin) => twin.isAlive);
  return (twins.length > 0 ? twins : [axes])
    .flatMap(({ children }) => children)
    .filter(
      (child) => child.schema.has("displayname") && child.kind !== "image" && child.word("handlevisibility") === "on",
    );
}

/** Named objects that were plotted after the legend was made join it. */
export function legendEntries(legend: GraphicsObject): GraphicsObject[] {
  const isLater = (object: GraphicsObject): boolean =>
    object.handle < legend.handle && object.word("displayname") !== "";
  const later = legend.isOn("autoupdate") ? legendCandidates(legend.owner as GraphicsObject).filter(isLater) : [];
  return [...new Set([...legend.members.filter((member) => member.isAlive), ...later])];
}

function legendOf(legend: GraphicsObject | undefined, axesSize: number): LegendScene | null {
  if (legend === undefined || !legend.isOn("visible")) return null;
  const entries = legendEntries(legend).map((object) => ({
    text: readable(object.word("displayname")),
    marks: marksOf(object),
  }));
  const own = fontOf(legend, "textcolor", "interpreter");
  const font = legend.isAuto("fontsize") ? { ...own, size: 0.9 * axesSize } : own;
  if (entries.length === 0) return null;
  return {
    entries,
    font,
    title: labelOf(legend.attached.get("title"), { size: font.size, bold: true }),
    location: legend.word("location"),
    place: legend.values.has("position") ? placeOf(legend, "position") : null,
    columns:
      legend.word("orientation") === "horizontal"
        ? entries.length
        : Math.max(1, Math.floor(legend.number("numcolumns")) || 1),
    fill: legend.isOn("box") ? legend.color("color") : null,
    border: legend.isOn("box") ? legend.color("edgecolor") : null,
  };
}

/** A colour bar is an axes that shows the colour map as an image. */
function colorbarOf(bar: GraphicsObject | undefined, limits: Interval): AxesScene["colorbar"] {
  if (bar === undefined || !bar.isOn("visible")) return null;
  const side = /^(west|north|south)/.exec(bar.word("location"))?.[0] ?? "east";
  const along = side === "east" || side === "west" ? 1 : 0;
  const count = colormapIn(bar).length / 3;
  const [length, breadth] = [Float64Array.from(limits), Float64Array.of(0, 1)];
  const colors = { mapping: "direct", values: new Float64Array(count).map((_, i) => i + 1) } as const;
  const strip: Mark = along
    ? { kind: "image", x: breadth, y: length, z: null, rows: count, columns: 1, colors }
    : { kind: "image", x: length, y: breadth, z: null, rows: 1, columns: count, colors };
  const axes = axesOf(bar, [strip]);
  const [x, y, z] = axes.rulers.map((ruler, k): Ruler => {
    if (k !== along) return { ...ruler, ticks: [], tickLabels: [] };
    return { ...ruler, side: side === "east" || side === "north" ? "far" : "near" };
  });
  return { side, axes: { ...axes, rulers: [x, y, z] } };
}

function axesOf(axes: GraphicsObject, marks: readonly Mark[]): AxesScene {
  const font = axesFont(axes);
  const polar = axes.role === "polar" ? polarGrid(axes, marks, font) : null;
  const [x, y, z] = DIRECTIONS.map((direction) => {
    const scale = polar?.scale ?? scaleOf(axes, direction, () => marks);
    return rulerOf(axes, direction, scale, font);
  });
  const colorLimits = colorLimitsOf(axes, marks);
  const [azimuth, elevation] = axes.numbers("view");
  return {
    id: idOf(axes),
    role: axes.role,
    home: homeOf(axes),
    stamp: axes.viewStamp,
    inner: placeOf(axes, "position"),
    outer: placeOf(axes, "outerposition"),
    isVisible: axes.isOn("visible") && polar === null,
    background: axes.color("color"),
    hasBox: axes.isOn("box"),
    lineWidth: axes.number("linewidth"),
    ticksPointOut: axes.word("tickdir") === "out",
    grid: {
      color: axes.color("gridcolor") ?? BLACK,
      alpha: withinUnit(axes.number("gridalpha") || 0),
      style: axes.word("gridlinestyle"),
    },
    font,
    title: labelOf(axes.attached.get("title"), {
      size: font.size * axes.number("titlefontsizemultiplier"),
      bold: axes.word("titlefontweight") === "bold",
    }),
    rulers: [x, y, z],
    view: [azimuth, elevation],
    aspect: polar ? [1, 1, 1] : aspectOf(axes, [x, y, z]),
    colorLimits,
    colormap: colormapIn(axes),
    marks: polar ? [...polar.marks.map((mark) => ({ ...mark, readings: null })), ...marks] : marks,
    legend: legendOf(axes.attached.get("legend"), font.size),
    colorbar: colorbarOf(axes.attached.get("colorbar"), colorLimits),
  };
}

export function snapshot(figure: GraphicsObject, [width, height] = sizeOf(figure)): Scene {
  const all = figure.children.filter(({ kind }) => kind === "axes");
  const ordered = all.toSorted((a, b) => Number(a.role === "overlay") - Number(b.role === "overlay"));
  return { width, height, background: figure.color("color"), axes: ordered.map((axes) => axesOf(axes, marksOf(axes))) };
}

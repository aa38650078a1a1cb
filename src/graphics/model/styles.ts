/** Reads the properties that many kinds of object share. */
import { generalText } from "../../text/index.js";
import {
  Cell,
  type Value,
  classOf,
  dimsOf,
  isArrayValue,
  isChar,
  isFloatClass,
  realParts,
  textRows,
  toUnicode,
} from "../../values/index.js";
import { withinUnit } from "../measures.js";
import { BLACK, type ColorData, type Font, type Label, type Marker, type Paint, type Pen } from "../scene.js";
import type { GraphicsObject } from "./objects.js";

const ANCHORS: Readonly<Record<string, number>> = { center: 0.5, middle: 0.5, right: 1, bottom: 1, baseline: 0.8 };

export function paintOf(object: GraphicsObject, name: string): Paint {
  return object.color(name) ?? (object.word(name) === "none" ? null : "data");
}

export function penOf(object: GraphicsObject, colorName: string): Pen | null {
  const [color, style] = [paintOf(object, colorName), object.word("linestyle")];
  return color === null || style === "none" ? null : { color, style, width: object.number("linewidth") };
}

/** `automatic` is the colour that "auto" stands for. */
export function markerOf(object: GraphicsObject, automatic: Paint): Marker | null {
  const shape = object.word("marker")[0];
  const paint = (name: string): Paint => (object.word(name) === "auto" ? automatic : paintOf(object, name));
  if (shape === "n") return null;
  const [edge, face] = [paint("markeredgecolor"), paint("markerfacecolor")];
  return { shape, edge, face, sizes: [object.number("markersize")], width: object.number("linewidth") };
}

export function alphaOf(object: GraphicsObject): number {
  return object.word("facealpha") === "" ? withinUnit(object.number("facealpha") || 0) : 1;
}

/** Integers count colours from 0, and their true colours fill the range of the class. */
export function colorDataOf(value: Value, mapping: string, isTrueColor = dimsOf(value)[2] === 3): ColorData {
  const values = realParts(value);
  const cls = classOf(value);

  if (isTrueColor) {
    const full = cls === "uint8" ? 255 : cls === "uint16" ? 65535 : 1;
    return { mapping: "rgb", values: full === 1 ? values : values.map((part) => part / full) };
  }
  if (mapping === "scaled") return { mapping, values };
  return { mapping: "direct", values: isFloatClass(cls) ? values : values.map((index) => index + 1) };
}

/** The lines of a string, a char matrix, a cell array or numbers, as byte strings. */
export function linesOf(value: Value): string[] {
  if (value instanceof Cell) return value.items.flatMap(linesOf);
  if (isChar(value)) return value.rows > 1 ? textRows(value).map((row) => row.trimEnd()) : [value.text];
  return isArrayValue(value) ? Array.from(realParts(value), (x) => generalText(x, 5)) : [];
}

/** Bytes that are not UTF-8 are read as Latin-1, as older scripts mean them. */
export function readable(text: string): string {
  const decoded = toUnicode(text);
  return decoded.includes("\ufffd") ? text : decoded;
}

export function fontOf(object: GraphicsObject, colorName: string, interpreterName: string): Font {
  const size = object.number("fontsize");
  return {
    size: object.word("fontunits") === "normalized" ? size * 256 : size,
    bold: object.word("fontweight") === "bold",
    italic: object.word("fontangle") !== "normal",
    color: object.color(colorName) ?? BLACK,
    interpreter: object.word(interpreterName),
  };
}

/** Null if there is nothing to see. `inherited` applies where the text has no setting of its own. */
export function labelOf(text: GraphicsObject | undefined, inherited: Partial<Font> = {}): Label | null {
  if (text === undefined || !text.isOn("visible")) return null;
  const lines = linesOf(text.get("string")).flatMap((line) => readable(line).split("\n"));
  if (lines.every((line) => line === "")) return null;
  const own = fontOf(text, "color", "interpreter");
  const choose = <K extends keyof Font>(key: K, name: string): Font[K] =>
    text.values.has(name) ? own[key] : (inherited[key] ?? own[key]);
  return {
    lines,
    font: {
      ...own,
      size: choose("size", "fontsize"),
      bold: choose("bold", "fontweight"),
      color: choose("color", "color"),
    },
    anchor: [ANCHORS[text.word("horizontalalignment")] ?? 0, ANCHORS[text.word("verticalalignment")] ?? 0],
    angle: Number.isFinite(text.number("rotation")) ? text.number("rotation") : 0,
    background: text.color("backgroundcolor"),
    border: text.color("edgecolor"),
  };
}

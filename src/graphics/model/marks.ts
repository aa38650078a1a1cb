/** Every object is drawn as a few simple marks, which are made afresh from its properties. */
import type { Mark } from "../scene.js";
import { contourMarks, imageMarks, patchMarks, surfaceMarks } from "./field-marks.js";
import type { GraphicsObject } from "./objects.js";
import type { Kind } from "./property-tables.js";
import * as series from "./series-marks.js";
import { labelOf } from "./styles.js";

function textMarks(text: GraphicsObject): Mark[] {
  const label = text.owner === null ? labelOf(text) : null;
  const [x, y, z] = Array.from(text.numbers("position"), (coordinate) => Float64Array.of(coordinate));
  return label === null ? [] : [{ kind: "text", x, y, z, label, isRelative: text.word("units") === "normalized" }];
}

const childMarks = (parent: GraphicsObject): Mark[] => parent.children.flatMap(marksOf);

const MAKERS: Partial<Record<Kind, (object: GraphicsObject) => Mark[]>> = {
  axes: childMarks,
  hggroup: childMarks,
  line: series.lineMarks,
  stairs: series.stairsMarks,
  stem: series.stemMarks,
  bar: series.barMarks,
  area: series.areaMarks,
  errorbar: series.errorbarMarks,
  quiver: series.quiverMarks,
  scatter: series.scatterMarks,
  rectangle: series.rectangleMarks,
  patch: patchMarks,
  surface: surfaceMarks,
  image: imageMarks,
  contour: contourMarks,
  text: textMarks,
};

export function marksOf(object: GraphicsObject): Mark[] {
  // Axes that are switched off still show what is in them.
  return object.kind === "axes" || object.isOn("visible") ? (MAKERS[object.kind]?.(object) ?? []) : [];
}

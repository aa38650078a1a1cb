/** `get` and `set`: properties by the names that scripts write, including those that are computed. */
import {
  Cell,
  EMPTY,
  type Value,
  cellRow,
  charMatrix,
  columnVector,
  fail,
  isArrayValue,
  isText,
  makeText,
  matrix,
  numelOf,
  realParts,
  rowVector,
  textCellColumn,
  textCellRow,
} from "../../values/index.js";
import { contourMatrix, curvesAt } from "../contours.js";
import { gridOfObject, patchCorners } from "./field-marks.js";
import { type Direction, colorLimitsOf, labelsOf, scaleOfAxes } from "./limits.js";
import type { GraphicsObject } from "./objects.js";
import { type Property, findProperty } from "./properties.js";
import { colormapIn, legendEntries } from "./snapshot.js";
import { linesOf } from "./styles.js";

const READ_ONLY = new Set(["type", "beingdeleted", "number", "extent", "tightinset"]);
const LABELS = new Set(["title", "xlabel", "ylabel", "zlabel"]);
/** A colour bar's own names for the properties of its ruler. */
const COLORBAR_NAMES: Readonly<Record<string, string>> = {
  label: "label",
  limits: "lim",
  ticks: "tick",
  ticklabels: "ticklabel",
  direction: "dir",
};

function fullName(object: GraphicsObject, written: string, caller: string): string {
  const { name } = findProperty(object.schema, written, object.type, caller);
  if (object.kind === "colorbar" && Object.hasOwn(COLORBAR_NAMES, name))
    return (/^(north|south)/.test(object.word("location")) ? "x" : "y") + COLORBAR_NAMES[name];
  return name === "innerposition" ? "position" : name;
}

/** The object that a root or a figure has last used, or else its newest. */
export function currentIn(parent: GraphicsObject): GraphicsObject | null {
  const [name, kind] = parent.kind === "root" ? ["currentfigure", "figure"] : ["currentaxes", "axes"];
  const handle = parent.get(name);
  const chosen = typeof handle === "number" ? parent.tree.find(handle) : undefined;
  const isCandidate = (child: GraphicsObject): boolean =>
    child.kind === kind && child.word("handlevisibility") === "on";
  return chosen?.parent === parent ? chosen : (parent.children.findLast(isCandidate) ?? null);
}

/** Newest first, as Octave lists them. */
export function listedChildren(object: GraphicsObject, withHidden = false): GraphicsObject[] {
  return object.children.filter((child) => withHidden || child.word("handlevisibility") === "on").reverse();
}

export function handleColumn(objects: readonly GraphicsObject[]): Value {
  return columnVector(objects.map(({ handle }) => handle));
}

function computedOfAxes(axes: GraphicsObject, name: string): Value | undefined {
  if (LABELS.has(name)) return axes.label(name).handle;
  if (name === "legend") return axes.attached.get(name)?.handle;
  if (name === "string") return cellRow(legendEntries(axes).map((entry) => entry.get("displayname")));
  if (name === "clim" || (axes.kind === "colorbar" && name === "ylim" && axes.isAuto(name)))
    return rowVector(colorLimitsOf(axes.owner ?? axes));
  const [, direction, what] = /^([xyz])(lim|tick|ticklabel)$/.exec(name) ?? [];
  if (what === undefined || (what !== "lim" && !axes.isAuto(name))) return undefined;
  const scale = scaleOfAxes(axes, direction as Direction);
  if (what === "ticklabel") return textCellRow(labelsOf(axes, direction as Direction, scale));
  return rowVector(what === "lim" ? scale.limits : scale.ticks);
}

function computed(object: GraphicsObject, name: string): Value | undefined {
  switch (name) {
    case "type":
      return makeText(object.type);
    case "parent":
      return object.parent?.handle;
    case "children":
      return handleColumn(listedChildren(object));
    case "number":
      return object.handle;
    case "currentfigure":
    case "currentaxes":
      return currentIn(object)?.handle ?? EMPTY;
    case "colormap": {
      const map = colormapIn(object);
      return matrix([map.length / 3, 3], map);
    }
    case "contourmatrix": {
      const grid = gridOfObject(object);
      const numbers = contourMatrix([...object.numbers("levellist")].flatMap((level) => curvesAt(grid, level)));
      return matrix([2, numbers.length / 2], numbers);
    }
  }
  if (object.kind === "patch" && /^[xyz]data$/.test(name) && numelOf(object.get("faces")) > 0) {
    const { points, corners } = patchCorners(object);
    const plane = points[name[0] as Direction];
    return plane ? matrix([corners, plane.length / corners], plane) : EMPTY;
  }
  if (object.kind === "patch" && /^(faces|vertices)$/.test(name) && numelOf(object.get("faces")) === 0) {
    const {
      points: { x, y, z },
      corners,
    } = patchCorners(object);
    const count = Math.floor(x.length / corners) || 0;
    return name === "faces"
      ? matrix(
          [count, corners],
          new Float64Array(count * corners).map((_, i) => (i % count) * corners + Math.floor(i / count) + 1),
        )
      : matrix([x.length, z ? 3 : 2], [...x, ...y, ...(z ?? [])]);
  }
  return object.type === "axes" ? computedOfAxes(object, name) : undefined;
}

/** For a name such as "defaultlinelinewidth". */
function defaultOf(
  object: GraphicsObject,
  written: string,
  caller: string,
): { key: string; property: Property } | null {
  const rest = /^(?:default|factory)(.+)/.exec(written.toLowerCase())?.[1];
  if (rest === undefined) return null;
  const kind = object.tree.kindStarting(rest) ?? fail(`${caller}: invalid default property specification`);
  const property = findProperty(object.tree.schemaOf(kind), rest.slice(kind.length), kind, caller);
  return { key: kind + property.name, property };
}

export function getProperty(object: GraphicsObject, written: string): Value {
  const inherited = defaultOf(object, written, "get");
  if (inherited !== null) {
    const from = (holder: GraphicsObject | null): Value =>
      holder === null ? inherited.property.initial : (holder.defaults.get(inherited.key) ?? from(holder.parent));
    return from(/^factory/i.test(written) ? null : object);
  }
  const name = fullName(object, written, "get");
  return computed(object, name) ?? object.get(name);
}

function objectAt(object: GraphicsObject, handle: Value, name: string): GraphicsObject {
  return (typeof handle === "number" && object.tree.find(handle)) || fail(`set: ${name} must be a graphics handle`);
}

function reparent(object: GraphicsObject, parent: GraphicsObject): void {
  const old = object.parent;
  if (parent === old) return;
  const fits = object.type === "axes" ? parent.kind === "figure" : parent.kind === "axes" || parent.kind === "hggroup";
  if (old === null || object.kind === "figure" || !fits || parent === object || object.descendants().includes(parent))
    fail(`set: ${parent.type} cannot be the parent of ${object.type}`);
  old.touch();
  old.children = old.children.filter((child) => child !== object);
  parent.children.push(object);
  object.parent = parent;
  object.touch();
}

function reorder(object: GraphicsObject, handles: Value): void {
  const listed = new Set(listedChildren(object));
  const order = [...new Set(isArrayValue(handles) ? realParts(handles) : [NaN])].map((handle) =>
    object.tree.find(handle),
  );
  if (order.length !== listed.size || !order.every((child) => child && listed.has(child)))
    fail("set: new children must be a permutation of existing children");
  object.children = [
    ...object.children.filter((child) => !listed.has(child)),
    ...(order as GraphicsObject[]).reverse(),
  ];
  object.touch();
}

/** Does what setting a property entails. True if nothing is left to store. */
function applySpecially(object: GraphicsObject, name: string, value: Value): boolean {
  if (name === "parent") reparent(object, objectAt(object, value, name));
  else if (name === "children") reorder(object, value);
  else if (LABELS.has(name)) {
    const source = typeof value === "number" ? objectAt(object, value, name) : null;
    if (source !== null && source.kind !== "text")
      fail(`set: ${name} property must be text graphics objects or strings`);
    const label = object.label(name).set({ string: source?.get("string") ?? value });
    if (source !== label) source?.remove();
  } else if (object.kind === "legend" && name === "string") {
    const entries = legendEntries(object);
    linesOf(value).forEach((line, i) => entries[i]?.set({ displayname: line }));
  } else if (/^bar(width|layout)$|^(basevalue|horizontal)$/.test(name) && object.members.length > 0) {
    for (const member of object.members) member.set({ [name]: value });
  } else return false;
  return true;
}

export function setProperty(object: GraphicsObject, written: string, value: Value): void {
  const inherited = defaultOf(object, written, "set");
  if (inherited !== null) {
    if (isText(value) && /^(remove|factory)$/.test(value.text)) object.defaults.delete(inherited.key);
    else object.defaults.set(inherited.key, inherited.property.check(value));
    return;
  }
  const name = fullName(object, written, "set");
  if (READ_ONLY.has(name)) fail(`set: "${name}" is read-only`);
  if (applySpecially(object, name, value)) return;
  if (isText(value) && value.text === "default" && name !== "string") {
    value = getProperty(object, `default${object.kind}${name}`);
  } else if (/^[xyzc](lim|tick|ticklabel)mode$/.test(name) && isText(value) && value.text === "manual") {
    // What was automatic until now stays as it is.
    const frozen = name.slice(0, -4);
    object.set({ [frozen]: getProperty(object, frozen) });
  } else if (name.endsWith("ticklabel")) {
    const labels =
      isText(value) && value.numel > 0 ? value.text.split("|") : numelOf(value) === 0 ? [] : linesOf(value);
    value = value instanceof Cell ? textCellColumn(labels) : charMatrix(labels);
  } else if (object.kind === "patch" && /^[xyz]data$/.test(name) && numelOf(object.get("faces")) > 0) {
    const [xdata, ydata, zdata] = ["xdata", "ydata", "zdata"].map((key) => getProperty(object, key));
    object.set({ xdata, ydata, zdata, faces: EMPTY });
  } else if (object.kind === "patch" && name === "vertices" && numelOf(object.get("faces")) === 0) {
    object.set({ faces: getProperty(object, "faces") });
  } else if (object.kind === "line" && /^[xyz]data$/.test(name) && isArrayValue(value) && numelOf(value) > 0) {
    value = rowVector(realParts(value));
  }
  object.set({ [name]: value });
  if (object.kind !== "axes") return;
  if (name === "position") object.values.delete("outerposition");
  if (name === "outerposition") {
    const [left, bottom, width, height] = object.numbers(name);
    object.set({ position: [left + 0.13 * width, bottom + 0.11 * height, 0.775 * width, 0.815 * height] });
  }
}

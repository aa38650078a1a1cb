/** Handles and their properties. */
import { radians } from "../../graphics/measures.js";
import { getProperty, handleColumn, listedChildren, setProperty } from "../../graphics/model/access.js";
import { gridOfObject } from "../../graphics/model/field-marks.js";
import { DIRECTIONS, type GraphicsObject } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { generalText } from "../../text/index.js";
import {
  Cell,
  EMPTY,
  Struct,
  type Value,
  charRow,
  dimsOf,
  fail,
  isText,
  isTrue,
  logicalArray,
  matrix,
  numelOf,
  realParts,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import { create, pairsOf, plotter } from "./request.js";
import { currentFigure, objectOf, treeOf } from "./state.js";

function objectsOf(handles: Value, call: Call): GraphicsObject[] {
  if (!isData(handles)) throw call.error("H must be a graphics handle");
  return Array.from(realParts(handles), (handle) => {
    const object = treeOf(call.runtime).find(handle);
    if (object === undefined) throw call.error(`invalid handle (= ${generalText(handle, 6)})`);
    return object;
  });
}

const HANDLES = p.paramKind("a graphics handle", objectsOf)("H");

function allProperties(objects: readonly GraphicsObject[], call: Call): Value {
  const [{ schema, kind }] = objects;
  if (objects.some((object) => object.kind !== kind)) throw call.error("vector of handles must all have the same type");
  const names = [...schema.keys()];
  return new Struct(
    [objects.length, 1],
    new Map(names.map((name) => [name, objects.map((object) => getProperty(object, name))])),
  );
}

export const get = builtin({
  name: "get",
  usage: ["VALUE = get (H, PROPERTY)", "S = get (H)"],
  help: "Return a property of graphics objects, or all their properties. Several handles or names give a cell array.",
  params: [HANDLES, p.optional(p.texts("PROPERTY"))],
  run([objects, names], call) {
    if (objects.length === 0) return EMPTY;
    if (names === undefined) return allProperties(objects, call);
    const values = names.flatMap((name) => objects.map((object) => getProperty(object, name)));
    return values.length === 1 && !(call.args[1] instanceof Cell)
      ? values[0]
      : new Cell([objects.length, names.length], values);
  },
});

export const set = builtin({
  name: "set",
  usage: ["set (H, PROPERTY, VALUE, ...)", "set (H, NAMES, VALUES)", "set (H, S)"],
  help: 'Change properties of graphics objects. A name such as "defaultLineLineWidth" sets what later objects within H start with.',
  params: [HANDLES, p.anyValue("PROPERTY"), p.rest(p.anyValue("VALUE"))],
  outputs: 0,
  run([objects, first, others], call) {
    const [table] = others;
    if (first instanceof Cell && table instanceof Cell) {
      const [rows, columns] = table.dims;
      if (columns !== first.numel || (rows !== 1 && rows !== objects.length))
        throw call.error("invalid combination of property names and values");
      p.texts("NAMES")
        .check(first, call)
        .forEach((name, k) =>
          objects.forEach((object, i) => setProperty(object, name, table.items[(i % rows) + k * rows])),
        );
      return;
    }
    if (isText(first) && others.length === 0) throw call.error("invalid number of arguments");
    for (const [name, value] of pairsOf([first, ...others], call))
      for (const object of objects) setProperty(object, name, value);
  },
});

function handleTest(name: string, aliases: string[], help: string, type?: string): Builtin {
  return builtin({
    name,
    aliases,
    usage: [`TF = ${name} (H)`, ...(type ? [] : ["TF = isgraphics (H, TYPE)"])],
    help,
    params: [p.anyValue("H"), p.optional(p.text("TYPE"), type)],
    run: ([handles, wanted], { runtime }) =>
      isData(handles) &&
      logicalArray(
        dimsOf(handles),
        Array.from(realParts(handles), (handle) => objectOf(runtime, handle, wanted) !== undefined),
      ),
  });
}

export const handleTests = [
  handleTest("ishghandle", ["ishandle", "isgraphics"], "Tell which elements are handles of graphics objects."),
  handleTest("isfigure", [], "Tell which elements are handles of figures.", "figure"),
  handleTest("isaxes", [], "Tell which elements are handles of axes.", "axes"),
];

export const isprop = builtin({
  name: "isprop",
  usage: ["TF = isprop (H, NAME)"],
  help: "Tell which graphics objects have a property.",
  params: [p.anyValue("H"), p.text("NAME")],
  run: ([handles, name], { runtime }) =>
    isData(handles) &&
    logicalArray(
      dimsOf(handles),
      Array.from(realParts(handles), (handle) => objectOf(runtime, handle)?.schema.has(name.toLowerCase()) ?? false),
    ),
});

/** Reads the conditions of `findobj`, and how deep it looks. */
function searchOf(args: Value[], call: Call): { depth: number; matches: (object: GraphicsObject) => boolean } {
  const alternatives: ((object: GraphicsObject) => boolean)[][] = [[]];
  let [depth, isNegated] = [Infinity, false];
  const next = (): Value => args.shift() ?? fail(`${call.name}: inconsistent number of arguments`);
  const word = (): string => p.text("PROPERTY").check(next(), call).toLowerCase();
  while (args.length > 0) {
    const name = word();
    if (name === "flat") depth = 0;
    else if (name === "-depth") depth = toNumber(next());
    else if (name === "-or") alternatives.push([]);
    else if (name === "-not") isNegated = true;
    else if (name !== "-and") {
      const property = name === "-property" || name === "-regexp" ? word() : name;
      const [wanted, expected] = [name === "-property" ? undefined : next(), !isNegated];
      const agrees = (value: Value): boolean => {
        if (wanted === undefined) return true;
        if (name === "-regexp") return isText(value) && numelOf(call.runtime.call("regexp", value, wanted)) > 0;
        return isTrue(call.runtime.call(isText(wanted) && isText(value) ? "strcmpi" : "isequal", value, wanted));
      };
      alternatives[alternatives.length - 1].push(
        (object) => (object.schema.has(property) && agrees(getProperty(object, property))) === expected,
      );
      isNegated = false;
    }
  }
  return { depth, matches: (object) => alternatives.some((tests) => tests.every((test) => test(object))) };
}

export const finders = ["findobj", "findall"].map((name) =>
  builtin({
    name,
    usage: [`H = ${name} (PROPERTY, VALUE, ...)`, `H = ${name} (HANDLES, ...)`],
    help: `Find the graphics objects whose properties have given values${name === "findall" ? ", hidden ones included" : ""}. Conditions may use "-not", "-or", "-property", "-regexp", "-depth" and "flat".`,
    params: [p.rest(p.anyValue("..."))],
    run([args], call) {
      let level = objectsOf(isData(args[0]) ? (args.shift() as Value) : 0, call);
      const { depth, matches } = searchOf(args, call);
      let found: GraphicsObject[] = [];
      for (let k = 0; k <= depth && level.length > 0; k++) {
        found = found.concat(level.filter(matches));
        level = level.flatMap((object) => listedChildren(object, name === "findall"));
      }
      return found.length === 0 ? EMPTY : handleColumn(found);
    },
  }),
);

export const allchild = builtin({
  name: "allchild",
  usage: ["CHILDREN = allchild (H)"],
  help: "List the children of a graphics object, hidden ones included.",
  params: [HANDLES],
  run: ([objects]) => handleColumn(objects.flatMap((object) => listedChildren(object, true))),
});

export const ancestor = builtin({
  name: "ancestor",
  usage: ["PARENT = ancestor (H, TYPE)"],
  help: "Find the object of a type that holds a graphics object.",
  params: [HANDLES, p.text("TYPE"), p.optional(p.text("toplevel"))],
  run([objects, type, outermost]) {
    const above = (object: GraphicsObject | null): GraphicsObject | null => {
      const nearest = object?.ancestor(type.toLowerCase()) ?? null;
      return (outermost && nearest && above(nearest.parent)) || nearest;
    };
    const found = objects.flatMap((object) => above(object) ?? []);
    return found.length === 0 ? EMPTY : handleColumn(found);
  },
});

export const hggroup = plotter({
  name: "hggroup",
  usage: ["H = hggroup (PROPERTY, VALUE, ...)"],
  help: 'Add a group, which objects join through their "parent" property.',
  run: (request) => create(request.axes, "hggroup", {}, request.takePairs()).handle,
});

export const reset = builtin({
  name: "reset",
  usage: ["reset (H)"],
  help: "Return the properties of graphics objects to their defaults, except for their place and data.",
  params: [HANDLES],
  outputs: 0,
  run([objects]) {
    for (const object of objects) {
      object.defaults.clear();
      object.reset(
        [...object.values.keys()].filter((name) => /position|units|data$|^faces|^vertices|^string/.test(name)),
      );
    }
  },
});

export const deleteGraphics = builtin({
  name: "__go_delete__",
  usage: ["__go_delete__ (H)"],
  help: "Remove graphics objects. This is what delete does with handles.",
  params: [p.anyValue("H")],
  outputs: 0,
  run([handles], call) {
    const objects = Array.from(realParts(handles), (handle) => objectOf(call.runtime, handle));
    if (objects.some((object) => object === undefined || object.kind === "root"))
      fail("delete: first argument must be a filename or graphics handle");
    for (const object of objects) if (object?.isAlive) object.remove();
  },
});

export const setappdata = builtin({
  name: "setappdata",
  usage: ["setappdata (H, NAME, VALUE)"],
  help: "Keep a value with a graphics object, under a name.",
  params: [HANDLES, p.text("NAME"), p.anyValue("VALUE")],
  outputs: 0,
  run: ([objects, name, value]) => objects.forEach((object) => object.appData.set(name, value)),
});

export const getappdata = builtin({
  name: "getappdata",
  usage: ["VALUE = getappdata (H, NAME)", "S = getappdata (H)"],
  help: "Return what setappdata has kept with a graphics object.",
  params: [HANDLES, p.optional(p.text("NAME"))],
  run: ([[object], name]) =>
    (object && (name === undefined ? scalarStruct(object.appData) : object.appData.get(name))) ?? EMPTY,
});

export const isappdata = builtin({
  name: "isappdata",
  usage: ["TF = isappdata (H, NAME)"],
  help: "Tell which graphics objects keep a value under a name.",
  params: [HANDLES, p.text("NAME")],
  run: ([objects, name], { args }) =>
    logicalArray(
      dimsOf(args[0]),
      objects.map(({ appData }) => appData.has(name)),
    ),
});

export const rmappdata = builtin({
  name: "rmappdata",
  usage: ["rmappdata (H, NAME, ...)"],
  help: "Remove values that setappdata has kept.",
  params: [HANDLES, p.text("NAME"), p.rest(p.text("NAME"))],
  outputs: 0,
  run([objects, first, others], call) {
    for (const { appData } of objects)
      for (const name of [first, ...others])
        if (!appData.delete(name)) throw call.error(`appdata '${name}' is not present`);
  },
});

export const refreshdata = builtin({
  name: "refreshdata",
  usage: ["refreshdata", 'refreshdata (H, "caller")'],
  help: 'Give plots new data from the expressions in their "xdatasource" and like properties. These are evaluated at the top level, or in the caller.',
  params: [p.optional(HANDLES), p.optional(p.oneOf("WORKSPACE", ["base", "caller"]), "base")],
  outputs: 0,
  run([given, where], { runtime }) {
    for (const object of (given ?? [currentFigure(runtime)]).flatMap((each) => [each, ...each.descendants()]))
      for (const property of [..."xyzcuvw"].map((letter) => `${letter}data`)) {
        const source = object.schema.has(`${property}source`) ? object.word(`${property}source`) : "";
        if (source === "") continue;
        const data =
          where === "base"
            ? runtime.call("evalin", charRow(where), charRow(source))
            : runtime.call("eval", charRow(source));
        setProperty(object, property, data);
      }
  },
});

export const rotate = builtin({
  name: "rotate",
  usage: ["rotate (H, DIRECTION, DEGREES)", "rotate (H, DIRECTION, DEGREES, ORIGIN)"],
  help: "Turn the data of lines, patches and surfaces about an axis, which passes through the middle of the axes unless ORIGIN is given.",
  params: [HANDLES, p.realArray("DIRECTION"), p.realScalar("DEGREES"), p.optional(p.realArray("ORIGIN"))],
  outputs: 0,
  run([objects, direction, degrees, origin], call) {
    if (![2, 3].includes(direction.numel) || (origin && origin.numel !== 3))
      throw call.error("invalid direction or origin");

    const given = [...realParts(direction)];
    const [theta, phi] = given.map(radians);
    const axis =
      given.length === 3
        ? given.map((part) => part / Math.hypot(...given))
        : [Math.cos(phi) * Math.cos(theta), Math.cos(phi) * Math.sin(theta), Math.sin(phi)];
    const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
    const middle = (object: GraphicsObject, x: string): number =>
      realParts(getProperty(object.ancestor("axes") as GraphicsObject, `${x}lim`)).reduce((a, b) => a + b) / 2;
    for (const object of objects.filter(({ kind }) => /^(line|patch|surface)$/.test(kind))) {
      const centre = origin ? realParts(origin) : DIRECTIONS.map((x) => middle(object, x));
      const data = DIRECTIONS.map((x) => getProperty(object, `${x}data`));
      const grid = object.kind === "surface" ? gridOfObject(object) : null;
      const planes = grid ? [grid.x, grid.y, grid.z] : data.map(realParts);
      const turned = (k: number, i: number): number => {
        const v = planes.map((plane, j) => (plane[i] ?? 0) - centre[j]);
        const [a, b, along] = [(k + 1) % 3, (k + 2) % 3, axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2]];
        return centre[k] + v[k] * cos + (axis[a] * v[b] - axis[b] * v[a]) * sin + axis[k] * along * (1 - cos);
      };
      const results = [0, 1, 2].map((k) =>
        matrix(
          dimsOf(data[grid ? 2 : 0]),
          planes[0].map((_, i) => turned(k, i)),
        ),
      );
      results.forEach((result, k) => setProperty(object, `${DIRECTIONS[k]}data`, result));
    }
  },
});

export const guidata = builtin({
  name: "guidata",
  usage: ["guidata (H, VALUE)", "VALUE = guidata (H)"],
  help: "Keep one value with the figure that holds a graphics object, or return it.",
  params: [HANDLES, p.optional(p.anyValue("DATA"))],
  run([objects, value], call) {
    const figure = objects.at(0)?.ancestor("figure");
    if (!figure) throw call.error("no ancestor figure of H found");
    if (value !== undefined) figure.appData.set("__guidata__", value);
    return value === undefined || call.nargout > 0 ? (figure.appData.get("__guidata__") ?? EMPTY) : undefined;
  },
});

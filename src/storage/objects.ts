/** Objects of `@class` folders, which every format stores as a class name and a struct. */
import { StructObject } from "../operations/index.js";
import { Cell, type Struct, type Value } from "../values/index.js";
import type { Services } from "./format.js";

/** Octave's own formats store each field as a cell with an element for each object, in the order of the names. */
export function fieldCells(object: StructObject, services: Services): [string, Cell][] {
  const { dims, fields } = services.classes?.saved(object) ?? object.properties();
  return [...fields.keys()].sort().map((name) => [name, new Cell(dims, fields.get(name) as Value[])]);
}

/** An object whose class is not on the path becomes a struct, so that its data can still be read. */
export function restoredObject(className: string, struct: Struct, services: Services): Value {
  if (services.classes?.has(className) !== true) {
    services.warn("Octave:load:classdef-to-struct", "load: element has been converted to a structure");
    return struct;
  }
  // The part of each parent is a field with the name of that parent's class.
  const parents = [...struct.fields].flatMap(([name, [part]]) =>
    part instanceof StructObject && part.className === name ? [part] : [],
  );
  return services.classes.loaded(StructObject.withParents(className, struct, parents));
}

/** Graphics objects as plain structs, from which they can be built again: in another place, or in a later run. */
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { type Kind, TABLES } from "../../graphics/model/property-tables.js";
import type { Runtime } from "../../interpreter/declare.js";
import {
  Cell,
  EMPTY,
  Struct,
  type Value,
  cellRow,
  fail,
  makeText,
  realParts,
  rowVector,
  scalarStruct,
  toArray,
} from "../../values/index.js";
import { newFigure } from "./state.js";

/** The properties whose values are handles. */
const REFERENCES = ["currentaxes"];

const handlesOf = (objects: readonly GraphicsObject[]): Value => rowVector(objects.map(({ handle }) => handle));

/** The links between objects go by the handles that they have now. */
export function describe(object: GraphicsObject): Struct {
  const added = [...object.schema.keys()].filter((name) => !object.tree.schemaOf(object.kind).has(name));
  return scalarStruct({
    handle: object.handle,
    kind: makeText(object.kind),
    role: makeText(object.role),
    properties: scalarStruct([...added.map((name) => [name, object.get(name)] as const), ...object.values]),
    defaults: scalarStruct(object.defaults),
    appdata: scalarStruct(object.appData),
    attached: scalarStruct([...object.attached].map(([name, part]) => [name, part.handle] as const)),
    members: handlesOf(object.members),
    owner: handlesOf(object.owner ? [object.owner] : []),
    children: cellRow(object.children.map(describe)),
  });
}

function damaged(): never {
  fail("the description of a graphics object is damaged");
}

const fieldOf = (description: Value, name: string): Value =>
  (description instanceof Struct ? description.get(name) : undefined) ?? damaged();

function entriesOf(description: Value, name: string): [string, Value][] {
  const struct = fieldOf(description, name);
  return struct instanceof Struct ? struct.names.map((key) => [key, fieldOf(struct, key)]) : damaged();
}

export function canHold(parent: GraphicsObject, kind: Kind): boolean {
  if (kind === "root" || kind === "figure") return kind === "figure" && parent.kind === "root";
  return ["axes", "legend", "colorbar"].includes(kind) ? parent.kind === "figure" : parent.kind !== "root";
}

/** Builds objects, and afterwards the links among them. Links to objects that were not built are dropped. */
class Builder {
  private readonly built = new Map<Value, [GraphicsObject, Value]>();

  constructor(private readonly runtime: Runtime) {}

  build(description: Value, parent: GraphicsObject): GraphicsObject {
    const [kind, role] = ["kind", "role"].map((name) => toArray(fieldOf(description, name)).text) as [Kind, string];
    const children = fieldOf(description, "children");
    if (!Object.hasOwn(TABLES, kind) || !canHold(parent, kind) || !(children instanceof Cell)) damaged();
    const object = kind === "figure" ? newFigure(this.runtime) : parent.add(kind);
    this.built.set(fieldOf(description, "handle"), [object, description]);
    object.role = role === "polar" || role === "overlay" ? role : "plain";
    for (const [name, value] of entriesOf(description, "properties")) {
      if (!object.schema.has(name)) object.addProperty(name, value);
      object.values.set(name, object.schema.get(name)?.check(value) ?? value);
    }
    for (const [name, value] of entriesOf(description, "defaults")) object.defaults.set(name, value);
    for (const [name, value] of entriesOf(description, "appdata")) object.appData.set(name, value);
    for (const child of children.items) this.build(child, object);
    return object;
  }

  link(): void {
    const copiesOf = (handles: Value): GraphicsObject[] =>
      [...realParts(handles)].flatMap((handle) => this.built.get(handle)?.[0] ?? []);
    for (const [object, description] of this.built.values()) {
      object.members = copiesOf(fieldOf(description, "members"));
      object.owner = copiesOf(fieldOf(description, "owner")).at(0) ?? null;
      if (object.owner === null && (object.kind === "legend" || object.kind === "colorbar"))
        fail(`a ${object.kind} can only be copied together with its axes`);
      for (const [name, handle] of entriesOf(description, "attached"))
        for (const part of copiesOf(handle)) object.attached.set(name, part);
      for (const name of REFERENCES)
        if (object.values.has(name)) object.values.set(name, copiesOf(object.get(name)).at(0)?.handle ?? EMPTY);
      object.touch();
    }
  }

  undo(): void {
    for (const [object] of this.built.values()) if (object.isAlive) object.remove();
  }
}

/** Builds all of the objects within their parents, or after an error none. */
export function rebuild(
  placed: readonly (readonly [description: Value, parent: GraphicsObject])[],
  runtime: Runtime,
): GraphicsObject[] {
  const builder = new Builder(runtime);
  try {
    const objects = placed.map(([description, parent]) => builder.build(description, parent));
    builder.link();
    return objects;
  } catch (error) {
    builder.undo();
    throw error;
  }
}

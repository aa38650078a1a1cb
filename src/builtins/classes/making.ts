/** What the constructor of a class in an `@` folder calls. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { StructObject, elementAt } from "../../operations/index.js";
import { SCALAR_DIMS, Struct, type Value, emptyValues, isArrayClass, share, shareAll } from "../../values/index.js";

/** `class (fields, name, parents...)`. */
export function makeObject(fields: Value, name: Value, parents: readonly Value[], call: Call): Value {
  const id = p.text("ID (class name)").check(name, call);
  const given = p.struct("S", "a valid structure").check(fields, call);
  const { className } = call.runtime.workspace.unit;
  // Within a package, the constructor may give the name with or without the packages.
  if (className === "" || (id !== className && !className.endsWith(`.${id}`)))
    throw call.error(`'${id}' is invalid as a class name in this context`);
  shareAll(call.args);
  const objects = parents.map((parent) => {
    if (parent instanceof StructObject) return parent;
    throw call.error("parents must be objects");
  });
  const object = StructObject.withParents(className, objects.reduce(withParent(call), given), objects);
  call.runtime.functions.methods.register(className, object.parents);
  return object;
}

/** Gives each element of a struct its part of a parent. Either may be a scalar, which then goes with all of the other. */
const withParent =
  (call: Call) =>
  (struct: Struct, parent: StructObject): Struct => {
    const spreads = struct.numel <= 1 && (parent.numel !== 1 || struct.fields.size === 0);
    const result = new Struct(spreads ? (parent.numel === 0 ? SCALAR_DIMS : parent.dims) : struct.dims);
    const count = result.numel;
    if (parent.numel > 1 && parent.numel !== count) throw call.error("parent class dimension mismatch");
    for (const [name, values] of struct.fields)
      result.fields.set(
        name,
        values.length === count ? values.map(share) : emptyValues(count).map((empty) => share(values[0] ?? empty)),
      );
    const partAt = (at: number): Value =>
      parent.numel <= 1 ? parent : parent.with(elementAt(parent.properties(), at) as Struct);
    result.fields.set(
      parent.className,
      emptyValues(count).map((_, at) => partAt(at)),
    );
    return result;
  };

const isBuiltinClass = (name: string): boolean =>
  isArrayClass(name) || ["cell", "struct", "function_handle"].includes(name);

export const precedence = [true, false].map((wins) =>
  builtin({
    name: wins ? "superiorto" : "inferiorto",
    usage: [`${wins ? "superiorto" : "inferiorto"} (CLASS, ...)`],
    help: `In a constructor, let the methods of its class ${wins ? "win over" : "give way to"} those of the named classes when a call has objects of both.`,
    params: [p.rest(p.text("CLASS_NAME"))],
    outputs: 0,
    run([others], call) {
      const { workspace, functions } = call.runtime;
      const own = workspace.unit.className;
      if (own === "" || own.split(".").at(-1) !== workspace.functionName)
        throw call.error("invalid use from outside class constructor");
      for (const other of others) {
        if (isBuiltinClass(other) && !wins)
          throw call.error("cannot give user-defined class lower precedence than built-in class");
        if (!functions.methods.setPrecedence(wins ? own : other, wins ? other : own))
          throw call.error(`opposite precedence already set for ${own} and ${other}`);
      }
    },
  }),
);

/** What objects are made of. */
import { USER_CLASSES } from "../../interpreter/contracts/builtin.js";
import type { UserClass } from "../../interpreter/contracts/functions.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { StructObject } from "../../operations/index.js";
import {
  HostObject,
  type Value,
  classOf,
  emptyCell,
  isText,
  textCellColumn,
  textCellRow,
  typeName,
} from "../../values/index.js";

const classNamed = (subject: Value): string => (isText(subject) ? subject.text : classOf(subject));

/** The class that a `classdef` file defines under this name. Looking for it also loads it. */
export function classdefNamed(name: string, call: Call): UserClass | undefined {
  const { functions } = call.runtime;
  const target = functions.methods.classdefOf(name) ?? call.runtime.findFunction(name);
  return target?.kind === "class" ? target : undefined;
}

function methodsOf(className: string, call: Call): string[] {
  classdefNamed(className, call);
  return call.runtime.functions.methods.namesOf(className);
}

export const methods = builtin({
  name: "methods",
  usage: ["methods (OBJECT)", "NAMES = methods (CLASS)"],
  help: "List the methods of an object or of a class.",
  params: [p.anyValue("OBJ"), p.optional(p.oneOf("OPTION", ["-full"]))],
  run([subject], call) {
    const className = classNamed(subject);
    const names = textCellColumn(methodsOf(className, call));
    if (names.numel === 0 && classdefNamed(className, call) === undefined)
      throw call.error(`class '${className}' not found`);
    if (call.nargout > 0) return names;
    const table = p.text("NAMES").check(call.runtime.call("list_in_columns", names), call);
    call.runtime.output.write(`Methods for class ${className}:\n${table}\n`);
  },
});

export const ismethod = builtin({
  name: "ismethod",
  usage: ["TF = ismethod (OBJECT, NAME)"],
  help: "Tell whether an object or a class has a method.",
  params: [p.anyValue("OBJ"), p.text("METHOD")],
  run: ([subject, name], call) => methodsOf(classNamed(subject), call).includes(name),
});

function publicProperties(subject: Value, call: Call): readonly string[] {
  if (!isText(subject) && !(subject instanceof HostObject))
    throw call.error(`wrong type argument '${typeName(subject)}'`);
  const className = classNamed(subject);
  const classdef = classdefNamed(className, call);
  if (classdef !== undefined) return classdef.visibleNames;
  const isBuiltinClass =
    isText(subject) && call.runtime.functions.builtin(className) && methodsOf(className, call).length > 0;
  const object = isBuiltinClass ? call.runtime.call(className) : subject;
  if (!(object instanceof HostObject) || object instanceof StructObject)
    throw call.error(`invalid class: ${className}`);
  return (object.fieldNames() ?? []).filter((name) => /^[A-Z]/.test(name)).sort();
}

export const properties = builtin({
  name: "properties",
  usage: ["properties (OBJECT)", "NAMES = properties (CLASS)"],
  help: "List the public properties of an object or of a class.",
  params: [p.anyValue("OBJ")],
  run([subject], call) {
    const names = publicProperties(subject, call);
    if (call.nargout > 0) return textCellColumn(names);
    call.runtime.output.write(
      `properties for class ${classNamed(subject)}:\n\n${names.map((name) => `  ${name}\n`).join("")}\n`,
    );
  },
});

export const hasProperty = builtin({
  name: "isprop",
  methodOf: USER_CLASSES,
  usage: ["TF = isprop (OBJECT, NAME)"],
  help: "Tell whether an object has a property, be it public or not.",
  params: [p.anyValue("OBJ"), p.text("PROP name")],
  run: ([object, name], call) => classdefNamed(classOf(object), call)?.properties.has(name) ?? false,
});

export const parentClasses = builtin({
  name: "__parent_classes__",
  usage: ["NAMES = __parent_classes__ (OBJECT)"],
  help: "List the parents that an object was made with by class.",
  params: [p.anyValue("OBJ")],
  run: ([object]) =>
    object instanceof StructObject && object.parents.length > 0 ? textCellRow(object.parents) : emptyCell(),
});

export const methodNames = builtin({
  name: "__methods__",
  usage: ["[NAMES, FOUND] = __methods__ (CLASS)"],
  help: "List the methods of a class, which need not exist.",
  params: [p.anyValue("OBJ")],
  outputs: 2,
  run([subject], call) {
    const names = methodsOf(classNamed(subject), call);
    return [names.length > 0 ? textCellColumn(names) : emptyCell(), names.length > 0];
  },
});

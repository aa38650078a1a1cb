/** What objects are made of. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { HostObject, type Value, cellColumn, classOf, isText, makeText } from "../../values/index.js";

const classNamed = (subject: Value): string => (isText(subject) ? subject.text : classOf(subject));

const methodsOf = (className: string, call: Call): string[] => call.runtime.functions.methods.namesOf(className);

export const methods = builtin({
  name: "methods",
  usage: ["methods (OBJECT)", "NAMES = methods (CLASS)"],
  help: "List the methods of an object or of a class.",
  params: [p.anyValue("OBJ"), p.optional(p.oneOf("OPTION", ["-full"]))],
  run([subject], call) {
    const className = classNamed(subject);
    const names = cellColumn(methodsOf(className, call).map((name) => makeText(name)));
    if (names.numel === 0) throw call.error(`class '${className}' not found`);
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

export const properties = builtin({
  name: "properties",
  usage: ["properties (OBJECT)", "NAMES = properties (CLASS)"],
  help: "List the public properties of an object or of a class.",
  params: [p.anyValue("OBJ")],
  run([subject], call) {
    const className = classNamed(subject);
    const object = isText(subject) && methodsOf(className, call).length > 0 ? call.runtime.call(className) : subject;
    if (!(object instanceof HostObject)) throw call.error(`invalid class: ${className}`);
    const names = (object.properties?.().names ?? []).filter((name) => /^[A-Z]/.test(name)).sort();
    if (call.nargout > 0) return cellColumn(names.map((name) => makeText(name)));
    call.runtime.output.write(`properties for class ${className}:\n\n${names.map((name) => `  ${name}\n`).join("")}\n`);
  },
});

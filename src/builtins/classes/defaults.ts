/** The methods that a class written in Octave has unless it defines its own. */
import { blankLine } from "../../display/grid.js";
import { USER_CLASSES } from "../../interpreter/contracts/builtin.js";
import { type Builtin, type Call, type Result, builtin, p } from "../../interpreter/declare.js";
import { StructObject, UserObject } from "../../operations/index.js";
import { Cell, Struct, type Value, classOf, fail, isEmpty, realParts, share, toArray } from "../../values/index.js";

function defaultMethod(names: string, help: string, run: (call: Call) => Result): Builtin[] {
  return names.split(" ").map((name) =>
    builtin({
      name,
      methodOf: USER_CLASSES,
      usage: [`${name} (OBJ, ...)`],
      help,
      params: [p.anyValue("OBJ"), p.rest(p.anyValue("ARG"))],
      outputs: Infinity,
      run: (_, call) => run(call),
    }),
  );
}

/** Calls the ordinary function of the method's name. */
function ordinary({ runtime, name, nargout, written }: Call, args: Value[]): Result {
  return runtime.dispatch.call(runtime.functions.builtin(name) as Builtin, args, nargout, { written, ignored: null });
}

const overloads = ({ runtime }: Call, value: Value, name: string): boolean =>
  runtime.functions.methods.find(classOf(value), name)?.kind === "user";

export const display = defaultMethod("display", "Show the variable's name, and then call the class's disp.", (call) => {
  const { runtime, args } = call;
  if (!overloads(call, args[0], "disp")) return ordinary(call, args);
  const name = args.length > 1 ? p.text("NAME").check(args[1], call) : call.argumentName(0);
  if (name !== "") runtime.output.write(`${name} =\n${blankLine(runtime.display)}`);
  runtime.callable("disp")([args[0]], 0);
  if (name !== "") runtime.output.write("\n");
});

export const shapeQueries = defaultMethod(
  "ndims rows columns isscalar isvector isrow iscolumn ismatrix issquare",
  "Answer from the class's size.",
  (call) => {
    const [object, ...others] = call.args;
    if (!overloads(call, object, "size")) return ordinary(call, call.args);
    const dims = Array.from(realParts(toArray(call.runtime.call("size", object))));
    // A struct array without fields has any size at no cost.
    return ordinary(call, [new Struct(dims), ...others]);
  },
);

export const toStruct = defaultMethod("struct", "Return all that the object holds, as a struct.", (call) => {
  if (call.args.length === 1 && !(call.args[0] instanceof StructObject)) {
    call.runtime.warn(
      "Octave:classdef-to-struct",
      "struct: converting a classdef object into a struct overrides the access restrictions defined for properties. All properties are returned, including private and protected ones.",
    );
  }
  return ordinary(call, call.args);
});

export const rearranging = defaultMethod(
  "transpose ctranspose reshape repmat permute ipermute squeeze resize vec flip fliplr flipud circshift",
  "Rearrange the elements of an object that class has made, as those of a struct array.",
  (call) => {
    const [object, ...others] = call.args;
    if (!(object instanceof StructObject))
      return call.name.endsWith("transpose")
        ? fail(`${call.name} method not defined for ${classOf(object)} class`)
        : ordinary(call, call.args);
    return object.with(ordinary(call, [object.properties(), ...others]) as Struct);
  },
);

export const splitting = defaultMethod("num2cell", "Put each element of an array of objects into a cell.", (call) => {
  const [object] = call.args;
  if (call.args.length > 1 || !(object instanceof UserObject)) return ordinary(call, call.args);
  return new Cell(
    object.dims,
    Array.from({ length: object.numel }, (_, at) => share(object.elementAt(at))),
  );
});

/** Converts a value to a class: by the value's method of that name, or else by the class's constructor. */
function converted(value: Value, like: StructObject, call: Call): Struct {
  const { className } = like;
  let object = value;
  const error =
    classOf(value) === className ? null : call.runtime.attempt(() => (object = call.runtime.call(className, value)));
  if (error !== null || !(object instanceof StructObject))
    fail(`${className} constructor failed for ${classOf(value)} argument`);
  return object.properties();
}

export const joining = defaultMethod(
  "horzcat vertcat cat",
  "Join objects that class has made, after converting the other parts to their class.",
  (call) => {
    const leading = call.args.slice(0, call.name === "cat" ? 1 : 0);
    const parts = call.args.slice(leading.length).filter((part) => part instanceof UserObject || !isEmpty(part));
    if (parts.length === 1) return parts[0];
    const className = call.runtime.functions.methods.decidingClass(call.name, parts);
    const like = parts.find((part) => classOf(part) === className);
    if (!(like instanceof StructObject)) fail(`${call.name} method not defined for ${className} class`);
    return like.with(ordinary(call, [...leading, ...parts.map((part) => converted(part, like, call))]) as Struct);
  },
);

/** What kind of value something is. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { isNullLiteral } from "../../../grammar/walk.js";
import { IndexError, toSubscript, valuesEqual } from "../../operations/index.js";
import {
  Cell,
  FunctionHandle,
  HostObject,
  INTEGER_CLASSES,
  Sparse,
  Struct,
  type Value,
  classOf,
  isArrayValue,
  isCellOfText,
  isChar,
  isComplex,
  isFloat,
  isInteger,
  isLogical,
  isNumeric,
  isText,
  logicalArray,
  makeText,
  textCellColumn,
  typeName,
} from "../../values/index.js";
import { makeObject } from "../classes/making.js";

export const className = builtin({
  name: "class",
  usage: ["NAME = class (X)", "OBJ = class (S, ID, PARENT1, ...)"],
  help: 'Return the class of X, such as "double", "char" or "cell". In the constructor of an @ folder, make an object of the struct S.',
  params: [p.anyValue("X"), p.rest(p.anyValue("ID"))],
  borrows: true,
  sole: (value) => makeText(classOf(value)),
  run: ([value, [name, ...parents]], call) =>
    name === undefined ? makeText(classOf(value)) : makeObject(value, name, parents, call),
});

function belongsTo(value: Value, name: string): boolean {
  if (name === "numeric") return isNumeric(value);
  if (name === "integer") return isInteger(value);
  if (value instanceof HostObject) return value.isa(name);
  return name === "float" ? isFloat(value) : classOf(value) === name;
}

export const isa = builtin({
  name: "isa",
  usage: ["TF = isa (X, CLASSNAME)"],
  help: 'Tell whether X has the given class, or belongs to the group "numeric", "integer" or "float". A cell array of names gives one answer each.',
  params: [p.anyValue("X"), p.texts("CLASSNAME")],
  borrows: true,
  pair: (value, name) => (isText(name) ? belongsTo(value, name.text) : undefined),
  run([value, names], { args }) {
    const answers = names.map((name) => belongsTo(value, name));
    return args[1] instanceof Cell ? logicalArray(args[1].dims, answers) : answers[0];
  },
});

/** Whether the argument was written as `[]`, `""` or `''`, the three values that delete when assigned. */
function isWrittenNull(call: Call): boolean {
  const node = call.written?.[0];
  return node !== undefined && isNullLiteral(node);
}

function typeNames(): string[] {
  const floats = ["", "complex ", "float ", "float complex "].flatMap((prefix) =>
    ["scalar", "matrix", "diagonal matrix"].map((shape) => prefix + shape),
  );
  const integers = INTEGER_CLASSES.flatMap((cls) => [`${cls} scalar`, `${cls} matrix`]);
  const others = ["double_range", "permutation matrix", "bool", "bool matrix", "string", "sq_string"];
  const sparse = ["", "complex ", "bool "].map((prefix) => `sparse ${prefix}matrix`);
  const nulls = ["null_matrix", "null_string", "null_sq_string"];
  return [
    "cell",
    ...floats,
    ...others,
    ...integers,
    ...sparse,
    "struct",
    "scalar struct",
    "function handle",
    ...nulls,
    "object",
  ];
}

export const typeinfo = builtin({
  name: "typeinfo",
  usage: ["NAME = typeinfo (X)", "NAMES = typeinfo ()"],
  help: 'Return the name of the way X is stored, such as "diagonal matrix". Without an argument, list all such names.',
  params: [p.optional(p.anyValue("X"))],
  borrows: true,
  run([value], call) {
    if (value === undefined) return textCellColumn(typeNames());
    return makeText((isWrittenNull(call) ? "null_" : "") + typeName(value));
  },
});

function predicate(name: string, what: string, holds: (value: Value) => boolean, alias?: string): Builtin {
  return builtin({
    name,
    aliases: alias === undefined ? [] : [alias],
    usage: [`TF = ${name} (X)`],
    help: `Tell whether X is ${what}.`,
    params: [p.anyValue("X")],
    borrows: true,
    sole: holds,
    run: ([value]) => holds(value),
  });
}

export const predicates = [
  predicate("isnumeric", "an array of floating point numbers or integers", isNumeric),
  predicate("isfloat", "of class double or single", isFloat),
  predicate("isinteger", "of one of the integer classes", isInteger),
  predicate("islogical", "a logical array", isLogical, "isbool"),
  predicate("ischar", "a character array", (value) => isChar(value), "isstr"),
  predicate("iscomplex", "stored with imaginary parts", isComplex),
  predicate("isreal", "an array without imaginary parts", (value) => isArrayValue(value) && !isComplex(value)),
  predicate("iscell", "a cell array", (value) => value instanceof Cell),
  predicate("iscellstr", "a cell array that holds only character arrays", isCellOfText),
  predicate("isstruct", "a struct or struct array", (value) => value instanceof Struct),
  predicate("isobject", "an object, such as a containers.Map", (value) => value instanceof HostObject),
  predicate("is_function_handle", "a function handle", (value) => value instanceof FunctionHandle),
  predicate("is_dq_string", "text written in double quotes", (value) => isChar(value) && value.doubleQuoted),
  predicate("is_sq_string", "text written in single quotes", (value) => isChar(value) && !value.doubleQuoted),
  predicate("issparse", "a sparse matrix", (value) => value instanceof Sparse),
  predicate("isstring", "a string object of MATLAB, which no value in Octave is", () => false),
  predicate("isjava", "a Java object, which no value in octavo is", () => false),
];

export const isnull = builtin({
  name: "isnull",
  usage: ["TF = isnull (X)"],
  help: "Tell whether X is one of the literals [], \"\" and ''.",
  params: [p.anyValue("X")],
  borrows: true,
  run: (_, call) => isWrittenNull(call),
});

export const isindex = builtin({
  name: "isindex",
  usage: ["TF = isindex (IND)", "TF = isindex (IND, N)"],
  help: "Tell whether IND can serve as a subscript, into N elements if N is given.",
  params: [p.anyValue("IND"), p.optional(p.realScalar("N"), 0)],
  borrows: true,
  run([value, size]) {
    try {
      const { extent } = toSubscript(value, size);
      return size === 0 || extent <= size;
    } catch (error) {
      if (error instanceof IndexError) return false;
      throw error;
    }
  },
});

function equality(name: string, help: string, nanEqualsNan: boolean, aliases: string[] = []): Builtin {
  return builtin({
    name,
    aliases,
    usage: [`TF = ${name} (A, B, ...)`],
    help,
    params: [p.anyValue("A"), p.anyValue("B"), p.rest(p.anyValue("C"))],
    borrows: true,
    pair: (a, b) => (a instanceof Sparse || b instanceof Sparse ? undefined : valuesEqual(a, b, nanEqualsNan)),
    run: ([a, b, others]) => valuesEqual(a, b, nanEqualsNan) && others.every((c) => valuesEqual(a, c, nanEqualsNan)),
  });
}

export const equalities = [
  equality(
    "isequal",
    "Tell whether all arguments have the same size and contents. Classes and the order of fields do not matter.",
    false,
  ),
  equality("isequaln", "Compare as isequal does, but let NaN equal NaN.", true, ["isequalwithequalnans"]),
];

/** The fields of a struct. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { itemText } from "../../operations/index.js";
import {
  Cell,
  HostObject,
  type Step,
  Struct,
  type Value,
  columnVector,
  isCellOfText,
  isNumeric,
  isText,
  logicalArray,
  realParts,
  textCellColumn,
} from "../../values/index.js";

export const fieldnames = builtin({
  name: "fieldnames",
  aliases: ["__fieldnames__"],
  usage: ["NAMES = fieldnames (S)"],
  help: "List the names of the fields of a struct, or of the properties of an object, in a column of cells.",
  params: [p.anyValue("S")],
  borrows: true,
  run([value], call) {
    const names = value instanceof HostObject ? value.fieldNames() : value instanceof Struct ? value.names : undefined;
    if (names === undefined) throw call.error("Invalid input argument");
    return textCellColumn(names);
  },
});

export const isfield = builtin({
  name: "isfield",
  usage: ["TF = isfield (S, NAME)"],
  help: "Tell whether S is a struct with a field of this name. A cell array of names gives one answer each.",
  params: [p.anyValue("S"), p.anyValue("NAME")],
  borrows: true,
  pair: (value, name) => (isText(name) ? value instanceof Struct && value.fields.has(name.text) : undefined),
  run([value, names]) {
    if (!(value instanceof Struct)) return false;
    const has = (name: Value): boolean => isText(name) && value.fields.has(name.text);
    return names instanceof Cell ? logicalArray(names.dims, names.items.map(has)) : has(names);
  },
});

export const numfields = builtin({
  name: "numfields",
  usage: ["N = numfields (S)"],
  help: "Count the fields of a struct.",
  params: [p.struct("argument")],
  borrows: true,
  run: ([struct]) => struct.fields.size,
});

function withFields(struct: Struct, names: readonly string[]): Struct {
  return new Struct(struct.dims, new Map(names.map((name) => [name, struct.fields.get(name) as Value[]])));
}

export const rmfield = builtin({
  name: "rmfield",
  usage: ["S = rmfield (S, NAME)"],
  help: "Return S without the field NAME, or without all those in a cell array of names.",
  params: [p.struct("first argument"), p.texts("second argument", "a cellstr or character string")],
  run([struct, names], call) {
    const result = new Struct(struct.dims, new Map(struct.fields));
    for (const name of names) {
      if (!result.fields.delete(name)) throw call.error(`structure does not contain field ${name}`);
    }
    return result;
  },
});

const step = p.paramKind<Step>("a field name or a cell array of subscripts", (value, call) => {
  if (isText(value)) return { kind: "field", name: value.text };
  if (value instanceof Cell) return { kind: "paren", args: value.items };
  throw call.error("invalid index");
});

export const getfield = builtin({
  name: "getfield",
  usage: ["VAL = getfield (S, FIELD)", "VAL = getfield (S, {IDX}, FIELD, {IDX}, ...)"],
  help: "Read from S through a chain of field names and cell arrays of subscripts.",
  params: [p.anyValue("S"), step("FIELD"), p.rest(step("FIELD"))],
  outputs: Infinity,
  run: ([value, first, others], call) => call.runtime.dispatch.subscript(value, [first, ...others], call.nargout),
});

export const setfield = builtin({
  name: "setfield",
  usage: ["S = setfield (S, FIELD, VAL)", "S = setfield (S, {IDX}, FIELD, {IDX}, ..., VAL)"],
  help: "Return S with VAL stored through a chain of field names and cell arrays of subscripts.",
  params: [p.anyValue("S"), p.anyValue("FIELD"), p.anyValue("VAL"), p.rest(p.anyValue("VAL"))],
  run([value], call) {
    const { args } = call;
    const steps = args.slice(1, -1).map((arg) => step("FIELD").check(arg, call));
    return call.runtime.dispatch.withAssigned(value, steps, args[args.length - 1]);
  },
});

function wantedOrder(names: readonly string[], model: Value | undefined, call: Call): string[] {
  if (model === undefined) return names.toSorted();
  const checked = (order: string[], complaint: string): string[] => {
    const listed = new Set(order);
    if (order.length !== names.length || !names.every((name) => listed.has(name))) throw call.error(complaint);
    return order;
  };
  if (model instanceof Struct) return checked(model.names, "structures S1 and S2 do not have the same fields");
  if (isNumeric(model))
    return checked(
      Array.from(realParts(model), (n) => names[n - 1]),
      "invalid permutation vector P",
    );
  if (isCellOfText(model))
    return checked((model as Cell).items.map(itemText), "CELLSTR list does not match structure fields");
  throw call.error("second argument must be structure, cellstr, or permutation vector");
}

export const orderfields = builtin({
  name: "orderfields",
  usage: ["[S, P] = orderfields (S1)", "[S, P] = orderfields (S1, ORDER)"],
  help: "Sort the fields of a struct by name, or order them like another struct, a cell array of names or a permutation. P is the permutation that was used.",
  params: [p.struct("S1", "a structure"), p.optional(p.anyValue("ORDER"))],
  outputs: 2,
  run([struct, model], call) {
    const { names } = struct;
    const order = wantedOrder(names, model, call);
    const indices = new Map(names.map((name, i) => [name, i + 1]));
    return [withFields(struct, order), columnVector(order.map((name) => indices.get(name) as number))];
  },
});

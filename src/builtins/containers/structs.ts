/** Making structs, and converting between structs and cell arrays. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { sliceAlong } from "../../operations/index.js";
import {
  Cell,
  HostObject,
  type NumArray,
  SCALAR_DIMS,
  Struct,
  type Value,
  dimsOf,
  emptyCell,
  emptyValues,
  fail,
  isCellOfText,
  isChar,
  isEmpty,
  isNumeric,
  isText,
  sameDims,
  share,
  shareAll,
  sizeAlong,
  soleItem,
} from "../../values/index.js";

/** Makes one struct, or returns undefined where a value is a cell array or a name is missing. */
function fromPlainPairs(args: readonly Value[]): Struct | undefined {
  const struct = new Struct();
  for (let i = 0; i < args.length; i += 2) {
    const name = args[i];
    const value = args[i + 1];
    if (!isText(name) || value === undefined || value instanceof Cell) return undefined;
    struct.fields.set(name.text, soleItem(value));
  }
  return struct;
}

function fromPairs(args: readonly Value[], call: Call): Struct {
  if (args.length % 2 !== 0 || args.some((arg, i) => i % 2 === 0 && !isText(arg))) {
    throw call.error('additional arguments must occur as "field", VALUE pairs');
  }
  const spreads = (value: Value): boolean => value instanceof Cell && value.numel !== 1;
  const leader = args.findIndex(spreads);
  const struct = new Struct(leader < 0 ? SCALAR_DIMS : dimsOf(args[leader]));
  for (let i = 1; i < args.length; i += 2) {
    const value = args[i];
    if (spreads(value) && !sameDims(dimsOf(value), struct.dims)) {
      throw call.error(`dimensions of parameter ${leader + 1} do not match those of parameter ${i + 1}`);
    }
    const items = value instanceof Cell ? value.items : soleItem(value);
    shareAll(items);
    struct.fields.set(
      (args[i - 1] as NumArray).text,
      spreads(value) ? items : emptyValues(struct.numel).fill(items[0]),
    );
  }
  return struct;
}

export const struct = builtin({
  name: "struct",
  usage: ["S = struct ()", "S = struct (FIELD, VALUE, ...)", "S = struct (OBJECT)"],
  help: "Make a struct with the given fields. Values that are cell arrays make a struct array, with one item for each element.",
  params: [p.rest(p.anyValue("FIELD"))],
  run([args], call) {
    const only = args[0];
    if (args.length === 1) {
      if (only instanceof Struct) return only;
      if (only instanceof HostObject && only.properties) return only.properties();
      if (isNumeric(only) && isEmpty(only)) return new Struct(dimsOf(only));
    }
    if (args.length === 2 && isNumeric(only) && isEmpty(only) && isCellOfText(args[1]))
      return new Struct(
        dimsOf(only),
        new Map(
          p
            .texts("FIELDS")
            .check(args[1], call)
            .map((name) => [name, []]),
        ),
      );
    return fromPlainPairs(args) ?? fromPairs(args, call);
  },
});

/** The fields run down the first dimension. */
export function structToCell({ dims, fields }: Struct): Cell {
  const cell = emptyCell([fields.size, ...dims]);
  [...fields.values()].forEach((values, field) => {
    for (let i = 0; i < values.length; i++) cell.items[field + i * fields.size] = share(values[i]);
  });
  return cell;
}

export const struct2cell = builtin({
  name: "struct2cell",
  usage: ["C = struct2cell (S)"],
  help: "List the values of a struct in a cell array, with one row per field.",
  params: [p.struct("argument S", "a structure")],
  run: ([value]) => structToCell(value),
});

export function cellToStruct(cell: Cell, names: readonly string[], dim: number): Struct {
  if (names.length !== sizeAlong(cell.dims, dim)) fail("cell2struct: number of FIELDS does not match dimension");
  const struct = new Struct(cell.dims.filter((_, d) => d !== dim));
  const isOne = cell.numel === names.length;
  names.forEach((name, i) =>
    struct.fields.set(name, isOne ? soleItem(share(cell.items[i])) : (sliceAlong(cell, dim, i + 1) as Cell).items),
  );
  return struct;
}

export const cell2struct = builtin({
  name: "cell2struct",
  usage: ["S = cell2struct (CELL, FIELDS)", "S = cell2struct (CELL, FIELDS, DIM)"],
  help: "Make a struct array from a cell array whose dimension DIM, by default the first, runs over the fields.",
  params: [
    p.cell("argument CELL", "of type cell"),
    p.texts("FIELDS", "a cell array of strings or a scalar string"),
    p.optional(p.dimension("DIM"), 0),
  ],
  run([cell, names, dim], { args }) {
    const isPadded = isChar(args[1]) && names.length > 1;
    return cellToStruct(cell, isPadded ? names.map((name) => name.trimEnd()) : names, dim);
  },
});

/** `containers.Map` and its methods. */
import { type Runtime, builtin, p } from "../../interpreter/declare.js";
import { elementAt } from "../../operations/index.js";
import {
  type ArrayClass,
  Cell,
  Struct,
  type Value,
  cellRow,
  classOf,
  dimsOf,
  emptyValues,
  isArrayClass,
  isArrayValue,
  isChar,
  isEmpty,
  isScalar,
  isText,
  logicalArray,
  numelOf,
  reserveItems,
  reserveNumbers,
} from "../../values/index.js";
import { MAP_CLASS, MapObject, isPlainScalar, mapError } from "./map-object.js";

const KEY_TYPES: readonly string[] = ["char", "double", "single", "int32", "uint32", "int64", "uint64"];

/** The items of a cell array, one string, or the elements of an array. */
function listed(value: Value): Value[] {
  if (value instanceof Cell) return value.items;
  if (isChar(value) || !isArrayValue(value)) return [value];
  reserveNumbers(numelOf(value));
  return emptyValues(numelOf(value)).map((_, i) => elementAt(value, i));
}

function commonClass(values: readonly Value[]): string | undefined {
  const cls = classOf(values[0]);
  return values.every((value) => classOf(value) === cls) ? cls : undefined;
}

function keyTypeOf(keys: readonly Value[]): ArrayClass {
  if (keys.every(isChar)) return "char";
  if (!keys.every(isPlainScalar)) {
    const mixed = keys.every((key) => isChar(key) || isPlainScalar(key));
    throw mapError(
      mixed ? "when using multiple key types, all types must be numeric" : "keys must be real scalars or strings",
    );
  }
  const cls = commonClass(keys) ?? "double";
  return KEY_TYPES.includes(cls) ? (cls as ArrayClass) : "double";
}

function valueTypeOf(values: readonly Value[]): ArrayClass | "any" {
  const isUniform = values.every(isChar) || values.every(isPlainScalar);
  return (isUniform && (commonClass(values) as ArrayClass | undefined)) || "any";
}

function filledMap(
  keys: readonly Value[],
  values: readonly Value[],
  uniform: boolean | undefined,
  runtime: Runtime,
  keyType: ArrayClass = keyTypeOf(keys),
): MapObject {
  const valueType = uniform === false ? "any" : valueTypeOf(values);
  if (uniform && !(commonClass(values) && (valueType !== "any" || values.every(isScalar)))) {
    throw mapError("when 'UniformValues' is true, all values must be scalars of the same data type");
  }
  reserveItems(keys.length);
  const map = new MapObject(keyType, valueType, runtime);
  keys.forEach((key, i) => map.set(key, values[i]));
  return map;
}

function typedMap(args: readonly Value[], runtime: Runtime): MapObject {
  const [keyType, valueType] = ["keytype", "valuetype"].map((name) => {
    const at = args.findIndex((arg, i) => i % 2 === 0 && isText(arg) && arg.text.toLowerCase() === name);
    if (at < 0) throw mapError("missing parameter name 'KeyType' or 'ValueType'");
    const type = args[at + 1];
    return isText(type) ? type.text : "";
  });
  if (!KEY_TYPES.includes(keyType)) throw mapError("unsupported KeyType");
  if (valueType !== "any" && !isArrayClass(valueType)) throw mapError("unsupported ValueType");
  return new MapObject(keyType as ArrayClass, valueType, runtime);
}

export const makeMap = builtin({
  name: MAP_CLASS,
  usage: [
    "M = containers.Map ()",
    "M = containers.Map (KEYS, VALUES)",
    'M = containers.Map (KEYS, VALUES, "UniformValues", TF)',
    'M = containers.Map ("KeyType", KT, "ValueType", VT)',
  ],
  help: "Make a table from keys, which are strings or numbers, to values. Read with M(KEY) and write with M(KEY) = VALUE. Copies of M refer to the same table.",
  params: [p.rest(p.anyValue("KEYS"))],
  run([args], call) {
    if (args.length === 0) return new MapObject("char", "any", call.runtime);
    if (args.length !== 2 && args.length !== 4) throw mapError("incorrect number of inputs specified");
    const [givenKeys, givenValues, option] = args;
    if (args.length === 4 && !(isText(option) && option.text.toLowerCase() === "uniformvalues")) {
      return typedMap(args, call.runtime);
    }
    if (isEmpty(givenKeys) && !isText(givenKeys)) throw mapError("empty keys are not allowed");
    const keys = listed(givenKeys);
    const values = keys.length === 1 && !(givenValues instanceof Cell) ? [givenValues] : listed(givenValues);
    if (keys.length !== values.length) throw mapError("the number of keys and values must match");
    const uniform = args.length === 4 ? p.flag("UniformValues").check(args[3], call) : undefined;
    return filledMap(keys, values, uniform, call.runtime);
  },
});

const map = p.paramKind<MapObject>("a containers.Map", (value) => (value instanceof MapObject ? value : undefined));

export const keys = builtin({
  name: "keys",
  methodOf: MAP_CLASS,
  usage: ["K = keys (M)"],
  help: "List the keys of a map in rising order, as a row of cells.",
  params: [map("M")],
  run: ([table]) => cellRow(table.keys()),
});

export const values = builtin({
  name: "values",
  methodOf: MAP_CLASS,
  usage: ["V = values (M)", "V = values (M, KEYS)"],
  help: "List the values of a map in the order of their keys, or those for a cell array of keys.",
  params: [map("M"), p.optional(p.anyValue("KEYS"))],
  run([table, wanted]) {
    if (wanted === undefined) return cellRow(table.values());
    if (!(wanted instanceof Cell)) throw mapError("input argument 'keySet' must be a cell");
    const found = wanted.items.map((key) => {
      const value = table.get(key);
      if (value === undefined) throw mapError(`key ${table.quote(key)} does not exist`);
      return value;
    });
    return new Cell(wanted.dims, found);
  },
});

export const isKey = builtin({
  name: "isKey",
  methodOf: MAP_CLASS,
  usage: ["TF = isKey (M, KEY)"],
  help: "Tell whether a map has a key. Several numbers or a cell array of keys give one answer each.",
  params: [map("M"), p.anyValue("KEY")],
  borrows: true,
  run([table, wanted]) {
    if (typeof wanted === "number" || isChar(wanted)) return table.get(wanted) !== undefined;
    const has = (key: Value): boolean => table.get(key) !== undefined;
    const isOne = (isScalar(wanted) && !(wanted instanceof Cell)) || wanted instanceof Struct;
    return isOne ? has(wanted) : logicalArray(dimsOf(wanted), listed(wanted).map(has));
  },
});

export const remove = builtin({
  name: "remove",
  methodOf: MAP_CLASS,
  usage: ["M = remove (M, KEY)"],
  help: "Remove a key, or a cell array of keys, from a map.",
  params: [map("M"), p.anyValue("KEY")],
  run([table, unwanted], call) {
    for (const key of listed(unwanted)) table.remove(key);
    call.runtime.valuesDropped();
    return table;
  },
});

export const length = builtin({
  name: "length",
  methodOf: MAP_CLASS,
  usage: ["N = length (M)"],
  help: "Count the keys of a map.",
  params: [map("M")],
  run: ([table]) => table.dims[0],
});

export const merged = builtin({
  name: "vertcat",
  aliases: ["horzcat"],
  methodOf: MAP_CLASS,
  usage: ["M = vertcat (M1, M2, ...)"],
  help: "Make a new map with the entries of several. Where keys repeat, the last value counts.",
  params: [map("M1"), p.rest(map("M2"))],
  run([first, others], { runtime }) {
    const tables = [first, ...others];
    if (others.some(({ keyType }) => (keyType === "char") !== (first.keyType === "char"))) {
      throw mapError("cannot concatenate maps with numeric and string keys");
    }
    const [allKeys, allValues] = [tables.flatMap((table) => table.keys()), tables.flatMap((table) => table.values())];
    if (allKeys.length === 0) return new MapObject(first.keyType, first.valueType, runtime);
    return filledMap(allKeys, allValues, undefined, runtime, first.keyType);
  },
});

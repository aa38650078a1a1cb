/** The object behind `containers.Map`: a hash table with handle semantics, whose keys are listed in order. */
import type { Runtime } from "../../interpreter/declare.js";
import { itemText } from "../../operations/index.js";
import {
  type ArrayClass,
  type Dims,
  HostObject,
  LIMITS,
  OctaveError,
  type Step,
  type Struct,
  type Value,
  convertClass,
  emptyValues,
  isChar,
  isLogical,
  isNumeric,
  isScalar,
  makeText,
  outOfMemory,
  scalarOf,
  scalarStruct,
  share,
  toArray,
} from "../../values/index.js";
import { propertyListing } from "../../display/index.js";

export const MAP_CLASS = "containers.Map";

/** Text as a byte string, 64-bit integers as bigints, and all other numbers as doubles. */
type Key = string | number | bigint;

export function mapError(message: string): OctaveError {
  return new OctaveError(`${MAP_CLASS}: ${message}`);
}

/** A real number or a logical, as keys and uniform values are. */
export function isPlainScalar(value: Value): boolean {
  return isScalar(value) && (isNumeric(value) || isLogical(value));
}

export class MapObject extends HostObject {
  readonly className = MAP_CLASS;
  override readonly ancestors = ["handle"];
  private readonly table = new Map<Key, Value>();
  /** Kept until a key comes or goes. */
  private sorted: Key[] | null = null;

  constructor(
    readonly keyType: ArrayClass,
    readonly valueType: ArrayClass | "any",
    private readonly runtime: Runtime,
  ) {
    super();
  }

  override get dims(): Dims {
    return [this.table.size, 1];
  }

  override get numel(): number {
    return 1;
  }

  /** Undefined for a value that cannot be a key of this map. */
  private encode(key: Value): Key | undefined {
    if (this.keyType === "char") return isChar(key) ? itemText(key) : undefined;
    if (typeof key === "number" && this.keyType === "double") return key;
    return isPlainScalar(key) ? toArray(convertClass(key, this.keyType)).re[0] : undefined;
  }

  private checkedKey(key: Value | undefined): Key {
    if (key === undefined) throw mapError("no key specified");
    const encoded = this.encode(key);
    if (encoded === undefined) throw mapError("specified key type does not match the type of this container");
    return encoded;
  }

  private checkedValue(value: Value): Value {
    const { valueType } = this;
    if (valueType === "any" || (valueType === "char" && isChar(value))) return value;
    if (valueType === "double" && typeof value === "number") return value;
    if (valueType !== "char" && isPlainScalar(value)) return convertClass(value, valueType);
    throw mapError("specified value type does not match the type of this container");
  }

  private get sortedKeys(): Key[] {
    return (this.sorted ??= [...this.table.keys()].sort((a, b) => (a < b || b !== b ? -1 : 1)));
  }

  get(key: Value): Value | undefined {
    const encoded = this.encode(key);
    return encoded === undefined ? undefined : this.table.get(encoded);
  }

  set(key: Value | undefined, value: Value): void {
    const { table } = this;
    const count = table.size;
    if (count >= LIMITS.mapEntries) throw outOfMemory();
    table.set(this.checkedKey(key), share(this.checkedValue(value)));
    if (table.size !== count) this.sorted = null;
  }

  remove(key: Value): void {
    const encoded = this.encode(key);
    if (encoded !== undefined && this.table.delete(encoded)) this.sorted = null;
  }

  keys(): Value[] {
    return this.sortedKeys.map((key) => (typeof key === "string" ? makeText(key) : scalarOf(this.keyType, key)));
  }

  values(): Value[] {
    const values = emptyValues(this.table.size);
    this.sortedKeys.forEach((key, i) => (values[i] = this.table.get(key) as Value));
    return values;
  }

  /** A key as error messages quote it. */
  quote(key: Value): string {
    return `<${isChar(key) ? key.text : toArray(this.runtime.call("disp", key)).text.trim()}>`;
  }

  private property(name: string): Value {
    if (name === "Count") return scalarOf("uint64", this.table.size);
    if (name === "KeyType") return makeText(this.keyType);
    if (name === "ValueType") return makeText(this.valueType);
    throw mapError(`unknown property '${name}'`);
  }

  override properties(): Struct {
    const values = this.values();
    return scalarStruct([
      ...["Count", "KeyType", "ValueType"].map((name) => [name, this.property(name)] as const),
      ["map", scalarStruct(this.sortedKeys.map((key, i) => [String(key), values[i]] as const))],
      ["numeric_keys", this.keyType !== "char"],
    ]);
  }

  override heldValues(): Iterable<Value> {
    return this.table.values();
  }

  override index(step: Step): Value[] {
    if (step.kind === "field") return [this.property(step.name)];
    if (step.kind === "brace") throw mapError("only '()' indexing is supported");
    const value = this.table.get(this.checkedKey(step.args[0]));
    if (value === undefined) throw mapError(`specified key ${this.quote(step.args[0])} does not exist`);
    return [value];
  }

  override assign(step: Step, value: Value): Value {
    if (step.kind === "field") throw mapError("properties are read-only");
    if (step.kind === "brace") throw mapError("only '()' indexing is supported for assigning values");
    this.set(step.args[0], value);
    return this;
  }

  /** Within a container, Octave lists the properties of its own implementation. */
  override showNested(): string {
    const { fields } = this.properties();
    return propertyListing(
      MAP_CLASS,
      Array.from(fields, ([name, [value]]) => [name, value]),
    );
  }

  show(): string {
    const lines = [`Count     : ${this.table.size}`, `KeyType   : ${this.keyType}`, `ValueType : ${this.valueType}`];
    return `  ${MAP_CLASS} object with properties:\n\n${lines.map((line) => `    ${line}\n`).join("")}\n`;
  }
}

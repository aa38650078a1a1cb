/** Between Octave's values and plain JavaScript ones. Both directions copy. */
import {
  type ArrayClass,
  Cell,
  type Data,
  EMPTY,
  type FloatData,
  FunctionHandle,
  HostObject,
  LIMITS,
  NumArray,
  STORAGE,
  Sparse,
  Struct,
  type Value,
  cellRow,
  charArray,
  convertData,
  countOf,
  fromUnicode,
  fullOf,
  isArrayClass,
  isFloatClass,
  isText,
  logicalArray,
  makeArray,
  makeText,
  rowVector,
  scalarOf,
  scalarStruct,
  share,
  toUnicode,
  unwrap,
} from "../values/index.js";
import { elementAt } from "../operations/index.js";
import { blaming, mistakeOf } from "./foreign-code.js";
import { handleTo } from "./function-handles.js";
import { type PlainSparse, fromPlainSparse, isPlainSparse, toPlainSparse } from "./plain-sparse.js";

/** An array of any class and shape, in column-major order. */
export interface PlainArray {
  readonly class: ArrayClass;
  readonly size: readonly number[];
  readonly data: Data;
  readonly imag?: FloatData;
}

/** Function handles and objects pass through as they are. */
export type PlainValue =
  | number
  | boolean
  | bigint
  | string
  | null
  | Data
  | PlainArray
  | PlainSparse
  | FunctionHandle
  | HostObject
  | readonly PlainValue[]
  | { readonly [field: string]: PlainValue };

/** Its arguments are `PlainValue`s. Their type is left open, so that a function may declare those that it expects. */
export type PlainFunction = (...args: never[]) => PlainInput | void;

/** What can be handed to Octave code. A function becomes a handle. */
export type PlainInput = PlainValue | PlainFunction | readonly PlainInput[] | { readonly [field: string]: PlainInput };

export interface PlainOptions {
  /** Give a sparse matrix as a `PlainSparse`, and not in full. */
  readonly sparse?: boolean;
}

function deeper(depth: number): number {
  if (depth >= LIMITS.valueNesting) throw new TypeError("the value is nested too deeply, or contains itself");
  return depth + 1;
}

function isPlainArray(value: object): value is PlainArray {
  const { data, size, class: cls } = value as Partial<PlainArray>;
  return ArrayBuffer.isView(data) && Array.isArray(size) && typeof cls === "string";
}

function fromPlainArray({ class: cls, size, data, imag }: PlainArray): Value {
  const fits = size.every((length) => Number.isInteger(length) && length >= 0) && countOf(size) === data.length;
  if (!isArrayClass(cls) || !fits || (imag && (imag.length !== data.length || !isFloatClass(cls)))) {
    throw new TypeError("an array's class, size, data and imag must agree");
  }
  if (cls === "char") return charArray([...size], convertData(data.slice(), cls) as Uint8Array);
  return makeArray(
    cls,
    [...size],
    convertData(data.slice(), cls),
    imag ? (convertData(imag.slice(), cls) as FloatData) : null,
  );
}

function fromPlainFunction(fn: PlainFunction): FunctionHandle {
  const name = fn.name ? `the JavaScript function '${fn.name}'` : "a JavaScript function";
  const culprit = { name, identifier: "octavo:javascript" };
  return handleTo((args, nargout) => {
    const plain = args.map((arg) => toPlain(arg));
    const result = blaming(culprit, () => fn(...(plain as never[])));
    if (nargout > 1 && !(Array.isArray(result) && result.length >= nargout))
      throw mistakeOf(culprit, `must return an array of ${nargout} outputs`);
    if (result === undefined && nargout === 1) throw mistakeOf(culprit, "returned nothing, but a value is needed");
    const outputs = (nargout > 1 ? result : result === undefined ? [] : [result]) as readonly PlainInput[];
    try {
      return outputs.slice(0, Math.max(nargout, 1)).map((output) => toValue(output));
    } catch (error) {
      throw error instanceof TypeError ? mistakeOf(culprit, `returned a wrong value: ${error.message}`) : error;
    }
  });
}

export function toValue(plain: PlainInput, depth = 0): Value {
  if (typeof plain === "number" || typeof plain === "boolean") return plain;
  if (typeof plain === "string") return makeText(fromUnicode(plain), true);
  if (typeof plain === "bigint")
    return scalarOf(
      plain < 2n ** 63n ? "int64" : "uint64",
      plain < -(2n ** 63n) || plain >= 2n ** 64n ? Number(plain) : plain,
    );
  if (plain === null) return EMPTY;
  if (typeof plain === "function") return fromPlainFunction(plain);
  if (typeof plain !== "object") throw new TypeError(`Octave has no value like a JavaScript ${typeof plain}`);
  if (plain instanceof FunctionHandle || plain instanceof HostObject) return plain;
  if (ArrayBuffer.isView(plain)) {
    const cls = (Object.keys(STORAGE) as ArrayClass[]).find((name) => plain instanceof STORAGE[name]) ?? "uint8";
    return fromPlainArray({ class: cls, size: [1, plain.length], data: plain });
  }
  if (Array.isArray(plain)) {
    const items = plain as readonly PlainInput[];
    if (items.length === 0) return EMPTY;
    if (items.every((item) => typeof item === "number")) return rowVector(items);
    if (items.every((item) => typeof item === "boolean")) return logicalArray([1, items.length], items);
    return cellRow(items.map((item) => toValue(item, deeper(depth))));
  }
  if (isPlainSparse(plain)) return fromPlainSparse(plain);
  if (isPlainArray(plain)) return fromPlainArray(plain);
  return scalarStruct(
    Object.entries(plain).map(
      ([name, field]) => [fromUnicode(name), toValue(field as PlainInput, deeper(depth))] as const,
    ),
  );
}

export function toPlain(given: Value, options: PlainOptions = {}, depth = 0): PlainValue {
  const value = unwrap(share(given));
  if (value instanceof Sparse) return options.sparse ? toPlainSparse(value) : toPlain(fullOf(value));
  if (isText(value)) return toUnicode(value.text);
  if (value instanceof NumArray) {
    const { cls, dims, re, im } = value;
    return { class: cls, size: [...dims], data: re.slice(), ...(im && { imag: im.slice() }) };
  }
  if (value instanceof Cell) return value.items.map((item) => toPlain(item, options, deeper(depth)));
  if (!(value instanceof Struct)) return value;
  if (value.numel !== 1)
    return Array.from({ length: value.numel }, (_, i) => toPlain(elementAt(value, i), options, deeper(depth)));
  return Object.fromEntries(
    [...value.fields].map(([name, [field]]) => [toUnicode(name), toPlain(field, options, deeper(depth))]),
  );
}

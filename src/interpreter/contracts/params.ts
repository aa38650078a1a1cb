/** The checks that builtins declare for their arguments. A failure reads `FUNCTION: NAME must be WHAT`. */
import {
  Cell,
  type FunctionHandle,
  type NumArray,
  Struct,
  type Value,
  LIMITS,
  isArrayValue,
  isChar,
  isComplex,
  isFloat,
  isText,
  numelOf,
  outOfMemory,
  textRows,
  toArray,
  toNumber,
} from "../../values/index.js";
import type { Call, Param } from "./builtin.js";
import type { Callable } from "./runtime.js";

/** A required parameter that can also check a value found elsewhere, such as in a list of options. */
export interface Check<T> extends Param<T> {
  readonly check: (value: Value, call: Call) => T;
}

/** Makes a kind of parameter. `fetch` returns undefined to refuse the value. */
export function paramKind<T>(
  what: string,
  fetch: (value: Value, call: Call) => T | undefined,
): (name: string, expected?: string) => Check<T> {
  return (name, expected = what) => {
    const check = (value: Value, call: Call): T => {
      const fetched = fetch(value, call);
      if (fetched === undefined) throw call.error(`${name} must be ${expected}`);
      return fetched;
    };
    return {
      name,
      arity: "required",

      check,
      read: (call, position) => check(call.args[position], call),
    };
  };
}

export function optional<T>(param: Check<T>): Param<T | undefined>;
export function optional<T>(param: Check<T>, fallback: T): Param<T>;
export function optional<T>(param: Check<T>, fallback?: T): Param<T | undefined> {
  const read = (call: Call, position: number): T | undefined =>
    position < call.args.length ? param.check(call.args[position], call) : fallback;
  return { name: param.name, arity: "optional", isUnchecked: param.isUnchecked && fallback === undefined, read };
}

/** Like `optional`, but `[]` also stands for the default. */
export function optionalOrEmpty<T>(param: Check<T>): Param<T | undefined> {
  const read = (call: Call, position: number): T | undefined =>
    position < call.args.length && numelOf(call.args[position]) > 0
      ? param.check(call.args[position], call)
      : undefined;
  return { name: param.name, arity: "optional", read };
}

/** All remaining arguments. It must come last. */
export function rest<T>(param: Check<T>): Param<T[]> {
  const read = (call: Call, position: number): T[] => {
    if (position >= call.args.length) return [];
    const values: unknown[] = call.args.slice(position);
    if (param.isUnchecked) return values as T[];
    for (let i = 0; i < values.length; i++) values[i] = param.check(values[i] as Value, call);
    return values as T[];
  };
  return { name: param.name, arity: "rest", read };
}

function realScalarOf(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return isArrayValue(value) && numelOf(value) === 1 && !isComplex(value) && !isChar(value)
    ? toNumber(value)
    : undefined;
}

function wholeFrom(least: number): (value: Value) => number | undefined {
  return (value) => {
    const x = realScalarOf(value);
    return x !== undefined && Number.isInteger(x) && x >= least ? x : undefined;
  };
}

const itself = (value: Value): Value => value;
const argumentAt = (call: Call, position: number): Value => call.args[position];

export function anyValue(name: string): Check<Value> {
  return { name, arity: "required", check: itself, read: argumentAt, isUnchecked: true };
}

/** Numbers, logicals or characters, with scalars wrapped. */
export const array = paramKind<NumArray>("a numeric array", (value) =>
  isArrayValue(value) ? toArray(value) : undefined,
);

/** Numbers or logicals. */
export const numeric = paramKind<NumArray>("numeric", (value) =>
  isArrayValue(value) && !isChar(value) ? toArray(value) : undefined,
);

export const realArray = paramKind<NumArray>("real", (value) =>
  isArrayValue(value) && !isComplex(value) ? toArray(value) : undefined,
);

export const floatArray = paramKind<NumArray>("a floating point array", (value) =>
  isFloat(value) ? toArray(value) : undefined,
);

export const realScalar = paramKind<number>("a real scalar", realScalarOf);

export const integer = paramKind<number>("an integer", wholeFrom(-Infinity));

export const nonNegativeInteger = paramKind<number>("a non-negative integer", wholeFrom(0));

export const positiveInteger = paramKind<number>("a positive integer", wholeFrom(1));

/** Arrives counted from 0. */
export const dimension = paramKind<number>("a valid dimension", (value) => {
  const dim = wholeFrom(1)(value);
  if (dim !== undefined && dim > LIMITS.dimensions) throw outOfMemory();
  return dim === undefined ? undefined : dim - 1;
});

export const flag = paramKind<boolean>("a logical value", (value) => {
  const x = realScalarOf(value);
  return x === undefined || Number.isNaN(x) ? undefined : x !== 0;
});

/** One row of characters, as a byte string. */
export const text = paramKind<string>("a string", (value) => (isText(value) ? value.text : undefined));

export const chars = paramKind<NumArray>("a string", (value) => (isChar(value) ? value : undefined));

/** The rows of a char array, or the items of a cell array of strings. */
export const texts = paramKind<string[]>("a string or cell array of strings", (value) => {
  if (isChar(value)) return value.numel === 0 ? [""] : textRows(value);
  return value instanceof Cell && value.items.every(isText)
    ? value.items.map((item) => (item as NumArray).text)
    : undefined;
});

/** One of the given words, in any case. */
export function oneOf<const Word extends string>(name: string, words: readonly Word[]): Check<Word> {
  const fetch = (value: Value): Word | undefined =>
    isText(value) ? words.find((word) => word.toLowerCase() === value.text.toLowerCase()) : undefined;
  return paramKind(`one of ${words.map((word) => `"${word}"`).join(", ")}`, fetch)(name);
}

export const cell = paramKind<Cell>("a cell array", (value) => (value instanceof Cell ? value : undefined));

export const struct = paramKind<Struct>("a struct", (value) => (value instanceof Struct ? value : undefined));

export const handle = paramKind<FunctionHandle>("a function handle", (value) =>
  typeof value === "object" && value.kind === "handle" ? value : undefined,
);

/** A handle, an inline function or a function's name. */
export const callable = paramKind<Callable>("a function name or handle", (value, call) =>
  isText(value) || (typeof value === "object" && (value.kind === "handle" || value.kind === "object"))
    ? call.runtime.callable(value)
    : undefined,
);

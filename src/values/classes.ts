/** The classes of array elements: their storage, their ranges, and conversion between them. */
import { kernelFor, LONG_ARRAY } from "../numeric/blocks/kernel.js";
import { type Term, evaluateTerms, step } from "../numeric/blocks/terms.js";
import { roundHalfAway } from "../numeric/rounding.js";
import { fail, outOfMemory } from "./errors.js";
import { CHARGED_LENGTH, charge, checkedCount } from "./limits.js";
import { takeSpareBuffer, takeSpareStorage } from "./spares.js";

export type FloatClass = "double" | "single";
export type WideClass = "int64" | "uint64";
export type IntegerClass = "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32" | WideClass;
export type ArrayClass = FloatClass | IntegerClass | "logical" | "char";

export type FloatData = Float64Array | Float32Array;
export type WideData = BigInt64Array | BigUint64Array;
export type NumberData = FloatData | Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type Data = NumberData | WideData;

export interface DataConstructor {
  new (length: number): Data;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Data;
  readonly BYTES_PER_ELEMENT: number;
}

export const STORAGE: Readonly<Record<ArrayClass, DataConstructor>> = {
  double: Float64Array,
  single: Float32Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  logical: Uint8Array,
  char: Uint8Array,
};

export const INTEGER_CLASSES: readonly IntegerClass[] = [
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
  "int64",
  "uint64",
];

export interface IntegerRange {
  readonly bits: number;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

function rangeOf(bits: number, signed: boolean): IntegerRange {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { bits, signed, min: signed ? -span : 0n, max: span - 1n };
}

export const INTEGER_RANGES: Readonly<Record<IntegerClass, IntegerRange>> = {
  int8: rangeOf(8, true),
  uint8: rangeOf(8, false),
  int16: rangeOf(16, true),
  uint16: rangeOf(16, false),
  int32: rangeOf(32, true),
  uint32: rangeOf(32, false),
  int64: rangeOf(64, true),
  uint64: rangeOf(64, false),
};

export function isArrayClass(name: string): name is ArrayClass {
  return Object.hasOwn(STORAGE, name);
}

export function isFloatClass(name: string): name is FloatClass {
  return name === "double" || name === "single";
}

export function isIntegerClass(name: string): name is IntegerClass {
  return name !== "double" && Object.hasOwn(INTEGER_RANGES, name);
}

/** The 64-bit classes, whose elements are bigints because a double cannot hold them. */
export function isWideClass(name: string): name is WideClass {
  return name === "int64" || name === "uint64";
}

export function isWideData(data: Data): data is WideData {
  return data instanceof BigInt64Array || data instanceof BigUint64Array;
}

export type Rounding = (x: number) => number;

/** Rounds a double as arithmetic in the class does: only single has less precision to round to. */
export function roundingOf(cls: string): Rounding {
  return cls === "single" ? Math.fround : Number;
}

/** V8 keeps up to this many doubles within its own heap, where they are cheap to make. */
const LONGEST_INLINE = 8;

function spareOf(cls: ArrayClass, count: number): Data | undefined {
  const buffer = takeSpareBuffer(count, STORAGE[cls].BYTES_PER_ELEMENT, 1);
  return buffer && new STORAGE[cls](buffer, 0, count);
}

/** Zeroed storage, or Octave's out-of-memory error. */
export function allocate(cls: "double", count: number): Float64Array;
export function allocate(cls: "logical" | "char" | "uint8", count: number): Uint8Array;
export function allocate(cls: "int32", count: number): Int32Array;
export function allocate(cls: FloatClass, count: number): FloatData;
export function allocate(cls: WideClass, count: number): WideData;
export function allocate(cls: ArrayClass, count: number): Data;
export function allocate(cls: ArrayClass, count: number): Data {
  if (checkedCount(count) >= CHARGED_LENGTH) charge(count * STORAGE[cls].BYTES_PER_ELEMENT);
  try {
    const spare = count > LONG_ARRAY ? spareOf(cls, count) : undefined;
    if (spare !== undefined) {
      new Uint8Array(spare.buffer).fill(0);
      return spare;
    }
    if (cls === "logical" || cls === "char") return new Uint8Array(count);
    if (cls !== "double") return new STORAGE[cls](count);
    return (
      (count > LONGEST_INLINE && count <= LONG_ARRAY ? takeSpareStorage(count, 1)?.fill(0) : undefined) ??
      new Float64Array(count)
    );
  } catch {
    throw outOfMemory();
  }
}

/** Storage whose every element the caller will write. */
export function allocateUnset(count: number): Float64Array {
  if (checkedCount(count) >= CHARGED_LENGTH) charge(8 * count);
  try {
    return takeSpareStorage(count, 2) ?? new Float64Array(count);
  } catch {
    throw outOfMemory();
  }
}

/** Likewise for any class. */
export function allocateUnsetOf(cls: ArrayClass, count: number): Data {
  if (cls === "double") return allocateUnset(count);
  const spare = spareOf(cls, count);
  if (spare !== undefined && count >= CHARGED_LENGTH) charge(spare.byteLength);
  return spare ?? allocate(cls, count);
}

/** Rounds and saturates the numbers of a term as a numeric class does. Storing does the rest for the 64-bit classes. */
export function termInClass(term: Term, cls: ArrayClass): Term {
  if (cls === "single") return typeof term === "number" ? Math.fround(term) : step("single", term);
  if (!isIntegerClass(cls)) return term;
  const { signed, min, max } = INTEGER_RANGES[cls];
  return isWideClass(cls) ? step("round", term) : step("saturate", term, Number(signed ? min : max));
}

/** The nearest integer of the class, exactly. NaN becomes 0. */
export function saturate(cls: IntegerClass, x: number | bigint): bigint {
  const { min, max } = INTEGER_RANGES[cls];
  if (x <= min) return min;
  if (x >= max) return max;
  if (typeof x === "bigint") return x;
  return Number.isNaN(x) ? 0n : BigInt(roundHalfAway(x));
}

/** The bounds of the integer classes whose every value a double holds. */
const NARROW_BOUNDS: ReadonlyMap<string, { readonly min: number; readonly max: number }> = new Map(
  INTEGER_CLASSES.filter((cls) => !isWideClass(cls)).map((cls) => [
    cls,
    { min: Number(INTEGER_RANGES[cls].min), max: Number(INTEGER_RANGES[cls].max) },
  ]),
);

/** Like `saturate`, for a class of `NARROW_BOUNDS`. It is undefined for any other. */
export function narrowInteger(cls: string, x: number): number | undefined {
  const bounds = NARROW_BOUNDS.get(cls);
  // The last step turns NaN and -0 into 0.
  return bounds && (x <= bounds.min ? bounds.min : x >= bounds.max ? bounds.max : roundHalfAway(x) || 0);
}

export function refuseNaNAsLogical(): never {
  fail("invalid conversion from NaN to logical");
}

/** The elements as doubles, which are `data` itself where it holds doubles already. */
export function dataAsDoubles(data: Data): Float64Array {
  if (data instanceof Float64Array) return data;
  const doubles = data.length > LONG_ARRAY ? allocateUnset(data.length) : allocate("double", data.length);
  if (!isWideData(data)) doubles.set(data);
  else if (kernelFor(data.length) !== null) evaluateTerms([data], [doubles]);
  else for (let i = 0; i < data.length; i++) doubles[i] = Number(data[i]);
  return doubles;
}

/** Converts elements to a class, rounding and saturating. Doubles that stay doubles are not copied. */
export function convertData(data: Data, cls: ArrayClass): Data {
  if (cls === "double") return dataAsDoubles(data);
  const count = data.length;
  if (cls !== "char" && !(isWideClass(cls) && isWideData(data)) && kernelFor(count) !== null) {
    const converted = allocateUnsetOf(cls, count);
    const term = cls === "logical" ? step("unequal", step("watched", data), 0) : termInClass(data, cls);
    return evaluateTerms([term], [converted]) ? converted : refuseNaNAsLogical();
  }
  if (isWideClass(cls)) {
    const wide = allocate(cls, count);
    for (let i = 0; i < count; i++) wide[i] = saturate(cls, data[i]);
    return wide;
  }
  const source = dataAsDoubles(data);
  const result = allocate(cls, count) as NumberData;
  if (cls === "single") {
    result.set(source);
  } else if (cls === "char") {
    result.set(source);
  } else if (cls === "logical") {
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(source[i])) refuseNaNAsLogical();
      result[i] = source[i] === 0 ? 0 : 1;
    }
  } else {
    const min = Number(INTEGER_RANGES[cls].min);
    const max = Number(INTEGER_RANGES[cls].max);
    // Storing NaN in an integer array gives 0, which is Octave's rule too.
    for (let i = 0; i < count; i++)
      result[i] = source[i] <= min ? min : source[i] >= max ? max : roundHalfAway(source[i]);
  }
  return result;
}

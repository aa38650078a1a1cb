/** The value union, and what can be asked of any value. */
import { NumArray } from "./kinds/array.js";
import { type FloatClass, isFloatClass, isIntegerClass } from "./classes.js";
import { Cell, type Struct } from "./kinds/containers.js";
import { type Dims, SCALAR_DIMS, isRowDims, isVectorDims } from "./dims.js";
import type { FunctionHandle } from "./kinds/handle.js";
import type { HostObject } from "./kinds/object.js";
import { Sparse } from "./kinds/sparse.js";

/** A real double scalar is a `number` and a logical scalar a `boolean`; the makers in `make.ts` see to that. */
export type Value = number | boolean | NumArray | Sparse | Cell | Struct | FunctionHandle | HostObject;
/** Numbers, logicals or characters. */
export type ArrayValue = number | boolean | NumArray;
/** Whatever has elements that can be rearranged. */
export type Collection = NumArray | Cell | Struct;

export function dimsOf(value: Value): Dims {
  return typeof value === "object" ? value.dims : SCALAR_DIMS;
}

export function numelOf(value: Value): number {
  return typeof value === "object" ? value.numel : 1;
}

export function classOf(value: Value): string {
  if (typeof value === "number") return "double";
  if (typeof value === "boolean") return "logical";
  switch (value.kind) {
    case "array":
    case "sparse":
      return value.cls;
    case "handle":
      return "function_handle";
    case "object":
      return value.className;
    default:
      return value.kind;
  }
}

/** The name that `typeinfo`, `save` and many error messages use. */
export function typeName(value: Value): string {
  if (typeof value === "number") return "scalar";
  if (typeof value === "boolean") return "bool";
  switch (value.kind) {
    case "array":
      return arrayTypeName(value);
    case "sparse":
      return `sparse ${value.cls === "logical" ? "bool " : value.isComplex ? "complex " : ""}matrix`;
    case "cell":
      return "cell";
    case "struct":
      return value.numel === 1 ? "scalar struct" : "struct";
    case "handle":
      return "function handle";
    case "object":
      return value.className === "onCleanup" ? value.className : value.storageName;
  }
}

function arrayTypeName(array: NumArray): string {
  if (array.cls === "char") return array.doubleQuoted ? "string" : "sq_string";
  if (array.cls === "logical") return array.numel === 1 ? "bool" : "bool matrix";
  if (array.range) return "double_range";
  if (array.form === "permutation") return "permutation matrix";
  const precision = array.cls === "double" ? "" : array.cls === "single" ? "float " : `${array.cls} `;
  const shape = array.numel === 1 ? "scalar" : array.form === "diagonal" ? "diagonal matrix" : "matrix";
  return `${precision}${array.isComplex ? "complex " : ""}${shape}`;
}

/** The values that lie directly within another. */
export function heldValues(value: Value): Iterable<Value> {
  if (typeof value !== "object") return [];
  switch (value.kind) {
    case "cell":
      return value.packed === null ? value.items : [];
    case "struct": {
      const held: Value[] = [];
      value.fields.forEach((values) => {
        for (let i = 0; i < values.length; i++) held.push(values[i]);
      });
      return held;
    }
    case "handle":
      return [...value.captured.values(), ...(value.target?.heldValues?.() ?? [])];
    case "object":
      return value.heldValues();
    default:
      return [];
  }
}

/** Whether `toArray` accepts it. Code that must not make a sparse matrix full has to look for one first. */
export function isArrayValue(value: Value): value is ArrayValue | Sparse {
  return typeof value !== "object" || value instanceof NumArray || value instanceof Sparse;
}

export function isSparse(value: Value | undefined): value is Sparse {
  return value instanceof Sparse;
}

function hasElementClass(value: Value): value is NumArray | Sparse {
  return value instanceof NumArray || value instanceof Sparse;
}

/** Floating point or integer, as `isnumeric`: neither logical nor char. */
export function isNumeric(value: Value): boolean {
  return isFloat(value) || isInteger(value);
}

export function isFloat(value: Value): boolean {
  return typeof value === "number" || (hasElementClass(value) && isFloatClass(value.cls));
}

/** The class of a floating point result: single if any operand is. */
export function floatClassOf(...operands: readonly (Value | undefined)[]): FloatClass {
  return operands.some((operand) => operand instanceof NumArray && operand.cls === "single") ? "single" : "double";
}

export function isInteger(value: Value): boolean {
  return value instanceof NumArray && isIntegerClass(value.cls);
}

export function isLogical(value: Value): boolean {
  return typeof value === "boolean" || (hasElementClass(value) && value.cls === "logical");
}

export function isComplex(value: Value): boolean {
  return hasElementClass(value) && value.isComplex;
}

export type CharArray = NumArray & { readonly cls: "char" };

export function isChar(value: Value | undefined): value is CharArray {
  return value instanceof NumArray && value.cls === "char";
}

/** One row of characters, or an empty char array. */
export function isText(value: Value | undefined): value is CharArray {
  return isChar(value) && (value.numel === 0 || value.numel === value.dims[1]);
}

export function isCellOfText(value: Value): boolean {
  return value instanceof Cell && value.items.every(isChar);
}

export function isEmpty(value: Value): boolean {
  return numelOf(value) === 0;
}

export function isScalar(value: Value): boolean {
  return numelOf(value) === 1;
}

export function isVector(value: Value): boolean {
  return isVectorDims(dimsOf(value));
}

export function isRow(value: Value): boolean {
  return isRowDims(dimsOf(value));
}

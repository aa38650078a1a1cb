/** Collecting what a function returns, one call after another. */
import { concatenate, reshape } from "../../operations/index.js";
import {
  type Dims,
  type Value,
  allocate,
  classOf,
  convertClass,
  fail,
  isArrayValue,
  logicalArray,
  matrix,
  toArray,
} from "../../values/index.js";

/** Brings a result to the class of the first one, as Octave does. */
function likeFirst(value: Value, first: Value, name: string): Value {
  if (isArrayValue(first) && isArrayValue(value)) return convertClass(value, toArray(first).cls);
  if (classOf(value) === classOf(first)) return value;
  fail(`${name}: return values must be of the same type (class): found '${classOf(first)}' and '${classOf(value)}'`);
}

/** The array that has these scalars as its elements. */
export function fromScalars(scalars: readonly Value[], dims: Dims, name: string): Value {
  if (scalars.every((scalar) => typeof scalar === "number")) {
    const data = allocate("double", scalars.length);
    for (let i = 0; i < data.length; i++) data[i] = scalars[i];
    return matrix(dims, data);
  }
  if (scalars.every((scalar) => typeof scalar === "boolean")) return logicalArray(dims, scalars);
  const parts = scalars.map((scalar) => likeFirst(scalar, scalars[0], name));
  return reshape(concatenate(parts, 0), dims);
}

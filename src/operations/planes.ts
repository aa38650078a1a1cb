/**
 * Every collection is a set of *planes*, flat lists with one entry per element: the real and imaginary parts of an
 * array, the items of a cell, the fields of a struct. Code that only moves elements works on planes, and so is written
 * once for all of them.
 */
import { LONG_ARRAY } from "../numeric/blocks/kernel.js";
import {
  allocate,
  allocateUnsetOf,
  allZero,
  Cell,
  type Collection,
  type Data,
  type Dims,
  emptyValues,
  type FloatData,
  NumArray,
  share,
  shareAll,
  Struct,
  toArray,
  unwrap,
  type Value,
} from "../values/index.js";
import type { Plane } from "./copying.js";

/** Wraps a scalar. Handles and objects are an error. */
export function toCollection(value: Value): Collection {
  return value instanceof Cell || value instanceof Struct ? value : toArray(value);
}

export function planesOf(value: Collection): Plane[] {
  if (value.kind === "array") return value.im ? [value.re, value.im] : [value.re];
  return value.kind === "cell" ? [value.items] : [...value.fields.values()];
}

/** A plane of `count` zeros or empty matrices for a collection of the type of `like`. */
export function blankPlane(like: Collection, count: number): Plane {
  return like.kind === "array" ? allocate(like.cls, count) : emptyValues(count);
}

export function copyOf(like: Collection, plane: Plane): Plane {
  if (like.kind !== "array" || plane.length <= LONG_ARRAY) return plane.slice();
  const copy = allocateUnsetOf(like.cls, plane.length);
  (copy as Uint8Array).set(plane as Uint8Array);
  return copy;
}

/** A collection of the type of `like`, from planes in the order of `planesOf`. */
export function fromPlanes(like: Collection, dims: Dims, planes: readonly Plane[]): Collection {
  if (like.kind === "array") {
    const array = new NumArray(like.cls, dims, planes[0] as Data, (planes[1] as FloatData | undefined) ?? null);
    array.doubleQuoted = like.doubleQuoted;
    return array;
  }
  // The items now have two holders.
  const lists = planes as Value[][];
  for (const list of lists) shareAll(list);
  if (like.kind === "cell") return new Cell(dims, lists[0]);
  const struct = new Struct(dims);
  for (const name of like.fields.keys()) struct.fields.set(name, lists[struct.fields.size]);
  return struct;
}

/** Puts a new collection into normal form: real if its imaginary parts are all zero, and unwrapped if scalar. */
export function finish(value: Collection): Value {
  if (value.kind === "array" && value.im && allZero(value.im)) value.replaceStorage(value.dims, value.re, null);
  return unwrap(value);
}

/** A collection with `count` elements, whose blank planes `fill` fills from those of `value`. */
export function mapPlanes(
  value: Collection,
  dims: Dims,
  count: number,
  fill: (to: Plane, from: Plane) => void,
): Collection {
  const planes = planesOf(value).map((from) => {
    const to = blankPlane(value, count);
    fill(to, from);
    return to;
  });
  return fromPlanes(value, dims, planes);
}

/** The same elements under other dimensions, without copying them. */
export function withDims(value: Collection, dims: Dims): Collection {
  share(value);
  if (value.kind === "cell") return new Cell(dims, value.items);
  return value.kind === "struct" ? new Struct(dims, value.fields) : fromPlanes(value, dims, planesOf(value));
}

export * from "./copying.js";

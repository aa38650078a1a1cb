/**
 * Every collection is a set of *planes*, flat lists with one entry per element: the real and imaginary parts of an
 * array, the items of a cell, the fields of a struct. Code that only moves elements works on planes, and so is written
 * once for all of them.
 */
import {
  Cell,
  type Collection,
  type Data,
  type Dims,
  type FloatData,
  NumArray,
  Struct,
  type Value,
  allZero,
  allocate,
  emptyValues,
  share,
  shareAll,
  toArray,
  unwrap,
} from "../values/index.js";

export type Plane = Data | Value[];

/** A plane as code sees it that moves entries without looking at them. */
export interface Entries {
  readonly length: number;
  [position: number]: unknown;
}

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

// Below this length a loop beats making a view of the run.
const SHORT_RUN = 32;

/** `copyRun` for doubles. They have loops of their own throughout, since one that sees many array types is far slower. */
export function copyDoubles(
  to: Float64Array,
  at: number,
  from: Float64Array,
  start: number,
  count: number,
  step = 1,
): void {
  if (step === 1 && count > SHORT_RUN) return to.set(from.subarray(start, start + count), at);
  // No position leaves 32 bits, which V8 cannot know.
  for (let i = at | 0, j = start | 0, end = (at + count) | 0; i < end; i++, j = (j + step) | 0) to[i] = from[j];
}

/** Copies `count` entries that are `step` apart in `from` to neighbouring places in `to`. */
export function copyRun(to: Plane, at: number, from: Plane, start: number, count: number, step = 1): void {
  if (to instanceof Float64Array && from instanceof Float64Array) {
    copyDoubles(to, at, from, start, count, step);
  } else if (step === 1 && count > SHORT_RUN && !Array.isArray(to)) {
    (to as Uint8Array).set((from as Uint8Array).subarray(start, start + count), at);
  } else {
    for (let i = 0; i < count; i++) (to as Entries)[at + i] = from[start + i * step];
  }
}

/** Copies the entries at `offset` plus each position. A negative position leaves its place blank. */
export function copyListed(to: Plane, at: number, from: Plane, offset: number, positions: Int32Array): void {
  const count = positions.length;
  if (to instanceof Float64Array && from instanceof Float64Array) {
    for (let i = 0; i < count; i++) if (positions[i] >= 0) to[at + i] = from[offset + positions[i]];
  } else {
    for (let i = 0; i < count; i++) if (positions[i] >= 0) (to as Entries)[at + i] = from[offset + positions[i]];
  }
}

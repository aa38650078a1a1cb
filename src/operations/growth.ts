/** Getting a collection ready to be written: owned by the writer, and large enough. */
import {
  type Collection,
  type Data,
  type Dims,
  EMPTY,
  type FloatData,
  LIMITS,
  type NumArray,
  type Owner,
  STORAGE,
  type Value,
  checkedContainerCount,
  checkedCount,
  countOf,
  normalDims,
  outOfMemory,
  share,
  sizeAlong,
} from "../values/index.js";
import { copyOf, fromPlanes, planesOf } from "./planes.js";
import { resize } from "./rearrange.js";

/** `value` itself if `owner` owns it, and otherwise a copy that it owns. */
export function writable<T extends Collection>(value: T, owner: Owner): T {
  if (value.owner === owner) return value;
  share(value);
  const copy = fromPlanes(
    value,
    value.dims,
    planesOf(value).map((plane) => copyOf(value, plane)),
  ) as T;
  copy.owner = owner;
  return copy;
}

/** Whether growing to `after` leaves every element where it is in storage. */
function onlyAppends(before: Dims, after: Dims): boolean {
  if (countOf(before) === 0) return true;
  const outermost = before.findLastIndex((size) => size !== 1);
  return before.every((size, d) => d >= outermost || size === sizeAlong(after, d));
}

/** A longer view of the same buffer while it has room. Doubling the buffer makes appending amortised O(1). */
export function lengthened(array: NumArray, data: Data, count: number): Data {
  const Storage = STORAGE[array.cls];
  if (count * Storage.BYTES_PER_ELEMENT <= data.buffer.byteLength) {
    const view = new Storage(data.buffer as ArrayBuffer, 0, count);
    // Only doubles get buffers that have served before.
    if (view instanceof Float64Array) for (let i = data.length; i < count; i++) view[i] = 0;
    return view;
  }
  const capacity = Math.max(checkedCount(count), Math.min(2 * data.length + 16, LIMITS.arrayElements));
  let buffer: ArrayBuffer;
  try {
    buffer = new ArrayBuffer(capacity * Storage.BYTES_PER_ELEMENT);
  } catch {
    throw outOfMemory();
  }
  const longer = new Storage(buffer, 0, count);
  (longer as Float64Array).set(data as Float64Array);
  return longer;
}

/** Enlarges an owned collection in place. It is unchanged if memory runs out. */
export function grow(value: Collection, dims: Dims): void {
  const count = countOf(dims);
  const moved = onlyAppends(value.dims, dims) ? null : resize(value, dims);
  if (value.kind === "array") {
    checkedCount(count);
    if (moved?.kind === "array") return value.replaceStorage(dims, moved.re, moved.im);
    return value.replaceStorage(
      dims,
      lengthened(value, value.re, count),
      value.im && (lengthened(value, value.im, count) as FloatData),
    );
  }
  checkedContainerCount(count);
  if (moved === null) {
    for (const list of planesOf(value) as Value[][]) while (list.length < count) list.push(EMPTY);
  } else if (value.kind === "cell" && moved.kind === "cell") {
    value.items = moved.items;
  } else if (value.kind === "struct" && moved.kind === "struct") {
    for (const [name, list] of moved.fields) value.fields.set(name, list);
  }
  value.dims = normalDims(dims);
}

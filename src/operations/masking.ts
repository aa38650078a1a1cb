/** A short cut for `x(mask)`, which spares the list of positions. */
import { NumArray, type Value, allocateUnset, matrix, sameDims } from "../values/index.js";

export function countFlags(flags: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

function compress(to: Float64Array, from: Float64Array, flags: Uint8Array): void {
  // Writing always and advancing by the flag avoids a branch that random masks would mispredict.
  for (let i = 0, found = 0; found < to.length; i++) {
    to[found] = from[i];
    found += flags[i];
  }
}

/** Undefined unless `source` is a real double matrix and `mask` a logical one of its size. */
export function selectByMask(source: Value, mask: Value): Value | undefined {
  if (!(source instanceof NumArray && mask instanceof NumArray) || mask.cls !== "logical") return undefined;
  const { flat, dims } = source;
  if (flat === null || flat.length < 2 || dims.length > 2 || !sameDims(dims, mask.dims)) return undefined;
  const flags = mask.re as Uint8Array;
  const count = countFlags(flags);
  const selected = allocateUnset(count);
  compress(selected, flat, flags);
  return matrix(dims[0] === 1 ? [1, count] : [count, 1], selected);
}

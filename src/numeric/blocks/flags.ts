/** Lists of positions, and of logicals, which stay bytes of 0 or 1 in the kernel and go sixteen at a time. */
import { BLOCK, type BlockKernel, blockKernel, kernelFor, PITCH } from "./kernel.js";

/** Copies each part of `flags` in turn to the start of the heap, and calls `visit` with its place. */
function forEachPart(
  flags: Uint8Array,
  { heap }: BlockKernel,
  most: number,
  visit: (start: number, count: number, bytes: Uint8Array) => void,
): void {
  const bytes = new Uint8Array(heap.buffer);
  for (let start = 0; start < flags.length; start += most) {
    const part = flags.subarray(start, start + most);
    bytes.set(part);
    visit(start, part.length, bytes);
  }
}

export function countFlags(flags: Uint8Array): number {
  const kernel = kernelFor(flags.length);
  let total = 0;
  if (kernel !== null) forEachPart(flags, kernel, 8 * BLOCK, (_, count) => (total += kernel.countFlags(0, count)));
  else for (let i = 0; i < flags.length; i++) total += flags[i];
  return total;
}

/** Fills `positions`, which is as long as `countFlags` says, with the places of the flags that are set. */
export function listFlags(positions: Int32Array, flags: Uint8Array): Int32Array {
  const kernel = kernelFor(flags.length);
  let found = 0;
  if (kernel === null) {
    // Writing always and advancing by the flag avoids a branch that random masks would mispredict.
    for (let i = 0; found < positions.length; found += flags[i++]) positions[found] = i;
    return positions;
  }
  forEachPart(flags, kernel, 2 * BLOCK, (start, count) => {
    const listed = kernel.listFlags(8 * PITCH, 0, count, start);
    positions.set(new Int32Array(kernel.heap.buffer, 8 * PITCH, listed), found);
    found += listed;
  });
  return positions;
}

/** Fills `to` with the elements of `from` whose flag is set. */
export function compress(to: Float64Array, from: Float64Array, flags: Uint8Array): void {
  const kernel = kernelFor(flags.length);
  let found = 0;
  if (kernel === null) for (let i = 0; found < to.length; found += flags[i++]) to[found] = from[i];
  else {
    forEachPart(flags, kernel, BLOCK, (start, count) => {
      kernel.heap.set(from.subarray(start, start + count), PITCH);
      const kept = kernel.compress(8 * PITCH, 0, count);
      to.set(kernel.heap.subarray(PITCH, PITCH + kept), found);
      found += kept;
    });
  }
}

/** Fills `to` from two lists of its length, or from one and a single flag. */
export function combineFlags(
  kernel: BlockKernel,
  operator: "&" | "|" | "!=",
  to: Uint8Array,
  a: Uint8Array,
  b: Uint8Array | number,
): void {
  forEachPart(a, kernel, 8 * BLOCK, (start, count, bytes) => {
    if (typeof b === "number") bytes.fill(b, 8 * PITCH, 8 * PITCH + count);
    else bytes.set(b.subarray(start, start + count), 8 * PITCH);
    kernel.combineFlags(0, 8 * PITCH, count, +(operator !== "!="), +(operator !== "&"));
    to.set(bytes.subarray(0, count), start);
  });
}

/** Fills `positions` with the indices less one. Returns the greatest index, or NaN unless all are from 1 to 2^31 - 1. */
export function listPositions(positions: Int32Array, indices: Float64Array): number {
  const kernel = blockKernel() as BlockKernel;
  let greatest = 0;
  for (let start = 0; start < indices.length; start += BLOCK) {
    const part = indices.subarray(start, start + BLOCK);
    kernel.heap.set(part);
    kernel.heap[part.length] = 1;
    greatest = Math.max(greatest, kernel.toPositions(0, part.length));
    positions.set(new Int32Array(kernel.heap.buffer, 0, part.length), start);
  }
  return greatest;
}

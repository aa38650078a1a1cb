/** A short cut for `x(mask)`, which spares the list of positions. */
import { BLOCK, type BlockKernel, LONG_ARRAY, forEachBlock, kernelFor } from "../numeric/blocks.js";
import { NumArray, type Value, matrixDims, sameDims, temporaryArray, unwrap } from "../values/index.js";

export function countFlags(flags: Uint8Array): number {
  let count = 0;
  let i = 0;
  if (flags.length >= LONG_ARRAY && flags.byteOffset % 4 === 0) {
    // The product adds up the four flags of a word in its top byte.
    const words = new Int32Array(flags.buffer, flags.byteOffset, flags.length >>> 2);
    for (let w = 0; w < words.length; w++) count += Math.imul(words[w], 0x01010101) >>> 24;
    i = 4 * words.length;
  }
  for (; i < flags.length; i++) count += flags[i];
  return count;
}

function compress(to: Float64Array, from: Float64Array, flags: Uint8Array): void {
  // Writing always and advancing by the flag avoids a branch that random masks would mispredict.
  for (let i = 0, found = 0; found < to.length; i++) {
    to[found] = from[i];
    found += flags[i];
  }
}

function compressInBlocks(to: Float64Array, from: Float64Array, flags: Uint8Array, kernel: BlockKernel): void {
  const { heap } = kernel;
  const bytes = new Uint8Array(heap.buffer);
  let found = 0;
  forEachBlock(from, kernel, (start, count) => {
    bytes.set(flags.subarray(start, start + count), 8 * BLOCK);
    const kept = kernel.compress(0, 8 * BLOCK, count);
    to.set(heap.subarray(0, kept), found);
    found += kept;
  });
}

/** Undefined unless `source` is a real double matrix and `mask` a logical one of its size. The result is `TEMPORARY`. */
export function selectByMask(source: Value, mask: Value): Value | undefined {
  if (!(source instanceof NumArray && mask instanceof NumArray) || mask.cls !== "logical") return undefined;
  const { flat, dims } = source;
  if (flat === null || flat.length < 2 || dims.length > 2 || !sameDims(dims, mask.dims)) return undefined;
  const flags = mask.re as Uint8Array;
  const count = countFlags(flags);
  const selected = temporaryArray(dims[0] === 1 ? matrixDims(1, count) : matrixDims(count, 1), count);
  const kernel = kernelFor(flat);
  if (kernel === null) compress(selected.flat, flat, flags);
  else compressInBlocks(selected.flat, flat, flags, kernel);
  return unwrap(selected);
}

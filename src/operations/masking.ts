/** A short cut for `x(mask)`, which spares the list of positions. */
import { compress, countFlags } from "../numeric/blocks/flags.js";
import { NumArray, type Value, matrixDims, sameDims, temporaryArray, unwrap } from "../values/index.js";

export { countFlags };

/** Undefined unless `source` is a real double matrix and `mask` a logical one of its size. The result is `TEMPORARY`. */
export function selectByMask(source: Value, mask: Value): Value | undefined {
  if (!(source instanceof NumArray && mask instanceof NumArray) || mask.cls !== "logical") return undefined;
  const { flat, dims } = source;
  if (flat === null || flat.length < 2 || dims.length > 2 || !sameDims(dims, mask.dims)) return undefined;
  const flags = mask.re as Uint8Array;
  const count = countFlags(flags);
  const selected = temporaryArray(dims[0] === 1 ? matrixDims(1, count) : matrixDims(count, 1), count);
  compress(selected.flat, flat, flags);
  return unwrap(selected);
}

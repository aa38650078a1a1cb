/** Joining real scalars and matrices, which need none of the conversions of `concatenate.ts`. */
import { NumArray, type Value, discard, matrixDims, temporaryArray } from "../../values/index.js";
import { copyDoubles } from "../planes.js";
import { isPlainDoubles } from "./short-arrays.js";

const heightOf = (part: Value): number => (typeof part === "number" ? 1 : (part as NumArray).dims[0]);
const widthOf = (part: Value): number => (typeof part === "number" ? 1 : (part as NumArray).dims[1]);

/** The width of a row of real scalars and matrices of one height, or -1 for any other row. */
function rowWidth(row: readonly Value[]): number {
  let width = 0;
  for (const part of row) {
    const isPlain = typeof part === "number" || (isPlainDoubles(part) && part.dims.length === 2);
    if (!isPlain || heightOf(part) !== heightOf(row[0])) return -1;
    width += widthOf(part);
  }
  return width;
}

/** `[a, b; c, d]`. It uses up the parts that are `TEMPORARY`. */
export function joinBlocks(rows: readonly (readonly Value[])[]): Value | undefined {
  const width = rowWidth(rows[0]);
  let height = 0;
  for (const row of rows) {
    if (width <= 0 || (row !== rows[0] && rowWidth(row) !== width)) return undefined;
    height += heightOf(row[0]);
  }
  if (height * width < 2) return undefined;
  const joined = temporaryArray(matrixDims(height, width), height * width);
  let top = 0;
  for (const row of rows) {
    const length = heightOf(row[0]);
    let place = top;
    for (const part of row) {
      if (!isPlainDoubles(part)) joined.flat[place] = part as number;
      else if (length === height) copyDoubles(joined.flat, place, part.flat, 0, part.numel);
      else
        for (let j = 0; j < part.dims[1]; j++)
          copyDoubles(joined.flat, place + j * height, part.flat, j * length, length);
      place += widthOf(part) * height;
    }
    top += length;
  }
  for (const row of rows) for (const part of row) if (part instanceof NumArray) discard(part);
  return joined;
}

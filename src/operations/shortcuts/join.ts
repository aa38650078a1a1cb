/** Joining real scalars and matrices, which need none of the conversions of `concatenate.ts`. */
import type { NumArray } from "../../values/index.js";
import { discard, matrixDims, temporaryArray, type Value } from "../../values/index.js";
import { copyDoubles } from "../planes.js";
import { isPlainDoubles, type PlainDoubles } from "./short-arrays.js";

const heightOf = (part: Value): number => (typeof part === "number" ? 1 : (part as NumArray).dims[0]);

/** The width of a row of real scalars and matrices of one height, or -1 for any other row. */
function rowWidth(row: readonly Value[]): number {
  let width = 0;
  for (let i = 0; i < row.length; i++) {
    const part = row[i];
    if (typeof part === "number") width++;
    else if (isPlainDoubles(part) && part.dims.length === 2) width += part.dims[1];
    else return -1;
    if (i > 0 && heightOf(part) !== heightOf(row[0])) return -1;
  }
  return width;
}

/** Copies a row of parts into a matrix of the given `height`, from its row `top` down. */
function placeRow(to: Float64Array, height: number, top: number, row: readonly Value[]): void {
  for (let i = 0, place = top; i < row.length; i++) {
    const part = row[i] as number | PlainDoubles;
    if (typeof part === "number") {
      to[place] = part;
      place += height;
      continue;
    }
    const { rows: length, columns: width } = part;
    if (length === height) copyDoubles(to, place, part.flat, 0, part.numel);
    else for (let j = 0; j < width; j++) copyDoubles(to, place + j * height, part.flat, j * length, length);
    place += width * height;
    discard(part);
  }
}

/** `[a, b; c, d]`. It uses up the parts that are `TEMPORARY`. */
export function joinBlocks(rows: readonly (readonly Value[])[]): Value | undefined {
  const width = rowWidth(rows[0]);
  let height = 0;
  for (let i = 0; i < rows.length; i++) {
    if (width <= 0 || (i > 0 && rowWidth(rows[i]) !== width)) return undefined;
    height += heightOf(rows[i][0]);
  }
  if (height * width < 2) return undefined;
  const joined = temporaryArray(matrixDims(height, width), height * width);
  for (let i = 0, top = 0; i < rows.length; top += heightOf(rows[i++][0])) placeRow(joined.flat, height, top, rows[i]);
  return joined;
}

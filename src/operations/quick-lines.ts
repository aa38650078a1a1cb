/** Short cuts past `quick-blocks.ts` for a part of one row or column, the commonest slice. */
import { COLON, type NumArray, type Value, matrixDims, temporaryArray } from "../values/index.js";
import { copyDoubles } from "./planes.js";
import { isPlainDoubles } from "./quick-arrays.js";
import { Axis, type Selector, axisOf, fitsBlock, isWithin, writeLine } from "./quick-blocks.js";

/** The positions of `A(i, j:k)`, `A(i:k, j)` or `x(i:k)`, if there are several and all lie within the array. */
function lineIn({ dims, numel }: NumArray, i: unknown, j: unknown): Axis | null {
  if (dims.length > 2) return null;
  const rows = dims[0] | 0;
  const isRow = typeof i === "number";
  const fixed = j === undefined ? 1 : isRow ? i : j;
  const along = isRow ? j : i;
  const size = j === undefined ? numel : isRow ? dims[1] : rows;
  if (typeof fixed !== "number" || !isWithin(fixed, isRow ? rows : dims[1])) return null;
  const axis = along instanceof Axis || (along === COLON && j !== undefined) ? axisOf(along as Selector, size) : null;
  if (axis === null || axis.count < 2) return null;
  const { start, step, count } = axis;
  const offset = (fixed | 0) - 1;
  return isRow
    ? new Axis(offset + start * rows, step * rows, count, null)
    : new Axis(offset * rows + start, step, count, null);
}

/** A subscript may be anything. `j` is undefined where there is only one. */
export function readLineOf(array: unknown, i: unknown, j: unknown): Value | undefined {
  if (!isPlainDoubles(array)) return undefined;
  const line = lineIn(array, i, j);
  if (line === null) return undefined;
  const { start, step, count } = line;
  const isRow = j === undefined ? array.dims[1] !== 1 : typeof i === "number";
  const result = temporaryArray(matrixDims(isRow ? 1 : count, isRow ? count : 1), count);
  copyDoubles(result.flat, 0, array.flat, start, count, step);
  return result;
}

/** For an array that the writer owns. */
export function writeLineOf(array: NumArray, i: unknown, j: unknown, value: Value): boolean {
  const to = array.flat;
  if (to === null || !isPlainDoubles(value) || value.flat === to) return false;
  const line = lineIn(array, i, j);
  if (line === null || !fitsBlock(value, 1, line.count)) return false;
  writeLine(to, 0, 1, line, value.flat, 0, 1);
  return true;
}

import type { PlainArray } from "./plain-values.js";

/** A matrix from its rows, since nested arrays stand for cells. It is logical if all elements are booleans. */
export function matrix(rows: readonly ArrayLike<number | boolean>[]): PlainArray {
  if (!Array.isArray(rows)) throw new TypeError("matrix: expected an array of rows");
  const width: number = rows[0]?.length ?? 0;
  const data = new Float64Array(rows.length * width);
  let isLogical = data.length > 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] as ArrayLike<unknown> | undefined;
    if (typeof row !== "object" || typeof row?.length !== "number")
      throw new TypeError(`matrix: rows[${i}] is not an array`);
    if (row.length !== width)
      throw new TypeError(`matrix: rows[${i}] has length ${row.length}, but rows[0] has length ${width}`);
    for (let j = 0; j < width; j++) {
      const element = row[j];
      if (typeof element === "number") isLogical = false;
      else if (typeof element !== "boolean")
        throw new TypeError(`matrix: rows[${i}][${j}] is neither a number nor a boolean`);
      data[i + j * rows.length] = Number(element);
    }
  }
  const size = [rows.length, width];
  return isLogical ? { class: "logical", size, data: Uint8Array.from(data) } : { class: "double", size, data };
}

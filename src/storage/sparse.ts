/** Sparse matrices from the records of a file, which may be damaged, and the form in which most formats write them. */
import { Matrix } from "../numeric/linear/matrix.js";
import { fromColumns, fromTriplets } from "../numeric/sparse/assemble.js";
import type { SparseMatrix } from "../numeric/sparse/matrix.js";
import { checkSparseSize, sparseValue } from "../operations/sparse/values.js";
import { type ArrayClass, type Data, type Dims, LIMITS, type Sparse, dataAsDoubles } from "../values/index.js";
import type { Parts } from "./assemble.js";
import { corrupt } from "./format.js";

function checkSize(dims: Dims): void {
  if (dims.length !== 2) corrupt("a sparse matrix has more than two dimensions");
  // Each column takes memory even where the file has nothing for it.
  if (dims[1] > LIMITS.expandedElements) corrupt("a sparse matrix has too many columns");
  checkSparseSize(dims);
}

function valuesOf([re, im]: Parts): Matrix {
  return Matrix.column(dataAsDoubles(re), im && dataAsDoubles(im));
}

function ofClass(cls: ArrayClass, a: SparseMatrix): Sparse {
  return cls === "logical" ? sparseValue(a.pattern(), cls) : sparseValue(a);
}

/** From compressed columns: `starts` has the first element of each column, and then the count of all. */
export function sparseFromColumns(
  cls: ArrayClass,
  dims: Dims,
  [starts, rows]: readonly [Data, Data],
  parts: Parts,
): Sparse {
  checkSize(dims);
  const a = fromColumns(dims[0], dims[1], dataAsDoubles(starts), dataAsDoubles(rows), valuesOf(parts));
  return ofClass(cls, a ?? corrupt("the columns and rows of a sparse matrix do not fit its size or its elements"));
}

/** From a row and a column for each element, which count from 1. */
export function sparseFromSubscripts(
  cls: ArrayClass,
  dims: Dims,
  subscripts: readonly Float64Array[],
  parts: Parts,
): Sparse {
  checkSize(dims);
  const [rowAt, columnAt] = subscripts.map((list, d) =>
    Int32Array.from(list, (k) =>
      Number.isInteger(k) && k >= 1 && k <= dims[d] ? k - 1 : corrupt("an element lies outside its matrix"),
    ),
  );
  return ofClass(cls, fromTriplets(dims[0], dims[1], rowAt, columnAt, valuesOf(parts), "last"));
}

/** The stored elements, which for a logical matrix are bytes. */
export function storedParts({ cls, matrix: { re, im } }: Sparse): Parts {
  return cls === "logical" ? [new Uint8Array(re), null] : [re, im];
}

/** The size and shape of any value. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { StructObject, isColon, planesOf } from "../../operations/index.js";
import {
  type Dims,
  STORAGE,
  Sparse,
  type Value,
  checkedDepth,
  countOf,
  dimsOf,
  foldDims,
  isArrayValue,
  isColumnDims,
  isRowDims,
  isVectorDims,
  lengthOf,
  matrixDims,
  numelOf,
  realParts,
  rowVector,
  sameDims,
  sizeAlong,
  temporaryArray,
  toArray,
} from "../../values/index.js";

function requestedSizes(dims: Dims, queries: readonly Value[], call: Call): number[] {
  if (queries.length > 1 && queries.some((query) => numelOf(query) !== 1))
    throw call.error("all arguments must be scalar integers");
  return queries
    .flatMap((query) => [...realParts(p.numeric("DIM", "a positive integer").check(query, call))])
    .map((dim) => {
      if (!Number.isInteger(dim)) throw call.error("DIM must be a positive integer");
      if (dim < 1) throw call.error(`requested dimension DIM (= ${dim}) out of range`);
      return sizeAlong(dims, dim - 1);
    });
}

function sizeRow(value: Value): Value {
  const dims = dimsOf(value);
  const row = temporaryArray(matrixDims(1, dims.length), dims.length);
  for (let d = 0; d < dims.length; d++) row.flat[d] = dims[d];
  return row;
}

export const size = builtin({
  name: "size",
  usage: ["SZ = size (A)", "N = size (A, DIM)", "SZ = size (A, D1, D2, ...)", "[ROWS, COLUMNS, ...] = size (A)"],
  help: "Return the length of each dimension of A, or of those asked for. The last of several outputs takes all remaining dimensions.",
  params: [p.anyValue("A"), p.rest(p.anyValue("DIM"))],
  outputs: Infinity,
  borrows: true,
  sole: sizeRow,
  pair: (value, dim) =>
    typeof dim === "number" && dim >= 1 && dim % 1 === 0 ? sizeAlong(dimsOf(value), dim - 1) : undefined,
  run([value, queries], call) {
    const dims = dimsOf(value);
    if (queries.length === 0) return call.nargout > 1 ? foldDims(dims, call.nargout) : rowVector(dims);
    const sizes = requestedSizes(dims, queries, call);
    if (call.nargout <= 1) return rowVector(sizes);
    if (call.nargout !== sizes.length)
      throw call.error("nargout > 1 but does not match number of requested dimensions");
    return sizes;
  },
});

export const numel = builtin({
  name: "numel",
  usage: ["N = numel (A)", "N = numel (A, IDX1, IDX2, ...)"],
  help: "Count the elements of A, or those that the subscripts would select.",
  params: [p.anyValue("A"), p.rest(p.anyValue("IDX"))],
  borrows: true,
  sole: numelOf,
  run([value, subscripts]) {
    if (subscripts.length === 0) return numelOf(value);
    const sizes = foldDims(dimsOf(value), subscripts.length);
    return subscripts.reduce<number>(
      (count, subscript, d) => count * (isColon(subscript) ? sizes[d] : numelOf(subscript)),
      1,
    );
  },
});

export const sizeEqual = builtin({
  name: "size_equal",
  usage: ["TF = size_equal (A, B, ...)"],
  help: "Tell whether all arguments have the same dimensions.",
  params: [p.rest(p.anyValue("A"))],
  borrows: true,
  run: ([values]) => values.every((value) => sameDims(dimsOf(value), dimsOf(values[0]))),
});

function shapeQuery(name: string, result: "N" | "TF", help: string, query: (dims: Dims) => Value): Builtin {
  return builtin({
    name,
    usage: [`${result} = ${name} (A)`],
    help,
    params: [p.anyValue("A")],
    borrows: true,
    sole: (value) => query(dimsOf(value)),
    run: ([value]) => query(dimsOf(value)),
  });
}

export const shapeQueries = [
  shapeQuery("rows", "N", "Count the rows of A.", (dims) => dims[0]),
  shapeQuery("columns", "N", "Count the columns of A.", (dims) => dims[1]),
  shapeQuery("height", "N", "Count the rows of A.", (dims) => dims[0]),
  shapeQuery("width", "N", "Count the columns of A.", (dims) => dims[1]),
  shapeQuery("ndims", "N", "Count the dimensions of A, which are at least 2.", (dims) => dims.length),
  shapeQuery("length", "N", "Return the longest dimension of A, or 0 if A is empty.", lengthOf),
  shapeQuery("isempty", "TF", "Tell whether A has no elements.", (dims) => countOf(dims) === 0),
  shapeQuery("isscalar", "TF", "Tell whether A is 1x1.", (dims) => countOf(dims) === 1),
  shapeQuery("isvector", "TF", "Tell whether A is 1xN or Nx1.", isVectorDims),
  shapeQuery("isrow", "TF", "Tell whether A is 1xN.", isRowDims),
  shapeQuery("iscolumn", "TF", "Tell whether A is Nx1.", isColumnDims),
  shapeQuery("ismatrix", "TF", "Tell whether A has two dimensions.", (dims) => dims.length === 2),
  shapeQuery("issquare", "TF", "Tell whether A is NxN.", (dims) => dims.length === 2 && dims[0] === dims[1]),
];

/** The bytes that Octave needs for the data of a value. */
export function byteSize(value: Value, depth = 0): number {
  // Each element that there is room for has a row number of 8 bytes, and so has the start of each column and their end.
  if (value instanceof Sparse)
    return value.capacity * (8 + (value.cls === "logical" ? 1 : value.isComplex ? 16 : 8)) + 8 * (value.dims[1] + 1);
  if (isArrayValue(value)) {
    const array = toArray(value);
    // A range is its start, step and limit.
    const stored = array.range ? 3 : array.form === "full" ? array.numel : Math.min(array.rows, array.columns);
    return stored * STORAGE[array.cls].BYTES_PER_ELEMENT * (array.isComplex ? 2 : 1);
  }
  if (value instanceof StructObject) return byteSize(value.properties(), depth);
  if (value.kind === "handle" || value.kind === "object") return 0;
  const inner = checkedDepth(depth, "sizeof");
  return (planesOf(value) as Value[][]).flat().reduce<number>((total, item) => total + byteSize(item, inner), 0);
}

export const sizeof = builtin({
  name: "sizeof",
  usage: ["N = sizeof (X)"],
  help: "Count the bytes that the data of X takes in Octave.",
  params: [p.anyValue("X")],
  borrows: true,
  run: ([value]) => byteSize(value),
});

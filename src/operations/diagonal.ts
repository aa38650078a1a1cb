/** Diagonal and permutation matrices: making them, and the element-wise results that stay diagonal. */
import type { BinaryOperator } from "../../grammar/tree.js";
import {
  type ArrayClass,
  type ArrayValue,
  type Dims,
  type NumArray,
  allocate,
  countOf,
  isFloatClass,
  makeArray,
  sameDims,
  toArray,
  withForm,
} from "../values/index.js";
import { arithmetic } from "./elementwise.js";
import { gather } from "./rearrange.js";

/** The main diagonal as a column. */
export function diagonalOf(array: NumArray): NumArray {
  const count = Math.min(array.rows, array.columns);
  const positions = Int32Array.from({ length: count }, (_, i) => i * (array.rows + 1));
  return toArray(gather(array, [count, 1], positions));
}

/** `entries` are doubles or singles, one for each place on the diagonal. */
export function diagonalMatrix(entries: NumArray, dims: Dims): ArrayValue {
  const spread = (from: ArrayLike<number>): Float64Array | Float32Array => {
    const to = allocate(entries.cls === "single" ? "single" : "double", countOf(dims));
    for (let i = 0; i < from.length; i++) to[i * (dims[0] + 1)] = from[i];
    return to;
  };
  return withForm(
    makeArray(entries.cls, dims, spread(entries.re as Float64Array), entries.im && spread(entries.im)),
    "diagonal",
  );
}

/** The permutation matrix whose row `i` has its one in column `columns[i]`. */
export function permutationMatrix(columns: ArrayLike<number>): ArrayValue {
  const size = columns.length;
  const data = allocate("double", size * size);
  for (let row = 0; row < size; row++) data[row + columns[row] * size] = 1;
  return withForm(makeArray("double", [size, size], data), "permutation");
}

/** Scaling and adding touch the diagonal alone, so that `Inf * eye (2)` has no NaN. Undefined for all else. */
export function diagonalArithmetic(
  operator: BinaryOperator,
  cls: ArrayClass,
  a: NumArray,
  b: NumArray,
): ArrayValue | undefined {
  if (!isFloatClass(cls)) return undefined;
  const [matrix, other] = a.form === "diagonal" ? [a, b] : [b, a];
  const rebuilt = (entries: ArrayValue): ArrayValue => diagonalMatrix(toArray(entries), matrix.dims);
  if (operator === "+" || operator === "-") {
    if (other.form !== "diagonal" || !sameDims(a.dims, b.dims)) return undefined;
    return rebuilt(arithmetic(operator, cls, diagonalOf(a), diagonalOf(b)));
  }
  if (other.numel !== 1 || (other.cls === "single" && matrix.cls !== "single")) return undefined;
  if (operator === "*") return rebuilt(arithmetic(".*", cls, diagonalOf(matrix), other));
  const divides = operator === (matrix === a ? "/" : "\\");
  return divides ? rebuilt(arithmetic("./", cls, diagonalOf(matrix), other)) : undefined;
}

/** Joining matrices of which at least one is sparse. */
import { joined } from "../../numeric/sparse/rearrange.js";
import {
  type Dims,
  type Value,
  classOf,
  fail,
  floatClassOf,
  isEmpty,
  isInteger,
  isLogical,
} from "../../values/index.js";
import { checkSparseSize, sparseValue, toSparseMatrix } from "./values.js";

/** `dims` is the size of the result, which the caller has found the parts to fit. */
export function joinSparse(values: readonly Value[], dim: number, dims: Dims): Value {
  if (dim > 1 || dims.length > 2) fail("cat: invalid dimension for sparse concatenation");
  const stranger = values.find((value) => isInteger(value) || floatClassOf(value) === "single");
  if (stranger !== undefined) {
    const type = isInteger(stranger) ? classOf(stranger) : "float";
    fail(`octave_base_value::${type}_array_value(): wrong type argument 'sparse matrix'`);
  }
  const parts = values.filter((value) => !isEmpty(value)).map(toSparseMatrix);
  checkSparseSize(
    dims,
    parts.reduce((sum, { count }) => sum + count, 0),
  );
  const result = joined(parts, dim === 0 ? "below" : "beside", dims[0], dims[1]);
  return sparseValue(result, values.every(isLogical) ? "logical" : "double");
}

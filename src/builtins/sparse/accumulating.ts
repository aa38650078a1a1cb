/** The sparse result of `accumarray`. */
import type { Call } from "../../interpreter/declare.js";
import { fromTriplets } from "../../numeric/sparse/assemble.js";
import { splitPositions } from "../../numeric/sparse/select.js";
import { toMatrix } from "../../operations/matrix-values.js";
import { checkSparseSize, sparseClassOf, sparseValue } from "../../operations/sparse/values.js";
import { type Dims, EMPTY, type Value, columnVector, realParts } from "../../values/index.js";
import { anyMatrix } from "./forms.js";

/** Only the places that occur get a slot, so the size of the matrix does not matter. `indices` count from 1. */
export function accumulateSparse(
  dims: Dims,
  indices: Float64Array,
  values: Value,
  fn: Value | undefined,
  call: Call,
): Value {
  if (dims.length > 2) throw call.error("in the sparse case, needs 1 or 2 subscripts");
  checkSparseSize(dims);
  const [places, , slots] = call.runtime.callable("unique")([columnVector(indices)], 3);
  const combined = call.runtime.call("accumarray", columnVector(realParts(slots)), values, EMPTY, fn ?? EMPTY);
  anyMatrix("the values of a sparse result").check(combined, call);
  const [rowAt, columnAt] = splitPositions(
    realParts(places).map((index) => index - 1),
    dims[0],
  );
  return sparseValue(fromTriplets(dims[0], dims[1], rowAt, columnAt, toMatrix(combined)), sparseClassOf(combined));
}

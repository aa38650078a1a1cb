/** Subscripts in one dimension, and conversion between positions and the indices that users see. */
import { kernelFor } from "../numeric/blocks/kernel.js";
import { evaluateTerms, step } from "../numeric/blocks/terms.js";
import { type ArrayValue, COLON, type Dims, type Value, allocate, dimsOf, matrix } from "../values/index.js";
import { indexParen } from "./indexing.js";
import type { Lanes } from "./lanes.js";
import { gather } from "./rearrange.js";

/** The subscripts of `value(:, ..., index, ..., :)`. */
function subscriptsAlong(value: Value, dim: number, index: Value): Value[] {
  const subscripts = new Array<Value>(Math.max(dimsOf(value).length, dim + 1)).fill(COLON);
  subscripts[dim] = index;
  return subscripts;
}

export function sliceAlong(value: Value, dim: number, index: Value): Value {
  return indexParen(value, subscriptsAlong(value, dim, index));
}

/** Positions, which count from 0, as indices, which count from 1. They form a column unless `dims` is given. */
export function toIndices(positions: Int32Array, dims: Dims = [positions.length, 1]): ArrayValue {
  if (positions.length === 1) return positions[0] + 1;
  const indices = allocate("double", positions.length);
  if (kernelFor(indices.length) !== null) evaluateTerms([step("add", positions, 1)], [indices]);
  else for (let i = 0; i < indices.length; i++) indices[i] = positions[i] + 1;
  return matrix(dims, indices);
}

/** `count` positions, each computed from its own place. */
export function positionsFrom(count: number, positionAt: (place: number) => number): Int32Array {
  const positions = allocate("int32", count);
  for (let i = 0; i < count; i++) positions[i] = positionAt(i);
  return positions;
}

/** For each lane of `keys`, `choose` fills in `length` places within that lane. */
export function placesInLanes(
  lanes: Lanes,
  keys: Float64Array,
  length: number,
  choose: (places: Int32Array, keys: Float64Array) => void,
): Int32Array {
  return keys.length === 0 ? new Int32Array(0) : lanes.map<Float64Array, Int32Array>(keys, length, choose, "int32");
}

/** The elements at the places that `placesInLanes` chose. */
export function gatherInLanes(value: Value, lanes: Lanes, length: number, places: Int32Array): Value {
  if (lanes.count === 1 || places.length === 0) return gather(value, lanes.dimsWith(length), places);
  const { stride } = lanes;
  const positions = allocate("int32", places.length);
  for (let lane = 0; lane < lanes.count; lane++) {
    const from = lanes.start(lane);
    for (let i = 0, at = lanes.start(lane, length); i < length; i++, at += stride) {
      positions[at] = from + places[at] * stride;
    }
  }
  return gather(value, lanes.dimsWith(length), positions);
}

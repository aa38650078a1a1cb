/** Conversion between subscripts and linear indices. */
import { builtin, p } from "../../interpreter/declare.js";
import { outOfBound, toSubscript } from "../../operations/index.js";
import {
  type Dims,
  type Value,
  allocate,
  countOf,
  dimsOf,
  foldDims,
  isNumeric,
  matrix,
  normalDims,
  numelOf,
  realParts,
  sameDims,
  stridesOf,
  toArray,
} from "../../values/index.js";
import { numbersIn } from "./arguments.js";

const sizeVector = p.paramKind<Dims>("a numeric vector", (value, call) => {
  if (!isNumeric(value)) return undefined;
  const dims = numbersIn(toArray(value));
  if (dims.length === 0) throw call.error("dimension vector DIMS must not be empty");
  if (!dims.every((size) => Number.isInteger(size) && size >= 0)) {
    throw call.error("dimension vector DIMS must contain integers");
  }
  return dims;
});

/** The linear indices of subscripts that all have as many elements. They may exceed 32 bits. */
export function linearIndices(dims: Dims, subscripts: readonly Value[]): Float64Array {
  const sizes = foldDims(dims, subscripts.length);
  const indices = allocate("double", numelOf(subscripts[0])).fill(1);
  let stride = 1;
  subscripts.forEach((subscript, d) => {
    const { extent } = toSubscript(subscript, sizes[d], d, sizes.length);
    if (extent > sizes[d]) outOfBound(extent, sizes[d], normalDims(dims), d, sizes.length);
    const numbers = realParts(subscript);
    for (let i = 0; i < indices.length; i++) indices[i] += (numbers[i] - 1) * stride;
    stride *= sizes[d];
  });
  return indices;
}

export const sub2ind = builtin({
  name: "sub2ind",
  usage: ["IND = sub2ind (DIMS, I, J)", "IND = sub2ind (DIMS, S1, S2, ..., SN)"],
  help: "Convert subscripts into an array of size DIMS to linear indices.",
  params: [sizeVector("DIMS"), p.anyValue("I"), p.rest(p.anyValue("J"))],
  run([dims, first, others], call) {
    const subscripts = [first, ...others];
    if (!subscripts.every(isNumeric)) throw call.error("subscripts must be numeric");
    if (others.some((other) => !sameDims(dimsOf(other), dimsOf(first)))) {
      throw call.error("all subscripts must be of the same size");
    }
    return matrix(dimsOf(first), linearIndices(dims, subscripts));
  },
});

export const ind2sub = builtin({
  name: "ind2sub",
  usage: ["[S1, S2, ...] = ind2sub (DIMS, IND)"],
  help: "Convert linear indices into an array of size DIMS to subscripts. The last output spans all remaining dimensions.",
  params: [sizeVector("DIMS"), p.realArray("IND")],
  outputs: Infinity,
  run([dims, list], call) {
    const indices = realParts(list);
    const invalid = indices.find((index) => !Number.isInteger(index) || index < 1);
    if (invalid !== undefined) {
      throw call.error(`invalid index index ${invalid}: subscripts must be either integers 1 to (2^63)-1 or logicals`);
    }
    if (countOf(dims) === 0 && indices.length > 0) throw call.error("index out of range");
    // The last subscript takes up whatever lies beyond the array.
    const sizes = foldDims(dims, Math.max(call.nargout, 1)).with(-1, Infinity);
    return stridesOf(sizes).map((stride, d) => {
      const subscripts = indices.map((index) => (Math.floor((index - 1) / stride) % sizes[d]) + 1);
      return matrix(list.dims, subscripts);
    });
  },
});

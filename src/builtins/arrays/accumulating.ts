/** Combining the values that share a subscript. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { sortedOrder } from "../../numeric/sorting.js";
import { concatenate, gather, isPlainDoubles, positionsFrom, sliceAlong, toIndices } from "../../operations/index.js";
import {
  allocate,
  Cell,
  checkedCount,
  type Collection,
  countOf,
  type Dims,
  EMPTY,
  emptyValues,
  firstNonSingleton,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isComplex,
  isFloat,
  isScalar,
  isVector,
  matrix,
  normalDims,
  NumArray,
  numelOf,
  realParts,
  share,
  sizeAlong,
  toArray,
  toNumber,
  type Value,
  valueList,
  withSize,
} from "../../values/index.js";
import { fromScalars } from "../containers/results.js";
import { collection, filledWith, functionName, requestedDims } from "./arguments.js";
import { linearIndices } from "./subscripts.js";
import { accumulateSparse } from "../sparse/accumulating.js";

/** The positions of the values that belong to each slot: those of slot `s` are `order[starts[s]]` up to `order[starts[s + 1]]`. */
function groupBySlot(indices: Float64Array, slotCount: number): { order: Int32Array; starts: Int32Array } {
  const starts = allocate("int32", slotCount + 1);
  for (let i = 0; i < indices.length; i++) starts[indices[i]]++;
  for (let slot = 0; slot < slotCount; slot++) starts[slot + 1] += starts[slot];
  return { order: sortedOrder(indices), starts };
}

/** `combine` of the positions of each slot's values, for the slots that have any. `sources` tells where each slot's result is, or -1. */
function combineGroups(
  indices: Float64Array,
  slotCount: number,
  combine: (positions: Int32Array) => Value,
): { results: Value[]; sources: Int32Array } {
  const { order, starts } = groupBySlot(indices, slotCount);
  const results = valueList();
  const sources = positionsFrom(slotCount, (slot) =>
    starts[slot] === starts[slot + 1] ? -1 : results.push(combine(order.subarray(starts[slot], starts[slot + 1]))) - 1,
  );
  return { results, sources };
}

function slotSums(indices: Float64Array, values: Float64Array, slotCount: number): Float64Array {
  const sums = allocate("double", slotCount);
  const step = values.length === 1 ? 0 : 1;
  for (let i = 0; i < indices.length; i++) sums[(indices[i] | 0) - 1] += values[i * step];
  return sums;
}

/** With `sign` -1 the least values. NaN counts only in a slot that has nothing else. */
function slotExtremes(
  indices: Float64Array,
  values: Float64Array,
  slotCount: number,
  sign: number,
  filler: number,
): Float64Array {
  const extremes = allocate("double", slotCount).fill(filler);
  const isUsed = allocate("logical", slotCount);
  for (let i = 0; i < indices.length; i++) {
    const slot = (indices[i] | 0) - 1;
    if (isUsed[slot] === 0 || sign * values[i] > sign * extremes[slot] || extremes[slot] !== extremes[slot])
      extremes[slot] = values[i];
    isUsed[slot] = 1;
  }
  return extremes;
}

function largestIndex(subscripts: Value, call: Call): number {
  const numbers = realParts(p.numeric("SUBS").check(subscripts, call));
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (!Number.isInteger(numbers[i]) || numbers[i] < 1) throw call.error("indices must be positive integers");
    if (numbers[i] > largest) largest = numbers[i];
  }
  return largest;
}

/** The dimensions of the result, and the linear index into it of each value. */
function slotsOf(subs: Value, size: NumArray | undefined, isSparse: boolean, call: Call): [Dims, Float64Array] {
  const table = subs instanceof Cell ? null : p.numeric("SUBS").check(subs, call);
  let columns = table ? [table as Value] : (subs as Cell).items;
  if (table && table.columns > 1) columns = emptyValues(table.columns).map((_, d) => sliceAlong(table, 1, d + 1));
  if (columns.length === 0 || columns.some((column) => numelOf(column) !== numelOf(columns[0]))) {
    throw call.error("dimension mismatch");
  }
  const extents = columns.map((column) => largestIndex(column, call));
  if (size?.numel === 1) throw call.error("needs at least 2 dimensions");
  const dims = size ? requestedDims([size], call) : normalDims(extents);
  if (!isSparse) checkedCount(countOf(dims));
  if (columns.length === 1 && extents[0] > countOf(dims)) throw call.error("index out of range");
  return [dims, columns.length === 1 ? realParts(columns[0]) : linearIndices(dims, columns)];
}

function isZeroFill(fill: Value): boolean {
  return isScalar(fill) && isArrayValue(fill) && !isComplex(fill) && toNumber(fill) === 0;
}

/** Octave's `@max` and `@min` leave NaN in the empty slots of a floating point result, unless zero cannot be mistaken for a value. */
function extremeFill(name: string, values: Collection, fill: Value): Value {
  if (!isFloat(values) || (name !== "max" && name !== "min")) return fill;
  const sign = name === "max" ? 1 : -1;
  return isZeroFill(fill) && realParts(values).every((x) => sign * x >= 0) ? fill : NaN;
}

export const accumarray = builtin({
  name: "accumarray",
  usage: ["A = accumarray (SUBS, VALS)", "A = accumarray (SUBS, VALS, SZ, FCN, FILLVAL, ISSPARSE)"],
  help: "Make an array in which each element combines the values whose row of SUBS points to it, by their sum or by FCN. Elements without values get FILLVAL, or 0.",
  params: [
    p.anyValue("SUBS"),
    collection("VALS"),
    p.optionalOrEmpty(p.numeric("SZ")),
    p.optionalOrEmpty(p.handle("FUNC")),
    p.optionalOrEmpty(p.array("FILLVAL")),
    p.optionalOrEmpty(p.flag("ISSPARSE")),
  ],
  run([subs, values, size, fn, fill = toArray(0), sparse], call) {
    if (fill.numel !== 1) throw call.error("FILLVAL must be a scalar");
    const [dims, indices] = slotsOf(subs, size, sparse === true, call);
    if (values.numel !== 1 && values.numel !== indices.length) throw call.error("dimension mismatch");
    if (sparse && !isZeroFill(fill)) throw call.error("FILLVAL must be zero in the sparse case");
    if (sparse) return accumulateSparse(dims, indices, values, fn, call);
    const [name, count] = [fn ? functionName(fn) : "sum", countOf(dims)];
    if (name === "sum" && values instanceof NumArray && isZeroFill(fill)) {
      const im = imaginaryParts(values);
      return fromDoubles(
        floatClassOf(values),
        dims,
        slotSums(indices, realParts(values), count),
        im && slotSums(indices, im, count),
      );
    }
    if ((name === "max" || name === "min") && isPlainDoubles(values) && fill.flat !== null) {
      const filler = toNumber(extremeFill(name, values, fill));
      return matrix(dims, slotExtremes(indices, values.flat, count, name === "max" ? 1 : -1, filler));
    }
    const apply = call.runtime.callable(fn ?? "sum");
    const { results, sources } = combineGroups(indices, count, (positions) => {
      const group = gather(values, [positions.length, 1], values.numel === 1 ? positions.map(() => 0) : positions);
      const [result] = apply([group], 1) as (Value | undefined)[];
      if (result === undefined || !isScalar(result)) throw call.error("FUNC must return one scalar for each group");
      return share(result);
    });
    const combined = fromScalars(results, [results.length, 1], call.name);
    const filler = extremeFill(name, values, fill);
    if (!isArrayValue(combined) || isZeroFill(filler)) return gather(combined, dims, sources);
    const places = sources.map((at) => (at < 0 ? results.length : at));
    return gather(concatenate([combined, filler], 0), dims, places);
  },
});

export const accumdim = builtin({
  name: "accumdim",
  usage: ["A = accumdim (SUBS, VALS)", "A = accumdim (SUBS, VALS, DIM, N, FCN, FILLVAL)"],
  help: "Combine the slices of VALS along DIM that have the same entry in SUBS, by their sum or by FCN, into N slices. Those without values get FILLVAL, or 0.",
  params: [
    p.numeric("SUBS"),
    p.array("VALS"),
    p.optionalOrEmpty(p.nonNegativeInteger("DIM")),
    p.optionalOrEmpty(p.nonNegativeInteger("N")),
    p.optionalOrEmpty(p.handle("FUNC")),
    p.optionalOrEmpty(p.array("FILLVAL")),
  ],
  run([subs, values, given, length, fn, fill = toArray(0)], call) {
    if (!isVector(subs)) throw call.error("SUBS must be a subscript vector");
    if (fill.numel !== 1) throw call.error("FILLVAL must be a scalar");
    const dim = given ? p.dimension("DIM").check(given, call) : firstNonSingleton(values.dims);
    const extent = largestIndex(subs, call);
    if (length && length < extent) throw call.error("N index out of range");
    if (subs.numel !== sizeAlong(values.dims, dim)) throw call.error("dimension mismatch");
    const along = ["max", "min"].includes(functionName(fn)) ? [EMPTY, dim + 1] : [dim + 1];
    const { results, sources } = combineGroups(realParts(subs), length || extent, (positions) =>
      call.runtime.call(fn ?? "sum", sliceAlong(values, dim, toIndices(positions)), ...along),
    );
    const slices = concatenate([...results, filledWith(fill, withSize(values.dims, dim, 1))], dim, "cat");
    return sliceAlong(slices, dim, toIndices(sources.map((at) => (at < 0 ? results.length : at))));
  },
});

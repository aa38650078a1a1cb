/** Finding nonzero elements, and placing values in a table. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { listFlags } from "../../numeric/blocks/flags.js";
import { kernelFor } from "../../numeric/blocks/kernel.js";
import { countsUpTo, isAscending } from "../../numeric/sorting.js";
import {
  Lanes,
  arithmeticClass,
  concatenate,
  countFlags,
  gather,
  reshape,
  roundedFor,
  sortKeys,
  toIndices,
} from "../../operations/index.js";
import {
  Cell,
  type Collection,
  type Dims,
  EMPTY,
  NumArray,
  type Value,
  allocate,
  cellRow,
  firstLongDimension,
  foldDims,
  fromDoubles,
  isArrayValue,
  isCellOfText,
  isChar,
  isWideClass,
  matrix,
  realParts,
  toArray,
} from "../../values/index.js";
import { firstWithFlag, nonzeroFlags } from "../arithmetic/folding.js";
import { magnitudesIfComplex } from "../arithmetic/mapping.js";
import { existingDimension, reducible } from "../arrays/arguments.js";
import { leading } from "../lenient.js";

/** The positions of the first `limit` flags that are set, or of the last. */
function flaggedPositions(flags: Uint8Array, limit = Infinity, fromEnd = false): Int32Array {
  if (limit === 1) {
    const at = fromEnd ? flags.lastIndexOf(1) : flags.indexOf(1);
    return at < 0 ? new Int32Array(0) : Int32Array.of(at);
  }
  const positions = listFlags(allocate("int32", countFlags(flags)), flags);
  return limit >= positions.length ? positions : fromEnd ? positions.slice(-limit) : positions.slice(0, limit);
}

/** Up to this many elements are looked for one by one, which stops at the last of them. */
const FEW_SOUGHT = 16;

function nonzeroPositions(array: NumArray, limit: number, fromEnd: boolean): Int32Array {
  if (limit === 0) return new Int32Array(0);
  if (fromEnd || limit > FEW_SOUGHT || kernelFor(array.numel) === null)
    return flaggedPositions(nonzeroFlags(array), limit, fromEnd);
  const found: number[] = [];
  for (let at = -1; found.length < limit && (at = firstWithFlag(array, 1, 1, at + 1, array.numel)) >= 0;)
    found.push(at);
  return new Int32Array(found);
}

function foundDims(dims: Dims, count: number): Dims {
  const [rows, columns] = foldDims(dims, 2);
  if ((rows === 0 && columns === 0) || (rows === 1 && columns === 1)) return [count, count];
  return dims.length === 2 && rows === 1 ? [1, count] : [count, 1];
}

export const find = builtin({
  name: "find",
  usage: ["IDX = find (X)", "IDX = find (X, N)", "IDX = find (X, N, DIRECTION)", "[ROW, COLUMN, VALUE] = find (...)"],
  help: 'List the indices of the nonzero elements. With N, list only the first N of them, or the last N if DIRECTION is "last".',
  params: [
    reducible("X"),
    p.optional(leading(p.realScalar("N", "a non-negative integer")), Infinity),
    p.optional(p.text("DIRECTION"), "first"),
  ],
  outputs: 3,
  borrows: true,
  run([array, limit, direction], call) {
    if (limit < 0 || Math.floor(limit) !== limit) throw call.error("N must be a non-negative integer");
    if (direction !== "first" && direction !== "last") throw call.error('DIRECTION must be "first" or "last"');
    const positions = nonzeroPositions(array, limit, direction === "last");
    const dims = foundDims(array.dims, positions.length);
    if (call.nargout < 2) return toIndices(positions, dims);
    const { rows } = array;
    const subscripts = [positions.map((at) => at % rows), positions.map((at) => at / rows)];
    return [...subscripts.map((list) => toIndices(list, dims)), gather(array, dims, positions)];
  },
});

export const nonzeros = builtin({
  name: "nonzeros",
  usage: ["V = nonzeros (X)"],
  help: "List the nonzero elements in a column.",
  params: [reducible("X")],
  run([array]) {
    const positions = flaggedPositions(nonzeroFlags(array));
    return gather(array, [positions.length, 1], positions);
  },
});

/** The keys of two arrays, or of two lists of strings, on one scale. */
export function jointKeys(a: Collection, b: Collection): Float64Array[] {
  if (a instanceof NumArray && b instanceof NumArray && ![a, b].some((x) => x.isComplex || isWideClass(x.cls))) {
    const cls = arithmeticClass(a, b);
    return [realParts(roundedFor(cls, a)), realParts(roundedFor(cls, b))];
  }
  const keys = sortKeys(stacked(a, b));
  return [keys.subarray(0, a.numel), keys.subarray(a.numel)];
}

/** The elements of both in one column. */
export function stacked(a: Collection, b: Collection): Value {
  return concatenate([reshape(a, [a.numel, 1]), reshape(b, [b.numel, 1])], 0);
}

function lookupOperands(table: Value, values: Value, call: Call): Collection[] {
  if (isCellOfText(table) && (isChar(values) || isCellOfText(values))) {
    return [table as Cell, isChar(values) ? cellRow([values]) : (values as Cell)];
  }
  if (!isArrayValue(table) || !isArrayValue(values)) throw call.usageError();
  return [table, values].map((x) => toArray(magnitudesIfComplex(x)));
}

export const lookup = builtin({
  name: "lookup",
  usage: ["IDX = lookup (TABLE, Y)", "IDX = lookup (TABLE, Y, OPTIONS)"],
  help:
    "Find for each element of Y the last entry of a sorted table that does not come after it, or 0. " +
    'The options are letters: "m" gives 0 unless the entry is equal, "b" tells whether it is, "l" gives at least 1, and "r" at most N-1.',
  params: [p.anyValue("TABLE"), p.anyValue("Y"), p.optional(p.text("OPTIONS"), "")],
  run([first, second, options], call) {
    const unknown = /[^lrmb]/.exec(options);
    if (unknown) throw call.error(`unrecognized option: ${unknown[0]}`);
    const [left, right, match, test] = [..."lrmb"].map((letter) => options.includes(letter));
    if ((match || test) && (left || right)) throw call.error("m, b cannot be specified with l or r");
    if (match && test) throw call.error("only one of m or b can be specified");
    const [entries, values] = lookupOperands(first, second, call);
    if (entries instanceof Cell && (left || right)) throw call.error("l, r are not recognized for string lookups");
    let [table, keys] = jointKeys(entries, values);
    if (table[0] > table[table.length - 1]) [table, keys] = [table, keys].map((list) => list.map((x) => -x));
    const [least, most] = [left ? 1 : 0, table.length - (right ? 1 : 0)];
    const indices = allocate("double", keys.length);
    const counts = countsUpTo(table, keys);
    for (let i = 0; i < keys.length; i++) {
      const index = counts[i];
      const misses = (match || test) && (index === 0 || table[index - 1] !== keys[i]);
      indices[i] = misses ? 0 : Math.max(Math.min(index, most), least);
    }
    return fromDoubles(test ? "logical" : "double", values.dims, indices);
  },
});

function binsOf(keys: Float64Array, edges: Float64Array): Int32Array {
  const bins = countsUpTo(edges, keys);
  const last = edges[edges.length - 1];
  for (let i = 0; i < bins.length; i++) if (!(keys[i] <= last)) bins[i] = 0;
  return bins;
}

function tally(counts: Float64Array, bins: Int32Array): void {
  counts.fill(0);
  for (let i = 0; i < bins.length; i++) if (bins[i] > 0) counts[bins[i] - 1]++;
}

export const histc = builtin({
  name: "histc",
  usage: ["N = histc (X, EDGES)", "N = histc (X, EDGES, DIM)", "[N, IDX] = histc (...)"],
  help: "Count the elements from each edge up to the next, along DIM. The last count is of those equal to the last edge. IDX gives the bin of each element, or 0.",
  params: [
    p.realArray("X argument", "real-valued, not complex"),
    p.realArray("EDGES", "real-valued, not complex"),
    p.optional(p.dimension("DIM", "an integer and a valid dimension")),
  ],
  outputs: 2,
  run([array, list, dim], call) {
    if (list.numel === 0) {
      call.runtime.warn("", "histc: empty EDGES specified");
      return [EMPTY, EMPTY];
    }
    const [given, keys] = jointKeys(list, array);
    if (!isAscending(given)) call.runtime.warn("", "histc: edge values not sorted on input");
    const edges = given.toSorted();
    const bins = binsOf(keys, edges);
    const along = existingDimension(array.dims, dim ?? firstLongDimension(array.dims), call);
    const lanes = new Lanes(array.dims, along);
    const counts = matrix(lanes.dimsWith(edges.length), lanes.map(bins, edges.length, tally));
    return call.nargout < 2 ? counts : [counts, matrix(array.dims, new Float64Array(bins))];
  },
});

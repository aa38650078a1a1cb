/** Putting elements or rows in order. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { hypotenuse } from "../../numeric/elementary.js";
import { countedKeys, identityOrder, isAscending, sortedOrder } from "../../numeric/sorting.js";
import {
  Lanes,
  concatenate,
  gatherInLanes,
  isPlainDoubles,
  placesInLanes,
  positionsFrom,
  rowKeys,
  rowOrder,
  sliceAlong,
  sortKeys,
  toCollection,
  toIndices,
} from "../../operations/index.js";
import { epsilonOf } from "../../operations/matrix-values.js";
import {
  Cell,
  type Collection,
  LIMITS,
  type Value,
  allocate,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isCellOfText,
  isChar,
  isNumeric,
  isScalar,
  isVector,
  matrix,
  realParts,
  unwrap,
  wrongType,
} from "../../values/index.js";
import { collection, existingDimension } from "../arrays/arguments.js";
import { leading } from "../lenient.js";

const KEYS_PER_POLL = 1 << 16;

const sortable = p.paramKind<Collection>("an array or a cell array of strings", (value, call) => {
  if (value instanceof Cell && !isCellOfText(value)) {
    throw call.error("only cell arrays of character strings may be sorted");
  }
  return isArrayValue(value) || value instanceof Cell ? toCollection(value) : undefined;
});

/** Any dimension beyond the last, even Inf, leaves the array as it is. */
function sortDimension(value: Value, call: Call): number {
  return leading(p.dimension("DIM")).check(value === Infinity ? LIMITS.dimensions : value, call);
}

function sortOptions(options: readonly Value[], call: Call): { dim?: number; descending: boolean } {
  const modeAt = options.length === 2 || isChar(options[0]) ? options.length - 1 : -1;
  const dim =
    options.length > 0 && modeAt !== 0
      ? sortDimension(typeof options[0] === "number" ? Math.trunc(options[0]) : options[0], call)
      : undefined;
  const mode = modeAt < 0 ? "ascend" : p.text("MODE").check(options[modeAt], call);
  if (mode !== "ascend" && mode !== "descend") throw call.error('MODE must be either "ascend" or "descend"');
  return { dim, descending: mode === "descend" };
}

export const sort = builtin({
  name: "sort",
  usage: ["[S, I] = sort (X)", "[S, I] = sort (X, DIM)", "[S, I] = sort (X, MODE)", "[S, I] = sort (X, DIM, MODE)"],
  help: 'Sort along DIM, upward or with MODE "descend" downward. Equal elements keep their order, and NaN counts as the largest. I gives the original indices.',
  params: [sortable("X"), p.optional(p.anyValue("DIM")), p.optional(p.anyValue("MODE"))],
  outputs: 2,
  run([value], call) {
    const { dim, descending } = sortOptions(call.args.slice(1), call);
    const keys = sortKeys(value);
    const lanes = new Lanes(value.dims, dim);
    const counted =
      lanes.count === 1 && isPlainDoubles(value) ? countedKeys(keys, call.nargout > 1 && !descending) : null;
    const plain = counted && matrix(value.dims, descending ? counted.sorted.reverse() : counted.sorted);
    if (plain !== null && call.nargout <= 1) return plain;
    const poll = (): void => call.runtime.poll();
    let unpolled = 0;
    const sortLane = (to: Int32Array, lane: Float64Array): void => {
      to.set(sortedOrder(lane, descending, poll));
      if ((unpolled = (unpolled + lane.length) % KEYS_PER_POLL) < lane.length) poll();
    };
    const places =
      lanes.count === 1
        ? (counted?.order ?? sortedOrder(keys, descending, poll))
        : placesInLanes(lanes, keys, lanes.length, sortLane);
    const sorted = plain ?? gatherInLanes(value, lanes, lanes.length, places);
    return call.nargout > 1 ? [sorted, toIndices(places, value.dims)] : sorted;
  },
});

/** In a cell array, each column may hold either strings or numbers. */
function columnKeys(value: Collection, index: number, call: Call): Float64Array {
  const column = sliceAlong(value, 1, index);
  const holdsNumbers = column instanceof Cell && column.items.every((item) => isNumeric(item) && isScalar(item));
  return sortKeys(holdsNumbers ? concatenate(column.items, 0) : sortable("A").check(column, call));
}

export const sortrows = builtin({
  name: "sortrows",
  usage: ["[S, I] = sortrows (A)", "[S, I] = sortrows (A, C)"],
  help: "Sort the rows of A by their first column, then their second, and so on. C lists the columns to go by; a negative number sorts downward.",
  params: [collection("A"), p.optional(p.numeric("C", "a numeric vector"))],
  outputs: 2,
  run([value, list], call) {
    if (value.dims.length > 2) throw call.error("A must be a 2-D matrix");
    if (list && !isVector(list)) throw call.error("C must be a numeric vector");
    const [rows, width] = value.dims;
    const columns = Array.from(list ? realParts(list) : positionsFrom(rows === 0 ? 0 : width, (i) => i + 1));
    if (!columns.every((column) => Number.isInteger(column) && column !== 0 && Math.abs(column) <= width)) {
      throw call.error("all elements of C must be in the range [1, columns (A)]");
    }
    const keys = allocate("double", rows * columns.length);
    if (rows > 1) columns.forEach((column, i) => keys.set(columnKeys(value, Math.abs(column), call), i * rows));
    const order = toIndices(
      rowOrder(
        keys,
        rows,
        columns.map((column, i) => Math.sign(column) * (i + 1)),
      ),
    );
    return [sliceAlong(value, 0, order), order];
  },
});

export const issorted = builtin({
  name: "issorted",
  usage: ["TF = issorted (A)", "TF = issorted (A, MODE)", 'TF = issorted (A, "rows", MODE)'],
  help: 'Tell whether a vector, or the rows of a matrix, are in order. MODE is "ascend" (the default), "descend", or "either", also called "monotonic".',
  params: [sortable("A"), p.optional(p.text("MODE")), p.optional(p.text("MODE"))],
  run([value, second, third], call) {
    const byRows = second === "rows";
    const mode = ((byRows ? third : second) ?? "ascend").toLowerCase();
    if (!["ascend", "descend", "either", "monotonic"].includes(mode))
      throw call.error('MODE must be "ascend", "descend", or "either"');
    if (value.numel === 0) return true;
    if (byRows ? value.dims.length > 2 : !isVector(value)) {
      throw call.error(byRows ? "A must be a 2-D matrix" : "needs a vector");
    }
    const keys = byRows ? rowKeys(sortKeys(value), value.dims[0], true) : sortKeys(value);
    return (mode !== "descend" && isAscending(keys)) || (mode !== "ascend" && isAscending(keys.toReversed()));
  },
});

export const nthElement = builtin({
  name: "nth_element",
  usage: ["Y = nth_element (X, N)", "Y = nth_element (X, N, DIM)"],
  help: "Return the Nth smallest element along DIM. N may also be a run of neighbouring ranks.",
  params: [sortable("X"), p.realArray("N"), p.optional(p.dimension("DIM"))],
  run([value, list, dim], call) {
    if (isChar(value)) wrongType(value, call.name);
    const lanes = new Lanes(value.dims, dim);
    const ranks = realParts(list);
    if (!ranks.every((n) => Number.isInteger(n) && n >= 1 && n <= lanes.length))
      throw call.error("invalid element index");
    const step = ranks[1] < ranks[0] ? -1 : 1;
    if (ranks.some((n, i) => n !== ranks[0] + i * step)) throw call.error("n must be a scalar or a contiguous range");
    const places = placesInLanes(lanes, sortKeys(value), ranks.length, (to, keys) => {
      const order = sortedOrder(keys);
      ranks.forEach((n, i) => (to[i] = order[n - 1]));
    });
    return gatherInLanes(value, lanes, ranks.length, places);
  },
});

/** Conjugate pairs by rising real part, each with its negative imaginary part first, and then the real numbers. */
function pairedOrder(re: Float64Array, im: Float64Array, tolerance: number, call: Call): number[] {
  const slack = (i: number): number => tolerance * hypotenuse(re[i], im[i]);
  const order = Array.from(sortedOrder(re));
  const isReal = (i: number): boolean => Math.abs(im[i]) <= slack(i);
  const waiting = order.filter((i) => !isReal(i));
  const paired: number[] = [];
  for (let next = 0; next < waiting.length; next += 2) {
    const i = waiting[next];
    const miss = (at: number): number => hypotenuse(re[waiting[at]] - re[i], im[waiting[at]] + im[i]);
    let best = next + 1;
    for (let at = best + 1; at < waiting.length && re[waiting[at]] - re[i] <= slack(i); at++) {
      if (miss(at) < miss(best)) best = at;
    }
    if (best === waiting.length || !(miss(best) <= slack(i))) throw call.error("could not pair all complex numbers");
    const partner = waiting[best];
    waiting[best] = waiting[next + 1];
    paired.push(...(im[i] < 0 ? [i, partner] : [partner, i]));
    if (next % 256 === 254) call.runtime.poll();
  }
  return [...paired, ...order.filter(isReal)];
}

export const cplxpair = builtin({
  name: "cplxpair",
  usage: ["Y = cplxpair (Z)", "Y = cplxpair (Z, TOL)", "Y = cplxpair (Z, TOL, DIM)"],
  help: "Sort into conjugate pairs by rising real part, followed by the real numbers. TOL is relative, and 100 * eps by default.",
  params: [p.numeric("Z"), p.optionalOrEmpty(p.realScalar("TOL")), p.optional(p.dimension("DIM"))],
  run([array, given, dim], call) {
    const cls = floatClassOf(array);
    const tolerance = given ?? 100 * epsilonOf(cls);
    if (!(tolerance >= 0 && tolerance < 1)) throw call.error("TOL must be a scalar number in the range 0 <= TOL < 1");
    if (array.numel === 0) return unwrap(array);
    const lanes = new Lanes(array.dims, existingDimension(array.dims, dim, call));
    const [re, im] = [realParts(array), imaginaryParts(array) ?? allocate("double", array.numel)];
    const snapped = im.map((y, i) => (Math.abs(y) <= tolerance * hypotenuse(re[i], y) ? 0 : y));
    const places = placesInLanes(lanes, Float64Array.from(identityOrder(array.numel)), lanes.length, (to, lane) => {
      const [x, y] = [re, snapped].map((part) => lane.map((at) => part[at]));
      to.set(pairedOrder(x, y, tolerance, call));
    });
    return gatherInLanes(fromDoubles(cls, array.dims, re, snapped), lanes, lanes.length, places);
  },
});

/** Repeating whole arrays, or their elements. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { copyStrided, indexParen, mapPlanes, reshape } from "../../operations/index.js";
import {
  COLON,
  type Collection,
  LIMITS,
  type NumArray,
  type Value,
  allocate,
  charRow,
  checkedContainerCount,
  countOf,
  dimsOf,
  isChar,
  isRow,
  isScalar,
  isVector,
  outOfMemory,
  realParts,
  rowVector,
  sizeAlong,
  stridesOf,
  toNumber,
  unwrap,
} from "../../values/index.js";
import { collection, commonSize, filledWith } from "./arguments.js";

/** Up to this length, a string is repeated as one. */
const SHORT_TEXT = 4096;

/** Repeats the value `counts[d]` times along each dimension `d`. */
export function tile(value: Collection, counts: readonly number[]): Value {
  if (
    isChar(value) &&
    isRow(value) &&
    counts.length === 2 &&
    counts[0] === 1 &&
    Math.max(value.numel, 1) * counts[1] <= SHORT_TEXT
  )
    return charRow(value.text.repeat(counts[1]), value.doubleQuoted);
  const rank = Math.max(counts.length, value.dims.length);
  const sizes = Array.from({ length: rank }, (_, d) => sizeAlong(value.dims, d));
  const dims = sizes.map((size, d) => size * sizeAlong(counts, d));
  if (value.numel === 1) return filledWith(value, dims);
  const strides = stridesOf(sizes);
  // Each dimension splits in two: the place within a copy, and the number of the copy, which moves nothing.
  const splitDims = sizes.flatMap((size, d) => [size, sizeAlong(counts, d)]);
  const splitStrides = strides.flatMap((stride) => [stride, 0]);
  const tiled = mapPlanes(value, dims, countOf(dims), (to, from) => copyStrided(to, from, splitDims, splitStrides));
  return unwrap(tiled);
}

function repeatCounts(list: NumArray, call: Call): number[] {
  const counts = Array.from(realParts(list), (count) => Math.max(count, 0));
  if (!counts.every(Number.isInteger)) throw call.error("the numbers of copies must be integers");
  return counts;
}

export const repmat = builtin({
  name: "repmat",
  usage: ["B = repmat (A, N)", "B = repmat (A, M, N, ...)", "B = repmat (A, [M N ...])"],
  help: "Tile copies of A, M down and N across. One number N gives NxN copies.",
  params: [collection("A"), p.numeric("M"), p.rest(p.numeric("N"))],
  borrows: true,
  run([value, first, others], call) {
    const lists = [first, ...others];
    if (lists.length > 2 && !lists.every(isScalar)) throw call.error("all input arguments must be scalar");
    const counts = lists.flatMap((list) => repeatCounts(list, call).slice(0, isVector(list) ? undefined : list.rows));
    if (lists.length === 2 && lists.every((list) => list.numel === 1 && toNumber(list) < 0))
      throw call.error("invalid dimensions");
    if (counts.length > LIMITS.dimensions) throw outOfMemory();
    return tile(value, lists.length === 1 && counts.length === 1 ? [counts[0], counts[0]] : counts);
  },
});

/** A row in which each index appears as often as its count says. */
function repeatedIndices(counts: readonly number[], indexAt: (place: number) => number): Value {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const indices = allocate("double", total);
  for (let place = 0, at = 0; place < counts.length; at += counts[place++]) {
    indices.fill(indexAt(place), at, at + counts[place]);
  }
  return rowVector(indices);
}

export const repelem = builtin({
  name: "repelem",
  usage: ["Y = repelem (VECTOR, R)", "Y = repelem (X, R1, R2, ...)"],
  help: "Repeat each element of a vector R times, or each row R1 times, each column R2 times and so on. A vector of counts gives one for each.",
  params: [collection("X"), p.numeric("R1"), p.rest(p.numeric("R2"))],
  run([value, first, others], call) {
    const { dims } = value;
    if (others.length === 0 && !isVector(value)) {
      throw call.error(`${dims.length}D Array requires ${dims.length + 1} or more input arguments, but only 2 given`);
    }
    const subscripts = [first, ...others].map((list, d) => {
      const size = others.length === 0 ? value.numel : sizeAlong(dims, d);
      if (list.numel !== 1 && !(isVector(list) && list.numel === size)) {
        const rule = "must either be scalar or have the same number of elements as the vector to be replicated";
        throw call.error(`R${d + 1} ${rule}`);
      }
      const counts = repeatCounts(list, call);
      const each = list.numel === 1 ? new Array<number>(checkedContainerCount(size)).fill(counts[0]) : counts;
      return repeatedIndices(each, (place) => place + 1);
    });
    while (others.length > 0 && subscripts.length < dims.length) subscripts.push(COLON);
    return indexParen(value, subscripts);
  },
});

export const repelems = builtin({
  name: "repelems",
  usage: ["Y = repelems (X, R)"],
  help: "Make a row from elements of X. Each column of R gives the index of an element and how often to repeat it.",
  params: [collection("X"), p.numeric("R")],
  run([value, plan], call) {
    if (plan.rows !== 2 || plan.dims.length !== 2) throw call.error("R must be a matrix with two rows");
    const numbers = realParts(plan);
    const counts = Array.from(numbers.filter((_, i) => i % 2 === 1));
    if (!numbers.every(Number.isInteger)) throw call.error("R must be a matrix of integers");
    if (counts.some((count) => count < 0)) throw call.error("second row must contain non-negative numbers");
    const indices = repeatedIndices(counts, (place) => numbers[2 * place]);
    return reshape(indexParen(value, [indices]), dimsOf(indices));
  },
});

export const commonSizeOf = builtin({
  name: "common_size",
  usage: ["[ERR, Y1, Y2, ...] = common_size (X1, X2, ...)"],
  help: "Expand the scalars among the arguments to the size of the others. ERR is 1, and nothing is expanded, if those differ in size.",
  params: [p.rest(p.anyValue("X"))],
  outputs: Infinity,
  run([values], call) {
    if (values.length < 2) throw call.error("only makes sense if nargin >= 2");
    const expanded = commonSize(values);
    return expanded === null ? [1, ...values] : [0, ...expanded];
  },
});

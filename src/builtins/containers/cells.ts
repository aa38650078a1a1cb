/** Making cell arrays, and cutting arrays into them and joining them again. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { sumOf } from "../../numeric/sums.js";
import {
  Subscript,
  concatenate,
  doubleRange,
  elementAt,
  indexParen,
  select,
  sliceAlong,
} from "../../operations/index.js";
import {
  Cell,
  type Collection,
  EMPTY_DIMS,
  type Value,
  allocate,
  cellRow,
  checkedDepth,
  dimsOf,
  emptyCell,
  emptyValues,
  firstNonSingleton,
  foldDims,
  isArrayValue,
  isChar,
  isEmpty,
  isVectorDims,
  realParts,
  sizeAlong,
  stridesOf,
  subscriptsAt,
  toArray,
  zeroArray,
  reserveNumbers,
} from "../../values/index.js";
import { collection, numbersIn, requestedDims } from "../arrays/arguments.js";
import { fromScalars } from "./results.js";

export const cell = builtin({
  name: "cell",
  usage: ["C = cell (N)", "C = cell (M, N, ...)", "C = cell ([M N ...])"],
  help: "Make a cell array of empty matrices. One size N gives NxN.",
  params: [p.rest(p.anyValue("N"))],
  scalars: (rows, columns) =>
    (rows & 1023) === rows && (columns & 1023) === columns ? emptyCell([rows | 0, columns | 0]) : undefined,
  run([sizes], call) {
    if (sizes.length === 1 && sizes[0] instanceof Cell) return sizes[0];
    // Unlike `zeros`, `cell` drops the fractions of separate sizes.
    const whole = sizes.map((size) => (typeof size === "number" && sizes.length > 1 ? Math.trunc(size) : size));
    return emptyCell(sizes.length === 0 ? EMPTY_DIMS : requestedDims(whole, call));
  },
});

export const deal = builtin({
  name: "deal",
  usage: ["[A, B, ...] = deal (X)", "[A, B, ...] = deal (X, Y, ...)"],
  help: "Copy one argument to every output, or each argument to its own.",
  params: [p.anyValue("X"), p.rest(p.anyValue("Y"))],
  outputs: Infinity,
  run([first, others], call) {
    if (others.length === 0) return emptyValues(Math.max(call.nargout, 1)).fill(first);
    if (call.args.length !== call.nargout) throw call.error("nargin > 1 and nargin != nargout");
    return call.args;
  },
});

/** Joins along each dimension in turn, so that blocks need only fit their neighbours. */
function joinBlocks({ dims, items }: Cell): Value {
  let parts = items;
  for (let dim = 0; dim < dims.length; dim++) {
    const [size, earlier] = [dims[dim], parts];
    if (size === 1) continue;
    parts = emptyValues(earlier.length / size).map((_, i) =>
      concatenate(earlier.slice(i * size, (i + 1) * size), dim, "cat"),
    );
  }
  return parts[0];
}

export const cell2mat = builtin({
  name: "cell2mat",
  usage: ["M = cell2mat (C)"],
  help: "Join the items of a cell array into one array, each at its place as a block.",
  params: [p.anyValue("C")],
  run([value], call) {
    if (isEmpty(value)) return zeroArray("double", dimsOf(value));
    const blocks = p.cell("C").check(value, call);
    const { items, dims } = blocks;
    if (items.every((item) => typeof item === "number")) return fromScalars(items, dims, call.name);
    const kindOf = (item: Value): string => (isChar(item) ? "char" : isArrayValue(item) ? "numbers" : item.kind);
    // An empty matrix may stand among text.
    const isText = items.some(isChar);
    const kinds = new Set(items.map((item) => (isText && isArrayValue(item) && isEmpty(item) ? "char" : kindOf(item))));
    if (kinds.size > 1 || kinds.has("handle") || kinds.has("object")) {
      throw call.error("wrong type elements or mixed cells, structs, and matrices");
    }
    return joinBlocks(blocks);
  },
});

/** Cuts along each dimension `d` into pieces of `lengths[d]`. Further dimensions stay whole. */
function cutBlocks(value: Collection, lengths: readonly ArrayLike<number>[]): Cell {
  const sizes = foldDims(value.dims, Math.max(lengths.length, value.dims.length));
  const counts = sizes.map((_, d) => lengths[d]?.length ?? 1);
  const blocks = emptyCell(counts);
  if (blocks.numel === 0) return blocks;
  const ends = sizes.map((size, d) => {
    let end = 0;
    return new Float64Array(lengths[d] ?? [size]).map((length) => (end += length));
  });
  const strides = stridesOf(counts);
  for (let at = 0; at < blocks.numel; at++) {
    const subscripts = ends.map((list, d) => {
      const index = Math.floor(at / strides[d]) % list.length;
      const start = index === 0 ? 0 : list[index - 1];
      return new Subscript(list[index] - start, list[index], [1, list[index] - start], start, 1);
    });
    blocks.items[at] = select(
      value,
      subscripts,
      sizes,
      subscripts.map(({ count }) => count),
    );
  }
  return blocks;
}

export const num2cell = builtin({
  name: "num2cell",
  usage: ["C = num2cell (A)", "C = num2cell (A, DIMS)"],
  help: "Put each element of A into a cell of its own. The dimensions listed in DIMS stay whole.",
  params: [collection("A"), p.optional(p.numeric("DIMS"))],
  run([value, list], call) {
    if (list === undefined || list.numel === 0) {
      reserveNumbers(value.numel);
      const items = emptyValues(value.numel);
      for (let i = 0; i < items.length; i++) items[i] = elementAt(value, i);
      return new Cell(value.dims, items);
    }
    const whole = numbersIn(list);
    if (!whole.every((dim) => dim >= 1)) throw call.error("dimension indices must be positive");
    if (whole.some((dim, i) => dim <= whole[i - 1])) throw call.error("dimension indices must be strictly increasing");
    const lengths = value.dims.map((size, d) => (whole.includes(d + 1) ? [size] : allocate("int32", size).fill(1)));
    return cutBlocks(value, lengths);
  },
});

export const mat2cell = builtin({
  name: "mat2cell",
  usage: ["C = mat2cell (A, ROWS)", "C = mat2cell (A, ROWS, COLUMNS, ...)"],
  help: "Cut A into a cell array of blocks. Each further argument lists the lengths of the blocks along one dimension.",
  params: [collection("A"), p.numeric("ROWS"), p.rest(p.numeric("COLUMNS"))],
  run([value, first, others], call) {
    const lengths = [first, ...others].map(realParts);
    lengths.forEach((list, d) => {
      if (!list.every((length) => Number.isInteger(length) && length >= 0)) {
        throw call.error("block lengths must be non-negative integers");
      }
      const [size, total] = [sizeAlong(value.dims, d), sumOf(list)];
      if (total !== size) throw call.error(`mismatch on dimension ${d + 1} (${size} != ${total})`);
    });
    return cutBlocks(value, lengths);
  },
});

export const cellslices = builtin({
  name: "cellslices",
  usage: ["C = cellslices (X, LB, UB)", "C = cellslices (X, LB, UB, DIM)"],
  help: "Make a row of cells with the slices LB(K):UB(K) of X along DIM.",
  params: [collection("X"), p.numeric("LB"), p.numeric("UB"), p.optional(p.dimension("DIM"))],
  run([value, lower, upper, dim = firstNonSingleton(value.dims)], call) {
    if (lower.numel !== upper.numel) throw call.error("the lengths of LB and UB must match");
    const [firsts, lasts] = [realParts(lower), realParts(upper)];
    return cellRow(
      emptyValues(firsts.length).map((_, i) => sliceAlong(value, dim, doubleRange(firsts[i], 1, lasts[i]))),
    );
  },
});

export const cellindexmat = builtin({
  name: "cellindexmat",
  usage: ["Y = cellindexmat (X, IDX, ...)"],
  help: "Apply the same subscripts to each item of a cell array.",
  params: [p.cell("X"), p.rest(p.anyValue("IDX"))],
  run: ([{ dims, items }, subscripts]) =>
    new Cell(
      dims,
      items.map((item) => indexParen(item, subscripts)),
    ),
});

function showItems({ dims, items }: Cell, prefix: string, depth: number, call: Call): void {
  const inner = checkedDepth(depth, call.name);
  const { runtime } = call;

  items.forEach((item, at) => {
    const subscripts = isVectorDims(dims) ? [at + 1] : subscriptsAt(dims, at);
    const name = `${prefix}{${subscripts.join(",")}}`;
    if (item instanceof Cell) return showItems(item, name, inner, call);
    runtime.output.write(`${name} = \n\n${toArray(runtime.call("disp", item)).text}\n`);
  });
}

export const celldisp = builtin({
  name: "celldisp",
  usage: ["celldisp (C)", "celldisp (C, NAME)"],
  help: "Show each item of a cell array under its full name, going into nested cell arrays.",
  params: [p.cell("C"), p.optional(p.text("NAME"))],
  outputs: 0,
  run: ([items, name], call) => showItems(items, name ?? call.argumentName(0), 0, call),
});

/** Changing the dimensions of an array, and joining arrays. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { sortedOrder } from "../../numeric/sorting.js";
import {
  concatenate,
  doubleRange,
  finish,
  gather,
  permute,
  positionsFrom,
  reshape,
  resize,
  sliceAlong,
} from "../../operations/index.js";
import {
  type ArrayValue,
  LIMITS,
  NumArray,
  SCALAR_DIMS,
  classOf,
  countOf,
  dimsOf,
  dimsText,
  firstNonSingleton,
  isArrayValue,
  isEmpty,
  isTrue,
  normalDims,
  outOfMemory,
  realParts,
  sizeAlong,
  toArray,
  toNumber,
  truthsOf,
  withForm,
  withSize,
} from "../../values/index.js";
import { leading } from "../lenient.js";
import { collection, commonSize, filledWith, numbersIn, requestedDims } from "./arguments.js";

const sizeList = p.paramKind<ArrayValue>("numeric", (value) =>
  typeof value === "number" ? value : isArrayValue(value) ? toArray(value) : undefined,
);

function dimsWithUnknown(sizes: readonly ArrayValue[], count: number, call: Call): number[] {
  const dims = sizes.map((size) => (isEmpty(size) ? 1 : Math.trunc(toNumber(size))));
  const unknown = sizes.findIndex(isEmpty);
  if (unknown < 0) return dims;
  if (unknown !== sizes.findLastIndex(isEmpty)) throw call.error("only a single dimension can be unknown");
  const known = countOf(dims);
  if (known > 0 && count % known !== 0) {
    throw call.error(`SIZE is not divisible by the product of known dimensions (= ${known})`);
  }
  return dims.with(unknown, known === 0 ? 0 : count / known);
}

export const reshapeArray = builtin({
  name: "reshape",
  usage: ["B = reshape (A, M, N, ...)", "B = reshape (A, [M N ...])", "B = reshape (A, ..., [], ...)"],
  help: "Give the elements of A other dimensions, keeping their column-major order. One size may be [], to be worked out.",
  params: [collection("A"), sizeList("SIZE"), p.rest(sizeList("SIZE"))],
  run([value, first, others], call) {
    const dims =
      others.length === 0
        ? numbersIn(toArray(first)).map(Math.trunc)
        : dimsWithUnknown([first, ...others], value.numel, call);
    if (dims.length < 2) throw call.error("SIZE must have 2 or more dimensions");
    if (!dims.every((size) => size >= 0)) throw call.error("SIZE must be non-negative");
    if (dims.includes(Infinity)) throw outOfMemory();
    if (countOf(dims) !== value.numel) {
      throw call.error(`can't reshape ${dimsText(value.dims)} array to ${dimsText(dims)} array`);
    }
    return reshape(value, dims);
  },
});

export const resizeArray = builtin({
  name: "resize",
  usage: ["B = resize (A, N)", "B = resize (A, M, N, ...)", "B = resize (A, [M N ...])"],
  help: "Cut A or pad it with zeros to a new size. Each element that remains keeps its subscripts.",
  params: [collection("A"), p.numeric("M"), p.rest(p.numeric("N"))],
  run([value, first, others], call) {
    const sizes = [first, ...others];
    if (sizes.some((size) => realParts(size).some((x) => x < 0))) throw call.error("sizes must be non-negative");
    const resized = finish(resize(value, requestedDims(sizes, call)));
    const staysDiagonal = value instanceof NumArray && value.form === "diagonal" && dimsOf(resized).length === 2;
    return staysDiagonal ? withForm(resized as ArrayValue, "diagonal") : resized;
  },
});

export const vec = builtin({
  name: "vec",
  usage: ["V = vec (X)", "V = vec (X, DIM)"],
  help: "List the elements of X as a column, or as a vector along DIM.",
  params: [collection("X"), p.optional(p.dimension("DIM", "greater than zero"), 0)],
  run: ([value, dim]) => reshape(value, withSize(SCALAR_DIMS, dim, value.numel)),
});

export const squeeze = builtin({
  name: "squeeze",
  usage: ["B = squeeze (A)"],
  help: "Remove the dimensions of length 1 from A. A matrix stays as it is.",
  params: [p.anyValue("A")],
  run([value]) {
    const dims = dimsOf(value);
    return dims.length === 2 ? value : reshape(value, normalDims(dims.filter((size) => size !== 1)));
  },
});

function permutation(name: string, help: string, inverts: boolean): Builtin {
  return builtin({
    name,
    usage: [`B = ${name} (A, PERM)`],
    help,
    params: [collection("A"), p.numeric("PERM")],
    run([value, list], call) {
      const order = numbersIn(list).map((dim) => dim - 1);
      if (order.length < value.dims.length) throw call.error("invalid permutation vector");
      if (!order.every((dim) => Number.isInteger(dim) && dim >= 0 && dim < order.length)) {
        throw call.error("permutation vector contains an invalid element");
      }
      if (new Set(order).size < order.length) throw call.error("permutation vector cannot contain identical elements");
      return permute(value, inverts ? Array.from(sortedOrder(Float64Array.from(order))) : order);
    },
  });
}

export const permutations = [
  permutation("permute", "Reorder the dimensions of A: dimension K of the result is dimension PERM(K) of A.", false),
  permutation("ipermute", "Undo what permute does with the same PERM.", true),
];

export const shiftdim = builtin({
  name: "shiftdim",
  usage: ["Y = shiftdim (X, N)", "[Y, N] = shiftdim (X)"],
  help: "Move the first N dimensions of X to the end, or for negative N put dimensions of length 1 in front. Without N, remove the leading ones of length 1.",
  params: [collection("X"), p.optional(p.integer("N", "a scalar integer"))],
  outputs: 2,
  run([value, count = firstNonSingleton(value.dims)]) {
    const { dims } = value;
    if (-count > LIMITS.dimensions) throw outOfMemory();
    if (count < 0) return [reshape(value, [...new Array<number>(-count).fill(1), ...dims]), count];
    const order = dims.map((_, d) => (d + count) % dims.length);
    return [permute(value, order), count % dims.length];
  },
});

export const cat = builtin({
  name: "cat",
  usage: ["C = cat (DIM, A, B, ...)"],
  help: "Join arrays along the dimension DIM.",
  params: [leading(p.dimension("DIM")), p.rest(p.anyValue("A"))],
  run: ([dim, values], { runtime }) => concatenate(values, dim, "cat", runtime),
});

export const joins = (["vertcat", "horzcat"] as const).map((name, dim) =>
  builtin({
    name,
    usage: [`C = ${name} (A, B, ...)`],
    help: dim === 0 ? "Stack arrays, as [A; B; ...] does." : "Join arrays side by side, as [A, B, ...] does.",
    params: [p.rest(p.anyValue("A"))],
    run: ([values], { runtime }) => concatenate(values, dim, "hvcat", runtime),
  }),
);

function padding(name: string, atEnd: boolean): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X, L)`, `Y = ${name} (X, L, C)`, `Y = ${name} (X, L, C, DIM)`],
    help: `Bring X to length L along DIM, by ${atEnd ? "appending" : "prepending"} the value C (0 by default) or by dropping elements there.`,
    params: [
      collection("X"),
      p.nonNegativeInteger("L"),
      p.optionalOrEmpty(collection("C")),
      p.optional(p.dimension("DIM")),
    ],
    run([value, length, filler = toArray(0), dim = firstNonSingleton(value.dims)], call) {
      if (filler.numel !== 1) throw call.error("third argument must be empty or a scalar");
      const size = sizeAlong(value.dims, dim);
      const first = atEnd ? 1 : size - length + 1;
      if (length <= size) return sliceAlong(value, dim, doubleRange(first, 1, first + length - 1));
      const added = filledWith(filler, withSize(value.dims, dim, length - size));
      return concatenate(atEnd ? [value, added] : [added, value], dim, "cat");
    },
  });
}

export const paddings = [padding("postpad", true), padding("prepad", false)];

export const merge = builtin({
  name: "merge",
  aliases: ["ifelse"],
  usage: ["M = merge (MASK, TVAL, FVAL)"],
  help: "Take the elements of TVAL where MASK is true, and those of FVAL elsewhere. A scalar MASK chooses between any two values.",
  params: [p.numeric("first argument", "logical or numeric"), p.anyValue("TVAL"), p.anyValue("FVAL")],
  run([mask, ifTrue, ifFalse], call) {
    if (mask.numel === 1) return isTrue(mask) ? ifTrue : ifFalse;
    if (classOf(ifTrue) !== classOf(ifFalse) || !isArrayValue(ifTrue)) {
      throw call.error(`cannot merge ${classOf(ifTrue)} with ${classOf(ifFalse)} with array mask`);
    }
    const expanded = commonSize([mask, ifFalse, ifTrue]);
    if (expanded === null) throw call.error("MASK, TVAL, and FVAL dimensions must match");
    const truths = truthsOf(mask);
    const positions = positionsFrom(mask.numel, (i) => i + truths[i] * mask.numel);
    return gather(concatenate(expanded.slice(1), mask.dims.length, "cat"), mask.dims, positions);
  },
});

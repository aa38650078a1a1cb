/** Reversing, rotating and shifting the elements of an array. */
import { builtin, p } from "../../interpreter/declare.js";
import {
  copyGrid,
  copyRun,
  doubleRange,
  type Grid,
  Lanes,
  mapPlanes,
  permute,
  type Plane,
  sliceAlong,
  toCollection,
  transpose,
} from "../../operations/index.js";
import {
  type Value,
  charRow,
  dimsOf,
  firstNonSingleton,
  isChar,
  isRow,
  isVector,
  sizeAlong,
  unwrap,
} from "../../values/index.js";
import { collection, existingDimension, numbersIn } from "./arguments.js";

/** Up to this length, a string is reversed as one. */
const SHORT_TEXT = 64;

function flipped(value: Value, dim: number): Value {
  if (dim === 1 && isChar(value) && typeof value.compact === "string" && value.numel <= SHORT_TEXT && isRow(value)) {
    let text = "";
    for (let at = value.numel - 1; at >= 0; at--) text += value.compact[at];
    return charRow(text, value.doubleQuoted);
  }
  return sliceAlong(value, dim, doubleRange(sizeAlong(dimsOf(value), dim), -1, 1));
}

export const flip = builtin({
  name: "flip",
  aliases: ["flipdim"],
  usage: ["Y = flip (X)", "Y = flip (X, DIM)"],
  help: "Reverse the order of the elements along DIM, by default the first dimension whose length is not 1.",
  params: [collection("X"), p.optional(p.dimension("DIM", "a positive integer"))],
  run: ([value, dim = firstNonSingleton(value.dims)]) => flipped(value, dim),
});

export const fixedFlips = (["flipud", "fliplr"] as const).map((name, dim) =>
  builtin({
    name,
    usage: [`Y = ${name} (X)`],
    help: `Reverse the order of the ${dim === 0 ? "rows" : "columns"} of X.`,
    params: [collection("X")],
    borrows: true,
    run: ([value]) => flipped(value, dim),
  }),
);

function rotated(value: Value, quarters: number, down: number, across: number): Value {
  const turns = ((quarters % 4) + 4) % 4;
  if (turns === 0) return value;
  if (turns === 2) return flipped(flipped(value, down), across);
  const order = dimsOf(value).map((_, d) => (d === down ? across : d === across ? down : d));
  if (turns === 3) return permute(flipped(value, down), order);
  return flipped(order.length === 2 ? transpose(value) : permute(value, order), down);
}

export const rot90 = builtin({
  name: "rot90",
  usage: ["B = rot90 (A)", "B = rot90 (A, K)"],
  help: "Rotate A counterclockwise by K quarter turns, one by default.",
  params: [collection("A"), p.optional(p.integer("K", "a single real integer"), 1)],
  run: ([value, quarters]) => rotated(unwrap(value), quarters, 0, 1),
});

export const rotdim = builtin({
  name: "rotdim",
  usage: ["B = rotdim (A)", "B = rotdim (A, N)", "B = rotdim (A, N, PLANE)"],
  help: "Rotate A by N quarter turns in the plane of two dimensions, by default the first two whose length is not 1.",
  params: [collection("A"), p.optionalOrEmpty(p.integer("N", "a scalar integer")), p.optional(p.numeric("PLANE"))],
  run([value, quarters = 1, given], call) {
    const all = value.dims.map((_, d) => d);
    const preferred = [...all.filter((d) => value.dims[d] !== 1), ...all.filter((d) => value.dims[d] === 1)];
    const plane = given ? numbersIn(given).map((dim) => dim - 1) : preferred.slice(0, 2);
    if (plane.length !== 2 || plane[0] === plane[1] || !plane.every((dim) => all.includes(dim))) {
      throw call.error("PLANE must be a 2 element integer vector defining a valid PLANE");
    }
    return rotated(unwrap(value), quarters, Math.min(...plane), Math.max(...plane));
  },
});

function shifted(value: Value, dim: number, places: number): Value {
  const source = toCollection(value);
  const { length, stride, count } = new Lanes(source.dims, dim);
  const [slab, moved] = [length * stride, (((places % length) + length) % length) * stride];
  const rotate = (to: Plane, from: Plane): void => {
    const slabsFrom = (start: number): Grid => ({ start, down: 1, across: slab });
    // One long copy moves most entries to their place, and then those that wrap around are put right.
    if (2 * moved <= slab) {
      copyRun(to, moved, from, 0, from.length - moved);
      if (moved > 0) copyGrid(to, slabsFrom(0), from, slabsFrom(slab - moved), moved, count / stride);
    } else {
      copyRun(to, 0, from, slab - moved, from.length - slab + moved);
      copyGrid(to, slabsFrom(moved), from, slabsFrom(0), slab - moved, count / stride);
    }
  };
  return unwrap(mapPlanes(source, source.dims, source.numel, rotate));
}

export const circshift = builtin({
  name: "circshift",
  usage: ["Y = circshift (X, N)", "Y = circshift (X, N, DIM)"],
  help: "Move the elements N places forward along DIM; those that leave at the end come back at the start. A vector N gives a shift for each dimension.",
  params: [collection("X"), p.numeric("N"), p.optionalOrEmpty(p.dimension("DIM"))],
  borrows: true,
  run([value, list, given], call) {
    if (value.numel === 0) return value;
    if (given !== undefined && list.numel !== 1) throw call.error("N must be a scalar when DIM is also specified");
    const first = given ?? (list.numel === 1 ? firstNonSingleton(value.dims) : 0);
    if (!isVector(list) || first + list.numel > value.dims.length) {
      throw call.error("N must be a vector, no longer than the number of dimensions in X");
    }
    const shifts = numbersIn(list);
    if (!shifts.every(Number.isInteger)) throw call.error("all values of N must be integers");
    return shifts.reduce<Value>(
      (result, places, d) => (places === 0 ? result : shifted(result, first + d, places)),
      unwrap(value),
    );
  },
});

export const shift = builtin({
  name: "shift",
  usage: ["Y = shift (X, B)", "Y = shift (X, B, DIM)"],
  help: "Shift the elements of X circularly by B places, as circshift does.",
  params: [collection("X"), p.integer("B"), p.optional(p.dimension("DIM"))],
  run([value, places, dim], call) {
    if (value.numel === 0) throw call.error("X must not be empty");
    return shifted(value, existingDimension(value.dims, dim, call), places);
  },
});

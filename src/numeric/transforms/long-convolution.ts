/** Convolutions and filters of real numbers in the WebAssembly kernel. They add their terms in the order of `convolution.ts`. */
import type { Poll } from "../linear/matrix.js";
import { filterKernel } from "./kernel.js";

/** A tile of the operand with so many elements stays in the cache. */
const TILE_ELEMENTS = 2 ** 15;
/** Multiplications between two chances to stop. */
const WORK_PER_POLL = 2 ** 22;
/** How far the kernel runs over. */
const MARGIN = 16;

type Sizes = readonly number[];

const countOf = (sizes: Sizes): number => sizes.reduce((count, size) => count * size, 1);
const stridesOf = (sizes: Sizes): number[] => sizes.map((_, d) => countOf(sizes.slice(0, d)));

/** Calls `visit` for each column of a box, with its offsets in two arrays. */
function forEachColumn(box: Sizes, first: Sizes, second: Sizes, visit: (at: number, other: number) => void): void {
  const walk = (d: number, at: number, other: number): void => {
    if (d === 0) return visit(at, other);
    for (let i = 0; i < box[d]; i++) walk(d - 1, at + i * first[d], other + i * second[d]);
  };
  walk(box.length - 1, 0, 0);
}

function copyBox(
  box: Sizes,
  to: Float64Array,
  at: number,
  toStrides: Sizes,
  from: Float64Array,
  start: number,
  strides: Sizes,
): void {
  let merged = 1;
  let run = box[0];
  for (; merged < box.length && toStrides[merged] === run && strides[merged] === run; merged++) run *= box[merged];
  const outer = box.map((size, d) => (d < merged ? 1 : size));
  forEachColumn(outer, toStrides, strides, (i, j) => {
    if (run > 16) to.set(from.subarray(start + j, start + j + run), at + i);
    else for (let k = 0; k < run; k++) to[at + i + k] = from[start + j + k];
  });
}

const offsetOf = (subscripts: Sizes, strides: Sizes): number => subscripts.reduce((at, i, d) => at + i * strides[d], 0);

/** The sizes of the tiles that a result of `dims` is cut into. None is much smaller than the weights. */
function tileOf(dims: Sizes, weights: Sizes): number[] {
  const tile = [...dims];
  for (let d = tile.length - 1; d >= 0; d--) {
    const isLarge = (): boolean => countOf(tile.map((size, k) => size + weights[k] - 1)) > TILE_ELEMENTS;
    while (tile[d] > Math.max(d === 0 ? 256 : 1, 4 * (weights[d] - 1)) && isLarge()) tile[d] = Math.ceil(tile[d] / 2);
  }
  return tile;
}

/** The part of a full convolution that starts at the subscripts `first`, and has the size `dims`. */
export interface Window {
  readonly first: Sizes;
  readonly dims: Sizes;
}

/**
 * Fills `to` with a window of the convolution, or returns false if there is no kernel. `b` must be finite, since `a` is
 * padded with zeros. With `backwards`, the sums start from the last of `b`, as those of a filter do.
 */
export function longConvolution(
  to: Float64Array,
  { first, dims }: Window,
  [a, aDims]: [Float64Array, Sizes],
  [b, bDims]: [Float64Array, Sizes],
  backwards: boolean,
  poll: Poll,
): boolean {
  if (dims.length > 1 && aDims[0] === 1 && bDims[0] === 1) {
    const rest = { first: first.slice(1), dims: dims.slice(1) };
    return longConvolution(to, rest, [a, aDims.slice(1)], [b, bDims.slice(1)], backwards, poll);
  }
  const tile = tileOf(dims, bDims);
  const padded = tile.map((size, d) => size + bDims[d] - 1);
  const [output, input] = [2 * b.length, 2 * b.length + countOf(tile) + MARGIN];
  const kernel = filterKernel(input + countOf(padded) + MARGIN);
  if (kernel === null) return false;
  const { heap, correlate } = kernel;
  const [strides, aStrides, toStrides] = [padded, aDims, dims].map(stridesOf);
  const words = new Int32Array(heap.buffer, 0, 4 * b.length);
  const corner = offsetOf(
    bDims.map((size) => size - 1),
    strides,
  );
  forEachColumn(bDims, stridesOf(bDims), strides, (k, offset) => {
    for (let i = 0; i < bDims[0]; i++) {
      const tap = backwards ? b.length - 1 - k - i : k + i;
      heap[2 * tap] = b[k + i];
      words[4 * tap + 2] = 8 * (corner - offset - i);
    }
  });
  let work = 0;
  const convolveTile = (origin: Sizes): void => {
    // The tile of the operand starts at `low`, which may lie outside it.
    const low = origin.map((at, d) => first[d] + at - bDims[d] + 1);
    const inside = low.map((at) => Math.max(at, 0));
    const box = low.map((at, d) => Math.min(at + padded[d], aDims[d]) - inside[d]);
    if (box.some((size, d) => size < padded[d])) heap.fill(0, input, input + countOf(padded));
    const [at, start] = [input + offsetOf(inside, strides) - offsetOf(low, strides), offsetOf(inside, aStrides)];
    copyBox(box, heap, at, strides, a, start, aStrides);
    const results = origin.map((done, d) => Math.min(tile[d], dims[d] - done));
    const [rows, columns = 1, ...pages] = results;
    const dense = stridesOf(results);
    forEachColumn([1, 1, ...pages], [0, 0, ...dense.slice(2)], [0, 0, ...strides.slice(2)], (i, j) => {
      const most = Math.ceil(WORK_PER_POLL / (rows * b.length));
      for (let column = 0; column < columns; column += most) {
        const count = Math.min(most, columns - column);
        correlate(
          8 * (output + i + column * rows),
          8 * (input + j + column * padded[0]),
          rows,
          count,
          8 * padded[0],
          8 * output,
        );
        if ((work += rows * count * b.length) < WORK_PER_POLL) continue;
        work = 0;
        poll();
      }
    });
    copyBox(results, to, offsetOf(origin, toStrides), toStrides, heap, output, dense);
  };
  const tiles = (origin: Sizes): void => {
    const d = dims.length - 1 - origin.length;
    if (d < 0) return convolveTile(origin);
    for (let at = 0; at < dims[d]; at += tile[d]) tiles([at, ...origin]);
  };
  tiles([]);
  return true;
}

/** As `filterSignal`, into `y`. Returns false if there is no kernel. */
export function longFilter(
  y: Float64Array,
  [b, a, x, state]: readonly Float64Array[],
  recursive: boolean,
  poll?: Poll,
): boolean {
  const n = b.length;
  const kernel = filterKernel(3 * n + TILE_ELEMENTS);
  if (kernel === null) return false;
  const { heap } = kernel;
  [b, a, state].forEach((part, k) => heap.set(part, k * n));
  const most = Math.min(TILE_ELEMENTS, Math.ceil(WORK_PER_POLL / n));
  for (let start = 0; start < x.length; start += most) {
    if (start > 0) poll?.();
    const part = x.subarray(start, start + most);
    heap.set(part, 3 * n);
    kernel.filter(24 * n, part.length, 0, 8 * n, 16 * n, n - 1, +recursive);
    y.set(heap.subarray(3 * n, 3 * n + part.length), start);
  }
  state.set(heap.subarray(2 * n, 3 * n));
  return true;
}

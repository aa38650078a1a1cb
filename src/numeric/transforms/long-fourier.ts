/** Fourier transforms of many or long lanes, in the WebAssembly kernel: Stockham's mixed-radix method on batches of lanes. */
import type { LaneLayout } from "../blocks/folds.js";
import type { Poll } from "../linear/matrix.js";
import { LARGEST_RADIX, turnSine } from "./fourier.js";
import { type TransformKernel, fourierKernel } from "./kernel.js";

/** A batch of so many elements stays in the cache. */
const BATCH_ELEMENTS = 8192;
/** The roots of unity lie after the work space of the passes. Places count doubles. */
const ROOTS = 256;
/** Keeps the two buffers from competing for the same lines of the cache. */
const SKEW = 72;

/** Null if a prime factor is too large. */
function radicesOf(n: number): number[] | null {
  const radices: number[] = [];
  for (; n % 4 === 0; n /= 4) radices.push(4);
  for (let radix = 2; radix <= LARGEST_RADIX && n > 1; radix++) for (; n % radix === 0; n /= radix) radices.push(radix);
  return n === 1 ? radices : null;
}

/** The length of the convolution through which Bluestein's method transforms n elements. */
function chirpLength(n: number): number {
  return Math.min(...[1, 3, 5, 9].map((odd) => odd * 2 ** Math.ceil(Math.log2((2 * n - 1) / odd))));
}

/** The tables for one length, and two buffers that the passes write in turn. */
class Transformer {
  /** Where the elements are, and the other buffer. */
  data: number;
  spare: number;
  private readonly chirp: number;
  private readonly spectrum: number;

  /** `size` is n, or else `chirpLength`. */
  constructor(
    readonly kernel: TransformKernel,
    readonly n: number,
    readonly size: number,
    readonly batch: number,
    poll: Poll,
  ) {
    this.chirp = ROOTS + 2 * size;
    this.spectrum = this.chirp + (size > n ? 2 * n : 0);
    this.data = this.spectrum + (size > n ? 2 * size : 0) + SKEW;
    this.spare = this.data + 2 * size * batch + SKEW;
    const quarter = size % 4 === 0 ? size / 4 : size % 2 === 0 ? size / 2 : size;
    const { heap } = kernel;
    for (let k = 0; k <= quarter; k++) heap[this.data + k] = turnSine(k, 4 * quarter);
    kernel.spreadRoots(8 * ROOTS, size, 8 * this.data, quarter);
    if (size > n) this.prepareChirp(poll);
  }

  /** Transforms `count` lanes of n elements, or of n / 2. */
  transform(length: number, count: number, poll: Poll): void {
    const { kernel, n, size } = this;
    if (size === n) return this.passes(length, count, poll);
    kernel.modulate(8 * this.data, 8 * this.chirp, n, count, 0);
    kernel.heap.fill(0, this.data + 2 * n * count, this.data + 2 * size * count);
    this.passes(size, count, poll);
    kernel.modulate(8 * this.data, 8 * this.spectrum, size, count, 1);
    this.passes(size, count, poll);
    kernel.modulate(8 * this.data, 8 * this.chirp, n, count, 1);
  }

  private passes(length: number, count: number, poll: Poll): void {
    for (const radix of radicesOf(length) as number[]) {
      if (this.size > BATCH_ELEMENTS) poll();
      this.kernel.pass(
        radix,
        8 * this.spare,
        8 * this.data,
        length / radix,
        count,
        8 * ROOTS,
        (16 * this.size) / length,
      );
      [this.data, this.spare] = [this.spare, this.data];
      length /= radix;
      count *= radix;
    }
  }

  private prepareChirp(poll: Poll): void {
    const { n, size, chirp, data } = this;
    const { heap } = this.kernel;
    heap.fill(0, data, data + 2 * size);
    for (let k = 0, turn = 0; k < n; turn = (turn + 2 * k++ + 1) % (2 * n)) {
      const [at, opposite] = [data + 2 * k, data + 2 * ((size - k) % size)];
      heap[at] = heap[opposite] = (heap[chirp + 2 * k] = turnSine((2 * turn + n) % (4 * n), 4 * n)) / size;
      heap[at + 1] = heap[opposite + 1] = (heap[chirp + 2 * k + 1] = -turnSine(turn, 2 * n)) / size;
    }
    this.passes(size, 1, poll);
    heap.copyWithin(this.spectrum, this.data, this.data + 2 * size);
  }
}

/** Scripts tend to transform at one length many times. The tables depend on nothing else, so interpreters may share them. */
let latest: Transformer | null = null;

function transformerFor(n: number, poll: Poll): Transformer | null {
  if (latest?.n === n) return latest;
  latest = null;
  const size = radicesOf(n) === null ? chirpLength(n) : n;
  const batch = Math.max(
    Math.floor(BATCH_ELEMENTS / size),
    size <= BATCH_ELEMENTS / 4 ? 32 : size <= BATCH_ELEMENTS ? 8 : 1,
  );
  const kernel = fourierKernel(ROOTS + 2 * SKEW + size * (4 * batch + (size > n ? 5 : 2)) + 2);
  return kernel && (latest = new Transformer(kernel, n, size, batch, poll));
}

/** Whether real lanes of the length that was transformed last went in pairs, which makes the result exactly symmetric. */
export function keepsSymmetry(n: number): boolean {
  return n % 2 === 0 && latest?.n === n && latest.size === n;
}

function copyLines(
  to: Float64Array,
  at: number,
  toGap: number,
  from: Float64Array,
  start: number,
  gap: number,
  length: number,
  lines: number,
): void {
  if (length === gap && length === toGap) return to.set(from.subarray(start, start + length * lines), at);
  for (; lines > 0; lines--, at += toGap, start += gap) {
    if (length > 12) to.set(from.subarray(start, start + length), at);
    else for (let i = 0; i < length; i++) to[at + i] = from[start + i];
  }
}

/**
 * Transforms the lanes of `from`, which is one real plane or two, cut or padded to n elements, into the two planes of
 * `to`. Returns false if there is no kernel for it.
 */
export function longFourier(
  to: readonly Float64Array[],
  from: readonly Float64Array[],
  { length, stride, count }: LaneLayout,
  n: number,
  inverse: boolean,
  poll: Poll,
): boolean {
  const transformer = transformerFor(n, poll);
  if (transformer === null) return false;
  const { kernel } = transformer;
  const { heap } = kernel;
  const inPairs = from.length === 1 && keepsSymmetry(n);
  const kept = Math.min(length, n);
  for (let lane = 0, batch = 0; lane < count; lane += batch) {
    poll();
    const within = lane % stride;
    batch = Math.min(transformer.batch, stride === 1 ? count - lane : stride - within);
    // The planes pass through the spare buffer, as whole lanes or as the rows that cut across them.
    const [plane, down, across] = stride === 1 ? [n * batch, 8, 8 * n] : [n * batch, 8 * batch, 8];
    const { data, spare } = transformer;
    if (kept < n || (from.length === 1 && !inPairs)) heap.fill(0, spare, spare + (inPairs ? 1 : 2) * plane);
    from.forEach((part, k) => {
      const start = within + (lane - within) * length;
      if (stride === 1) copyLines(heap, spare + k * plane, n, part, start, length, kept, batch);
      else copyLines(heap, spare + k * plane, batch, part, start, stride, batch, kept);
    });
    if (inPairs) kernel.interleave(8 * data, 8 * spare, 8 * spare + down, 2 * down, across, n / 2, batch);
    else kernel.interleave(8 * data, 8 * spare, 8 * (spare + plane), down, across, n, batch);
    transformer.transform(inPairs ? n / 2 : n, batch, poll);
    const result = transformer.spare;
    const separate = inPairs ? kernel.separateReal : kernel.separate;
    separate(8 * transformer.data, 8 * result, 8 * (result + plane), down, across, n, batch, +inverse, 8 * ROOTS);
    to.forEach((part, k) => {
      const start = within + (lane - within) * n;
      if (stride === 1) copyLines(part, start, n, heap, result + k * plane, n, n, batch);
      else copyLines(part, start, stride, heap, result + k * plane, batch, batch, n);
    });
  }
  return true;
}

/**
 * Long arrays go through WebAssembly in blocks that fit the cache. V8 neither vectorises a JavaScript loop nor keeps an
 * array's address in a register, so even with the copies in and out this is several times faster.
 */
import { KERNEL } from "./blocks.generated.js";
import { type Started, lazyKernel } from "./wasm.js";

/**
 * Doubles in one block. Block `n` of the heap starts at `n * BLOCK`. It is no whole number of pages: AMD processors copy
 * eight times slower to 16 bytes past the source's place in its page, and that is where large arrays start.
 */
export const BLOCK = 16384 - 8;
export const BLOCKS = 16;
/** From this length on, starting the kernel pays. */
export const LONG_ARRAY = 8192;

export type BlockLoop = (to: number, a: number, da: number, b: number, db: number, count: number) => void;
export type LoopName = "add" | "subtract" | "multiply" | "divide" | "less" | "lessOrEqual" | "equal" | "unequal";

interface Functions extends Record<LoopName, BlockLoop> {
  compress(data: number, flags: number, count: number): number;
  accumulate(data: number, count: number, sum: number): number;
  largest(data: number, count: number, sign: number): number;
  sines(data: number, count: number, table: number, ahead: number, constants: number, work: number): number;
}

export type BlockKernel = Started<Functions>;
export const blockKernel = lazyKernel<Functions>(KERNEL, BLOCKS * BLOCK);

/** The kernel, if `data` is long enough for it. */
export function kernelFor(data: Float64Array): BlockKernel | null {
  return data.length >= LONG_ARRAY ? blockKernel() : null;
}

/** Copies each block of `data` in turn to the start of the heap, and calls `visit` with its place. */
export function forEachBlock(
  data: Float64Array,
  { heap }: BlockKernel,
  visit: (start: number, count: number) => void,
): void {
  for (let start = 0; start < data.length; start += BLOCK) {
    const block = data.subarray(start, start + BLOCK);
    heap.set(block);
    visit(start, block.length);
  }
}

/** Adds the elements to `sum` in order. `running` receives the sum after each. */
export function sumInBlocks(
  data: Float64Array,
  sum: number,
  running: Float64Array | null,
  kernel: BlockKernel,
): number {
  forEachBlock(data, kernel, (start, count) => {
    sum = kernel.accumulate(0, count, sum);
    running?.set(kernel.heap.subarray(0, count), start);
  });
  return sum;
}

/** Where the first block starts that has the largest element after multiplying by `sign`, or -1 if that is -Inf. */
export function blockOfLargest(data: Float64Array, sign: number, kernel: BlockKernel): number {
  let [best, found] = [-Infinity, -1];
  forEachBlock(data, kernel, (start, count) => {
    kernel.heap.fill(NaN, count, count + 3);
    const largest = kernel.largest(0, (count + 3) & ~3, sign);
    if (largest > best) [best, found] = [largest, start];
  });
  return found;
}

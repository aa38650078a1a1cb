/**
 * Long arrays go through WebAssembly in blocks that fit the cache. V8 neither vectorises a JavaScript loop nor keeps an
 * array's address in a register, so even with the copies in and out this is several times faster.
 */
import { KERNEL } from "./blocks.generated.js";
import { type Started, lazyKernel } from "./wasm.js";

/** Doubles in one block. Block `n` of the heap starts at `n * BLOCK`. */
export const BLOCK = 4096;
export const BLOCKS = 16;
/** From this length on, starting the kernel pays. */
export const LONG_ARRAY = 8192;

export type BlockLoop = (to: number, a: number, da: number, b: number, db: number, count: number) => void;
export type LoopName = "add" | "subtract" | "multiply" | "divide" | "less" | "lessOrEqual" | "equal" | "unequal";

interface Functions extends Record<LoopName, BlockLoop> {
  compress(data: number, flags: number, count: number): number;
  sines(data: number, count: number, table: number, ahead: number, constants: number): number;
}

export type BlockKernel = Started<Functions>;
export const blockKernel = lazyKernel<Functions>(KERNEL, BLOCKS * BLOCK);

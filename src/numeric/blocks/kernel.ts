/**
 * Long arrays go through WebAssembly in blocks that fit the cache. V8 neither vectorises a JavaScript loop nor keeps an
 * array's address in a register, so even with the copies in and out this is several times faster, and needs no warming up.
 * Within the kernel, elements of every class are doubles. Its heap carries nothing from one call to the next.
 */
import { type Started, lazyKernel } from "../wasm.js";
import { KERNEL } from "./kernel.generated.js";

/** The elements of one block. */
export const BLOCK = 4096 - 64;
/**
 * The distance between blocks, which leaves room for loops to run over. It is no whole number of pages: AMD processors
 * copy eight times slower to 16 bytes past the source's place in its page, and that is where large arrays start.
 */
export const PITCH = BLOCK + 56;
/** The first four blocks are the loops' own work space. */
export const WORK_BLOCKS = 4;
export const BLOCKS = 96;
/** From this length on, the kernel pays. */
export const LONG_ARRAY = 1024;

type Narrow = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type Elements = Float64Array | Float32Array | Narrow | BigInt64Array | BigUint64Array;

/** See the `*.as.ts` files for the arguments, which are sizes and addresses. */
type Routine = (...args: number[]) => number;

type Arithmetic = "add" | "subtract" | "multiply" | "divide" | "modulus" | "remainder" | "negate" | "absolute" | "sign";
type Comparison = "less" | "lessOrEqual" | "equal" | "unequal" | "larger" | "smaller";
type Rounding = "floor" | "ceiling" | "truncate" | "round" | "single" | "saturate" | "exact" | "watched";
type Elementary = "root" | "hypotenuse" | "exponential" | "logarithm" | "power" | "wholePower" | "sine";
type ComplexPart = `${"product" | "quotient"}${"Re" | "Im"}`;
export type LoopName = Arithmetic | Comparison | Rounding | Elementary | ComplexPart | `bit${"And" | "Or" | "Xor"}`;
export type FoldName = "sum" | "product" | "singleSum" | "singleProduct" | "largest";
type Move = `to${"Integers" | "Singles" | "Wide" | "Positions"}` | "fromWide" | "stretch" | "compress";
type FlagRoutine = `${"list" | "count" | "combine"}Flags`;

export type BlockKernel = Started<Record<LoopName | FoldName | Move | FlagRoutine, Routine>>;
export const blockKernel: () => BlockKernel | null = lazyKernel(KERNEL, BLOCKS * PITCH);

/** The kernel, if so many elements are enough for it. */
export function kernelFor(count: number): BlockKernel | null {
  return count >= LONG_ARRAY ? blockKernel() : null;
}

export function isWide(data: Elements): data is BigInt64Array | BigUint64Array {
  return data instanceof BigInt64Array || data instanceof BigUint64Array;
}

/** A part of the heap as elements of the type of `like`. */
function viewLike<T extends Elements>(like: T, { heap }: BlockKernel, at: number, count: number): T {
  return new (like.constructor as new (buffer: ArrayBufferLike, at: number, count: number) => T)(
    heap.buffer,
    8 * at,
    count,
  );
}

/** Copies `count` elements from `start` on to the heap, as the nearest doubles. */
export function loadBlock(kernel: BlockKernel, at: number, data: Elements, start: number, count: number): void {
  const part = count === data.length ? data : data.subarray(start, start + count);
  if (!isWide(part)) return kernel.heap.set(part, at);
  viewLike(part, kernel, at, count).set(part);
  kernel.fromWide(8 * at, count, +(part instanceof BigInt64Array));
}

/** The reverse, for numbers that the type of `data` can hold. */
export function storeBlock(kernel: BlockKernel, at: number, data: Elements, start: number, count: number): void {
  if (data instanceof Float64Array) return data.set(kernel.heap.subarray(at, at + count), start);
  if (data instanceof Float32Array) kernel.toSingles(0, 8 * at, count);
  else if (isWide(data)) kernel.toWide(0, 8 * at, count, +(data instanceof BigInt64Array));
  else kernel.toIntegers(0, 8 * at, count, data.BYTES_PER_ELEMENT);
  (data as Narrow).set(viewLike(data as Narrow, kernel, 0, count), start);
}

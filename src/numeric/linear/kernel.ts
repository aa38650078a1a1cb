/** The WebAssembly kernel, and how matrices get into its memory. */
import { type Started, lazyKernel } from "../wasm.js";
import { KERNEL } from "./kernel.generated.js";
import { Matrix } from "./matrix.js";

/** Where operands start in the kernel's memory, in doubles, after its work space. */
export const OPERANDS = 64 * 1024;
/** Three square tiles of this size fit there. */
export const TILE = 640;
const CAPACITY = 3 * TILE * TILE;
/** A resident matrix has sides in this range, so that it is worth the copy and two of its lines fit the work space. */
const [SHORTEST_SIDE, LONGEST_SIDE] = [32, 16_384];

/** See `kernel.as.ts` for the arguments, which are sizes, factors and addresses. */
type Routine = (...args: number[]) => void;
type RoutineName =
  "multiplyAdd" | "reflectRows" | "reflectColumns" | "reflectBothSides" | "solveUnitLower" | "swapRows" | "eliminate";
type Routines = Readonly<Record<RoutineName, Routine>>;

const started = lazyKernel<Routines>(KERNEL, OPERANDS + CAPACITY + 4 * LONGEST_SIDE);

export function hasKernel(): boolean {
  return started() !== null;
}

/** Only where `hasKernel`, or for a resident matrix. */
export function kernel(): Started<Routines> {
  return started() as Started<Routines>;
}

/** Whether the kernel can work on the matrix where it lies. */
export function isResident(a: Matrix): boolean {
  // Asking a small array for its buffer would move it off the JavaScript heap.
  return a.stride >= SHORTEST_SIDE && a.re.byteOffset >= 8 * OPERANDS && a.re.buffer === started()?.heap.buffer;
}

export function addressOf(a: Matrix, row = 0, column = 0): number {
  return a.re.byteOffset + 8 * (row + column * a.stride);
}

/** Puts a vector into the work space, and returns its address. */
export function lend(v: Matrix): number {
  kernel().heap.set(v.re);
  return 0;
}

/** The start of the work space, as a list of row numbers. */
export function kernelPivots(count: number): Int32Array {
  return new Int32Array(kernel().heap.buffer, 0, count);
}

/**
 * Runs `work`, which overwrites `a`, in the kernel's memory if that pays. It must keep no view of the matrix, and multiply
 * no others, because they would pass through the same memory.
 */
export function inKernel<T>(a: Matrix, work: (a: Matrix) => T): T {
  const { rows, columns, re } = a;
  const fits = Math.max(rows, columns) <= LONGEST_SIDE && rows * columns <= CAPACITY;
  if (a.isComplex || a.stride !== rows || Math.min(rows, columns) < SHORTEST_SIDE || !fits || !hasKernel())
    return work(a);
  const storage = kernel().heap.subarray(OPERANDS, OPERANDS + rows * columns);
  storage.set(re.subarray(0, storage.length));
  const result = work(new Matrix(rows, columns, storage));
  re.set(storage);
  return result;
}

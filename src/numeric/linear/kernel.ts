/**
 * The WebAssembly kernel, and how matrices get into its memory. A *resident* matrix lies there for the length of an
 * algorithm, which is written as for any other: the operations of `vectors.ts` notice, and call the kernel.
 */
import { type Started, lazyKernel } from "../wasm.js";
import { KERNEL } from "./kernel.generated.js";
import { Matrix } from "./matrix.js";

/** Where operands start in the kernel's memory, in doubles, after its work space. */
export const OPERANDS = 64 * 1024;
/** Three square tiles of this size always fit after the resident matrices. */
export const TILE = 640;
/** Tiles at the edges of a product read so far past their operands. */
const MARGIN = 16 * TILE;
/** A smaller matrix is not worth the copy, and a larger one not the memory. */
const [FEWEST_RESIDENT, MOST_RESIDENT] = [1024, 2 ** 25];

/** See the `*.as.ts` files for the arguments, which are sizes, factors and addresses. */
type Routine = (...args: number[]) => number;
type Product = "multiplyAdd" | "multiplyStrided" | "addColumns" | "addDots";
type Vector =
  "addMultiple" | "dot" | "addComplexMultiple" | "complexDot" | "rotate" | "rotateComplex" | "reflectTriples";
type Factorisation =
  `reflect${"Rows" | "Columns" | "BothSides"}` | `substitute${"" | "Adjoint"}` | "swapRows" | "eliminate";
export type LinearKernel = Started<Readonly<Record<Product | Vector | Factorisation, Routine>>>;

/** Returns a function that starts a kernel with a memory of its own. */
export const newKernel = (doubles: number): ((doubles?: number) => LinearKernel | null) => lazyKernel(KERNEL, doubles);

const started = newKernel(OPERANDS + 8 * TILE * TILE);

/** Where the resident matrices end. Between two algorithms there are none, and so interpreters share nothing. */
let top = OPERANDS;

export function hasKernel(): boolean {
  return started() !== null;
}

/** Only where `hasKernel`, or for a resident matrix. */
export function kernel(): LinearKernel {
  return started() as LinearKernel;
}

/** Where the room for tiles and vectors starts, in doubles. */
export function freeSpace(): number {
  return top;
}

export function isResident(a: Matrix): boolean {
  return a.reAt > 0;
}

/** Whether the kernel's routines for whole real matrices can work on it where it lies. */
export function isResidentReal(a: Matrix): boolean {
  return a.reAt > 0 && a.im === null;
}

export function addressOf(a: Matrix, row = 0, column = 0): number {
  return a.reAt + 8 * (row + column * a.stride);
}

function placed(a: Matrix, at: number): Matrix {
  const { heap } = kernel();
  const count = a.rows * a.columns;
  const part = (plane: Float64Array, start: number): Float64Array => {
    heap.set(plane.length === count ? plane : plane.subarray(0, count), start);
    return heap.subarray(start, start + count);
  };
  const { rows, columns, re, im } = a;
  return new Matrix(rows, columns, part(re, at), im && part(im, at + count), rows, 8 * at, im ? 8 * (at + count) : 0);
}

/** A resident copy of a vector, which lasts until the next product. `after` is another one that has to last. */
export function lend(v: Matrix, after?: Matrix): Matrix {
  return placed(v, top + (after === undefined ? 0 : 2 * after.rows));
}

/** The start of the work space, as a list of row numbers. */
export function kernelPivots(count: number): Int32Array {
  return new Int32Array(kernel().heap.buffer, 0, count);
}

/**
 * Runs `work` on `a` in the kernel's memory if that pays, and copies it back if it `writes`. It must keep no view of the
 * matrix, nor make a real one complex. A matrix of any size joins one that is resident already.
 */
export function inKernel<T>(a: Matrix, work: (a: Matrix) => T, writes = true): T {
  const { rows, columns, re, im } = a;
  const size = rows * columns * (im ? 2 : 1);
  const isFirst = top === OPERANDS;
  const pays = size >= (isFirst ? FEWEST_RESIDENT : 1) && size <= MOST_RESIDENT;
  if (!pays || a.stride !== rows || isResident(a)) return work(a);
  const needed = top + size + Math.max(3 * TILE * TILE, 8 * (rows + columns)) + MARGIN;
  // A larger memory is a new one, and so the first matrix leaves room for a companion.
  if (isFirst ? started(needed + size) === null : needed > kernel().heap.length) return work(a);
  const resident = placed(a, top);
  const before = top;
  top += size + (size % 2);
  try {
    const result = work(resident);
    if (writes) re.set(resident.re);
    if (writes && resident.im !== null) (a.im ??= new Float64Array(re.length)).set(resident.im);
    return result;
  } finally {
    top = before;
  }
}

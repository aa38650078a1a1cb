/** The matrix product: a plain loop for small and thin operands, and the WebAssembly kernel for the rest. */
import { KERNEL } from "./kernel.generated.js";
import { Matrix, type Poll } from "./matrix.js";

/** Operands pass through the kernel's memory in tiles of at most this many rows and columns. */
const TILE = 640;
/** Where the tiles start in that memory, in doubles, after the kernel's work space. */
const A_START = 32 * 1024;
const B_START = A_START + TILE * TILE;
const C_START = B_START + TILE * TILE;
const PAGE_DOUBLES = 8192;
/** Below this many multiplications, copying to the kernel costs more than it saves. */
const KERNEL_WORK = 4096;

interface Kernel {
  readonly heap: Float64Array;
  readonly multiplyAdd: (m: number, n: number, k: number, alpha: number, a: number, b: number, c: number) => void;
}

// Scratch space that carries nothing from one call to the next.
let kernel: Kernel | undefined;

function loadKernel(): Kernel {
  const bytes = Uint8Array.from(atob(KERNEL), (character) => character.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  const memory = exports.memory as WebAssembly.Memory;
  memory.grow(Math.ceil((C_START + TILE * TILE) / PAGE_DOUBLES));
  return { heap: new Float64Array(memory.buffer), multiplyAdd: exports.multiplyAdd as Kernel["multiplyAdd"] };
}

function copyTile(
  rows: number,
  columns: number,
  from: Float64Array,
  start: number,
  fromStride: number,
  to: Float64Array,
  at: number,
  toStride: number,
): void {
  if (rows === fromStride && rows === toStride) return to.set(from.subarray(start, start + rows * columns), at);
  for (let j = 0; j < columns; j++, start += fromStride, at += toStride) {
    if (rows > 48) to.set(from.subarray(start, start + rows), at);
    else for (let i = 0; i < rows; i++) to[at + i] = from[start + i];
  }
}

function kernelProduct(c: Matrix, alpha: number, a: Matrix, b: Matrix, poll: Poll | undefined): void {
  const { heap, multiplyAdd } = (kernel ??= loadKernel());
  for (let j = 0; j < c.columns; j += TILE) {
    const n = Math.min(TILE, c.columns - j);
    for (let i = 0; i < c.rows; i += TILE) {
      const m = Math.min(TILE, c.rows - i);
      // The rows and columns that pad a tile hold leftovers, which reach only the padding of the result.
      const padded = (m + 3) & ~3;
      copyTile(m, n, c.re, i + j * c.stride, c.stride, heap, C_START, padded);
      for (let p = 0; p < a.columns; p += TILE) {
        const k = Math.min(TILE, a.columns - p);
        poll?.();
        copyTile(m, k, a.re, i + p * a.stride, a.stride, heap, A_START, padded);
        copyTile(k, n, b.re, p + j * b.stride, b.stride, heap, B_START, k);
        multiplyAdd(padded, (n + 3) & ~3, k, alpha, A_START * 8, B_START * 8, C_START * 8);
      }
      copyTile(m, n, heap, C_START, padded, c.re, i + j * c.stride, c.stride);
    }
  }
}

/** Uses only the real parts. */
function addRealProduct(c: Matrix, alpha: number, a: Matrix, b: Matrix, poll: Poll | undefined): void {
  const { rows, columns: depth, re: x, stride } = a;
  const { columns, re: y } = b;
  const z = c.re;
  if (rows > 1 && columns > 1 && rows * columns * depth > KERNEL_WORK) return kernelProduct(c, alpha, a, b, poll);
  for (let j = 0; j < columns; j++) {
    const from = j * b.stride;
    const to = j * c.stride;
    if (rows <= 4) {
      for (let i = 0; i < rows; i++) {
        let sum = 0;
        for (let p = 0; p < depth; p++) sum += x[i + p * stride] * y[from + p];
        z[to + i] += alpha * sum;
      }
    } else {
      for (let p = 0; p < depth; p++) {
        const factor = alpha * y[from + p];
        for (let i = 0, at = p * stride; i < rows; i++, at++) z[to + i] += factor * x[at];
      }
    }
  }
}

function imaginaryPart(a: Matrix): Matrix | null {
  return a.im && new Matrix(a.rows, a.columns, a.im, null, a.stride);
}

/** c += alpha * a * b, where c is complex if a or b is. */
export function addProduct(c: Matrix, alpha: number, a: Matrix, b: Matrix, poll?: Poll): void {
  addRealProduct(c, alpha, a, b, poll);
  if (c.im === null) return;
  const [aIm, bIm, cIm] = [imaginaryPart(a), imaginaryPart(b), imaginaryPart(c) as Matrix];
  if (aIm && bIm) addRealProduct(c, -alpha, aIm, bIm, poll);
  if (aIm) addRealProduct(cIm, alpha, aIm, b, poll);
  if (bIm) addRealProduct(cIm, alpha, a, bIm, poll);
}

export function multiply(a: Matrix, b: Matrix, poll?: Poll): Matrix {
  const c = Matrix.zeros(a.rows, b.columns, a.isComplex || b.isComplex);
  addProduct(c, 1, a, b, poll);
  return c;
}

/** The matrix product: a plain loop for small and thin operands, and the WebAssembly kernel for the rest. */
import { FUSED_ORDER, fusedDot, isSmallReal } from "./fused.js";
import { OPERANDS, TILE, addressOf, hasKernel, isResident, kernel } from "./kernel.js";
import { Matrix, type Poll } from "./matrix.js";

/** Operands pass through the kernel's memory in tiles, which start here. */
const A_START = OPERANDS;
const B_START = A_START + TILE * TILE;
const C_START = B_START + TILE * TILE;
/** Below this many multiplications, copying to the kernel costs more than it saves. */
const KERNEL_WORK = 4096;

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

/** Where `c` is known to be zero it is not read, which would fault its new pages in twice. */
function kernelProduct(c: Matrix, alpha: number, a: Matrix, b: Matrix, poll: Poll | undefined, isZero = false): void {
  const { heap, multiplyAdd } = kernel();
  if (isResident(c)) {
    poll?.();
    const stride = 8 * c.stride;
    return multiplyAdd(
      c.rows,
      c.columns,
      a.columns,
      alpha,
      addressOf(a),
      stride,
      addressOf(b),
      stride,
      addressOf(c),
      stride,
    );
  }
  for (let j = 0; j < c.columns; j += TILE) {
    const n = Math.min(TILE, c.columns - j);
    for (let i = 0; i < c.rows; i += TILE) {
      const m = Math.min(TILE, c.rows - i);
      if (isZero) heap.fill(0, C_START, C_START + m * n);
      else copyTile(m, n, c.re, i + j * c.stride, c.stride, heap, C_START, m);
      for (let p = 0; p < a.columns; p += TILE) {
        const k = Math.min(TILE, a.columns - p);
        poll?.();
        copyTile(m, k, a.re, i + p * a.stride, a.stride, heap, A_START, m);
        copyTile(k, n, b.re, p + j * b.stride, b.stride, heap, B_START, k);
        multiplyAdd(m, n, k, alpha, 8 * A_START, 8 * m, 8 * B_START, 8 * k, 8 * C_START, 8 * m);
      }
      copyTile(m, n, heap, C_START, m, c.re, i + j * c.stride, c.stride);
    }
  }
}

function suitsKernel(a: Matrix, b: Matrix): boolean {
  return a.rows > 1 && b.columns > 1 && a.rows * a.columns * b.columns > KERNEL_WORK && hasKernel();
}

const plainDot: typeof fusedDot = (count, x, i, iStep, y, j, jStep = 1) => {
  let sum = 0;
  for (let k = 0; k < count; k++, i += iStep, j += jStep) sum += x[i] * y[j];
  return sum;
};

/** What `multiplyInto` does for a real row and a column of `count` elements. */
export function dotOfLength(count: number): typeof fusedDot {
  return count <= FUSED_ORDER ? fusedDot : plainDot;
}

/** Uses only the real parts. */
function addRealProduct(c: Matrix, alpha: number, a: Matrix, b: Matrix, poll: Poll | undefined): void {
  const { rows, columns: depth, re: x, stride } = a;
  const { columns, re: y } = b;
  const z = c.re;
  if (suitsKernel(a, b)) return kernelProduct(c, alpha, a, b, poll);
  for (let j = 0; j < columns; j++) {
    const from = j * b.stride;
    const to = j * c.stride;
    if (rows <= 4) {
      for (let i = 0; i < rows; i++) z[to + i] += alpha * plainDot(depth, x, i, stride, y, from);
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

/** Adding zero turns -0 into 0, as the sums of a general product do. */
function outerColumn(to: Float64Array, at: number, x: Float64Array, count: number, factor: number): void {
  for (let i = 0; i < count; i++) to[at + i] = x[i] * factor + 0;
}

/** A column times a row has no sums, so passing it through the kernel would only add copying. */
function outerProduct(to: Float64Array, a: Matrix, b: Matrix): void {
  for (let j = 0; j < b.columns; j++) outerColumn(to, j * a.rows, a.re, a.rows, b.re[j * b.stride]);
}

/** `c` is all zeros, and complex if a or b is. */
export function multiplyInto(c: Matrix, a: Matrix, b: Matrix, poll?: Poll): void {
  if (isSmallReal(a) && isSmallReal(b)) {
    for (let j = 0, at = 0; j < b.columns; j++)
      for (let i = 0; i < a.rows; i++) c.re[at++] = fusedDot(a.columns, a.re, i, a.stride, b.re, j * b.stride);
  } else if (a.columns === 1 && !c.isComplex) outerProduct(c.re, a, b);
  else if (!c.isComplex && suitsKernel(a, b)) kernelProduct(c, 1, a, b, poll, true);
  else addProduct(c, 1, a, b, poll);
}

export function multiply(a: Matrix, b: Matrix, poll?: Poll): Matrix {
  const c = Matrix.zeros(a.rows, b.columns, a.isComplex || b.isComplex);
  multiplyInto(c, a, b, poll);
  return c;
}

/** The matrix product: a plain loop for small and thin operands, and the WebAssembly kernel for the rest. */
import { blockKernel } from "../blocks/kernel.js";
import { evaluateTerms, Repeated, step } from "../blocks/terms.js";
import { FUSED_ORDER, fusedDot, isSmallReal } from "./fused.js";
import { addressOf, freeSpace, hasKernel, isResident, kernel, TILE } from "./kernel.js";
import { Matrix, type Poll } from "./matrix.js";

/** Below this many multiplications, copying to the kernel costs more than it saves. */
const KERNEL_WORK = 4096;

/** Stands for the conjugate transpose of a matrix in a product, which then needs no copy of it. */
export class Adjoint {
  readonly rows: number;
  readonly columns: number;

  constructor(readonly of: Matrix) {
    this.rows = of.columns;
    this.columns = of.rows;
  }
}

export type Factor = Matrix | Adjoint;

const storageOf = (a: Factor): Matrix => (a instanceof Adjoint ? a.of : a);
const writtenOut = (a: Factor): Matrix => (a instanceof Adjoint ? a.of.adjoint() : a);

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

/** The address of a block of a factor, and the bytes between its rows and its columns. It is copied to `at` if need be. */
function tileOf(
  a: Factor,
  row: number,
  column: number,
  rows: number,
  columns: number,
  at: number,
): [number, number, number] {
  if (a instanceof Adjoint) {
    const [address, down, across] = tileOf(a.of, column, row, columns, rows, at);
    return [address, across, down];
  }
  if (isResident(a)) return [addressOf(a, row, column), 8, 8 * a.stride];
  copyTile(rows, columns, a.re, row + column * a.stride, a.stride, kernel().heap, at, rows);
  return [8 * at, 8, 8 * rows];
}

/** A tile of a matrix beside a vector is used once, so it has to stay in the cache from its copy until then. */
const THIN_TILE = 32_768;

/** The rows, the depth and the columns of the tiles that a product is cut into. */
function tileSizes(rows: number, columns: number, a: Factor, b: Factor): number[] {
  if (rows > 1 && columns > 1) return [TILE, TILE, TILE];
  const matrix = columns === 1 ? a : b;
  const down = Math.min(storageOf(matrix).rows, THIN_TILE / 4);
  const across = Math.floor(THIN_TILE / down) & ~3;
  const sizes = matrix instanceof Adjoint ? [across, down] : [down, across];
  return columns === 1 ? [...sizes, 1] : [1, ...sizes];
}

/** Where `c` is known to be zero it is not read, and need not be. */
function kernelProduct(c: Matrix, alpha: number, a: Factor, b: Factor, poll: Poll | undefined, isZero = false): void {
  const { heap, multiplyStrided, addColumns, addDots } = kernel();
  const [height, depth, width] = tileSizes(c.rows, c.columns, a, b);
  const aStart = freeSpace();
  const bStart = aStart + Math.min(height, c.rows) * Math.min(depth, a.columns);
  const cStart = bStart + Math.min(depth, a.columns) * Math.min(width, c.columns);
  for (let j = 0; j < c.columns; j += width) {
    const n = Math.min(width, c.columns - j);
    for (let i = 0; i < c.rows; i += height) {
      const m = Math.min(height, c.rows - i);
      if (isZero) heap.fill(0, cStart, cStart + m * n);
      const [z, , stride] = isZero ? [8 * cStart, 8, 8 * m] : tileOf(c, i, j, m, n, cStart);
      for (let p = 0; p < a.columns; p += depth) {
        const k = Math.min(depth, a.columns - p);
        poll?.();
        const [x, xDown, xAcross] = tileOf(a, i, p, m, k, aStart);
        const [y, yDown, yAcross] = tileOf(b, p, j, k, n, bStart);
        if (c.columns === 1 && yDown === 8) {
          if (xAcross === 8) addDots(k, m, alpha, x, xDown, y, z);
          else addColumns(m, k, alpha, x, xAcross, y, z);
        } else if (c.rows === 1 && xAcross === 8 && stride === 8) {
          if (yDown === 8) addDots(k, n, alpha, y, yAcross, x, z);
          else addColumns(n, k, alpha, y, yDown, x, z);
        } else multiplyStrided(m, n, k, alpha, x, xDown, xAcross, y, yDown, yAcross, z, stride);
      }
      if (!isResident(c)) copyTile(m, n, heap, cStart, m, c.re, i + j * c.stride, c.stride);
    }
  }
}

function suitsKernel(a: Factor, b: Factor): boolean {
  return a.rows * a.columns * b.columns > KERNEL_WORK && hasKernel();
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
function addRealProduct(c: Matrix, alpha: number, a: Factor, b: Factor, poll: Poll | undefined): void {
  if (suitsKernel(a, b) || (isResident(c) && a.columns > 0)) return kernelProduct(c, alpha, a, b, poll);
  const { rows, columns: depth, re: x, stride } = writtenOut(a);
  const { columns, re: y, stride: yStride } = writtenOut(b);
  const z = c.re;
  for (let j = 0; j < columns; j++) {
    const from = j * yStride;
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
  return a.im && new Matrix(a.rows, a.columns, a.im, null, a.stride, a.imAt);
}

/** The imaginary part of a factor, and the sign that it takes. */
function signedImaginaryPart(a: Factor): [Factor | null, number] {
  const part = imaginaryPart(storageOf(a));
  return a instanceof Adjoint ? [part && new Adjoint(part), -1] : [part, 1];
}

/** c += alpha * a * b, where c is complex if a or b is. */
export function addProduct(c: Matrix, alpha: number, a: Factor, b: Factor, poll?: Poll): void {
  addRealProduct(c, alpha, a, b, poll);
  if (c.im === null) return;
  const [[aIm, aSign], [bIm, bSign], cIm] = [
    signedImaginaryPart(a),
    signedImaginaryPart(b),
    imaginaryPart(c) as Matrix,
  ];
  if (aIm && bIm) addRealProduct(c, -alpha * aSign * bSign, aIm, bIm, poll);
  if (aIm) addRealProduct(cIm, alpha * aSign, aIm, b, poll);
  if (bIm) addRealProduct(cIm, alpha * bSign, a, bIm, poll);
}

/** Writes the product of real factors to `c`, whatever that held. Returns false if they are too small for the kernel. */
export function setLongProduct(c: Matrix, a: Factor, b: Factor, poll?: Poll): boolean {
  if (!suitsKernel(a, b)) return false;
  const { rows, columns } = c;
  if (
    a.columns > 1 ||
    rows === 1 ||
    columns === 1 ||
    a instanceof Adjoint ||
    b instanceof Adjoint ||
    b.stride > 1 ||
    !blockKernel()
  )
    kernelProduct(c, 1, a, b, poll, true);
  else {
    // A column times a row has no sums. Adding zero turns -0 into 0, as the sums of a general product do.
    const outer = step("multiply", new Repeated(a.re, 1, rows, columns), new Repeated(b.re, rows, columns, 1));
    evaluateTerms([step("add", outer, 0)], [c.re]);
  }
  return true;
}

/** `c` is all zeros, and complex if a or b is. */
export function multiplyInto(c: Matrix, a: Matrix, b: Matrix, poll?: Poll): void {
  if (isSmallReal(a) && isSmallReal(b)) {
    for (let j = 0, at = 0; j < b.columns; j++)
      for (let i = 0; i < a.rows; i++) c.re[at++] = fusedDot(a.columns, a.re, i, a.stride, b.re, j * b.stride);
  } else if (c.isComplex || !setLongProduct(c, a, b, poll)) addProduct(c, 1, a, b, poll);
}

export function multiply(a: Matrix, b: Matrix, poll?: Poll): Matrix {
  const c = Matrix.zeros(a.rows, b.columns, a.isComplex || b.isComplex);
  multiplyInto(c, a, b, poll);
  return c;
}

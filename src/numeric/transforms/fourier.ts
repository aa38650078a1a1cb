/** The discrete Fourier transform at any length, in O(n log n). `long-fourier.ts` takes over for large arrays. */
import FFT from "fft.js";
import { Matrix, type Poll } from "../linear/matrix.js";

/** Transforms n complex numbers, stored as real and imaginary parts in turn, into new storage. */
export type Plan = (input: Float64Array) => Float64Array;

/** Odd factors up to this are split off. A larger prime goes through a convolution. */
export const LARGEST_RADIX = 61;
/** Shorter work is not interrupted. */
const POLL_PERIOD = 1 << 16;

/** sin(2 * pi * k / n) for 0 <= k < n, exact where it is 0, 1/2 or 1. */
export function turnSine(k: number, n: number): number {
  if (2 * k > n) return -turnSine(n - k, n);
  const near = Math.min(2 * k, n - 2 * k);
  if (6 * near === n) return 0.5;
  return 4 * near > n ? Math.cos((Math.PI * (n - 2 * near)) / (2 * n)) : Math.sin((Math.PI * near) / n);
}

/** exp(-2 * pi * i * turn(k) / n) for each k below `count`. */
function rootsOfUnity(n: number, count: number, turn: (k: number) => number, poll: Poll): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    if (k % POLL_PERIOD === POLL_PERIOD - 1) poll();
    roots[2 * k] = turnSine((4 * turn(k) + n) % (4 * n), 4 * n);
    roots[2 * k + 1] = -turnSine(turn(k), n);
  }
  return roots;
}

function powerOfTwoPlan(n: number, poll: Poll): Plan {
  const engine = new FFT(n);
  // Its own table has sin(pi) and the like a little off, which would show where a result is exactly zero.
  (engine as { table: unknown }).table = rootsOfUnity(n, n, (k) => k, poll);
  return (input) => {
    if (n >= POLL_PERIOD) poll();
    const output = new Float64Array(2 * n);
    engine.transform(output, input);
    return output;
  };
}

/** Cooley and Tukey's step from `radix` transforms of every `radix`-th element. */
function splitPlan(n: number, radix: number, poll: Poll): Plan {
  const m = n / radix;
  const [inner, roots] = [planFourier(m, poll), rootsOfUnity(n, n, (k) => k, poll)];
  const [part, terms] = [new Float64Array(2 * m), new Float64Array(2 * radix)];
  return (input) => {
    if (n >= POLL_PERIOD) poll();
    const output = new Float64Array(2 * n);
    for (let r = 0; r < radix; r++) {
      for (let j = 0; j < 2 * m; j += 2) {
        part[j] = input[j * radix + 2 * r];
        part[j + 1] = input[j * radix + 2 * r + 1];
      }
      output.set(inner(part), 2 * m * r);
    }
    for (let k = 0; k < m; k++) {
      for (let r = 0; r < radix; r++) {
        const at = 2 * (k + m * r);
        terms[2 * r] = output[at] * roots[2 * r * k] - output[at + 1] * roots[2 * r * k + 1];
        terms[2 * r + 1] = output[at] * roots[2 * r * k + 1] + output[at + 1] * roots[2 * r * k];
      }
      for (let q = 0; q < radix; q++) {
        // The roots add up to zero, so the first term may be taken from all: a constant then gives exact zeros.
        const [baseRe, baseIm] = q === 0 ? [0, 0] : [terms[0], terms[1]];
        let re = terms[0] - baseRe;
        let im = terms[1] - baseIm;
        for (let r = 1; r < radix; r++) {
          const root = 2 * m * ((r * q) % radix);
          re += (terms[2 * r] - baseRe) * roots[root] - (terms[2 * r + 1] - baseIm) * roots[root + 1];
          im += (terms[2 * r] - baseRe) * roots[root + 1] + (terms[2 * r + 1] - baseIm) * roots[root];
        }
        output[2 * (k + m * q)] = re;
        output[2 * (k + m * q) + 1] = im;
      }
    }
    return output;
  };
}

/** x * y element by element, padded with zeros to `count` elements. `sign` -1 conjugates x first. */
function products(x: Float64Array, sign: number, y: Float64Array, count: number): Float64Array {
  const result = new Float64Array(2 * count);
  for (let k = 0; k < Math.min(x.length, y.length); k += 2) {
    result[k] = x[k] * y[k] - sign * x[k + 1] * y[k + 1];
    result[k + 1] = x[k] * y[k + 1] + sign * x[k + 1] * y[k];
  }
  return result;
}

/** Bluestein's way: a convolution with a chirp, at a length that is a power of two. */
function chirpPlan(n: number, poll: Poll): Plan {
  const size = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const [inner, chirp] = [powerOfTwoPlan(size, poll), rootsOfUnity(2 * n, n, (k) => (k * k) % (2 * n), poll)];
  const wrapped = new Float64Array(2 * size);
  for (let k = 0; k < 2 * n; k++) wrapped[k] = wrapped[(2 * size - k + 2 * (k % 2)) % (2 * size)] = chirp[k] / size;
  const spectrum = inner(wrapped);
  return (input) => products(inner(products(inner(products(input, 1, chirp, size)), -1, spectrum, size)), -1, chirp, n);
}

export function planFourier(n: number, poll: Poll = () => {}): Plan {
  if (n <= 1) return (input) => input.slice();
  for (let radix = 3; radix <= LARGEST_RADIX; radix += 2) if (n % radix === 0) return splitPlan(n, radix, poll);
  return (n & (n - 1)) === 0 ? powerOfTwoPlan(n, poll) : chirpPlan(n, poll);
}

/** Transforms x, cut or padded to the n elements for which `plan` was made. */
export function fourier(plan: Plan, x: Matrix, n: number, inverse: boolean): Matrix {
  const input = new Float64Array(2 * n);
  x.planes.forEach((plane, part) => {
    for (let k = 0; k < Math.min(n, plane.length); k++) input[2 * k + part] = plane[k];
  });
  const output = plan(input);
  const [re, im] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 0; k < n; k++) {
    const from = inverse && k > 0 ? n - k : k;
    re[k] = inverse ? output[2 * from] / n : output[2 * from];
    im[k] = inverse ? output[2 * from + 1] / n : output[2 * from + 1];
  }
  return Matrix.column(re, im);
}

/** The position of the element whose subscripts are the negatives of those at `position`, along the marked dimensions. */
function mirror(position: number, dims: readonly number[], along: readonly number[]): number {
  let result = position;
  for (let d = 0, stride = 1; d < dims.length; stride *= dims[d++]) {
    const subscript = Math.floor(position / stride) % dims[d];
    if (subscript > 0 && along.includes(d)) result += (dims[d] - 2 * subscript) * stride;
  }
  return result;
}

/** Calls `visit` with the start of each column and of its mirror image, if that is no earlier, until it returns false. */
function everyMirrored(
  dims: readonly number[],
  along: readonly number[],
  visit: (start: number, other: number) => boolean,
): boolean {
  const count = dims.reduce((product, size) => product * size);
  for (let start = 0; start < count; start += dims[0]) {
    const other = mirror(start, dims, along);
    if (other >= start && !visit(start, other)) return false;
  }
  return true;
}

/** A row is looked at as a column, which is one run. */
function withoutSingletons(dims: readonly number[], along: readonly number[]): [readonly number[], readonly number[]] {
  return dims[0] === 1 && dims.length > 1
    ? withoutSingletons(
        dims.slice(1),
        along.map((d) => d - 1),
      )
    : [dims, along];
}

/** Whether x is the transform of something real. */
export function isConjugateSymmetric(
  { re, im }: Matrix,
  allDims: readonly number[],
  allAlong: readonly number[],
): boolean {
  const [dims, along] = withoutSingletons(allDims, allAlong);
  const [rows, turns] = [dims[0], along.includes(0)];
  return everyMirrored(dims, along, (start, other) => {
    for (let i = 0, end = turns && start === other ? (rows >> 1) + 1 : rows; i < end; i++) {
      const opposite = other + (turns && i > 0 ? rows - i : i);
      if (re[start + i] !== re[opposite] || (im !== null && im[start + i] !== -im[opposite])) return false;
    }
    return true;
  });
}

/** Gives the transform of something real the exact symmetry that rounding has disturbed. */
export function makeConjugateSymmetric(
  { re, im }: Matrix,
  allDims: readonly number[],
  allAlong: readonly number[],
): void {
  if (im === null) return;
  const [dims, along] = withoutSingletons(allDims, allAlong);
  const [rows, turns] = [dims[0], along.includes(0)];
  everyMirrored(dims, along, (start, other) => {
    for (let i = 0, end = turns && start === other ? (rows >> 1) + 1 : rows; i < end; i++) {
      const opposite = other + (turns && i > 0 ? rows - i : i);
      re[opposite] = re[start + i];
      im[opposite] = opposite === start + i ? 0 : -im[start + i];
    }
    return true;
  });
}

/** Convolution and recursive filters. */
import { add, mul, sub } from "../complex-arithmetic.js";
import { Matrix, type Poll } from "../linear/matrix.js";
import { longFilter } from "./long-convolution.js";

/** Multiplications between two chances to stop. */
const WORK_PER_POLL = 1 << 17;

/** From this length on, the kernel filters faster. */
const LONG_SIGNAL = 128;

/** Where each element of an array of `dims` lies within one of `outer`, taking every `step`-th element. */
function offsetsWithin(dims: readonly number[], outer: readonly number[], count: number, step: number): Int32Array {
  return new Int32Array(count / step).map((_, k) => {
    let offset = 0;
    for (
      let d = 0, rest = k * step, stride = 1;
      d < dims.length;
      stride *= outer[d], rest = Math.floor(rest / dims[d++])
    ) {
      offset += (rest % dims[d]) * stride;
    }
    return offset;
  });
}

/** The full convolution of two arrays that are not empty and have equally many dimensions, as one column. */
export function convolve(
  a: Matrix,
  aDims: readonly number[],
  b: Matrix,
  bDims: readonly number[],
  poll?: Poll,
): Matrix {
  if (aDims.length > 1 && aDims[0] === 1 && bDims[0] === 1) return convolve(a, aDims.slice(1), b, bDims.slice(1), poll);
  const dims = aDims.map((size, d) => size + bDims[d] - 1);
  const result = Matrix.zeros(
    dims.reduce((count, size) => count * size),
    1,
    a.isComplex || b.isComplex,
  );
  const run = aDims[0];
  const [columns, shifts] = [offsetsWithin(aDims, dims, a.re.length, run), offsetsWithin(bDims, dims, b.re.length, 1)];
  a.planes.forEach((x, i) =>
    b.planes.forEach((y, j) => {
      const to = result.planes[(i + j) % 2];
      for (let k = 0; k < y.length; k++) {
        if (k % Math.ceil(WORK_PER_POLL / x.length) === 0) poll?.();
        const factor = i + j === 2 ? -y[k] : y[k];
        for (let column = 0, from = 0; column < columns.length; column++) {
          for (let at = columns[column] + shifts[k], end = at + run; at < end; at++) to[at] += factor * x[from++];
        }
      }
    }),
  );
  return result;
}

/**
 * The direct form II transposed. `b`, `a` and `state` have one length, a[0] is 1, and the last element of `state` is a
 * zero. The state is updated in place.
 */
export function filterSignal(b: Matrix, a: Matrix, x: Matrix, state: Matrix, poll?: Poll): Matrix {
  const [y, order] = [Matrix.zeros(x.rows, 1), b.rows - 1];
  const recursive = a.planes.some((plane) => plane.some((c, k) => k > 0 && c !== 0));
  const isReal = [b, a, x, state].every((each) => !each.isComplex);
  const [forward, back, z] = [b.re, a.re, state.re];
  if (isReal && x.rows >= LONG_SIGNAL && longFilter(y.re, [forward, back, x.re, z], recursive, poll)) return y;
  for (let i = 0, work = 0; i < x.rows; i++) {
    if ((work += order + 1) > WORK_PER_POLL) {
      work = 0;
      poll?.();
    }
    if (isReal) {
      const input = x.re[i];
      const output = (y.re[i] = z[0] + forward[0] * input);
      const feedback = recursive ? output : 0;
      for (let k = 1; k <= order; k++) z[k - 1] = z[k] - back[k] * feedback + forward[k] * input;
    } else {
      y.put(i, add(state.at(0), mul(b.at(0), x.at(i))));
      for (let k = 1; k <= order; k++)
        state.put(k - 1, add(sub(state.at(k), mul(a.at(k), y.at(i))), mul(b.at(k), x.at(i))));
    }
  }
  return y;
}

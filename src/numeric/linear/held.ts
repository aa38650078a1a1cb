/**
 * An iterative method multiplies one matrix by many vectors, and copying it to the kernel each time would take longer than
 * the arithmetic. So a matrix that keeps coming is held in a memory of its own. This changes no result.
 */
import { type LinearKernel, newKernel, OPERANDS } from "./kernel.js";
import type { Matrix } from "./matrix.js";

/** Matrices are held side by side up to so many elements. A larger one is held alone. */
const SHARED_ROOM = 2 ** 21;
export const MOST_HELD = 2 ** 24;

const started = newKernel(2 * SHARED_ROOM);
let kernel: LinearKernel | null = null;
let places = new WeakMap<Float64Array, number>();
/** The matrices lie after the work space of the kernel, up to here. */
let used = OPERANDS;

/** y = a * x, or a' * x, for real operands. The storage of `a` must never change again. False if there is no kernel. */
export function multiplyHeld(y: Float64Array, a: Matrix, transposed: boolean, x: Float64Array): boolean {
  const { re, rows, columns } = a;
  const isNew = !places.has(re);
  const needed = isNew && used + re.length > OPERANDS + SHARED_ROOM ? OPERANDS : used;
  const current = started(needed + (isNew ? re.length : 0) + rows + columns + 2);
  if (current === null) return false;
  if (current !== kernel || needed < used) [kernel, places, used] = [current, new WeakMap(), OPERANDS];
  const { heap, addDots, addColumns } = current;
  let place = places.get(re);
  if (place === undefined) {
    heap.set(re, (place = used));
    places.set(re, place);
    used += re.length + (re.length % 2);
  }
  const result = used + x.length;
  heap.set(x, used);
  heap.fill(0, result, result + y.length);
  (transposed ? addDots : addColumns)(rows, columns, 1, 8 * place, 8 * rows, 8 * used, 8 * result);
  y.set(heap.subarray(result, result + y.length));
  return true;
}

/** Pairs up the elements of two arrays, repeating each along the dimensions where its size is 1. */
import {
  type Dims,
  type NumArray,
  allocate,
  countOf,
  dimsText,
  fail,
  realParts,
  sameDims,
  sizeAlong,
  stridesOf,
} from "../values/index.js";
import { forEachColumn } from "./rearrange.js";

export function nonconformant(operation: string, a: Dims, b: Dims): never {
  fail(
    `${operation}: nonconformant arguments (op1 is ${dimsText(a)}, op2 is ${dimsText(b)})`,
    "Octave:nonconformant-args",
  );
}

export function broadcasts(a: Dims, b: Dims): boolean {
  return a.every((size, d) => size === 1 || sizeAlong(b, d) === 1 || size === b[d]);
}

/** The dimensions of the result. `operation` starts the error message. */
export function broadcastDims(operation: string, a: Dims, b: Dims): Dims {
  if (sameDims(a, b) || countOf(b) === 1) return a;
  if (countOf(a) === 1) return b;
  return Array.from({ length: Math.max(a.length, b.length) }, (_, d) => {
    const [left, right] = [sizeAlong(a, d), sizeAlong(b, d)];
    if (left !== right && left !== 1 && right !== 1) nonconformant(operation, a, b);
    return left === 1 ? right : left;
  });
}

/** `count` results from position `at` on pair the operands from `i` and `j` on, which advance by 0 or 1. */
export type RunVisitor = (at: number, count: number, i: number, iStep: number, j: number, jStep: number) => void;

/** Visits the result in runs that are as long as the shapes allow. */
export function forEachRun(dims: Dims, a: Dims, b: Dims, visit: RunVisitor): void {
  const [count, aCount, bCount] = [countOf(dims), countOf(a), countOf(b)];
  if ((aCount === count || aCount === 1) && (bCount === count || bCount === 1)) {
    return visit(0, count, 0, aCount === count ? 1 : 0, 0, bCount === count ? 1 : 0);
  }
  const stridesIn = (operand: Dims): number[] => {
    const strides = stridesOf(operand);
    return dims.map((_, d) => (sizeAlong(operand, d) === 1 ? 0 : strides[d]));
  };
  const [aStrides, bStrides] = [stridesIn(a), stridesIn(b)];
  const aStarts = allocate("int32", count === 0 ? 0 : count / dims[0]);
  forEachColumn(dims, aStrides, (column, offset) => (aStarts[column] = offset));
  forEachColumn(dims, bStrides, (column, offset) =>
    visit(column * dims[0], dims[0], aStarts[column], aStrides[0], offset, bStrides[0]),
  );
}

/** Calls `visit` with each position of the result and the positions of its two operands. */
export function forEachPair(dims: Dims, a: Dims, b: Dims, visit: (at: number, i: number, j: number) => void): void {
  forEachRun(dims, a, b, (at, count, i, iStep, j, jStep) => {
    for (let k = 0; k < count; k++) visit(at + k, i + k * iStep, j + k * jStep);
  });
}

/** Applies `combine` to the real parts, as doubles. `dims` comes from `broadcastDims`. */
export function mapPairs(
  dims: Dims,
  a: NumArray,
  b: NumArray,
  combine: (x: number, y: number) => number,
): Float64Array {
  const result = allocate("double", countOf(dims));
  const [x, y] = [realParts(a), realParts(b)];
  forEachRun(dims, a.dims, b.dims, (at, count, i, iStep, j, jStep) => {
    for (let k = 0; k < count; k++) result[at + k] = combine(x[i + k * iStep], y[j + k * jStep]);
  });
  return result;
}

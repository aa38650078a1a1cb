/** What the numerical families share: checks of matrix arguments, and guarded ways to make and compute matrices. */
import { type Call, p } from "../../interpreter/declare.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix, type Poll } from "../../numeric/linear/matrix.js";
import { diagonalMatrix, reshape } from "../../operations/index.js";
import { fromMatrix, iterating, toMatrix } from "../../operations/matrix-values.js";
import {
  type ArrayValue,
  type Dims,
  type FloatClass,
  type NumArray,
  type Value,
  allocate,
  fail,
  isArrayValue,
  isChar,
  isVector,
  rowVector,
  toArray,
} from "../../values/index.js";

function twoDimensional(value: Value): NumArray | undefined {
  const array = isArrayValue(value) && !isChar(value) ? toArray(value) : undefined;
  return array?.dims.length === 2 ? array : undefined;
}

export const matrix2d = p.paramKind("a 2-D matrix", twoDimensional);

export const square = p.paramKind("a square matrix", (value) => {
  const array = twoDimensional(value);
  return array?.rows === array?.columns ? array : undefined;
});

export const vector = p.paramKind("a vector", (value) => (isVector(value) ? twoDimensional(value) : undefined));

/** Runs an algorithm so that Ctrl-C stops it, and a failure to converge is an error of this function. */
export function computing<T>(call: Call, work: (poll: Poll) => T): T {
  return iterating(call.name, call.runtime, work);
}

/** Zeros, of a size that a user chose. */
export function newMatrix(rows: number, columns: number): Matrix {
  return new Matrix(rows, columns, allocate("double", rows * columns));
}

/** A real matrix of a size that a user chose. Subscripts count from 1, as in formulas. */
export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  const result = newMatrix(rows, columns);
  for (let j = 0, at = 0; at < result.re.length; j++)
    for (let i = 0; i < rows; i++) result.re[at++] = entry(i + 1, j + 1);
  return result;
}

export function tabulatedValue(rows: number, columns: number, entry: (i: number, j: number) => number): ArrayValue {
  return fromMatrix("double", tabulate(rows, columns, entry));
}

export function diagonalValue(cls: FloatClass, entries: readonly Complex[], dims?: Dims): ArrayValue {
  return diagonalMatrix(toArray(fromMatrix(cls, Matrix.of(entries))), dims ?? [entries.length, entries.length]);
}

/** Positions that count from 0, as a row of subscripts. */
export function subscriptRow(order: readonly number[]): ArrayValue {
  return rowVector(order.map((position) => position + 1));
}

export function finiteForEig(array: NumArray): Matrix {
  const a = toMatrix(array);
  return a.isFinite() ? a : fail("EIG: matrix contains Inf or NaN values");
}

export function finiteForSvd(array: NumArray): Matrix {
  const a = toMatrix(array);
  return a.isFinite() ? a : fail("svd: cannot take SVD of matrix containing Inf or NaN values");
}

/** All elements in one row, or else in one column. */
export function asVector(array: NumArray, asRow = false): NumArray {
  return toArray(reshape(array, asRow ? [1, array.numel] : [array.numel, 1]));
}

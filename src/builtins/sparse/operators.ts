/** Matrices and functions as the operators that iterative methods apply to a column. */
import type { Call } from "../../interpreter/declare.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { factor } from "../../numeric/linear/solve.js";
import type { Field } from "../../numeric/solvers/columns.js";
import { timesDense } from "../../numeric/sparse/product.js";
import type { Solver } from "../../numeric/sparse/solve.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { sparseSolver } from "../../operations/sparse/divide.js";
import { toSparseMatrix } from "../../operations/sparse/values.js";
import { NumArray, type Value, dimsOf, isArrayValue, isChar } from "../../values/index.js";

export function isMatrix(given: Value): boolean {
  return isArrayValue(given) && !isChar(given);
}

/** The order of a square matrix. */
export function orderOf(given: Value, name: string, call: Call): number {
  const dims = dimsOf(given);
  if (!isMatrix(given) || dims.length > 2 || dims[0] !== dims[1]) throw call.error(`${name} must be a square matrix`);
  return dims[0];
}

const isFull = (a: Value): boolean => a instanceof NumArray && a.form === "full";

export function multiplier(a: Value): Field {
  if (isFull(a)) return multiply.bind(null, toMatrix(a));
  return timesDense.bind(null, toSparseMatrix(a));
}

export function divider(a: Value, { runtime }: Call): Solver {
  return isFull(a) ? factor(toMatrix(a), () => runtime.poll()) : sparseSolver(toSparseMatrix(a), runtime);
}

/** `extras` follow the column among the function's arguments. */
export function functionOperator(fn: Value, extras: readonly Value[], call: Call): Field {
  const callable = call.runtime.callable(fn);
  return (x): Matrix => {
    const [result] = callable([fromMatrix("double", x.copy()), ...extras], 1);
    const y = result !== undefined && isMatrix(result) ? toMatrix(result) : null;
    if (y?.rows !== x.rows || y.columns !== 1)
      throw call.error(`the function must return a column of ${x.rows} numbers`);
    return y;
  };
}

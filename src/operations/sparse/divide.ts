/** The operators `\`, `/` and `^` where an operand is sparse. */
import { type Diagnostics, Sparse, type Value, toArray } from "../../values/index.js";
import { leftDivide, rightDivide } from "../matrix-divide.js";
import { matrixPower } from "../matrix-power.js";
import { toSparse } from "./values.js";

export function sparseLeftDivide(a: Value, b: Value, context: Diagnostics): Value {
  const x = leftDivide("double", toArray(a), toArray(b), context);
  return a instanceof Sparse && b instanceof Sparse ? toSparse(x) : x;
}

export function sparseRightDivide(a: Value, b: Value, context: Diagnostics): Value {
  const x = rightDivide("double", toArray(a), toArray(b), context);
  return a instanceof Sparse && b instanceof Sparse ? toSparse(x) : x;
}

export function sparsePower(a: Value, b: Value, context: Diagnostics): Value {
  return toSparse(matrixPower("double", toArray(a), toArray(b), context));
}

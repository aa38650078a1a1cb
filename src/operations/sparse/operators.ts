/** The operators where an operand is sparse, with Octave's rules for which results stay so. */
import type { BinaryOperator, UnaryOperator } from "../../../grammar/tree.js";
import { denseTimes, product, timesDense } from "../../numeric/sparse/product.js";
import { aligned } from "../../numeric/sparse/rearrange.js";
import {
  type Diagnostics,
  NumArray,
  Sparse,
  type Value,
  checkedCount,
  dimsOf,
  foldDims,
  isArrayValue,
  isComplex,
  isInteger,
  floatClassOf,
  isScalar,
  toArray,
  toNumber,
} from "../../values/index.js";
import { nonconformant } from "../broadcast.js";
import { OPERATION_NAMES, arithmetic, comparison, logical } from "../elementwise.js";
import type { ArithmeticOperator } from "../kernels.js";
import { fromMatrix, toMatrix } from "../matrix-values.js";
import { sparseLeftDivide, sparsePower, sparseRightDivide } from "./divide.js";
import { type Combiner, checkSizes, combineAll, combineStored, mapAll, mapStored } from "./elementwise.js";
import { checkSparseSize, columnArray, sparseValue, toSparse, toSparseMatrix, transposed } from "./values.js";

const inDoubles =
  (operator: ArithmeticOperator): Combiner =>
  (x, y) =>
    arithmetic(operator, "double", x, y);

const nonzero = (x: NumArray): NumArray => (x.cls === "logical" ? x : toArray(comparison("!=", x, toArray(0))));

/** Sparse matrices mix with neither singles nor integers. */
function mixesWithSparse(value: Value): boolean {
  return isArrayValue(value) && !isInteger(value) && floatClassOf(value) === "double";
}

/** Undefined where Octave has no such operation. */
export function sparseBinary(operator: BinaryOperator, a: Value, b: Value, context: Diagnostics): Value | undefined {
  if (!mixesWithSparse(a) || !mixesWithSparse(b)) return undefined;
  switch (operator) {
    case "*":
      return isScalar(a) || isScalar(b) ? byScalar(".*", a, b) : matrixProduct(a, b, context);
    case "/":
      return isScalar(b) ? byScalar("./", a, b) : sparseRightDivide(a, b, context);
    case "\\":
      return isScalar(a) ? byScalar("./", b, a) : sparseLeftDivide(a, b, context);
    case "^":
      return sparsePower(a, b, context);
    case ".\\":
      return sparseBinary("./", b, a, context);
  }
  checkSizes(OPERATION_NAMES[operator], a, b);
  switch (operator) {
    case "+":
    case "-":
      return sum(operator, a, b);
    case ".*":
      return elementProduct(a, b);
    case "./":
    case ".^":
      return quotientOrPower(operator, a, b);
    case "&":
    case "|":
      // Unlike a full operand, a sparse one may hold NaN, which counts as true.
      return combineAll(a, b, (x, y) => logical(operator, nonzero(x), nonzero(y)));
    default:
      return combineAll(a, b, (x, y) => comparison(operator, x, y));
  }
}

function sum(operator: "+" | "-", a: Value, b: Value): Value {
  const staysSparse = [a, b].every((x) => x instanceof Sparse || (x instanceof NumArray && x.form === "diagonal"));
  const combine = inDoubles(operator);
  return staysSparse ? combineAll(toSparse(a), toSparse(b), combine) : combine(toArray(a), toArray(b));
}

/** Scaling touches only the stored elements, so that `S * Inf` and `S / 0` have no NaN. A full matrix stays full. */
function byScalar(operator: ".*" | "./", a: Value, b: Value): Value {
  const combine = inDoubles(operator);
  if (a instanceof Sparse && isScalar(b)) return mapStored(a, (x) => combine(x, toArray(b)));
  if (b instanceof Sparse && isScalar(a) && operator === ".*") return mapStored(b, (y) => combine(toArray(a), y));
  const result = combine(toArray(a), toArray(b));
  const hasForm = [a, b].some((x) => x instanceof NumArray && x.form === "permutation");
  return isScalar(result) || hasForm ? toSparse(result) : result;
}

function elementProduct(a: Value, b: Value): Value {
  if (isScalar(a) || isScalar(b)) return toSparse(byScalar(".*", a, b));
  if (a instanceof Sparse && b instanceof Sparse) return combineStored(a, b, "both", inDoubles(".*"));
  return combineAll(a, b, inDoubles(".*"));
}

function quotientOrPower(operator: "./" | ".^", a: Value, b: Value): Value {
  const combine = inDoubles(operator);
  if (!(a instanceof Sparse) && isScalar(a)) return combine(toArray(a), toArray(b));
  if (!(a instanceof Sparse) || b instanceof Sparse || !isScalar(b)) return combineAll(a, b, combine);
  const fillsZeros = operator === ".^" && !isComplex(b) && toNumber(b) <= 0;
  return fillsZeros ? combine(toArray(a), toArray(b)) : mapStored(a, (x) => combine(x, toArray(b)));
}

function matrixProduct(a: Value, b: Value, context: Diagnostics): Value {
  const [left, right] = [foldDims(dimsOf(a), 2), foldDims(dimsOf(b), 2)];
  if (left[1] !== right[0]) nonconformant("operator *", left, right);
  const isFull = (x: Value): boolean => x instanceof NumArray && x.form === "full";
  if (!isFull(a) && !isFull(b)) {
    checkSparseSize([left[0], right[1]], left[0]);
    return sparseValue(product(toSparseMatrix(a), toSparseMatrix(b), () => context.poll(), checkedCount));
  }
  checkedCount(left[0] * right[1]);
  return fromMatrix(
    "double",
    a instanceof Sparse ? timesDense(a.matrix, toMatrix(b)) : denseTimes(toMatrix(a), toSparseMatrix(b)),
  );
}

/** `dense` applies the same operator to a full array. */
export function sparseUnary(operator: UnaryOperator, a: Sparse, dense: (x: NumArray) => Value): Value {
  return operator.endsWith("'") ? sparseValue(transposed(a.matrix, operator === "'"), a.cls) : mapAll(a, dense);
}

/** As `isequal`, for two values of one size. `dense` compares two full arrays. */
export function sparseEqual(a: Sparse, b: Sparse, dense: (x: NumArray, y: NumArray) => boolean): boolean {
  const { left, right } = aligned(a.matrix, b.matrix, "either");
  return dense(columnArray(left), columnArray(right));
}

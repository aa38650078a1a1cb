/** Operators on short real arrays, whose arithmetic costs less than making their storage. They use up an operand that is `TEMPORARY`. */
import type { BinaryOperator, UnaryOperator } from "../../../grammar/tree.js";
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { multiplyInto } from "../../numeric/linear/product.js";
import {
  NumArray,
  TEMPORARY,
  type Value,
  discard,
  matrixDims,
  sameDims,
  temporaryArray,
  temporaryFlags,
} from "../../values/index.js";
import { ARITHMETIC_KERNELS, type Kernel } from "../kernels.js";

export type PlainDoubles = NumArray & { flat: Float64Array };

/** A real double array that is nothing more: no range, no diagonal matrix. */
export function isPlainDoubles(value: unknown): value is PlainDoubles {
  return (
    value instanceof NumArray &&
    value.flat !== null &&
    value.compact === null &&
    value.numel > 1 &&
    value.form === "full"
  );
}

/** Longer arrays go faster as a `Formula`. */
export function isShortDoubles(value: unknown): value is PlainDoubles {
  return isPlainDoubles(value) && value.numel < LONG_ARRAY;
}

// Scratch space that carries nothing from one call to the next.
const scalar = new Float64Array(1);

function resultLike(operand: PlainDoubles): PlainDoubles {
  return operand.owner === TEMPORARY ? operand : temporaryArray(operand.dims, operand.numel);
}

// The loops stand here, beside those of `kernels.ts`, because calling a kernel costs more than a short array's arithmetic.

export function scalarWithArray(operator: BinaryOperator, x: number, array: PlainDoubles): Value | undefined {
  if (operator === "/" || operator === "^" || operator === ".^") return undefined;
  const result = resultLike(array);
  const to = result.flat;
  const y = array.flat;
  if (operator === "*" || operator === ".*") for (let i = 0; i < to.length; i++) to[i] = x * y[i];
  else if (operator === "+") for (let i = 0; i < to.length; i++) to[i] = x + y[i];
  else if (operator === "-") for (let i = 0; i < to.length; i++) to[i] = x - y[i];
  else for (let i = 0; i < to.length; i++) to[i] = x / y[i];
  return result;
}

export function arrayWithScalar(operator: BinaryOperator, array: PlainDoubles, y: number): Value | undefined {
  if (operator === "^" || (operator === ".^" && (y | 0) !== y)) return undefined;
  const result = resultLike(array);
  const to = result.flat;
  const x = array.flat;
  if (operator === "*" || operator === ".*") for (let i = 0; i < to.length; i++) to[i] = x[i] * y;
  else if (operator === "/" || operator === "./") for (let i = 0; i < to.length; i++) to[i] = x[i] / y;
  else if (operator === "+") for (let i = 0; i < to.length; i++) to[i] = x[i] + y;
  else if (operator === "-") for (let i = 0; i < to.length; i++) to[i] = x[i] - y;
  else {
    scalar[0] = y;
    ARITHMETIC_KERNELS[".^"](to, 0, to.length, x, 0, 1, scalar, 0, 0);
  }
  return result;
}

export function arrayWithArray(operator: BinaryOperator, left: PlainDoubles, right: PlainDoubles): Value | undefined {
  if (operator === "*") return shortProduct(left, right);
  if (operator === "/" || operator === "^" || operator === ".^" || !sameDims(left.dims, right.dims)) return undefined;
  const result = left.owner === TEMPORARY ? left : resultLike(right);
  const to = result.flat;
  const x = left.flat;
  const y = right.flat;
  if (operator === "+") for (let i = 0; i < to.length; i++) to[i] = x[i] + y[i];
  else if (operator === "-") for (let i = 0; i < to.length; i++) to[i] = x[i] - y[i];
  else if (operator === ".*") for (let i = 0; i < to.length; i++) to[i] = x[i] * y[i];
  else for (let i = 0; i < to.length; i++) to[i] = x[i] / y[i];
  if (result !== right) discard(right);
  return result;
}

export function compareWithScalar(kernel: Kernel<Uint8Array>, array: PlainDoubles, y: number): Value {
  const flags = temporaryFlags(array.dims, array.numel);
  scalar[0] = y;
  kernel(flags.re, 0, array.numel, array.flat, 0, 1, scalar, 0, 0);
  discard(array);
  return flags;
}

/** Longer products have to be polled. */
const SHORT_PRODUCT = 4096;

function shortProduct(a: PlainDoubles, b: PlainDoubles): Value | undefined {
  const { rows, columns: depth } = a;
  const { columns } = b;
  if (a.dims.length > 2 || b.dims.length > 2 || depth !== b.rows || a.numel * columns > SHORT_PRODUCT) return undefined;
  const product = rows * columns > 1 ? temporaryArray(matrixDims(rows, columns), rows * columns) : null;
  const to = product?.flat ?? scalar;
  for (let i = 0; i < to.length; i++) to[i] = 0;
  multiplyInto(new Matrix(rows, columns, to), new Matrix(rows, depth, a.flat), new Matrix(depth, columns, b.flat));
  discard(a);
  discard(b);
  return product ?? scalar[0];
}

/** `-x` and `x'`. */
export function quickUnary(operator: UnaryOperator, operand: Value): Value | undefined {
  if (!isShortDoubles(operand) || operand.dims.length > 2 || operator === "!" || operator === "+") return undefined;
  const { rows, columns, numel, flat: from } = operand;
  const keepsOrder = operator === "-" || rows === 1 || columns === 1;
  const result = keepsOrder ? resultLike(operand) : temporaryArray(operand.dims, numel);
  const to = result.flat;
  if (operator === "-") for (let i = 0; i < numel; i++) to[i] = -from[i];
  else if (result !== operand)
    for (let j = 0, at = 0; j < columns; j++) for (let i = 0; i < rows; i++) to[j + i * columns] = from[at++];
  if (operator !== "-") result.dims = matrixDims(columns, rows);
  if (result !== operand) discard(operand);
  return result;
}

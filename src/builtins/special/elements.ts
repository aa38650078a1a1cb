/** Applying special functions of several arguments element by element. */
import type { Call } from "../../interpreter/declare.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import type { PackagedFunctions } from "../../numeric/special/incomplete.part.js";
import { fromMatrix } from "../../operations/matrix-values.js";
import {
  type ArrayValue,
  type Dims,
  type Value,
  allocate,
  commonDims,
  countOf,
  dimsOf,
  floatClassOf,
  imaginaryParts,
  realParts,
} from "../../values/index.js";

export function packaged(call: Call): PackagedFunctions {
  return (call.runtime.host.loadPart("incomplete") as { functions: PackagedFunctions }).functions;
}

/** The size of all operands that are not scalars. `names` words the error. */
export function sharedDims(operands: readonly Value[], names: string, call: Call): Dims {
  const dims = commonDims(operands.map(dimsOf));
  if (dims === null) throw call.error(`${names} must be of common size or scalars`);
  return dims;
}

/** The element of an operand that goes with a position of the result. */
export function elementReader(operand: Value): (position: number) => Complex {
  const column = Matrix.column(realParts(operand), imaginaryParts(operand));
  return (position) => column.at(position % column.rows);
}

export function arrayFrom(
  dims: Dims,
  operands: readonly Value[],
  call: Call,
  entry: (position: number) => number | Complex,
): ArrayValue {
  const result = Matrix.column(allocate("double", countOf(dims)));
  for (let i = 0; i < result.rows; i++) {
    if (i % 16 === 15) call.runtime.poll();
    const value = entry(i);
    if (typeof value === "number") result.re[i] = value;
    else result.put(i, value);
  }
  return fromMatrix(floatClassOf(...operands), result, dims);
}

export function mapReals(
  operands: readonly Value[],
  names: string,
  call: Call,
  entry: (...args: number[]) => number | Complex,
): ArrayValue {
  const parts = operands.map(realParts);
  return arrayFrom(sharedDims(operands, names, call), operands, call, (i) =>
    entry(...parts.map((part) => part[i % part.length])),
  );
}

/** Refuses an operand if any of its elements `isBad`. */
export function refuseAny(operand: Value, isBad: (x: number) => boolean, message: string, call: Call): void {
  if (realParts(operand).some(isBad)) throw call.error(message);
}

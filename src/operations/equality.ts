/** Deep equality of any two values, whatever their classes. */
import {
  type Cell,
  type FunctionHandle,
  type HostObject,
  type NumArray,
  Sparse,
  type Struct,
  type Value,
  checkedDepth,
  dimsOf,
  imaginaryParts,
  isArrayValue,
  isChar,
  isEmpty,
  isWideClass,
  realParts,
  sameDims,
  toArray,
} from "../values/index.js";
import { arithmeticClass, roundedFor } from "./elementwise.js";
import { sparseEqual } from "./sparse/operators.js";

export function sameFunction(a: FunctionHandle, b: FunctionHandle): boolean {
  return a.definition === b.definition && a.captured === b.captured;
}

function sameNumbers(x: Float64Array, y: Float64Array, nanEqualsNan: boolean): boolean {
  for (let i = 0; i < x.length; i++) {
    if (x[i] !== y[i] && !(nanEqualsNan && Number.isNaN(x[i]) && Number.isNaN(y[i]))) return false;
  }
  return true;
}

function sameElements(left: NumArray, right: NumArray, nanEqualsNan: boolean): boolean {
  if (left.cls === "char" && right.cls === "char") return left.text === right.text;
  if (left.flat !== null && right.flat !== null) return sameNumbers(left.flat, right.flat, nanEqualsNan);
  const cls = arithmeticClass(left, right);
  const [a, b] = [roundedFor(cls, left), roundedFor(cls, right)];
  if (a.isComplex || b.isComplex) {
    const parts = (z: NumArray): Float64Array => imaginaryParts(z) ?? new Float64Array(z.numel);
    if (!sameNumbers(parts(a), parts(b), nanEqualsNan)) return false;
  }
  if (!isWideClass(a.cls) && !isWideClass(b.cls)) return sameNumbers(realParts(a), realParts(b), nanEqualsNan);
  // Ordering compares a bigint with a number exactly, where === would not.
  const other = b.re;
  return a.re.every((x: number | bigint, i: number) => x <= other[i] && x >= other[i]);
}

function isEmptyText(value: Value): boolean {
  return isChar(value) && isEmpty(value);
}

/** As `isequal`, or as `isequaln` with `nanEqualsNan`. */
export function valuesEqual(a: Value, b: Value, nanEqualsNan = false, depth = 0): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b || (nanEqualsNan && Object.is(a, b));
  if (!sameDims(dimsOf(a), dimsOf(b))) return false;
  if (a instanceof Sparse && b instanceof Sparse) return sparseEqual(a, b, (x, y) => sameElements(x, y, nanEqualsNan));
  if (isArrayValue(a) || isArrayValue(b)) {
    return isArrayValue(a) && isArrayValue(b) && sameElements(toArray(a), toArray(b), nanEqualsNan);
  }
  if (a.kind !== b.kind) return false;
  const inner = checkedDepth(depth, "isequal");
  const equal = (x: Value, y: Value): boolean => valuesEqual(x, y, nanEqualsNan, inner);
  switch (a.kind) {
    case "cell": {
      const { items } = b as Cell;
      // In a list of strings, empty ones match whatever their shapes.
      const matches = (item: Value, i: number): boolean =>
        equal(item, items[i]) || (isEmptyText(item) && isEmptyText(items[i]) && items.every(isChar));
      return a.items.every(matches);
    }
    case "struct": {
      const { fields } = b as Struct;
      if (a.fields.size !== fields.size) return false;
      return [...a.fields].every(([name, values]) => {
        const others = fields.get(name);
        return others !== undefined && values.every((value, i) => equal(value, others[i]));
      });
    }
    case "handle":
      return sameFunction(a, b as FunctionHandle);
    case "object": {
      const other = b as HostObject;
      if (a === other || a.className !== other.className) return a === other;
      return a.properties && other.properties ? equal(a.properties(), other.properties()) : a.show() === other.show();
    }
  }
}

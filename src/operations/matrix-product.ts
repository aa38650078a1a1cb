import { type ArrayValue, type Diagnostics, type FloatClass, type NumArray, notImplemented } from "../values/index.js";

export function matrixProduct(_cls: FloatClass, _a: NumArray, _b: NumArray, _context: Diagnostics): ArrayValue {
  notImplemented("matrixProduct");
}

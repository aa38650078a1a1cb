import { type ArrayValue, type Diagnostics, type FloatClass, type NumArray, notImplemented } from "../values/index.js";

export function leftDivide(_cls: FloatClass, _a: NumArray, _b: NumArray, _context: Diagnostics): ArrayValue {
  notImplemented("leftDivide");
}

export function rightDivide(_cls: FloatClass, _a: NumArray, _b: NumArray, _context: Diagnostics): ArrayValue {
  notImplemented("rightDivide");
}

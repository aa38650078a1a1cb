/** The binary operators of the language, each with its method's name and its meaning for two real numbers. */
import type { BinaryOperator } from "../../grammar/tree.js";
import { needsComplexPower, realPower } from "../numeric/power.js";
import type { ArithmeticOperator } from "./kernels.js";

export interface Operator {
  readonly symbol: BinaryOperator;
  /** The function that stands for the operator, which is also the method that overloads it. */
  readonly method: string;
  /** The element-by-element operator that it becomes when its operands are scalars, if it is arithmetic. */
  readonly elementwise: ArithmeticOperator | null;
  /** It returns undefined where the result is complex or an error. */
  readonly onNumbers: (a: number, b: number) => number | boolean | undefined;
}

function operator(
  symbol: BinaryOperator,
  method: string,
  elementwise: Operator["elementwise"],
  onNumbers: Operator["onNumbers"],
): Operator {
  return { symbol, method, elementwise, onNumbers };
}

const power: Operator["onNumbers"] = (a, b) => (needsComplexPower(a, b) ? undefined : realPower(a, b));
const haveTruth = (a: number, b: number): boolean => !Number.isNaN(a) && !Number.isNaN(b);

export const OPERATORS: Readonly<Record<BinaryOperator, Operator>> = {
  "+": operator("+", "plus", "+", (a, b) => a + b),
  "-": operator("-", "minus", "-", (a, b) => a - b),
  "*": operator("*", "mtimes", ".*", (a, b) => a * b),
  "/": operator("/", "mrdivide", "./", (a, b) => a / b),
  "\\": operator("\\", "mldivide", null, (a, b) => b / a),
  "^": operator("^", "mpower", ".^", power),
  ".*": operator(".*", "times", ".*", (a, b) => a * b),
  "./": operator("./", "rdivide", "./", (a, b) => a / b),
  ".\\": operator(".\\", "ldivide", null, (a, b) => b / a),
  ".^": operator(".^", "power", ".^", power),
  "==": operator("==", "eq", null, (a, b) => a === b),
  "!=": operator("!=", "ne", null, (a, b) => a !== b),
  "<": operator("<", "lt", null, (a, b) => a < b),
  "<=": operator("<=", "le", null, (a, b) => a <= b),
  ">": operator(">", "gt", null, (a, b) => a > b),
  ">=": operator(">=", "ge", null, (a, b) => a >= b),
  "&": operator("&", "and", null, (a, b) => (haveTruth(a, b) ? a !== 0 && b !== 0 : undefined)),
  "|": operator("|", "or", null, (a, b) => (haveTruth(a, b) ? a !== 0 || b !== 0 : undefined)),
};

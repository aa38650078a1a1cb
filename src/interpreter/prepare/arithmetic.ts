/** Binary operators, with fast paths for numbers and for real double arrays. */
import type { Binary, BinaryOperator } from "../../../grammar/tree.js";
import { needsComplexPower, realPower } from "../../numeric/power.js";
import { binaryOperation, countsAs, quickOperation, refuseOperands } from "../../operations/index.js";
import { NumArray, type Value, numelOf, typeName } from "../../values/index.js";
import type { Interpreter } from "../interpreter.js";
import { Operand } from "./operand.js";
import { type Evaluate, type List, type Preparer, isList } from "./preparer.js";

/** An operator on operands that are evaluated already. */
export type Operation = (left: Value | List, right: Value | List) => Value;

function onScalars(operator: BinaryOperator, a: number, b: number): Value | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
    case ".*":
      return a * b;
    case "/":
    case "./":
      return a / b;
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    default:
      return undefined;
  }
}

export function prepareOperation(operator: BinaryOperator, interpreter: Interpreter): Operation {
  const general: Operation = (left, right) => {
    if (isList(left) || isList(right))
      refuseOperands(operator, isList(left) ? "cs-list" : typeName(left), isList(right) ? "cs-list" : typeName(right));
    const result = binaryOperation(operator, left, right, interpreter);
    interpreter.fuel -= 4 + (numelOf(result) >>> 4);
    return result;
  };
  if (!interpreter.fastPaths) return general;
  const quick = quickOperation(operator);
  return (left, right) => {
    const result = quick?.(left as Value, right as Value);
    if (result instanceof NumArray) interpreter.fuel -= result.numel >>> 4;
    if (result !== undefined) return result;
    const a = countsAs(left);
    const b = countsAs(right);
    return (a !== undefined && b !== undefined ? onScalars(operator, a, b) : undefined) ?? general(left, right);
  };
}

export function prepareBinary({ operator, left, right }: Binary, preparer: Preparer): Evaluate {
  const { interpreter } = preparer;
  const [a, b] = [left, right].map((node) => new Operand([node], 0, preparer, false));
  const general = prepareOperation(operator, interpreter);
  return (
    (interpreter.fastPaths ? onNumbers(operator, a, b, general) : null) ??
    ((frame) => general(a.of(frame), b.of(frame)))
  );
}

/** One closure per operator, so that V8 compiles each to its one machine instruction. */
function onNumbers(operator: BinaryOperator, left: Operand, right: Operand, general: Operation): Evaluate | null {
  switch (operator) {
    case "+":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a + b : general(a, b);
      };
    case "-":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a - b : general(a, b);
      };
    case "*":
    case ".*":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a * b : general(a, b);
      };
    case "/":
    case "./":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a / b : general(a, b);
      };
    case "==":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a === b : general(a, b);
      };
    case "!=":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a !== b : general(a, b);
      };
    case "<":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a < b : general(a, b);
      };
    case "<=":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a <= b : general(a, b);
      };
    case ">":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a > b : general(a, b);
      };
    case ">=":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" ? a >= b : general(a, b);
      };
    case "^":
    case ".^":
      return (frame) => {
        const a = left.of(frame);
        const b = right.of(frame);
        return typeof a === "number" && typeof b === "number" && !needsComplexPower(a, b)
          ? realPower(a, b)
          : general(a, b);
      };
    default:
      return null;
  }
}

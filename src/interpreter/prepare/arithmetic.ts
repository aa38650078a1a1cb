/** Binary operators, with fast paths for numbers and for real double arrays. */
import type { Binary, BinaryOperator, Expression } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { needsComplexPower, realPower } from "../../numeric/power.js";
import { binaryOperation, quickOperation, refuseOperands } from "../../operations/index.js";
import { type Value, numelOf, typeName } from "../../values/index.js";
import type { Interpreter } from "../interpreter.js";
import { type Evaluate, type List, type Preparer, type Spread, isList } from "./preparer.js";

/** An operator on operands that are evaluated already. */
export type Operation = (left: Value | List, right: Value | List) => Value;

/** Only the result of an operator is sure to have no other user. */
function isTemporary(node: Expression | null): boolean {
  return node !== null && withoutParentheses(node).type === "binary";
}

export function prepareOperation(
  operator: BinaryOperator,
  leftNode: Expression | null,
  rightNode: Expression | null,
  interpreter: Interpreter,
): Operation {
  const quick = interpreter.fastPaths ? quickOperation(operator, isTemporary(leftNode), isTemporary(rightNode)) : null;
  return (left, right) => {
    if (isList(left) || isList(right))
      refuseOperands(operator, isList(left) ? "cs-list" : typeName(left), isList(right) ? "cs-list" : typeName(right));
    const result = quick?.(left, right) ?? binaryOperation(operator, left, right, interpreter);
    if (typeof result === "object") interpreter.fuel -= numelOf(result) >>> 4;
    return result;
  };
}

export function prepareBinary(node: Binary, preparer: Preparer): Evaluate {
  const { interpreter } = preparer;
  const left = preparer.spread(node.left);
  const right = preparer.spread(node.right);
  const general = prepareOperation(node.operator, node.left, node.right, interpreter);
  return (
    (interpreter.fastPaths ? onNumbers(node.operator, left, right, general) : null) ??
    ((frame) => general(left(frame), right(frame)))
  );
}

/** One closure per operator, so that V8 compiles each to its one machine instruction. */
export function onNumbers(operator: BinaryOperator, left: Spread, right: Spread, general: Operation): Evaluate | null {
  switch (operator) {
    case "+":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a + b : general(a, b);
      };
    case "-":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a - b : general(a, b);
      };
    case "*":
    case ".*":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a * b : general(a, b);
      };
    case "/":
    case "./":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a / b : general(a, b);
      };
    case "==":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a === b : general(a, b);
      };
    case "!=":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a !== b : general(a, b);
      };
    case "<":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a < b : general(a, b);
      };
    case "<=":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a <= b : general(a, b);
      };
    case ">":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a > b : general(a, b);
      };
    case ">=":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" ? a >= b : general(a, b);
      };
    case "^":
    case ".^":
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === "number" && typeof b === "number" && !needsComplexPower(a, b)
          ? realPower(a, b)
          : general(a, b);
      };
    default:
      return null;
  }
}

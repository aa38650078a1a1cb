/** Binary operators, with fast paths for numbers and for real double arrays. */
import type { Binary, BinaryOperator, Expression } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { needsComplexPower, realPower } from "../../numeric/power.js";
import {
  Formula,
  binaryOperation,
  countsAs,
  formulaOf,
  isLong,
  isPlainDoubles,
  onScalars,
  quickOperation,
  refuseOperands,
} from "../../operations/index.js";
import {
  type IntegerClass,
  NumArray,
  TEMPORARY,
  type Value,
  isArrayValue,
  isIntegerClass,
  isWideClass,
  numelOf,
  scalarOf,
  typeName,
} from "../../values/index.js";
import type { Interpreter } from "../interpreter.js";
import { Operand } from "./operand.js";
import { type Evaluate, type List, type Preparer, isList } from "./preparer.js";

/** An operator on operands that are evaluated already. */
export type Operation = (left: Value | List, right: Value | List) => Value;

/** The class of an integer scalar that a double holds exactly. */
function integerClassOf(operand: Value | List): IntegerClass | undefined {
  if (!(operand instanceof NumArray) || operand.numel !== 1 || operand.compact !== null) return undefined;
  return isIntegerClass(operand.cls) && !isWideClass(operand.cls) ? operand.cls : undefined;
}

function numberIn(operand: Value | List, cls: IntegerClass): number | undefined {
  return integerClassOf(operand) === cls ? ((operand as NumArray).re[0] as number) : countsAs(operand);
}

function evaluated(operand: Value | List | Formula, interpreter: Interpreter): Value | List {
  if (!(operand instanceof Formula)) return operand;
  const array = operand.evaluate();
  interpreter.fuel -= array.numel >>> 4;
  return array;
}

/**
 * With `feedsOperator`, the result may be a `Formula` that is not worked out yet. Only another operation may receive
 * it, so the types do not mention it.
 */
export function prepareOperation(operator: BinaryOperator, interpreter: Interpreter, feedsOperator = false): Operation {
  const general: Operation = (left, right) => {
    if (isList(left) || isList(right))
      refuseOperands(operator, isList(left) ? "cs-list" : typeName(left), isList(right) ? "cs-list" : typeName(right));
    const result = binaryOperation(operator, left, right, interpreter);
    interpreter.fuel -= 4 + (numelOf(result) >>> 4);
    return result;
  };
  if (!interpreter.fastPaths) return general;
  // These make a new array from any two, so the next operator or a variable can take it over.
  const makesNew = ["+", "-", "*", ".*", "./", ".^"].includes(operator);
  const fresh: Operation = (left, right) => {
    const result = general(left, right);
    if (makesNew && isPlainDoubles(result) && isArrayValue(left as Value) && isArrayValue(right as Value))
      result.owner = TEMPORARY;
    return result;
  };
  const onIntegers: Operation = (left, right) => {
    const cls = integerClassOf(left) ?? integerClassOf(right);
    if (cls === undefined) return fresh(left, right);
    const a = numberIn(left, cls);
    const b = numberIn(right, cls);
    const result = a !== undefined && b !== undefined ? onScalars(operator, a, b) : undefined;
    if (result === undefined) return fresh(left, right);
    return typeof result === "number" ? scalarOf(cls, result) : result;
  };
  const onLong: Operation = (left, right) => {
    const formula = formulaOf(operator, left, right);
    if (formula === null) return fresh(evaluated(left, interpreter), evaluated(right, interpreter));
    return (feedsOperator && !formula.isComparison ? formula : evaluated(formula, interpreter)) as Value;
  };
  return quickOperation<List>(operator, (left, right) =>
    (isLong(left) || isLong(right) ? onLong : onIntegers)(left, right),
  );
}

function prepareOperand(node: Expression, preparer: Preparer): Operand {
  const inner = withoutParentheses(node);
  return new Operand(
    [inner],
    0,
    preparer,
    inner.type === "binary" ? prepareBinary(inner, preparer, true) : preparer.spread(node),
  );
}

/** Nested closures would overflow the stack on a generated formula with thousands of terms. */
const LONGEST_NESTED_CHAIN = 100;

/** `a + b - c ...` in a loop, or null if it is short. */
function prepareLongChain(node: Binary, preparer: Preparer): Evaluate | null {
  const links: Binary[] = [];
  let first: Expression = node;
  for (; first.type === "binary"; first = first.left) links.push(first);
  if (links.length <= LONGEST_NESTED_CHAIN) return null;
  const start = preparer.spread(first);
  const steps = links.reverse().map(({ operator, right }) => ({
    operation: prepareOperation(operator, preparer.interpreter),
    operand: preparer.spread(right),
  }));
  return (frame) =>
    steps.reduce((sofar, { operation, operand }) => operation(sofar, operand(frame)), start(frame)) as Value;
}

export function prepareBinary(node: Binary, preparer: Preparer, feedsOperator = false): Evaluate {
  const chain = prepareLongChain(node, preparer);
  if (chain !== null) return chain;
  const { operator, left, right } = node;
  const { interpreter } = preparer;
  const [a, b] = [left, right].map((node) => prepareOperand(node, preparer));
  const general = prepareOperation(operator, interpreter, feedsOperator);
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

/** Operators. Each evaluates its operands from left to right, handles plain numbers itself, and asks the dispatcher about all else. */
import type { Binary, Expression, RangeExpression, ShortCircuit, Unary } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { Deferred, type Operand, type Operator, OPERATORS, refuseOperands } from "../../operations/index.js";
import { type Value, fail, isTrue, numelOf, typeName } from "../../values/index.js";
import type { Evaluate } from "../calls/code.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import type { Frame } from "../calls/frame.js";
import { type Hook, measured } from "../contracts/hooks.js";
import { isList, type List, type OnList, type Preparer } from "./preparer.js";

export function prepareBinary(node: Binary, preparer: Preparer, feedsOperator = false): Evaluate {
  if (isLongChain(node)) return prepareLongChain(node, preparer);
  const { dispatcher, machine } = preparer;
  const operator = OPERATORS[node.operator];
  const left = prepareOperand(node.left, node, preparer);
  const right = prepareOperand(node.right, node, preparer);
  return (frame) =>
    machine.hook === null
      ? applyBinary(dispatcher, operator, left(frame), right(frame), feedsOperator)
      : measured(
          machine.hook,
          `binary ${node.operator}`,
          applyBinary,
          dispatcher,
          operator,
          left(frame),
          right(frame),
          false,
        );
}

/**
 * An operator on evaluated operands. With `feedsOperator`, the result goes straight to another operator, and so may be
 * `Deferred`. No other code meets one, which is why the result's type leaves it out.
 */
export function applyBinary(
  dispatcher: Dispatcher,
  operator: Operator,
  a: Operand | List,
  b: Operand | List,
  feedsOperator: boolean,
): Value {
  const result = typeof a === "number" && typeof b === "number" ? operator.onNumbers(a, b) : undefined;
  if (result !== undefined) return result;
  if (isList(a) || isList(b)) refuseOperands(operator.symbol, operandType(a), operandType(b));
  return dispatcher.binary(operator, a, b, feedsOperator) as Value;
}

function operandType(operand: Operand | List): string {
  return isList(operand) ? "cs-list" : typeName(operand instanceof Deferred ? operand.evaluate() : operand);
}

export function isTransposedFactor(node: Expression, { operator }: Binary): node is Unary {
  return operator === "*" && node.type === "unary" && node.operator.endsWith("'");
}

function prepareOperand(node: Expression, parent: Binary, preparer: Preparer): (frame: Frame) => Operand | List {
  const inner = withoutParentheses(node);
  if (isTransposedFactor(inner, parent)) {
    const matrix = preparer.expression(inner.operand, refusingLists(inner.operator)) as Evaluate;
    return (frame) => preparer.dispatcher.transposedFactor(inner.operator, matrix(frame));
  }
  return inner.type === "binary" ? prepareBinary(inner, preparer, true) : preparer.spread(inner);
}

/** Nested closures would overflow the stack on a generated sum with thousands of terms. */
const DEEPEST_NESTING = 100;

export function isLongChain(node: Expression): boolean {
  let depth = 0;
  for (let left = node; left.type === "binary"; left = left.left) depth++;
  return depth > DEEPEST_NESTING;
}

/** Evaluates `a + b - c ...` in a loop. */
function prepareLongChain(node: Binary, preparer: Preparer): Evaluate {
  const terms: Binary[] = [];
  let first: Expression = node;
  for (; first.type === "binary"; first = first.left) terms.push(first);
  const start = preparer.spread(first);
  const rest = terms
    .reverse()
    .map((term) => ({ operator: OPERATORS[term.operator], right: preparer.spread(term.right) }));
  return (frame) =>
    rest.reduce(
      (sofar, { operator, right }) => applyBinary(preparer.dispatcher, operator, sofar, right(frame), false),
      start(frame),
    ) as Value;
}

export function refusingLists(operator: Unary["operator"]): OnList {
  return () => fail(`unary operator '${operator}' not implemented for 'cs-list' operands`);
}

export function prepareUnary({ operator, operand }: Unary, preparer: Preparer): Evaluate {
  const { dispatcher, machine } = preparer;
  const evaluate = preparer.expression(operand, refusingLists(operator)) as Evaluate;
  return (frame) => {
    const value = evaluate(frame);
    if (machine.hook !== null) return measuredUnary(machine.hook, dispatcher, operator, value);
    if (operator === "!" && typeof value === "boolean") return !value;
    return operator === "-" && typeof value === "number" ? -value : dispatcher.unary(operator, value);
  };
}

function measuredUnary(hook: Hook, dispatcher: Dispatcher, operator: Unary["operator"], value: Value): Value {
  const name = `${operator.endsWith("'") ? "postfix" : "prefix"} ${operator}`;
  return measured(hook, name, () => dispatcher.unary(operator, value));
}

export function prepareRange(node: RangeExpression, preparer: Preparer): Evaluate {
  const { dispatcher } = preparer;
  const start = preparer.value(node.start);
  const step = node.step && preparer.value(node.step);
  const limit = preparer.value(node.limit);
  return (frame) => dispatcher.range(start(frame), step?.(frame), limit(frame));
}

/** Whether a condition holds. */
export function holds(value: Value): boolean {
  return typeof value === "boolean" ? value : isTrue(value);
}

export function prepareShortCircuit(node: ShortCircuit, preparer: Preparer): Evaluate {
  const left = preparer.value(node.left);
  const right = preparer.value(node.right);
  const decisive = node.operator === "||";
  return (frame) => (holds(left(frame)) === decisive ? decisive : holds(right(frame)));
}

export function prepareCondition(written: Expression, preparer: Preparer): Evaluate {
  const node = withoutParentheses(written);
  if (node.type !== "binary" || (node.operator !== "&" && node.operator !== "|")) return preparer.value(node);
  const left = prepareCondition(node.left, preparer);
  const right = prepareCondition(node.right, preparer);
  return (frame) => {
    const a = left(frame);
    return decides(node, a, preparer) ? holds(a) : restOfCondition(node, a, right(frame), preparer);
  };
}

/** Octave warns in every pass of a loop. Once says as much. */
const warned = new WeakSet<Binary>();

/** At the top of a condition, `&` and `|` also stop early when their left side is a scalar, as in MATLAB. */
export function decides(node: Binary, left: Value, { machine }: Preparer): boolean {
  if (numelOf(left) !== 1 || holds(left) !== (node.operator === "|")) return false;
  if (warned.has(node)) return true;
  machine.runtime.warn(
    "Octave:possible-matlab-short-circuit-operator",
    `Matlab-style short-circuit operation performed for operator ${node.operator}`,
  );
  warned.add(node);
  return true;
}

export function restOfCondition(node: Binary, left: Value, right: Value, { dispatcher }: Preparer): Value {
  return numelOf(left) === 1 ? holds(right) : applyBinary(dispatcher, OPERATORS[node.operator], left, right, false);
}

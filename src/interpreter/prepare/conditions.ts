/** Expressions that are evaluated for their truth. */
import type { Binary, Expression, ShortCircuit } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { isTrue, numelOf } from "../../values/index.js";
import { prepareOperation } from "./arithmetic.js";
import type { Evaluate, Preparer, Test } from "./preparer.js";

const SHORT_CIRCUIT = "Octave:possible-matlab-short-circuit-operator";

function truthOf(evaluate: Evaluate): Test {
  return (frame) => {
    const value = evaluate(frame);
    return value === true || (value !== false && isTrue(value));
  };
}

function prepareTruth(node: Expression, preparer: Preparer): Test {
  const inner = withoutParentheses(node);
  return inner.type === "shortCircuit" ? prepareShortCircuit(inner, preparer) : truthOf(preparer.value(inner));
}

export function prepareShortCircuit(node: ShortCircuit, preparer: Preparer): Test {
  const left = prepareTruth(node.left, preparer);
  const right = prepareTruth(node.right, preparer);
  return node.operator === "&&" ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
}

function isElementwiseLogic(node: Expression): node is Binary {
  return node.type === "binary" && (node.operator === "&" || node.operator === "|");
}

/** At the top of a condition, `&` and `|` also stop early when their left side is a scalar, as in MATLAB. */
function prepareEarlyLogic(node: Expression, preparer: Preparer): Evaluate {
  const inner = withoutParentheses(node);
  if (!isElementwiseLogic(inner)) return preparer.value(inner);
  const left = prepareEarlyLogic(inner.left, preparer);
  const right = prepareEarlyLogic(inner.right, preparer);
  const general = prepareOperation(inner.operator, preparer.interpreter);
  let hasWarned = false;
  const decisive = inner.operator === "|";
  return (frame) => {
    const a = left(frame);
    if (numelOf(a) !== 1) return general(a, right(frame));
    if (isTrue(a) !== decisive) return isTrue(right(frame));
    // Octave warns in every pass of a loop. Once says as much.
    if (!hasWarned)
      preparer.interpreter.warn(
        SHORT_CIRCUIT,
        `Matlab-style short-circuit operation performed for operator ${inner.operator}`,
      );
    hasWarned = true;
    return decisive;
  };
}

export function prepareCondition(node: Expression, preparer: Preparer): Test {
  return isElementwiseLogic(withoutParentheses(node))
    ? truthOf(prepareEarlyLogic(node, preparer))
    : prepareTruth(node, preparer);
}

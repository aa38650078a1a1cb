/** Expressions that are evaluated for their truth. */
import type { Binary, Expression, ShortCircuit } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { type Value, isTrue, numelOf } from "../../values/index.js";
import { stateKey } from "../contracts/runtime.js";
import { prepareOperation } from "./arithmetic.js";
import type { Evaluate, Preparer } from "./preparer.js";

const SHORT_CIRCUIT = "Octave:possible-matlab-short-circuit-operator";

/** The `&` and `|` that have given that warning. */
export const STOPPED_EARLY = stateKey(() => new WeakSet<Binary>());

/** `isTrue`, small enough to be inlined. */
export function holds(value: Value): boolean {
  return value === true || (value !== false && isTrue(value));
}

export function prepareShortCircuit(node: ShortCircuit, preparer: Preparer): Evaluate {
  const left = preparer.site(node.left);
  const right = preparer.site(node.right);
  return node.operator === "&&"
    ? (frame) => holds(left.run(frame)) && holds(right.run(frame))
    : (frame) => holds(left.run(frame)) || holds(right.run(frame));
}

export function isElementwiseLogic(node: Expression): node is Binary {
  return node.type === "binary" && (node.operator === "&" || node.operator === "|");
}

/** At the top of a condition, `&` and `|` also stop early when their left side is a scalar, as in MATLAB. */
export function prepareCondition(node: Expression, preparer: Preparer): Evaluate {
  const inner = withoutParentheses(node);
  if (!isElementwiseLogic(inner)) return preparer.value(inner);
  const left = prepareCondition(inner.left, preparer);
  const right = prepareCondition(inner.right, preparer);
  const general = prepareOperation(inner.operator, preparer.interpreter);
  const warned = preparer.interpreter.state(STOPPED_EARLY);
  const decisive = inner.operator === "|";
  return (frame) => {
    const a = left(frame);
    if (numelOf(a) !== 1) return general(a, right(frame));
    if (isTrue(a) !== decisive) return isTrue(right(frame));
    // Octave warns in every pass of a loop. Once says as much.
    if (warned.has(inner)) return decisive;
    preparer.interpreter.warn(
      SHORT_CIRCUIT,
      `Matlab-style short-circuit operation performed for operator ${inner.operator}`,
    );
    warned.add(inner);
    return decisive;
  };
}

/** What `if`, `while` and `switch` decide by, in an unrolled loop. Each term is 1 or 0. */
import type { Expression, SwitchStatement } from "../../../../grammar/tree.js";
import { withoutParentheses } from "../../../../grammar/walk.js";
import type { Interpreter } from "../../interpreter.js";
import { STOPPED_EARLY, isElementwiseLogic } from "../../prepare/conditions.js";
import { Kind, type Shape, refuse } from "../tree/shapes.js";
import { Op, type Term } from "../tree/terms.js";
import type { Unroller } from "./unroller.js";

/** `&` and `|` at the top of a condition warn the first time that they stop early, which is left to the ordinary way. */
export function unrollCondition(unroller: Unroller, condition: Expression, interpreter: Interpreter): Term {
  const node = withoutParentheses(condition);
  if (!isElementwiseLogic(node)) return unroller.truth(node);
  const { builder } = unroller;
  const left = unrollCondition(unroller, node.left, interpreter);
  const right = unroller.eagerly(() => unrollCondition(unroller, node.right, interpreter));
  const isOr = node.operator === "|";
  if (!interpreter.state(STOPPED_EARLY).has(node))
    builder.term(Op.Ordinary, builder.term(Op.NotEqual, left, builder.constant(isOr ? 1 : 0)));
  return builder.term(isOr ? Op.Greatest : Op.Least, left, right);
}

/** Whether each case matches, for real numbers and single characters. */
export function unrollMatches(unroller: Unroller, { subject, branches }: SwitchStatement): Term[] {
  const { builder } = unroller;
  const termOf = ({ kind, isScalar, terms }: Shape): Term => (isScalar && kind !== Kind.Complex ? terms[0] : refuse());
  const value = termOf(unroller.shape(subject));
  const matches = (label: Expression): Term => {
    if (label.type !== "cell") return builder.term(Op.Equal, value, termOf(unroller.shape(label)));
    const items = label.rows.length === 1 ? label.rows[0].map(matches) : refuse();
    return items.reduce((sofar, item) => builder.term(Op.Greatest, sofar, item), builder.constant(0));
  };
  return unroller.eagerly(() => branches.map(({ test }) => matches(test)));
}

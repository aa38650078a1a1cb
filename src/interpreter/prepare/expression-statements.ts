/** A statement that is an expression: what it shows, and when it sets `ans`. */
import type { Expression, ExpressionStatement } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { share } from "../../values/index.js";
import { resultList } from "../contracts/builtin.js";
import { prepareAssignment, prepareIncrement, prepareMultipleAssignment } from "./assignments.js";
import { Place } from "./places.js";
import { type Execute, NORMAL, type Preparer, RETURN, slotOf } from "./preparer.js";
import { prepareMultipleWrite, prepareWrite } from "./writes.js";

function prepareQuickly(node: Expression, preparer: Preparer): Execute | null {
  if (node.type === "multipleAssignment") return prepareMultipleWrite(node, preparer);
  return node.type === "assignment" || node.type === "increment" ? prepareWrite(node, preparer) : null;
}

export function prepareExpressionStatement({ expression, shown }: ExpressionStatement, preparer: Preparer): Execute {
  const node = withoutParentheses(expression);
  const quick = !shown && preparer.interpreter.fastPaths ? prepareQuickly(node, preparer) : null;
  if (quick !== null) return quick;
  if (node.type === "assignment") {
    const assign = prepareAssignment(node, true, preparer);
    const place = new Place(node.target, preparer, false);
    return (frame) => {
      assign(frame);
      if (shown) place.show(frame);
      return NORMAL;
    };
  }
  if (node.type === "multipleAssignment" || (node.type === "increment" && !shown)) {
    const assign =
      node.type === "increment"
        ? prepareIncrement(node, true, preparer)
        : prepareMultipleAssignment(node, shown, preparer);
    return (frame) => {
      assign(frame);
      return NORMAL;
    };
  }
  return prepareAnswer(node, shown, preparer);
}

/** A variable is shown under its own name. Every other result becomes `ans`. */
function prepareAnswer(node: Expression, shown: boolean, preparer: Preparer): Execute {
  const { interpreter, scope } = preparer;
  const { evaluator } = interpreter;
  const evaluate = preparer.list(node);
  const slot = slotOf(node, preparer);
  const ans = scope.slotOf("ans");
  const callsEval = node.type === "index" && node.base.type === "identifier" && node.base.name === "eval";
  return (frame) => {
    const variable = slot < 0 ? undefined : frame.peek(slot);
    if (variable !== undefined) {
      if (shown) interpreter.show(scope.names[slot], variable);
      return NORMAL;
    }
    for (const value of resultList(evaluate(frame, 0, null))) {
      frame.store(ans, share(value));
      if (shown) interpreter.show("ans", value);
    }
    return callsEval && evaluator.returning ? RETURN : NORMAL;
  };
}

/** A statement that is an expression: what it shows, and when it sets `ans`. */
import type { Expression, ExpressionStatement, Identifier } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { share } from "../../values/index.js";
import { type Evaluate, type Execute, NORMAL, RETURN, type Status } from "../calls/code.js";
import type { Frame } from "../calls/frame.js";
import { type Result, resultList } from "../contracts/builtin.js";
import { prepareAssignment, prepareIncrement, prepareMultipleAssignment } from "./assignments.js";
import { Place } from "./place.js";
import type { Preparer } from "./preparer.js";

export function prepareExpressionStatement({ expression, shown }: ExpressionStatement, preparer: Preparer): Execute {
  const node = withoutParentheses(expression);
  if (node.type === "multipleAssignment") return forEffect(prepareMultipleAssignment(node, shown, preparer), null);
  if (node.type === "increment" && !shown) return forEffect(prepareIncrement(node, true, preparer), null);
  if (node.type !== "assignment") return prepareAnswer(node, shown, preparer);
  const variable = node.target.type === "index" ? (node.target.base as Identifier) : node.target;
  return forEffect(prepareAssignment(node, true, preparer), shown ? new Place(variable, preparer) : null);
}

function forEffect(assign: Evaluate, shown: Place | null): Execute {
  return (frame) => {
    assign(frame);
    shown?.show(frame);
    return NORMAL;
  };
}

/** A variable is shown under its own name. Every other result becomes `ans`. */
function prepareAnswer(node: Expression, shown: boolean, preparer: Preparer): Execute {
  const evaluate = preparer.outputs(node);
  const variable = node.type === "identifier" ? new Place(node, preparer) : null;
  const answer = prepareAnswering(node, shown, preparer);
  return (frame) => {
    if (variable === null || frame.peek(variable.slot) === undefined) return answer(frame, evaluate(frame, 0, null));
    if (shown) variable.show(frame);
    return NORMAL;
  };
}

/** What a statement does with the result of its expression. */
export function prepareAnswering(
  node: Expression,
  shown: boolean,
  preparer: Preparer,
): (frame: Frame, result: Result) => Status {
  const { machine, dispatcher, scope } = preparer;
  const ans = scope.slotOf("ans");
  const callsEval = node.type === "index" && node.base.type === "identifier" && node.base.name === "eval";
  return (frame, result) => {
    for (const value of resultList(result)) {
      frame.store(ans, share(value));
      if (shown) dispatcher.display("ans", value);
    }
    return callsEval && machine.evalReturned ? RETURN : NORMAL;
  };
}

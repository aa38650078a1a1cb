/** Assignments as trees. All that can fail comes before the first write. */
import type { Assignment, Expression, Increment, MultipleAssignment } from "../../../../grammar/tree.js";
import { Line, Lines } from "../tree/lines.js";
import { Shape, refuse } from "../tree/shapes.js";
import { assignLine, extremeOfLine } from "./line-arithmetic.js";
import { unrollBinary } from "./operators.js";
import { Indexing } from "./subscripts.js";
import type { Unroller } from "./unroller.js";
import { type Part, Variable, keptShapeOf, operandOf } from "./variables.js";

function variableOf({ builder, locals }: Unroller, node: Expression): Variable {
  const slot = node.type === "identifier" ? locals.preparer.scope.find(node.name) : undefined;
  return new Variable(builder, locals.at(slot ?? refuse()));
}

function valueOf(unroller: Unroller, node: Assignment | Increment): Part {
  const { builder } = unroller;
  const right = node.type === "increment" ? Shape.real([builder.constant(1)]) : unroller.part(node.value);
  const operator = node.type === "increment" ? (node.operator === "++" ? "+" : "-") : node.operator;
  return operator === null ? right : unrollBinary(builder, operator, unroller.operand(node.target), operandOf(right));
}

export function unrollAssignment(unroller: Unroller, node: Assignment | Increment): void {
  const { builder } = unroller;
  const { target } = node;
  const [base, accessors] = target.type === "index" ? [target.base, target.accessors] : [target, []];
  const variable = variableOf(unroller, base);
  const isPlain = node.type === "assignment" && node.operator === null && target === base;
  if (variable.sample === undefined && !isPlain) refuse(true);
  const value = valueOf(unroller, node);
  const last = accessors.at(-1);
  if (last?.kind !== "paren" && last?.kind !== "brace") {
    const whole = unroller.target(variable, accessors);
    if (!(value instanceof Line)) return whole.assign(keptShapeOf(builder, value));
    const line = whole.asLine(true);
    return assignLine(builder, line.isRow === value.isRow ? line : refuse(), value);
  }
  const subject = unroller.target(variable, accessors.slice(0, -1));
  const indexing = new Indexing(builder, subject, last.args.length, true, last.kind === "brace" ? null : undefined);
  const subscripts = unroller.subscripts(indexing, last.args);
  if (last.kind === "paren") return indexing.write(subscripts, value instanceof Lines ? value : operandOf(value));
  const item = keptShapeOf(builder, value);
  if (!indexing.appends(subscripts, item)) indexing.item(subscripts).assign(item);
}

/** To plain variables, from a function that is written in Octave or from `max` or `min`. */
export function unrollMultipleAssignment(unroller: Unroller, { targets, value }: MultipleAssignment): void {
  const call = (value.type === "index" ? unroller.call(value.base, value.accessors) : null) ?? refuse();
  const { reference, args } = call;
  const direction =
    reference.user !== null ? null : reference.name === "max" ? 1 : reference.name === "min" ? -1 : null;
  const outputs =
    direction !== null && args.length === 1 && targets.length === 2
      ? extremeOfLine(unroller.builder, operandOf(args[0]), direction).map((term) => Shape.real([term]))
      : unroller.userCall(call, targets.length);
  targets.forEach((target, i) => {
    if (target.type !== "tilde") variableOf(unroller, target).assign(outputs[i]);
  });
}

/** Subscripts such as those of `A(i, k:n)` and `A(:, j)`, whose ranges need not become values. */
import type { Expression, RangeExpression } from "../../../grammar/tree.js";
import { Axis, type Selector } from "../../operations/index.js";
import { NumArray, type Value } from "../../values/index.js";
import type { Frame } from "../frame.js";
import { listOf, pairOf, prepareArgument, withEnd } from "./arguments.js";
import { rangeOf } from "./literals.js";
import { Operand } from "./operand.js";
import type { List, Preparer } from "./preparer.js";

type Select = (frame: Frame, subject: Value | undefined) => Selector | List;

export function isSlice(args: readonly Expression[]): boolean {
  return args.length <= 2 && args.some(({ type }) => type === "range" || type === "colon");
}

function prepareAxis(node: RangeExpression, preparer: Preparer): Select {
  const operandOf = (part: Expression): Operand => new Operand([part], 0, preparer, preparer.value(part));
  const [first, second, third] = [operandOf(node.start), node.step && operandOf(node.step), operandOf(node.limit)];
  return (frame, subject) => {
    const start = first.of(frame) as Value;
    const step = second === null ? 1 : (second.of(frame) as Value);
    const limit = third.of(frame) as Value;
    const isPlain = typeof start === "number" && typeof step === "number" && typeof limit === "number";
    const axis = isPlain && start >= 1 && subject instanceof NumArray ? Axis.ofRange(start, step, limit) : null;
    return axis ?? rangeOf(start, step, limit, preparer);
  };
}

/** The second is null where there is only one subscript. */
export function prepareSelectors(args: readonly Expression[], preparer: Preparer): [Select, Select | null] {
  const selectors = args.map((node, place) =>
    node.type === "range" ? withEnd(args, place, prepareAxis(node, preparer)) : prepareArgument(args, place, preparer),
  );
  return [selectors[0], selectors.at(1) ?? null];
}

export function selectorValue(selector: Selector | List): Value | List {
  return selector instanceof Axis ? selector.toValue() : selector;
}

/** The arguments for the general way. */
export function selectorValues(i: Selector | List, j: Selector | List | undefined): Value[] {
  return j === undefined ? listOf(selectorValue(i)) : pairOf(selectorValue(i), selectorValue(j));
}

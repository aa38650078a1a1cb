/** Subscripts such as those of `A(i, k:n)` and `A(:, j)`, whose ranges need not become values. */
import type { Expression, RangeExpression } from "../../../grammar/tree.js";
import { Axis, type Selector } from "../../operations/index.js";
import { NumArray, type Value } from "../../values/index.js";
import type { Frame } from "../frame.js";
import { listOf, pairOf, prepareArgument, withEnd } from "./arguments.js";
import { prepareRangeParts, rangeOf } from "./literals.js";
import type { List, Preparer } from "./preparer.js";

type Select = (frame: Frame, subject: Value | undefined) => Selector | List;

export function isSlice(args: readonly Expression[]): boolean {
  return args.length <= 2 && args.some(({ type }) => type === "range" || type === "colon");
}

function prepareAxis(node: RangeExpression, preparer: Preparer): Select {
  const [evaluateStart, evaluateStep, evaluateLimit] = prepareRangeParts(node, preparer);
  const hasStep = node.step !== null;
  return (frame, subject) => {
    const start = evaluateStart(frame);
    const step = hasStep ? evaluateStep(frame) : 1;
    const limit = evaluateLimit(frame);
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

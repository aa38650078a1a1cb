/** Assignments. As in Octave, the subscripts of the target are evaluated first, then the right side, and then comes the write. */
import type {
  ArrayLiteral,
  Assignment,
  Expression,
  Identifier,
  Increment,
  MultipleAssignment,
} from "../../../grammar/tree.js";
import { isNullLiteral, withoutParentheses } from "../../../grammar/walk.js";
import { DELETE, OPERATORS, isPlainDoubles, quickAppend } from "../../operations/index.js";
import { Cell, EMPTY, type Step, type Value, fail, share, shareAll } from "../../values/index.js";
import type { Evaluate } from "../calls/code.js";
import type { Frame } from "../calls/frame.js";
import { resultList } from "../contracts/builtin.js";
import { measured } from "../contracts/hooks.js";
import { applyBinary } from "./operators.js";
import { Place } from "./place.js";
import { isList, type List, type Preparer, splice } from "./preparer.js";

/** `target = value`, or `target += value` and its kin. Unless it `isStatement`, a larger expression uses its value. */
export function prepareAssignment(node: Assignment, isStatement: boolean, preparer: Preparer): Evaluate {
  const place = new Place(node.target, preparer);
  const parts = isStatement ? partsOfAppend(node) : null;
  if (parts !== null) {
    const [old, more] = parts.map((part) => preparer.spread(part));
    const append = prepareAppending(node, preparer);
    return (frame) => append(frame, old(frame), more(frame));
  }
  const evaluate = preparer.value(node.value);
  const write = prepareWriting(node, place, isStatement, preparer);
  return (frame) => write(frame, place.steps(frame), evaluate(frame));
}

/** What an assignment does once both of its sides are evaluated. */
export function prepareWriting(
  node: Assignment,
  place: Place,
  isStatement: boolean,
  { dispatcher }: Preparer,
): (frame: Frame, steps: readonly Step[], right: Value) => Value {
  const operator = node.operator && OPERATORS[node.operator];
  const endsInParen = node.target.type === "index" && node.target.accessors.at(-1)?.kind === "paren";
  const deletes = operator === null && endsInParen && isNullLiteral(node.value);
  return (frame, steps, right) => {
    const value =
      operator === null
        ? right
        : applyBinary(dispatcher, operator, place.read(frame, steps) ?? undefinedTarget(steps), right, false);
    if (!isStatement) place.protect(frame);
    place.write(frame, steps, deletes ? DELETE : isStatement ? value : share(value));
    return value;
  };
}

function undefinedTarget(steps: readonly Step[]): never {
  fail(`in computed assignment ${steps.length === 0 ? "A" : "A(index)"} OP= X, A must be defined first`);
}

/** The two parts of `x = [x, more]` or `x = [x; more]`, or null for any other assignment. */
export function partsOfAppend({ operator, target, value }: Assignment): readonly Expression[] | null {
  if (operator !== null || target.type !== "identifier" || value.type !== "matrix") return null;
  const parts = value.rows.length <= 2 ? value.rows.flat() : [];
  return parts.length === 2 && parts[0].type === "identifier" && parts[0].name === target.name ? parts : null;
}

/** Such an assignment grows `x` in place, in amortised constant time. */
export function prepareAppending(
  { target, value }: Assignment,
  preparer: Preparer,
): (frame: Frame, old: Value | List, more: Value | List) => Value {
  const slot = preparer.scope.slotOf((target as Identifier).name);
  const dim = (value as ArrayLiteral).rows.length === 1 ? 1 : 0;
  return (frame, old, more) => {
    const isOwned = typeof old === "object" && !isList(old) && old === frame.slots[slot] && old.owner === frame;
    if (isOwned && !isList(more) && quickAppend(old, more, dim)) return old;
    const rows = dim === 1 ? [splice(splice([], old), more)] : [splice([], old), splice([], more)];
    const joined = preparer.dispatcher.concatenate(rows);
    frame.assign(slot, joined);
    // Joining two cells or two arrays makes a new one, which the variable can own. A string grows cheaply as it is.
    const isNew = joined instanceof Cell ? old instanceof Cell && more instanceof Cell : isPlainDoubles(joined);
    if (isNew && typeof joined === "object" && frame.slots[slot] === joined) joined.owner = frame;
    return joined;
  };
}

/** `x++`, `--x` and their kin. */
export function prepareIncrement(node: Increment, isStatement: boolean, preparer: Preparer): Evaluate {
  const target = withoutParentheses(node.target);
  if (target.type !== "identifier" && (target.type !== "index" || target.base.type !== "identifier"))
    return () => fail("invalid lvalue function called in expression");
  const place = new Place(target, preparer);
  const operator = OPERATORS[node.operator === "++" ? "+" : "-"];
  const { dispatcher, machine } = preparer;
  const name = `${node.prefix ? "prefix" : "postfix"} ${node.operator}`;
  return (frame) => {
    const steps = place.steps(frame);
    if (!isStatement) place.protect(frame);
    const before =
      place.read(frame, steps) ?? fail(`in x${node.operator} or ${node.operator}x, x must be defined first`);
    const after = share(
      machine.hook === null
        ? applyBinary(dispatcher, operator, share(before), 1, false)
        : measured(machine.hook, name, applyBinary, dispatcher, operator, share(before), 1, false),
    );
    place.write(frame, steps, after);
    return node.prefix ? after : before;
  };
}

/** `[a, ~, c{1:2}] = value`. As an expression it has the first of the values that it assigns. */
export function prepareMultipleAssignment(node: MultipleAssignment, shown: boolean, preparer: Preparer): Evaluate {
  const { dispatcher } = preparer;
  const places = node.targets.map((target) =>
    target.type === "identifier" || target.type === "index" ? new Place(target, preparer) : null,
  );
  const evaluate = preparer.outputs(node.value);
  const isConstant = node.value.type === "number" || node.value.type === "string";
  const destinationsIn = (frame: Frame): Destinations => {
    const all: Destinations = { each: [], nargout: 0, ignored: null };
    for (const place of places) {
      const steps = place?.steps(frame) ?? [];
      const count = place !== null && steps.length > 0 ? dispatcher.countTargets(frame.peek(place.slot), steps) : 1;
      if (place === null) (all.ignored ??= []).push(all.nargout);
      all.nargout += count;
      all.each.push({ place, steps, count });
    }
    return all;
  };
  const hasSubscripts = node.targets.some(({ type }) => type === "index");
  let fixed: Destinations | undefined;
  return (frame) => {
    const { each, nargout, ignored } = hasSubscripts ? destinationsIn(frame) : (fixed ??= destinationsIn(frame));
    if (isConstant && nargout > 1) fail("invalid number of output arguments for constant expression");
    // The list is copied, because a write may change the cell that it belongs to.
    const values = resultList(evaluate(frame, nargout, ignored)).slice();
    shareAll(values);
    distribute(frame, values, each, nargout, shown);
    return values.find((_, i) => !ignored?.includes(i)) ?? EMPTY;
  };
}

/** One target of a multiple assignment, which takes `count` values. Without a place it is a `~`. */
interface Destination {
  readonly place: Place | null;
  readonly steps: readonly Step[];
  readonly count: number;
}

interface Destinations {
  readonly each: Destination[];
  nargout: number;
  ignored: number[] | null;
}

function distribute(frame: Frame, values: Value[], to: readonly Destination[], nargout: number, shown: boolean): void {
  let next = 0;
  for (const { place, steps, count } of to) {
    const first = next;
    next += count;
    if (place === null) continue;
    if (next > values.length)
      fail(count > 1 ? "some elements undefined in return list" : `element number ${next} undefined in return list`);
    if (count > 0) place.write(frame, steps, count === 1 ? values[first] : values.slice(first, next));
    // `[c{1:nargout}] = f ()` with no outputs still receives the one value that `f` may return.
    else if (nargout === 0 && values.length > 0 && steps.length === 1 && steps[0].kind === "brace")
      place.write(frame, [{ kind: "brace", args: [1] }], values[0]);
    if (shown) place.show(frame);
  }
}

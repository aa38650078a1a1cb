/** Assignments of every form, in their general way. `writes.ts` has the fast paths. */
import type { Assignment, Expression, Increment, MultipleAssignment } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { DELETE, countTargets } from "../../operations/index.js";
import { EMPTY, type Step, type Value, fail, share, shareAll } from "../../values/index.js";
import { resultList } from "../contracts/builtin.js";
import type { Frame } from "../frame.js";
import { prepareOperation } from "./arithmetic.js";
import { Place } from "./places.js";
import type { Evaluate, Preparer } from "./preparer.js";

/** `a(i) = []` deletes only when the empty value is written out. */
export function isNullLiteral(node: Expression): boolean {
  const inner = withoutParentheses(node);
  return (inner.type === "matrix" && inner.rows.length === 0) || (inner.type === "string" && inner.value === "");
}

/** Within a larger expression, operands that were evaluated earlier may be looking at the variable. */
function protect(frame: Frame, { slot }: Place): void {
  const old = frame.peek(slot);
  if (old !== undefined) share(old);
}

export function prepareAssignment(node: Assignment, isStatement: boolean, preparer: Preparer): Evaluate {
  const place = new Place(node.target, preparer);
  const evaluate = preparer.value(node.value);
  const operation = node.operator && prepareOperation(node.operator, preparer.interpreter);
  const deletes =
    node.target.type === "index" && node.target.accessors.at(-1)?.kind === "paren" && isNullLiteral(node.value);
  return (frame) => {
    const right = evaluate(frame);
    if (!isStatement) protect(frame, place);
    const steps = place.steps(frame);
    const value = operation ? operation(place.readExisting(frame, steps, "="), right) : right;
    place.write(frame, steps, deletes && !operation ? DELETE : value);
    return isStatement ? value : share(value);
  };
}

export function prepareIncrement(node: Increment, isStatement: boolean, preparer: Preparer): Evaluate {
  const target = withoutParentheses(node.target);
  if (target.type !== "identifier" && (target.type !== "index" || target.base.type !== "identifier")) {
    return () => fail("invalid lvalue function called in expression");
  }
  const place = new Place(target, preparer);
  const operation = prepareOperation(node.operator === "++" ? "+" : "-", preparer.interpreter);
  return (frame) => {
    if (!isStatement) protect(frame, place);
    const steps = place.steps(frame);
    const before = place.readExisting(frame, steps, node.operator);
    const after = operation(before, 1);
    place.write(frame, steps, after);
    return node.prefix ? share(after) : before;
  };
}

export function missingOutput(position: number): never {
  fail(`element number ${position + 1} undefined in return list`);
}

interface Destination {
  readonly place: Place | null;
  readonly steps: readonly Step[];
  readonly count: number;
}

/** Returns the values that were assigned. */
export function prepareMultipleAssignment(
  node: MultipleAssignment,
  shown: boolean,
  preparer: Preparer,
): (frame: Frame) => readonly Value[] {
  const places = node.targets.map((target) =>
    target.type === "identifier" || target.type === "index" ? new Place(target, preparer) : null,
  );
  const evaluate = preparer.list(node.value);
  const isConstant = node.value.type === "number" || node.value.type === "string";
  return (frame) => {
    let nargout = 0;
    let ignored = null as number[] | null;
    const destinations = places.map((place): Destination => {
      const steps = place?.steps(frame) ?? [];
      const count = place && steps.length > 0 ? countTargets(frame.peek(place.slot), steps) : 1;
      if (place === null) (ignored ??= []).push(nargout);
      nargout += count;
      return { place, steps, count };
    });
    if (isConstant && nargout > 1) fail("invalid number of output arguments for constant expression");
    // Assigning may overwrite the cell that the list belongs to.
    const values = resultList(evaluate(frame, nargout, ignored)).slice();
    shareAll(values);
    let next = 0;
    for (const { place, steps, count } of destinations) {
      if (place !== null) {
        if (next + count > values.length) {
          if (count > 1) fail("some elements undefined in return list");
          missingOutput(next);
        }
        if (count > 0) place.write(frame, steps, count === 1 ? values[next] : values.slice(next, next + count));
        else if (nargout === 0 && values.length > 0) writeSpareOutput(frame, place, steps, values[0]);
        if (shown) place.show(frame);
      }
      next += count;
    }
    return values.length > 0 ? values : [EMPTY];
  };
}

/** `[c{1:nargout}] = f ()` with no outputs still receives the one value that `f` may return. */
function writeSpareOutput(frame: Frame, place: Place, steps: readonly Step[], value: Value): void {
  if (steps.length === 1 && steps[0].kind === "brace") place.write(frame, [{ kind: "brace", args: [1] }], value);
}

/** `@name` and `@(x) ...`, which make function handles. */
import type * as Tree from "../../../grammar/tree.js";
import { freeNames } from "../../../grammar/walk.js";
import { FunctionHandle, type Value, share } from "../../values/index.js";
import { AnonymousFunction, Closure } from "../calls/closure.js";
import type { Evaluate } from "../calls/code.js";
import { BoundMember, BoundName, Enclosed, type HandleTarget } from "../calls/handles.js";
import type { Nesting } from "../calls/nesting.js";
import { NamedFunction } from "../calls/user-function.js";
import type { Preparer } from "./preparer.js";

export function prepareNamedHandle(
  { name }: Tree.NamedHandle,
  { dispatcher, routine, scope, unit }: Preparer,
): Evaluate {
  const site = dispatcher.callSite(name, unit);
  const nesting = nestingOf(unit.subfunctions.get(name)) && nestingOf(routine);
  const [variable, ...fields] = name.split(".");
  const slot = fields.length > 0 ? scope.slotOf(variable) : null;
  return (frame) => {
    const object = slot === null ? undefined : frame.peek(slot);
    const target =
      object === undefined ? enclosed(new BoundName(site), nesting) : new BoundMember(share(object), fields);
    return new FunctionHandle(name, undefined, target);
  };
}

/** An anonymous function captures the values of the variables that it names. */
export function prepareAnonymous(node: Tree.AnonymousFunction, { machine, routine, scope, unit }: Preparer): Evaluate {
  const code = new AnonymousFunction(machine, node, unit);
  const names = freeNames(node).sort();
  const slots = names.map((name) => scope.slotOf(name));
  const nesting = nestingOf(routine);
  return (frame) => {
    const captured = new Map<string, Value>();
    for (let i = 0; i < names.length; i++) {
      const value = frame.peek(slots[i]);
      if (value !== undefined) captured.set(names[i], share(value));
    }
    return new FunctionHandle(node, captured, enclosed(new Closure(code, captured), nesting));
  };
}

export function nestingOf(routine: object | undefined): Nesting | null {
  return routine instanceof NamedFunction ? routine.nesting : null;
}

/** Among nested functions, a handle also keeps the variables of the calls around it. */
function enclosed(target: BoundName | Closure, nesting: Nesting | null): HandleTarget {
  return nesting === null ? target : new Enclosed(target, nesting.enclosure());
}

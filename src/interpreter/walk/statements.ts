/** Branches, and the handling of errors. */
import type * as Tree from "../../../grammar/tree.js";
import { OPERATORS } from "../../operations/index.js";
import { Cell, Exit, OctaveError, type Value, dimsOf, isChar, isEmpty, sameDims, share } from "../../values/index.js";
import { type Execute, NORMAL, type Status } from "../calls/code.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import { errorStruct } from "../contracts/error-struct.js";
import { applyBinary, holds, prepareCondition } from "./operators.js";
import type { Preparer } from "./preparer.js";
import { type Frame, packPosition } from "../calls/frame.js";

export function prepareIf({ branches, otherwise }: Tree.IfStatement, preparer: Preparer): Execute {
  const tests = branches.map(({ test }) => prepareCondition(test, preparer));
  const bodies = branches.map(({ body }) => preparer.branch(body));
  const fallback = otherwise && preparer.branch(otherwise);
  const positions = branches.map(({ test }) => packPosition(test));
  return (frame) => {
    for (let i = 0; i < tests.length; i++) {
      if (i > 0 && preparer.origin !== "text") {
        frame.position = positions[i];
        preparer.machine.hook?.beforeElseif?.(branches[i].test);
      }
      if (holds(tests[i](frame))) return bodies[i](frame);
    }
    return fallback === null ? NORMAL : fallback(frame);
  };
}

export function prepareSwitch({ subject, branches, otherwise }: Tree.SwitchStatement, preparer: Preparer): Execute {
  const evaluate = preparer.value(subject);
  const labels = branches.map(({ test }) => preparer.value(test));
  const bodies = branches.map(({ body }) => preparer.branch(body));
  const fallback = otherwise && preparer.branch(otherwise);
  return (frame) => {
    // The value is compared several times, so no comparison may use it up.
    const value = share(evaluate(frame));
    for (let i = 0; i < labels.length; i++)
      if (matchesCase(value, labels[i](frame), preparer.dispatcher)) return bodies[i](frame);
    return fallback === null ? NORMAL : fallback(frame);
  };
}

export function matchesCase(subject: Value, label: Value, dispatcher: Dispatcher): boolean {
  if (typeof subject === "number" && typeof label === "number") return subject === label;
  if (label instanceof Cell) return label.items.some((item) => matchesCase(subject, item, dispatcher));
  if (isChar(subject) && isChar(label)) return subject.text === label.text && sameDims(subject.dims, label.dims);
  if (!sameDims(dimsOf(subject), dimsOf(label))) return false;
  return isEmpty(subject) || holds(applyBinary(dispatcher, OPERATORS["=="], subject, label, false));
}

export function prepareTry(node: Tree.TryStatement, preparer: Preparer): Execute {
  const body = preparer.block(node.body);
  const handler = preparer.branch(node.handler);
  const recover = prepareCatching(node, preparer);
  const { machine } = preparer;
  return (frame) => {
    machine.catchers++;
    try {
      return body(frame);
    } catch (thrown) {
      recover(frame, thrown);
    } finally {
      machine.catchers--;
    }
    return handler(frame);
  };
}

/** What happens between an error and the handler of a `try`. An interrupt or an exit is thrown on. */
export function prepareCatching(
  { errorName }: Tree.TryStatement,
  { scope, machine }: Preparer,
): (frame: Frame, thrown: unknown) => void {
  const slot = errorName === null ? null : scope.slotOf(errorName);
  return (frame, thrown) => {
    const error = machine.caught(thrown, frame);
    // The error may have come from within a subscript.
    frame.indexed = undefined;
    if (slot !== null) frame.store(slot, errorStruct(error));
  };
}

/** The clean-up runs after an error and after Ctrl-C, but not on `exit`. */
export function prepareUnwindProtect(node: Tree.UnwindProtect, preparer: Preparer): Execute {
  const body = preparer.block(node.body);
  const cleanup = preparer.block(node.cleanup);
  return (frame) => {
    let status: Status;
    try {
      status = body(frame);
    } catch (thrown) {
      const error = preparer.machine.failure(thrown, frame);
      if (error instanceof OctaveError) preparer.machine.runtime.lastError = error;
      if (!(error instanceof Exit)) cleanup(frame);
      throw error;
    }
    return cleanup(frame) || status;
  };
}

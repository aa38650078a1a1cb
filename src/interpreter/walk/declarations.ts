/** `global`, `persistent` and the definition of a function. */
import type { Declaration, FunctionDefinition } from "../../../grammar/tree.js";
import { EMPTY, type Value, fail, share } from "../../values/index.js";
import { type Execute, NORMAL } from "../calls/code.js";
import { isNamed } from "../calls/frame.js";
import { FrameWorkspace } from "../calls/workspace.js";
import type { Preparer } from "./preparer.js";

export function prepareDeclaration({ type, variables }: Declaration, preparer: Preparer): Execute {
  const { runtime, globals } = preparer.machine;
  const declared = variables.map(({ name, initial }) => ({
    name,
    slot: preparer.scope.slotOf(name),
    evaluate: initial ? preparer.value(initial) : (): Value => EMPTY,
  }));
  return (frame) => {
    const workspace = new FrameWorkspace(frame, globals);
    const { routine } = frame;
    for (const { name, slot, evaluate } of declared) {
      if (type === "global") {
        if (frame.slots[slot] !== undefined)
          runtime.warn("Octave:global-local-conflict", `global: '${name}' is defined in the current scope.\n`);
        workspace.declareGlobal(name, () => evaluate(frame));
      } else if (isNamed(routine)) {
        if (workspace.isGlobal(name)) fail(`can't make global variable '${name}' persistent`);
        if (slot < routine.definition.parameters.length) fail(`can't make function parameter ${name} persistent`);
        let box = routine.persistents.get(name);
        if (box === undefined)
          routine.persistents.set(name, (box = { value: share(evaluate(frame)), kind: "persistent" }));
        workspace.link(name, box);
      } else {
        runtime.warn("", "ignoring persistent declaration outside a function");
      }
    }
    return NORMAL;
  };
}

/** In a script, a function exists from the moment when its definition is reached. */
export function prepareDefinition(node: FunctionDefinition, { functions, unit, origin }: Preparer): Execute {
  if (origin === "function") fail("nested functions not implemented in this context");
  return () => {
    functions.define(node, unit);
    return NORMAL;
  };
}

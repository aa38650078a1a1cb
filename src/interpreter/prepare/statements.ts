/** Blocks, branches, error handling and declarations. */
import type * as Tree from "../../../grammar/tree.js";
import { binaryOperation } from "../../operations/index.js";
import {
  Cell,
  EMPTY,
  Exit,
  OctaveError,
  type Value,
  dimsOf,
  fail,
  isChar,
  isEmpty,
  isTrue,
  sameDims,
  share,
} from "../../values/index.js";
import { echoing, mayEcho } from "../echo.js";
import { errorStruct, located } from "../failures.js";
import { packPosition } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import { UserFunction } from "../user-function.js";
import { holds } from "./conditions.js";
import { prepareExpressionStatement } from "./expression-statements.js";
import { prepareConditionalLoop, prepareFor } from "./loops.js";
import { BREAK, CONTINUE, type Execute, NORMAL, type Preparer, RETURN, type Status } from "./preparer.js";

const doNothing: Execute = () => NORMAL;

export function prepareBlock(block: Tree.Block, preparer: Preparer): Execute {
  if (block.length === 0) return doNothing;
  const plain = block.map((statement) => prepareStatement(statement, preparer));
  const statements = mayEcho(preparer) ? echoing(block, plain, preparer) : plain;
  const positions = block.map((statement) => (preparer.tracksPositions ? packPosition(statement) : 0));
  if (statements.length === 1 && preparer.tracksPositions) {
    const [[only], [position]] = [statements, positions];
    return (frame) => {
      frame.position = position;
      return only(frame);
    };
  }
  if (statements.length === 2 && preparer.tracksPositions) {
    const [[first, second], [firstPosition, secondPosition]] = [statements, positions];
    return (frame) => {
      frame.position = firstPosition;
      const status = first(frame);
      if (status !== NORMAL) return status;
      frame.position = secondPosition;
      return second(frame);
    };
  }
  return (frame) => {
    for (let i = 0; i < statements.length; i++) {
      if (positions[i] !== 0) frame.position = positions[i];
      const status = statements[i](frame);
      if (status !== NORMAL) return status;
    }
    return NORMAL;
  };
}

function prepareStatement(node: Tree.Statement, preparer: Preparer): Execute {
  switch (node.type) {
    case "expression":
      return prepareExpressionStatement(node, preparer);
    case "if":
      return prepareIf(node, preparer);
    case "switch":
      return prepareSwitch(node, preparer);
    case "while":
    case "do":
      return prepareConditionalLoop(node, preparer);
    case "for":
      return prepareFor(node, preparer);
    case "break":
      return () => BREAK;
    case "continue":
      return () => CONTINUE;
    case "return":
      return () => RETURN;
    case "try":
      return prepareTry(node, preparer);
    case "unwind":
      return prepareUnwindProtect(node, preparer);
    case "global":
    case "persistent":
      return prepareDeclaration(node, preparer);
    case "function":
      if (preparer.routine?.role === "function" && preparer.tracksPositions)
        fail("nested functions not implemented in this context");
      return () => {
        preparer.interpreter.functions.define(node, preparer.unit);
        return NORMAL;
      };
  }
}

function prepareIf({ branches, otherwise }: Tree.IfStatement, preparer: Preparer): Execute {
  const tests = branches.map(({ test }) => preparer.condition(test));
  const bodies = branches.map(({ body }) => preparer.block(body));
  const fallback = otherwise && preparer.block(otherwise);
  if (branches.length === 1) {
    const [[test], [body]] = [tests, bodies];
    return fallback
      ? (frame) => (holds(test.run(frame)) ? body(frame) : fallback(frame))
      : (frame) => (holds(test.run(frame)) ? body(frame) : NORMAL);
  }
  return (frame) => {
    for (let i = 0; i < tests.length; i++) if (holds(tests[i].run(frame))) return bodies[i](frame);
    return fallback ? fallback(frame) : NORMAL;
  };
}

function matchesCase(subject: Value, label: Value, interpreter: Interpreter): boolean {
  if (typeof subject === "number" && typeof label === "number") return subject === label;
  if (label instanceof Cell) {
    for (const item of label.items) if (matchesCase(subject, item, interpreter)) return true;
    return false;
  }
  if (isChar(subject) && isChar(label)) return subject.text === label.text && sameDims(subject.dims, label.dims);
  if (!sameDims(dimsOf(subject), dimsOf(label))) return false;
  return isEmpty(subject) || isTrue(binaryOperation("==", subject, label, interpreter));
}

function prepareSwitch({ subject, branches, otherwise }: Tree.SwitchStatement, preparer: Preparer): Execute {
  const evaluate = preparer.value(subject);
  const labels = branches.map(({ test }) => preparer.value(test));
  const bodies = branches.map(({ body }) => preparer.block(body));
  const fallback = preparer.block(otherwise ?? []);
  return (frame) => {
    const value = evaluate(frame);
    for (let i = 0; i < labels.length; i++)
      if (matchesCase(value, labels[i](frame), preparer.interpreter)) return bodies[i](frame);
    return fallback(frame);
  };
}

function prepareTry(node: Tree.TryStatement, preparer: Preparer): Execute {
  const body = preparer.block(node.body);
  const handler = preparer.block(node.handler);
  const slot = node.errorName === null ? -1 : preparer.scope.slotOf(node.errorName);
  return (frame) => {
    try {
      return body(frame);
    } catch (thrown) {
      const error = located(thrown, frame);
      if (!(error instanceof OctaveError)) throw error;
      preparer.interpreter.lastError = error;
      frame.end = -1;
      if (slot >= 0) frame.store(slot, errorStruct(error));
    }
    return handler(frame);
  };
}

function prepareUnwindProtect(node: Tree.UnwindProtect, preparer: Preparer): Execute {
  const body = preparer.block(node.body);
  const cleanup = preparer.block(node.cleanup);
  return (frame) => {
    let status: Status;
    try {
      status = body(frame);
    } catch (thrown) {
      const error = located(thrown, frame);
      if (error instanceof OctaveError) preparer.interpreter.lastError = error;
      if (!(error instanceof Exit)) cleanup(frame);
      throw error;
    }
    return cleanup(frame) || status;
  };
}

function prepareDeclaration({ type, variables }: Tree.Declaration, preparer: Preparer): Execute {
  const { interpreter, scope } = preparer;
  const declared = variables.map(({ name, initial }) => ({
    name,
    slot: scope.slotOf(name),
    evaluate: initial ? preparer.value(initial) : (): Value => EMPTY,
  }));
  return (frame) => {
    const workspace = interpreter.workspaceOf(frame);
    const { routine } = frame;
    for (const { name, slot, evaluate } of declared) {
      if (type === "global") {
        if (frame.slots[slot] !== undefined)
          interpreter.warn("Octave:global-local-conflict", `global: '${name}' is defined in the current scope.\n`);
        workspace.declareGlobal(name, () => evaluate(frame));
      } else if (routine instanceof UserFunction) {
        if (workspace.isGlobal(name)) fail(`can't make global variable '${name}' persistent`);
        if (slot < routine.definition.parameters.length) fail(`can't make function parameter ${name} persistent`);
        let box = routine.persistents.get(name);
        if (box === undefined)
          routine.persistents.set(name, (box = { value: share(evaluate(frame)), kind: "persistent" }));
        workspace.link(name, box);
      } else {
        interpreter.warn("", "ignoring persistent declaration outside a function");
      }
    }
    return NORMAL;
  };
}

/** `while`, `do` and `for`. */
import type { ConditionalLoop, ForStatement } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { elementAt, indexParen, reshape } from "../../operations/index.js";
import {
  COLON,
  Cell,
  Range,
  Struct,
  type Value,
  fail,
  foldDims,
  makeText,
  share,
  smallIfWhole,
  zeroArray,
} from "../../values/index.js";
import { BREAK, type Execute, NORMAL, RETURN } from "../calls/code.js";
import { type Frame, packPosition } from "../calls/frame.js";
import { holds, prepareCondition } from "./operators.js";
import { Place } from "./place.js";
import type { Loop, Passes, Preparer } from "./preparer.js";

export function prepareConditionalLoop(node: ConditionalLoop, preparer: Preparer): Execute {
  const test = prepareCondition(node.test, preparer);
  const body = preparer.block(node.body);
  const goBack = prepareGoingBack(node, preparer);
  const takeover = preparer.takeover(node);
  // `do` skips the first test, and goes on until its condition holds.
  const isWhile = node.type === "while";
  return (frame) => {
    if (isWhile && !holds(test(frame))) return NORMAL;
    for (let pass = 0; pass === 0 || holds(test(frame)) === isWhile; pass++) {
      const ended = takeover?.offer(frame, null, pass);
      if (ended !== undefined) return ended;
      const status = body(frame);
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
      goBack(frame);
    }
    return NORMAL;
  };
}

export function prepareFor(node: ForStatement, preparer: Preparer): Execute {
  const evaluatePasses = preparePasses(node, preparer);
  const place = new Place(node.target, preparer);
  const namePlace = node.nameTarget && new Place(node.nameTarget, preparer);
  const body = preparer.block(node.body);
  const goBack = prepareGoingBack(node, preparer);
  const takeover = preparer.takeover(node);
  return (frame) => {
    const passes = evaluatePasses(frame);
    const steps = place.steps(frame);
    const nameSteps = namePlace?.steps(frame) ?? [];
    if (passes.count === 0 && passes.leftOver !== undefined) place.write(frame, steps, passes.leftOver);
    for (let pass = 0; pass < passes.count; pass++) {
      if (pass > 0) goBack(frame);
      const ended = takeover?.offer(frame, passes, pass);
      if (ended !== undefined) return ended;
      place.write(frame, steps, passes.at(pass));
      namePlace?.write(frame, nameSteps, makeText(passes.names[pass]));
      const status = body(frame);
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
    }
    return NORMAL;
  };
}

/** What happens between two passes. This is where an endless loop notices Ctrl-C. */
function prepareGoingBack(node: Loop, { machine, origin }: Preparer): (frame: Frame) => void {
  const position = packPosition(node.type === "for" ? node : node.test);
  return (frame) => {
    machine.spend(1);
    if (origin === "text") return;
    frame.position = position;
    machine.hook?.beforeStatement(node, true);
  };
}

const NO_NAMES: readonly string[] = [];

class RangePasses implements Passes {
  readonly count: number;
  readonly names = NO_NAMES;

  constructor(readonly range: Range) {
    this.count = range.count;
  }

  at(pass: number): number {
    return smallIfWhole(this.range.at(pass));
  }

  get leftOver(): Value {
    return zeroArray("double", [1, 0]);
  }
}

function columnPasses(values: Value, { line, column }: ForStatement): Passes {
  if (typeof values !== "object") return { count: 1, at: () => values, names: NO_NAMES, leftOver: undefined };
  if (values.kind === "handle" || values.kind === "object")
    fail(`invalid type in for loop expression near line ${line}, column ${column}`);
  const [rows, columns] = foldDims(share(values).dims, 2);
  const isEmpty = values.numel === 0;
  return {
    count: isEmpty ? 0 : columns,
    at: (pass) => (rows === 1 ? elementAt(values, pass) : indexParen(values, [COLON, pass + 1])),
    names: NO_NAMES,
    leftOver: isEmpty ? reshape(values, [rows, columns]) : undefined,
  };
}

function fieldPasses(struct: Value): Passes {
  if (!(struct instanceof Struct)) fail("in statement 'for [X, Y] = VAL', VAL must be a structure");
  const fields = [...share(struct).fields.values()];
  const at = (pass: number): Value => (struct.numel === 1 ? fields[pass][0] : new Cell(struct.dims, fields[pass]));
  return { count: fields.length, at, names: struct.names, leftOver: undefined };
}

export function preparePasses(node: ForStatement, preparer: Preparer): (frame: Frame) => Passes {
  const values = withoutParentheses(node.values);
  if (values.type !== "range" || node.nameTarget !== null) {
    const evaluate = preparer.value(values);
    return (frame) => (node.nameTarget === null ? columnPasses(evaluate(frame), node) : fieldPasses(evaluate(frame)));
  }
  const start = preparer.value(values.start);
  const step = values.step && preparer.value(values.step);
  const limit = preparer.value(values.limit);
  return (frame) => rangePasses(start(frame), step?.(frame), limit(frame), node, preparer);
}

/** A range that is written in the head of the loop never becomes a value, and so it may be endless. */
export function rangePasses(
  start: Value,
  step: Value | undefined,
  limit: Value,
  node: ForStatement,
  preparer: Preparer,
): Passes {
  const by = step ?? 1;
  const isPlain = typeof start === "number" && typeof by === "number" && typeof limit === "number";
  const range = isPlain && !Number.isNaN(start + by + limit) ? new Range(start, by, limit) : null;
  if (range === null || !(range.count >= 0)) return columnPasses(preparer.dispatcher.range(start, step, limit), node);
  if (range.count === Infinity) {
    const message = "FOR loop limit is infinite, will stop after 9223372036854775807 steps";
    preparer.machine.runtime.warn("Octave:infinite-loop", message);
  }
  return new RangePasses(range);
}

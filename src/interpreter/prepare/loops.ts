import type { ConditionalLoop, ForStatement, Identifier, Index } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { Axis, elementAt, indexParen, makeRange, reshape } from "../../operations/index.js";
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
} from "../../values/index.js";
import { prepareLoopBody } from "../echo.js";
import { type Frame, packPosition } from "../frame.js";
import { HotLoop } from "../unroll/hot-loop.js";
import { holds } from "./conditions.js";
import { prepareRangeParts } from "./literals.js";
import { Place } from "./places.js";
import { BREAK, type Execute, NORMAL, NO_PASSES, type Preparer, RETURN, type Status, slotOf } from "./preparer.js";

export function prepareConditionalLoop(node: ConditionalLoop, preparer: Preparer): Execute {
  const { interpreter } = preparer;
  const test = preparer.condition(node.test);
  const body = prepareLoopBody(node, preparer);
  const position = packPosition(node.test);
  // `do` tests at the end, and for the opposite.
  const goesOnIf = node.type === "while";
  const hot = new HotLoop(preparer);
  return (frame) => {
    for (let skipsTest = !goesOnIf; ; skipsTest = false) {
      let status: Status;
      if (hot.takesOver()) status = hot.repeat(frame, node, skipsTest);
      else status = skipsTest || holds(test.run(frame)) === goesOnIf ? body(frame) : BREAK;
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
      if (--interpreter.fuel < 0) interpreter.poll();
      if (preparer.tracksPositions) frame.position = position;
    }
    return NORMAL;
  };
}

type Setter = (frame: Frame, value: Value) => void;

function prepareSetter(target: Identifier | Index, preparer: Preparer): Setter {
  const place = new Place(target, preparer);
  return (frame, value) => place.write(frame, place.steps(frame), value);
}

/** Runs the body `count` times, after `start` has set the variables for each pass. */
type Passes = (frame: Frame, count: number, start: (pass: number) => void) => Status;

export function prepareFor(node: ForStatement, preparer: Preparer): Execute {
  const { interpreter } = preparer;
  const set = prepareSetter(node.target, preparer);
  const body = prepareLoopBody(node, preparer);
  const passes: Passes = (frame, count, start) => {
    for (let pass = 0; pass < count; pass++) {
      start(pass);
      const status = body(frame);
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
      if (--interpreter.fuel < 0) interpreter.poll();
    }
    return NORMAL;
  };
  if (node.nameTarget !== null)
    return overFields(node, set, prepareSetter(node.nameTarget, preparer), passes, preparer);

  const overColumns = (frame: Frame, values: Value): Status => {
    if (typeof values !== "object") return passes(frame, 1, () => set(frame, values));
    if (values.kind === "handle" || values.kind === "object")
      fail(`invalid type in for loop expression near line ${node.line}, column ${node.column}`);
    const [rows, columns] = foldDims(share(values).dims, 2);
    if (values.numel === 0) set(frame, reshape(values, [rows, columns]));
    return passes(frame, values.numel === 0 ? 0 : columns, (pass) =>
      set(frame, rows === 1 ? elementAt(values, pass) : indexParen(values, [COLON, pass + 1])),
    );
  };

  const values = withoutParentheses(node.values);
  if (values.type !== "range") {
    const evaluate = preparer.value(values);
    return (frame) => overColumns(frame, evaluate(frame));
  }
  const [evaluateStart, evaluateStep, evaluateLimit] = prepareRangeParts(values, preparer);
  const slot = interpreter.fastPaths ? slotOf(node.target, preparer) : -1;
  const hot = new HotLoop(preparer);
  const overNumbers = (frame: Frame, range: Range, first: number): Status => {
    for (let pass = first; pass < range.count;) {
      let status: Status;
      if (hot.takesOver()) {
        const from = pass;
        pass = Math.min(from + hot.batch, range.count);
        status = hot.count(frame, node, range, from, pass);
      } else {
        frame.store(slot, smallIfWhole(range.at(pass++)));
        status = body(frame);
      }
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
      if (--interpreter.fuel < 0) interpreter.poll();
    }
    return NORMAL;
  };
  // A range that is written here is never stored, so it may be endless.
  const overRange = (frame: Frame, start: Value, step: Value, limit: Value): Status => {
    const range =
      typeof start === "number" &&
      typeof step === "number" &&
      typeof limit === "number" &&
      !Number.isNaN(start + step + limit)
        ? new Range(start, step, limit)
        : null;
    if (range?.count === 0) return overColumns(frame, NO_PASSES);
    if (range === null || !(range.count > 0)) return overColumns(frame, makeRange(start, step, limit, interpreter));
    if (range.count === Infinity)
      interpreter.warn("Octave:infinite-loop", "FOR loop limit is infinite, will stop after 9223372036854775807 steps");
    if (slot < 0) return passes(frame, range.count, (pass) => set(frame, range.at(pass)));
    return overNumbers(frame, range, 0);
  };
  return (frame) => {
    const start = evaluateStart(frame);
    const step = evaluateStep(frame);
    const limit = evaluateLimit(frame);
    const isPlain = slot >= 0 && typeof start === "number" && typeof step === "number" && typeof limit === "number";
    const axis = isPlain ? Axis.ofRange(start, step, limit) : null;
    if (axis === null) return overRange(frame, start, step, limit);
    if (axis.count === 0) frame.store(slot, NO_PASSES);
    for (let left = axis.count, value = axis.start + 1; left > 0; left--, value += axis.step) {
      if (hot.takesOver())
        return overNumbers(frame, new Range(axis.start + 1, axis.step, axis.last + 1, axis.count), axis.count - left);
      if (frame.rarities === null) frame.slots[slot] = value;
      else frame.store(slot, value);
      const status = body(frame);
      if (status === BREAK) break;
      if (status === RETURN) return RETURN;
      if (--interpreter.fuel < 0) interpreter.poll();
    }
    return NORMAL;
  };
}

function overFields(
  node: ForStatement,
  setValue: Setter,
  setName: Setter,
  passes: Passes,
  preparer: Preparer,
): Execute {
  const evaluate = preparer.value(node.values);
  return (frame) => {
    const struct = share(evaluate(frame));
    if (!(struct instanceof Struct)) fail("in statement 'for [X, Y] = VAL', VAL must be a structure");
    const fields = [...struct.fields];
    return passes(frame, fields.length, (pass) => {
      const [name, values] = fields[pass];
      setValue(frame, values.length === 1 ? values[0] : new Cell(struct.dims, values));
      setName(frame, makeText(name));
    });
  };
}

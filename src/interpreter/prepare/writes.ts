/** Fast paths for assignments that stand as silent statements. Each returns null where it does not apply. */
import type { Assignment, Expression, Increment, MultipleAssignment } from "../../../grammar/tree.js";
import {
  type Selector,
  isPlainDoubles,
  matrixLiteral,
  positionInMatrix,
  quickAppend,
  writeBlock,
  writeLineOf,
  writeScalar,
} from "../../operations/index.js";
import { Cell, NumArray, discard, shareAll } from "../../values/index.js";
import { resultList } from "../contracts/builtin.js";
import type { Site } from "../unroll/site.js";
import { listOf, pairOf } from "./arguments.js";
import { prepareOperation } from "./arithmetic.js";
import { isNullLiteral, missingOutput } from "./assignments.js";
import { Operand } from "./operand.js";
import { writePart } from "./parts.js";
import { Place } from "./places.js";
import { type Execute, NORMAL, type Preparer, isList, slotOf } from "./preparer.js";
import { isSlice, prepareSelectors, selectorValues } from "./slices.js";

export function prepareWrite(node: Assignment | Increment, preparer: Preparer): Execute | null {
  const { target } = node;
  const isPlain = node.type === "assignment" && node.operator === null;
  if (target.type === "identifier") {
    const place = new Place(target, preparer);
    if (!isPlain) return updateVariable(node, place, preparer);
    return prepareAppend(place.slot, node.value, preparer) ?? writeVariable(place.slot, preparer.site(node.value));
  }
  if (!isPlain || target.type !== "index" || isNullLiteral(node.value)) return null;
  const [accessor] = target.accessors;
  const right = preparer.site(node.value);
  if (target.accessors.length > 1 || accessor.kind !== "paren" || ![1, 2].includes(accessor.args.length))
    return writePart(target, right, preparer);
  const write = isSlice(accessor.args) ? writeSlice : accessor.args.length === 1 ? writeWithOne : writeWithTwo;
  return write(new Place(target, preparer, false), accessor.args, right, preparer);
}

/** `x += y` or `x++`. */
function updateVariable(node: Assignment | Increment, place: Place, preparer: Preparer): Execute {
  const { slot } = place;
  const isStep = node.type === "increment";
  const operator = isStep ? (node.operator === "++" ? "+" : "-") : (node.operator ?? "+");
  const right = isStep ? null : preparer.site(node.value);
  const operation = prepareOperation(operator, preparer.interpreter);
  return (frame) => {
    // The right side comes first, because it may change the variable.
    const b = right === null ? 1 : right.run(frame);
    const a = frame.slots[slot] ?? place.readExisting(frame, [], isStep ? node.operator : "=");
    const value = operator === "+" && typeof a === "number" && typeof b === "number" ? a + b : operation(a, b);
    if (typeof value !== "object" && frame.rarities === null) frame.slots[slot] = value;
    else frame.assign(slot, value);
    return NORMAL;
  };
}

function writeVariable(slot: number, right: Site): Execute {
  return (frame) => {
    const value = right.run(frame);
    if (typeof value !== "object" && frame.rarities === null) frame.slots[slot] = value;
    else frame.assign(slot, value);
    return NORMAL;
  };
}

/** `x = [x, more]` and `x = [x; more]`, in amortised constant time. */
function prepareAppend(slot: number, node: Expression, preparer: Preparer): Execute | null {
  const parts = node.type === "matrix" && node.rows.length <= 2 ? node.rows.flat() : [];
  if (node.type !== "matrix" || parts.length !== 2 || slotOf(parts[0], preparer) !== slot) return null;
  if (node.rows.some((row) => row.length === 0)) return null;
  const dim = node.rows.length === 1 ? 1 : 0;
  const [first, second] = parts.map((part) => preparer.spread(part));
  return (frame) => {
    const old = first(frame);
    const more = second(frame);
    const isOwned =
      (old instanceof NumArray || old instanceof Cell) && old.owner === frame && old === frame.slots[slot];
    if (isOwned && !isList(more) && quickAppend(old, more, dim)) return NORMAL;
    const joined = matrixLiteral(dim === 1 ? [pairOf(old, more)] : [listOf(old), listOf(more)], preparer.interpreter);
    frame.assign(slot, joined);
    // Joining two arrays or two cells makes a new one. Text stays unowned, since a string grows cheaply as it is.
    const isNew = old instanceof Cell ? more instanceof Cell : old instanceof NumArray && isPlainDoubles(joined);
    if (isNew && frame.slots[slot] === joined) (joined as NumArray | Cell).owner = frame;
    return NORMAL;
  };
}

function writeWithOne(place: Place, args: readonly Expression[], right: Site, preparer: Preparer): Execute {
  const { slot } = place;
  const argument = new Operand(args, 0, preparer);
  return (frame) => {
    const value = right.run(frame);
    const i = argument.within(frame, frame.peek(slot));
    const array = frame.slots[slot];
    if (typeof i === "number" && array instanceof NumArray && array.owner === frame) {
      if ((i | 0) === i && i >= 1 && i <= array.numel) {
        if (typeof value === "number" && array.flat !== null) {
          array.flat[i - 1] = value;
          return NORMAL;
        }
        if (writeScalar(array, i - 1, value)) return NORMAL;
      }
    }
    place.write(frame, [{ kind: "paren", args: listOf(i) }], value);
    if (value instanceof NumArray) discard(value);
    return NORMAL;
  };
}

function writeWithTwo(place: Place, args: readonly Expression[], right: Site, preparer: Preparer): Execute {
  const { slot } = place;
  const first = new Operand(args, 0, preparer);
  const second = new Operand(args, 1, preparer);
  return (frame) => {
    const value = right.run(frame);
    const subject = frame.peek(slot);
    const i = first.within(frame, subject);
    const j = second.within(frame, subject);
    const array = frame.slots[slot];
    if (typeof value === "number" && typeof i === "number" && typeof j === "number" && array instanceof NumArray) {
      const position = positionInMatrix(array, i, j);
      if (position >= 0 && array.owner === frame && array.flat !== null) {
        array.flat[position] = value;
        return NORMAL;
      }
    }
    place.write(frame, [{ kind: "paren", args: pairOf(i, j) }], value);
    if (value instanceof NumArray) discard(value);
    return NORMAL;
  };
}

function writeSlice(place: Place, args: readonly Expression[], right: Site, preparer: Preparer): Execute {
  const { slot } = place;
  const [first, second] = prepareSelectors(args, preparer);
  return (frame) => {
    const value = right.run(frame);
    const subject = frame.peek(slot);
    const i = first(frame, subject);
    const j = second?.(frame, subject);
    const array = frame.slots[slot];
    const isQuick = array instanceof NumArray && array.owner === frame && !Array.isArray(i) && !Array.isArray(j);
    if (
      !isQuick ||
      !(writeLineOf(array, i, j, value) || writeBlock(array, i as Selector, j as Selector | undefined, value))
    )
      place.write(frame, [{ kind: "paren", args: selectorValues(i, j) }], value);
    if (value instanceof NumArray) discard(value);
    return NORMAL;
  };
}

/** `[a, ~, c] = f (...)`, with plain variables only. */
export function prepareMultipleWrite({ targets, value }: MultipleAssignment, preparer: Preparer): Execute | null {
  if (value.type !== "index" || targets.some(({ type }) => type === "index")) return null;
  const slots = targets.map((target) => (target.type === "identifier" ? slotOf(target, preparer) : -1));
  const unused = slots.flatMap((slot, i) => (slot < 0 ? [i] : []));
  const ignored = unused.length > 0 ? unused : null;
  const evaluate = preparer.list(value);
  return (frame) => {
    const values = resultList(evaluate(frame, slots.length, ignored));
    shareAll(values);
    for (let i = 0; i < slots.length; i++) if (slots[i] >= 0) frame.store(slots[i], values[i] ?? missingOutput(i));
    return NORMAL;
  };
}

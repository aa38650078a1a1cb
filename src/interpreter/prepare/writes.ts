/** Fast paths for assignments that stand as silent statements. Each returns null where it does not apply. */
import type { Assignment, Expression, Increment } from "../../../grammar/tree.js";
import { NumArray, Struct } from "../../values/index.js";
import { listOf, pairOf, prepareArgument } from "./arguments.js";
import { onNumbers, prepareOperation } from "./arithmetic.js";
import { isNullLiteral } from "./assignments.js";
import { Place } from "./places.js";
import { type Evaluate, type Execute, NORMAL, type Preparer } from "./preparer.js";
import { positionInMatrix } from "./reads.js";

export function prepareWrite(node: Assignment | Increment, preparer: Preparer): Execute | null {
  const { target } = node;
  if (target.type === "identifier") {
    const place = new Place(target, preparer);
    const plain = node.type === "assignment" && node.operator === null;
    return writeVariable(place.slot, plain ? preparer.value(node.value) : updatedValue(node, place, preparer));
  }
  if (node.type === "increment" || node.operator !== null || target.type !== "index") return null;
  const [accessor] = target.accessors;
  if (target.accessors.length > 1 || isNullLiteral(node.value)) return null;
  if (accessor.kind === "field")
    return writeField(new Place(target, preparer), accessor.name, preparer.value(node.value));
  if (accessor.kind !== "paren" || accessor.args.length === 0 || accessor.args.length > 2) return null;
  const write = accessor.args.length === 1 ? writeWithOne : writeWithTwo;
  return write(new Place(target, preparer, false), accessor.args, preparer.value(node.value), preparer);
}

/** The new value in `x += y` or `x++`. */
function updatedValue(node: Assignment | Increment, place: Place, preparer: Preparer): Evaluate {
  const { slot } = place;
  const isStep = node.type === "increment";
  const operator = isStep ? (node.operator === "++" ? "+" : "-") : (node.operator ?? "+");
  const left: Evaluate = (frame) => frame.slots[slot] ?? place.readExisting(frame, [], isStep ? node.operator : "=");
  const right: Evaluate = isStep ? () => 1 : preparer.value(node.value);
  const general = prepareOperation(operator, null, isStep ? null : node.value, preparer.interpreter);
  // The right side comes first, because it may change the variable.
  if (!isStep && node.value.type !== "number") {
    return (frame) => {
      const b = right(frame);
      const a = left(frame);
      return operator === "+" && typeof a === "number" && typeof b === "number" ? a + b : general(a, b);
    };
  }
  return onNumbers(operator, left, right, general) ?? ((frame) => general(left(frame), right(frame)));
}

function writeVariable(slot: number, evaluate: Evaluate): Execute {
  return (frame) => {
    const value = evaluate(frame);
    if (typeof value === "object") value.owner = null;
    if (frame.rarities === null) frame.slots[slot] = value;
    else frame.store(slot, value);
    return NORMAL;
  };
}

function writeField(place: Place, name: string, evaluate: Evaluate): Execute {
  const { slot } = place;
  return (frame) => {
    const value = evaluate(frame);
    if (typeof value === "object") value.owner = null;
    const struct = frame.slots[slot];
    const values = struct instanceof Struct && struct.owner === frame ? struct.fields.get(name) : undefined;
    if (values?.length === 1) values[0] = value;
    else place.write(frame, place.steps(frame), value);
    return NORMAL;
  };
}

function writeWithOne(place: Place, args: readonly Expression[], evaluate: Evaluate, preparer: Preparer): Execute {
  const { slot } = place;
  const argument = prepareArgument(args, 0, preparer);
  return (frame) => {
    const value = evaluate(frame);
    const i = argument(frame, frame.peek(slot));
    const array = frame.slots[slot];
    if (typeof value === "number" && typeof i === "number" && array instanceof NumArray && array.owner === frame) {
      const { flat } = array;
      if (flat !== null && (i | 0) === i && i >= 1 && i <= flat.length) {
        flat[i - 1] = value;
        return NORMAL;
      }
    }
    place.write(frame, [{ kind: "paren", args: listOf(i) }], value);
    return NORMAL;
  };
}

function writeWithTwo(place: Place, args: readonly Expression[], evaluate: Evaluate, preparer: Preparer): Execute {
  const { slot } = place;
  const first = prepareArgument(args, 0, preparer);
  const second = prepareArgument(args, 1, preparer);
  return (frame) => {
    const value = evaluate(frame);
    const subject = frame.peek(slot);
    const i = first(frame, subject);
    const j = second(frame, subject);
    const array = frame.slots[slot];
    if (typeof value === "number" && typeof i === "number" && typeof j === "number" && array instanceof NumArray) {
      const position = positionInMatrix(array, i, j);
      if (position >= 0 && array.owner === frame && array.flat !== null) {
        array.flat[position] = value;
        return NORMAL;
      }
    }
    place.write(frame, [{ kind: "paren", args: pairOf(i, j) }], value);
    return NORMAL;
  };
}

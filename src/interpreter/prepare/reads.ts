/** Fast paths for reading variables and elements, and for calls with plain arguments. */
import type { Accessor, Identifier, Index } from "../../../grammar/tree.js";
import {
  type Selector,
  positionInMatrix,
  quickElement,
  quickIndex,
  readBlock,
  readLineOf,
} from "../../operations/index.js";
import { FunctionHandle, NumArray, type Owner, type Value, discard, lend } from "../../values/index.js";
import { Closure } from "../anonymous-function.js";
import type { FunctionReference } from "../calls.js";
import type { Frame } from "../frame.js";
import type { UserFunction } from "../user-function.js";
import { listOf, pairOf, prepareArguments } from "./arguments.js";
import { Chain } from "./chain.js";
import { constantOf } from "./literals.js";
import { Operand } from "./operand.js";
import { readPart } from "./parts.js";
import { type List, type OnList, type Preparer, type Read, single } from "./preparer.js";
import { isSlice, prepareSelectors, selectorValue } from "./slices.js";

export function prepareRead<T>(node: Identifier | Index, onList: OnList<T>, preparer: Preparer): Read<T> {
  const chain = new Chain(node, preparer);
  if (chain.slot >= 0 && preparer.interpreter.fastPaths) {
    if (node.type === "identifier") return readName(chain, onList);
    const [first] = node.accessors;
    if (node.accessors.length > 1 || first.kind !== "paren") return readPart(chain, onList, preparer);
    if (isSlice(first.args)) return readSlice(chain, first, onList, preparer);
    if (first.args.length === 1) {
      const read = readWithOne(chain, first, onList, preparer);
      const i = constantOf(first.args[0], preparer);
      return typeof i === "number" && (i | 0) === i && i >= 1 ? readFixedElement(chain.slot, (i | 0) - 1, read) : read;
    }
    if (first.args.length === 2) return readWithTwo(chain, first, onList, preparer);
    return readWithAny(chain, first, onList, preparer);
  }
  chain.withSteps(0);
  return (frame) => single(chain.evaluate(frame, 1, null), onList);
}

function readName<T>(chain: Chain, onList: OnList<T>): Read<T> {
  const { slot, reference } = chain;
  return (frame) => {
    const value = frame.slots[slot];
    if (value !== undefined) return value;
    const isFunction = frame.boxAt(slot) === undefined && reference.resolve() !== undefined;
    return (isFunction ? reference.constant : null) ?? single(chain.evaluate(frame, 1, null), onList);
  };
}

type Subscripts = Accessor & { kind: "paren" | "brace" };

/** Neither a list, nor an object that might have a method of the function's name. */
function isPlain(argument: Value | List): argument is Value {
  return (
    typeof argument !== "object" ||
    argument instanceof NumArray ||
    (!Array.isArray(argument) && (argument as { kind: string }).kind !== "object")
  );
}

/** The Octave code that `name(...)` runs, if it has `count` plain parameters that arguments can go straight into. */
function directCallee(
  subject: Value | undefined,
  reference: FunctionReference,
  count: number,
): UserFunction | Closure | null {
  const callee =
    subject === undefined
      ? reference.user
      : subject instanceof FunctionHandle && subject.target instanceof Closure
        ? subject.target
        : null;
  return callee !== null && callee.plainInputs >= count ? callee : null;
}

/** For an argument that a builtin's fast path has looked at. */
function usedUp(argument: NumArray, { interpreter }: Chain): void {
  interpreter.fuel -= argument.numel >>> 4;
  discard(argument);
}

/** A temporary array that was lent to a call can serve again, unless the call has returned it. */
function takeBack(argument: Value, lender: Owner, result: unknown): void {
  if (argument instanceof NumArray && argument !== result && !Array.isArray(result)) discard(argument, lender);
}

/** `x(i)`, or `f(x)`. The closure holds only the commonest cases, so that V8 compiles it early and small. */
function readWithOne<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, reference } = chain;
  const argument = new Operand(args, 0, preparer);
  return (frame) => {
    const subject = frame.rarities === null ? frame.slots[slot] : frame.peek(slot);
    const i = argument.within(frame, subject);
    if (subject instanceof NumArray) {
      if (typeof i === "number" && (i | 0) === i && i >= 1 && i <= subject.numel) {
        const element = subject.flat !== null ? subject.flat[i - 1] : quickElement(subject, i - 1);
        if (element !== undefined) return element;
      }
    } else if (subject === undefined && reference.resolve() !== undefined) {
      const result = typeof i === "number" ? reference.scalar?.(i) : undefined;
      if (result !== undefined) return result;
    }
    return finishWithOne(chain, frame, subject, i, onList);
  };
}

/** `y(2)`, as in the right-hand side of a differential equation. */
function readFixedElement<T>(slot: number, position: number, otherwise: Read<T>): Read<T> {
  return (frame) => {
    const subject = frame.slots[slot];
    const flat = subject instanceof NumArray ? subject.flat : null;
    return flat !== null && position < flat.length ? flat[position] : otherwise(frame);
  };
}

function finishWithOne<T>(
  chain: Chain,
  frame: Frame,
  subject: Value | undefined,
  argument: Value | List,
  onList: OnList<T>,
): Value | T {
  const { reference } = chain;
  if (subject === undefined && reference.array !== null && argument instanceof NumArray) {
    const result = reference.array(argument);
    if (result !== undefined) {
      usedUp(argument, chain);
      return result;
    }
  }
  const callee = directCallee(subject, reference, 1);
  if (callee !== null && isPlain(argument)) {
    const slots = callee.newSlots();
    slots[0] = lend(argument, slots);
    const result = single(callee.run(slots, null, 1, 1, chain.shape), onList);
    if (typeof argument === "object") takeBack(argument, slots, result);
    return result;
  }
  return finish(chain, frame, subject, listOf(argument), onList);
}

function finish<T>(
  chain: Chain,
  frame: Frame,
  subject: Value | undefined,
  args: Value[],
  onList: OnList<T>,
): Value | T {
  return (
    (subject instanceof NumArray ? quickIndex(subject, args) : undefined) ??
    single(chain.finish(frame, subject, args), onList)
  );
}

/** `x(i, j)`, or `f(x, y)`. */
function readWithTwo<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, reference } = chain;
  const first = new Operand(args, 0, preparer);
  const second = new Operand(args, 1, preparer);
  return (frame) => {
    const subject = frame.rarities === null ? frame.slots[slot] : frame.peek(slot);
    const i = first.within(frame, subject);
    const j = second.within(frame, subject);
    if (subject instanceof NumArray) {
      const position = typeof i === "number" && typeof j === "number" ? positionInMatrix(subject, i, j) : -1;
      if (position >= 0 && subject.flat !== null) return subject.flat[position];
    } else if (subject === undefined && reference.resolve() !== undefined && reference.scalars !== null) {
      const result = typeof i === "number" && typeof j === "number" ? reference.scalars(i, j) : undefined;
      if (result !== undefined) return result;
    }
    const callee = directCallee(subject, reference, 2);
    if (callee === null || typeof i !== "number" || typeof j !== "number")
      return finishWithTwo(chain, frame, subject, i, j, onList);
    // Numbers need no lending, which leaves V8 room to inline the making of the frame.
    const slots = callee.newSlots();
    slots[0] = i;
    slots[1] = j;
    return single(callee.run(slots, null, 2, 1, chain.shape), onList);
  };
}

function finishWithTwo<T>(
  chain: Chain,
  frame: Frame,
  subject: Value | undefined,
  i: Value | List,
  j: Value | List,
  onList: OnList<T>,
): Value | T {
  if (!isPlain(i) || !isPlain(j)) return finish(chain, frame, subject, pairOf(i, j), onList);
  const callee = directCallee(subject, chain.reference, 2);
  if (callee !== null) {
    const slots = callee.newSlots();
    slots[0] = lend(i, slots);
    slots[1] = lend(j, slots);
    const output = single(callee.run(slots, null, 2, 1, chain.shape), onList);
    takeBack(i, slots, output);
    takeBack(j, slots, output);
    return output;
  }
  const result = subject === undefined ? chain.reference.pair?.(i, j) : undefined;
  if (result === undefined) return finish(chain, frame, subject, pairOf(i, j), onList);
  if (i instanceof NumArray) usedUp(i, chain);
  if (j instanceof NumArray) usedUp(j, chain);
  return result;
}

/** `x(i:j)` and `A(i, :)`, or a call with such arguments. */
function readSlice<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const [first, second] = prepareSelectors(args, preparer);
  return (frame) => {
    const subject = frame.peek(chain.slot);
    const i = first(frame, subject);
    const j = second?.(frame, subject);
    return readLineOf(subject, i, j) ?? finishSlice(chain, frame, subject, i, j, onList);
  };
}

function finishSlice<T>(
  chain: Chain,
  frame: Frame,
  subject: Value | undefined,
  i: Selector | List,
  j: Selector | List | undefined,
  onList: OnList<T>,
): Value | T {
  const isQuick = subject instanceof NumArray && !Array.isArray(i) && !Array.isArray(j);
  const block = isQuick ? readBlock(subject, i as Selector, j as Selector | undefined) : undefined;
  if (block !== undefined) return block;
  if (subject === undefined) chain.reference.resolve();
  return j === undefined
    ? finishWithOne(chain, frame, subject, selectorValue(i), onList)
    : finishWithTwo(chain, frame, subject, selectorValue(i), selectorValue(j), onList);
}

/** `x(i, j, k)`, or a call with any number of arguments. */
function readWithAny<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const evaluate = prepareArguments(args, preparer);
  return (frame) => {
    const subject = frame.peek(chain.slot);
    return finish(chain, frame, subject, evaluate(frame, subject), onList);
  };
}

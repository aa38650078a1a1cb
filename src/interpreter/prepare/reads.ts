/** Fast paths for reading variables, elements and fields, and for calling builtins on scalars. */
import type { Accessor, Identifier, Index } from "../../../grammar/tree.js";
import { type Cell, NumArray, Struct, type Value } from "../../values/index.js";
import type { Result } from "../builtin.js";
import type { Frame } from "../frame.js";
import { listOf, pairOf, prepareArgument } from "./arguments.js";
import { Chain } from "./chain.js";
import { type OnList, type Preparer, single } from "./preparer.js";

type Read<T> = (frame: Frame) => Value | T;

export function prepareRead<T>(node: Identifier | Index, onList: OnList<T>, preparer: Preparer): Read<T> {
  const chain = new Chain(node, preparer);
  if (chain.slot >= 0 && preparer.interpreter.fastPaths) {
    if (node.type === "identifier") return readName(chain, onList);
    const [first] = node.accessors;
    if (node.accessors.length > 1 || first.kind !== "paren") return readPath(chain, onList, preparer);
    if (first.args.length === 1) return readWithOne(chain, first, onList, preparer);
    if (first.args.length === 2) return readWithTwo(chain, first, onList, preparer);
  }
  chain.withSteps(0);
  return (frame) => single(chain.evaluate(frame, 1, null), onList);
}

function readName<T>(chain: Chain, onList: OnList<T>): Read<T> {
  const { slot, reference } = chain;
  return (frame) => {
    const value = frame.slots[slot];
    if (value !== undefined) return value;
    const constant = frame.rarities === null && reference.resolve() !== undefined ? reference.constant : null;
    return constant ?? single(chain.evaluate(frame, 1, null), onList);
  };
}

type Subscripts = Accessor & { kind: "paren" | "brace" };

/** `x(i)`, or `f(x)`. */
function readWithOne<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, reference } = chain;
  const argument = prepareArgument(args, 0, preparer);
  return (frame) => {
    const subject = frame.rarities === null ? frame.slots[slot] : frame.peek(slot);
    const i = argument(frame, subject);
    if (typeof i === "number") {
      if (subject instanceof NumArray) {
        const { flat } = subject;
        if (flat !== null && (i | 0) === i && i >= 1 && i <= flat.length) return flat[i - 1];
      } else if (subject === undefined && reference.resolve() !== undefined && reference.scalar !== null) {
        const result = reference.scalar(i);
        if (result !== undefined) return result;
      }
    }
    return single(chain.finish(frame, subject, listOf(i)), onList);
  };
}

/** The position of element (i, j) of a matrix, or -1 if there is no such element. */
export function positionInMatrix({ dims }: NumArray | Cell, i: number, j: number): number {
  const rows = dims[0];
  return (i | 0) === i && (j | 0) === j && i >= 1 && i <= rows && j >= 1 && j <= dims[1] ? i - 1 + (j - 1) * rows : -1;
}

/** `x(i, j)`, or `f(x, y)`. */
function readWithTwo<T>(chain: Chain, { args }: Subscripts, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, reference } = chain;
  const first = prepareArgument(args, 0, preparer);
  const second = prepareArgument(args, 1, preparer);
  return (frame) => {
    const subject = frame.rarities === null ? frame.slots[slot] : frame.peek(slot);
    const i = first(frame, subject);
    const j = second(frame, subject);
    if (typeof i === "number" && typeof j === "number") {
      if (subject instanceof NumArray) {
        const position = positionInMatrix(subject, i, j);
        if (position >= 0 && subject.flat !== null) return subject.flat[position];
      } else if (subject === undefined && reference.resolve() !== undefined && reference.scalars !== null) {
        const result = reference.scalars(i, j);
        if (result !== undefined) return result;
      }
    }
    return single(chain.finish(frame, subject, pairOf(i, j)), onList);
  };
}

/** Chains such as `s.items{k}(2)`, where scalar subscripts need neither steps nor lists. */
function readPath<T>(chain: Chain, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, accessors } = chain.withSteps(0);
  return (frame) => {
    let subject = frame.slots[slot];
    if (subject === undefined) return single(chain.evaluate(frame, 1, null), onList);
    let i = 0;
    for (; i < accessors.length; i++) {
      const accessor = accessors[i];
      const values: Value[] | undefined =
        accessor.kind === "field" && subject instanceof Struct ? subject.fields.get(accessor.name) : undefined;
      if (values === undefined || values.length !== 1) break;
      subject = values[0];
    }
    if (i === accessors.length) return subject;
    const result: Result = chain.follow(frame, subject, i, 1, null, preparer.scope.names[slot]);
    return single(result, onList);
  };
}

/**
 * Code is prepared once: names become slots, and each node of the tree becomes a closure with a fast path for numbers
 * beside a call to `operations/` for everything else. These are the shapes of those closures.
 */
import type { Block, Expression } from "../../../grammar/tree.js";
import { type Value, zeroArray } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import type { Frame, Routine, Scope } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import type { SourceUnit } from "../source.js";
import type { Site } from "../unroll/site.js";

/** How a statement ended. */
export const NORMAL = 0;
export const BREAK = 1;
export const CONTINUE = 2;
export const RETURN = 3;
export type Status = typeof NORMAL | typeof BREAK | typeof CONTINUE | typeof RETURN;

export type Execute = (frame: Frame) => Status;
export type Evaluate = (frame: Frame) => Value;

/** A comma-separated list with other than one value. */
export type List = readonly Value[];
export type Spread = (frame: Frame) => Value | List;

/** Says what a list means where it stands: an error, its first value, or the list itself. */
export type OnList<T> = (list: List) => Value | T;

export type Read<T> = (frame: Frame) => Value | T;

/** `ignored` has the outputs that go to a `~`. */
export type EvaluateList = (frame: Frame, nargout: number, ignored: readonly number[] | null) => Result;

export interface Preparer {
  readonly interpreter: Interpreter;
  readonly scope: Scope;
  readonly unit: SourceUnit;
  /** The function that the code belongs to, if any. */
  readonly routine: Routine | null;
  /** False for `eval`, whose errors belong to the statement that called it. */
  readonly tracksPositions: boolean;

  /** For one output. */
  expression<T>(node: Expression, onList: OnList<T>): (frame: Frame) => Value | T;
  /** One value; of a list, the first. */
  value(node: Expression): Evaluate;
  /** `value` for a whole expression, which may be unrolled once it has run often. */
  site(node: Expression): Site;
  /** An argument or an element, where a list is spliced in. */
  spread(node: Expression): Spread;
  /** For a number of outputs that is only known at run time. */
  list(node: Expression): EvaluateList;
  /** The condition of `if`, `while` or `until`. */
  condition(node: Expression): Site;
  block(statements: Block): Execute;
}

export function isList(result: Value | List): result is List {
  return Array.isArray(result);
}

/** Reduces the result of a call or a subscript to one value, or else hands it to `onList`. */
export function single<T>(result: Result, onList: OnList<T>): Value | T {
  if (result === undefined) return onList(NOTHING);
  if (!isList(result)) return result;
  return result.length === 1 ? result[0] : onList(result);
}

/** What a function gives that returns no value, as against an empty list such as `c{[]}`. */
export const NOTHING: List = [];

/** What a loop over an empty range leaves in its variable. */
export const NO_PASSES: Value = zeroArray("double", [1, 0]);

/** The slot of a plain variable, which fast paths read directly, or -1. */
export function slotOf(node: Expression, { scope }: Preparer): number {
  return node.type === "identifier" ? scope.slotOf(node.name) : -1;
}

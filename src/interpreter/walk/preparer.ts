/**
 * The walk visits each node of the syntax tree once, and turns it into a closure that evaluates it. Names become slots
 * on the way. These are the shapes of those closures, and what the module for one kind of node needs to prepare it.
 */
import type { Block, ConditionalLoop, Expression, ForStatement } from "../../../grammar/tree.js";
import { fail, type Value, valueList } from "../../values/index.js";
import type { Execute, Status, Surroundings, Walk } from "../calls/code.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import type { Frame, Scope } from "../calls/frame.js";
import type { Machine } from "../calls/machine.js";
import type { Result } from "../contracts/builtin.js";
import type { FunctionTable } from "../lookup/function-table.js";

/** A comma-separated list with other than one value, as `c{:}` can give. */
export type List = readonly Value[];

/** Evaluates an argument or an element, where a list is spliced in. */
export type Spread = (frame: Frame) => Value | List;

/** Says what a list means where it stands: an error, its first value, or the list itself. */
export type OnList = (list: List) => Value | List;

export type Loop = ConditionalLoop | ForStatement;

/** The values that the variable of a `for` loop takes. */
export interface Passes {
  readonly count: number;
  at(pass: number): Value;
  /** For a loop over the fields of a struct, their names. */
  readonly names: readonly string[];
  /** What the variable holds after a loop without passes. */
  readonly leftOver: Value | undefined;
}

/** The compiled tier's view of one loop. */
export interface Takeover {
  /** A loop offers each pass. This runs that pass and all the rest, or else declines with undefined. */
  offer(frame: Frame, passes: Passes | null, pass: number): Status | undefined;
}

export interface Preparer extends Walk, Surroundings {
  readonly machine: Machine;
  readonly dispatcher: Dispatcher;
  readonly functions: FunctionTable;
  readonly scope: Scope;

  expression(node: Expression, onList: OnList): Spread;
  spread(node: Expression): Spread;
  /** Like `block`, but waits until the block first runs. Most branches of a library never do. */
  branch(statements: Block): Execute;
  /** It is null without the compiled tier. */
  takeover(loop: Loop): Takeover | null;
}

export function isList(result: unknown): result is List {
  return Array.isArray(result);
}

/** What a function gives that returns no value, as against an empty list such as `c{[]}`. */
export const NOTHING: List = [];

/** Reduces the result of a call or a subscript to one value, or else hands it to `onList`. */
export function single(result: Result, onList: OnList): Value | List {
  if (result === undefined) return onList(NOTHING);
  if (!isList(result)) return result;
  return result.length === 1 ? result[0] : onList(result);
}

export function splice(values: Value[], item: Value | List): Value[] {
  if (!isList(item)) values.push(item);
  else for (let i = 0; i < item.length; i++) values.push(item[i]);
  return values;
}

export function firstOf(list: List): Value {
  if (list.length > 0) return list[0];
  fail(
    list === NOTHING
      ? "value on right hand side of assignment is undefined"
      : "invalid number of elements on RHS of assignment",
  );
}

export const wholeList: OnList = (list) => list;

/**
 * Puts `first` in place of the object that `items` starts with, and splices in any lists. An array that starts out with an
 * object keeps an NA (see `values/missing.ts`), and has the one layout that all readers of arguments are optimised for.
 */
export function startingWith(first: Value | List, items: (Value | List)[]): Value[] {
  items[0] = first;
  for (let i = 0; i < items.length; i++) if (isList(items[i])) return items.reduce<Value[]>(splice, valueList());
  return items as Value[];
}

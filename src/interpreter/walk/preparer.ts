/**
 * The walk visits each node of the syntax tree once, and turns it into a closure that evaluates it. Names become slots
 * on the way. These are the shapes of those closures, and what the module for one kind of node needs to prepare it.
 */
import type { Block, Expression } from "../../../grammar/tree.js";
import type { Value } from "../../values/index.js";
import type { Execute, Surroundings, Walk } from "../calls/code.js";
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

export interface Preparer extends Walk, Surroundings {
  readonly machine: Machine;
  readonly dispatcher: Dispatcher;
  readonly functions: FunctionTable;
  readonly scope: Scope;

  expression(node: Expression, onList: OnList): Spread;
  spread(node: Expression): Spread;
  /** Like `block`, but waits until the block first runs. Most branches of a library never do. */
  branch(statements: Block): Execute;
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

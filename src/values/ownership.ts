/**
 * Values behave as copies, yet `x(i) = v` must not copy. So a value records its one owner, a call frame or the
 * container that holds it, and only a write that comes through that owner changes it in place. Any other write first
 * makes a copy, which the writer then owns.
 *
 * Whoever *keeps* a value (a variable, a container, a closure, a builtin) calls `share`, which ends its ownership for
 * good. Whoever only *looks* (an operator, a subscript, a function's parameter) does nothing. Builtins need not care:
 * their arguments are shared for them, unless they declare `borrows`.
 */
import type { NumArray } from "./kinds/array.js";
import { addSpare } from "./spares.js";
import type { Value } from "./value.js";

export type Owner = object;

/**
 * Owns a real, logical or long array that is on its way from one part of an expression to the next, and is in no variable or container.
 * Whoever receives it is its only user, and so may overwrite it, adopt it or `discard` it.
 */
export const TEMPORARY: Owner = {};

export function share<T extends Value>(value: T): T {
  if (typeof value === "object") value.owner = null;
  return value;
}

export function shareAll(values: readonly Value[]): void {
  for (let i = 0; i < values.length; i++) share(values[i]);
}

/** Says that `owner` has no more use for `array`, which can serve again if nobody else has it. */
export function discard(array: NumArray, owner: Owner = TEMPORARY): void {
  if (array.owner === owner && addSpare(array)) array.owner = null;
}

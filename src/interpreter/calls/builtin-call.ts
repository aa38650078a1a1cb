/** Calls a builtin, and keeps the rules of ownership on its behalf. */
import { claimIfNew } from "../../operations/index.js";
import { NumArray, TEMPORARY, type Value, discard, unwrap } from "../../values/index.js";
import { type Builtin, type Result } from "../contracts/builtin.js";
import type { CallShape } from "../contracts/functions.js";
import type { Machine } from "./machine.js";

/** The answer of one of the shortcuts that a builtin may declare, or undefined if none applies. */
function shortcut(builtin: Builtin, args: readonly Value[], { runtime }: Machine): Value | undefined {
  if (args.length === 0) return builtin.constant ?? builtin.nullary?.(runtime);
  const x = args[0];
  if (args.length === 1) {
    if (typeof x === "number") return builtin.scalar?.(x);
    if (x instanceof NumArray) return builtin.array?.(x);
    return builtin.sole !== null && isOrdinary(x) ? builtin.sole(x) : undefined;
  }
  if (args.length > 2) return undefined;
  const y = args[1];
  if (typeof x === "number" && typeof y === "number" && builtin.scalars !== null) return builtin.scalars(x, y);
  return builtin.pair !== null && isOrdinary(x) && isOrdinary(y) ? builtin.pair(x, y) : undefined;
}

function isOrdinary(value: Value): boolean {
  return typeof value !== "object" || value.kind !== "object";
}

/** Counts the work on arguments that the builtin has only looked at, and frees the temporary ones that it did not return. */
function useUp(machine: Machine, args: readonly Value[], result: Result): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (!(arg instanceof NumArray)) continue;
    machine.fuel -= Math.min(arg.numel >>> 4, 256);
    if (arg.owner === TEMPORARY && arg !== result && !(Array.isArray(result) && result.includes(arg))) discard(arg);
  }
}

export function callBuiltin(
  machine: Machine,
  builtin: Builtin,
  args: Value[],
  nargout: number,
  shape: CallShape | null,
): Result {
  const answer = nargout <= 1 && machine.takesShortcuts ? shortcut(builtin, args, machine) : undefined;
  if (answer !== undefined) {
    useUp(machine, args, answer);
    return answer;
  }
  let effort = 8;
  for (let i = 0; i < args.length && !builtin.borrows; i++) {
    const arg = args[i];
    if (typeof arg !== "object") continue;
    arg.owner = null;
    if (arg instanceof NumArray) effort += arg.numel >>> 4;
  }
  machine.spend(effort);
  const result = builtin.invoke(machine.runtime, args, nargout, shape === null ? null : shape.written);
  if (builtin.borrows) {
    if (result instanceof NumArray) claimIfNew(result, args);
    useUp(machine, args, result);
  }
  if (result instanceof NumArray) return result.numel === 1 ? unwrap(result) : result;
  if (!Array.isArray(result)) return result;
  const values = result as readonly Value[];
  if (builtin.spreads) return values;
  return nargout > 1 ? values.slice(0, nargout).map(unwrap) : values.length > 0 ? unwrap(values[0]) : undefined;
}

/** How `echo`, the debugger and the profiler follow the code that runs. */
import type { Position, Statement } from "../../../grammar/tree.js";
import type { OctaveError } from "../../values/index.js";

/** During each event, `Runtime.workspace` is the frame of the code that it concerns. Evaluated text raises no events. */
export interface Hook {
  /** A loop is announced once more before each later pass, with `repeats` set. */
  beforeStatement(statement: Statement, repeats: boolean): void;
  beforeElseif?(test: Position): void;
  /** A function or a script starts. */
  enter?(): void;
  /** A function or a script ends: by an error, unless it has `finished`. */
  leave?(finished: boolean): void;
  /** Runs a builtin, an operator or an anonymous function, none of which has statements. */
  measure?<T>(name: string, work: () => T): T;
}

/** Hears of what goes wrong. Unlike a hook, it leaves the speed of the code as it is. */
export interface Trap {
  /** An error is about to leave a function, a script or a protected block, whose variables are still there. */
  failed(error: OctaveError, isCaught: boolean): void;
  /** A warning has been shown. */
  warned(identifier: string): void;
  /** The user has pressed Ctrl-C. Returning true lets the code go on. */
  interrupted(): boolean;
}

/** Calls `work` through the hook's `measure`. The closure is made here, since one in a hot caller would slow it. */
export function measured<A extends unknown[], T>(hook: Hook, name: string, work: (...args: A) => T, ...args: A): T {
  return hook.measure === undefined ? work(...args) : hook.measure(name, () => work(...args));
}

/** One hook that passes each event to several, or null if there are none. */
export function combined(hooks: readonly Hook[]): Hook | null {
  if (hooks.length <= 1) return hooks[0] ?? null;
  const meter = hooks.find((hook) => hook.measure !== undefined);
  return {
    measure: meter?.measure?.bind(meter),
    beforeElseif: (test) => hooks.forEach((hook) => hook.beforeElseif?.(test)),
    beforeStatement: (statement, repeats) => hooks.forEach((hook) => hook.beforeStatement(statement, repeats)),
    enter: () => hooks.forEach((hook) => hook.enter?.()),
    leave: (finished) => hooks.forEach((hook) => hook.leave?.(finished)),
  };
}

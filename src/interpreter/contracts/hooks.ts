/** How `echo`, the debugger and the profiler follow the code that runs. */
import type { Statement } from "../../../grammar/tree.js";

/** During each event, `Runtime.workspace` is the frame of the code that it concerns. Evaluated text raises no events. */
export interface Hook {
  /** A loop is announced once more before each later pass, with `repeats` set. */
  beforeStatement(statement: Statement, repeats: boolean): void;
  /** A function or a script starts. */
  enter?(): void;
  /** A function or a script ends: by an error, unless it has `finished`. */
  leave?(finished: boolean): void;
}

/** One hook that passes each event to several, or null if there are none. */
export function combined(hooks: readonly Hook[]): Hook | null {
  if (hooks.length === 0) return null;
  return {
    beforeStatement: (statement, repeats) => hooks.forEach((hook) => hook.beforeStatement(statement, repeats)),
    enter: () => hooks.forEach((hook) => hook.enter?.()),
    leave: (finished) => hooks.forEach((hook) => hook.leave?.(finished)),
  };
}

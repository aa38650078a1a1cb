/** The prompt of a breakpoint or of `keyboard`, which runs commands among the variables of the stopped code. */
import type { Program } from "../../grammar/tree.js";
import { type Runtime, stateKey } from "../interpreter/contracts/runtime.js";
import { Debugger, type Stop } from "../interpreter/debug/debugger.js";
import { paged, readTyped, survives } from "./prompt.js";

/** The last command, which an empty line repeats. It outlives a stop, so that Enter goes on stepping. */
const LAST_COMMAND = stateKey<{ program: Program | null }>(() => ({ program: null }));

function converse(runtime: Runtime, stop: Stop): void {
  const last = runtime.state(LAST_COMMAND);
  const step = (): boolean => {
    const typed = readTyped(runtime, stop.prompt);
    if (typed === null) return false;
    const repeats = typed.text.trim() === "" && runtime.state(DEBUGGER).repeatsCommands;
    const program = (last.program = (repeats ? last.program : null) ?? typed.program);
    return !paged(runtime, () => runtime.execute(program, "text"));
  };
  while (runtime.within(stop.workspace, () => survives(runtime, step)));
}

export const DEBUGGER = stateKey((runtime): Debugger => new Debugger(runtime, (stop) => converse(runtime, stop)));

/** `echo on`: the lines of scripts, and on request of functions, are printed as the run reaches them. */
import type { Statement } from "../../../grammar/tree.js";
import type { Hook } from "../contracts/hooks.js";
import { type Runtime, stateKey } from "../contracts/runtime.js";

export type EchoMode = "off" | "scripts" | "all";

class Echo implements Hook {
  mode: EchoMode = "off";
  prefix = "+ ";
  /** For each script and function that has run since `echo on`, innermost last, the first line that is not printed yet. */
  private cursors: (number | undefined)[] = [];

  constructor(private readonly runtime: Runtime) {}

  setMode(mode: EchoMode): void {
    // Printing starts with the statement that is running.
    if (this.mode === "off") this.cursors = [this.runtime.workspace.line];
    this.mode = mode;
    this.runtime.setHook(this, mode !== "off");
  }

  beforeStatement(statement: Statement, repeats: boolean): void {
    // Each pass of a loop prints the lines below its head again.
    if (repeats) this.moveTo(statement.line + 1);
    else this.printThrough(statement.line);
  }

  enter(): void {
    this.cursors.push(this.runtime.workspace.isInScript ? 1 : undefined);
  }

  leave(finished: boolean): void {
    if (finished && this.runtime.workspace.isInScript) this.printThrough(Infinity);
    this.cursors.pop();
  }

  private moveTo(line: number): void {
    this.cursors[Math.max(this.cursors.length - 1, 0)] = line;
  }

  private printThrough(last: number): void {
    const { workspace, output } = this.runtime;
    if (this.mode === "scripts" && !workspace.isInScript) return;
    // A function is printed from its first statement on. A script that was running before `echo on` stays silent.
    const first = this.cursors.at(-1) ?? (workspace.isInScript ? 0 : last);
    if (first < 1 || first > last || workspace.unit.text === "") return;
    const lines = workspace.unit.text.split("\n").slice(first - 1, last);
    output.write(lines.map((line) => `${this.prefix}${line}\n`).join(""));
    this.moveTo(last + 1);
  }
}

export const ECHO = stateKey((runtime) => new Echo(runtime));

/** `echo on`: a script's lines are printed as it reaches them. Only code that may need this is prepared for it. */
import type { Block, ConditionalLoop, ForStatement } from "../../grammar/tree.js";
import { type Frame, unpackPosition } from "./frame.js";
import type { Execute, Preparer } from "./prepare/preparer.js";
import { type Runtime, stateKey } from "./contracts/runtime.js";

class Echo {
  mode: "off" | "scripts" | "all" = "off";
  prefix = "+ ";
  /** The first line not yet printed, for each run of a script or function. */
  private readonly cursors = new WeakMap<object, number>();

  constructor(private readonly runtime: Runtime) {}

  /** Printing starts with the statement that is running. */
  startAt(frame: Frame): void {
    this.moveTo(frame, unpackPosition(frame.position).line);
  }

  moveTo(frame: Frame, line: number): void {
    this.cursors.set(frame.script ?? frame, line);
  }

  printThrough(frame: Frame, last: number): void {
    if (this.mode === "off" || (this.mode === "scripts" && frame.script === null)) return;
    const first = this.cursors.get(frame.script ?? frame) ?? (frame.script === null ? last : 0);
    if (first < 1 || first > last) return;
    const lines = frame.running.unit.text.split("\n").slice(first - 1, last);
    this.runtime.output.write(lines.map((line) => `${this.prefix}${line}\n`).join(""));
    this.moveTo(frame, last + 1);
  }
}

export const ECHO = stateKey((runtime) => new Echo(runtime));

export function mayEcho({ interpreter, unit, tracksPositions }: Preparer): boolean {
  return tracksPositions && (unit.mentionsEcho || interpreter.state(ECHO).mode !== "off");
}

export function echoing(block: Block, statements: readonly Execute[], { interpreter }: Preparer): Execute[] {
  const echo = interpreter.state(ECHO);
  return statements.map((statement, i) => (frame) => {
    echo.printThrough(frame, block[i].line);
    return statement(frame);
  });
}

/** Each pass of a loop prints the lines below its head again. */
export function prepareLoopBody(loop: ForStatement | ConditionalLoop, preparer: Preparer): Execute {
  const body = preparer.block(loop.body);
  if (!mayEcho(preparer)) return body;
  const echo = preparer.interpreter.state(ECHO);
  return (frame) => {
    echo.moveTo(frame, loop.line + 1);
    const status = body(frame);
    // Octave goes back for each test of the condition, the last one too.
    if (loop.type === "while") echo.moveTo(frame, loop.line + 1);
    return status;
  };
}

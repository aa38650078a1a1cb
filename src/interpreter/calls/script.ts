import type { Program } from "../../../grammar/tree.js";
import { type Value, fail } from "../../values/index.js";
import type { Script, SourceUnit } from "../contracts/functions.js";
import type { Execute } from "./code.js";
import { type Routine, Scope } from "./frame.js";
import type { Machine } from "./machine.js";

/** Statements that run among the variables of whoever starts them. */
export class ScriptFile implements Script, Routine {
  readonly kind = "script";
  readonly scope = new Scope();
  /** Each routine that runs the script numbers the variables in its own way. */
  private readonly prepared = new WeakMap<Routine, Execute>();

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    readonly unit: SourceUnit,
    readonly name: string,
  ) {}

  call(args: readonly Value[], nargout: number): void {
    if (args.length > 0 || nargout > 0) fail(`invalid call to script ${this.unit.file}`);
    const { machine } = this;
    const { frame } = machine;
    const { script: outer, position: resume } = frame;
    let finished = false;
    machine.descend();
    frame.script = { routine: this, resume, outer };
    try {
      machine.hook?.enter?.();
      this.bodyFor(frame.routine)(frame);
      finished = true;
      machine.hook?.leave?.(true);
    } catch (thrown) {
      throw machine.failure(thrown, frame);
    } finally {
      if (!finished) machine.hook?.leave?.(false);
      frame.script = outer;
      frame.position = resume;
      machine.depth--;
    }
  }

  private bodyFor(routine: Routine): Execute {
    let body = this.prepared.get(routine);
    if (body === undefined) {
      body = this.machine.walk({ routine, unit: this.unit, origin: "script" }).block(this.program.statements);
      this.prepared.set(routine, body);
    }
    return body;
  }
}

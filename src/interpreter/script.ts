import type { Program } from "../../grammar/tree.js";
import { ECHO } from "./echo.js";
import { located } from "./failures.js";
import { type Frame, type Routine, Scope } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import type { Execute } from "./prepare/preparer.js";
import type { SourceUnit } from "./source.js";

/** Statements that run among the variables of whoever starts them. */
export class Script implements Routine {
  readonly kind = "script";
  readonly role = "script";
  readonly scope = new Scope();
  private readonly prepared = new WeakMap<Scope, Execute>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly program: Program,
    readonly unit: SourceUnit,
    readonly name: string,
  ) {}

  run(frame: Frame): void {
    const { interpreter } = this;
    const { scope } = frame.routine;
    const outer = frame.script;
    const echo = interpreter.state(ECHO);
    interpreter.descend();
    frame.script = { routine: this, resume: frame.position, outer };
    const { resume } = frame.script;
    try {
      let body = this.prepared.get(scope);
      if (body === undefined || echo.mode !== "off")
        this.prepared.set(scope, (body = interpreter.preparer(scope, this.unit).block(this.program.statements)));
      frame.fitScope();
      if (echo.mode !== "off") echo.moveTo(frame, 1);
      body(frame);
      echo.printThrough(frame, Infinity);
    } catch (thrown) {
      throw located(thrown, frame);
    } finally {
      frame.script = outer;
      frame.position = resume;
      interpreter.depth--;
    }
  }
}

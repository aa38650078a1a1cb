import type { Program } from "../../grammar/tree.js";
import { fail } from "../values/index.js";
import type { Result } from "./contracts/builtin.js";
import type { Frame, Scope } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { RETURN } from "./prepare/preparer.js";
import { parseSource, withUnixLines } from "./source.js";

type Prepared = (frame: Frame, nargout: number) => Result;

// A loop often evaluates the same few texts. Beyond this many, the cache starts afresh.
const CACHED_TEXTS = 256;

/** Runs text among a frame's variables, as `eval` does. */
export class Evaluator {
  /** An evaluated `return` is on its way to the statement that called `eval`. */
  returning = false;
  private readonly cache = new WeakMap<Scope, Map<string, Prepared>>();

  constructor(private readonly interpreter: Interpreter) {}

  evaluate(code: string, nargout: number, frame: Frame): Result {
    const { interpreter } = this;
    const { scope } = frame.routine;
    let known = this.cache.get(scope);
    if (known === undefined || known.size >= CACHED_TEXTS) this.cache.set(scope, (known = new Map<string, Prepared>()));
    const key = `${nargout > 0}${code}`;
    let run = known.get(key);
    if (run === undefined) known.set(key, (run = this.prepare(parseSource(withUnixLines(code)), nargout > 0, frame)));
    const { position, end } = frame;
    frame.fitScope();
    interpreter.descend();
    try {
      return run(frame, nargout);
    } finally {
      interpreter.depth--;
      frame.position = position;
      frame.end = end;
    }
  }

  private prepare({ statements }: Program, forValue: boolean, frame: Frame): Prepared {
    const preparer = this.interpreter.preparer(frame.routine.scope, frame.running.unit, frame.routine, false);
    const [first] = statements;
    if (!forValue || first === undefined) {
      const body = preparer.block(statements);
      return (running) => void (this.returning = body(running) === RETURN);
    }
    if (statements.length > 1 || first.type !== "expression") fail("eval: invalid use of statement list");
    const list = preparer.list(first.expression);
    return (running, nargout) => list(running, nargout, null);
  }
}

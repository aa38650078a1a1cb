/** Runs text among the current frame's variables, as `eval` does. */
import type { Program } from "../../../grammar/tree.js";
import { fail } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import { parseSource, withUnixLines } from "../source.js";
import { type EvaluateOutputs, RETURN } from "./code.js";
import type { Frame, Routine } from "./frame.js";
import type { Machine } from "./machine.js";

// A loop often evaluates the same few texts. Beyond this many, the cache starts afresh.
const CACHED_TEXTS = 256;

export class Evaluator {
  private readonly cache = new WeakMap<Routine, Map<string, EvaluateOutputs>>();

  constructor(private readonly machine: Machine) {}

  evaluate(code: string, nargout: number): Result {
    const { machine } = this;
    const { frame } = machine;
    const { routine, position, indexed, subscript } = frame;
    let known = this.cache.get(routine);
    if (known === undefined || known.size >= CACHED_TEXTS)
      this.cache.set(routine, (known = new Map<string, EvaluateOutputs>()));
    const key = `${nargout > 0}${code}`;
    let run = known.get(key);
    if (run === undefined) known.set(key, (run = this.prepare(parseSource(withUnixLines(code)), nargout > 0, frame)));
    machine.descend();
    try {
      return run(frame, nargout, null);
    } finally {
      machine.depth--;
      frame.position = position;
      frame.indexed = indexed;
      frame.subscript = subscript;
    }
  }

  private prepare({ statements }: Program, forValue: boolean, { routine, running }: Frame): EvaluateOutputs {
    const { machine } = this;
    const walk = machine.walk({ routine, unit: running.unit, origin: "text" });
    const [first] = statements;
    if (!forValue || first === undefined) {
      const body = walk.block(statements);
      return (frame) => void (machine.evalReturned = body(frame) === RETURN);
    }
    if (statements.length > 1 || first.type !== "expression") fail("eval: invalid use of statement list");
    return walk.outputs(first.expression);
  }
}

/** Many calls of one anonymous function, as `cellfun` makes. Like the passes of a loop, they share one check of what it has captured. */
import { NumArray, type Value, discard } from "../../values/index.js";
import type { Closure } from "../anonymous-function.js";
import { Frame } from "../frame.js";
import type { DirectCall } from "../runtime.js";
import { asValue } from "./line-arithmetic.js";
import { Registers } from "./registers.js";
import { Trees } from "./trees.js";
import type { Unroller } from "./unroller.js";
import type { Operand } from "./variables.js";

/** How far the calls that no tree takes may outnumber the others. */
const LEEWAY = 200;

/** `ordinary` makes the calls to which no tree applies. */
export function unrolledCalls(closure: Closure, inputs: number, ordinary: DirectCall): DirectCall {
  const { code } = closure;
  const registers = new Registers();
  // Trees only read it, so it never has to run.
  const frame = (registers.frame = new Frame(code, closure.newSlots(), null, inputs, 1, null));
  const unroll = (unroller: Unroller): Operand => asValue(unroller.builder, unroller.operand(code.definition.body));
  const trees = new Trees<Operand | null>(code.preparer, registers, unroll, null);
  const [first, second] = [registers.at(0), registers.at(1)];
  let score = 0;
  return (x, y) => {
    if (score < -LEEWAY) return ordinary(x, y);
    frame.slots[0] = x;
    if (y !== undefined) frame.slots[1] = y;
    if (!first.reload(x) || (y !== undefined && !second.reload(y))) registers.frame = registers.release();
    if (!trees.walk()) {
      score = trees.isHopeless ? -2 * LEEWAY : score - 1;
      return registers.outside(() => ordinary(x, y));
    }
    score++;
    code.interpreter.spend(1);
    const result = (trees.result as Operand).toValue();
    useUp(x);
    useUp(y);
    return result;
  };
}

function useUp(argument: Value | undefined): void {
  if (argument instanceof NumArray) discard(argument);
}

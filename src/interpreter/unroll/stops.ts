/** The walk through the body of an unrolled loop, from one statement or test to the next. */
import { NORMAL, type Status } from "../prepare/preparer.js";
import type { Registers } from "./registers.js";
import { type Stop, workOut } from "./terms.js";

/** Goes on from a stop at which `workOut` has halted. */
function walkOn(halt: Stop, registers: Registers): Status {
  for (let stop: Stop | null = halt; stop !== null;) {
    const outcome = stop.otherwise();
    if (typeof outcome === "number" && outcome !== NORMAL) return outcome;
    stop = workOut(outcome === false ? stop.nextIfFalse : stop.next, registers);
  }
  return NORMAL;
}

export function walkStops(first: Stop | null, registers: Registers): Status {
  const halt = workOut(first, registers);
  return halt === null ? NORMAL : walkOn(halt, registers);
}

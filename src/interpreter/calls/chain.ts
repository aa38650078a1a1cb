/** A chain of subscripts such as `(1).b{2}`, in the form in which the dispatcher receives it. */
import { IndexError, soleValue } from "../../operations/index.js";
import { cellRow, fail, makeText, share, type Step, type Struct, structArray, type Value } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import type { CallShape } from "../contracts/functions.js";
import type { Frame, Indexed } from "./frame.js";

/** One subscript that is not evaluated yet. It waits for the value that it applies to, which `end` asks about. */
export interface Link {
  readonly kind: Step["kind"];
  /** The name of the field, where it is written out, and otherwise null. */
  readonly field: string | null;
  /** How the arguments were written, in case they turn out to be those of a call. */
  readonly shape: CallShape | null;
  /** Without `indexed`, as among the arguments of a function, `end` keeps the meaning that it has outside. */
  evaluate(frame: Frame, indexed: Indexed | undefined): Step;
}

export interface Chain {
  readonly links: readonly Link[];
  /** The variable that the chain starts at, which errors name, or "". */
  readonly variable: string;
}

/** A chain whose subscripts are evaluated already. */
export function chainOf(steps: readonly Step[], variable = ""): Chain {
  const links = steps.map((step): Link => {
    const field = step.kind === "field" ? step.name : null;
    return { kind: step.kind, field, shape: null, evaluate: () => step };
  });
  return { links, variable };
}

/** The shape of a call that also knows which of its outputs are ignored. */
export function withIgnored(shape: CallShape | null, ignored: readonly number[] | null): CallShape | null {
  return ignored === null ? shape : { written: shape?.written ?? null, ignored };
}

const STEP_TYPES = { paren: makeText("()"), brace: makeText("{}"), field: makeText(".") };

/** Subscripts as the methods `subsref` and `subsasgn` receive them. */
export function stepsAsStruct(steps: readonly Step[]): Struct {
  const records = steps.map((step) => ({
    type: STEP_TYPES[step.kind],
    subs: step.kind === "field" ? makeText(step.name) : cellRow(step.args.map(share)),
  }));
  return structArray([1, steps.length], ["type", "subs"], records);
}

/** The one value that a further subscript applies to. */
export function soleResult(result: Result): Value {
  if (result === undefined) fail("indexing undefined value");
  return Array.isArray(result) ? soleValue(result) : (result as Value);
}

/** Has an error about a bad subscript name the variable that was indexed. */
export function blamed(error: unknown, variable: string): unknown {
  if (error instanceof IndexError && variable !== "") error.blame(variable);
  return error;
}

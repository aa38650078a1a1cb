/** Prepared code, and all that calls need to know of the walk that prepares it. */
import type { Block, Expression } from "../../../grammar/tree.js";
import type { Value } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import type { SourceUnit } from "../contracts/functions.js";
import type { Frame, Routine } from "./frame.js";

// How a statement ended. Jumps are values and not exceptions, since loops end passes with them.
export const NORMAL = 0;
export const BREAK = 1;
export const CONTINUE = 2;
export const RETURN = 3;
export type Status = typeof NORMAL | typeof BREAK | typeof CONTINUE | typeof RETURN;

export type Execute = (frame: Frame) => Status;
export type Evaluate = (frame: Frame) => Value;
/** Evaluates for any number of outputs. `ignored` lists those that go to a `~`. */
export type EvaluateOutputs = (frame: Frame, nargout: number, ignored: readonly number[] | null) => Result;

/** Where a piece of code stands. */
export interface Surroundings {
  /** The routine whose variables the code uses. For a script, that is the routine that runs it. */
  readonly routine: Routine;
  readonly unit: SourceUnit;
  /** `text` is the argument of `eval`, whose errors belong to the statement that called it. */
  readonly origin: "function" | "script" | "text";
}

/** The code of a function. The compiled tier replaces `run` once the function is hot. */
export interface Body<Run> {
  run: Run;
}

export interface Walk {
  functionBody(statements: Block): Body<Execute>;
  anonymousBody(node: Expression): Body<EvaluateOutputs>;
  block(statements: Block): Execute;
  /** Prepares an expression for one value. Of a comma-separated list it takes the first. */
  value(node: Expression): Evaluate;
  outputs(node: Expression): EvaluateOutputs;
}

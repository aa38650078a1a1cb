/**
 * What the modules for each kind of node share. Their rules all have one form: a test for the commonest values with
 * the operation written out, and otherwise a call of the function that the walk itself uses. So compiled code never gives
 * up halfway and never runs anything twice. A node without a rule calls its closure.
 *
 * In the generated code, `frame` is the running `Frame` and `slots` are its slots, where all variables stay.
 */
import type { Expression } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { constantOf } from "../walk/literals.js";
import type { Frame } from "../calls/frame.js";
import type { Loop, OnList } from "../walk/preparer.js";
import type { TreeWalk } from "../walk/index.js";
import { type Code, type Source, allOf, js } from "./source.js";

export interface Generator {
  readonly walk: TreeWalk & { isLong(loop: Loop): boolean };
  readonly source: Source;
  /** These two are guesses, which the generated code checks. */
  isVariable(name: string): boolean;
  holdsHandle(name: string): boolean;
  /** What `end` stands for in the subscript that is being generated. */
  end: Code | null;
  expression(node: Expression, onList: OnList): Code;
}

/** A value that the generated code can use several times without evaluating it again. */
export interface Operand {
  readonly name: Code;
  /** The assignments that give `name` its value. */
  readonly setUp: readonly Code[];
  readonly isNumber: boolean;
}

export function held(code: Code, { source }: Generator): Operand {
  const name = source.temporary();
  return { name, setUp: [js`${name} = ${code}`], isNumber: false };
}

export function operandOf(node: Expression, onList: OnList, generator: Generator): Operand {
  const constant = constantOf(withoutParentheses(node), generator.walk.unit);
  if (constant === undefined) return held(generator.expression(node, onList), generator);
  return { name: generator.source.constant(constant), setUp: [], isNumber: typeof constant === "number" };
}

export function namesOf(operands: readonly Operand[]): Code[] {
  return operands.map(({ name }) => name);
}

/** Evaluates the operands in order, and then `result`. */
export function after(operands: readonly Operand[], result: Code): Code {
  return js`(${[...operands.flatMap(({ setUp }) => setUp), result]})`;
}

export function areNumbers(operands: readonly Operand[]): Code {
  return allOf(operands.flatMap(({ name, isNumber }) => (isNumber ? [] : [js`typeof ${name} === "number"`])));
}

/** Calls one of the walk's closures. Most are never needed, so each is prepared at its first call. */
export function closureCall<T>(prepare: () => (frame: Frame) => T, { source }: Generator): Code {
  let closure: ((frame: Frame) => T) | undefined;
  return js`${source.constant((frame: Frame) => (closure ??= prepare())(frame))}(frame)`;
}

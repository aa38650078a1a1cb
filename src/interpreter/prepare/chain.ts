/** The general way to evaluate `name`, `name(...)` and any longer chain, whether it indexes or calls. */
import type { Accessor, Expression, Identifier, Index } from "../../../grammar/tree.js";
import { IndexError, indexParen, indexStep, soleValue } from "../../operations/index.js";
import { FunctionHandle, HostObject, type Step, type Value, fail, share, shareAll } from "../../values/index.js";
import { type Result, methodKey, resultList } from "../contracts/builtin.js";
import { FunctionReference, callBuiltin, callHandle, callTarget } from "../calls.js";
import type { CallShape, Frame } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import { UndefinedError, refuseIfCore } from "../suggestions.js";
import { type EvaluateStep, prepareStep } from "./arguments.js";
import { type Evaluate, type Preparer, isList, slotOf } from "./preparer.js";

const NO_SHAPE: CallShape = { written: [], ignored: null };

export function blamed(error: unknown, variable: string): unknown {
  if (error instanceof IndexError && variable !== "") error.blame(variable);
  return error;
}

export class Chain {
  /** Of the variable that the chain may start with, or -1 if it starts with another expression. */
  readonly slot: number;
  readonly reference: FunctionReference;
  readonly accessors: readonly Accessor[];
  readonly interpreter: Interpreter;
  /** How the first step was written. */
  readonly shape: CallShape;
  private readonly base: Expression;
  private readonly name: string;
  private readonly evaluateBase: Evaluate | null;
  private readonly shapes: readonly CallShape[];
  private readonly isCommand: boolean;
  // Prepared on first use, since a fast path may evaluate the arguments itself.
  private readonly steps: (EvaluateStep | undefined)[] = [];
  private readonly qualified: FunctionReference[] = [];

  constructor(
    node: Identifier | Index,
    private readonly preparer: Preparer,
  ) {
    this.interpreter = preparer.interpreter;
    this.base = node.type === "index" ? node.base : node;
    this.accessors = node.type === "index" ? node.accessors : [];
    this.isCommand = node.type === "index" && node.command;
    this.name = this.base.type === "identifier" ? this.base.name : "";
    this.slot = slotOf(this.base, preparer);
    this.evaluateBase = this.slot < 0 ? preparer.expression(this.base, soleValue) : null;
    this.reference = new FunctionReference(this.interpreter, this.name, preparer.unit);
    this.shapes = this.accessors.map((accessor) =>
      accessor.kind === "paren" ? { written: accessor.args, ignored: null } : NO_SHAPE,
    );
    this.shape = this.shapes[0] ?? NO_SHAPE;
  }

  /** Prepares the steps from `first` on. The caller evaluates those before it. */
  withSteps(first: number): this {
    for (let i = first; i < this.accessors.length; i++) this.steps[i] = prepareStep(this.accessors[i], this.preparer);
    return this;
  }

  /** For a fast path that has prepared the first step's subscripts, since preparing them twice is exponential in their depth. */
  withFirstStep(step: EvaluateStep): this {
    this.steps[0] = step;
    return this.withSteps(1);
  }

  evaluate(frame: Frame, nargout: number, ignored: readonly number[] | null): Result {
    if (this.evaluateBase !== null) return this.follow(frame, this.evaluateBase(frame), 0, nargout, ignored, "");
    const variable = frame.peek(this.slot);
    if (variable === undefined) return this.callByName(frame, nargout, ignored);
    if (this.isCommand) fail(`${this.name}: invalid use of symbol as both variable and command`);
    return this.lent(frame, this.follow(frame, variable, 0, nargout, ignored, this.name));
  }

  /** The one step of `name(args)` or `name{args}`, with `subject` and `args` evaluated already. */
  finish(frame: Frame, subject: Value | undefined, args: Value[]): Result {
    if (subject === undefined) return this.call(frame, this.reference, args, 1, this.shape);
    if (subject instanceof FunctionHandle) return callHandle(this.interpreter, subject, args, 1, this.shape);
    if (subject instanceof HostObject) shareAll(args);
    try {
      return subject instanceof HostObject ? subject.index({ kind: "paren", args }, 1) : indexParen(subject, args);
    } catch (error) {
      throw blamed(error, this.name);
    }
  }

  /** Applies the accessors from `first` on to `start`. `evaluated` is the first of them, if the caller has got that far. */
  follow(
    frame: Frame,
    start: Value,
    first: number,
    nargout: number,
    ignored: readonly number[] | null,
    blame: string,
    evaluated?: Step,
  ): Result {
    const count = this.accessors.length;
    let result: Result = start;
    for (let i = first; i < count; i++) {
      const subject = this.subjectOf(result);
      const step = i === first && evaluated ? evaluated : this.step(i, frame, subject);
      if (subject instanceof HostObject && step.kind !== "field") shareAll(step.args);
      const method =
        subject instanceof HostObject && step.kind === "field"
          ? this.interpreter.functions.builtin(methodKey(subject.className, step.name))
          : undefined;
      if (method !== undefined) {
        const args = this.accessors[i + 1]?.kind === "paren" ? this.argumentsAt(++i, frame) : [];
        result = callBuiltin(this.interpreter, method, [subject, ...args], i === count - 1 ? nargout : 1, null);
      } else {
        result = this.apply(subject, step, i, i === count - 1 ? nargout : 1, ignored, blame);
      }
    }
    return result;
  }

  /** One evaluated step. */
  apply(
    subject: Value,
    step: Step,
    i: number,
    nargout: number,
    ignored: readonly number[] | null,
    blame: string,
  ): Result {
    if (subject instanceof FunctionHandle && step.kind === "paren") {
      return callHandle(this.interpreter, subject, step.args as Value[], nargout, this.shapeAt(i, ignored));
    }
    try {
      return indexStep(subject, step, nargout);
    } catch (error) {
      throw blamed(error, blame);
    }
  }

  subjectOf(result: Result): Value {
    if (result === undefined) fail("indexing undefined value");
    return isList(result) ? soleValue(result) : result;
  }

  /** A part of a global cannot be lent out either; see `Frame.read`. */
  lent(frame: Frame, result: Result): Result {
    if (frame.slots[this.slot] !== undefined || result === undefined) return result;
    if (isList(result)) shareAll(result);
    else share(result);
    return result;
  }

  step(i: number, frame: Frame, subject: Value | undefined): Step {
    return (this.steps[i] as EvaluateStep)(frame, subject);
  }

  private argumentsAt(i: number, frame: Frame): Value[] {
    return (this.step(i, frame, undefined) as Step & { args: Value[] }).args;
  }

  private shapeAt(i: number, ignored: readonly number[] | null): CallShape {
    const shape = this.shapes[i] ?? NO_SHAPE;
    return ignored === null ? shape : { written: shape.written, ignored };
  }

  private callByName(frame: Frame, nargout: number, ignored: readonly number[] | null): Result {
    const { accessors } = this;
    const fields = accessors[0]?.kind === "field" && this.reference.resolve() === undefined ? this.packageDepth() : 0;
    const hasArguments = accessors[fields]?.kind === "paren";
    const used = fields + (hasArguments ? 1 : 0);
    const isLast = used === accessors.length;
    const reference = fields === 0 ? this.reference : this.qualified[fields - 1];
    const args = hasArguments ? this.argumentsAt(fields, frame) : [];
    const result = this.call(
      frame,
      reference,
      args,
      isLast ? nargout : 1,
      this.shapeAt(fields, isLast ? ignored : null),
    );
    return isLast ? result : this.follow(frame, this.subjectOf(resultList(result)[0]), used, nargout, ignored, "");
  }

  /** How many fields belong to the function's name, as one does in `containers.Map`. */
  private packageDepth(): number {
    let { name } = this;
    for (const [i, accessor] of this.accessors.entries()) {
      if (accessor.kind !== "field") break;
      name += `.${accessor.name}`;
      this.qualified[i] ??= new FunctionReference(this.interpreter, name, this.preparer.unit);
      if (this.qualified[i].resolve() !== undefined) return i + 1;
    }
    return 0;
  }

  private call(frame: Frame, reference: FunctionReference, args: Value[], nargout: number, shape: CallShape): Result {
    const target = reference.targetFor(args);
    if (target !== undefined) return callTarget(this.interpreter, target, args, nargout, shape);
    refuseIfCore(this.name);
    throw new UndefinedError(this.name, this.base, this.interpreter.workspaceOf(frame).names());
  }
}

/** The general way to write to the left-hand side of an assignment. */
import type { Identifier, Index } from "../../../grammar/tree.js";
import {
  type Source,
  DELETE,
  assignThrough,
  indexStep,
  quickAssign,
  quickStep,
  soleValue,
} from "../../operations/index.js";
import { type Step, type Value, fail, share } from "../../values/index.js";
import type { Frame } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import { type EvaluateStep, prepareStep, stepUsesEnd } from "./arguments.js";
import { blamed } from "./chain.js";
import type { Preparer } from "./preparer.js";

const NO_STEPS: readonly Step[] = [];

/** A variable, or a part of one. Its subscripts are evaluated once, and then serve for reading and for writing. */
export class Place {
  readonly name: string;
  readonly slot: number;
  private readonly interpreter: Interpreter;
  private readonly prepared: readonly EvaluateStep[];
  private readonly needsSubject: readonly boolean[];

  constructor(node: Identifier | Index, preparer: Preparer, preparesSteps = true) {
    const accessors = node.type === "index" && preparesSteps ? node.accessors : [];
    this.name = ((node.type === "index" ? node.base : node) as Identifier).name;
    this.slot = preparer.scope.slotOf(this.name);
    this.interpreter = preparer.interpreter;
    this.prepared = accessors.map((accessor) => prepareStep(accessor, preparer));
    this.needsSubject = accessors.map(stepUsesEnd);
  }

  steps(frame: Frame): readonly Step[] {
    if (this.prepared.length === 0) return NO_STEPS;
    const steps: Step[] = [];
    for (let i = 0; i < this.prepared.length; i++) {
      steps.push(this.prepared[i](frame, this.needsSubject[i] ? this.read(frame, steps) : undefined));
    }
    return steps;
  }

  /** Undefined if the variable is. */
  read(frame: Frame, steps: readonly Step[]): Value | undefined {
    let value = frame.peek(this.slot);
    try {
      for (let i = 0; i < steps.length && value !== undefined; i++)
        value =
          (this.interpreter.fastPaths ? quickStep(value, steps[i]) : undefined) ??
          soleValue(indexStep(value, steps[i]));
    } catch (error) {
      throw blamed(error, this.name);
    }
    return value;
  }

  /** For `+=` and its kin. */
  readExisting(frame: Frame, steps: readonly Step[], operation: string): Value {
    const shown = steps.length === 0 ? "A" : "A(index)";
    return (
      this.read(frame, steps) ??
      fail(
        operation === "="
          ? `in computed assignment ${shown} OP= X, A must be defined first`
          : `in x${operation} or ${operation}x, x must be defined first`,
      )
    );
  }

  write(frame: Frame, steps: readonly Step[], source: Source): void {
    const { slot, interpreter } = this;
    if (steps.length === 0) return frame.store(slot, share(source as Value));
    const old = frame.peek(slot);
    const owner = frame.boxAt(slot) ?? frame;
    if (!interpreter.fastPaths && old !== undefined) share(old);
    // A value that is overwritten may be an onCleanup object, which `store` looks out for.
    const isQuick = source !== DELETE && !Array.isArray(source) && !frame.rarities?.onRelease;
    if (isQuick && quickAssign(old, steps, source, owner)) return;
    try {
      frame.store(slot, assignThrough(old, steps, source, owner, interpreter));
    } catch (error) {
      throw blamed(error, this.name);
    }
  }

  show(frame: Frame): void {
    const value = frame.peek(this.slot);
    if (value !== undefined) this.interpreter.show(this.name, value);
  }
}

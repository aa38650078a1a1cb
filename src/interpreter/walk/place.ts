import type { Identifier, Index } from "../../../grammar/tree.js";
import { IndexError, type Source } from "../../operations/index.js";
import { NumArray, OctaveError, type Step, type Value, discard, share } from "../../values/index.js";
import { blamed, type Link, soleResult } from "../calls/chain.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import type { Frame } from "../calls/frame.js";
import type { Preparer } from "./preparer.js";
import { prepareLink } from "./subscripts.js";

const NO_STEPS: readonly Step[] = [];

/** The left side of an assignment: a variable, or a part of one. Its subscripts are evaluated once, to read and to write. */
export class Place {
  readonly name: string;
  readonly slot: number;
  private readonly links: readonly Link[];
  private readonly dispatcher: Dispatcher;

  constructor(node: Identifier | Index, preparer: Preparer) {
    this.name = ((node.type === "index" ? node.base : node) as Identifier).name;
    this.slot = preparer.scope.slotOf(this.name);
    this.links = node.type === "index" ? node.accessors.map((accessor) => prepareLink(accessor, preparer)) : [];
    this.dispatcher = preparer.dispatcher;
  }

  /** Evaluates the subscripts. The part that one applies to may not exist yet, so it is read only if `end` asks about it. */
  steps(frame: Frame): readonly Step[] {
    if (this.links.length === 0) return NO_STEPS;
    const steps: Step[] = [];
    const start = frame.peek(this.slot);
    const indexed = (): Value | undefined => this.partForEnd(start, steps);
    for (let i = 0; i < this.links.length; i++) steps.push(this.links[i].evaluate(frame, indexed));
    return steps;
  }

  partForEnd(start: Value | undefined, steps: readonly Step[]): Value | undefined {
    try {
      return start === undefined || steps.length === 0 ? start : soleResult(this.dispatcher.subscript(start, steps, 1));
    } catch (error) {
      throw error instanceof IndexError ? new OctaveError("error evaluating partial expression for END") : error;
    }
  }

  /** The value that the steps lead to, or undefined if the variable is. */
  read(frame: Frame, steps: readonly Step[]): Value | undefined {
    const value = frame.peek(this.slot);
    if (value === undefined || steps.length === 0) return value;
    return soleResult(this.dispatcher.subscript(value, steps, 1, this.name));
  }

  write(frame: Frame, steps: readonly Step[], source: Source): void {
    const { slot } = this;
    if (steps.length === 0) return frame.assign(slot, source as Value);
    try {
      frame.store(slot, this.dispatcher.assign(frame.peek(slot), steps, source, frame.boxAt(slot) ?? frame));
    } catch (error) {
      throw blamed(error, this.name);
    }
    // A temporary array whose elements were copied can serve again. One that went in whole has been shared.
    if (source instanceof NumArray) discard(source);
  }

  /** Keeps the variable's present value from being written in place, for the sake of operands that are looking at it. */
  protect(frame: Frame): void {
    const value = frame.peek(this.slot);
    if (value !== undefined) share(value);
  }

  show(frame: Frame): void {
    const value = frame.peek(this.slot);
    if (value !== undefined) this.dispatcher.display(this.name, value);
  }
}

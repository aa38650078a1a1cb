import type { Expression } from "../../../grammar/tree.js";
import type { Value } from "../../values/index.js";
import type { Frame } from "../frame.js";
import { type Argument, prepareArgument } from "./arguments.js";
import { constantOf } from "./literals.js";
import { type List, type Preparer, slotOf } from "./preparer.js";

/** An operand or a subscript on a fast path. Most are a variable or a constant, which need no call of a closure. */
export class Operand {
  private readonly slot: number;
  private readonly constant: Value | undefined;
  private readonly evaluate: Argument;

  /** For `nodes[place]`. */
  constructor(
    nodes: readonly Expression[],
    place: number,
    preparer: Preparer,
    evaluate = prepareArgument(nodes, place, preparer),
  ) {
    const node = nodes[place];
    this.constant = constantOf(node, preparer);
    this.slot = this.constant === undefined ? slotOf(node, preparer) : -1;
    this.evaluate = evaluate;
  }

  of(frame: Frame): Value | List {
    return this.within(frame, undefined);
  }

  /** As a subscript of `subject`. */
  within(frame: Frame, subject: Value | undefined): Value | List {
    return (this.slot >= 0 ? frame.slots[this.slot] : this.constant) ?? this.evaluate(frame, subject);
  }
}

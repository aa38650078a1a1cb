/** The parts of a chain such as `a(1).b{2}`: lists of arguments, field names, and `end`. */
import type { Accessor, Expression } from "../../../grammar/tree.js";
import { usesEnd } from "../../../grammar/walk.js";
import { EMPTY, fail, isText, type Step, type Value } from "../../values/index.js";
import type { Link } from "../calls/chain.js";
import type { Evaluate } from "../calls/code.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import type { Frame, Indexed, SubscriptPlace } from "../calls/frame.js";
import type { CallShape } from "../contracts/functions.js";
import { type List, type Preparer, splice, type Spread, startingWith } from "./preparer.js";

/** Expressions that are evaluated from left to right into one list: arguments, or a row between brackets. */
export class ExpressionList {
  private readonly items: readonly Spread[];
  /** For each item that has `end` in it, its place in the list. */
  private readonly places: readonly (SubscriptPlace | null)[];

  constructor(nodes: readonly Expression[], preparer: Preparer) {
    this.items = nodes.map((node) => preparer.spread(node));
    this.places = nodes.map((node, place) => (usesEnd(node) ? { place, count: nodes.length } : null));
  }

  /** `indexed` is the value that the items are subscripts of, if they are. */
  values(frame: Frame, indexed: Indexed | undefined): Value[] {
    const count = this.items.length;
    if (count === 0) return [];
    const first = this.item(0, frame, indexed);
    if (count === 1) return startingWith(first, [EMPTY]);
    if (count === 2) return startingWith(first, [EMPTY, this.item(1, frame, indexed)]);
    const values = startingWith(first, [EMPTY]);
    for (let i = 1; i < count; i++) splice(values, this.item(i, frame, indexed));
    return values;
  }

  private item(i: number, frame: Frame, indexed: Indexed | undefined): Value | List {
    const place = this.places[i];
    if (place === null || indexed === undefined) return this.items[i](frame);
    const { indexed: outerIndexed, subscript: outerPlace } = frame;
    frame.indexed = indexed;
    frame.subscript = place;
    const item = this.items[i](frame);
    frame.indexed = outerIndexed;
    frame.subscript = outerPlace;
    return item;
  }
}

/** `(args)` or `{args}`. */
export class ArgumentLink extends ExpressionList implements Link {
  readonly field = null;
  readonly shape: CallShape;

  constructor(
    readonly kind: "paren" | "brace",
    nodes: readonly Expression[],
    preparer: Preparer,
  ) {
    super(nodes, preparer);
    this.shape = { written: nodes, ignored: null };
  }

  evaluate(frame: Frame, indexed: Indexed | undefined): Step {
    return { kind: this.kind, args: this.values(frame, indexed) };
  }
}

/** `.name`, or `.(name)` with the name as an expression. */
class FieldLink implements Link {
  readonly kind = "field";
  readonly field: string | null;
  readonly shape = null;

  constructor(private readonly name: (Step & { kind: "field" }) | Evaluate) {
    this.field = typeof name === "function" ? null : name.name;
  }

  evaluate(frame: Frame): Step {
    return typeof this.name === "function" ? dynamicField(this.name(frame)) : this.name;
  }
}

export function dynamicField(name: Value): Step {
  return isText(name) ? { kind: "field", name: name.text } : fail("dynamic structure field names must be strings");
}

export function prepareLink(accessor: Accessor, preparer: Preparer): Link {
  if (accessor.kind === "field") return new FieldLink(accessor);
  if (accessor.kind === "dynamic") return new FieldLink(preparer.value(accessor.name));
  return new ArgumentLink(accessor.kind, accessor.args, preparer);
}

/** `end` stands for the last position of the innermost subscript around it. */
export function prepareEnd({ dispatcher }: Preparer): Evaluate {
  return ({ indexed, subscript }) => endIn(typeof indexed === "function" ? indexed() : indexed, subscript, dispatcher);
}

export function endIn(value: Value | undefined, subscript: SubscriptPlace | null, dispatcher: Dispatcher): Value {
  if (value === undefined || subscript === null) fail("invalid use of 'end': may only be used to index existing value");
  return dispatcher.end(value, subscript.place, subscript.count);
}

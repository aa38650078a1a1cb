/** Fast paths for reading and writing the fields of structs and the items of cells. */
import type { Accessor, Index } from "../../../grammar/tree.js";
import { quickField, quickStep } from "../../operations/index.js";
import { Cell, type Step, Struct, type Value, share } from "../../values/index.js";
import type { Site } from "../unroll/site.js";
import { listOf } from "./arguments.js";
import type { Chain } from "./chain.js";
import { Operand } from "./operand.js";
import { Place } from "./places.js";
import { type Execute, type List, NORMAL, type OnList, type Preparer, type Read, single } from "./preparer.js";

/** `c{k}`, `s(k).name` or `s.name`: one entry of a list that the variable's own container holds. */
class Entry {
  private constructor(
    /** Null for a cell. */
    private readonly field: (Step & { kind: "field" }) | null,
    readonly index: Operand | null,
  ) {}

  /** Null for any other chain. */
  static of(accessors: readonly Accessor[], preparer: Preparer): Entry | null {
    const [first, second] = accessors;
    if (first.kind === "field") return accessors.length === 1 ? new Entry(first, null) : null;
    if (first.kind === "dynamic" || first.args.length !== 1) return null;
    const field = first.kind === "paren" && accessors.length === 2 && second.kind === "field" ? second : null;
    const isItem = first.kind === "brace" && accessors.length === 1;
    return isItem || field !== null ? new Entry(field, new Operand(first.args, 0, preparer)) : null;
  }

  /** The list, if `container` is of the right kind and `i` selects one entry of it. Without an index, `i` is 1. */
  listIn(container: Value | undefined, i: Value | List): Value[] | undefined {
    const { field } = this;
    let list: Value[] | undefined;
    if (field === null) list = container instanceof Cell ? container.items : undefined;
    else list = container instanceof Struct ? container.fields.get(field.name) : undefined;
    if (list === undefined || typeof i !== "number" || (i | 0) !== i || i < 1 || i > list.length) return undefined;
    return this.index !== null || list.length === 1 ? list : undefined;
  }

  /** For the general way. */
  steps(i: Value | List): Step[] {
    const { field, index } = this;
    if (field === null) return [{ kind: "brace", args: listOf(i) }];
    return index === null ? [field] : [{ kind: "paren", args: listOf(i) }, field];
  }
}

export function readPart<T>(chain: Chain, onList: OnList<T>, preparer: Preparer): Read<T> {
  const entry = Entry.of(chain.accessors, preparer);
  if (entry === null) return readPath(chain, onList, preparer);
  const { index } = entry;
  const { slot } = chain.withFirstStep((frame, subject) => entry.steps(index?.within(frame, subject) ?? 1)[0]);
  const name = preparer.scope.names[slot];
  return (frame) => {
    const container = frame.slots[slot];
    if (container === undefined) return single(chain.evaluate(frame, 1, null), onList);
    const i = index === null ? 1 : index.within(frame, container);
    const list = entry.listIn(container, i);
    if (list !== undefined) return list[(i as number) - 1];
    return single(chain.follow(frame, container, 0, 1, null, name, entry.steps(i)[0]), onList);
  };
}

/** Chains such as `s(k).items{j}(2)`, as far as each step selects one value. */
function readPath<T>(chain: Chain, onList: OnList<T>, preparer: Preparer): Read<T> {
  const { slot, accessors } = chain.withSteps(0);
  const name = preparer.scope.names[slot];
  const fieldsAfter = accessors
    .map((_, i) => accessors[i + 1])
    .map((next) => (next?.kind === "field" ? next.name : null));
  return (frame) => {
    let subject = frame.slots[slot];
    if (subject === undefined) return single(chain.evaluate(frame, 1, null), onList);
    for (let i = 0; i < accessors.length; i++) {
      const step = chain.step(i, frame, subject);
      const field = fieldsAfter[i];
      const takesTwo: boolean = field !== null && step.kind === "paren" && subject instanceof Struct;
      const part: Value | undefined =
        takesTwo && step.kind === "paren"
          ? quickField(subject as Struct, step.args, field as string)
          : quickStep(subject, step);
      if (part === undefined) return single(chain.follow(frame, subject, i, 1, null, name, step), onList);
      subject = part;
      if (takesTwo) i++;
    }
    return subject;
  };
}

export function writePart(target: Index, right: Site, preparer: Preparer): Execute {
  const entry = Entry.of(target.accessors, preparer);
  const place = new Place(target, preparer, entry === null);
  if (entry === null) {
    return (frame) => {
      const value = right.run(frame);
      place.write(frame, place.steps(frame), value);
      return NORMAL;
    };
  }
  const { slot } = place;
  const { index } = entry;
  return (frame) => {
    // Sharing comes first, since a container that goes into itself is then no longer owned.
    const value = share(right.run(frame));
    const i = index === null ? 1 : index.within(frame, frame.peek(slot));
    const container = frame.slots[slot];
    const isOwned = typeof container === "object" && container.owner === frame && frame.rarities === null;
    const list = isOwned ? entry.listIn(container, i) : undefined;
    if (list === undefined) place.write(frame, entry.steps(i), value);
    else list[(i as number) - 1] = value;
    return NORMAL;
  };
}

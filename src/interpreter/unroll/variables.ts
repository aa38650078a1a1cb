/** What an unrolled tree assumes of the variables that it reads, and the check of that before each walk. */
import { FunctionHandle, Struct, type Value } from "../../values/index.js";
import { type AnonymousFunction, Closure } from "../anonymous-function.js";
import type { Slots } from "../user-function.js";
import { Kind, Shape, refuse } from "./shapes.js";
import type { Term } from "./terms.js";

export class Assumption {
  /** Set for a real scalar, beside `shape`, since that is the commonest. */
  term: Term | null = null;
  shape: Shape | null = null;
  /** For a handle. */
  code: AnonymousFunction | null = null;
  /** About what a handle has captured, or about the fields of a struct. */
  readonly inner: Assumption[] = [];

  constructor(
    readonly slot: number,
    /** False for the name of a function. */
    readonly isDefined: boolean,
    readonly field = "",
  ) {}

  holdsFor(value: Value | undefined): boolean {
    const { shape, code, inner } = this;
    if (shape !== null) return shape.load(value);
    if (code !== null) {
      const closure = value instanceof FunctionHandle ? value.target : null;
      return closure instanceof Closure && closure.code === code && allHold(inner, closure.slots);
    }
    if (inner.length === 0) return (value !== undefined) === this.isDefined;
    for (let i = 0; i < inner.length; i++) if (!inner[i].holdsFor(fieldOf(value, inner[i].field))) return false;
    return true;
  }
}

function fieldOf(struct: Value | undefined, name: string): Value | undefined {
  return struct instanceof Struct && struct.numel === 1 ? struct.fields.get(name)?.[0] : undefined;
}

/** Also loads the variables into their terms. */
export function allHold(assumptions: readonly Assumption[], slots: Readonly<Slots>): boolean {
  for (let i = 0; i < assumptions.length; i++) {
    const assumption = assumptions[i];
    const { term } = assumption;
    const value = slots[assumption.slot];
    if (term === null) {
      if (!assumption.holdsFor(value)) return false;
    } else if (typeof value === "number" && value === value) term.value = value;
    else return false;
  }
  return true;
}

/** A variable or a field during the unrolling. Each use adds to what is assumed of it. */
export class Variable {
  constructor(
    private readonly assumptions: Assumption[],
    readonly slot: number,
    /** Its value at present. The tree keeps none. */
    readonly sample: Value | undefined,
    /** It is in the running frame, where the walk can read its elements. */
    readonly isLocal: boolean,
    private readonly name = "",
  ) {}

  /** Assumes at least that it stays defined, or undefined. */
  assume(): Assumption {
    const { assumptions, slot, name } = this;
    const known = assumptions.find((other) => other.slot === slot && other.field === name);
    return known ?? assumptions[assumptions.push(new Assumption(slot, this.sample !== undefined, name)) - 1];
  }

  asShape(): Shape {
    const assumption = this.assume();
    const shape = (assumption.shape ??= Shape.like(this.sample));
    if (shape.kind === Kind.Scalar) assumption.term = shape.terms[0];
    return shape;
  }

  field(name: string): Variable {
    return new Variable(this.assume().inner, -1, fieldOf(this.sample, name) ?? refuse(), false, name);
  }

  /** Its code, and the variables that each call starts with. */
  asClosure(): [AnonymousFunction, (slot: number) => Variable] {
    const closure = this.sample instanceof FunctionHandle ? this.sample.target : null;
    if (!(closure instanceof Closure)) refuse();
    const assumption = this.assume();
    assumption.code = closure.code;
    return [closure.code, (slot) => new Variable(assumption.inner, slot, closure.slots[slot], false)];
  }
}

/** A variable stays one for as long as can be, since it may also be a handle, a struct or a long array. */
export type Part = Shape | Variable;

export function shapeOf(part: Part): Shape {
  return part instanceof Variable ? part.asShape() : part;
}

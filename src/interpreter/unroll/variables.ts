/** What an unrolled tree assumes of the variables that it reads, and the check of that before each walk. */
import { FunctionHandle, Struct, type Value } from "../../values/index.js";
import { type AnonymousFunction, Closure } from "../anonymous-function.js";
import type { Slots } from "../user-function.js";
import { Kind, Shape, refuse } from "./shapes.js";
import type { Term } from "./terms.js";

/** The way from a variable to a value within it: the name of a field, or the slot of what a handle has captured. */
type Path = readonly (string | number)[];

export class Assumption {
  /** Set for a real scalar, beside `shape`, since that is the commonest. */
  term: Term | null = null;
  shape: Shape | null = null;
  /** For a handle. */
  code: AnonymousFunction | null = null;

  constructor(
    readonly slot: number,
    readonly path: Path | null,
    /** False for the name of a function. */
    readonly isDefined: boolean,
  ) {}
}

function closureOf(handle: Value | undefined): Closure | null {
  return handle instanceof FunctionHandle && handle.target instanceof Closure ? handle.target : null;
}

function partOf(whole: Value | undefined, step: string | number): Value | undefined {
  if (typeof step === "number") return closureOf(whole)?.slots[step];
  return whole instanceof Struct && whole.numel === 1 ? whole.fields.get(step)?.[0] : undefined;
}

/** Also loads the variables into their terms. A handle comes before what it has captured. */
export function allHold(assumptions: readonly Assumption[], slots: Readonly<Slots>): boolean {
  for (let i = 0; i < assumptions.length; i++) {
    const assumption = assumptions[i];
    const { term, path } = assumption;
    let value = slots[assumption.slot];
    if (path !== null) for (let j = 0; j < path.length; j++) value = partOf(value, path[j]);
    if (term !== null) {
      if (typeof value !== "number" || value !== value) return false;
      term.value = value;
    } else if (assumption.shape !== null) {
      if (!assumption.shape.load(value)) return false;
    } else if (assumption.code !== null) {
      if (closureOf(value)?.code !== assumption.code) return false;
    } else if ((value !== undefined) !== assumption.isDefined) return false;
  }
  return true;
}

/** A variable, or a value within one, during the unrolling. Each use adds to what is assumed of it. */
export class Variable {
  constructor(
    private readonly assumptions: Assumption[],
    readonly slot: number,
    /** Its value at present. The tree keeps none. */
    readonly sample: Value | undefined,
    private readonly path: Path | null = null,
  ) {}

  /** It is in the running frame itself, where the walk can read its elements. */
  get isLocal(): boolean {
    return this.path === null;
  }

  /** Assumes at least that it stays defined, or undefined. */
  assume(): Assumption {
    const { assumptions, slot, path } = this;
    const known = assumptions.find((other) => other.slot === slot && other.path?.join() === path?.join());
    return known ?? assumptions[assumptions.push(new Assumption(slot, path, this.sample !== undefined)) - 1];
  }

  asShape(): Shape {
    const assumption = this.assume();
    const shape = (assumption.shape ??= Shape.like(this.sample));
    if (shape.kind === Kind.Scalar) assumption.term = shape.terms[0];
    return shape;
  }

  asCode(): AnonymousFunction {
    return (this.assume().code = closureOf(this.sample)?.code ?? refuse());
  }

  part(step: string | number): Variable {
    const sample = partOf(this.sample, step);
    if (sample === undefined && typeof step === "string") refuse();
    return new Variable(this.assumptions, this.slot, sample, [...(this.path ?? []), step]);
  }
}

/** A variable stays one for as long as can be, since it may also be a handle, a struct or a long array. */
export type Part = Shape | Variable;

export function shapeOf(part: Part): Shape {
  return part instanceof Variable ? part.asShape() : part;
}

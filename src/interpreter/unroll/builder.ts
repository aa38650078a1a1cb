/** Collects the terms of a tree. It works each out at once, so that the shape of what a builtin gives can be seen. */
import { NumArray, type Value, discard } from "../../values/index.js";
import type { Slots } from "../user-function.js";
import { Shape, refuse } from "./shapes.js";
import { type Entry, Op, Term, constantTerm, workOut } from "./terms.js";

const MOST_TERMS = 400;

/** A fast path on whole values. It has no effects, and gives undefined where it does not apply. */
export type Quick = (first: Value, second: Value) => Value | undefined;

function callWith(quick: Quick, first: Shape, second: Shape | undefined): Value | undefined {
  const x = first.toValue();
  const y = second === undefined ? 0 : second.toValue();
  const result = quick(x, y);
  if (x !== result && x instanceof NumArray) discard(x);
  if (y !== result && y instanceof NumArray) discard(y);
  return result;
}

export class Builder {
  /** Children first. */
  readonly terms: Term[] = [];
  private readonly constants: Term[] = [];

  constructor(private readonly slots: Readonly<Slots>) {}

  /** Constants are folded, and a term that is there already serves again. */
  term(op: Op, left: Term, right: Term = left, slot = -1, entry: Entry | null = null): Term {
    const known = this.terms.find(
      (term) =>
        term.op === op && term.left === left && term.right === right && term.slot === slot && term.entry === entry,
    );
    if (known !== undefined) return known;
    const term = new Term(op, left, right, slot, entry);
    if (this.terms.length >= MOST_TERMS) refuse();
    if (!workOut([term], this.slots)) refuse(true);
    if (left.op === Op.Constant && right.op === Op.Constant && slot < 0) return this.constant(term.value);
    this.terms.push(term);
    return term;
  }

  constant(value: number): Term {
    const { constants } = this;
    return constants.find((term) => Object.is(term.value, value)) ?? constants[constants.push(constantTerm(value)) - 1];
  }

  /** Whatever has no terms of its own: the operands become values, and the result is loaded like a variable. */
  apply(quick: Quick, first: Shape, second?: Shape): Shape {
    const isConstant = first.isConstant && (second?.isConstant ?? true);
    const shape = Shape.like(callWith(quick, first, second), isConstant ? Op.Constant : Op.Loaded);
    const entry = (): number => {
      const result = callWith(quick, first, second);
      const fits = shape.load(result);
      if (result instanceof NumArray) discard(result);
      return fits ? 0 : NaN;
    };
    if (!isConstant) this.terms.push(new Term(Op.CallWithOne, undefined, undefined, -1, entry));
    return shape;
  }
}

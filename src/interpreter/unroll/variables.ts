/** Stored values during the unrolling. Each stays one for as long as can be, since its use decides what is assumed of it. */
import { type NumArray, type Owner, type Value, dimsOf, share } from "../../values/index.js";
import type { AnonymousFunction } from "../anonymous-function.js";
import { Claim } from "./assumptions.js";
import type { Builder } from "./builder.js";
import { type Elements, Storage } from "./elements.js";
import { type Line, Lines, Slice, isLine } from "./lines.js";
import { type Register, type Step, belongsTo, closureOf, partOf } from "./registers.js";
import { Kind, Shape, kindOf, refuse } from "./shapes.js";
import { Op, type Term } from "./terms.js";

/** What an expression gives. */
export type Operand = Shape | Line;
export type Part = Operand | Lines | Stored;

export abstract class Stored {
  constructor(
    protected readonly builder: Builder,
    /** Its own, or that of the container that it is in. */
    readonly register: Register,
    /** Its value at present. The tree keeps none. */
    readonly sample: Value | undefined,
  ) {}

  abstract asShape(): Shape;
  /** With `writes`, they may be written in place. */
  abstract asElements(storage: Storage, field: string | null, writes: boolean): Elements;
  /** Gives the value as it is stored, during the walk. */
  abstract asWhole(): () => Value | undefined;
  abstract part(step: Step): Stored;
  abstract assign(value: Shape): void;

  /** A vector that is too long for a shape. */
  asLine(writes: boolean): Line {
    const { builder } = this;
    if (!isLine(this.sample)) refuse();
    const whole = this.asWhole();
    const elements = this.asElements(Storage.Doubles, null, writes);
    // A range has rules of its own in arithmetic.
    builder.check(() => (whole() as NumArray).compact === null);
    const one = builder.constant(1);
    const last = builder.term(Op.Extent, builder.constant(0), undefined, elements);
    return Slice.of(builder, elements, elements.rows === 1, null, { first: one, step: one, last });
  }
}

export function operandOf(part: Part): Operand {
  if (!(part instanceof Stored)) return part instanceof Lines ? refuse() : part;
  return kindOf(part.sample) === null ? part.asLine(false) : part.asShape();
}

export function shapeOf(part: Part): Shape {
  return part instanceof Stored ? part.asShape() : part instanceof Shape ? part : refuse();
}

/** A variable, a field of one, or what a handle has captured. */
export class Variable extends Stored {
  constructor(builder: Builder, register: Register) {
    super(builder, register, register.peek());
  }

  /** Assumes that it stays defined, or undefined. */
  assumePresence(): void {
    if (kindOf(this.sample) !== null) this.asShape();
    else this.builder.assume(this.register, this.sample === undefined ? Claim.Undefined : Claim.Defined);
  }

  asShape(): Shape {
    const { register, sample } = this;
    const shape = register.shapeFor(kindOf(sample) ?? refuse(), dimsOf(sample as Value));
    this.builder.assume(register, Claim.Shape, shape);
    return shape;
  }

  asElements(storage: Storage, field: string | null, writes: boolean): Elements {
    const { builder, register } = this;
    const elements = register.viewFor(storage, field);
    builder.assume(register, Claim.Elements, elements);
    if (writes) {
      builder.assume(register, Claim.Owned);
      builder.effects.push({ register, shape: null });
    }
    return elements;
  }

  asWhole(): () => Value | undefined {
    const { register } = this;
    this.builder.assume(register, Claim.Defined);
    return () => register.value;
  }

  asCode(): AnonymousFunction {
    const code = closureOf(this.sample)?.code ?? refuse();
    this.builder.assume(this.register, Claim.Code, code);
    return code;
  }

  part(step: Step): Variable {
    const part = new Variable(this.builder, this.register.part(step));
    return part.sample === undefined && typeof step === "string" ? refuse() : part;
  }

  assign(value: Shape): void {
    const shape = this.register.shapeFor(value.kind, value.dims);
    this.assignTerms(shape, shape.terms, value.terms);
  }

  /** Writes `sources` into `leaves`, which belong to `shape`, one of the register's own. */
  assignTerms(shape: Shape, leaves: readonly Term[], sources: readonly Term[]): void {
    const { builder, register } = this;
    builder.assume(register, Claim.Assignable);
    builder.move(leaves, sources, shape.kind === Kind.Complex ? Op.ComplexCopy : Op.Copy);
    builder.effects.push({ register, shape });
  }
}

/** The subscripts of one element. `j` is undefined where there is only one. */
export interface Place {
  readonly i: Term;
  readonly j?: Term;
}

const positionOf = ({ i, j }: Place, { rows }: Elements): number => i.value - 1 + ((j?.value ?? 1) - 1) * rows;

/** `c{k}` or `s(k).name`, or a field of that: which value it is only shows during the walk. */
export class Item extends Stored {
  constructor(
    builder: Builder,
    private readonly container: Variable,
    private readonly items: Elements,
    private readonly place: Place,
    private readonly steps: readonly Step[] = [],
  ) {
    super(builder, container.register, steps.reduce<Value | undefined>(partOf, items.items[positionOf(place, items)]));
  }

  asShape(): Shape {
    const { builder } = this;
    if (typeof this.sample === "number" && this.steps.length === 0)
      return Shape.real([builder.term(Op.Item, this.place.i, this.place.j, this.items)]);
    const shape = Shape.like(this.sample);
    const whole = this.asWhole();
    builder.check(() => shape.load(whole()));
    return shape;
  }

  asElements(storage: Storage, field: string | null, writes: boolean): Elements {
    const { register } = this;
    const elements = register.newView(storage, field);
    const whole = this.asWhole();
    if (writes) this.claimContainer();
    this.builder.check(() => {
      const item = whole();
      return elements.open(item) && (!writes || belongsTo(item, register.value as Owner));
    });
    return elements;
  }

  asWhole(): () => Value | undefined {
    const { items, steps } = this;
    const position = this.position();
    return () => {
      let value: Value | undefined = items.items[position.value | 0];
      for (let i = 0; i < steps.length; i++) value = partOf(value, steps[i]);
      return value;
    };
  }

  part(step: Step): Item {
    return new Item(this.builder, this.container, this.items, this.place, [...this.steps, step]);
  }

  assign(value: Shape): void {
    const { builder, items, place } = this;
    this.claimContainer();
    if (value.kind === Kind.Real && value.isScalar)
      return builder.write(Op.SetItem, value.number, items, place.i, place.j);
    const position = this.position();
    builder.writeBy(() => {
      items.items[position.value | 0] = share(value.toValue());
      return true;
    });
  }

  private position(): Term {
    return this.builder.term(Op.Position, this.place.i, this.place.j, this.items);
  }

  private claimContainer(): void {
    if (this.steps.length > 0) refuse();
    this.container.asElements(Storage.Items, this.items.field, true);
  }
}

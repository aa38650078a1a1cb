/** Stored values during the unrolling. Each stays one for as long as can be, since its use decides what is assumed of it. */
import type { AnonymousFunction as Definition } from "../../../../grammar/tree.js";
import { type NumArray, type Owner, SCALAR_DIMS, type Value, share } from "../../../values/index.js";
import type { AnonymousFunction } from "../../anonymous-function.js";
import { Claim } from "../tree/assumptions.js";
import type { Builder } from "../tree/builder.js";
import { Elements, Storage } from "../tree/elements.js";
import { type Line, Lines, Slice, isLine } from "../tree/lines.js";
import type { Locals } from "../tree/locals.js";
import { type Register, type Step, belongsTo, closureOf, partOf } from "../tree/register.js";
import { Kind, Shape, isKeptWhole, kindOf, refuse } from "../tree/shapes.js";
import { Op, type Term } from "../tree/terms.js";

/** What an expression gives. */
export type Operand = Shape | Line;
export type Part = Operand | Lines | Stored | Lambda;

/** An anonymous function where it is written. It never becomes a handle, and what it would capture cannot change while it is in use. */
export class Lambda {
  constructor(
    readonly definition: Definition,
    readonly locals: Locals,
  ) {}
}

/** Gives a value as it is stored, during the walk. */
export type Getter = () => Value | undefined;

export abstract class Stored {
  constructor(
    protected readonly builder: Builder,
    /** Its own, or that of the variable that it is in. */
    readonly register: Register,
    /** Its value at present. The tree keeps none. */
    readonly sample: Value | undefined,
  ) {}

  abstract asShape(): Shape;
  /** With `writes`, they may be written in place. */
  abstract asElements(storage: Storage, field: string | null, writes: boolean): Elements;
  abstract asWhole(): Getter;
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
  if (!(part instanceof Stored)) return part instanceof Lines || part instanceof Lambda ? refuse() : part;
  return kindOf(part.sample) === null ? part.asLine(false) : part.asShape();
}

export function shapeOf(part: Part): Shape {
  return part instanceof Stored ? part.asShape() : part instanceof Shape ? part : refuse();
}

/** For a value that is only passed on, and so may be a `Reference`. */
export function keptShapeOf(builder: Builder, part: Part): Shape {
  if (!(part instanceof Stored) || !isKeptWhole(part.sample)) return shapeOf(part);
  const [reference, whole] = [Shape.ofLeaves(Kind.Reference, SCALAR_DIMS), part.asWhole()];
  builder.check(() => reference.load(whole()));
  part.register.tidies(reference);
  return reference;
}

/** A variable, a field of one, or what a handle has captured. */
export class Variable extends Stored {
  constructor(builder: Builder, register: Register) {
    super(builder, register, register.peek());
  }

  /** For reading. One that is held as a reference is used through that, and so need not be stored first. */
  static read(builder: Builder, register: Register): Stored {
    const { shape } = register;
    if (shape?.kind !== Kind.Reference) return new Variable(builder, register);
    builder.assume(register, Claim.Shape, shape);
    return new Reached(builder, register, () => shape.reference);
  }

  /** Assumes that it stays defined, or undefined. */
  assumePresence(): void {
    if (kindOf(this.sample) !== null && !isKeptWhole(this.sample)) this.asShape();
    else this.builder.assume(this.register, this.sample === undefined ? Claim.Undefined : Claim.Defined);
  }

  asShape(): Shape {
    const shape = this.register.shapeLike(this.sample);
    this.builder.assume(this.register, Claim.Shape, shape);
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

  asWhole(): Getter {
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
    const { builder, register } = this;
    const shape = register.shapeFor(value.kind, value.dims);
    if (value.kind !== Kind.Reference) return this.assignTerms(shape, shape.terms, value.terms);
    builder.assume(register, Claim.Assignable);
    builder.writeBy(() => shape.load(value.reference));
    builder.effects.push({ register, shape });
  }

  /** Writes `sources` into `leaves`, which belong to `shape`, one of the register's own. */
  assignTerms(shape: Shape, leaves: readonly Term[], sources: readonly Term[]): void {
    const { builder, register } = this;
    builder.assume(register, Claim.Assignable);
    builder.move(leaves, sources, shape.kind === Kind.Complex ? Op.ComplexCopy : Op.Copy);
    builder.effects.push({ register, shape });
  }
}

/** Which value it is only shows during the walk, so each use checks it there. */
class Reached extends Stored {
  constructor(
    builder: Builder,
    register: Register,
    private readonly get: Getter,
  ) {
    super(builder, register, get());
  }

  asShape(): Shape {
    const { get } = this;
    const shape = Shape.like(this.sample);
    this.builder.check(() => shape.load(get()));
    return shape;
  }

  asElements(storage: Storage, field: string | null, writes: boolean): Elements {
    const { get } = this;
    const elements = writes ? refuse() : this.register.tidies(new Elements(storage, field));
    this.builder.check(() => elements.open(get()));
    return elements;
  }

  asWhole(): Getter {
    return this.get;
  }

  part(step: Step): Stored {
    const { get } = this;
    return new Reached(this.builder, this.register, () => partOf(get(), step));
  }

  assign(_: Shape): void {
    refuse();
  }
}

/** Text or `[]`. Any register will do for it, since it has nothing to let go of. */
export class Literal extends Reached {
  override asShape(): Shape {
    return Shape.like(this.sample, true);
  }
}

/** The subscripts of one element. `j` is undefined where there is only one. */
export interface Place {
  readonly i: Term;
  readonly j?: Term;
}

/** `c{k}` or `s(k).name`. */
export class Item extends Reached {
  constructor(
    builder: Builder,
    private readonly container: Stored,
    private readonly items: Elements,
    private readonly place: Place,
  ) {
    const { i, j } = place;
    super(builder, container.register, () => items.items[i.value - 1 + (j ? j.value - 1 : 0) * items.rows]);
  }

  override asShape(): Shape {
    const { builder, place, items } = this;
    if (typeof this.sample === "number") return Shape.real([builder.term(Op.Item, place.i, place.j, items)]);
    this.position();
    return super.asShape();
  }

  override asElements(storage: Storage, field: string | null, writes: boolean): Elements {
    const { register } = this;
    const get = this.asWhole();
    if (writes) {
      this.claimContainer();
      this.builder.check(() => belongsTo(get(), register.value as Owner));
    }
    return super.asElements(storage, field, false);
  }

  override asWhole(): Getter {
    this.position();
    return super.asWhole();
  }

  override part(step: Step): Stored {
    this.position();
    return super.part(step);
  }

  override assign(value: Shape): void {
    const { builder, items, place } = this;
    this.claimContainer();
    const position = this.position();
    if (value.kind === Kind.Real && value.isScalar)
      return builder.write(Op.SetItem, value.number, items, place.i, place.j);
    builder.writeBy(() => {
      items.items[position.value | 0] = share(value.toValue());
      return true;
    });
  }

  /** Its node checks the subscripts. */
  private position(): Term {
    return this.builder.term(Op.Position, this.place.i, this.place.j, this.items);
  }

  private claimContainer(): void {
    if (!(this.container instanceof Variable)) refuse();
    this.container.asElements(Storage.Items, this.items.field, true);
  }
}

/** One variable while unrolled trees run: where its value is, and what the trees may rely on. */
import {
  type Dims,
  FunctionHandle,
  NumArray,
  type Owner,
  Struct,
  type Value,
  dimsOf,
  sameDims,
  share,
} from "../../../values/index.js";
import { Closure } from "../../anonymous-function.js";
import type { Frame } from "../../frame.js";
import { Elements, type Storage } from "./elements.js";
import type { Locals } from "./locals.js";
import type { Registers } from "./registers.js";
import { Kind, Shape, kindOf, refuse } from "./shapes.js";

/** From a value to one within it: the name of a field, or the slot of what a handle has captured. */
export type Step = string | number;

export function closureOf(handle: Value | undefined): Closure | null {
  return handle instanceof FunctionHandle && handle.target instanceof Closure ? handle.target : null;
}

export function partOf(whole: Value | undefined, step: Step): Value | undefined {
  if (typeof step === "number") return closureOf(whole)?.slots[step];
  return whole instanceof Struct && whole.numel === 1 ? whole.fields.get(step)?.[0] : undefined;
}

/** Whether the elements of `value` may be written in place by `owner`. */
export function belongsTo(value: Value | undefined, owner: Owner): boolean {
  return typeof value === "object" && value.owner === owner && !(value instanceof NumArray && value.compact !== null);
}

/** Whatever would keep a large value alive after the walk. */
interface Holder {
  close(): void;
}

/** A variable, or a value within one. */
export class Register {
  /** Holds the value, unless it is null. */
  shape: Shape | null = null;
  /** `shape` was assigned, and is not stored yet. */
  isNewer = false;
  /** While `isOpen`: what is stored, which trees may then rely on. */
  value: Value | undefined = undefined;
  isOpen = false;
  private readonly registers: Registers;
  private isInUse = false;
  /** Of the value, or of items within it. */
  private readonly holders: Holder[] = [];
  private readonly ownViews: Elements[] = [];
  private readonly shapes: Shape[] = [];
  private readonly parts: Register[] = [];

  constructor(
    private readonly locals: Locals,
    private readonly parent: Register | null,
    /** Without a parent, the slot. */
    private readonly step: Step,
  ) {
    this.registers = locals.registers;
  }

  part(step: Step): Register {
    const { parts } = this;
    return parts.find((part) => part.step === step) ?? parts[parts.push(new Register(this.locals, this, step)) - 1];
  }

  /** All trees share it, so that one reads what another has assigned. */
  shapeFor(kind: Kind, dims: Dims): Shape {
    const { shapes } = this;
    if (this.locals.recursion !== null && (kind !== Kind.Real || dims[0] * dims[1] !== 1)) refuse();
    const known = shapes.find((shape) => shape.kind === kind && sameDims(shape.dims, dims));
    return known ?? shapes[shapes.push(Shape.ofLeaves(kind, dims)) - 1];
  }

  shapeLike(value: Value | undefined): Shape {
    return this.shapeFor(kindOf(value) ?? refuse(), dimsOf(value as Value));
  }

  /** `holder` lets go of its value when the register does. */
  tidies<T extends Holder>(holder: T): T {
    this.holders.push(holder);
    return holder;
  }

  /** Of the value itself, which all trees share. */
  viewFor(storage: Storage, field: string | null): Elements {
    const { ownViews } = this;
    const known = ownViews.find((view) => view.storage === storage && view.field === field);
    return known ?? ownViews[ownViews.push(this.tidies(new Elements(storage, field))) - 1];
  }

  /** The value, without changing the register. */
  peek(): Value | undefined {
    return this.isNewer ? this.shape?.toValue() : this.stored();
  }

  /** The value, where it is stored. */
  open(): Value | undefined {
    if (this.isOpen) return this.value;
    if (this.isNewer) {
      this.writeBack();
      this.registers.version++;
    }
    this.value = this.stored();
    this.isOpen = true;
    this.use();
    return this.value;
  }

  /** For a check that keeps nothing of the value. Only trees that last need to learn when it changes. */
  look(): Value | undefined {
    return this.locals.lasts ? this.open() : this.stored();
  }

  /** Makes `shape` hold the value, if it can. */
  load(shape: Shape): boolean {
    if (this.shape !== null) return this.shape === shape;
    if (!shape.load(this.stored())) return false;
    if (!this.locals.lasts) return true;
    // A tree that writes elements has to learn that there is a copy of them.
    if (this.isOpen) this.registers.version++;
    this.shape = shape;
    this.use();
    return true;
  }

  /** Whether its elements may be written in place. */
  isOwned(): boolean {
    const { parent } = this;
    const value = this.open();
    if (parent !== null) return parent.isOwned() && belongsTo(value, parent.value as Owner);
    const frame = this.locals.frame as Frame;
    return belongsTo(value, frame.boxAt(this.step as number) ?? frame) && !this.watchesWrites();
  }

  /** Whether `adopt` may be called. */
  isAssignable(): boolean {
    const { parent } = this;
    return parent === null ? !this.watchesWrites() : parent.isOwned() && this.stored() !== undefined;
  }

  /** The variable gets the value that `shape`, one of its own, now holds. */
  adopt(shape: Shape): void {
    if (this.isOpen || (this.shape !== null && this.shape !== shape)) {
      this.close();
      if (this.shape !== shape) this.shape?.close();
      this.registers.version++;
    }
    this.shape = shape;
    this.isNewer = true;
    this.use();
  }

  /** After a write to its elements. */
  dropShape(): void {
    if (this.shape !== null) this.registers.version++;
    this.shape = null;
  }

  /** Only for `Registers.release`. */
  retire(): void {
    this.empty();
    this.isInUse = false;
    // The frame of an unrolled call outlives the call.
    if (this.locals.isOfCall && this.parent === null) (this.locals.frame as Frame).clear(this.step as number);
  }

  /** An assignment may then end an `onCleanup` object, which runs code. */
  private watchesWrites(): boolean {
    const { rarities } = this.locals.frame as Frame;
    return rarities !== null && rarities.onRelease !== null;
  }

  private stored(): Value | undefined {
    const { parent, step } = this;
    return parent === null ? (this.locals.frame as Frame).peek(step as number) : partOf(parent.look(), step);
  }

  private writeBack(): void {
    const { parent, step } = this;
    const value = (this.shape as Shape).toValue();
    this.isNewer = false;
    if (parent === null) (this.locals.frame as Frame).assign(step as number, value);
    else ((parent.value as Struct).fields.get(step as string) as Value[])[0] = share(value);
  }

  private use(): void {
    if (!this.isInUse) this.registers.inUse.push(this);
    this.isInUse = true;
  }

  private empty(): void {
    if (this.isNewer) this.writeBack();
    this.close();
    this.shape?.close();
    this.shape = null;
  }

  private close(): void {
    const { parts, holders } = this;
    for (let i = 0; i < parts.length; i++) parts[i].empty();
    for (let i = 0; i < holders.length; i++) holders[i].close();
    this.value = undefined;
    this.isOpen = false;
  }
}

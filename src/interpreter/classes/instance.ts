/** The objects of `classdef` classes, singly and in arrays. */
import {
  type AssignmentContext,
  DELETE,
  type Source,
  UserObject,
  assignedPart,
  assignElements,
  indexParen,
  scalarPosition,
} from "../../operations/index.js";
import type { Cell } from "../../values/index.js";
import {
  type Dims,
  EMPTY,
  HostObject,
  type Owner,
  STEP_SYMBOLS,
  type Step,
  type Struct,
  type Value,
  cellRow,
  emptyCell,
  fail,
  scalarStruct,
  share,
  structArray,
  typeName,
} from "../../values/index.js";
import { propertyListing, propertyNameListing } from "../../display/index.js";
import type { NamedFunction } from "../calls/user-function.js";
import type { ClassInfo, PropertyInfo } from "../contracts/classes.js";

export interface Property extends PropertyInfo {
  /** The functions `get.NAME` and `set.NAME`, where the class has them. */
  readonly getter: NamedFunction | undefined;
  readonly setter: NamedFunction | undefined;
}

/** What an object needs of its class. */
export interface InstanceClass extends ClassInfo {
  readonly properties: ReadonlyMap<string, Property>;
  readonly isHandle: boolean;
  /** Refuses to let code of the class `viewer` read or write a property that is not its to use. */
  checkAccess(property: Property, use: "get" | "set", viewer: string): void;
  /** Whether this function is the one that is running. Within `get.NAME`, reading NAME gives the stored value. */
  isRunning(accessor: NamedFunction): boolean;
  /** The object that fills the gaps of an array. */
  makeDefault(): Instance;
}

abstract class ClassdefObject extends UserObject {
  readonly className: string;
  override readonly ancestors: readonly string[];

  constructor(readonly cls: InstanceClass) {
    super();
    this.className = cls.className;
    this.ancestors = cls.ancestors;
  }

  abstract get elements(): Cell;
  protected abstract readProperty(name: string, viewer: string): readonly Value[];

  emptied(): UserObject {
    return new InstanceArray(this.cls, emptyCell());
  }

  override fieldNames(): string[] {
    return [...this.cls.visibleNames];
  }

  read(step: Step, viewer: string): readonly Value[] {
    if (step.kind === "field") return this.readProperty(step.name, viewer);
    if (step.kind === "brace") fail(`object cannot be indexed with '${STEP_SYMBOLS.brace}'`);
    return [this.withElements(indexParen(this.elements, step.args) as Cell)];
  }

  /** `array(args) = source`, or with the `rest` of a chain, `array(args).name = source`. */
  protected writeElements(
    args: readonly Value[],
    rest: readonly Step[],
    source: Source,
    owner: Owner,
    context: AssignmentContext,
  ): Value {
    const { cls, elements } = this;
    const at = scalarPosition(args, elements.dims);
    const old = (): Value => share(at < 0 ? cls.makeDefault() : elements.items[at]);
    const value = rest.length > 0 ? assignedPart(old(), rest, source, {}, context) : source;
    if (!(value instanceof ClassdefObject))
      fail(`cannot convert '${value === DELETE ? "null_matrix" : typeName(value as Value)}' into 'object'`);
    if (value.className !== this.className)
      fail(`can't assign ${value.className} object into array of ${this.className} objects`);
    const own = this.owner === owner && this instanceof InstanceArray ? this : new InstanceArray(cls, share(elements));
    const before = elements.numel;
    const grown = assignElements(elements, args, value.elements, own, context) as Cell;
    // Growing by one element, as a loop does, leaves no gap to look for.
    if (grown.numel > before + 1)
      grown.items.forEach((item, i) => item === EMPTY && (grown.items[i] = cls.makeDefault()));
    if (grown.numel === 1) return grown.items[0];
    own.cell = grown;
    own.owner = owner;
    return own;
  }

  private withElements(elements: Cell): Value {
    return elements.numel === 1 ? elements.items[0] : new InstanceArray(this.cls, elements);
  }
}

export class Instance extends ClassdefObject {
  constructor(
    cls: InstanceClass,
    private readonly stored: Map<string, Value>,
  ) {
    super(cls);
  }

  get elements(): Cell {
    return cellRow([share(this)]);
  }

  show(): string {
    const values = this.cls.visibleNames.map(
      (name) => [name, this.valueOfProperty(this.propertyNamed(name, ""))] as const,
    );
    return propertyListing(this.className, values);
  }

  override properties(): Struct {
    return scalarStruct(
      [...this.cls.properties.values()].map((p) => [p.name, share(this.valueOfProperty(p))] as const),
    );
  }

  override heldValues(): Iterable<Value> {
    return this.stored.values();
  }

  protected readProperty(name: string, viewer: string): readonly Value[] {
    const property = this.propertyNamed(name, "subsref: unknown method or property");
    if (property.getAccess !== "public") this.cls.checkAccess(property, "get", viewer);
    const value = this.valueOfProperty(property);
    // Any function can write to a handle object, so its parts cannot be lent out.
    return [this.cls.isHandle ? share(value) : value];
  }

  write(steps: readonly Step[], source: Source, owner: Owner, viewer: string, context: AssignmentContext): Value {
    const [step, ...rest] = steps;
    if (step.kind === "brace") fail(`object cannot be indexed with '${STEP_SYMBOLS.brace}'`);
    if (step.kind !== "field") return this.writeElements(step.args, rest, source, owner, context);
    const { cls } = this;
    const property = this.propertyNamed(step.name, "subsasgn: unknown property");
    const old = rest.length > 0 ? this.valueOfProperty(property) : undefined;
    // Writing into a handle object leaves the property that refers to it as it is.
    const staysSame =
      old instanceof HostObject && old.isa("handle") && !(old instanceof UserObject && rest[0].kind === "paren");
    if (!staysSame || property.getAccess !== "public") cls.checkAccess(property, staysSame ? "get" : "set", viewer);
    const setter = property.setter !== undefined && !cls.isRunning(property.setter) ? property.setter : undefined;
    const own = cls.isHandle || this.owner === owner ? this : new Instance(cls, new Map(share(this).stored));
    if (typeof source === "object" && !Array.isArray(source)) share(source);
    const value = assignedPart(old, rest, source, setter === undefined ? own : {}, context);
    if (staysSame) return this;
    if (setter !== undefined) return this.callSetter(setter, share(value));
    own.stored.set(step.name, value);
    if (!cls.isHandle) own.owner = owner;
    return own;
  }

  /** The `set` method of a value class returns the changed object. */
  private callSetter(setter: NamedFunction, value: Value): Value {
    const result = setter.call([share(this), value], this.cls.isHandle ? 0 : 1, null);
    return this.cls.isHandle ? this : share(Array.isArray(result) ? (result[0] as Value) : (result as Value));
  }

  private propertyNamed(name: string, complaint: string): Property {
    return this.cls.properties.get(name) ?? fail(`${complaint}: ${name}`);
  }

  private valueOfProperty({ name, getter }: Property): Value {
    if (getter === undefined || this.cls.isRunning(getter)) return this.stored.get(name) ?? EMPTY;
    const result = getter.call([this], 1, null);
    return share(Array.isArray(result) ? (result[0] as Value) : (result as Value));
  }
}

/** Any number of objects but one. */
class InstanceArray extends ClassdefObject {
  constructor(
    cls: InstanceClass,
    public cell: Cell,
  ) {
    super(cls);
  }

  override get dims(): Dims {
    return this.cell.dims;
  }

  get elements(): Cell {
    return this.cell;
  }

  private get instances(): Instance[] {
    return this.cell.items as Instance[];
  }

  show(): string {
    return propertyNameListing(this.className, this.cls.visibleNames);
  }

  override properties(): Struct {
    const records = this.instances.map((instance) => {
      const { fields } = instance.properties();
      return Object.fromEntries(Array.from(fields, ([name, [value]]) => [name, value]));
    });
    return structArray(this.dims, [...this.cls.properties.keys()], records);
  }

  override heldValues(): Iterable<Value> {
    return this.cell.items;
  }

  protected readProperty(name: string, viewer: string): readonly Value[] {
    return this.instances.flatMap((instance) => instance.read({ kind: "field", name }, viewer));
  }

  write(steps: readonly Step[], source: Source, owner: Owner, _viewer: string, context: AssignmentContext): Value {
    const [step, ...rest] = steps;
    if (step.kind !== "paren") fail("a property can be assigned only for one element of an array of objects at a time");
    return this.writeElements(step.args, rest, source, owner, context);
  }
}

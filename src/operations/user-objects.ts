/** Objects whose classes are written in Octave, and the older of the two kinds: a struct with a class name. */
import { type Dims, EMPTY_DIMS, HostObject, type Owner, type Step, Struct, type Value, fail } from "../values/index.js";
import { type AssignmentContext, DELETE, type Source, assignThrough } from "./assignment.js";
import { indexParen } from "./indexing.js";

/**
 * These methods give the meaning of subscripts where the class does not overload them. Their `viewer` is the class whose
 * method is running, or "".
 */
export abstract class UserObject extends HostObject {
  abstract read(step: Step, viewer: string): readonly Value[];
  /** Returns the changed object, which is written in place if `owner` owns it. */
  abstract write(
    steps: readonly Step[],
    source: Source,
    owner: Owner,
    viewer: string,
    context: AssignmentContext,
  ): Value;
  /** An array of this class without elements. */
  abstract emptied(): UserObject;

  /** One element, counted from 0. */
  elementAt(position: number): Value {
    return this.read({ kind: "paren", args: [position + 1] }, "")[0];
  }
}

/** What `class (s, name, parents...)` makes. The part that belongs to each parent is a field with that parent's name. */
export class StructObject extends UserObject {
  override readonly storageName = "class";

  constructor(
    readonly className: string,
    private struct: Struct,
    /** The direct parents. */
    readonly parents: readonly string[],
    override readonly ancestors: readonly string[],
  ) {
    super();
  }

  /** `struct` has the fields of the `parents` already. */
  static withParents(className: string, struct: Struct, parents: readonly StructObject[]): StructObject {
    const names = parents.map((parent) => parent.className);
    return new StructObject(className, struct, names, [
      ...new Set([...names, ...parents.flatMap(({ ancestors }) => ancestors)]),
    ]);
  }

  override get dims(): Dims {
    return this.struct.dims;
  }

  show(): string {
    return `  <class ${this.className}>\n`;
  }

  override properties(): Struct {
    // The caller may keep the struct, so it must not be written in place again.
    this.struct.owner = null;
    return this.struct;
  }

  /** An object of the same class with other elements. */
  with(struct: Struct): StructObject {
    return new StructObject(this.className, struct, this.parents, this.ancestors);
  }

  emptied(): StructObject {
    return this.with(new Struct(EMPTY_DIMS, new Map(this.struct.names.map((name) => [name, []]))));
  }

  read(step: Step, viewer: string): readonly Value[] {
    if (step.kind === "paren") return [this.with(indexParen(this.struct, step.args) as Struct)];
    if (step.kind !== "field" || !this.isa(viewer)) fail("invalid index for class");
    const parent = this.parentToward(viewer);
    if (parent !== undefined) return this.parts(parent).flatMap((part) => part.read(step, viewer));
    return this.struct.fields.get(step.name) ?? fail(`class has no member '${step.name}'`);
  }

  write(steps: readonly Step[], source: Source, owner: Owner, viewer: string, context: AssignmentContext): Value {
    const [first] = steps;
    if (first.kind === "brace") fail("invalid index for class assignment");
    let path = steps;
    let written = source;
    if (first.kind === "paren" && steps.length === 1) {
      if (source !== DELETE)
        written = source instanceof StructObject ? source.properties() : fail("invalid class assignment");
    } else {
      // A parent's method writes to the fields of its own part.
      const parent = this.parentToward(viewer);
      if (parent !== undefined)
        path = steps.toSpliced(first.kind === "paren" ? 1 : 0, 0, { kind: "field", name: parent });
    }
    const own = this.owner === owner ? this : this.with(this.properties());
    own.struct = assignThrough(own.struct, path, written, own, context) as Struct;
    own.owner = owner;
    return own;
  }

  private parts(parent: string): StructObject[] {
    return (this.struct.fields.get(parent) ?? []).filter((part) => part instanceof StructObject);
  }

  /** The direct parent through which this object is a `className`, unless that is its own class. */
  private parentToward(className: string): string | undefined {
    if (className === this.className) return undefined;
    return this.parents.find((parent) => parent === className || this.parts(parent)[0]?.isa(className));
  }
}

/** A class that a `classdef` file defines: its properties and methods, and how its objects are made and deleted. */
import type { ClassDefinition, ClassSection, Expression, FunctionDefinition } from "../../../grammar/tree.js";
import { descendantsOf, partsOf, statementsIn } from "../../../grammar/walk.js";
import { EMPTY, OctaveError, type Value, fail, share } from "../../values/index.js";
import { soleResult } from "../calls/chain.js";
import { AnonymousFunction, Closure } from "../calls/closure.js";
import type { Machine } from "../calls/machine.js";
import { NamedFunction } from "../calls/user-function.js";
import type { MethodInfo } from "../contracts/classes.js";
import type { CallShape, SourceUnit, UserClass, UserFunction } from "../contracts/functions.js";
import type { FunctionTable } from "../lookup/function-table.js";
import { Attributes, accessWord, mayUse } from "./attributes.js";
import { Instance, type InstanceClass, type Property } from "./instance.js";
import { ClassMethod } from "./method.js";

const NO_VALIDATION =
  "size, class, and validation function specifications are not yet supported for classdef properties; INCORRECT RESULTS ARE POSSIBLE!";

export class Classdef implements UserClass, InstanceClass {
  readonly kind = "class";
  readonly name: string;
  readonly className: string;
  readonly parents: readonly string[];
  flags: ReadonlySet<string> = new Set();
  ancestors: readonly string[] = [];
  isHandle = false;
  properties: ReadonlyMap<string, Property> = new Map();
  visibleNames: readonly string[] = [];
  readonly methodInfos = new Map<string, MethodInfo>();
  /** The functions that the file holds, with the constructor and the access methods of properties. */
  readonly functions = new Map<string, NamedFunction>();
  private superclasses: Classdef[] = [];
  /** The parents whose constructors this class's constructor does not call itself. */
  private implicitParents: Classdef[] = [];
  private readonly external = new WeakMap<UserFunction, ClassMethod>();

  constructor(
    private readonly machine: Machine,
    private readonly table: FunctionTable,
    readonly definition: ClassDefinition,
    readonly unit: SourceUnit,
  ) {
    this.name = definition.name;
    this.className = unit.className;
    this.parents = definition.parents;
  }

  /** Loads the parents and evaluates the defaults. The class can be found by then, as its defaults may refer to it. */
  complete(): void {
    this.flags = this.attributesOf(this.definition).flags;
    this.superclasses = this.parents.filter((name) => name !== "handle").map((name) => this.superclass(name));
    this.ancestors = [...new Set([...this.parents, ...this.superclasses.flatMap(({ ancestors }) => ancestors)])];
    this.isHandle = this.ancestors.includes("handle");
    this.table.methods.register(this.className, this.parents, this);
    for (const parent of this.superclasses.toReversed())
      parent.methodInfos.forEach((info, name) => this.methodInfos.set(name, info));
    for (const section of this.definition.sections) if (section.kind === "methods") this.addMethods(section);
    const explicit = parentsCalledBy(this.functions.get(this.name)?.definition);
    this.implicitParents = this.superclasses.filter(({ className }) => !explicit.includes(className));
    this.addProperties();
  }

  /** The method of this name that the class itself has. `external` is the file of that name in its folder, if any. */
  ownMethod(name: string, external: UserFunction | undefined): UserFunction | undefined {
    if (name === this.name) return undefined;
    const info = this.methodInfos.get(name);
    if (this.functions.has(name) || external === undefined || info?.owner !== this.className)
      return this.functions.get(name) ?? external;
    // A declaration in the class file gives a method in its own file its attributes.
    let method = this.external.get(external);
    if (method === undefined)
      this.external.set(external, (method = new ClassMethod(this.machine, external.definition, external.unit, info)));
    return method;
  }

  /** `Class.name`, which is a static method or a constant. */
  member(name: string): UserFunction | Value {
    const method = this.table.methods.find(this.className, name);
    if (method?.kind === "user") return method.isStatic ? method : fail(`method '${name}' is not static`);
    const property = this.properties.get(name) ?? fail(`no such method or property '${name}'`);
    if (!property.flags.has("Constant")) fail(`property '${name}' is not constant`);
    this.checkAccess(property, "get", this.machine.runningClass);
    return property.initial ?? EMPTY;
  }

  call(args: readonly Value[], _nargout: number, shape: CallShape | null): Value {
    if (this.flags.has("Abstract")) fail(`cannot instantiate object for abstract class '${this.className}'`);
    const constructor = this.functions.get(this.name);
    if (constructor instanceof ClassMethod) constructor.checkAccess(this.machine.runningClass);
    const stored = new Map<string, Value>();
    this.properties.forEach(({ initial }, name) => stored.set(name, initial ?? EMPTY));
    const object = this.construct(new Instance(this, stored), args, shape);
    if (this.isHandle && this.table.methods.find(this.className, "delete")?.kind === "user")
      this.machine.runtime.onUnreachable(object, () => this.finalize(object));
    return object;
  }

  /** Runs the constructors of the class on an object that may belong to a subclass. */
  construct(blank: Value, args: readonly Value[], shape: CallShape | null = null): Value {
    const object = this.implicitParents.reduce((partial, parent) => parent.construct(partial, []), blank);
    const constructor = this.functions.get(this.name);
    return share(constructor === undefined ? object : soleResult(constructor.run(args, 1, shape, share(object))));
  }

  makeDefault(): Instance {
    return this.call([], 1, null) as Instance;
  }

  checkAccess(property: Property, use: "get" | "set", viewer: string): void {
    const { name, owner, flags } = property;
    if (use === "set" && flags.has("Constant")) fail(`subsasgn: cannot assign constant property: ${name}`);
    const access = use === "get" ? property.getAccess : property.setAccess;
    if (mayUse(access, owner, viewer, (className, ancestor) => this.table.methods.inherits(className, ancestor)))
      return;
    const [who, verb] = use === "get" ? ["subsref", "obtained"] : ["subsasgn", "set"];
    fail(`${who}: property '${name}' has ${accessWord(access)} access and cannot be ${verb} in this context`);
  }

  isRunning(accessor: NamedFunction): boolean {
    return this.machine.frame.routine === accessor;
  }

  /** Runs the `delete` method of the class, and then those of its ancestors. */
  private finalize(object: Value): void {
    const { methods } = this.table;
    const all = new Set([this.className, ...this.ancestors].map((className) => methods.find(className, "delete")));
    try {
      for (const method of all) if (method instanceof NamedFunction) method.run([object], 0, null, undefined);
    } catch (error) {
      if (!(error instanceof OctaveError)) throw error;
      this.machine.runtime.warn("", `error caught while executing handle class delete method:\n${error.message}\n`);
    }
  }

  private superclass(name: string): Classdef {
    const parent = this.table.findGlobal(name);
    if (!(parent instanceof Classdef)) fail(`class not found: ${name}`);
    if (parent === this || (parent.parents.length !== 0 && parent.ancestors.length === 0))
      fail(`class '${this.className}' inherits from itself`);
    if (parent.flags.has("Sealed")) fail(`'${this.className}' cannot inherit from '${name}', because it is sealed`);
    return parent;
  }

  private addMethods(section: ClassSection & { kind: "methods" }): void {
    const attributes = this.attributesOf(section);
    for (const method of section.methods) {
      const { name } = method;
      const info = { name, owner: this.className, flags: attributes.flags, access: attributes.accessFor("Access") };
      const isAccessor = name.includes(".");
      if (!isAccessor && name !== this.name) this.methodInfos.set(name, info);
      if (method.type !== "function") continue;
      const { machine, unit } = this;
      this.functions.set(
        name,
        isAccessor ? new NamedFunction(machine, method, unit, name) : new ClassMethod(machine, method, unit, info),
      );
    }
  }

  private addProperties(): void {
    const properties = new Map(this.superclasses.toReversed().flatMap((parent) => [...parent.properties]));
    this.properties = properties;
    for (const section of this.definition.sections) {
      if (section.kind !== "properties") continue;
      const attributes = this.attributesOf(section);
      for (const { name, initial, hasValidation } of section.members) {
        if (hasValidation) this.machine.runtime.warn("", NO_VALIDATION);
        properties.set(name, {
          name,
          owner: this.className,
          flags: attributes.flags,
          getAccess: attributes.accessFor("GetAccess"),
          setAccess: attributes.accessFor("SetAccess"),
          initial: initial === null ? undefined : this.evaluate(initial),
          getter: this.functions.get(`get.${name}`),
          setter: this.functions.get(`set.${name}`),
        });
      }
    }
    this.properties = new Map([...properties].sort(([a], [b]) => (a < b ? -1 : 1)));
    const visible = [...this.properties.values()].filter((p) => p.getAccess === "public" && !p.flags.has("Hidden"));
    this.visibleNames = visible.map(({ name }) => name);
  }

  private attributesOf({ attributes }: ClassDefinition | ClassSection): Attributes {
    return new Attributes(attributes, (node) => this.evaluate(node));
  }

  /** An expression in the class file sees the file's functions, and no variables. */
  private evaluate(body: Expression): Value {
    const { line, column } = body;
    const code = new AnonymousFunction(
      this.machine,
      { type: "anonymous", parameters: [], body, line, column },
      this.unit,
    );
    return share(soleResult(new Closure(code, new Map()).call([], 1, null)));
  }
}

/** The classes that a constructor names in `object@Parent (...)`. */
function parentsCalledBy(constructor: FunctionDefinition | undefined): string[] {
  const expressions = statementsIn(constructor?.body ?? []).flatMap((statement) => partsOf(statement).expressions);
  const output = constructor?.outputs[0]?.name;
  return expressions
    .flatMap(descendantsOf)
    .flatMap((node) => (node.type === "superclass" && node.name === output ? node.className : []));
}

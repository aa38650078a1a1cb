/** Objects that describe classes, their members and packages. */
import { propertyListing } from "../../display/index.js";
import type { Access, ClassInfo, MemberInfo, MethodInfo, PropertyInfo } from "../../interpreter/contracts/classes.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  EMPTY,
  HostObject,
  type Step,
  type Struct,
  type Value,
  cellColumn,
  cellRow,
  emptyCell,
  fail,
  makeText,
  scalarStruct,
  typeName,
} from "../../values/index.js";
import { classdefNamed } from "./members.js";

/** Each property is worked out when it is read, since classes and their members refer to each other. */
type Facts = Readonly<Record<string, () => Value | undefined>>;

class MetaObject extends HostObject {
  override readonly ancestors = ["handle"];
  private readonly facts: Facts;

  constructor(
    readonly className: string,
    private readonly name: string,
    facts: Facts,
  ) {
    super();
    this.facts = { ...facts, Name: () => makeText(name) };
  }

  private get entries(): [string, Value][] {
    return Object.keys(this.facts)
      .sort()
      .map((name) => [name, this.facts[name]() ?? EMPTY]);
  }

  show(): string {
    return propertyListing(this.className, this.entries);
  }

  /** Two descriptions are equal when they describe the same name. */
  override properties(): Struct {
    return scalarStruct({ Name: makeText(this.name) });
  }

  override fieldNames(): string[] {
    return Object.keys(this.facts).sort();
  }

  override index(step: Step, nargout: number): Value[] {
    if (step.kind === "paren" && step.args.every((arg) => arg === 1)) return [this];
    if (step.kind !== "field") return super.index(step, nargout);
    if (!Object.hasOwn(this.facts, step.name)) fail(`subsref: unknown method or property: ${step.name}`);
    const value = this.facts[step.name]();
    return [value ?? fail(`no default value for property '${this.name}'`, "Octave:class:NoDefaultDefined")];
  }
}

class MetaClass extends MetaObject {
  constructor(
    readonly info: ClassInfo,
    facts: Facts,
  ) {
    super("meta.class", info.className, facts);
  }
}

function commonFacts(flags: ReadonlySet<string>, flagNames: string): Facts {
  return {
    Description: () => makeText(""),
    DetailedDescription: () => makeText(""),
    ...Object.fromEntries(flagNames.split(" ").map((flag) => [flag, () => flags.has(flag)])),
  };
}

function memberFacts({ flags, owner }: MemberInfo, flagNames: string, call: Call): Facts {
  return { ...commonFacts(flags, flagNames), DefiningClass: () => classNamed(owner, call) };
}

function accessValue(access: Access, call: Call): Value {
  return typeof access === "string" ? makeText(access) : cellRow(access.map((name) => classNamed(name, call)));
}

function describeProperty(info: PropertyInfo, call: Call): Value {
  const accessor = (prefix: string): Value => {
    const name = `${prefix}.${info.name}`;
    return classdefNamed(info.owner, call)?.functions.has(name) ? call.runtime.makeHandle(name) : EMPTY;
  };
  return new MetaObject("meta.property", info.name, {
    ...memberFacts(info, "Abstract Constant Dependent GetObservable Hidden SetObservable Transient", call),
    DefaultValue: () => info.initial,
    HasDefault: () => info.initial !== undefined,
    GetAccess: () => accessValue(info.getAccess, call),
    SetAccess: () => accessValue(info.setAccess, call),
    GetMethod: () => accessor("get"),
    SetMethod: () => accessor("set"),
  });
}

function describeMethod(info: MethodInfo, call: Call): Value {
  return new MetaObject("meta.method", info.name, {
    ...memberFacts(info, "Abstract Hidden Sealed Static", call),
    Access: () => accessValue(info.access, call),
  });
}

function describeClass(info: ClassInfo, call: Call): MetaClass {
  const properties = (): Value =>
    cellColumn(Array.from(info.properties.values(), (one) => describeProperty(one, call)));
  const methods = (): Value =>
    cellColumn(
      [...info.methodInfos.keys()].sort().map((name) => describeMethod(info.methodInfos.get(name) as MethodInfo, call)),
    );
  const parents = (): Value => cellColumn(info.parents.map((name) => classNamed(name, call)));
  return new MetaClass(info, {
    ...commonFacts(info.flags, "Abstract ConstructOnLoad Hidden Sealed"),
    HandleCompatible: () => info.flags.has("HandleCompatible") || info.ancestors.includes("handle"),
    ContainingPackage: () => packageNamed(info.className.replace(/\.?\w+$/, ""), call),
    Events: () => emptyCell(),
    InferiorClasses: () => cellColumn([]),
    Methods: methods,
    MethodList: methods,
    Properties: properties,
    PropertyList: properties,
    SuperClasses: parents,
    SuperClassList: parents,
    SuperclassList: parents,
  });
}

/** Of a class that is built in, only the name, the methods and the ancestors are known. */
function builtinClassInfo(className: string, ancestors: readonly string[], call: Call): ClassInfo {
  const flags = new Set<string>();
  const names = call.runtime.functions.methods.namesOf(className);
  const methodInfos = new Map(
    names.map((name) => [name, { name, owner: className, flags, access: "public" as const }]),
  );
  return { className, flags, parents: ancestors, ancestors, properties: new Map(), visibleNames: [], methodInfos };
}

const BUILTIN_HANDLES = ["containers.Map", "inputParser"];

function classNamed(name: string, call: Call): Value {
  const isBuiltin = name === "handle" || BUILTIN_HANDLES.includes(name);
  const info =
    classdefNamed(name, call) ?? (isBuiltin ? builtinClassInfo(name, name === "handle" ? [] : ["handle"], call) : null);
  return info === null ? EMPTY : describeClass(info, call);
}

function packageNamed(name: string, call: Call): Value {
  const { functions, host } = call.runtime;
  const folders = name === "" ? [] : functions.packageFolders(name);
  if (folders.length === 0) return EMPTY;
  const namesOf = (pattern: RegExp): string[] =>
    [
      ...new Set(
        folders.flatMap((folder) => host.files.list(folder)).flatMap((entry) => pattern.exec(entry)?.[1] ?? []),
      ),
    ].sort();
  const isClass = (member: string): boolean => classdefNamed(`${name}.${member}`, call) !== undefined;
  const classes = (): Value =>
    cellRow(
      namesOf(/^@?(\w+)(\.m)?$/)
        .filter(isClass)
        .map((member) => classNamed(`${name}.${member}`, call)),
    );
  const packages = (): Value => cellRow(namesOf(/^\+(\w+)$/).map((member) => packageNamed(`${name}.${member}`, call)));
  const ownFunctions = (): Value =>
    cellRow(
      namesOf(/^(\w+)\.m$/)
        .filter((member) => !isClass(member))
        .map((member) => call.runtime.makeHandle(`${name}.${member}`)),
    );
  return new MetaObject("meta.package", name, {
    ContainingPackage: () => packageNamed(name.replace(/\.?\w+$/, ""), call),
    Classes: classes,
    ClassList: classes,
    Functions: ownFunctions,
    FunctionList: ownFunctions,
    Packages: packages,
    PackageList: packages,
  });
}

export const metaclass = builtin({
  name: "metaclass",
  usage: ["META = metaclass (OBJECT)"],
  help: "Describe the class of an object: its Name, PropertyList, MethodList and SuperclassList. ?NAME does the same for a name.",
  params: [p.anyValue("OBJ")],
  run([object], call) {
    if (!(object instanceof HostObject) || typeName(object) !== "object")
      fail(`cannot convert '${typeName(object)}' into 'object'`);
    return describeClass(
      classdefNamed(object.className, call) ?? builtinClassInfo(object.className, object.ancestors, call),
      call,
    );
  },
});

export const classFromName = builtin({
  name: "meta.class.fromName",
  usage: ["META = meta.class.fromName (NAME)"],
  help: "Describe the class of this name, or return [] if there is none.",
  params: [p.text("CLASS_NAME")],
  run: ([name], call) => classNamed(name, call),
});

export const packageFromName = builtin({
  name: "meta.package.fromName",
  usage: ["META = meta.package.fromName (NAME)"],
  help: "Describe the + folders of this name, or return [] if there are none.",
  params: [p.text("NAME")],
  run: ([name], call) => packageNamed(name, call),
});

const META_CLASS = p.paramKind<ClassInfo>("a meta.class", (value) =>
  value instanceof MetaClass ? value.info : undefined,
);

const derives = (a: ClassInfo, b: ClassInfo): boolean => a.ancestors.includes(b.className);
const same = (a: ClassInfo, b: ClassInfo): boolean => a.className === b.className;

const RELATIONS: Readonly<Record<string, (a: ClassInfo, b: ClassInfo) => boolean>> = {
  eq: same,
  ne: (a, b) => !same(a, b),
  lt: derives,
  le: (a, b) => same(a, b) || derives(a, b),
  gt: (a, b) => derives(b, a),
  ge: (a, b) => same(a, b) || derives(b, a),
};

export const comparisons = Object.entries(RELATIONS).map(([name, holds]) =>
  builtin({
    name,
    methodOf: "meta.class",
    usage: [`TF = ${name} (A, B)`],
    help: "Compare two classes. A class is less than those that it inherits from.",
    params: [META_CLASS("A"), META_CLASS("B")],
    run: ([a, b]) => holds(a, b),
  }),
);

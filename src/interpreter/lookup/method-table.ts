/**
 * Finds the method of a class. All kinds of class differ only in where their methods are written: in a `classdef` file, in
 * an `@` folder on the path, or as builtins.
 */
import { UserObject } from "../../operations/index.js";
import { HostObject, INTEGER_CLASSES, type Value, classOf } from "../../values/index.js";
import { USER_CLASSES, methodKey } from "../contracts/builtin.js";
import type { Methods, Target, UserClass } from "../contracts/functions.js";
import type { BuiltinSet } from "./builtin-set.js";
import { type LoadPath, pathOfName } from "./load-path.js";
import type { SourceFiles } from "./source-files.js";

/** Among arguments of builtin classes, the first one of the highest rank chooses the method. */
const RANKS = new Map(
  [["logical"], ["double", "char"], ["single"], INTEGER_CLASSES, ["cell", "struct"], ["function_handle"]].flatMap(
    (classes, rank) => classes.map((name): [string, number] => [name, rank]),
  ),
);

interface UserClassRecord {
  readonly parents: readonly string[];
  /** It is null for a class that `class (s, name)` has made. */
  readonly classdef: UserClass | null;
}

export class MethodTable implements Methods {
  private readonly classes = new Map<string, UserClassRecord>();
  /** Each entry is two class names with a space between them, of which the first takes precedence. */
  private readonly precedence = new Set<string>();
  private readonly known = new Map<string, Map<string, Target | null>>();
  private extendedBuiltins: readonly string[] | null = null;

  constructor(
    private readonly builtins: BuiltinSet,
    private readonly loadPath: LoadPath,
    private readonly files: SourceFiles,
    private readonly changed: () => void,
  ) {}

  forget(): void {
    this.known.clear();
    this.extendedBuiltins = null;
  }

  register(className: string, parents: readonly string[], classdef: UserClass | null = null): void {
    const before = this.classes.get(className);
    if (before?.classdef === classdef && before.parents.join() === parents.join()) return;
    this.classes.set(className, { parents, classdef });
    if (before === undefined && !this.known.has(className)) return;
    this.forget();
    this.changed();
  }

  classdefOf(className: string): UserClass | undefined {
    return this.classes.get(className)?.classdef ?? undefined;
  }

  inherits(className: string, ancestor: string): boolean {
    return (
      className === ancestor ||
      (this.classes.get(className)?.parents ?? []).some((parent) => this.inherits(parent, ancestor))
    );
  }

  setPrecedence(superior: string, inferior: string): boolean {
    if (this.precedence.has(`${inferior} ${superior}`)) return false;
    this.precedence.add(`${superior} ${inferior}`);
    return true;
  }

  find(className: string, name: string): Target | undefined {
    let ofClass = this.known.get(className);
    if (ofClass === undefined) this.known.set(className, (ofClass = new Map<string, Target | null>()));
    let method = ofClass.get(name);
    if (method === undefined) {
      const common = this.classes.has(className) ? this.builtins.get(methodKey(USER_CLASSES, name)) : undefined;
      ofClass.set(name, (method = this.search(className, name) ?? common ?? null));
    }
    return method ?? undefined;
  }

  namesOf(className: string): string[] {
    const prefix = methodKey(className, "");
    const builtins = this.builtins.keys().flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
    const inFolders = this.foldersOf(className).flatMap((folder) => this.loadPath.functionsIn(folder));
    const classdef = this.classes.get(className)?.classdef;
    if (!classdef) return [...new Set([...builtins, ...inFolders])].sort();
    // Of a `classdef`, the inherited methods count too, and the class file only if it has a constructor.
    const constructor = classdef.functions.has(classdef.name) ? [classdef.name] : [];
    const inherited = classdef.parents.flatMap((parent) => this.namesOf(parent));
    const names = [...inFolders, ...classdef.methodInfos.keys(), ...inherited];
    return [...new Set([...constructor, ...names.filter((name) => this.search(className, name))])].sort();
  }

  decidingClass(name: string, args: readonly Value[]): string {
    let chosen: HostObject | null = null;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (arg instanceof HostObject && (chosen === null || this.yields(chosen, arg, name))) chosen = arg;
    }
    return chosen === null ? "" : chosen.className;
  }

  /** Whether some folder such as `@double` has a method of this name. */
  extendsBuiltinClasses(name: string): boolean {
    this.extendedBuiltins ??= [...RANKS.keys()].filter((className) => this.foldersOf(className).length > 0);
    return this.extendedBuiltins.some((className) => this.find(className, name) !== undefined);
  }

  /** As `decidingClass`, for arguments that are not objects. */
  decidingBuiltinClass(args: readonly Value[]): string {
    const outranks = (a: string, b: string): boolean => (RANKS.get(a) ?? 0) > (RANKS.get(b) ?? -1);
    return args.map(classOf).reduce((chosen, other) => (outranks(other, chosen) ? other : chosen), "");
  }

  /** An object of a builtin or a plugin also gives way when it lacks the method. */
  private yields(first: HostObject, later: HostObject, name: string): boolean {
    if (first.className === later.className) return false;
    if (this.precedence.has(`${later.className} ${first.className}`)) return true;
    return !(first instanceof UserObject) && this.find(first.className, name) === undefined;
  }

  private search(className: string, name: string): Target | undefined {
    const { parents = [], classdef = null } = this.classes.get(className) ?? {};
    const isClassFile = classdef?.name === name;
    const file = isClassFile ? null : this.loadPath.locateFile([`${name}.m`], this.foldersOf(className));
    const loaded = file === null ? undefined : this.files.load(file);
    const external = loaded?.kind === "user" ? loaded : undefined;
    let method = classdef
      ? classdef.ownMethod(name, external)
      : (external ?? this.builtins.get(methodKey(className, name)));
    for (const parent of parents) method ??= this.search(parent, name) as typeof method;
    return method;
  }

  private foldersOf(className: string): string[] {
    return this.loadPath.locate(pathOfName(className, (last) => [`@${last}`]));
  }
}

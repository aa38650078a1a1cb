/** Finds the function that a name stands for: in the caller's file, typed at the prompt, along the path, or built in. */
import type { FunctionDefinition } from "../../../grammar/tree.js";
import type { Host } from "../../host/host.js";
import { baseName, directoryOf } from "../../host/paths.js";
import type { Diagnostics, Value } from "../../values/index.js";
import type { Builtin, BuiltinTable } from "../contracts/builtin.js";
import type { Functions, Script, SourceUnit, Target, UserFunction } from "../contracts/functions.js";
import { parseSource } from "../source.js";
import { BuiltinSet } from "./builtin-set.js";
import { LoadPath, pathOfName } from "./load-path.js";
import { MethodTable } from "./method-table.js";
import { SourceFiles, type TargetMaker } from "./source-files.js";

export class FunctionTable implements Functions {
  /** It changes whenever a lookup might give another answer. Call sites keep their target until then. */
  epoch = 0;
  readonly loadPath: LoadPath;
  readonly files: SourceFiles;
  readonly methods: MethodTable;
  readonly defined = new Map<string, UserFunction>();
  readonly autoloads = new Map<string, string>();
  private readonly builtinSet: BuiltinSet;
  private readonly onPath = new Map<string, Target | null>();

  constructor(
    host: Host,
    readonly builtins: BuiltinTable,
    private readonly make: TargetMaker,
    diagnostics: Diagnostics,
  ) {
    this.loadPath = new LoadPath(host);
    this.files = new SourceFiles(host, make, diagnostics);
    this.builtinSet = new BuiltinSet(builtins);
    this.methods = new MethodTable(this.builtinSet, this.loadPath, this.files, () => this.epoch++);
  }

  get path(): readonly string[] {
    return this.loadPath.added;
  }

  set path(folders: readonly string[]) {
    this.loadPath.added = folders;
    this.invalidate();
  }

  /** Forgets all that was learnt from the file system. */
  invalidate(): void {
    this.epoch++;
    this.onPath.clear();
    this.loadPath.forget();
    this.methods.forget();
  }

  find(name: string, from: SourceUnit): Target | undefined {
    return this.findLocal(name, from) ?? this.findGlobal(name) ?? (this.refresh() ? this.find(name, from) : undefined);
  }

  /** A subfunction or a private function, which comes even before the methods of the arguments. */
  findLocal(name: string, from: SourceUnit): Target | undefined {
    const own = from.subfunctions.get(name);
    if (own !== undefined || from.file === "") return own;
    const folder = directoryOf(from.file);
    const parts = baseName(folder) === "private" ? [`${name}.m`] : ["private", `${name}.m`];
    const file = this.loadPath.locateFile(parts, [folder]);
    return file === null ? undefined : this.files.load(file);
  }

  /** A function that all code can see. */
  findGlobal(name: string): Target | undefined {
    let target = this.defined.get(name) ?? this.onPath.get(name);
    if (target === undefined) {
      const file = this.locate(name);
      target =
        this.autoloaded(name) ??
        (file === null ? (this.builtin(name) ?? this.staticMethod(name)) : this.files.load(file));
      this.onPath.set(name, target ?? null);
    }
    return target ?? undefined;
  }

  /** Call it when a name is not found, since another program may write its file at any time. True if that may have happened. */
  refresh(): boolean {
    const { isStale } = this.loadPath;
    if (isStale) this.invalidate();
    return isStale;
  }

  fileOf(name: string): string | null {
    return this.locate(name) ?? (this.builtin(name) === undefined && this.refresh() ? this.locate(name) : null);
  }

  compiledFile(name: string): string | null {
    const files = [".oct", ".mex"].map((extension) => this.loadPath.locateFile([name + extension]));
    return [this.autoloads.get(name), ...files].find((file) => file && !file.endsWith(".m")) ?? null;
  }

  setAutoload(name: string, file: string | null): void {
    if (file === null) this.autoloads.delete(name);
    else this.autoloads.set(name, file);
    this.invalidate();
  }

  define(definition: FunctionDefinition, unit: SourceUnit): void {
    this.defined.set(definition.name, this.make.function(definition, unit, definition.name));
    this.epoch++;
  }

  /** Adds a plugin's builtin to this interpreter alone. */
  add(builtin: Builtin): void {
    this.builtinSet.add(builtin);
    this.invalidate();
  }

  forget(matches: (name: string) => boolean): void {
    const goes = (name: string, target: Target): boolean => matches(name) && !(target.kind === "user" && target.locked);
    for (const [name, target] of this.defined) if (goes(name, target)) this.defined.delete(name);
    this.files.forget(goes);
    this.invalidate();
  }

  keptValues(): (Value | undefined)[] {
    const inFiles = this.files.targets();
    const classes = inFiles.filter((target) => target.kind === "class");
    const functions = [
      ...this.defined.values(),
      ...inFiles.flatMap(({ unit }) => [...unit.subfunctions.values(), ...(unit.main ? [unit.main] : [])]),
      ...classes.flatMap((cls) => [...cls.functions.values()]),
    ];
    return [
      ...functions.flatMap(({ persistents }) => Array.from(persistents.values(), ({ value }) => value)),
      ...classes.flatMap(({ properties }) => Array.from(properties.values(), ({ initial }) => initial)),
    ];
  }

  packageFolders(name: string): string[] {
    return this.loadPath.locate(pathOfName(name, (last) => [`+${last}`]));
  }

  builtin(key: string): Builtin | undefined {
    return this.builtinSet.get(key);
  }

  addedBuiltins(): Builtin[] {
    return this.builtinSet.fromPlugins();
  }

  names(): string[] {
    this.refresh();
    const inFiles = this.loadPath.roots.flatMap((root) => [
      ...this.loadPath.functionsIn(root),
      ...this.loadPath.classesIn(root),
    ]);
    const builtins = this.builtinSet.keys().filter((key) => !key.startsWith("@"));
    return [...new Set([...this.defined.keys(), ...inFiles, ...builtins])];
  }

  readSource(file: string): string {
    return this.files.read(file);
  }

  makeFunction(definition: FunctionDefinition, unit: SourceUnit, name: string): UserFunction {
    return this.make.function(definition, unit, name);
  }

  makeScript(unit: SourceUnit, name: string): Script {
    return this.make.script(parseSource(unit.text, unit.file), unit, name);
  }

  /** The file of `shapes.circle` is `+shapes/@circle/circle.m`, or else `+shapes/circle.m`. */
  private locate(name: string): string | null {
    const { loadPath } = this;
    if (name.startsWith("@")) return loadPath.locateFile(`${name}.m`.split("/"));
    return (
      loadPath.locateFile(pathOfName(name, (last) => [`@${last}`, `${last}.m`])) ??
      loadPath.locateFile(pathOfName(name, (last) => [`${last}.m`]))
    );
  }

  private autoloaded(name: string): Target | undefined {
    const file = this.autoloads.get(name);
    const main = file?.endsWith(".m") ? this.files.load(file) : undefined;
    return main?.unit.subfunctions.get(name) ?? main;
  }

  /** `Class.name` as the name of a function, in a handle or for `feval`. */
  private staticMethod(name: string): Target | undefined {
    const dot = name.lastIndexOf(".");
    const owner = dot > 0 ? this.findGlobal(name.slice(0, dot)) : undefined;
    const method = owner?.kind === "class" ? this.methods.find(owner.className, name.slice(dot + 1)) : undefined;
    return method?.kind === "user" && method.isStatic ? method : undefined;
  }
}

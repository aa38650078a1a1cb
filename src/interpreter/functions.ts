/** Finds the function that a name stands for: in the file, typed at the prompt, along the path, or built in. */
import type { FunctionDefinition, Program } from "../../grammar/tree.js";
import { fail } from "../values/index.js";
import { type Builtin, type BuiltinTable, keysOf } from "./contracts/builtin.js";
import { FileError } from "../host/host.js";
import type { Interpreter } from "./interpreter.js";
import { baseName, directoryOf, joinPath, stemOf } from "../host/paths.js";
import { Script } from "./script.js";
import { SourceUnit, decodeSource, parseSource } from "./source.js";
import { UserFunction } from "./user-function.js";

export type Target = Builtin | UserFunction | Script;

interface LoadedFile {
  readonly target: UserFunction | Script;
  readonly modified: number;
  readonly size: number;
}

export class FunctionTable {
  /** Changes whenever a lookup might give another answer. Call sites keep their target until then. */
  epoch = 0;
  /** Absolute directories, searched after the working directory. */
  path: readonly string[] = [];
  /** Defined at the prompt or in a script. */
  readonly defined = new Map<string, UserFunction>();
  private readonly added = new Map<string, Builtin>();
  private readonly files = new Map<string, LoadedFile>();
  private readonly onPath = new Map<string, string | null>();

  constructor(
    private readonly interpreter: Interpreter,
    readonly builtins: BuiltinTable,
  ) {}

  invalidate(): void {
    this.epoch++;
    this.onPath.clear();
  }

  define(definition: FunctionDefinition, unit: SourceUnit): void {
    this.defined.set(definition.name, new UserFunction(this.interpreter, definition, unit, definition.name));
    this.epoch++;
  }

  /** Adds a plugin's builtin to this interpreter alone. */
  add(builtin: Builtin): void {
    for (const key of keysOf(builtin)) this.added.set(key, builtin);
    this.epoch++;
  }

  /** Drops the functions, with their persistent variables, whose names `matches` accepts. */
  forget(matches: (name: string) => boolean): void {
    const goes = (name: string, target: Target): boolean =>
      matches(name) && !(target instanceof UserFunction && target.locked);
    for (const [name, target] of this.defined) if (goes(name, target)) this.defined.delete(name);
    for (const [file, { target }] of this.files) if (goes(stemOf(file), target)) this.files.delete(file);
    this.invalidate();
  }

  /** Every user function that has been read. */
  loaded(): UserFunction[] {
    const inFiles = [...this.files.values()].flatMap(({ target }) => [...target.unit.subfunctions.values()]);
    return [...this.defined.values(), ...inFiles];
  }

  builtin(key: string): Builtin | undefined {
    return this.added.get(key) ?? this.builtins.get(key);
  }

  addedBuiltins(): Builtin[] {
    return [...new Set(this.added.values())];
  }

  /** The name of every function that can be called from the prompt. */
  names(): string[] {
    const inFiles = this.directories().flatMap((directory) =>
      this.listing(directory).filter((name) => /^[A-Za-z_]\w*\.m$/.test(name)),
    );
    const builtins = [...this.added.keys(), ...this.builtins.keys()].filter((key) => !key.startsWith("@"));
    return [...new Set([...this.defined.keys(), ...inFiles.map(stemOf), ...builtins])];
  }

  directories(): string[] {
    return [this.interpreter.directory, ...this.path];
  }

  find(name: string, from: SourceUnit): Target | undefined {
    const own = from.subfunctions.get(name);
    if (own !== undefined) return own;
    const hidden = this.privateFile(name, from);
    if (hidden !== null) return this.load(hidden);
    const defined = this.defined.get(name);
    if (defined !== undefined) return defined;
    const file = this.fileOf(name);
    return file === null ? this.builtin(name) : this.load(file);
  }

  /** The file along the path that defines `name`, which may have packages before it, as in `shapes.circle.area`. */
  fileOf(name: string): string | null {
    let file = this.onPath.get(name);
    if (file === undefined) {
      const relative = `${name.replace(/(\w+)\./g, "+$1/")}.m`;
      const candidates = /^[\w.]+$/.test(name)
        ? this.directories().map((directory) => joinPath(directory, relative))
        : [];
      file = candidates.find((candidate) => this.isFile(candidate)) ?? null;
      // A miss is not remembered: another program may write the file at any time.
      if (file !== null || this.builtin(name) !== undefined) this.onPath.set(name, file);
    }
    return file;
  }

  /** Reads a function file or a script, unless it is unchanged since the last time. */
  load(file: string): UserFunction | Script {
    const info = this.interpreter.host.files.stat(file);
    const known = this.files.get(file);
    if (known && known.modified === info?.modified && known.size === info.size) return known.target;
    const unit = new SourceUnit(file, this.readSource(file));
    const target = this.targetOf(parseSource(unit.text, file), unit);
    this.files.set(file, { target, modified: info?.modified ?? 0, size: info?.size ?? 0 });
    return target;
  }

  readSource(file: string): string {
    try {
      return decodeSource(this.interpreter.host.files.readFile(file));
    } catch (error) {
      if (error instanceof FileError) fail(`could not open file ${file}: ${error.message}`);
      throw error;
    }
  }

  /** A file that starts with a function is a function file, whose other functions only it can see. */
  private targetOf(program: Program, unit: SourceUnit): UserFunction | Script {
    const [first] = program.statements;
    const name = stemOf(unit.file);
    if (first?.type !== "function") return new Script(this.interpreter, program, unit, name);
    if (first.name !== name) {
      this.interpreter.warn(
        "Octave:function-name-clash",
        `function name '${first.name}' does not agree with function filename '${unit.file}'`,
      );
    }
    const main = new UserFunction(this.interpreter, first, unit, name);
    unit.subfunctions.set(name, main);
    for (const other of program.statements.slice(1)) {
      if (other.type === "function")
        unit.subfunctions.set(other.name, new UserFunction(this.interpreter, other, unit, `${name}>${other.name}`));
    }
    return main;
  }

  private privateFile(name: string, { file }: SourceUnit): string | null {
    if (file === "") return null;
    const directory = directoryOf(file);
    const candidate = joinPath(directory, `${baseName(directory) === "private" ? "" : "private/"}${name}.m`);
    return this.isFile(candidate) ? candidate : null;
  }

  /** The listing settles the case of the name, which Windows and macOS would ignore. */
  private isFile(file: string): boolean {
    return (
      this.interpreter.host.files.stat(file)?.kind === "file" &&
      this.listing(directoryOf(file)).includes(baseName(file))
    );
  }

  private listing(directory: string): string[] {
    try {
      return this.interpreter.host.files.list(directory);
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  }
}

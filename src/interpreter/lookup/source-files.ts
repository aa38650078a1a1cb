/** Reads `.m` files, and keeps the function, script or class that each defines for as long as the file is unchanged. */
import type { ClassDefinition, FunctionDefinition, Program } from "../../../grammar/tree.js";
import { FileError, type Host } from "../../host/host.js";
import { stemOf } from "../../host/paths.js";
import { type Diagnostics, fail } from "../../values/index.js";
import { type Script, SourceUnit, type UserClass, type UserFunction } from "../contracts/functions.js";
import { decodeSource, parseSource } from "../source.js";

/** Makes syntax trees callable. The layer of calls provides it, so that lookup need not know how code runs. */
export interface TargetMaker {
  function(definition: FunctionDefinition, unit: SourceUnit, name: string): UserFunction;
  script(program: Program, unit: SourceUnit, name: string): Script;
  class(definition: ClassDefinition, unit: SourceUnit): UserClass;
}

export type FileTarget = UserFunction | Script | UserClass;

interface LoadedFile {
  readonly target: FileTarget;
  readonly modified: number | undefined;
  readonly size: number | undefined;
}

/** `+shapes/+round/` as `shapes.round.`. */
const dotted = (packageFolders: string): string => packageFolders.replace(/\+(\w+)\//g, "$1.");

/** The class whose `@` folder holds a file, directly or as a private function, or "". */
function classOfFolder(file: string): string {
  const [, packages, name] = /\/((?:\+\w+\/)*)@(\w+)\/(?:private\/)?[^/]+$/.exec(file) ?? [];
  return name === undefined ? "" : dotted(packages) + name;
}

/** Two functions of one file may have the same name only if neither can see the other. */
function checkDistinctFunctions(statements: Program["statements"], enclosing: readonly string[], file: string): void {
  const seen = [...enclosing];
  for (const node of statements) {
    if (node.type !== "function") continue;
    if (seen.includes(node.name))
      fail(
        `parse error near line ${node.line} of file ${file}\n\n  redefinition of subfunction or nested function '${node.name}'\n`,
      );
    seen.push(node.name);
    checkDistinctFunctions(node.body, [...enclosing, node.name], file);
  }
}

export class SourceFiles {
  private readonly known = new Map<string, LoadedFile>();

  constructor(
    private readonly host: Host,
    private readonly make: TargetMaker,
    private readonly diagnostics: Diagnostics,
  ) {}

  load(file: string): FileTarget {
    const { modified, size } = this.host.files.stat(file) ?? {};
    const known = this.known.get(file);
    if (known !== undefined && known.modified === modified && known.size === size) return known.target;
    const text = this.read(file);
    const target = this.targetOf(parseSource(text, file), new SourceUnit(file, text, classOfFolder(file)));
    this.known.set(file, { target, modified, size });
    try {
      if (target.kind === "class") target.complete();
    } catch (error) {
      this.known.delete(file);
      throw error;
    }
    return target;
  }

  /** The file as a script, even if it starts with a function. It is null if the file has nothing but definitions. */
  asScript(file: string): Script | null {
    const text = this.read(file);
    const program = parseSource(text, file);
    const hasCommands = program.statements.some(({ type }) => type !== "function" && type !== "classdef");
    return hasCommands ? this.make.script(program, new SourceUnit(file, text), stemOf(file)) : null;
  }

  read(file: string): string {
    try {
      return decodeSource(this.host.files.readFile(file));
    } catch (error) {
      if (error instanceof FileError) fail(`could not open file ${file}: ${error.message}`);
      throw error;
    }
  }

  targets(): FileTarget[] {
    return [...this.known.values()].map(({ target }) => target);
  }

  forget(goes: (name: string, target: FileTarget) => boolean): void {
    for (const [file, { target }] of this.known) if (goes(stemOf(file), target)) this.known.delete(file);
  }

  /** A file that starts with a function is a function file, whose other functions only it can see. */
  private targetOf(program: Program, unit: SourceUnit): FileTarget {
    const [first, ...others] = program.statements;
    const name = stemOf(unit.file);
    if (first?.type === "classdef") return this.classOf(first, others, unit);
    if (first?.type !== "function") return this.make.script(program, unit, name);
    checkDistinctFunctions(program.statements, [], unit.file);
    if (first.name !== name) {
      this.diagnostics.warn(
        "Octave:function-name-clash",
        `function name '${first.name}' does not agree with function filename '${unit.file}'`,
      );
    }
    unit.main = this.make.function(first, unit, name);
    this.addSubfunctions(others, unit, `${name}>`);
    return unit.main;
  }

  /** To the functions after the `classdef` block the objects look as they do from outside, unless the file is in an `@` folder. */
  private classOf(definition: ClassDefinition, others: Program["statements"], fileUnit: SourceUnit): UserClass {
    const { file, text } = fileUnit;
    if (definition.name !== stemOf(file))
      fail(`invalid classdef definition in ${file}, the class name must match the filename`);
    const packages = /\/((?:\+\w+\/)*)(?:@\w+\/)?[^/]+$/.exec(file)?.[1] ?? "";
    const unit = new SourceUnit(file, text, dotted(packages) + definition.name);
    const outside = new SourceUnit(file, text, fileUnit.className);
    this.addSubfunctions(others, outside, "");
    outside.subfunctions.forEach((fn, name) => unit.subfunctions.set(name, fn));
    return this.make.class(definition, unit);
  }

  private addSubfunctions(statements: Program["statements"], unit: SourceUnit, prefix: string): void {
    for (const node of statements)
      if (node.type === "function")
        unit.subfunctions.set(node.name, this.make.function(node, unit, prefix + node.name));
  }
}

/** Reads `.m` files, and keeps the function or script that each defines for as long as the file is unchanged. */
import type { FunctionDefinition, Program } from "../../../grammar/tree.js";
import { FileError, type Host } from "../../host/host.js";
import { stemOf } from "../../host/paths.js";
import { type Diagnostics, fail } from "../../values/index.js";
import { type Script, SourceUnit, type UserFunction } from "../contracts/functions.js";
import { decodeSource, parseSource } from "../source.js";

/** Makes syntax trees callable. The layer of calls provides it, so that lookup need not know how code runs. */
export interface TargetMaker {
  function(definition: FunctionDefinition, unit: SourceUnit, name: string): UserFunction;
  script(program: Program, unit: SourceUnit, name: string): Script;
}

export type FileTarget = UserFunction | Script;

interface LoadedFile {
  readonly target: FileTarget;
  readonly modified: number | undefined;
  readonly size: number | undefined;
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
    const unit = new SourceUnit(file, this.read(file));
    const target = this.targetOf(parseSource(unit.text, file), unit);
    this.known.set(file, { target, modified, size });
    return target;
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
    if (first?.type !== "function") return this.make.script(program, unit, name);
    if (first.name !== name) {
      this.diagnostics.warn(
        "Octave:function-name-clash",
        `function name '${first.name}' does not agree with function filename '${unit.file}'`,
      );
    }
    const main = this.make.function(first, unit, name);
    unit.subfunctions.set(name, main);
    for (const other of others)
      if (other.type === "function")
        unit.subfunctions.set(other.name, this.make.function(other, unit, `${name}>${other.name}`));
    return main;
  }
}

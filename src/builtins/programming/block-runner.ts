/** The `%!` blocks of a file, and how one is run. */
import { resultList } from "../../interpreter/contracts/builtin.js";
import { SourceUnit, type UserFunction } from "../../interpreter/contracts/functions.js";
import { type Call, p } from "../../interpreter/declare.js";
import { parseSource } from "../../interpreter/source.js";
import { EMPTY, type OctaveError, type Value, makeText } from "../../values/index.js";
import { isFolder } from "../files/access.js";
import { matchesPattern, warningFrom } from "./assert.js";

export interface Block {
  readonly text: string;
  readonly kind: string;
  /** Between `<` and `>`: a pattern, or for a test the number of a known bug. */
  readonly pattern: string | undefined;
  readonly identifier: string | undefined;
  readonly code: string;
}

export function blocksOf(source: string): Block[] {
  const lines = source.split("\n").filter((line) => line.startsWith("%!"));
  const texts = lines
    .map((line) => line.slice(2))
    .join("\n")
    .split(/\n(?=\S)/);
  return texts
    .filter((text) => text.trim() !== "")
    .map((text) => {
      const [head, kind, pattern, identifier] = /^([a-z]*)[ \t]*(?:<([^>]*)>|id=(\S+))?/.exec(text) as RegExpExecArray;
      return { text, kind, pattern, identifier, code: text.slice(head.length) };
    });
}

/** Runs blocks, each among its own variables and the shared ones. */
export class Runner {
  private shared = new Map<string, Value>();
  private readonly unit: SourceUnit;

  constructor(
    private readonly call: Call,
    file: string,
  ) {
    this.unit = new SourceUnit(file);
  }

  /** Null if the block does what it should, and otherwise what went wrong. */
  run({ kind, code, pattern, identifier }: Block): string | null {
    const { call } = this;
    let error = null as OctaveError | null;
    const attempt = (work: () => void): void => void (error = call.runtime.attempt(work));
    if (kind === "function") attempt(() => this.define(`function ${code}`));
    else if (kind === "shared") attempt(() => this.share(code));
    else if (kind !== "warning") attempt(() => this.execute(kind === "assert" || kind === "fail" ? kind + code : code));
    const raised = kind === "warning" ? warningFrom(call, () => attempt(() => this.execute(code))) : error;
    if (kind !== "error" && error !== null) return `test failed\n${error.message}`;
    if (kind !== "error" && kind !== "warning") return null;
    const wanted = identifier === undefined ? `<${pattern ?? "."}>` : `id=${identifier}`;
    if (!raised?.message) return `${kind} failed.\nExpected ${wanted}, but got no ${kind}`;
    const fits =
      identifier === undefined
        ? matchesPattern(call, raised.message, pattern || ".")
        : raised.identifier === identifier;
    return fits ? null : `${kind} failed.\nExpected ${wanted}, but got <${raised.message}>`;
  }

  private define(source: string): UserFunction {
    const [definition] = parseSource(source).statements;
    if (definition?.type !== "function") throw this.call.error("expected a function");
    const fn = this.call.runtime.functions.makeFunction(definition, this.unit, definition.name);
    this.unit.subfunctions.set(definition.name, fn);
    return fn;
  }

  private share(code: string): void {
    const [names, ...setUp] = code.split("\n");
    this.shared = new Map((names.replace(/[#%].*/, "").match(/\w+/g) ?? []).map((name) => [name, EMPTY]));
    this.execute(setUp.join("\n"));
  }

  execute(code: string): void {
    const names = [...this.shared.keys()];
    const fn = this.define(`function [${names.join()}] = __test__ (${names.join()})\n${code}\nend`);
    resultList(fn.call([...this.shared.values()], names.length, null)).forEach((value, i) =>
      this.shared.set(names[i], value),
    );
  }
}

/** A folder by its name or by the end of that on the load path. Without a name, all of the load path. */
export function foldersNamed(name: string | undefined, call: Call): string[] {
  const { runtime } = call;
  if (name !== undefined && isFolder(name, runtime)) return [runtime.resolvePath(name)];
  const found = p
    .texts("DIRECTORY")
    .check(runtime.call("dir_in_loadpath", makeText(name ?? ""), makeText("all")), call);
  if (found.length === 0) throw call.error("DIRECTORY argument must be a valid pathname");
  return (name === undefined ? found : found.slice(0, 1)).filter((folder) => isFolder(folder, runtime));
}

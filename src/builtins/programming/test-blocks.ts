/** `test`, which runs the `%!` blocks of a user's file. */
import { resultList } from "../../interpreter/contracts/builtin.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { SourceUnit, type UserFunction } from "../../interpreter/contracts/functions.js";
import { parseSource } from "../../interpreter/source.js";
import { counted } from "../../text/columns.js";
import { EMPTY, type OctaveError, type Value, isText, makeText } from "../../values/index.js";
import { matchesPattern, warningFrom } from "./assert.js";

interface Block {
  readonly text: string;
  readonly kind: string;
  /** Between `<` and `>`: a pattern, or for a test the number of a known bug. */
  readonly pattern: string | undefined;
  readonly identifier: string | undefined;
  readonly code: string;
}

function blocksOf(source: string): Block[] {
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
class Runner {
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

  private execute(code: string): void {
    const names = [...this.shared.keys()];
    const fn = this.define(`function [${names.join()}] = __test__ (${names.join()})\n${code}\nend`);
    resultList(fn.call([...this.shared.values()], names.length, null)).forEach((value, i) =>
      this.shared.set(names[i], value),
    );
  }
}

const COUNTED = ["test", "xtest", "assert", "fail", "error", "warning"];

function logOf(log: Value, call: Call): { write(text: string): void } {
  const { runtime } = call;
  const put = (id: Value, text: string): unknown => runtime.call("fputs", id, makeText(text));
  if (!isText(log)) return { write: (text) => put(log, text) };
  const write = (text: string, mode = "a"): void => {
    const id = runtime.call("fopen", log, makeText(mode));
    if (id === -1) throw call.error(`could not open log file ${log.text}`);
    put(id, text);
    runtime.call("fclose", id);
  };
  write("", "w");
  return { write };
}

export const test = builtin({
  name: "test",
  usage: [
    "test NAME",
    "test NAME quiet|normal|verbose",
    "test (NAME, MODE, LOG)",
    "SUCCESS = test (NAME)",
    "[PASSED, TOTAL, KNOWN] = test (NAME)",
  ],
  help: "Run the tests in the lines of a file that start with %!: the blocks test, assert, error, warning, fail, xtest, shared and function. Without outputs it stops at the first failure. LOG is a file or a file id for the messages.",
  params: [p.text("NAME"), p.optional(p.oneOf("MODE", ["quiet", "normal", "verbose"])), p.optional(p.anyValue("LOG"))],
  outputs: 3,
  run([name, mode, log], call) {
    const { runtime } = call;
    const { functions } = call.runtime;
    const output = log === undefined ? runtime.output : logOf(log, call);
    const file = functions.fileOf(name) ?? runtime.findFile(name);
    if (file === null) output.write(`????? ${name} does not exist in path\n`);
    const blocks = file === null ? [] : blocksOf(functions.readSource(file));
    const runner = new Runner(call, file ?? "");
    const tally = { passed: 0, total: 0, known: 0 };
    const shows = mode === "quiet" || mode === "verbose" || call.nargout < 2;
    for (const block of blocks.filter(({ kind }) => [...COUNTED, "shared", "function"].includes(kind))) {
      const problem = runner.run(block);
      const isKnown =
        block.kind === "xtest" || (block.pattern !== undefined && block.kind !== "error" && block.kind !== "warning");
      if (COUNTED.includes(block.kind)) tally.total++;
      if (COUNTED.includes(block.kind) && problem === null) tally.passed++;
      if (mode === "verbose" || (shows && problem !== null)) output.write(`***** ${block.text}\n`);
      if (problem === null) continue;
      if (shows) output.write(`!!!!! ${isKnown ? problem.replace("test failed", "known failure") : problem}\n`);
      if (isKnown) tally.known++;
      else if (call.nargout < 2 && mode === undefined) return call.nargout === 1 ? false : undefined;
    }
    const { passed, total, known } = tally;
    if (call.nargout > 0)
      return call.nargout === 1 ? file !== null && passed + known === total : [passed, total, known];
    const note = known > 0 ? ` (${counted(known, "known failure")})` : "";
    if (file !== null)
      output.write(
        total === 0
          ? `????? ${file} has no tests available\n`
          : `PASSES ${passed} out of ${counted(total, "test")}${note}\n`,
      );
  },
});

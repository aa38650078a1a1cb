/** `test` and `oruntests`, which run the `%!` blocks of a user's files. */
import { joinPath } from "../../host/paths.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { counted, inColumns } from "../../text/columns.js";
import { formatText } from "../../text/index.js";
import { type Value, isText, makeText, toNumber } from "../../values/index.js";
import { isFolder } from "../files/access.js";
import { Runner, blocksOf, foldersNamed } from "./block-runner.js";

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
    const shows = log !== undefined || mode === "verbose" || (mode !== "quiet" && call.nargout === 0);
    const showsAll = mode === "verbose" || (mode === "normal" && log !== undefined);
    const stopsAtFailure = call.nargout === 1 || (call.nargout === 0 && log === undefined);
    for (const block of blocks.filter(({ kind }) => [...COUNTED, "shared", "function"].includes(kind))) {
      const problem = runner.run(block);
      const isKnown =
        block.kind === "xtest" || (block.pattern !== undefined && block.kind !== "error" && block.kind !== "warning");
      if (COUNTED.includes(block.kind)) tally.total++;
      if (COUNTED.includes(block.kind) && problem === null) tally.passed++;
      if (showsAll || (shows && problem !== null)) output.write(`***** ${block.text}\n`);
      if (problem === null) continue;
      if (shows) output.write(`!!!!! ${isKnown ? problem.replace("test failed", "known failure") : problem}\n`);
      if (isKnown) tally.known++;
      else if (stopsAtFailure) return call.nargout === 1 ? false : undefined;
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

/** Runs the tests of the files in a folder and below it, and reports on each. */
function testFolder(folder: string, call: Call, above: readonly string[] = []): void {
  const { runtime } = call;
  const real = runtime.host.files.realPath(folder);
  if (above.includes(real)) return;
  runtime.output.write(`Processing files in ${folder}:\n\n`);
  const names = p.texts("DIRECTORY").check(runtime.call("readdir", makeText(folder)), call);
  const untested: string[] = [];
  for (const name of names.filter((each) => /\.(m|tst)$/.test(each) && !isFolder(joinPath(folder, each), runtime))) {
    const file = joinPath(folder, name);
    if (!blocksOf(runtime.functions.readSource(file)).some(({ kind }) => COUNTED.includes(kind))) {
      untested.push(name);
      continue;
    }
    runtime.output.write(`  ${`${name} `.padEnd(61, ".")}`);
    const [passed, total, known] = runtime
      .callable("test")([makeText(file)], 3)
      .map(toNumber);
    runtime.output.write(formatText(" PASS %6d/%-4d\n", [passed, total]));
    if (passed + known < total)
      runtime.output.write(formatText("%70s %4d\n", [makeText("FAIL"), total - passed - known]));
  }
  if (untested.length > 0)
    runtime.output.write(
      `\nThe following files in ${folder} have no tests:\n\n${inColumns(untested, runtime.host.terminal()?.columns ?? 80)}`,
    );
  const within = names
    .filter((name) => name === "private" || name.startsWith("@"))
    .map((name) => joinPath(folder, name));
  for (const each of within) if (isFolder(each, runtime)) testFolder(each, call, [...above, real]);
}

export const oruntests = builtin({
  name: "oruntests",
  aliases: ["runtests"],
  usage: ["oruntests", "oruntests DIRECTORY"],
  help: "Run the tests of all files in a folder, or in each folder of the load path, and show how many pass.",
  params: [p.optional(p.text("DIRECTORY"))],
  outputs: 0,
  run([name], call) {
    const { runtime } = call;
    const start = runtime.directory;
    for (const folder of foldersNamed(name, call)) {
      // The tests of a file call its function, so its folder has to be the working one.
      runtime.directory = folder;
      try {
        testFolder(folder, call);
      } finally {
        runtime.directory = start;
      }
    }
  },
});

// Runs the %! test blocks of installed files in Octave and in octavo. Nothing of them is stored.
// Only blocks that pass in Octave count. An %!error block asks for a refusal, not for Octave's wording.
import fs from "node:fs";
import path from "node:path";
import { OCTAVE, OCTAVO, cached, inParallel, inScratch, quit, runBatch } from "./processes.js";

const UNKNOWN_NAME = /^error: '\w+' undefined|not (yet )?(implemented|supported) in octavo/;
const MUST_FAIL = [
  "assert(false)",
  "assert([1 2], [1 3])",
  "assert([1 2], [1; 2])",
  "assert(1, 1.1, 0.01)",
  "assert({1}, {'a'})",
  "assert(single(1), 1)",
];

/** Splits a file's %! lines into helper functions and blocks. `shared` blocks set up later ones and don't count. */
function readBlocks({ file, wanted }) {
  const lines = fs
    .readFileSync(file, "latin1")
    .split("\n")
    .filter((line) => line.startsWith("%!"));
  const [helpers, blocks] = [[], []];
  let shared = [];
  for (const text of lines
    .map((line) => line.slice(2))
    .join("\n")
    .split(/\n(?=\S)/)) {
    const [, kind, rest] = /^([a-z]*)([^]*)$/.exec(text);
    let code = rest.replace(/^[ \t]*(<[^>]*>|id=\S+)/, "");
    if (kind === "function") helpers.push(`${text}\nendfunction`);
    if (kind === "assert" || kind === "fail") code = kind + code;
    if (kind === "shared") {
      const [names, ...setUp] = code.split("\n");
      shared = names.replace(/[#%].*/, "").match(/\w+/g) ?? [];
      code = [...shared.map((name) => `${name} = [];`), ...setUp].join("\n");
    }
    if (kind === "testif") code = code.slice(code.indexOf("\n") + 1);
    if (!["test", "testif", "assert", "fail", "error", "shared"].includes(kind)) continue;
    if (kind === "shared" || wanted({ kind, code })) blocks.push({ kind, code, shared });
  }
  return { helpers, blocks };
}

function runBlocks(command, { helpers, blocks }, { folder, setUp }) {
  return inScratch((dir) => {
    if (folder) fs.cpSync(folder, dir, { recursive: true });
    const calls = blocks.map(({ kind, code, shared }, index) => {
      const results = shared.length > 0 ? `[${shared.join(", ")}] = ` : "";
      const call = `${results}block_${index}(${kind === "shared" ? "" : shared.join(", ")})`;
      fs.writeFileSync(path.join(dir, `block_${index}.m`), `function ${call}\n${code}\nend\n`, "latin1");
      return `${call}; fprintf('<<ran>>');`;
    });
    // Octave's own print_usage starts makeinfo at every call, which takes minutes in all.
    if (command === OCTAVE)
      fs.writeFileSync(
        path.join(dir, "print_usage.m"),
        "function print_usage(varargin)\nerror('Invalid call');\nend\n",
      );
    const preamble = [(command === OCTAVE ? setUp?.octave : setUp?.octavo) ?? "", ...helpers].join("\n");
    return runBatch(command, dir, calls, { preamble, seconds: 90 });
  });
}

const lastError = (output) => output.slice(output.lastIndexOf("error: ")).trim();
function passes(block, output) {
  if (output === null) return false;
  const ran = output.endsWith("<<ran>>");
  return block.kind === "error" ? !ran && !UNKNOWN_NAME.test(lastError(output)) : ran;
}

async function measure(job) {
  const [{ file }, suite] = [job, readBlocks(job)];
  if (suite.blocks.every(({ kind }) => kind === "shared")) return { file, total: 0, failures: [] };
  const expected = await cached([suite, job.folder, job.setUp], () => runBlocks(OCTAVE, suite, job));
  const actual = await runBlocks(OCTAVO, suite, job);
  const counted = suite.blocks
    .map((block, index) => ({ ...block, output: actual[index] }))
    .filter((block, index) => block.kind !== "shared" && passes(block, expected[index]));
  return { file, total: counted.length, failures: counted.filter((block) => !passes(block, block.output)) };
}

/** A job has a `file` and says which blocks are `wanted`. It may have a `folder` to run in a copy of, and code to `setUp`. */
export async function measureBlocks(name, jobs, options) {
  const refusals = await inScratch((dir) => runBatch(OCTAVO, dir, MUST_FAIL));
  if (!refusals.every((output) => output?.startsWith("error: ")))
    quit(`assert must refuse each of: ${MUST_FAIL.join("; ")}`);

  const results = await inParallel(jobs, measure);
  const failing = results
    .filter((result) => result.failures.length > 0)
    .sort((a, b) => b.failures.length - a.failures.length);
  for (const { code, output } of failing.flatMap((result) => result.failures).slice(0, Number(options.show))) {
    console.log(`---\n${code.trim()}\n=> ${output === null ? "crashed or hung" : output.trim()}`);
  }
  if (failing.length > 0)
    console.log(
      `${name}, failures by file: ${failing.map((r) => `${path.basename(r.file).split(".")[0]} ${r.failures.length}`).join(", ")}`,
    );
  const total = results.reduce((sum, result) => sum + result.total, 0);
  return { name, total, passed: total - failing.reduce((sum, result) => sum + result.failures.length, 0) };
}

// Runs the %! test blocks that come with the installed Octave in octavo. Nothing of them is stored.
// Only blocks that pass in Octave count. An %!error block asks for a refusal, not for Octave's wording.
import fs from "node:fs";
import path from "node:path";
import { OCTAVE, OCTAVO, cached, inParallel, inScratch, quit, run, runBatch } from "./processes.js";

const language = (names) => names.split(" ").map((name) => `etc/tests/fixed/${name}.tst`);
const core = (names) => names.split(" ").map((name) => `etc/tests/libinterp/corefcn/${name}.cc-tst`);
const library = (names) => names.split(" ").map((name) => `m/${name}`);
const FULL_AREAS = {
  language: [
    ...language(
      "args command complex conv diag-perm error eval-catch eval-command for func global if index integer line-continue logical-index null-assign parser range recursion return single-index slice struct switch transpose try unwind while",
    ),
    "etc/tests/libinterp/parse-tree",
  ],
  arrays: [
    ...core("data mappers max find tril sub2ind lookup bitfcns bsxfun typecast cellfun dot kron gcd"),
    ...library("general elfun set +containers"),
    "etc/tests/libinterp/octave-value",
  ],
  text: [...core("strfns strfind regexp hex2num pr-output time"), ...library("strings time")],
  io: [...language("io"), ...core("file-io dlmread"), ...library("io")],
  numerics: [
    ...core("chol det eig inv lu pinv qr rcond schur svd sqrtm hess fft fft2 filter conv2 lsode quad quadcc rand"),
    ...library("linear-algebra special-matrix polynomial specfun statistics optimization ode"),
  ],
  rest: [
    ...language("inline-fcn leftdiv prefer"),
    "etc/tests/fixed/json",
    ...core(
      "besselj call-stack colloc dassl ellipj error givens hash load-save mgorth oct-map ordschur psi qz sylvester utils variables",
    ),
    ...library("geometry image signal legacy miscellaneous +matlab/+lang"),
  ],
};
const SPARSE_PLACES = [
  ...language("sparse sparse-assign"),
  ...core("sparse sparse-xpow matrix_type"),
  ...library("sparse"),
];
// The sparse area has its own files, and the blocks about sparse matrices from those of the first five.
export const AREAS = {
  ...FULL_AREAS,
  sparse: [...SPARSE_PLACES, ...Object.values({ ...FULL_AREAS, rest: [] }).flat()],
};
const SPARSE = /\b(sparse|issparse|speye|sprandn?|spdiags|spones)\b/;
// Graphics, Java, classdef and the operating system are outside this measure.
const OUT_OF_SCOPE =
  /\b(figure|axes|java\w*|classdef|system|unix|popen2?|fork|exec|urlread|urlwrite|pkg|keyboard|input)\b|\b__\w+__\b/;
// The tests of these files start other programs, or write to the user's own folders.
const LEFT_OUT =
  /\/(edit|mex|mkoctfile|open|perl|python|unpack|unzip|untar|gunzip|bunzip2|tar|zip|jupyter_notebook|publish|savepath)\.m$/;
// Octave 10 converts fractions and negative numbers to other bases, and so 7.3's refusal of them sets no standard.
const LIFTED_REFUSAL = /^\s*dec2(bin|base) \(([-+]?\d\.\d|-\d)(, \d+)?\)/;
const UNKNOWN_NAME = /^error: '\w+' undefined|not (yet )?(implemented|supported) in octavo/;
const MUST_FAIL = [
  "assert(false)",
  "assert([1 2], [1 3])",
  "assert([1 2], [1; 2])",
  "assert(1, 1.1, 0.01)",
  "assert({1}, {'a'})",
  "assert(single(1), 1)",
];

function filesUnder(root, place) {
  const full = path.join(root, place);
  if (!fs.statSync(full).isDirectory()) return [full];
  return fs
    .readdirSync(full)
    .filter((name) => /\.m$|tst$/.test(name))
    .map((name) => path.join(full, name));
}

/** Splits a file's %! lines into helper functions and blocks. `shared` blocks set up later ones and don't count. */
function readBlocks({ file, area, isSparseFile }) {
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
    // Most tests of the sparse solvers ask first for one of Octave's libraries.
    const needsLibrary = kind === "testif" && area === "sparse";
    if (needsLibrary) code = code.slice(code.indexOf("\n") + 1);
    else if (!["test", "assert", "fail", "error", "shared"].includes(kind)) continue;
    if (kind === "error" && LIFTED_REFUSAL.test(code)) continue;
    const isInArea = isSparseFile || SPARSE.test(code) === (area === "sparse");
    if (kind === "shared" || (isInArea && !OUT_OF_SCOPE.test(code))) blocks.push({ kind, code, shared });
  }
  return { helpers, blocks };
}

function runBlocks(command, { helpers, blocks }) {
  return inScratch((dir) => {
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
    return runBatch(command, dir, calls, { preamble: helpers.join("\n"), seconds: 90 });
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
  const expected = await cached(suite, () => runBlocks(OCTAVE, suite));
  const actual = await runBlocks(OCTAVO, suite);
  const counted = suite.blocks
    .map((block, index) => ({ ...block, output: actual[index] }))
    .filter((block, index) => block.kind !== "shared" && passes(block, expected[index]));
  return { file, total: counted.length, failures: counted.filter((block) => !passes(block, block.output)) };
}

export async function measureArea(name, options) {
  const refusals = await inScratch((dir) => runBatch(OCTAVO, dir, MUST_FAIL));
  if (!refusals.every((output) => output?.startsWith("error: ")))
    quit(`assert must refuse each of: ${MUST_FAIL.join("; ")}`);

  const root = (
    await run([...OCTAVE, "--eval", "disp(fullfile(OCTAVE_HOME, 'share', 'octave', version))"])
  ).stdout.trim();
  const files = AREAS[name]
    .flatMap((place) =>
      filesUnder(root, place).map((file) => ({ file, area: name, isSparseFile: SPARSE_PLACES.includes(place) })),
    )
    .filter(({ file }) => !LEFT_OUT.test(file))
    .filter(({ file }) => !options.file || path.basename(file).split(".")[0] === options.file);
  const results = await inParallel(files, measure);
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
  return [
    { name: `suite-${name}`, total, passed: total - failing.reduce((sum, result) => sum + result.failures.length, 0) },
  ];
}

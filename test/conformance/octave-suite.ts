// Chooses the %! test blocks of each area, among those that come with the installed Octave and its packages.
import fs from "node:fs";
import path from "node:path";
import { OCTAVE, quit, run } from "./processes.js";
import { measureBlocks } from "./test-blocks.js";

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
const SPARSE_AREA = [...SPARSE_PLACES, ...Object.values({ ...FULL_AREAS, rest: [] }).flat()];
const PACKAGES = ["signal", "splines"];
const SPARSE = /\b(sparse|issparse|speye|sprandn?|spdiags|spones)\b/;
// Graphics, Java and the operating system are outside this measure.
const OUT_OF_SCOPE =
  /\b(figure|axes|java\w*|system|unix|popen2?|fork|exec|urlread|urlwrite|pkg|keyboard|input)\b|\b__\w+__\b/;
// The tests of these files start other programs, or write to the user's own folders.
const LEFT_OUT =
  /\/(edit|mex|mkoctfile|open|perl|python|unpack|unzip|untar|gunzip|bunzip2|tar|zip|jupyter_notebook|publish|savepath)\.m$/;
// Octave 10 converts fractions and negative numbers to other bases, and so 7.3's refusal of them sets no standard.
const LIFTED_REFUSAL = /^\s*dec2(bin|base) \(([-+]?\d\.\d|-\d)(, \d+)?\)/;
function filesUnder(root, place) {
  const full = path.join(root, place);
  if (!fs.statSync(full).isDirectory()) return [full];
  return fs
    .readdirSync(full)
    .filter((name) => /\.m$|tst$/.test(name))
    .map((name) => path.join(full, name));
}

const isInScope = ({ kind, code }) => !OUT_OF_SCOPE.test(code) && !(kind === "error" && LIFTED_REFUSAL.test(code));
const isPlain = (block) => isInScope(block) && block.kind !== "testif" && !SPARSE.test(block.code);

function jobsIn(root, places, wanted) {
  return places.flatMap((place) => filesUnder(root, place).map((file) => ({ file, wanted: wanted(place) })));
}

/** Classes need files of their own, so each of these tests has a folder to run in. */
function objectJobs(root) {
  const folders = fs
    .readdirSync(`${root}/etc/tests/fixed`)
    .filter((name) => !/\.(tst|m)$|^(@|pkg|publish|jupyter|json)/.test(name));
  return jobsIn(
    root,
    folders.map((name) => `etc/tests/fixed/${name}`),
    () => isPlain,
  )
    .filter(({ file }) => file.endsWith(".tst"))
    .map((job) => ({ ...job, folder: path.dirname(job.file) }));
}

/** Octave gets only a package's .m files, so that a block which needs its compiled functions does not count. */
function packageJobs(root) {
  const home = `${root}/../packages`;
  const installed = fs.existsSync(home) ? fs.readdirSync(home) : [];
  const wanted = (block) => isInScope(block) && block.kind !== "error";
  return PACKAGES.flatMap((name) => {
    const folder = installed.find((entry) => entry.startsWith(`${name}-`)) ?? quit(`install octave-${name} first`);
    const setUp = { octave: `addpath ('${home}/${folder}');`, octavo: `pkg load ${name}` };
    return jobsIn(home, [folder], () => wanted).map((job) => ({ ...job, setUp }));
  });
}

export const AREAS = {
  ...Object.fromEntries(
    Object.entries(FULL_AREAS).map(([name, places]) => [name, (root) => jobsIn(root, places, () => isPlain)]),
  ),
  // Most tests of the sparse solvers are `testif` blocks, which ask first for one of Octave's libraries.
  sparse: (root) =>
    jobsIn(
      root,
      SPARSE_AREA,
      (place) => (block) => isInScope(block) && (SPARSE_PLACES.includes(place) || SPARSE.test(block.code)),
    ),
  objects: objectJobs,
  packages: packageJobs,
};

export async function measureArea(name, options) {
  const { stdout } = await run([...OCTAVE, "--eval", "disp(fullfile(OCTAVE_HOME, 'share', 'octave', version))"]);
  const jobs = AREAS[name](stdout.trim())
    .filter(({ file }) => !LEFT_OUT.test(file))
    .filter(({ file }) => !options.file || path.basename(file).split(".")[0] === options.file);
  return [await measureBlocks(`suite-${name}`, jobs, options)];
}

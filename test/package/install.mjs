// Installs the package in empty folders, from its tarball and from a git URL, and uses it there as a user would.
// It takes what is committed for the git URL, and needs the registry for that build's tools and for zeromq.
// The notebook needs nbclient in /usr/bin/python3, or in the Python that PYTHON names.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { buildSync } from "esbuild";

const root = process.cwd();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-install-"));
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

const SCRIPT = `A = magic (64); P = A * A; save -hdf5 p.h5 P; clear P; load p.h5
printf ("%d %.4f\\n", isequal (sum (P(:)), sum (A) * sum (A, 2)), gamma (2.5));
plot (1:3); print -dpng p.png; disp (double (fileread ("p.png")(1))); disp (! isempty (strfind (evalc ("doc api"), "createSession")))`;

const EXAMPLE_OUTPUT =
  "total = 17.250\n34.5\n3.1415927\n   2.0000e-05   7.3125e+02\nOctave:index-out-of-bounds on line 2\n";

// The values and errors of a session must also be known to `format`, which is in a file of its own.
const BUNDLED = `import { ScriptError, createSession, format } from "octavo";
import { createNodeHost } from "octavo/node";
const session = createSession({ host: { manual: createNodeHost().manual } });
const printed = session.run(${JSON.stringify(`${SCRIPT}\ng = gammainc (1, 2); save -v7 g.mat g; load g.mat; disp (g); f = @sin;`)});
try { format(1, { precision: 99 }); } catch (error) { console.log(printed + format(session.get("f")).trim() + "\\n", error instanceof ScriptError); }`;

const TYPED = `import { createSession, matrix, type Plugin, type PlainValue } from "octavo";
import { createNodeHost } from "octavo/node";
import { createWorkerSession } from "octavo/worker";
export const printed: Promise<string> = createWorkerSession().run("1");
const plugin: Plugin = ({ builtin, params }) => [
  builtin({ name: "twice", usage: [], help: "", params: [params.realScalar("X")], run: ([x]) => 2 * x }),
];
export const value: PlainValue = createSession({ plugins: [plugin], host: createNodeHost() }).call("twice", 1);
createSession().call("fzero", (x: number) => x - 1, matrix([[0, 2]]));
// @ts-expect-error The types are real ones.
createSession().run(1);`;

function checkInstall(name, source) {
  const cwd = path.join(scratch, name);
  const installed = path.join(cwd, "node_modules/octavo");
  const write = (file, text) => fs.writeFileSync(path.join(cwd, file), text);
  fs.mkdirSync(cwd);
  write("package.json", '{ "type": "module" }');
  run(cwd, "npm", "install", "--no-audit", "--no-fund", source);
  assert.deepEqual(
    fs.readdirSync(path.join(cwd, "node_modules")).filter((entry) => entry[0] !== "."),
    ["octavo"],
  );
  const notices = fs.readFileSync(path.join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const notice of [
    "chevrotain",
    "Adobe Systems",
    "notmasteryet",
    "copy is modified",
    "copy was modified",
    "tiny-skia",
  ])
    assert.ok(notices.includes(notice), `the notices lack '${notice}'`);

  write("script.m", SCRIPT);
  assert.equal(run(cwd, "node_modules/.bin/octavo", "script.m"), "1 1.3293\n137\n1\n");

  fs.copyFileSync(path.join(installed, "examples/embedding.mjs"), path.join(cwd, "embedding.mjs"));
  assert.equal(run(cwd, process.execPath, "embedding.mjs"), EXAMPLE_OUTPUT);

  // A context with only what a browser has, and nothing of Node.
  let printed = "";
  const [page] = buildSync({
    absWorkingDir: cwd,
    entryPoints: ["embedding.mjs"],
    bundle: true,
    write: false,
  }).outputFiles;
  vm.runInNewContext(page.text, {
    TextDecoder,
    TextEncoder,
    atob,
    performance,
    console: { log: (line) => (printed += `${line}\n`) },
  });
  assert.equal(printed, EXAMPLE_OUTPUT);

  write("typed.ts", TYPED);
  run(
    cwd,
    process.execPath,
    path.join(root, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "typed.ts",
  );
  console.log(`installed from ${name}: works`);
  return cwd;
}

function checkBundles(cwd) {
  const bundle = (contents, options) => buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, ...options });
  for (const [format, file] of [
    ["cjs", "bundle.cjs"],
    ["esm", "bundle.mjs"],
  ]) {
    // It runs where no node_modules can be found.
    bundle(BUNDLED, { platform: "node", format, outfile: path.join(scratch, file) });
    assert.equal(run(scratch, process.execPath, file), "1 1.3293\n137\n1\n0.2642\n@sin\n true\n");
  }
  for (const platform of ["browser", "node"]) {
    const [{ text }] = bundle('import { format } from "octavo"; result = format (Math.PI);', {
      platform,
      write: false,
    }).outputFiles;
    assert.ok(text.length < 200_000, `format alone takes ${text.length} bytes`);
    const context = { TextDecoder, TextEncoder, result: "" };
    vm.runInNewContext(text, context);
    assert.equal(context.result, "3.1416\n");
  }
  const require = createRequire(path.join(cwd, "package.json"));
  assert.equal(require("octavo/package.json").name, "octavo");
  assert.ok(Object.keys(require("octavo/parts/hdf5.cjs")).length > 0);
  console.log("bundles: work");
}

function checkLesson(cwd) {
  fs.copyFileSync(path.join(root, "test/package/lesson.m"), path.join(cwd, "lesson.m"));
  run(cwd, "node_modules/.bin/octavo", "--eval", 'publish ("lesson.m");');
  const page = fs.readFileSync(path.join(cwd, "html/lesson.html"), "utf8");
  assert.match(page, /<mfrac>[^]*factor = 1\.6289\n&lt;\/pre&gt;[^]*<img src="data:image\/svg/);
  console.log("published lesson: works");
}

function checkNotebook(cwd) {
  const env = { ...process.env, HOME: scratch, JUPYTER_DATA_DIR: path.join(scratch, "jupyter") };
  const register = () => spawnSync("node_modules/.bin/octavo", ["--install-kernel"], { cwd, env, encoding: "utf8" });
  assert.match(register().stderr, /npm install zeromq/);
  run(cwd, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--save-exact", "zeromq@6.8.0");
  assert.equal(register().stderr, "");
  const python = process.env.PYTHON ?? "/usr/bin/python3";
  execFileSync(python, [path.join(root, "test/package/notebook.py")], { cwd, env, stdio: ["ignore", 2, 2] });
  console.log("executed notebook: works");
}

try {
  const tarball = run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1);
  const folder = checkInstall("tarball", path.join(scratch, tarball));
  for (const check of [checkBundles, checkLesson, checkNotebook]) check(folder);
  checkInstall("git", `git+${pathToFileURL(root)}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

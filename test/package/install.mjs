// Installs the package in empty folders, from its tarball and from a git URL, and uses it there as a user would.
// It takes what is committed for the git URL, and needs the registry for that build's tools.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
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

const TYPED = `import { createSession, type Plugin, type PlainValue } from "octavo";
import { createNodeHost } from "octavo/node";
const plugin: Plugin = ({ builtin, params }) => [
  builtin({ name: "twice", usage: [], help: "", params: [params.realScalar("X")], run: ([x]) => 2 * x }),
];
export const value: PlainValue = createSession({ plugins: [plugin], host: createNodeHost() }).call("twice", 1);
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
  assert.match(
    fs.readFileSync(path.join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8"),
    /chevrotain[^]*h5wasm|h5wasm[^]*chevrotain/,
  );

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
}

try {
  const tarball = run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1);
  checkInstall("tarball", path.join(scratch, tarball));
  checkInstall("git", `git+${pathToFileURL(root)}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

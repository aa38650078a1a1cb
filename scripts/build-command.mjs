// The command is split into chunks: its front, the core, and the families of builtins. A run compiles only the chunks that it uses.
// Chunks have to load synchronously and through V8's code cache, which ES modules cannot, so each is rewritten as a
// function that `src/node/launcher.ts` calls. That is sound because no module exports a variable that changes.
import { transformSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { bundle, bundleFiles, writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";

const CORE = path.resolve("src/node/run.ts");

/** esbuild makes a chunk of each set of modules that the same entries use. If all use the whole core, it stays whole. */
const entriesWithCore = {
  name: "entries-with-core",
  setup(build) {
    build.onResolve({ filter: /^entry:/ }, ({ path: entry, resolveDir }) => ({
      path: entry.slice("entry:".length),
      namespace: "entry",
      pluginData: resolveDir,
    }));
    build.onLoad({ filter: /./, namespace: "entry" }, ({ path: module, pluginData }) => ({
      contents: `import ${JSON.stringify(CORE)}; export * from "${module}";`,
      resolveDir: pluginData,
    }));
  },
};

/** Heavy modules that the core imports and few runs use. They must export only functions. */
const DEFERRED =
  /\/(units|exact-decimal|matrix-divide|matrix-power|sparse\/(operators|indexing|concatenate)|divide)\.js$/;

/** Gives the importers of a `DEFERRED` module functions that load it at their first call. */
const deferredModules = {
  name: "deferred-modules",
  setup(build) {
    build.onResolve({ filter: DEFERRED, namespace: "file" }, ({ path: module, resolveDir }) =>
      resolveDir.includes("node_modules")
        ? undefined
        : {
            path: path.relative(".", path.resolve(resolveDir, module)).replaceAll(path.sep, "/"),
            namespace: "deferred",
          },
    );
    build.onLoad({ filter: /./, namespace: "deferred" }, ({ path: module }) => {
      const source = fs.readFileSync(module.replace(/js$/, "ts"), "utf8");
      const functions = [...source.matchAll(/^export function (\w+)/gm)].map(
        ([, name]) =>
          `export const ${name} = (...args) => (loaded ??= now(import("entry:./${module}"))).${name}(...args);`,
      );
      return { contents: `let loaded; ${functions.join("\n")}`, resolveDir: process.cwd() };
    });
  },
};

/** `a as b, c` becomes `a: b, c`, or with `swapped`, `b: a, c`. */
const asProperties = (list, swapped) => list.replace(/([\w$]+) as ([\w$]+)/g, swapped ? "$2: $1" : "$1: $2");

function asFunction(module) {
  const body = module
    .replace(
      /^import \{([^}]*)\} from ("[^"]+");$/gm,
      (_, names, from) => `const {${asProperties(names)}} = $load(${from});`,
    )
    .replace(/^import (?:\* as )?([\w$]+) from ("node:[^"]+");$/gm, "const $1 = $$load($2);")
    .replace(/^import ("[^"]+");$/gm, "$$load($1);")
    .replace(/\bnow\(import\(("[^"]+")\)\)/g, "$$load($1)")
    .replace(/\bimport\(("\.[^"]+")\)/g, "Promise.resolve($$load($1))")
    .replace(/^export \{([^}]*)\};$/m, (_, names) => `return {${asProperties(names, true)}};`);
  return `(function ($load) {"use strict";\n${body}\n})`;
}

/** Returns the names of the chunks, each of which ends in a hash of its contents. */
export async function buildCommand() {
  const files = await bundleFiles("src/node/cli.ts", {
    platform: "node",
    format: "esm",
    splitting: true,
    outdir: "dist/chunks",
    entryNames: "main-[hash]",
    plugins: [lazyBuiltins((module) => `now(import("entry:${module}"))`), entriesWithCore, deferredModules],
  });
  const names = files.map((file) => path.basename(file.path));
  files.forEach(({ text }, i) => {
    const target = `dist/chunks/${names[i]}`;
    const options = { minifyWhitespace: true, legalComments: "none" };
    if (!fs.existsSync(target)) writeWhole(target, transformSync(asFunction(text), options).code);
  });
  const launcher = await bundle("src/node/launcher.ts", {
    platform: "node",
    banner: { js: "#!/usr/bin/env node" },
    define: { MAIN_CHUNK: JSON.stringify(`./${names.find((name) => name.startsWith("main-"))}`) },
  });
  writeWhole("dist/octavo.cjs", launcher, 0o755);
  return names;
}

/** A running octavo may still load the chunks of its own build, so only a full build removes them. */
export function removeChunksExcept(names) {
  for (const file of fs.readdirSync("dist/chunks"))
    if (!names.some((name) => file.startsWith(name))) fs.rmSync(`dist/chunks/${file}`, { force: true });
}

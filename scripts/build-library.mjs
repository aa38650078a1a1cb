// The library: one bundle for browsers, one for Node, a small one for `format` alone, and their types.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";

const FOLDER = "dist/library";

/** Larger parts would burden every page that imports octavo. A page that needs them grants `loadPart`. */
const LARGEST_INLINED_PART = 500_000;

/** The classes that pass between the bundles, and so must exist only once. These files export no variable. */
const SHARED = [
  "src/values/errors.ts",
  "src/values/kinds/handle.ts",
  "src/values/kinds/object.ts",
  "src/interpreter/parse-error.ts",
  "src/api/script-error.ts",
].map((file) => path.resolve(file));

const sharedClasses = {
  name: "shared-classes",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      if (!SHARED.includes(file)) return undefined;
      const names = fs.readFileSync(file, "utf8").match(/(?<=^export (?:abstract class|class|function|const) )\w+/gm);
      return { contents: `export { ${names} } from "./shared.js";` };
    });
  },
};

/** Lets esbuild leave out each module of which nothing is used, whatever it sets up as it loads. */
const withoutSideEffects = {
  name: "without-side-effects",
  setup: (build) =>
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path: module, resolveDir }) => {
      const file = path.resolve(resolveDir, module.replace(/js$/, "ts"));
      return fs.existsSync(file) ? { path: file, sideEffects: false } : undefined;
    }),
};

const portableParts = () => partEntries().filter(({ entry }) => !/^src.node/.test(entry));
const partLoaders = (parts, folder) => parts.map(({ name }) => `["${name}", () => require("${folder}/${name}.cjs")]`);

const inlinedParts = (contents) => ({
  name: "inlined-parts",
  setup: (build) => build.onLoad({ filter: /inlined-parts\.ts$/ }, () => ({ contents, resolveDir: process.cwd() })),
});

/** A browser cannot load a file synchronously, so its bundle carries the built parts, and runs each on first use. */
function partsForBrowsers() {
  const small = portableParts().filter(
    ({ name }) => fs.statSync(`dist/parts/${name}.cjs`).size <= LARGEST_INLINED_PART,
  );
  return inlinedParts(`export const INLINED_PARTS = new Map([${partLoaders(small, "./dist/parts")}]);`);
}

/** Node reads each part on first use, and a bundler can follow the same calls of `require`. The manual travels as one more. */
function partsForNode() {
  const pages = fs.readdirSync("docs").filter((name) => name.endsWith(".md"));
  const manual = pages.sort().map((name) => [name.slice(0, -3), fs.readFileSync(`docs/${name}`, "latin1")]);
  writeWhole(`${FOLDER}/manual.json`, JSON.stringify(manual));
  const loaders = [...partLoaders(portableParts(), "../parts"), `["manual", () => require("./manual.json")]`];
  writeWhole(`${FOLDER}/parts.cjs`, `exports.INLINED_PARTS = new Map([\n${loaders.join(",\n")}\n]);\n`);
  return inlinedParts(`export { INLINED_PARTS } from "./parts.cjs";`);
}

/** An entry that exports all that these files do. */
const joined = (files) => ({
  entryPoints: undefined,
  stdin: {
    contents: files.map((file) => `export * from ${JSON.stringify(file)};`).join(""),
    resolveDir: process.cwd(),
  },
});

export async function buildLibrary(plugins) {
  const common = { format: "esm", minifyWhitespace: true, external: ["./shared.js", "./parts.cjs"] };
  const write = async (name, entry, options) =>
    writeWhole(`${FOLDER}/${name}.js`, await bundle(entry, { ...common, ...options }));
  await write("shared", null, joined(SHARED));
  await write("format", null, {
    ...joined(["./src/api/format.ts", "./src/api/matrix.ts"]),
    minify: true,
    plugins: [sharedClasses, withoutSideEffects],
  });
  await write("browser", "src/index.ts", { plugins: [...plugins, sharedClasses, partsForBrowsers()] });
  await write("node", "src/node/index.ts", { platform: "node", plugins: [...plugins, sharedClasses, partsForNode()] });
  // This lets a user's bundler drop the files of which nothing is imported.
  writeWhole(`${FOLDER}/package.json`, `{ "type": "module", "sideEffects": false }\n`);
  const entryFor = (platform) => `export { ScriptError } from "./library/shared.js";
export { format, matrix } from "./library/format.js";
export { createSession, explain, parse } from "./library/${platform}.js";\n`;
  writeWhole("dist/index.js", entryFor("browser"));
  // Both of Node's entries share one bundle, so that the real host's errors are of the classes that a session knows.
  writeWhole("dist/index.node.js", entryFor("node"));
  writeWhole("dist/node.js", `export { createNodeHost } from "./library/node.js";\n`);
}

export function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  fs.rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "--project", "scripts/tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
  writeWhole("dist/node.d.ts", `export { createNodeHost } from "./types/src/node/index.js";\n`);
}

// The library: one bundle for browsers, one for Node, and their types.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";

/** Larger parts would burden every page that imports octavo. A page that needs them grants `loadPart`. */
const LARGEST_INLINED_PART = 500_000;

/** A browser cannot load a file synchronously, so its bundle carries the built parts, and runs each on first use. */
function inlinedParts() {
  const portable = partEntries().filter(({ entry }) => !/^src.node/.test(entry));
  const small = portable.filter(({ name }) => fs.statSync(`dist/parts/${name}.cjs`).size <= LARGEST_INLINED_PART);
  const entries = small.map(({ name }) => `["${name}", () => require("./dist/parts/${name}.cjs")]`);
  const contents = `export const INLINED_PARTS = new Map([${entries}]);`;
  return {
    name: "inlined-parts",
    setup: (build) => build.onLoad({ filter: /inlined-parts\.ts$/ }, () => ({ contents, resolveDir: process.cwd() })),
  };
}

export async function buildLibrary(plugins) {
  const options = { format: "esm", minifyWhitespace: true };
  writeWhole("dist/index.js", await bundle("src/index.ts", { ...options, plugins: [...plugins, inlinedParts()] }));
  writeWhole("dist/library.js", await bundle("src/node/index.ts", { ...options, platform: "node", plugins }));
  // Both of Node's entries share one bundle, so that the real host's errors are of the classes that a session knows.
  writeWhole(
    "dist/index.node.js",
    `export { ScriptError, createSession, explain, format, parse } from "./library.js";\n`,
  );
  writeWhole("dist/node.js", `export { createNodeHost } from "./library.js";\n`);
}

export function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  fs.rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "--project", "scripts/tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
  writeWhole("dist/node.d.ts", `export { createNodeHost } from "./types/src/node/index.js";\n`);
}

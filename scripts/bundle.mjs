// What all bundles have in common.
import { build, buildSync } from "esbuild";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Never leaves half a file for a running octavo to find. */
export function writeWhole(file, contents, mode) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.draft`;
  fs.writeFileSync(draft, contents, { mode });
  fs.renameSync(draft, file);
}

/** The folders of the packages that have gone into any bundle, for their licence notices. */
export const bundledPackages = new Set();

/** Returns the files that esbuild would write. */
export async function bundleFiles(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    target: "es2022",
    format: "cjs",
    platform: "browser",
    // fflate's build for Node sets up worker threads as it loads.
    alias: { fflate: "fflate/browser" },
    legalComments: "none",
    loader: { ".wasm": "binary", ".ttf": "binary" },
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
  return outputFiles;
}

/** Returns the bundle's text. */
export const bundle = async (entry, options) => (await bundleFiles(entry, options))[0].text;

/** Runs a module that imports from the source, relative to `folder`, and returns its exports. */
export function evaluated(contents, folder) {
  const stdin = { contents, resolveDir: path.resolve(folder) };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "cjs", write: false }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", text)(module, createRequire(import.meta.url));
  return module.exports;
}

/** The heavy parts, which are bundled on their own and loaded on first use, by name. */
export function partEntries() {
  const files = fs.readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".part.ts"));
  return files.map((file) => ({ name: path.basename(file, ".part.ts"), entry: path.join("src", file) }));
}

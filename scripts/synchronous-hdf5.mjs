// An esbuild plugin that provides "h5wasm-synchronous". h5wasm sets itself up asynchronously, but `load` cannot wait,
// so its few awaits are taken out. The edits fit one version of the package, and the build stops if they do not.
import fs from "node:fs";
import { fileURLToPath } from "node:url";

export const EDITS = [
  ["async function Module(", "function Module("],
  ["async function createWasm(", "function createWasm("],
  [
    "wasmBinaryFile??=findWasmBinary();var result=await instantiateAsync(wasmBinary,wasmBinaryFile,info)",
    "var result=Module.instantiateNow(info,findWasmBinary)",
  ],
  ["await (createWasm())", "createWasm()"],
  ["import.meta.url", '""'],
];

function edited(source, [from, to]) {
  if (source.split(from).length !== 2) throw new Error(`h5wasm has changed: expected exactly one "${from}"`);
  return source.replace(from, to);
}

export function synchronousHdf5() {
  const path = fileURLToPath(new URL("hdf5_util.js", import.meta.resolve("h5wasm")));
  return {
    name: "synchronous-hdf5",
    setup(build) {
      build.onResolve({ filter: /^h5wasm-synchronous$/ }, () => ({ path }));
      build.onLoad({ filter: /hdf5_util\.js$/ }, () => ({
        contents: EDITS.reduce(edited, fs.readFileSync(path, "utf8")),
      }));
    },
  };
}

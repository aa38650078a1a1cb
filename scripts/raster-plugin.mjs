// An esbuild plugin for the parts that make and read images. Builtins are synchronous and also run in browsers, which
// resvg and jpeg-js do not allow for as published.
import fs from "node:fs";
import { deflateRawSync } from "node:zlib";

function patched(path, replacements) {
  let contents = fs.readFileSync(path, "utf8");
  for (const [from, to] of replacements) {
    if (!contents.includes(from)) throw new Error(`${path} no longer has the text '${from}'`);
    contents = contents.replace(from, to);
  }
  return { contents };
}

export const SYNCHRONOUS_START = `const module = new WebAssembly.Module(module_or_path);
  __wbg_finalize_init(new WebAssembly.Instance(module, __wbg_get_imports()), module);`;

export function rasterPlugin() {
  return {
    name: "raster",
    setup(build) {
      // The body of an async function runs at once if it awaits nothing.
      build.onLoad({ filter: /resvg-wasm[\\/]index\.mjs$/ }, ({ path }) =>
        patched(path, [["await dist_default(await module_or_path);", SYNCHRONOUS_START]]),
      );
      build.onLoad({ filter: /jpeg-js[\\/]lib[\\/]encoder\.js$/ }, ({ path }) =>
        patched(path, [["return Buffer.from(byteout);", "return new Uint8Array(byteout);"]]),
      );
      build.onLoad({ filter: /\.ttf$|resvg-wasm[\\/]index_bg\.wasm$/ }, ({ path }) => ({
        contents: deflateRawSync(fs.readFileSync(path), { level: 4 }),
        loader: "binary",
      }));
    },
  };
}

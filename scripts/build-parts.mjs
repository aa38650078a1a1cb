// The heavy parts, each a CommonJS module of its own.
import { bundle, partEntries, writeWhole } from "./bundle.mjs";
import { rasterPlugin } from "./raster-plugin.mjs";
import { synchronousHdf5 } from "./synchronous-hdf5.mjs";

export const bundlePart = (entry) =>
  bundle(entry, {
    minify: true,
    loader: { ".wasm": "binary", ".ttf": "binary", ".css": "text", ".woff2": "dataurl" },
    plugins: [rasterPlugin(), synchronousHdf5()],
    external: ["node:*", "fs", "path"],
  });

export async function buildParts() {
  for (const { name, entry } of partEntries()) writeWhole(`dist/parts/${name}.cjs`, await bundlePart(entry));
}

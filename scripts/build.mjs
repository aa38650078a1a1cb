// Builds dist/. With --command, only what the command needs; otherwise also the library, its types and the notices.
import { execFileSync } from "node:child_process";
import { buildCommand, removeChunksExcept } from "./build-command.mjs";
import { buildKernel } from "./build-kernel.mjs";
import { buildLibrary, buildTypes } from "./build-library.mjs";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";
import { writeNotices } from "./notices.mjs";
import { synchronousHdf5 } from "./synchronous-hdf5.mjs";
import { rasterPlugin } from "./raster-plugin.mjs";

await buildKernel();

async function buildParts() {
  for (const { name, entry } of partEntries())
    writeWhole(
      `dist/parts/${name}.cjs`,
      await bundle(entry, {
        minify: true,
        plugins: [rasterPlugin(), synchronousHdf5()],
        external: ["node:*", "fs", "path"],
      }),
    );
}

const [chunks] = await Promise.all([buildCommand(), buildParts()]);
// The first run writes the code cache.
execFileSync(process.execPath, ["dist/octavo.cjs", "--norc", "--eval", "1;"]);
if (!process.argv.includes("--command")) {
  removeChunksExcept(chunks);
  await buildLibrary([lazyBuiltins()]);
  buildTypes();
  writeNotices();
}

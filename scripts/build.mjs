// Builds dist/. With --command, only what the command needs; otherwise also the library, its types, the playground and the notices.
import { execFileSync } from "node:child_process";
import { buildCommand, removeChunksExcept } from "./build-command.mjs";
import { buildGrammar } from "./build-grammar.mjs";
import { buildKernel } from "./build-kernel.mjs";
import { buildLibrary, buildTypes } from "./build-library.mjs";
import { buildParts } from "./build-parts.mjs";
import { buildSite, buildViewer } from "./build-web.mjs";
import { writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";
import { noticesText } from "./notices.mjs";

buildGrammar();
await buildKernel();

const [chunks] = await Promise.all([buildCommand(), buildParts(), buildViewer()]);
// The first run writes the code cache.
execFileSync(process.execPath, ["dist/octavo.cjs", "--norc", "--eval", "1;"]);
if (!process.argv.includes("--command")) {
  removeChunksExcept(chunks);
  await buildLibrary([lazyBuiltins()]);
  buildTypes();
  await buildSite();
  writeWhole("dist/THIRD-PARTY-NOTICES.txt", noticesText());
}

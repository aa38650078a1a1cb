// Builds dist/. With --command, only what the command needs; otherwise also the library, its types and the notices.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { buildKernel } from "./build-kernel.mjs";
import { buildLibrary, buildTypes } from "./build-library.mjs";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";
import { writeNotices } from "./notices.mjs";

await buildKernel();
const plugins = [lazyBuiltins()];

async function buildCommand() {
  const code = await bundle("src/node/cli.ts", { platform: "node", plugins, minifyWhitespace: true });
  // The launcher names its code cache after this first line, since V8 checks only the length of the source.
  const stamp = createHash("sha256").update(code).digest("hex").slice(0, 16);
  writeWhole("dist/cli.cjs", `//${stamp}\n${code}`);
  writeWhole(
    "dist/octavo.cjs",
    await bundle("src/node/launcher.ts", { platform: "node", banner: { js: "#!/usr/bin/env node" } }),
    0o755,
  );
  for (const file of fs.readdirSync("dist")) if (file.endsWith(".cache")) fs.rmSync(`dist/${file}`, { force: true });
}

async function buildParts() {
  for (const { name, entry } of partEntries())
    writeWhole(`dist/parts/${name}.cjs`, await bundle(entry, { minify: true, external: ["node:*", "fs", "path"] }));
}

await Promise.all([buildCommand(), buildParts()]);
// The first run writes the code cache.
execFileSync(process.execPath, ["dist/octavo.cjs", "--norc", "--eval", "1;"]);
if (!process.argv.includes("--command")) {
  await buildLibrary(plugins);
  buildTypes();
  writeNotices();
}

// Builds the playground, a static site, into dist/playground, and serves it as `octavo --playground` does.
// Usage: npm run playground [-- --build-only | --port N]
import { spawnSync } from "node:child_process";
import { buildSite } from "./build-web.mjs";

const words = process.argv.slice(2);
await buildSite();
console.log("Built dist/playground, which any web host can carry.");
if (!words.includes("--build-only"))
  process.exit(
    spawnSync(process.execPath, ["dist/octavo.cjs", "--playground", ...words], { stdio: "inherit" }).status ?? 0,
  );

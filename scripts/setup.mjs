// Makes a fresh clone ready to run: installs the dependencies if they are missing, and builds the command if a source has
// changed. With --all it builds everything. It prints to standard error only, since standard output belongs to the
// script that `npm start` runs.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";

const changed = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
const stdio = ["ignore", 2, 2];
const build = (...flags) => execFileSync(process.execPath, ["scripts/build.mjs", ...flags], { stdio });

if (changed("node_modules/.package-lock.json") === 0)
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio });
const sources = ["package.json", ...["src", "grammar", "scripts"].flatMap(filesIn)];
if (process.argv.includes("--all")) build();
else if (sources.some((path) => changed(path) > changed("dist/octavo.cjs"))) build("--command");

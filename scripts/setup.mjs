// Makes a fresh clone ready to run: installs the dependencies if they are missing, and builds if a source has changed.
// It prints to standard error only, since standard output belongs to the script that `npm start` runs.
import { execSync } from "node:child_process";
import fs from "node:fs";

const changed = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
const shell = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

if (changed("node_modules/.package-lock.json") === 0)
  shell("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
const sources = ["package.json", ...["src", "grammar", "scripts"].flatMap(filesIn)];
if (process.argv.includes("--force") || sources.some((path) => changed(path) > changed("dist/octavo.cjs")))
  await import("./build.mjs");

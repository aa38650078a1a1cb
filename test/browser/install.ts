// The browser tests use the package as it is installed from its tarball. OCTAVO_PACKAGE names another, such as "." for
// a checkout that has been built.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export default function install({ provide }) {
  if (process.env.OCTAVO_PACKAGE) return provide("package", path.resolve(process.env.OCTAVO_PACKAGE));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-browser-"));
  const npm = (cwd: string, ...words: string[]) => execFileSync("npm", words, { cwd, encoding: "utf8" });
  const tarball = npm(".", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1);
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  npm(folder, "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);
  provide("package", path.join(folder, "node_modules/octavo"));
  return () => fs.rmSync(folder, { recursive: true });
}

/** What the package ships beside the main bundle. `home` is its `dist` folder. */
import { readFileSync, readdirSync } from "node:fs";

export function loadBuiltPart(home: string, name: string): unknown {
  return process.getBuiltinModule("node:module").createRequire(`${home}/`)(`./parts/${name}.cjs`);
}

export function readManual(home: string): Map<string, string> {
  const folder = `${home}/../docs`;
  const pages = readdirSync(folder).filter((name) => name.endsWith(".md"));
  return new Map(pages.sort().map((name) => [name.slice(0, -3), readFileSync(`${folder}/${name}`, "latin1")]));
}

/** The `octavo` command. It runs the bundle through V8's code cache, which saves compiling it at every start. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as Cli from "./cli.js";

const bundle = `${__dirname}/cli.cjs`;
const source = readFileSync(bundle, "latin1");
const cacheFile = `${__dirname}/cli-${source.slice(2, 18)}-${process.versions.v8}-${process.arch}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const script = new Script(`(function (module, require) {${source}\n})`, { filename: bundle, cachedData });
const loaded = { exports: {} as typeof Cli };
(script.runInThisContext() as (module: object, load: NodeJS.Require) => void)(loaded, require);

/** The cache holds only functions that have run, so it is made after a typical script. A read-only install goes without. */
function writeCache(): void {
  try {
    const draft = `${cacheFile}.${process.pid}`;
    writeFileSync(draft, "");
    loaded.exports.warmUp(__dirname);
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cacheFile);
  } catch {
    // Only speed is lost.
  }
}

if (cachedData === undefined) writeCache();
loaded.exports.main({ home: __dirname, entry: __filename, importModule: (url) => import(url) });

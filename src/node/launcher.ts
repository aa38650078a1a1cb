/** The `octavo` command. It loads the chunks of `scripts/build-command.mjs` through V8's code cache. */
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as Cli from "./cli.js";

declare const MAIN_CHUNK: string;

const chunks = new Map<string, { script: Script; exports: unknown }>();
const fileOf = (name: string): string => `${__dirname}/chunks/${name.slice(2)}`;
const cacheOf = (name: string): string => `${fileOf(name)}-${process.versions.v8}-${process.arch}.cache`;

function load(name: string): unknown {
  if (name.startsWith("node:")) return process.getBuiltinModule(name);
  const known = chunks.get(name);
  if (known) return known.exports;
  const cachedData = existsSync(cacheOf(name)) ? readFileSync(cacheOf(name)) : undefined;
  const script = new Script(readFileSync(fileOf(name), "latin1"), { filename: fileOf(name), cachedData });
  const exports = (script.runInThisContext() as (loader: typeof load) => unknown)(load);
  chunks.set(name, { script, exports });
  return exports;
}

const cli = load(MAIN_CHUNK) as typeof Cli;

/** A cache holds only functions that have run, so it is made after a typical script. A read-only install goes without. */
async function writeCaches(): Promise<void> {
  try {
    const draft = `${cacheOf(MAIN_CHUNK)}.${process.pid}`;
    writeFileSync(draft, "");
    await cli.warmUp(__dirname);
    for (const [name, { script }] of chunks) {
      writeFileSync(draft, script.createCachedData());
      renameSync(draft, cacheOf(name));
    }
  } catch {
    // Only speed is lost.
  }
}

const start = (): void => cli.main({ home: __dirname, entry: __filename, importModule: (url) => import(url) });
if (existsSync(cacheOf(MAIN_CHUNK))) start();
else void writeCaches().then(start);

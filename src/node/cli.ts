/** The `octavo` command: reads the options, and chooses the thread that the interpreter runs on. */
import { readFileSync, statSync } from "node:fs";
import { type Plugin, builtinsOfPlugin } from "../api/plugin.js";
import type { Builtin } from "../interpreter/builtin.js";
import { OCTAVE_VERSION, VERSION } from "../interpreter/version.js";
import { fromUnicode } from "../values/index.js";
import { createNodeHost, isTerminal } from "./host.js";
import { createMainThreadHost } from "./main-thread-host.js";
import { HELP, type Options, UsageError, parseOptions } from "./options.js";
import { runProgram } from "./program.js";
import { CAN_WATCH_FROM_WORKER } from "./signals.js";
import { writeTo } from "./stdio.js";
import { type WorkerStart, createWorkerHost, startWorker } from "./threads.js";
import { TYPICAL_SCRIPT } from "./typical-script.js";

export interface Launch {
  /** The package's `dist` folder. */
  readonly home: string;
  /** The module that calls `main`, which a worker runs again. */
  readonly entry: string | URL;
  /** `import()`, which code that runs through the code cache does not have. */
  readonly importModule: (url: string) => Promise<unknown>;
}

function hasPrompt({ flags, file, code }: Options): boolean {
  if (file !== null || code.length > 0) return flags.has("persist");
  return flags.has("interactive") || isTerminal(0);
}

/** The main thread's stack holds the default recursion depth, and no way exists to enlarge it from within. */
function needsDeepStack({ file, code }: Options): boolean {
  const isFile = file !== null && statSync(file, { throwIfNoEntry: false })?.isFile();
  return (isFile ? readFileSync(file, "latin1") : code.join()).includes("max_recursion_depth");
}

async function loadPlugins(files: readonly string[], { importModule }: Launch): Promise<Builtin[]> {
  const { pathToFileURL } = process.getBuiltinModule("node:url");
  const builtins: Builtin[] = [];
  for (const file of files) {
    try {
      builtins.push(
        ...builtinsOfPlugin(((await importModule(pathToFileURL(file).href)) as { default: Plugin }).default),
      );
    } catch (error) {
      throw new UsageError(
        `cannot load the plugin '${file}': ${error instanceof Error ? error.message : String(error)}`,
      );
    }
  }
  return builtins;
}

async function start(launch: Launch): Promise<void> {
  // In a worker there are no arguments, and loading the module for threads costs every other start a millisecond.
  const inWorker =
    process.argv.length <= 2
      ? (process.getBuiltinModule("node:worker_threads").workerData as WorkerStart | null)
      : null;
  const words = inWorker?.words ?? process.argv.slice(2);
  const options = parseOptions(words);
  if (options.flags.has("help")) return writeTo(1, HELP);
  if (options.flags.has("version"))
    return writeTo(1, `octavo ${VERSION} (the language of GNU Octave ${OCTAVE_VERSION})\n`);
  const prompts = hasPrompt(options);
  if (!inWorker && (prompts || !CAN_WATCH_FROM_WORKER || needsDeepStack(options)))
    return startWorker(launch.home, launch.entry, words);
  const plugins = options.plugins.length > 0 ? await loadPlugins(options.plugins, launch) : [];
  const { host, finish } = inWorker
    ? { host: createWorkerHost(launch.home, inWorker, prompts), finish: undefined }
    : createMainThreadHost(launch.home);
  process.exit(runProgram({ options, host, plugins, hasPrompt: prompts, onFinish: finish }));
}

export function main(launch: Launch): void {
  start(launch).catch((error: unknown) => {
    const advice = error instanceof UsageError ? "\nTry 'octavo --help'." : "";
    writeTo(2, fromUnicode(`octavo: ${error instanceof Error ? error.message : String(error)}${advice}\n`));
    process.exit(1);
  });
}

/** Runs what most scripts need, silently, so that the code cache holds it. */
export function warmUp(home: string): void {
  const { host } = createMainThreadHost(home);
  const silent = Object.assign(createNodeHost(home), {
    stdout: () => undefined,
    stderr: () => undefined,
    files: host.files,
  });
  runProgram({
    options: parseOptions(["--norc", "--eval", TYPICAL_SCRIPT]),
    host: silent,
    plugins: [],
    hasPrompt: false,
  });
}

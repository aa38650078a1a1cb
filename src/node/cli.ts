/** The `octavo` command: reads the options, and chooses the thread that the interpreter runs on. */
import { readFileSync, statSync } from "node:fs";
import { OCTAVE_VERSION, VERSION } from "../interpreter/version.js";
import { fromUnicode } from "../values/index.js";
import { isTerminal } from "./host.js";
import type * as Kernel from "./jupyter/kernel.part.js";
import type { CellsStart } from "./jupyter/messages.js";
import { HELP, type Options, UsageError, parseOptions } from "./options.js";
import { loadBuiltPart } from "./parts.js";
import type * as Playground from "./playground.part.js";
import { hasLimits } from "./run-limits.js";
import { CAN_WATCH_FROM_WORKER } from "./signals.js";
import { writeTo } from "./stdio.js";
import { STACK_MEGABYTES, type WorkerStart, startWorker } from "./threads.js";

export interface Launch {
  /** The package's `dist` folder. */
  readonly home: string;
  /** The module that calls `main`, which a worker runs again. */
  readonly entry: string | URL;
  /** `import()`, which code that runs through the code cache does not have. */
  readonly importModule: (url: string) => Promise<unknown>;
}

function hasPrompt({ flags, file, code }: Options): boolean {
  if (flags.has("check")) return false;
  if (file !== null || code.length > 0) return flags.has("persist");
  return flags.has("interactive") || isTerminal(0);
}

/** The main thread's stack holds the default recursion depth, and no way exists to enlarge it from within. */
function needsDeepStack({ file, code }: Options): boolean {
  const isFile = file !== null && statSync(file, { throwIfNoEntry: false })?.isFile();
  return (isFile ? readFileSync(file, "latin1") : code.join()).includes("max_recursion_depth");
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
  if (options.flags.has("playground"))
    return (loadBuiltPart(launch.home, "playground") as typeof Playground).serve(launch.home, options.port);
  const jupyter = (): typeof Kernel => loadBuiltPart(launch.home, "kernel") as typeof Kernel;
  if (options.flags.has("install-kernel")) return jupyter().installKernel(launch.home);
  if (options.kernel !== null) {
    if (!inWorker) return jupyter().serve(options.kernel, { ...launch, words, stackSizeMb: STACK_MEGABYTES });
    return (await import("./jupyter/cells.js")).runCells(launch, options, inWorker satisfies CellsStart);
  }
  const prompts = hasPrompt(options);
  if (!inWorker && (prompts || !CAN_WATCH_FROM_WORKER || hasLimits(options) || needsDeepStack(options)))
    return startWorker(launch.home, launch.entry, words, options);
  // A main thread that only serves the worker never loads the interpreter.
  await (await import("./run.js")).runHere(launch, options, prompts, inWorker);
}

export function main(launch: Launch): void {
  start(launch).catch((error: unknown) => {
    const advice = error instanceof UsageError ? "\nTry 'octavo --help'." : "";
    writeTo(2, fromUnicode(`octavo: ${error instanceof Error ? error.message : String(error)}${advice}\n`));
    process.exit(1);
  });
}

/** Runs what most scripts need, silently, so that the code cache holds it. */
export async function warmUp(home: string): Promise<void> {
  (await import("./run.js")).runTypicalScript(home);
}

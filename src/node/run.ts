/** Starts the interpreter on this thread, with its host and its plugins. */
import { type Plugin, builtinsOfPlugin } from "../api/plugin.js";
import type { Builtin } from "../interpreter/contracts/builtin.js";
import type { Launch } from "./cli.js";
import { createNodeHost } from "./host.js";
import { createMainThreadHost } from "./main-thread-host.js";
import { type Options, UsageError, parseOptions } from "./options.js";
import { runProgram } from "./program.js";
import { type WorkerStart, createWorkerHost } from "./threads.js";
import { TYPICAL_SCRIPT } from "./typical-script.js";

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

export async function runHere(
  launch: Launch,
  options: Options,
  prompts: boolean,
  inWorker: WorkerStart | null,
): Promise<void> {
  const plugins = options.plugins.length > 0 ? await loadPlugins(options.plugins, launch) : [];
  const { host, finish } = inWorker
    ? { host: createWorkerHost(launch.home, inWorker, prompts), finish: undefined }
    : createMainThreadHost(launch.home);
  process.exit(runProgram({ options, host, plugins, hasPrompt: prompts, onFinish: finish }));
}

export function runTypicalScript(home: string): void {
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

/** Starts the interpreter on this thread, with its host and its plugins. */
import { type Plugin, builtinsOfPlugin } from "../api/plugin.js";
import type { Host } from "../host/host.js";
import { directoryOf, resolvedPath } from "../host/paths.js";
import type { Builtin } from "../interpreter/contracts/builtin.js";
import { fromUnicode } from "../values/index.js";
import type { Launch } from "./cli.js";
import { createNodeHost } from "./host.js";
import { createMainThreadHost } from "./main-thread-host.js";
import { type Options, UsageError, parseOptions } from "./options.js";
import { runProgram } from "./program.js";
import { timeLeft } from "./run-limits.js";
import { type WorkerStart, createWorkerHost } from "./threads.js";
import { TYPICAL_SCRIPT } from "./typical-script.js";

export async function loadPlugins(files: readonly string[], { importModule }: Launch): Promise<Builtin[]> {
  const { pathToFileURL } = process.getBuiltinModule("node:url");
  const builtins: Builtin[] = [];
  for (const file of files) {
    try {
      builtins.push(
        ...builtinsOfPlugin(((await importModule(pathToFileURL(file).href)) as { default: Plugin }).default, file),
      );
    } catch (error) {
      throw new UsageError(
        `cannot load the plugin '${file}': ${error instanceof Error ? error.message : String(error)}`,
      );
    }
  }
  return builtins;
}

/** The host as `--sandbox` and `--time-limit` leave it. */
async function restricted(host: Host, options: Options): Promise<Host> {
  const { flags, file, paths, timeLimit } = options;
  const { shell } = host;
  if (shell !== undefined && timeLimit < Infinity)
    host.shell = (request) => shell.call(host, { ...request, timeout: Math.max(Math.ceil(timeLeft(options)), 0) + 1 });
  if (!flags.has("sandbox")) return host;
  const absolute = (name: string): string => resolvedPath(host, host.startDirectory, fromUnicode(name));
  const named = paths.flatMap((path) => path.split(process.platform === "win32" ? ";" : ":")).filter(Boolean);
  const folders = [...named.map(absolute), ...(file === null || file === "-" ? [] : [directoryOf(absolute(file))])];
  const { sandboxed } = await import("../host/sandbox.js");
  return sandboxed(
    host,
    folders.filter((folder) => host.files.stat(folder)?.kind === "directory"),
  );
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
  process.exit(
    runProgram({ options, host: await restricted(host, options), plugins, hasPrompt: prompts, onFinish: finish }),
  );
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

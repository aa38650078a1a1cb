/** The host that grants everything: real files, the environment, a shell, and the process's standard streams. */
import { fstatSync } from "node:fs";
import type * as Os from "node:os";
import type * as Tty from "node:tty";
import type { Host, SystemInfo, Terminal } from "../host/host.js";
import { fromUnicode } from "../values/index.js";
import { portable } from "./file-basics.js";
import { REAL_FILES } from "./files.js";
import { cutOff, heapWatch } from "./guards.js";
import { loadBuiltPart, readManual } from "./parts.js";
import { runShell, startingEnvironment } from "./shell.js";
import { Signals } from "./signals.js";
import { LineReader, writeTo } from "./stdio.js";

/** Most runs need none of these modules, and each would add to the start-up time. */
const lazy = {
  os: (): typeof Os => process.getBuiltinModule("node:os"),
  tty: (): typeof Tty => process.getBuiltinModule("node:tty"),
};

export function isTerminal(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && lazy.tty().isatty(descriptor);
  } catch {
    return false;
  }
}

export function currentTerminal(): Terminal | null {
  if (!isTerminal(1)) return null;
  const colour = !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(2);
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24, colour };
}

function systemInfo(): SystemInfo {
  const os = lazy.os();
  return {
    platform: process.platform === "win32" ? "windows" : process.platform === "darwin" ? "mac" : "linux",
    architecture: os.machine(),
    hostName: fromUnicode(os.hostname()),
    userName: fromUnicode(process.env.USER ?? process.env.USERNAME ?? process.env.LOGNAME ?? "unknown"),
    processId: process.pid,
    cores: os.availableParallelism(),
    homeDirectory: portable(os.homedir()),
    temporaryDirectory: portable(os.tmpdir()),
  };
}

/** `home` is the folder of the built package. */
export function createNodeHost(
  home: string,
  signals = new Signals(),
  input = new LineReader(() => signals.isPending),
): Host {
  const terminal = currentTerminal();
  // The wall clock has only milliseconds, and the fine one has no date.
  const origin = Date.now() - process.uptime() * 1000;
  let environment: Map<string, string> | undefined;
  let system: SystemInfo | undefined;
  return {
    stdout: (text) => writeTo(1, text),
    stderr: (text) => writeTo(2, text),
    readLine(prompt) {
      writeTo(1, prompt);
      return input.readLine();
    },
    terminal: () => terminal,
    files: REAL_FILES,
    startDirectory: portable(process.cwd()),
    get environment() {
      return (environment ??= startingEnvironment());
    },
    system: () => (system ??= systemInfo()),
    shell(request) {
      return runShell(request, this.environment);
    },
    now: () => origin + process.uptime() * 1000,
    cpuTime: () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6,
    sleep: (milliseconds) => signals.sleep(milliseconds),
    takeInterrupt: () => signals.take(),
    heapIsFull: heapWatch(),
    cutOff,
    loadPart: (name) => loadBuiltPart(home, name),
    manual: () => readManual(home),
  };
}

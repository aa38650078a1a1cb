/** `--time-limit` and `--memory-limit`. The interpreter stops itself, and the main thread ends a run that does not. */
import type { Options } from "./options.js";
import type { Signals } from "./signals.js";
import { writeTo } from "./stdio.js";

export type Limit = "time limit" | "memory limit";

/** 124 is also what `timeout` gives. */
export const EXIT_STATUS = { "time limit": 124, "memory limit": 125, sandbox: 126 } as const;
export const MEGABYTE = 2 ** 20;

/** Milliseconds that the interpreter gets to notice the time limit, and between two looks at the process. */
const GRACE = 2000;
const LOOK_INTERVAL = 25;
/** Beside the values, the process holds Node, garbage, and the working storage of builtins. */
const PROCESS_ROOM = { factor: 3, megabytes: 512 } as const;

export function hasLimits({ timeLimit, memoryLimit }: Options): boolean {
  return timeLimit < Infinity || memoryLimit < Infinity;
}

export function limitMessage(limit: Limit, { timeLimit, memoryLimit }: Options): string {
  return `octavo: the ${limit} of ${limit === "time limit" ? `${timeLimit} s` : `${memoryLimit} MB`} was exceeded\n`;
}

/** Milliseconds until the time limit, which counts from the start of the process. */
export function timeLeft({ timeLimit }: Options): number {
  return (timeLimit - process.uptime()) * 1000;
}

/** Runs on the main thread, while a worker runs the code. `wake` ends a wait at the terminal. */
export function supervise(options: Options, signals: Signals, wake: () => void): void {
  const end = (limit: Limit): never => {
    writeTo(2, limitMessage(limit, options));
    process.exit(EXIT_STATUS[limit]);
  };
  const mostBytes = (PROCESS_ROOM.factor * options.memoryLimit + PROCESS_ROOM.megabytes) * MEGABYTE;
  setInterval(() => {
    if (process.memoryUsage.rss() > mostBytes) end("memory limit");
    if (timeLeft(options) < -GRACE) end("time limit");
    if (timeLeft(options) > -LOOK_INTERVAL) return;
    // This ends a wait for input. The interpreter then looks at its clock before it looks for Ctrl-C.
    if (!signals.isPending) signals.raise("SIGINT");
    wake();
  }, LOOK_INTERVAL).unref();
}

/** What keeps a script from taking the process down with it. */
import { LIMITS } from "../values/index.js";

/** After a refusal, the script gets this much more, so that it can still run while it holds what filled the heap. */
const GRACE_BYTES = 2 ** 27;

/** Seconds in which no heap can fill. */
const UNWATCHED_TIME = 0.4;

function collectGarbage(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  (process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void)();
}

/** V8 slows to a crawl as its heap fills, and then aborts, so stop well before that. */
export function heapWatch(): (bytes: number) => boolean {
  let excess = 0;
  return (bytes) => {
    // Loading the module for the heap's statistics would add to the time of every short script.
    if (process.uptime() < UNWATCHED_TIME && bytes < GRACE_BYTES / 4) return false;
    const { getHeapStatistics } = process.getBuiltinModule("node:v8");
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    const budget = Math.max(Math.min(LIMITS.heapBytes, limit / 2), limit / 4);
    if (used < budget / 2) excess = 0;
    if (used + bytes < budget + excess) return false;
    collectGarbage();
    // The margin keeps one collection from following at once on another.
    if (getHeapStatistics().used_heap_size + bytes < budget + excess - GRACE_BYTES / 2) return false;
    excess = Math.min(excess + GRACE_BYTES, budget / 2);
    return true;
  };
}

const WORK = Symbol.for("octavo.work");

export function cutOff<T>(work: () => T, milliseconds: number): T | undefined {
  // Only a script that vm runs can be given a timeout, and such a script sees only globals.
  const globals = globalThis as { [WORK]?: () => T };
  globals[WORK] = work;
  try {
    const options = { timeout: Math.ceil(milliseconds) };
    return process
      .getBuiltinModule("node:vm")
      .runInThisContext('globalThis[Symbol.for("octavo.work")]()', options) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    delete globals[WORK];
  }
}

/** What has to happen now and then while code runs: stopping it on request, watching the heap, and flushing output. */
import type { Host } from "../host/host.js";
import { Interrupt, outOfMemory } from "../values/index.js";
import type { BufferedOutput } from "./output.js";

/** Milliseconds that output may wait in the buffer while a computation runs. */
const FLUSH_INTERVAL = 400;
/** Milliseconds between two looks at the heap, which cost a system call each. */
const HEAP_CHECK_INTERVAL = 20;

export class Watchdog {
  /** The host's time at which running code is stopped. */
  deadline = Infinity;
  private lastFlush = 0;
  private lastHeapCheck = 0;

  constructor(
    private readonly host: Host,
    private readonly output: BufferedOutput,
  ) {}

  /** Call it when a computation starts. */
  start(): void {
    this.lastFlush = this.host.now();
  }

  poll(): void {
    const { host } = this;
    const now = host.now();
    if (now > this.deadline) throw new Interrupt("time limit");
    if (host.takeInterrupt()) throw new Interrupt();
    if (now - this.lastHeapCheck >= HEAP_CHECK_INTERVAL) {
      this.lastHeapCheck = now;
      if (host.heapIsFull?.(0)) throw outOfMemory();
    }
    if (now - this.lastFlush < FLUSH_INTERVAL) return;
    this.lastFlush = now;
    this.output.flushUnlessHeld();
  }

  /** Runs work that cannot poll, and gives it up after so many milliseconds or at the deadline. */
  cutOff<T>(work: () => T, milliseconds: number): T | undefined {
    const { host } = this;
    if (host.cutOff === undefined) return work();
    const result = host.cutOff(work, Math.max(Math.min(milliseconds, this.deadline + 2 - host.now()), 1));
    this.poll();
    return result;
  }
}

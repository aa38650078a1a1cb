/** Signals reach a busy interpreter through shared memory, since it never returns to the event loop. */
import { Exit } from "../values/index.js";

/** The numbers are the same on every system that has these signals. */
export const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

/** Ends the run at SIGTERM or SIGHUP. */
export class Terminated extends Exit {
  constructor(readonly signal: "sighup" | "sigterm") {
    super(1);
  }
}

const PENDING = 0;
const WATCHING = 1;
/** Milliseconds after which a signal that nothing has taken gets its default effect. */
export const PATIENCE = 10_000;

const NODE_VERSION = parseInt(process.versions.node);
const HAS_OPEN_BINDING = NODE_VERSION <= 22;

// Node delivers signals only to the main thread's event loop, but a worker can get them from libuv through a binding.
const WATCHER = `
  const { workerData: cells } = require("node:worker_threads");
  const binding = ${HAS_OPEN_BINDING} ? process.binding : require("internal/test/binding").internalBinding;
  const { Signal } = binding("signal_wrap");
  for (const number of ${JSON.stringify(Object.values(SIGNAL_NUMBERS))}) {
    const handle = new Signal();
    const giveUp = () => handle.close(() => process.kill(process.pid, number));
    handle.onsignal = () => {
      if (Atomics.exchange(cells, ${PENDING}, number) === number) giveUp();
      Atomics.notify(cells, ${PENDING});
      setTimeout(() => Atomics.load(cells, ${PENDING}) === number && giveUp(), ${PATIENCE});
    };
    handle.start(number);
  }
  Atomics.store(cells, ${WATCHING}, 1);
  Atomics.notify(cells, ${WATCHING});`;

/** Node does not promise that binding. On a version that is not tested, the interpreter runs in a worker instead. */
export const CAN_WATCH_FROM_WORKER: boolean = NODE_VERSION <= 24;

export class Signals {
  private hasWatcher = false;

  constructor(readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  get isPending(): boolean {
    return Atomics.load(this.cells, PENDING) !== 0;
  }

  raise(signal: keyof typeof SIGNAL_NUMBERS): void {
    Atomics.store(this.cells, PENDING, SIGNAL_NUMBERS[signal]);
    Atomics.notify(this.cells, PENDING);
  }

  /** Whether Ctrl-C was pressed. The other signals throw. */
  take(): boolean {
    const number = Atomics.exchange(this.cells, PENDING, 0);
    if (number === 0 || number === SIGNAL_NUMBERS.SIGINT) return number !== 0;
    throw new Terminated(number === SIGNAL_NUMBERS.SIGHUP ? "sighup" : "sigterm");
  }

  sleep(milliseconds: number): void {
    Atomics.wait(this.cells, PENDING, 0, milliseconds);
  }

  /** Starts a thread that receives signals for a busy main thread. It takes as long as starting Node does. */
  watch(untilReady: boolean): void {
    if (!this.hasWatcher) {
      const { Worker } = process.getBuiltinModule("node:worker_threads");
      const execArgv = ["--no-warnings", ...(HAS_OPEN_BINDING ? [] : ["--expose-internals"])];
      new Worker(WATCHER, { eval: true, workerData: this.cells, execArgv }).unref();
      this.hasWatcher = true;
    }
    if (untilReady && Atomics.wait(this.cells, WATCHING, 0, 1000) === "timed-out")
      Atomics.store(this.cells, WATCHING, 1);
  }
}

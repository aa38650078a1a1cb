/** The host of a script that runs on the main thread, where short scripts start twice as fast as in a worker. */
import type { Host } from "../host/host.js";
import { createNodeHost, isTerminal } from "./host.js";
import { Signals } from "./signals.js";
import { LineReader, stopBlockingOnInput, writeTo } from "./stdio.js";

/**
 * Seconds that a silent script runs before signals are watched for. Until then they just end the process. The watcher
 * is then ready by the time that waiting output is first flushed.
 */
const UNWATCHED_TIME = 0.35;
const LONGEST_MESSAGE = 1 << 15;

/** Signals are watched for once the script waits, shows a sign of life or has run for a while, until `finish`. */
export function createMainThreadHost(home: string): { host: Host; finish: () => void } {
  const signals = new Signals();
  const input = new LineReader(() => signals.isPending);
  const host = createNodeHost(home, signals, input);
  const { files, readLine } = host;
  let finished = false;
  const watch = (untilReady: boolean): void => (finished ? undefined : signals.watch(untilReady));

  const overrides: Partial<Host> = {
    stdout(text) {
      // Another program may answer a short message with a signal at once. A full buffer is no such message.
      if (host.terminal() === null && text !== "") watch(text.length < LONGEST_MESSAGE);
      writeTo(1, text);
    },
    readLine(prompt) {
      if (!input.hasLine) {
        watch(prompt !== "");
        stopBlockingOnInput();
      }
      return readLine(prompt);
    },
    sleep(milliseconds) {
      watch(false);
      signals.sleep(milliseconds);
    },
    takeInterrupt() {
      if (process.uptime() > UNWATCHED_TIME) watch(false);
      return signals.take();
    },
    files: {
      ...files,
      open(path, mode) {
        if (mode !== "r") watch(false);
        return files.open(path, mode);
      },
    },
  };
  const readKey = (): string | null => {
    watch(false);
    process.stdin.setRawMode(true);
    stopBlockingOnInput();
    const key = input.readKey();
    process.stdin.setRawMode(false);
    if (key === "\x03") signals.raise("SIGINT");
    return key;
  };
  // Asking whether /dev/null is a terminal loads Node's streams, which takes a tenth of a short run.
  Object.defineProperty(host, "readKey", { get: () => (isTerminal(0) ? readKey : undefined) });
  return { host: Object.assign(host, overrides), finish: () => (finished = true) };
}

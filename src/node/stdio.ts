/** Blocking standard input and output. Node's streams would hold text back until a computation ends. */
import { readSync, writeSync } from "node:fs";
import { Exit } from "../values/index.js";

function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** The descriptor may be non-blocking. Returns -1 if `givesUp` says so while there is nothing to transfer. */
function retrying(transfer: () => number, givesUp = (): boolean => false): number {
  while (!givesUp()) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      blockFor(2);
    }
  }
  return -1;
}

export function writeTo(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text, "latin1");
  try {
    for (let done = 0; done < bytes.length;) done += retrying(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (descriptor === 2) return;
    const { code, message } = error as NodeJS.ErrnoException;
    // When the reader has gone, as `head` does, there is nobody to tell.
    if (code !== "EPIPE") writeTo(2, `error: cannot write the output: ${message}\n`);
    throw new Exit(code === "EPIPE" ? 0 : 1);
  }
}

/**
 * Makes standard input non-blocking, so that a wait for it can notice a signal. Only the main thread can do that, and
 * it must do so before each wait, because starting a command undoes it.
 */
export function stopBlockingOnInput(): void {
  (process.stdin as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(false);
}

export class LineReader {
  private pending = "";
  private ended = false;

  constructor(private readonly isInterrupted: () => boolean) {}

  get hasLine(): boolean {
    return this.ended || this.pending.includes("\n");
  }

  /** Without its line end. Null once the input has ended, or at an interrupt. */
  readLine(): string | null {
    while (!this.hasLine) if (!this.readMore()) return null;
    if (this.pending === "") return null;
    const newline = this.pending.indexOf("\n");
    const end = newline < 0 ? this.pending.length : newline;
    const line = this.pending.slice(0, end);
    this.pending = this.pending.slice(end + 1);
    return line.replace(/\r$/, "");
  }

  /** Whatever arrives first, which in raw mode is one key. */
  readKey(): string | null {
    if (this.pending === "") this.readMore();
    const key = this.pending;
    this.pending = "";
    return key === "" ? null : key;
  }

  private readMore(): boolean {
    const chunk = Buffer.allocUnsafe(4096);
    let length = 0;
    try {
      length = retrying(() => readSync(0, chunk), this.isInterrupted);
    } catch {
      // A closed or unreadable input has ended as well.
    }
    this.pending += chunk.toString("latin1", 0, Math.max(length, 0));
    this.ended = length === 0;
    return length >= 0;
  }
}

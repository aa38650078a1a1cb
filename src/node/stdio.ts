/** Blocking standard input and output. Node's streams would hold text back until a computation ends. */
import { readSync, writeSync } from "node:fs";
import { Exit } from "../values/index.js";

export function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Another program may have left the descriptor non-blocking. */
function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      blockFor(2);
    }
  }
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

export class LineReader {
  private pending = "";
  private ended = false;

  /** Without its line end, or null once the input has ended. */
  readLine(): string | null {
    while (!this.pending.includes("\n") && !this.ended) this.readMore();
    if (this.pending === "") return null;
    const end = (this.pending + "\n").indexOf("\n");
    const line = this.pending.slice(0, end);
    this.pending = this.pending.slice(end + 1);
    return line.replace(/\r$/, "");
  }

  private readMore(): void {
    const chunk = Buffer.allocUnsafe(4096);
    let length = 0;
    try {
      length = retrying(() => readSync(0, chunk));
    } catch {
      // A closed or unreadable input has ended as well.
    }
    this.pending += chunk.toString("latin1", 0, length);
    this.ended = length === 0;
  }
}

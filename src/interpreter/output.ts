import { checkedTextLength } from "../values/index.js";
import type { Host } from "../host/host.js";
import type { Output } from "./contracts/runtime.js";

const BUFFER_SIZE = 1 << 15;
const MOST_HELD = 1 << 24;

/** Standard output, buffered unless it is a terminal. The interpreter also flushes it at intervals. */
export class BufferedOutput implements Output {
  observer: ((text: string) => void) | null = null;
  private pending = "";
  private captured: string | null = null;
  private readonly bufferSize: number;
  private isHeld = false;

  constructor(
    private readonly host: Host,
    /** Told the length of each text, since making it was work that nobody else has counted. */
    private readonly onWrite: (length: number) => void,
  ) {
    this.bufferSize = host.terminal() === null ? BUFFER_SIZE : 0;
  }

  get isCapturing(): boolean {
    return this.captured !== null;
  }

  write(text: string): void {
    this.onWrite(text.length);
    if (this.captured !== null) {
      checkedTextLength(this.captured.length + text.length);
      this.captured += text;
      return;
    }
    this.observer?.(text);
    this.pending += text;
    if (this.pending.length > (this.isHeld ? MOST_HELD : this.bufferSize)) this.flush();
  }

  writeError(text: string): void {
    if (this.captured !== null) return this.write(text);
    this.observer?.(text);
    this.flush();
    this.host.stderr(text);
  }

  /** Advice that Octave does not give, which therefore never reaches `evalc`. */
  writeHint(text: string): void {
    this.flush();
    this.host.stderr(this.host.terminal()?.colour ? `\x1b[36mhint:\x1b[0m ${text}\n` : `hint: ${text}\n`);
  }

  flush(): void {
    const { pending } = this;
    this.pending = "";
    if (pending !== "") this.host.stdout(pending);
  }

  hold(): void {
    this.isHeld = true;
  }

  release(): string {
    const { pending } = this;
    this.pending = "";
    this.isHeld = false;
    return pending;
  }

  flushUnlessHeld(): void {
    if (!this.isHeld) this.flush();
  }

  capture(work: () => void): string {
    const outer = this.captured;
    this.captured = "";
    try {
      work();
      return this.captured;
    } finally {
      this.captured = outer;
    }
  }
}

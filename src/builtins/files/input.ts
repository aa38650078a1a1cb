/** Buffered reading from a file or from standard input. */
import { type Runtime, stateKey } from "../../interpreter/declare.js";
import { checkedTextLength } from "../../values/index.js";

const CHUNK = 1 << 14;
const LINE_END = /[\n\r]/g;

export class Input {
  /** The bytes from `start` on that have been fetched. */
  buffer = "";
  start = 0;
  position = 0;
  /** A read has met the end, as `feof` reports. */
  hasEnded = false;

  constructor(
    /** About `length` bytes from `position`, and none only at the end. */
    private readonly fetch: (position: number, length: number) => string,
    /** Looking ahead would wait for a person to type. */
    readonly isLive = false,
  ) {}

  /** Of the position in `buffer`. */
  get offset(): number {
    return this.position - this.start;
  }

  get available(): number {
    return this.buffer.length - this.offset;
  }

  moveTo(position: number): void {
    this.buffer = "";
    this.start = this.position = position;
    this.hasEnded = false;
  }

  /** Fetches more, and at least doubles what is unread so that rescanning stays linear. False at the end. */
  extend(wanted = 0): boolean {
    const unread = this.buffer.slice(this.offset);
    const more = this.fetch(this.position + unread.length, Math.max(CHUNK, unread.length, Math.min(wanted, 1 << 24)));
    checkedTextLength(unread.length + more.length);
    this.start = this.position;
    this.buffer = unread + more;
    return more !== "";
  }

  fetchAll(): void {
    while (this.extend(1 << 20));
  }

  /** Fewer bytes only at the end. */
  read(length: number): string {
    while (this.available < length && this.extend(length - this.available));
    if (this.available < length) this.hasEnded = true;
    const text = this.buffer.slice(this.offset, this.offset + length);
    this.position += text.length;
    return text;
  }

  readRest(): string {
    return this.read(Infinity);
  }

  /** With its line end, which is LF, CR or both. Null at the end. */
  readLine(longest = Infinity): string | null {
    let end = this.findLineEnd();
    // What follows a CR decides whether the line ends there.
    while (
      (end < 0 ? this.available < longest : this.buffer[end] === "\r" && end === this.buffer.length - 1) &&
      this.extend()
    )
      end = this.findLineEnd();
    end = this.findLineEnd();
    const length = end < 0 ? Infinity : end - this.offset + (this.buffer.startsWith("\r\n", end) ? 2 : 1);
    const line = this.read(end >= 0 && end - this.offset < longest ? length : longest);
    // Octave looks ahead, so that feof is true after the last line.
    if (this.available === 0 && !this.isLive && !this.extend()) this.hasEnded = true;
    return line === "" && longest > 0 ? null : line;
  }

  private findLineEnd(): number {
    LINE_END.lastIndex = this.offset;
    return LINE_END.test(this.buffer) ? LINE_END.lastIndex - 1 : -1;
  }
}

const STANDARD_INPUT = stateKey((runtime) => {
  const nextLine = (): string => {
    runtime.beforeWaiting();
    const line = runtime.host.readLine("");
    runtime.poll();
    return line === null ? "" : `${line}\n`;
  };
  return new Input(nextLine, true);
});

export function standardInput(runtime: Runtime): Input {
  return runtime.state(STANDARD_INPUT);
}

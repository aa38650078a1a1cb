/** An open file. */
import { type Call, FileError, type Runtime, stateKey } from "../../interpreter/declare.js";
import type { OpenFile } from "../../host/host.js";
import { type Codec, codecFor } from "../../text/codepages.js";
import { type Value, bytesToText, fail, fromUnicode, textToBytes, toUnicode } from "../../values/index.js";
import { attempt } from "./access.js";
import { Input, standardInput } from "./input.js";
import { STDERR, STREAMS, type Stream, streamOf } from "./streams.js";

const MOST_PENDING = 1 << 16;
/** Milliseconds. Writes that are further apart go out at once, so that a log can be watched. */
const BURST = 50;

export class FileStream implements Stream {
  problem = "";
  readonly input: Input;
  readonly canRead: boolean;
  readonly canWrite: boolean;
  /** Written text that ends at the position, and has not reached the file. */
  private pending = "";
  private readonly codec: Codec | null;
  private lastFlush = 0;
  private hasLostData = false;

  constructor(
    readonly name: string,
    readonly mode: string,
    private readonly file: OpenFile,
    private readonly runtime: Runtime,
    readonly bigEndian = false,
    /** Of the file's text. */
    readonly encoding = "utf-8",
  ) {
    this.codec = encoding === "utf-8" ? null : codecFor(encoding);
    this.canRead = /[r+]/.test(mode);
    this.canWrite = /[wa+]/.test(mode);
    this.input = new Input((position, length) =>
      bytesToText(this.readAt(position, this.sensibleLength(position, length))),
    );
    if (mode[0] === "a") this.input.moveTo(file.size());
  }

  get size(): number {
    this.flush();
    return this.file.size();
  }

  /** No more than there is, since room for all of it is allocated. A device has no size. */
  private sensibleLength(position: number, length: number): number {
    return length <= MOST_PENDING ? length : Math.min(length, Math.max(this.size - position, MOST_PENDING));
  }

  private readAt(position: number, length: number): Uint8Array {
    for (const [id, stream] of this.runtime.state(STREAMS)) if (id > STDERR) stream.flush();
    this.runtime.poll();
    const bytes = attempt(() => this.file.read(position, length));
    return bytes instanceof FileError ? fail(`unable to read '${this.name}': ${bytes.message}`) : bytes;
  }

  /** As `input.read`, without the detour through text for a large part of a regular file. */
  readBytes(length: number): Uint8Array {
    const { input } = this;
    const left = length > MOST_PENDING ? this.size - input.position : 0;
    if (left <= 0) return textToBytes(input.read(length));
    const bytes = this.readAt(input.position, Math.min(length, left));
    input.moveTo(input.position + bytes.length);
    input.hasEnded = bytes.length < length;
    return bytes;
  }

  decode(text: string): string {
    return this.codec ? fromUnicode(this.codec.decode(textToBytes(text))) : text;
  }

  encode(text: string): string {
    return this.codec ? bytesToText(this.codec.encode(toUnicode(text))) : text;
  }

  write(text: string): boolean {
    return this.writeRaw(this.encode(text));
  }

  writeRaw(data: string | Uint8Array): boolean {
    const { input } = this;
    if (!this.canWrite) this.problem = "stream not open for writing";
    if (!this.canWrite) return false;
    if (this.mode[0] === "a" && this.pending === "") input.moveTo(this.file.size());
    if (typeof data !== "string" && data.length > MOST_PENDING) {
      this.flush();
      this.send(input.position, data);
    } else {
      this.pending += typeof data === "string" ? data : bytesToText(data);
    }
    input.moveTo(input.position + data.length);
    if (this.pending.length > MOST_PENDING || this.runtime.host.now() - this.lastFlush > BURST) this.flush();
    return !this.hasLostData;
  }

  private send(position: number, bytes: Uint8Array): void {
    this.check(attempt(() => this.file.write(position, bytes)));
    if (this.name.endsWith(".m")) this.runtime.filesChanged();
  }

  /** Few scripts look at the status of a write, so the first failure is also reported. */
  private check(outcome: void | FileError): void {
    if (!(outcome instanceof FileError) || this.hasLostData) return;
    this.hasLostData = true;
    this.problem = "write error";
    this.runtime.warn("octavo:write-failed", `unable to write '${this.name}': ${outcome.message}`);
  }

  flush(): void {
    const { pending } = this;
    if (pending === "") return;
    this.pending = "";
    this.lastFlush = this.runtime.host.now();
    this.send(this.input.position - pending.length, textToBytes(pending));
  }

  seek(position: number): void {
    this.flush();
    this.input.moveTo(position);
  }

  /** False if anything that was written is not in the file. */
  close(): boolean {
    try {
      this.flush();
    } finally {
      this.check(attempt(() => this.file.close()));
    }
    return !this.hasLostData;
  }
}

export function openFiles(runtime: Runtime): [id: number, stream: FileStream][] {
  const entries = [...runtime.state(STREAMS)].sort(([a], [b]) => a - b);
  return entries.filter((entry): entry is [number, FileStream] => entry[1] instanceof FileStream);
}

export function closeFile(id: number, stream: FileStream, runtime: Runtime): boolean {
  runtime.state(STREAMS).delete(id);
  return stream.close();
}

const WATCHED = stateKey((runtime) => {
  runtime.onWaiting(() => openFiles(runtime).forEach(([, stream]) => stream.flush()));
  runtime.onLastClose(() => openFiles(runtime).forEach(([id, stream]) => closeFile(id, stream, runtime)));
  return true;
});

/** Gives the stream the lowest free id. */
export function register(stream: FileStream, runtime: Runtime): number {
  const streams = runtime.state(STREAMS);
  runtime.state(WATCHED);
  let id = STDERR + 1;
  while (streams.has(id)) id++;
  streams.set(id, stream);
  return id;
}

/** Null, with the reason left for `ferror`, if the stream cannot be read. */
export function inputOf(stream: Stream, { runtime, name }: Call): Input | null {
  if (stream instanceof FileStream ? stream.canRead : stream.mode === "r") {
    if (!(stream instanceof FileStream)) return standardInput(runtime);
    stream.flush();
    return stream.input;
  }
  stream.problem = `${name}: stream not open for reading`;
  return null;
}

export function readableInput(id: Value, call: Call): Input {
  const input = inputOf(streamOf(id, call), call);
  if (input === null) throw call.error("invalid input stream");
  return input;
}

const BYTE_ORDERS: ReadonlyMap<string, boolean> = new Map([
  ...["native", "n", "ieee-le", "l", "ieee-le.l64", "a"].map((name) => [name, false] as const),
  ...["ieee-be", "b", "ieee-be.l64", "s"].map((name) => [name, true] as const),
]);

export function namesBigEndian(architecture: string): boolean {
  return BYTE_ORDERS.get(architecture) ?? fail("invalid architecture type specified");
}

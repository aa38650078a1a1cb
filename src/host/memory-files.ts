import { allocate } from "../values/index.js";
import { FileError, type FileInfo, type FileSystem, type OpenFile, type OpenMode } from "./host.js";
import { baseName, directoryOf } from "./paths.js";

interface Entry {
  /** Null for a directory. It may be longer than `size`. */
  bytes: Uint8Array | null;
  size: number;
  modified: number;
}

const MESSAGES = {
  ENOENT: "No such file or directory",
  EEXIST: "File exists",
  EISDIR: "Is a directory",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
  EINVAL: "Invalid argument",
} as const;

export function refuse(code: keyof typeof MESSAGES): never {
  throw new FileError(MESSAGES[code], code);
}

/** A file system in memory. */
export class MemoryFiles implements FileSystem {
  private readonly entries = new Map<string, Entry>();
  private lastChange = 0;

  constructor(directories: readonly string[]) {
    for (const path of ["/", ...directories]) this.put(path, null);
  }

  /** Writes a file, and any directories above it that are missing. */
  create(path: string, bytes: Uint8Array): void {
    for (let above = directoryOf(path); !this.entries.has(above); above = directoryOf(above)) this.put(above, null);
    this.replaceFile(path, bytes);
  }

  stat(path: string): FileInfo | null {
    const entry = this.entries.get(path);
    if (entry === undefined) return null;
    const { bytes, size, modified } = entry;
    return bytes === null
      ? { kind: "directory", size, modified, mode: 0o40755 }
      : { kind: "file", size, modified, mode: 0o100644 };
  }

  list(directory: string): string[] {
    if (this.entry(directory).bytes !== null) refuse("ENOTDIR");
    return [...this.entries.keys()]
      .filter((path) => path !== directory && directoryOf(path) === directory)
      .map(baseName)
      .sort();
  }

  readFile(path: string): Uint8Array {
    const { bytes, size } = this.entry(path);
    return bytes?.slice(0, size) ?? refuse("EISDIR");
  }

  replaceFile(path: string, bytes: Uint8Array): void {
    this.requireDirectoryOf(path);
    if (this.entries.get(path)?.bytes === null) refuse("EISDIR");
    this.put(path, new Uint8Array(bytes));
  }

  open(path: string, mode: OpenMode): OpenFile {
    if (mode.startsWith("w") || (mode.startsWith("a") && !this.entries.has(path)))
      this.replaceFile(path, new Uint8Array(0));
    const entry = this.entry(path);
    const contents = (): Uint8Array => entry.bytes ?? refuse("EISDIR");
    contents();
    return {
      read: (position, length) =>
        contents().slice(Math.min(position, entry.size), Math.min(position + length, entry.size)),
      write: (position, bytes) => {
        const start = mode.startsWith("a") ? entry.size : position;
        const end = start + bytes.length;
        if (end > contents().length) {
          const larger = allocate("uint8", Math.max(end, 2 * entry.size));
          larger.set(contents());
          entry.bytes = larger;
        }
        contents().set(bytes, start);
        entry.size = Math.max(entry.size, end);
        entry.modified = this.tick();
      },
      size: () => entry.size,
      close: () => undefined,
    };
  }

  rename(from: string, to: string): void {
    this.entry(from);
    this.requireDirectoryOf(to);
    if (to.startsWith(`${from}/`)) refuse("EINVAL");
    if (from !== to && this.entries.get(to)?.bytes === null) refuse("EISDIR");
    for (const [path, entry] of [...this.entries]) {
      if (path !== from && !path.startsWith(`${from}/`)) continue;
      this.entries.delete(path);
      this.entries.set(to + path.slice(from.length), entry);
    }
  }

  removeFile(path: string): void {
    if (this.entry(path).bytes === null) refuse("EISDIR");
    this.entries.delete(path);
  }

  makeDirectory(path: string): void {
    if (this.entries.has(path)) refuse("EEXIST");
    this.requireDirectoryOf(path);
    this.put(path, null);
  }

  removeDirectory(path: string): void {
    if (this.list(path).length > 0) refuse("ENOTEMPTY");
    this.entries.delete(path);
  }

  realPath(path: string): string {
    this.entry(path);
    return path;
  }

  private entry(path: string): Entry {
    return this.entries.get(path) ?? refuse("ENOENT");
  }

  private requireDirectoryOf(path: string): void {
    if (this.entry(directoryOf(path)).bytes !== null) refuse("ENOTDIR");
  }

  private put(path: string, bytes: Uint8Array | null): void {
    this.entries.set(path, { bytes, size: bytes?.length ?? 0, modified: this.tick() });
  }

  /** No two changes get the same time, so that an edited function file is always noticed. */
  private tick(): number {
    return (this.lastChange = Math.max(Date.now(), this.lastChange + 0.001));
  }
}

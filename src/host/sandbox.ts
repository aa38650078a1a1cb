/** A host for code that is not trusted: it reads a few real folders, writes to memory, and has no shell and no environment. */
import { fail } from "../values/index.js";
import { FileError, type FileInfo, type FileSystem, type Host, type OpenFile, type OpenMode } from "./host.js";
import { MemoryFiles, refuse } from "./memory-files.js";
import { createMemoryHost } from "./memory-host.js";
import { directoryOf, joinPath } from "./paths.js";

const isWithin = (path: string, folder: string): boolean => path === folder || path.startsWith(joinPath(folder, ""));

function withAncestors(path: string): string[] {
  const above = directoryOf(path);
  return above === path ? [path] : [...withAncestors(above), path];
}

/** Files in memory, laid over real folders that never change. A real file is copied to memory when it is first written. */
class LayeredFiles implements FileSystem {
  private readonly memory: MemoryFiles;
  /** The readable folders with their links resolved. */
  private readonly realFolders: readonly string[];
  /** The real files and folders that count as removed. */
  private readonly removed = new Set<string>();

  /** `empty` are further folders that exist, with none of their real contents. */
  constructor(
    private readonly real: FileSystem,
    private readonly folders: readonly string[],
    empty: readonly string[],
  ) {
    this.realFolders = folders.map((folder) => real.realPath(folder));
    this.memory = new MemoryFiles([...folders, ...this.realFolders, ...empty].flatMap(withAncestors));
  }

  stat(path: string): FileInfo | null {
    const source = this.sourceOf(path);
    return this.memory.stat(path) ?? (source === null ? null : this.real.stat(source));
  }

  list(directory: string): string[] {
    if (this.existing(directory).kind !== "directory") refuse("ENOTDIR");
    const source = this.sourceOf(directory);
    const real = source === null ? [] : this.real.list(source);
    const written = this.memory.stat(directory) === null ? [] : this.memory.list(directory);
    return [
      ...new Set([...written, ...real.filter((name) => this.sourceOf(joinPath(directory, name)) !== null)]),
    ].sort();
  }

  readFile(path: string): Uint8Array {
    const source = this.memory.stat(path) === null ? this.sourceOf(path) : null;
    return source === null ? this.memory.readFile(path) : this.real.readFile(source);
  }

  replaceFile(path: string, bytes: Uint8Array): void {
    this.prepare(path);
    this.memory.replaceFile(path, bytes);
  }

  open(path: string, mode: OpenMode): OpenFile {
    const source = this.memory.stat(path) === null ? this.sourceOf(path) : null;
    if (source !== null && mode === "r") return this.real.open(source, mode);
    if (source !== null && !mode.startsWith("w")) this.copyToMemory(path);
    if (mode !== "r") this.prepare(path);
    return this.memory.open(path, mode);
  }

  rename(from: string, to: string): void {
    this.copyToMemory(from);
    this.prepare(to);
    this.memory.rename(from, to);
    this.removed.add(from);
  }

  removeFile(path: string): void {
    if (this.existing(path).kind === "directory") refuse("EISDIR");
    if (this.memory.stat(path) !== null) this.memory.removeFile(path);
    this.removed.add(path);
  }

  makeDirectory(path: string): void {
    if (this.stat(path) !== null) refuse("EEXIST");
    this.prepare(path);
    this.memory.makeDirectory(path);
  }

  removeDirectory(path: string): void {
    if (this.list(path).length > 0) refuse("ENOTEMPTY");
    if (this.memory.stat(path) !== null) this.memory.removeDirectory(path);
    this.removed.add(path);
  }

  realPath(path: string): string {
    this.existing(path);
    return path;
  }

  private existing(path: string): FileInfo {
    return this.stat(path) ?? refuse("ENOENT");
  }

  /** The real path of a plain file or a folder, if the code may see it. Links are followed before that is decided. */
  private sourceOf(path: string): string | null {
    const isUnder = (folders: readonly string[], inner: string): boolean =>
      folders.some((folder) => isWithin(inner, folder));
    if (!isUnder(this.folders, path) && !isUnder(this.realFolders, path)) return null;
    if (withAncestors(path).some((above) => this.removed.has(above))) return null;
    try {
      const source = this.real.realPath(path);
      return isUnder(this.realFolders, source) && this.real.stat(source)?.kind !== "other" ? source : null;
    } catch (error) {
      if (error instanceof FileError) return null;
      throw error;
    }
  }

  /** Gives memory the real folders that lead to `path`, or that it is, so that memory's own checks are the right ones. */
  private prepare(path: string): void {
    for (const above of withAncestors(path))
      if (this.memory.stat(above) === null && this.stat(above)?.kind === "directory") this.memory.makeDirectory(above);
  }

  private copyToMemory(path: string): void {
    const { kind } = this.existing(path);
    this.prepare(path);
    if (kind === "directory") for (const name of this.list(path)) this.copyToMemory(joinPath(path, name));
    else if (this.memory.stat(path) === null) this.memory.replaceFile(path, this.readFile(path));
  }
}

/** `folders` are absolute, and must exist. Whatever is not named here is not granted, also when `Host` grows. */
export function sandboxed(host: Host, folders: readonly string[]): Host {
  const { stdout, stderr, readLine, startDirectory, now, cpuTime, sleep, takeInterrupt } = host;
  const { heapIsFull, cutOff, loadPart, manual } = host;
  const nowhere = createMemoryHost();
  const system = { ...nowhere.system(), platform: host.system().platform, architecture: host.system().architecture };
  return {
    ...nowhere,
    ...{ stdout, stderr, readLine, startDirectory, now, cpuTime, sleep, takeInterrupt },
    ...{ heapIsFull, cutOff, loadPart, manual },
    system: () => system,
    files: new LayeredFiles(host.files, folders, [startDirectory, system.homeDirectory, system.temporaryDirectory]),
    shell: () => fail("the sandbox does not allow shell commands", "octavo:sandbox"),
  };
}

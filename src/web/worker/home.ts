/** The home directory, which is the worker's copy of the page's files. */
import type { FileSystem, Host } from "../../host/host.js";
import { absolutePath, directoryOf, joinPath } from "../../host/paths.js";
import { fromUnicode, toUnicode } from "../../values/index.js";
import type { Entry, FileChange } from "../entries.js";

export class Home {
  /** The files that code has read. */
  readonly used = new Set<string>();
  /** The file system as code sees it. */
  readonly files: FileSystem;
  private readonly real: FileSystem;
  private readonly root: string;
  /** When each entry was last changed, as far as the page knows. */
  private known = new Map<string, number>();
  /** Edits to code wait while code runs, which would otherwise meet half-typed functions. */
  private readonly edits = new Map<string, Entry>();

  constructor({ files, startDirectory }: Host) {
    this.real = files;
    this.root = startDirectory;
    const use = (path: string): string => (this.used.add(this.nameOf(path)), path);
    const watched: Partial<FileSystem> = {
      readFile: (path) => files.readFile(use(path)),
      open: (path, mode) => files.open(mode.startsWith("r") ? use(path) : path, mode),
    };
    this.files = new Proxy(files, { get: (_, name: keyof FileSystem) => watched[name] ?? files[name]?.bind(files) });
  }

  /** The page's name for an absolute path. */
  nameOf(path: string): string {
    return toUnicode(`${path}/`.startsWith(`${this.root}/`) ? path.slice(this.root.length + 1) : path);
  }

  pathOf(name: string): string {
    return absolutePath(this.root, fromUnicode(name));
  }

  /** Takes the page's changes. */
  put(changes: readonly FileChange[]): void {
    for (const [name, entry] of changes) {
      const path = this.pathOf(name);
      this.edits.delete(path);
      if (entry !== null && path.endsWith(".m") && this.real.stat(path) !== null) this.edits.set(path, entry);
      else this.write(path, entry);
    }
  }

  applyEdits(): void {
    for (const [path, entry] of this.edits) this.write(path, entry);
    this.edits.clear();
  }

  /** What code has changed since the last call. */
  changes(): FileChange[] {
    const now = new Map(this.entriesUnder(this.root));
    const changes: FileChange[] = [];
    for (const path of this.known.keys()) if (!now.has(path)) changes.push([this.nameOf(path), null]);
    for (const [path, modified] of now) {
      if (this.known.get(path) === modified) continue;
      this.edits.delete(path);
      const isFolder = this.real.stat(path)?.kind === "directory";
      changes.push([this.nameOf(path), isFolder ? "folder" : this.real.readFile(path)]);
    }
    this.known = now;
    return changes;
  }

  private write(path: string, entry: Entry | null): void {
    const { real } = this;
    const kind = real.stat(path)?.kind;
    if (kind === "directory" && entry === "folder") return;
    if (kind === "directory") {
      for (const name of real.list(path)) this.write(joinPath(path, name), null);
      real.removeDirectory(path);
    } else if (kind !== undefined) real.removeFile(path);
    if (entry === null) return void this.known.delete(path);
    this.write(directoryOf(path), "folder");
    if (entry === "folder") real.makeDirectory(path);
    else real.replaceFile(path, entry);
    this.known.set(path, real.stat(path)?.modified ?? 0);
  }

  private entriesUnder(folder: string): [path: string, modified: number][] {
    if (this.real.stat(folder)?.kind !== "directory") return [];
    return this.real.list(folder).flatMap((name) => {
      const path = joinPath(folder, name);
      return [[path, this.real.stat(path)?.modified ?? 0], ...this.entriesUnder(path)];
    });
  }
}

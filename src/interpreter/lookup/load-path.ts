/** The folders that functions are looked for in, and what each of them holds. */
import { FileError, type Host } from "../../host/host.js";
import { isAbsolutePath, joinPath, resolvedPath, withSlashes } from "../../host/paths.js";

/** Listing this many entries takes about as long as asking for one by name. */
const ENTRIES_PER_PROBE = 4;

/** The entries of one folder. They are read once, since every name that a program calls is tried in every folder. */
class Folder {
  private entries: ReadonlySet<string> | null = null;
  private modified: number | undefined = undefined;
  /** How many more names are asked for singly. A loop that fills a folder would otherwise list it in every pass. */
  private probesLeft = 0;

  constructor(
    private readonly host: Host,
    private readonly path: string,
  ) {}

  /** Only the listing settles the case of a name, which Windows and macOS would ignore. */
  has(name: string): boolean {
    const probes = this.entries === null && this.probesLeft-- > 0;
    return probes && this.host.files.stat(joinPath(this.path, name)) === null ? false : this.list().has(name);
  }

  list(): ReadonlySet<string> {
    if (this.entries !== null) return this.entries;
    this.modified = this.host.files.stat(this.path)?.modified;
    try {
      return (this.entries = new Set(this.host.files.list(this.path)));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return (this.entries = new Set());
    }
  }

  forget(): void {
    if (this.entries !== null) this.probesLeft = this.entries.size / ENTRIES_PER_PROBE;
    this.entries = null;
  }

  get isStale(): boolean {
    return this.entries !== null && this.host.files.stat(this.path)?.modified !== this.modified;
  }
}

/** The path of a name with packages, such as `shapes.circle`. `ending` says what the last part of the name stands for. */
export function pathOfName(name: string, ending: (last: string) => string[]): string[] {
  const parts = name.split(".");
  return [...parts.slice(0, -1).map((part) => `+${part}`), ...ending(parts[parts.length - 1])];
}

export class LoadPath {
  /** The working directory belongs to the interpreter, and not to the process. */
  directory: string;
  /** The absolute folders that are searched after the working directory. */
  added: readonly string[] = [];
  private readonly folders = new Map<string, Folder>();

  constructor(private readonly host: Host) {
    this.directory = host.startDirectory;
  }

  get roots(): string[] {
    return [this.directory, ...this.added];
  }

  /** Expands `~`, and resolves against the working directory. */
  resolve(path: string): string {
    return resolvedPath(this.host, this.directory, path);
  }

  /** Looks for any file in the working directory, and then along the path. */
  findFile(name: string): string | null {
    const slashed = withSlashes(name, this.host);
    const anchored = isAbsolutePath(slashed) || /^(~|\.\.?)\//.test(slashed);
    const candidates = [
      this.resolve(name),
      ...(anchored ? [] : this.added.map((root) => resolvedPath(this.host, root, name))),
    ];
    return candidates.find((path) => (this.host.files.stat(path)?.kind ?? "directory") !== "directory") ?? null;
  }

  /** Every place where a relative path such as `["+shapes", "@circle"]` exists under the `roots`, in order. */
  locate(parts: readonly string[], roots: readonly string[] = this.roots): string[] {
    let places = roots;
    for (const part of parts)
      places = places.filter((place) => this.folder(place).has(part)).map((place) => joinPath(place, part));
    return places as string[];
  }

  /** The first place of `locate` that is a file. */
  locateFile(parts: readonly string[], roots?: readonly string[]): string | null {
    return this.locate(parts, roots).find((place) => this.host.files.stat(place)?.kind === "file") ?? null;
  }

  /** The names of the functions that have a file in one folder. */
  functionsIn(path: string): string[] {
    return [...this.folder(path).list()]
      .filter((name) => /^[A-Za-z_]\w*\.m$/.test(name))
      .map((name) => name.slice(0, -2));
  }

  /** The names of the classes that have an `@` folder in one folder. */
  classesIn(path: string): string[] {
    return [...this.folder(path).list()].filter((name) => /^@\w+$/.test(name)).map((name) => name.slice(1));
  }

  forget(): void {
    for (const folder of this.folders.values()) folder.forget();
  }

  /** Whether another program has changed one of the folders since it was listed. */
  get isStale(): boolean {
    return this.roots.some((root) => this.folder(root).isStale);
  }

  private folder(path: string): Folder {
    let folder = this.folders.get(path);
    if (folder === undefined) this.folders.set(path, (folder = new Folder(this.host, path)));
    return folder;
  }
}

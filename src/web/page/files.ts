/** The reader's files and folders, and what she can do to them. Whatever she does can be undone. */
import { type Entry, type FileChange, folderOf, freePath, isPlainPath, isSameEntry, isUnder } from "../entries.js";
import type { Store } from "./store.js";

/** The undo list holds on to deleted files, so it is short. */
const MOST_UNDONE = 50;

/** Says why something cannot be done, in words for the reader. */
export class Refusal extends Error {}

export interface FilesEvents {
  changed(changes: readonly FileChange[]): void;
  /** Called before the change that it makes. */
  renamed(from: string, to: string): void;
}

export class Files {
  private readonly undoList: { readonly name: string; undo(): void }[] = [];

  constructor(
    private readonly store: Store,
    private readonly events: FilesEvents,
  ) {}

  get(path: string): Entry | undefined {
    return this.store.entries.get(path);
  }

  /** All that is within a folder or is that path, without the page's own entries. */
  under(folder: string): [path: string, entry: Entry][] {
    return [...this.store.entries].filter(([path]) => !path.startsWith("/") && isUnder(path, folder));
  }

  freePath(path: string): string {
    return freePath(path, (other) => this.store.entries.has(other));
  }

  /** What `undo` would take back. */
  get lastAction(): string | undefined {
    return this.undoList.at(-1)?.name;
  }

  undo(): void {
    this.undoList.pop()?.undo();
  }

  /** For edits, which have the editor's own undo. Returns the changes with the folders that they need. */
  write(changes: readonly FileChange[]): FileChange[] {
    const all = new Map<string, Entry | null>();
    for (const [path, entry] of changes) {
      if (entry !== null && !path.startsWith("/"))
        for (let folder = folderOf(path); folder !== "" && !this.get(folder); folder = folderOf(folder))
          all.set(folder, "folder");
      all.set(path, entry);
    }
    this.store.change([...all]);
    this.events.changed([...all]);
    return [...all];
  }

  create(path: string, entry: Entry): void {
    this.checkFree(path);
    this.add(`making ${path}`, [[path, entry]]);
  }

  /** Files of the same names are replaced. Returns their paths. */
  add(name: string, added: readonly (readonly [string, Entry])[]): string[] {
    for (const [path, entry] of added) {
      this.checkPlace(path);
      if (this.get(path) && (this.get(path) === "folder") !== (entry === "folder"))
        throw new Refusal(`${path} is there already, as a ${entry === "folder" ? "file" : "folder"}.`);
    }
    const changes = added.filter(([path, entry]) => !isSameEntry(this.get(path), entry));
    const before = new Map(changes.map(([path]) => [path, this.get(path) ?? null]));
    let made: FileChange[] = [];
    this.remember(name, () => {
      // What has been edited or filled since stays, and what it replaced comes back beside it.
      for (const [path, entry] of made.toSorted(([a], [b]) => b.length - a.length)) {
        const old = before.get(path) ?? null;
        if (isSameEntry(this.get(path), entry) && this.under(path).length === 1) this.write([[path, old]]);
        else if (old !== null) this.write([[this.freePath(path), old]]);
      }
    });
    made = this.write(changes);
    return [...before].flatMap(([path, old]) => (old === null ? [] : path));
  }

  remove(path: string): void {
    const removed = this.under(path);
    this.remember(`deleting ${path}`, () => {
      const to = this.freePath(path);
      this.checkPlace(to);
      this.write(removed.map(([old, entry]) => [to + old.slice(path.length), entry]));
    });
    this.write(removed.map(([old]) => [old, null]));
  }

  rename(from: string, to: string): void {
    if (from === to) return;
    this.checkMove(from, to);
    this.remember(`renaming ${from}`, () => {
      const back = this.freePath(from);
      this.checkMove(to, back);
      this.move(to, back);
    });
    this.move(from, to);
  }

  private move(from: string, to: string): void {
    const moved = this.under(from);
    this.events.renamed(from, to);
    this.write([
      ...moved.map(([path, entry]): FileChange => [to + path.slice(from.length), entry]),
      ...moved.map(([path]): FileChange => [path, null]),
    ]);
  }

  private remember(name: string, undo: () => void): void {
    if (this.undoList.push({ name, undo }) > MOST_UNDONE) this.undoList.shift();
  }

  private checkMove(from: string, to: string): void {
    if (!this.get(from)) throw new Refusal(`${from} is no longer there.`);
    this.checkFree(to);
    if (isUnder(to, from)) throw new Refusal(`${from} cannot go into itself.`);
  }

  private checkFree(path: string): void {
    this.checkPlace(path);
    if (this.get(path)) throw new Refusal(`${path} is there already.`);
  }

  private checkPlace(path: string): void {
    if (!isPlainPath(path)) throw new Refusal(`"${path}" cannot be the name of a file or a folder.`);
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder))
      if (this.get(folder) instanceof Uint8Array) throw new Refusal(`${folder} is a file, not a folder.`);
  }
}

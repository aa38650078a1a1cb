/**
 * The files as the browser keeps them, in format version 2, which `docs/playground.md` describes. Every tab has all of
 * them in memory. A write succeeds only over the revision that this tab has seen, so no tab replaces another's work.
 */
import { fromWire, toWire } from "../../host/wire.js";
import { type Entry, type FileChange, freePath, isSameEntry, lastPart } from "../entries.js";

// Browsers keep one storage for a whole origin, and later releases must find these names.
const DATABASE = "octavo";
const FORMAT_VERSION = 2;
const TABLE = "files";
const UNSAVED_PREFIX = "octavo:unsaved:";

/** Bytes that can still be put aside while the page closes. */
const MOST_UNSAVED = 1e6;

interface Stored {
  readonly entry: Entry;
  /** The writing tab's name and a count. */
  readonly revision: string;
}

type Unsaved = readonly [path: string, entry: Entry | null, seenRevision: string | null];

export interface StoreEvents {
  /** Another tab has made these changes. */
  changed(changes: readonly FileChange[]): void;
  /** Both tabs had changed a file. The other's text keeps the name, and that of this tab is now `copy`. */
  forked(path: string, copy: string): void;
  /** The paths that could not be stored, or "blocked" if nothing can. */
  refused(paths: readonly string[] | "blocked"): void;
}

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Small texts outside the database. Where the browser refuses them, there are none. */
export function withLocalStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export class Store {
  /** Paths that start with `/` are the page's own, such as the edits of lessons. */
  readonly entries = new Map<string, Entry>();
  private readonly seen = new Map<string, Stored>();
  private readonly unsaved = new Set<string>();
  /** The unsaved paths that the browser has refused. They are tried again when they change, or room is made. */
  private readonly refused = new Set<string>();
  private readonly tab = Math.random().toString(36).slice(2);
  private readonly otherTabs = new BroadcastChannel("octavo:files");
  private database: IDBDatabase | null = null;
  private writes = 0;
  /** Reads and writes happen one after the other. */
  private queue = Promise.resolve();

  constructor(private readonly events: StoreEvents) {}

  async open(): Promise<void> {
    addEventListener("pagehide", () => this.putAside());
    addEventListener("beforeunload", (event) => this.wouldLoseWork() && event.preventDefault());
    try {
      const request = indexedDB.open(DATABASE, FORMAT_VERSION);
      request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
      this.database = await resultOf(request);
      this.database.onversionchange = this.database.onclose = () => this.giveUp();
      this.otherTabs.onmessage = ({ data }: MessageEvent<string[]>) => this.inTurn(() => this.catchUp(data));
      await (this.queue = this.load());
      this.recover();
    } catch {
      this.queue = Promise.resolve();
      this.giveUp();
    }
  }

  change(changes: readonly FileChange[]): void {
    for (const [path, entry] of changes) {
      this.set(path, entry);
      this.unsaved.add(path);
      if (entry === null) this.refused.clear();
      else this.refused.delete(path);
    }
    this.inTurn(() => this.save());
  }

  private set(path: string, entry: Entry | null | undefined): void {
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
  }

  private see(path: string, stored: Stored | undefined): void {
    if (stored) this.seen.set(path, stored);
    else this.seen.delete(path);
  }

  private table(mode?: IDBTransactionMode): IDBObjectStore {
    return (this.database as IDBDatabase).transaction(TABLE, mode).objectStore(TABLE);
  }

  private inTurn(work: () => Promise<void>): void {
    this.queue = this.queue.then(() => (this.database === null ? undefined : work())).catch(() => this.giveUp());
  }

  private giveUp(): void {
    this.database?.close();
    this.database = null;
    this.events.refused("blocked");
  }

  private async load(): Promise<void> {
    const table = this.table();
    const [paths, all] = await Promise.all([resultOf(table.getAllKeys()), resultOf<Stored[]>(table.getAll())]);
    (paths as string[]).forEach((path, i) => {
      this.see(path, all[i]);
      this.set(path, all[i].entry);
    });
  }

  private async catchUp(paths: readonly string[]): Promise<void> {
    const table = this.table();
    const all = await Promise.all(paths.map((path) => resultOf<Stored | undefined>(table.get(path))));
    const changes = paths.flatMap((path, i): FileChange[] => {
      if (this.unsaved.has(path) || this.seen.get(path)?.revision === all[i]?.revision) return [];
      this.see(path, all[i]);
      this.set(path, all[i]?.entry);
      return [[path, all[i]?.entry ?? null]];
    });
    if (changes.length > 0) this.events.changed(changes);
  }

  private async save(): Promise<void> {
    const { unsaved, refused, entries } = this;
    const paths = [...unsaved].filter((path) => !refused.has(path));
    // A file that has been renamed must not go under its old name before it is there under its new one.
    const isRenamed = (path: string): boolean =>
      !entries.has(path) &&
      [...unsaved].some((other) => entries.has(other) && entries.get(other) === this.seen.get(path)?.entry);
    const isWritten = paths.length === 0 || (await this.write(paths));
    // One file that is too large must not keep the others out.
    if (!isWritten) for (const path of paths) if (isRenamed(path) || !(await this.write([path]))) refused.add(path);
    if (unsaved.size === 0) withLocalStorage((storage) => storage.removeItem(UNSAVED_PREFIX + this.tab));
    this.events.refused([...refused].filter((path) => entries.has(path)));
  }

  /** All or nothing. */
  private async write(paths: readonly string[]): Promise<boolean> {
    const table = this.table("readwrite");
    const { transaction } = table;
    const ended = new Promise<boolean>((resolve) => {
      transaction.oncomplete = transaction.onabort = ({ type }) => resolve(type === "complete");
    });
    const steps = paths.map(async (path) => {
      const entry = this.entries.get(path);
      const theirs = await resultOf<Stored | undefined>(table.get(path));
      if (theirs && theirs.revision !== this.seen.get(path)?.revision) return () => this.yieldTo(path, theirs);
      const mine = entry && { entry, revision: `${this.tab} ${this.writes++}` };
      if (mine) table.put(mine, path);
      else table.delete(path);
      return () => {
        this.see(path, mine);
        if (this.entries.get(path) === entry) this.unsaved.delete(path);
      };
    });
    const afterwards = await Promise.all(steps).catch(() => void (transaction.error ?? transaction.abort()));
    if (!(await ended) || afterwards === undefined) return false;
    for (const finish of afterwards) finish();
    this.otherTabs.postMessage(paths);
    return true;
  }

  private yieldTo(path: string, theirs: Stored): void {
    const mine = this.entries.get(path);
    this.see(path, theirs);
    this.set(path, theirs.entry);
    this.unsaved.delete(path);
    if (isSameEntry(mine, theirs.entry)) return;
    const changes: FileChange[] = [[path, theirs.entry]];
    if (mine instanceof Uint8Array) {
      const copy = freePath(path.startsWith("/") ? lastPart(path) : path, (other) => this.entries.has(other));
      changes.push([copy, mine]);
      this.change([[copy, mine]]);
      this.events.forked(path, copy);
    }
    this.events.changed(changes);
  }

  private unsavedBytes(): number {
    return [...this.unsaved].reduce((sum, path) => sum + (this.entries.get(path)?.length ?? 0), 0);
  }

  private wouldLoseWork(): boolean {
    const isRefused = this.refused.size > 0 || (this.database === null && this.unsaved.size > 0);
    return isRefused || this.unsavedBytes() > MOST_UNSAVED;
  }

  /** A closing page cannot wait for the database, so its last keystrokes go where writing takes no time. */
  private putAside(): void {
    if (this.unsaved.size === 0 || this.database === null || this.unsavedBytes() > MOST_UNSAVED) return;
    const list = [...this.unsaved].map((path): Unsaved => [
      path,
      this.entries.get(path) ?? null,
      this.seen.get(path)?.revision ?? null,
    ]);
    withLocalStorage((storage) => storage.setItem(UNSAVED_PREFIX + this.tab, toWire(list)));
  }

  private recover(): void {
    withLocalStorage((storage) => {
      for (const key of Object.keys(storage).filter((name) => name.startsWith(UNSAVED_PREFIX))) {
        const list = fromWire(storage.getItem(key) ?? "[]") as Unsaved[];
        for (const [path, , revision] of list) {
          const stored = this.seen.get(path)?.revision;
          // What a third tab has written since counts as unseen, and so is kept as well.
          if (stored !== revision && !stored?.startsWith(`${key.slice(UNSAVED_PREFIX.length)} `))
            this.seen.delete(path);
        }
        this.change(list.map(([path, entry]) => [path, entry]));
        storage.removeItem(key);
      }
    });
  }
}

/**
 * A session in a worker, as the playground, the snippets and the library hold it. The worker starts at first use, and
 * its files and display settings outlive it.
 */
import type { DisplaySettings } from "../../display/settings.js";
import type { Entry, FileChange } from "../entries.js";
import type { News, Notice, Service, Settings } from "../protocol.js";
import { Connection } from "./connection.js";

const IDS_PER_WORKER = 2 ** 36;

export class Engine {
  /** Whoever ran code last hears what the worker says. */
  onNotice: (notice: Notice) => void = () => undefined;
  private readonly files = new Map<string, Entry>();
  private display: DisplaySettings | undefined;
  private connection: Connection | null = null;
  private workers = 0;

  constructor(
    /** The folder that holds the worker. */
    private readonly site: URL,
    private readonly settings: Settings = {},
  ) {}

  request<M extends keyof Service>(method: M, ...args: Parameters<Service[M]>): Promise<ReturnType<Service[M]>> {
    return this.connected().request(method, ...args);
  }

  /** Returns the number of the letter. */
  tell(news: News): number {
    const connection = this.connected();
    connection.tell(news);
    return connection.sent;
  }

  putFiles(changes: readonly FileChange[]): void {
    this.copy(changes);
    this.connection?.tell({ kind: "files", changes });
  }

  /** Interrupts the running code. Without the relay only a restart can do that, which loses the variables. */
  async stop(): Promise<void> {
    const { connection } = this;
    connection?.tell({ kind: "stop" });
    if (!(await connection?.hasRelay()) && connection === this.connection) this.restart();
  }

  /** Ends the worker. Its open requests fail with `Abandoned`. */
  restart(): void {
    this.connection?.end();
    this.connection = null;
  }

  /** Starts afresh, but for the files. */
  reset(): void {
    this.display = undefined;
    this.restart();
  }

  private connected(): Connection {
    if (this.connection === null || this.connection.hasEnded) {
      const { files, display, settings } = this;
      const start = { files: [...files], display, settings, firstId: IDS_PER_WORKER * this.workers++ };
      this.connection = new Connection(this.site, start, (notice) => {
        if (notice.kind === "state") {
          this.display = notice.state.display;
          this.copy(notice.state.files);
        }
        this.onNotice(notice);
      });
    }
    return this.connection;
  }

  private copy(changes: readonly FileChange[]): void {
    for (const [path, entry] of changes) {
      if (entry === null) this.files.delete(path);
      else this.files.set(path, entry);
    }
  }
}

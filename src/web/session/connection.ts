/** The life of one worker: starting it, its requests, and the letters that reach it even while it is busy. */
import { toWire } from "../../host/wire.js";
import type { Letter, News, Notice, Poll, Service, Start, ToPage, ToWorker } from "../protocol.js";

/** Milliseconds that the relay gets to start. */
const RELAY_PATIENCE = 3000;

/** Rejects the requests of a worker that was ended before it had answered them. */
export class Abandoned extends Error {}

/** False where the browser allows no service worker, or the site is not the page's own. */
async function startRelay(site: URL): Promise<boolean> {
  try {
    if (site.origin !== location.origin) return false;
    const ready = navigator.serviceWorker.register(new URL("relay.js", site)).then(async (registration) => {
      const worker = registration.installing ?? registration.waiting ?? registration.active;
      while (worker?.state !== "activated")
        await new Promise((resolve) => worker?.addEventListener("statechange", resolve, { once: true }));
      return true;
    });
    return await Promise.race([ready, new Promise<boolean>((resolve) => setTimeout(resolve, RELAY_PATIENCE, false))]);
  } catch {
    return false;
  }
}

/** A worker's script must come from the page's own site, but it may import one from any other. */
function startWorker(site: URL): Worker {
  const script = new URL("worker.js", site);
  if (site.origin === location.origin) return new Worker(script);
  const importer = new Blob([`importScripts(${JSON.stringify(script.href)})`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(importer));
}

export class Connection {
  /** The number of the last letter. */
  sent: number;
  private channel: BroadcastChannel | null = null;
  private readonly worker: Promise<Worker>;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private requests = 0;
  /** The letters that a busy worker may not have read. */
  private unread: Letter[] = [];
  /** Runs while a poll waits for news. */
  private pollTimer: number | null = null;
  private ending: Error | null = null;

  constructor(
    site: URL,
    start: Omit<Start, "channel" | "site">,
    private readonly onNotice: (notice: Notice) => void,
  ) {
    this.sent = start.firstId;
    const failure = new Error(`The interpreter could not start. It must come from a web server, at ${site}worker.js.`);
    // Only a worker that starts after the relay is served by it.
    this.worker = startRelay(site).then((hasRelay) => {
      if (hasRelay && this.ending === null) this.listen();
      const worker = startWorker(site);
      worker.onmessage = ({ data }: MessageEvent<ToPage>) => this.receive(data);
      worker.onerror = () => this.end(failure);
      const channel = this.channel?.name ?? null;
      worker.postMessage({ kind: "start", start: { ...start, channel, site: site.href } } satisfies ToWorker);
      return worker;
    });
    this.worker.catch(() => this.end(failure));
  }

  get hasEnded(): boolean {
    return this.ending !== null;
  }

  /** Whether letters reach the worker while it is busy. */
  hasRelay(): Promise<boolean> {
    return this.worker.then(
      () => this.channel !== null,
      () => false,
    );
  }

  request<M extends keyof Service>(method: M, ...args: Parameters<Service[M]>): Promise<ReturnType<Service[M]>> {
    const id = this.requests++;
    const reply = new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
    this.post({ kind: "request", id, method, args }).catch((error: Error) => this.settle(id)?.reject(error));
    return reply as Promise<ReturnType<Service[M]>>;
  }

  tell(news: News): void {
    const letter: Letter = { kind: "letter", number: ++this.sent, news };
    this.post(letter).catch(() => undefined);
    if (this.waiting.size > 0) this.unread.push(letter);
    this.answerPoll();
  }

  end(reason: Error = new Abandoned("The worker was ended.")): void {
    this.ending ??= reason;
    this.channel?.close();
    this.channel = null;
    this.worker.then((worker) => worker.terminate()).catch(() => undefined);
    for (const id of this.waiting.keys()) this.settle(id)?.reject(reason);
  }

  private async post(message: ToWorker): Promise<void> {
    const worker = await this.worker;
    if (this.ending !== null) throw this.ending;
    worker.postMessage(message);
  }

  private settle(id: number): { resolve(result: unknown): void; reject(error: Error): void } | undefined {
    const request = this.waiting.get(id);
    this.waiting.delete(id);
    // A worker that is not busy reads its messages.
    if (this.waiting.size === 0) this.unread = [];
    return request;
  }

  private receive(message: ToPage): void {
    if (this.ending !== null) return;
    if (message.kind === "reply") this.settle(message.id)?.resolve(message.result);
    else if (message.kind === "failure") this.settle(message.id)?.reject(new Error(message.message));
    else this.onNotice(message);
  }

  private listen(): void {
    this.channel = new BroadcastChannel(`octavo-${crypto.randomUUID()}`);
    this.channel.onmessage = ({ data: { wait, received } }: MessageEvent<Poll>) => {
      this.unread = this.unread.filter(({ number }) => number > received);
      if (this.pollTimer !== null) clearTimeout(this.pollTimer);
      this.pollTimer = window.setTimeout(() => this.answerPoll(), wait);
      // Timers are slow in a hidden tab, so only a wait depends on one.
      if (wait === 0 || this.unread.length > 0) this.answerPoll();
    };
  }

  private answerPoll(): void {
    if (this.pollTimer === null) return;
    clearTimeout(this.pollTimer);
    this.pollTimer = null;
    this.channel?.postMessage(toWire(this.unread));
  }
}

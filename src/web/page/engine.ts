/** The page's hold on the worker: requests, Stop, and starting again with the same files. */
import type { Adjustment, Answer, Batch, Message, Outcome, Question, Service } from "../protocol.js";

/** Milliseconds that a script gets to stop by itself, and the relay to start. */
const STOP_PATIENCE = 3000;
const RELAY_PATIENCE = 3000;

export interface EngineEvents {
  output(batch: Batch): void;
  /** The script waits for a line, which goes to `answer`. */
  input(prompt: string): void;
  failure(message: string): void;
  /** The worker was ended, with all its values. */
  lost(): void;
  outcome(outcome: Outcome): void;
}

/** The name of the channel to the relay, or null where the browser allows no service worker. */
async function startRelay(): Promise<string | null> {
  try {
    const { serviceWorker } = navigator;
    const ready = serviceWorker.register("relay.js").then(async (registration) => {
      const worker = registration.active ?? registration.waiting ?? registration.installing;
      while (worker?.state !== "activated")
        await new Promise((resolve) => worker?.addEventListener("statechange", resolve, { once: true }));
      return `octavo-${crypto.randomUUID()}`;
    });
    return await Promise.race([ready, new Promise<null>((resolve) => setTimeout(resolve, RELAY_PATIENCE, null))]);
  } catch {
    return null;
  }
}

export class Engine {
  /** A copy of the worker's files, which outlives it. */
  readonly files = new Map<string, Uint8Array>();
  private readonly adjustments: Adjustment[] = [];
  private readonly waiting = new Map<number, (result: unknown) => void>();
  private readonly relay = startRelay();
  private channel: BroadcastChannel | null = null;
  private worker!: Promise<Worker>;
  private requests = 0;
  private stopTimer: number | null = null;
  /** The line of input that was last asked for. */
  private input: { readonly number: number; line?: string } | null = null;
  /** Runs while a question waits for news. */
  private answerTimer: number | null = null;

  constructor(private readonly events: EngineEvents) {
    this.launch();
  }

  /** Null if the request failed, or the worker was ended first. */
  async request<M extends keyof Service>(
    method: M,
    ...args: Parameters<Service[M]>
  ): Promise<ReturnType<Service[M]> | null> {
    const id = this.requests++;
    const reply = new Promise((resolve) => this.waiting.set(id, resolve));
    void this.worker.then((worker) => worker.postMessage({ id, method, args }));
    const result = (await reply) as ReturnType<Service[M]> | null;
    if (result !== null && typeof result === "object" && "variables" in result) this.take(result);
    return result;
  }

  async run(method: "runScript" | "runCommand", code: string): Promise<Outcome | null> {
    const outcome = await this.request(method, code);
    if (this.stopTimer !== null) clearTimeout(this.stopTimer);
    this.stopTimer = null;
    return outcome;
  }

  async adjust(adjustment: Adjustment): Promise<ReadonlyMap<number, string>> {
    this.adjustments.push(adjustment);
    return (await this.request("adjust", adjustment))?.texts ?? new Map();
  }

  /** Asks the running code to stop, and ends the worker if it does not. */
  stop(): void {
    this.stopTimer ??= window.setTimeout(
      () => {
        this.restart();
        this.events.lost();
      },
      this.channel === null ? 0 : STOP_PATIENCE,
    );
    this.reply();
  }

  answer(line: string): void {
    if (this.input !== null) this.input.line = line;
    this.reply();
  }

  /** Starts afresh, but for the files. */
  reset(): void {
    this.adjustments.length = 0;
    this.restart();
  }

  private restart(): void {
    void this.worker.then((worker) => {
      worker.onmessage = null;
      worker.terminate();
    });
    this.abandonRequests();
    this.launch();
  }

  private abandonRequests(): void {
    for (const resolve of this.waiting.values()) resolve(null);
    this.waiting.clear();
  }

  private launch(): void {
    this.input = null;
    const id = this.requests++;
    this.waiting.set(id, (outcome) => outcome && this.take(outcome as Outcome));
    const adjustments = [...this.adjustments];
    // Only a worker that starts after the relay is served by it.
    this.worker = this.relay.then((name) => {
      if (name !== null) this.channel ??= this.listen(name);
      const worker = new Worker("worker.js");
      worker.onmessage = ({ data }: MessageEvent<Message>) => this.receive(data);
      worker.onerror = () => this.failToStart();
      worker.postMessage({ id, method: "start", args: [name, this.files, adjustments] });
      return worker;
    });
    this.worker.catch(() => this.failToStart());
  }

  private failToStart(): void {
    this.events.failure("The interpreter could not start. The playground must come from a web server, with worker.js.");
    this.abandonRequests();
  }

  private take(outcome: Outcome): void {
    for (const [path, bytes] of outcome.files) {
      if (bytes === null) this.files.delete(path);
      else this.files.set(path, bytes);
    }
    this.events.outcome(outcome);
  }

  private receive(message: Message): void {
    if (message.kind === "output") return this.events.output(message.batch);
    if (message.kind === "failure") this.events.failure(message.message);
    this.waiting.get(message.id)?.(message.kind === "reply" ? message.result : null);
    this.waiting.delete(message.id);
  }

  private listen(name: string): BroadcastChannel {
    const channel = new BroadcastChannel(name);
    channel.onmessage = ({ data: { wait, input } }: MessageEvent<Question>) => {
      if (input !== undefined && input.number !== this.input?.number) {
        this.input = { number: input.number };
        this.events.input(input.prompt);
      }
      if (this.answerTimer !== null) clearTimeout(this.answerTimer);
      this.answerTimer = window.setTimeout(() => this.reply(), wait);
      // Timers are slow in a hidden tab, so only a wait depends on one.
      if (wait === 0 || this.stopTimer !== null || (input && this.input?.line !== undefined)) this.reply();
    };
    return channel;
  }

  /** Answers the open question, if there is one. */
  private reply(): void {
    if (this.answerTimer === null) return;
    clearTimeout(this.answerTimer);
    this.answerTimer = null;
    this.channel?.postMessage({ stop: this.stopTimer !== null, line: this.input?.line } satisfies Answer);
  }
}

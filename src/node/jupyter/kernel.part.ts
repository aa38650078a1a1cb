/** The Jupyter kernel's main thread. It holds the sockets, and so still answers while a worker runs a cell. */
import { Worker } from "node:worker_threads";
import { OCTAVE_VERSION, VERSION } from "../../interpreter/version.js";
import { ring } from "../bell.js";
import { Signals } from "../signals.js";
import { CELL_REQUESTS, type CellsStart, type Content, type FromCells, type ToCells } from "./messages.js";
import { type Channel, type Message, PROTOCOL_VERSION, Wire, readConnection } from "./wire.js";
import { type Socket, loadZeroMq } from "./zeromq.js";

export { installKernel } from "./registration.js";

/** Milliseconds that the interpreter gets for closing its files, before the kernel ends without it. */
const TIME_TO_CLOSE = 3000;
/** Milliseconds that the last messages get for leaving. */
const LINGER = 500;
const PARENT_CHECK_INTERVAL = 1000;

const FIXED_REPLIES: ReadonlyMap<string, Content> = new Map([
  [
    "kernel_info_request",
    {
      protocol_version: PROTOCOL_VERSION,
      implementation: "octavo",
      implementation_version: VERSION,
      banner: `octavo ${VERSION}, for the language of GNU Octave ${OCTAVE_VERSION}`,
      language_info: {
        name: "octave",
        version: OCTAVE_VERSION,
        mimetype: "text/x-octave",
        file_extension: ".m",
        codemirror_mode: "octave",
        pygments_lexer: "octave",
      },
      help_links: [],
    },
  ],
  ["comm_info_request", { comms: {} }],
  ["history_request", { history: [] }],
]);

class Kernel {
  private readonly signals = new Signals();
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  /** A socket takes one message at a time, so each waits for the one before. */
  private sent: Promise<void> = Promise.resolve();
  /** The request that the worker is answering. */
  private pending: { readonly request: Message; readonly answer: (content: Content) => void } | null = null;
  /** Requests that were waiting when a cell failed. The cells among them are not run. */
  private readonly overtaken: Message[] = [];
  private awaitsInput = false;

  constructor(
    private readonly sockets: Readonly<Record<Channel, Socket>>,
    private readonly wire: Wire,
    startWorker: (start: Omit<CellsStart, "words">) => Worker,
  ) {
    this.worker = startWorker({ signalCells: this.signals.cells, bell: this.bell });
    this.worker.on("message", (message: FromCells) => this.hear(message));
    this.worker.on("error", (error) => console.error(`fatal: ${error.message}`));
    this.worker.on("exit", (status) => void this.end(status));
  }

  async serve(): Promise<void> {
    this.publish("status", { execution_state: "starting" }, null);
    await Promise.all([
      this.echoHeartbeats(),
      this.listen("control", (request) => this.handle("control", request)),
      this.listen("stdin", ({ content }) => this.giveInput(String(content.value ?? ""))),
      this.listen("shell", async (request) => {
        await this.handle("shell", request);
        for (const waiting of this.overtaken.splice(0)) await this.handle("shell", waiting, true);
      }),
    ]);
  }

  interrupt(): void {
    if (this.pending === null) return;
    this.signals.raise("SIGINT");
    this.giveInput(null);
  }

  stop(): void {
    this.interrupt();
    this.tell({ kind: "stop" });
    setTimeout(() => void this.end(0), TIME_TO_CLOSE);
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }

  private async listen(channel: Channel, receive: (message: Message) => void | Promise<void>): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const message = this.wire.decode(frames);
      if (message !== null) await receive(message);
    }
  }

  private async handle(channel: Channel, request: Message, isOvertaken = false): Promise<void> {
    const type = request.header.msg_type;
    const kind = channel === "shell" ? CELL_REQUESTS.find((known) => known === type) : undefined;
    this.publish("status", { execution_state: "busy" }, request);
    let reply = FIXED_REPLIES.get(type);
    if (isOvertaken && kind === "execute_request") reply = { status: "aborted" };
    else if (kind !== undefined) reply = await this.askWorker(kind, request);
    else if (type === "shutdown_request") reply = { restart: request.content.restart === true };
    else if (type === "interrupt_request") reply = {};
    if (reply !== undefined)
      this.send(channel, request.identities, type.replace(/request$/, "reply"), { status: "ok", ...reply }, request);
    this.publish("status", { execution_state: "idle" }, request);
    if (type === "interrupt_request") this.interrupt();
    if (type === "shutdown_request") this.stop();
  }

  private async askWorker(kind: (typeof CELL_REQUESTS)[number], request: Message): Promise<Content> {
    const { content } = request;
    const reply = await new Promise<Content>((answer) => {
      this.pending = { request, answer };
      this.tell({ kind, content });
    });
    this.pending = null;
    // An interrupt that came too late for this request must not stop the next.
    this.signals.take();
    const stopsQueue = kind === "execute_request" && content.stop_on_error !== false && content.silent !== true;
    while (stopsQueue && reply.status === "error" && this.sockets.shell.readable) {
      const waiting = this.wire.decode(await this.sockets.shell.receive());
      if (waiting !== null) this.overtaken.push(waiting);
    }
    return reply;
  }

  private hear(message: FromCells): void {
    const request = this.pending?.request ?? null;
    if (message.kind === "publish") return this.publish(message.type, message.content, request);
    if (message.kind === "reply") return this.pending?.answer(message.content);
    this.awaitsInput = true;
    if (request === null || this.signals.isPending) return this.giveInput(null);
    this.send("stdin", request.identities, "input_request", { prompt: message.prompt, password: false }, request);
  }

  private giveInput(text: string | null): void {
    if (this.awaitsInput) this.tell({ kind: "input", text });
    this.awaitsInput = false;
  }

  private tell(message: ToCells): void {
    ring(this.worker, this.bell, message);
  }

  private publish(type: string, content: Content, parent: Message | null): void {
    this.send("iopub", [Buffer.from(type)], type, content, parent);
  }

  private send(
    channel: Channel,
    route: readonly Buffer[],
    type: string,
    content: Content,
    parent: Message | null,
  ): void {
    const frames = [...route, ...this.wire.encode(type, content, parent)];
    // A client that has gone is no reason to end.
    this.sent = this.sent.then(() => this.sockets[channel].send(frames)).catch(() => undefined);
  }

  private async end(status: number): Promise<void> {
    // The reply to a cell that called `exit` is still on its way to the socket.
    await new Promise(setImmediate);
    await this.sent;
    for (const socket of Object.values(this.sockets)) socket.close();
    await new Promise((resolve) => setTimeout(resolve, LINGER / 5));
    process.exit(status);
  }
}

export interface KernelLaunch {
  readonly home: string;
  /** The module that the worker runs, with the command's words. */
  readonly entry: string | URL;
  readonly words: readonly string[];
  readonly stackSizeMb: number;
}

export async function serve(file: string, { home, entry, words, stackSizeMb }: KernelLaunch): Promise<void> {
  const connection = readConnection(file);
  const { Router, Publisher, Reply } = loadZeroMq(home);
  // Beyond a high-water mark ZeroMQ drops messages, and a client would wait for ever for the end of its cell.
  const options = { linger: LINGER, sendHighWaterMark: 0, ipv6: connection.isIpv6 };
  const sockets: Record<Channel, Socket> = {
    shell: new Router(options),
    control: new Router(options),
    stdin: new Router(options),
    iopub: new Publisher(options),
    hb: new Reply(options),
  };
  for (const [channel, address] of Object.entries(connection.addresses)) {
    await sockets[channel as Channel].bind(address).catch((error: Error) => {
      throw new Error(`cannot listen at ${address}: ${error.message}`);
    });
  }
  const kernel = new Kernel(
    sockets,
    new Wire(connection),
    (start) => new Worker(entry, { workerData: { ...start, words }, resourceLimits: { stackSizeMb } }),
  );
  process.on("SIGINT", () => kernel.interrupt());
  process.on("SIGTERM", () => kernel.stop());
  // Jupyter sets this for a kernel that must not outlive it.
  const parent = process.ppid;
  if (process.env.JPY_PARENT_PID) setInterval(() => process.ppid !== parent && kernel.stop(), PARENT_CHECK_INTERVAL);
  await kernel.serve();
}

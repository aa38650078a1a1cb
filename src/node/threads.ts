/**
 * Runs the interpreter in a worker while the main thread takes signals and edits lines. That costs a second start-up,
 * and gives a prompt whose Ctrl-C is an ordinary exception, and a far deeper stack.
 */
import type * as Threads from "node:worker_threads";
import type { Scene, ViewChange } from "../graphics/scene.js";
import type { Assistance, Host, Screen, Terminal } from "../host/host.js";
import { fromUnicode, toUnicode } from "../values/index.js";
import { nextMessage, ring } from "./bell.js";
import { createNodeHost, currentTerminal, isTerminal } from "./host.js";
import { type Answer, LineEditor } from "./line-editor.js";
import type { Options } from "./options.js";
import { loadBuiltPart } from "./parts.js";
import { hasLimits, supervise } from "./run-limits.js";
import { PATIENCE, SIGNAL_NUMBERS, Signals } from "./signals.js";
import { LineReader, stopBlockingOnInput, writeTo } from "./stdio.js";
import type * as ViewerPart from "./viewer.part.js";

export const STACK_MEGABYTES = 192;

export interface WorkerStart {
  readonly words: readonly string[];
  readonly signalCells: Int32Array;
  /** Counts the main thread's messages, so that the worker can wait for one. */
  readonly bell: Int32Array;
  readonly port: Threads.MessagePort;
  /** Brings the reader's moves in figures, which come unasked. */
  readonly moves: Threads.MessagePort;
  readonly terminal: Terminal | null;
  readonly editsLines: boolean;
}

type ToMain =
  | { readonly kind: "line"; readonly prompt: string; readonly history: readonly string[] }
  | { readonly kind: "key" }
  /** The worker is about to read standard input itself. */
  | { readonly kind: "reading" }
  | { readonly kind: "figure"; readonly number: number; readonly scene: Scene | null }
  | { readonly kind: "click"; readonly number: number }
  | { readonly kind: "completions"; readonly completions: [string[], string] };

type ToWorker =
  | { readonly kind: "answer"; readonly text: string | null; readonly terminal: Terminal | null }
  | { readonly kind: "complete"; readonly line: string };

export function startWorker(home: string, entry: string | URL, words: readonly string[], options: Options): void {
  const { Worker, MessageChannel } = process.getBuiltinModule("node:worker_threads");
  const { port1: port, port2 } = new MessageChannel();
  const moves = new MessageChannel();
  const signals = new Signals();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  const editsLines = isTerminal(0) && isTerminal(1);
  const workerData: WorkerStart = {
    words,
    signalCells: signals.cells,
    bell,
    port: port2,
    moves: moves.port2,
    terminal: currentTerminal(),
    editsLines,
  };
  const worker = new Worker(entry, {
    workerData,
    transferList: [port2, moves.port2],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  const editor = editsLines ? new LineEditor() : null;
  const send = (message: ToWorker): void => ring(port, bell, message);

  let onCompletions: (completions: [string[], string]) => void;
  const complete = (line: string): Promise<[string[], string]> =>
    new Promise((resolve) => {
      onCompletions = resolve;
      send({ kind: "complete", line });
    });
  const tell = (text: string | null): void => send({ kind: "answer", text, terminal: currentTerminal() });
  const answer = (text: Answer): void => {
    if (text === undefined && !signals.isPending) signals.raise("SIGINT");
    tell(text ?? null);
  };
  let viewer: ViewerPart.Viewer | undefined;
  const openViewer = (): ViewerPart.Viewer =>
    (viewer ??= new (loadBuiltPart(home, "viewer") as typeof ViewerPart).Viewer(home, (change) =>
      moves.port1.postMessage(change),
    ));
  port.on("message", (message: ToMain) => {
    if (message.kind === "completions") onCompletions(message.completions);
    else if (message.kind === "figure") void openViewer().show(message.number, message.scene).then(tell);
    else if (message.kind === "click")
      void openViewer()
        .pick(message.number, () => signals.isPending)
        .then((click) => tell(JSON.stringify(click)));
    else if (message.kind === "reading") {
      stopBlockingOnInput();
      answer(null);
    } else if (signals.isPending) answer(undefined);
    else
      void (message.kind === "key" ? editor?.readKey() : editor?.readLine({ ...message, complete }))?.then(answer, () =>
        answer(null),
      );
  });

  for (const signal of Object.keys(SIGNAL_NUMBERS) as (keyof typeof SIGNAL_NUMBERS)[]) {
    process.on(signal, () => {
      signals.raise(signal);
      editor?.cancel();
      // The worker may be stuck in a read. Ctrl-C at a prompt must never cost the workspace, so it alone just waits.
      if (signal === "SIGINT" && editsLines) return;
      setTimeout(
        () => signals.isPending && process.removeAllListeners(signal).kill(process.pid, signal),
        PATIENCE,
      ).unref();
    });
  }
  if (hasLimits(options)) supervise(options, signals, () => editor?.cancel());
  worker.on("error", (error) => writeTo(2, `fatal: ${fromUnicode(error.message)}\n`));
  worker.on("exit", (status) => process.exit(status));
}

/** The worker's side. */
export function createWorkerHost(home: string, start: WorkerStart, hasPrompt: boolean): Host {
  const { receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  const { port, bell, editsLines } = start;
  let { terminal } = start;
  const signals = new Signals(start.signalCells);
  const input = new LineReader(() => signals.isPending);
  const host = createNodeHost(home, signals, input);
  host.terminal = () => terminal;

  const ask = (request: ToMain, assistance?: Assistance): string | null => {
    port.postMessage(request);
    for (;;) {
      const message = nextMessage(port, bell) as ToWorker;
      if (message.kind === "answer") {
        terminal = message.terminal;
        return message.text && fromUnicode(message.text);
      } else {
        const [candidates, word] = assistance?.complete(fromUnicode(message.line)) ?? [[], ""];
        port.postMessage({
          kind: "completions",
          completions: [candidates.map(toUnicode), toUnicode(word)],
        } satisfies ToMain);
      }
    }
  };
  if (hasPrompt) {
    host.screen = {
      show(number, scene) {
        const notice = ask({ kind: "figure", number, scene });
        if (notice !== null) host.stderr(`${notice}\n`);
      },
      takeChanges() {
        const changes: ViewChange[] = [];
        for (let move; (move = receiveMessageOnPort(start.moves));) changes.push(move.message as ViewChange);
        return changes;
      },
      pick: (number) => JSON.parse(ask({ kind: "click", number }) as string) as ReturnType<Screen["pick"]>,
    };
  }
  if (!editsLines) {
    const { readLine } = host;
    host.readLine = (prompt) => {
      if (!input.hasLine) ask({ kind: "reading" });
      return readLine(prompt);
    };
    return host;
  }
  host.readLine = (prompt, assistance) =>
    ask({ kind: "line", prompt: toUnicode(prompt), history: assistance?.history.map(toUnicode) ?? [] }, assistance);
  host.readKey = () => ask({ kind: "key" });
  return host;
}

/** `octavo/worker`. Everything exported here is documented in `docs/embedding.md`, and is a promise to its users. */
import type { PlainOptions, PlainValue } from "../../api/plain-values.js";
import type { Notice, SessionMethod } from "../protocol.js";
import { Abandoned } from "./connection.js";
import { Engine } from "./engine.js";

export interface WorkerSessionOptions {
  /** The address of the package's `dist/playground/`. By default it is the folder of that name beside this module. */
  readonly site?: string | URL;
  /** Receives standard output as it appears. */
  readonly onOutput?: (text: string) => void;
  /** Receives warnings and whatever else goes to standard error. */
  readonly onErrorOutput?: (text: string) => void;
  /** Receives a figure that has changed, or null for one that has closed. */
  readonly onFigure?: (number: number, svg: string | null) => void;
  /** Gives the line that `input` waits for, or null if there is no more input. */
  readonly onInput?: (prompt: string) => string | null | Promise<string | null>;
  /** The files to start with, by their paths from the home directory. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Milliseconds that each `run` or `call` may take. */
  readonly timeLimit?: number;
  /** The most elements that one array may have. */
  readonly arrayLimit?: number;
}

/** The methods of a `Session`, which here run in turn in a worker. */
export interface WorkerSession {
  run(code: string): Promise<string>;
  get(name: string, options?: PlainOptions): Promise<PlainValue | undefined>;
  set(name: string, value: PlainValue): Promise<void>;
  variables(): Promise<string[]>;
  call(name: string, ...args: PlainValue[]): Promise<PlainValue>;
  callFor(
    outputs: number | (PlainOptions & { readonly count: number }),
    name: string,
    ...args: PlainValue[]
  ): Promise<PlainValue[]>;
  readFile(path: string): Promise<Uint8Array>;
  writeFile(path: string, contents: string | Uint8Array): Promise<void>;
  /** Interrupts the code that is running. */
  stop(): void;
  /** Ends the worker at once. The next call starts another, with the same files and no variables. */
  restart(): void;
  /** Runs the exit actions, and ends the worker. */
  close(): Promise<void>;
}

/** The code of the interpreter stays out of the page, so these errors have the name of its class and not the class. */
function errorOf(fields: { readonly name: string; readonly message: string }): Error {
  return Object.assign(fields.name === "TypeError" ? new TypeError() : new Error(), fields);
}

const RESTARTED = {
  name: "ScriptError",
  message: "the session was restarted, and its variables are gone",
  identifier: "octavo:restart",
  line: 0,
  column: 0,
  calls: [],
  hint: null,
  incomplete: false,
  status: null,
};

export function createWorkerSession(options: WorkerSessionOptions = {}): WorkerSession {
  const { onOutput, onErrorOutput, onFigure, onInput, files = {}, timeLimit, arrayLimit } = options;
  // A bundler that saw `new URL` beside `import.meta.url` would try to take the folder in.
  const here = import.meta.url;
  const site = options.site
    ? new URL(String(options.site).replace(/\/?$/, "/"), location.href)
    : new URL("playground/", here);
  const engine = new Engine(site, { takesInput: !!onInput, takesFigures: !!onFigure, timeLimit, arrayLimit });
  engine.putFiles(
    Object.entries(files).map(([path, data]) => [
      path,
      typeof data === "string" ? new TextEncoder().encode(data) : data,
    ]),
  );

  const answer = async (question: number, prompt: string): Promise<void> => {
    let line: string | null = null;
    try {
      line = (await onInput?.(prompt)) ?? null;
    } finally {
      engine.tell({ kind: "answer", question, answer: line === null ? null : String(line) });
    }
  };
  engine.onNotice = (notice: Notice) => {
    if (notice.kind === "stdout") onOutput?.(notice.text);
    else if (notice.kind === "stderr") onErrorOutput?.(notice.text);
    else if (notice.kind === "svg") onFigure?.(notice.number, notice.svg);
    else if (notice.kind === "question" && notice.question.kind === "line")
      void answer(notice.number, notice.question.prompt);
  };

  let open = 0;
  const method =
    <T>(name: SessionMethod) =>
    async (...args: unknown[]): Promise<T> => {
      open++;
      try {
        const { value, failure } = await engine.request("use", name, args);
        if (failure !== undefined) throw errorOf(failure);
        return value as T;
      } catch (error) {
        throw error instanceof Abandoned ? errorOf(RESTARTED) : error;
      } finally {
        open--;
      }
    };
  return {
    run: method("run"),
    get: method("get"),
    set: method("set"),
    variables: method("variables"),
    call: method("call"),
    callFor: method("callFor"),
    readFile: method("readFile"),
    writeFile: method("writeFile"),
    stop: () => void (open > 0 && engine.stop()),
    restart: () => engine.restart(),
    close: () => method<void>("close")().finally(() => engine.restart()),
  };
}

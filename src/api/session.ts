/** An embedded interpreter. Text crosses this boundary as JavaScript strings. */
import { BUILTINS } from "../builtins/table.js";
import type { Host } from "../host/host.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { createMemoryHost } from "../host/memory-host.js";
import { decoding } from "../text/encoding.js";
import { LIMITS, fail, fromUnicode } from "../values/index.js";
import { INLINED_PARTS } from "./inlined-parts.js";
import { type PlainInput, type PlainOptions, type PlainValue, toPlain, toValue } from "./plain-values.js";
import { type Plugin, builtinsOfPlugin } from "./plugin.js";
import { publicly } from "./script-error.js";

export interface SessionOptions {
  /** Receives standard output as it appears. */
  readonly onOutput?: (text: string) => void;
  /** Receives warnings and whatever else goes to standard error. */
  readonly onErrorOutput?: (text: string) => void;
  /** The files that the in-memory file system starts with, by path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** What to grant beyond the default, which reaches nothing real. */
  readonly host?: Partial<Host>;
  /** Milliseconds that each `run` or `call` may take. */
  readonly timeLimit?: number;
  /** The most elements that one array may have. */
  readonly arrayLimit?: number;
  /** Megabytes that all values together may take. */
  readonly memoryLimit?: number;
  /** False keeps hot code from being compiled to JavaScript. The results are the same. */
  readonly compile?: boolean;
  readonly plugins?: readonly Plugin[];
}

/** @internal */
export function loadInlinedPart(name: string): unknown {
  const load = INLINED_PARTS.get(name);
  return load ? load() : fail(`the part '${name}' is too large for the browser bundle: grant a host with loadPart`);
}

export class Session {
  readonly #interpreter: Interpreter;
  readonly #timeLimit: number;

  /** @internal */
  constructor(options: SessionOptions, platform: Partial<Host> = {}) {
    const { onOutput, onErrorOutput, files, host = {} } = options;
    const granted: Host = { ...createMemoryHost({ files, loadPart: loadInlinedPart }), ...platform, ...host };
    if (onOutput) granted.stdout = decoding(onOutput);
    if (onErrorOutput) granted.stderr = decoding(onErrorOutput);
    this.#interpreter = new Interpreter(granted, BUILTINS);
    this.#timeLimit = options.timeLimit ?? Infinity;
    this.#interpreter.arrayLimit = Math.min(options.arrayLimit ?? Infinity, LIMITS.arrayElements);
    if (options.memoryLimit !== undefined) this.#interpreter.limitMemory(options.memoryLimit * 2 ** 20);
    if (options.compile === false) this.#interpreter.machine.compilesAfter = Infinity;
    for (const member of (options.plugins ?? []).flatMap((plugin) => builtinsOfPlugin(plugin)))
      this.#interpreter.functions.add(member);
  }

  /** Runs statements, and returns what they printed. */
  run(code: string): string {
    const { host } = this.#interpreter;
    const { stdout } = host;
    let printed = "";
    const collect = decoding((text) => (printed += text));
    host.stdout = (bytes) => {
      collect(bytes);
      stdout(bytes);
    };
    try {
      this.#limited((interpreter) => {
        interpreter.execute(fromUnicode(code));
        interpreter.beforeWaiting();
      });
      return printed;
    } finally {
      host.stdout = stdout;
    }
  }

  /** A copy of a variable, or undefined if there is none. */
  get(name: string, options?: PlainOptions): PlainValue | undefined {
    const value = this.#interpreter.topLevel.get(name);
    return value === undefined ? undefined : publicly(() => toPlain(value, options));
  }

  set(name: string, value: PlainInput): void {
    const converted = toValue(value);
    this.#limited((interpreter) => interpreter.callable("assignin")([toValue("base"), toValue(name), converted], 0));
  }

  /** The names of the variables, sorted. */
  variables(): string[] {
    return this.#interpreter.topLevel.names();
  }

  /** Calls a function, given by name or as a handle, for its first output. */
  call(fn: PlainInput, ...args: PlainInput[]): PlainValue {
    return this.callFor(1, fn, ...args)[0];
  }

  /** Calls a function for so many outputs. */
  callFor(
    outputs: number | (PlainOptions & { readonly count: number }),
    fn: PlainInput,
    ...args: PlainInput[]
  ): PlainValue[] {
    const { count, ...options } = typeof outputs === "number" ? { count: outputs } : outputs;
    const [target, ...values] = [fn, ...args].map((plain) => toValue(plain));
    const results = this.#limited((interpreter) => {
      const given = interpreter.callable(target)(values, count);
      return given.length < count ? fail(`element number ${given.length + 1} undefined in return list`) : given;
    });
    return publicly(() => results.slice(0, count).map((value) => toPlain(value, options)));
  }

  /** Reads a file of the session's file system. */
  readFile(path: string): Uint8Array {
    return this.#interpreter.host.files.readFile(this.#interpreter.resolvePath(fromUnicode(path)));
  }

  writeFile(path: string, contents: string | Uint8Array): void {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    this.#interpreter.host.files.replaceFile(this.#interpreter.resolvePath(fromUnicode(path)), bytes);
    this.#interpreter.filesChanged();
  }

  /** Flushes open files, and runs the actions of `atexit` and `onCleanup`. */
  close(): void {
    this.#limited((interpreter) => interpreter.close());
  }

  #limited<T>(work: (interpreter: Interpreter) => T): T {
    const interpreter = this.#interpreter;
    const outer = interpreter.watchdog.deadline;
    interpreter.watchdog.deadline = Math.min(outer, interpreter.host.now() + this.#timeLimit);
    try {
      return publicly(
        () => interpreter.guarded(() => work(interpreter)),
        (error) => interpreter.reporter.hintFor(error),
      );
    } finally {
      interpreter.watchdog.deadline = outer;
    }
  }
}

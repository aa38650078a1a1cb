/** What builtins can ask of the interpreter that calls them. */
import type { DisplaySettings } from "../../display/settings.js";
import type { OperatorContext } from "../../operations/index.js";
import type { FunctionHandle, Value } from "../../values/index.js";
import type { Host } from "../../host/host.js";

/** Names a piece of state of which each interpreter has its own, made on first use. */
export interface StateKey<T> {
  readonly create: (runtime: Runtime) => T;
}

export function stateKey<T>(create: (runtime: Runtime) => T): StateKey<T> {
  return { create };
}

/** A function that is ready to be called. It may return fewer values than `nargout`, and one when that is 0. */
export type Callable = (args: Value[], nargout: number) => readonly Value[];

/** An anonymous function of one or two inputs, called for one output. Inputs and output may be `TEMPORARY`, and are not shared yet. */
export type DirectCall = (x: Value, y: Value | undefined) => Value | readonly Value[] | undefined | void;

/** The variables of one function call, or of the top level. */
export interface Workspace {
  /** The function's name, or "" at the top level. */
  readonly functionName: string;
  /** The defined variables, sorted. */
  names(): string[];
  has(name: string): boolean;
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
  isGlobal(name: string): boolean;
  declareGlobal(name: string): void;
}

export interface Output {
  /** Writes a byte string to standard output, where `evalc` can capture it. */
  write(text: string): void;
  /** Writes to standard error, after everything written so far. */
  writeError(text: string): void;
  flush(): void;
  /** Runs `work` and returns what it wrote instead of showing it. */
  capture(work: () => void): string;
  /** Also receives all that is shown, as `diary` needs. */
  observer: ((text: string) => void) | null;
}

export interface Runtime extends OperatorContext {
  readonly host: Host;
  readonly output: Output;
  display: DisplaySettings;
  /** Statements within functions show nothing. */
  silentFunctions: boolean;
  fillCharacter: string;
  /** Started with `--traditional`. */
  readonly traditional: boolean;
  /** A person is at the prompt. */
  readonly interactive: boolean;

  /** The variables of the code that called the builtin. */
  readonly workspace: Workspace;
  readonly topLevel: Workspace;

  /** The working directory, which belongs to the interpreter and not to the process. */
  directory: string;
  /** Expands `~`, and resolves against the working directory. */
  resolvePath(path: string): string;
  /** Looks for a file in the working directory, and then along the load path. */
  findFile(name: string): string | null;
  /** Call after creating, renaming or removing a file, so that functions are looked up again. */
  filesChanged(): void;

  /** Resolves a handle, a function's name or an inline function once, for repeated calls. */
  callable(fn: Value | string): Callable;
  /** Gives `use` a faster way to make so many `calls` of `fn` with `inputs` arguments. Undefined if there is none. */
  callDirectly(fn: Value, inputs: number, calls: number, use: (call: DirectCall) => Value): Value | undefined;
  /** Calls a function for exactly one value. */
  call(fn: Value | string, ...args: Value[]): Value;
  hasFunction(name: string): boolean;
  /** As `str2func`: a name, or the text of an anonymous function. */
  makeHandle(text: string): FunctionHandle;
  /** As `eval`, in `workspace`. */
  evaluate(code: string, nargout: number): readonly Value[];
  /** Prints as a statement without a semicolon does. */
  show(name: string, value: Value): void;
  /** Replaces the plain automatic display, as `--explain` does. */
  showHook: ((name: string, value: Value) => void) | null;

  /** Brings all that the user can see up to date, before a pause, a prompt or a shell command. */
  beforeWaiting(): void;
  /** Runs `refresh` at each `beforeWaiting`, as open files and figures need. */
  onWaiting(refresh: () => void): void;

  state<T>(key: StateKey<T>): T;
  /** Runs `restore` when the calling function returns, for the `"local"` option of settings. */
  onReturn(restore: () => void): void;
  /** Runs `finish` when the interpreter closes, also after an error. */
  onClose(finish: () => void): void;
  /** Likewise, but after the last of the user's code, which may still write to open files. */
  onLastClose(finish: () => void): void;
}

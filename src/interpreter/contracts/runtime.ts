/** What builtins can ask of the interpreter that calls them. */
import type { Program } from "../../../grammar/tree.js";
import type { DisplaySettings } from "../../display/settings.js";
import type { Assistance, Host } from "../../host/host.js";
import type { OperatorContext, Source } from "../../operations/index.js";
import type { FunctionHandle, OctaveError, StackEntry, Step, Value } from "../../values/index.js";
import type { Result } from "./builtin.js";
import type { CallShape, Functions, SourceUnit, Target, UserFunction } from "./functions.js";
import type { Hook, Trap } from "./hooks.js";
import type { Warnings } from "./warnings.js";

/** Names a piece of state of which each interpreter has its own, made on first use. */
export interface StateKey<T> {
  readonly create: (runtime: Runtime) => T;
}

export function stateKey<T>(create: (runtime: Runtime) => T): StateKey<T> {
  return { create };
}

/** A function that is ready to be called. It may return fewer values than `nargout`, and one when that is 0. */
export type Callable = (args: Value[], nargout: number) => readonly Value[];

/** A `Callable` that shares nothing, for callers that follow `ownership.ts`. Its inputs and its result may be `TEMPORARY`. */
export type DirectCall = (args: Value[], nargout: number, shape?: CallShape) => Result;

export type Storage = "global" | "persistent" | "local";

/** Variables by name. */
export interface Variables {
  /** The defined variables, sorted. */
  names(): string[];
  get(name: string): Value | undefined;
  clear(name: string): void;
}

/** One call of a function, or the top level, with its variables. */
export interface Workspace extends Variables {
  /** The function's name, or "" at the top level. */
  readonly functionName: string;
  /** It is null at the top level and in an anonymous function. */
  readonly function: UserFunction | null;
  /** It is null only at the top level. */
  readonly caller: Workspace | null;
  readonly nargin: number;
  readonly nargout: number;
  readonly shape: CallShape | null;
  /** The file of the statement that is running, which may be in a script that the function has started. */
  readonly unit: SourceUnit;
  readonly isInScript: boolean;
  /** The name of that script, or else of the function. */
  readonly runningName: string;
  /** The line of the statement that is running, or -1. The debugger moves it to the `end` of a function. */
  line: number;

  has(name: string): boolean;
  set(name: string, value: Value): void;
  storageOf(name: string): Storage;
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
  readonly isCapturing: boolean;
  /** Keeps output back for the pager, unless something flushes it on purpose. */
  hold(): void;
  /** Ends `hold`, and hands over what was kept back. */
  release(): string;
  /** Also receives all that is shown, as `diary` needs. */
  observer: ((text: string) => void) | null;
}

/** A value that is about to be printed. */
export interface DisplayEvent {
  readonly value: Value;
  /** The variable that holds the value, or "". */
  readonly name: string;
  /** What asked for it: a statement without a semicolon, or one of the two functions. */
  readonly cause: "statement" | "display" | "disp";
  readonly text: string;
}

/** A listener may return text to print after the value. */
export type DisplayListener = (event: DisplayEvent) => string | void;

/** The operations that a class can overload, for builtins that apply them to any value. */
export interface Dispatch {
  call(target: Target, args: Value[], nargout: number, shape: CallShape | null): Result;
  /** Reads `value` through a chain of subscripts. */
  subscript(value: Value, steps: readonly Step[], nargout: number): Result;
  /** Returns `value` with `source` written at the end of a chain of subscripts. */
  withAssigned(value: Value, steps: readonly Step[], source: Source): Value;
  /** These two pass over the `subsref` or `subsasgn` of the value's own class, as `builtin` needs. */
  plainSubscript(value: Value, steps: readonly Step[], nargout: number): Result;
  withPlainlyAssigned(value: Value, steps: readonly Step[], source: Source): Value;
}

export interface Runtime extends OperatorContext {
  readonly host: Host;
  readonly output: Output;
  readonly functions: Functions;
  readonly dispatch: Dispatch;
  readonly warnings: Warnings;
  lastError: OctaveError | null;
  display: DisplaySettings;
  /** Statements within functions show nothing. */
  silentFunctions: boolean;
  fillCharacter: string;
  /** How deeply calls may be nested. */
  maxDepth: number;
  /** Started with `--traditional`. */
  readonly traditional: boolean;
  /** A person is at the prompt. */
  readonly interactive: boolean;
  /** The script's name and its arguments. */
  readonly commandLine: readonly string[];

  /** The code that called the builtin. */
  readonly workspace: Workspace;
  readonly topLevel: Workspace;
  readonly globals: Variables;
  /** Runs `work` with another `workspace`, as `evalin` does. */
  within<T>(workspace: Workspace, work: () => T): T;
  /** The calls that are running, innermost first. */
  callStack(): StackEntry[];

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
  directCall(fn: Value | string): DirectCall;
  /** Calls a function for exactly one value. */
  call(fn: Value | string, ...args: Value[]): Value;
  /** The function that the calling code reaches under a name, or that a handle to a named function stands for. */
  findFunction(fn: string | FunctionHandle): Target | undefined;
  hasFunction(name: string): boolean;
  /** As `str2func`: a name, or the text of an anonymous function. */
  makeHandle(text: string): FunctionHandle;
  /** As `eval`, in `workspace`. */
  evaluate(code: string, nargout: number): readonly Value[];
  /**
   * Runs statements in `workspace` as if they were typed, and tells whether they ended with `return`. As "text" they
   * leave the workspace's line alone, and no hook hears of them.
   */
  execute(code: string | Program, origin?: "script" | "text"): boolean;
  /** Runs `work` as the body of a `try` does, and returns the error that it raised. */
  attempt(work: () => unknown): OctaveError | null;
  /** Runs work that comes from outside, such as a typed command. Only an `OctaveError`, an `Interrupt` or an `Exit` leaves it. */
  guarded<T>(work: () => T): T;
  /** Prints an error that nothing caught. */
  report(error: OctaveError): void;
  /** Starts or stops telling `hook` about the code that runs, from the next statement on. */
  setHook(hook: Hook, isOn: boolean): void;
  trap: Trap | null;

  /** Prints as a statement without a semicolon does. */
  show(name: string, value: Value): void;
  /** Prints the text of a value, and tells the listeners. */
  present(event: DisplayEvent): void;
  readonly displayListeners: Set<DisplayListener>;

  /** Reads a line from the user. Null means that the input has ended. */
  readLine(prompt: string, assistance?: Assistance): string | null;
  /** Brings all that the user can see up to date, before a pause, a prompt or a shell command. */
  beforeWaiting(): void;
  /** Runs `refresh` at each `beforeWaiting`, as open files and figures need. */
  onWaiting(refresh: () => void): void;

  state<T>(key: StateKey<T>): T;
  /** Runs `restore` when the calling function returns, for the `"local"` option of settings. */
  onReturn(restore: () => void): void;
  /** Runs `action` once no variable leads to `object` any more. */
  onUnreachable(object: Value, action: () => void): void;
  /** Call after dropping values, so that the actions of `onUnreachable` run on time. */
  valuesDropped(): void;
  /** Runs `finish` when the interpreter closes, also after an error. */
  onClose(finish: () => void): void;
  /** Likewise, but after the last of the user's code, which may still write to open files. */
  onLastClose(finish: () => void): void;
}

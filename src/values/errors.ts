/** One call in an error's stack. Line and column are -1 where unknown. */
export interface StackEntry {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Every error that Octave code can catch. The message is a byte string. */
export class OctaveError extends Error {
  /** Innermost call first. The interpreter fills it in as the error leaves the first statement. */
  calls: readonly StackEntry[] | null = null;
  /** Of the statement that failed, which is known even where there is no stack. */
  position: { readonly line: number; readonly column: number } | null = null;
  /** Advice for standard error, which is never part of the message that a script sees. */
  hint: string | null = null;
  /** False for a message that ended in a newline, which is how a script turns the traceback off. */
  showsCalls = true;
  identifier: string;

  constructor(message: string, identifier = "") {
    // JavaScript's stack means nothing to a script, and recording it is half the cost of a caught error.
    const { stackTraceLimit } = Error;
    Reflect.set(Error, "stackTraceLimit", 0);
    super(message);
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
    this.identifier = identifier;
  }

  withHint(hint: string): this {
    this.hint = hint;
    return this;
  }
}

export function fail(message: string, identifier = ""): never {
  throw new OctaveError(message, identifier);
}

/** Refuses what Octave has and octavo lacks: a function in quotes, or a phrase for one of its forms. */
export function notImplemented(what: string): never {
  fail(`${what} is not implemented in octavo`, "octavo:not-implemented");
}

export function outOfMemory(): OctaveError {
  return new OctaveError("out of memory or dimension too large for Octave's index type", "Octave:bad-alloc");
}

/** Ctrl-C, or a limit on time or memory. `try` does not catch it, but `unwind_protect_cleanup` runs. */
export class Interrupt extends Error {
  constructor(readonly reason: "user" | "time limit" | "memory limit" = "user") {
    super(reason === "user" ? "interrupted" : `${reason} exceeded`);
  }
}

/** Unwinds everything for `exit`. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`exit with status ${status}`);
  }
}

/** What the layers under the interpreter may ask of it. */
export interface Diagnostics {
  /** Issues a warning, unless the user has turned `identifier` off. Pass "" for none. */
  warn(identifier: string, message: string): void;
  /** Throws an `Interrupt` if one is pending. Long computations call it about once a millisecond or less often. */
  poll(): void;
  /** As `Host.cutOff`. */
  cutOff?<T>(work: () => T, milliseconds: number): T | undefined;
}

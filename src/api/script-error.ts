import { ParseError } from "../interpreter/parse-error.js";
import { toUnicode } from "../values/bytes.js";
import { Exit, Interrupt, OctaveError, type StackEntry } from "../values/errors.js";

const ORIGINALS = new WeakMap<ScriptError, Error>();

/** Whatever stops Octave code: an error, a syntax error, a limit on time or memory, an interrupt, or `exit`. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";
  readonly identifier: string;
  /** Of the statement that failed, counted from 1, or 0 where there is none. */
  readonly line: number = 0;
  readonly column: number = 0;
  /** The functions and scripts that were running, innermost first. */
  readonly calls: readonly StackEntry[] = [];
  /** Advice beyond Octave's message. */
  readonly hint: string | null = null;
  /** For a syntax error: more lines could still make the code valid. */
  readonly incomplete: boolean = false;
  /** The status that was passed to `exit`. */
  readonly status: number | null = null;

  /** @internal */
  constructor(cause: OctaveError | Interrupt | Exit, hint: string | null = null) {
    super(toUnicode(cause.message), cause.cause === undefined ? undefined : { cause: cause.cause });
    ORIGINALS.set(this, cause);
    if (cause instanceof Exit) {
      this.identifier = "octavo:exit";
      this.status = cause.status;
    } else if (cause instanceof Interrupt) {
      this.identifier = cause.reason === "user" ? "octavo:interrupt" : `octavo:${cause.reason.replace(" ", "-")}`;
    } else {
      const position = cause instanceof ParseError ? cause : cause.position;
      this.identifier = cause instanceof ParseError ? "octavo:syntax" : toUnicode(cause.identifier);
      this.line = Math.max(position?.line ?? 0, 0);
      this.column = Math.max(position?.column ?? 0, 0);
      this.calls = (cause.calls ?? []).map((call) => ({
        ...call,
        name: toUnicode(call.name),
        file: toUnicode(call.file),
      }));
      this.hint = hint && toUnicode(hint);
      this.incomplete = cause instanceof ParseError && cause.incomplete;
    }
  }
}

/** The interpreter's own exception behind a public one. Anything else is returned as it is. */
export function originalOf(thrown: unknown): unknown {
  return thrown instanceof ScriptError ? ORIGINALS.get(thrown) : thrown;
}

/** Runs `work`, and turns the interpreter's own exceptions into the public one. */
export function publicly<T>(work: () => T, hintFor = (error: OctaveError): string | null => error.hint): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof OctaveError) throw new ScriptError(error, hintFor(error));
    throw error instanceof Interrupt || error instanceof Exit ? new ScriptError(error) : error;
  }
}

/** Calls into the user's JavaScript, whose mistakes must not pass for faults of octavo. */
import { Exit, Interrupt, OctaveError, fromUnicode } from "../values/index.js";
import { originalOf } from "./script-error.js";

export interface Culprit {
  /** Starts the message, as in "the plugin function 'celsius'". */
  readonly name: string;
  readonly identifier: string;
}

export function mistakeOf({ name, identifier }: Culprit, mistake: string): OctaveError {
  return new OctaveError(fromUnicode(`${name} ${mistake}`), identifier);
}

/** Runs `work`, and turns what it throws into an error that names the culprit and that Octave code can catch. */
export function blaming<T>(culprit: Culprit, work: () => T): T {
  let result: T;
  try {
    result = work();
  } catch (caught) {
    // The code may have called back into a session, whose errors and limits travel on as they are.
    const thrown = originalOf(caught);
    if (thrown instanceof OctaveError || thrown instanceof Interrupt || thrown instanceof Exit) throw thrown;
    throw Object.assign(mistakeOf(culprit, `threw ${String(thrown)}`), { cause: thrown });
  }
  if (!(result instanceof Promise)) return result;
  // Nobody will wait for it, and a rejection that nobody handles would end the process.
  result.catch(() => undefined);
  throw mistakeOf(culprit, "returned a promise, but Octave code cannot wait for one");
}

/** Gives a thrown error its place: the statement that failed, and the calls that led there. */
import { Exit, Interrupt, OctaveError, type StackEntry, fromUnicode, outOfMemory } from "../../values/index.js";
import { type Frame, type Routine, unpackPosition } from "./frame.js";

/** The calls that lead to `innermost`, with it first. */
export function stackOf(innermost: Frame): StackEntry[] {
  const entries: StackEntry[] = [];
  const add = ({ kind, name, unit }: Routine, position: number): void => {
    if (kind !== "top") entries.push({ name, file: unit.file, ...unpackPosition(position) });
  };
  for (let frame: Frame | null = innermost; frame !== null; frame = frame.caller) {
    let { position } = frame;
    for (let run = frame.script; run !== null; position = run.resume, run = run.outer) add(run.routine, position);
    add(frame.routine, position);
  }
  return entries;
}

/** The engine's own limits, and our faults, become errors that a script can catch. */
function translated(thrown: unknown): OctaveError {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (/call stack|stack overflow|too much recursion/i.test(message)) {
    return new OctaveError(
      "out of stack space: calls, expressions or values are nested too deeply",
      "Octave:recursion-depth",
    );
  }
  if (
    /invalid (typed )?(array|string) (buffer )?length|allocation failed|maximum size exceeded|string too long/i.test(
      message,
    )
  ) {
    return outOfMemory();
  }
  if (/cannot allocate wasm memory|wasm has not been initialized/i.test(message))
    return outOfMemory().withHint(
      "under a cap on address space, WebAssembly needs NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  const error = new OctaveError(`internal error in octavo: ${fromUnicode(message)}`, "octavo:internal");
  error.cause = thrown;
  return error.withHint("this is a fault in octavo, not in your code");
}

/** Whatever was thrown within `frame`, as it should travel on. */
export function located(thrown: unknown, frame: Frame): OctaveError | Interrupt | Exit {
  if (thrown instanceof Interrupt || thrown instanceof Exit) return thrown;
  const error = thrown instanceof OctaveError ? thrown : translated(thrown);
  error.calls ??= stackOf(frame);
  error.position ??= unpackPosition(frame.position);
  return error;
}

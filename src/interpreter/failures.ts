/** Errors as scripts and users see them: their stacks, their struct form, and their report. */
import {
  Exit,
  Interrupt,
  OctaveError,
  type StackEntry,
  type Struct,
  fromUnicode,
  makeText,
  outOfMemory,
  scalarStruct,
  structArray,
} from "../values/index.js";
import { type Frame, type Routine, unpackPosition } from "./frame.js";

/** The calls that lead to `innermost`, with it first. */
export function stackOf(innermost: Frame): StackEntry[] {
  const entries: StackEntry[] = [];
  const add = ({ role, name, unit }: Routine, position: number): void => {
    if (role !== "top") entries.push({ name, file: unit.file, ...unpackPosition(position) });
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

export function stackStruct(calls: readonly StackEntry[]): Struct {
  const records = calls.map(({ file, name, line, column }) => ({
    file: makeText(file),
    name: makeText(name),
    line,
    column,
  }));
  return structArray([calls.length, 1], ["file", "name", "line", "column"], records);
}

/** What `catch err` receives. */
export function errorStruct({ message, identifier, calls }: OctaveError): Struct {
  return scalarStruct({
    message: makeText(message),
    identifier: makeText(identifier),
    stack: stackStruct(calls ?? []),
  });
}

/** An error or a warning with its stack, as it goes to standard error. */
export function reportText(
  kind: "error" | "warning",
  message: string,
  calls: readonly StackEntry[],
  colour: boolean,
): string {
  const label = colour ? `\x1b[1;${kind === "error" ? 31 : 33}m${kind}:\x1b[0m` : `${kind}:`;
  const places = calls.map(
    ({ name, line, column }) => `    ${name}${line > 0 ? ` at line ${line} column ${column}` : ""}\n`,
  );
  // Runaway recursion repeats one line hundreds of times.
  const trace = places.filter((place, i) => place !== places[i - 1]).join("");
  return `${label} ${message}\n${trace && `${label} called from\n${trace}${kind === "warning" ? "\n" : ""}`}`;
}

/** Running the text of the editor. */
import { stemOf } from "../../host/paths.js";
import { SourceUnit } from "../../interpreter/contracts/functions.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { parseSource } from "../../interpreter/source.js";

/** Drops functions that scripts have defined. Unlike `clear`, it leaves the function files of the same names alone. */
function forgetDefined({ functions }: Interpreter, goes: (name: string, unit: SourceUnit) => boolean): void {
  for (const [name, { unit }] of functions.defined) if (goes(name, unit)) functions.defined.delete(name);
  functions.invalidate();
}

/** A function that has been deleted from its script must not go on hiding a file of that name. */
export function forgetDeleted(interpreter: Interpreter, changed: ReadonlySet<string>): void {
  const { host, functions } = interpreter;
  forgetDefined(interpreter, (name, { file }) => {
    if (!changed.has(file)) return false;
    const text = host.files.stat(file)?.kind === "file" ? functions.readSource(file) : "";
    return !new RegExp(`^[^%#\\n]*\\bfunction\\b(?:\\.\\.\\..*\\n|[^%#(\\n])*\\b${name}\\b(?!\\s*=)`, "m").test(text);
  });
}

/** A function file is called, as Octave calls it. Any other text runs as a script, even if it starts with a function. */
export function runText(interpreter: Interpreter, file: string, text: string): void {
  const name = stemOf(file);
  forgetDefined(interpreter, (_, unit) => unit.file === file);
  const { statements } = parseSource(text, file);
  const [first] = statements;
  const isFunctionFile =
    (first?.type === "function" || first?.type === "classdef") &&
    first.name === name &&
    statements.slice(1).every(({ type }) => type === "function");
  if (isFunctionFile && interpreter.host.files.stat(file) !== null) interpreter.executeFile(file);
  else interpreter.functions.makeScript(new SourceUnit(file, text), name).call([], 0, null);
}

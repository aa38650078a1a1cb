/** The library. Everything exported here is documented in `docs/api.md`, and is a promise to its users. */
import type { Program } from "../grammar/tree.js";
import { type PlainValue, toValue } from "./api/plain-values.js";
import { publicly } from "./api/script-error.js";
import { Session, type SessionOptions } from "./api/session.js";
import { BUILTINS } from "./builtins/table.js";
import { type DisplaySettings, dispText, explainText, namedText } from "./display/index.js";
import { Interpreter } from "./interpreter/interpreter.js";
import { createMemoryHost } from "./host/memory-host.js";
import { parseSource, withUnixLines } from "./interpreter/source.js";
import { fromUnicode, toUnicode } from "./values/index.js";

export type { Program } from "../grammar/tree.js";
export type { PlainSparse } from "./api/plain-sparse.js";
export type { PlainArray, PlainOptions, PlainValue } from "./api/plain-values.js";
export type { Plugin, PluginKit } from "./api/plugin.js";
export { ScriptError } from "./api/script-error.js";
export type { Session, SessionOptions } from "./api/session.js";
export type { Host } from "./host/host.js";

export function createSession(options: SessionOptions = {}): Session {
  return new Session(options);
}

/** The syntax tree of `code`, which is not run. A syntax error throws a `ScriptError`. */
export function parse(code: string): Program {
  return publicly(() => parseSource(withUnixLines(fromUnicode(code))));
}

export interface FormatOptions {
  /** Show the value as a variable of this name, rather than as `disp` does. */
  readonly name?: string;
  /** The words of the `format` command, such as "long g". */
  readonly format?: string;
  /** As `output_precision`. */
  readonly precision?: number;
  /** As `fixed_point_format`. */
  readonly scaleFactor?: boolean;
  readonly version?: "7.3" | "10" | "3.4";
  /** Characters per line. */
  readonly width?: number;
}

/** The options go through the functions of the same meaning, so that they are checked in one place. */
function settingsFor({ format: words, precision, scaleFactor, version, width }: FormatOptions): DisplaySettings {
  const interpreter = new Interpreter(createMemoryHost(), BUILTINS);
  const set = (name: string, ...args: PlainValue[]): unknown =>
    interpreter.callable(name)(
      args.map((arg) => toValue(arg)),
      0,
    );
  if (version !== undefined) set("display_version", version);
  if (words !== undefined) set("format", ...words.trim().split(/\s+/));
  if (precision !== undefined) set("output_precision", precision);
  if (scaleFactor !== undefined) set("fixed_point_format", scaleFactor);
  return { ...interpreter.display, width: width ?? interpreter.display.width };
}

/** The text that Octave prints for a value. */
export function format(value: PlainValue, options: FormatOptions = {}): string {
  const { name } = options;
  return publicly(() => {
    const settings = settingsFor(options);
    return toUnicode(
      name === undefined ? dispText(toValue(value), settings) : namedText(fromUnicode(name), toValue(value), settings),
    );
  });
}

/** Why Octave prints a value as it does. A `topic` asks how a number is stored, or how Octave's versions differ on it. */
export function explain(
  value: PlainValue,
  options: FormatOptions & { readonly topic?: "bits" | "versions" } = {},
): string {
  return publicly(() => toUnicode(explainText(toValue(value), settingsFor(options), "", options.topic)));
}

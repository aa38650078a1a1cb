/** The library. Everything exported here is documented in `docs/api.md`, and is a promise to its users. */
import type { Program } from "../grammar/tree.js";
import { type FormatOptions, settingsFor } from "./api/format.js";
import { type PlainInput, toValue } from "./api/plain-values.js";
import { publicly } from "./api/script-error.js";
import { Session, type SessionOptions } from "./api/session.js";
import { explainText } from "./display/index.js";
import { parseSource, withUnixLines } from "./interpreter/source.js";
import { fromUnicode, toUnicode } from "./values/index.js";

export type { Program } from "../grammar/tree.js";
export { type FormatOptions, format } from "./api/format.js";
export { matrix } from "./api/matrix.js";
export type { PlainSparse } from "./api/plain-sparse.js";
export type { PlainArray, PlainFunction, PlainInput, PlainOptions, PlainValue } from "./api/plain-values.js";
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

/** Why Octave prints a value as it does. A `topic` asks how a number is stored, or how Octave's versions differ on it. */
export function explain(
  value: PlainInput,
  options: FormatOptions & { readonly topic?: "bits" | "versions" } = {},
): string {
  return publicly(() => toUnicode(explainText(toValue(value), settingsFor(options), "", options.topic)));
}

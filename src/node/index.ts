/**
 * The library in Node, where all heavy parts are at hand, and where a real host can be granted. It never asks where it
 * is installed, so that it also works from within a bundle.
 */
import { Session, type SessionOptions, loadInlinedPart } from "../api/session.js";
import type { Host } from "../host/host.js";
import { cutOff, heapWatch } from "./guards.js";
import { createNodeHost as createHostAt } from "./host.js";

export { ScriptError, explain, format, matrix, parse } from "../index.js";

export function createSession(options: SessionOptions = {}): Session {
  return new Session(options, { heapIsFull: heapWatch(), cutOff });
}

/** The real files, environment, shell and standard streams. Pass all of it as `host`, or only what you mean to grant. */
export function createNodeHost(): Host {
  const manual = (): Map<string, string> => new Map(loadInlinedPart("manual") as [string, string][]);
  return Object.assign(createHostAt(""), { loadPart: loadInlinedPart, manual });
}

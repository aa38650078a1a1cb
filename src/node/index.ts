/** The library in Node, where the heavy parts load from the package, and where a real host can be granted. */
import { fileURLToPath } from "node:url";
import { Session, type SessionOptions } from "../api/session.js";
import type { Host } from "../host/host.js";
import { cutOff, heapWatch } from "./guards.js";
import { createNodeHost as createHostAt } from "./host.js";
import { loadBuiltPart } from "./parts.js";

export { ScriptError, explain, format, parse } from "../index.js";

const home = fileURLToPath(new URL(".", import.meta.url));

export function createSession(options: SessionOptions = {}): Session {
  return new Session(options, { loadPart: (name) => loadBuiltPart(home, name), heapIsFull: heapWatch(), cutOff });
}

/** The real files, environment, shell and standard streams. Pass all of it as `host`, or only what you mean to grant. */
export function createNodeHost(): Host {
  return createHostAt(home);
}

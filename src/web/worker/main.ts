/** The worker's entry: it answers the page's requests, one at a time. */
import { fail, fromUnicode } from "../../values/index.js";
import type { Message, Request } from "../protocol.js";
import { Outbox } from "./outbox.js";
import { Workbench } from "./workbench.js";

/** The build fills this in. */
declare const MANUAL: readonly (readonly [name: string, markdown: string])[];
declare const self: {
  /** Each part's script adds its exports. */
  octavoParts: Record<string, unknown>;
  onmessage: (event: MessageEvent<Request>) => void;
  postMessage(message: Message): void;
  importScripts(address: string): void;
};

self.octavoParts = {};

function loadPart(name: string): unknown {
  try {
    if (!(name in self.octavoParts)) self.importScripts(`parts/${name}.js`);
  } catch (error) {
    fail(`could not load the part '${name}' from the playground's site: ${fromUnicode(String(error))}`);
  }
  return self.octavoParts[name];
}

const outbox = new Outbox((batch) => self.postMessage({ kind: "output", batch }));
const workbench = new Workbench(outbox, {
  loadPart,
  manual: () => new Map(MANUAL.map(([name, markdown]) => [name, fromUnicode(markdown)])),
});

self.onmessage = ({ data: { id, method, args } }) => {
  let reply: Message;
  try {
    reply = { kind: "reply", id, result: Reflect.apply(workbench[method], workbench, args) };
  } catch (error) {
    reply = { kind: "failure", id, message: error instanceof Error ? error.message : String(error) };
  }
  outbox.flush();
  self.postMessage(reply);
};

/** The worker's entry: it answers the page's requests, one at a time. */
import { fail, fromUnicode } from "../../values/index.js";
import type { Start, ToPage, ToWorker } from "../protocol.js";
import { Workbench } from "./workbench.js";

/** The build fills this in. */
declare const MANUAL: readonly (readonly [name: string, markdown: string])[];
declare const self: {
  /** Each part's script adds its exports. */
  octavoParts: Record<string, unknown>;
  onmessage: (event: MessageEvent<ToWorker>) => void;
  postMessage(message: ToPage): void;
  importScripts(address: string): void;
};

self.octavoParts = {};

function loadPart(site: string, name: string): unknown {
  try {
    if (!(name in self.octavoParts)) self.importScripts(`${site}parts/${name}.js`);
  } catch (error) {
    fail(`could not load the part '${name}' from the playground's site: ${fromUnicode(String(error))}`);
  }
  return self.octavoParts[name];
}

function open(start: Start): Workbench {
  const manual = (): Map<string, string> => new Map(MANUAL.map(([name, markdown]) => [name, fromUnicode(markdown)]));
  return new Workbench(start, { loadPart: (name) => loadPart(start.site, name), manual }, (notice) =>
    self.postMessage(notice),
  );
}

let workbench: Workbench;

self.onmessage = ({ data }) => {
  if (data.kind === "start") return void (workbench = open(data.start));
  if (data.kind === "letter") return workbench.line.read(data);
  const { id, method, args } = data;
  workbench.line.beginRequest();
  try {
    self.postMessage({ kind: "reply", id, result: Reflect.apply(workbench[method], workbench, args) });
  } catch (error) {
    self.postMessage({ kind: "failure", id, message: error instanceof Error ? error.message : String(error) });
  }
};

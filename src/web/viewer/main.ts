/** The page of the terminal's viewer. Once it has a figure, it needs nothing more of octavo to explore or save it. */
import type { FigureNews, ViewerFigure, ViewerReport } from "../../host/viewer-protocol.js";
import { fromWire } from "../../host/wire.js";
import { styleSheet } from "../widgets/dom.js";
import { FigureView } from "../widgets/figure-view.js";

/** The build fills this in from the style sheet beside this file. */
declare const STYLE: string;

const main = document.querySelector("main") as HTMLElement;
const status = document.querySelector("p") as HTMLElement;
const shown = new Map<number, { readonly view: FigureView; version: number }>();
/** Reports leave one at a time, to keep their order. Of the moves in one axes only the last is sent. */
const outgoing = new Map<string, ViewerReport>();
let latest: FigureNews = { versions: [], picking: null };
let [isFetching, isSending, hasEnded, lastPick] = [false, false, false, 0];

async function report(key: string, message: ViewerReport): Promise<void> {
  outgoing.set(key, message);
  if (isSending || hasEnded) return;
  isSending = true;
  for (const [next, body] of outgoing) {
    outgoing.delete(next);
    await fetch("report", { method: "POST", body: JSON.stringify(body) }).catch(() => undefined);
  }
  isSending = false;
}

async function load(number: number, version: number): Promise<void> {
  const response = await fetch(`${number}.json`);
  if (!response.ok) return;
  const { scene, changes } = fromWire(await response.text()) as ViewerFigure;
  let view = shown.get(number)?.view;
  if (view === undefined) {
    view = new FigureView(number, (change) => void report(change.axes, { kind: "move", number, change }));
    const next = Math.min(...[...shown.keys()].filter((other) => other > number));
    main.insertBefore(view.node, shown.get(next)?.view.node ?? null);
  }
  shown.set(number, { view, version });
  view.show(scene, changes);
}

function offerPicking({ picking }: FigureNews): void {
  if ((picking?.serial ?? 0) === lastPick) return;
  lastPick = picking?.serial ?? 0;
  for (const [number, { view }] of shown)
    view.pick(
      number === picking?.number
        ? (click) => void report("click", { kind: "click", serial: picking.serial, click })
        : null,
    );
}

async function catchUp(): Promise<void> {
  if (isFetching) return;
  isFetching = true;
  try {
    for (let wanted: FigureNews | undefined; wanted !== latest;) {
      wanted = latest;
      const versions = new Map(wanted.versions);
      for (const [number, version] of versions) if (shown.get(number)?.version !== version) await load(number, version);
      for (const [number, { view }] of shown) if (!versions.has(number) && shown.delete(number)) view.node.remove();
    }
    offerPicking(latest);
    if (!hasEnded) status.textContent = shown.size === 0 ? "No figures are open." : "";
  } catch {
    if (!hasEnded) status.textContent = "A figure could not be fetched. It may be too large.";
  } finally {
    isFetching = false;
  }
}

document.adoptedStyleSheets = [styleSheet(STYLE)];
const events = new EventSource("events");
events.onmessage = ({ data }: MessageEvent<string>) => {
  [latest, hasEnded] = [JSON.parse(data) as FigureNews, false];
  void catchUp();
};
events.onerror = () => {
  hasEnded = true;
  offerPicking({ ...latest, picking: null });
  status.textContent = "octavo has ended. These are its last figures, which you can still explore and save.";
};

/** Serves the figures of a session at the prompt to the user's own browser, and nothing else to anyone. */
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type * as Figures from "../graphics/figures.part.js";
import type { Click, Scene, ViewChange } from "../graphics/scene.js";
import type { FigureNews, ViewerFigure, ViewerReport } from "../host/viewer-protocol.js";
import { toWire } from "../host/wire.js";
import { openBrowser } from "./browser.js";
import { loadBuiltPart } from "./parts.js";

/** Milliseconds that a browser gets to connect before another figure opens it again. */
const CONNECT_TIME = 15_000;
/** Milliseconds between two looks at whether a click is still worth waiting for. */
const PICK_INTERVAL = 50;
/** Milliseconds that a page gets to come back after a reload. */
const RELOAD_TIME = 2000;
const LONGEST_REPORT = 10_000;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>octavo figures</title>
<link rel="icon" href="data:,">
<p role="status"></p>
<main></main>
<script src="viewer.js"></script>
</html>
`;
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'";

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();

const isNumbers = (list: unknown): boolean => Array.isArray(list) && list.length === 2 && list.every(Number.isFinite);

function isSound(report: ViewerReport): boolean {
  if (report.kind === "click") {
    const { click } = report;
    return (
      click === null || (typeof click.axes === "string" && [click.x, click.y, click.button].every(Number.isFinite))
    );
  }
  const { axes, stamp, limits, view } = report.change;
  return (
    typeof axes === "string" && Number.isFinite(stamp) && limits.length === 3 && [...limits, view].every(isNumbers)
  );
}

export class Viewer {
  private readonly secret = randomBytes(16).toString("hex");
  private readonly figures = new Map<number, ViewerFigure & { readonly version: number }>();
  private readonly watchers = new Set<ServerResponse>();
  private origin: string | undefined;
  private version = 0;
  /** Infinite once there has proved to be no browser. */
  private nextLaunch = 0;
  /** Until then a page is expected, though none is connected. */
  private expectedUntil = 0;
  private picking: { readonly number: number; readonly serial: number; take(click: Click | null): void } | null = null;

  /** `home` is the package's `dist` folder. */
  constructor(
    private readonly home: string,
    private readonly onChange: (change: ViewChange) => void,
  ) {}

  /** Resolves to what the user should be told, if anything. */
  async show(number: number, scene: Scene | null): Promise<string | null> {
    const before = this.figures.get(number);
    const isNew = scene !== null && before === undefined;
    if (scene === null) this.figures.delete(number);
    else this.figures.set(number, { scene, changes: before?.changes ?? [], version: ++this.version });
    this.notifyAll();
    if (!isNew || this.watchers.size > 0 || Date.now() < this.nextLaunch) return null;
    this.nextLaunch = Infinity;
    try {
      const address = `http://${(this.origin ??= await this.listen())}/${this.secret}/`;
      if (!(await openBrowser(address))) return `Figures are shown at ${address}`;
      this.nextLaunch = this.expectedUntil = Date.now() + CONNECT_TIME;
      return null;
    } catch (error) {
      return `Figures cannot be shown (${(error as Error).message}). Save them with print.`;
    }
  }

  /** As `Screen.pick`. */
  pick(number: number, isInterrupted: () => boolean): Promise<Click | "ended" | "unseen"> {
    return new Promise((resolve) => {
      const finish = (result: Click | "ended" | "unseen"): void => {
        clearInterval(timer);
        this.picking = null;
        this.notifyAll();
        resolve(result);
      };
      const timer = setInterval(() => {
        if (isInterrupted()) finish("ended");
        else if (this.watchers.size === 0 && Date.now() > this.expectedUntil) finish("unseen");
      }, PICK_INTERVAL);
      this.picking = { number, serial: ++this.version, take: (click) => finish(click ?? "ended") };
      this.notifyAll();
    });
  }

  private async listen(): Promise<string> {
    const server = createServer((request, response) => {
      try {
        this.respond(request, response);
      } catch {
        // A figure that is too large to send must not end the session.
        response.destroy();
      }
    });
    await once(server.listen(0, "127.0.0.1").unref(), "listening");
    return `127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  private notifyAll(): void {
    for (const watcher of this.watchers) this.notify(watcher);
  }

  private notify(watcher: ServerResponse): void {
    // A page that has stopped reading hears the latest news when it reads again.
    if (watcher.writableNeedDrain) return;
    const news: FigureNews = {
      versions: [...this.figures].map(([number, { version }]) => [number, version]),
      picking: this.picking,
    };
    watcher.write(`data: ${JSON.stringify(news)}\n\n`);
  }

  /** False for a report that makes no sense. */
  private async receive(request: IncomingMessage): Promise<boolean> {
    let text = "";
    for await (const chunk of request) if ((text += String(chunk)).length > LONGEST_REPORT) return false;
    const report = JSON.parse(text) as ViewerReport;
    if (!isSound(report)) return false;
    if (report.kind === "click") {
      if (report.serial === this.picking?.serial) this.picking.take(report.click);
      return true;
    }
    const [figure, { change }] = [this.figures.get(report.number), report];
    if (figure === undefined) return true;
    // The interpreter takes a move only at its next command, and a page that is loaded before then needs it too.
    const others = figure.changes.filter(
      ({ axes }) => axes !== change.axes && figure.scene.axes.some(({ id }) => id === axes),
    );
    this.figures.set(report.number, { ...figure, changes: [...others, change] });
    this.onChange(change);
    return true;
  }

  private svgOf({ scene }: ViewerFigure): string {
    const { layOut, toSvg } = loadBuiltPart(this.home, "figures") as typeof Figures;
    return toSvg(layOut(scene));
  }

  private respond(request: IncomingMessage, response: ServerResponse): void {
    const { method, url = "", headers } = request;
    const start = (status: number, type: string): ServerResponse =>
      response.writeHead(status, {
        "Content-Type": `${type}; charset=utf-8`,
        "Cache-Control": "no-store",
        "Referrer-Policy": "no-referrer",
        "X-Content-Type-Options": "nosniff",
        "Content-Security-Policy": POLICY,
      });
    const [, secret = "", name] = /^\/([^/]*)\/([^/]*)$/.exec(url) ?? [];
    // The host's name is checked against pages whose own name has been pointed at this machine. A forwarded port may differ.
    const isLocal = /^(127\.0\.0\.1|localhost):\d+$/.test(headers.host ?? "");
    const route = isLocal && timingSafeEqual(sha256(secret), sha256(this.secret)) ? `${method} ${name}` : "";
    const [, number, format] = /^GET (-?[\d.]+)\.(svg|json)$/.exec(route) ?? [];
    const figure = this.figures.get(Number(number));
    if (figure !== undefined && format === "svg") start(200, "image/svg+xml").end(this.svgOf(figure));
    else if (figure !== undefined) start(200, "application/json").end(toWire(figure));
    else if (route === "GET ") start(200, "text/html").end(PAGE);
    else if (route === "GET viewer.js") start(200, "text/javascript").end(readFileSync(`${this.home}/viewer.js`));
    else if (route === "POST report") {
      const answer = (isTaken: boolean): unknown => start(isTaken ? 200 : 400, "text/plain").end();
      this.receive(request).then(answer, () => answer(false));
    } else if (route === "GET events") {
      this.watchers.add(start(200, "text/event-stream"));
      this.nextLaunch = this.nextLaunch === Infinity ? Infinity : 0;
      response.on("drain", () => this.notify(response));
      response.on("close", () => {
        this.watchers.delete(response);
        this.expectedUntil = Date.now() + RELOAD_TIME;
      });
      this.notify(response);
    } else start(404, "text/plain").end("Not found\n");
  }
}

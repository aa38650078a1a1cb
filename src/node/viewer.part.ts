/** Serves the figures of a session at the prompt to the user's own browser, and nothing else to anyone. */
import { spawn } from "node:child_process";
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { PAGE, SCRIPT } from "./viewer-page.js";

/** Milliseconds after which a command that is still running counts as a browser that has opened. */
const LAUNCH_TIME = 500;
/** Milliseconds that a browser gets to connect before another figure opens it again. */
const CONNECT_TIME = 15_000;

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();

function browserCommand(address: string): string[] | null {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER === "none") return null;
  if (BROWSER)
    return process.platform === "win32"
      ? [BROWSER, address]
      : ["sh", "-c", BROWSER.includes("%s") ? BROWSER.replaceAll("%s", address) : `${BROWSER} ${address}`];
  if (process.platform === "darwin") return ["open", address];
  if (process.platform === "win32") return ["cmd", "/c", "start", "", address];
  return DISPLAY || WAYLAND_DISPLAY ? ["xdg-open", address] : null;
}

function openBrowser(address: string): Promise<boolean> {
  const [command, ...words] = browserCommand(address) ?? [];
  if (command === undefined) return Promise.resolve(false);
  return new Promise((resolve) => {
    // Detached, so that Ctrl-C at the prompt does not end the browser.
    const child = spawn(command, words, { stdio: "ignore", detached: true, windowsHide: true });
    child
      .on("error", () => resolve(false))
      .on("exit", (status) => resolve(status === 0))
      .unref();
    setTimeout(() => resolve(true), LAUNCH_TIME);
  });
}

export class Viewer {
  private readonly secret = randomBytes(16).toString("hex");
  private readonly figures = new Map<number, { svg: string; version: number }>();
  private readonly watchers = new Set<ServerResponse>();
  private origin: string | undefined;
  private version = 0;
  /** Infinite once there has proved to be no browser. */
  private nextLaunch = 0;

  /** Resolves to what the user should be told, if anything. */
  async show(number: number, svg: string | null): Promise<string | null> {
    const isNew = svg !== null && !this.figures.has(number);
    if (svg === null) this.figures.delete(number);
    else this.figures.set(number, { svg, version: ++this.version });
    for (const watcher of this.watchers) this.notify(watcher);
    if (!isNew || this.watchers.size > 0 || Date.now() < this.nextLaunch) return null;
    this.nextLaunch = Infinity;
    try {
      const address = `http://${(this.origin ??= await this.listen())}/${this.secret}/`;
      if (!(await openBrowser(address))) return `Figures are shown at ${address}`;
      this.nextLaunch = Date.now() + CONNECT_TIME;
      return null;
    } catch (error) {
      return `Figures cannot be shown (${(error as Error).message}). Save them with print.`;
    }
  }

  private async listen(): Promise<string> {
    const server = createServer((request, response) => this.respond(request, response));
    await once(server.listen(0, "127.0.0.1").unref(), "listening");
    return `127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  private notify(watcher: ServerResponse): void {
    // A page that has stopped reading hears the latest news when it reads again.
    if (watcher.writableNeedDrain) return;
    watcher.write(`data: ${JSON.stringify([...this.figures].map(([number, { version }]) => [number, version]))}\n\n`);
  }

  private respond({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
    const start = (status: number, type: string): ServerResponse =>
      response.writeHead(status, {
        "Content-Type": `${type}; charset=utf-8`,
        "Cache-Control": "no-store",
        "Referrer-Policy": "no-referrer",
        "X-Content-Type-Options": "nosniff",
        "Content-Security-Policy": `default-src 'none'; script-src 'sha256-${sha256(SCRIPT).toString("base64")}'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'`,
      });
    const [, secret = "", name] = /^\/([^/]*)\/([^/]*)$/.exec(url) ?? [];
    // The host's name is checked against pages whose own name has been pointed at this machine. A forwarded port may differ.
    const isLocal = /^(127\.0\.0\.1|localhost):\d+$/.test(headers.host ?? "");
    const isAllowed = method === "GET" && isLocal && timingSafeEqual(sha256(secret), sha256(this.secret));
    const figure = isAllowed && /^-?[\d.]+\.svg$/.test(name) ? this.figures.get(Number(name.slice(0, -4))) : undefined;
    if (figure !== undefined) start(200, "image/svg+xml").end(figure.svg);
    else if (isAllowed && name === "") start(200, "text/html").end(PAGE);
    else if (isAllowed && name === "events") {
      this.watchers.add(start(200, "text/event-stream"));
      this.nextLaunch = this.nextLaunch === Infinity ? Infinity : 0;
      response.on("close", () => this.watchers.delete(response)).on("drain", () => this.notify(response));
      this.notify(response);
    } else start(404, "text/plain").end("Not found\n");
  }
}

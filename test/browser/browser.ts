import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { chromium, firefox } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";

export const PACKAGE: string = inject("package");
export const COMMAND = path.join(PACKAGE, "dist/octavo.cjs");
export const IS_FIREFOX = process.env.TEST_BROWSER === "firefox";
/** For what does not depend on the browser, and so runs in one only. */
export const testOnce = test.skipIf(IS_FIREFOX);

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

function onPath(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find(fs.existsSync);
  if (found === undefined) throw new Error(`The browser tests need ${names[0]} on the PATH.`);
  return found;
}

/** Each test has a profile of its own, for which Firefox would otherwise start new processes. */
const FEW_PROCESSES = {
  "fission.autostart": false,
  "dom.ipc.processCount": 1,
  "dom.ipc.keepProcessesAlive.web": 1,
  "dom.ipc.processPrelaunch.enabled": false,
};

let downloadsPath: string;

/**
 * The system's browser, since Playwright's own would have to be downloaded. Firefox is driven over WebDriver BiDi.
 * Before upgrading Playwright, try it there: 1.66 sends a command that Firefox 153 lacks.
 */
function launch() {
  downloadsPath = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-downloads-"));
  if (!IS_FIREFOX) return chromium.launch({ executablePath: onPath("chromium", "chromium-browser"), downloadsPath });
  const firefoxUserPrefs = {
    ...FEW_PROCESSES,
    "browser.download.folderList": 2,
    "browser.download.dir": downloadsPath,
    "browser.download.alwaysOpenPanel": false,
    "pdfjs.disabled": true,
  };
  const executablePath = onPath("firefox-esr", "firefox");
  return firefox.launch({ channel: "moz-firefox", executablePath, downloadsPath, firefoxUserPrefs });
}

/** Returns a function that gives a new reader's page, and fails the test if it throws or asks another machine for anything. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(async () => {
    await browser?.close();
    fs.rmSync(downloadsPath, { recursive: true, force: true });
  });
  return async (options = {}) => {
    const context = await browser.newContext(options);
    const complaints: string[] = [];
    context.on("request", (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url())) complaints.push(request.url());
    });
    context.on("weberror", (error) => complaints.push(error.error().message));
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    return context.newPage();
  };
}

/** The plainest host: the package under /lib/octavo/, the given pages, and no special headers. */
export function useHost(pages: Record<string, string> = {}) {
  const host = { origin: "", requests: [] as string[] };
  const server = http.createServer(({ url }, response) => {
    const name = url.split("?")[0].replace(/\/$/, "/index.html");
    const file = path.join(PACKAGE, name.replace("/lib/octavo/", ""));
    const body = pages[name] ?? (name.startsWith("/lib/octavo/") && fs.existsSync(file) ? fs.readFileSync(file) : null);
    host.requests.push(name);
    if (body === null) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": `${TYPES[path.extname(name)] ?? "text/plain"}; charset=utf-8` })
        .end(body);
  });
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    host.origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return host;
}

/** The bytes of the file that an action downloads. Firefox tells Playwright nothing of it, so the folder is watched. */
export async function downloaded(action: () => Promise<unknown>): Promise<Buffer> {
  const before = fs.readdirSync(downloadsPath);
  const added = () => fs.readdirSync(downloadsPath).filter((name) => !before.includes(name));
  const read = () => fs.readFileSync(path.join(downloadsPath, added()[0]));
  await action();
  await expect
    .poll(() => added().length === 1 && !/\.(part|crdownload)$/.test(added()[0]) && read().length > 0)
    .toBe(true);
  return read();
}

/** Replaces all that an editor holds. */
export async function paste(editor, text: string) {
  await editor.press("Control+a");
  await editor.evaluate((node, pasted) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    node.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => pasted } }));
  }, text);
}

/** The text of an output, without that of its figures. */
export const printed = async (scope): Promise<string> =>
  (await scope.locator("#output > div").allTextContents()).join("");

/** The tick labels and other texts of a figure. */
export const textsOf = (figure): Promise<string[]> => figure.locator("svg text").allTextContents();

/** The pixel at a share of the width and height of a figure's first axes. Its walls are the second path of the picture. */
export async function pixelAt(figure, across: number, up: number): Promise<[number, number]> {
  await figure.locator(".stage").scrollIntoViewIfNeeded();
  return figure.evaluate(
    (node, [u, v]) => {
      const { left, bottom, width, height } = node.querySelectorAll("svg path")[1].getBoundingClientRect();
      return [Math.round(left + u * width), Math.round(bottom - v * height)];
    },
    [across, up],
  );
}

export async function drag(page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

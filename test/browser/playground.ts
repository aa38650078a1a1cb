import { deflateSync } from "node:zlib";
import { expect } from "vitest";
import { paste, printed, useBrowser, useHost } from "./browser.js";

/** What a reader does in the playground. */
export function handsOn(page) {
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const editor = page.getByRole("textbox", { name: "Script" });
  const ready = () => page.locator("body:not([inert]) #scripts option:checked").waitFor({ state: "attached" });
  const ended = () => page.locator("#stop[aria-disabled=true]").waitFor();
  const output = () => printed(page);
  const write = (text: string) => paste(editor, text);
  const start = async (script?: string) => {
    if (script !== undefined) await write(script);
    await button("Run").click();
  };
  const type = async (command: string) => {
    await page.locator("#command").fill(command);
    await page.keyboard.press("Enter");
  };
  const name = async (opener: string, path: string) => {
    await button(opener).click();
    await page.locator("#name").fill(path);
    await page.keyboard.press("Enter");
  };
  return {
    page,
    button,
    editor,
    ready,
    ended,
    output,
    write,
    start,
    type,
    name,
    status: () => page.getByRole("status").textContent(),
    script: async () => (await page.locator(".cm-line").allTextContents()).join("\n"),
    current: () => page.getByLabel("Script or lesson").inputValue(),
    choose: (label: string) => page.getByLabel("Script or lesson").selectOption({ label }),
    listed: () => page.locator("#files li > :first-child").allTextContents(),
    run: (script?: string) => start(script).then(ended).then(output),
    /** Returns what the command has printed. */
    async enter(command: string) {
      await type(command);
      await ended();
      return page.locator("#output > div").evaluateAll((blocks) => {
        const after = blocks.slice(blocks.findLastIndex((block) => block.querySelector(".command")) + 1);
        return after.map((block) => block.textContent).join("");
      });
    },
    async create(path: string, text: string) {
      await name("New file", path);
      await expect.poll(() => page.getByLabel("Script or lesson").inputValue()).toBe(path);
      await write(text);
    },
    /** Drops a file on the editor, and waits for the page's word on it. */
    async add(file: string, contents: string | Uint8Array) {
      await page.evaluate(
        ([fileName, base64]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], fileName));
          const drop = Object.defineProperty(new Event("drop", { bubbles: true, cancelable: true }), "dataTransfer", {
            value: dataTransfer,
          });
          document.querySelector("#status").textContent = "";
          document.querySelector(".cm-content").dispatchEvent(drop);
        },
        [file, Buffer.from(contents).toString("base64")],
      );
      await page.locator("#status:not(:empty)").waitFor();
    },
    reload: () => page.reload().then(ready),
  };
}

export function usePlayground() {
  const [newPage, host] = [useBrowser(), useHost({ "/blank.html": "<title>blank</title>" })];
  const site = () => `${host.origin}/lib/octavo/dist/playground/`;
  const visit = async (page, fragment = "") => {
    await page.goto(site() + fragment);
    const hands = handsOn(page);
    await hands.ready();
    return hands;
  };
  /** `before` is a script for each page, and `stored` what localStorage has at the start. */
  const open = async ({ fragment = "", before = "", stored = null, ...options } = {}) => {
    const page = await newPage(options);
    if (before) await page.context().addInitScript(before);
    if (stored) {
      await page.goto(`${host.origin}/blank.html`);
      await page.evaluate((texts) => void Object.assign(localStorage, texts), stored);
    }
    return visit(page, fragment);
  };
  return { open, visit };
}

export const NO_RELAY = "delete Navigator.prototype.serviceWorker";
export const packed = (text: string | Buffer) => deflateSync(text).toString("base64url");

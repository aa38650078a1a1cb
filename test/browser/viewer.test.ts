import { spawn } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, downloaded, drag, pixelAt, testOnce, textsOf, useBrowser } from "./browser.js";

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\//;

const newPage = useBrowser();

/** A prompt whose "browser" only notes the address that it is given, unless another is named. */
function prompt(command?: string) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-viewer-"));
  const log = path.join(folder, "opened");
  fs.writeFileSync(log, "");
  const child = spawn(process.execPath, [COMMAND, "-i", "-q", "--norc", "--no-history"], {
    cwd: folder,
    env: { ...process.env, BROWSER: command ?? `echo %s >> '${log}'` },
  });
  const written = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (written.stdout += text));
  child.stderr.on("data", (text) => (written.stderr += text));
  onTestFinished(() => {
    child.kill("SIGKILL");
    fs.rmSync(folder, { recursive: true });
  });
  const opened = () => fs.readFileSync(log, "utf8");
  const address = async () => {
    await expect.poll(opened).toMatch(ADDRESS);
    return opened().trim();
  };
  return { child, written, opened, address, type: (line: string) => child.stdin.write(`${line}\n`) };
}

test("a figure opens in the browser and follows the prompt", async () => {
  const { child, written, opened, address, type } = prompt();
  type('plot (1:3); title ("first")');
  const page = await newPage();
  await page.goto(await address());
  const texts = () => page.locator("svg text").allTextContents();
  await expect.poll(texts).toContain("first");

  type('title ("<script>alert(1)</script> & more")');
  await expect.poll(texts).toContain("<script>alert(1)</script> & more");
  expect(await page.locator("svg script").count()).toBe(0);

  type("figure (4); imagesc (magic (4))");
  await expect.poll(() => page.locator("figcaption b").allTextContents()).toEqual(["Figure 1", "Figure 4"]);
  expect(await page.locator("svg image").evaluate((image) => getComputedStyle(image).imageRendering)).toBe("pixelated");

  type('title ("while running"); drawnow; while (true) end');
  await expect.poll(texts).toContain("while running");
  child.kill("SIGINT");

  type("close (1)");
  await expect.poll(() => page.locator("figcaption b").allTextContents()).toEqual(["Figure 4"]);
  child.stdin.end();
  await expect.poll(() => page.getByRole("status").textContent()).toMatch(/has ended/);
  expect(await texts()).toContain("while running");
  expect(opened().trim().split("\n")).toHaveLength(1);
  expect(written.stderr).not.toMatch(/http|--figures/);
});

test("figures are listed by number, and the prompt learns of moves and clicks", async () => {
  const { child, written, address, type } = prompt();
  const said = (pattern: RegExp) => expect.poll(() => written.stdout).toMatch(pattern);
  type("figure (10); surf (peaks (9))");
  const page = await newPage();
  await page.goto(await address());
  await page.locator("svg").waitFor();
  type("figure (2); plot (0:10, 0:10)");
  await expect.poll(() => page.locator("figcaption b").allTextContents()).toEqual(["Figure 2", "Figure 10"]);
  const [flat, solid] = [0, 1].map((k) => page.locator("figure").nth(k));
  const reported = (move: () => Promise<unknown>) => Promise.all([page.waitForResponse(/report$/), move()]);

  await reported(() => solid.locator(".stage").press("ArrowLeft"));
  await flat.locator(".stage").press("+");
  await flat.locator(".stage").press("+");
  await expect
    .poll(async () => (await (await fetch(`${page.url()}2.json`)).json()).changes[0]?.limits[0][0])
    .toBeCloseTo(2.5);
  await page.reload();
  await expect.poll(() => textsOf(flat)).toContain("7");
  type('printf ("%.4g,", xlim, get (get (10, "currentaxes"), "view"))');
  await said(/2.5,7.5,-32.5,30,/);

  type('printf ("at %.0f %.0f\\n", ginput (1))');
  await page.locator(".picking").waitFor();
  await page.mouse.click(...(await pixelAt(flat, 0.1, 0.9)));
  await said(/at 3 7\n/);
  type("ginput (1); disp never");
  await page.locator(".picking").waitFor();
  child.kill("SIGINT");
  await page.locator(".picking").waitFor({ state: "detached" });

  child.stdin.end();
  await expect.poll(() => page.getByRole("status").textContent()).toMatch(/has ended/);
  await drag(page, await pixelAt(flat, 0.9, 0.5), await pixelAt(flat, 0.1, 0.5));
  await expect.poll(() => textsOf(flat)).toContain("11");
  const saved = (format: string) => downloaded(() => page.getByLabel(`Save Figure 2 as ${format}`).click());
  expect((await saved("PNG")).toString("latin1", 1, 4)).toBe("PNG");
  expect((await saved("PDF")).toString("latin1")).toMatch(/^%PDF[^]*\/eight 57 \/nine\]/);
  expect(written.stdout).not.toContain("never");
});

testOnce("with no page open, ginput takes typed points", async () => {
  const { written, type } = prompt("none");
  type("plot (1:3); disp (ginput (1))\n4 5");
  await expect.poll(() => written.stdout).toContain("   4   5\n");
});

testOnce.each(["none", "false"])("with BROWSER=%s the address is printed, once", async (command) => {
  const { written, type } = prompt(command);
  type("plot (1:3)\nfigure; plot (2:4)\ndisp done");
  await expect.poll(() => written.stdout).toContain("done");
  expect(written.stderr.match(new RegExp(ADDRESS, "g"))).toHaveLength(1);
  expect(await (await fetch(`${ADDRESS.exec(written.stderr)}2.svg`)).text()).toMatch(/^<svg/);
});

testOnce("the server gives figures to whoever has the address, and nothing else", async () => {
  const { address, type } = prompt();
  type("plot (1:3)");
  const { port, pathname } = new URL(await address());
  const status = (target: string, options = {}) =>
    new Promise((resolve, reject) =>
      http
        .request({ host: "127.0.0.1", port, path: target, ...options }, (response) =>
          resolve(response.resume().statusCode),
        )
        .on("error", reject)
        .end(),
    );
  expect(await status(`${pathname}1.svg`)).toBe(200);
  for (const target of [
    "/",
    "/1.svg",
    `/${"0".repeat(32)}/1.svg`,
    `${pathname}2.svg`,
    `${pathname}opened`,
    `${pathname}../opened`,
  ])
    expect(await status(target), target).toBe(404);
  expect(await status(`${pathname}1.svg`, { method: "POST" })).toBe(404);
  expect(await status(`${pathname}report`, { method: "POST" })).toBe(400);
  expect(await status("/report", { method: "POST" })).toBe(404);
  expect(await status(`${pathname}1.svg`, { headers: { host: `elsewhere.invalid:${port}` } })).toBe(404);
});

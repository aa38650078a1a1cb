import { execFileSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { deflateSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./chromium.js";

const FOLDER = "/some/course/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

let browser, server, site;
const missing: string[] = [];

// The plainest host: files under a sub-path, and no special headers.
beforeAll(async () => {
  execFileSync(process.execPath, ["scripts/playground.mjs", "--build-only"]);
  server = http.createServer(({ url }, response) => {
    const file = path.join("dist/playground", url.slice(FOLDER.length) || "index.html");
    if (!url.startsWith(FOLDER) || !fs.existsSync(file)) return missing.push(url) && response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "text/plain" }).end(fs.readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  browser = await launchChromium();
}, 180_000);
afterAll(async () => {
  await browser?.close();
  server?.close();
});

/** A new reader's page. Each test also checks that it asks nothing of other sites, and throws nothing. */
async function open({ address = site, hasRelay = true, ...options } = {}) {
  const context = await browser.newContext(options);
  if (!hasRelay) await context.addInitScript("delete Navigator.prototype.serviceWorker");
  const page = await context.newPage();
  const complaints: string[] = [];
  context.on("request", (request) => request.url().startsWith(site) || complaints.push(request.url()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect([...complaints, ...missing.splice(0)]).toEqual([]);
  });
  await page.goto(address);
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const editor = page.getByRole("textbox", { name: "Script" });
  const ended = () => page.locator("#stop[aria-disabled=true]").waitFor();
  const output = () => page.getByRole("log").textContent();
  const start = async (script?: string) => {
    if (script !== undefined) await editor.fill(script);
    await button("Run").click();
  };
  return {
    page,
    button,
    editor,
    ended,
    output,
    start,
    script: async () => (await page.locator(".cm-line").allTextContents()).join("\n"),
    run: (script?: string) => start(script).then(ended).then(output),
    async enter(command: string) {
      await page.locator("#command").fill(command);
      await page.keyboard.press("Enter");
      await ended();
      return output();
    },
  };
}

const linkTo = (script: string | Buffer) => `${site}#script=${deflateSync(script).toString("base64url")}`;

test("every lesson is in the menu, and prints what the command prints", async () => {
  const { page, run } = await open();
  const lessons = fs.readdirSync("examples").filter((name) => name.endsWith(".m"));
  expect(lessons.length).toBeGreaterThan(9);
  for (const lesson of lessons) {
    await page.getByLabel("Script or lesson").selectOption(lesson);
    await run();
    const printed = (await page.locator("#output > div").allTextContents()).join("");
    const options = { encoding: "utf8", stdio: "pipe" } as const;
    expect(printed, lesson).toBe(execFileSync(process.execPath, ["dist/octavo.cjs", `examples/${lesson}`], options));
  }
});

test("a click explains a value, and the controls redraw it", async () => {
  const { page, run, enter, output } = await open();
  await run('wide = [0.00002 731.25]\nwide(1) = 1;\nprintf("pi is "); disp(pi)\ntext = evalc("hidden = 1");');
  expect(await page.locator(".value").count()).toBe(2);
  await page.locator(".value").first().click();
  const explanation = () => page.getByRole("note").textContent();
  await expect.poll(explanation).toContain("That makes 12 digits. Precision 5 allows 7");

  await page.getByLabel("Scale factor").check();
  await expect.poll(output).toContain("1.0e+02 *\n\n   0.0000   7.3125");
  await expect.poll(explanation).not.toContain("allows 7");
  await page.getByLabel("Format").selectOption("long");
  await expect.poll(output).toContain("pi is 3.141592653589793\n");
  expect(await page.getByLabel("Precision").inputValue()).toBe("16");
  await page.getByLabel("Precision").fill("3");
  await expect.poll(output).toContain("pi is 3.14\n");
  await page.getByLabel("Version").selectOption("3.4");
  await expect.poll(output).toContain("pi is  3.1416\n");
  expect(await enter("x = 0.001")).toContain("x =  0.0010000\n");
  await enter("format rat");
  expect(await page.getByLabel("Format").inputValue()).toBe("rat");
});

test("figures appear inline as images, and pause keeps each stage", async () => {
  const { page, run, button } = await open();
  await run('plot(1:3); title("<script>x</script>"); pause; for k = 1:5, bar(1:k); drawnow; pause(0.04); end');
  const pictures = page.getByRole("img", { name: "Figure 1" });
  expect(await pictures.count()).toBe(2);
  await expect.poll(() => pictures.first().evaluate((image) => image.naturalWidth)).toBeGreaterThan(300);
  expect(await page.locator("#output svg, #output script").count()).toBe(0);
  const [saved] = await Promise.all([page.waitForEvent("download"), button("Save Figure 1 as SVG").first().click()]);
  expect(fs.readFileSync(await saved.path(), "utf8")).toContain("&lt;script&gt;x");
});

test("the heavy parts load from the site", async () => {
  const { run, button } = await open();
  const script = `x = 7; save -hdf5 x.h5 x; clear; load x.h5; disp(x)
    plot(1:3); print -dpng a.png; disp(size(imread("a.png"), 3)); disp(betainc(0.5, 1, 2))`;
  expect(await run(script)).toMatch(/^7\n3\n0.7500\n/);
  expect(await button("Download a.png").count()).toBe(1);
});

test("Stop ends an endless loop, runs its cleanup, and keeps the variables and the text", async () => {
  const { start, button, ended, output, enter, script } = await open();
  const loop = 'kept = 42; disp("go")\nunwind_protect, while true, end, unwind_protect_cleanup, disp("tidy"), end';
  await start(loop);
  await expect.poll(output).toBe("go\n");
  await button("Stop").click();
  await ended();
  expect(await output()).toMatch(/^go\ntidy\nStopped/);
  expect(await enter("kept")).toContain("kept = 42");
  expect(await script()).toBe(loop);
});

test.each([
  ["without a service worker", false, "while true, end"],
  ["when the cleanup is endless too", true, "unwind_protect, pause(100), unwind_protect_cleanup, while 1, end, end"],
])("Stop restarts the interpreter %s, and keeps the files", async (_, hasRelay, loop) => {
  const { start, run, button, ended, output, enter } = await open({ hasRelay });
  await run("kept = 42; save kept.mat kept");
  await start(`disp("go"); ${loop}`);
  await expect.poll(output).toBe("go\n");
  await button("Stop").click();
  await ended();
  expect(await output()).toContain("The variables are gone");
  expect(await enter("exist kept; before = ans, load kept.mat; kept")).toContain("before = 0\nkept = 42");
});

test.each(["k", 'printf("%d\\n", k)', 'printf("x")', 'fprintf(stderr, "a\\n"); k', "disp(repmat('y', 1, 1e6))"])(
  "an endless printer, %s, leaves the page small and awake",
  async (statement) => {
    const { page, start, button, ended, output } = await open();
    await start(`for k = 1:Inf, ${statement}, end`);
    await page.getByText("Earlier output has been dropped.").waitFor();
    const ticks = await page.evaluate(async () => {
      let count = 0;
      for (const end = Date.now() + 2000; Date.now() < end; count++) await new Promise((go) => setTimeout(go, 10));
      return count;
    });
    expect(ticks).toBeGreaterThan(10);
    await button("Stop").click();
    await ended();
    expect(await output()).toMatch(/Stopped\. The variables are as/);
    expect((await output()).length).toBeLessThan(500_000);
    expect(await page.locator("#output *").count()).toBeLessThan(15_000);
  },
);

test("clc clears, a carriage return starts its line again, and exit starts afresh", async () => {
  const { run, enter } = await open();
  const script = 'disp old; clc; disp new; for k = 1:3, printf("\\rstep %d", k); pause(0.05); end; printf("\\r\\n")';
  expect(await run(script)).toBe("new\nstep 3\n");
  await run("x = 1; exit");
  expect(await enter('exist("x")')).toMatch(/has exited.*ans = 0/);
});

test("input waits for the reader, and Stop ends the wait", async () => {
  const { page, start, button, ended, output } = await open();
  await start('n = input("Größe? "); name = input("Name? ", "s"); printf("%s %d\\n", name, n); input("More? ")');
  for (const [name, answer] of [
    ["Größe?", "6 * 7"],
    ["Name?", "Zoë"],
  ]) {
    await page.getByRole("textbox", { name }).fill(answer);
    await page.keyboard.press("Enter");
  }
  await page.getByRole("textbox", { name: "More?" }).waitFor();
  await button("Stop").click();
  await ended();
  expect(await output()).toMatch(/^Größe\? 6 \* 7\nName\? Zoë\nZoë 42\nMore\? \nStopped/);
});

test("without a service worker, input fails and says why", async () => {
  const { run } = await open({ hasRelay: false });
  expect(await run('pause; pause(0.05); input("n? ")')).toMatch(/needs a service worker.*reading user-input failed/s);
});

test("a shared script is shown, runs only when asked, and leaves the reader's own alone", async () => {
  const teacher = await open();
  const shared = 'disp("<img src=x onerror=alert(1)> é")';
  await teacher.editor.fill(shared);
  await teacher.button("Share").click();
  await expect.poll(() => teacher.page.url()).toContain("#script=");

  const { page, editor, script, output, run, enter } = await open();
  await editor.fill("mine = 1");
  await page.goto("about:blank");
  await page.goto(teacher.page.url());
  await expect.poll(script).toBe(shared);
  expect(await page.getByText("It runs only when you press Run").isVisible()).toBe(true);
  expect(await output()).toBe("");
  expect(await enter("1;")).toBe("1;");
  expect(await run()).toBe("<img src=x onerror=alert(1)> é\n");
  expect(await page.locator("#output img").count()).toBe(0);
  await page.getByLabel("Script or lesson").selectOption("My script");
  expect(await script()).toBe("mine = 1");
});

test.each([
  ["cut short", () => linkTo("x = 1234567890").slice(0, -6)],
  ["that unpacks to 50 MB", () => linkTo(Buffer.alloc(50e6, "x"))],
])("a link %s is refused", async (_, link) => {
  const { page, script } = await open({ address: link() });
  await expect.poll(() => page.getByRole("status").textContent()).toContain("damaged or too long");
  expect(await script()).toContain("Press Run");
});

test("edits survive a reload, also after Share and in a lesson", async () => {
  const { page, editor, button, script } = await open();
  await editor.fill("a = 1");
  await button("Share").click();
  await expect.poll(() => page.url()).toContain("#script=");
  await editor.fill("a = 2");
  await expect.poll(() => page.url()).toBe(site);
  await page.reload();
  expect(await script()).toBe("a = 2");
  await page.getByLabel("Script or lesson").selectOption("ties.m");
  await editor.fill("b = 3");
  await page.reload();
  expect(await script()).toBe("b = 3");
  await button("Restore the original").click();
  expect(await script()).toContain("A tie lies");
});

test("errors are marked in place", async () => {
  const { page, editor, run } = await open();
  const marked = () => page.locator(".cm-lintRange-error").allTextContents();
  await editor.fill('x = 1;\ny = "é" + * 2');
  await expect.poll(async () => (await marked()).join("")).toBe("* 2");
  expect(await run("function f()\n  nothing_here\nend\nf()")).toContain("error: 'nothing_here' undefined");
  expect(await marked()).toEqual(["nothing_here"]);
  expect(await run("function f(), f(); end\nf()")).toContain("max_recursion_depth exceeded");
  await run("x = 1;");
  expect(await marked()).toEqual([]);
});

test("highlighting knows Octave's keywords, strings and comments", async () => {
  const { page, editor } = await open();
  await editor.fill(`unwind_protect\na = "q\\"%" + b' + [c' 'it''s'] + s.if; # note\n%{\nif\n%}\nend_unwind_protect`);
  const styled = (name: string) => page.locator(`#editor .${name}`).allTextContents();
  await expect.poll(() => styled("keyword")).toEqual(["unwind_protect", "end_unwind_protect"]);
  expect(await styled("string")).toEqual(['"q\\"%"', "'it''s'"]);
  expect(await styled("comment")).toEqual(["# note", "%{", "if", "%}"]);
});

test("a dropped file can be loaded, and a saved one downloaded", async () => {
  const { page, run, button, script, enter } = await open();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["1,2\n3,4\n"], "données.csv"));
    return transfer;
  });
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await button("Download données.csv").waitFor();
  expect(await script()).not.toContain("3,4");
  await run('m = csvread("données.csv"); csvwrite("twice.csv", 2 * m)');
  expect(await page.getByRole("row").locator("> *").allTextContents()).toEqual(["m", "2x2", "double", "[1 2; 3 4]"]);
  const [saved] = await Promise.all([page.waitForEvent("download"), button("Download twice.csv").click()]);
  expect(fs.readFileSync(await saved.path(), "utf8")).toBe("2,4\n6,8\n");
  await button("Remove twice.csv").click();
  await button("Reset").click();
  expect(await enter('disp([exist("m"), exist("twice.csv"), exist("données.csv")])')).toContain("   0   0   2\n");
});

test("the keyboard alone runs, explains, completes and recalls", async () => {
  const { page, editor, output, ended } = await open();
  const { keyboard } = page;
  await editor.fill("long_name = 0.1");
  await keyboard.press("Control+Enter");
  await expect.poll(output).toBe("long_name = 0.1000\n");
  const focused = (selector: string) => page.locator(`${selector}:focus`).count();
  for (let presses = 0; presses < 10 && !(await focused(".value")); presses++) await keyboard.press("Tab");
  await keyboard.press("Enter");
  await expect.poll(output).toContain("0.1000000000000000055511151231257827");

  await keyboard.press("Escape");
  await keyboard.type("if true\ndisp(2 * long_n");
  await keyboard.press("Tab");
  const command = () => page.locator("#command").inputValue();
  await expect.poll(command).toBe("if true\ndisp(2 * long_name");
  await keyboard.type(")\nend\n");
  await ended();
  expect(await output()).toMatch(/end0\.2000\n$/);
  await keyboard.press("ArrowUp");
  expect(await command()).toBe("if true\ndisp(2 * long_name)\nend");
  await keyboard.press("Tab");
  expect(await focused("#command")).toBe(0);
});

test("a phone's screen needs no sideways scrolling", async () => {
  const { page, run } = await open({ viewport: { width: 360, height: 640 }, hasTouch: true });
  await run("x = rand(2, 12), plot(x)");
  await page.locator(".value").tap({ position: { x: 20, y: 10 } });
  await page.getByRole("note").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the site carries the notices of what it bundles", () => {
  const notices = fs.readFileSync("dist/playground/LICENSES.txt", "utf8");
  for (const name of ["@codemirror/view", "chevrotain", "h5wasm", "@resvg/resvg-wasm"]) expect(notices).toContain(name);
});

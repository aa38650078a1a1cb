import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { VERSIONS } from "../../src/display/versions.js";
import { COMMAND, PACKAGE, testOnce } from "./browser.js";
import { handsOn, usePlayground } from "./playground.js";

const { open } = usePlayground();

async function retype(box, text: string) {
  await box.press("Control+a");
  await box.pressSequentially(text);
}

testOnce("every lesson is in the menu, and prints what the command prints", async () => {
  const { page, start, type, output } = await open();
  const lessons = fs.readdirSync("examples").filter((name) => name.endsWith(".m"));
  expect(lessons.length).toBeGreaterThan(9);
  for (const lesson of lessons) {
    await page.getByLabel("Script or lesson").selectOption(`/lessons/${lesson}`);
    await start();
    const waiting = page.locator("#stop[aria-disabled=true], #prompt.asking");
    while ((await waiting.getAttribute("id")) === "prompt") await type("0");
    // The command asks a lesson's questions only at a terminal.
    const taught = (text: string) => text.split("What will this print?")[0];
    const expected = execFileSync(process.execPath, [COMMAND, `examples/${lesson}`], {
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(taught(await output()), lesson).toBe(taught(expected));
    expect(await page.getByRole("status").textContent(), lesson).toBe("Ended.");
  }
});

test("a click explains a value, and the controls redraw it", async () => {
  const { page, run, output } = await open();
  await run('wide = [0.00002 731.25]\nwide(1) = 1;\nprintf("pi is "); disp(pi)\ntext = evalc("hidden = 1");');
  expect(await page.locator(".value").count()).toBe(2);
  await page.locator(".value").first().click();
  const explanation = () => page.getByRole("note").textContent();
  await expect.poll(explanation).toContain("12 digits");

  await page.getByLabel("Scale factor").check();
  await expect.poll(output).toContain("1.0e+02 *\n\n   0.0000   7.3125");
  await expect.poll(explanation).toContain("fixed_point_format");
  await page.getByLabel("Format").selectOption("long");
  await expect.poll(output).toContain("pi is 3.141592653589793\n");
  await expect.poll(() => page.getByLabel("Precision").inputValue()).toBe("16");
  await retype(page.getByLabel("Precision"), "3");
  await expect.poll(output).toContain("pi is 3.14\n");
});

test("the controls show what is in force", async () => {
  const { page, run, enter, output, choose } = await open();
  const [format, precision, version] = ["Format", "Precision", "Version"].map((name) => page.getByLabel(name));
  const shown = () => Promise.all([format, precision, version].map((control) => control.inputValue()));
  expect((await version.locator("option").allTextContents()).sort()).toEqual(Object.keys(VERSIONS).sort());
  await run("x = pi");
  await format.selectOption("long e");
  await expect.poll(shown).toEqual(["long e", "16", "7.3"]);
  await retype(precision, "8");
  await version.selectOption("3.4");
  await expect.poll(output).toMatch(/^x = +3.1415927e\+00\n/);
  expect(await enter("disp(display_version ())")).toBe("3.4\n");
  expect(await shown()).toEqual(["long e", "8", "3.4"]);
  await version.selectOption("7.3");

  await retype(precision, "17");
  await expect.poll(output).toContain("x = 3.141592653589793e+00\n");
  expect(await shown()).toEqual(["long e", "16", "7.3"]);

  await enter("format long");
  expect([await shown(), await run()]).toEqual([["long", "16", "7.3"], "x = 3.141592653589793\n"]);
  await choose("Ties");
  expect(await run("x = pi, format bank; x")).toBe("x = 3.141592653589793\nx = 3.14\n");
  expect(await shown()).toEqual(["long", "16", "7.3"]);
});

testOnce("errors are marked in place", async () => {
  const { page, write, run } = await open();
  const marked = () => page.locator(".cm-lintRange-error").allTextContents();
  await write('x = 1;\ny = "é" + * 2');
  await expect.poll(async () => (await marked()).join("")).toBe("* 2");
  expect(await run("function f()\n  nothing_here\nend\nf()")).toContain("error: 'nothing_here' undefined");
  expect(await marked()).toEqual(["nothing_here"]);
  expect(await run("function f(), f(); end\nf()")).toContain("max_recursion_depth exceeded");
  await run("x = 1;");
  expect(await marked()).toEqual([]);
});

testOnce("highlighting knows Octave's keywords, strings and comments", async () => {
  const { page, write } = await open();
  await write(`unwind_protect\na = "q\\"%" + b' + [c' 'it''s'] + s.if; # note\n%{\nif\n%}\nend_unwind_protect`);
  const styled = (name: string) => page.locator(`#editor .${name}`).allTextContents();
  await expect.poll(() => styled("keyword")).toEqual(["unwind_protect", "end_unwind_protect"]);
  expect(await styled("string")).toEqual(['"q\\"%"', "'it''s'"]);
  expect(await styled("comment")).toEqual(["# note", "%{", "if", "%}"]);
});

test("the keyboard alone runs, explains, completes and recalls", async () => {
  const { page, write, output, ended } = await open();
  const { keyboard } = page;
  await write("for k = 1:50, k, end, long_name = 0.1");
  await keyboard.press("Control+Enter");
  await expect.poll(output).toContain("long_name = 0.1000\n");
  const focused = (selector: string) => page.locator(`${selector}:focus`).count();
  for (let presses = 0; presses < 12 && !(await focused(".value")); presses++) await keyboard.press("Tab");
  for (let presses = 0; presses < 50; presses++) await keyboard.press("ArrowDown");
  await keyboard.press("Enter");
  await expect.poll(output).toContain("0.1000000000000000055511151231257827");

  await keyboard.press("Tab");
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

test("a phone needs no sideways scrolling, and a long name leaves the other columns in view", async () => {
  const { page, run, add } = await open({ viewport: { width: 360, height: 640 } });
  await add(`${"long_".repeat(20)}.csv`, "1");
  await run(`x = rand(2, 12), plot(x); ${"a_long_name_".repeat(5)} = 7;`);
  await page.locator(".value").click({ position: { x: 20, y: 10 } });
  await page.getByRole("note").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  for (const part of [page.getByRole("cell", { name: "7" }), page.getByRole("button", { name: "Delete long" })]) {
    const { x, width } = await part.boundingBox();
    expect([width > 20, x + width <= 360]).toEqual([true, true]);
  }
});

test("a frame of 700 by 380 shows the editor beside the output", async () => {
  const { page, run } = await open({ viewport: { width: 700, height: 380 } });
  await run();
  for (const id of ["#editor", "#scroller"]) {
    const { y, height } = await page.locator(id).boundingBox();
    expect([y >= 0, height > 200, y + height <= 381], id).toEqual([true, true, true]);
  }
});

testOnce("octavo --playground serves it from the installed package", async () => {
  const server = spawn(process.execPath, [COMMAND, "--playground", "--port", "0"], { env: { BROWSER: "none" } });
  onTestFinished(() => void server.kill());
  const [address] = /http:\S+/.exec(await once(server.stdout, "data").then(String));
  const { page } = await open();
  await page.goto(address);
  const { ready, run } = handsOn(page);
  await ready();
  expect(await run("disp(gammainc(1, 1))")).toBe("0.6321\n");
  expect((await fetch(`${address}package.json`)).status).toBe(404);
});

testOnce("the site carries the notices of what it bundles", () => {
  const notices = fs.readFileSync(`${PACKAGE}/dist/playground/LICENSES.txt`, "utf8");
  for (const name of ["@codemirror/view", "chevrotain", "h5wasm", "@resvg/resvg-wasm"]) expect(notices).toContain(name);
});

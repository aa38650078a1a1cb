import { expect, test } from "vitest";
import { testOnce } from "./browser.js";
import { NO_RELAY, usePlayground } from "./playground.js";

const { open } = usePlayground();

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

test("Stop keeps the variables whatever is being printed, and the page stays small", async () => {
  const { page, start, button, ended, output, enter } = await open();
  for (const statement of ["v(k) = k^2", 'printf("x")', 'fprintf(stderr, "a\\n"); k', "disp(repmat('y', 1, 1e6))"]) {
    await start(`k = 0; v = []; while true, k = k + 1; ${statement}, end`);
    await page.getByText("Earlier output has been dropped.").waitFor();
    await button("Stop").click();
    await ended();
    expect(await output()).toMatch(/Stopped\. The variables are as/);
    expect((await output()).length).toBeLessThan(500_000);
    expect(await page.locator("#output *").count()).toBeLessThan(15_000);
    expect(await page.locator('#output [tabindex="0"]').count()).toBeLessThanOrEqual(1);
    expect(await enter("disp(k > 0)")).toBe("1\n");
  }
});

test("without a service worker Stop restarts octavo and keeps the files, and input says why it fails", async () => {
  const { start, run, button, ended, output, enter } = await open({ before: NO_RELAY });
  await run("kept = 42; save kept.mat kept");
  await start('disp("go"); while true, end');
  await expect.poll(output).toBe("go\n");
  await button("Stop").click();
  await ended();
  expect(await output()).toContain("The variables are gone");
  expect(await enter("exist kept; before = ans, load kept.mat; kept")).toBe("before = 0\nkept = 42\n");
  expect(await run('pause; pause(0.05); input("n? ")')).toMatch(/needs a service worker.*reading user-input failed/s);
});

test("code that does not stop is ended only by a second Stop", async () => {
  const { start, button, ended, output, status } = await open();
  await start('disp("go"); unwind_protect, pause(100), unwind_protect_cleanup, while 1, end, end');
  await expect.poll(output).toBe("go\n");
  await button("Stop").click();
  await expect.poll(status).toContain("Stop again restarts octavo");
  await button("Stop").click();
  await ended();
  expect(await output()).toContain("The variables are gone");
});

testOnce("clc clears, a carriage return starts its line again, and exit starts afresh", async () => {
  const { run, enter } = await open();
  const script = 'disp old; clc; disp new; for k = 1:3, printf("\\rstep %d", k); pause(0.05); end; printf("\\r\\n")';
  expect(await run(script)).toBe("new\nstep 3\n");
  expect(await run("x = 1; exit")).toContain("has exited");
  expect(await enter('exist("x")')).toBe("ans = 0\n");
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

test("a file that is added while a script waits is there for it, in the current folder, and after Reset", async () => {
  const { page, start, type, add, button, ended, output, run, enter } = await open();
  const asked = () => page.getByRole("textbox", { name: "Ready?" }).waitFor();
  await start('mkdir data; cd data; input("Ready? "); disp(load("late.txt"))');
  await asked();
  await add("late.txt", "41");
  await type("1");
  await ended();
  expect(await output()).toBe("Ready? 1\n41\n");

  await start('input("Ready? ")');
  await asked();
  await add("later.txt", "42");
  await button("Reset").click();
  expect(await enter('disp(load("data/later.txt"))')).toBe("42\n");
  expect(await run("x = 1")).toBe("x = 1\n");
  await start('y = input("Ready? ")');
  await asked();
  await type("7");
  await ended();
  expect(await output()).toBe("Ready? 7\ny = 7\n");
});

test("at the prompt, Escape drops an open bracket and Ctrl-C stops a loop", async () => {
  const { page, type, ended, output, enter } = await open();
  const command = () => page.locator("#command").inputValue();
  for (const key of ["Escape", "Control+c"]) {
    await type("x = [1 2");
    expect(await command()).toBe("x = [1 2\n");
    await page.keyboard.press(key);
    expect(await command()).toBe("");
  }
  await type("n = 5, while true, end");
  await expect.poll(output).toContain("n = 5\n");
  await page.keyboard.press("Control+c");
  await ended();
  expect(await enter("n + 1")).toBe("ans = 6\n");
});

test("a click in the margin sets a breakpoint, from which the script steps and continues", async () => {
  const { page, add, write, start, button, type, ended, output, current, enter, run } = await open();
  const stopped = () => page.locator(".stopped").allTextContents();
  const dots = () => page.locator(".breakpoint").count();
  await add("half.m", "function y = half(x)\ny = x / 2;\nend");
  await write("a = 8;\n% then\nb = half(a);\nc = b + 1");
  await page.locator(".cm-lineNumbers").getByText("2").click();
  await page.keyboard.press("Control+Enter");
  await expect.poll(stopped).toEqual(["b = half(a);"]);
  await type("a = 20;");
  await page.getByRole("cell", { name: "20" }).waitFor();
  await button("Step in").click();
  await expect.poll(stopped).toEqual(["y = x / 2;"]);
  expect([await current(), await page.locator("#variables th").allTextContents()]).toEqual(["half.m", ["x"]]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect.poll(stopped).toEqual(["c = b + 1"]);
  await button("Continue").click();
  await ended();
  expect(await output()).toMatch(/c = 11\n$/);

  // The mark follows its line through an edit, and Stop leaves the debugger.
  await page.locator(".cm-line").first().click();
  await page.keyboard.type("\nd = 1;");
  await start();
  await expect.poll(stopped).toEqual(["b = half(a);"]);
  await button("Stop").click();
  await ended();
  expect(await enter("disp(d)")).toBe("1\n");
  await enter("dbclear all");
  expect(await dots()).toBe(0);
  expect(await run()).toBe("c = 5\n");
  await enter("dbstop script 1;");
  expect(await dots()).toBe(1);
});

test("the heavy parts load from the site", async () => {
  const { run, button } = await open();
  const script = `x = 7; save -hdf5 x.h5 x; clear; load x.h5; disp(x)
    plot(1:3); print -dpng a.png; disp(size(imread("a.png"), 3)); disp(betainc(0.5, 1, 2))`;
  expect(await run(script)).toBe("7\n3\n0.7500\n");
  expect(await button("Download a.png").count()).toBe(1);
});

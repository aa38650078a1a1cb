import { expect, test } from "vitest";
import { paste, printed, textsOf, useBrowser, useHost } from "./browser.js";

const SNIPPETS = `<style>html { font-size: 62.5%; } body { color: rgb(1, 2, 3); text-transform: uppercase; } button { color: red !important; }</style>
<p class="value error">Notes <button id="own">Mine</button></p>
<octavo-snippet session="a">x = 0.1 + 0.2</octavo-snippet>
<div><octavo-snippet session="a">
    if x &lt; 1
      plot(x * (0:10)); title("shared");
    end
    n = input("Times? ") * x
</octavo-snippet></div>
<octavo-snippet>disp(exist("x"))</octavo-snippet>`;

const pages = {
  "/notes/week1.html": `<!doctype html><script src="../lib/octavo/dist/snippet.js"></script>${SNIPPETS}`,
  "/app.html": `<!doctype html><script type="module">
    import { createWorkerSession } from "./lib/octavo/dist/worker-session.js";
    window.createWorkerSession = createWorkerSession;</script>`,
};
const [newPage, host, otherSite] = [useBrowser(), useHost(pages), useHost()];

function handsOn(page, number: number) {
  const snippet = page.locator("octavo-snippet").nth(number);
  const press = (name: string) => snippet.getByRole("button", { name }).click();
  const ended = () => snippet.locator("#stop[aria-disabled=true]").waitFor();
  const output = () => printed(snippet);
  const write = (text: string) => paste(snippet.getByRole("textbox", { name: "Script" }), text);
  const code = async () => (await snippet.locator(".cm-line").allTextContents()).join("\n");
  return { snippet, press, ended, output, write, code, run: () => press("Run").then(ended).then(output) };
}

test("a page with three snippets runs them, shares a session, and is left as it was", async () => {
  const page = await newPage({ viewport: { width: 340, height: 700 } });
  await page.goto(`${host.origin}/notes/week1.html`);
  const [first, second, third] = [0, 1, 2].map((number) => handsOn(page, number));
  await expect.poll(second.code).toMatch(/^if x < 1\n {2}plot/);
  expect(host.requests.filter((name) => name.includes("playground"))).toEqual([]);

  expect(await first.run()).toBe("x = 0.3000\n");
  await second.press("Run");
  await second.snippet.getByRole("textbox", { name: "Times?" }).fill("10");
  await page.keyboard.press("Enter");
  await second.ended();
  expect(await second.output()).toBe("Times? 10\nn = 3.0000\n");
  expect(await textsOf(second.snippet)).toContain("shared");
  await first.snippet.locator(".value").click();
  await expect.poll(first.output).toContain("0.3000000000000000444");
  expect(await third.run()).toBe("0\n");

  // The second waits its turn, and Stop leaves it the variables.
  await first.write('x = 5; disp("go"); while true, end');
  await page.keyboard.press("Control+Enter");
  await expect.poll(first.output).toBe("go\n");
  await second.write("x, oops");
  await second.press("Run");
  await first.press("Stop");
  await second.ended();
  expect(await second.output()).toMatch(/^x = 5\nerror: 'oops' undefined/);
  await first.press("Restore");
  expect(await first.code()).toBe("x = 0.1 + 0.2");

  const styleOf = (part, name: string) => part.evaluate((node, key) => getComputedStyle(node)[key], name);
  expect(await styleOf(page.locator("body > p"), "color")).toBe("rgb(1, 2, 3)");
  expect(await styleOf(first.snippet.locator("#output"), "textTransform")).toBe("none");
  expect(await styleOf(first.snippet.locator("#run"), "color")).toBe("rgb(255, 255, 255)");
  const whole = () => [
    document.styleSheets.length + document.adoptedStyleSheets.length,
    document.documentElement.scrollWidth <= innerWidth,
    navigator.serviceWorker.controller,
  ];
  expect(await page.evaluate(whole)).toEqual([1, true, null]);
});

test("with the package on another site, snippets run and Stop restarts", async () => {
  pages["/far.html"] =
    `<!doctype html>${SNIPPETS}<script src="${otherSite.origin}/lib/octavo/dist/snippet.js"></script>`;
  const page = await newPage();
  await page.goto(`${host.origin}/far.html`);
  const { write, press, output, ended, run } = handsOn(page, 0);
  await write("disp(gammainc(1, 1)); while true, end");
  await press("Run");
  await expect.poll(output).toBe("0.6321\n");
  await press("Stop");
  await ended();
  expect(await output()).toContain("The variables are gone");
  await press("Restore");
  expect(await run()).toBe("x = 0.3000\n");
});

test("a program drives a session in a worker", async () => {
  const page = await newPage();
  await page.goto(`${host.origin}/app.html`);
  const results = await page.evaluate(async () => {
    const [figures, warnings] = [[], []];
    const session = window.createWorkerSession({
      files: { "twice.m": "function y = twice (x)\ny = 2 * x;\nend" },
      onOutput: (text) => text === "go\n" && session.stop(),
      onErrorOutput: (text) => warnings.push(text),
      onFigure: (number, svg) => figures.push([number, svg.slice(0, 4)]),
      onInput: async (prompt) => `${prompt.length}`,
    });
    const failure = (promise) => promise.catch(({ name, identifier, line }) => [name, identifier ?? "", line ?? 0]);
    await session.set("prices", [4.5, 12]);
    const seen = {
      printed: await session.run('total = sum (prices), n = input ("abc"); plot (1:3); warning ("é\\n")'),
      values: [await session.get("n"), await session.call("twice", 4), await session.callFor(2, "size", [1, 2, 3])],
      long: (await session.run('printf ("%d\\n", 1:1e5)')).length,
      error: await failure(session.run('f = @sin;\nerror ("my:id", "no")')),
      handle: await failure(session.get("f")),
      stopped: await failure(session.run('disp ("go"); while true, end').then(String)),
      kept: await session.variables(),
    };
    await session.run('csvwrite ("a.csv", total)');
    const endless = failure(session.run("while true, end"));
    session.restart();
    const after = [await endless, await session.variables(), new TextDecoder().decode(await session.readFile("a.csv"))];
    await session.close();
    return { ...seen, after, figures, warnings };
  });
  expect(results).toEqual({
    printed: "total = 16.500\n",
    values: [3, 8, [1, 3]],
    long: 588_895,
    error: ["ScriptError", "my:id", 2],
    handle: ["TypeError", "", 0],
    stopped: ["ScriptError", "octavo:interrupt", 0],
    kept: ["f", "n", "prices", "total"],
    after: [["ScriptError", "octavo:restart", 0], [], "16.5\n"],
    figures: [[1, "<svg"]],
    warnings: ["warning: é\n"],
  });
});

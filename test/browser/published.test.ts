import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/command.js";
import { COMMAND, printed, useBrowser, useHost } from "./browser.js";

const pages = {};
const [newPage, host] = [useBrowser(), useHost(pages)];

test("a published lesson shows its formulas and figures, and its code runs", async () => {
  const place = scratch({ "lesson.m": fs.readFileSync("test/package/lesson.m") });
  const code = 'publish ("lesson.m", "runnable", "lib/octavo/dist/snippet.js");';
  execFileSync(process.execPath, [COMMAND, "--eval", code], place);
  pages["/lesson.html"] = fs.readFileSync(`${place.cwd}/html/lesson.html`, "utf8");
  const page = await newPage();
  await page.goto(`${host.origin}/lesson.html`);

  expect(await page.locator("h1").textContent()).toBe("Interest <b>compounds</b>");
  const [above, below] = await page
    .locator("mfrac > *")
    .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().top));
  const loadedFonts = () => [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family);
  await expect.poll(() => page.evaluate(loadedFonts).then(String)).toContain("DejaVu Math");
  expect(above).toBeLessThan(below);
  expect(await page.getByAltText("Figure").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

  const [first, second] = [0, 1].map((number) => page.locator("octavo-snippet").nth(number));
  await first.getByRole("button", { name: "Run" }).click();
  await expect.poll(() => printed(first)).toBe("factor = 1.6289\n</pre><script>alert(1)</script>\n");
  await second.getByRole("button", { name: "Run" }).click();
  await second.locator("svg text", { hasText: "Growth" }).waitFor();
});

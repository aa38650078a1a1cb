import { decode } from "fast-png";
import { expect, test } from "vitest";
import { IS_FIREFOX, downloaded, drag, pixelAt, textsOf } from "./browser.js";
import { usePlayground } from "./playground.js";

const { open } = usePlayground();

async function plotted(script: string, options = {}) {
  const hands = await open(options);
  await hands.run(script);
  const figure = hands.page.locator("figure").first();
  return {
    ...hands,
    figure,
    texts: () => textsOf(figure),
    reading: () => figure.locator(".reading").textContent(),
    numbers: async (expression: string) => JSON.parse(await hands.enter(`disp(jsonencode(${expression}))`)),
  };
}

const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1));

test("a figure stands where it was drawn, is redrawn in place, and stays when it is closed", async () => {
  const { page, run, enter } = await open();
  const order = () =>
    page.locator("#output > *").evaluateAll((nodes) => nodes.map((node) => node.ariaLabel ?? node.textContent.trim()));
  await run('disp a; plot(1:3); disp b; figure; bar(1:2); close; disp c; figure(1); title("<script>x</script>")');
  expect(await order()).toEqual(["a", "Figure 1", "b", "Figure 2", "c"]);
  await enter("xlim([0 50])");
  await expect.poll(() => textsOf(page.locator("figure").first())).toContain("50");
  expect(await order()).toEqual(["a", "Figure 1", "b", "Figure 2", "c", "xlim([0 50])"]);
  expect(await page.locator("#output script").count()).toBe(0);
  await run("plot(1:3); pause; for k = 1:5, bar(1:k); drawnow; pause(0.04); end");
  expect(await page.locator("figure").count()).toBe(2);
});

test("the mouse reads, zooms, pans and goes back, and xlim follows", async () => {
  const { page, figure, reading, texts, numbers, button, enter } = await plotted("plot(0:10, (0:10) .^ 2)");
  await page.mouse.move(...(await pixelAt(figure, 0.71, 0.48)));
  await expect.poll(reading).toBe("x = 7, y = 49");
  await page.mouse.click(...(await pixelAt(figure, 0.2, 0.8)));
  await page.keyboard.press("+");
  await page.keyboard.press("+");
  await expect.poll(texts).toEqual(["3", "4", "5", "6", "7", "30", "40", "50", "60", "70"]);
  expect(await numbers("[xlim, ylim, get(gca, 'xtick')]")).toEqual(near(2.5, 7.5, 25, 75, 3, 4, 5, 6, 7));

  await drag(page, await pixelAt(figure, 0.6, 0.5), await pixelAt(figure, 0.2, 0.5));
  expect(await numbers("xlim")).toEqual(near(4.5, 9.5));
  await page.mouse.click(...(await pixelAt(figure, 0.5, 0.5)));
  await page.mouse.wheel(0, -400);
  await expect.poll(texts).toContain("6.5");
  await button("Take back the last move in Figure 1").click();
  await button("Take back the last move in Figure 1").click();
  expect(await numbers("xlim")).toEqual(near(2.5, 7.5));
  await button("Show Figure 1 as it was drawn").click();
  await expect.poll(texts).toContain("100");
  expect(await enter('disp(xlim("mode"))')).toBe("auto\n");

  await enter("zoom(2)");
  await expect.poll(texts).toContain("70");
  // Playwright's double click arrives in Firefox as two single ones.
  await (IS_FIREFOX ? figure.locator(".stage").press("Home") : figure.locator(".stage").dblclick());
  expect(await numbers("xlim")).toEqual([0, 10]);
});

test("the keys read points and turn a surface, and view follows", async () => {
  const { page, figure, reading, numbers } = await plotted("surf([1 2; 3 9])");
  const press = async (...keys: string[]) => {
    for (const key of keys) await figure.locator(".stage").press(key);
  };
  await press(".", ".");
  expect(await reading()).toBe("x = 1, y = 2, z = 3");
  await press("ArrowRight", "ArrowDown", "ArrowDown", "Backspace");
  expect(await numbers('get(gca, "view")')).toEqual([-42.5, 35]);
  await figure.scrollIntoViewIfNeeded();
  const { x, y } = await figure.boundingBox();
  await drag(page, [x + 300, y + 200], [x + 200, y + 200]);
  expect((await numbers('get(gca, "view")'))[0]).toBeGreaterThan(0);
  await press("Home");
  expect(await numbers('get(gca, "view")')).toEqual([-37.5, 30]);
});

// WebDriver BiDi, as Playwright speaks it, has no way to put two fingers down.
test.skipIf(IS_FIREFOX)("fingers read, pan and pinch on a phone", async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true };
  const { page, figure, reading, numbers } = await plotted("plot(0:10, 0:10)", phone);
  const device = await page.context().newCDPSession(page);
  const swipe = async (...steps: number[][]) => {
    for (const [k, shares] of steps.entries()) {
      const pixels = await Promise.all(shares.map((share) => pixelAt(figure, share, 0.5)));
      const touchPoints = pixels.map(([x, y], id) => ({ x, y, id }));
      await device.send("Input.dispatchTouchEvent", { type: k === 0 ? "touchStart" : "touchMove", touchPoints });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await page.touchscreen.tap(...(await pixelAt(figure, 0.3, 0.3)));
  await expect.poll(reading).toBe("x = 3, y = 3");
  await swipe([0.3, 0.7], [0.1, 0.9]);
  const [low, high] = await numbers("xlim");
  expect(high - low).toBeCloseTo(5, 0);
  await swipe([0.8], [0.6], [0.4]);
  expect((await numbers("xlim"))[0] - low).toBeCloseTo(2, 0);
});

test("ginput takes clicks and keys, in the axes that was clicked", async () => {
  const { page, start, ended, output, button } = await open();
  const figure = page.locator("figure");
  const asked = () => page.locator(".picking").waitFor();
  await start('semilogy([0 10], [1 100]); [x, y, b] = ginput(); printf("%.0f %.0f %d\\n", [x, y, b]\')');
  await asked();
  const [first, second] = [await pixelAt(figure, 0.2, 0.5), await pixelAt(figure, 0.9, 0.15)];
  await page.mouse.click(...first);
  await page.mouse.click(...second, { button: "right" });
  await page.keyboard.press(" ");
  await page.keyboard.press("Enter");
  await ended();
  expect(await output()).toBe("2 10 1\n9 2 3\n5 10 1\n");
  await start("plot(1:2); ginput(1)");
  await asked();
  await button("Stop").click();
  await ended();
  expect([await output(), await page.locator(".picking").count()]).toEqual([expect.stringMatching(/^Stopped/), 0]);
});

test("a figure is explored and saved as SVG, PNG and PDF after octavo has exited", async () => {
  const { button, texts } = await plotted('plot(0:10, 0:10, "r", "linewidth", 9); title("a < b"); exit');
  await button("Zoom into Figure 1").click();
  await button("Zoom into Figure 1").click();
  await expect.poll(texts).toContain("7");
  const saved = (format: string) => downloaded(() => button(`Save Figure 1 as ${format}`).click());
  expect(String(await saved("SVG"))).toMatch(/^<svg[^]*>7<[^]*a &lt; b/);
  // A font lists the characters that it is used for, which here are the ticks from 3 to 7.
  expect((await saved("PDF")).toString("latin1")).toMatch(/^%PDF[^]*\[51 \/three [^\]]*\/seven\][^]*%%EOF/);
  const { width, height, data, channels } = decode(await saved("PNG"));
  expect([width, height]).toEqual([875, 656]);
  const reds = data.filter((_, i) => i % channels === 0 && data[i] === 255 && data[i + 1] === 0);
  expect(reds.length).toBeGreaterThan(5000);
});

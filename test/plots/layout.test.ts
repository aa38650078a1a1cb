import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOf } from "../../src/graphics/layout/tex.js";
import { clippedPieces } from "../../src/graphics/layout/thinning.js";
import { drawn } from "./support.js";

const LABELS = 'title ("The title"); xlabel ("along x"); ylabel ("along y");';
const RED = (item) => item.stroke?.color.join() === "1,0,0";

/** The upright box around a line of text, without the white above and below its letters. */
function boxOf({ x, y, anchor, width, angle, runs }) {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const corners = [-anchor * width, (1 - anchor) * width].flatMap((along) =>
    [0, -0.7 * runs[0].size].map((down) => [x + along * cos + down * sin, y - along * sin + down * cos]),
  );
  const [xs, ys] = [0, 1].map((k) => corners.map((corner) => corner[k]));
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}

test.each([
  'plot (1:10, (1:10) .^ 2); legend ("squares", "location", "eastoutside");',
  'plot ([1e6 9e6], [-1.2345e-7 3e-7]); set (gca, "fontsize", 22);',
  "semilogy (10 .^ -(0:40));",
  "loglog (1:1000, 1:1000); grid on;",
  'bar (magic (4)); legend ("a", "b", "c", "d", "location", "southoutside", "orientation", "horizontal");',
  'barh (1:3); yticklabels ({"a very long name indeed", "b", "c"});',
  "hist (1:100); xticks (0:100);",
  "stem (1:5); hold on; stairs (1:5); area (1:2); errorbar (1:5, 1:5, 1:5);",
  "plotyy (1:3, 1:3, 1:3, [1 10 1e5]);",
  "polar (0:0.1:6, 0:0.1:6);",
  "compass ([1 2], [2 -1]);",
  'pie ([40 30 1 1 1], {"first", "second", "x", "y", "z"});',
  'contourf (peaks (15)); ylabel (colorbar, "height");',
  'imagesc (magic (5)); colorbar ("southoutside");',
  'surf (peaks (10)); zlabel ("along z"); colorbar;',
  'plot3 (1:3, 1:3, 1000 * (1:3)); view (130, -20); zlabel ("z");',
  "mesh (peaks (8)); view (0, 0);",
  `for k = 1:12, subplot (3, 4, k); plot (10 ^ (k - 5) * (1:3), 10 ^ (5 - k) * (1:3)); ${LABELS} end;`,
  'plot (1:3); text (3, 2, "a note that would run off the right side");',
])("no label is clipped or overlaps another: %s", (code) => {
  const { texts, width, height } = drawn(code + LABELS);
  const boxes = texts.map(boxOf);
  expect(texts.map(({ text }) => text)).toContain("The title");
  boxes.forEach((box, i) => {
    expect(
      [box.left, box.top, width - box.right, height - box.bottom].every((room) => room >= 0),
      texts[i].text,
    ).toBe(true);
    const hit = boxes.findIndex(
      (other, k) =>
        k < i && box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom,
    );
    expect(texts[hit]?.text, texts[i].text).toBeUndefined();
  });
});

test("a long title is broken and shrunk to fit", () => {
  const { texts, width } = drawn('plot (1:2); title (repmat ("many words ", 1, 14))');
  const lines = texts.filter(({ text }) => text.includes("many"));
  expect(lines).toHaveLength(2);
  for (const line of lines) expect(line.width).toBeLessThan(width);
});

test("NaN and Inf make gaps, and so does what a logarithmic axis cannot show", () => {
  const lengths = (code: string) =>
    drawn(code)
      .items.find(RED)
      .pieces.map((piece) => piece.length / 2);
  expect(lengths('plot ([1 2 NaN 1 2 3 Inf 1 2], "r")')).toEqual([2, 3, 2]);
  expect(lengths('semilogy ([1 2 0 1 2 3], "r")')).toEqual([2, 3]);
});

test("a million points are cut to what the picture shows, and a spike survives", () => {
  const { items } = drawn('y = sin (1:1e6) / 10; y(654321) = 1; plot (y, "r"); ylim ([-1 1])');
  const numbers = items.find(RED).pieces.flat();
  expect(numbers.length / 2).toBeLessThan(6000);
  expect(Math.min(...numbers.filter((_, i) => i % 2 === 1))).toBeCloseTo(315 * 0.075, 5);
});

test("a path or a cloud that covers itself does not grow with its points", () => {
  const circle = drawn('t = (1:2e5) / 50; plot (cos (t), sin (t), "r")').items.find(RED);
  expect(circle.pieces.flat().length / 2).toBeLessThan(6000);
  const cloud = drawn('t = 1:2e5; plot (cos (t), sin (t), "ro")').items.filter(RED);
  expect(cloud.length).toBeGreaterThan(200);
  expect(cloud.length).toBeLessThan(1000);
});

test("nearer faces are drawn later, whatever the order of plotting", () => {
  const order = (azimuth: number) =>
    drawn(
      `hold on; fill3 ([0 1 1], [0 0 0], [0 0 1], "r"); fill3 ([0 1 1], [1 1 1], [0 0 1], "b"); view (${azimuth}, 20)`,
    )
      .items.map((item) => item.fill?.join())
      .filter((fill) => fill === "1,0,0" || fill === "0,0,1");
  expect(order(10)).toEqual(["0,0,1", "1,0,0"]);
  expect(order(190)).toEqual(["1,0,0", "0,0,1"]);
});

test("in three dimensions, lines and faces are cut at the limits", () => {
  const outline = (code: string) =>
    drawn(`${code}; axis ([0 1 0 1 0 1])`)
      .items.find(RED)
      .pieces.flat()
      .map((length) => length.toFixed(2))
      .sort();
  expect(outline('plot3 ([1 1] / 2, [1 1] / 2, [-9 9], "r")')).toEqual(
    outline('plot3 ([1 1] / 2, [1 1] / 2, [0 1], "r")'),
  );
  const wall = (top: number) => outline(`fill3 ([0 1 1 0], [1 1 1 1] / 2, [0 0 ${top} ${top}], "b", "edgecolor", "r")`);
  expect(wall(50)).toEqual(wall(1));
});

test("an image has its first row at the top, until the axis is turned", () => {
  const pixels = (more: string) => [
    ...drawn(`imagesc ([0; 1]); colormap (gray (2)); ${more}`).items.find(({ kind }) => kind === "picture").data,
  ];
  expect(pixels("")).toEqual([0, 0, 0, 255, 255, 255]);
  expect(pixels("axis xy")).toEqual([255, 255, 255, 0, 0, 0]);
});

test("a legend at the best place keeps off the data", () => {
  const { texts, width } = drawn('plot (1:10); legend ("rising", "location", "best")');
  expect(texts.find(({ text }) => text === "rising").x).toBeLessThan(width / 2);
});

test("clipping keeps every piece inside the box", () => {
  const coordinate = fc.oneof(fc.integer({ min: -20, max: 30 }), fc.constant(NaN));
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate)), (points) => {
      const [x, y] = [0, 1].map((k) => Float64Array.from(points, (point) => point[k]));
      const pieces = clippedPieces(x, y, { left: -0.5, top: -0.5, right: 10.5, bottom: 10.5 });
      return pieces.flat().every((length) => length > -0.51 && length < 10.51);
    }),
    { seed: 1 },
  );
});

test.each([
  ["\\alpha^2_{ij} \\leq \\pit", "tex", "α,^2,_ij, ≤ πt"],
  ["a\\_b \\{c\\} \\unknown", "tex", "a_b {c} \\unknown"],
  ["x^{2", "tex", "x^{2"],
  ["a_b \\alpha", "none", "a_b \\alpha"],
  ["$\\frac{1}{x+1}$", "latex", "1/(x+1)"],
])("TeX: %s", (text, interpreter, expected) => {
  const runs = runsOf(text, { size: 10, bold: false, italic: false, color: [0, 0, 0], interpreter });
  expect(runs.map((run) => (run.rise > 0 ? "^" : run.rise < 0 ? "_" : "") + run.text).join()).toBe(expected);
});

// Preferences, saved figures and the blocks of a user's files, which all need files that a script test cannot leave behind.
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

test("preferences are kept in a file, and a default is stored", () => {
  const { run } = start();
  run("setpref('g', {'a', 'b'}, {1, 'x'}); getpref('g', 'c', 3); rmpref('g', 'a');");
  expect(run("s = load('~/.octave_prefs'); printf('%s', fieldnames(s.prefs.g){:}, getpref('g', 'b'))")).toBe("bcx");
  expect(() => run("addpref('g', 'b', 2)")).toThrow("already exists");
  expect(() => run("getpref('g', 'a')")).toThrow("does not exist");
});

const FIGURE = "subplot(1, 2, 1); h = plot(1:3, 'r--'); title('t'); legend('a'); subplot(1, 2, 2); bar([1 2; 3 4]);";

test.each(["savefig('f'); close all; openfig('f');", "copyobj(gcf);"])("a figure looks the same after %s", (copy) => {
  const { run } = start();
  run(`${FIGURE} print -dsvg before.svg\n${copy} print -dsvg after.svg`);
  expect(run("disp(isequal(fileread('before.svg'), fileread('after.svg')))")).toBe("1\n");
});

test("a copy is an object of its own, and a refused one leaves nothing behind", () => {
  const { run } = start();
  run(`${FIGURE} key = legend(get(h, 'parent')); figure; c = copyobj(h, gca); set(h, 'linestyle', ':');`);
  expect(run("disp(get(c, 'linestyle'))")).toBe("--\n");
  expect(() => run("copyobj(h, gcf)")).toThrow("a line cannot be a child of a figure");
  expect(() => run("copyobj(key, gcf)")).toThrow("together with its axes");
  expect(run("disp(numel(get(gcf, 'children')))")).toBe("1\n");
});

const TWICE =
  "function y = twice (x)\n  y = 2 * x;\nend\n%!demo\n%! twice (2)\n%!assert (twice (1), 2)\n%!assert (twice (1), 3)\n";

test("demo shows and runs a block, and example only gives it", () => {
  const { run } = start({ "twice.m": TWICE });
  expect(run("demo twice 1")).toBe("twice example 1:\n twice (2)\n\nans = 4\n");
  expect(run("disp(example('twice', 1))")).toBe("\n twice (2)\n");
});

test("runtests counts the tests of each file in a folder", () => {
  const report = start({ "lib/twice.m": TWICE, "lib/plain.m": "1;" }).run("runtests lib");
  expect(report).toMatch(
    /twice\.m \.+ PASS +1\/2 +\n +FAIL +1\n\nThe following files .* have no tests:\n\nplain\.m\n$/,
  );
});

test("imfinfo describes a picture", () => {
  const { run } = start();
  run("imwrite(uint8(reshape(1:18, 2, 3, 3)), 'a.png'); i = imfinfo('a.png');");
  expect(run("printf('%s %d %d %d %s', i.Format, i.Width, i.Height, i.BitDepth, i.ColorType)")).toBe(
    "PNG 3 2 8 truecolor",
  );
});

test("the ARCH and long-memory estimates recover what was simulated", () => {
  const { run } = start();
  run("randn('state', 1); [a, b] = arch_fit(arch_rnd([1 0.4], [0.5 0.3], 3000), 1, 1, 20, 0.5);");
  run("d = diffpara(fractdiff(randn(1024, 1), -0.4), 200, 210);");
  expect(run("disp(max(abs([a; b; d] - [1; 0.4; 0.5; 0.3; 0.4])) < 0.1)")).toBe("1\n");
});

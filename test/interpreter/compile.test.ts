import { execFileSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { createSession } from "../../src/index.js";
import { DIST, start } from "../support/octavo.js";

const HOT = "s = 0; for k = 1:5000, s += mod (k, 7); end, disp (s)";

/** The texts that the interpreter hands to `Function`. */
function watchCompiler() {
  const texts = [];
  const construct = (target, args) => (texts.push(args.at(-1)), new target(...args));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return texts;
}

afterEach(() => vi.unstubAllGlobals());

test("only hot code is compiled, and none with compile: false", () => {
  const texts = watchCompiler();
  createSession().run("for k = 1:50, x = k; end");
  expect(createSession({ compile: false }).run(HOT)).toBe("14997\n");
  expect(texts).toEqual([]);
  expect(createSession().run(HOT)).toBe("14997\n");
  expect(texts).toHaveLength(1);
});

test("no name, string or number of the user's gets into generated code", () => {
  const texts = watchCompiler();
  start().run(`function r = zebra (yak), r = yak + 987654; end
    for koala = 1:2000, okapi.tapir = zebra (koala); lemur = "\\"); walrus ("; end`);
  expect(texts).toHaveLength(2);
  expect(texts.join()).not.toMatch(/zebra|yak|koala|okapi|tapir|lemur|walrus|987654/);
});

test("a function that is redefined within a compiled loop takes effect", () => {
  const code = `s = 0; for k = 1:3000, s += abs (-1); if k == 2000, eval ("function y = abs (x), y = 10; end"); end, end, s`;
  expect(start().run(code)).toBe("s = 12000\n");
});

test("an error in a compiled loop has its line", () => {
  const { interpreter, run } = start();
  expect(() => run("v = 1:2000;\nfor k = 1:3000\n  x = v(k);\nend")).toThrow("out of bound 2000");
  expect(interpreter.lastError.position.line).toBe(3);
});

test.each([
  [["--disallow-code-generation-from-strings"], []],
  [[], ["--no-compile"]],
])("the command gives the same result with %j %j", (nodeFlags, flags) => {
  const args = [...nodeFlags, `${DIST}/octavo.cjs`, ...flags, "--eval", HOT];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe("14997\n");
});

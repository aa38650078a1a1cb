import fs from "node:fs";
import { expect, test } from "vitest";
import { functionIndex } from "../../scripts/function-index.js";
import { BUILTINS } from "../../src/builtins/table.js";
import { builtinsOf, keysOf } from "../../src/interpreter/contracts/builtin.js";
import { coreKind } from "../../src/interpreter/contracts/core-names.js";
import { octavo } from "../support/command.js";
import { run, start } from "../support/octavo.js";

const ALL = BUILTINS.chapters().flatMap(({ families }) => families.flatMap(builtinsOf));

test("docs/functions.md is current; if not, run npm run docs", () => {
  expect(fs.readFileSync("docs/functions.md", "latin1")).toBe(functionIndex(BUILTINS.chapters()));
});

test("no name is declared twice", () => {
  const keys = ALL.flatMap(keysOf).sort();
  expect(keys.filter((key, i) => key === keys[i + 1])).toEqual([]);
});

test("each has a usage and a sentence of help", () => {
  const lacking = ALL.filter(({ name, usage, help }) => !usage[0]?.includes(name) || !/^[A-Z].*[.]$/s.test(help));
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test("a name that Octave has is not marked as ours", () => {
  expect(ALL.filter(({ name, extension }) => extension && coreKind(name) !== null).map(({ name }) => name)).toEqual([]);
});

test("a core function that we lack says so, and an unknown name gets Octave's message", () => {
  expect(() => run("javaObject ('x')")).toThrow("'javaObject' is not implemented in octavo");
  expect(() => run("no_such_thing (1)")).toThrow("'no_such_thing' undefined");
});

test("docs/compatibility.md names every core function that we lack", () => {
  const words = new Set(fs.readFileSync("src/interpreter/contracts/core-names.ts", "latin1").match(/\w+/g));
  // Octave lists the variable `ans` among its functions.
  const declared = new Set(["ans", ...ALL.flatMap(keysOf)]);
  const page = fs.readFileSync("docs/compatibility.md", "latin1");
  const absent = [...words].filter((name) => coreKind(name) !== null && !declared.has(name));
  expect(absent).toContain("javaObject");
  expect(absent.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("help covers builtins, keywords, operators and the user's files", () => {
  const { run } = start({ "mine.m": "function mine ()\n% Does my thing.\nend\n" });
  expect(run("help")).toMatch(/Operators[^]*Keywords[^]*unwind_protect[^]*Plots[^]*semilogx/);
  expect(run("help blanks")).toContain("blanks (N)");
  expect(run("help unwind_protect")).toContain("unwind_protect_cleanup");
  expect(run("help .*")).toMatch(/element/i);
  expect(run("help mine")).toContain("Does my thing.");
  expect(run("lookfor determinant")).toMatch(/^det\b/m);
  expect(run("which mine")).toContain("mine.m");
  expect(run("type mine")).toContain("function mine ()");
});

test("doc shows the pages of docs/", () => {
  expect(octavo(["--eval", "doc api"]).stdout).toContain("createSession");
  const menu = octavo(["--eval", "doc"], { input: "1\n" }).stdout;
  for (const page of fs.readdirSync("docs").filter((name) => name.endsWith(".md")))
    expect(menu).toContain(page.slice(0, -3));
});

test("waitbar draws on standard error alone", () => {
  const { run, written } = start();
  expect(run("h = waitbar (0, 'Working'); for k = 1:100, waitbar (k / 100, h); end; close (h);")).toBe("");
  const lines = written.stderr.trimEnd().split("\n");
  expect([lines.length, lines[5]]).toEqual([11, `[${"#".repeat(15)}${".".repeat(15)}]  50% Working`]);
});

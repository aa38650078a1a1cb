import { expect, test } from "vitest";
import { run } from "../support/octavo.js";

test.each(["\\X", "\\C", "a(*THEN)b", "(*UCP)a"])("the pattern %s is refused, not mismatched", (pattern) => {
  expect(() => run(`regexp('ab', '${pattern}')`)).toThrow("is not implemented in octavo");
});

test.each(['sprintf("%2000000000d", 1)', 'sprintf("%.*f", 2e9, 1)', "blanks(1e12)", "dec2bin(1, 1e12)", "x = 1:1e10"])(
  "%s is too large",
  (code) => expect(() => run(code)).toThrow("out of memory"),
);

test("display stops at deep nesting", () => {
  expect(() => run("c = {}; for k = 1:100000, c = {c}; end; c")).toThrow("nested more than 1000 levels");
});

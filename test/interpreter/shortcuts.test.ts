// Generated programs must end with the same variables, and meet the same errors, with and without the shortcuts and writing in place.
import { expect, test } from "vitest";
import { builtinsOf } from "../../src/interpreter/contracts/builtin.js";
import { BUILTINS } from "../../src/builtins/table.js";
import { Dice } from "../conformance/dice.js";
import { run, start } from "../support/octavo.js";
import { expectSameOutcome } from "../support/outcome.js";
import { arrayProgram } from "./array-programs.js";
import { expressionProgram } from "./expression-programs.js";
import { loopProgram } from "./loop-programs.js";

const SCALE = Number(process.env.TEST_SCALE ?? 1);

test.each([
  [5, 200],
  [12, 100],
  [16387, 20],
])("arrays of %i elements", { timeout: 60_000 * SCALE }, (length, programs) => {
  const dice = new Dice(length);
  for (let i = 0; i < programs * SCALE; i++) expectSameOutcome(arrayProgram(dice, length));
});

test.each([
  ["loops", loopProgram, 400],
  ["expressions", expressionProgram, 100],
])("generated %s", { timeout: 60_000 * SCALE }, (_, generate, programs) => {
  const dice = new Dice(1);
  for (let i = 0; i < programs * SCALE; i++) expectSameOutcome(generate(dice));
});

test("the sines of a long array have the bits of single ones", () => {
  const angles = "x = [(1:20000) .^ 1.3 / 7, -(1:99) / 3, 0, 1e-12, 1e9, Inf, NaN];";
  const agree = (name) => `isequaln(${name}(x), arrayfun(@${name}, x))`;
  expect(run(`${angles} disp ([${agree("sin")}, ${agree("cos")}])`)).toBe("  1  1\n");
});

const MORE = SCALE > 1 ? ["x, 0", "x, 2", "x, []", "[], x", "x, [], 1", "x, [], 2", "x, 'native'", "x, Inf"] : [];

test("a builtin that borrows its arguments returns no part of one", () => {
  const borrowers = BUILTINS.chapters().flatMap(({ families }) => families.flatMap(builtinsOf));
  const { run } = start();
  const leaks = [];
  for (const { name } of borrowers.filter(({ borrows, methodOf }) => borrows && methodOf === null)) {
    for (const args of ["x", "x, 1", "x, 3", "x, x", "1, x", "x, [], 3", ...MORE]) {
      for (const made of ["[1 2 3]", "[1 2; 3 4]", "'abc'", "{1, 2}", "[true false]"]) {
        const code = `x = ${made}; x(1) = x(1); y = {}; try, y = ${name} (${args}); end
          before = disp (y); x(1:2) = x([2 1]); x(1) = x(end); disp (strcmp (before, disp (y)))`;
        if (run(code).at(-2) !== "1") leaks.push(`${name} (${args}) of ${made}`);
      }
    }
  }
  expect(leaks).toEqual([]);
});

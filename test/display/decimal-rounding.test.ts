import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const { run } = start();
const literal = (code) => run(`printf("%s", mat2str(${code}, 15, "class"))`);

test.each([
  ["roundto([2.675 1.005 -2.5], [2 2 0])", "double([2.68 1.01 -3])"],
  ['roundto([0.29 -0.291], 2, "floor")', "double([0.29 -0.3])"],
  ['roundto([0.291 -0.299], 2, "ceil")', "double([0.3 -0.29])"],
  ['roundto([0.299 -0.299], 2, "fix")', "double([0.29 -0.29])"],
  ['roundto([0.125 0.135], 2, "even")', "double([0.12 0.14])"],
  ["roundto(1250, [-2; -4])", "double([1300;0])"],
  ["roundto([NaN -Inf NA 1e300], 1e9)", "double([NaN -Inf NA 1e+300])"],
  ["roundto(1.25 - 2.675i, 2)", "double(1.25-2.68i)"],
  ["roundto(int8([14 127]), -1)", "int8([10 127])"],
  ["roundto(single(2.675), 2) == single(2.68)", "logical(true)"],
  ["roundsig([123456 0.00012345 0], 4)", "double([123500 0.0001235 0])"],
  ["roundsum([1 1 1] / 3 * 100)", "double([34 33 33])"],
  ["roundsum([0.26 1.5; 0.37 1.5; 0.37 -0.04], 1)", "double([0.2 1.5;0.4 1.5;0.4 0])"],
])("%s", (code, expected) => {
  expect(literal(code)).toBe(expected);
});

test.each([
  ["roundto({}, 1)", "roundto: X must be numeric"],
  ["roundto(1, 0.5)", "roundto: N must be an integer"],
  ['roundto(1, 1, "up")', "roundto: MODE must be one of"],
  ["roundto([1 2], [1 2 3])", "nonconformant"],
  ["roundsig(1, 0)", "roundsig: N must be a positive integer"],
  ["roundsum([1 NaN])", "roundsum: X must be real and finite"],
])("%s is refused", (code, message) => {
  expect(() => run(code)).toThrow(message);
});

test("roundsum keeps the total, and moves no part by a whole unit", () => {
  const property = fc.property(fc.array(fc.integer({ min: 0, max: 1e5 }), { minLength: 1 }), (hundredths) => {
    const parts = run(`printf("%d ", roundsum([${hundredths.map((n) => `${n}e-2`)}]))`)
      .trim()
      .split(" ")
      .map(Number);
    const sum = (list) => list.reduce((total, x) => total + x, 0);
    expect(sum(parts)).toBe(Math.floor((sum(hundredths) + 50) / 100));
    parts.forEach((part, i) => expect(Math.abs(100 * part - hundredths[i])).toBeLessThan(100));
  });
  fc.assert(property, { seed: 5 });
});

test("a user's own function of the same name wins silently", () => {
  const session = start();
  expect(session.run("function y = roundto(x), y = 7; end; roundto(1)")).toBe("ans = 7\n");
  expect(session.written.stderr).toBe("");
});

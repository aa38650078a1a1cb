import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const { run } = start();
const OPTIONS = { seed: 3, numRuns: 200 };

const number = fc
  .tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -9, max: 4 }))
  .map(([digits, exponent]) => `${digits}e${exponent}`);
const row = fc.array(number, { minLength: 2, maxLength: 14 }).map((numbers) => `[${numbers.join(", ")}]`);
const fact = (name) => run(`printf("%s", num2str(info.${name}))`);

test("the facts agree with the printed text", () => {
  const setting = fc.constantFrom("format", "format long", "output_precision(3)", 'display_version("3.4")');
  const property = fc.property(row, setting, (x, change) => {
    const shown = run(`display_version("7.3"); format; ${change}; x = ${x}; info = explain(x); disp(x)`);
    const lines = shown.split("\n").filter((line) => line !== "" && !line.includes("Column"));
    const [notation, width, digits, chunk] = ["notation", "width", "digits", "chunk_columns"].map(fact);
    const perLine = lines[0].trim().split(/ +/).length;

    expect(shown.includes("Column")).toBe(chunk !== "0");
    if (chunk !== "0") expect(perLine).toBe(Number(chunk));
    expect(lines[0].length).toBe(perLine * (Number(width) + 2));
    expect(notation === "exponent").toBe(Number(fact("needed")) > Number(fact("allowed")));
    const decimals = `\\.\\d{${digits}}`;
    const form = { whole: "\\d+", fixed: `\\d+${decimals}`, exponent: `\\d${decimals}e[-+]\\d\\d` }[notation];
    for (const element of lines.join(" ").trim().split(/ +/)) expect(element).toMatch(new RegExp(`^(0|-?${form})$`));
  });
  fc.assert(property, OPTIONS);
});

test("a remedy shows every element in fixed notation, to five digits", () => {
  let remedies = 0;
  const property = fc.property(fc.oneof(row, number), (x) => {
    run(`display_version("7.3"); format; x = ${x}; info = explain(x);`);
    if (fact("remedy") === "") return;
    remedies++;
    const shown = run("eval(info.remedy)").replace(/ Column.*/g, "");
    expect(shown).not.toContain("e");
    const elements = x.replace(/[[\]]/g, "").split(", ").map(Number);
    const errors = shown
      .trim()
      .split(/\s+/)
      .map((text, i) => Math.abs(Number(text) - elements[i]) - 5.1e-4 * Math.abs(elements[i]));
    expect(errors.length).toBe(elements.length);
    expect(Math.max(...errors)).toBeLessThanOrEqual(0);
  });
  fc.assert(property, OPTIONS);
  expect(remedies).toBeGreaterThan(50);
});

test.each([
  ["explain(0.1)", "0.1000000000000000055511151231257827"],
  ["explain(single(0.1))", "neighbours  0.099999994 and 0.10000001"],
  ["explain(1 + eps)", "looks like the whole number 1, but is 2.2e-16 above it"],
  ["explain([1.00000001 2])", "1.00000001 is not whole"],
  ["explain([0 1.5])", "bare 0"],
  ["explain(1:30)", "16 at a time"],
  ["fixed_point_format(true); explain([1000.5 -1e-9])", "-0.0000 is not zero"],
  ["format bank; explain(pi)", "two decimals"],
  ["format hex; explain(int8(1))", "bytes that store each int8"],
  ["s.a = {[1 2.5]}; explain(s)", "s.a{1}:"],
  ['explain("%d and %d\\n", 1, 2, 3)', "the template is reused"],
  ['explain("%d and %d\\n", 1, 2, 3)', "Nothing is left for %d"],
  ['explain("%d", 1.5)', "does not fit %d"],
  [
    'info = explain("%d,%s", [1 65], "b"); disp([info.steps.argument, info.passes, info.cut_short])',
    "1   1   2   2   1",
  ],
  ["auto_explain(true); x = 1e10", "x = 1.0000e+10\n  # It is whole"],
])("%s", (code, part) => {
  expect(start().run(code)).toContain(part);
});

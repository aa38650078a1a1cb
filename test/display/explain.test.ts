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
    const shown = run("clear x; eval(info.remedy)");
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
  ['explain(single(0.1), "bits")', "its neighbours, are 0.099999994 and 0.10000001"],
  ["explain(1 + eps)", "It looks like 1, but it is about 2.2e-16 more"],
  ["explain([1.00000001 2])", "1.00000001 is not whole"],
  ["explain(1:10:95)", "The limit counts even though the range stops at 91"],
  ["explain([-1000.5 2])", "The largest in size, -1000.5,"],
  ["explain(10:-2.5:-5)", "The limit, -5,"],
  ["explain(1.5 - 2i)", "The imaginary part, -2,"],
  ["explain(5 > 3)", "Octave shows true as 1"],
  ["explain(1:30)", "16 columns at a time"],
  ["fixed_point_format(true); explain([1000.5 -1e-9])", "-0.0000 is not zero"],
  ["format bank; explain(pi)", "two decimals"],
  ["format hex; explain(int8(1))", "the bytes that store each number"],
  ["s.a = {[1 2.5]}; explain(s)", "s.a{1}:"],
  ["s.a.b.c = pi; explain(s)", "By itself, s.a.b.c would be shown as 3.1416"],
  ["explain([0.001 Inf])", "Octave 10 shows this differently"],
  ['explain([0.001 Inf], "versions")', "Octave 10 ignores the sizes of the elements"],
  ['explain(0.5, "versions")', "Octave 3.4 | Octave 7.3 | Octave 10 0.50000 | 0.5000 | 0.5000"],
  ['quiz("2 / 4")', "What will this print? 2 / 4 It prints: ans = 0.5000 Octave shows 0.5 with 4 decimals"],
  ['explain("%d and %d\\n", 1, 2, 3)', "the template is reused"],
  ['explain("%d and %d\\n", 1, 2, 3)', "Nothing is left for %d"],
  ['explain("%d", 1.5)', "does not fit %d"],
  ['info = explain("%d,%s", [1 65], "b"); disp([info.steps.argument, info.passes, info.cut_short])', "1 1 2 2 1"],
  ["auto_explain(true); x = 1e10", "x = 1.0000e+10 # Octave shows 10000000000 in exponent form"],
])("%s", (code, part) => {
  expect(start().run(code).replace(/\s+/g, " ")).toContain(part);
});

test("nothing is said of bits, or of a whole number, where they do not matter", () => {
  expect(start().run("explain(100.5)")).not.toMatch(/bits|neighbours/);
  expect(start().run("explain(12345.678)")).not.toMatch(/looks like|neighbours/);
});

test("a quiz waits for the answer at a terminal", () => {
  const { run, host } = start();
  const answers = ["0.5000", "0.5"];
  Object.assign(host, {
    terminal: () => ({ columns: 80, rows: 24 }),
    readKey: () => "",
    readLine: () => answers.shift(),
  });
  expect(run('quiz("2 / 4"); quiz("2 / 4")')).toMatch(/Right\. It prints[^]*Not quite\. It prints/);
});

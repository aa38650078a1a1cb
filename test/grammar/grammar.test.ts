import fs from "node:fs";
import { expect, test } from "vitest";
import { parseExpression, parseProgram } from "../../grammar/parse.js";
import { analysedParser } from "../../grammar/parsers.js";
import { printExpression } from "../../grammar/print.js";

const failure = (text, partial = false) => {
  try {
    parseProgram(text, partial);
  } catch (error) {
    return error;
  }
};

test("Chevrotain finds no ambiguity in the grammar", () => {
  expect(() => analysedParser(false, true)).not.toThrow();
  expect(() => analysedParser(true, true)).not.toThrow();
});

test.each(["if x", "for k = 1:3\n", "x = [1, 2\n", "c = {", "function f ()\n", "x = 1 + ...\n", "%{\n", "try"])(
  "%j is merely incomplete",
  (text) => expect(failure(text, true).incomplete).toBe(true),
);

test.each(["x = )", "if x, endwhile", "1 +* 2", "x = 'open\n", "end", "a(1,,2)", "[1, 2] = f ()"])(
  "%j is wrong",
  (text) => expect(failure(text, true).incomplete).toBe(false),
);

test.each(["-a ^ -b'", "!a == b | c && d", "[a -b; c - d, {1, 'it''s'}]", "@(x, ~) x(end, :).y.(z){1}", "a(1:2:n)"])(
  "%s prints as text that reads back the same",
  (text) => {
    const printed = printExpression(parseExpression(text), true);
    const shape = (source) =>
      JSON.stringify(parseExpression(source), (key, value) => (key === "line" || key === "column" ? undefined : value));
    expect(shape(printed)).toBe(shape(text));
  },
);

test("every example parses", () => {
  const scripts = fs.readdirSync("examples").filter((name) => name.endsWith(".m"));
  expect(scripts.filter((name) => failure(fs.readFileSync(`examples/${name}`, "latin1")))).toEqual([]);
});

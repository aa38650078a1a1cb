import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

const TEXTSCAN = "c = textscan (fopen ('f'), '%s %f', 'Delimiter', ',', 'CommentStyle', '#'); x = c{2};";
const TEXTREAD = "[~, x] = textread ('f', '%s %f', 'delimiter', ',');";
const IMPORTDATA = "x = importdata ('f').data;";

/** The numbers that `code` reads from a file, and its warning of a misreading. */
function reading(code: string, f: string) {
  const { run, written } = start({ f });
  const numbers = run(`${code} disp (mat2str (x))`).trim();
  return { numbers, warning: /.*misread.*/.exec(written.stderr)?.[0] };
}

describe("what Octave misreads in silence gives its result and a warning", () => {
  test.each([
    [
      "a word among numbers",
      TEXTREAD,
      "a,1\nb,(2)\nc,3\n",
      "[1;NaN;3]",
      "row 2 and those after it may be misread, as in Octave: '(2)' is not a number",
    ],
    ["a unit after a number", TEXTSCAN, "a,1\nb,2kg\n", "[1;2;NaN]", "its last number is followed by 'kg'"],
    ["a blank line", TEXTSCAN, "a,1\n\n", "[1;NaN]", "a blank line"],
    ["a gap in the first cell", IMPORTDATA, "n/a,2,3\n4,5,6\n", "[2 3;5 6]", "'n/a' is not a number"],
  ])("%s", (_, code, file, numbers, warning) => {
    expect(reading(code, file)).toEqual({ numbers, warning: expect.stringContaining(warning) });
  });
});

describe("an ordinary file gives no warning", () => {
  test.each([
    ["an empty field", TEXTREAD, "a,1\nb,\nc,3\n", "[1;NaN;3]"],
    ["a comment after a number", TEXTSCAN, "a,1# first\nb,2 \n", "[1;2]"],
    ["names of rows", IMPORTDATA, "a,2,3\n4,5,6\nc,7,8\n", "[2 3;5 6;7 8]"],
  ])("%s", (_, code, file, numbers) => {
    expect(reading(code, file)).toEqual({ numbers, warning: undefined });
  });
});

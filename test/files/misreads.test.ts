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
      "line 2 and those after it may be misread: '(2)' is not a number",
    ],
    ["a unit after a number", TEXTSCAN, "a,1\nb,2kg\n", "[1;2;NaN]", "its last number is followed by 'kg'"],
    [
      "a spreadsheet's error",
      "x = load ('f');",
      "1,2\n#DIV/0!,4\n5,6\n",
      "[1 2;5 6]",
      "line 2 has '#DIV/0!', which starts a comment",
    ],
    ["a percentage", "x = load ('f');", "1,12%,3\n", "[1 12]", "line 1 has '%', which starts a comment"],
    ["an empty tab cell", "x = dlmread ('f');", "1\t2\t3\n4\t\t6\n", "[1 2 3;4 6 0]", "line 2 has an empty cell"],
    ["a row of commas", IMPORTDATA, "a,b\n1,2\n,\n3,4\n", "[1 2;NA NA;3 4]", "line 3 has only separators"],
    ["quoted numbers", "x = size (importdata ('f'));", '"1","2"\n', "[1 1]", "its numbers are in quotes"],
    ["a time", IMPORTDATA, "t,a\n12:00:01,2\n", "[12 0 1]", "it holds a date or a time"],
    ["decimal commas beside semicolons", IMPORTDATA, "a;b\n1;2,5\n3;4,25\n", "[5;25]", "decimal commas"],
    [
      "a minus after a number",
      "x = textscan (fopen ('f'), '%f %f'){1};",
      "1 2-\n3 4\n",
      "[1;NaN;4]",
      "the minus after '2'",
    ],
    [
      "an empty last cell",
      "x = textscan (fopen ('f'), '%f %f'){2};",
      "1\t\n3\t4\n5\t6\n",
      "[3;5;NaN]",
      "line 1 ends in an empty cell",
    ],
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
    ["a dash for a missing value", TEXTSCAN, "a,-\nb,2\n", "[NaN;2]"],
    ["dates", IMPORTDATA, "date,level\n2021-03-04,2.5\n2021-03-05,3\n", "[2.5;3]"],
    ["a title with numbers", IMPORTDATA, "Run 3 of 4\n1 2\n", "[1 2]"],
    ["tabs that align", "x = dlmread ('f');", "1\t\t2\n123456789\t3\n", "[1 2;123456789 3]"],
    ["a capital imaginary unit", "x = dlmread ('f');", "1e3I,2\n", "[0+1000i 2+0i]"],
    ["names of rows", IMPORTDATA, "a,2,3\n4,5,6\nc,7,8\n", "[2 3;5 6;7 8]"],
  ])("%s", (_, code, file, numbers) => {
    expect(reading(code, file)).toEqual({ numbers, warning: undefined });
  });
});

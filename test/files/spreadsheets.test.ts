import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

function reading(f, options = "") {
  const { run, written } = start({ f });
  return { numbers: run(`disp(mat2str(readmatrix('f'${options})))`).trim(), warning: written.stderr.split("\n")[0] };
}

describe("readmatrix", () => {
  test("gives the same numbers for every ordinary way to write a table", () => {
    const number = fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 100);
    const style = fc.record({
      table: fc
        .integer({ min: 2, max: 4 })
        .chain((width) =>
          fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 2, maxLength: 6 }),
        ),
      delimiter: fc.constantFrom(",", ", ", ";", "\t", " ", "   ", "|"),
      mark: fc.constantFrom(".", ","),
      title: fc.constantFrom(
        [],
        ["Run 3 of 4"],
        ["Measured 2021-03-04, room 12"],
        ["# a comment", ""],
        ["Results", "Operator: Ann"],
      ),
      footer: fc.constantFrom([], ["End of data"]),
      lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
      encoding: fc.constantFrom("utf8", "utf16le"),
      ...Object.fromEntries(
        ["quotes", "header", "units", "emptyRows", "trailing", "bom"].map((name) => [name, fc.boolean()]),
      ),
    });
    const { run, host, written } = start();
    const property = fc.property(style, ({ table, delimiter, mark, title, footer, lineEnd, encoding, ...has }) => {
      const quotes = has.quotes || delimiter.includes(mark);
      const line = (fields) =>
        fields.map((field) => (quotes && field ? `"${field}"` : field)).join(delimiter) +
        (has.trailing ? delimiter : "");
      const across = (words) => line(table[0].map((_, i) => words[i]));
      const empty = has.emptyRows ? [across(["", "", "", ""])] : [];
      const lines = [
        ...title,
        ...empty,
        ...(has.header ? [across(["time", "größe", "T1", "p"])] : []),
        ...(has.header && has.units ? [across(["[s]", "1", "°C", "-"])] : []),
        ...table.flatMap((row) => [line(row.map((x) => x.toFixed(2).replace(".", mark))), ...empty]),
        ...footer,
      ];
      host.files.replaceFile("/home/f", Buffer.from((has.bom ? "\ufeff" : "") + lines.join(lineEnd), encoding));
      written.stderr = "";
      const expected = `[${table.map((row) => row.join(" ")).join(";")}]\n`;
      expect(run("disp(mat2str(readmatrix('f')))"), lines.join("\n")).toBe(expected);
      expect(written.stderr).toBe("");
    });
    fc.assert(property, { seed: 16, numRuns: 300 });
  });

  test.each([
    ["gaps", "1,,3\n-,#DIV/0!,N/A\n7,8\n", "[1 NaN 3;NaN NaN NaN;7 8 NaN]"],
    ["empty tab cells", "1\t\t3\n\t5\t6\n", "[1 NaN 3;NaN 5 6]"],
    ["time stamps", "t,v\n2021-03-04 12:00:00,2.5\n2021-03-04 12:00:01,3\n", "[NaN 2.5;NaN 3]"],
    ["labels with commas", 'name,v\n"Smith, J",2\n"two\nlines",3\n', "[NaN 2;NaN 3]"],
    ["settings above the header", "Samples,2\nRate,50\nx,y,z\n1,2,3\n4,5,6\n", "[1 2 3;4 5 6]"],
    ["thousands", '"1,234.5","2,000"\n', "[1234.5 2000]"],
    ["thousands with decimal commas", "1.234,5;2 000\n3;4\n", "[1234.5 2000;3 4]"],
    ["Excel's first line", "sep=;\n1;2\n", "[1 2]"],
    ["two columns of integers", "1,5\n2,7\n", "[1 5;2 7]"],
    ["comments", "% x y\n1 2 % first\n# 0 0\n3 4%last\n", "[1 2;3 4]"],
    ["dashes for units", "a,b\n-,-\n1,2\n", "[1 2]"],
    ["dates without a value", "day,v\n2024-01-15,\n2024-01-16,2\n2024-01-17,\n", "[NaN NaN;NaN 2;NaN NaN]"],
    ["names without a value", "name,v\nAnn,\nBob,2\nEve Li,\n\nSource: us,\n", "[NaN NaN;NaN 2;NaN NaN]"],
    ["a title above names", "Marks\nAnn,1\nBob,2\nEnd\n", "[NaN 1;NaN 2]"],
    ["one column", "level\n1.5\n2\n", "[1.5;2]"],
    ["other spellings", "1.0D+03 −2 Inf 1+2i\n", "[1000+0i -2+0i Inf+0i 1+2i]"],
  ])("%s", (_, file, numbers) => expect(reading(file)).toEqual({ numbers, warning: "" }));

  test.each([
    ["level\n1,5\n2,25\n", "DecimalSeparator", ", 'DecimalSeparator', ','", "[1.5;2.25]"],
    ["1,234\t5\n", "DecimalSeparator", ", 'DecimalSeparator', '.'", "[1234 5]"],
    ["1,05\n2,10\n", "Delimiter", ", 'Delimiter', ','", "[1 5;2 10]"],
  ])("%j is ambiguous", (file, named, options, numbers) => {
    expect(() => reading(file)).toThrow(named);
    expect(reading(file, options).numbers).toBe(numbers);
  });

  test("warns of what it reads as NaN", () => {
    expect(reading("1,12%\n2,15%\n").warning).toContain("line 1 has '12%'");
    expect(reading("1,12%\n2,$15\n", ", 'TrimNonNumeric', true")).toEqual({ numbers: "[1 12;2 15]", warning: "" });
    expect(reading("Ann,1\nBob,2\nTotal,3\n").warning).toContain("line 3 starts with 'Total'");
    expect(reading("day,v\n2024-01-15,ca. 1\n2024-01-16,2\n2024-01-17,3\n").warning).toContain("line 2 has 'ca. 1'");
    expect(reading("1 2 3\n4 6\n7 8 9\n").warning).toContain("line 2 has fewer fields");
  });

  test("takes a range", () => {
    expect(reading("a,b,c\n1,2,3\n4,5,6\n7,8,9\n", ", 'Range', 'B2:C3'").numbers).toBe("[2 3;5 6]");
  });
});

describe("what is written comes back", () => {
  test("a matrix, to the last bit", () => {
    const code =
      "A = [pi 0.1 -1e-300; NaN Inf 2^53]; writematrix(A, 'f.csv'); writematrix(A, 'f.csv', 'WriteMode', 'append');";
    expect(start().run(`${code} disp(isequaln(readmatrix('f.csv'), [A; A]))`)).toBe("1\n");
  });

  test("a cell array, whose text is no formula", () => {
    const { run } = start();
    run(`C = {'=1+1', 'a, "b"', -2; '@x', [], "'-y"}; writecell(C, 'f.csv')`);
    expect(run("printf('%s', fileread('f.csv'))")).toBe(`'=1+1,"a, ""b""",-2\n'@x,,''-y\n`);
    expect(run("disp(isequal(readcell('f.csv'), C))")).toBe("1\n");
  });
});

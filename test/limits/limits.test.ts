import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { MAX_SOURCE_NESTING } from "../../grammar/syntax-error.js";
import { createSession } from "../../src/node/index.js";
import { LIMITS } from "../../src/values/index.js";
import { COMMAND, octavo, scratch } from "../support/command.js";
import { run, start } from "../support/octavo.js";

const OUT_OF_MEMORY = "out of memory or dimension too large for Octave's index type";

/** What a script that catches the error sees. Its other variables must have survived. */
function caught(code, files = {}) {
  const printed = start(files).run(
    `kept = 7; try, ${code}; catch err, printf ("%d [%s] %s", kept, err.identifier, err.message); end`,
  );
  expect(printed).toMatch(/^7 \[(?!octavo:internal)/);
  return printed.slice(2);
}

test("docs/limits.md names every limit", () => {
  const page = fs.readFileSync("docs/limits.md", "utf8");
  expect([...Object.keys(LIMITS), "MAX_SOURCE_NESTING"].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

describe("size", () => {
  test.each([
    ...[
      "zeros (1e6)",
      "rand (1e6)",
      "eye (1e6)",
      "repmat (1, 1e6, 1e6)",
      "cell (1e4)",
      "linspace (0, 1, 1e12)",
      "magic (1e6)",
    ],
    ...[
      "x(1e12) = 1",
      "c = {}; c{1e10} = 1",
      "s(1e10).a = 1",
      "(1:1e6)' + (1:1e6)",
      "x = 1:1e12; x + 1",
      "kron (ones (1e3), ones (1e3))",
    ],
    ...[
      "sprintf ('%2000000000d', 1)",
      "sprintf ('%.2000000000f', 1)",
      "blanks (1e12)",
      "s = 'a'; while true, s = [s, s]; end",
    ],
    ...["zeros (ones (1, 1e6))", "perms (1:15)", "strcmp ({''}, char (zeros (2^31 - 1, 0)))"],
  ])("%s", (code) => expect(caught(code)).toBe(`[Octave:bad-alloc] ${OUT_OF_MEMORY}`));

  // A small heap keeps these quick.
  test.each([
    "c = {}; while true, c{end+1} = {sprintf('%200d', 1)}; end",
    "m = containers.Map ('KeyType', 'double', 'ValueType', 'any'); k = 0; while true, m(++k) = {k}; end",
    "c = num2cell (1i * ones (1500));",
    "c = num2cell (rand (4, 3e6));",
    "c = num2cell (rand (4, 3e6), 1);",
    "m = containers.Map (1:4e6, rand (1, 4e6));",
  ])("a heap that fills through %s", (code) => {
    const script = `try, ${code}, catch err, disp (err.identifier), end; clear; disp (numel (num2cell (1i * (1:1e5))))`;
    const result = octavo(["--eval", script], { nodeFlags: ["--max-old-space-size=256"] });
    expect(result).toEqual({ stdout: "Octave:bad-alloc\n100000\n", stderr: "", status: 0 });
  });

  test.skipIf(process.platform !== "linux")(
    "under a cap of 4 GB, arrays are refused and the kernels are done without",
    () => {
      const code = "A = ones (100); disp (sum ((A * A)(:) + sin (0 * A(:)) .* 2)); x = zeros (1, 1e9);";
      const line = `ulimit -v 4000000; exec "${process.execPath}" "${COMMAND}" --eval "${code}"`;
      const { stdout, stderr, status } = spawnSync("sh", ["-c", line], { ...scratch(), encoding: "utf8" });
      expect({ stdout, stderr, status }).toEqual({
        stdout: "1000000\n",
        stderr: `error: ${OUT_OF_MEMORY}\n`,
        status: 1,
      });
    },
  );
});

describe("recursion", () => {
  test.each([
    "function f (), f (); end; f",
    "function f (), eval ('f ()'); end; f",
    "function r = f (x), r = cellfun (@f, {1}); end; f (1)",
    "f = @(g) g (g); f (f)",
    "function r = f (), for k = 1, if 1, try, r = arrayfun (@(x) 1 + [feval(@() eval ('f ()'))], 1); catch e, rethrow (e); end, end, end, end; f",
    "again",
  ])("the command reaches max_recursion_depth through %s", (code) => {
    const { stderr, status } = octavo(["--eval", code], { files: { "again.m": "again" } });
    expect([stderr.split("\n")[0], status]).toEqual(["error: max_recursion_depth exceeded", 1]);
  });

  test("the user can raise it", () => {
    const code =
      "function r = f (n), r = 0; if n, r = 1 + f (n - 1); end, end; max_recursion_depth (20000); disp (f (15000))";
    expect(octavo(["--eval", code]).stdout).toBe("15000\n");
  });
});

describe("nesting", () => {
  test.each([
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
    ["if 1,", ",end"],
    ["@()", ""],
  ])("of %s in source", (open, close) => {
    const code = `eval ([repmat('${open}', 1, 1e5), '1', repmat('${close}', 1, 1e5)])`;
    expect(caught(code)).toContain(`nested more than ${MAX_SOURCE_NESTING} deep`);
  });

  test("of signs and subscripts in source", () => {
    expect(caught("eval ([repmat('!', 1, 1e5), '1'])")).toContain("nested too deeply");
    expect(caught("eval (['x', repmat('.a', 1, 1e5), ' = 1;'])")).toContain("longer than");
  });

  test("a sum of many terms is no nesting", () => {
    expect(run("disp (eval ([repmat('2 - 1 + ', 1, 10000), '0']))")).toBe("10000\n");
  });

  test.each([
    "text = evalc ('c')",
    "isequal (c, c)",
    "save data c",
    "save -v7 data c",
    "save -binary data c",
    "jsonencode (c)",
    "whos",
  ])("of a cell, in %s", (code) => expect(caught(`c = {}; for k = 1:1e5, c = {c}; end; ${code}`)).toContain("nested"));

  test("of a cell in a file", () => {
    const level = "# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n";
    expect(caught("load data", { data: `# name: c\n${level.repeat(1e5)}` })).toContain("nested");
  });
});

test("a regular expression that backtracks without end obeys the time limit", () => {
  const session = createSession({ timeLimit: 100 });
  expect(() => session.run("regexp (repmat ('a', 1, 60), '(a*)*c')")).toThrow("time limit");
  expect(session.call("regexp", `${"a".repeat(60)}c`, "(a*)*c")).toBe(1);
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary name", (name) => {
  const code = `${name} = 1; s.${name} = 2; m = containers.Map (); absent = isKey (m, "${name}") || isfield (struct (), "${name}");
    m("${name}") = 3; j = jsondecode ('{"${name}": 4}'); save data ${name} s; f = load ("data");
    r = regexp ("5", '(?<${name}>\\d)', "names");
    disp ([absent, f.${name}, f.s.${name}, m("${name}"), j.${name}, str2double(r.${name})])`;
  expect(run(code)).toBe("   0   1   2   3   4   5\n");
});

test("joining text obeys the array limit", () => {
  expect(() => createSession({ arrayLimit: 1000 }).run("s = 'ab'; for k = 1:12, s = [s s]; end")).toThrow(
    "out of memory",
  );
});

test.each([
  "filter (ones (1, 1e5), 1, x(1:2000))",
  "sort (x)",
  "sort (reshape (x, 100, []))",
  "unique (x)",
  "median (x)",
  "sortrows (x(:))",
  "fft (x)",
  "sprintf ('%g', x)",
  "polyval (x(1:99), x)",
])("%s can be interrupted", (code) => {
  const { run, host } = start();
  run("x = rand (1, 6e5);");
  let polls = 0;
  host.takeInterrupt = () => ++polls === 4;
  expect(() => run(`${code};`)).toThrow("interrupted");
});

test("a loop that displays large arrays polls in each pass", () => {
  const { run, host } = start();
  let polls = 0;
  host.takeInterrupt = () => ++polls < 0;
  run("x = rand (50); for k = 1:10, x, end");
  expect(polls).toBeGreaterThanOrEqual(9);
});

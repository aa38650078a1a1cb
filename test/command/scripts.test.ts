import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, converse, octavo, scratch } from "../support/command.js";

const ok = (stdout) => ({ stdout, stderr: "", status: 0 });

describe("ways to run code", () => {
  test("a script with arguments, a #! line and a name that is no identifier", () => {
    const files = { "2nd try.m": "#!/usr/bin/env octavo\nprintf ('%s|', argv (){:}, program_name ())" };
    expect(octavo(["-q", "-f", "-H", "--no-gui", "2nd try.m", "a", "--b"], { files })).toEqual(ok("a|--b|2nd try.m|"));
  });

  test("--eval, --path and exit", () => {
    const files = { "lib/triple.m": "function y = triple (x)\n y = 3 * x;\nend" };
    const result = octavo(["--path", "lib", "--eval", "x = triple (2), exit (x), disp (0)"], { files });
    expect(result).toEqual({ ...ok("x = 6\n"), status: 6 });
  });

  test("a script on standard input, which can also read from it", () => {
    const input = "for k = 1:2\n k\nend\nn = input ('? ');\n21\ndisp (2 * n)\n";
    expect(octavo([], { input })).toEqual(ok("k = 1\nk = 2\n? 42\n"));
  });

  test("a function file is called", () => {
    const files = { "main.m": "function main ()\n disp (helper ())\nfunction y = helper ()\n y = 5;\n" };
    expect(octavo(["main.m"], { files })).toEqual(ok("5\n"));
  });

  test("off the path, a file that starts with a function and goes on with statements is a script", () => {
    const files = { "work/main.m": "function show (x)\n disp (x)\nend\nshow (3)\n" };
    expect(octavo(["work/main.m"], { files })).toEqual(ok("3\n"));
  });

  test("~/.octaverc is read unless --norc is given", () => {
    const files = { ".octaverc": "format long" };
    expect(octavo(["--eval", "pi"], { files })).toEqual(ok("ans = 3.141592653589793\n"));
    expect(octavo(["--norc", "--eval", "pi"], { files })).toEqual(ok("ans = 3.1416\n"));
  });

  test("--persist and -i give a prompt that outlives errors", () => {
    const { stdout, stderr, status } = octavo(["-q", "--persist", "--eval", "x = 4;"], { input: "nope\n1 +* 2\nx\n" });
    expect([stdout.includes("x = 4\n"), status]).toEqual([true, 0]);
    expect(stderr).toMatch(/'nope' undefined[^]*parse error/);
    expect(octavo(["-qi"], { input: "if 1\n2\nend\n" }).stdout).toBe("octave:1> > > ans = 2\noctave:2> \n");
  });

  test("--display, --explain and --traditional", () => {
    expect(octavo(["--display=3.4", "--eval", "x = pi"])).toEqual(ok("x =  3.1416\n"));
    expect(octavo(["--explain", "--eval", "x = 0.1"]).stdout).toContain("0.1000000000000000055511151231257827");
    expect(octavo(["--traditional", "--eval", "disp (round (2.675, 2))"])).toEqual(ok("2.6800\n"));
  });

  test("--version is the package's, and an unknown option is refused", () => {
    const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
    expect(octavo(["--version"]).stdout).toContain(`octavo ${version} `);
    expect(octavo(["--help"]).stdout).toContain("--eval CODE");
    expect(octavo(["--nonsense"])).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("--nonsense"),
      status: 1,
    });
  });
});

const SOURCE = "% café\r\nx = 'é';\r\ndisp (x)";
test.each([
  ["CRLF without a final newline", Buffer.from(SOURCE)],
  ["a byte-order mark", Buffer.from(`\ufeff${SOURCE}`)],
  ["UTF-16", Buffer.from(`\ufeff${SOURCE}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${SOURCE}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(SOURCE, "latin1")],
])("source saved with %s", (_, bytes) => {
  expect(octavo(["a.m"], { files: { "a.m": bytes } })).toEqual(ok("é\n"));
});

describe("failures", () => {
  test("a syntax error names the place and what was expected", () => {
    const { stdout, stderr, status } = octavo(["a.m"], { files: { "a.m": "disp (1)\nx = [1 2) + 3\n" } });
    expect([stdout, status]).toEqual(["", 1]);
    expect(stderr).toMatch(/line 2 of file .*a\.m[^]*line 2, column 9/);
    expect(stderr).toContain(">>> x = [1 2) + 3\n            ^");
    expect(stderr).toMatch(/expected .*but found '\)'/);
  });

  test("a run-time error comes with its stack, after the earlier output", () => {
    const files = { "a.m": "disp (1)\ninner (2)\ndisp (3)", "inner.m": "function inner (x)\n  x(3)\nend" };
    expect(octavo(["a.m"], { files })).toEqual({
      stdout: "1\n",
      stderr: expect.stringMatching(
        /^error: x\(3\): out of bound 1.*\nerror: called from\n +inner at line 2 column 3\n +a at line 2 column 1\n$/,
      ),
      status: 1,
    });
  });

  test("a misspelt name gets a hint, and a missing file an error", () => {
    expect(octavo(["--eval", "lenght (1)"]).stderr).toContain("did you mean 'length'?");
    expect(octavo(["absent.m"])).toMatchObject({ stderr: expect.stringContaining("absent.m"), status: 1 });
  });

  test("nothing hangs when standard input has ended", () => {
    const result = octavo(["--eval", "pause; disp (1); x = input ('? ')"]);
    expect(result).toMatchObject({ stdout: "1\n? ", stderr: expect.stringContaining("input"), status: 1 });
  });
});

test("menu, yes_or_no and keyboard read from a pipe", () => {
  const code = "x = 1; a = menu ('t', 'p', 'q'); b = yes_or_no ('ok? '); keyboard; printf ('[%d %d %d]', a, b, x)";
  expect(octavo(["--eval", code], { input: "2\nyes\nx = 7;\nreturn\n" }).stdout).toContain("[2 1 7]");
});

describe.skipIf(process.platform === "win32")("signals and pipes", () => {
  test("a closed pipe ends the run quietly", () => {
    const line = `"${process.execPath}" "${COMMAND}" --eval "while true, disp (1), end" | head -1`;
    const { stdout, stderr } = spawnSync("sh", ["-c", line], { ...scratch(), encoding: "utf8", timeout: 30_000 });
    expect([stdout, stderr]).toEqual(["1\n", ""]);
  });

  test("Ctrl-C in a script runs the clean-up", async () => {
    const code =
      "unwind_protect, disp ('on'); fflush (stdout); while true, end; unwind_protect_cleanup, disp ('off'); end";
    const run = converse(process.execPath, [COMMAND, "--eval", code], scratch());
    await run.sees("on\n");
    run.child.kill("SIGINT");
    await run.sees("off\n");
    expect(await run.ended).toBe(130);
  });
});

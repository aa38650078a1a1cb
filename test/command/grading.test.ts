import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, converse, octavo, scratch } from "../support/command.js";
import { start } from "../support/octavo.js";

const inPlace = (place, ...args) => spawnSync(process.execPath, [COMMAND, ...args], { ...place, encoding: "utf8" });
const isPosix = process.platform !== "win32";

describe("--time-limit", () => {
  test.each([
    "while true, try, while true, end, end, end",
    "unwind_protect, while true, end, unwind_protect_cleanup, while true, end, end",
    "function f (), while true, end, end; atexit ('f');",
    "pause (100)",
    ...(isPosix ? ["system ('exec sleep 100'); pause (1)"] : []),
  ])("ends %s", (code) => {
    const { stderr, status } = octavo(["--time-limit", "0.7", "--eval", code]);
    expect([stderr, status]).toEqual(["octavo: the time limit of 0.7 s was exceeded\n", 124]);
  });

  test("ends a wait for input", async () => {
    const { ended } = converse(process.execPath, [COMMAND, "--time-limit=0.7", "--eval", "input ('')"], scratch());
    expect(await ended).toBe(124);
  });

  test("leaves a quick script alone, and refuses a limit that is no number", () => {
    expect(octavo(["--time-limit", "40", "--eval", "disp (1); exit (3)"])).toEqual({
      stdout: "1\n",
      stderr: "",
      status: 3,
    });
    expect(octavo(["--time-limit", "soon", "--eval", "1"]).stderr).toContain("needs a positive number");
  });
});

describe("the memory limit", () => {
  const limited = (code) => {
    const { interpreter, run } = start();
    interpreter.limitMemory(20 * 2 ** 20);
    return run(code);
  };

  test.each([
    "x = zeros (3000);",
    "try, x = rand (3000); end",
    "c = {}; while true, c{end + 1} = rand (100); end",
    "s = []; while true, s = struct ('next', s, 'x', [1 2 3]); end",
    "t = 'x'; while true, t = [t t]; end",
    "function f (), x = rand (500); f (); end; f ()",
    "m = containers.Map ('KeyType', 'double', 'ValueType', 'any'); for k = 1:1e9, m(k) = rand (50); end",
    "for k = 1:1e9, c{k} = speye (1e4) * k; end",
    "c = cell (2e6, 1);",
  ])("stops %s", (code) => expect(() => limited(code)).toThrow("memory limit exceeded"));

  test("counts neither garbage nor copies", () => {
    const code = "for k = 1:30, x = rand (800); end; c = repmat ({x}, 1, 50); y = x(:); r = 1:1e9; disp ok";
    expect(limited(code)).toBe("ok\n");
  });

  test("ends the command with its own status, after the output so far", () => {
    expect(octavo(["--memory-limit", "50", "--eval", "disp (1); x = ones (5000);"])).toEqual({
      stdout: "1\n",
      stderr: "octavo: the memory limit of 50 MB was exceeded\n",
      status: 125,
    });
  });
});

describe("--sandbox", () => {
  const FILES = { "work/data.txt": "1 2", "work/sub/old.txt": "old", "lib/g.m": "disp lib", "secret.txt": "7" };
  function sandboxed(code) {
    const place = scratch({ ...FILES, "work/s.m": `cd work; ${code}`, ".octaverc": "disp rc" });
    if (isPosix) {
      fs.symlinkSync("../secret.txt", `${place.cwd}/work/link.txt`);
      fs.symlinkSync("..", `${place.cwd}/work/up`);
    }
    const before = fs.readdirSync(`${place.cwd}/work/sub`);
    const result = inPlace(place, "--sandbox", "--path", "lib", "work/s.m");
    expect(fs.readdirSync(`${place.cwd}/work/sub`)).toEqual(before);
    for (const [name, text] of Object.entries(FILES))
      expect(fs.readFileSync(`${place.cwd}/${name}`, "utf8")).toBe(text);
    return result;
  }

  test("reads the script's folder and the path, and nothing else", () => {
    const { stdout } = sandboxed(`disp (load ('data.txt')); g; disp (numel (getenv ('PATH')));
      for name = {'../secret.txt', 'link.txt', 'up/secret.txt', 'up/../secret.txt'}, disp (fopen (name{1})); end
      printf ('%s ', readdir ('..'){3:end}, readdir ('.'){3:end})`);
    expect(stdout).toBe("   1   2\nlib\n0\n-1\n-1\n-1\n-1\nlib work data.txt s.m sub ");
  });

  test("writes, appends, renames and removes in memory", () => {
    const { stdout, stderr } = sandboxed(`x = 5; save sub/x.mat x; disp (load ('sub/x.mat').x);
      f = fopen ('sub/old.txt', 'a'); fputs (f, 'er'); fclose (f); rename ('sub', 'moved'); disp (fileread ('moved/old.txt'));
      delete data.txt; disp ([exist('data.txt'), exist('sub')]); mkdir sub; disp (numel (readdir ('sub')));
      dlmwrite ('../secret.txt', 8); disp (load ('../secret.txt'))`);
    expect(stdout + stderr).toBe("5\nolder\n   0   0\n2\n8\n");
  });

  test("refuses the shell with its own status", () => {
    const { stderr, status } = sandboxed("system ('echo hello')");
    expect([stderr.split("\n")[0], status]).toEqual(["error: the sandbox does not allow shell commands", 126]);
  });
});

test("--check reports each bad file and runs none", () => {
  const files = { "a.m": "disp (1)", "b.m": "x = (1;", "c.m": "function c ()\nfor k = 1:2\n  k" };
  expect(octavo(["--check", "a.m"], { files })).toEqual({ stdout: "", stderr: "", status: 0 });
  const { stdout, stderr, status } = octavo(["--check", "b.m", "a.m", "c.m", "d.m"], { files });
  expect([stdout, status]).toEqual(["", 1]);
  expect(stderr).toMatch(/b\.m[^]*c\.m[^]*close the 'for' of line 2[^]*could not open file .*d\.m/);
  expect(stderr).not.toContain("endfunction");
});

test.skipIf(!isPosix)("the manual's recipe grades a folder of submissions", () => {
  const manual = fs.readFileSync(new URL("../../docs/command-line.md", import.meta.url), "utf8");
  const [, checks, recipe] = /## Grading[^]*?```matlab\n([^]*?)```\s+```sh\n([^]*?)```/.exec(manual);
  const area = (body) => `function a = area (r)\n${body}\nend`;
  const place = scratch({
    "checks/area_checks.m": checks,
    "submissions/ada/area.m": area("assert (r >= 0); a = pi * r ^ 2;"),
    "submissions/bob/area.m": area("a = pi * r ^ 2;"),
    "submissions/cy/area.m": area("a = ones (2e4);"),
    "submissions/di/area.m": area("a = (;"),
  });
  const script = `octavo () { "${process.execPath}" "${COMMAND}" "$@"; }\n${recipe}`;
  const { stdout } = spawnSync("sh", ["-c", script], { ...place, encoding: "utf8" });
  expect(stdout).toMatch(/^2 of 2\n.*ada.* 0\n[^]*1 of 2\n.*bob.* 0\n.*cy.* 125\n$/);
});

test("./.octaverc runs after ~/.octaverc, and not twice", () => {
  const place = scratch({ ".octaverc": "disp home", "here/.octaverc": "disp here" });
  const here = { ...place, cwd: `${place.cwd}/here` };
  expect(inPlace(place, "--eval", "1;").stdout).toBe("home\n");
  expect(inPlace(here, "--eval", "1;").stdout).toBe("home\nhere\n");
  expect(inPlace(here, "-f", "--eval", "1;").stdout).toBe("");
});

test("an error says when a variable hides a function", () => {
  const { stderr } = octavo(["--eval", "sum = 0; x = [1 2]; sum (x)"]);
  expect(stderr).toContain("(note: variable 'sum' shadows function)\nhint: the variable 'sum' hides the function");
});

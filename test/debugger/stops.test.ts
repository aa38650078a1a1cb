import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

/** An interpreter whose user types these lines, and the lines at which it has stopped. */
function debugging(files, typed) {
  const session = start(files);
  session.interpreter.interactive = true;
  session.host.readLine = () => typed.shift() ?? null;
  const stops = () => Array.from(session.written.stderr.matchAll(/^stopped in \S+ at line (\d+)/gm), ([, n]) => +n);
  return { ...session, stops };
}

const SUM = "function s = f (n, at)\ns = 0;\nfor k = 1:n\n  if k == at, dbstop f 5; end\n  s += 1;\nend";

test("a variable that is changed at a breakpoint takes effect in a loop that was compiled", () => {
  const { run, stops } = debugging({ "f.m": SUM }, ["s = -s;", "dbclear all", "dbcont"]);
  expect(run("f (5000, 0); disp (f (10000, 8001))")).toBe("-6000\n");
  expect(stops()).toEqual([5]);
});

test("a breakpoint holds in a function that was compiled before it was set", () => {
  const { run } = debugging({ "f.m": SUM }, ["s = 100;", "dbcont"]);
  expect(run("f (5000, 0); dbstop in f at 5 if k == 3000; disp (f (3001, 0))")).toBe("102\n");
});

test("an array that is changed at a stop is not changed in the caller", () => {
  const { run } = debugging({ "f.m": "function f (x)\ndisp (x)" }, ["x(1) = 9;", "dbup", "a(2) = 7;", "dbcont"]);
  expect(run("dbstop f; a = [1 2]; f (a); disp (a)")).toBe("at top level\n   9   2\n   1   7\n");
});

test("nothing follows the statements without breakpoints, nor for dbstop if error", () => {
  const { run, interpreter } = debugging({ "f.m": SUM }, ["dbstep", "dbclear f", "dbcont"]);
  run("dbstop if error; dbstop f; f (2, 0); profile on; profile off");
  expect(interpreter.machine.hook).toBe(null);
});

test("the condition of a loop is a stop each time, on its own line", () => {
  const files = { "f.m": "n = 0;\nwhile n < 1\n  n++;\nend\ndo\n  n++;\nuntil n\nn;" };
  const { run, stops } = debugging(files, Array(6).fill("dbstep"));
  run("dbstop f; f");
  expect(stops()).toEqual([1, 2, 3, 2, 6, 7, 8]);
});

test("breakpoints outlive clear, and lapse when the file changes", () => {
  const { run, stops } = debugging({ "f.m": "x = 1;\nx = 2;\n" }, []);
  run("dbstop f 2; clear all; f; fid = fopen ('f.m', 'w'); fputs (fid, \"x = 3;\\nx = 4;\"); fclose (fid); f");
  expect(stops()).toEqual([2]);
});

test("a breakpoint can be in a method, in a function of a script, and in a typed function", () => {
  const files = {
    "C.m": "classdef C\nmethods\nfunction m (o)\n  1;\nend\nend\nend",
    "s.m": "1;\nfunction inner ()\n  2;\nend\ninner ();",
  };
  const { run, stops } = debugging(files, []);
  run("function typed ()\n3;\nend\ndbstop in C at m; dbstop s 3; dbstop typed; m (C ()); s; typed");
  expect(stops()).toEqual([4, 3, 2]);
});

test("dbstop if error stops before the clean-up, and the error is shown once", () => {
  const files = { "f.m": "x = 1;\nunwind_protect\n  error ('no');\nunwind_protect_cleanup\n  x = 2;\nend" };
  const { run, written, interpreter } = debugging(files, ["x", "dbcont"]);
  expect(() => run("dbstop if error; f")).toThrow("no");
  interpreter.report(interpreter.lastError);
  expect(written.stdout).toBe("x = 1\n");
  expect(written.stderr.match(/error: no/g)).toHaveLength(1);
});

test("under dbstop if interrupt, Ctrl-C opens the prompt within the loop", () => {
  const { run, host } = debugging({ "f.m": "done = false;\nwhile ! done\nend\ndisp out" }, ["done = true;", "dbcont"]);
  const presses = [true];
  host.takeInterrupt = () => presses.shift() ?? false;
  expect(run("dbstop if interrupt; f")).toBe("out\n");
});

test("dbquit all leaves every prompt", () => {
  const { run } = debugging({ "f.m": "1;\ndisp on" }, ["f", "dbquit all", "disp still"]);
  expect(() => run("dbstop f; f")).toThrow("interrupted");
  expect(run("disp (isdebugmode)")).toBe("0\n");
});

test.each([
  ["dbstop nope", "unable to find function 'nope'"],
  ["dbstop if foo", "dbstop: invalid condition foo"],
  ["dbstop f at 2 if x=1", "condition cannot be an assignment"],
  ["dbstop 3", "no function specified"],
  ["dbstep", "can only be called in debug mode"],
  ["dbtype f 3:1", "start line must be less than end line"],
  ["profile on; profile clear", "can't reset active profiler"],
  ["profshow (struct ())", "DATA must be a result"],
])("%s is refused", (code, message) => {
  expect(() => start({ "f.m": SUM }).run(code)).toThrow(message);
});

test("the profiler counts a compiled function, and its times add up", () => {
  const { run } = start({ "f.m": SUM });
  run("f (5000, 0); profile on; f (3000, 0); profile off; p = profile ('info'); T = p.FunctionTable;");
  expect(run("printf ('%s %d\\n', T(2).FunctionName, T(2).NumCalls)")).toBe("binary == 3000\n");
  expect(run("disp (abs (p.Hierarchical(1).TotalTime - T(1).TotalTime - T(2).TotalTime) < 1e-9)")).toBe("1\n");
});

test("dbclear with a line leaves the other breakpoints", () => {
  expect(start({ "f.m": SUM }).run("dbstop f 2 5; dbclear f 2; dbstatus")).toBe("breakpoint in f at line 5 \n");
});

test("dbstop if error passes over what a compiled try catches, and stops at what follows", () => {
  const f = "for k = 1:5000\n  try, g (k > 4000); if k > 9, continue; end, end\nend\ng (true);";
  const { run, written } = debugging({ "f.m": f, "g.m": "function g (fails)\nif fails, error ('no'); end" }, ["dbup"]);
  expect(() => run("dbstop if error; f")).toThrow("no");
  expect(written.stdout).toContain("stopped in f at line 4");
  expect(written.stderr.match(/stopped in/g)).toHaveLength(1);
});

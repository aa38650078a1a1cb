import fs from "node:fs";
import { describe, expect, test } from "vitest";
import uncertainty from "../../examples/uncertainty.mjs";
import * as library from "../../src/index.js";
import * as nodeLibrary from "../../src/node/index.js";
import { octavo, scratch } from "../support/command.js";

const { ScriptError, createSession, explain, format, parse } = library;

function failureOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(ScriptError);
    return error;
  }
  throw new Error("it did not fail");
}

// These lists are a promise to users: add to them, never remove.
describe("the surface", () => {
  const EXPORTS = ["ScriptError", "createSession", "explain", "format", "matrix", "parse"];
  const METHODS = ["run", "get", "set", "variables", "call", "callFor", "readFile", "writeFile", "close"];
  const KIT = ["builtin", "params", "HostObject", "toValue", "toPlain", "utf8", "matrix"];
  const PARAMS = ["optional", "rest", "paramKind", "anyValue", "realScalar", "integer", "flag", "text", "callable"];

  test("is exactly this", () => {
    let kit;
    const session = createSession({ plugins: [(given) => ((kit = given), [])] });
    expect(Object.keys(library).sort()).toEqual(EXPORTS);
    expect(Object.keys(nodeLibrary).sort()).toEqual([...EXPORTS, "createNodeHost"].sort());
    expect(Object.getOwnPropertyNames(Object.getPrototypeOf(session))).toEqual(["constructor", ...METHODS]);
    expect([Object.keys(session), Object.keys(kit), Object.keys(kit.params)]).toEqual([[], KIT, PARAMS]);
  });

  test("is documented", () => {
    const page = fs.readFileSync("docs/api.md", "utf8");
    const names = [...EXPORTS, "createNodeHost", ...METHODS, ...KIT, ...PARAMS];
    expect(names.filter((name) => !new RegExp(`\`(\\w+\\.)?${name}\\b`).test(page))).toEqual([]);
  });
});

describe("a session", () => {
  test("exchanges values", () => {
    const session = createSession();
    const record = { name: "Zoë", ok: true, items: [1, "two"], nested: { x: 0.5 } };
    session.set("r", record);
    session.set("v", Float64Array.of(1, 2, 3));
    session.run("m = int8 ([v; -v]); z = 1 + 2i; n = numel (r.name);");
    expect(session.get("r")).toEqual(record);
    expect(session.get("m")).toEqual({ class: "int8", size: [2, 3], data: Int8Array.of(1, -1, 2, -2, 3, -3) });
    expect(session.get("z")).toMatchObject({ data: Float64Array.of(1), imag: Float64Array.of(2) });
    expect([session.get("n"), session.get("absent"), session.variables()]).toEqual([
      4,
      undefined,
      ["m", "n", "r", "v", "z"],
    ]);
  });

  test("copies what crosses the boundary", () => {
    const session = createSession();
    const given = Float64Array.of(1, 2);
    session.set("v", given);
    given[0] = 9;
    session.get("v").data[1] = 9;
    expect(session.run("disp (v)")).toBe("   1   2\n");
  });

  test("calls functions by name and by handle", () => {
    const session = createSession({ files: { "half.m": "function y = half (x), y = x / 2; end" } });
    session.run("f = @(x) x + 1;");
    expect([session.call("half", 5), session.call(session.get("f"), 1)]).toEqual([2.5, 2]);
    expect(session.callFor(2, "max", [3, 9, 4])).toEqual([9, 2]);
  });

  test("passes output and warnings on", () => {
    const seen = { output: "", errors: "" };
    const session = createSession({
      onOutput: (text) => (seen.output += text),
      onErrorOutput: (text) => (seen.errors += text),
    });
    expect(session.run("disp ('é'); warning ('mind')")).toBe("é\n");
    expect(seen).toEqual({ output: "é\n", errors: "warning: mind\n" });
  });

  test("throws errors with identifier and position, and lives on", () => {
    const session = createSession();
    const error = failureOf(() => session.run("x = 1;\n  error ('my:id', 'got %d', 3)"));
    expect(error).toMatchObject({ message: "got 3", identifier: "my:id", line: 2, column: 3 });
    expect(failureOf(() => session.run("if x"))).toMatchObject({ identifier: "octavo:syntax", incomplete: true });
    expect(failureOf(() => session.run("exit (3)"))).toMatchObject({ identifier: "octavo:exit", status: 3 });
    expect(session.get("x")).toBe(1);
  });

  test("shares nothing with another", () => {
    const [a, b] = [createSession(), createSession()];
    const draw = "rand ('twister', 1); rand (1, 5);";
    b.run(draw);
    a.run(`global g; g = 1; format long; function f (), end; warning ('off', 'all'); setenv ('K', 'v'); ${draw}`);
    a.writeFile("data.txt", "1");
    expect(b.run("global g; disp ([isempty(g), exist('f'), exist('data.txt'), isempty(getenv('K'))]), pi")).toBe(
      "   1   0   0   1\nans = 3.1416\n",
    );
    expect(a.call("rand")).toBe(b.call("rand"));
  });
});

describe("by default a session cannot reach", () => {
  test("real files", () => {
    const { cwd } = scratch({ "real.m": "x = 1;" });
    const session = nodeLibrary.createSession();
    session.set("folder", cwd);
    expect(session.run("disp ([exist([folder '/real.m']), exist('package.json')])")).toBe("   0   0\n");
    failureOf(() => session.run("source ([folder '/real.m'])"));
    session.run("mkdir (folder); save ([folder '/written.txt'], 'folder')");
    expect(fs.readdirSync(cwd)).toEqual(["real.m"]);
    const granted = nodeLibrary.createSession({ host: { files: nodeLibrary.createNodeHost().files } });
    granted.callFor(0, "source", `${cwd}/real.m`);
    expect(granted.get("x")).toBe(1);
  });

  test("the environment, or a shell", () => {
    const session = nodeLibrary.createSession();
    expect(session.call("getenv", "PATH")).toBe("");
    for (const code of ["system ('echo')", "unix ('echo')"])
      expect(failureOf(() => session.run(code)).message).toMatch(/shell/);
  });

  test.each(["process", "globalThis", "constructor", "__proto__", "toString", "require"])("JavaScript's %s", (name) => {
    const session = createSession();
    for (const code of [
      name,
      `feval ('${name}')`,
      `s.a = 1; s.${name}`,
      `m = containers.Map (); m.${name}`,
      `f = @sin; f.${name}`,
    ])
      expect(failureOf(() => session.run(code)).identifier).not.toBe("octavo:internal");
  });
});

describe("limits", () => {
  test.each([
    "while true, end",
    "while true, try, while true, end, catch, end, end",
    "unwind_protect, while true, end, unwind_protect_cleanup, while true, end, end",
    "while true, eval ('while true, end', '1;'); end",
    "cellfun (@(x) pause (100), {1, 2}, 'ErrorHandler', @(varargin) 1)",
    "x = rand (600); while true, inv (x); end",
  ])("the time limit stops %s", (code) => {
    const session = createSession({ timeLimit: 50 });
    expect(failureOf(() => session.run(`kept = 1; ${code}`)).identifier).toBe("octavo:time-limit");
    expect(session.get("kept")).toBe(1);
  });

  test("the memory limit stops the code, and the session lives on", () => {
    const session = createSession({ memoryLimit: 10 });
    const code = "kept = 1; try, for k = 1:100, c{k} = rand (400); end, end";
    expect(failureOf(() => session.run(code)).identifier).toBe("octavo:memory-limit");
    expect(session.run("clear c; x = rand (400); disp (kept)")).toBe("1\n");
  });

  test.each([
    "zeros (40)",
    "x = 1; x(2000) = 1",
    "(1:40)' + (1:40)",
    "cell (40)",
    "x = 1; for k = 1:20, x = [x, x]; end",
  ])("the array limit refuses %s", (code) => {
    expect(failureOf(() => createSession({ arrayLimit: 1000 }).run(`${code};`)).message).toMatch(/^out of memory/);
    createSession().run(`${code};`);
  });
});

test("parse, format and explain run no code", () => {
  expect(parse("x = error ('a');").statements).toMatchObject([{ type: "expression", line: 1 }]);
  expect(failureOf(() => parse("x = 1;\ny = ]"))).toMatchObject({ line: 2, column: 5 });
  expect(format(Math.PI, { name: "x", format: "long" })).toBe("x = 3.141592653589793\n");
  expect(format(Math.PI, { name: "x", version: "3.4" })).toBe("x =  3.1416\n");
  expect(explain([0.00002, 731.25])).toContain("exponent form");
  expect(failureOf(() => format(1, { precision: 99 })).message).toMatch(/^output_precision/);
});

describe("the uncertainty plugin", () => {
  test.each([
    ["g = uncertain (9.81234, 0.0234)", "g = 9.81 ± 0.02\n"],
    ["disp (uncertain (10, 0.3) + uncertain (5, 0.4))", "15.0 ± 0.5\n"],
    ["L = uncertain (1, 0.002); T = uncertain (2.006, 0.001); g = 4 * pi^2 * L / T^2", "g = 9.81 ± 0.02\n"],
    ["x = uncertain (12345, 140)", "x = 12350 ± 140\n"],
    ["x = uncertain (4, 0.4); r = sqrt (x); disp ([r.value, r.sigma]), x - x", "   2.0000   0.1000\nans = 0 ± 0\n"],
  ])("%s", (code, printed) => expect(createSession({ plugins: [uncertainty] }).run(code)).toBe(printed));

  test("belongs to the session that loaded it, and checks its arguments", () => {
    const session = createSession({ plugins: [uncertainty] });
    expect(failureOf(() => session.run("uncertain (1, 1) + 'a'")).message).toMatch(/^plus: Y must be/);
    expect(failureOf(() => createSession().run("uncertain (1, 1)")).identifier).toBe("Octave:undefined-function");
  });

  test("loads into the command", () => {
    const files = { "plugin.mjs": fs.readFileSync("examples/uncertainty.mjs") };
    const { stdout } = octavo(["--plugin", "plugin.mjs", "--eval", "2 * uncertain (4.905, 0.01), help uncertain"], {
      files,
    });
    expect(stdout).toMatch(/^ans = 9.81 ± 0.02\n[^]*Make a measurement/);
    expect(octavo(["--plugin", "absent.mjs", "--eval", "1"])).toMatchObject({ stdout: "", status: 1 });
  });
});

import { describe, expect, test } from "vitest";
import { writeTar } from "../../src/storage/archives/tar.js";
import { start } from "../support/octavo.js";

const description = (name, version, depends = "") =>
  `Name: ${name}\nVersion: ${version}\nTitle: A toy\nDescription: Does\n little.\nDepends: octave (>= 4.0.0)${depends}\n`;

function archive(files) {
  const entry = ([name, text]) => ({
    name,
    kind: "file",
    bytes: new TextEncoder().encode(text),
    modified: 0,
    mode: 420,
  });
  return writeTar(Object.entries(files).map(entry), { poll() {}, warn() {} });
}

const base = (version, factor) =>
  archive({
    "base/DESCRIPTION": description("Base", version),
    "base/inst/scaled.m": `function y = scaled (x)\n y = ${factor} * x;\nend\n`,
    "base/src/fast.cc": 'DEFUN_DLD (hurry, args, , "") {}',
  });

const FILES = {
  "base.tar": base("1.0.0", 2),
  "base2.tar": base("2.0.0", 3),
  "top.tar": archive({
    "top/DESCRIPTION": description("top", "0.1", ", base (>= 1.0)"),
    "top/inst/upper_one.m":
      '## PKG_ADD: disp ("hello")\n## PKG_DEL: disp ("bye")\nfunction y = upper_one ()\n y = scaled (1);\nend\n',
  }),
  "escapes.tar": archive({ "bad/DESCRIPTION": description("bad", "1"), "bad/inst/../../../out.m": "1" }),
  "misnamed.tar": archive({ "bad/DESCRIPTION": description("../bad", "1") }),
  "clashes.tar": archive({ "bad/DESCRIPTION": description("base", "1.0.0"), "bad/inst/a": "", "bad/inst/a/b": "" }),
};

/** Runs each command, and returns what it printed or the message of its error. */
function session(files = FILES) {
  const { interpreter, written } = start(files);
  const run = (code) => {
    written.stdout = "";
    const error = interpreter.attempt(() => interpreter.execute(code));
    interpreter.output.flush();
    return error?.message ?? written.stdout;
  };
  run("pkg prefix store");
  return run;
}

describe("pkg", () => {
  test("loads what a package needs, and runs its notices", () => {
    const run = session();
    run("pkg install top.tar base.tar");
    expect(run("pkg load top; upper_one ()")).toBe("hello\nans = 2\n");
    expect(run("pkg list")).toMatch(/base \*\| +1\.0\.0 \|.*\n +top \*\|/);
    expect(run("pkg unload base")).toMatch(/top depend on/);
    expect(run("pkg unload top; exist upper_one")).toBe("bye\nans = 0\n");
    expect(run("pkg describe -verbose base")).toMatch(/Depended on by:\n\ttop\nStatus:\n\tLoaded\n[^]*\tscaled\n/);
  });

  test("keeps dependencies whole", () => {
    const run = session();
    expect(run("pkg install top.tar")).toMatch(/top needs base >= 1\.0/);
    run("pkg install base.tar top.tar");
    expect(run("pkg uninstall base")).toMatch(/top needs base/);
    expect(run("pkg uninstall base top; pkg list")).toBe("no packages installed.\n");
  });

  test("replaces an older version", () => {
    const run = session();
    expect(run("pkg install base.tar; pkg load base; pkg install base2.tar; pkg load base; scaled (1)")).toBe(
      "ans = 3\n",
    );
    expect(run("disp (readdir ('store'){end}); numel (readdir ('store'))")).toBe("base-2.0.0\nans = 3\n");
  });

  test.each([
    ["escapes.tar", /outside the package/],
    ["misnamed.tar", /not a valid name/],
    ["clashes.tar", /cannot install/],
    ["-forge statistics", /downloads nothing/],
  ])("leaves nothing behind when %s fails", (file, message) => {
    const run = session();
    run("pkg install base.tar; before = {readdir('.'), readdir('store')};");
    expect(run(`pkg install ${file}`)).toMatch(message);
    expect(run("pkg load base; isequal (before, {readdir('.'), readdir('store')}) * scaled (1)")).toBe("ans = 2\n");
  });

  test("names the package of a compiled function", () => {
    expect(session()("pkg install base.tar; pkg load base; hurry (1)")).toBe(
      "'hurry' is a compiled function of the base package, which octavo cannot run",
    );
  });

  test("finds the packages of an Octave, and leaves them alone", () => {
    const folder = "/usr/share/octave/packages/waves-1.0";
    const files = {
      [`${folder}/packinfo/DESCRIPTION`]: description("waves", "1.0"),
      [`${folder}/crest.m`]: "disp (7)",
    };
    const run = session(files);
    expect(run("pkg load waves; crest")).toBe("7\n");
    expect(run("pkg uninstall waves")).toMatch(/must be uninstalled there/);
    const { interpreter, written } = start(files);
    for (const name of ["crest", "normpdf"]) interpreter.report(interpreter.attempt(() => interpreter.execute(name)));
    expect(written.stderr).toMatch(/pkg load waves[^]*belongs to the statistics package/);
  });
});

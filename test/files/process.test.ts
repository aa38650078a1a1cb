// The built command on real files, stopped from outside.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { DIST, start } from "../support/octavo.js";

const COMMAND = [path.join(DIST, "octavo.cjs"), "--norc", "--eval"];

function scratch() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-"));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true, force: true }));
  const launch = (code: string) => {
    const child = spawn(process.execPath, [...COMMAND, code], { cwd, stdio: ["ignore", "pipe", "ignore"] });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  };
  const run = (code: string) => spawnSync(process.execPath, [...COMMAND, code], { cwd, encoding: "utf8" });
  const inspect = (name: string, code: string) => start({ f: fs.readFileSync(path.join(cwd, name)) }).run(code);
  return { cwd, launch, run, inspect };
}

describe.skipIf(process.platform === "win32")("on real files", () => {
  test("a kill in the middle of writing leaves the file whole", async () => {
    const { cwd, launch, run, inspect } = scratch();
    run("x = ones(1, 4e6); save -binary data x");
    const child = launch("x = ones(1, 4e6); while true, save -binary data x; end");
    // The first change in the directory is the start of a write.
    const watcher = fs.watch(cwd, () => child.kill("SIGKILL"));
    const [, signal] = await once(child, "exit");
    watcher.close();
    expect(signal).toBe("SIGKILL");
    expect(inspect("data", "printf('%d', sum(load('f').x))")).toBe("4000000");
  });

  test("save keeps permissions and symbolic links", () => {
    const { cwd, run, inspect } = scratch();
    fs.writeFileSync(path.join(cwd, "real"), "", { mode: 0o640 });
    fs.symlinkSync("real", path.join(cwd, "link"));
    run("x = 4; save link x");
    expect(fs.lstatSync(path.join(cwd, "link")).isSymbolicLink()).toBe(true);
    expect(fs.statSync(path.join(cwd, "real")).mode & 0o777).toBe(0o640);
    expect(inspect("real", "load f; x")).toBe("x = 4\n");
  });

  test("removing a directory does not follow the links in it", () => {
    const { cwd, run } = scratch();
    fs.mkdirSync(path.join(cwd, "kept/inner"), { recursive: true });
    fs.mkdirSync(path.join(cwd, "gone"));
    fs.symlinkSync("../kept", path.join(cwd, "gone/link"));
    run("rmdir gone s");
    expect(fs.readdirSync(cwd, { recursive: true }).sort()).toEqual(["kept", "kept/inner"]);
  });

  test.each([
    ["SIGTERM", "", "octave-workspace"],
    ["SIGHUP", "octave_core_file_name rescue; octave_core_file_options -v7;", "rescue"],
    ["SIGTERM", "sigterm_dumps_octave_core(false);", null],
  ] as const)("%s in a busy loop after '%s'", async (signal, settings, file) => {
    const { cwd, launch, inspect } = scratch();
    const child = launch(
      `${settings} top = 42; function spin(), local = 1; disp(1); fflush(stdout); while true, end, end, spin()`,
    );
    await once(child.stdout, "data");
    child.kill(signal);
    expect((await once(child, "exit"))[0]).toBe(1);
    expect(fs.readdirSync(cwd)).toEqual(file ? [file] : []);
    if (file) expect(inspect(file, "s = load('f'); disp([s.top, isfield(s, 'local')])")).toBe("   42    0\n");
  });

  test("open files are written out after an error and after the exit actions", () => {
    const { cwd, run } = scratch();
    run(
      "function bye(), fputs(3, 'c'); end, atexit('bye'); f = fopen('log', 'w'); fputs(f, 'a'); fputs(f, 'b'); error('stop')",
    );
    expect(fs.readFileSync(path.join(cwd, "log"), "utf8")).toBe("abc");
  });
});

test("a dump keeps the largest variables that fit its limit, and all that its format can hold", () => {
  const { run } = start();
  run(
    "huge = ones(100); large = ones(10); tiny = 1; map = containers.Map(); octave_core_file_limit(1); save_octave_core crash",
  );
  expect(run("printf('%s ', fieldnames(load('octave-workspace')){:})")).toBe("large tiny ");
});

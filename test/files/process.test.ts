// The built command on real files, stopped from outside.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { REAL_FILES } from "../../src/node/files.js";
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

  test("the parent of a link is that of its target", () => {
    const { cwd, run } = scratch();
    fs.mkdirSync(`${cwd}/real/project`, { recursive: true });
    fs.symlinkSync("real/project", `${cwd}/link`);
    const code = "dlmwrite('v', 7); dlmwrite('link/../v', 42); cd link; printf('%d ', load('../v'), load('../../v'))";
    expect(run(code).stdout).toBe("42 7 ");
  });

  test("save keeps hard links, and leaves no draft", () => {
    const { cwd, run, inspect } = scratch();
    fs.writeFileSync(path.join(cwd, "one"), "old ".repeat(1000));
    fs.linkSync(path.join(cwd, "one"), path.join(cwd, "other"));
    run("x = 4; save one x");
    expect(inspect("other", "load f; x")).toBe("x = 4\n");
    expect(fs.readdirSync(cwd)).toEqual(["one", "other"]);
  });

  test("writing to /dev/stdout adds to the file that the output goes to", () => {
    const { cwd } = scratch();
    const output = fs.openSync(path.join(cwd, "log"), "w");
    const code = "disp(1); dlmwrite('/dev/stdout', [2 3]); disp(4)";
    spawnSync(process.execPath, [...COMMAND, code], { stdio: ["ignore", output, "ignore"] });
    fs.closeSync(output);
    expect(fs.readFileSync(path.join(cwd, "log"), "utf8")).toBe("1\n2,3\n4\n");
  });

  test("a move across devices keeps modes, times and links", () => {
    const { cwd } = scratch();
    fs.mkdirSync(`${cwd}/a`);
    fs.writeFileSync(`${cwd}/a/file`, "data", { mode: 0o700 });
    fs.utimesSync(`${cwd}/a/file`, 1e9, 1e9);
    fs.linkSync(`${cwd}/a/file`, `${cwd}/a/hard`);
    fs.symlinkSync("file", `${cwd}/a/soft`);
    REAL_FILES.moveAcrossDevices(`${cwd}/a`, `${cwd}/b`);
    expect(fs.statSync(`${cwd}/b/file`)).toMatchObject({ mode: 0o100700, mtimeMs: 1e12, nlink: 2, size: 4 });
    expect(fs.readlinkSync(`${cwd}/b/soft`)).toBe("file");
    expect(fs.readdirSync(cwd)).toEqual(["b"]);
  });

  test("system passes any bytes, and tells of a signal", () => {
    const { run } = scratch();
    const code = `setenv('V', char(233)); [~, out] = system(['printf %s "$V" ' char(255)]); printf('%d ', double(out), system('kill -9 $$'))`;
    expect(run(code).stdout).toBe("233 255 9 ");
  });

  test.each([
    ["SIGTERM", "", 1, ["octave-workspace"]],
    ["SIGINT", "", 130, []],
    ["SIGTERM", "max_recursion_depth(300); system('true');", 1, ["octave-workspace"]],
  ])("%s while input waits after '%s' saves and cleans up", async (signal, first, status, saved) => {
    const { cwd } = scratch();
    const code = `${first} x = 1; c = onCleanup(@() mkdir('cleaned')); input('?')`;
    const child = spawn(process.execPath, [...COMMAND, code], { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    await once(child.stdout, "data");
    child.kill(signal);
    expect((await once(child, "exit"))[0]).toBe(status);
    expect(fs.readdirSync(cwd)).toEqual(["cleaned", ...saved]);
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

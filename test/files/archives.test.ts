// Archives that are damaged, or that try to write outside the folder that they are unpacked into.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeTar } from "../../src/storage/archives/tar.js";
import { DIST, start } from "../support/octavo.js";

const file = (name) => ({ name, kind: "file", bytes: Uint8Array.of(104, 105), modified: 0, mode: 0o644 });

test.each(["../escaped", "a/../../escaped", "a\\..\\..\\escaped"])("%s stops all unpacking", (name) => {
  const { run } = start({ "x.tar": writeTar([file("first"), file(name)]) });
  expect(() => run("untar('x.tar', 'out')")).toThrow("would lie outside the folder");
  expect(run("disp(numel(glob({'out/*', 'escaped'})))")).toBe("0\n");
});

test("an absolute name counts from the folder, and a long one is kept", () => {
  const long = "n".repeat(150);
  const { run } = start({ "x.tar": writeTar([file("/top/a"), file(long)]) });
  expect(run(`untar('x.tar', 'out'); disp([fileread('out/top/a'), fileread('out/${long}')])`)).toBe("hihi\n");
});

test.skipIf(process.platform === "win32").each([
  ["link/a", "../outside"],
  ["link", "../outside/a"],
])("%s is not written through a link to %s", (name, target) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const each of ["out", "outside"]) fs.mkdirSync(path.join(folder, each));
  fs.symlinkSync(target, path.join(folder, "out/link"));
  fs.writeFileSync(path.join(folder, "x.tar"), writeTar([file(name)]));
  const args = [path.join(DIST, "octavo.cjs"), "--eval", "untar('x.tar', 'out')"];
  expect(() => execFileSync(process.execPath, args, { cwd: folder, stdio: "pipe" })).toThrow("through a link");
  expect(fs.readdirSync(path.join(folder, "outside"))).toEqual([]);
});

test.each(["zip", "tar"])("a damaged %s file is unpacked rightly or refused clearly", (type) => {
  const { run, host } = start({ "a.txt": "text ".repeat(40) });
  run(`${type}('x.${type}', 'a.txt')`);
  const name = `${host.startDirectory}/x.${type}`.replace("//", "/");
  const whole = host.files.readFile(name).slice();
  for (let at = 0; at < Math.min(whole.length, 300); at += 3) {
    for (const damaged of [whole.slice(0, at), whole.with(at, whole[at] ^ 0x81)]) {
      host.files.replaceFile(name, damaged);
      const report = run(`try, f = un${type}('x.${type}', 'out'); for n = f, disp(numel(fileread(['out/' n{1}]))), end
        catch e, disp([e.identifier e.message]), end`);
      expect(report).toMatch(new RegExp(`^(200\n|un${type}: x\\.${type}: |$)`));
    }
  }
});

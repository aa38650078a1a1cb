// Each script under scripts/ must print the output recorded beside it: octave-cli -q NAME.m > NAME.out
// Those that plot or pause are recorded with invisible figures, and with Enter for every pause:
//   yes "" | octave-cli -q --eval "set (0, 'defaultfigurevisible', 'off'); source NAME.m" > NAME.out
// Those under octave10/ make calls that Octave 7.3 refuses, and are recorded with 10.3.
// Files without a recorded output are there for the scripts of their folder to call or read.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { start } from "./support/octavo.js";

const ROOT = fileURLToPath(new URL("scripts", import.meta.url));

function filesUnder(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return names.map((name) => name.replaceAll("\\", "/"));
}

const RECORDED = filesUnder(ROOT).filter((name) => name.endsWith(".out"));

test.each(RECORDED)("%s", (recorded) => check(recorded, Infinity));

// All loops and functions are compiled at once, when nothing is known of them yet.
test.each(RECORDED.filter((name) => /^(language|classes|course)/.test(name)))("%s, compiled", (recorded) =>
  check(recorded, 0),
);

function check(recorded, compilesAfter) {
  const folder = path.join(ROOT, path.dirname(recorded));
  const { interpreter, written } = start(
    Object.fromEntries(filesUnder(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))])),
  );
  interpreter.machine.compilesAfter = compilesAfter;
  interpreter.guarded(() => interpreter.executeFile(`${path.basename(recorded, ".out")}.m`));
  interpreter.close();
  expect(written.stdout).toBe(fs.readFileSync(path.join(ROOT, recorded), "latin1"));
}

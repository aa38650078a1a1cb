// Each session is typed at the prompt. Its `.out` is recorded from Octave: standard output, and then where it stopped.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMAND } from "../support/command.js";

const code = fs.realpathSync(path.join(import.meta.dirname, "code"));
const sessions = path.join(import.meta.dirname, "sessions");
const read = (name) => fs.readFileSync(path.join(sessions, name), "utf8");

test.each(fs.readdirSync(sessions).filter((name) => name.endsWith(".in")))("%s", (name) => {
  const options = { cwd: code, input: `${read(name)}exit\n`, encoding: "utf8", timeout: 50_000 };
  const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, "-qfiH"], options);
  const stops = stderr.match(/^stopped in .*\n.*\n/gm) ?? [];
  const printed = `${stdout}\n--- stops\n${stops.join("")}`.replaceAll(code.replaceAll("\\", "/"), "FOLDER");
  expect(printed).toBe(read(name.replace(/in$/, "out")));
});

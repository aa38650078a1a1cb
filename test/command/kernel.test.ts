// The kernel itself needs zeromq and Jupyter, and is tested in test/package/notebook.py.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMAND, octavo, scratch } from "../support/command.js";

test("--install-kernel registers the command", () => {
  const { cwd, env } = scratch();
  const options = { env: { ...env, JUPYTER_DATA_DIR: cwd }, encoding: "utf8" };
  expect(spawnSync(process.execPath, [COMMAND, "--install-kernel"], options).status).toBe(0);
  expect(JSON.parse(fs.readFileSync(path.join(cwd, "kernels/octavo/kernel.json"), "utf8"))).toMatchObject({
    argv: [process.execPath, fs.realpathSync(COMMAND), "--kernel", "{connection_file}"],
    language: "octave",
  });
});

test.each([
  ['{ "key": "secret" ', "it is not JSON"],
  ['{ "transport": "tcp", "key": "" }', '"ip" is missing'],
  ['{ "transport": "tcp", "ip": "127.0.0.1" }', '"key" is missing'],
  ['{ "transport": "tcp", "ip": "127.0.0.1", "key": "", "shell_port": 0 }', '"shell_port" must be from 1 to 65535'],
])("--kernel refuses the connection file %s", (text, problem) => {
  expect(octavo(["--kernel", "c.json"], { files: { "c.json": text } })).toEqual({
    stdout: "",
    stderr: `octavo: cannot use the connection file 'c.json': ${problem}\n`,
    status: 1,
  });
});

test.each([
  ["--install-kernel", "script.m"],
  ["--kernel", "c.json", "--sandbox"],
])("%s %s refuses what it would ignore", (...words) =>
  expect(octavo(words)).toMatchObject({ stderr: expect.stringContaining("takes no"), status: 1 }),
);

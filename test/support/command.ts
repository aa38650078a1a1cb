import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { DIST } from "./octavo.js";

export const COMMAND = path.join(DIST, "octavo.cjs");

/** A folder with these files, which is also the home folder, and goes when the test ends. */
export function scratch(files = {}) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "octavo-test-")));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 10 }));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), contents);
  }
  return { cwd, env: { PATH: process.env.PATH, HOME: cwd, USERPROFILE: cwd, TERM: "xterm", LANG: "C.UTF-8" } };
}

/** Runs the built command to its end. */
export function octavo(args, { files, input = "", nodeFlags = [] } = {}) {
  const options = { ...scratch(files), input, encoding: "utf8", timeout: 50_000 };
  const { stdout, stderr, status } = spawnSync(process.execPath, [...nodeFlags, COMMAND, ...args], options);
  return { stdout, stderr, status };
}

/** A running program whose output can be awaited piece by piece. */
export function converse(program, args, place) {
  const child = spawn(program, args, place);
  onTestFinished(() => child.kill("SIGKILL"));
  let unread = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (unread += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (unread += text));
  const ended = new Promise((resolve) => child.on("close", resolve));
  return {
    child,
    ended,
    type: (keys) => child.stdin.write(keys),
    /** Returns all up to and including `text`. */
    async sees(text) {
      for (let waited = 0; !unread.includes(text); waited += 10) {
        if (waited > 30_000) throw new Error(`no ${JSON.stringify(text)} in ${JSON.stringify(unread)}`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      const end = unread.indexOf(text) + text.length;
      const seen = unread.slice(0, end);
      unread = unread.slice(end);
      return seen;
    },
  };
}

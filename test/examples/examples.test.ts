// Each script under examples/ must print the output recorded here: node dist/octavo.cjs examples/NAME.m > NAME.out
import fs from "node:fs";
import { expect, test } from "vitest";
import { Dice } from "../conformance/dice.js";
import { run, start } from "../support/octavo.js";
import { roundingCall } from "./rounding-calls.js";

const EXAMPLES = new URL("../../examples/", import.meta.url);

test.each(fs.readdirSync(EXAMPLES).filter((name) => name.endsWith(".m")))("%s", (name) => {
  const recorded = fs.readFileSync(new URL(name.replace(/m$/, "out"), import.meta.url), "utf8");
  expect(run(fs.readFileSync(new URL(name, EXAMPLES), "utf8"))).toBe(recorded);
});

test("the rounding functions for Octave agree with the builtins", () => {
  const folder = new URL("for-octave/", EXAMPLES);
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".m"));
  const withFiles = start(Object.fromEntries(names.map((name) => [name, fs.readFileSync(new URL(name, folder))])));
  expect(withFiles.run("which roundsum")).toContain("from the file");
  const [dice, builtins] = [new Dice(1), start()];
  for (const call of dice.times(400, () => roundingCall(dice)))
    expect(withFiles.run(call), call).toBe(builtins.run(call));
});

// Each script under examples/ must print the output recorded here: node dist/octavo.cjs examples/NAME.m > NAME.out
import fs from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/octavo.js";

const EXAMPLES = new URL("../../examples/", import.meta.url);

test.each(fs.readdirSync(EXAMPLES).filter((name) => name.endsWith(".m")))("%s", (name) => {
  const recorded = fs.readFileSync(new URL(name.replace(/m$/, "out"), import.meta.url), "utf8");
  expect(run(fs.readFileSync(new URL(name, EXAMPLES), "utf8"))).toBe(recorded);
});

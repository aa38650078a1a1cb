import { expect, test } from "vitest";
import { Dice } from "../conformance/dice.js";
import { TARGETS, builtinNames, callOf } from "./targets.js";
import { faultIn } from "./trial.js";

const faultsOf = (trials) =>
  trials.flatMap((trial) => [faultIn(trial) ?? []].flat().map((fault) => ({ fault, ...trial })));

test.each(Object.keys(TARGETS))("a short run on %s finds nothing", (name) => {
  const dice = new Dice(1);
  expect(faultsOf(dice.times(name === "source" ? 400 : 60, () => TARGETS[name](dice)))).toEqual([]);
});

test("every builtin survives missing, empty and wrongly typed arguments", () => {
  const odd = ["[]", "{}", "struct()", "@sin", "'a'", "-1"];
  const lists = [[], ...odd.flatMap((value) => [[value], [value, value], ["1", value], [value, "1", value]])];
  const trials = builtinNames().map((name) => ({ code: lists.map((args, i) => callOf(name, args, i % 2)).join("\n") }));
  expect(faultsOf(trials)).toEqual([]);
});

test.each(["a = hankel ({1}, uint8 ([1 2 3]))", "besseli (1e308, -1)"])("%s is no fault", (code) => {
  expect(faultIn({ code })).toBeNull();
});

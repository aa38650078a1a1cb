import { expect, test } from "vitest";
import { backtrackingEngine, nativeEngine } from "../../src/text/regexp/engines.js";
import { DEFAULT_OPTIONS } from "../../src/text/regexp/options.js";
import { parsePattern } from "../../src/text/regexp/parser.js";
import { translate } from "../../src/text/regexp/translate.js";
import { Dice } from "../conformance/dice.js";
import { randomPattern, randomSubject } from "../conformance/pattern-family.js";
import { run } from "../support/octavo.js";

test("JavaScript's engine agrees with our own on every pattern that it is given", () => {
  const dice = new Dice(7);
  const patterns = dice.times(3000, () => randomPattern(dice));
  const trees = patterns.map((pattern) => ({ pattern, tree: parsePattern(pattern, DEFAULT_OPTIONS, "regexp") }));
  const translated = trees.filter(({ tree }) => translate(tree.root) !== null);
  expect(translated.length).toBeGreaterThan(500);
  for (const { pattern, tree } of translated) {
    const subject = randomSubject(dice);
    const [native, own] = [nativeEngine(translate(tree.root), true), backtrackingEngine(tree)].map((engine) =>
      Array.from(engine.finder(subject, { poll() {} })(0) ?? []).slice(0, 2 * tree.names.length + 2),
    );
    expect(native, `${pattern} in ${JSON.stringify(subject)}`).toEqual(own);
  }
});

test("a repeated group matches a long text", () => {
  expect(run("disp(regexp(repmat('ab', 1, 1e5), '(?:(a)|(b))+', 'end'))")).toBe("200000\n");
});

test("endless recursion is an error", () => {
  expect(() => run("regexp('ab', '(?R)')")).toThrow("too complex");
});

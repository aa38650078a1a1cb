import { EOF, LLkLookaheadStrategy, NonTerminal } from "chevrotain";
import { expect, test } from "vitest";
import { NextTokenLookahead } from "../../grammar/lookahead.js";
import { createParser } from "../../grammar/parse.js";
import { TOKEN_TYPES } from "../../grammar/tokens.js";

const within = (production) =>
  production instanceof NonTerminal ? [] : (production.definition ?? []).flatMap((part) => [part, ...within(part)]);

test("each decision of the grammar is Chevrotain's own, for each token", () => {
  const strategies = [new NextTokenLookahead(), new LLkLookaheadStrategy({ maxLookahead: 1 })];
  let decisions = 0;
  for (const rule of Object.values(createParser(false, true).getGAstProductions())) {
    for (const production of within(rule)) {
      const prodType = production.constructor.name;
      if (!/^(Alternation|Option|Repetition)/.test(prodType)) continue;
      const options = { rule, prodType, prodOccurrence: production.idx, maxLookahead: 1, hasPredicates: false };
      const [ours, theirs] = strategies.map((strategy) => {
        const decide = strategy[`buildLookaheadFor${prodType === "Alternation" ? prodType : "Optional"}`](options);
        return [...TOKEN_TYPES, EOF].map((type) => decide.call({ LA: () => type, LA_FAST: () => type }));
      });
      expect(ours, `${prodType} ${production.idx} of ${rule.name}`).toEqual(theirs);
      decisions++;
    }
  }
  expect(decisions).toBeGreaterThan(30);
});

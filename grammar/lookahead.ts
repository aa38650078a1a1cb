/**
 * The parser's decisions, each by the next token alone. Chevrotain's own strategy serves any depth, and searches the
 * grammar anew for each decision, which is a tenth of a short run. It still makes those that are not so simple.
 */
import {
  Alternation,
  type IToken,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
} from "chevrotain";

type Production = Rule["definition"][number] & { readonly definition?: Production[]; readonly idx?: number };
type Strategy = InstanceType<typeof LLkLookaheadStrategy>;
type Choice = Strategy["buildLookaheadForAlternation"];
type Test = Strategy["buildLookaheadForOptional"];
type Reader = { LA(distance: number): IToken };

const KINDS: Readonly<Record<string, abstract new (...args: never) => object>> = {
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionWithSeparator,
};

function find(sequence: readonly Production[], kind: unknown, occurrence: number): Production | undefined {
  for (const production of sequence) {
    if (production.constructor === kind && production.idx === occurrence) return production;
    const within = production instanceof NonTerminal ? undefined : find(production.definition ?? [], kind, occurrence);
    if (within !== undefined) return within;
  }
  return undefined;
}

/** Enters `mark` in `table` for each type of token that can start `sequence`. Returns whether that can also be empty. */
function markStarts(sequence: readonly Production[], table: (number | undefined)[], mark: number): boolean {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      table[tokenTypeIdx] ??= mark;
      for (const member of categoryMatches) table[member] ??= mark;
      return false;
    }
    const parts = production.definition ?? [];
    if (production instanceof Alternation) return parts.filter((part) => markStarts([part], table, mark)).length > 0;
    const isOptional = [Option, Repetition, RepetitionWithSeparator].some((kind) => production.constructor === kind);
    return markStarts(parts, table, mark) || isOptional;
  });
}

/** The place among `sequences` that each type of token selects, or null if one of them can be empty. */
function tableOf(sequences: readonly (readonly Production[])[]): (number | undefined)[] | null {
  const table: (number | undefined)[] = [];
  return sequences.some((sequence, place) => markStarts(sequence, table, place)) ? null : table;
}

/** Works out a decision when a text first reaches it. */
function deferred<Args extends unknown[], T>(build: () => (this: Reader, ...args: Args) => T): (...args: Args) => T {
  let built: ((...args: Args) => T) | undefined;
  return function (this: Reader, ...args) {
    return (built ??= build()).apply(this, args);
  };
}

export class NextTokenLookahead extends LLkLookaheadStrategy {
  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForAlternation(options: Parameters<Choice>[0]): ReturnType<Choice> {
    return deferred(() => {
      const choices = find(options.rule.definition, Alternation, options.prodOccurrence)?.definition;
      const table = choices && !options.hasPredicates ? tableOf(choices.map((choice) => [choice])) : null;
      if (table === null) return super.buildLookaheadForAlternation(options);
      return function () {
        return table[this.LA(1).tokenTypeIdx];
      };
    });
  }

  override buildLookaheadForOptional(options: Parameters<Test>[0]): ReturnType<Test> {
    return deferred(() => {
      const inside = find(options.rule.definition, KINDS[options.prodType], options.prodOccurrence)?.definition;
      const table = inside ? tableOf([inside]) : null;
      if (table === null) return super.buildLookaheadForOptional(options);
      return function () {
        return table[this.LA(1).tokenTypeIdx] !== undefined;
      };
    });
  }
}

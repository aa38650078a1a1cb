/**
 * Chevrotain analyses a grammar to learn which token selects which branch. Done at every start, that would add 15 ms to a run
 * of 60. So the build has it done once, and a parser starts from the result. This leans on Chevrotain's private members.
 */
import { EOF, type EmbeddedActionsParser, type IToken } from "chevrotain";
import { TOKEN_TYPES } from "./tokens.js";

/**
 * For each place where the grammar branches, Chevrotain's key for it, and one character for each type of token: `y` or `n`
 * where a part is optional, and otherwise a capital letter for the alternative, or `-` for none.
 */
export type Decisions = readonly (readonly [key: number, outcomes: string])[];

type Outcome = boolean | number | undefined;

interface Reader {
  LA_FAST(distance: number): Pick<IToken, "tokenTypeIdx">;
}

interface Internals {
  selfAnalysisDone: boolean;
  lookAheadFuncsCache: Map<number, (this: Reader) => Outcome>;
}

const [YES, FIRST] = ["y".charCodeAt(0), "A".charCodeAt(0)];

function letterOf(outcome: Outcome): string {
  if (typeof outcome === "number") return String.fromCharCode(FIRST + outcome);
  return outcome === undefined ? "-" : outcome ? "y" : "n";
}

/** Asks an analysed parser what it does for each token. It must look only one token ahead, and have no gate on an alternative. */
export function decisionsOf(parser: EmbeddedActionsParser): Decisions {
  const count = Math.max(...[EOF, ...TOKEN_TYPES].map(({ tokenTypeIdx = 0 }) => tokenTypeIdx)) + 1;
  const readers = Array.from({ length: count }, (_, tokenTypeIdx): Reader => ({ LA_FAST: () => ({ tokenTypeIdx }) }));
  return Array.from((parser as unknown as Internals).lookAheadFuncsCache, ([key, decide]) => [
    key,
    readers.map((reader) => letterOf(decide.call(reader))).join(""),
  ]);
}

function deciding(outcomes: string): (this: Reader) => Outcome {
  // No token has the number 0, so the first character tells the two kinds apart.
  if (outcomes.startsWith("-"))
    return function () {
      const alternative = outcomes.charCodeAt(this.LA_FAST(1).tokenTypeIdx) - FIRST;
      return alternative < 0 ? undefined : alternative;
    };
  return function () {
    return outcomes.charCodeAt(this.LA_FAST(1).tokenTypeIdx) === YES;
  };
}

/** Makes a parser ready without analysing it. Wording a syntax error needs the analysis after all, and gets it from `analysed`. */
export function adoptDecisions(
  parser: EmbeddedActionsParser,
  decisions: Decisions,
  analysed: () => EmbeddedActionsParser,
): void {
  const internals = parser as unknown as Internals;
  for (const [key, outcomes] of decisions) internals.lookAheadFuncsCache.set(key, deciding(outcomes));
  internals.selfAnalysisDone = true;
  let twin: EmbeddedActionsParser | undefined;
  parser.getGAstProductions = () => (twin ??= analysed()).getGAstProductions();
}

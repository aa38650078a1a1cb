/** The two ways to run a pattern, behind one interface. Positions count UTF-16 units. */
import type { Diagnostics } from "../../values/index.js";
import { Matcher } from "./matcher.js";
import { compile } from "./program.js";
import { translate } from "./translate.js";
import type { Tree } from "./tree.js";

/** Gives the start and end of the first match from a position on, and then of each group: -1 if it took no part. */
export type Finder = (from: number) => ArrayLike<number> | null;

export interface Engine {
  /** Whether a search of so long a text may go on for long without polling. */
  mayStall(length: number): boolean;
  finder(text: string, diagnostics: Diagnostics): Finder;
}

/** Up to this length, our matcher costs less than setting a timeout for JavaScript's. */
const SHORT_TEXT = 1000;

/**
 * The longest text on which backtracking cannot take long, roughly. A repeated group with a choice in it can take exponential time, and
 * otherwise each repetition adds a factor of the length.
 */
function safeLengthOf(source: string): number {
  const plain = source.replaceAll("(?", "(").replace(/\\[upP]\{[^}]*\}/g, "x");
  if (/[}|?].*\)\{/.test(plain)) return 22;
  return 1e8 ** (1 / (1 + (plain.match(/\{/g)?.length ?? 0)));
}

export function nativeEngine(source: string, hasGroups: boolean): Engine {
  const expression = new RegExp(source, hasGroups ? "gud" : "gu");
  const safeLength = safeLengthOf(source);
  return {
    mayStall: (length) => length > safeLength,
    finder: (text) => (from) => {
      expression.lastIndex = from;
      const found = expression.exec(text);
      if (found === null) return null;
      const bounds = [found.index, found.index + found[0].length];
      for (let i = 1; i < found.length; i++) {
        const pair = found.indices?.[i];
        bounds.push(pair ? pair[0] : -1, pair ? pair[1] : -1);
      }
      return bounds;
    },
  };
}

export function backtrackingEngine(tree: Tree): Engine {
  const program = compile(tree);
  return {
    mayStall: () => false,
    finder(text, diagnostics) {
      const matcher = new Matcher(program, text, diagnostics);
      return (from) => matcher.find(from);
    },
  };
}

/** Gives the choice of an engine by the length of the text. */
export function enginesFor(tree: Tree): (length: number) => Engine {
  const source = translate(tree.root);
  const native = source === null ? null : nativeEngine(source, tree.names.length > 0);
  let own: Engine | undefined;
  return (length) =>
    native && (length > SHORT_TEXT || !native.mayStall(length)) ? native : (own ??= backtrackingEngine(tree));
}

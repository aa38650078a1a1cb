/** How well a function's help answers the words of `lookfor`. */
import { firstSentence } from "../../text/columns.js";

const ENDINGS =
  /(?:i[sz]ations?|i[sz](?:e[sdr]?|ers|ing)|at(?:ions?|e[sd]?|ing|ors?)|ions?|ings?|als?|ies|ers?|ed|es|ly|um|[aesy])$/;
/** Shorter stems would join words that have nothing in common, such as "rat" and "ration". */
const SHORTEST_STEM = 4;

/** What "interpolate", "interpolated" and "interpolation" have in common. */
function stemOf(word: string): string {
  const ending = ENDINGS.exec(word.slice(SHORTEST_STEM))?.[0] ?? "";
  const stem = ending === "" ? word.replace(/(?<=...)s$/, "") : word.slice(0, -ending.length);
  return stem.replace(/(?<=...)(.)\1$/, "$1").replace(/(?<=...)ix$/, "ic");
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d\x80-\xff]+/g) ?? [];

export interface Entry {
  readonly names: readonly string[];
  readonly help: string;
  /** Only the most used functions have one, and they rank higher. */
  readonly lesson: string;
}

function scoreOf(word: string, { names, help, lesson }: Entry): number {
  const stem = stemOf(word);
  const count = (text: string): number => wordsOf(text).filter((other) => stemOf(other) === stem).length;
  const lower = names.map((name) => name.toLowerCase());
  const inName = lower.some((name) => stemOf(name) === stem) ? 40 : lower.some((name) => name.includes(word)) ? 6 : 0;
  const summary = firstSentence(help);
  const inSummary = count(summary) > 0 ? 10 : summary.toLowerCase().includes(word) ? 2 : 0;
  const inAll = 2 * Math.min(count(`${help} ${lesson}`), 3) || (help.toLowerCase().includes(word) ? 1 : 0);
  const asTyped = wordsOf(`${help} ${lesson}`).includes(word) ? 12 : 0;
  return inName + inSummary + inAll + asTyped;
}

/** It is 0 unless the entry has every word of the query. */
export function relevance(query: string, entry: Entry): number {
  const words = wordsOf(query);
  const scores = (words.length > 0 ? words : [query]).map((word) => scoreOf(word, entry));
  return scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score, entry.lesson === "" ? 0 : 11);
}

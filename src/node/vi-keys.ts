/** The command mode of vi, on one line. Insert mode is the ordinary line editor. */
import type { Recall } from "./recall.js";

export interface Line {
  readonly line: string;
  readonly cursor: number;
}

/** A count, an operator with a count of its own, and a key with the character that some keys take. */
const COMMAND = /^([1-9]\d*)?(?:([cdy])([1-9]\d*)?)?([fFtTr][^]|\/[^\r]*\r|[^fFtTr/1-9])$/;
const SHORTHANDS: Readonly<Record<string, string>> = { x: "dl", X: "dh", D: "d$", C: "c$", s: "cl", S: "cc", Y: "y$" };
const OPPOSITES: Readonly<Record<string, string>> = { f: "F", F: "f", t: "T", T: "t" };

/** Where the words of a line start, or end. A capital letter's words are all that is not blank. */
function wordEdges(line: string, key: string): number[] {
  const words = line.matchAll(key === key.toUpperCase() ? /\S+/g : /\w+|[^\w\s]+/g);
  return Array.from(words, ({ index, 0: word }) => (key.toLowerCase() === "e" ? index + word.length - 1 : index));
}

/** Where a motion leads, or undefined if it is none or fails. */
function destination({ line, cursor }: Line, [key, wanted]: string, count: number): number | undefined {
  const after = (places: number[]): number | undefined => places.filter((at) => at > cursor)[count - 1];
  const before = (places: number[]): number | undefined => places.filter((at) => at < cursor).at(-count);
  const matches = line.split("").flatMap((character, at) => (character === wanted ? [at] : []));
  const shifted = (at: number | undefined, by: number): number | undefined => (at === undefined ? at : at + by);
  if (key === "h") return Math.max(cursor - count, 0);
  if (key === "l" || key === " ") return Math.min(cursor + count, line.length);
  if (key === "0") return 0;
  if (key === "^") return Math.max(line.search(/\S/), 0);
  if (key === "$") return line.length;
  if (key === "|") return Math.min(count - 1, line.length);
  if ("wWeE".includes(key)) return after(wordEdges(line, key)) ?? line.length;
  if ("bB".includes(key)) return before(wordEdges(line, key)) ?? 0;
  if ("ft".includes(key)) return shifted(after(matches), key === "t" ? -1 : 0);
  if ("FT".includes(key)) return shifted(before(matches), key === "T" ? 1 : 0);
  return undefined;
}

const spliced = (line: string, from: number, to: number, text = ""): string =>
  line.slice(0, from) + text + line.slice(to);

/** What outlives a line. */
export class ViMemory {
  register = "";
  lastFind = "";
  lastSearch = "";
  lastChange = { keys: "", inserted: "" };
}

export class ViKeys {
  isInserting = true;
  /** The keys of a command that is not complete. */
  pending = "";
  private readonly earlier: Line[] = [{ line: "", cursor: 0 }];
  private insertStart: number | null = null;

  constructor(
    private readonly memory: ViMemory,
    private readonly recall: Recall,
  ) {}

  escape({ line, cursor }: Line): Line {
    this.pending = "";
    if (!this.isInserting) return { line, cursor };
    if (this.insertStart !== null) this.memory.lastChange.inserted = line.slice(this.insertStart, cursor);
    this.isInserting = false;
    return { line, cursor: Math.max(cursor - 1, 0) };
  }

  /** Takes one key in command mode. */
  press(key: string, state: Line): Line {
    const keys = this.pending + key;
    const isComplete = COMMAND.test(keys) && !/^(\d*[cdy]|[1-9]\d*|\d*[cdy][1-9]\d*)$/.test(keys);
    this.pending = isComplete ? "" : keys;
    if (!isComplete) return state;
    const { line, cursor } = this.run(keys, state);
    const isChange = this.isInserting || (line !== state.line && !/^\d*[-+jknNu/]/.test(keys));
    if (isChange) this.earlier.push(state);
    if (isChange && !keys.endsWith(".")) this.memory.lastChange = { keys, inserted: "" };
    this.insertStart = cursor;
    return { line, cursor: Math.max(Math.min(cursor, line.length - (this.isInserting ? 0 : 1)), 0) };
  }

  private run(keys: string, state: Line): Line {
    const { line, cursor } = state;
    const { memory } = this;
    const [, times = "", operator, moreTimes, command] = COMMAND.exec(keys) ?? [];
    const count = Math.min(Number(times || 1) * Number(moreTimes ?? 1), 1000);
    if (operator !== undefined) return this.operate(operator, command, count, state);
    const [key, argument] = command;
    if (key in SHORTHANDS) return this.run(times + SHORTHANDS[key], state);
    if ("iaIA".includes(key)) {
      this.isInserting = true;
      return { line, cursor: [cursor, cursor + 1, 0, line.length]["iaIA".indexOf(key)] };
    }
    if ("pP".includes(key)) {
      const [at, text] = [Math.min(cursor + (key === "p" ? 1 : 0), line.length), memory.register.repeat(count)];
      return { line: spliced(line, at, at, text), cursor: at + text.length - 1 };
    }
    if (key === "r" && cursor + count <= line.length)
      return { line: spliced(line, cursor, cursor + count, argument.repeat(count)), cursor: cursor + count - 1 };
    if (key === "~") {
      const swap = (letter: string): string => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase());
      const text = line.slice(cursor, cursor + count).replace(/[a-z]/gi, swap);
      return { line: spliced(line, cursor, cursor + count, text), cursor: cursor + count };
    }
    if (key === "u") return this.earlier.pop() ?? state;
    if (key === "." && memory.lastChange.keys !== "") return this.repeat(state);
    if ("k-j+".includes(key))
      return { line: this.recall.move("k-".includes(key) ? -1 : 1, line, () => true), cursor: 0 };
    if ("/nN".includes(key)) {
      memory.lastSearch = command.slice(1, -1) || memory.lastSearch;
      return {
        line: this.recall.move(key === "N" ? 1 : -1, line, (entry) => entry.includes(memory.lastSearch)),
        cursor: 0,
      };
    }
    return { line, cursor: destination(state, this.resolved(command), count) ?? cursor };
  }

  private repeat(state: Line): Line {
    const { keys, inserted } = this.memory.lastChange;
    const { line, cursor } = this.run(keys, state);
    if (!this.isInserting) return { line, cursor };
    this.isInserting = false;
    return { line: spliced(line, cursor, cursor, inserted), cursor: cursor + inserted.length - 1 };
  }

  /** `;` and `,` stand for the last search for a character. */
  private resolved(motion: string): string {
    const { memory } = this;
    if (motion[0] in OPPOSITES) memory.lastFind = motion;
    if (memory.lastFind === "" || !";,".includes(motion)) return motion;
    return motion === ";" ? memory.lastFind : OPPOSITES[memory.lastFind[0]] + memory.lastFind[1];
  }

  private operate(operator: string, written: string, count: number, state: Line): Line {
    const { line, cursor } = state;
    // `cw` changes the word, and not the blanks after it.
    const changesWord = operator === "c" && "wW".includes(written) && /\S/.test(line[cursor] ?? "");
    const motion = changesWord ? (written === "w" ? "e" : "E") : this.resolved(written);
    const start = changesWord ? { line, cursor: cursor - 1 } : state;
    const target = written === operator ? line.length : destination(start, motion, count);
    if (target === undefined) return state;
    const from = written === operator ? 0 : Math.min(cursor, target);
    const to = Math.max(cursor, target) + ("eEft".includes(motion[0]) ? 1 : 0);
    this.memory.register = line.slice(from, to);
    this.isInserting = operator === "c";
    return { line: operator === "y" ? line : spliced(line, from, to), cursor: from };
  }
}

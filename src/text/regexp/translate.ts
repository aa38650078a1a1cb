/** Translates Octave's Perl-compatible patterns to JavaScript's. What has no translation is an error. */
import type { PatternOptions } from "./options.js";
import { PatternReader, literal, otherCases } from "./reader.js";

export interface Group {
  /** Its number in the translated pattern, which may have more groups. */
  readonly index: number;
  readonly name: string | null;
}

export interface Translation {
  readonly source: string;
  readonly flags: string;
  readonly groups: readonly Group[];
}

const ASSERTIONS = new Map(
  Object.entries({
    b: "\\b",
    B: "\\B",
    A: "^",
    z: "$",
    Z: "(?=\\n?$)",
    "<": "(?<!\\w)",
    ">": "(?!\\w)",
  }),
);

const INLINE_OPTIONS = { i: "ignoreCase", s: "dotAll", m: "lineAnchors", x: "freeSpacing" } as const;

/** PCRE's own limit. */
const DEEPEST_GROUP = 250;

/** One item of a sequence, and whether a quantifier may follow it. */
interface Item {
  readonly source: string;
  readonly repeatable: boolean;
}

function atom(source: string): Item {
  return { source, repeatable: true };
}

function assertion(source: string): Item {
  return { source, repeatable: false };
}

/** Groups are labelled `g1`, `g2`, ... (and `a1`, ... for atomic ones) until all are known, and are then numbered. */
class Translator {
  readonly names: (string | null)[] = [];
  private atomicGroups = 0;

  constructor(
    private readonly reader: PatternReader,
    private options: PatternOptions,
    /** JavaScript's `i` flag covers a whole pattern, so one that switches it has both cases spelled out. */
    private readonly spellsCases: boolean,
  ) {}

  alternatives(depth: number): string {
    const { reader } = this;
    let source = "";
    for (this.skipIgnored(); !reader.atEnd && !reader.take(/(?=\))/y); this.skipIgnored())
      source += reader.take(/\|/y) ? "|" : this.quantified(this.item(depth));
    return source;
  }

  private get bothCases(): boolean {
    return this.spellsCases && this.options.ignoreCase;
  }

  private skipIgnored(): void {
    this.reader.take(this.options.freeSpacing ? /(?:\(\?#[^)]*\)|\\E|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\)|\\E)*/y);
  }

  private quantified({ source, repeatable }: Item): string {
    this.skipIgnored();
    const start = this.reader.position;
    const match = this.reader.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y);
    if (match === null) return source;
    if (!repeatable) this.reader.refuse("nothing to repeat", start);
    return match[2] === "+" ? this.atomic(source + match[1]) : source + match[0];
  }

  /** A lookahead never gives back what it matched. */
  private atomic(source: string): string {
    const label = `a${++this.atomicGroups}`;
    return `(?:(?=(?<${label}>${source}))\\k<${label}>)`;
  }

  private character(code: number): string {
    return this.bothCases ? `[${literal(code)}${otherCases(code, code)}]` : literal(code);
  }

  private item(depth: number): Item {
    const { reader, options } = this;
    if (reader.take(/(?=[*+?])/y)) reader.refuse("nothing to repeat");
    if (reader.take(/\(/y)) return this.group(depth + 1);
    if (reader.take(/\[/y)) return atom(reader.bracketedClass(this.bothCases));
    if (reader.take(/\./y)) return atom(options.dotAll ? "[^]" : "[^\\n]");
    if (reader.take(/\^/y)) return assertion(options.lineAnchors ? "(?:^|(?<=\\n)(?!$))" : "^");
    if (reader.take(/\$/y)) return assertion(options.lineAnchors ? "(?![^\\n])" : "(?=\\n?$)");
    return reader.take(/\\/y) ? this.escape() : atom(this.character(reader.takeCode()));
  }

  private escape(): Item {
    const { reader } = this;
    const simple = reader.take(/[bBAzZ<>]/y);
    if (simple) return assertion(ASSERTIONS.get(simple[0]) as string);
    if (reader.take(/R/y)) return atom("(?:\\r\\n|[\\n-\\r])");
    if (reader.take(/N/y)) return atom("[^\\n]");
    const quoted = reader.take(/Q([^]*?)(?:\\E|$)/y);
    if (quoted) return atom(Array.from(quoted[1], (each) => this.character(each.codePointAt(0) as number)).join(""));
    const start = reader.position;
    const reference = reader.take(/([1-9]\d*)|g\{?(\d+)\}?|k[<{'](\w+)[>}']/y);
    // A large number that is no group is a character in octal.
    if (reference && !(Number(reference[1]) > Math.max(this.names.length, 9)))
      return this.reference(reference[3] ?? Number(reference[1] ?? reference[2]));
    reader.position = start;
    const escaped = reader.escape();
    return atom(typeof escaped === "string" ? `[${escaped}]` : this.character(escaped));
  }

  private reference(group: string | number): Item {
    const number = typeof group === "string" ? this.names.indexOf(group) + 1 : group;
    if (number < 1 || number > this.names.length) this.reader.refuse("reference to non-existent subpattern");
    if (this.bothCases) this.reader.untranslatable(`\\${group} after (?i)`);
    return atom(`\\k<g${number}>`);
  }

  private group(depth: number): Item {
    const { reader } = this;
    if (depth > DEEPEST_GROUP) reader.refuse("parentheses are too deeply nested");
    const outer = this.options;
    const body = (): string => {
      const source = this.alternatives(depth);
      if (!reader.take(/\)/y)) reader.refuse("missing )");
      this.options = outer;
      return source;
    };
    const switches = reader.take(/\?([imsx]*)(?:-([imsx]*))?([:)])/y);
    if (switches) {
      this.switchOptions(switches[1], true);
      this.switchOptions(switches[2] ?? "", false);
      return switches[3] === ")" ? assertion("") : atom(`(?:${body()})`);
    }
    const lookaround = reader.take(/\?<?[=!]/y);
    if (lookaround) return atom(`(?:(${lookaround[0]}${body()}))`);
    if (reader.take(/\?>/y)) return atom(this.atomic(body()));
    const reference = reader.take(/\?P=(\w+)\)/y);
    if (reference) return this.reference(reference[1]);
    const named = reader.take(/\?P?[<'](\w+)[>']/y);
    const unknown = named ? null : reader.take(/\?[^]?|\*[A-Z]+/y);
    if (unknown) reader.untranslatable(`(${unknown[0]}`);
    const number = this.names.push(named && named[1]);
    return atom(`(?<g${number}>${body()})`);
  }

  private switchOptions(letters: string, isOn: boolean): void {
    for (const letter of letters)
      this.options = { ...this.options, [INLINE_OPTIONS[letter as keyof typeof INLINE_OPTIONS]]: isOn };
  }
}

/** `pattern` is a JavaScript string, not a byte string. */
export function translate(pattern: string, options: PatternOptions, who: string): Translation {
  const reader = new PatternReader(pattern, who);
  const ignoreCase = reader.take(/\(\?i\)/y) !== null || options.ignoreCase;
  const spellsCases = /\(\?[-msx]*i/.test(pattern.slice(reader.position));
  const translator = new Translator(reader, { ...options, ignoreCase }, spellsCases);
  const labelled = translator.alternatives(0);
  if (!reader.atEnd) reader.refuse("unmatched parentheses");
  const indices = new Map<string, number>();
  const source = labelled
    .replace(/\(\?<([ga]\d+)>/g, (_, label: string) => (indices.set(label, indices.size + 1), "("))
    .replace(/\\k<([ga]\d+)>/g, (_, label: string) => `(?:\\${indices.get(label)})`);
  const groups = translator.names.map((name, i) => ({ index: indices.get(`g${i + 1}`) as number, name }));
  return { source, flags: ignoreCase && !spellsCases ? "gui" : "gu", groups };
}

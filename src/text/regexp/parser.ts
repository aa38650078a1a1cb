/** Parses Octave's patterns, which are PCRE's with a few additions. */
import type { PatternOptions } from "./options.js";
import { PatternReader, character } from "./reader.js";
import type { Look, Node, Target, Tree, Verb } from "./tree.js";

const ASSERTIONS = new Map(
  Object.entries({ b: "\\b", B: "\\B", A: "^", z: "$", Z: "(?=\\n?$)", "<": "(?<!\\w)", ">": "(?!\\w)" }),
);

const INLINE_OPTIONS = { i: "ignoreCase", s: "dotAll", m: "lineAnchors", x: "freeSpacing", U: "isUngreedy" } as const;

type Options = PatternOptions & { readonly isUngreedy?: boolean };

/** PCRE's own limits. */
const DEEPEST_GROUP = 250;
const MOST_REPEATS = 65_535;

const single = (source: string): Node => ({ kind: "character", source });
const assertion = (source: string): Node => ({ kind: "assertion", source });
const sequence = (items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "sequence", items });
const choice = (items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "choice", items });

const NOTHING = sequence([]);
const LINE_BREAK: Node = {
  kind: "atomic",
  body: choice([sequence([single("\\r"), single("\\n")]), single("[\\n-\\r\\x85\\u2028\\u2029]")]),
};

class Parser {
  private readonly names: (string | null)[] = [];
  /** The number of the last group that was opened. Each branch of `(?|` sets it back. */
  private lastGroup = 0;
  private depth = 0;
  private readonly unresolved: { group: string | number; target: Target; position: number }[] = [];

  constructor(
    private readonly reader: PatternReader,
    private options: Options,
  ) {}

  tree(): Tree {
    const { reader, names } = this;
    reader.take(/\(\*UTF8?\)/y);
    const root = choice(this.branches());
    if (!reader.atEnd) reader.refuse("unmatched parentheses");
    for (const { group, target, position } of this.unresolved) {
      if (typeof group === "string") names.forEach((name, i) => name === group && target.push(i + 1));
      else if (group >= 0 && group <= names.length) target.push(group);
      if (target.length === 0) reader.refuse("reference to non-existent subpattern", position);
    }
    return { root, names };
  }

  private branches(sharesNumbers = false): Node[] {
    const { reader, lastGroup } = this;
    const branches: Node[][] = [[]];
    for (this.skipIgnored(); !reader.atEnd && !reader.take(/(?=\))/y); this.skipIgnored()) {
      if (reader.take(/\|/y)) {
        branches.push([]);
        if (sharesNumbers) this.lastGroup = lastGroup;
      } else this.addItem(branches[branches.length - 1]);
    }
    if (sharesNumbers) this.lastGroup = this.names.length;
    return branches.map(sequence);
  }

  private skipIgnored(): void {
    this.reader.take(this.options.freeSpacing ? /(?:\(\?#[^)]*\)|\\E|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\)|\\E)*/y);
  }

  /** A quantifier takes the item before it, which after `\Q...\E` is only the last character. */
  private addItem(items: Node[]): void {
    const { reader } = this;
    const quoted = reader.take(/\\Q([^]*?)(?:\\E|$)/y);
    const isAnchor = reader.take(/(?=[$^]|\\[bBAzZGK]|\(\?[-imsxUJ]*\)|\(\*[A-Z])/y) !== null;
    if (quoted) for (const each of quoted[1]) items.push(this.literal(each.codePointAt(0) as number));
    else items.push(this.item());
    this.skipIgnored();
    const written = reader.take(/(?:([*+?])|\{(\d+)(,(\d*))?\})([?+]?)/y);
    if (written === null) return;
    const [, sign, first, comma, second, mode] = written;
    const body = (isAnchor ? undefined : items.pop()) ?? reader.refuse("nothing to repeat", written.index);
    const least = sign ? Number(sign === "+") : Number(first);
    const most = sign ? (sign === "?" ? 1 : Infinity) : comma ? Number(second || Infinity) : least;
    if (least > MOST_REPEATS || (most > MOST_REPEATS && most < Infinity))
      reader.refuse("number too big in {} quantifier", reader.position - 1);
    if (most < least) reader.refuse("numbers out of order in {} quantifier", reader.position - 1);
    const isLazy = mode !== "+" && (mode === "?") !== (this.options.isUngreedy ?? false);
    const repeat: Node = { kind: "repeat", body, least, most, isLazy };
    items.push(mode === "+" ? { kind: "atomic", body: repeat } : repeat);
  }

  private literal(code: number): Node {
    return single(character(code, this.options.ignoreCase));
  }

  private item(): Node {
    const { reader, options } = this;
    if (reader.take(/(?=[*+?])/y)) reader.refuse("nothing to repeat");
    if (reader.take(/\(/y)) return this.leaf() ?? this.group();
    if (reader.take(/\[/y)) return single(reader.bracketedClass(options.ignoreCase));
    if (reader.take(/\./y)) return single(options.dotAll ? "[^]" : "[^\\n]");
    if (reader.take(/\^/y)) return assertion(options.lineAnchors ? "(?:^|(?<=\\n)(?!$))" : "^");
    if (reader.take(/\$/y)) return assertion(options.lineAnchors ? "(?![^\\n])" : "(?=\\n?$)");
    return reader.take(/\\/y) ? this.escape() : this.literal(reader.takeCode());
  }

  /** A name, a number, or a number with a sign, which counts from here. */
  private target(written: string): Target {
    const number = Number(written);
    const relative = this.lastGroup + number + Number(number < 0) || -1;
    const group = !/^[-+]?\d+$/.test(written) ? written : /^\d/.test(written) ? number : relative;
    const target: Target = [];
    this.unresolved.push({ group, target, position: this.reader.position - 1 });
    return target;
  }

  private reference(written: string): Node {
    return { kind: "reference", target: this.target(written), ignoresCase: this.options.ignoreCase };
  }

  private escape(): Node {
    const { reader } = this;
    const simple = reader.take(/[bBAzZ<>]/y);
    if (simple) return assertion(ASSERTIONS.get(simple[0]) as string);
    if (reader.take(/K/y)) return { kind: "keep" };
    if (reader.take(/G/y)) return { kind: "searchStart" };
    if (reader.take(/R/y)) return LINE_BREAK;
    if (reader.take(/N/y)) return single("[^\\n]");
    const call = reader.take(/g[<']([-+]?\w+)[>']/y);
    if (call) return { kind: "call", target: this.target(call[1]) };
    const start = reader.position;
    const reference = reader.take(/([1-9]\d*)|g(-?\d+)|g\{(-?\w+)\}|k[<{'](\w+)[>}']/y);
    // A large number that is no group is a character in octal.
    if (reference && !(Number(reference[1]) > Math.max(this.names.length, 7)))
      return this.reference(reference[1] ?? reference[2] ?? reference[3] ?? reference[4]);
    reader.position = start;
    const escaped = reader.escape();
    return typeof escaped === "number" ? this.literal(escaped) : single(escaped.source);
  }

  /** Reads what has parentheses but holds no pattern, or gives null. */
  private leaf(): Node | null {
    const { reader } = this;
    const switches = reader.take(/\?([imsxUJ]*)(?:-([imsxUJ]*))?\)/y);
    if (switches) {
      this.switchOptions(switches);
      return NOTHING;
    }
    const reference = reader.take(/\?P=(\w+)\)/y);
    if (reference) return this.reference(reference[1]);
    const call = reader.take(/\?(?:R|([-+]?\d+)|(?:&|P>)(\w+))\)/y);
    if (call) return { kind: "call", target: this.target(call[1] ?? call[2] ?? "0") };
    const verb = reader.take(/\*(?:F|FAIL|(COMMIT|PRUNE|SKIP))\)/y);
    if (verb) return verb[1] ? { kind: "verb", verb: verb[1] as Verb } : assertion("(?!)");
    const unknown = reader.take(/\*[A-Z]+|\?C/y);
    return unknown && reader.unsupported(`(${unknown[0]}`);
  }

  private switchOptions([, on, off = ""]: RegExpExecArray): void {
    for (const [letter, name] of Object.entries(INLINE_OPTIONS)) {
      if ((on + off).includes(letter)) this.options = { ...this.options, [name]: !off.includes(letter) };
    }
  }

  private group(): Node {
    const { reader, options } = this;
    if (++this.depth > DEEPEST_GROUP) reader.refuse("parentheses are too deeply nested");
    const node = this.groupContents();
    if (!reader.take(/\)/y)) reader.refuse("missing )");
    this.depth--;
    this.options = options;
    return node;
  }

  private groupContents(): Node {
    const { reader } = this;
    const body = (): Node => choice(this.branches());
    const switches = reader.take(/\?([imsxUJ]*)(?:-([imsxUJ]*))?:/y);
    if (switches) this.switchOptions(switches);
    if (switches) return body();
    const look = reader.take(/\?(<?)([=!])/y);
    if (look) {
      const read = (): Look => ({ kind: "look", body: body(), isBehind: look[1] !== "", isNegative: look[2] === "!" });
      // Octave rewrites a lookbehind that has * or + as a group of alternatives, which counts among the tokens.
      return look[1] && reader.take(/(?=(?:\\.|\[[^\]]*\]|[^\\[)])*[*+])/y) ? this.capture(null, read) : read();
    }
    if (reader.take(/\?>/y)) return { kind: "atomic", body: body() };
    if (reader.take(/\?\|/y)) return choice(this.branches(true));
    if (reader.take(/\?\(/y)) return this.conditional();
    const named = reader.take(/\?P?[<'](\w+)[>']/y);
    if (!named && reader.take(/\?/y)) reader.refuse("unrecognized character after (? or (?-");
    return this.capture(named && named[1], body);
  }

  private capture(name: string | null, readBody: () => Node): Node {
    const number = ++this.lastGroup;
    this.names[number - 1] ??= name;
    return { kind: "capture", number, body: readBody() };
  }

  private conditional(): Node {
    const test = this.condition();
    const [yes, no = NOTHING, ...others] = this.branches();
    if (others.length > 0) this.reader.refuse("conditional group contains more than two branches");
    return { kind: "conditional", test, yes, no };
  }

  private condition(): Node {
    const { reader } = this;
    if (reader.take(/(?=\?<?[=!])/y)) return this.group();
    if (reader.take(/DEFINE\)/y)) return assertion("(?!)");
    const call = reader.take(/R(?:(\d+)|&(\w+))?\)/y);
    const called = call?.[1] ?? call?.[2];
    if (call) return { kind: "inCall", target: called === undefined ? [] : this.target(called) };
    const [, group] = reader.take(/[<']?([-+]?\w+)[>']?\)/y) ?? reader.refuse("malformed number or name after (?(");
    return { kind: "isSet", target: this.target(group) };
  }
}

/** `pattern` is a JavaScript string, not a byte string. `who` starts the error messages. */
export function parsePattern(pattern: string, options: PatternOptions, who: string): Tree {
  return new Parser(new PatternReader(pattern, who), options).tree();
}

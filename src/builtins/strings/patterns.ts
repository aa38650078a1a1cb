/** Regular expressions. */
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { TextBuilder, TextCache, expandEscapes } from "../../text/index.js";
import {
  DEFAULT_OPTIONS,
  type Match,
  Pattern,
  type PatternOptions,
  type Search,
  type Span,
  escapeLiteral,
  gapsBetween,
  spanText,
  tokensOf,
} from "../../text/regexp/index.js";
import {
  Cell,
  EMPTY,
  EMPTY_DIMS,
  type NumArray,
  Struct,
  type Value,
  cellRow,
  emptyCell,
  firstRow,
  makeText,
  matrix,
  rowVector,
  soleItem,
  textCellColumn,
  textCellRow,
} from "../../values/index.js";
import { itemAt, mapItems, toChars } from "./shapes.js";

/** A cache for each function and choice of options, so that the pattern is a key as it stands. */
const PATTERNS = stateKey(() => new Map<string, TextCache<Pattern>[]>());

export function compiledPattern(source: string, options: PatternOptions, { runtime, name }: Call): Pattern {
  const byName = runtime.state(PATTERNS);
  let caches = byName.get(name);
  if (caches === undefined) byName.set(name, (caches = []));
  const choice = 8 * +options.ignoreCase + 4 * +options.dotAll + 2 * +options.lineAnchors + +options.freeSpacing;
  const cache = (caches[choice] ??= new TextCache());
  return cache.get(source) ?? cache.add(source, new Pattern(source, options, name));
}

function patternOf(value: Value, options: PatternOptions, call: Call): Pattern {
  const chars = toChars(value, call);
  let source = firstRow(chars);
  // In single quotes \b is a backspace, as it would be in double quotes.
  if (!chars.doubleQuoted && source.includes("\\b"))
    source = source.replace(/\\[^]/g, (escape) => (escape === "\\b" ? "\b" : escape));
  return compiledPattern(source, options, call);
}

type Options = PatternOptions & Search;

const OPTION_WORDS = new Map<string, Partial<Options>>([
  ["once", { once: true }],
  ["matchcase", { ignoreCase: false }],
  ["ignorecase", { ignoreCase: true }],
  ["dotall", { dotAll: true }],
  ["dotexceptnewline", { dotAll: false }],
  ["stringanchors", { lineAnchors: false }],
  ["lineanchors", { lineAnchors: true }],
  ["literalspacing", { freeSpacing: false }],
  ["freespacing", { freeSpacing: true }],
  ["noemptymatch", { emptyMatches: false }],
  ["emptymatch", { emptyMatches: true }],
  ["warnings", {}],
  ["tokenize", {}],
]);

const OUTPUTS = ["start", "end", "tokenextents", "match", "tokens", "names", "split"] as const;
type Output = (typeof OUTPUTS)[number];

/** What a list of option words asks for. Each further word leads to another request, which is worked out once. */
class Request {
  /** All outputs, in the order asked for. */
  readonly outputs: readonly Output[];
  private readonly following = new TextCache<Request>();

  constructor(
    readonly options: Options,
    private readonly chosen: readonly Output[] = [],
  ) {
    this.outputs = [...chosen, ...OUTPUTS.filter((name) => !chosen.includes(name))];
  }

  with(written: string, call: Call): Request {
    const known = this.following.get(written);
    if (known !== undefined) return known;
    const word = written.toLowerCase();
    // An output may be named with any ending, so "matchcase" has to be looked for first.
    const change = OPTION_WORDS.get(word);
    if (change !== undefined)
      return this.following.add(written, new Request({ ...this.options, ...change }, this.chosen));
    const output = OUTPUTS.find((name) => word.startsWith(name));
    if (output === undefined) throw call.error("unrecognized option");
    return this.following.add(written, new Request(this.options, [...this.chosen, output]));
  }
}

const REQUESTS = stateKey(() =>
  [false, true].map((ignoreCase) => new Request({ ...DEFAULT_OPTIONS, ignoreCase, once: false, emptyMatches: false })),
);

function requestOf(words: readonly string[], ignoreCase: boolean, call: Call): Request {
  let request = call.runtime.state(REQUESTS)[+ignoreCase];
  for (let i = 0; i < words.length; i++) request = request.with(words[i], call);
  return request;
}

function extents(tokens: readonly Span[]): Value {
  return matrix([tokens.length, 2], [...tokens.map(({ start }) => start + 1), ...tokens.map(({ end }) => end)]);
}

/** One element for each match. Of several groups with one name, the one that took part counts. */
function namedTokens(text: string, matches: readonly Match[], { names }: Pattern): Struct {
  const fields = new Map<string, Value[]>();
  names.forEach((name, group) => {
    if (name === null) return;
    const earlier = fields.get(name);
    const values = matches.map(({ groups: spans }, i) => {
      const span = spans[group];
      return span ? makeText(spanText(text, span)) : (earlier?.[i] ?? makeText(""));
    });
    fields.set(name, values);
  });
  return new Struct(matches.length === 0 ? EMPTY_DIMS : [1, matches.length], fields);
}

/** The output under "once", where `match` is undefined if there is none. */
function onceOutput(output: Exclude<Output, "names" | "split">, text: string, match: Match | undefined): Value {
  if (match === undefined) return output === "match" ? makeText("") : output === "tokens" ? emptyCell() : EMPTY;
  switch (output) {
    case "start":
      return match.start + 1;
    case "end":
      return match.end;
    case "tokenextents":
      return extents(tokensOf(match));
    case "match":
      return makeText(spanText(text, match));
    case "tokens": {
      const tokens = tokenTexts(text, match);
      return tokens.length === 0 ? emptyCell() : textCellColumn(tokens);
    }
  }
}

function tokenTexts(text: string, match: Match): string[] {
  return tokensOf(match).map((span) => spanText(text, span));
}

function outputOf(output: Output, text: string, matches: readonly Match[], pattern: Pattern, once: boolean): Value {
  if (output === "names") return namedTokens(text, matches, pattern);
  if (output === "split")
    return once && matches.length === 0 ? makeText(text) : textCellRow(gapsBetween(text, matches));
  if (once) return onceOutput(output, text, matches[0]);
  if (output === "start" || output === "end")
    return rowVector(matches.map((match) => (output === "start" ? match.start + 1 : match.end)));
  return cellRow(
    matches.map((match) =>
      output === "tokens" ? textCellRow(tokenTexts(text, match)) : onceOutput(output, text, match),
    ),
  );
}

/** The outputs of `regexp` for one string and one pattern. */
function search(subject: Value, source: Value, { options, outputs }: Request, call: Call): Value[] {
  const text = firstRow(toChars(subject, call));
  const pattern = patternOf(source, options, call);
  const matches = pattern.matches(text, options, call.runtime);
  const results = soleItem(outputOf(outputs[0], text, matches, pattern, options.once === true));
  for (let k = 1; k < call.nargout; k++)
    results.push(outputOf(outputs[k], text, matches, pattern, options.once === true));
  return results;
}

function matcher(name: string, ignoreCase: boolean, help: string): Builtin {
  return builtin({
    name,
    usage: [
      `[START, END, EXTENTS, MATCH, TOKENS, NAMES, SPLIT] = ${name} (STR, PAT)`,
      `[...] = ${name} (STR, PAT, OPTION, ...)`,
    ],
    help,
    params: [p.anyValue("STR"), p.anyValue("PAT"), p.rest(p.text("each OPTION"))],
    outputs: OUTPUTS.length,
    borrows: true,
    run([subjects, patterns, words], call) {
      const request = requestOf(words, ignoreCase, call);
      if (!(subjects instanceof Cell || patterns instanceof Cell)) return search(subjects, patterns, request, call);
      const cells = [subjects, patterns].filter((value) => value instanceof Cell);
      const shape = cells.find((cell) => cell.numel !== 1) ?? cells[0];
      if (cells.some((cell) => cell.numel !== 1 && cell.numel !== shape.numel))
        throw call.error("cell array arguments must be scalar or equal size");
      const results = shape.items.map((_, position) =>
        search(itemAt(subjects, position), itemAt(patterns, position), request, call),
      );
      const wanted = request.outputs.slice(0, Math.max(call.nargout, 1));
      return wanted.map((_, k) => mapItems(shape, (_item, position) => results[position][k]));
    },
  });
}

export const regexp = matcher(
  "regexp",
  false,
  "Find the matches of a Perl-compatible regular expression in a string, or in each string of a cell array. " +
    'The options "start", "end", "tokenExtents", "match", "tokens", "names" and "split" put those outputs first. ' +
    'Others are "once", "ignorecase", "dotexceptnewline", "lineanchors", "freespacing" and "emptymatch".',
);

export const regexpi = matcher(
  "regexpi",
  true,
  "Find the matches of a regular expression as regexp does, ignoring case.",
);

/** Literal text, and the numbers of the tokens that go between. */
function replacementParts(chars: NumArray): (string | number)[] {
  const text = firstRow(chars);
  if (!text.includes("$") && !text.includes("\\")) return [text];
  return text.split(/(\\[\\$]|\$\d)/).map((part, i) => {
    if (i % 2 === 1) return part[0] === "$" ? Number(part[1]) : part[1];
    return chars.doubleQuoted ? part : expandEscapes(part.replace(/\\o(?:\{([0-7]+)\}|(?=[0-7]))/g, "\\$1"));
  });
}

function replaceMatches(text: string, matches: readonly Match[], parts: readonly (string | number)[]): string {
  if (matches.length === 0) return text;
  const output = new TextBuilder();
  let copied = 0;
  for (let i = 0; i < matches.length; i++) {
    const match = matches[i];
    output.add(text.slice(copied, match.start));
    for (let k = 0; k < parts.length; k++) {
      const part = parts[k];
      const span = typeof part === "string" ? undefined : part === 0 ? match : tokensOf(match)[part - 1];
      output.add(typeof part === "string" ? part : span ? spanText(text, span) : "");
    }
    copied = match.end;
  }
  return output.text + text.slice(copied);
}

export const regexprep = builtin({
  name: "regexprep",
  usage: ["NEW = regexprep (STR, PAT, REP)", "NEW = regexprep (STR, PAT, REP, OPTION, ...)"],
  help:
    "Replace the matches of a regular expression by REP, in which $1 to $9 stand for the tokens. " +
    "A cell array of patterns is applied in turn. The options are those of regexp.",
  params: [p.anyValue("STR"), p.anyValue("PAT"), p.anyValue("REP"), p.rest(p.text("each OPTION"))],
  run([subjects, patterns, replacements, words], call) {
    const { options } = requestOf(words, false, call);
    const sources = patterns instanceof Cell ? patterns.items : [patterns];
    if (replacements instanceof Cell && replacements.numel !== 1 && replacements.numel < sources.length)
      throw call.error("inconsistent cell array dimensions");
    const steps = sources.map((source, i) => ({
      pattern: patternOf(source, options, call),
      parts: replacementParts(toChars(itemAt(replacements, i), call)),
    }));
    const replaceIn = (subject: Value): Value => {
      let text = firstRow(toChars(subject, call));
      for (let i = 0; i < steps.length; i++)
        text = replaceMatches(text, steps[i].pattern.matches(text, options, call.runtime), steps[i].parts);
      return makeText(text);
    };
    return subjects instanceof Cell ? mapItems(subjects, replaceIn) : replaceIn(subjects);
  },
});

export const regexptranslate = builtin({
  name: "regexptranslate",
  usage: ["PAT = regexptranslate (OP, S)"],
  help: 'Make a regular expression: one that matches S literally ("escape"), or as a file name with * and ? ("wildcard").',
  params: [p.oneOf("OP", ["escape", "wildcard"]), p.text("S")],
  run: ([operation, text]) =>
    makeText(
      operation === "escape"
        ? escapeLiteral(text)
        : text.replaceAll(".", "\\.").replaceAll("*", ".*").replaceAll("?", "."),
    ),
});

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
  textCellColumn,
  textCellRow,
} from "../../values/index.js";
import { itemAt, mapItems, toChars } from "./shapes.js";

const PATTERNS = stateKey(() => new TextCache<Pattern>());

export function compiledPattern(source: string, options: PatternOptions, { runtime, name }: Call): Pattern {
  const cache = runtime.state(PATTERNS);
  const { ignoreCase, dotAll, lineAnchors, freeSpacing } = options;
  const key = `${name}${+ignoreCase}${+dotAll}${+lineAnchors}${+freeSpacing}${source}`;
  return cache.get(key) ?? cache.add(key, new Pattern(source, options, name));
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

/** The options, and the outputs in the order asked for. */
function parseWords(words: readonly string[], initial: Options, call: Call): { options: Options; outputs: Output[] } {
  let options = initial;
  const chosen: Output[] = [];
  for (const word of words.map((each) => each.toLowerCase())) {
    const output = OUTPUTS.find((name) => word.startsWith(name));
    const change = OPTION_WORDS.get(word);
    // An output may be named with any ending, so "matchcase" has to be looked for first.
    if (change !== undefined) options = { ...options, ...change };
    else if (output !== undefined) chosen.push(output);
    else throw call.error("unrecognized option");
  }
  return { options, outputs: [...chosen, ...OUTPUTS.filter((name) => !chosen.includes(name))] };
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

function outputOf(output: Output, text: string, matches: readonly Match[], pattern: Pattern, once: boolean): Value {
  const [first] = matches;
  const each = (describe: (match: Match) => Value, none: Value): Value =>
    once ? (first ? describe(first) : none) : cellRow(matches.map(describe));
  const positions = (position: (match: Match) => number): Value =>
    once && !first ? EMPTY : rowVector(matches.map(position));
  switch (output) {
    case "start":
      return positions(({ start }) => start + 1);
    case "end":
      return positions(({ end }) => end);
    case "tokenextents":
      return each((match) => extents(tokensOf(match)), EMPTY);
    case "match":
      return each((match) => makeText(spanText(text, match)), makeText(""));
    case "tokens":
      return each((match) => {
        const tokens = tokensOf(match).map((span) => spanText(text, span));
        return !once ? textCellRow(tokens) : tokens.length === 0 ? emptyCell() : textCellColumn(tokens);
      }, emptyCell());
    case "names":
      return namedTokens(text, matches, pattern);
    case "split":
      return once && !first ? makeText(text) : textCellRow(gapsBetween(text, matches));
  }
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
      const { options, outputs } = parseWords(words, { ...DEFAULT_OPTIONS, ignoreCase }, call);
      const wanted = outputs.slice(0, Math.max(call.nargout, 1));
      const search = (position: number): Value[] => {
        const text = firstRow(toChars(itemAt(subjects, position), call));
        const pattern = patternOf(itemAt(patterns, position), options, call);
        const matches = pattern.matches(text, options, call.runtime);
        return wanted.map((output) => outputOf(output, text, matches, pattern, options.once === true));
      };
      const cells = [subjects, patterns].filter((value) => value instanceof Cell);
      if (cells.length === 0) return search(0);
      const shape = cells.find((cell) => cell.numel !== 1) ?? cells[0];
      if (cells.some((cell) => cell.numel !== 1 && cell.numel !== shape.numel))
        throw call.error("cell array arguments must be scalar or equal size");
      const results = shape.items.map((_, position) => search(position));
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
  return firstRow(chars)
    .split(/(\\[\\$]|\$\d)/)
    .map((part, i) => {
      if (i % 2 === 1) return part[0] === "$" ? Number(part[1]) : part[1];
      return chars.doubleQuoted ? part : expandEscapes(part.replace(/\\o(?:\{([0-7]+)\}|(?=[0-7]))/g, "\\$1"));
    });
}

function replaceMatches(text: string, matches: readonly Match[], parts: readonly (string | number)[]): string {
  const output = new TextBuilder();
  let copied = 0;
  for (const match of matches) {
    output.add(text.slice(copied, match.start));
    for (const part of parts) {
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
    const { options } = parseWords(words, DEFAULT_OPTIONS, call);
    const sources = patterns instanceof Cell ? patterns.items : [patterns];
    if (replacements instanceof Cell && replacements.numel !== 1 && replacements.numel < sources.length)
      throw call.error("inconsistent cell array dimensions");
    const steps = sources.map((source, i) => ({
      pattern: patternOf(source, options, call),
      parts: replacementParts(toChars(itemAt(replacements, i), call)),
    }));
    const replaceIn = (subject: Value): Value => {
      let text = firstRow(toChars(subject, call));
      for (const { pattern, parts } of steps)
        text = replaceMatches(text, pattern.matches(text, options, call.runtime), parts);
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

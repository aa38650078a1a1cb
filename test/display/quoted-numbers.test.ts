// Every number in an explanation is checked against the value and its display. A sentence with a digit that no rule
// here accounts for fails the test.
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const { run } = start();
const N = String.raw`-?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|Inf)`;
const tokensOf = (text) => text.match(/-?(?:\d+\.?\d*(?:e[-+]\d+)?|Inf)|NaN/g) ?? [];
const numberOf = (text) => Number(text.replace("Inf", "Infinity"));
const decimalsOf = (token) => /\.(\d+)/.exec(token)?.[1].length ?? 0;
const digitsBefore = (x) => Math.max(new Decimal(x).abs().e + 1, 1);
const least = (parts) => Math.min(...parts.filter(Number.isFinite).map(Math.abs));
const most = (parts) => Math.max(...parts.filter(Number.isFinite).map(Math.abs));

/** The number that each role names. */
const ROLES = {
  "largest in size": ({ re }, x) => re.includes(x) && Math.abs(x) === most(re),
  "smallest in size": ({ re }, x) => re.includes(x) && Math.abs(x) === least(re),
  "largest real part in size": ({ re }, x) => re.includes(x) && Math.abs(x) === most(re),
  "largest imaginary part in size": ({ im }, x) => im.includes(x) && Math.abs(x) === most(im),
  "smallest real part in size": ({ re }, x) => re.includes(x) && Math.abs(x) === least(re),
  "smallest imaginary part in size": ({ im }, x) => im.includes(x) && Math.abs(x) === least(im),
  "real part": ({ re }, x) => re[0] === x,
  "imaginary part": ({ im }, x) => im[0] === x,
  start: ({ range }, x) => range[0] === x,
  limit: ({ range }, x) => range[2] === x,
};
const SUBJECT = `(?:The (${Object.keys(ROLES).join("|")}), )?(${N}),? `;
const named = (value, role, x) => (role ? ROLES[role](value, +x) : value.re.length === 1 && value.re[0] === +x);
/** `said` collects the counts that later sentences add up. */
const keep = (value, key, count) => ((value.said[key] ??= +count), true);

const RULES = [
  [
    `^Octave shows (?:(${N})|these numbers|both parts) with (\\d+) decimals? because it aims for (\\d+) significant digits?`,
    (v, x, decimals, aim) =>
      (x === undefined || +x === v.re[0]) &&
      +aim === v.precision &&
      v.shown.every((token) => /^(0|-?Inf|NaN)$/.test(token) || decimalsOf(token) === +decimals),
  ],
  [
    `^Octave shows (${N}) (in exponent form|without decimals)`,
    (v, x, how) => +x === v.re[0] && (how === "without decimals" ? !/\./.test(v.shown[0]) : /e/.test(v.shown[0])),
  ],
  ["^Significant digits are counted from the first digit that is not 0\\.$", () => true],
  ["^Octave aims to show (\\d+)\\.$", (v, aim) => +aim === v.precision],
  [
    `^For a range, .* here (${N}) and (${N})\\.$`,
    ({ range }, start, limit) => +start === range[0] && +limit === range[2],
  ],
  [
    `^The limit counts even though the range stops at (?:about )?(${N})\\.$`,
    ({ re, range }, last) => re.at(-1) !== range[2] && Math.abs(last - re.at(-1)) <= 1e-11 * Math.abs(last),
  ],
  [
    `^${SUBJECT}has (\\d+) digits?( before the point)?\\.$`,
    (v, role, x, count) => named(v, role, x) && +count === digitsBefore(x) && keep(v, "before", count),
  ],
  [
    `^${SUBJECT}has (\\d+) digits? before the point, so (\\d+) decimals? brings? it to (\\d+) digits\\.$`,
    (v, role, x, count, decimals, aim) =>
      named(v, role, x) &&
      +count === digitsBefore(x) &&
      +count + +decimals === v.precision &&
      +aim === v.precision &&
      keep(v, "before", count) &&
      keep(v, "after", decimals),
  ],
  [
    `^${SUBJECT}has (\\d+) digits? before the point, which leaves none for decimals\\.$`,
    (v, role, x, count) =>
      named(v, role, x) && +count === digitsBefore(x) && +count >= v.precision && keep(v, "before", count),
  ],
  [
    "^In that case Octave asks for a full (\\d+) decimals",
    (v, decimals) => +decimals === v.precision && keep(v, "after", decimals),
  ],
  [
    `^${SUBJECT}has (\\d+) zeros? between .* needs (\\d+) \\+ (\\d+) = (\\d+) decimals\\.$`,
    (v, role, x, zeros, again, aim, decimals) =>
      named(v, role, x) &&
      +zeros === -new Decimal(x).e - 1 &&
      again === zeros &&
      +aim === v.precision &&
      +decimals === +zeros + v.precision &&
      keep(v, "before", 1) &&
      keep(v, "after", decimals),
  ],
  [
    `^${SUBJECT}(starts|is treated like a number that starts) with "0\\.", (and Octave counts that 0|so all) .* (\\d+) decimals?\\.$`,
    (v, role, x, verb, rule, decimals) =>
      named(v, role, x) &&
      (verb === "starts" ? Math.abs(x) >= 0.1 && Math.abs(x) < 1 : +x === 0) &&
      +decimals === v.precision - (rule === "so all" ? 0 : 1) &&
      keep(v, "before", 1) &&
      keep(v, "after", decimals),
  ],
  [
    '^When a matrix holds Inf or NaN, .* started with "0\\."\\.$',
    (v) => v.version === "10" && !v.re.every(Number.isFinite),
  ],
  [
    "^The part without digits .* needs (\\d+) decimals",
    (v, decimals) => v.version !== "7.3" && keep(v, "after", decimals),
  ],
  [
    "^With (\\d+) before the point and (\\d+) after it, that is (\\d+) digits\\.$",
    (v, before, after, total) =>
      +before === (v.said.before ?? 1) &&
      +after === (v.said.after ?? v.precision - 1) &&
      +total === +before + +after &&
      keep(v, "needed", total),
  ],
  [
    "^With room for (a sign|a sign, and for -Inf or NaN|the point and a sign), that takes (\\d+) characters\\.$",
    (v, what, total) => {
      const { before = 1, after } = v.said;
      const expected = what === "a sign" ? before + 1 : what.endsWith("NaN") ? 4 : before + after + (v.range ? 3 : 2);
      return +total === expected && keep(v, "needed", total);
    },
  ],
  [
    "^Octave allows at most (\\d+), (?:which is one and a half times the (\\d+) digits|(which is all|which is the setting|a fixed limit))",
    (v, allowed, aim, other) => {
      const expected =
        { "which is all": 16, "which is the setting": v.precision === 15 ? 20 : 10, "a fixed limit": 21 }[other] ??
        Math.floor(1.5 * v.precision);
      const switches =
        v.shown.some((token) => /\.\d+e/.test(token)) && !(v.version === "10" && !v.im && !v.re.every(Number.isFinite));
      return (
        +allowed === expected &&
        (aim === undefined || +aim === v.precision) &&
        (v.said.needed ?? v.said.before) > +allowed === switches
      );
    },
  ],
  [
    "^Each (?:element|real part) gets (\\d+) characters? of room, after (\\d+) spaces\\.$",
    (v, width, gap) => /^ *\S+/.exec(v.lines[0])[0].length === +gap + Math.max(+width, v.shown[0].length),
  ],
  [
    "^Each imaginary part gets (\\d+) characters?\\.$",
    (v, width) => / [-+] ( *\S+)i/.exec(v.lines[0])[1].length === Math.max(+width, v.shown[1].length),
  ],
  [
    "^A row of (\\d+) elements does not fit in a line of (\\d+) characters, so Octave shows (\\d+) columns? at a time",
    (v, count, line, columns) =>
      +count === v.re.length && +line === 80 && tokensOf(v.lines[0]).length === +columns * (v.im ? 2 : 1),
  ],
  [
    `^In exponent form, (${N}) means (${N}) times 10\\^(-?\\d+)\\.$`,
    (v, text, mantissa, power) => v.shown.includes(text) && +`${mantissa}e${power}` === +text,
  ],
  [
    `^(${N}) is not zero: it is (${N}),`,
    (v, text, x) => v.shown.includes(text) && +text === 0 && +x !== 0 && v.re.includes(+x),
  ],
  [`^(${N}) is not whole, but`, (v, x) => v.re.includes(+x) && !Number.isInteger(+x)],
  [
    `^It looks like (${N}), but it is about (${N}) (more|less), .* not equal to (${N})\\.$`,
    (v, seems, gap, side, again) =>
      +seems === +v.shown[0] &&
      again === seems &&
      Math.abs((v.re[0] - seems) / (side === "more" ? gap : -gap) - 1) < 0.06,
  ],
  [
    `^The computer stores numbers in binary, which has no way to write (${N})\\.$`,
    (v, x) => +x === v.re[0] && !new Decimal(x).eq(v.re[0].toPrecision(100)),
  ],
  [
    `^(?:What it really stores|In decimal, what it stores here) is (exactly|about) (${N})\\.$`,
    (v, how, stored) =>
      new Decimal(stored)
        .minus(v.re[0].toPrecision(100))
        .abs()
        .lte(how === "about" ? Math.abs(v.re[0]) * 1e-29 : 0),
  ],
  [
    "^Octave (10|7\\.3) shows this differently\\.$",
    (v, other) =>
      run(`old = display_version("${other}"); ${v.setting}; disp(x); display_version(old); ${v.setting};`) !== v.text,
  ],
].map(([pattern, holds]) => [new RegExp(pattern), holds]);

const real = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -9, max: 3 }))
      .map(([digits, power]) => Number(`${digits}e${power}`)),
  },
  { weight: 3, arbitrary: fc.integer({ min: -200, max: 200 }).map((n) => n / 4) },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 3, max: 900 })).map(([a, b]) => a / b),
  },
  { weight: 1, arbitrary: fc.constantFrom(0, 0.1 + 0.2, 0.1 * 3 * 10, 1.00000001, Infinity, NaN) },
);
const written = (parts) => `[${parts.join(", ").replaceAll("Infinity", "Inf")}]`;
const pairs = fc.array(
  fc.tuple(
    real,
    real.filter((y) => y !== 0),
  ),
  { minLength: 1, maxLength: 5 },
);
const values = fc.oneof(
  real.map((x) => ({ code: written([x]), re: [x] })),
  fc.array(real, { minLength: 2, maxLength: 12 }).map((re) => ({ code: written(re), re })),
  pairs.map((all) => {
    const [re, im] = [0, 1].map((part) => all.map((pair) => pair[part]));
    return { code: `complex(${written(re)}, ${written(im)})`, re, im };
  }),
  fc
    .tuple(
      fc.integer({ min: -40, max: 40 }),
      fc.constantFrom(1, 10, 0.25, -2.5, -3, 1000),
      fc.integer({ min: 2, max: 20 }),
      fc.constantFrom(0, 0.5),
    )
    .map(([first, step, count, extra]) => {
      const range = [first, step, first + (count - 1 + extra) * step];
      return { code: range.join(":"), re: Array.from({ length: count }, (_, i) => first + i * step), range };
    }),
);
const settings = fc.constantFrom(
  ["format", 5],
  ["format", 5],
  ["output_precision(3)", 3],
  ["output_precision(8)", 8],
  ["format long", 16],
);

/** What a suggestion prints must be the value, or its first two elements, to the digits that it shows. */
function checkSuggestion(code, { re, im }) {
  const printed = run(`clear -x x; ${code}`);
  const parts = im ? re.flatMap((x, i) => [x, im[i]]) : re;
  if (code.startsWith("explain")) return expect(code).toBe(`explain(${re[0]}, "bits")`);
  const tokens = tokensOf(printed.replace(/-NaN/g, "NaN"));
  expect([parts.length, im ? 4 : 2]).toContain(tokens.length);
  tokens.forEach((token, i) => {
    const error = Object.is(numberOf(token), parts[i]) ? 0 : Math.abs(numberOf(token) - parts[i]);
    expect(error, code).toBeLessThanOrEqual(Number.isFinite(parts[i]) ? 0.051 * Math.abs(parts[i]) : 0);
  });
}

test("every number that an explanation quotes is true, and every suggestion prints the value", () => {
  const used = new Set();
  const property = fc.property(
    values,
    settings,
    fc.constantFrom("7.3", "7.3", "10", "3.4"),
    (given, [setting, digits], version) => {
      const text = run(`display_version("${version}"); format; ${setting}; x = ${given.code}; disp(x)`);
      const lines = text.split("\n").filter((line) => line !== "" && !line.includes("Column"));
      const precision = version === "3.4" && digits === 16 ? 15 : digits;
      const value = { ...given, setting, version, precision, text, lines, shown: tokensOf(lines.join(" ")), said: {} };
      const explanation = run("explain(x)").slice(text.length);
      const isCode = (line) => /^ {4}(printf|explain)\(/.test(line);
      const prose = explanation
        .split("\n")
        .filter((line) => !isCode(line))
        .map((line) => line.replace(/^ {2}\d\. /, "").trim());
      for (const sentence of prose
        .join(" ")
        .trim()
        .split(/(?<=\.|type:) (?=[A-Z\d-])/)
        .filter((each) => /\d/.test(each))) {
        const [pattern, holds] =
          RULES.find(([each]) => each.test(sentence)) ?? expect.unreachable(`no rule for: ${sentence}`);
        expect(holds(value, ...pattern.exec(sentence).slice(1)), `${sentence}\n${text}${explanation}`).toBe(true);
        used.add(pattern);
      }
      for (const code of explanation.split("\n").filter(isCode)) checkSuggestion(code.trim(), value);
    },
  );
  const besideNaN = [{ code: "complex(NaN, 100.5)", re: [NaN], im: [100.5] }, ["format", 5], "10"];
  fc.assert(property, { seed: 7, numRuns: 1500, examples: [besideNaN] });
  expect(RULES.map(([pattern]) => pattern).filter((pattern) => !used.has(pattern))).toEqual([]);
});

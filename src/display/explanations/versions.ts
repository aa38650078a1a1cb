/** How Octave's releases show one value, and which of their rules make the difference. */
import type { Value } from "../../values/index.js";
import type { DisplaySettings } from "../settings.js";
import { dispText } from "../values.js";
import { type DisplayVersion, VERSIONS, type VersionRules, rulesOf } from "../versions.js";
import { paragraph } from "./explanation.js";

const BY_AGE: readonly DisplayVersion[] = ["3.4", "7.3", "10"];
const USUAL = "7.3";

/** What a release does that has another rule than 7.3. Each completes a sentence that starts with the release. */
const DIFFERENCES: Partial<Record<keyof VersionRules, string>> = {
  longPrecision: 'shows one digit fewer under "format long"',
  limitsFieldWidth:
    "switches to exponent form at a fixed width, which the number of digits that it aims for does not change",
  leadingZeroCounts: 'does not count the zero in "0." as a digit, and so shows one more decimal',
  scalarSignColumn: "leaves room for a sign before a single number",
  bareZero: "shows an exact zero with decimals, like any other number",
  testsWholeAsSingle: "looks at all the digits of an element to decide whether it is whole",
  testsWholeExactly: "takes very large odd numbers as whole, which earlier versions fail to do",
  showsAllAsDouble: "shows single-precision and logical values as it shows ordinary numbers",
  fullDigitsBesideNaN: "keeps the digits of a complex number whose other part is Inf or NaN",
  nonFiniteHidesSizes:
    "ignores the sizes of the elements when a matrix holds Inf or NaN, so the columns need not line up",
  complexScalarAsMatrix: "lays out a single complex number by the rules for a complex matrix",
  nativeBitKeepsBytes: "keeps the order of the bits within each byte",
  widerScaling: "shows one more decimal under a common factor",
  bankSignColumn: 'leaves no room for a sign under "format bank"',
  strictRatios: "allows longer fractions",
  marksComplexElements: "marks complex elements with c and i",
  plainFreeMatrices: 'spells and spaces matrices differently under "format free"',
  fullyCompact: 'keeps more blank lines under "format compact"',
  framedContainers: "puts other blank lines and titles around cells and structs",
};

/** `format long` means as many digits as each release gives it. */
function under(rules: VersionRules, settings: DisplaySettings): DisplaySettings {
  const isLong = settings.precision === rulesOf(settings).longPrecision;
  return {
    ...settings,
    rules,
    precision: isLong ? rules.longPrecision : Math.min(settings.precision, rules.mostPrecision),
  };
}

/** A rule matters if changing it alone changes what one of the two releases shows. */
function reasonsOf(version: DisplayVersion, textUnder: (rules: VersionRules) => string): string[] {
  const [own, usual]: VersionRules[] = [VERSIONS[version], VERSIONS[USUAL]];
  const matters = (rule: keyof VersionRules): boolean =>
    textUnder({ ...own, [rule]: usual[rule] }) !== textUnder(own) ||
    textUnder({ ...usual, [rule]: own[rule] }) !== textUnder(usual);
  if (textUnder(own) === textUnder(usual)) return [`Octave ${version} shows the same as ${USUAL}.`];
  return Object.entries(DIFFERENCES).flatMap(([rule, does]) =>
    matters(rule as keyof VersionRules) ? `Octave ${version} ${does}.` : [],
  );
}

function sideBySide(texts: readonly string[], width: number): string {
  const columns = texts.map((text, i) => [`Octave ${BY_AGE[i]}`, ...text.trimEnd().split("\n")]);
  const widths = columns.map((lines) => lines.reduce((widest, line) => Math.max(widest, line.length), 0));
  if (widths.reduce((sum, each) => sum + each + 3, 0) > width)
    return columns.map((lines) => `${lines.join("\n")}\n`).join("\n");
  const row = (at: number): string => columns.map((lines, i) => (lines[at] ?? "").padEnd(widths[i])).join(" | ");
  return Array.from(
    { length: Math.max(...columns.map(({ length }) => length)) },
    (_, at) => `${row(at).trimEnd()}\n`,
  ).join("");
}

/** The answer to `explain (x, "versions")`. */
export function versionsText(value: Value, settings: DisplaySettings): string {
  const textUnder = (rules: VersionRules): string => dispText(value, under(rules, settings));
  const texts = BY_AGE.map((version) => textUnder(VERSIONS[version]));
  if (new Set(texts).size === 1) return `${texts[0]}\nOctave 3.4, 7.3 and 10 all show it this way.\n`;
  const reasons = BY_AGE.flatMap((version) => (version === USUAL ? [] : reasonsOf(version, textUnder)));
  return `${sideBySide(texts, settings.width)}\n${reasons.map((reason) => paragraph(reason, settings.width)).join("")}`;
}

/** Points out a difference between the two releases that students have installed. */
export function versionNote(value: Value, settings: DisplaySettings): string {
  const other = settings.version === "10" ? USUAL : "10";
  const differs =
    settings.version !== "3.4" && dispText(value, under(VERSIONS[other], settings)) !== dispText(value, settings);
  return differs
    ? paragraph(
        `Octave ${other} shows this differently. With "versions" as a second argument, explain compares them.`,
        settings.width,
      )
    : "";
}

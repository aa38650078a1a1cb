/** Words the choice between decimals and exponent form, which `format short` and `format long` make. */
import { magnitudeOf } from "../../numeric/digits.js";
import { counted } from "../../text/columns.js";
import { type NumArray, imaginaryParts, realParts } from "../../values/index.js";
import { type FieldRequest, type Fit, decimalsFor } from "../field.js";
import { rulesOf } from "../versions.js";
import { type Explanation, shortestText } from "./explanation.js";

/** A number of the value that decides the layout, with the words that name it. */
interface Decider {
  readonly x: number;
  readonly name: string;
}

/** The part of the value whose size the survey found. `extreme` is "largest" or "smallest". */
function deciderOf(
  size: number,
  extreme: string,
  array: NumArray,
  { survey, classDigits }: FieldRequest,
): Decider | null {
  const named = (x: number | undefined, role: string): Decider | null =>
    x === undefined || Math.abs(x) !== size ? null : { x, name: role.replace("#", shortestText(x, classDigits === 8)) };
  const among = (parts: Float64Array | null): number | undefined => parts?.find((x) => Math.abs(x) === size);
  if (survey.shape === "range")
    return named(array.range?.limit, "The limit, #,") ?? named(array.range?.start, "The start, #,");
  const [re, im] = [among(realParts(array)), among(imaginaryParts(array))];
  if (survey.shape === "scalar") return named(re, "#");
  if (survey.shape === "complex scalar") return named(re, "The real part, #,") ?? named(im, "The imaginary part, #,");
  if (survey.shape === "matrix") return named(re, `The ${extreme} in size, #,`);
  return named(re, `The ${extreme} real part in size, #,`) ?? named(im, `The ${extreme} imaginary part in size, #,`);
}

/** Octave counts digits by a logarithm, which is one too high just below a power of ten. */
function has(x: number): string {
  const isRoundedUp = x !== 0 && Number(x.toExponential().split("e")[1]) + 1 !== magnitudeOf(x);
  return isRoundedUp ? "is so close to a power of ten that Octave counts it as having" : "has";
}

function beforeSentence({ x, name }: Decider, { before }: Fit, whole: boolean): string {
  return `${name} ${magnitudeOf(x) > 0 ? has(x) : "has"} ${counted(before, "digit")}${whole ? "" : " before the point"}.`;
}

function afterSentence({ x, name }: Decider, { after }: Fit, { precision, settings }: FieldRequest): string {
  const magnitude = magnitudeOf(x);
  const decimals = counted(after, "decimal");
  if (magnitude > 0) {
    const start = `${name} ${has(x)} ${counted(magnitude, "digit")} before the point`;
    return magnitude < precision
      ? `${start}, so ${decimals} ${after === 1 ? "brings" : "bring"} it to ${counted(precision, "digit")}.`
      : `${start}, which leaves none for decimals. In that case Octave asks for a full ${decimals} as well.`;
  }
  if (magnitude < 0)
    return `${name} ${has(x)} ${counted(-magnitude, "zero")} between the point and its first significant digit, so it needs ${-magnitude} + ${precision} = ${decimals}.`;
  const start = x === 0 ? `${name} is treated like a number that starts with "0."` : `${name} starts with "0."`;
  if (!rulesOf(settings).leadingZeroCounts)
    return `${start}, so all its significant digits come after the point: ${decimals}.`;
  return `${start}, and Octave counts that 0 as one of the digits, so it needs ${decimals}.`;
}

function limitSentence({ needed, allowed }: Fit, { settings, precision, classDigits }: FieldRequest): string {
  const reason = rulesOf(settings).limitsFieldWidth
    ? "which is the setting output_max_field_width"
    : allowed === Math.floor(1.5 * precision)
      ? `which is one and a half times the ${counted(precision, "digit")} that it aims to show${precision % 2 === 1 ? ", rounded down" : ""}`
      : allowed === classDigits
        ? `which is all the digits that a ${classDigits === 8 ? "single" : "double"}-precision number holds`
        : "a fixed limit for this case";
  return `Octave allows at most ${allowed}, ${reason}. So ${needed <= allowed ? "this fits" : "it switches to exponent form"}.`;
}

function totalSentence({ needed, before, after, unit }: Fit, { survey, settings }: FieldRequest): string {
  if (unit === "digits")
    return after === 0
      ? ""
      : `With ${before} before the point and ${after} after it, that is ${counted(needed, "digit")}.`;
  const isWidened = survey.hasNonFinite && after === 0 && needed > before + 1;
  const extras = after > 0 ? "the point and a sign" : isWidened ? "a sign, and for -Inf or NaN" : "a sign";
  const hasSign = survey.shape !== "scalar" || rulesOf(settings).scalarSignColumn;
  return hasSign ? `With room for ${extras}, that takes ${counted(needed, "character")}.` : "";
}

/** The last element of `0:0.3:1` is 0.8999999999999999, which would only distract. */
function roughly(x: number): string {
  const rounded = Number(x.toPrecision(12));
  return rounded === x ? `${x}` : `about ${rounded}`;
}

/** Which numbers Octave looks at. */
function surveySentence(array: NumArray, { survey, classDigits }: FieldRequest): string {
  const show = (x: number): string => shortestText(x, classDigits === 8);
  const { range } = array;
  const [extremes, sizes] = [
    survey.whole ? "the largest" : "the largest and the smallest",
    "in size, that is, ignoring signs",
  ];
  switch (survey.shape) {
    case "range": {
      const stop =
        range?.last === range?.limit
          ? ""
          : ` The limit counts even though the range stops at ${roughly(range?.last ?? 0)}.`;
      return `For a range, Octave looks only at the start and the limit that were typed, here ${show(range?.start ?? 0)} and ${show(range?.limit ?? 0)}.${stop}`;
    }
    case "matrix":
      return `To line up, all elements get the same layout. Octave chooses it from ${extremes} ${sizes}.${array.form === "diagonal" ? " Only the diagonal counts." : ""}`;
    case "complex scalar":
      return "A complex number is shown as its real part, then its imaginary part followed by i. Both parts get the same layout.";
    case "complex matrix":
      return `Each element is shown as its real part, then its imaginary part followed by i. All parts get the same layout, chosen from ${extremes} ${sizes}.${survey.whole ? "" : " Of the smallest real part and the smallest imaginary part, the larger counts."}`;
    default:
      return "";
  }
}

function answerOf(array: NumArray, fit: Fit, { survey, precision, classDigits }: FieldRequest): string {
  const isOne = survey.shape === "scalar";
  const subject = isOne
    ? shortestText(array.re[0] as number, classDigits === 8)
    : survey.shape === "complex scalar"
      ? "both parts"
      : "these numbers";
  const asWhole = fit.after === 0 && (survey.whole || survey.hasNonFinite);
  if (fit.needed > fit.allowed)
    return `Octave shows ${subject} in exponent form because writing ${isOne ? "it" : "them"} out would take too many digits.`;
  if (asWhole)
    return `Octave shows ${subject} without decimals because it takes ${isOne ? "it as a whole number" : "them as whole numbers"}.`;
  const aim = counted(precision, "significant digit");
  return `Octave shows ${subject} with ${counted(fit.after, "decimal")} because it aims for ${aim}${isOne ? "" : ", and gives each the same number of decimals"}.`;
}

function sizeSteps(array: NumArray, fit: Fit, request: FieldRequest): string[] {
  const { survey, precision, settings } = request;
  if (survey.shape === "matrix" && survey.hasNonFinite && rulesOf(settings).nonFiniteHidesSizes)
    return [
      'When a matrix holds Inf or NaN, this version ignores the sizes of its elements, and lays them out as if they started with "0.". Longer ones stick out.',
    ];
  const largest = deciderOf(survey.largest, "largest", array, request);
  const decidesAfter = decimalsFor(survey.smallest, request) === fit.after ? survey.smallest : survey.largest;
  const smallest = decidesAfter === survey.largest ? largest : deciderOf(decidesAfter, "smallest", array, request);
  const skipped = survey.hasNonFinite ? ["Inf and NaN have no digits, and are left out of the count."] : [];
  if (survey.shape === "complex scalar" && survey.hasNonFinite && !survey.whole && fit.after === 0)
    skipped.push("Beside such a part, this version lays out the other as if it were whole, even if that loses digits.");
  const before = largest === null ? [] : [beforeSentence(largest, fit, fit.after === 0)];
  const lead = [surveySentence(array, request), ...skipped];
  if (fit.after === 0 && (survey.whole || survey.hasNonFinite)) return [...lead, ...before];
  const aim = `Significant digits are counted from the first digit that is not 0. Octave aims to show ${precision}.`;
  const after =
    smallest === null
      ? `The part without digits is treated like a number that starts with "0.", which needs ${counted(fit.after, "decimal")}.`
      : afterSentence(smallest, fit, request);
  if (survey.shape === "scalar" && Number.isInteger(survey.largest))
    lead.push("This number is whole, but Octave's test for that fails on very large odd numbers.");
  return [aim, ...lead, ...(smallest === largest ? [] : before), after];
}

export function explainFit(array: NumArray, fit: Fit, request: FieldRequest): Explanation {
  const verdict = `${totalSentence(fit, request)} ${limitSentence(fit, request)}`.trim();
  return {
    answer: answerOf(array, fit, request),
    steps: [...sizeSteps(array, fit, request), verdict].filter((step) => step !== ""),
  };
}

/** Words the decisions in a `Layout`. */
import { magnitudeOf, shortestForSingle } from "../numeric/digits.js";
import { counted } from "../text/columns.js";
import { generalText } from "../text/index.js";
import { type NumArray, imaginaryParts, realParts } from "../values/index.js";
import { elementWriter } from "./elements.js";
import { type FieldRequest, type Fit, decimalsFor } from "./field.js";
import { type Layout, layoutOf, scaleSource } from "./layout.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf } from "./versions.js";

/** The fewest digits that read back as `x` in its class. */
export function shortestText(x: number, isSingle: boolean): string {
  if (!Number.isFinite(x)) return generalText(x, 1);
  return Object.is(x, -0) ? "-0" : `${isSingle ? shortestForSingle(x) : x}`;
}

const SOURCES = {
  scalar: "",
  "complex scalar": "Both parts share one layout, chosen from the larger and the smaller.",
  matrix: "All elements share one layout, chosen from the largest and the smallest.",
  "complex matrix": "Real and imaginary parts share one layout, chosen from the larger of their extremes.",
  range: "All elements of a range share one layout, chosen from its start and its limit.",
} as const;

function verdict({ needed, allowed, unit }: Fit, { survey, settings, precision, classDigits }: FieldRequest): string {
  const limit = rulesOf(settings).limitsFieldWidth
    ? `output_max_field_width allows ${allowed}`
    : allowed === Math.floor(1.5 * precision)
      ? `Precision ${precision} allows ${allowed}`
      : `A ${classDigits > 8 ? "double" : "single"} is allowed ${allowed}`;
  const outcome =
    needed <= allowed
      ? "so there is no need for exponent form"
      : `so ${survey.shape === "scalar" ? "it switches" : "all switch"} to exponent form`;
  const size = unit === "digits" ? counted(needed, "digit") : `${counted(needed, "column")} in all`;
  return `That makes ${size}. ${limit}, ${outcome}.`;
}

function fitLines(fit: Fit, request: FieldRequest): string[] {
  const { survey, precision, classDigits } = request;
  const { shape, largest, smallest } = survey;
  const show = (x: number): string => shortestText(x, classDigits === 8);
  const before = `${counted(fit.before, "digit")} before the point`;
  if (shape === "scalar" && survey.hasNonFinite) return ["A value that is not finite is shown by its name."];
  if (shape === "scalar" && largest === 0) return [];
  if (shape === "complex scalar" && survey.hasNonFinite && !survey.whole)
    return ["Beside a part that is not finite, Octave lays out the other as if it were whole.", verdict(fit, request)];
  if (survey.whole && shape === "scalar") return ["It is whole, so it needs no decimals.", verdict(fit, request)];
  if (survey.whole) {
    const room = fit.unit === "columns" ? `, plus room for a sign${survey.hasNonFinite ? ", Inf or NaN" : ""}` : "";
    return [
      "All values count as whole, so they need no decimals.",
      `The largest, ${show(largest)}, needs ${counted(fit.before, "digit")}${room}.`,
      verdict(fit, request),
    ];
  }
  const decider = decimalsFor(smallest, request) === fit.after ? smallest : largest;
  const reason =
    magnitudeOf(decider) >= precision
      ? `as it has ${precision} or more before it`
      : magnitudeOf(decider) === 0 && rulesOf(request.settings).leadingZeroCounts
        ? `to show ${counted(precision, "digit")} with its leading 0`
        : `to show ${counted(precision, "significant digit")}`;
  const after = `${fit.after} after it, ${reason}`;
  if (shape === "scalar") return [`It needs ${before} and ${after}.`, verdict(fit, request)];
  if (decider !== smallest)
    return [SOURCES[shape], `  largest  ${show(largest)}  needs ${before} and ${after}`, verdict(fit, request)];
  const width = Math.max(show(largest).length, show(decider).length);
  return [
    SOURCES[shape],
    `  largest   ${show(largest).padEnd(width)}  needs ${before}`,
    `  smallest  ${show(decider).padEnd(width)}  needs ${after}`,
    verdict(fit, request),
  ];
}

/** Why the notation is what it is, where no test of fit decided it. */
function modeLine(array: NumArray, { field }: Layout, settings: DisplaySettings): string {
  const mode = `format ${settings.formatName}`;
  switch (field.notation) {
    case "exponent":
      return `${mode} always uses exponent form, here with ${counted(field.digits, "decimal")}.`;
    case "general":
      return `${mode} gives each number up to ${counted(field.digits, "significant digit")}, in the notation that suits it.`;
    case "engineering":
      return `${mode} makes each exponent a multiple of 3, and shows ${counted(field.digits, "decimal")}.`;
    case "rational":
      return `${mode} shows the last fraction of a continued fraction that fits the field, or * if none does.`;
    case "stored":
      return `${mode} shows the bytes that store each ${array.cls}, ${settings.mode.startsWith("native") ? "least" : "most"} significant first.`;
    case "signs": {
      const [positive, negative, zero] = settings.signMarks;
      return `format + shows only signs: "${positive}" for positive, "${negative}" for negative and "${zero}" for zero.`;
    }
    case "free":
      return `${mode} gives each number up to 6 significant digits, and lines nothing up.`;
    case "integer":
      if (array.form === "permutation")
        return "A permutation matrix holds only 0 and 1, and is shown alike in every precision.";
      return `Values of class ${array.cls} are shown with all their digits, whatever the precision.`;
    default:
      if (settings.mode === "bank")
        return `${mode} shows two decimals${array.isComplex ? ", and no imaginary parts" : ""}.`;
      return field.notation === "whole"
        ? `Under fixed_point_format, whole numbers get no scale factor, and at most ${counted(field.digits, "digit")}.`
        : `Under fixed_point_format there is no exponent form, and each element has ${counted(field.digits, "decimal")}.`;
  }
}

function scaleLines(array: NumArray, { scalePower, request }: Layout): string[] {
  if (scalePower === 0 || request === null) return [];
  const source = shortestText(scaleSource(array, request.survey), request.classDigits === 8);
  const role = array.range ? "greater end" : "largest";
  return [`The ${role}, ${source}, sets the common scale factor: multiply each element shown by 1e${scalePower}.`];
}

function widthLines(
  array: NumArray,
  { field, columnCharge, chunkColumns }: Layout,
  settings: DisplaySettings,
): string[] {
  if (array.numel === 1 || columnCharge === 0) return [];
  const showsImaginary = array.isComplex && settings.mode !== "bank";
  const subject = showsImaginary ? "real part" : "element";
  const other = showsImaginary ? `, and each imaginary part in ${field.imaginaryWidth}` : "";
  const lines = [`Each ${subject} is right-aligned in ${counted(field.width, "column")} after a gap of 2${other}.`];
  if (chunkColumns > 0) {
    lines.push(
      `At ${columnCharge} each, ${counted(array.columns, "element")} do not fit a line of ${settings.width}, so they come ` +
        `${chunkColumns} at a time. split_long_rows(false) keeps rows whole.`,
    );
  }
  return lines;
}

/** A sample is enough to find each kind of surprise. */
const MOST_INSPECTED = 100_000;

/** What the text of single elements hides or seems to say. */
function elementLines(array: NumArray, layout: Layout, settings: DisplaySettings): string[] {
  const { notation } = layout.field;
  if (!["fixed", "whole", "exponent", "engineering"].includes(notation)) return [];
  const lines = new Map<string, string>();
  const note = (kind: string, line: () => string): void => void (lines.has(kind) || lines.set(kind, line()));
  const write = elementWriter(array, layout, settings);
  const [re, im] = [realParts(array), imaginaryParts(array)];
  const show = (x: number): string => shortestText(x, array.cls === "single");
  const { bareZero } = rulesOf(settings);
  for (let i = 0; i < Math.min(re.length, MOST_INSPECTED); i++) {
    const x = re[i];
    if (array.form !== "full" && i % array.rows !== Math.floor(i / array.rows)) continue;
    if (bareZero && Object.is(x, -0))
      note("-0", () => "A negative zero is shown as 0, like any other zero. 1/-0 is -Inf.");
    else if (bareZero && (x === 0 || im?.[i] === 0) && (notation !== "whole" || (array.numel === 1 && !im)))
      note("0", () => "An exact zero is a bare 0, with no decimals.");
    if (x === 0 || !Number.isFinite(x) || im) continue;
    const shown = write(i).trim();
    if (Number(shown) === 0)
      note("tiny", () => `${shown} is not zero: it is ${show(x)}, too small for these decimals.`);
    else if (array.numel > 1 && notation === "whole" && !Number.isInteger(x))
      note("whole", () => `${show(x)} is not whole, but counts as whole because Octave tests it rounded to single.`);
  }
  return [...lines.values()];
}

/** Beyond this many digits, fixed notation helps nobody. */
const LONGEST_REMEDY = 40;

/** Code that shows the value of the variable `name` in fixed notation, or "" if it has that or there is none. */
export function remedyFor(array: NumArray, layout: Layout, settings: DisplaySettings, name: string): string {
  const { fit, field, request } = layout;
  if (fit === null || request === null || field.notation !== "exponent") return "";
  const long = { ...settings, precision: rulesOf(settings).longPrecision, maxFieldWidth: 20 };
  if (layoutOf(array, long).field.notation !== "exponent") return `format long; disp(${name})`;
  // The layout can overlook a small element, where there is a zero too or where it counts as whole.
  const decimals = realParts(array).reduce(
    (most, x) => (Number.isInteger(x) || !Number.isFinite(x) ? most : Math.max(most, decimalsFor(x, request))),
    0,
  );
  if (array.isComplex || fit.before + decimals > LONGEST_REMEDY) return "";
  if (array.numel === 1) return `printf("%.${decimals}f\\n", ${name})`;
  const conversion = `%${Math.max(fit.before + decimals + 4, 6)}.${decimals}f`;
  return `printf([repmat("${conversion}", 1, ${array.columns}) "\\n"], ${name}.')`;
}

export function layoutLines(array: NumArray, layout: Layout, settings: DisplaySettings, name: string): string[] {
  const { fit, request } = layout;
  const remedy = remedyFor(array, layout, settings, name);
  return [
    ...(fit && request ? fitLines(fit, request) : [modeLine(array, layout, settings)]),
    ...scaleLines(array, layout),
    ...(array.form === "diagonal"
      ? ["Only the diagonal of a diagonal matrix counts. Every other place is a bare 0."]
      : []),
    ...widthLines(array, layout, settings),
    ...elementLines(array, layout, settings),
    ...(remedy === "" ? [] : [`To see fixed notation: ${remedy}`]),
  ];
}

/** Words the decisions in a `Layout`. */
import { counted } from "../../text/columns.js";
import { type NumArray, imaginaryParts, isFloatClass, isNA, realParts } from "../../values/index.js";
import { elementWriter } from "../elements.js";
import { COLUMN_GAP, type Layout, scaleSource } from "../layout.js";
import type { DisplaySettings } from "../settings.js";
import { rulesOf } from "../versions.js";
import { type Explanation, shortestText } from "./explanation.js";
import { explainFit } from "./fit.js";
import { suggestionsFor } from "./suggestions.js";

/** Why the notation is what it is, where no test of fit decided it. */
function modeAnswer(array: NumArray, { field }: Layout, settings: DisplaySettings): string {
  const mode = `"format ${settings.formatName}" is in force, which`;
  switch (field.notation) {
    case "exponent":
      return `${mode} always uses exponent form, here with ${counted(field.digits, "decimal")}.`;
    case "general":
      return `${mode} shows up to ${counted(field.digits, "digit")} of each number, and uses exponent form only for very large and very small ones.`;
    case "engineering":
      return `${mode} uses exponent form with a power of ten that is a multiple of three, as in kilo and milli, here with ${counted(field.digits, "decimal")}.`;
    case "rational":
      return `${mode} shows a short fraction that is close to each number, or * if there is none.`;
    case "stored": {
      const digits = settings.mode.endsWith("hex") ? "in hexadecimal, with two characters for each byte" : "as bits";
      return `${mode} shows the bytes that store each number ${digits}${settings.mode.startsWith("native") ? ", in the order that they have in memory" : ""}.`;
    }
    case "signs": {
      const [positive, negative, zero] = settings.signMarks;
      return `${mode} shows only signs: "${positive}" for positive, "${negative}" for negative and "${zero}" for zero.`;
    }
    case "free":
      return `${mode} shows up to ${counted(field.digits, "digit")} of each number, and lines nothing up.`;
    case "integer":
      return array.form === "permutation"
        ? "This is a permutation matrix, which holds only zeros and ones, so Octave shows no decimals."
        : `The type ${array.cls} holds only whole numbers, so Octave shows all their digits and never an exponent.`;
    default:
      if (settings.mode === "bank")
        return `${mode} shows two decimals, as for money${array.isComplex ? ", and leaves out imaginary parts" : ""}.`;
      return field.notation === "whole"
        ? `fixed_point_format is on, which shows at most ${counted(field.digits, "digit")} of each whole number.`
        : `fixed_point_format is on, which gives each element ${counted(field.digits, "decimal")} and never an exponent of its own.`;
  }
}

function specialAnswer(x: number): string | null {
  if (isNA(x)) return 'NA means "not available": it marks a value that is missing from the data.';
  if (Number.isNaN(x))
    return 'NaN means "not a number": it is the result of a calculation that has no answer, such as zero divided by zero.';
  if (Math.abs(x) === Infinity)
    return `${x < 0 ? "-Inf means minus infinity" : "Inf means infinity"}: it comes from dividing by zero, or from a result that is too large to store.`;
  return x === 0 ? "The value is exactly zero, so Octave shows no decimals." : null;
}

function scaleSteps(array: NumArray, { scalePower, request }: Layout): string[] {
  if (scalePower === 0 || request === null) return [];
  const size = scaleSource(array, request.survey);
  const source = `${array.range ? "The greater end of the range is" : "Without its sign, the largest number is"} ${shortestText(size, request.classDigits === 8)}`;
  return [
    `${source}, so Octave takes out the factor 10^${scalePower} and writes it above. Multiply each number shown by it.`,
  ];
}

function widthSteps(
  array: NumArray,
  { field, columnCharge, chunkColumns }: Layout,
  settings: DisplaySettings,
): string[] {
  if (array.numel === 1 || columnCharge === 0 || field.width === 0) return [];
  const showsImaginary = array.isComplex && settings.mode !== "bank";
  const other = showsImaginary ? ` Each imaginary part gets ${counted(field.imaginaryWidth, "character")}.` : "";
  const room = `Each ${showsImaginary ? "real part" : "element"} gets ${counted(field.width, "character")} of room, after ${COLUMN_GAP} spaces.${other}`;
  if (chunkColumns === 0) return [room];
  return [
    room,
    `A row of ${counted(array.columns, "element")} does not fit in a line of ${settings.width} characters, so Octave shows ${counted(chunkColumns, "column")} at a time.`,
  ];
}

/** A sample is enough to find each kind of surprise. */
const MOST_INSPECTED = 100_000;

/** What the text of single elements hides, or seems to say. */
function elementNotes(array: NumArray, layout: Layout, settings: DisplaySettings): string[] {
  const { notation } = layout.field;
  if (!["fixed", "whole", "exponent", "engineering"].includes(notation)) return [];
  const notes = new Map<string, string>();
  const note = (kind: string, text: () => string): void => void (notes.has(kind) || notes.set(kind, text()));
  const write = elementWriter(array, layout, settings);
  const [re, im] = [realParts(array), imaginaryParts(array)];
  const show = (x: number): string => shortestText(x, array.cls === "single");
  const { bareZero } = rulesOf(settings);
  for (let i = 0; i < Math.min(re.length, MOST_INSPECTED); i++) {
    const x = re[i];
    if (array.form !== "full" && i % array.rows !== Math.floor(i / array.rows)) continue;
    if (bareZero && Object.is(x, -0))
      note("-0", () => "There is a zero with a minus sign here. Octave hides that sign, but printf shows it.");
    else if (bareZero && (x === 0 || im?.[i] === 0) && notation !== "whole")
      note("0", () => "An exact zero is shown without decimals.");
    if (x === 0 || !Number.isFinite(x)) continue;
    const [shown, mantissa, exponent] = /^\s*([-\d.]+)(?:e([-+]\d+))?/i.exec(write(i)) ?? [""];
    if (exponent !== undefined)
      note("e", () => `In exponent form, ${shown.trim()} means ${mantissa} times 10^${Number(exponent)}.`);
    if (Number(shown) === 0)
      note("tiny", () => `${shown.trim()} is not zero: it is ${show(x)}, which is too small to show here.`);
    else if (array.numel > 1 && layout.request?.survey.whole && !Number.isInteger(x))
      note(
        "whole",
        () => `${show(x)} is not whole, but Octave tests only about the first seven digits of each element.`,
      );
  }
  if (array.form === "diagonal")
    note("diagonal", () => "A diagonal matrix stores only its diagonal. Every other place is shown as a plain zero.");
  return [...notes.values()];
}

function logicalAnswer(array: NumArray): string {
  if (array.numel > 1) return "These are logical values: 1 means true, and 0 means false.";
  return `This is the logical value ${array.re[0] ? "true" : "false"}. Octave shows true as 1, and false as 0.`;
}

/** `given` is the value, and `array` is the same in the class that it is shown as. */
export function explainLayout(
  given: NumArray,
  array: NumArray,
  layout: Layout,
  settings: DisplaySettings,
): Explanation {
  const { fit, request } = layout;
  if (given.cls === "logical" && (fit !== null || layout.field.notation === "integer"))
    return { answer: logicalAnswer(given), steps: widthSteps(array, layout, settings) };
  const notes = elementNotes(array, layout, settings);
  const special = fit !== null && request?.survey.shape === "scalar" ? specialAnswer(array.re[0] as number) : null;
  if (special !== null) return { answer: special, notes };
  const { answer, steps = [] } =
    fit && request ? explainFit(array, fit, request) : { answer: modeAnswer(array, layout, settings) };
  return {
    answer,
    steps: [...steps, ...scaleSteps(array, layout), ...widthSteps(array, layout, settings)],
    notes,
    suggestions: isFloatClass(array.cls) ? suggestionsFor(array, layout) : [],
  };
}

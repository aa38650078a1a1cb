/** The first step of display: an array and the settings decide a `Layout`, which is then rendered or explained. */
import { magnitudeOf } from "../numeric/digits.js";
import { INTEGER_RANGES, type NumArray, dataAsDoubles, isFloatClass, isIntegerClass } from "../values/index.js";
import {
  type Field,
  type FieldRequest,
  type Fit,
  bankField,
  exponentField,
  field,
  generalField,
  plainField,
  rationalField,
  scaledField,
} from "./field.js";
import type { DisplaySettings, FormatMode } from "./settings.js";
import { type Survey, survey } from "./survey.js";
import { rulesOf } from "./versions.js";

export interface Layout {
  readonly field: Field;
  /** What the field was chosen from. Null where the class or the mode alone decides it. */
  readonly request: FieldRequest | null;
  /** Null unless the mode chooses between fixed notation and exponent form. */
  readonly fit: Fit | null;
  /** Elements are shown divided by 10 to this power. */
  readonly scalePower: number;
  /** What one column counts as when rows are split, which is not always what it prints. */
  readonly columnCharge: number;
  /** The columns of each headed chunk, or 0 where rows are not split. */
  readonly chunkColumns: number;
}

type Choice = Omit<Layout, "chunkColumns">;

/** The two spaces before each element of a matrix. */
export const COLUMN_GAP = 2;

function unsurveyed(chosen: Field, columnCharge: number): Choice {
  return { field: chosen, request: null, fit: null, scalePower: 0, columnCharge };
}

function showsStorage(mode: FormatMode): boolean {
  return mode.endsWith("hex") || mode.endsWith("bit");
}

function storedField(array: NumArray, mode: FormatMode): Field {
  const width = array.re.BYTES_PER_ELEMENT * (mode.endsWith("hex") ? 2 : 8);
  return field("stored", 0, width, width);
}

function integerWidth(array: NumArray): number {
  // Octave negates in the class, where the most negative value has no opposite, and so leaves that value out.
  const ignored = isIntegerClass(array.cls) ? INTEGER_RANGES[array.cls].min : 0n;
  const elements = dataAsDoubles(array.re);
  const nearIgnored = Number(ignored);
  let largest = 0;
  let sign = 0;
  for (let i = 0; i < elements.length; i++) {
    if (elements[i] === 0 || (elements[i] === nearIgnored && BigInt(array.re[i]) === ignored)) continue;
    largest = Math.max(largest, Math.abs(elements[i]));
    if (elements[i] < 0) sign = 1;
  }
  return magnitudeOf(largest) + sign;
}

function integerChoice(array: NumArray, { mode }: DisplaySettings): Choice {
  const chosen = showsStorage(mode)
    ? storedField(array, mode)
    : field("integer", mode === "bank" ? 2 : 0, array.numel === 1 ? 0 : integerWidth(array));
  return unsurveyed(chosen, chosen.width + (mode === "rat" ? 0 : mode === "bank" ? COLUMN_GAP + 3 : COLUMN_GAP));
}

function floatField(array: NumArray, request: FieldRequest, scales: boolean): Pick<Layout, "field" | "fit"> {
  const { mode } = request.settings;
  const untested = (chosen: Field): { field: Field; fit: null } => ({ field: chosen, fit: null });
  if (showsStorage(mode)) return untested(storedField(array, mode));
  if (mode === "e" || mode === "eng") return untested(exponentField(request));
  if (mode === "g") return untested(generalField(request));
  if (mode === "bank") return untested(bankField(request));
  if (mode === "rat") return untested(rationalField(request));
  if (scales) return untested(scaledField(request));
  const plain = plainField(request);
  return plain.fit.needed > plain.fit.allowed ? { field: exponentField(request), fit: plain.fit } : plain;
}

/** The number that sets the scale factor. Of a range's two ends Octave takes the greater, even if it is the nearer to 0. */
export function scaleSource({ range }: NumArray, { largest }: Survey): number {
  return range ? Math.max(range.start, range.limit) : largest;
}

function floatChoice(array: NumArray, settings: DisplaySettings): Choice {
  const { mode } = settings;
  const rules = rulesOf(settings);
  const classDigits = array.cls === "single" ? 8 : 16;
  const precision = array.cls === "single" ? Math.min(settings.precision, classDigits) : settings.precision;
  const request = { survey: survey(array, settings), settings, precision, classDigits };
  const { shape, whole, hasNonFinite } = request.survey;

  const modeScales = mode !== "g" && mode !== "eng" && (mode !== "e" || rules.widerScaling);
  const scales = settings.scaleFactor && array.numel > 1 && modeScales;
  const magnitude = magnitudeOf(scaleSource(array, request.survey));
  const scalePower = scales && !whole && magnitude !== 0 ? magnitude - 1 : 0;

  const { field: plain, fit } = floatField(array, request, scales);
  let chosen = plain;
  if (shape === "scalar" && hasNonFinite && mode !== "g" && mode !== "rat")
    chosen = { ...chosen, nonFiniteWidth: rules.scalarSignColumn ? 0 : 3 };

  const charged = mode === "g" && rules.limitsFieldWidth ? plainField(request).field : chosen;
  const joinerCharge = mode === "rat" || showsStorage(mode) ? 0 : 5;
  const imaginaryCharge = shape === "complex matrix" ? charged.imaginaryWidth + joinerCharge : 0;
  return { field: chosen, request, fit, scalePower, columnCharge: charged.width + COLUMN_GAP + imaginaryCharge };
}

function choose(array: NumArray, settings: DisplaySettings): Choice {
  if (settings.mode === "+") return unsurveyed(field("signs", 0, 0), 0);
  if (settings.mode === "free") return unsurveyed(field("free", 6, 0), 0);
  if (array.form === "permutation") return unsurveyed(field("integer", 0, 2), 2 + COLUMN_GAP);
  return isFloatClass(array.cls) ? floatChoice(array, settings) : integerChoice(array, settings);
}

/** The layout of numbers or logicals that are not empty, shown `indent` spaces from the margin. */
export function layoutOf(array: NumArray, settings: DisplaySettings, indent = 0): Layout {
  const choice = choose(array, settings);
  const room = Math.max(settings.width - indent, 0);
  const splits = settings.splitLongRows && array.numel > 1 && array.columns * choice.columnCharge > room;
  // Octave forgets the indent when it sizes the chunks of a range.
  const chunkRoom = array.range ? settings.width : room;
  const chunkColumns = splits ? Math.max(Math.floor(chunkRoom / choice.columnCharge), 1) : 0;
  const { request, fit, scalePower, columnCharge } = choice;
  return { field: choice.field, request, fit, scalePower, columnCharge, chunkColumns };
}

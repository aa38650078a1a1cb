/** Chooses the field that all elements of a floating point array share: notation, digits and width. */
import { magnitudeOf } from "../numeric/digits.js";
import type { DisplaySettings } from "./settings.js";
import type { Survey } from "./survey.js";
import { type VersionRules, rulesOf } from "./versions.js";

export type Notation =
  "fixed" | "whole" | "exponent" | "general" | "engineering" | "rational" | "integer" | "stored" | "signs" | "free";

export interface Field {
  readonly notation: Notation;
  /** Decimals, or significant digits in whole and general notation. */
  readonly digits: number;
  /** Text is right-aligned in the width. Longer text sticks out. */
  readonly width: number;
  readonly imaginaryWidth: number;
  /** Where Inf and NaN have a width of their own. */
  readonly nonFiniteWidth?: number;
  /** The least digits of an exponent in engineering notation. */
  readonly exponentDigits?: number;
}

/** The test that decides between fixed notation and exponent form. */
export interface Fit {
  /** The digits that the survey asks for, before and after the point. */
  readonly before: number;
  readonly after: number;
  /** Exponent form starts where `needed` is more than `allowed`. Both count `unit`. */
  readonly needed: number;
  readonly allowed: number;
  readonly unit: "digits" | "columns";
}

/** The facts that a field is chosen from. */
export interface FieldRequest {
  readonly survey: Survey;
  readonly settings: DisplaySettings;
  /** `output_precision`, or less for a single. */
  readonly precision: number;
  /** The decimal digits of the class: 16, or 8 for single. */
  readonly classDigits: number;
}

export function field(notation: Notation, digits: number, width: number, imaginaryWidth = width - 1): Field {
  return { notation, digits, width, imaginaryWidth };
}

/** The digits after the point that a number asks for. */
export function decimalsFor(x: number, { survey, settings, precision }: FieldRequest): number {
  const magnitude = magnitudeOf(x);
  if (magnitude > 0) return magnitude < precision ? precision - magnitude : precision;
  if (magnitude < 0 || !rulesOf(settings).leadingZeroCounts) return precision - magnitude;
  return Math.max(precision - 1, survey.shape === "scalar" ? 0 : 1);
}

function signColumns({ shape }: Survey, rules: VersionRules): number {
  return shape === "scalar" ? Number(rules.scalarSignColumn) : shape === "range" ? 2 : 1;
}

/** The field of `format short` and `format long` before any switch to exponent form, with the test for that switch. */
export function plainField(request: FieldRequest): { field: Field; fit: Fit } {
  const { survey, settings, precision, classDigits } = request;
  const { shape, whole, hasNonFinite } = survey;
  const rules = rulesOf(settings);
  const magnitude = magnitudeOf(survey.largest);
  const before = Math.max(magnitude, 1);
  const fitted = (
    chosen: Field,
    after: number,
    fit: Pick<Fit, "needed" | "allowed" | "unit">,
  ): { field: Field; fit: Fit } => ({
    field: chosen,
    fit: rules.limitsFieldWidth
      ? { before, after, needed: chosen.width, allowed: settings.maxFieldWidth, unit: "columns" as const }
      : { before, after, needed: fit.needed, allowed: fit.allowed, unit: fit.unit },
  });
  const allowed = Math.min(Math.floor(1.5 * precision), classDigits);
  if (shape === "scalar" && (whole || hasNonFinite)) {
    const width = survey.largest === 0 ? 0 : magnitude + signColumns(survey, rules);
    return fitted(field("whole", before, width), 0, { needed: magnitude, allowed, unit: "digits" });
  }
  const width = Math.max(before + 1, hasNonFinite ? 4 : 0);
  if (shape === "complex scalar" && (whole || hasNonFinite) && !rules.complexScalarAsMatrix) {
    const fullDigits = rules.fullDigitsBesideNaN;
    const chosen = field("whole", fullDigits ? width : whole ? before : 1, width);
    return fitted(
      fullDigits ? { ...chosen, nonFiniteWidth: 0 } : chosen,
      0,
      whole
        ? { needed: before, allowed, unit: "digits" }
        : { needed: width, allowed: classDigits + 5, unit: "columns" },
    );
  }
  if (whole) return fitted(field("whole", width, width), 0, { needed: width, allowed, unit: "columns" });
  const after = Math.max(decimalsFor(survey.largest, request), decimalsFor(survey.smallest, request));
  const chosen = field("fixed", after, before + 1 + after + signColumns(survey, rules));
  return fitted(chosen, after, { needed: before + after, allowed, unit: "digits" });
}

/** The power of ten, a multiple of 3, that engineering notation takes out. */
export function engineeringExponent(x: number): number {
  return x === 0 ? 0 : 3 * Math.floor((magnitudeOf(x) - 1) / 3);
}

/** Exponent form, or engineering notation under its modes. */
export function exponentField({ survey, settings, precision }: FieldRequest): Field {
  const rules = rulesOf(settings);
  const isEngineering = settings.mode === "eng";
  const decimals = precision > 0 ? precision - 1 : 6;
  if (survey.shape === "scalar" && !rules.scalarSignColumn) {
    if (isEngineering) return { ...field("engineering", decimals, precision + 6), exponentDigits: 3 };
    return field("exponent", decimals, precision + 5);
  }
  const [high, low] = [survey.largest, survey.smallest].map((x) =>
    isEngineering ? engineeringExponent(x) + 1 : magnitudeOf(x),
  );
  const isCoarse = survey.whole || (settings.scaleFactor && survey.shape !== "complex scalar");
  const hasWholeWidths =
    isCoarse || (survey.shape === "complex scalar" && survey.hasNonFinite && !rules.complexScalarAsMatrix);
  const extra = Number(hasWholeWidths ? high > 100 : high >= 100 || low <= -100);
  const width = precision + 5 + signColumns(survey, rules) + extra;
  if (isEngineering) return { ...field("engineering", decimals, width + 2), exponentDigits: 2 + extra };
  return field("exponent", decimals, width);
}

export function generalField(request: FieldRequest): Field {
  const { survey, settings, precision } = request;
  if (rulesOf(settings).limitsFieldWidth) {
    const { maxFieldWidth } = settings;
    return {
      ...field("general", precision, maxFieldWidth, maxFieldWidth),
      nonFiniteWidth: plainField(request).field.width,
    };
  }
  return field("general", precision, survey.shape === "scalar" ? precision : precision + 6, precision + 6);
}

export function bankField({ survey, settings }: FieldRequest): Field {
  const magnitude = magnitudeOf(survey.largest);
  const before = magnitude < 0 ? 1 : magnitude;
  if (survey.shape === "scalar") return field("fixed", 2, before + 3);
  if (survey.shape === "range") return field("fixed", 2, before + 4);
  return field("fixed", 2, Math.max(before, 1) + 3 + Number(rulesOf(settings).bankSignColumn));
}

const RATIO_WIDTH = 9;

export function rationalField({ survey, settings }: FieldRequest): Field {
  const isScalar = survey.shape === "scalar" || survey.shape === "complex scalar";
  const isLoneZero = survey.shape === "scalar" && survey.largest === 0 && !survey.hasNonFinite;
  const width = isLoneZero ? 0 : settings.ratioWidth || (isScalar ? 0 : RATIO_WIDTH);
  return field("rational", 0, width, width);
}

/** The field of a matrix or range under `fixed_point_format`. */
export function scaledField(request: FieldRequest): Field {
  const { survey, settings, precision } = request;
  if (survey.shape === "range" && survey.whole) return plainField(request).field;
  const extra = Number(rulesOf(settings).widerScaling);
  const least = survey.hasNonFinite ? 4 : 0;
  const width = precision + 2 + (survey.shape === "range" ? extra : 0);
  const digits = precision - 1 + extra;
  const notation = survey.whole ? "whole" : "fixed";
  return field(notation, digits < 0 ? 6 : digits, Math.max(width, least), Math.max(precision + extra, least - 1));
}

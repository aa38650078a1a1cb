/** What a floating point array's layout depends on: its shape, two magnitudes, and whether it counts as whole. */
import { magnitudeOf } from "../numeric/digits.js";
import { diagonalOf } from "../operations/index.js";
import { type NumArray, dataAsDoubles } from "../values/index.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf, type VersionRules } from "./versions.js";

export type Shape = "scalar" | "complex scalar" | "matrix" | "complex matrix" | "range";

export interface Survey {
  readonly shape: Shape;
  /** The two absolute values that decide the layout. */
  readonly largest: number;
  readonly smallest: number;
  readonly whole: boolean;
  readonly hasNonFinite: boolean;
}

// Octave's test. The sum is rounded, so the odd integers that fill the whole mantissa fail it.
function isWhole(x: number): boolean {
  return Math.floor(x + 0.5) === x;
}

function isWholeSingle(x: number): boolean {
  const single = Math.fround(x);
  return Math.floor(Math.fround(single + 0.5)) === single;
}

function wholeTest(asSingle: boolean, { testsWholeExactly }: VersionRules): (x: number) => boolean {
  if (!testsWholeExactly) return asSingle ? isWholeSingle : isWhole;
  return (x) => Math.floor(asSingle ? Math.fround(x) : x) === (asSingle ? Math.fround(x) : x);
}

function surveyElements(data: Float64Array, rules: VersionRules): Survey {
  const test = wholeTest(rules.testsWholeAsSingle, rules);
  let largest = 0;
  let smallest = Infinity;
  let whole = true;
  let hasNonFinite = false;
  for (let i = 0; i < data.length; i++) {
    const size = Math.abs(data[i]);
    if (!(size < Infinity)) {
      hasNonFinite = true;
      continue;
    }
    if (size > largest) largest = size;
    if (size < smallest) smallest = size;
    if (whole) whole = test(data[i]);
  }
  return { shape: "matrix", largest, smallest: Math.min(smallest, largest), whole, hasNonFinite };
}

/** Orders by magnitude, in which zero ranks with 0.5 and not below 0.05. */
function greater(a: number, b: number): number {
  if (a === b) return a;
  const excess = magnitudeOf(a) - magnitudeOf(b);
  return excess > 0 || (excess === 0 && a > b) ? a : b;
}

function surveyPair(shape: Shape, a: number, b: number, whole: boolean): Survey {
  const first = Number.isFinite(a) ? Math.abs(a) : 0;
  const second = Number.isFinite(b) ? Math.abs(b) : 0;
  const largest = greater(first, second);
  const hasNonFinite = !Number.isFinite(a) || !Number.isFinite(b);
  return { shape, largest, smallest: largest === first ? second : first, whole, hasNonFinite };
}

export function survey(array: NumArray, settings: DisplaySettings): Survey {
  const { range } = array;
  const rules = rulesOf(settings);
  if (range && array.numel > 1)
    return surveyPair("range", range.start, range.limit, [range.start, range.step].every(wholeTest(false, rules)));
  if (array.numel === 1 && array.flat !== null) {
    const x = array.flat[0];
    return surveyPair("scalar", x, x, wholeTest(false, rules)(x));
  }
  const source = array.form === "diagonal" ? diagonalOf(array) : array;
  const re = dataAsDoubles(source.re);
  const im = array.im && settings.mode !== "bank" ? dataAsDoubles(source.im ?? new Float64Array(1)) : null;
  if (array.numel === 1) {
    const test = (x: number): boolean =>
      wholeTest(array.cls === "single", rules)(x) || (Number.isNaN(x) && im !== null && rules.complexScalarAsMatrix);
    const other = im ? im[0] : re[0];
    return surveyPair(array.im ? "complex scalar" : "scalar", re[0], other, test(re[0]) && test(other));
  }
  const real = surveyElements(re, rules);
  if (im === null) return real.hasNonFinite && rules.nonFiniteHidesSizes ? { ...real, largest: 0, smallest: 0 } : real;
  const imaginary = surveyElements(im, rules);
  return {
    shape: "complex matrix",
    largest: greater(real.largest, imaginary.largest),
    smallest: greater(real.smallest, imaginary.smallest),
    whole: real.whole && imaginary.whole,
    hasNonFinite: real.hasNonFinite || imaginary.hasNonFinite,
  };
}

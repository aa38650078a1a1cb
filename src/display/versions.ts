/** How Octave's releases differ in what they display. The engine asks these rules, never the version. */

export interface VersionRules {
  /** The precision of `format long`, and the most that `output_precision` takes. */
  readonly longPrecision: number;
  readonly mostPrecision: number;
  /** Exponent form starts where the width passes `output_max_field_width`, not where the digits pass 1.5 precisions. */
  readonly limitsFieldWidth: boolean;
  /** In 0.1234 the leading zero counts as one of the significant digits. */
  readonly leadingZeroCounts: boolean;
  /** A real scalar keeps a column for its sign. */
  readonly scalarSignColumn: boolean;
  /** Zero is a bare `0` in any notation. */
  readonly bareZero: boolean;
  /** Elements are rounded to single before they are tested for being whole. */
  readonly testsWholeAsSingle: boolean;
  /** Large odd integers count as whole, which a test by adding one half misses. */
  readonly testsWholeExactly: boolean;
  /** Singles and logicals are shown as doubles. */
  readonly showsAllAsDouble: boolean;
  /** Beside Inf or NaN, the finite part of a complex scalar has as many digits as its field holds, not just one. */
  readonly fullDigitsBesideNaN: boolean;
  /** A real matrix with Inf or NaN is laid out as if all its other elements lay between 0.1 and 1. */
  readonly nonFiniteHidesSizes: boolean;
  /** A complex scalar follows the rules of a complex matrix, whatever its parts are. */
  readonly complexScalarAsMatrix: boolean;
  /** `format native-bit` reverses the bytes, but not the bits within each. */
  readonly nativeBitKeepsBytes: boolean;
  /** A range stays one when it is negated, shifted or scaled. */
  readonly rangesSurviveArithmetic: boolean;
  /** Under a scale factor there is one more decimal, and the e modes scale too. */
  readonly widerScaling: boolean;
  /** `format bank` keeps a sign column in matrices and complex scalars. */
  readonly bankSignColumn: boolean;
  /** `format rat` keeps a sign column, and prints `*` for long integers and for what it would round to 0. */
  readonly strictRatios: boolean;
  /** The default marks of `format +`. */
  readonly signMarks: string;
  /** `format +` marks complex elements of matrices with `c` and `i`. */
  readonly marksComplexElements: boolean;
  /** Under `format free`, matrices spell Inf and NaN as usual and end in a blank line, and ranges are not inset. */
  readonly plainFreeMatrices: boolean;
  /** `format compact` also drops the blank lines around names and titles, and survives a change of mode. */
  readonly fullyCompact: boolean;
  /** A cell has no blank line after it, and `disp` of a cell or struct keeps the line break and title of the named form. */
  readonly framedContainers: boolean;
  /** `format` takes one option, and a capital E or G in it asks for capitals. */
  readonly oneFormatOption: boolean;
}

const OCTAVE_7: VersionRules = {
  longPrecision: 16,
  mostPrecision: 16,
  limitsFieldWidth: false,
  leadingZeroCounts: true,
  scalarSignColumn: false,
  bareZero: true,
  testsWholeAsSingle: true,
  testsWholeExactly: false,
  showsAllAsDouble: false,
  fullDigitsBesideNaN: false,
  nonFiniteHidesSizes: false,
  complexScalarAsMatrix: false,
  nativeBitKeepsBytes: false,
  rangesSurviveArithmetic: false,
  widerScaling: false,
  bankSignColumn: true,
  strictRatios: true,
  signMarks: "+- ",
  marksComplexElements: false,
  plainFreeMatrices: false,
  fullyCompact: true,
  framedContainers: false,
  oneFormatOption: false,
};

export const VERSIONS = {
  "7.3": OCTAVE_7,
  "10": {
    ...OCTAVE_7,
    testsWholeExactly: true,
    nonFiniteHidesSizes: true,
    complexScalarAsMatrix: true,
    nativeBitKeepsBytes: true,
  },
  "3.4": {
    longPrecision: 15,
    mostPrecision: 1074,
    limitsFieldWidth: true,
    leadingZeroCounts: false,
    scalarSignColumn: true,
    bareZero: false,
    testsWholeAsSingle: false,
    testsWholeExactly: false,
    showsAllAsDouble: true,
    fullDigitsBesideNaN: true,
    nonFiniteHidesSizes: false,
    complexScalarAsMatrix: false,
    nativeBitKeepsBytes: false,
    rangesSurviveArithmetic: true,
    widerScaling: true,
    bankSignColumn: false,
    strictRatios: false,
    signMarks: "+  ",
    marksComplexElements: true,
    plainFreeMatrices: true,
    fullyCompact: false,
    framedContainers: true,
    oneFormatOption: true,
  },
} as const satisfies Record<string, VersionRules>;

export type DisplayVersion = keyof typeof VERSIONS;

export function rulesOf(settings: { readonly version: DisplayVersion; readonly rules?: VersionRules }): VersionRules {
  return settings.rules ?? VERSIONS[settings.version];
}

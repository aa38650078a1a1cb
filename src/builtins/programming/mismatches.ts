/** Where an observed value differs from the expected one, in the words of `assert`. */
import type { Runtime } from "../../interpreter/declare.js";
import { elementAt } from "../../operations/index.js";
import { formatText } from "../../text/index.js";
import {
  Cell,
  type Dims,
  FunctionHandle,
  type NumArray,
  Sparse,
  Struct,
  type Value,
  checkedDepth,
  classOf,
  dimsOf,
  dimsText,
  fail,
  floatClassOf,
  imaginaryParts,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isNA,
  isNumeric,
  isTrue,
  isWideData,
  makeText,
  realParts,
  roundingOf,
  sameDims,
  subscriptsAt,
  toArray,
} from "../../values/index.js";

export interface Mismatch {
  readonly place: string;
  readonly observed: string;
  readonly expected: string;
  readonly reason: string;
}

// A table of more rows helps nobody.
const MOST_ROWS = 1000;
/** In the order of Octave's table, which lists them before all others. */
const SPECIAL_REASONS = ["'NaN' mismatch", "'NA' mismatch", "'Inf' mismatch"];

const whole = (reason: string, observed = "O", expected = "E", place = "."): Mismatch[] => [
  { place, observed, expected, reason },
];

export function mismatches(
  observed: Value,
  expected: Value,
  tolerance: NumArray | null,
  runtime: Runtime,
  depth = 0,
): Mismatch[] {
  const within = (a: readonly Value[], b: readonly Value[]): Mismatch[] => {
    for (let i = 0; i < b.length; i++) {
      // Octave compares the contents with a tolerance of zero, and so not their classes.
      const found = mismatches(a[i], b[i], tolerance ?? toArray(0), runtime, checkedDepth(depth, "assert"));
      if (found.length > 0) return found;
    }
    return [];
  };
  const sameSize = sameDims(dimsOf(observed), dimsOf(expected));
  const sizeMismatch = (): Mismatch[] =>
    whole("Dimensions don't match", `O(${dimsText(dimsOf(observed))})`, `E(${dimsText(dimsOf(expected))})`);
  if (isChar(expected)) {
    if (isChar(observed))
      return sameSize && observed.text === expected.text
        ? []
        : whole("Strings don't match", observed.text, expected.text, "[]");
    const shown = isNumeric(observed) ? shownNumber(observed, runtime) : "O";
    return whole(
      `Expected string, but observed ${isNumeric(observed) ? "number" : classOf(observed)}`,
      shown,
      expected.text,
    );
  }
  if (expected instanceof Cell) {
    if (!(observed instanceof Cell)) return whole(`Expected cell, but observed ${classOf(observed)}`);
    return sameSize ? within(observed.items, expected.items) : sizeMismatch();
  }
  if (expected instanceof Struct) {
    if (!(observed instanceof Struct)) return whole(`Expected struct, but observed ${classOf(observed)}`);
    if (!sameSize || observed.fields.size !== expected.fields.size) return whole("Structure sizes don't match");
    return [...expected.fields].flatMap(([name, values]) => {
      const others = observed.fields.get(name);
      return others ? within(others, values) : whole(`'${name}' is not an observed field`);
    });
  }
  if (!isArrayValue(expected)) {
    const kind = expected instanceof FunctionHandle ? "function handle" : classOf(expected);
    if (classOf(observed) !== classOf(expected)) return whole(`Expected ${kind}, but observed ${classOf(observed)}`);
    return isTrue(runtime.call("isequal", observed, expected)) ? [] : whole(`The ${kind}s don't match`);
  }
  if (!sameSize) return sizeMismatch();
  if ((tolerance === null || !isArrayValue(observed)) && classOf(observed) !== classOf(expected)) {
    return whole(`Class ${classOf(observed)} != ${classOf(expected)}`, "O", "E", "()");
  }
  if (tolerance === null && observed instanceof Sparse !== expected instanceof Sparse) {
    return whole(observed instanceof Sparse ? "sparse != non-sparse" : "non-sparse != sparse", "O", "E", "()");
  }
  if (tolerance === null && isComplex(observed) !== isComplex(expected)) {
    return whole(isComplex(observed) ? "complex != real" : "real != complex", "O", "E", "()");
  }
  if (
    tolerance !== null &&
    (isEmpty(tolerance) ? !isEmpty(expected) : tolerance.numel !== 1 && tolerance.numel !== toArray(expected).numel)
  ) {
    fail("assert: TOL must be a scalar or have the size of EXPECTED");
  }
  return elementMismatches(toArray(observed), toArray(expected), tolerance && realParts(tolerance), runtime);
}

function shownNumber(value: Value, runtime: Runtime): string {
  return toArray(runtime.call("num2str", value)).text;
}

function placeOf(position: number, dims: Dims): string {
  if (dims.every((size) => size === 1)) return "()";
  if (dims.length === 2 && dims.includes(1)) return `(${position + 1})`;
  return `(${subscriptsAt(dims, position).join(",")})`;
}

function elementMismatches(
  observed: NumArray,
  expected: NumArray,
  tolerances: Float64Array | null,
  runtime: Runtime,
): Mismatch[] {
  const [a, aIm, b, bIm] = [
    realParts(observed),
    imaginaryParts(observed),
    realParts(expected),
    imaginaryParts(expected),
  ];
  const [exactA, exactB] = [observed.re, expected.re];
  // Beside a single, a double is compared in single precision, as the operators do.
  const round = roundingOf(floatClassOf(observed, expected));
  const gap = (x: number, y: number): number =>
    round(x) === round(y) || (Number.isNaN(x) && Number.isNaN(y)) ? 0 : round(round(x) - round(y));
  const found: Mismatch[] = [];
  for (let i = 0; i < b.length && found.length < MOST_ROWS; i++) {
    // A list of numbers would turn an NA into a NaN.
    const x = a[i];
    const y = b[i];
    const xi = aIm?.[i] ?? 0;
    const yi = bIm?.[i] ?? 0;
    const error =
      isWideData(exactA) && isWideData(exactB)
        ? Math.abs(Number(exactA[i] - exactB[i]))
        : round(Math.hypot(gap(x, y), gap(xi, yi)));
    const tolerance = tolerances === null ? 0 : tolerances[tolerances.length === 1 ? 0 : i];
    const reason =
      specialMismatch(x, y) ?? specialMismatch(xi, yi) ?? excess(error, Math.hypot(y, yi), round(tolerance));
    if (reason === null) continue;
    const [shownA, shownB] = [observed, expected].map((array) => shownNumber(elementAt(array, i), runtime));
    found.push({ place: placeOf(i, expected.dims), observed: shownA, expected: shownB, reason });
  }
  const rank = ({ reason }: Mismatch): number => (SPECIAL_REASONS.indexOf(reason) + 4) % 4;
  return found.sort((a, b) => rank(a) - rank(b));
}

function specialMismatch(x: number, y: number): string | null {
  if (Number.isNaN(x) !== Number.isNaN(y)) return "'NaN' mismatch";
  if (isNA(x) !== isNA(y)) return "'NA' mismatch";
  return (Math.abs(x) === Infinity || Math.abs(y) === Infinity) && x !== y ? "'Inf' mismatch" : null;
}

function excess(error: number, size: number, tolerance: number): string | null {
  const isRelative = tolerance < 0 && size !== 0;
  const measured = isRelative ? error / size : error;
  const allowed = Math.abs(tolerance);
  if (!(measured > allowed)) return null;
  return formatText("%s err %.5g exceeds tol %.5g by %.1g", [
    makeText(isRelative ? "Rel" : "Abs"),
    measured,
    allowed,
    measured - allowed,
  ]);
}

/** Rational approximation. */
import { dispText } from "../../display/index.js";
import { type Result, builtin, p } from "../../interpreter/declare.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import { reshape } from "../../operations/index.js";
import { formatText } from "../../text/index.js";
import {
  type NumArray,
  allocate,
  charMatrix,
  checkedTextLength,
  fromDoubles,
  imaginaryParts,
  isNumeric,
  makeText,
  matrix,
  realParts,
  roundingOf,
  textRows,
  toArray,
} from "../../values/index.js";

interface Fraction {
  readonly terms: readonly number[];
  readonly numerator: number;
  readonly denominator: number;
}

/** More than any double needs: each term at least doubles the denominator. */
const MOST_TERMS = 1100;

function continuedFraction(x: number, tolerance: number, round: (x: number) => number): Fraction {
  if (Math.abs(x) === Infinity) return { terms: [x], numerator: Math.sign(x), denominator: 0 };
  const terms = [x === 0 ? 0 : roundHalfAway(x)];
  let [numerator, denominator, lastNumerator, lastDenominator] = [terms[0], 1, 1, 0];
  let rest = round(x - numerator);
  while (rest !== 0 && Math.abs(x - round(numerator / denominator)) >= tolerance && terms.length < MOST_TERMS) {
    const flipped = round(1 / rest);
    const term = roundHalfAway(flipped);
    terms.push(term);
    rest = round(flipped - term);
    [numerator, lastNumerator] = [term * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [term * denominator + lastDenominator, denominator];
  }
  return { terms, numerator: numerator * Math.sign(denominator), denominator: Math.abs(denominator) };
}

function fractionText({ terms }: Fraction, x: number): string {
  const texts = terms.map((term) => formatText("%.0f", [term]));
  if (texts.length === 1) return x !== 0 && Number.isFinite(x) ? `${texts[0]} ` : texts[0];
  const last = texts.length - 1;
  return texts.reduceRight(
    (inner, term, i) => `${term} + 1/${i === last - 1 && terms[last] > 0 ? inner : `(${inner})`}`,
  );
}

const divisorOf = (a: number, b: number): number => (b > 0 ? divisorOf(b, a % b) : a);

/** The two parts are approximated apart, and then brought to a common denominator. */
function complexFractions(
  array: NumArray,
  parts: Float64Array[],
  expand: (x: number) => Fraction,
  asText: boolean,
): Result {
  if (asText) {
    const [re, im] = parts.map((part) => textRows(charMatrix(Array.from(part, (x) => fractionText(expand(x), x)))));
    return charMatrix(re.map((text, i) => `complex (${text}, ${im[i]})`));
  }
  const [re, im] = parts.map((part) =>
    Array.from(part, (x) => (Number.isFinite(x) ? expand(x) : { numerator: x, denominator: 1 })),
  );
  const common = re.map(({ denominator: a }, i) => (a / divisorOf(a, im[i].denominator)) * im[i].denominator);
  const [above, imaginary] = [re, im].map((part) =>
    Float64Array.from(part, ({ numerator, denominator }, i) => numerator * (common[i] / denominator)),
  );
  return [fromDoubles(array.cls, array.dims, above, imaginary), matrix(array.dims, common)];
}

export const rat = builtin({
  name: "rat",
  usage: ["S = rat (X)", "S = rat (X, TOL)", "[N, D] = rat (...)"],
  help:
    "Approximate X by a continued fraction, as text or as numerators and denominators. " +
    "The error is below TOL, by default a millionth of the sum of the magnitudes.",
  params: [p.floatArray("X", "a single or double array"), p.optional(p.realScalar("TOL", "a numeric scalar > 0"))],
  outputs: 2,
  run([array, given], call) {
    if (given !== undefined && !(given > 0)) throw call.error("TOL must be a numeric scalar > 0");
    const [elements, imaginary] = [realParts(array), imaginaryParts(array)];
    const sizes = imaginary ? elements.map((x, i) => Math.hypot(x, imaginary[i])) : elements;
    const tolerance = given ?? 1e-6 * sizes.reduce((sum, x) => sum + (Number.isFinite(x) ? Math.abs(x) : 0), 0);
    const expand = (x: number): Fraction => continuedFraction(x, tolerance, roundingOf(array.cls));
    if (imaginary) return complexFractions(array, [elements, imaginary], expand, call.nargout <= 1);
    if (call.nargout <= 1) return charMatrix(Array.from(elements, (x) => fractionText(expand(x), x)));
    const [numerators, denominators] = [allocate("double", array.numel), allocate("double", array.numel)];
    elements.forEach((x, i) => ({ numerator: numerators[i], denominator: denominators[i] } = expand(x)));
    return [fromDoubles(array.cls, array.dims, numerators), matrix(array.dims, denominators)];
  },
});

export const rats = builtin({
  name: "rats",
  usage: ["S = rats (X)", "S = rats (X, LEN)"],
  help: "Write X as format rat shows it, in fields of LEN characters (9 unless given). A * marks what does not fit.",
  params: [p.anyValue("X"), p.optional(p.realScalar("LEN"), 9)],
  borrows: true,
  run([value, length], call) {
    if (!isNumeric(value)) throw call.error("X must be numeric");
    const array = toArray(value);
    if (array.numel === 0) return makeText("");
    const flat = array.dims.length > 2 ? reshape(array, [array.rows, array.numel / array.rows]) : array;
    const ratioWidth = length > 0 ? checkedTextLength(roundHalfAway(length)) : 0;
    const text = dispText(flat, { ...call.runtime.display, mode: "rat", ratioWidth });
    return charMatrix(text.slice(0, -1).split("\n"));
  },
});

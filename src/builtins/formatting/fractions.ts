/** Rational approximation. */
import { dispText } from "../../display/index.js";
import { builtin, p } from "../../interpreter/declare.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import { reshape } from "../../operations/index.js";
import { formatText } from "../../text/index.js";
import {
  allocate,
  charMatrix,
  checkedTextLength,
  fromDoubles,
  isNumeric,
  makeText,
  matrix,
  realParts,
  roundingOf,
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

export const rat = builtin({
  name: "rat",
  usage: ["S = rat (X)", "S = rat (X, TOL)", "[N, D] = rat (...)"],
  help:
    "Approximate X by a continued fraction, as text or as numerators and denominators. " +
    "The error is below TOL, by default a millionth of the sum of the magnitudes.",
  params: [p.floatArray("X", "a single or double array"), p.optional(p.realScalar("TOL", "a numeric scalar > 0"))],
  outputs: 2,
  run([array, given], call) {
    if (array.isComplex) throw call.error("X must be a real, not complex, array");
    if (given !== undefined && !(given > 0)) throw call.error("TOL must be a numeric scalar > 0");
    const elements = realParts(array);
    const tolerance = given ?? 1e-6 * elements.reduce((sum, x) => sum + (Number.isFinite(x) ? Math.abs(x) : 0), 0);
    const expand = (x: number): Fraction => continuedFraction(x, tolerance, roundingOf(array.cls));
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

/** Numbers as the fractions of `format rat`. */
import { fixedDigits } from "../numeric/digits.js";
import { roundHalfAway } from "../numeric/rounding.js";
import { isNA } from "../values/index.js";
import type { VersionRules } from "./versions.js";

const INTEGER_LIMIT = 2 ** 31 - 1;
const UNPADDED_LENGTH = 10;

function integerText(n: number): string {
  return (n < 0 ? "-" : "") + fixedDigits(Math.abs(n), 0);
}

/** The last convergent of the nearest-integer continued fraction whose text fits. `round` rounds to the class. */
function lastConvergent(x: number, length: number, round: (x: number) => number): string {
  let [numerator, denominator, lastNumerator, lastDenominator] = [roundHalfAway(x), 1, 1, 0];
  let text = integerText(numerator);
  if (Math.abs(x) >= INTEGER_LIMIT) return text;
  for (let rest = round(x - numerator); ;) {
    const flipped = round(1 / rest);
    if (Math.abs(flipped) > INTEGER_LIMIT) return text;
    const term = roundHalfAway(flipped);
    rest = round(flipped - term);
    [numerator, lastNumerator] = [round(round(term * numerator) + lastNumerator), numerator];
    [denominator, lastDenominator] = [round(round(term * denominator) + lastDenominator), denominator];
    if (Math.abs(numerator) >= INTEGER_LIMIT || Math.abs(denominator) >= INTEGER_LIMIT) return text;
    const longer = `${numerator * Math.sign(denominator)}/${Math.abs(denominator)}`;
    if (longer.length > length) return text;
    text = longer;
  }
}

/** A width of 0 stands for a scalar, which is not padded. */
export function ratioText(x: number, width: number, isSingle: boolean, { strictRatios }: VersionRules): string {
  if (isNA(x)) return "NA";
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "0/0" : x < 0 && strictRatios ? "-1/0" : "1/0";
  if (x === 0) return "0";
  const length = width === 0 ? UNPADDED_LENGTH : width - Number(strictRatios && x > 0);
  const text = lastConvergent(x, length, isSingle ? Math.fround : Number);
  if (!strictRatios) return width > 0 && text.length > width ? "*" : text;
  const isLongInteger = width > 0 && !text.includes("/") && text.replace("-", "").length > width - 3;
  return text === "0" || isLongInteger ? "*" : text;
}

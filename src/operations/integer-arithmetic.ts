/** Integer arithmetic that doubles cannot do: exact 64-bit results, and whole powers. */
import { realPower } from "../numeric/power.js";
import type { ArithmeticOperator } from "./kernels.js";

type Exact = number | bigint;

const ON_DOUBLES: Readonly<Record<ArithmeticOperator, (x: number, y: number) => number>> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  ".*": (x, y) => x * y,
  "./": (x, y) => x / y,
  ".^": realPower,
};

/** A finite number as a numerator and a denominator. */
function fraction(x: Exact): [bigint, bigint] {
  if (typeof x === "bigint") return [x, 1n];
  let scaled = x;
  let shift = 0n;
  for (; !Number.isInteger(scaled); shift++) scaled *= 2;
  return [BigInt(scaled), 1n << shift];
}

/** Rounds ties away from zero. */
function roundedQuotient(numerator: bigint, denominator: bigint): bigint {
  const [top, bottom] = [numerator < 0n ? -numerator : numerator, denominator < 0n ? -denominator : denominator];
  const magnitude = (2n * top + bottom) / (2n * bottom);
  return numerator < 0n === denominator < 0n ? magnitude : -magnitude;
}

/** The result before saturation, computed exactly wherever it is finite. */
export function wideArithmetic(operator: ArithmeticOperator, x: Exact, y: Exact): Exact {
  // In a sum or difference, Octave converts the other operand first, which turns NaN into 0.
  if ((operator === "+" || operator === "-") && (x !== x || y !== y)) return wideArithmetic(operator, x || 0, y || 0);
  const approximate = ON_DOUBLES[operator](Number(x), Number(y));
  if (!Number.isFinite(approximate) || !Number.isFinite(Number(x)) || !Number.isFinite(Number(y))) return approximate;
  const [[a, b], [c, d]] = [fraction(x), fraction(y)];
  switch (operator) {
    // Octave rounds the double before it adds, so that ties fall differently than in the narrower classes.
    case "+":
      return roundedQuotient(a, b) + roundedQuotient(c, d);
    case "-":
      return roundedQuotient(a, b) - roundedQuotient(c, d);
    case ".*":
      return roundedQuotient(a * c, b * d);
    case "./":
      return roundedQuotient(a * d, b * c);
    case ".^":
      return b === 1n && d === 1n && c >= 0n && c <= 64n ? a ** c : approximate;
  }
}

/** An integer to a negative integer's power is not rounded but cut off. */
export function negativeIntegerPower(base: number, exponent: number): number {
  return Math.abs(base) === 1 ? realPower(base, exponent) : 0;
}

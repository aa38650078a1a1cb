/** The last resort of `digits.ts`: decimal.js on the exact binary value. */
import { Decimal } from "decimal.js";

/** The value that a finite double stores, to its last digit. */
export function exactDecimal(x: number): Decimal {
  let whole = x;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return new Decimal(`${BigInt(whole) * 5n ** BigInt(halvings)}e-${halvings}`);
}

export function exactFixed(x: number, decimals: number): string {
  return exactDecimal(x).toFixed(decimals, Decimal.ROUND_HALF_EVEN);
}

export function exactExponential(x: number, decimals: number): string {
  return exactDecimal(x).toExponential(decimals, Decimal.ROUND_HALF_EVEN);
}

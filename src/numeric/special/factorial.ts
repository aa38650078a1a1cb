/** Factorials and binomial coefficients. */
import { roundHalfAway } from "../rounding.js";

function factorialTable(): Float64Array {
  let product = 1n;
  return Float64Array.from({ length: 171 }, (_, k) => Number((product *= BigInt(k || 1))));
}

const FACTORIALS = factorialTable();

/** Correctly rounded. */
export function factorial(n: number): number {
  return n >= FACTORIALS.length ? Infinity : FACTORIALS[n];
}

/** `n (n - 1) ... (n - k + 1) / k!`, for any real `n`. A long product reports its count of factors now and then. */
export function binomial(n: number, k: number, progress?: (factors: number) => void): number {
  if (!Number.isInteger(k) || k < 0) return NaN;
  const isCount = Number.isInteger(n) && n >= 0;
  if (isCount && k > n) return 0;
  const factors = isCount ? Math.min(k, n - k) : k;
  let product = 1;
  for (let i = 1; i <= factors && Number.isFinite(product) && product !== 0; i++) {
    product = (product * (n - i + 1)) / i;
    if (i % 2 ** 16 === 0) progress?.(i);
  }
  return Number.isInteger(n) ? roundHalfAway(product) : product;
}

/** For counts only, and far slower: exact, and then rounded once. */
export function exactBinomial(n: number, k: number): number {
  let product = 1n;
  for (let i = 1; i <= Math.min(k, n - k) && Number(product) < Infinity; i++)
    product = (product * (BigInt(n) - BigInt(i - 1))) / BigInt(i);
  return k > n ? 0 : Number(product);
}

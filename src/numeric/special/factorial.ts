/** Factorials, correctly rounded. */

// A constant table, which is filled on first use.
let factorials: Float64Array | undefined;

export function factorial(n: number): number {
  let product = 1n;
  factorials ??= Float64Array.from({ length: 171 }, (_, k) => Number((product *= BigInt(k || 1))));
  return n > 170 ? Infinity : factorials[n];
}

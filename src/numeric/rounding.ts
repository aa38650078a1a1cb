// Math.round sends ties upward, turning -2.5 into -2. Octave sends them
// away from zero, so we round the magnitude and restore the sign.
export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function hasSignBit(x: number): boolean {
  return x < 0 || (x === 0 && 1 / x < 0);
}

// Splits a double into two halves whose products are exact (Dekker).
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, which is `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = SPLITTER * b;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

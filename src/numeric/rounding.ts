// Math.round sends ties upward, turning -2.5 into -2. Octave sends them
// away from zero, so we round the magnitude and restore the sign.
export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function hasSignBit(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

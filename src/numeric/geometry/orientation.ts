/** Determinants of points in any number of dimensions, with exact signs. */

export type Coordinates = readonly number[];

/** By Gaussian elimination, which overwrites `rows`. */
export function determinant(rows: number[][]): number {
  let product = 1;
  for (let k = 0; k < rows.length; k++) {
    let pivot = k;
    for (let i = k + 1; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    if (rows[pivot][k] === 0) return 0;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    product *= pivot === k ? rows[k][k] : -rows[k][k];
    for (let i = k + 1; i < rows.length; i++) {
      const ratio = rows[i][k] / rows[k][k];
      for (let j = k + 1; j < rows.length; j++) rows[i][j] -= ratio * rows[k][j];
    }
  }
  return product;
}

/** The vectors from the first corner to the others. */
export function edgesOf([origin, ...others]: readonly Coordinates[]): number[][] {
  return others.map((corner) => corner.map((x, k) => x - origin[k]));
}

/** Bareiss's elimination, in which every division leaves no remainder. */
function wholeDeterminantSign(rows: bigint[][]): number {
  let [sign, previous] = [1, 1n];
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (pivot < 0) return 0;
    if (pivot !== k) [rows[k], rows[pivot], sign] = [rows[pivot], rows[k], -sign];
    for (let i = k + 1; i < rows.length; i++) {
      for (let j = k + 1; j < rows.length; j++)
        rows[i][j] = (rows[i][j] * rows[k][k] - rows[i][k] * rows[k][j]) / previous;
    }
    previous = rows[k][k];
  }
  return previous < 0n ? -sign : sign;
}

const BITS = new DataView(new ArrayBuffer(8));

/** A finite double as significand * 2 ** exponent. */
function binaryParts(x: number): [significand: bigint, exponent: number] {
  BITS.setFloat64(0, x);
  const field = (BITS.getUint16(0) >> 4) & 0x7ff;
  const magnitude = BigInt.asUintN(52, BITS.getBigUint64(0)) + (field === 0 ? 0n : 1n << 52n);
  return [x < 0 ? -magnitude : magnitude, Math.max(field, 1) - 1075];
}

/** The sign of `determinant (edgesOf (corners))` as it would be without rounding. */
export function exactOrientation(corners: readonly Coordinates[]): number {
  const parts = corners.map((corner) => corner.map(binaryParts));
  const least = Math.min(...parts.flat().map(([significand, exponent]) => (significand === 0n ? 1024 : exponent)));
  const [origin, ...others] = parts.map((corner) =>
    corner.map(([significand, exponent]) => significand << BigInt(exponent - least)),
  );
  return wholeDeterminantSign(others.map((corner) => corner.map((x, k) => x - origin[k])));
}

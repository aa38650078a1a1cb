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

/** The determinant of three rows, in the columns i, j and k. */
function minor(a: Coordinates, b: Coordinates, c: Coordinates, i: number, j: number, k: number): number {
  return a[i] * (b[j] * c[k] - b[k] * c[j]) - a[j] * (b[i] * c[k] - b[k] * c[i]) + a[k] * (b[i] * c[j] - b[j] * c[i]);
}

/** The cofactors of a last row that would make the rows square. Those of two and three rows are written out, for speed. */
export function cofactors(rows: readonly Coordinates[]): number[] {
  const a = rows[0];
  const b = rows[1];
  const c = rows[2];
  if (rows.length === 2) return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  if (rows.length === 3)
    return [-minor(a, b, c, 1, 2, 3), minor(a, b, c, 0, 2, 3), -minor(a, b, c, 0, 1, 3), minor(a, b, c, 0, 1, 2)];
  return a.map((_, k) => (-1) ** (rows.length + k) * determinant(rows.map((row) => row.toSpliced(k, 1))));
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

/** Closed forms for the 2x2 blocks at which the iterations end. */
import { hypotenuse, withSignOf } from "../elementary.js";
import { EPS } from "./matrix.js";

/** [a, b; b, c] has the eigenvector (cos, sin) for `major`, its eigenvalue of larger size. */
export function symmetricPair(a: number, b: number, c: number): Record<"major" | "minor" | "cos" | "sin", number> {
  const [sum, difference, twice] = [a + c, a - c, b + b];
  const root = hypotenuse(difference, twice);
  const major = 0.5 * (sum < 0 ? sum - root : sum + root);
  const [larger, smaller] = Math.abs(a) > Math.abs(c) ? [a, c] : [c, a];
  const minor = sum === 0 ? -major : (larger / major) * smaller - (b / major) * b;
  const pivot = difference >= 0 ? difference + root : difference - root;
  let [cos, sin] = [1, 0];
  if (Math.abs(pivot) > Math.abs(twice)) {
    const cotangent = -twice / pivot;
    sin = 1 / Math.sqrt(1 + cotangent * cotangent);
    cos = cotangent * sin;
  } else if (twice !== 0) {
    const tangent = -pivot / twice;
    cos = 1 / Math.sqrt(1 + tangent * tangent);
    sin = tangent * cos;
  }
  return sum < 0 === difference < 0 ? { major, minor, cos: -sin, sin: cos } : { major, minor, cos, sin };
}

export type SingularPair = Record<"major" | "minor" | "leftCos" | "leftSin" | "rightCos" | "rightSin", number>;

/** The sizes of the singular values of [f, g; 0, h] with |f| >= |h|, and its rotations. */
function orderedSingularPair(f: number, g: number, h: number): SingularPair {
  const [fSize, gSize, hSize] = [Math.abs(f), Math.abs(g), Math.abs(h)];
  if (g === 0) return { major: fSize, minor: hSize, leftCos: 1, leftSin: 0, rightCos: 1, rightSin: 0 };
  if (fSize / gSize < EPS / 2) {
    return { major: gSize, minor: (fSize / gSize) * hSize, leftCos: 1, leftSin: h / g, rightCos: f / g, rightSin: 1 };
  }
  const gap = (fSize - hSize) / fSize;
  const slope = g / f;
  const rest = 2 - gap;
  const [s, r] = [Math.sqrt(rest * rest + slope * slope), hypotenuse(gap, slope)];
  const mean = 0.5 * (s + r);
  const tangent = slope === 0 ? 0 : (slope / (s + rest) + slope / (r + gap)) * (1 + mean);
  const norm = Math.sqrt(tangent * tangent + 4);
  const [rightCos, rightSin] = [2 / norm, tangent / norm];
  const [leftCos, leftSin] = [(rightCos + rightSin * slope) / mean, ((h / f) * rightSin) / mean];
  return { major: fSize * mean, minor: hSize / mean, leftCos, leftSin, rightCos, rightSin };
}

/** The rotations that make [f, g; 0, h] diagonal, and that diagonal with its signs (Demmel and Kahan). */
export function singularPair(f: number, g: number, h: number): SingularPair {
  const swapped = Math.abs(h) > Math.abs(f);
  const pair = swapped ? orderedSingularPair(h, g, f) : orderedSingularPair(f, g, h);
  const [leftCos, leftSin, rightCos, rightSin] = swapped
    ? [pair.rightSin, pair.rightCos, pair.leftSin, pair.leftCos]
    : [pair.leftCos, pair.leftSin, pair.rightCos, pair.rightSin];
  const signOf = (...factors: number[]): number => factors.reduce((sign, x) => sign * withSignOf(1, x), 1);
  let sign = swapped ? signOf(rightSin, leftSin, h) : signOf(rightCos, leftCos, f);
  if (Math.abs(g) > Math.max(Math.abs(f), Math.abs(h))) sign = signOf(rightSin, leftCos, g);
  return { major: sign * pair.major, minor: signOf(sign, f, h) * pair.minor, leftCos, leftSin, rightCos, rightSin };
}

export type StandardBlock = Record<"a" | "b" | "c" | "d" | "cos" | "sin", number>;

/** Rotates [a, b; c, d] until it is triangular or, for complex eigenvalues, has equal diagonal elements. */
export function standardBlock(a: number, b: number, c: number, d: number): StandardBlock {
  if (c === 0 || (a === d && b !== 0 && b < 0 !== c < 0)) return { a, b, c, d, cos: 1, sin: 0 };
  if (b === 0) return { a: d, b: -c, c: 0, d: a, cos: 0, sin: 1 };
  const half = 0.5 * (a - d);
  const larger = Math.max(Math.abs(b), Math.abs(c));
  const smaller = Math.min(Math.abs(b), Math.abs(c)) * Math.sign(b) * Math.sign(c);
  const size = Math.max(Math.abs(half), larger);
  const discriminant = (half / size) * half + (larger / size) * smaller;
  if (discriminant >= 4 * EPS) {
    const z = half + withSignOf(Math.sqrt(size) * Math.sqrt(discriminant), half);
    const norm = hypotenuse(c, z);
    return { a: d + z, b: b - c, c: 0, d: d - (larger / z) * smaller, cos: z / norm, sin: c / norm };
  }
  const norm = hypotenuse(b + c, a - d);
  const cos = Math.sqrt(0.5 * (1 + Math.abs(b + c) / norm));
  const sin = -(half / (norm * cos)) * withSignOf(1, b + c);
  const [p, q, r, s] = [a * cos + b * sin, b * cos - a * sin, c * cos + d * sin, d * cos - c * sin];
  const [above, below] = [q * cos + s * sin, r * cos - p * sin];
  const mean = 0.5 * (p * cos + r * sin + (s * cos - q * sin));
  if (below !== 0 && above === 0) return { a: mean, b: -below, c: 0, d: mean, cos: -sin, sin: cos };
  if (below === 0 || above < 0 !== below < 0) return { a: mean, b: above, c: below, d: mean, cos, sin };
  // The eigenvalues are real after all, and close: one more rotation.
  const [rootAbove, rootBelow] = [Math.sqrt(Math.abs(above)), Math.sqrt(Math.abs(below))];
  const offset = withSignOf(rootAbove * rootBelow, below);
  const inverse = 1 / Math.sqrt(Math.abs(above + below));
  const [cos2, sin2] = [rootAbove * inverse, rootBelow * inverse];
  const turned = { cos: cos * cos2 - sin * sin2, sin: cos * sin2 + sin * cos2 };
  return { a: mean + offset, b: above - below, c: 0, d: mean - offset, ...turned };
}

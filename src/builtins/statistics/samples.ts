/** Statistics of one sample, which is a column, and the arguments that name samples. */
import { type Call, p } from "../../interpreter/declare.js";
import { kernelFor } from "../../numeric/blocks/kernel.js";
import { evaluateTerms, step } from "../../numeric/blocks/terms.js";
import { Complex, compareComplex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { selectRank, sortedKeys } from "../../numeric/sorting.js";
import { sumOf, sumOfSquares } from "../../numeric/sums.js";
import { Lanes, permute, reshape } from "../../operations/index.js";
import {
  type NumArray,
  type Value,
  charRow,
  countOf,
  isText,
  isVector,
  sizeAlong,
  toArray,
  pollRunning,
} from "../../values/index.js";
import { numbersIn } from "../arrays/arguments.js";

export const sample = p.numeric("X", "a numeric vector or matrix");

export function meanOf({ re, im }: Matrix): Complex {
  return new Complex(sumOf(re) / re.length, im ? sumOf(im) / im.length : 0);
}

function lessBy(x: Float64Array, amount: number): Float64Array {
  const result = new Float64Array(x.length);
  if (kernelFor(x.length) !== null) evaluateTerms([step("subtract", x, amount)], [result]);
  else for (let i = 0; i < x.length; i++) result[i] = x[i] - amount;
  return result;
}

export function centred(x: Matrix, centre: Complex = meanOf(x)): Matrix {
  return Matrix.column(lessBy(x.re, centre.re), x.im && lessBy(x.im, centre.im));
}

/** With `offset` 1 the unbiased estimate, and with 0 the second moment about the mean. */
export function varianceOf(x: Matrix, offset: number): number {
  let squares = 0;
  for (const plane of x.planes) squares += sumOfSquares(plane, sumOf(plane) / plane.length);
  return squares / (x.rows > 1 ? x.rows - offset : x.rows);
}

/** Ascending, with NaN last. */
export function sorted(x: Matrix): Matrix {
  if (x.im === null) return Matrix.column(sortedKeys(x.re, pollRunning));
  const order = (a: Complex, b: Complex): number => compareComplex(a.re, a.im, b.re, b.im);
  return Matrix.of(
    x.entries().sort((a, b) => Number(Number.isNaN(a.re + a.im)) - Number(Number.isNaN(b.re + b.im)) || order(a, b)),
  );
}

const middle = (a: number, b: number): number => (Number.isFinite(a + b) ? (a + b) / 2 : a / 2 + b / 2);

/** `work` is as long as the sample, and is overwritten. */
export function realMedian(x: Float64Array, work: Float64Array): number {
  const n = x.length;
  for (let i = 0; i < n; i++) if (Number.isNaN((work[i] = x[i]))) return NaN;
  if (n === 0) return NaN;
  const high = selectRank(work, n >> 1, pollRunning);
  if (n % 2 === 1) return high;
  let low = work[0];
  for (let i = 1; i < n >> 1; i++) if (work[i] > low) low = work[i];
  return middle(low, high);
}

export function medianOf(x: Matrix): Complex {
  if (x.im === null) return new Complex(realMedian(x.re, new Float64Array(x.rows)), 0);
  if (x.rows === 0 || x.planes.some((plane) => plane.includes(NaN))) return new Complex(NaN, 0);
  const ordered = sorted(x);
  const [low, high] = [ordered.at((x.rows - 1) >> 1), ordered.at(x.rows >> 1)];
  return new Complex(middle(low.re, high.re), middle(low.im, high.im));
}

export function withoutNaN(x: Matrix): Matrix {
  if (!x.planes.some((plane) => plane.includes(NaN))) return x;
  return x.pickRows(positions(x.rows).filter((i) => !Number.isNaN(x.re[i]) && !Number.isNaN(x.im?.[i])));
}

export const NAN_FLAGS = ["includenan", "omitnan"] as const;

/** Arguments that may come in any order: the numbers, and at most one word from each group. */
export function numbersAndWords(
  args: readonly Value[],
  groups: readonly (readonly string[])[],
  call: Call,
): [numbers: Value[], words: (string | undefined)[]] {
  const given = args.filter(isText).map(({ text }) => text.toLowerCase());
  const words = groups.map((group) => given.find((word) => group.includes(word)));
  if (words.filter((word) => word !== undefined).length < given.length) throw call.usageError();
  return [args.filter((arg) => !isText(arg)), words];
}

/** What `samplesAlong` takes, from the numbers that are left of the arguments and the word "all". */
export function dimensionsIn(numbers: readonly Value[], all: string | undefined, call: Call): Value | undefined {
  if (numbers.length > 1) throw call.usageError();
  if (numbers.length === 1 && all) throw call.error("'all' cannot be used with DIM or VECDIM options");
  return all ? charRow(all) : numbers.at(0);
}

/** The samples along one dimension, several, or "all", as the lanes of an array that may have been rearranged. */
export function samplesAlong(x: NumArray, along: Value | undefined, call: Call): [NumArray, Lanes] {
  if (along === undefined) return [x, Lanes.forReduction(x.dims, undefined)];
  const all = isText(along) && along.text.toLowerCase() === "all";
  const listed = all
    ? x.dims.map((_, d) => d + 1)
    : numbersIn(p.numeric("DIM", "a positive integer scalar, vector, or 'all'").check(along, call));
  if (!all && !isVector(along)) throw call.error("DIM must be a positive integer scalar or vector");
  const dims = listed.map((dim) => p.dimension("DIM").check(dim, call)).sort((a, b) => a - b);
  if (dims.length === 0 || new Set(dims).size < dims.length)
    throw call.error("vector DIM must contain non-repeating positive integers");
  const inside = dims.filter((dim) => dim < x.dims.length);
  if (inside.length < 2) return [x, new Lanes(x.dims, dims[0])];
  const order = x.dims.flatMap((_, d) => (d === inside[0] ? inside : inside.includes(d) ? [] : [d]));
  const sizes = x.dims.map((size, d) =>
    d === inside[0] ? countOf(inside.map((dim) => sizeAlong(x.dims, dim))) : inside.includes(d) ? 1 : size,
  );
  return [toArray(reshape(permute(x, order), sizes)), new Lanes(sizes, inside[0])];
}

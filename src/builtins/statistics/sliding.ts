/** The window that slides along a dimension in `movmean` and its kin, and its options. */
import { type Call, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { countUpTo } from "../../numeric/sorting.js";
import {
  EMPTY,
  type Value,
  checkedContainerCount,
  checkedCount,
  isComplex,
  isNumeric,
  isText,
  numelOf,
  realParts,
} from "../../values/index.js";
import { numbersIn } from "../arrays/arguments.js";
import { vector } from "../linear-algebra/operands.js";

/** What stands beyond the ends: nothing, the other end, the end itself, or a number. "discard" drops such windows. */
type Ends = "shrink" | "discard" | "periodic" | "same" | number;

export interface Sliding {
  dim?: number;
  ends: Ends;
  /** Undefined leaves NaN to the statistic. */
  omitsNaN?: boolean;
  /** The result for a window that holds only NaN, once that is left out. */
  nanValue?: number;
  samplePoints?: Float64Array;
  /** Which of several results per window are wanted, counted from 0. */
  outputs?: number[];
}

const INVALID = "Octave:invalid-input-arg";
const NAN_WORDS = ["includenan", "omitnan", "includemissing", "omitmissing"] as const;
const PROPERTIES = ["Endpoints", "dim", "SamplePoints", "nancond", "nanval", "outdim"] as const;

function endsOf(value: Value, call: Call): Ends {
  if (!isText(value)) return p.realScalar("Endpoints").check(value, call);
  const word = p.oneOf("Endpoints", ["shrink", "discard", "periodic", "same", "fill"]).check(value, call);
  return word === "fill" ? NaN : word;
}

export function readSliding(options: readonly Value[], call: Call): Sliding {
  const sliding: Sliding = { ends: "shrink" };
  for (let i = 0; i < options.length; i++) {
    if (!isText(options[i]) && sliding.dim === undefined) {
      sliding.dim = p.dimension("DIM").check(options[i], call);
      continue;
    }
    const name = p.oneOf("PROPERTY", [...PROPERTIES, ...NAN_WORDS]).check(options[i], call);
    const value = PROPERTIES.some((property) => property === name) ? (options[++i] ?? EMPTY) : options[i];
    if (name === "Endpoints") sliding.ends = endsOf(value, call);
    else if (name === "dim") sliding.dim = p.dimension("DIM").check(value, call);
    else if (name === "SamplePoints") sliding.samplePoints = realParts(vector(name).check(value, call));
    else if (name === "nanval") sliding.nanValue = p.realScalar(name).check(value, call);
    else if (name === "outdim")
      sliding.outputs = numbersIn(vector(name).check(value, call)).map((k) => p.dimension(name).check(k, call));
    else sliding.omitsNaN = p.oneOf("nancond", NAN_WORDS).check(value, call).startsWith("omit");
  }
  return sliding;
}

export const windowLengths = p.paramKind("a positive scalar or 2-element array of numbers >= 0", (value) => {
  const sizes = isNumeric(value) && !isComplex(value) && numelOf(value) <= 2 ? [...realParts(value)] : [];
  return sizes.every(Number.isFinite) && (sizes.length === 1 ? sizes[0] > 0 : sizes[0] >= 0 && sizes[1] >= 0)
    ? sizes
    : undefined;
})("WLEN");

/** How many elements a window has before and after its centre, where elements lie `spacing` apart. */
export function reachOf(lengths: readonly number[], spacing = 1): [before: number, after: number] {
  const [before, after] = lengths.map((length) => length / spacing);
  // A window of one length includes its left border, but not its right one.
  return lengths.length === 1
    ? [Math.floor(before / 2), Math.ceil(before / 2) - 1]
    : [Math.floor(before), Math.floor(after)];
}

/** The first position of a window and the one after its last, which may lie beyond the ends. */
type Span = (centre: number) => [from: number, to: number];

function spanOf(lengths: readonly number[], n: number, { samplePoints: at, ends }: Sliding, call: Call): Span {
  if (at && (at.length !== n || at.some((point, i) => !Number.isFinite(point) || point <= at[i - 1])))
    throw call.error("SamplePoints must increase, and have one point for each element along DIM", INVALID);
  if (!at || ends !== "shrink") {
    const spacing = at && n > 1 ? at[1] - at[0] : 1;
    if (at?.some((point, i) => Math.abs(point - at[i - 1] - spacing) > 1e-9 * spacing))
      throw call.error(
        'when SamplePoints are not uniformly spaced the only valid Endpoints option is "shrink"',
        INVALID,
      );
    const [before, after] = reachOf(lengths, spacing);
    return (centre) => [centre - before, centre + after + 1];
  }
  const [before, after] = lengths.length === 1 ? [lengths[0] / 2, lengths[0] / 2] : lengths;
  const countBelow = (limit: number): number => countUpTo(at, limit) - Number(at[countUpTo(at, limit) - 1] === limit);
  return (i) => [
    countBelow(at[i] - before),
    lengths.length === 1 ? countBelow(at[i] + after) : countUpTo(at, at[i] + after),
  ];
}

/** The windows of one lane. */
export class Windows {
  /** The positions that have a result. */
  readonly centres: number[];
  private readonly span: Span;

  constructor(
    lengths: readonly number[],
    private readonly length: number,
    private readonly sliding: Sliding,
    call: Call,
  ) {
    this.span = spanOf(lengths, length, sliding, call);
    const fits = (i: number): boolean => this.span(i)[0] >= 0 && this.span(i)[1] <= length;
    this.centres = positions(checkedContainerCount(length)).filter((i) => sliding.ends !== "discard" || fits(i));
  }

  /** The elements around `centre`, which may share the lane's storage. */
  around(lane: Matrix, centre: number): Matrix {
    const { length: n, sliding } = this;
    const { ends } = sliding;
    const [from, to] = this.span(centre);
    if (ends === "shrink" || (from >= 0 && to <= n)) {
      const part = (plane: Float64Array): Float64Array => plane.subarray(Math.max(from, 0), Math.min(to, n));
      return Matrix.column(part(lane.re), lane.im && part(lane.im));
    }
    return Matrix.from(checkedCount(to - from), 1, (k) => {
      const i = from + k;
      if (i >= 0 && i < n) return lane.at(i);
      return typeof ends === "number" ? real(ends) : lane.at(ends === "same" ? (i < 0 ? 0 : n - 1) : ((i % n) + n) % n);
    });
  }
}

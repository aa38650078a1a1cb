/** Rounding to decimal places. It works on the decimal that was typed, not on the binary value that stands for it. */
import { Decimal } from "decimal.js";
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { shortestForSingle } from "../../numeric/digits.js";
import { broadcastDims, forEachPair } from "../../operations/index.js";
import {
  type Data,
  type Dims,
  type FloatData,
  type NumArray,
  type NumberData,
  type Value,
  allocate,
  countOf,
  firstNonSingleton,
  isChar,
  isIntegerClass,
  isWideData,
  makeArray,
  realParts,
  saturate,
  toArray,
} from "../../values/index.js";

/** Precise enough to add any doubles exactly. */
const Exact = Decimal.clone({ precision: 1000 });

const MODES = {
  away: Decimal.ROUND_HALF_UP,
  even: Decimal.ROUND_HALF_EVEN,
  floor: Decimal.ROUND_FLOOR,
  ceil: Decimal.ROUND_CEIL,
  fix: Decimal.ROUND_DOWN,
} as const;

/** No double has a significant digit this far from the point. */
const FARTHEST_PLACE = 400;

/** The shortest decimal that reads back as the element. */
function typedDecimal(data: Data, position: number): Decimal {
  const x = data[position];
  if (typeof x === "bigint") return new Exact(x.toString());
  return new Exact(data instanceof Float32Array ? shortestForSingle(x) : x);
}

function unitOf(places: number): Decimal {
  return new Exact(`1e${-Math.max(Math.min(places, FARTHEST_PLACE), -FARTHEST_PLACE)}`);
}

function store(data: Data, position: number, decimal: Decimal, { cls }: NumArray): void {
  const x = isIntegerClass(cls) ? saturate(cls, BigInt(decimal.toFixed(0))) : decimal.toNumber();
  if (isWideData(data)) data[position] = BigInt(x);
  else data[position] = Number(x);
}

/** Builds an array of the class of `like` from its real and its imaginary parts in turn. */
function mapParts(like: NumArray, dims: Dims, fill: (to: Data, from: Data) => void): Value {
  const cls = like.cls === "logical" ? "double" : like.cls;
  const map = (from: Data): Data => {
    const to = allocate(cls, countOf(dims));
    fill(to, from);
    return to;
  };
  return makeArray(cls, dims, map(like.re), like.im && (map(like.im) as FloatData));
}

function digitCounts(least: number, what: string): p.Check<NumArray> {
  return p.paramKind<NumArray>(what, (value, call) => {
    const array = p.realArray("N", what).check(value, call);
    return !isChar(value) && realParts(array).every((n) => Number.isInteger(n) && n >= least) ? array : undefined;
  })("N");
}

const modeParam = p.optional(p.oneOf("MODE", Object.keys(MODES) as (keyof typeof MODES)[]), "away");

function rounding(
  name: string,
  help: string,
  counts: p.Check<NumArray>,
  placesOf: (x: Decimal, n: number) => number,
): Builtin {
  return builtin({
    name,
    extension: true,
    usage: [`Y = ${name} (X, N)`, `Y = ${name} (X, N, MODE)`],
    help:
      `${help} N broadcasts, so a row gives digits per column. MODE is "away" (ties go away from zero, the default), ` +
      '"even" (ties go to the even digit), "floor", "ceil" or "fix".',
    params: [p.numeric("X"), counts, modeParam],
    run([array, digits, mode], call) {
      const dims = broadcastDims(name, array.dims, digits.dims);
      const n = realParts(digits);
      return mapParts(array, dims, (to, from) =>
        forEachPair(dims, array.dims, digits.dims, (at, i, j) => {
          if (at % 1024 === 0) call.runtime.poll();
          if (!Number.isFinite(Number(from[i])) || from[i] === 0)
            return void ((to as NumberData)[at] = from[i] as number);
          const x = typedDecimal(from, i);
          store(to, at, x.toNearest(unitOf(placesOf(x, n[j])), MODES[mode]), array);
        }),
      );
    },
  });
}

export const roundto = rounding(
  "roundto",
  "Round X to N decimal places, as it was typed: roundto (2.675, 2) is 2.68. A negative N rounds to tens, hundreds and so on.",
  digitCounts(-Infinity, "an integer or an array of integers"),
  (_, n) => n,
);

export const roundsig = rounding(
  "roundsig",
  "Round X to N significant digits, as it was typed.",
  digitCounts(1, "a positive integer or an array of them"),
  (x, n) => n - 1 - x.e,
);

/** The largest remainder method. Among equal remainders the first goes up. */
function apportioned(parts: readonly Decimal[], unit: Decimal): Decimal[] {
  const sum = (list: readonly Decimal[]): Decimal => list.reduce((total, x) => total.plus(x), new Exact(0));
  const shares = parts.map((x) => x.toNearest(unit, MODES.floor));
  const missing = sum(parts).toNearest(unit, MODES.away).minus(sum(shares)).dividedBy(unit).toNumber();
  const remainders = parts.map((x, i) => x.minus(shares[i]));
  const order = parts.map((_, i) => i).sort((a, b) => remainders[b].comparedTo(remainders[a]));
  for (const i of order.slice(0, missing)) shares[i] = shares[i].plus(unit);
  return shares;
}

function finiteParts(value: Value, call: Call): NumArray {
  const array = p.numeric("X").check(value, call);
  if (array.isComplex || !realParts(array).every(Number.isFinite)) throw call.error("X must be real and finite");
  return toArray(array);
}

export const roundsum = builtin({
  name: "roundsum",
  extension: true,
  usage: ["Y = roundsum (X)", "Y = roundsum (X, N)"],
  help:
    "Round X to N decimal places (0 unless given) so that the results add up to the rounded total, as percentages must. " +
    "The largest remainders go up. The columns of a matrix are rounded separately.",
  params: [p.paramKind("numeric", finiteParts)("X"), p.optional(p.integer("N"), 0)],
  run([array, places], call) {
    // The dimensions before the first that is not 1 are all 1, so each lane is a run of neighbours.
    const length = array.dims[firstNonSingleton(array.dims)];
    return mapParts(array, array.dims, (to, from) => {
      for (let start = 0; start < from.length; start += length) {
        call.runtime.poll();
        const parts = Array.from({ length }, (_, i) => typedDecimal(from, start + i));
        apportioned(parts, unitOf(places)).forEach((share, i) => store(to, start + i, share, array));
      }
    });
  },
});

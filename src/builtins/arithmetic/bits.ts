/** Bit operations on integers, and on floating point numbers that hold integers. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { step } from "../../numeric/blocks/terms.js";
import { SIGNIFICAND_BITS, timesPowerOfTwo } from "../../numeric/elementary.js";
import { arithmeticClass, broadcastDims, forEachPair, mapPairs, onIntegers, scalarIn } from "../../operations/index.js";
import {
  allocate,
  type ArrayValue,
  commonDims,
  countOf,
  type Dims,
  fromDoubles,
  INTEGER_RANGES,
  type IntegerClass,
  isFloatClass,
  isIntegerClass,
  isLogical,
  isNumeric,
  isWideClass,
  logicalArray,
  makeArray,
  NumArray,
  realParts,
  saturate,
  SCALAR_DIMS,
  scalarOf,
  toArray,
  truthsOf,
} from "../../values/index.js";
import { commonSize } from "../arrays/arguments.js";
import { type PairFunction, combinePairs } from "./pairs.js";

function isWord(x: number): boolean {
  return x >>> 0 === x;
}

function bitwise(
  loop: "bitAnd" | "bitOr" | "bitXor",
  rule: string,
  onWords: PairFunction["real"],
  wide: PairFunction["wide"],
): Builtin {
  const name = loop.toLowerCase();
  const onFloats = (x: number, y: number): number =>
    isWord(x) && isWord(y) ? onWords(x, y) >>> 0 : Number(wide(saturate("uint64", x), saturate("uint64", y)));
  return builtin({
    name,
    usage: [`Z = ${name} (X, Y)`],
    help: `Combine non-negative integers bit by bit. A bit of the result is set if it is set in ${rule}.`,
    params: [p.anyValue("X"), p.anyValue("Y")],
    borrows: true,
    scalars: onFloats,
    pair: onIntegers((x, y) => (x < 0 || y < 0 ? onWords(x, y) : onFloats(x, y))),
    run(operands, call) {
      if (!operands.every((x) => isNumeric(x) || isLogical(x))) throw call.error("invalid operand type");
      const [a, b] = operands.map(toArray);
      const cls = operands.every(isLogical) ? "logical" : arithmeticClass(a, b);
      if (cls === null) throw call.error("must have matching operand types");
      if (!commonDims([a.dims, b.dims]))
        throw call.error("size of X and Y must match, or one operand must be a scalar");
      const real = cls.startsWith("int") ? onWords : onFloats;
      // A negative 64-bit integer gets no answer from the kernel, and so goes the exact way.
      const scalar = isWideClass(cls) ? undefined : real;
      return combinePairs(name, cls, a, b, { real, wide, term: (x, y) => step({ name: loop, scalar }, x, y) });
    },
  });
}

export const bitwiseOperations = [
  bitwise(
    "bitAnd",
    "both X and Y",
    (x, y) => x & y,
    (x, y) => x & y,
  ),
  bitwise(
    "bitOr",
    "X or Y",
    (x, y) => x | y,
    (x, y) => x | y,
  ),
  bitwise(
    "bitXor",
    "exactly one of X and Y",
    (x, y) => x ^ y,
    (x, y) => x ^ y,
  ),
];

/** The bits that the elements of an array have, a sign bit included. */
function bitWidth({ cls }: NumArray, call: Call): number {
  if (isFloatClass(cls)) return SIGNIFICAND_BITS[cls];
  if (!isIntegerClass(cls)) throw call.error(`invalid class ${cls}`);
  return INTEGER_RANGES[cls].bits;
}

function isSigned({ cls }: NumArray): boolean {
  return isIntegerClass(cls) && INTEGER_RANGES[cls].signed;
}

/** The bits of an element, in two's complement for the integer classes. */
function bitsAt({ cls, re }: NumArray, position: number): bigint {
  return saturate(isIntegerClass(cls) ? cls : "uint64", re[position]);
}

/** An array of the class of `like`, which keeps the low bits of each result. */
function fromBits(like: NumArray, dims: Dims, other: Dims, bits: (i: number, j: number) => bigint): ArrayValue {
  const { cls } = like;
  const result = allocate(cls, countOf(dims));
  forEachPair(dims, like.dims, other, (at, i, j) => (result[at] = isWideClass(cls) ? bits(i, j) : Number(bits(i, j))));
  return makeArray(cls, dims, result);
}

/** Shifts the magnitude, and keeps as many bits as are below `limit`. */
function shiftedNumber(x: number, places: number, limit: number): number {
  const magnitude = Math.abs(places) < 64 ? Math.floor(timesPowerOfTwo(Math.floor(Math.abs(x)), places)) : 0;
  const kept = magnitude < limit ? magnitude : magnitude % limit;
  return x < 0 ? 0 - kept : kept;
}

export const bitshift = builtin({
  name: "bitshift",
  usage: ["B = bitshift (A, N)", "B = bitshift (A, N, WIDTH)"],
  help: "Shift the bits of A left by N places, or right for negative N. Only the lowest WIDTH bits of the result are kept.",
  params: [p.realArray("A"), p.realArray("N"), p.optional(p.nonNegativeInteger("N", "a scalar integer"), 64)],
  scalars: (x, places) =>
    Number.isInteger(places) ? shiftedNumber(x, places, 2 ** SIGNIFICAND_BITS.double) : undefined,
  pair(a, places) {
    const x = scalarIn(a);
    if (x === undefined || !(a instanceof NumArray) || !a.cls.startsWith("uint") || !Number.isInteger(places))
      return undefined;
    return scalarOf(a.cls, shiftedNumber(x, places as number, 2 ** INTEGER_RANGES[a.cls as IntegerClass].bits));
  },
  run([a, counts, widest], call) {
    if (!isNumeric(a)) throw call.error(`not defined for ${a.cls} objects`);
    if (!commonDims([a.dims, counts.dims]))
      throw call.error("size of A and N must match, or one operand must be a scalar");
    if (!realParts(counts).every(Number.isInteger)) throw call.error("K must be a scalar or array of integers");
    const dims = broadcastDims("bitshift", a.dims, counts.dims);
    const width = bitWidth(a, call) - Number(isSigned(a));
    const limit = 2 ** Math.min(width, widest);
    const isNatural =
      !isWideClass(a.cls) && (!isSigned(a) || (a.numel >= LONG_ARRAY && !realParts(a).some((x) => x < 0)));
    if (isNatural) {
      const shifted = mapPairs(dims, a, counts, (x, places) => shiftedNumber(x, places, limit));
      return fromDoubles(a.cls, dims, shifted);
    }
    const mask = (BigInt(limit) - 1n) | (isSigned(a) ? 1n << BigInt(width) : 0n);
    const places = realParts(counts).map((n) => Math.max(n, -64));
    return fromBits(a, dims, counts.dims, (i, j) =>
      places[j] >= width ? 0n : (bitsAt(a, i) << BigInt(places[j])) & mask,
    );
  },
});

export const bitcmp = builtin({
  name: "bitcmp",
  usage: ["C = bitcmp (A)", "C = bitcmp (A, K)"],
  help: "Invert the bits of A, keeping the lowest K of them. A double has 53 bits.",
  params: [p.realArray("A"), p.optional(p.positiveInteger("K", "a scalar integer"), 64)],
  run([a, widest], call) {
    const mask = (1n << BigInt(Math.min(widest, bitWidth(a, call)))) - 1n;
    return fromBits(a, a.dims, SCALAR_DIMS, (i) => ~bitsAt(a, i) & mask);
  },
});

/** The value of each numbered bit. */
function bitValues(list: NumArray, highest: number, call: Call): bigint[] {
  return Array.from(realParts(list), (n) => {
    if (!(Number.isInteger(n) && n >= 1 && n <= highest)) throw call.error(`N must be in the range [1,${highest}]`);
    return 1n << BigInt(n - 1);
  });
}

export const bitget = builtin({
  name: "bitget",
  usage: ["B = bitget (A, N)"],
  help: "Tell whether bit N of A is set. The lowest bit is number 1.",
  params: [p.realArray("A"), p.realArray("N")],
  run([a, list], call) {
    const values = bitValues(list, bitWidth(a, call), call);
    if (!commonDims([a.dims, list.dims]))
      throw call.error("size of A and N must match, or one operand must be a scalar");
    const dims = broadcastDims("bitget", a.dims, list.dims);
    const flags = allocate("logical", countOf(dims));
    forEachPair(dims, a.dims, list.dims, (at, i, j) => (flags[at] = +((bitsAt(a, i) & values[j]) !== 0n)));
    return logicalArray(dims, flags);
  },
});

export const bitset = builtin({
  name: "bitset",
  usage: ["B = bitset (A, N)", "B = bitset (A, N, VAL)"],
  help: "Set bit N of A, or clear it where VAL is false. The lowest bit is number 1.",
  params: [p.realArray("A"), p.realArray("N"), p.optional(p.realArray("VAL"))],
  run([given, list, states], call) {
    if (realParts(given).some((x) => x < 0)) throw call.error("A must be >= 0");
    const expanded = commonSize([given, list, states ?? true]);
    if (expanded === null) throw call.error("A, N, and VAL must be the same size or scalar");
    const [a, places, on] = expanded.map(toArray);
    const values = bitValues(places, bitWidth(a, call) - Number(isSigned(a)), call);
    const sets = truthsOf(on);
    return fromBits(a, a.dims, a.dims, (i) => (sets[i] ? bitsAt(a, i) | values[i] : bitsAt(a, i) & ~values[i]));
  },
});

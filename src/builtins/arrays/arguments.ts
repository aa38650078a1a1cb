/** Arguments that many array functions take: sizes, dimensions, and arrays of a common size. */
import { type Call, p } from "../../interpreter/declare.js";
import { mapPlanes, toCollection } from "../../operations/index.js";
import {
  type Collection,
  type Dims,
  EMPTY_DIMS,
  FunctionHandle,
  LIMITS,
  NumArray,
  SCALAR_DIMS,
  type Value,
  commonDims,
  countOf,
  dimsOf,
  fail,
  firstNonSingleton,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isNumeric,
  isScalar,
  isVector,
  isVectorDims,
  normalDims,
  outOfMemory,
  realParts,
  toArray,
  toNumber,
  unwrap,
  wrongType,
} from "../../values/index.js";

function wholeSize(x: number): number {
  if (Number.isInteger(x)) return Math.max(x, 0);
  const shown = Number.isNaN(x) ? "nan" : String(x).replace("Infinity", "inf");
  fail(`conversion of ${shown} to octave_idx_type value failed`);
}

/** The numbers in a list of sizes or dimensions. */
export function numbersIn(list: NumArray): number[] {
  if (list.numel > LIMITS.dimensions) throw outOfMemory();
  return Array.from(realParts(list));
}

/** The size that `zeros` and its kin take: nothing, N for NxN, a vector, or one number per dimension. */
export function requestedDims(args: readonly Value[], call: Call): Dims {
  for (const size of args) {
    if (isComplex(size)) call.runtime.warn("Octave:imag-to-real", "imaginary part of complex number is ignored");
    if (typeof size === "number" && size < 0)
      call.runtime.warn("Octave:neg-dim-as-zero", `${call.name}: converting negative dimension to zero`);
  }
  if (args.length === 0) return SCALAR_DIMS;
  if (args.length > 1) {
    if (args.length > LIMITS.dimensions) throw outOfMemory();
    return args.map((size) => {
      if (typeof size === "number") return wholeSize(size);
      if (!isArrayValue(size) || (isChar(size) && !isEmpty(size))) throw call.error("dimensions must be scalars");
      // Of a longer list, as in `ones (size (x), 2)`, Octave reads only the first number.
      return isEmpty(size) ? 0 : wholeSize(toNumber(size));
    });
  }
  const [sizes] = args;
  if (isArrayValue(sizes) && !isChar(sizes) && isEmpty(sizes)) return EMPTY_DIMS;
  if (!isArrayValue(sizes) || isChar(sizes) || !isVector(sizes)) {
    fail(`${call.name} (A): use ${call.name} (size (A)) instead`);
  }
  const dims = typeof sizes === "number" ? [wholeSize(sizes)] : numbersIn(toArray(sizes)).map(wholeSize);
  return dims.length === 1 ? [dims[0], dims[0]] : normalDims(dims);
}

/** An array, a cell array or a struct array. */
export const collection = p.paramKind<Collection>("an array, cell array or struct array", (value) =>
  isArrayValue(value) || value.kind === "cell" || value.kind === "struct" ? toCollection(value) : undefined,
);

/** Floating point numbers or integers: neither logicals nor characters. */
export const numbersOnly = p.paramKind<NumArray>("numeric", (value) => (isNumeric(value) ? toArray(value) : undefined));

/** The argument of a reduction. */
export const reducible = p.paramKind<NumArray>("numeric", (value, call) => {
  if (!isArrayValue(value)) wrongType(value, call.name);
  return toArray(value);
});

/** The dimension to work along, which has to be one of `dims` if it was given. */
export function existingDimension(
  dims: Dims,
  dim: number | undefined,
  call: Call,
  expected = "an integer and a valid dimension",
): number {
  if (dim !== undefined && dim >= dims.length) throw call.error(`DIM must be ${expected}`);
  return dim ?? firstNonSingleton(dims);
}

/** An array of `dims` with the one element of `scalar` everywhere. */
export function filledWith(scalar: Collection, dims: Dims): Value {
  return unwrap(mapPlanes(scalar, dims, countOf(dims), (to, from) => void (to as unknown[]).fill(from[0])));
}

/** The values with scalars expanded to the size of the others, or null if those differ. */
export function commonSize(values: readonly Value[]): Value[] | null {
  const dims = commonDims(values.filter((value) => !isScalar(value)).map(dimsOf));
  if (dims === null) return null;
  if (countOf(dims) === 1) return [...values];
  return values.map((value) => (isScalar(value) ? filledWith(toCollection(value), dims) : value));
}

/** The name in a function argument such as `@max` or "max", or "" for an anonymous function. */
export function functionName(fn: Value | undefined): string {
  if (isChar(fn)) return fn.text;
  return fn instanceof FunctionHandle && typeof fn.definition === "string" ? fn.definition : "";
}

/** The elements of a real double vector, which the fast paths of reductions take whole. Null for anything else. */
export function plainVector(value: Value): Float64Array | null {
  return value instanceof NumArray && isVectorDims(value.dims) ? value.flat : null;
}

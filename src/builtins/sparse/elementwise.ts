/** The functions that work element by element. Each ordinary builtin does the work, on the stored elements. */
import type { Call } from "../../interpreter/declare.js";
import { combineAll, checkSizes, mapAll } from "../../operations/sparse/elementwise.js";
import { OctaveError, Sparse, type Value, classOf, isArrayValue, isLogical, share } from "../../values/index.js";
import { formsOfFirst, inFull, sparseForms, sparseIfPossible, throughFull } from "./forms.js";

const MAPPERS = `abs acos acosd acosh arg asin asind asinh atan atand atanh cbrt ceil conj cos cosh dawson deg2rad double
  erf erfc erfcinv erfcx erfi erfinv exp expm1 fix floor gamma gammaln imag isfinite isinf isna isnan log log10 log1p log2
  logical nextpow2 rad2deg real reallog realsqrt round roundb sign signbit sin sinh sqrt tan tand tanh`;

export const mappers = formsOfFirst(MAPPERS, (a, rest, call) =>
  call.nargout > 1 || rest.length > 0 ? undefined : mapAll(a, (x) => inFull(call, [x], 1)[0]),
);

export const caseChanges = formsOfFirst("tolower toupper", (a) => share(a));

export const conversions = formsOfFirst("single int8 int16 int32 int64 uint8 uint16 uint32 uint64", (_a, _, call) => {
  throw new OctaveError(`invalid conversion from sparse matrix to ${call.name}`).withHint("convert it with full first");
});

/** Applies the ordinary builtin to pairs of elements. Undefined where no sparse matrix could hold the results. */
export function pairwise(args: readonly Value[], call: Call): Value | undefined {
  if (!args.every((arg) => isArrayValue(arg) && (classOf(arg) === "double" || isLogical(arg)))) return undefined;
  return args.reduce((a, b) => {
    checkSizes(call.name, a, b);
    return combineAll(a, b, (x, y) => inFull(call, [x, y], 1)[0]);
  });
}

export const ofPairs = sparseForms("hypot lcm mod realpow rem xor", pairwise);

/** These give a full result where the first argument is full. */
export const ledByFirst = formsOfFirst("atan2 atan2d beta pow2", (_a, rest, call) =>
  rest.length === 1 ? pairwise(call.args, call) : undefined,
);

export const gcd = sparseForms("gcd", (args, call) =>
  call.nargout < 2 && args.every((arg) => arg instanceof Sparse) ? pairwise(args, call) : undefined,
);

export const complex = sparseForms("complex", (args, call) => {
  if (!args.every((arg) => arg instanceof Sparse)) return undefined;
  const result = args.length === 2 ? (pairwise(args, call) as Sparse) : args[0];
  const { matrix } = result;
  return new Sparse("double", matrix.withValues(matrix.re, matrix.im ?? new Float64Array(matrix.count)));
});

/** Octave's results are sparse, though it finds them in much the way of full ones. */
export const keptSparse = formsOfFirst(
  `cplxpair cumprod cumsum expint hankel postpad prepad range rref shiftdim sortrows toeplitz uniquetol vech
  vecnorm`,
  (_a, _, call) => throughFull(call),
);

export const keptSparseByAny = sparseForms("cross cumtrapz trapz", (_, call) => throughFull(call));

export const allKeptSparse = sparseForms("bounds cart2pol meshgrid mode ndgrid pol2cart", (_, call) =>
  inFull(call).map(sparseIfPossible),
);

/** These look at an argument as it is, and so have to get it in full. */
export const onlyInFull = sparseForms("kurtosis mad mat2str merge skewness zscore", (_, call) => inFull(call));

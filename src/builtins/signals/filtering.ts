/** Convolution and filters. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, div, isZero } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { addRealMultiple } from "../../numeric/linear/vectors.js";
import { convolve, filterSignal } from "../../numeric/transforms/convolution.js";
import { longConvolution, type Window } from "../../numeric/transforms/long-convolution.js";
import { Lanes, indexParen, reshape } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  allocate,
  allocateUnset,
  checkedCount,
  countOf,
  type FloatClass,
  floatClassOf,
  fromDoubles,
  isText,
  isVector,
  type NumArray,
  pollRunning,
  rowVector,
  sizeAlong,
  toArray,
  type Value,
  withSize,
  zeroArray,
} from "../../values/index.js";
import { warnOfIgnored } from "../options.js";
import { existingDimension } from "../arrays/arguments.js";
import { asVector, computing, matrix2d, newMatrix, vector } from "../linear-algebra/operands.js";

type Shape = "full" | "same" | "valid";

const shapeParam = p.oneOf("SHAPE", ["full", "same", "valid"]);
const SHAPE_HELP = 'SHAPE "same" keeps the central part of the size of A, and "valid" the part that needs no padding.';

/** Below this many multiplications, the kernel does not pay. */
const KERNEL_WORK = 2000;

/** Undefined where the kernel does not pay, or `b` is not finite. */
function convolutionInKernel(
  cls: FloatClass,
  window: Window,
  a: NumArray,
  b: NumArray,
  backwards: boolean,
): Value | undefined {
  const [x, y, count] = [toMatrix(a), toMatrix(b), countOf(window.dims)];
  if (count * b.numel < KERNEL_WORK || !y.isFinite()) return undefined;
  const [aDims, bDims] = [a, b].map(({ dims }) => window.dims.map((_, d) => sizeAlong(dims, d)));
  const planes: Float64Array[] = [];
  for (const [i, first] of x.planes.entries()) {
    for (const [j, second] of y.planes.entries()) {
      const part = allocateUnset(count);
      if (!longConvolution(part, window, [first, aDims], [second, bDims], backwards, pollRunning)) return undefined;
      if (planes.length === i + j && i + j < 2) planes.push(part);
      else addRealMultiple(count, i + j === 2 ? -1 : 1, part, 0, planes[(i + j) % 2], 0);
    }
  }
  return fromDoubles(cls, window.dims, planes[0], planes.at(1) ?? null);
}

function convolution(a: NumArray, b: NumArray, shape: Shape, call: Call): Value {
  const rank = Math.max(a.dims.length, b.dims.length);
  const [aDims, bDims] = [a, b].map(({ dims }) => Array.from({ length: rank }, (_, d) => sizeAlong(dims, d)));
  const sized = (sign: number): number[] =>
    aDims.map((size, d) => (size * bDims[d] === 0 ? 0 : Math.max(size + sign * (bDims[d] - 1), 0)));
  const [cls, dims] = [floatClassOf(a, b), shape === "same" ? aDims : sized(shape === "full" ? 1 : -1)];
  if (a.numel === 0 || b.numel === 0) return zeroArray(cls, dims);
  const first = bDims.map((size) => (shape === "full" ? 0 : shape === "same" ? Math.floor(size / 2) : size - 1));
  // The larger operand passes by the smaller, unless the window is small anyway.
  const [long, short] = shape === "full" && b.numel > a.numel ? [b, a] : [a, b];
  const quick = convolutionInKernel(cls, { first, dims }, long, short, false);
  if (quick !== undefined) return quick;
  checkedCount(countOf(sized(1)));
  const full = fromMatrix(
    cls,
    computing(call, (poll) => convolve(toMatrix(a), aDims, toMatrix(b), bDims, poll)),
    sized(1),
  );
  if (shape === "full") return full;
  return indexParen(
    full,
    dims.map((size, d) => rowVector(allocate("double", size).map((_, k) => first[d] + k + 1))),
  );
}

export const conv = builtin({
  name: "conv",
  usage: ["C = conv (A, B)", "C = conv (A, B, SHAPE)"],
  help: `Convolve two vectors, which multiplies them as polynomials. ${SHAPE_HELP}`,
  params: [p.numeric("A"), p.numeric("B"), p.optional(shapeParam, "full")],
  run([a, b, shape], call) {
    if (!isVector(a) || !isVector(b)) throw call.error("both arguments A and B must be vectors");
    const asRow = (shape === "full" && b.numel >= a.numel ? b : a).rows === 1;
    return convolution(asVector(a, asRow), asVector(b, asRow), shape, call);
  },
});

export const fftconv = builtin({
  name: "fftconv",
  usage: ["C = fftconv (X, Y)", "C = fftconv (X, Y, N)"],
  help: "Convolve two vectors through the Fourier transform, which is faster for long ones. N has no effect.",
  params: [vector("X"), vector("Y"), p.optional(p.realScalar("N"))],
  run([x, y, blockLength], call) {
    if (blockLength !== undefined) warnOfIgnored("N", call);
    const length = Math.max(x.numel + y.numel - 1, 0);
    const [first, second] = [x, y].map((v) => call.runtime.call("fft", asVector(v), length));
    return reshape(
      call.runtime.call("ifft", call.runtime.call("times", first, second)),
      (y.numel >= x.numel ? y : x).rows === 1 ? [1, length] : [length, 1],
    );
  },
});

export const conv2 = builtin({
  name: "conv2",
  usage: ["C = conv2 (A, B)", "C = conv2 (V1, V2, A)", "C = conv2 (..., SHAPE)"],
  help: `Convolve two matrices, or the columns of A with V1 and its rows with V2. ${SHAPE_HELP}`,
  params: [matrix2d("A"), matrix2d("B"), p.optional(p.anyValue("M")), p.optional(shapeParam)],
  borrows: true,
  run([a, b, third, shape], call) {
    if (third === undefined || isText(third))
      return convolution(a, b, third ? shapeParam.check(third, call) : "full", call);
    if (!isVector(a) || !isVector(b)) throw call.error("both E1 and E2 must be vectors");
    const columns = convolution(matrix2d("M").check(third, call), asVector(a), shape ?? "full", call);
    return convolution(toArray(columns), asVector(b, true), shape ?? "full", call);
  },
});

export const convn = builtin({
  name: "convn",
  usage: ["C = convn (A, B)", "C = convn (A, B, SHAPE)"],
  help: `Convolve two arrays of any number of dimensions. ${SHAPE_HELP}`,
  params: [p.numeric("A"), p.numeric("B"), p.optional(shapeParam, "full")],
  borrows: true,
  run: ([a, b, shape], call) => convolution(a, b, shape, call),
});

export const filter2 = builtin({
  name: "filter2",
  usage: ["Y = filter2 (B, X)", "Y = filter2 (B, X, SHAPE)"],
  help: 'Correlate the matrix X with the kernel B. SHAPE is as for conv2, but by default "same".',
  params: [matrix2d("B"), matrix2d("X"), p.optional(shapeParam, "same")],
  run: ([kernel, x, shape], call) => convolution(x, toArray(call.runtime.call("rot90", kernel, 2)), shape, call),
});

export const filter = builtin({
  name: "filter",
  usage: ["Y = filter (B, A, X)", "[Y, SF] = filter (B, A, X, SI)", "[Y, SF] = filter (B, A, X, SI, DIM)"],
  help: "Run X through the digital filter with numerator B and denominator A, along a dimension. SI and SF are its state before and after.",
  params: [
    p.numeric("B"),
    p.numeric("A"),
    p.numeric("X"),
    p.optionalOrEmpty(p.numeric("SI")),
    p.optional(p.dimension("DIM")),
  ],
  outputs: 2,
  run([above, below, x, initial, dim], call) {
    const leading = below.numel > 0 ? toMatrix(below).at(0) : ZERO;
    if (isZero(leading)) throw call.error("the first element of A must be nonzero");
    const lanes = new Lanes(x.dims, existingDimension(x.dims, dim, call, "a valid dimension"));
    const order = Math.max(above.numel, below.numel) - 1;
    const cls = floatClassOf(above, below, x, initial);
    const [b, a] = [above, below]
      .map(toMatrix)
      .map((c) => Matrix.from(order + 1, 1, (k) => (k < c.re.length ? div(c.at(k), leading) : ZERO)));
    if (initial && (initial.numel !== order * lanes.count || (lanes.count > 1 && initial.rows !== order))) {
      throw call.error("first dimension of SI must be max (length (a), length (b)) - 1, and the others those of X");
    }
    if (below.numel === 1 && initial === undefined && call.nargout < 2 && order < lanes.length) {
      const weights = toArray(fromMatrix("double", b, withSize([1, 1], lanes.dim, order + 1)));
      const quick = convolutionInKernel(cls, { first: x.dims.map(() => 0), dims: x.dims }, x, weights, true);
      if (quick !== undefined) return quick;
    }
    const given = initial && toMatrix(initial);
    const states = given ? new Matrix(order, lanes.count, given.re, given.im).copy() : newMatrix(order, lanes.count);
    const run = (lane: Matrix, index: number): Matrix => {
      if (index % 16 === 15) call.runtime.poll();
      const state = Matrix.zeros(order + 1, 1);
      state.setBlock(0, 0, states.view(0, index, order, 1));
      const y = filterSignal(b, a, lane, state, () => call.runtime.poll());
      states.setBlock(0, index, state.view(0, 0, order, 1));
      return y;
    };
    const y = mapLanes(x, lanes, lanes.length, run, cls);
    return [y, fromMatrix(cls, states, [order, ...x.dims.filter((_, d) => d !== lanes.dim)])];
  },
});

export const fftfilt = builtin({
  name: "fftfilt",
  usage: ["Y = fftfilt (B, X)", "Y = fftfilt (B, X, N)"],
  help: "Run X through the filter with the finite impulse response B, as filter (B, 1, X) does. N has no effect.",
  params: [vector("B"), matrix2d("X"), p.optional(p.realScalar("N"))],
  run([b, x, blockLength], call) {
    if (blockLength !== undefined) warnOfIgnored("N", call);
    return call.runtime.call("filter", b, 1, x);
  },
});

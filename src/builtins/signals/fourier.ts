/** Fourier transforms. */
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { add, scaled } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import {
  fourier,
  isConjugateSymmetric,
  makeConjugateSymmetric,
  planFourier,
} from "../../numeric/transforms/fourier.js";
import { keepsSymmetry, longFourier } from "../../numeric/transforms/long-fourier.js";
import { Lanes } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  allocateUnset,
  checkedCount,
  countOf,
  type Dims,
  floatClassOf,
  isChar,
  isVector,
  makeArray,
  type NumArray,
  pollRunning,
  rowVector,
  sizeAlong,
  toArray,
  type Value,
  zeroArray,
} from "../../values/index.js";
import { existingDimension, numbersIn } from "../arrays/arguments.js";
import { leading } from "../lenient.js";

/** Scripts tend to transform at one length many times. */
const LAST_PLAN = stateKey(() => ({ length: 1, plan: planFourier(1) }));

function transformLane(lane: Matrix, length: number, inverse: boolean, call: Call): Matrix {
  const last = call.runtime.state(LAST_PLAN);
  if (last.length !== length)
    Object.assign(last, { plan: planFourier(checkedCount(8 * length) / 8, pollRunning), length });
  call.runtime.poll();
  return fourier(last.plan, lane, length, inverse);
}

/** From so many elements on, starting the kernel pays. */
const LONG_TRANSFORM = 128;

/** An array that `isOwn` may be overwritten. */
function transformAlong(
  array: NumArray,
  lanes: Lanes,
  length: number,
  inverse: boolean,
  isOwn: boolean,
  call: Call,
): NumArray {
  const count = checkedCount(lanes.count * length);
  if (count >= LONG_TRANSFORM && length > 1) {
    const { planes } = toMatrix(array);
    const [re = allocateUnset(count), im = allocateUnset(count)] = isOwn && length === lanes.length ? planes : [];
    if (longFourier([re, im], planes, lanes, length, inverse, pollRunning))
      return toArray(makeArray("double", lanes.dimsWith(length), re, im));
  }
  return toArray(mapLanes(array, lanes, length, (lane) => transformLane(lane, length, inverse, call), "double"));
}

/** Transforms along the dimensions `along`, to the size `dims`. */
function transform(x: NumArray, along: readonly number[], dims: Dims, inverse: boolean, call: Call): Value {
  if (x.numel === 0 || countOf(dims) === 0) return zeroArray(floatClassOf(x), dims);
  const step = (array: NumArray, dim: number): NumArray =>
    transformAlong(array, new Lanes(array.dims, dim), dims[dim], inverse, array !== x, call);
  const result = toMatrix(along.reduce(step, x));
  const isExact = along.length === 1 && result.re.length >= LONG_TRANSFORM && keepsSymmetry(dims[along[0]]);
  if (!x.isComplex && !isExact) makeConjugateSymmetric(result, dims, along);
  const isReal = countOf(dims) === x.numel && isConjugateSymmetric(toMatrix(x), dims, along);
  return fromMatrix(floatClassOf(x), isReal ? result.realPart() : result, dims);
}

function family(prefix: string, inverse: boolean): Builtin[] {
  const what = `Compute the ${inverse ? "inverse " : ""}discrete Fourier transform`;
  const points = (name: string): p.Check<number> =>
    leading(p.nonNegativeInteger(name, "a non-negative number of points"));
  return [
    builtin({
      name: `${prefix}fft`,
      usage: [`Y = ${prefix}fft (X)`, `Y = ${prefix}fft (X, N)`, `Y = ${prefix}fft (X, N, DIM)`],
      help: `${what} along a dimension, after cutting or padding X to N points.`,
      params: [p.numeric("X"), p.optionalOrEmpty(points("N")), p.optional(p.dimension("DIM"))],
      borrows: true,
      run([x, length, given], call) {
        const dim = existingDimension(x.dims, given, call, "a valid dimension along which to perform FFT");
        return transform(x, [dim], x.dims.with(dim, length ?? x.dims[dim]), inverse, call);
      },
    }),
    builtin({
      name: `${prefix}fft2`,
      usage: [`Y = ${prefix}fft2 (X)`, `Y = ${prefix}fft2 (X, M, N)`],
      help: `${what} along the first two dimensions, after cutting or padding X to MxN.`,
      params: [p.numeric("X"), p.optional(points("M")), p.optional(points("N"))],
      borrows: true,
      run: ([x, rows = x.rows, columns = x.columns], call) =>
        transform(x, [0, 1], [rows, columns, ...x.dims.slice(2)], inverse, call),
    }),
    builtin({
      name: `${prefix}fftn`,
      usage: [`Y = ${prefix}fftn (X)`, `Y = ${prefix}fftn (X, SIZE)`],
      help: `${what} along all dimensions, after cutting or padding X to SIZE.`,
      params: [p.numeric("X"), p.optional(p.numeric("SIZE"))],
      run([x, size], call) {
        const dims = size ? numbersIn(size).map((each) => points("SIZE").check(each, call)) : x.dims;
        if (dims.length !== x.dims.length) throw call.error("SIZE must be a vector of length ndims (X)");
        return transform(x, [...dims.keys()], dims, inverse, call);
      },
    }),
    builtin({
      name: `${prefix}fftshift`,
      usage: [`Y = ${prefix}fftshift (X)`, `Y = ${prefix}fftshift (X, DIM)`],
      help: inverse ? "Undo fftshift." : "Move the zero frequency to the middle, along one dimension or along all.",
      params: [p.array("X"), p.optional(p.dimension("DIM"))],
      run([x, dim], call) {
        const shifts = x.dims.map((size, d) =>
          dim === undefined || d === dim ? (inverse ? -1 : 1) * Math.floor(size / 2) : 0,
        );
        return x.numel === 0 && !isChar(x) ? x : call.runtime.call("circshift", x, rowVector(shifts));
      },
    }),
  ];
}

export const transforms = [...family("", false), ...family("i", true)];

export const interpft = builtin({
  name: "interpft",
  usage: ["Y = interpft (X, N)", "Y = interpft (X, N, DIM)"],
  help: "Resample one period of a signal at N points, by trigonometric interpolation.",
  params: [p.numeric("X"), p.positiveInteger("N", "a scalar integer"), p.optional(p.dimension("DIM"))],
  run([x, n, dim = isVector(x) && x.rows === 1 ? 1 : 0], call) {
    if (dim >= x.dims.length) throw call.error("invalid dimension DIM");
    const m = sizeAlong(x.dims, dim);
    return mapLanes(x, new Lanes(x.dims, dim), n, (lane) => {
      const [spectrum, folded] = [transformLane(lane, m, false, call), Matrix.zeros(n, 1)];
      // At an even length the highest frequency is shared between its two signs.
      for (let k = -Math.floor(m / 2); k <= m / 2 && m > 0; k++) {
        const to = ((k % n) + n) % n;
        folded.put(
          to,
          add(folded.at(to), scaled(spectrum.at((k + m) % m), (2 * Math.abs(k) === m ? 0.5 : 1) * (n / m))),
        );
      }
      const result = transformLane(folded, n, true, call);
      return x.isComplex ? result : result.realPart();
    });
  },
});

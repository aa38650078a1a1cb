/** Estimates and pictures of spectra. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, scaled } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  type Value,
  charRow,
  checkedCount,
  columnVector,
  isEmpty,
  isText,
  isVector,
  realParts,
  rowVector,
} from "../../values/index.js";
import { asVector, matrix2d, tabulatedValue, vector } from "../linear-algebra/operands.js";

export const periodogram = builtin({
  name: "periodogram",
  usage: ["[PXX, W] = periodogram (X, WINDOW, NFFT)", "[PXX, F] = periodogram (X, WINDOW, NFFT, FS, RANGE)"],
  help: 'Estimate the power spectral density of a vector, or plot it if no output is wanted. RANGE is "onesided", the default for real X, "twosided" or "centerdc".',
  params: [p.numeric("X"), p.rest(p.anyValue("WINDOW"))],
  outputs: 2,
  run([x, rest], call) {
    const { runtime } = call;
    if (rest.length > 4) throw call.usageError();
    if (!isVector(x) || x.numel === 0) throw call.error("X must be a real or complex vector");
    const [window, size, rate] = rest.filter((arg) => !isText(arg)).map((arg) => (isEmpty(arg) ? undefined : arg));
    const range = p
      .oneOf("RANGE", ["onesided", "twosided", "centerdc"])
      .check(rest.find(isText) ?? charRow(x.isComplex ? "twosided" : "onesided"), call);
    const weights =
      window === undefined ? new Float64Array(x.numel).fill(1) : realParts(p.realArray("WIN").check(window, call));
    if (weights.length !== x.numel) throw call.error("WIN must be a vector of the same length as X");
    const n =
      size === undefined
        ? Math.max(256, 2 ** Math.ceil(Math.log2(x.numel)))
        : p.positiveInteger("NFFT").check(size, call);
    const period = rate === undefined ? 2 * Math.PI : p.realScalar("FS").check(rate, call);
    // A signal that is longer than the transform wraps round.
    const weighted = runtime.call("times", runtime.call("vec", x), columnVector(weights.slice()));
    const padded = runtime.call("postpad", weighted, n * Math.ceil(x.numel / n), 0, 1);
    const folded = runtime.call("sum", runtime.call("reshape", padded, n, Math.ceil(x.numel / n)), 2);
    const energy = weights.reduce((sum, weight) => sum + weight * weight, 0);
    const power = realParts(runtime.call("abs", runtime.call("fft", folded))).map(
      (size) => (size * size) / energy / period,
    );
    const shift = range === "centerdc" ? Math.floor(n / 2) : 0;
    const bins = Array.from({ length: range === "onesided" ? Math.floor(n / 2) + 1 : n }, (_, k) => k - shift);
    const density = bins.map(
      (k) => power[(k + n) % n] + (range === "onesided" && k > 0 && 2 * k < n ? power[n - k] : 0),
    );
    if (call.nargout > 0) return [columnVector(density), columnVector(bins.map((k) => (k / n) * period))];
    const frequencies = columnVector(bins.map((k) => (k / n) * (rate === undefined ? 2 : period)));
    runtime.callable("plot")([frequencies, columnVector(density.map((each) => 10 * Math.log10(each)))], 0);
    label(call, rate === undefined, "Power density (dB)");
  },
});

function label({ runtime }: Call, isNormalised: boolean, quantity: string): void {
  const across = isNormalised ? "Frequency (\\times\\pi rad/sample)" : "Frequency (Hz)";
  for (const [command, text] of [
    ["xlabel", across],
    ["ylabel", quantity],
    ["grid", "on"],
  ])
    runtime.callable(command)([charRow(text)], 0);
}

export const freqzPlot = builtin({
  name: "freqz_plot",
  usage: ["freqz_plot (W, H)", "freqz_plot (W, H, NORMALISED)"],
  help: "Plot the magnitude and the phase of the frequency response H. With NORMALISED, W is shown in units of pi.",
  params: [p.realArray("W"), p.numeric("H"), p.optional(p.flag("FREQ_NORM"), false)],
  outputs: 0,
  run([w, h, isNormalised], call) {
    const { runtime } = call;
    const column = (value: Value, scale: (x: number) => number): Value => columnVector(realParts(value).map(scale));
    const curves = {
      "Magnitude (dB)": column(runtime.call("abs", h), (size) => 20 * Math.log10(size)),
      "Phase (degrees)": column(runtime.call("unwrap", runtime.call("arg", h)), (angle) => (angle * 180) / Math.PI),
    };
    Object.entries(curves).forEach(([quantity, curve], k) => {
      runtime.callable("subplot")([2, 1, k + 1], 0);
      runtime.callable("plot")([column(w, (x) => (isNormalised ? x / Math.PI : x)), curve], 0);
      label(call, isNormalised, quantity);
    });
  },
});

const SMOOTHING = [
  p.optional(p.oneOf("WIN", ["triangle", "rectangle"]), "triangle"),
  p.optional(p.realScalar("B")),
] as const;
const SMOOTHING_HELP =
  'WIN is "triangle" or "rectangle", and B the bandwidth. The columns are the frequency and the density.';

function withFrequencies(density: Float64Array): Value {
  return tabulatedValue(density.length, 2, (k, j) => (j === 1 ? (k - 1) / density.length : density[k - 1]));
}

export const spectralAdf = builtin({
  name: "spectral_adf",
  usage: ["S = spectral_adf (C)", "S = spectral_adf (C, WIN, B)"],
  help: `Estimate a spectral density from the autocovariances C. ${SMOOTHING_HELP}`,
  params: [vector("C"), ...SMOOTHING],
  run([given, shape, bandwidth = 1 / Math.ceil(Math.sqrt(given.numel))], { runtime }) {
    const c = realParts(given);
    const weight = (lag: number): number =>
      shape === "triangle" ? Math.max(1 - lag * bandwidth, 0) : Number(lag < Math.floor(1 / bandwidth));
    const spectrum = runtime.call("fft", columnVector(c.map((each, lag) => each * weight(lag))));
    return withFrequencies(realParts(spectrum).map((part) => 2 * part - c[0]));
  },
});

export const spectralXdf = builtin({
  name: "spectral_xdf",
  usage: ["S = spectral_xdf (X)", "S = spectral_xdf (X, WIN, B)"],
  help: `Estimate the spectral density of the series X by smoothing its periodogram. ${SMOOTHING_HELP}`,
  params: [vector("X"), ...SMOOTHING],
  run([x, shape, bandwidth = 1 / Math.ceil(Math.sqrt(x.numel))], { runtime }) {
    const [n, lags] = [x.numel, 1 / bandwidth];
    const dirichlet = (width: number, k: number): number =>
      k === 0 ? width : Math.sin((width * Math.PI * k) / n) / Math.sin((Math.PI * k) / n);
    const kernel = tabulatedValue(
      n,
      1,
      (k) => (shape === "triangle" ? dirichlet(lags, k - 1) ** 2 / lags : dirichlet(2 * lags + 1, k - 1)) / n,
    );
    const sizes = realParts(runtime.call("abs", runtime.call("fft", runtime.call("center", asVector(x)))));
    const transforms = [columnVector(sizes.map((size) => (size * size) / n)), kernel].map((each) =>
      runtime.call("fft", each),
    );
    return withFrequencies(realParts(runtime.call("ifft", runtime.call("times", ...transforms))));
  },
});

const FRAME_WINDOWS = ["hanning", "hamming", "rectangle"];

/** `type` counts from 1. */
function frameWindow(type: number, size: number, call: Call): Float64Array {
  const name = FRAME_WINDOWS[type - 1];
  if (name === undefined) throw call.error("unknown window type");
  return realParts(name === "rectangle" ? call.runtime.call("ones", size, 1) : call.runtime.call(name, size));
}

export const stft = builtin({
  name: "stft",
  usage: ["Y = stft (X, WIN_SIZE, INC, NUM_COEF, WIN_TYPE)", "[Y, C] = stft (...)"],
  help: 'Transform frames of WIN_SIZE points (80) that start INC apart (24), one per column, and give the magnitudes of NUM_COEF frequencies (64). WIN_TYPE is "hanning", "hamming" or "rectangle", or 1 to 3. With C, Y is the whole transform, as synthesis takes it.',
  params: [
    vector("X"),
    p.optional(p.positiveInteger("WIN_SIZE"), 80),
    p.optional(p.positiveInteger("INC"), 24),
    p.optional(p.positiveInteger("NUM_COEF"), 64),
    p.optional(p.anyValue("WIN_TYPE"), 1),
  ],
  outputs: 2,
  run([x, size, step, coefficients, given], call) {
    if (size > 2 * coefficients) throw call.error("WIN_SIZE must be at most twice NUM_COEF");
    const type = isText(given)
      ? FRAME_WINDOWS.indexOf(given.text.toLowerCase()) + 1
      : p.integer("WIN_TYPE").check(given, call);
    const [window, signal] = [frameWindow(type, size, call), toMatrix(x)];
    const count = Math.max(Math.floor((x.numel - size) / step) + 1, 0);
    checkedCount(2 * coefficients * count);
    const frames = Matrix.from(2 * coefficients, count, (i, j) =>
      i < size ? scaled(signal.at(j * step + i), window[i]) : ZERO,
    );
    const spectra = call.runtime.call("fft", fromMatrix("double", frames));
    if (call.nargout > 1) return [spectra, rowVector([size, step, type])];
    return call.runtime.call("abs", fromMatrix("double", toMatrix(spectra).block(0, 0, coefficients, count)));
  },
});

export const synthesis = builtin({
  name: "synthesis",
  usage: ["X = synthesis (Y, C)"],
  help: "Rebuild a signal from the two results of stft, out of the middle of each frame.",
  params: [matrix2d("Y"), p.realArray("C")],
  run([y, settings], call) {
    const [size, step, type] = realParts(settings);
    if (settings.numel !== 3 || !Number.isInteger(step) || !(step >= 1 && step <= size && size <= y.rows))
      throw call.error("C must have the window size, the increment and the window type that stft gives");
    const [window, frames] = [frameWindow(type, size, call), realParts(call.runtime.call("ifft", y))];
    const first = Math.floor((size - step) / 2);
    return tabulatedValue(step * y.columns, 1, (k) => {
      const within = first + ((k - 1) % step);
      return frames[Math.floor((k - 1) / step) * y.rows + within] / window[within];
    });
  },
});

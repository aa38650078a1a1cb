/** Estimates and pictures of spectra. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Value, charRow, columnVector, isEmpty, isText, isVector, realParts } from "../../values/index.js";

export const periodogram = builtin({
  name: "periodogram",
  usage: ["[PXX, W] = periodogram (X, WINDOW, NFFT)", "[PXX, F] = periodogram (X, WINDOW, NFFT, FS, RANGE)"],
  help: 'Estimate the power spectral density of a vector, or plot it if no output is wanted. RANGE is "onesided", the default for real X, "twosided" or "centerdc".',
  params: [p.numeric("X"), p.rest(p.anyValue("WINDOW"))],
  outputs: 2,
  run([x, rest], call) {
    const { runtime } = call;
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

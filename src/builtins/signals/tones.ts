/** Sampled sines. */
import { builtin, p } from "../../interpreter/declare.js";
import { allocate, matrix, realParts } from "../../values/index.js";

export const sinetone = builtin({
  name: "sinetone",
  usage: ["Y = sinetone (FREQUENCY, RATE, SECONDS, AMPLITUDE)"],
  help: "Sample a tone, as a column for each frequency. The defaults are 8000 samples a second, 1 second and an amplitude of 64.",
  params: [
    p.realArray("FREQ"),
    p.optional(p.realScalar("RATE"), 8000),
    p.optional(p.realScalar("SEC"), 1),
    p.optional(p.realArray("AMPL")),
  ],
  run([frequency, rate, seconds, amplitude], call) {
    const [pitches, heights] = [realParts(frequency), amplitude ? realParts(amplitude) : [64]];
    const columns = pitches.length === 1 ? heights.length : pitches.length;
    if (heights.length !== 1 && heights.length !== columns)
      throw call.error("FREQ and AMPL must be vectors of common size");
    const rows = Math.round(rate * seconds);
    if (!(rows >= 0)) throw call.error("RATE and SEC must not be negative");
    const samples = allocate("double", rows * columns).map((_, at) => {
      const [step, k] = [(at % rows) + 1, Math.floor(at / rows)];
      return heights[k % heights.length] * Math.sin(((2 * Math.PI * step) / rate) * pitches[k % pitches.length]);
    });
    return matrix([rows, columns], samples);
  },
});

export const sinewave = builtin({
  name: "sinewave",
  usage: ["Y = sinewave (M, PERIOD, SHIFT)"],
  help: "Make a row of M samples of a sine, which by default has the period M and starts at 0.",
  params: [p.nonNegativeInteger("M"), p.optional(p.realScalar("N")), p.optional(p.realScalar("D"), 0)],
  run: ([count, period = count, shift]) =>
    matrix(
      [1, count],
      allocate("double", count).map((_, i) => Math.sin(((i + shift) * 2 * Math.PI) / period)),
    ),
});

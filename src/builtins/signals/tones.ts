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

/** The bits of a linear sample: 8 or 16, or 0 for numbers from -1 to 1. */
const sampleBits = p.paramKind("either 0, 8, or 16", (value) =>
  value === 0 || value === 8 || value === 16 ? value : undefined,
)("N");
const TO_16_BITS = { 0: 32768, 8: 256, 16: 1 };
/** G.711 adds this to a magnitude, so that each of its segments starts at a power of two. */
const MU_BIAS = 132;
const MU_CLIP = 32635;

export const lin2mu = builtin({
  name: "lin2mu",
  usage: ["Y = lin2mu (X, N)"],
  help: "Turn linear samples of N bits into mu-law codes from 0 to 255. N is 8, 16, or 0 for samples from -1 to 1, and is guessed unless given.",
  params: [p.realArray("X"), p.optional(sampleBits)],
  run([x, given]) {
    const largest = realParts(x).reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    const scale = TO_16_BITS[given ?? (largest <= 1 ? 0 : largest <= 128 ? 8 : 16)];
    const codeOf = (sample: number): number => {
      const size = Math.min(Math.abs(sample * scale), MU_CLIP) + MU_BIAS;
      const segment = Math.floor(Math.log2(size)) - 7;
      return (sample < 0 ? 127 : 255) - 16 * segment - (Math.floor(size / 2 ** (segment + 3)) - 16);
    };
    return matrix(x.dims, realParts(x).map(codeOf));
  },
});

export const mu2lin = builtin({
  name: "mu2lin",
  usage: ["X = mu2lin (Y, N)"],
  help: "Turn mu-law codes into linear samples of N bits: 8, 16, or by default 0 for samples from -1 to 1.",
  params: [p.realArray("Y"), p.optional(sampleBits, 0)],
  run([y, bits], call) {
    const sampleOf = (code: number): number => {
      if (!Number.isInteger(code) || code < 0 || code > 255)
        throw call.error("Y must hold whole numbers from 0 to 255");
      const steps = 127 - (code % 128);
      const size = ((8 * (steps % 16) + MU_BIAS) * 2 ** (steps >> 4) - MU_BIAS) / TO_16_BITS[bits];
      return (code < 128 ? -1 : 1) * (bits === 8 ? Math.round(size) : size);
    };
    return matrix(y.dims, realParts(y).map(sampleOf));
  },
});

/** Sound in WAV files. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Wave, readWave, writeWave } from "../../storage/wave.js";
import {
  makeArray,
  type NumArray,
  type Value,
  convertClass,
  isText,
  isVector,
  makeText,
  matrix,
  notImplemented,
  realParts,
  scalarStruct,
  toArray,
} from "../../values/index.js";

/** Goes through the file functions, which word their own failures. */
function withFile<T>(name: string, mode: "r" | "w", call: Call, use: (id: Value) => T): T {
  const { runtime } = call;
  const id = runtime.call("fopen", makeText(name), makeText(mode));
  if (id === -1) throw call.error(`failed to open ${mode === "r" ? "input" : "output"} file ${name}`);
  try {
    return use(id);
  } finally {
    runtime.call("fclose", id);
  }
}

function waveIn(name: string, call: Call): Wave {
  const bytes = withFile(name, "r", call, (id) => call.runtime.call("fread", id, Infinity, makeText("uint8=>uint8")));
  return (
    readWave(toArray(bytes).re as Uint8Array) ??
    notImplemented(`${call.name}: reading sound other than uncompressed WAV`)
  );
}

export const audioread = builtin({
  name: "audioread",
  usage: ["[Y, FS] = audioread (FILE)", "[Y, FS] = audioread (FILE, [FIRST LAST], TYPE)"],
  help: 'Read a WAV file, with a column for each channel. The samples lie between -1 and 1, or with the TYPE "native" are as stored.',
  params: [p.text("FILENAME"), p.optional(p.anyValue("SAMPLES")), p.optional(p.anyValue("DATATYPE"))],
  outputs: 2,
  run([name, ...options], call) {
    const { samples, channels, rate, bits, isFloat } = waveIn(name, call);
    const frames = samples.length / channels;
    const range = options.find((option) => option !== undefined && !isText(option));
    const [first, wanted, extra] =
      range === undefined ? [1, frames] : realParts(p.realArray("SAMPLES").check(range, call));
    const last = wanted === Infinity ? frames : wanted;
    if (extra !== undefined || ![first, last].every(Number.isInteger) || first < 1 || last > frames || last < first - 1)
      throw call.error("invalid RANGE");
    const isNative =
      p.oneOf("DATATYPE", ["double", "native"]).check(options.find(isText) ?? makeText("double"), call) === "native";
    const [count, stores] = [last - first + 1, isNative && !isFloat];
    const y = new Float64Array(count * channels).map((_, i) => {
      const sample = samples[(first - 1 + (i % count)) * channels + Math.floor(i / count)];
      return stores ? sample * 2 ** (bits - 1) + (bits === 8 ? 128 : 0) : sample;
    });
    const cls = !stores ? "double" : bits === 8 ? "uint8" : bits === 16 ? "int16" : "int32";
    return [convertClass(matrix([count, channels], y), cls), rate];
  },
});

export const audioinfo = builtin({
  name: "audioinfo",
  usage: ["INFO = audioinfo (FILE)"],
  help: "Describe a WAV file: its channels, rate, length and bits per sample.",
  params: [p.text("FILENAME")],
  run([name], call) {
    const { samples, channels, rate, bits } = waveIn(name, call);
    const [frames, none] = [samples.length / channels, makeText("")];
    return scalarStruct({
      Filename: makeText(call.runtime.resolvePath(name)),
      CompressionMethod: none,
      NumChannels: channels,
      SampleRate: rate,
      TotalSamples: frames,
      Duration: frames / rate,
      BitsPerSample: bits,
      BitRate: -1,
      Title: none,
      Artist: none,
      Comment: none,
    });
  },
});

/** What to subtract from the samples of an integer class, and to divide them by. */
const FULL_SCALE: Partial<Record<NumArray["cls"], readonly number[]>> = {
  uint8: [128, 128],
  int16: [0, 2 ** 15],
  int32: [0, 2 ** 31],
};

export const audiowrite = builtin({
  name: "audiowrite",
  usage: ["audiowrite (FILE, Y, FS)", 'audiowrite (FILE, Y, FS, "BitsPerSample", N)'],
  help: "Write a WAV file with a channel for each column of Y, in integers of 8, 16 or 24 bits, clipped at -1 and 1, or in floats of 32.",
  params: [p.text("FILENAME"), p.realArray("Y"), p.positiveInteger("FS"), p.rest(p.anyValue("OPTION"))],
  outputs: 0,
  run([name, y, rate, options], call) {
    if (!/\.wav$/i.test(name)) notImplemented("audiowrite: writing sound other than WAV");
    if (options.length % 2 !== 0) throw call.error("invalid number of arguments");
    const at = options.findIndex((option) => isText(option) && option.text.toLowerCase() === "bitspersample");
    const bits = at < 0 ? 16 : options[at + 1];
    if (bits !== 8 && bits !== 16 && bits !== 24 && bits !== 32)
      throw call.error("BitsPerSample must be 8, 16, 24 or 32");
    const frames = isVector(y) ? y.numel : y.rows;
    const [channels, given, [zero, scale]] = [y.numel / frames || 1, realParts(y), FULL_SCALE[y.cls] ?? [0, 1]];
    if (channels > 1024) throw call.error("Y must have at most 1024 columns");
    const samples = given.map((_, i) => (given[Math.floor(i / channels) + (i % channels) * frames] - zero) / scale);
    const bytes = writeWave({ samples, channels, rate, bits, isFloat: bits === 32 });
    withFile(name, "w", call, (id) => call.runtime.call("fwrite", id, makeArray("uint8", [bytes.length, 1], bytes)));
  },
});

export const sound = builtin({
  name: "sound",
  aliases: ["soundsc"],
  usage: ["sound (Y, FS)"],
  help: "Warn that octavo cannot play sound, and go on. Use audiowrite to make a file for a player.",
  params: [p.numeric("Y"), p.rest(p.anyValue("FS"))],
  outputs: 0,
  run: (_, { runtime }) => runtime.warn("octavo:no-sound", "sound: octavo cannot play sound; audiowrite can save it"),
});

/** Uncompressed WAV files. */

export interface Wave {
  /** Between -1 and 1, with the channels in turn. */
  readonly samples: Float64Array;
  readonly channels: number;
  readonly rate: number;
  readonly bits: number;
  readonly isFloat: boolean;
}

const [INTEGERS, FLOATS, EXTENSIBLE] = [1, 3, 0xfffe];

/** Null for any other file. One that is cut short gives the samples that it has. */
export function readWave(bytes: Uint8Array): Wave | null {
  const tag = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (tag(0) !== "RIFF" || tag(8) !== "WAVE") return null;
  const whole = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, DataView>();
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = Math.min(whole.getUint32(at + 4, true), bytes.length - at - 8);
    chunks.set(tag(at), new DataView(bytes.buffer, bytes.byteOffset + at + 8, size));
    at += 8 + size + (size % 2);
  }
  const [format, data] = [chunks.get("fmt "), chunks.get("data")];
  if (format === undefined || data === undefined || format.byteLength < 16) return null;
  const kind = format.getUint16(format.getUint16(0, true) === EXTENSIBLE && format.byteLength >= 26 ? 24 : 0, true);
  const [channels, rate, bits] = [format.getUint16(2, true), format.getUint32(4, true), format.getUint16(14, true)];
  const widths = kind === INTEGERS ? [8, 16, 24, 32] : kind === FLOATS ? [32, 64] : [];
  if (channels === 0 || !widths.includes(bits)) return null;
  const width = bits / 8;
  const samples = new Float64Array(Math.floor(data.byteLength / width / channels) * channels).map((_, i) => {
    const at = i * width;
    if (kind === FLOATS) return bits === 32 ? data.getFloat32(at, true) : data.getFloat64(at, true);
    let sample = bits === 8 ? data.getUint8(at) - 128 : data.getInt8(at + width - 1);
    for (let k = width - 2; k >= 0; k--) sample = 256 * sample + data.getUint8(at + k);
    return sample / 2 ** (bits - 1);
  });
  return { samples, channels, rate, bits, isFloat: kind === FLOATS };
}

export function writeWave({ samples, channels, rate, bits, isFloat }: Wave): Uint8Array {
  const [width, full] = [bits / 8, 2 ** (bits - 1)];
  const size = samples.length * width;
  const bytes = new Uint8Array(44 + size + (size % 2));
  let at = 0;
  const put = (value: number, count: number): void => {
    for (let k = 0; k < count; k++) bytes[at++] = value >> (8 * k);
  };
  const tag = (text: string): void => [...text].forEach((letter) => put(letter.charCodeAt(0), 1));
  tag("RIFF");
  put(bytes.length - 8, 4);
  tag("WAVEfmt ");
  put(16, 4);
  put(isFloat ? FLOATS : INTEGERS, 2);
  put(channels, 2);
  put(rate, 4);
  put(rate * channels * width, 4);
  put(channels * width, 2);
  put(bits, 2);
  tag("data");
  put(size, 4);
  const view = new DataView(bytes.buffer);
  if (isFloat) samples.forEach((sample, i) => view.setFloat32(at + 4 * i, sample, true));
  else
    for (const sample of samples)
      put(Math.min(Math.max(Math.floor(sample * full) || 0, -full), full - 1) + (bits === 8 ? 128 : 0), width);
  return bytes;
}

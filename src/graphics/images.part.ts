/** Reads and writes PNG and JPEG. */
import { encode } from "fast-png";
import { decode as decodeJpeg, encode as encodeJpeg } from "jpeg-js";
import { isPng, readPng } from "./formats/png-reader.js";

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Grey, grey and opacity, colour, or colour and opacity. */
  readonly channels: number;
  /** The channels of each pixel, row by row. */
  readonly data: Uint8Array | Uint16Array;
  /** If there is one, each pixel is an index into it. */
  readonly palette?: number[][];
}

function readJpeg(bytes: Uint8Array, check: (samples: number) => void): Bitmap {
  // Each block of 64 pixels takes some bits of the file, so a header cannot ask for memory that the file does not justify.
  const limits = { maxResolutionInMP: Math.max(1, (512 * bytes.length) / 1e6), maxMemoryUsageInMB: 16_000 };
  const { width, height, data } = decodeJpeg(bytes, { useTArray: true, formatAsRGBA: false, ...limits });
  check(data.length);
  if (data.some((sample, i) => sample !== data[i - (i % 3)])) return { width, height, channels: 3, data };
  return { width, height, channels: 1, data: new Uint8Array(width * height).map((_, i) => data[3 * i]) };
}

/** Null for any other format. Throws if the file is damaged. `check` may refuse the number of samples. */
export function readBitmap(bytes: Uint8Array, check: (samples: number) => void): Bitmap | null {
  if (isPng(bytes)) return readPng(bytes, check);
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? readJpeg(bytes, check) : null;
}

export function writePng(bitmap: Bitmap): Uint8Array {
  return encode({ ...bitmap, depth: bitmap.data instanceof Uint16Array ? 16 : 8 });
}

export function writeJpeg({ width, height, channels, data, palette }: Bitmap, quality: number): Uint8Array {
  const shift = data instanceof Uint16Array ? 8 : 0;
  const rgba = new Uint8Array(4 * width * height).map((_, i) => {
    const [pixel, k] = [(i >> 2) * channels, Math.min(i & 3, 2)];
    return palette ? palette[data[pixel]][k] : data[pixel + (channels < 3 ? 0 : k)] >> shift;
  });
  return encodeJpeg({ width, height, data: rgba }, quality).data;
}

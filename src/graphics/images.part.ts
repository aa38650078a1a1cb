/** Reads and writes PNG and JPEG. */
import { decode, encode, hasPngSignature } from "fast-png";
import { decode as decodeJpeg, encode as encodeJpeg } from "jpeg-js";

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

/** PNG packs several small samples into a byte, and starts each row on a new one. */
function unpacked(packed: Uint8Array, width: number, height: number, depth: number, scale: number): Uint8Array {
  const stride = Math.ceil((width * depth) / 8);
  return new Uint8Array(width * height).map((_, i) => {
    const bit = (i % width) * depth;
    return (
      scale * ((packed[Math.floor(i / width) * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1))
    );
  });
}

/** Null for any other format. Throws if the file is damaged. `check` sees the number of samples before they are made. */
export function readBitmap(bytes: Uint8Array, check: (samples: number) => void): Bitmap | null {
  if (hasPngSignature(bytes)) {
    const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    check(4 * header.getUint32(16) * header.getUint32(20));
    const { width, height, depth, channels, palette, data } = decode(bytes, { checkCrc: true });
    const scale = palette && channels === 1 ? 1 : 255 / (2 ** depth - 1);
    const samples = depth < 8 ? unpacked(data as Uint8Array, width, height, depth, scale) : (data as Bitmap["data"]);
    return { width, height, channels, data: samples, palette: channels === 1 ? palette : undefined };
  }
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return null;
  const { width, height, data } = decodeJpeg(bytes, { useTArray: true, formatAsRGBA: false });
  check(data.length);
  if (data.some((sample, i) => sample !== data[i - (i % 3)])) return { width, height, channels: 3, data };
  return { width, height, channels: 1, data: data.filter((_, i) => i % 3 === 0) };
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

/** Reads PNG. fast-png, which writes it, misreads interlaced files of under 8 bits. */
import { unzlibSync } from "fflate";
import { crc32 } from "../../numeric/checksums.js";
import { bytesToText } from "../../values/bytes.js";
import type { Bitmap } from "../images.part.js";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const INDEXED = 3;
/** The samples of a pixel, by colour type. */
const CHANNELS: Readonly<Record<number, number | undefined>> = { 0: 1, 2: 3, [INDEXED]: 1, 4: 2, 6: 4 };

/** The pixels that one pass over the picture brings. */
type Pass = readonly [left: number, top: number, across: number, down: number];
const ONE_PASS: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function isPng(bytes: Uint8Array): boolean {
  return bytesToText(bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

/** The data of each kind of chunk, with the pieces of one kind joined. */
function chunksOf(bytes: Uint8Array): (kind: string) => Uint8Array {
  const view = viewOf(bytes);
  const pieces: { kind: string; data: Uint8Array }[] = [];
  for (let at = SIGNATURE.length; pieces.at(-1)?.kind !== "IEND";) {
    const end = at + 8 + view.getUint32(at);
    if (view.getInt32(end) !== crc32(bytes.subarray(at + 4, end))) throw new Error("a checksum is wrong");
    pieces.push({ kind: bytesToText(bytes.subarray(at + 4, at + 8)), data: bytes.subarray(at + 8, end) });
    at = end + 4;
  }
  return (wanted) => {
    const found = pieces.filter(({ kind }) => kind === wanted);
    const joined = new Uint8Array(found.reduce((sum, { data }) => sum + data.length, 0));
    found.reduce((at, { data }) => (joined.set(data, at), at + data.length), 0);
    return joined;
  };
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** Each byte is stored as its difference from a guess. `step` is the distance to the pixel on its left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw new Error("a row has an unknown filter");
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < step ? 0 : row[i - step];
    if (filter === 4) row[i] += paeth(left, above[i], i < step ? 0 : above[i - step]);
    else row[i] += filter === 1 ? left : filter === 2 ? above[i] : (left + above[i]) >> 1;
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth >= 8) return depth === 8 ? row[index] : (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function fillSamples(
  { width, height, channels, data }: Bitmap,
  packed: Uint8Array,
  depth: number,
  passes: readonly Pass[],
): void {
  // The room is enough for a filter byte and padding in each row of each pass, and bounds what a file can inflate to.
  const stream = unzlibSync(packed, { out: new Uint8Array(Math.ceil((data.length * depth) / 8) + 4 * height + 16) });
  let at = 0;
  for (const [left, top, across, down] of passes.filter(([first]) => first < width)) {
    const length = Math.ceil((Math.ceil((width - left) / across) * channels * depth) / 8);
    let above: Uint8Array = new Uint8Array(length);
    for (let y = top; y < height; y += down, at += 1 + length) {
      if (at + length >= stream.length) throw new Error("the picture is cut short");
      const row = stream.subarray(at + 1, at + 1 + length);
      unfilter(stream[at], row, above, Math.ceil((channels * depth) / 8));
      for (let x = left, index = 0; x < width; x += across)
        for (let k = 0; k < channels; k++) data[(y * width + x) * channels + k] = sampleAt(row, index++, depth);
      above = row;
    }
  }
}

/** A palette with transparent entries becomes colour and opacity, as in Octave. */
function withPalette(bitmap: Bitmap, colors: Uint8Array, opacities: Uint8Array): Bitmap {
  const palette = Array.from({ length: colors.length / 3 }, (_, i) => [...colors.subarray(3 * i, 3 * i + 3)]);
  if (bitmap.data.some((index) => index >= palette.length)) throw new Error("a pixel is not in the palette");
  if (opacities.length === 0) return { ...bitmap, palette };
  const entries = palette.map((color, i) => [...color, opacities[i] ?? 255]);
  const data = new Uint8Array(4 * bitmap.data.length).map((_, i) => entries[bitmap.data[i >> 2]][i & 3]);
  return { ...bitmap, channels: 4, data };
}

/** Adds a channel of opacity, which is zero in the pixels of one colour. */
function withTransparent(bitmap: Bitmap, color: readonly number[]): Bitmap {
  const { width, height, channels, data: plain } = bitmap;
  const count = width * height * (channels + 1);
  const data = (plain instanceof Uint16Array ? new Uint16Array(count) : new Uint8Array(count)).fill(0xffff);
  for (let from = 0, to = 0; from < plain.length; to++) {
    let isSame = true;
    for (let k = 0; k < channels; k++) isSame = (data[to++] = plain[from++]) === color[k] && isSame;
    if (isSame) data[to] = 0;
  }
  return { ...bitmap, channels: channels + 1, data };
}

/** Throws if the file is damaged. `check` sees the number of samples before they are made. */
export function readPng(bytes: Uint8Array, check: (samples: number) => void): Bitmap {
  const chunk = chunksOf(bytes);
  const header = chunk("IHDR");
  const [width, height] = [0, 4].map((at) => viewOf(header).getUint32(at));
  const [depth, colorType, , , isInterlaced] = header.subarray(8);
  const channels = CHANNELS[colorType];
  if (channels === undefined || ![1, 2, 4, 8, 16].includes(depth)) throw new Error("the header is impossible");
  check(4 * width * height);
  const data = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  const bitmap = { width, height, channels, data };
  fillSamples(bitmap, chunk("IDAT"), depth, isInterlaced ? ADAM7 : ONE_PASS);
  const transparency = chunk("tRNS");
  if (colorType === INDEXED) return withPalette(bitmap, chunk("PLTE"), transparency);
  const scale = depth < 8 ? 255 / (2 ** depth - 1) : 1;
  for (let i = 0; scale > 1 && i < data.length; i++) data[i] *= scale;
  if (transparency.length !== 2 * channels || channels % 2 === 0) return bitmap;
  return withTransparent(
    bitmap,
    Array.from({ length: channels }, (_, k) => scale * sampleAt(transparency, k, 16)),
  );
}

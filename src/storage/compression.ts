/** gzip and zlib. fflate does the work, but neither checks the sums nor bounds what it inflates. */
import type { Gunzip, Inflate, Unzlib } from "fflate";
import { crc32 } from "../numeric/checksums.js";
import { LIMITS } from "../values/index.js";
import { ByteReader, joinBytes } from "./bytes.js";
import type * as Deflate from "./deflate.part.js";
import { FormatError, type Services, corrupt } from "./format.js";

/** Deflate expands at most 1,032 times, so one step of inflating gives at most 68 MB. */
const STEP = 1 << 16;
const SAMPLE = 1 << 15;
const SAMPLE_SPACING = 1 << 20;

const ADLER_BASE = 65521;
const ADLER_RUN = 2048;
/** The most bytes in a block that deflate stores as it is. */
const STORED_BLOCK = 0xffff;

function fflate(services: Services): typeof Deflate {
  return services.loadPart("deflate") as typeof Deflate;
}

/** Counts each byte, and returns how many end a run of four that was seen before. */
function tally(sample: Uint8Array, counts: Int32Array, recent: Int32Array): number {
  let repeats = 0;
  for (let i = 0, word = 0; i < sample.length; i++) {
    counts[sample[i]]++;
    word = (word << 8) | sample[i];
    const slot = Math.imul(word, 0x9e3779b1) >>> 18;
    if (recent[slot] === word) repeats++;
    recent[slot] = word;
  }
  return repeats;
}

/** Estimates what deflate's two steps would save: dropping repeated runs, and shorter codes for common bytes. */
function wouldShrink(sample: Uint8Array): boolean {
  const counts = new Int32Array(256);
  const repeats = tally(sample, counts, new Int32Array(1 << 14));
  const bits = counts.reduce((sum, count) => sum + count * Math.log2(sample.length / Math.max(count, 1)), 0);
  return bits / 8 - 1.5 * repeats < 0.85 * sample.length;
}

/** Measured doubles shrink by a few per cent at most, which is not worth most of the time of a `save`. */
function isWorthPacking(bytes: Uint8Array): boolean {
  for (let end = bytes.length; end >= SAMPLE_SPACING; end -= SAMPLE_SPACING) {
    if (wouldShrink(bytes.subarray(end - SAMPLE, end))) return true;
  }
  return bytes.length < SAMPLE_SPACING;
}

export function gzip(bytes: Uint8Array, services: Services): Uint8Array {
  return fflate(services).gzipSync(bytes, { level: isWorthPacking(bytes) ? 6 : 0, mtime: 0 });
}

/** The stream in pieces, so that stored data need not be copied. */
export function zlib(bytes: Uint8Array, services: Services): Uint8Array[] {
  if (isWorthPacking(bytes)) return [fflate(services).zlibSync(bytes)];
  const pieces: Uint8Array[] = [Uint8Array.of(0x78, 1)];
  for (let start = 0; start < bytes.length; start += STORED_BLOCK) {
    const block = bytes.subarray(start, start + STORED_BLOCK);
    const { length } = block;
    pieces.push(
      Uint8Array.of(Number(start + length === bytes.length), length, length >> 8, ~length, ~length >> 8),
      block,
    );
  }
  const sum = adler32(bytes);
  return [...pieces, Uint8Array.of(sum >> 24, sum >> 16, sum >> 8, sum)];
}

/** The contents of a zlib stream that has only stored blocks, or else null. */
function storedContents(packed: Uint8Array): Uint8Array | null {
  const blocks: Uint8Array[] = [];
  for (let at = 2; packed[at] <= 1;) {
    const isLast = packed[at] === 1;
    const length = packed[at + 1] | (packed[at + 2] << 8);
    blocks.push(packed.subarray(at + 5, (at += 5 + length)));
    if (isLast) return joinBytes(blocks);
  }
  return null;
}

/** Takes whole words, and at most `ADLER_RUN` bytes, which keeps both sums within 31 bits. */
function adlerRun(view: DataView, start: number, end: number, sum: number): number {
  let low = sum & 0xffff;
  let high = sum >>> 16;
  for (let i = start; i < end; i += 4) {
    const word = view.getInt32(i, true);
    const even = word & 0x00ff00ff;
    const odd = (word >> 8) & 0x00ff00ff;
    // Each product has a weighted sum of two bytes in its upper half.
    high = (high + 4 * low + (Math.imul(even, 0x40002) >>> 16) + (Math.imul(odd, 0x30001) >>> 16)) | 0;
    low = (low + (Math.imul(even + odd, 0x10001) >>> 16)) | 0;
  }
  return ((high % ADLER_BASE) << 16) | (low % ADLER_BASE);
}

function adler32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 4);
  let sum = 1;
  for (let start = 0; start < whole; start += ADLER_RUN)
    sum = adlerRun(view, start, Math.min(start + ADLER_RUN, whole), sum);
  for (const byte of bytes.subarray(whole)) {
    const low = ((sum & 0xffff) + byte) % ADLER_BASE;
    sum = ((((sum >>> 16) + low) % ADLER_BASE) << 16) | low;
  }
  return sum;
}

/** Inflates step by step, and stops as soon as there is more than `declared` allows for what has come so far. */
export function inflate(
  stream: Gunzip | Inflate | Unzlib,
  packed: Uint8Array,
  declared: (pieces: readonly Uint8Array[]) => number,
  services: Services,
): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  stream.ondata = (piece) => {
    if (piece.length > 0) pieces.push(piece);
    length += piece.length;
  };
  for (let start = 0; start < packed.length; start += STEP) {
    try {
      stream.push(packed.subarray(start, start + STEP), start + STEP >= packed.length);
    } catch (error) {
      corrupt(`the compressed data is damaged or cut short (${(error as Error).message})`);
    }
    const size = declared(pieces);
    if (length > size) corrupt("the compressed data is longer than it declares");
    if (length > LIMITS.fileBytes) corrupt(`the compressed data inflates to more than ${LIMITS.fileBytes} bytes`);
    services.poll();
  }
  return joinBytes(pieces);
}

/** `declared` finds the whole length in the first 8 bytes of the result. */
export function unzlib(packed: Uint8Array, declared: (head: Uint8Array) => number, services: Services): Uint8Array {
  if (packed.length < 6) corrupt("the compressed data is cut short");
  const size = (pieces: readonly Uint8Array[]): number => {
    const head = joinBytes(pieces.slice(0, 8).map((piece) => piece.subarray(0, 8)));
    return head.length < 8 ? 8 : declared(head);
  };
  const bytes = storedContents(packed) ?? inflate(new (fflate(services).Unzlib)(), packed, size, services);
  if (adler32(bytes) !== new ByteReader(packed, true, packed.length - 4).int32())
    corrupt("the checksum of the compressed data is wrong");
  return bytes;
}

export function isGzip(bytes: Uint8Array, at = 0): boolean {
  return bytes[at] === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8;
}

/** A member may itself end in this many zeros: its length, its checksum and the last byte of its data. */
const MOST_OWN_ZEROS = 9;

/**
 * Zeros may pad a file to a whole block, so each place where it could end is tried. Trying from the back is cheap,
 * because an end that lies too late declares too short a length, and inflating stops there.
 */
export function gunzip(file: Uint8Array, services: Services): Uint8Array {
  const firstZero = file.findLastIndex((byte) => byte !== 0) + 1;
  let failure: unknown;
  for (let end = Math.min(file.length, firstZero + MOST_OWN_ZEROS); end >= firstZero; end--) {
    try {
      return inflateMembers(file.subarray(0, end), services);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

/** A file is one or more members, each ending in its checksum and its length. */
function inflateMembers(packed: Uint8Array, services: Services): Uint8Array {
  const SHORTEST = 18;
  if (packed.length < SHORTEST) corrupt("the compressed data is cut short");
  const wordAt = (position: number): number => new ByteReader(packed, false, position).int32();
  // Only inflating shows where a member ends, so the bound counts every place that looks like an end.
  let bound = wordAt(packed.length - 4) >>> 0;
  for (let at = packed.indexOf(0x1f, SHORTEST); at >= 0; at = packed.indexOf(0x1f, at + 1)) {
    if (isGzip(packed, at)) bound += wordAt(at - 4) >>> 0;
  }
  const stream = new (fflate(services).Gunzip)();
  const ends: number[] = [];
  stream.onmember = (offset) => ends.push(offset);
  const bytes = inflate(stream, packed, () => bound, services);
  let start = 0;
  for (const end of [...ends, packed.length]) {
    const length = wordAt(end - 4) >>> 0;
    if (start + length > bytes.length || crc32(bytes.subarray(start, (start += length))) !== wordAt(end - 8))
      corrupt("the checksum of the compressed data is wrong");
  }
  return start === bytes.length ? bytes : corrupt("the compressed data is longer than it declares");
}

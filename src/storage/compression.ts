/** gzip and zlib. fflate does the work, but neither checks the sums nor bounds what it inflates. */
import { Gunzip, Unzlib, deflateSync, gzipSync, zlibSync } from "fflate/browser";
import { type Diagnostics, LIMITS } from "../values/index.js";
import { ByteReader, joinBytes } from "./bytes.js";
import { corrupt } from "./format.js";

/** Deflate expands at most 1,032 times, so one step of inflating gives at most 68 MB. */
const STEP = 1 << 16;
const SAMPLE = 1 << 14;
const SAMPLE_SPACING = 1 << 20;

/** Measured doubles shrink by a few per cent at most, which is not worth most of the time of a `save`. */
function levelFor(bytes: Uint8Array): 0 | 6 {
  if (bytes.length < SAMPLE_SPACING) return 6;
  for (let end = bytes.length; end >= SAMPLE; end -= SAMPLE_SPACING) {
    if (deflateSync(bytes.subarray(end - SAMPLE, end), { level: 1 }).length < 0.9 * SAMPLE) return 6;
  }
  return 0;
}

export function gzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { level: levelFor(bytes), mtime: 0 });
}

export function zlib(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes, { level: levelFor(bytes) });
}

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let entry = byte;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  // Short runs keep both sums within 31 bits.
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(start + 2048, bytes.length);
    for (let i = start; i < end; i++) high = (high + (low = (low + bytes[i]) | 0)) | 0;
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

/** Inflates step by step, and stops as soon as there is more than `declared` allows for what has come so far. */
function inflate(
  stream: Gunzip | Unzlib,
  packed: Uint8Array,
  declared: (pieces: readonly Uint8Array[]) => number,
  diagnostics: Diagnostics,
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
    diagnostics.poll();
  }
  return joinBytes(pieces);
}

/** `declared` finds the whole length in the first 8 bytes of the result. */
export function unzlib(
  packed: Uint8Array,
  declared: (head: Uint8Array) => number,
  diagnostics: Diagnostics,
): Uint8Array {
  if (packed.length < 6) corrupt("the compressed data is cut short");
  const size = (pieces: readonly Uint8Array[]): number => {
    const head = joinBytes(pieces.slice(0, 8).map((piece) => piece.subarray(0, 8)));
    return head.length < 8 ? 8 : declared(head);
  };
  const bytes = inflate(new Unzlib(), packed, size, diagnostics);
  if (adler32(bytes) !== new ByteReader(packed, true, packed.length - 4).int32())
    corrupt("the checksum of the compressed data is wrong");
  return bytes;
}

export function isGzip(bytes: Uint8Array, at = 0): boolean {
  return bytes[at] === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8;
}

/** A file is one or more members, each ending in its checksum and its length. */
export function gunzip(packed: Uint8Array, diagnostics: Diagnostics): Uint8Array {
  const SHORTEST = 18;
  if (packed.length < SHORTEST) corrupt("the compressed data is cut short");
  const wordAt = (position: number): number => new ByteReader(packed, false, position).int32();
  // Only inflating shows where a member ends, so the bound counts every place that looks like an end.
  let bound = wordAt(packed.length - 4) >>> 0;
  for (let at = packed.indexOf(0x1f, SHORTEST); at >= 0; at = packed.indexOf(0x1f, at + 1)) {
    if (isGzip(packed, at)) bound += wordAt(at - 4) >>> 0;
  }
  const stream = new Gunzip();
  const ends: number[] = [];
  stream.onmember = (offset) => ends.push(offset);
  const bytes = inflate(stream, packed, () => bound, diagnostics);
  let start = 0;
  for (const end of [...ends, packed.length]) {
    const length = wordAt(end - 4) >>> 0;
    if (start + length > bytes.length || crc32(bytes.subarray(start, (start += length))) !== wordAt(end - 8))
      corrupt("the checksum of the compressed data is wrong");
  }
  return start === bytes.length ? bytes : corrupt("the compressed data is longer than it declares");
}

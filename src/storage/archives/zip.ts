/** zip archives. fflate packs the members; its own reader is not used, since it checks no sums and recodes names. */
import type * as Deflate from "../deflate.part.js";
import { crc32 } from "../../numeric/checksums.js";
import { LIMITS, textToBytes } from "../../values/index.js";
import { ByteReader, hasTextAt, joinBytes } from "../bytes.js";
import { inflate } from "../compression.js";
import { type Services, corrupt, quoted } from "../format.js";
import type { Entry } from "./entry.js";

const SIGNATURES = { local: "PK\x03\x04", central: "PK\x01\x02", end: "PK\x05\x06" };
const END_LENGTH = 22;
const [STORED, DEFLATED] = [0, 8];
const [IS_ENCRYPTED, HAS_UTF8_NAME] = [1, 1 << 11];
const MADE_ON_UNIX = 3;
const NEEDED_VERSION = 20;
const TYPE_BITS = { mask: 0o170000, file: 0o100000, directory: 0o040000 };
/** Where a field has all its bits set, the archive is a ZIP64 one. */
const [MOST_ENTRIES, MOST_BYTES] = [0xffff, 0xffffffff];

const fflate = (services: Services): typeof Deflate => services.loadPart("deflate") as typeof Deflate;

/** Little-endian numbers of the given lengths in bytes. */
function readNumbers(reader: ByteReader, ...lengths: number[]): number[] {
  return lengths.map((length) => reader.take(length).reduceRight((number, byte) => 256 * number + byte, 0));
}

const short = (x: number): string => String.fromCharCode(x & 0xff, (x >>> 8) & 0xff);
const long = (x: number): string => short(x) + short(x >>> 16);

/** MS-DOS packs a local time into 32 bits, with years from 1980 and seconds in twos. */
function dosTime(milliseconds: number): number {
  const at = new Date(Math.max(milliseconds, new Date(1980, 0).getTime()));
  const day = ((at.getFullYear() - 1980) << 9) | ((at.getMonth() + 1) << 5) | at.getDate();
  return (day << 16) | (at.getHours() << 11) | (at.getMinutes() << 5) | (at.getSeconds() >> 1);
}

function fromDosTime(time: number): number {
  const bits = (from: number, count: number): number => (time >>> from) & ((1 << count) - 1);
  return new Date(1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5), bits(11, 5), bits(5, 6), 2 * bits(0, 5)).getTime();
}

export function isZip(bytes: Uint8Array): boolean {
  return hasTextAt(bytes, 0, SIGNATURES.local) || hasTextAt(bytes, 0, SIGNATURES.end);
}

function after(signature: string, reader: ByteReader): ByteReader {
  return reader.text(signature.length) === signature ? reader : corrupt("the archive's directory is damaged");
}

function inflated(packed: Uint8Array, size: number, services: Services): Uint8Array {
  return inflate(new (fflate(services).Inflate)(), packed, () => size, services);
}

export function readZip(archive: Uint8Array, services: Services): Entry[] {
  const end = archive.findLastIndex(
    (byte, at) => byte === 0x50 && at + END_LENGTH <= archive.length && hasTextAt(archive, at, SIGNATURES.end),
  );
  if (end < 0) corrupt("it is not a zip archive, or it is cut short");
  const [, count, , start] = readNumbers(new ByteReader(archive, false, end + 4), 6, 2, 4, 4);
  if (count === MOST_ENTRIES || start === MOST_BYTES) corrupt("ZIP64 archives are not supported");
  const directory = new ByteReader(archive, false, start);
  let total = 0;
  return Array.from({ length: count }, (): Entry => {
    const [, system, , flags, method, time] = readNumbers(after(SIGNATURES.central, directory), 1, 1, 2, 2, 2, 4);
    const [sum, packedSize, size, nameLength, extraLength, commentLength] = readNumbers(directory, 4, 4, 4, 2, 2, 2);
    const [, attributes, offset] = readNumbers(directory, 6, 2, 4);
    const written = directory.text(nameLength);
    directory.take(extraLength + commentLength);
    const name = system === MADE_ON_UNIX ? written : written.replaceAll("\\", "/");
    if (flags & IS_ENCRYPTED) corrupt(`${quoted(name)} is encrypted`);
    if (method !== STORED && method !== DEFLATED) corrupt(`${quoted(name)} is packed by an unsupported method`);
    // Members may overlap, so only their sum bounds the memory.
    if ((total += size) > LIMITS.fileBytes) corrupt(`it unpacks to more than ${LIMITS.fileBytes} bytes`);

    const local = after(SIGNATURES.local, new ByteReader(archive, false, offset));
    local.take(22);
    local.take(readNumbers(local, 2, 2).reduce((a, b) => a + b));
    const bytes = method === STORED ? local.take(packedSize) : inflated(local.take(packedSize), size, services);
    if (bytes.length !== size || crc32(bytes) >>> 0 !== sum) corrupt(`the checksum of ${quoted(name)} is wrong`);
    services.poll();

    const mode = system === MADE_ON_UNIX ? attributes : 0o644;
    const isPlain = [0, TYPE_BITS.file].includes(mode & TYPE_BITS.mask);
    const kind = name.endsWith("/") ? "directory" : isPlain ? "file" : "other";
    return { name, kind, bytes, modified: fromDosTime(time), mode: mode & ~TYPE_BITS.mask };
  });
}

export function writeZip(entries: readonly Entry[], services: Services): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [offset, directory] = [0, ""];
  for (const { name, kind, bytes, modified, mode } of entries) {
    services.poll();
    const deflated = fflate(services).deflateSync(bytes);
    const [method, data] = deflated.length < bytes.length ? [DEFLATED, deflated] : [STORED, bytes];
    const common =
      [NEEDED_VERSION, HAS_UTF8_NAME, method].map(short).join("") +
      [dosTime(modified), crc32(bytes), data.length, bytes.length].map(long).join("") +
      [name.length, 0].map(short).join("");
    const attributes = (mode & 0o7777) | (kind === "directory" ? TYPE_BITS.directory : TYPE_BITS.file);
    directory += SIGNATURES.central + short((MADE_ON_UNIX << 8) | NEEDED_VERSION) + common;
    directory += [0, 0, 0, 0, attributes].map(short).join("") + long(offset) + name;
    const header = textToBytes(SIGNATURES.local + common + name);
    pieces.push(header, data);
    offset += header.length + data.length;
  }
  if (entries.length >= MOST_ENTRIES || offset >= MOST_BYTES) corrupt("there is too much for a zip archive");
  const counts = [0, 0, entries.length, entries.length].map(short).join("");
  return joinBytes([
    ...pieces,
    textToBytes(directory + SIGNATURES.end + counts + long(directory.length) + long(offset) + short(0)),
  ]);
}

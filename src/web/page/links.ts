/**
 * Files in an address. They go in the fragment, which browsers do not send to the server. Format version 1 is `#script=`
 * and one text; version 2 is `#files=` and a `Parcel` as JSON. Both are packed by zlib, and written in URL-safe base 64.
 */
import { fromWire, toWire } from "../../host/wire.js";
import { bytesToText, textToBytes } from "../../values/bytes.js";
import { bytesOf, isPlainPath, isUnder } from "../entries.js";

const SCRIPT_PREFIX = "#script=";
const FILES_PREFIX = "#files=";
const FORMAT_VERSION = 2;
/** Characters. A short link could otherwise unpack to gigabytes. */
const LONGEST_SCRIPT = 1_000_000;
const LONGEST_PARCEL = 8_000_000;
/** Firefox takes no longer address. */
const LONGEST_LINK = 1_000_000;

/** The first file is the script. */
export type Parcel = readonly (readonly [path: string, bytes: Uint8Array])[];

export const holdsFiles = (fragment: string): boolean =>
  fragment.startsWith(SCRIPT_PREFIX) || fragment.startsWith(FILES_PREFIX);

/** Text packs far better as it is than in base 64. */
function asTextIfPossible(bytes: Uint8Array): string | Uint8Array {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

/** Null if the link would be too long. */
export async function fragmentOf(parcel: Parcel): Promise<string | null> {
  if (parcel.reduce((sum, [, bytes]) => sum + bytes.length, 0) > LONGEST_PARCEL) return null;
  const json = toWire({
    version: FORMAT_VERSION,
    files: parcel.map(([path, bytes]) => [path, asTextIfPossible(bytes)]),
  });
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  const base64 = btoa(bytesToText(new Uint8Array(await new Response(packed).arrayBuffer())));
  if (json.length > LONGEST_PARCEL || base64.length > LONGEST_LINK) return null;
  return FILES_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpacked(base64: string, longest: number): Promise<string> {
  const packed = textToBytes(atob(base64.replaceAll("-", "+").replaceAll("_", "/")));
  // A decompressor unpacks each chunk whole, so small ones let the limit act in time.
  let offset = 0;
  const chunks = new ReadableStream<BufferSource>({
    pull: (stream) =>
      offset < packed.length ? stream.enqueue(packed.slice(offset, (offset += 1024))) : stream.close(),
  });
  const reader = chunks
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
    if ((text += chunk.value).length > longest) throw new RangeError("the link holds too much");
  return text;
}

/** Null if the link is damaged, or holds too much. */
export async function parcelIn(fragment: string): Promise<Parcel | null> {
  try {
    if (fragment.startsWith(SCRIPT_PREFIX))
      return [["script.m", bytesOf(await unpacked(fragment.slice(SCRIPT_PREFIX.length), LONGEST_SCRIPT))]];
    const json = await unpacked(fragment.slice(FILES_PREFIX.length), LONGEST_PARCEL);
    const { version, files } = fromWire(json) as { version: number; files: [string, string | Uint8Array][] };
    const parcel: Parcel = files.map(([path, data]) => [path, typeof data === "string" ? bytesOf(data) : data]);
    const isSound = parcel.every(
      ([path, bytes], i) =>
        isPlainPath(path) &&
        bytes instanceof Uint8Array &&
        !parcel.some(([other], k) => k !== i && isUnder(other, path)),
    );
    return version === FORMAT_VERSION && parcel.length > 0 && isSound ? parcel : null;
  } catch {
    return null;
  }
}

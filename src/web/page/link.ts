/** A script in an address. It goes in the fragment, which browsers do not send to the server. */
import { bytesToText, textToBytes } from "../../values/bytes.js";

const PREFIX = "#script=";
/** Characters. A short link could otherwise unpack to gigabytes. */
const LONGEST_SCRIPT = 1_000_000;

export const holdsScript = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function fragmentOf(script: string): Promise<string> {
  if (script.length > LONGEST_SCRIPT) throw new Error("The script is too long for a link.");
  const packed = new Blob([script]).stream().pipeThrough(new CompressionStream("deflate"));
  const base64 = btoa(bytesToText(new Uint8Array(await new Response(packed).arrayBuffer())));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Null if the link is damaged, or its script too long. */
export async function scriptIn(fragment: string): Promise<string | null> {
  try {
    const packed = textToBytes(atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/")));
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
    let script = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
      if ((script += chunk.value).length > LONGEST_SCRIPT) return null;
    return script;
  } catch {
    return null;
  }
}

/**
 * Octave's text is bytes, normally UTF-8. Inside octavo it travels as a *byte string*: a JavaScript string with one
 * character (0 to 255) per byte. Only the edges convert to and from Unicode.
 */

// Larger argument lists overflow the stack.
const CHUNK = 8192;
const DECODED_LENGTH = 256;
const MOST_DECODED = 2 ** 26;

let decoder: TextDecoder | undefined;

export function bytesToText(bytes: Uint8Array): string {
  let text = "";
  if (bytes.length <= 12) {
    for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i]);
    return text;
  }
  if (bytes.length >= DECODED_LENGTH && bytes.length <= MOST_DECODED && bytes.buffer instanceof ArrayBuffer) {
    // A decoder is many times faster, and is right where it finds only ASCII.
    text = (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
    if (text.length === bytes.length && !text.includes("\ufffd")) return text;
    text = "";
  }
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK)) as string;
  }
  return text;
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  if (text.length >= DECODED_LENGTH && isAscii(text)) {
    new TextEncoder().encodeInto(text, bytes);
    return bytes;
  }
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

/** A JavaScript string as a byte string of UTF-8. */
export function fromUnicode(text: string): string {
  return isAscii(text) ? text : bytesToText(new TextEncoder().encode(text));
}

/** A byte string of UTF-8 as a JavaScript string. */
export function toUnicode(text: string): string {
  return isAscii(text) ? text : new TextDecoder("utf-8", { ignoreBOM: true }).decode(textToBytes(text));
}
